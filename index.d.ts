// Generated from the Rust doc comments by `npm run types`. Do not edit.
/// <reference types="node" />
import type { EventEmitter } from 'node:events'

/** A 64-bit id. Ids always come out as decimal strings. */
export type IdLike = string | bigint | number

/** What every method that returns a Promise takes. */
export interface CallOptions {
  /** Rejects the call with `Aborted`. What Steam has already been asked to do may still happen. */
  signal?: AbortSignal
  /** Rejects the call with `Timeout`. Default: 30,000, or none for a transfer or a wait for a person. */
  timeoutMs?: number
}

export interface ProgressOptions<Progress> extends CallOptions {
  onProgress?: (progress: Progress) => void
}

export interface Disconnection {
  /** The name of Steam's result code, such as `'NoConnection'`. */
  reason: string
}

export interface ConnectFailure {
  /** The name of Steam's result code, such as `'NoConnection'`. */
  reason: string
  /** Whether Steam keeps trying. */
  retrying: boolean
}

export type TraceKind = 'call' | 'callback'

export interface TraceEntry {
  kind: TraceKind
  /** Valve's name, such as `'ISteamUserStats::StoreStats'` or `'UserStatsStored_t'`. */
  name: string
}

export interface SteamEvents {
  /** Steam has reached its servers again. */
  connected: []
  /** Steam has lost its servers, and reconnects by itself. Achievements, stats and saves go on working. */
  disconnected: [event: Disconnection]
  /** An attempt to reach Steam's servers failed. */
  connectFailed: [event: ConnectFailure]
  /** The player is quitting Steam, which waits for the game. Save, then exit. */
  quitting: []
  /** The Steam client was killed or has crashed. Pending and later calls fail with `SteamNotRunning`. */
  lost: []
  /** Each call into Steam and each callback from it, without arguments. It costs nothing until it has a listener. */
  trace: [event: TraceEntry]
}

/** A connection to the Steam client. `init` makes it. */
export interface Steam extends EventEmitter<SteamEvents> {
  /** The player's achievements. They can be read as soon as `init` returns. */
  readonly achievements: Achievements
  /** Numbers that Steam keeps for each player. They can be read as soon as `init` returns. */
  readonly stats: Stats
  /** Ranked scores, one for each player on each board. Every method takes the board's name and finds it itself. */
  readonly leaderboards: Leaderboards
  /**
   * The player's files for this app. Steam keeps them on disk, and syncs them before and after the game runs.
   * Names ignore case, may hold `/`, and must be legal on Windows.
   */
  readonly cloud: Cloud
  /** The player's profile and friends. */
  readonly friends: Friends
  /** The player's account. */
  readonly user: User
  /** The app that Steam runs this process as. */
  readonly appId: number
  /** Hands unsaved stats and files to Steam, rejects what is pending and disconnects. It can be repeated. */
  shutdown(): void
  /** Keeps Node alive while the client is idle, as a script that only listens for events needs. */
  ref(): this
  /** Undoes `ref`. */
  unref(): this
}

export interface Achievement {
  /** The API name, which every method takes. */
  name: string
  /** The title, in the player's language. */
  displayName: string
  description: string
  /** Whether it is kept secret until it is unlocked. */
  hidden: boolean
  unlocked: boolean
  /** `null` while it is locked, and for an unlock before December 2009. */
  unlockedAt: Date | null
}

/** The values of an achievement's progress stat between which its bar fills. */
export interface ProgressLimits {
  min: number
  max: number
}

/** A picture, both as pixels and as a file. */
export interface Image {
  width: number
  height: number
  /** Four bytes a pixel, row by row from the top. */
  rgba: Buffer
  png: Buffer
}

export interface AchievementRarity {
  name: string
  /** The share of players who have it, from 0 to 100. */
  percent: number
}

export interface AchievementUnlock {
  name: string
}

export interface AchievementProgress {
  name: string
  current: number
  max: number
}

export interface AchievementsEvents {
  /** Steam has stored an unlock, whether by `unlock` or because a progress stat reached its goal. */
  unlocked: [event: AchievementUnlock]
  /** Steam has shown a progress popup. */
  progress: [event: AchievementProgress]
}

