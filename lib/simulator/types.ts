// The simulator's public types: those generated from the Rust, and the few of what is written in TypeScript.
import type { Steam } from '../../index.js'
import type * as Generated from './controls.js'
import type { ServeDashboardOptions, SimulatedDashboard } from './dashboard.js'
import type { SimulatedServerSteam } from './server.js'
import type { ServeWebApiOptions, SimulatedWebApi } from './web-api/types.js'

export type * from './controls.js'
export type { ServeDashboardOptions, SimulatedDashboard } from './dashboard.js'
export type { SimulatedServerSteam } from './server.js'
export type * from './web-api/types.js'

export interface SimulateOptions {
  /** The player's name. The same name in the same `dir` is the same player. Default: `'player'`. */
  user?: string
  /**
   * The folder of the world, which is the simulator's stored state. Processes that use the same folder play
   * together. Default: a temporary one.
   */
  dir?: string | URL
  /** The seed for everything that is random, such as item drops and lost packets. Default: 0. */
  seed?: number
  /** The game as it is set up in Steamworks. Default: Valve's test app, Spacewar. */
  app?: Generated.SimulatedApp
  /** A JSON file that holds `app`, such as `'steam-app.json'`. A key that `app` has replaces the file's. */
  appFile?: string | URL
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

/** Another player, whose game runs in this thread. `sim.startPlayer` gives it. */
export interface StartedPlayer {
  /** The player's client, as `init` would give it on their computer. */
  readonly steam: Steam
  /** The controls of the player's own Steam, in the same world. */
  readonly sim: Simulator
  readonly steamId: string
}

/**
 * Controls everything outside the game: Steam, its servers and other players. If a control takes a `user`,
 * give a Steam id or a name. A new name makes a new player.
 */
export interface Simulator extends Generated.Simulator, WebApiControls {
  /** The player's Steam id. */
  readonly steamId: string
  /** The folder of the world, for another process to join. */
  readonly dir: string
  /**
   * The controls of the game server that `initServer` starts in this thread. They also work before it starts.
   *
   * @example
   * ```js
   * sim.server.setOnline(false) // The server loses Steam. The players do not.
   * ```
   */
  readonly server: SimulatedServerSteam
  /**
   * Serves a page on loopback that shows this world live, and can send events to the games that run in it.
   *
   * @example
   * ```js
   * const { url } = await sim.serveDashboard()
   * console.log(`Open ${url}`)
   * ```
   */
  serveDashboard(options?: ServeDashboardOptions): Promise<SimulatedDashboard>
  /**
   * Starts the game for another player, in this thread and in the same world. After that player's
   * `steam.shutdown()`, they can be started again.
   *
   * @throws `InvalidState` while that player is playing.
   * @example
   * ```js
   * const bob = sim.startPlayer('bob')
   * await bob.steam.lobbies.join(await steam.lobbies.create({ maxMembers: 2 }))
   * ```
   */
  startPlayer(user: string): StartedPlayer
  /**
   * Resolves when all events that are on their way have reached the listeners of every player in this
   * thread, including what those listeners send in reply. It does not wait for what lag holds back for more
   * than a second.
   *
   * @throws `Timeout` if the players are still busy after 10 seconds.
   */
  settle(): Promise<void>
  /**
   * Empties the world, even one in your own `dir`, and undoes every control. Players from `startPlayer` are
   * closed, and a game server is shut down. The client from `init` keeps its listeners, and continues as if
   * it had just been started. Its pending calls reject with `ShutDown`.
   *
   * @throws `InvalidState` while another process is playing in the world.
   */
  reset(): Promise<void>
  /**
   * Makes each pending call that has a time limit reject with `Timeout` now, for every player in this thread.
   *
   * @example
   * ```js
   * sim.failNextCall('noAnswer')
   * const count = steam.stats.getPlayerCount().catch((error) => error.code)
   * sim.expireCalls()
   * console.log(await count) // 'Timeout'
   * ```
   */
  expireCalls(): void
  /**
   * Closes the world, with the players from `startPlayer` and any game server, and removes it if it is temporary. Shut the game
   * down first. On the simulator of a player from `startPlayer`, it ends only that player.
   */
  close(): void
}
