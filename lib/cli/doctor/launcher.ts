// Whether an Electron game for Linux has a script that passes the overlay's switches.
import { readFileSync, statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { PACKAGE } from '../../runtime/places.js'
import { type Finding, ok, warning } from './finding.js'

const MAX_SCRIPT_BYTES = 65_536

/** The game's own script counts too. */
function isLauncher(path: string, program: string): boolean {
  if (dirname(path) !== dirname(program) || statSync(path).size > MAX_SCRIPT_BYTES) return false
  // Quoting can cut a name in pieces.
  const unquote = (text: string): string => text.replace(/['"\\]/g, '')
  const text = unquote(readFileSync(path, 'utf8'))
  return (
    text.startsWith('#!') &&
    text.includes('--ozone-platform') &&
    text.includes(unquote(basename(program)))
  )
}

export function checkLauncher(
  program: string,
  files: string[],
  show: (path: string) => string,
): Finding {
  const launcher = files.find((path) => isLauncher(path, program))
  if (!launcher) {
    const message = `${show(program)} has no launcher. Steam's overlay will not show on Wayland, and can crash the game as it starts.`
    return warning(
      'launcher',
      message,
      `Package with the hook or the plugin of ${PACKAGE}/packaging, or call its writeLauncher.`,
    )
  }
  // Windows has no such bit to read.
  if (process.platform !== 'win32' && !(statSync(launcher).mode & 0o100))
    return warning('launcher', `${show(launcher)} is not executable.`, 'Run chmod +x on it.')
  return ok(
    'launcher',
    `${show(launcher)} is the launcher. Name it in Steam's launch option for Linux.`,
  )
}