/** The player's achievements. They can be read as soon as `init` returns. */
export interface Achievements extends EventEmitter<AchievementsEvents> {
  /** Every achievement of the app, in the order set in Steamworks. */
  list(): Achievement[]
  /** One achievement, by its API name. */
  get(name: string): Achievement
  /** Whether the player has the achievement. */
  isUnlocked(name: string): boolean
  /**
   * Unlocks an achievement and stores it, which shows Steam's popup. Unlocks in a burst share one store.
   * Offline it resolves at once, and Steam uploads later. Unlocking twice is harmless.
   */
  unlock(name: string, options?: CallOptions): Promise<void>
  /** Locks an achievement again and stores that. Meant for testing. */
  clear(name: string, options?: CallOptions): Promise<void>
  /**
   * Shows Steam's "3 of 10" popup. It changes no stat and unlocks nothing.
   * Gives false where there is nothing to show: the achievement is unlocked, or `current` has reached `max`.
   */
  showProgress(name: string, current: number, max: number, options?: CallOptions): Promise<boolean>
  /** The range of the achievement's progress stat, or `null` if it has none. */
  getProgressLimits(name: string): ProgressLimits | null
  /** The icon for the achievement's present state, locked or unlocked. `null` if it has none. */
  getIcon(name: string, options?: CallOptions): Promise<Image | null>
  /** Another player's achievements, as Steam's servers have them. */
  listForUser(steamId: IdLike, options?: CallOptions): Promise<Achievement[]>
  /** How many players have each achievement, the most common first. Empty while Steam has no figures. */
  getGlobalPercentages(options?: CallOptions): Promise<AchievementRarity[]>
}

export interface ResetOptions {
  /** Also locks every achievement. Default: false. */
  achievements?: boolean
}

export interface GlobalStatOptions {
  /** How many days of history to fetch, up to 60. Default: 0. */
  days?: number
}

export interface GlobalStat {
  /** The sum over all players. Exact up to 2^53. */
  total: number
  /** What was added on each day, today first. */
  history: number[]
}

export interface StatsEvents {
  /** Steam's servers have taken the player's stats and achievements. */
  stored: []
}

/** Numbers that Steam keeps for each player. They can be read as soon as `init` returns. */
export interface Stats extends EventEmitter<StatsEvents> {
  /** The value of a stat, whether it is an integer, a float or an average rate. */
  get(name: string): number
  /** Changes a stat in memory; `store` or `shutdown` sends it. A float stat keeps 32 bits. */
  set(name: string, value: number): void
  /** Adds `amount` (default 1) to a stat, as `set` would, and gives the new value. */
  increment(name: string, amount?: number): number
  /**
   * Adds a stretch of play to an average-rate stat, and gives the new rate: `count` happened in `duration`,
   * which is in the unit of the stat's window.
   */
  updateAverageRate(name: string, count: number, duration: number): number
  /** Puts every stat back to its default, on Steam's servers too. Meant for testing. */
  reset(options?: ResetOptions & CallOptions): Promise<void>
  /** Another player's stats by name, as Steam's servers have them. */
  getForUser(steamId: IdLike, names: readonly string[], options?: CallOptions): Promise<Record<string, number>>
  /** A stat's total over all players, with its daily history on request. It must be aggregated in Steamworks. */
  getGlobal(name: string, options?: GlobalStatOptions & CallOptions): Promise<GlobalStat>
  /** How many people are playing the game now. */
  getPlayerCount(options?: CallOptions): Promise<number>
  /**
   * Sends the changed stats to Steam's servers. Call it at the end of a round or a level: Steam throttles it.
   * Offline it resolves at once, and Steam uploads later.
   */
  store(options?: CallOptions): Promise<void>
}

/** `'ascending'` ranks the lowest score first, as for a lap time. */
export type LeaderboardSort = 'ascending' | 'descending' | 'unknown'

/** How Steam's own pages show a score. */
export type LeaderboardDisplay = 'numeric' | 'seconds' | 'milliseconds' | 'unknown'

export interface Leaderboard {
  name: string
  /** As of the last lookup, upload or download. */
  entryCount: number
  sort: LeaderboardSort
  display: LeaderboardDisplay
}

