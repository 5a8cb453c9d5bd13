// The script that Steam starts on Linux. Chromium reads these switches before any of a game's code runs.
import { access, rm, writeFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SteamError, checkOptions } from '../runtime/error.js'

export interface PackagingOptions {
  /** Linux: writes `<executable>.sh` beside the executable, for Steam to start. Default: true. */
  launcher?: boolean
}

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`

const render = (program: string): string => `#!/bin/sh
# Starts the game so that Steam's overlay can work. Written by steamworks-napi.

# Steam's overlay does not draw on native Wayland.
if [ -n "$DISPLAY" ]; then
  set -- --ozone-platform=x11 "$@"
fi

# Steam's overlay library can crash Chromium's sandboxed child processes.
case "$LD_PRELOAD" in
  *gameoverlayrenderer*) set -- --no-zygote --no-sandbox "$@" ;;
esac

launcher=$(readlink -f -- "$0")
exec "\${launcher%/*}"/${quote(program)} "$@"
`

/** @internal */
export function wantsLauncher(options?: PackagingOptions): boolean {
  const launcher = checkOptions(options).launcher ?? true
  if (typeof launcher !== 'boolean')
    throw SteamError.invalid('options.launcher', 'true or false', launcher)
  return launcher
}

/** @internal The executable need not be there yet. */
export async function writeLauncherFor(executable: string): Promise<string> {
  const launcher = `${executable}.sh`
  // Made anew, since only a new file takes the mode.
  await rm(launcher, { force: true })
  await writeFile(launcher, render(basename(executable)), { mode: 0o755 })
  return launcher
}

/**
 * Writes `<executable>.sh` beside a Linux game's Electron executable, and gives its path. It passes the switches that
 * Steam's overlay needs. The hook and the plugin do this themselves.
 * @throws SteamError `IoFailure` if the executable is not there, or its folder cannot be written.
 */
export async function writeLauncher(executable: string | URL): Promise<string> {
  const path = executable instanceof URL ? fileURLToPath(executable) : executable
  if (typeof path !== 'string' || !path)
    throw SteamError.invalid('executable', 'the path of a file', executable)
  try {
    await access(path)
    return await writeLauncherFor(path)
  } catch (cause) {
    throw new SteamError(
      'IoFailure',
      `The launcher cannot be written: ${(cause as Error).message}`,
      { cause },
    )
  }
}
