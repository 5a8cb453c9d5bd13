import type { ClientControls } from './client.js'
import type { CloudControls, CloudOptions } from './cloud.js'
import type { LeaderboardControls, LeaderboardOptions } from './leaderboards.js'
import type { StatControls, StatOptions } from './stats.js'

export type * from './client.js'
export type * from './cloud.js'
export type * from './leaderboards.js'
export type * from './stats.js'

export interface SimulateOptions {
  /** The player's name. The same name in the same `dir` is the same player. Default: `'player'`. */
  user?: string
  /** The folder of the world, which processes can share. Default: a temporary one. */
  dir?: string | URL
  /** The game as it is set up in Steamworks. Default: Valve's test app, Spacewar. */
  app?: SimulatedApp
}

export interface SimulatedApp extends StatOptions, LeaderboardOptions, CloudOptions {
  /** Default: 480, which comes with Spacewar's stats, achievements and boards. */
  appId?: number
}

/** Plays everything outside the game. Where a control takes a `user`, give a Steam id, or a name, new or known. */
export interface Simulator extends ClientControls, StatControls, LeaderboardControls, CloudControls {
  /** The player's Steam id. */
  readonly steamId: string
  /** The folder of the world, for another process to join. */
  readonly dir: string
  /** Closes the world, and removes it if it is temporary. Shut the game down first. */
  close(): void
}
