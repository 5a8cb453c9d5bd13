// For commands that read or change stored data: on the simulator, a forgotten flag would show an empty world as success.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { checkFlags, withSteam } from './steam.js'
import { someOf, warn } from './terminal.js'

export function warnIfEmpty(dir: string | undefined): void {
  if (dir === undefined)
    return warn('Without --dir, the world is empty, and is gone after this command.')
  if (dir && !existsSync(join(dir, 'world.sqlite')))
    warn(`${dir} has no world yet, so this starts an empty one.`)
}

/** `withSteam`, which also says when the world is not one that a game has used. */
export const withWorld: typeof withSteam = async (flags, work) => {
  // A wrong flag is refused before anything is said of its world.
  checkFlags(flags)
  if (flags.simulate) warnIfEmpty(flags.dir)
  return withSteam(flags, work)
}

/** `withWorld`, for data that belongs to one player. */
export const withPlayer: typeof withSteam = (flags, work) =>
  withWorld(flags, (steam, sim) => {
    const others =
      sim && flags.user === undefined ? steam.friends.list().flatMap(({ name }) => name ?? []) : []
    if (others.length > 0)
      warn(`This acts as 'player'. The world also has ${someOf(others)}: choose with --user.`)
    return work(steam, sim)
  })
