import { randomBytes } from 'node:crypto'
import { parseArgs } from 'node:util'
import { listen } from '../nest/server/index.js'
import { SteamError } from '../runtime/error.js'
import { type Command, readInteger } from './command.js'
import { runGame, splitAtDashes } from './game.js'
import { SIGNALS } from './interrupt.js'
import { STEAM_FLAGS, STEAM_HELP, withSteam } from './steam.js'

/** For what a game sent just before it ended. */
const GRACE_MS = 5000

const HELP = `Usage: steamworks-napi serve [options] [-- command...]

Serves Steam over nest (JSON-RPC 2.0 on loopback), and prints one line: {"address", "secret"}.
A command is started with NEST_ADDRESS and NEST_SECRET, and the server ends with it and with its status.

  --port N      Default: any free port
  --no-secret   Let in any local program, but refuse the methods that take paths or hand out tickets
${STEAM_HELP}`

function waitForSignal(): Promise<number> {
  return new Promise((resolve) =>
    SIGNALS.forEach((signal) => process.once(signal, () => resolve(0))),
  )
}

async function run(args: string[]): Promise<number> {
  const { own, command } = splitAtDashes(args)
  const { values: flags } = parseArgs({
    args: own,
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
