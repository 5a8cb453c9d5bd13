// The flags and the session of every command that needs Steam.
import { existsSync, statSync } from 'node:fs'
import type { Steam } from '../../index.js'
import { APP_FILE, type AppFile, readAppFile } from '../files/app.js'
import { init } from '../index.js'
import { SteamError } from '../runtime/error.js'
import { type SimulatedApp, type Simulator, simulate } from '../simulator/index.js'
import { findCachedSchema } from './cached-schema.js'
import { UsageError, readInteger } from './command.js'
import { plain, warn } from './terminal.js'

export const SPACEWAR = 480

export const SIMULATOR_FLAGS = {
  simulate: { type: 'boolean' },
  dir: { type: 'string' },
  user: { type: 'string' },
  app: { type: 'string' },
} as const

export const STEAM_FLAGS = { 'app-id': { type: 'string' }, ...SIMULATOR_FLAGS } as const

export const APP_HELP = `  --app FILE    The game's app file. Default: ${APP_FILE}, if there is one`

export const SIMULATOR_HELP = `  --simulate    Use the simulator, not the Steam client
  --dir FOLDER  The simulator's world. Default: a temporary one
  --user NAME   The simulator's player. Default: player
  --app FILE    The app file of the simulated game. Default: ${APP_FILE}, if there is one`

export const STEAM_HELP = `  --app-id N    The game's app id. Default: the one in ${APP_FILE} or from Steam, or ${SPACEWAR} with --simulate
${SIMULATOR_HELP}`

export interface SteamFlags {
  'app-id'?: string
  simulate?: boolean
  dir?: string
  user?: string
  app?: string
}

/**
 * Returns the file of `--app`, or else the one in the working directory.
 * That one is passed over if the command runs as another app.
 */
function findAppFile(flags: SteamFlags): (AppFile & { path: string }) | undefined {
  if (flags.app !== undefined) return { ...readAppFile(flags.app), path: flags.app }
  if (!existsSync(APP_FILE)) return undefined
  const file = { ...readAppFile(APP_FILE), path: APP_FILE }
  const appId = readAppIdFlag(flags)
  return appId === undefined || appId === (file.app.appId ?? appId) ? file : undefined
}

const readAppIdFlag = (flags: SteamFlags): number | undefined =>
  readInteger('--app-id', flags['app-id'], 1, 0xffffffff)

/** Refuses flags that cannot work. */
export function checkFlags(flags: SteamFlags): void {
  // A forgotten --simulate must not send the command to the player's real account.
  for (const flag of ['dir', 'user', 'app'] as const) {
    if (flags[flag] !== undefined && !flags.simulate)
      throw new UsageError(`--${flag} needs --simulate.`)
  }
  if (flags.dir && existsSync(flags.dir) && !statSync(flags.dir).isDirectory()) {
    throw new UsageError(`--dir must be a folder, but ${flags.dir} is not.`)
  }
  readAppIdFlag(flags)
}

/** The app id that the flags or the app file give, if any. */
export function readAppId(flags: SteamFlags): number | undefined {
  checkFlags(flags)
  return readAppIdFlag(flags) ?? findAppFile(flags)?.app.appId
}

/** Returns the app file, with the app id of `--app-id` if it has none. The two must not differ. */
export function readApp(flags: SteamFlags): AppFile {
  const { app = {}, depots = {}, path = '' } = findAppFile(flags) ?? {}
  const appId = readAppIdFlag(forApp(flags, app.appId, path))
  return { app: { ...app, appId }, depots }
}

/** The flags with the app id that `source`, such as a file, states. */
export function forApp<T extends SteamFlags>(
  flags: T,
  appId: number | undefined,
  source: string,
): T {
  const given = readAppIdFlag(flags) ?? appId
  if (appId === undefined) return flags
  if (given !== appId) {
    const other = `app ${given}, as --app-id or another of its files says`
    throw new UsageError(`${source} is for app ${appId}, but the command runs as ${other}.`)
  }
  return { ...flags, 'app-id': String(appId) }
}

/** `init`, with the cure for a command's user where Steam is not running. */
function connect(appId: number | undefined): Steam {
  try {
    return init({ appId })
  } catch (error) {
    if (!(error instanceof SteamError) || error.code !== 'SteamNotRunning') throw error
    throw new SteamError(
      error.code,
      error.message.replace(/call simulate\(\).*? first/, 'give --simulate'),
    )
  }
}

interface StartedSimulator {
  sim: Simulator
  /** As it was given to `simulate`. */
  app: SimulatedApp
}

/** A game whose stats `--app` does not describe gets the schema that Steam has on this computer. */
function startSimulator({ dir, user }: SteamFlags, app: SimulatedApp): StartedSimulator {
  const start = (chosen: SimulatedApp): StartedSimulator => ({
    sim: simulate({ dir, user, app: chosen }),
    app: chosen,
  })
  const { appId = SPACEWAR } = app
  const isDescribed = appId === SPACEWAR || (app.schema ?? app.stats ?? app.achievements)
  const schema = isDescribed ? undefined : findCachedSchema(appId)
  if (!schema) return start(app)
  try {
    const started = start({ ...app, schema })
    console.error(plain(`Stats and achievements are from ${schema}.`))
    return started
  } catch (error) {
    // Nobody asked for this file, so it must not stop the command. Any other fault is thrown again.
    const started = start(app)
    warn(`The game has no stats or achievements here. ${(error as Error).message}`)
    return started
  }
}

/** Opens the simulator, with no game running on it. The app id is left open unless a flag gives it. */
export function openWorld(given: SteamFlags): StartedSimulator {
  const flags = { ...given, simulate: true }
  checkFlags(flags)
  return startSimulator(flags, readApp(flags).app)
}

/** Runs `work` on the Steam that the flags choose, and shuts it down. `sim` is null on a real one. */
export async function withSteam<T>(
  flags: SteamFlags,
  work: (steam: Steam, sim: Simulator | null) => T | Promise<T>,
): Promise<T> {
  const { sim = null, app } = flags.simulate ? openWorld(flags) : {}
  const appId = app ? (app.appId ?? SPACEWAR) : readAppId(flags)
  let steam: Steam | undefined
  try {
    return await work((steam = connect(appId)), sim)
  } finally {
    steam?.shutdown()
    sim?.close()
  }
}
