// The other npm packages: each folder of packages/ that has a package.json.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { installDependencies, root, run, runTool } from './project.mjs'

/** A server, with dependencies of its own. Only the commands that need it install and build it. */
export const FUNCTIONS = join('packages', 'functions')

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

function compile(folder, flags = []) {
  linkMainPackage()
  runTool('typescript', 'bin/tsc', ['--project', folder, ...flags])
}

/** Runs the compiler on each that a game installs, with these flags. The main package has to be built. */
export function compilePackages(flags) {
  for (const folder of listPackages()) if (folder !== FUNCTIONS) compile(folder, flags)
}

export function compileFunctions() {
  installDependencies(join(root, FUNCTIONS))
  compile(FUNCTIONS)
}

/** Makes it ready to run. That takes SQLite's binary too, which its package downloads, or else compiles. */
export function setUpFunctions() {
  compileFunctions()
  const cwd = join(root, FUNCTIONS)
  const opens = spawnSync(process.execPath, ['-e', "new (require('better-sqlite3'))()"], { cwd })
  if (opens.status === 0) return
  // Node's headers, which would otherwise be downloaded.
  const prefix = dirname(dirname(realpathSync(process.execPath)))
  const headers = existsSync(join(prefix, 'include', 'node')) && { npm_config_nodedir: prefix }
  // CI measures nothing, and this compiles several times sooner.
  const unoptimised = process.env.CI && { CFLAGS: '-O0', CXXFLAGS: '-O0' }
  const env = { JOBS: 'max', ...headers, ...unoptimised, ...process.env }
  run('npm', ['rebuild', 'better-sqlite3', '--loglevel=error'], { cwd, env })
}
