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

/** Runs a command on this terminal, with more variables. Gives its exit status, as a shell would. */
export function runGame([file, ...args]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  return new Promise((resolve, reject) => {
    const game = spawn(file!, args, { stdio: 'inherit', env: { ...process.env, ...env } })
    // This process stays until the game has gone, so that it can still save.
    for (const signal of SIGNALS) process.on(signal, () => game.kill(signal))
    game.on('error', ({ message }) =>
      reject(new SteamError('IoFailure', `${file} cannot be started: ${message}`)),
    )
    game.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]))
  })
}
