#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { isIPv4 } from 'node:net'
import { inspect, parseArgs } from 'node:util'
import { SteamError } from 'steamworks-napi/web-api'
import { SetupError, messageOf } from './errors.js'
import { readJsonFile } from './files/json-file.js'
import { type HostOptions, startHost } from './host/index.js'
import { Log } from './log.js'

const SPACEWAR = 480
const USUAL_APP_FILE = 'steam-app.json'

const HELP = `Usage: steamworks-napi-functions serve FOLDER [options]

Serves the functions in FOLDER, which has a subfolder for each version of the game's code.
It prints { "url" } as one line of JSON. Its log goes to standard error.

  --name NAME      The application's name in the routes. Default: game
  --port N         Default: a free one
  --host ADDRESS   The address to listen on. Default: 127.0.0.1
  --data FOLDER    Where the SQLite database is. Default: functions-data, or with --simulate the world's folder
  --database URL   Use PostgreSQL instead. The password can be in PGPASSWORD
  --app-id N       The game's app id
  --sandbox        Send purchases to Valve's sandbox, where no money moves
  --simulate       Use the simulator in the place of Steam. It needs no key and no app id
  --dir FOLDER     The simulator's world, which the game has to open too. Default: a temporary one
  --app FILE       The simulator's app file. Default: steam-app.json, if there is one
  --help, --version

Environment:
  STEAM_PUBLISHER_KEY       The publisher key of the Web API
  FUNCTIONS_ADMIN_SECRET    What a caller of an admin function has to bring
  FUNCTIONS_TOKEN_SECRET    Signs the players' tokens. Default: a random one, which is kept in the database`

class UsageError extends SetupError {}

function readCommandLine() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const
  const options = {
    name: text,
    port: text,
    host: text,
    data: text,
    database: text,
    'app-id': text,
    sandbox: flag,
    simulate: flag,
    dir: text,
    app: text,
    help: { ...flag, short: 'h' },
    version: flag,
  }
  try {
    return parseArgs({ options, allowPositionals: true })
  } catch (error) {
    throw new UsageError(messageOf(error))
  }
}

type Flags = ReturnType<typeof readCommandLine>['values']
type Steam = Pick<HostOptions, 'webApi' | 'data'> & { close?(): void }

function readNumber(flags: Flags, name: 'port' | 'app-id'): number | undefined {
  const text = flags[name]
  if (text !== undefined && !/^\d+$/.test(text)) throw new UsageError(`--${name} must be a number.`)
  return text === undefined ? undefined : Number(text)
}

function useRealSteam(flags: Flags): Steam {
  if (flags.dir ?? flags.app) throw new UsageError('--dir and --app need --simulate.')
  const [appId, key] = [readNumber(flags, 'app-id'), process.env.STEAM_PUBLISHER_KEY]
  if (!appId || !key)
    throw new UsageError('Give --app-id and set STEAM_PUBLISHER_KEY, or use --simulate.')
  return { webApi: { appId, key, sandbox: flags.sandbox }, data: flags.data }
}

/** Chooses as the game's own commands do, so that the game and the host agree on the app. */
async function chooseApp(flags: Flags): Promise<{ appId: number; appFile?: string }> {
  const [givenId, appFile] = [readNumber(flags, 'app-id'), flags.app ?? USUAL_APP_FILE]
  if (!existsSync(appFile)) {
    if (flags.app !== undefined) throw new SetupError(`There is no file ${appFile}.`)
    return { appId: givenId ?? SPACEWAR }
  }
  const filesId = Number((await readJsonFile(appFile)).object().appId ?? givenId ?? SPACEWAR)
  const appId = givenId ?? filesId
  return appId === filesId || flags.app !== undefined ? { appId, appFile } : { appId }
}

async function useSimulator(flags: Flags, log: Log): Promise<Steam> {
  const { host = '127.0.0.1' } = flags
  const isLoopback =
    ['localhost', '::1'].includes(host) || (isIPv4(host) && host.startsWith('127.'))
  if (!isLoopback) throw new UsageError('With --simulate, the host listens only on loopback.')
  const { appId, appFile } = await chooseApp(flags)
  // Only here, so that a real server needs none of the package's binaries.
  const { simulate } = await import('steamworks-napi/simulator')
  const sim = simulate({ user: 'developer', dir: flags.dir, appFile, app: { appId } })
  const { baseUrl, key } = await sim.serveWebApi()
  log.write('info', 'simulating', { appId, dir: sim.dir })
  return {
    webApi: { appId, baseUrl, key, sandbox: flags.sandbox },
    data: flags.data ?? (flags.database === undefined ? sim.dir : undefined),
    close: () => sim.close(),
  }
}

async function serve(functions: string, flags: Flags): Promise<void> {
  const port = readNumber(flags, 'port')
  // A second signal finds no listener, and ends the process at once.
  const signalled = new Promise((stop) => process.once('SIGTERM', stop).once('SIGINT', stop))
  const { close, ...steam } = flags.simulate
    ? await useSimulator(flags, new Log())
    : useRealSteam(flags)
  const host = await startHost({
    ...steam,
    functions,
    port,
    name: flags.name,
    host: flags.host,
    database: flags.database,
    adminSecret: process.env.FUNCTIONS_ADMIN_SECRET || undefined,
    tokenSecret: process.env.FUNCTIONS_TOKEN_SECRET || undefined,
  })
  console.log(JSON.stringify({ url: host.url }))
  await signalled
  await host.close()
  close?.()
}

async function main(): Promise<void> {
  const { values: flags, positionals } = readCommandLine()
  if (flags.help) return console.log(HELP)
  if (flags.version) return console.log(require('../package.json').version)
  const [command, folder, ...more] = positionals
  if (command !== 'serve' || !folder || more.length > 0)
    throw new UsageError('Write: steamworks-napi-functions serve FOLDER')
  await serve(folder, flags)
}

main().catch((error) => {
  const isExpected = error instanceof SetupError || error instanceof SteamError
  console.error(isExpected ? error.message : inspect(error))
  if (error instanceof UsageError) console.error('See steamworks-napi-functions --help.')
  process.exitCode = error instanceof UsageError ? 2 : 1
})