export interface CreateLeaderboardOptions {
  /** Default: `'descending'`. */
  sort?: Exclude<LeaderboardSort, 'unknown'>
  /** Default: `'numeric'`. */
  display?: Exclude<LeaderboardDisplay, 'unknown'>
}

/** `'keepBest'` leaves a better score in place; `'force'` replaces it. */
export type UploadMethod = 'keepBest' | 'force'

export interface UploadScoreOptions {
  /** Default: `'keepBest'`. */
  method?: UploadMethod
  /** Up to 64 32-bit integers of the game's own. They change only when the score does. */
  details?: readonly number[]
  /**
   * A replay or ghost, which others fetch with `downloadAttachment`. It is attached only if the score is
   * taken, and needs room in the player's cloud while it is uploaded. A large one needs a longer `timeoutMs`.
   */
  attachment?: Uint8Array | string
}

export interface UploadedScore {
  /** The score that was sent, which the board has only if `changed` is true. */
  score: number
  changed: boolean
  /** The player's rank now, from 1. */
  rank: number | null
  /** `null` if this is the player's first entry. */
  previousRank: number | null
}

export interface TransferProgress {
  bytes: number
  totalBytes: number
}

export type EntryRange = 'global' | 'all' | 'aroundUser' | 'friends' | 'users'

export interface EntriesOptions {
  /** Default: `'users'` if `steamIds` is given, else `'global'`. `'friends'` includes the player. */
  range?: EntryRange
  /** For `'global'`, the first rank (default 1). For `'aroundUser'`, an offset from the player (default -4). */
  start?: number
  /** The last rank or offset, which is included. Default: `start` + 9 for `'global'`, 5 for `'aroundUser'`. */
  end?: number
  /** For `'users'`: any number of players. Those without an entry are left out. */
  steamIds?: readonly IdLike[]
}

export interface LeaderboardEntry {
  steamId: string
  rank: number
  score: number
  details: number[]
  /** The id of the entry's replay, for `downloadAttachment`. */
  attachment: string | null
}

/** Ranked scores, one for each player on each board. Every method takes the board's name and finds it itself. */
export interface Leaderboards extends EventEmitter<Record<never, never>> {
  /** A board, or `null` if the app has none of that name. */
  find(name: string, options?: CallOptions): Promise<Leaderboard | null>
  /** A board that must exist: like `find`, but a missing one is `NotFound`. */
  getInfo(name: string, options?: CallOptions): Promise<Leaderboard>
  /** A board, created if need be. One that exists keeps its own order and display. */
  findOrCreate(name: string, options?: CreateLeaderboardOptions & CallOptions): Promise<Leaderboard>
  /**
   * Posts the player's score, a 32-bit integer. Uploads are sent one after another, and Steam takes
   * ten in ten minutes; after that they fail with `RateLimitExceeded`.
   */
  uploadScore(name: string, score: number, options?: UploadScoreOptions & CallOptions): Promise<UploadedScore>
  /** The replay of an entry. `attachment` is the entry's field of that name. */
  downloadAttachment(attachment: IdLike, options?: ProgressOptions<TransferProgress>): Promise<Buffer>
  /**
   * Entries in order of rank; by default the top ten. A range that runs past the board is cut short.
   * Around the player, the window slides at the ends of the board, and is empty if the player has no entry.
   */
  getEntries(name: string, options?: EntriesOptions & CallOptions): Promise<LeaderboardEntry[]>
}

export interface CloudFile {
  /** In lower case, as Steam lists it. */
  name: string
  /** In bytes. */
  size: number
  modifiedAt: Date | null
  /** False for a file that is only on this computer, as after `forget`. */
  persisted: boolean
}

export interface CloudQuota {
  totalBytes: number
  availableBytes: number
}

export type SyncPlatform = 'windows' | 'macos' | 'linux' | 'ps3' | 'switch' | 'android' | 'ios'

export type FileChangeType = 'updated' | 'deleted' | 'unknown'

export interface FileChange {
  type: FileChangeType
  /** The name to read the file by, or `null` for an Auto-Cloud file. */
  name: string | null
  /** The absolute path of an Auto-Cloud file. */
  path: string | null
}

export interface CloudChange {
  files: FileChange[]
}

export interface CloudEvents {
  /**
   * Files changed while the game was suspended, as when the player went on at another computer. Load them anew.
   * It needs Dynamic Cloud Sync to be switched on in Steamworks.
   */
  changed: [event: CloudChange]
}

