// For the commands that start a game: `-- command...`.
import { spawn } from 'node:child_process'
import { constants } from 'node:os'
import { SteamError } from '../runtime/error.js'
import { SIGNALS } from './interrupt.js'

/** Cuts the arguments at the first `--`. */
export function splitAtDashes(args: string[]): { own: string[]; command: string[] } {
  const dashes = args.includes('--') ? args.indexOf('--') : args.length
  return { own: args.slice(0, dashes), command: args.slice(dashes + 1) }
}

/** The command is not given to a shell, which is the usual reason why it is not found. */
function explainFailure(file: string, { code, message }: NodeJS.ErrnoException): string {
  if (/^\S+\.[cm]?[jt]s$/.test(file))
    return `${message}. Put node before a script, as in: -- node game.js`
  if (code !== 'ENOENT') return message
  const problem = 'there is no such program'
  if (/^\w+=/.test(file)) return `${problem}. Set a variable before steamworks-napi, not after --.`
  if (file.includes(' '))
    return `${problem}. Give the command and its arguments without quotes around the whole.`
  return `${problem}.`
}

/** Runs a command on this terminal, with more variables. Gives its exit status, as a shell would. */
export function runGame([file, ...args]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  return new Promise((resolve, reject) => {
    const game = spawn(file!, args, { stdio: 'inherit', env: { ...process.env, ...env } })
    // This process stays until the game has gone, so that it can still save.
    for (const signal of SIGNALS) process.on(signal, () => game.kill(signal))
    game.on('error', (error) =>
      reject(
        new SteamError('IoFailure', `${file} cannot be started: ${explainFailure(file!, error)}`),
      ),
    )
    game.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]))
  })
}
