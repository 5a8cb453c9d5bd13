import { copyFileSync, cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import { binaries, root, steamLibrary } from '../project.mjs'

/** Installs a copy of the package in `folder`, with another file as Valve's library if one is given. */
export function installCopy(folder, library) {
  const installed = join(folder, 'node_modules', 'steamworks-napi')
  const native = join(installed, relative(root, binaries))
  for (const part of ['package.json', 'dist'])
    cpSync(join(root, part), join(installed, part), { recursive: true })
  cpSync(binaries, native, { recursive: true })
  if (library) copyFileSync(library, join(native, steamLibrary))
  return { installed, native, require: createRequire(join(folder, 'game.js')) }
}
