// Runs Valve's steamcmd with the sign-in that it has kept. No password ever passes through here.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { SteamError } from '../../runtime/error.js'
import { interruption } from '../interrupt.js'
import { plainLines } from '../terminal.js'

const NAMES = process.platform === 'win32' ? ['steamcmd.exe'] : ['steamcmd', 'steamcmd.sh']
/** steamcmd can end with status 0 after a failure, so this line is the only proof of success. */
const FINISHED = /Successfully finished AppID \d+.*\(BuildID (\d+)\)/i
const NOT_SIGNED_IN =
  /cached credentials|login failure|logging in.*(failed|error)|password|steam guard/i
// oxlint-disable-next-line no-control-regex
const COLOUR = /\u001b\[[\d;]*m/g

const isFile = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() ?? false

/** Returns the program that `--steamcmd` names, or else the one on the PATH. */
export function findSteamcmd(given: string | undefined): string | undefined {
  if (given !== undefined) return isFile(given) ? resolve(given) : undefined
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders.flatMap((folder) => NAMES.map((name) => join(folder, name))).find(isFile)
}

export function listArguments(account: string, script: string): string[] {
  const neverAsk = ['+@ShutdownOnFailedCommand', '1', '+@NoPromptForPassword', '1']
  return [...neverAsk, '+login', account, '+run_app_build', script, '+quit']
}

/** Passes steamcmd's output on to standard error, and returns the new build's id. */
export async function runSteamcmd(
  program: string,
  account: string,
  script: string,
): Promise<string> {
  const signal = interruption()
  const child = spawn(program, listArguments(account, script), {
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  signal.addEventListener('abort', () => child.kill())
  let buildId: string | undefined
  let lastLines: string[] = []
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (coloured) => {
      const line = coloured.replace(COLOUR, '')
      console.error(plainLines(line))
      buildId ??= FINISHED.exec(line)?.[1]
      if (line.trim()) lastLines = [...lastLines.slice(-2), line]
    })
  }
  const [status] = (await once(child, 'close')) as [number | null]
  if (buildId && status === 0) return buildId

  if (buildId) {
    const problem = `Build ${buildId} was uploaded, but steamcmd then failed (status ${status}).`
    throw new SteamError('Fail', `${problem} Check in Steamworks whether it is live.`)
  }
  if (signal.aborted) throw new SteamError('Aborted', 'The upload was stopped.')
  const cure = lastLines.some((line) => NOT_SIGNED_IN.test(line))
    ? `Sign in once by hand, and steamcmd remembers it: steamcmd +login ${account} +quit`
    : 'Its output above and the logs beside the scripts say why. Check that the depots are published in Steamworks, and that the account may edit the app.'
  throw new SteamError('Fail', `steamcmd did not finish the build (status ${status}). ${cure}`)
}
