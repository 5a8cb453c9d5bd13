// The simulator's public types: those generated from the Rust, and the few of what is written in TypeScript.
import type * as Generated from './controls.js'
import type { ServeWebApiOptions, SimulatedWebApi } from './web-api/types.js'

export type * from './controls.js'
export type * from './web-api/types.js'

export interface SimulateOptions {
  /** The player's name. The same name in the same `dir` is the same player. Default: `'player'`. */
  user?: string
  /** The folder of the world, which processes can share. Default: a temporary one. */
  dir?: string | URL
  /** Decides all that is left to chance, such as item drops and lost packets. Default: 0. */
  seed?: number
  /** The game as it is set up in Steamworks. Default: Valve's test app, Spacewar. */
  app?: Generated.SimulatedApp
}

/** The game, the device, the overlay and Remote Play: the options of `simulate({ app })`. */
export interface PlatformOptions extends Generated.AppOptions, Generated.RemotePlayOptions {}

/** The game, the device, the overlay and Remote Play: the simulator's controls. */
export interface PlatformControls
  extends
    Generated.AppControls,
    Generated.DeviceControls,
    Generated.OverlayControls,
    Generated.RemotePlayControls {}

/** The Web API: the simulator's controls. */
export interface WebApiControls extends Generated.WebApiControls {
  /** Serves Valve's Web API and OpenID provider on loopback, from this world. */
  serveWebApi(options?: ServeWebApiOptions): Promise<SimulatedWebApi>
}

/** Plays everything outside the game. Where a control takes a `user`, give a Steam id or a name. A new name makes a new player. */
export interface Simulator extends Generated.Simulator, WebApiControls {
  /** The player's Steam id. */
  readonly steamId: string
  /** The folder of the world, for another process to join. */
  readonly dir: string
  /** Closes the world, and removes it if it is temporary. Shut the game down first. */
  close(): void
}
