// For commands that read or change stored data: on the simulator, a forgotten flag would show an empty world as success.
import { existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { SteamError } from '../runtime/error.js'
import { UsageError } from './command.js'
import { withSteam } from './steam.js'
import { someOf, warn } from './terminal.js'

function checkFolder(dir: string | undefined): void {
  if (dir === undefined) return warn('Without --dir, the world is empty, and is gone after this command.')
  if (existsSync(dir) && !statSync(dir).isDirectory())
    throw new UsageError(`--dir must be a folder, but ${dir} is not.`)
  if (dir && !existsSync(join(dir, 'world.sqlite'))) warn(`${dir} has no world yet, so this starts an empty one.`)
}

/** `withSteam`, which also says when the world is not one that a game has used. */
export const withWorld: typeof withSteam = async (flags, work) => {
  if (flags.simulate) checkFolder(flags.dir)
  return withSteam(flags, work).catch((error: unknown) => {
    if (!(error instanceof SteamError) || error.code !== 'SteamNotRunning') throw error
    throw new SteamError(error.code, error.message.replace(/call simulate\(\).*? first/, 'give --simulate'))
  })
}

/** `withWorld`, for data that belongs to one player. */
export const withPlayer: typeof withSteam = (flags, work) =>
  withWorld(flags, (steam, sim) => {
    const others = sim && flags.user === undefined ? steam.friends.list().flatMap(({ name }) => name ?? []) : []
    if (others.length > 0) warn(`This acts as 'player'. The world also has ${someOf(others)}: choose with --user.`)
    return work(steam, sim)
  })
