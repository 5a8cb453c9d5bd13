#!/usr/bin/env node
import { existsSync } from 'node:fs'
import { isIPv4 } from 'node:net'
import { dirname, resolve } from 'node:path'
import { inspect, parseArgs } from 'node:util'
import type { SimulatedApp } from 'steamworks-napi/simulator'
import { SteamError } from 'steamworks-napi/web-api'
import { SetupError, messageOf } from './errors.js'
import { readJsonFile } from './files/json-file.js'
import { type HostOptions, startHost } from './host/index.js'
import type { Json } from './json.js'
import { Log } from './log.js'

const SPACEWAR = 480
const APP_FILES = ['schema', 'actionManifest', 'itemDefs', 'localization']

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
  --app FILE       simulate()'s \`app\` as JSON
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

async function readApp(path: string | undefined): Promise<SimulatedApp> {
  if (path === undefined) return {}
  if (!existsSync(path)) throw new SetupError(`There is no file ${path}.`)
  // A server has no installed game. The other paths count from the file, as they do for the game's command.
  const { install: _install, ...app } = (await readJsonFile(path)).object()
  function locate(value: Json): Json {
    if (Array.isArray(value)) return value.map(locate)
    return typeof value === 'string' ? resolve(dirname(path!), value.replaceAll('\\', '/')) : value
  }
  for (const key of APP_FILES) if (app[key]) app[key] = locate(app[key])
  return app
}

async function useSimulator(flags: Flags, log: Log): Promise<Steam> {
  const { host = '127.0.0.1' } = flags
  const isLoopback =
    ['localhost', '::1'].includes(host) || (isIPv4(host) && host.startsWith('127.'))
  if (!isLoopback) throw new UsageError('With --simulate, the host listens only on loopback.')
  const app = await readApp(flags.app)
  const appId = readNumber(flags, 'app-id') ?? app.appId ?? SPACEWAR
  // Only here, so that a real server needs none of the package's binaries.
  const { simulate } = await import('steamworks-napi/simulator')
  const sim = simulate({ user: 'developer', dir: flags.dir, app: { ...app, appId } })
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
