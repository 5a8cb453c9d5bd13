// Finds the programs that tests and benchmarks drive.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../project.mjs'

export function find(...commands) {
  const finder = process.platform === 'win32' ? 'where' : 'which'
  const found = commands.map(
    (command) => spawnSync(finder, [command], { encoding: 'utf8' }).stdout?.split(/\r?\n/)[0],
  )
  return found.find(Boolean)
}

/** Without `require('electron')`, which would try to download a binary that is missing. */
function findNpmElectron() {
  const folder = join(root, 'node_modules', 'electron')
  const pointer = join(folder, 'path.txt')
  return existsSync(pointer) ? join(folder, 'dist', readFileSync(pointer, 'utf8')) : undefined
}

export const electronBinary = process.env.ELECTRON ?? findNpmElectron()

/** For a machine with no graphics card, and so that no test reaches the network. */
export const electronFlags = [
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  // Chromium refuses to run as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
]
