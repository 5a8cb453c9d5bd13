// The other npm packages: each folder of packages/ that has a package.json.
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root, runTool } from './project.mjs'

/** Their folders, from the project's root. */
export function listPackages() {
  return readdirSync(join(root, 'packages'))
    .map((name) => join('packages', name))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
}

/** Lets them import the main package by its name, as they do once installed. */
function linkMainPackage() {
  const link = join(root, 'packages', 'node_modules', 'steamworks-napi')
  if (existsSync(link) && realpathSync(link) === realpathSync(root)) return
  mkdirSync(dirname(link), { recursive: true })
  rmSync(link, { recursive: true, force: true })
  // Unlike a symbolic link, a junction needs no privilege on Windows.
  symlinkSync(root, link, 'junction')
}

/** Runs the compiler on each, with these flags. The main package has to be built. */
export function compilePackages(flags = []) {
  linkMainPackage()
  for (const folder of listPackages())
    runTool('typescript', 'bin/tsc', ['--project', folder, ...flags])
}
