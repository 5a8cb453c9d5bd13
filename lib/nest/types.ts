import type { EventEmitter } from 'node:events'
import type { CallOptions } from '../../index.js'
import type { SteamError } from '../runtime/error.js'

export interface NestOptions {
  /** The game's Steam app id. It also names the default folder for local files. */
  appId?: number
  /** The folder for local files. Default: `nest/<appId>` in the user's application data. */
  dir?: string | URL
}

/**
 * What provides the services: a launcher at `NEST_ADDRESS`, Steam in this process, or files on this
 * computer.
 */
export type NestBackend = 'launcher' | 'steam' | 'local'

/** A group of methods, by its name in the protocol. */
export type NestFeature =
  'Session' | 'Achievements' | 'Stats' | 'Leaderboards' | 'Saves' | 'Presence' | 'Overlay'

export interface NestUser {
  /** The user's id, which is unique on the platform and never changes. On Steam it is the Steam id. */
  username: string
  displayName: string
  /** The name of the store or service that the user is signed in to. */
  platform: string
  /** The user's Steam id, or `null` on another platform. */
  steam: { id: string } | null
}

export interface NestAchievement {
  id: string
  displayName: string
  description: string
  unlocked: boolean
  unlockedAt: Date | null
}

export interface NestEntry {
  rank: number
  score: number
  username: string
  displayName: string | null
}

export interface NestSave {
  /** The save's name, in lower case. */
  name: string
  /** The save's size in bytes. */
  size: number
  modifiedAt: Date | null
}

export interface NestSession {
  /**
   * Returns the user who is playing.
   *
   * @throws `NotLoggedOn` if there is no user, as with local files.
   */
  getUserDetails(options?: CallOptions): Promise<NestUser>
}

export interface NestAchievements extends EventEmitter<{ unlocked: [event: { id: string }] }> {
  /** Unlocks an achievement and stores it. Calling it twice is harmless. */
  unlock(id: string, options?: CallOptions): Promise<void>
  /** Locks an achievement again, for testing. */
  clear(id: string, options?: CallOptions): Promise<void>
  /** Returns true if the user has unlocked an achievement. */
  isUnlocked(id: string, options?: CallOptions): Promise<boolean>
  /** Returns the game's achievements. With local files, it returns only those that are unlocked. */
  list(options?: CallOptions): Promise<NestAchievement[]>
}

export interface NestStats {
  /** Returns the value of a stat. With local files, a stat that was never set is 0. */
  get(id: string, options?: CallOptions): Promise<number>
  /** Changes a stat. Call `store` to save it. */
  set(id: string, value: number, options?: CallOptions): Promise<void>
  /** Saves the changed stats. Call it at the end of a round or a level. */
  store(options?: CallOptions): Promise<void>
}

export interface NestLeaderboards {
  /** Uploads the user's score, which is a 32-bit integer. The default method is `'keepBest'`. */
  uploadScore(
    id: string,
    score: number,
    options?: { method?: 'keepBest' | 'force' } & CallOptions,
  ): Promise<{ changed: boolean; rank: number | null }>
  /**
   * Returns a leaderboard's entries, by default the top ten. `start` and `end` are ranks, or with
   * `'aroundUser'`, offsets from the user.
   */
  getEntries(
    id: string,
    options?: {
      range?: 'global' | 'aroundUser' | 'friends'
      start?: number
      end?: number
    } & CallOptions,
  ): Promise<NestEntry[]>
}

/** The user's saved games. Names ignore case, and must be legal on Windows. */
export interface NestSaves extends EventEmitter<{ changed: [event: { names: string[] }] }> {
  /** Writes a whole save of up to 200 MiB. If that fails, the earlier version is kept. */
  write(name: string, data: Uint8Array | string, options?: CallOptions): Promise<void>
  /**
   * Reads a whole save.
   *
   * @throws `NotFound` if there is no such save.
   */
  read(name: string, options?: CallOptions): Promise<Buffer>
  /** Deletes a save. Returns false if there was none. */
  delete(name: string, options?: CallOptions): Promise<boolean>
  /** Returns all of the user's saves. */
  list(options?: CallOptions): Promise<NestSave[]>
}

export interface NestPresence {
  /**
   * Sets keys of the status that the user's friends see, and keeps the other keys. `status` is plain text,
   * and other keys are the store's own.
   */
  set(values: Record<string, string>, options?: CallOptions): Promise<void>
  /** Deletes all keys of the user's status. */
  clear(options?: CallOptions): Promise<void>
}

export interface NestOverlay extends EventEmitter<{ activated: [event: { active: boolean }] }> {
  /** Returns true if the store's overlay is open. */
  isActive(options?: CallOptions): Promise<boolean>
}

/**
 * Game services that work with any store. If the backend lacks a group of methods, they fail with
 * `NotSupported`, and the group emits no events.
 */
export interface Nest {
  readonly backend: NestBackend
  /** Why Steam could not be used, if the backend is `'local'`. */
  readonly fallbackReason: SteamError | null
  /** The groups of methods that the backend has. */
  readonly features: readonly NestFeature[]
  /** Returns true if the backend has a group of methods. */
  supports(feature: NestFeature): boolean
  readonly session: NestSession
  readonly achievements: NestAchievements
  readonly stats: NestStats
  readonly leaderboards: NestLeaderboards
  readonly saves: NestSaves
  readonly presence: NestPresence
  readonly overlay: NestOverlay
  /**
   * Waits for pending calls, and then disconnects from the backend. Later calls fail with `ShutDown`.
   * Calling it twice is harmless.
   */
  close(): Promise<void>
}
