import type { EventEmitter } from 'node:events'
import type { CallOptions } from '../../index.js'
import type { SteamError } from '../runtime/error.js'

export interface NestOptions {
  /** The game's Steam app id. It also names the default folder for local files. */
  appId?: number
  /** The folder for local files. Default: `nest/<appId>` in the user's application data. */
  dir?: string | URL
}

/** A launcher at `NEST_ADDRESS`, Steam in this process, or files on this computer. */
export type NestBackend = 'launcher' | 'steam' | 'local'

/** A group of methods, by its name in the protocol. */
export type NestFeature =
  'Session' | 'Achievements' | 'Stats' | 'Leaderboards' | 'Saves' | 'Presence' | 'Overlay'

export interface NestUser {
  /** Unique on the platform, and never changed. On Steam it is the Steam id. */
  username: string
  displayName: string
  platform: string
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
  /** In lower case. */
  name: string
  size: number
  modifiedAt: Date | null
}

export interface NestSession {
  /** Who is playing. It fails with `NotLoggedOn` where there is no user, as with local files. */
  getUserDetails(options?: CallOptions): Promise<NestUser>
}

export interface NestAchievements extends EventEmitter<{ unlocked: [event: { id: string }] }> {
  /** Unlocks and stores an achievement. Twice is harmless. */
  unlock(id: string, options?: CallOptions): Promise<void>
  /** Locks an achievement again, for testing. */
  clear(id: string, options?: CallOptions): Promise<void>
  isUnlocked(id: string, options?: CallOptions): Promise<boolean>
  /** Local files know only those that are unlocked. */
  list(options?: CallOptions): Promise<NestAchievement[]>
}

export interface NestStats {
  /** In local files, a stat that was never set is 0. */
  get(id: string, options?: CallOptions): Promise<number>
  set(id: string, value: number, options?: CallOptions): Promise<void>
  /** Makes the changed stats last. Call it at the end of a round or a level. */
  store(options?: CallOptions): Promise<void>
}

export interface NestLeaderboards {
  /** Posts a 32-bit integer. Default method: `'keepBest'`. */
  uploadScore(
    id: string,
    score: number,
    options?: { method?: 'keepBest' | 'force' } & CallOptions,
  ): Promise<{ changed: boolean; rank: number | null }>
  /** By default the top ten. `start` and `end` are ranks, or for `'aroundUser'` offsets from the user. */
  getEntries(
    id: string,
    options?: {
      range?: 'global' | 'aroundUser' | 'friends'
      start?: number
      end?: number
    } & CallOptions,
  ): Promise<NestEntry[]>
}

/** Names ignore case, and must be legal on Windows. */
export interface NestSaves extends EventEmitter<{ changed: [event: { names: string[] }] }> {
  /** Writes a whole save of up to 200 MiB. If that fails, the earlier one stays whole. */
  write(name: string, data: Uint8Array | string, options?: CallOptions): Promise<void>
  /** A missing one is `NotFound`. */
  read(name: string, options?: CallOptions): Promise<Buffer>
  /** Gives false if there was none. */
  delete(name: string, options?: CallOptions): Promise<boolean>
  list(options?: CallOptions): Promise<NestSave[]>
}

export interface NestPresence {
  /** Sets these keys and keeps the others. `status` is plain text; other keys are the store's own. */
  set(values: Record<string, string>, options?: CallOptions): Promise<void>
  clear(options?: CallOptions): Promise<void>
}

export interface NestOverlay extends EventEmitter<{ activated: [event: { active: boolean }] }> {
  isActive(options?: CallOptions): Promise<boolean>
}

/** Where the backend lacks a group, its methods fail with `NotSupported` and its events never come. */
export interface Nest {
  readonly backend: NestBackend
  /** For `'local'`, why Steam could not be used. */
  readonly fallbackReason: SteamError | null
  readonly features: readonly NestFeature[]
  supports(feature: NestFeature): boolean
  readonly session: NestSession
  readonly achievements: NestAchievements
  readonly stats: NestStats
  readonly leaderboards: NestLeaderboards
  readonly saves: NestSaves
  readonly presence: NestPresence
  readonly overlay: NestOverlay
  /** Waits for the calls that are open, then lets go of the backend. Later calls get `ShutDown`. It can be repeated. */
  close(): Promise<void>
}