/**
 * The player's files for this app. Steam keeps them on disk, and syncs them before and after the game runs.
 * Names ignore case, may hold `/`, and must be legal on Windows.
 */
export interface Cloud extends EventEmitter<CloudEvents> {
  /**
   * Writes a whole file of up to 200 MiB. If that fails, the earlier version stays whole.
   * Writes to one file land in the order that they were made, even if the game quits without awaiting them.
   */
  write(name: string, data: Uint8Array | string, options?: CallOptions): Promise<void>
  /** Like `write`, but blocks. For a quit handler, where nothing can be awaited. */
  writeSync(name: string, data: Uint8Array | string): void
  /** A whole file. A missing one is `NotFound`; an empty one is an empty Buffer. */
  read(name: string, options?: CallOptions): Promise<Buffer>
  /** Like `read`, but blocks. */
  readSync(name: string): Buffer
  /** Every file that the player has for this app. */
  list(): CloudFile[]
  /** One file's size and time. A missing one is `NotFound`. */
  getInfo(name: string): CloudFile
  /** Whether the file is there, even if it is empty. */
  exists(name: string): boolean
  /** Deletes a file here and in the cloud. Gives false if there was none. */
  delete(name: string): boolean
  /**
   * Removes a file from the cloud, which frees its quota, but keeps it readable on this computer.
   * Writing it again puts it back.
   */
  forget(name: string): void
  /** Publishes a file as it is now, and gives the id by which any player can download it. */
  share(name: string, options?: CallOptions): Promise<string>
  /** A file that any player has shared. */
  downloadShared(sharedId: IdLike, options?: ProgressOptions<TransferProgress>): Promise<Buffer>
  /** The player's quota of bytes for this app. There is also a quota of files, which Steam does not tell. */
  getQuota(): CloudQuota
  /** Whether the player has Steam Cloud on at all. If not, files are still kept on this computer. */
  isEnabledForAccount(): boolean
  /** Whether the player has Steam Cloud on for this app. */
  isEnabledForApp(): boolean
  /** Switches Steam Cloud for this app. Valve allows it only when the player asks for it. */
  setEnabledForApp(enabled: boolean): void
  /** The systems that a file is synced to; at first, all. */
  getSyncPlatforms(name: string): SyncPlatform[]
  /** Limits a file, such as graphics settings, to some systems. */
  setSyncPlatforms(name: string, platforms: readonly SyncPlatform[]): void
  /**
   * Tells Steam that the writes until `endBatch` belong together, so that it does not sync half of them.
   * It is a hint, not a transaction. Batches may nest. `batch` does both calls.
   */
  beginBatch(): void
  /** Ends what `beginBatch` began. */
  endBatch(): void
}

/** The player's profile and friends. */
export interface Friends extends EventEmitter<Record<never, never>> {
  /** The name that the player goes by. It can be any text, so never use it as markup. */
  getPersonaName(): string
}

/** The player's account. */
export interface User extends EventEmitter<Record<never, never>> {
  /** The player's 64-bit Steam id. */
  getSteamId(): string
  /** The level on the player's Steam profile. */
  getLevel(): number
  /** Whether Steam is connected to its servers. */
  isLoggedOn(): boolean
}

