import { randomBytes } from 'node:crypto'
import { parseArgs } from 'node:util'
import { chooseAccess, listen } from '../nest/server/index.js'
import type { Access } from '../rpc/access.js'
import { SteamError } from '../runtime/error.js'
import { type Command, UsageError, readInteger } from './command.js'
import { runGame, splitAtDashes } from './game.js'
import { SIGNALS } from './interrupt.js'
import { STEAM_FLAGS, STEAM_HELP, withSteam } from './steam.js'
import { warn } from './terminal.js'

/** For what a game sent just before it ended. */
const GRACE_MS = 5000

const HELP = `Usage: steamworks-napi serve [options] [-- command...]

Serves Steam over nest (JSON-RPC 2.0 on loopback), and prints one line: {"address", "secret"}.
A command is started with NEST_ADDRESS and NEST_SECRET, and the server ends with it and with its status.

  --port N      Default: any free port
  --no-secret   Let in any program on this computer. It can then change the player's saves, items and
                achievements, unless --allow keeps it from that. Paths and tickets are always refused
  --allow NAMES Serve only these managers, methods and events, as in: --allow achievements,cloud.read
${STEAM_HELP}`

function waitForSignal(): Promise<number> {
  return new Promise((resolve) =>
    SIGNALS.forEach((signal) => process.once(signal, () => resolve(0))),
  )
}

function readAccess(secret: string | null, allow: string[] | undefined): Access {
  try {
    return chooseAccess(secret, allow)
  } catch (error) {
    if (!(error instanceof SteamError) || error.code !== 'InvalidArgument') throw error
    throw new UsageError(
      error.message
        .replace(/^options\.allow\[\d+\]/, 'Each name in --allow')
        .replace(' that a page can use', ''),
    )
  }
}

function warnOfOpenDoor(allow: string[] | undefined): void {
  const reach = allow
    ? `use ${allow.join(', ')} as the player.`
    : 'act as the player: delete saves, consume items, change achievements and more. Limit that with --allow.'
  warn(`With --no-secret, any program of any user on this computer can ${reach}`)
}

async function run(args: string[]): Promise<number> {
  const { own, command } = splitAtDashes(args)
  const { values: flags } = parseArgs({
    args: own,
    options: {
      ...STEAM_FLAGS,
      port: { type: 'string' },
      'no-secret': { type: 'boolean' },
      allow: { type: 'string', multiple: true },
    },
  })
  const port = readInteger('--port', flags.port, 0, 0xffff) ?? 0
  const secret = flags['no-secret'] ? null : randomBytes(32).toString('hex')
  const allow = flags.allow?.flatMap((names) => names.split(',')).map((name) => name.trim())
  const access = readAccess(secret, allow)
  if (secret === null) warnOfOpenDoor(allow)

  return withSteam(flags, async (steam) => {
    const server = await listen(steam, port, secret, access).catch(({ message }: Error) => {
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
