// Generated from the Rust doc comments by `npm run types`. Do not edit.
import type { ErrorCode } from '../../index.js'

/** How a call fails: at once, never answered, with a lost answer, or with one of Steam's results, such as `'Busy'`. */
export type SimulatedFailure = 'refused' | 'noAnswer' | 'ioFailure' | ErrorCode

/** The Steam client and its players: the simulator's controls. */
export interface ClientControls {
  /** Makes the next asynchronous call into Steam fail. Steam does not carry the call out. */
  failNextCall(
    failure: SimulatedFailure,
    options?: {
      /**
       * The function of Valve's to fail, such as `'UploadLeaderboardScore'`, since one method can call several.
       * If it is a synchronous function, it returns false.
       */
      only?: string
    },
  ): void
  /**
   * Disconnects the simulated Steam client from Steam's servers, or connects it again.
   * @example
   * ```js
   * sim.setOnline(false)
   * await steam.achievements.unlock('ACH_WIN_ONE_GAME') // Steam keeps it until it is online.
   * sim.setOnline(true)
   * ```
   */
  setOnline(online: boolean): void
  /** Sets how long Steam's answers and callbacks take to arrive. Default: 1 ms. */
  setLatency(milliseconds: number): void
  /**
   * Moves Steam's clock forward in this process. Rate limits, time stamps and daily history follow that clock.
   * @example
   * ```js
   * sim.advanceTime(24 * 60 * 60 * 1000) // One day later.
   * ```
   */
  advanceTime(milliseconds: number): void
  /** The player quits Steam, and Steam asks the game to end. */
  quitSteam(): void
  /** Ends the simulated Steam client with no warning to the game, as a crash would. */
  killSteam(): void
  /** Starts Steam again after `killSteam`. Throws `InvalidState` until the game has called `shutdown`. */
  startSteam(): void
  /** Returns how often each of Valve's functions was called, by names such as `'ISteamUserStats::StoreStats'`. */
  getCallCounts(): Partial<Record<string, number>>
  /** Returns how many handles Steam has given out and not got back, by kind. The object is empty when nothing is open. */
  getOpenHandles(): Partial<Record<string, number>>
}

/** Stats and achievements: the simulator's controls. */
export interface StatControls {}

/** Leaderboards: the simulator's controls. */
export interface LeaderboardControls {}

/** Steam Cloud: the simulator's controls. */
export interface CloudControls {}

/** Friends, lobbies and tickets: the simulator's controls. */
export interface SocialControls {}

/** Networking: the simulator's controls. */
export interface NetworkingControls {}

/** The Workshop and screenshots: the simulator's controls. */
export interface WorkshopControls {}

/** Inventory: the simulator's controls. */
export interface InventoryControls {}

/** Controllers: the simulator's controls. */
export interface InputControls {}

/** The game and the player's account: the simulator's controls. */
export interface AppControls {}

/** The device: the simulator's controls. */
export interface DeviceControls {}

/** The overlay and the timeline: the simulator's controls. */
export interface OverlayControls {}

/** Remote Play: the simulator's controls. */
export interface RemotePlayControls {}

/** The Web API: the simulator's controls. */
export interface WebApiControls {}

/** The game, as it is set up in Steamworks. */
export interface SimulatedApp {
  /** The game's app id. Default: 480, which comes with Spacewar's stats, achievements and leaderboards. */
  appId?: number
}

/** Plays everything outside the game. Where a control takes a `user`, give a Steam id or a name. A new name makes a new player. */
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
    AppControls,
    DeviceControls,
    OverlayControls,
    RemotePlayControls,
    WebApiControls {}