/** This package's own codes, then the names of Steam's results. */
export type ErrorCode =
  | 'Aborted'
  | 'InitFailed'
  | 'Internal'
  | 'InvalidArgument'
  | 'IoFailure'
  | 'LibraryNotFound'
  | 'NotFound'
  | 'Refused'
  | 'ShutDown'
  | 'SteamNotRunning'
  | 'SteamOutdated'
  | 'Unknown'
  | 'VersionMismatch'
  | 'None'
  | 'Fail'
  | 'NoConnection'
  | 'InvalidPassword'
  | 'LoggedInElsewhere'
  | 'InvalidProtocolVer'
  | 'InvalidParam'
  | 'FileNotFound'
  | 'Busy'
  | 'InvalidState'
  | 'InvalidName'
  | 'InvalidEmail'
  | 'DuplicateName'
  | 'AccessDenied'
  | 'Timeout'
  | 'Banned'
  | 'AccountNotFound'
  | 'InvalidSteamID'
  | 'ServiceUnavailable'
  | 'NotLoggedOn'
  | 'Pending'
  | 'EncryptionFailure'
  | 'InsufficientPrivilege'
  | 'LimitExceeded'
  | 'Revoked'
  | 'Expired'
  | 'AlreadyRedeemed'
  | 'DuplicateRequest'
  | 'AlreadyOwned'
  | 'IPNotFound'
  | 'PersistFailed'
  | 'LockingFailed'
  | 'LogonSessionReplaced'
  | 'ConnectFailed'
  | 'HandshakeFailed'
  | 'IOFailure'
  | 'RemoteDisconnect'
  | 'ShoppingCartNotFound'
  | 'Blocked'
  | 'Ignored'
  | 'NoMatch'
  | 'AccountDisabled'
  | 'ServiceReadOnly'
  | 'AccountNotFeatured'
  | 'AdministratorOK'
  | 'ContentVersion'
  | 'TryAnotherCM'
  | 'PasswordRequiredToKickSession'
  | 'AlreadyLoggedInElsewhere'
  | 'Suspended'
  | 'Cancelled'
  | 'DataCorruption'
  | 'DiskFull'
  | 'RemoteCallFailed'
  | 'PasswordUnset'
  | 'ExternalAccountUnlinked'
  | 'PSNTicketInvalid'
  | 'ExternalAccountAlreadyLinked'
  | 'RemoteFileConflict'
  | 'IllegalPassword'
  | 'SameAsPreviousValue'
  | 'AccountLogonDenied'
  | 'CannotUseOldPassword'
  | 'InvalidLoginAuthCode'
  | 'AccountLogonDeniedNoMail'
  | 'HardwareNotCapableOfIPT'
  | 'IPTInitError'
  | 'ParentalControlRestricted'
  | 'FacebookQueryError'
  | 'ExpiredLoginAuthCode'
  | 'IPLoginRestrictionFailed'
  | 'AccountLockedDown'
  | 'AccountLogonDeniedVerifiedEmailRequired'
  | 'NoMatchingURL'
  | 'BadResponse'
  | 'RequirePasswordReEntry'
  | 'ValueOutOfRange'
  | 'UnexpectedError'
  | 'Disabled'
  | 'InvalidCEGSubmission'
  | 'RestrictedDevice'
  | 'RegionLocked'
  | 'RateLimitExceeded'
  | 'AccountLoginDeniedNeedTwoFactor'
  | 'ItemDeleted'
  | 'AccountLoginDeniedThrottle'
  | 'TwoFactorCodeMismatch'
  | 'TwoFactorActivationCodeMismatch'
  | 'AccountAssociatedToMultiplePartners'
  | 'NotModified'
  | 'NoMobileDevice'
  | 'TimeNotSynced'
  | 'SmsCodeFailed'
  | 'AccountLimitExceeded'
  | 'AccountActivityLimitExceeded'
  | 'PhoneActivityLimitExceeded'
  | 'RefundToWallet'
  | 'EmailSendFailure'
  | 'NotSettled'
  | 'NeedCaptcha'
  | 'GSLTDenied'
  | 'GSOwnerDenied'
  | 'InvalidItemType'
  | 'IPBanned'
  | 'GSLTExpired'
  | 'InsufficientFunds'
  | 'TooManyPending'
  | 'NoSiteLicensesFound'
  | 'WGNetworkSendExceeded'
  | 'AccountNotFriends'
  | 'LimitedUserAccount'
  | 'CantRemoveItem'
  | 'AccountDeleted'
  | 'ExistingUserCancelledLicense'
  | 'CommunityCooldown'
  | 'NoLauncherSpecified'
  | 'MustAgreeToSSA'
  | 'LauncherMigrated'
  | 'SteamRealmMismatch'
  | 'InvalidSignature'
  | 'ParseFailure'
  | 'NoVerifiedPhone'
  | 'InsufficientBattery'
  | 'ChargerRequired'
  | 'CachedCredentialInvalid'
  | 'PhoneNumberIsVOIP'
  | 'NotSupported'
  | 'FamilySizeLimitExceeded'
  | 'OfflineAppCacheInvalid'
  | 'TryLater'
