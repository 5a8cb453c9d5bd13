// The flags and the session of every command that needs Steam.
import type { Steam } from '../../index.js'
import { init } from '../index.js'
import { type Simulator, simulate } from '../simulator/index.js'
import { UsageError, readInteger } from './command.js'

export const SPACEWAR = 480

export const SIMULATOR_FLAGS = {
  simulate: { type: 'boolean' },
  dir: { type: 'string' },
  user: { type: 'string' },
} as const

export const STEAM_FLAGS = { 'app-id': { type: 'string' }, ...SIMULATOR_FLAGS } as const

export const SIMULATOR_HELP = `  --simulate    Use the simulator, not the Steam client
  --dir FOLDER  The simulator's world. Default: a temporary one
  --user NAME   The simulator's player. Default: player`

export const STEAM_HELP = `  --app-id N    The game's app id. Default: the one that Steam gives, or ${SPACEWAR} with --simulate
${SIMULATOR_HELP}`

export interface SteamFlags {
  'app-id'?: string
  simulate?: boolean
  dir?: string
  user?: string
}

/** Runs `work` on the Steam that the flags choose, and shuts it down. `sim` is null on a real one. */
export async function withSteam<T>(
  flags: SteamFlags,
  work: (steam: Steam, sim: Simulator | null) => T | Promise<T>,
): Promise<T> {
  // A forgotten --simulate must not send the command to the player's real account.
  for (const flag of ['dir', 'user'] as const) {
    if (flags[flag] !== undefined && !flags.simulate) throw new UsageError(`--${flag} needs --simulate.`)
  }
  const appId = readInteger('--app-id', flags['app-id'], 1, 0xffffffff) ?? (flags.simulate ? SPACEWAR : undefined)
  const sim = flags.simulate ? simulate({ dir: flags.dir, user: flags.user, app: { appId } }) : null
  const steam = init({ appId })
  try {
    return await work(steam, sim)
  } finally {
    steam.shutdown()
    sim?.close()
  }
}
