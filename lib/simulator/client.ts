import type { ErrorCode } from '../../index.js'

/** How a call fails: at once, never answered, with a lost answer, or with one of Steam's results, such as `'Busy'`. */
export type SimulatedFailure = 'refused' | 'noAnswer' | 'ioFailure' | ErrorCode

export interface ClientControls {
  /** Adds a player, or changes one, and gives their Steam id. Players are friends unless `friend` is false. */
  addUser(name: string, options?: { level?: number; friend?: boolean }): string
  /** Gives a player an app or a DLC, or takes it away. Everyone owns the simulated game at first. */
  setLicense(user: string, appId: number, owned: boolean): void
  /** Cuts the client off from Steam's servers, or reconnects it. */
  setOnline(online: boolean): void
  /** How late Steam's answers and callbacks come. Default: 1. */
  setLatency(milliseconds: number): void
  /** Moves this process's Steam clock forward: rate limits, time stamps and daily history follow it. */
  advanceTime(milliseconds: number): void
  /**
   * Fails the next asynchronous call into Steam, without carrying it out. One method can make several, so `only`
   * can name Valve's function, such as `'UploadLeaderboardScore'`. A synchronous one named so returns false.
   */
  failNextCall(failure: SimulatedFailure, options?: { only?: string }): void
  /** The player quits Steam, which asks the game to end. */
  quitSteam(): void
  /** The Steam client dies without a word. */
  killSteam(): void
  /** Starts Steam again after `killSteam`, once the game has shut down. */
  startSteam(): void
  /** How often each of Valve's functions was called, by names such as `'ISteamUserStats::StoreStats'`. */
  getCallCounts(): Partial<Record<string, number>>
  /** The handles that Steam has given out and not got back, by kind. Empty when nothing is open. */
  getOpenHandles(): Partial<Record<string, number>>
}
