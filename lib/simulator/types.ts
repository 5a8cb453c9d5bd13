import type { ClientControls } from './client.js'
import type { CloudControls, CloudOptions } from './cloud.js'
import type { LeaderboardControls, LeaderboardOptions } from './leaderboards.js'
import type { StatControls, StatOptions } from './stats.js'
import type { SocialControls, SocialOptions } from './social.js'
import type { NetworkingControls } from './networking.js'
import type { WorkshopControls, WorkshopOptions } from './workshop.js'
import type { InventoryControls, InventoryOptions } from './inventory.js'
import type { InputControls, InputOptions } from './input.js'
import type { PlatformControls, PlatformOptions } from './platform.js'
import type { WebApiControls } from './web-api/types.js'

export type * from './client.js'
export type * from './social.js'
export type * from './networking.js'
export type * from './workshop.js'
export type * from './inventory.js'
export type * from './input.js'
export type * from './platform.js'
export type * from './cloud.js'
export type * from './leaderboards.js'
export type * from './stats.js'
export type * from './web-api/types.js'

export interface SimulateOptions {
  /** The player's name. The same name in the same `dir` is the same player. Default: `'player'`. */
  user?: string
  /** The folder of the world, which processes can share. Default: a temporary one. */
  dir?: string | URL
  /** Decides all that is left to chance, such as item drops and lost packets. Default: 0. */
  seed?: number
  /** The game as it is set up in Steamworks. Default: Valve's test app, Spacewar. */
  app?: SimulatedApp
}

export interface SimulatedApp
  extends
    StatOptions,
    LeaderboardOptions,
    CloudOptions,
    SocialOptions,
    WorkshopOptions,
    InventoryOptions,
    InputOptions,
    PlatformOptions {
  /** Default: 480, which comes with Spacewar's stats, achievements and boards. */
  appId?: number
}

/** Plays everything outside the game. Where a control takes a `user`, give a Steam id, or a name, new or known. */
export interface Simulator
  extends
    ClientControls,
    StatControls,
    LeaderboardControls,
    CloudControls,
    SocialControls,
    NetworkingControls,
    WorkshopControls,
    InventoryControls,
    InputControls,
    WebApiControls,
    PlatformControls {
  /** The player's Steam id. */
  readonly steamId: string
  /** The folder of the world, for another process to join. */
  readonly dir: string
  /** Closes the world, and removes it if it is temporary. Shut the game down first. */
  close(): void
}
