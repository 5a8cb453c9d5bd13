import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { constants } from 'node:os'
import { parseArgs } from 'node:util'
import { listen } from '../nest/server/index.js'
import { SteamError } from '../runtime/error.js'
import { type Command, readInteger } from './command.js'
import { STEAM_FLAGS, STEAM_HELP, withSteam } from './steam.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
/** For what a game sent just before it ended. */
const GRACE_MS = 5000

const HELP = `Usage: steamworks-napi serve [options] [-- command...]

Serves Steam over nest (JSON-RPC 2.0 on loopback), and prints one line: {"address", "secret"}.
A command is started with NEST_ADDRESS and NEST_SECRET, and the server ends with it and with its status.

  --port N      Default: any free port
  --no-secret   Let in any local program, but refuse the methods that take paths or hand out tickets
${STEAM_HELP}`

function runGame([file, ...args]: string[], env: NodeJS.ProcessEnv): Promise<number> {
  return new Promise((resolve, reject) => {
    const game = spawn(file!, args, { stdio: 'inherit', env: { ...process.env, ...env } })
    // The server stays until the game has gone, so that it can still save.
    for (const signal of SIGNALS) process.on(signal, () => game.kill(signal))
    game.on('error', ({ message }) =>
      reject(new SteamError('IoFailure', `${file} cannot be started: ${message}`)),
    )
    game.on('exit', (status, signal) => resolve(status ?? 128 + constants.signals[signal!]))
  })
}

function waitForSignal(): Promise<number> {
  return new Promise((resolve) =>
    SIGNALS.forEach((signal) => process.once(signal, () => resolve(0))),
  )
}

async function run(args: string[]): Promise<number> {
  const dashes = args.includes('--') ? args.indexOf('--') : args.length
  const command = args.slice(dashes + 1)
  const { values: flags } = parseArgs({
    args: args.slice(0, dashes),
    options: {
      ...STEAM_FLAGS,
      port: { type: 'string' },
      'no-secret': { type: 'boolean' },
    },
  })
  const port = readInteger('--port', flags.port, 0, 0xffff) ?? 0
  const secret = flags['no-secret'] ? null : randomBytes(32).toString('hex')

  return withSteam(flags, async (steam) => {
    const server = await listen(steam, port, secret).catch(({ message }: Error) => {
      throw new SteamError(
        'IoFailure',
        `Port ${port} cannot be used. Choose another, or leave --port out. ${message}`,
      )
    })
    // Whoever reads the line may send a signal at once.
    const signalled = command.length > 0 ? null : waitForSignal()
    await new Promise((done) =>
      process.stdout.write(`${JSON.stringify({ address: server.address, secret })}\n`, done),
    )
    const ended =
      signalled ??
      runGame(command, { NEST_ADDRESS: server.address, NEST_SECRET: secret ?? undefined })
    return ended.finally(() => server.close(signalled ? 0 : GRACE_MS))
  })
}

export const serve: Command = {
  summary: 'Serves Steam to a game in any language, over JSON-RPC',
  help: HELP,
  run,
}
