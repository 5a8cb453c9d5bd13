// Generated from the Rust doc comments by `npm run types`. Do not edit.
/// <reference types="node" />
import type { EventEmitter } from 'node:events'

/** A 64-bit id. Ids always come out as decimal strings. */
export type IdLike = string | bigint | number

/** What every method that returns a Promise takes. */
export interface CallOptions {
  /** Rejects the call with `Aborted`. What Steam has already been asked to do may still happen. */
  signal?: AbortSignal
  /**
   * Rejects the call with `Timeout` this long after it was made. Without it, Steam has 30 seconds from
   * when the call's turn comes, and a transfer or a wait for a person has no limit.
   */
  timeoutMs?: number
}

export interface ProgressOptions<Progress> extends CallOptions {
  onProgress?: (progress: Progress) => void
}

/** The game's own names. It is empty until the file that `steamworks-napi typegen` writes adds to it. */
export interface GameNames {}

/** An achievement's API name. Any string, unless `typegen` has listed them. */
export type AchievementName = GameNames extends { achievements: infer Known extends string } ? Known : string

/** A stat's API name. Any string, unless `typegen` has listed them. */
export type StatName = GameNames extends { stats: infer Known extends string } ? Known : string

/** A leaderboard's name. Any string, unless `typegen` has listed them. */
export type LeaderboardName = GameNames extends { leaderboards: infer Known extends string } ? Known : string

/** A button of the action manifest. Any string, unless `typegen` has listed them. */
export type DigitalActionName = GameNames extends { digitalActions: infer Known extends string } ? Known : string

/** A stick, trigger or mouse action of the action manifest. Any string, unless `typegen` has listed them. */
export type AnalogActionName = GameNames extends { analogActions: infer Known extends string } ? Known : string

/** An action of either kind. */
export type ActionName = DigitalActionName | AnalogActionName

/** An action set of the action manifest. Any string, unless `typegen` has listed them. */
export type ActionSetName = GameNames extends { actionSets: infer Known extends string } ? Known : string

/** An action layer of the action manifest. Any string, unless `typegen` has listed them. */
export type ActionLayerName = GameNames extends { actionLayers: infer Known extends string } ? Known : string

/** An item definition's `itemdefid`. Any number, unless `typegen` has listed them. */
export type ItemDefinitionId = GameNames extends { itemDefinitions: infer Known extends number } ? Known : number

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

export interface Overflow {
  /** The event's full name, such as `'lobbies.message'`. */
  event: string
  /** How many events of that name were dropped. */
  droppedCount: number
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
  /** The Steam client was killed or has crashed. Pending and later calls fail with `SteamNotRunning`. */
  lost: []
  /**
   * Events were dropped, because 32 MiB of one kind were waiting while JavaScript was blocked.
   * Without a listener, this is a process warning.
   */
  overflowed: [event: Overflow]
  /** Each call into Steam and each callback from it, without arguments. It costs nothing until it has a listener. */
  trace: [event: TraceEntry]
  /** The player is quitting Steam, which waits for the game. Save, then exit. */
  quitting: []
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
  /** The Steam Workshop: finding, installing and publishing what players make. */
  readonly workshop: Workshop
  /** Steam Input: the game names its actions, and the player binds them to any controller. Call `init` first. */
  readonly input: Input
  /** The player's profile and friends, Steam groups, rich presence and invites. */
  readonly friends: Friends
  /** Rooms where players meet before and during a game, with shared data and chat. */
  readonly lobbies: Lobbies
  /** Steam's three ways to send data between players, and what they share. */
  readonly networking: Networking
  /** The player's items in Steam's Inventory Service. A method that changes them gives the stacks that it touched. */
  readonly inventory: Inventory
  /** The player's account. */
  readonly user: User
  /** Proves who the player is to other players and to servers, and checks their proof. */
  readonly auth: Auth
  /** The game as Steam knows it: language, ownership, installation, branches, DLC and launch parameters. */
  readonly apps: Apps
  /** The device and the Steam client: Steam Deck, on-screen keyboards, battery, country and text filtering. */
  readonly utils: Utils
  /** Steam's overlay. Where it is not enabled, Steam may show a page in its own window instead, or nothing. */
  readonly overlay: Overlay
  /** The player's screenshot library in Steam. */
  readonly screenshots: Screenshots
  /** Marks what happens in the game on the bar under Steam's game recording. Give texts in `utils.getUiLanguage()`. */
  readonly timeline: Timeline
  /** Steam Remote Play: the game is streamed to the player's other devices, or to friends who join in. */
  readonly remotePlay: RemotePlay
  /** The server browser: finds the game's dedicated servers, and asks them about themselves. */
  readonly servers: Servers
  /** Parties. A host shows a beacon in a Steam chat group, and Steam sends players until the open places are taken. */
  readonly parties: Parties
  /** Steam's parental controls. Steam enforces them itself; a game reads them to hide what would not open. */
  readonly parental: Parental
  /**
   * Waits until Steam has everything that the game has sent so far: cloud writes, scores, screenshots,
   * changes to items, and reliable messages. Stats that have changed are stored too.
   *
   * If any of that fails, it rejects with the code of the first failure, and `error.details.failures`
   * lists each as `{ method, code, message }`. Such a failure then counts as handled.
   */
  flush(options?: CallOptions): Promise<void>
  /** The app that Steam runs this process as. */
  readonly appId: number
  /**
   * Hands unsaved stats and files to Steam, waits up to 2 seconds for scores and reliable messages,
   * rejects what is pending and disconnects. It can be repeated. The end of the process does the same by itself.
   */
  shutdown(): void
  /** Keeps Node alive while the client is idle, as a script that only listens for events needs. */
  ref(): this
  /** Undoes `ref`. */
  unref(): this
}

export interface Achievement {
  /** The API name, which every method takes. */
  name: AchievementName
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
  name: AchievementName
  /** The share of players who have it, from 0 to 100. */
  percent: number
}

export interface AchievementUnlock {
  name: AchievementName
}

export interface AchievementProgress {
  name: AchievementName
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
  get(name: AchievementName): Achievement
  /** Whether the player has the achievement. */
  isUnlocked(name: AchievementName): boolean
  /**
   * Unlocks an achievement and stores it, which shows Steam's popup. Unlocks in a burst share one store.
   * Offline it resolves at once, and Steam uploads later. Unlocking it again stores nothing, so a game may call this every frame.
   */
  unlock(name: AchievementName, options?: CallOptions): Promise<void>
  /** Locks an achievement again and stores that. Meant for testing. */
  clear(name: AchievementName, options?: CallOptions): Promise<void>
  /**
   * Shows Steam's "3 of 10" popup. It changes no stat and unlocks nothing.
   * Gives false where there is nothing to show: the achievement is unlocked, or `current` has reached `max`.
   */
  showProgress(name: AchievementName, current: number, max: number, options?: CallOptions): Promise<boolean>
  /** The range of the achievement's progress stat, or `null` if it has none. */
  getProgressLimits(name: AchievementName): ProgressLimits | null
  /** The icon for the achievement's present state, locked or unlocked. `null` if it has none. */
  getIcon(name: AchievementName, options?: CallOptions): Promise<Image | null>
  /** Another player's achievements, as Steam's servers have them. */
  listForUser(steamId: IdLike, options?: CallOptions): Promise<Achievement[]>
  /** How many players have each achievement, the most common first. Empty while Steam has no figures. */
  getGlobalPercentages(options?: CallOptions): Promise<AchievementRarity[]>
}

/** An average rate is a `'float'`. */
export type StatValueType = 'integer' | 'float'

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

export interface StoreFailure {
  /**
   * The name of Steam's result code. `'InvalidParam'` means that a stat broke one of its rules or was out of
   * date, and has the server's value again.
   */
  reason: string
}

export interface StatsEvents {
  /** Steam has taken the player's stats and achievements. Its servers can still reject them: see `storeFailed`. */
  stored: []
  /** Steam has rejected a store whose Promise had already settled. Read the stats again. */
  storeFailed: [event: StoreFailure]
}

/** Numbers that Steam keeps for each player. They can be read as soon as `init` returns. */
export interface Stats extends EventEmitter<StatsEvents> {
  /** The value of a stat, whether it is an integer, a float or an average rate. */
  get(name: StatName): number
  /** Whether a stat holds an integer or a float. */
  getType(name: StatName): StatValueType
  /** Changes a stat in memory; `store` or `shutdown` sends it. A float stat keeps 32 bits. */
  set(name: StatName, value: number): void
  /** Adds `amount` (default 1) to a stat, as `set` would, and gives the new value. */
  increment(name: StatName, amount?: number): number
  /**
   * Adds a stretch of play to an average-rate stat, and gives the new rate: `count` happened in `duration`,
   * which is in the unit of the stat's window.
   */
  updateAverageRate(name: StatName, count: number, duration: number): number
  /** Puts every stat back to its default, on Steam's servers too. Meant for testing. */
  reset(options?: ResetOptions & CallOptions): Promise<void>
  /**
   * Like `reset`, but blocks until the stats in memory are reset, and does not wait for Steam's servers.
   * If those refuse, `storeFailed` is emitted.
   */
  resetSync(options?: ResetOptions): void
  /** Another player's stats by name, as Steam's servers have them. */
  getForUser(steamId: IdLike, names: readonly StatName[], options?: CallOptions): Promise<Record<StatName, number>>
  /** A stat's total over all players, with its daily history on request. It must be aggregated in Steamworks. */
  getGlobal(name: StatName, options?: GlobalStatOptions & CallOptions): Promise<GlobalStat>
  /** How many people are playing the game now. */
  getPlayerCount(options?: CallOptions): Promise<number>
  /**
   * Sends the changed stats to Steam's servers. Call it at the end of a round or a level: Steam throttles it.
   * If nothing has changed since the last store, it does not ask Steam. Offline it resolves at once, and Steam uploads later.
   */
  store(options?: CallOptions): Promise<void>
}

/** `'ascending'` ranks the lowest score first, as for a lap time. */
export type LeaderboardSort = 'ascending' | 'descending' | 'unknown'

/** How Steam's own pages show a score. */
export type LeaderboardDisplay = 'numeric' | 'seconds' | 'milliseconds' | 'unknown'

export interface Leaderboard {
  name: LeaderboardName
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
  find(name: LeaderboardName, options?: CallOptions): Promise<Leaderboard | null>
  /** A board that must exist: like `find`, but a missing one is `NotFound`. */
  getInfo(name: LeaderboardName, options?: CallOptions): Promise<Leaderboard>
  /** A board, created if need be. One that exists keeps its own order and display. */
  findOrCreate(name: LeaderboardName, options?: CreateLeaderboardOptions & CallOptions): Promise<Leaderboard>
  /**
   * Posts the player's score, a 32-bit integer. Uploads are sent one after another, and Steam takes
   * ten in ten minutes; after that they fail with `RateLimitExceeded`.
   */
  uploadScore(name: LeaderboardName, score: number, options?: UploadScoreOptions & CallOptions): Promise<UploadedScore>
  /** The replay of an entry. `attachment` is the entry's field of that name. */
  downloadAttachment(attachment: IdLike, options?: ProgressOptions<TransferProgress>): Promise<Buffer>
  /**
   * Entries in order of rank; by default the top ten. Ranks that the board does not have are left out.
   * Around the player, the window slides at the ends of the board, and is empty if the player has no entry.
   */
  getEntries(name: LeaderboardName, options?: EntriesOptions & CallOptions): Promise<LeaderboardEntry[]>
}

export interface CloudListOptions {
  /**
   * Returns each name as Steam lists it, which is usually the case that the file was made with.
   * Default: false, for lower case.
   */
  keepCase?: boolean
}

export interface CloudFile {
  /** In lower case, unless `keepCase` was given. Steam ignores the case of names. */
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
   * Calls on one file take effect in the order that they were made. A write lands even if the game quits
   * without awaiting it.
   */
  write(name: string, data: Uint8Array | string, options?: CallOptions): Promise<void>
  /** Like `write`, but blocks, and throws if it fails. A quit handler can use it to learn the outcome. */
  writeSync(name: string, data: Uint8Array | string): void
  /**
   * Reads a whole file, as it is after all earlier calls and before all later ones.
   * A missing file is `NotFound`, and an empty one is an empty Buffer.
   */
  read(name: string, options?: CallOptions): Promise<Buffer>
  /** Like `read`, but blocks. */
  readSync(name: string): Buffer
  /** Every file that the player has for this app. */
  list(options?: CloudListOptions): CloudFile[]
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

/** The order of a search. Some also narrow it: `'acceptedForGame'`, `'notYetRated'` and those that name people. */
export type WorkshopRanking = 'votes' | 'newest' | 'acceptedForGame' | 'trend' | 'favoritedByFriends' | 'createdByFriends' | 'reports' | 'createdByFollowed' | 'notYetRated' | 'fewestVotes' | 'votesUp' | 'relevance' | 'subscriptions' | 'playtimeTrend' | 'playtime' | 'averagePlaytimeTrend' | 'averagePlaytime' | 'sessionsTrend' | 'sessions' | 'lastUpdated'

/** Both ends are included, and either can be left out. */
export interface WorkshopDateRange {
  from?: Date
  to?: Date
}

/** What a query looks for. `'items'` are ready-to-use and microtransaction ones. `'all'` is only for a user's lists. */
export type WorkshopContentType = 'items' | 'microtransactionItems' | 'readyToUseItems' | 'collections' | 'artwork' | 'videos' | 'screenshots' | 'guides' | 'webGuides' | 'integratedGuides' | 'usableInGame' | 'controllerBindings' | 'gameManagedItems' | 'all'

/** What costs Steam extra work, and so comes only on request. */
export interface WorkshopInclude {
  /** Whole descriptions. Without it, Steam cuts them at 255 bytes. Default: true for `getItem`, else false. */
  longDescription?: boolean
  metadata?: boolean
  keyValues?: boolean
  children?: boolean
  previews?: boolean
  statistics?: boolean
  /** Statistics, with the playtime of this many recent days. */
  playtimeDays?: number
}

export interface WorkshopSearchOptions {
  /** Default: `'relevance'` if there is a `text`, else `'votes'`. */
  ranking?: WorkshopRanking
  /** Words in the title or the description. */
  text?: string
  /** One of `requiredTags` is enough. */
  matchAnyTag?: boolean
  /** An item must have a tag from each group. */
  tagGroups?: readonly (readonly string[])[]
  keyValues?: Record<string, string>
  created?: WorkshopDateRange
  updated?: WorkshopDateRange
  /** How far back a ranking by trend looks. */
  trendDays?: number
  /** Default: `'items'`. */
  type?: WorkshopContentType
  /** An item must have all of these. */
  requiredTags?: readonly string[]
  excludedTags?: readonly string[]
  /** The app that the items are for. Default: this one. */
  consumerAppId?: number
  /** The app that made them, such as an editor. One of the two apps must be this one. */
  creatorAppId?: number
  /** Jumps to a page of 50, from 1. */
  page?: number
  /** The `nextCursor` of the page before. It takes the place of `page`. */
  cursor?: string
  include?: WorkshopInclude
  /** Steam's name for the language of titles and descriptions, such as `'german'`. Default: English. */
  language?: string
  /** Lets Steam answer from its cache, if that is no older. */
  maxAgeSeconds?: number
}

/** `'community'` is the ordinary item, which players subscribe to. */
export type WorkshopItemType = 'community' | 'microtransaction' | 'collection' | 'art' | 'video' | 'screenshot' | 'game' | 'software' | 'concept' | 'webGuide' | 'integratedGuide' | 'merch' | 'controllerBinding' | 'steamworksAccessInvite' | 'steamVideo' | 'gameManaged' | 'clip' | 'unknown'

export type WorkshopVisibility = 'public' | 'friendsOnly' | 'private' | 'unlisted' | 'unknown'

/** A kind of mature content. */
export type WorkshopContentDescriptor = 'nudityOrSexualContent' | 'frequentViolenceOrGore' | 'adultOnlySexualContent' | 'gratuitousSexualContent' | 'anyMatureContent' | 'unknown'

/** A range of the game's Steam branches. `null` leaves that end open. */
export interface WorkshopGameVersions {
  minBranch: string | null
  maxBranch: string | null
}

export type WorkshopPreviewType = 'image' | 'youtube' | 'sketchfab' | 'cubeMap' | 'latLongMap' | 'clip' | 'unknown'

export interface WorkshopPreview {
  type: WorkshopPreviewType
  /** The address of an image, or the id of a video or a model. */
  source: string
  fileName: string | null
}

/** A figure that Steam did not give is `null`. */
export interface WorkshopStatistics {
  subscriptions: number | null
  favorites: number | null
  followers: number | null
  /** Everyone who has ever subscribed. */
  uniqueSubscriptions: number | null
  uniqueFavorites: number | null
  uniqueFollowers: number | null
  uniqueViews: number | null
  reportScore: number | null
  comments: number | null
  secondsPlayed: number | null
  sessions: number | null
  /** Within `include.playtimeDays`. */
  recentSecondsPlayed: number | null
  recentSessions: number | null
}

/** From `metadata` on, a field is `null` unless the query's `include` asked for it. */
export interface WorkshopItem {
  itemId: string
  type: WorkshopItemType
  title: string
  description: string
  /**
   * True if the description fills all the room that Steam had for it, or stopped inside a character, so that its end may be missing.
   * Do not publish it back: fetch the whole text with `getItem` first.
   */
  descriptionTruncated: boolean
  ownerId: string
  creatorAppId: number
  consumerAppId: number
  createdAt: Date
  updatedAt: Date
  /** When it was put on the user's list that was asked for. */
  addedAt: Date | null
  visibility: WorkshopVisibility
  banned: boolean
  acceptedForGame: boolean
  tags: string[]
  /** The name to show for each tag, in the query's language. */
  tagNames: Record<string, string>
  /** The address of a video or a website. */
  url: string | null
  previewUrl: string | null
  /** Of its files, in bytes. */
  size: number
  votesUp: number
  votesDown: number
  /** From 0 to 1. */
  score: number
  contentDescriptors: WorkshopContentDescriptor[]
  gameVersions: WorkshopGameVersions[]
  metadata: string | null
  /** A key can have several values. */
  keyValues: Record<string, string[]> | null
  /** The items of a collection, or those that this item depends on. */
  children: string[] | null
  /** Those beside `previewUrl`. */
  previews: WorkshopPreview[] | null
  statistics: WorkshopStatistics | null
}

export interface WorkshopPage {
  /** Up to 50. */
  items: WorkshopItem[]
  /** Over all pages. */
  total: number
  /** Pass it as `cursor` for the next page, which may turn out empty. `null` at the end. */
  nextCursor: string | null
}

/** Of another player, Steam shows only `'published'` and `'favorited'`. */
export type WorkshopUserList = 'published' | 'votedOn' | 'votedUp' | 'votedDown' | 'willVoteLater' | 'favorited' | 'subscribed' | 'played' | 'followed'

export type WorkshopUserListSort = 'newest' | 'oldest' | 'title' | 'lastUpdated' | 'lastSubscribed' | 'votes' | 'forModeration'

export interface WorkshopUserItemsOptions {
  /** Default: the player. */
  steamId?: IdLike
  /** Default: `'published'`. */
  list?: WorkshopUserList
  /** Default: `'newest'`. */
  sort?: WorkshopUserListSort
  /** Default: `'items'`. */
  type?: WorkshopContentType
  /** An item must have all of these. */
  requiredTags?: readonly string[]
  excludedTags?: readonly string[]
  /** The app that the items are for. Default: this one. */
  consumerAppId?: number
  /** The app that made them, such as an editor. One of the two apps must be this one. */
  creatorAppId?: number
  /** Jumps to a page of 50, from 1. */
  page?: number
  /** The `nextCursor` of the page before. It takes the place of `page`. */
  cursor?: string
  include?: WorkshopInclude
  /** Steam's name for the language of titles and descriptions, such as `'german'`. Default: English. */
  language?: string
  /** Lets Steam answer from its cache, if that is no older. */
  maxAgeSeconds?: number
}

export interface WorkshopDetailsOptions {
  include?: WorkshopInclude
  /** Steam's name for the language of titles and descriptions, such as `'german'`. Default: English. */
  language?: string
  /** Lets Steam answer from its cache, if that is no older. */
  maxAgeSeconds?: number
}

export interface SubscribedItemsOptions {
  includeDisabled?: boolean
}

/** An item as this computer has it. */
export interface WorkshopItemState {
  itemId: string
  subscribed: boolean
  /** Its files are there, though they may be out of date. */
  installed: boolean
  /** Also true before the first install. */
  needsUpdate: boolean
  downloading: boolean
  downloadPending: boolean
  /** Switched off on this computer. */
  disabled: boolean
  /** Made with Steam's older API: `folder` is then the path of its one file. */
  legacy: boolean
  /** `null` until it is installed, as are `size` and `updatedAt`. */
  folder: string | null
  size: number | null
  updatedAt: Date | null
}

export interface WorkshopDownloadOptions {
  /** Pauses Steam's other downloads until this one is done. Default: false. */
  highPriority?: boolean
}

export type WorkshopDownloadPhase = 'pending' | 'downloading' | 'done'

export interface WorkshopDownloadProgress {
  phase: WorkshopDownloadPhase
  bytes: number
  /** 0 until Steam knows it. */
  totalBytes: number
  /** From 0 to 1, and never NaN. */
  fraction: number
}

export type WorkshopVote = 'up' | 'down'

export type WorkshopVoteState = 'up' | 'down' | 'skipped'

export interface WorkshopEula {
  version: number
  accepted: boolean
  /** The player has yet to answer this version. */
  needsAction: boolean
  answeredAt: Date | null
}

export interface WorkshopTranslation {
  title?: string
  description?: string
}

export interface WorkshopPreviewFile {
  /** The path of an image under 1 MB. */
  file: string
  /** `'image'`, `'cubeMap'` or `'latLongMap'`. Default: `'image'`. */
  type?: Exclude<WorkshopPreviewType, 'unknown'>
}

export interface WorkshopPreviewVideo {
  youtubeId: string
}

/** A range of the game's Steam branches. An end that is left out is open. */
export interface WorkshopBranchRange {
  minBranch?: string
  maxBranch?: string
}

/** What is left out stays as it is. A list or `keyValues` replaces all that the item had. */
export interface WorkshopItemChanges {
  /** The item to update. Without it, a new one is created. */
  itemId?: IdLike
  /** The app that the item is for, if this one is its editor. Default: this one. */
  consumerAppId?: number
  /** Of a new item. Default: `'community'`. */
  type?: Exclude<WorkshopItemType, 'unknown'>
  /** Up to 128 bytes. */
  title?: string
  /** Under 8,000 bytes. */
  description?: string
  /** Of `title` and `description`, by Steam's name. Default: `'english'`. */
  language?: string
  /** The texts in more languages, such as `{ german: { title } }`. Other languages stay as they are. */
  translations?: Record<string, WorkshopTranslation>
  /** Without commas, and 1,024 bytes in all. */
  tags?: readonly string[]
  /** Up to 100 values. A key has only ASCII letters, digits and `_`. */
  keyValues?: Record<string, string | readonly string[]>
  /** The game's own text, under 5,000 bytes. */
  metadata?: string
  /** A new item is private until this says otherwise. */
  visibility?: Exclude<WorkshopVisibility, 'unknown'>
  /** The folder whose files become the item's. */
  contentFolder?: string
  /** The path of the main image, under 1 MB. */
  previewFile?: string
  /** More images and videos. */
  previews?: readonly (WorkshopPreviewFile | WorkshopPreviewVideo)[]
  contentDescriptors?: readonly Exclude<WorkshopContentDescriptor, 'unknown'>[]
  /** The items that this one depends on, or those of a collection. */
  children?: readonly IdLike[]
  /** The apps, usually DLC, that it needs. */
  appDependencies?: readonly number[]
  /** The versions of the game that the new `contentFolder` works with. */
  gameVersions?: WorkshopBranchRange
  changeNote?: string
}

export interface PublishedWorkshopItem {
  itemId: string
  /** The item stays hidden until the player accepts the Workshop's legal agreement. Open `url` for that. */
  needsLegalAgreement: boolean
  /** The item's page, for the overlay's browser. */
  url: string
}

export type WorkshopUploadPhase = 'creating' | 'preparingConfig' | 'preparingContent' | 'uploadingContent' | 'uploadingPreview' | 'committing' | 'done'

export interface WorkshopUploadProgress {
  phase: WorkshopUploadPhase
  /** `null` while the item is being created. */
  itemId: string | null
  /** Of this phase. */
  bytes: number
  /** 0 in a phase that moves no bytes. */
  totalBytes: number
  /** Of this phase, from 0 to 1, and never NaN. */
  fraction: number
}

export interface CreateWorkshopItemOptions {
  /** The app that the item is for. Default: this one. */
  consumerAppId?: number
  /** Default: `'community'`. */
  type?: Exclude<WorkshopItemType, 'unknown'>
}

export interface WorkshopItemEvent {
  itemId: string
}

export interface WorkshopDownloadResult {
  itemId: string
  /** The name of Steam's result, such as `'DiskFull'`. `null` on success. */
  error: string | null
}

export interface WorkshopEvents {
  /** The player has subscribed to one of this app's items, in the game or outside it. */
  subscribed: [event: WorkshopItemEvent]
  /** The player has unsubscribed from one of this app's items. */
  unsubscribed: [event: WorkshopItemEvent]
  /** `getSubscribedItems` has a new answer. */
  subscriptionsChanged: []
  /** An item of this app has been installed or updated. */
  installed: [event: WorkshopItemEvent]
  /** A download of one of this app's items has ended, well or badly. */
  downloadFinished: [event: WorkshopDownloadResult]
}

/** The Steam Workshop: finding, installing and publishing what players make. */
export interface Workshop extends EventEmitter<WorkshopEvents> {
  /** One page of the items that match. `iterateSearch` goes through all pages. */
  search(options?: WorkshopSearchOptions & CallOptions): Promise<WorkshopPage>
  /** How many items match, without fetching any. */
  count(options?: WorkshopSearchOptions & CallOptions): Promise<number>
  /** One page of a player's list, by default of what this player has published. */
  getUserItems(options?: WorkshopUserItemsOptions & CallOptions): Promise<WorkshopPage>
  /** Any number of items, in the order of their ids. Those that are deleted or hidden are left out. */
  getItems(itemIds: readonly IdLike[], options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem[]>
  /** One item with its whole description, or `null` if the item is deleted or hidden. */
  getItem(itemId: IdLike, options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem | null>
  /** Subscribes the player. Steam then installs the item by itself; `download` waits for that. */
  subscribe(itemId: IdLike, options?: CallOptions): Promise<void>
  /** Unsubscribes the player. Steam removes the files once the game has ended. */
  unsubscribe(itemId: IdLike, options?: CallOptions): Promise<void>
  /** The items that the player subscribes to, in their load order. */
  getSubscribedItems(options?: SubscribedItemsOptions): WorkshopItemState[]
  /** Sets the order of `getSubscribedItems`. Items that are left out follow, by when they were subscribed to. */
  setLoadOrder(itemIds: readonly IdLike[]): void
  /** Switches subscribed items off on this computer, or on again. */
  setDisabled(itemIds: readonly IdLike[], disabled: boolean): void
  /** The items whose files are on this computer, subscribed to or not. */
  getDownloadedItems(): WorkshopItemState[]
  /** An item's state on this computer. All is false for one that Steam does not track. */
  getState(itemId: IdLike): WorkshopItemState
  /** Installs or updates an item, subscribed to or not, and gives its folder. Leave the files alone meanwhile. */
  download(itemId: IdLike, options?: WorkshopDownloadOptions & ProgressOptions<WorkshopDownloadProgress>): Promise<string>
  /** How far an item's download has got, whoever began it. `null` if there is none. */
  getDownloadProgress(itemId: IdLike): WorkshopDownloadProgress | null
  /** Holds all Workshop downloads, as during a match, until it is undone or the game ends. */
  setDownloadsSuspended(suspended: boolean): void
  /** Lets Steam remove the files of an item that was downloaded without a subscription. */
  markUnused(itemId: IdLike): void
  /** Casts the player's vote on an item, in place of any earlier one. */
  vote(itemId: IdLike, vote: WorkshopVote, options?: CallOptions): Promise<void>
  /** The player's vote on an item, or `null`. */
  getVote(itemId: IdLike, options?: CallOptions): Promise<WorkshopVoteState | null>
  /** Puts an item among the player's favourites. */
  addFavorite(itemId: IdLike, options?: CallOptions): Promise<void>
  /** Takes an item out of the player's favourites. */
  removeFavorite(itemId: IdLike, options?: CallOptions): Promise<void>
  /** Counts the time from now as played with these items, until it is stopped or the game ends. */
  startPlaytimeTracking(itemIds: readonly IdLike[], options?: CallOptions): Promise<void>
  /** Stops counting playtime for these items, or for all. */
  stopPlaytimeTracking(itemIds?: readonly IdLike[], options?: CallOptions): Promise<void>
  /** The content descriptors in the player's Steam Community preferences. */
  getContentPreferences(): WorkshopContentDescriptor[]
  /** Whether the player has accepted the app's own Workshop EULA. Steam's legal agreement is another: see `publish`. */
  getEulaStatus(options?: CallOptions): Promise<WorkshopEula>
  /** Shows the app's own Workshop EULA in the overlay. */
  showEula(): void
  /**
   * Creates an item or updates one. If it fails once the item exists, `error.details.itemId` has the id: pass
   * that to the next try, so as to make no duplicate. Steam cannot cancel an upload, so an aborted one goes on.
   */
  publish(item?: WorkshopItemChanges, options?: ProgressOptions<WorkshopUploadProgress>): Promise<PublishedWorkshopItem>
  /**
   * Creates an empty item, for a game that needs the id before the first upload. Pass the id to `publish`.
   * Each call makes another item.
   */
  create(options?: CreateWorkshopItemOptions & CallOptions): Promise<PublishedWorkshopItem>
  /** Deletes one of the player's items for good, without asking. */
  delete(itemId: IdLike, options?: CallOptions): Promise<void>
  /** The apps, usually DLC, that an item says it needs. The items that it needs are its `children`. */
  getAppDependencies(itemId: IdLike, options?: CallOptions): Promise<number[]>
}

export interface InputInitOptions {
  /** The path of the game's action manifest. Without it, Steam uses the one that is set in Steamworks. */
  manifest?: string
  /** The buttons that `poll` reads. Default: all in `manifest`. */
  digital?: readonly DigitalActionName[]
  /** The sticks, triggers and mouse actions that `poll` reads. Default: all in `manifest`. */
  analog?: readonly AnalogActionName[]
}

/** `'pending'` until Steam has answered. `'refused'` is normal until a controller has been used. */
export type ManifestStatus = 'pending' | 'accepted' | 'refused'

export type ControllerType = 'steamController' | 'steamDeck' | 'xbox360' | 'xboxOne' | 'ps3' | 'ps4' | 'ps5' | 'switchPro' | 'joyConPair' | 'joyCon' | 'mobileTouch' | 'generic' | 'unknown'

/** All false while the action is outside the current set. */
export interface DigitalActionState {
  down: boolean
  /** It went down since the last poll. */
  pressed: boolean
  /** It came up since the last poll. */
  released: boolean
}

/** A stick is -1 to 1 with y up, a trigger 0 to 1 in x, and a mouse action its movement. 0 outside the current set. */
export interface AnalogActionState {
  x: number
  y: number
}

export interface PolledController {
  /** It stays the same when the controller is plugged in again. */
  id: string
  type: ControllerType
  digital: Record<DigitalActionName, DigitalActionState>
  analog: Record<AnalogActionName, AnalogActionState>
}

/** The `major_revision` and `minor_revision` of the manifest that a layout was made for. */
export interface BindingRevision {
  major: number
  minor: number
}

export interface ControllerInfo {
  id: string
  type: ControllerType
  /** The XInput slot in which Steam emulates it, if any. */
  gamepadIndex: number | null
  /** For a controller on a Remote Play device. */
  remotePlaySessionId: number | null
  /** `null` until its layout has loaded. */
  bindingRevision: BindingRevision | null
}

export interface MotionQuaternion {
  x: number
  y: number
  z: number
  w: number
}

export interface MotionVector {
  x: number
  y: number
  z: number
}

export interface ControllerMotion {
  /** Since the controller woke up. It drifts. */
  rotation: MotionQuaternion
  /** ±32,767 is ±2 g. x is to the right, y forward and z up. */
  acceleration: MotionVector
  /** ±32,767 is ±2,000 degrees a second. x is pitch, y roll and z yaw. */
  angularVelocity: MotionVector
}

/** The kinds of controller that Steam Input takes over in this session. */
export interface EnabledControllers {
  playstation: boolean
  xbox: boolean
  generic: boolean
  switch: boolean
}

export interface OriginOptions {
  /** The action set to look in. Default: the controller's layers, then its current set. */
  set?: ActionSetName
}

/** A physical control of one kind of controller. */
export interface InputOrigin {
  /** For `getGlyph`. It works for controllers that are newer than this package too. */
  id: number
  /** Valve's name, such as `'PS5_Triangle'`, or `'unknown'`. */
  name: string
  /** For the player, in Steam's language. */
  label: string
}

export type GamepadControl = 'a' | 'b' | 'x' | 'y' | 'leftBumper' | 'rightBumper' | 'leftTrigger' | 'rightTrigger' | 'view' | 'menu' | 'leftStick' | 'rightStick' | 'leftStickClick' | 'rightStickClick' | 'up' | 'down' | 'left' | 'right'

export type GlyphFormat = 'png' | 'svg'

/** 32, 128 or 256 pixels. */
export type GlyphSize = 'small' | 'medium' | 'large'

/** White on nothing, black on white, or white on black. */
export type GlyphStyle = 'knockout' | 'light' | 'dark'

export interface GlyphOptions {
  /** Default: `'png'`. */
  format?: GlyphFormat
  /** Of a PNG. Default: `'medium'`. */
  size?: GlyphSize
  /** Default: `'knockout'`. */
  style?: GlyphStyle
  /** Draws the face buttons without their colours. */
  neutral?: boolean
  /** Fills the face buttons. */
  solid?: boolean
}

export interface Glyph {
  /** The file, in Steam's folder. */
  path: string
  /** The same picture for an `<img>`, since a page cannot load that file. */
  dataUrl: string
}

/** Each strength is from 0 to 1. Default: 0. */
export interface RumbleOptions {
  /** The heavy motor. */
  left?: number
  /** The light motor. */
  right?: number
  /** On Xbox controllers. */
  leftTrigger?: number
  rightTrigger?: number
  /** Default: until the next call. */
  durationMs?: number
}

export type HapticSide = 'left' | 'right' | 'both'

export interface HapticOptions {
  /** Default: `'both'`. */
  side?: HapticSide
  /** 0 to 255, as Steam takes it. Valve does not document the scale. */
  intensity: number
  /** -128 to 127. Default: 0. */
  gainDb?: number
}

export interface HapticPulseOptions {
  /** Default: `'both'`. */
  side?: HapticSide
  /** Of each pulse, up to 65,535. */
  onMicroseconds: number
  /** Between pulses. Default: as long as a pulse. */
  offMicroseconds?: number
  /** Default: 1. */
  count?: number
}

/** Each from 0 to 255. */
export interface LedColor {
  red: number
  green: number
  blue: number
}

/**
 * Which fields each mode needs:
 * - `'feedback'`: `start`, `strength`
 * - `'weapon'`: `start` (2 to 7), `end` (up to 8), `strength`
 * - `'vibration'`: `start`, `strength`, `frequency`
 * - `'multiFeedback'`: `strengths`
 * - `'slope'`: `start`, `end`, `strength` and `endStrength` (both from 1)
 * - `'multiVibration'`: `frequency`, `strengths`
 */
export type TriggerEffectMode = 'off' | 'feedback' | 'weapon' | 'vibration' | 'multiFeedback' | 'slope' | 'multiVibration'

export interface TriggerEffect {
  mode: TriggerEffectMode
  /** A position on the trigger's way, from 0 to 9. */
  start?: number
  /** A position after `start`. */
  end?: number
  /** 0 to 8. */
  strength?: number
  endStrength?: number
  /** One for each of the ten positions. */
  strengths?: readonly number[]
  /** In hertz, up to 255. */
  frequency?: number
}

/** A trigger that is left out keeps its effect. */
export interface TriggerEffects {
  left?: TriggerEffect
  right?: TriggerEffect
}

export interface ControllerConnection {
  id: string
  type: ControllerType
}

export interface ControllerDisconnection {
  id: string
}

export interface ControllerConfiguration {
  id: string
  /** The Steam id of whoever made the layout. */
  creatorId: string | null
  bindingRevision: BindingRevision
  /** Whether it binds any of the game's actions. */
  usesActions: boolean
  /** Whether it emulates a gamepad. */
  usesGamepad: boolean
}

export interface GamepadIndexChange {
  id: string
  type: ControllerType
  index: number | null
  previousIndex: number | null
}

export interface InputEvents {
  /** A controller was plugged in, or was there at `init`. */
  connected: [event: ControllerConnection]
  /** A controller was unplugged. It is no longer polled, so what it held gets no `released`. */
  disconnected: [event: ControllerDisconnection]
  /** A controller's layout was loaded or changed, so its origins may differ. It also comes when focus returns. */
  configurationLoaded: [event: ControllerConfiguration]
  /** A controller took another XInput slot. On Linux and macOS, all running games share the slots. */
  gamepadIndexChanged: [event: GamepadIndexChange]
}

/** Steam Input: the game names its actions, and the player binds them to any controller. Call `init` first. */
export interface Input extends EventEmitter<InputEvents> {
  /**
   * Turns Steam Input on. Called again, it changes the actions. An action that the manifest lacks is `NotFound`.
   *
   * Steam refuses a manifest until a controller has been used. Steam Input stays on, and gets the manifest when one connects.
   */
  init(options?: InputInitOptions): void
  /** Turns Steam Input off, until the next `init`. The client's `shutdown` does it too. */
  shutdown(): void
  /**
   * Whether Steam has taken the manifest that `init` was given, or `null` if it was given none.
   * If it stays `'refused'` with a controller connected, check that the files in its `configurations` exist.
   */
  getManifestStatus(): ManifestStatus | null
  /**
   * Every controller with the state of each action. Call it once a frame.
   *
   * Without a `manifest`, a wrong name may show only when a controller's layout loads. That poll throws
   * `NotFound`, and later ones read the action as idle.
   */
  poll(): PolledController[]
  /**
   * Whether one button is down. The action need not have been named to `init`. While the game polls, this is
   * the state at the last `poll()`. A controller that is not plugged in reads as idle.
   */
  isActionDown(id: IdLike, action: DigitalActionName): boolean
  /**
   * The position of one stick or trigger. The action need not have been named to `init`. While the game polls,
   * this is the state at the last `poll()`. For a mouse action, poll once a frame, or movement is lost.
   */
  getActionVector(id: IdLike, action: AnalogActionName): AnalogActionState
  /** The controllers that are plugged in. */
  getControllers(): ControllerInfo[]
  /** The controller behind an emulated XInput gamepad, or `null` if Steam Input does not drive that slot. */
  getControllerForGamepad(index: number): ControllerInfo | null
  /** The gyroscope and accelerometer as of the last poll, or `null` if the controller is not plugged in. */
  getMotion(id: IdLike): ControllerMotion | null
  /** Stops a mouse action that rolls on like a trackball. */
  stopMomentum(id: IdLike, action: AnalogActionName): void
  /** Opens Steam's screen for changing a controller's layout. */
  showBindingPanel(id: IdLike): void
  /** Which controllers Steam Input handles, by the game's settings and the player's. */
  getEnabledTypes(): EnabledControllers
  /**
   * Switches a controller to a set of actions, and drops its layers if the set is a new one.
   * Without an id it holds for all controllers, those that come later too.
   */
  activateSet(name: ActionSetName, id?: IdLike): void
  /** Lays a layer over the current set, for one controller or for all. */
  activateLayer(name: ActionLayerName, id?: IdLike): void
  /** Takes a layer away, for one controller or for all. */
  deactivateLayer(name: ActionLayerName, id?: IdLike): void
  /** Takes every layer away, for one controller or for all. */
  deactivateAllLayers(id?: IdLike): void
  /** A controller's current set. `null` if it has none, or one that neither `manifest` nor the game has named. */
  getActiveSet(id: IdLike): ActionSetName | null
  /** A controller's active layers that `manifest` or the game has named, the topmost last. */
  getActiveLayers(id: IdLike): ActionLayerName[]
  /** The controls that the player has bound to an action. Empty if it is unbound, or no layout has loaded. */
  getOrigins(id: IdLike, action: ActionName, options?: OriginOptions): InputOrigin[]
  /** The control in the place of an Xbox one, for a game that reads an emulated gamepad. It ignores the layout. */
  getGamepadOrigin(id: IdLike, control: GamepadControl): InputOrigin | null
  /**
   * The nearest control on another kind of controller, for a game with its own art.
   * Without a type, the nearest that this package has a name for.
   */
  translateOrigin(origin: number, to?: Exclude<ControllerType, 'unknown'>): InputOrigin | null
  /** An action's title in Steam's language, or `null` until a layout has loaded. */
  getActionTitle(action: ActionName): string | null
  /** Steam's picture of a control, by the `id` of an origin. */
  getGlyph(origin: number, options?: GlyphOptions & CallOptions): Promise<Glyph>
  /** Sets the motors. With no options it stops them. A strength above 1 counts as 1, and one below 0 as 0. */
  rumble(id: IdLike, options?: RumbleOptions): void
  /** One tick of the trackpads of a Steam Deck or Steam Controller. */
  playHaptic(id: IdLike, options: HapticOptions): void
  /** A train of pulses on the trackpads, which can sound as a tone. */
  playHapticPulse(id: IdLike, options: HapticPulseOptions): void
  /** Colours the controller's light. `null` gives it the player's own colour back, as Steam does at exit. */
  setLedColor(id: IdLike, color?: LedColor): void
  /** Makes the triggers of a DualSense resist or vibrate. Other controllers ignore it. */
  setTriggerEffects(id: IdLike, effects?: TriggerEffects): void
}

/** `'invisible'` is only ever the player's own: others who hide are `'offline'`. */
export type PersonaState = 'offline' | 'online' | 'busy' | 'away' | 'snooze' | 'lookingToTrade' | 'lookingToPlay' | 'invisible' | 'unknown'

/** What someone is to the player. `'ignored'` is Steam's lasting block; `'blocked'` only dismisses a friend request. */
export type FriendRelationship = 'none' | 'friend' | 'requestReceived' | 'requestSent' | 'blocked' | 'ignored' | 'ignoredFriend' | 'unknown'

export interface FriendListOptions {
  /** One, or any of several. Default: `'friend'`. */
  relationship?: Exclude<FriendRelationship, 'unknown'> | readonly Exclude<FriendRelationship, 'unknown'>[]
}

export interface FriendGame {
  /** 0 for a game from outside Steam. */
  appId: number
  lobbyId: string | null
  server: string | null
}

export interface Friend {
  steamId: string
  /** `null` until Steam knows it; `getName` fetches it. It can be any text, so never use it as markup. */
  name: string | null
  /** What the player calls them. */
  nickname: string | null
  state: PersonaState
  /** 0 until Steam knows it. */
  level: number
  relationship: FriendRelationship
  /** What they are playing now. */
  game: FriendGame | null
}

export interface RecentPlayer {
  steamId: string
  appId: number
  playedAt: Date | null
}

/** 32, 64 and 184 pixels square. */
export type AvatarSize = 'small' | 'medium' | 'large'

export interface AvatarOptions {
  /** Default: `'medium'`. */
  size?: AvatarSize
}

/** A category that the player has made in their friends list. */
export interface FriendGroup {
  name: string
  members: string[]
}

/** A group in the Steam Community. */
export interface SteamGroup {
  groupId: string
  name: string
  /** Its abbreviation. */
  tag: string
  public: boolean
  /** Whether it is a game's official group. */
  official: boolean
}

export interface SteamGroupOfficers {
  ownerId: string
  /** With the owner. */
  officers: string[]
}

/** Counts of members. */
export interface SteamGroupActivity {
  online: number
  inGame: number
  chatting: number
}

export type ProfileItemType = 'animatedAvatar' | 'avatarFrame' | 'profileModifier' | 'profileBackground' | 'miniProfileBackground'

export interface ProfileItem {
  type: ProfileItemType
  title: string | null
  description: string | null
  /** The game that it comes from. */
  appId: number
  smallImageUrl: string | null
  largeImageUrl: string | null
  webmUrl: string | null
  mp4Url: string | null
}

/** Which fields of a `Friend` have changed, and whether the avatar has. */
export interface FriendChanges {
  name: boolean
  nickname: boolean
  state: boolean
  level: boolean
  relationship: boolean
  game: boolean
  avatar: boolean
}

export interface FriendChange {
  steamId: string
  changed: FriendChanges
}

export interface RichPresenceChange {
  steamId: string
  appId: number
}

export interface GameJoinRequest {
  /** The friend's `connect` key or the invite's string. Someone else wrote it, so check it before use. */
  connect: string
  /** The friend, unless the request came on the command line. */
  steamId: string | null
}

/** A game server that the player wants to join. */
export interface ServerJoinRequest {
  /** A host and a port, such as `'192.0.2.1:27015'`. */
  address: string
  password: string | null
}

export interface FriendMessage {
  steamId: string
  /** It can be any text, so never use it as markup. */
  text: string
}

export interface ProfileItemsChange {
  steamId: string
}

export interface FriendsEvents {
  /** Something about a player has changed, or has become known. `get` has the new values. */
  changed: [event: FriendChange]
  /** Someone's rich presence has changed, or has been downloaded. */
  richPresenceChanged: [event: RichPresenceChange]
  /**
   * The player has accepted an invite or chosen "Join game", now or to start the game. It waits for a listener.
   * A request that holds `+connect_lobby <id>` goes to `lobbies` instead.
   */
  joinRequested: [event: GameJoinRequest]
  /**
   * The player has chosen to join the game server that a friend is on. It waits for a listener.
   * The `joinRequested` event of `servers` has these requests too, and also one that started the game.
   */
  serverJoinRequested: [event: ServerJoinRequest]
  /** A friend has written to the player in Steam's chat. Steam passes these on only while there is a listener. */
  message: [event: FriendMessage]
  /** Someone has equipped other profile items. */
  profileItemsChanged: [event: ProfileItemsChange]
}

/** The player's profile and friends, Steam groups, rich presence and invites. */
export interface Friends extends EventEmitter<FriendsEvents> {
  /** The name that the player goes by. It can be any text, so never use it as markup. */
  getPersonaName(): string
  /** The status that the player has chosen in Steam. */
  getPersonaState(): PersonaState
  /** The player's friends, or those with another relationship. Offline, it fails with `NoConnection`. */
  list(options?: FriendListOptions): Friend[]
  /** What Steam knows of any player just now. It knows friends, and soon those in the same lobby. */
  get(steamId: IdLike): Friend
  /** Any player's name, fetched if Steam lacks it. It can be any text, so never use it as markup. */
  getName(steamId: IdLike, options?: CallOptions): Promise<string>
  /** The names that Steam remembers a player by, the latest first. */
  getNameHistory(steamId: IdLike): string[]
  /** Those whom the player has recently played with, in any game. */
  listRecentPlayers(): RecentPlayer[]
  /** Puts someone on the player's "recently played with" list. */
  setPlayedWith(steamId: IdLike): void
  /** Any player's avatar, fetched if Steam lacks it, or `null` if they have none. */
  getAvatar(steamId: IdLike, options?: AvatarOptions & CallOptions): Promise<Image | null>
  /**
   * Returns an avatar that Steam has at hand, as it usually has a friend's. Returns `null` if the player has none,
   * or if Steam must download it first. It blocks while Steam copies the pixels, so prefer `getAvatar`.
   */
  getAvatarSync(steamId: IdLike, options?: AvatarOptions): Image | null
  /**
   * Sets the given keys of the player's rich presence and keeps the others. `null` or `''` deletes a key.
   * `steam_display` names the localisation token that friends see, and `connect` lets them join.
   * Steam keeps 30 keys of under 64 bytes, with values of under 256.
   */
  setRichPresence(presence: Record<string, string | number | null>): void
  /** Deletes all of the player's rich presence. */
  clearRichPresence(): void
  /** The rich presence of the player, or of a friend who is in this game. For others, see `fetchRichPresence`. */
  getRichPresence(steamId: IdLike): Record<string, string>
  /** Downloads the rich presence of someone who need not be a friend, such as a member of the same lobby. */
  fetchRichPresence(steamId: IdLike, options?: CallOptions): Promise<Record<string, string>>
  /** Invites a friend to the game. If they accept, their game gets `connect` in `joinRequested`. */
  inviteToGame(steamId: IdLike, connect: string): void
  /** The categories of the player's friends list. */
  listFriendGroups(): FriendGroup[]
  /** The Steam groups that the player is a member of. */
  listGroups(): SteamGroup[]
  /** The members that Steam knows of, in one of the player's Steam groups. It does not list large groups. */
  getGroupMembers(groupId: IdLike): string[]
  /** Who runs one of the player's Steam groups. */
  getGroupOfficers(groupId: IdLike, options?: CallOptions): Promise<SteamGroupOfficers>
  /** How many members of any Steam group are about. */
  getGroupActivity(groupId: IdLike, options?: CallOptions): Promise<SteamGroupActivity>
  /** How many people follow a player in the Steam Community. */
  getFollowerCount(steamId: IdLike, options?: CallOptions): Promise<number>
  /** Whether the player follows someone. */
  isFollowing(steamId: IdLike, options?: CallOptions): Promise<boolean>
  /** Everyone whom the player follows. */
  listFollowing(options?: CallOptions): Promise<string[]>
  /** Sends a friend a message in Steam's chat, in the player's name. */
  sendMessage(steamId: IdLike, text: string): void
  /** The animated avatar, frame and backgrounds that any player has equipped. */
  getProfileItems(steamId: IdLike, options?: CallOptions): Promise<ProfileItem[]>
}

/**
 * `'private'` is for the invited, and `'friendsOnly'` for friends too. Searches find `'public'` lobbies,
 * and `'invisible'` ones, which friends do not see.
 */
export type LobbyType = 'private' | 'friendsOnly' | 'public' | 'invisible'

export interface CreateLobbyOptions {
  /** Default: `'friendsOnly'`. */
  type?: LobbyType
  /** From 1 to 250, with the player. */
  maxMembers: number
  /** As for `setData`. */
  data?: Record<string, string | number | null>
}

/** A lobby as it was when Steam answered. */
export interface Lobby {
  lobbyId: string
  memberCount: number
  /** `null` if Steam does not say. */
  maxMembers: number | null
  data: Record<string, string>
}

/** How the lobby's value must compare with the filter's. */
export type LobbyComparison = 'equal' | 'notEqual' | 'less' | 'lessOrEqual' | 'greater' | 'greaterOrEqual'

export interface LobbyFilter {
  key: string
  /** A string is compared as text, and an integer as a number. */
  value: string | number
  /** Default: `'equal'`. */
  comparison?: LobbyComparison
}

export interface LobbyNearFilter {
  key: string
  value: number
}

/** The same region, nearby regions too, half the globe, or all of it. */
export type LobbyDistance = 'close' | 'nearby' | 'far' | 'worldwide'

export interface LobbySearchOptions {
  /** Conditions on the lobby's data, which must all hold. */
  filters?: readonly LobbyFilter[]
  /** Sorts by how near the lobby's values are to these, the first weighing most. It leaves no lobby out. */
  near?: readonly LobbyNearFilter[]
  /** How many places must be free. Default: 1. */
  slotsAvailable?: number
  /** Default: `'nearby'`. */
  distance?: LobbyDistance
  /** Default: 50, which is also the most that Steam gives. */
  maxResults?: number
}

export interface LobbyGameServer {
  lobbyId: string
  steamId: string | null
  address: string | null
}

/** One of the two, or both. */
export interface LobbyServerTarget {
  /** The server's id, or that of the player who hosts. */
  steamId?: IdLike
  /** An IPv4 address and a port, such as `'192.0.2.1:27015'`. */
  address?: string
}

export interface LobbyInvite {
  lobbyId: string
  /** Who sent it. */
  steamId: string
  /** The game that the lobby belongs to. */
  appId: number
}

export interface LobbyJoinRequest {
  lobbyId: string
  /** The friend, unless the request came on the command line. */
  steamId: string | null
}

export interface LobbyMemberJoined {
  lobbyId: string
  steamId: string
}

export type LobbyLeaveReason = 'left' | 'disconnected' | 'kicked' | 'banned'

export interface LobbyMemberLeft {
  lobbyId: string
  steamId: string
  reason: LobbyLeaveReason
}

export interface LobbyRemoval {
  lobbyId: string
  reason: LobbyLeaveReason
}

export interface LobbyOwnerChange {
  lobbyId: string
  /** The new owner. */
  steamId: string
  previousSteamId: string
}

export interface LobbyDataChange {
  lobbyId: string
  /** The member whose data has changed, or `null` for the lobby's own. */
  steamId: string | null
}

export interface LobbyMessage {
  lobbyId: string
  /** Who sent it. */
  steamId: string
  /** Exactly what was sent, which can be any bytes. */
  data: Buffer
}

export interface LobbiesEvents {
  /** Someone has invited the player, who has not answered yet. Steam shows the invite itself. */
  invited: [event: LobbyInvite]
  /**
   * The player has accepted an invite or chosen "Join game", now or to start the game (`+connect_lobby`).
   * It waits for a listener, which should call `join`.
   */
  joinRequested: [event: LobbyJoinRequest]
  /** Someone else has entered one of the player's lobbies. */
  memberJoined: [event: LobbyMemberJoined]
  /** Someone else has gone from one of the player's lobbies. A game that crashed is `'disconnected'`. */
  memberLeft: [event: LobbyMemberLeft]
  /** Steam has taken the player out of a lobby, as it does when the connection is lost. */
  removed: [event: LobbyRemoval]
  /** A lobby has been handed over, or its owner has gone and Steam has chosen another. */
  ownerChanged: [event: LobbyOwnerChange]
  /**
   * The data or settings of one of the player's lobbies have changed, or a member's data has.
   * Steam does not say which keys, and may report several changes as one.
   */
  dataChanged: [event: LobbyDataChange]
  /** The owner has said where to play. It is up to each game to connect. */
  gameServerSet: [event: LobbyGameServer]
  /** A member has sent a message. The player's own come back too. */
  message: [event: LobbyMessage]
}

/** Rooms where players meet before and during a game, with shared data and chat. */
export interface Lobbies extends EventEmitter<LobbiesEvents> {
  /** Makes a lobby, with the player as its owner and only member, and gives its id. */
  create(options: CreateLobbyOptions & CallOptions): Promise<string>
  /**
   * Enters a lobby. If Steam refuses, `error.details.reason` is `'gone'`, `'full'`, `'notAllowed'`, `'banned'`,
   * `'limitedAccount'`, `'groupDisabled'`, `'communityBan'`, `'blockedByMember'`, `'blockedMember'`,
   * `'rateLimited'` or `'unknown'`.
   *
   * The `lobbyId` of the result can differ a little from the one given. Events and `listJoined` use the result's.
   */
  join(lobbyId: IdLike, options?: CallOptions): Promise<Lobby>
  /** Leaves a lobby at once. It does nothing if the player is not in it. */
  leave(lobbyId: IdLike): void
  /** The ids of the lobbies that the player is in. */
  listJoined(): string[]
  /** Invites someone. If they accept, their game gets `joinRequested`, and is started if need be. */
  invite(lobbyId: IdLike, steamId: IdLike): void
  /** Up to 50 public or invisible lobbies that are joinable and not full. Searches run one after another. */
  search(options?: LobbySearchOptions & CallOptions): Promise<Lobby[]>
  /**
   * A lobby as Steam has it in memory, or `null` if Steam has nothing. That is the present state of a lobby
   * that the player is in, and for any other, what the last `search` or `getInfo` found.
   */
  findLastKnown(lobbyId: IdLike): Lobby | null
  /** A lobby as it is now, such as a friend's, without joining it. One that is gone is `NotFound`. */
  getInfo(lobbyId: IdLike, options?: CallOptions): Promise<Lobby>
  /** Everyone in a lobby that the player is in, the player included. */
  getMembers(lobbyId: IdLike): string[]
  /** The owner of a lobby that the player is in. When the owner leaves, Steam chooses another. */
  getOwner(lobbyId: IdLike): string
  /** Hands the lobby to another member. Only the owner can. */
  setOwner(lobbyId: IdLike, steamId: IdLike): void
  /** One value of a lobby that the player is in, or `null` if it is not set. */
  getData(lobbyId: IdLike, key: string): string | null
  /** All the data of a lobby that the player is in. For another lobby, see `getInfo`. */
  getAllData(lobbyId: IdLike): Record<string, string>
  /**
   * Sets the given keys and keeps the others. Only the owner can. A number becomes text, and `null` or `''`
   * deletes a key. A key has up to 255 bytes, and a value up to 8192. Anyone who finds the lobby can read them.
   */
  setData(lobbyId: IdLike, data: Record<string, string | number | null>): void
  /** One value of a member, or `null` if it is not set or they have left. Steam cannot list a member's keys. */
  getMemberData(lobbyId: IdLike, steamId: IdLike, key: string): string | null
  /** Like `setData`, for the player's own data in the lobby. Only members can read it. */
  setMemberData(lobbyId: IdLike, data: Record<string, string | number | null>): void
  /** How many members a lobby that the player is in may have, or `null` if Steam does not say. */
  getMaxMembers(lobbyId: IdLike): number | null
  /** Sets how many members the lobby may have, from 1 to 250. Only the owner can. */
  setMaxMembers(lobbyId: IdLike, maxMembers: number): void
  /** Sets who can see and enter the lobby. Only the owner can. */
  setType(lobbyId: IdLike, type: LobbyType): void
  /** Closes the lobby to everyone, the invited too, or opens it again. Only the owner can. */
  setJoinable(lobbyId: IdLike, joinable: boolean): void
  /** Where the lobby's game is played, or `null` if the owner has not said. */
  getGameServer(lobbyId: IdLike): LobbyGameServer | null
  /** Tells every member where to play, by `gameServerSet`. Only the owner can. */
  setGameServer(lobbyId: IdLike, server?: LobbyServerTarget): void
  /** Sends 1 to 4096 bytes to every member, the player included, through Steam's servers. */
  sendMessage(lobbyId: IdLike, data: Uint8Array | string): void
}

/** Steam's three ways to send data between players, and what they share. */
export interface Networking extends EventEmitter<Record<never, never>> {
  /** Connections between players or to an IP address. Open listeners and connections keep Node alive. */
  readonly sockets: NetworkingSockets
  /** Messages to players by Steam id, with no connection to manage. */
  readonly messages: NetworkingMessages
  /** Steam's older packet API. Valve has deprecated it; `messages` does the same job. */
  readonly p2p: NetworkingP2p
  /**
   * Addresses that look like IPv4 but lead through Steam's relays, for code that knows its peers only by address.
   * They hide the real address.
   */
  readonly fakeIp: NetworkingFakeIp
  /** The relay network, ping estimates, settings and the log. */
  readonly utils: NetworkingUtils
}

export interface NetworkConfig {
  /** How long a connection may take. Default: 10,000. */
  connectTimeoutMs?: number
  /** How long a connected peer may be unreachable. Default: 10,000. */
  silenceTimeoutMs?: number
  /** Default: 524,288. */
  sendBufferBytes?: number
  /** The most that waits to be read. Default: 1,048,576. */
  receiveBufferBytes?: number
  /** The most messages that wait to be read. Default: 1,000. */
  receiveBufferMessages?: number
  /** In bytes a second. Valve advises the same value for both limits. Default: 262,144. */
  minSendRate?: number
  /** In bytes a second. Default: 262,144. */
  maxSendRate?: number
  /** How long small messages are gathered. Default: 5,000. */
  nagleMicroseconds?: number
  /** For IP connections: 0 demands that Steam vouches for the peer, 1 tries that first, and 2 does not try. */
  allowWithoutAuth?: number
  /** For testing, and only for `utils.setConfig`. */
  fakeSendLossPercent?: number
  /** For testing, and only for `utils.setConfig`. */
  fakeReceiveLossPercent?: number
  /** For testing, and only for `utils.setConfig`. */
  fakeSendLagMs?: number
  /** For testing, and only for `utils.setConfig`. */
  fakeReceiveLagMs?: number
}

export interface ListenOptions {
  /** Listens on an IP address and port, such as `'0.0.0.0:27015'`. Without it, players connect by Steam id. */
  address?: string
  /** Tells apart several listeners that are reached by Steam id. Valve advises 0 to 999. Default: 0. */
  virtualPort?: number
  /** Listens on one of the addresses that `fakeIp.request` gives, by its index in that list. */
  fakePortIndex?: number
  /** For the connections that it takes. */
  config?: NetworkConfig
}

export interface ConnectOptions {
  /** The player to connect to. Give this or `address`. */
  steamId?: IdLike
  /** With `steamId`: the port that the player listens on. Default: 0. */
  virtualPort?: number
  /** An IP address and port, such as `'192.0.2.1:27015'`. It may be a FakeIP. Host names are not looked up. */
  address?: string
  config?: NetworkConfig
}

export interface CloseConnectionOptions {
  /** For the peer: 1000 to 1999 for a normal end, 2000 to 2999 for an error. Default: 1000, as is 0. */
  reason?: number
  /** For the peer. Up to 127 bytes. */
  message?: string
  /** Whether reliable messages that have not left yet are still sent. Default: true. */
  linger?: boolean
}

export interface SocketPairOptions {
  /** Goes through the network stack, so that fake lag and loss apply. Default: false. */
  networkLoopback?: boolean
}

export interface SocketPair {
  first: number
  second: number
}

/**
 * Steam gathers small messages for 5 ms unless the mode says `NoNagle`.
 * `'unreliableNoDelay'` is dropped if it cannot leave at once.
 */
export type SendMode = 'reliable' | 'reliableNoNagle' | 'unreliable' | 'unreliableNoNagle' | 'unreliableNoDelay'

export interface SocketSendOptions {
  /** Default: `'reliable'`. */
  mode?: SendMode
  /** One of the lanes from `setLanes`. Default: 0. */
  lane?: number
}

export interface OutgoingMessage {
  connectionId: number
  data: Uint8Array | string
  /** Default: `'reliable'`. */
  mode?: SendMode
  /** Default: 0. */
  lane?: number
}

export interface SendOutcome {
  /** `null` if the message was not sent. */
  messageNumber: number | null
  /** The code that `send` would have thrown. */
  error: string | null
}

export interface SocketReceiveOptions {
  /** Only from this connection. */
  connectionId?: number
  /** Only from the connections in this group. */
  pollGroupId?: number
  /** Default: all that is waiting. */
  max?: number
}

export interface SocketMessage {
  connectionId: number
  steamId: string | null
  data: Buffer
  reliable: boolean
  lane: number
  /** What the sender's `send` gave. It counts from 1 on each lane, so a gap is a lost or late message. */
  messageNumber: number
}

export interface LaneOptions {
  /** A lane with a lower number is sent first. Default: 0. */
  priority?: number
  /** Its share of the bandwidth among lanes of the same priority. Default: 1. */
  weight?: number
}

/** `'closedByPeer'` and `'failed'` are the two ways for a connection to end by itself. */
export type ConnectionState = 'closed' | 'connecting' | 'findingRoute' | 'connected' | 'closedByPeer' | 'failed' | 'unknown'

export interface ConnectionEnd {
  /** 1000 to 2999 is what the peer passed to `close`. Higher ones are Steam's: 4001 and 5003 are timeouts. */
  reason: number
  /** It can come from the peer, so treat it as any player's text. */
  message: string
}

export interface ConnectionInfo {
  state: ConnectionState
  steamId: string | null
  address: string | null
  listenerId: number | null
  /** As given to `setName`. */
  name: string
  /** As given to `setUserData`; at first, -1. */
  userData: number
  /** Steam's own words for it, for a log. */
  description: string
  /** Whether Steam vouches for `steamId`. */
  authenticated: boolean
  encrypted: boolean
  relayed: boolean
  /** The data centre of the relay in use. */
  relay: string | null
  end: ConnectionEnd | null
}

export interface ConnectionStatusOptions {
  /** How many lanes to report on. Default: 0. */
  lanes?: number
}

export interface LinkStatus {
  /** The round trip. `null` until it is known. */
  pingMs: number | null
  /** The share of the peer's packets that arrive here in order, from 0 to 1. `null` until it is known. */
  localQuality: number | null
  /** The same, as the peer sees ours. */
  remoteQuality: number | null
  outPacketsPerSecond: number
  outBytesPerSecond: number
  inPacketsPerSecond: number
  inBytesPerSecond: number
  /** What Steam thinks that the link can take, in bytes a second. */
  sendRate: number
  pendingUnreliableBytes: number
  pendingReliableBytes: number
  unacknowledgedBytes: number
  /** How long a message that is sent now would wait to leave. */
  queueTimeMs: number
}

export interface LaneStatus {
  pendingUnreliableBytes: number
  pendingReliableBytes: number
  unacknowledgedBytes: number
  queueTimeMs: number
}

export interface ConnectionStatus {
  state: ConnectionState
  link: LinkStatus
  lanes: LaneStatus[]
}

export interface NetworkIdentity {
  steamId: string | null
}

/** `'ready'` is the goal; `'cannotTry'`, `'failed'` and `'lost'` are failures. */
export type NetworkAvailability = 'ready' | 'neverTried' | 'waiting' | 'attempting' | 'retrying' | 'cannotTry' | 'failed' | 'lost' | 'unknown'

export interface AuthenticationStatus {
  availability: NetworkAvailability
  /** In English, for a log. */
  message: string
}

export interface ConnectionEvent {
  connectionId: number
  /** `null` for a connection that this side made. */
  listenerId: number | null
  /** `null` for a peer that is known only by its address. */
  steamId: string | null
  address: string | null
  /** As it was when Steam posted the event. It may have changed again since. */
  state: ConnectionState
  /** Why it ended, if it has. */
  end: ConnectionEnd | null
}

export interface NetworkingSocketsEvents {
  /** Someone wants to connect to a listener. Call `accept` or `close`. */
  connectionRequested: [event: ConnectionEvent]
  /** A connection is ready, whichever side made it. */
  connected: [event: ConnectionEvent]
  /** The peer closed a connection, or it failed. Its last messages can still be received, and then it frees itself. */
  disconnected: [event: ConnectionEvent]
  /** Every change of state, also those that this side caused. */
  stateChanged: [event: ConnectionEvent]
  /** A message, for code that would rather not poll. While this has a listener, it takes what `receive` would give. */
  message: [event: SocketMessage]
  /** This side has become able or unable to prove who it is. */
  authenticationChanged: [event: AuthenticationStatus]
}

/** Connections between players or to an IP address. Open listeners and connections keep Node alive. */
export interface NetworkingSockets extends EventEmitter<NetworkingSocketsEvents> {
  /** Starts to take connections, each of which comes as `connectionRequested`. Gives the listener's id. */
  listen(options?: ListenOptions): number
  /** The IP address and port of a listener, or `null` for one that is reached by Steam id. */
  getListenerAddress(listenerId: number): string | null
  /** Stops listening, and drops every connection that the listener took. Gives false if it was closed already. */
  closeListener(listenerId: number): boolean
  /**
   * Connects, and gives the connection's id once the peer has accepted. If the peer refuses, the error is
   * `NoConnection`, and its `details` hold their `reason` and `message`.
   */
  connect(options?: ConnectOptions & CallOptions): Promise<number>
  /** Accepts a requested connection. Accept or close it within about two seconds. */
  accept(connectionId: number): void
  /** Ends or refuses a connection, and drops its unread messages. Gives false if it was closed already. */
  close(connectionId: number, options?: CloseConnectionOptions): boolean
  /** Two connections that are joined to each other, as for a host who also plays. No event announces them. */
  createPair(options?: SocketPairOptions): SocketPair
  /** Changes a connection's settings. */
  setConfig(connectionId: number, config?: NetworkConfig): void
  /**
   * Sends up to 512 KiB. Gives the message's number, or `null` if a no-delay message was dropped.
   * A full send buffer is `LimitExceeded`, and a connection that has ended is `NoConnection`.
   */
  send(connectionId: number, data: Uint8Array | string, options?: SocketSendOptions): number | null
  /** Sends many messages in one call, and gives an outcome for each. One connection's failure does not stop the others. */
  sendBatch(messages: readonly OutgoingMessage[]): SendOutcome[]
  /** Sends what is being gathered for a connection now. */
  flush(connectionId: number): void
  /**
   * The messages that are waiting, by default from every connection. Call it once a frame.
   * A connection that is closed has none.
   */
  receive(options?: SocketReceiveOptions): SocketMessage[]
  /**
   * Splits what this side sends into lanes, so that a big message on one does not hold up another.
   * Their number can grow, but not shrink.
   */
  setLanes(connectionId: number, lanes: readonly LaneOptions[]): void
  /** Makes a group of connections that `receive` can read as one. Gives its id. */
  createPollGroup(): number
  /** Its connections stay open. Gives false if it was destroyed already. */
  destroyPollGroup(pollGroupId: number): boolean
  /** Puts a connection in a group, or without one takes it out. */
  setPollGroup(connectionId: number, pollGroupId?: number): void
  /** Who a connection leads to, and its state. */
  getInfo(connectionId: number): ConnectionInfo
  /** Ping, quality, rates and queues, as they are now. */
  getStatus(connectionId: number, options?: ConnectionStatusOptions): ConnectionStatus
  /** Steam's full report on a connection, as text for a log. */
  getDetailedStatus(connectionId: number): string
  /** Names a connection in Steam's log and reports, in up to 31 bytes. */
  setName(connectionId: number, name: string): void
  /** Keeps a 32-bit integer of the game's own with a connection, such as a player's slot. */
  setUserData(connectionId: number, value: number): void
  /** What `setUserData` kept; at first, -1. */
  getUserData(connectionId: number): number
  /** Who peers see this side as. */
  getIdentity(): NetworkIdentity
  /** Fetches the certificate that proves our identity ahead of time, so that the first connection is quick. */
  initAuthentication(options?: CallOptions): Promise<void>
  /** Whether this side can prove who it is. */
  getAuthenticationStatus(): AuthenticationStatus
}

export interface MessageSendOptions {
  /** Default: `'reliable'`. */
  mode?: SendMode
  /** Default: 0. Reliable messages keep their order within a channel. */
  channel?: number
  /**
   * Starts a new session if the last one broke or the peer closed it. Earlier messages may have been lost.
   * Default: false, so that sending fails with `NoConnection` until `close`.
   */
  restart?: boolean
}

export interface ChannelReceiveOptions {
  /** Default: 0. */
  channel?: number
  /** Default: all that is waiting. */
  max?: number
}

export interface Packet {
  steamId: string
  data: Buffer
}

export interface CloseSessionOptions {
  /** Closes only this channel. The session ends with its last one. */
  channel?: number
}

export interface MessageSession {
  state: ConnectionState
  /** Why it ended, if it has. */
  end: ConnectionEnd | null
  link: LinkStatus
}

export interface ChannelPacket {
  steamId: string
  channel: number
  data: Buffer
}

export interface SessionRequest {
  steamId: string
}

export interface MessageSessionFailure {
  steamId: string
  end: ConnectionEnd
}

export interface NetworkingMessagesEvents {
  /** A message, for code that would rather not poll. While this has a listener, it takes what `receive` would give. */
  message: [event: ChannelPacket]
  /** A stranger is sending. Nothing of theirs arrives until `accept`, or a `send` to them. */
  sessionRequested: [event: SessionRequest]
  /** A player could not be reached, or the link broke. Steam reports neither success nor a peer's own close. */
  sessionFailed: [event: MessageSessionFailure]
}

/** Messages to players by Steam id, with no connection to manage. */
export interface NetworkingMessages extends EventEmitter<NetworkingMessagesEvents> {
  /**
   * Sends up to 512 KiB, and accepts the player's messages from now on.
   * Gives false if a no-delay message was dropped.
   */
  send(steamId: IdLike, data: Uint8Array | string, options?: MessageSendOptions): boolean
  /** The messages that are waiting on a channel, in order. Call it once a frame. */
  receive(options?: ChannelReceiveOptions): Packet[]
  /** The channels that the `message` event covers. At first, only channel 0. */
  setEventChannels(channels: readonly number[]): void
  /** Lets in the messages of a player who asked by `sessionRequested`. */
  accept(steamId: IdLike): void
  /** Ends the session with a player, and drops their unread messages and our unsent ones. Gives false if there was none. */
  close(steamId: IdLike, options?: CloseSessionOptions): boolean
  /** The session with a player, or `null` if there is none. */
  getSession(steamId: IdLike): MessageSession | null
}

/**
 * `'reliableWithBuffering'` gathers small packets for up to 200 ms.
 * `'unreliableNoDelay'` is dropped until the session is connected.
 */
export type P2pSendMode = 'reliable' | 'reliableWithBuffering' | 'unreliable' | 'unreliableNoDelay'

export interface P2pSendOptions {
  /** Default: `'reliable'`. */
  mode?: P2pSendMode
  /** Default: 0. */
  channel?: number
}

export type P2pError = 'noRightsToApp' | 'timeout' | 'unknown'

export interface P2pSession {
  connected: boolean
  connecting: boolean
  error: P2pError | null
  relayed: boolean
  queuedBytes: number
  queuedPackets: number
  /** The peer's IP address and port, or the relay's. */
  address: string | null
}

export interface P2pSessionFailure {
  steamId: string
  error: P2pError
}

export interface NetworkingP2pEvents {
  /** A packet, for code that would rather not poll. While this has a listener, it takes what `receive` would give. */
  message: [event: ChannelPacket]
  /** A stranger is sending. Nothing of theirs arrives until `accept`, or a `send` to them. It repeats while they wait. */
  sessionRequested: [event: SessionRequest]
  /** A player could not be reached in about 20 s. What was queued for them is dropped. */
  sessionFailed: [event: P2pSessionFailure]
}

/** Steam's older packet API. Valve has deprecated it; `messages` does the same job. */
export interface NetworkingP2p extends EventEmitter<NetworkingP2pEvents> {
  /** Sends up to 1 MiB reliably or 1,200 bytes unreliably, and accepts the player's packets from now on. */
  send(steamId: IdLike, data: Uint8Array | string, options?: P2pSendOptions): void
  /** The packets that are waiting on a channel, in order. Call it once a frame. */
  receive(options?: ChannelReceiveOptions): Packet[]
  /** The channels that the `message` event covers. At first, only channel 0. */
  setEventChannels(channels: readonly number[]): void
  /** Lets in the packets of a player who asked by `sessionRequested`. */
  accept(steamId: IdLike): void
  /** Ends the session with a player, and drops their unread packets and our unsent ones. Gives false if there was none. */
  close(steamId: IdLike, options?: CloseSessionOptions): boolean
  /** The session with a player, or `null` if there is none. */
  getSession(steamId: IdLike): P2pSession | null
  /** Whether new sessions may go through Steam's relays. They may at first, and Steam can relay regardless. */
  setRelayAllowed(allowed: boolean): void
}

export interface FakeIpOptions {
  /** How many ports to get. Steam gives at most 4 at present. Default: 1. */
  ports?: number
}

/**
 * A `'global'` FakeIP was given by Steam, and anyone can reach it. A `'local'` one stands for a peer who has none,
 * and means something only in this process. `'none'` is an ordinary address.
 */
export type FakeIpType = 'none' | 'global' | 'local' | 'unknown'

export interface FakePortOptions {
  /**
   * Which of the addresses from `request` the port has. Without it, the port can send first and get replies,
   * like a UDP socket that was never bound.
   */
  index?: number
}

export interface FakePortReceiveOptions {
  /** Default: all that is waiting. */
  max?: number
}

export interface FakeDatagram {
  portId: number
  /** The sender's FakeIP and port, to which a reply can be sent. */
  address: string
  data: Buffer
}

export interface NetworkingFakeIpEvents {
  /**
   * A datagram on any port, for code that would rather not poll. While this has a listener, it takes what
   * `receive` would give.
   */
  message: [event: FakeDatagram]
}

/**
 * Addresses that look like IPv4 but lead through Steam's relays, for code that knows its peers only by address.
 * They hide the real address.
 */
export interface NetworkingFakeIp extends EventEmitter<NetworkingFakeIpEvents> {
  /**
   * Asks Steam for a FakeIP, and returns its addresses as `ip:port`. The ports need not follow each other.
   * Steam gives one FakeIP for the whole session: asking again returns the same, and rejects with `LimitExceeded`
   * if that has too few ports. Steam tries for minutes before it gives up, so there is no default time limit.
   *
   * A game server must call this before `logOn`, or it rejects with `InvalidState`, and must not await it until after.
   *
   * @example
   * ```js
   * const [address] = await steam.networking.fakeIp.request()
   * steam.networking.sockets.listen({ fakePortIndex: 0 })
   * ```
   */
  request(options?: FakeIpOptions & CallOptions): Promise<string[]>
  /** The addresses that `request` has got, or an empty list until it has. */
  listAddresses(): string[]
  /** Whether an IPv4 address, without a port, is a FakeIP. Valve may change their range, so ask instead of comparing. */
  isFake(ip: string): boolean
  /** Which kind of FakeIP an address is, if any. Give it with or without a port. */
  getType(address: string | string): FakeIpType
  /**
   * The Steam id behind a FakeIP and port, or `null` if Steam does not know it. Steam knows our own addresses, and
   * those of current and recent peers. Throws `InvalidArgument` for an address that is no FakeIP.
   */
  findSteamId(address: string): string | null
  /**
   * The FakeIP and port of a connection's peer, or `null` if the connection was not made by FakeIP.
   * Throws `NoConnection` if the connection is closed.
   */
  findPeerAddress(connectionId: number): string | null
  /**
   * Opens a port that sends and receives datagrams between FakeIPs, as a UDP socket would, and returns its id.
   * An open port keeps Node alive. Throws `InvalidState` if the index has a port already, and `Refused` if
   * `request` has not asked for it.
   */
  openPort(options?: FakePortOptions): number
  /**
   * Sends a datagram to a FakeIP and port. It may be lost, or overtake another. Valve advises up to 1200 bytes,
   * and allows 4096. Throws `NotFound` for a closed port, `Busy` if the port's own address has not come yet, and
   * `IPNotFound` for a local FakeIP whose peer Steam has forgotten.
   */
  send(portId: number, address: string, data: Uint8Array | string): void
  /** The datagrams that are waiting on a port. Throws `NotFound` for a closed port. */
  receive(portId: number, options?: FakePortReceiveOptions): FakeDatagram[]
  /**
   * Lets Steam drop its hidden connection to a peer in a few seconds, unless more is sent or received.
   * Without this, an idle one ends later by itself. Throws `NotFound` for a closed port.
   */
  forgetPeer(portId: number, address: string): void
  /** Closes a port, and drops its unread datagrams. Returns false if it was closed already. */
  closePort(portId: number): boolean
}

export interface RelayStatus {
  availability: NetworkAvailability
  /** Whether Steam is measuring pings just now. */
  measuring: boolean
  /** In English, for a log. */
  message: string
}

export interface PingLocationOptions {
  /** Measures again if the last measurement is older. Default: 600. */
  maxAgeSeconds?: number
}

export interface DataCenter {
  /** Such as `'fra'`. */
  code: string
  /** By the best route, which may lead through `via`. */
  pingMs: number | null
  via: string | null
  directPingMs: number | null
}

export type NetworkSetting = 'connectTimeoutMs' | 'silenceTimeoutMs' | 'sendBufferBytes' | 'receiveBufferBytes' | 'receiveBufferMessages' | 'minSendRate' | 'maxSendRate' | 'nagleMicroseconds' | 'allowWithoutAuth' | 'fakeSendLossPercent' | 'fakeReceiveLossPercent' | 'fakeSendLagMs' | 'fakeReceiveLagMs'

/** From the least output to the most. */
export type NetworkLogLevel = 'none' | 'bug' | 'error' | 'important' | 'warning' | 'info' | 'verbose' | 'debug' | 'everything' | 'unknown'

export interface NetworkLogLine {
  level: NetworkLogLevel
  message: string
}

export interface NetworkingUtilsEvents {
  /** The relays have become usable or unusable, or a measurement has begun or ended. */
  relayStatusChanged: [event: RelayStatus]
  /** A line of Steam's networking log. See `setLogLevel`. */
  log: [event: NetworkLogLine]
}

/** The relay network, ping estimates, settings and the log. */
export interface NetworkingUtils extends EventEmitter<NetworkingUtilsEvents> {
  /** Reaches Valve's relays ahead of time, which takes a few seconds, so that the first connection is quick. */
  initRelayAccess(options?: CallOptions): Promise<void>
  /** Whether the relays can be used. */
  getRelayStatus(): RelayStatus
  /** Where this player is on the network, as text to put in lobby data. It does not give away their address. */
  getPingLocation(options?: PingLocationOptions & CallOptions): Promise<string>
  /**
   * The likely round trip in milliseconds to a ping location, from here or from another. `null` if Steam cannot
   * tell, as before `initRelayAccess`.
   */
  estimatePing(location: string, from?: string): number | null
  /** Valve's data centres with the pings to them, the nearest first. */
  getDataCenters(options?: CallOptions): Promise<DataCenter[]>
  /** Changes settings for every connection and `messages` session that has none of its own. */
  setConfig(config?: NetworkConfig): void
  /** The value of a setting: the global one, or that which a connection uses. */
  getConfig(setting: NetworkSetting, connectionId?: number): number
  /** How much the `log` event tells. At first, nothing. */
  setLogLevel(level: Exclude<NetworkLogLevel, 'unknown'>): void
}

/** One item, or a stack of identical ones. */
export interface InventoryItem {
  itemId: string
  definitionId: ItemDefinitionId
  /** The size of the whole stack. 0 where a change has removed the item. */
  quantity: number
  /** It is bound to this account. */
  noTrade: boolean
  /** This item's own tags, as `category:value`. Its definition can have more. */
  tags: string[]
  /** What `setDynamicProperties` or a server has set. */
  dynamicProperties: Record<string, string | number | boolean>
  /** All that Steam says of the item, under Valve's names. */
  properties: Record<string, string>
}

export interface KnownInventory {
  items: InventoryItem[]
  /** When Steam last reported on it, by Steam's clock. */
  time: Date
}

export type ItemDefinitionType = 'item' | 'bundle' | 'generator' | 'playtimeGenerator' | 'tagGenerator' | 'tagTool' | 'unknown'

/** A kind of item. Its texts are in the player's language. */
export interface ItemDefinition {
  definitionId: ItemDefinitionId
  type: ItemDefinitionType
  name: string
  description: string
  iconUrl: string | null
  /** As `category:value`. */
  tags: string[]
  tradable: boolean
  marketable: boolean
  /** Every field that Steam hands out, the game's own included, as text under the schema's names. */
  properties: Record<string, string>
}

export interface DefinitionQuantity {
  definitionId: ItemDefinitionId
  /** Default: 1. */
  quantity?: number
}

export interface GrantPromoOptions {
  /** Only these, which may be manual ones. Default: all that Steam grants by itself. */
  definitionIds?: readonly ItemDefinitionId[]
}

export interface ItemQuantity {
  itemId: IdLike
  /** Default: 1. */
  quantity?: number
}

export interface ItemExchange {
  /** The definition whose `exchange` field has the recipe. For a tag tool, that of the item that it is used on. */
  output: ItemDefinitionId
  /** A `definitionId` is taken from any stacks, plain and small ones first. */
  materials: readonly (ItemQuantity | DefinitionQuantity)[]
}

export interface ExchangedItems {
  /** The stacks that are new or have grown. */
  received: InventoryItem[]
  /** What is left of the materials' stacks. */
  spent: InventoryItem[]
}

/** One of `itemId` and `definitionId` is set, as in the material that was asked for. */
export interface MissingMaterial {
  itemId: string | null
  definitionId: ItemDefinitionId | null
  needed: number
  available: number
}

export interface ExchangeCheck {
  /** The player has all the materials. */
  possible: boolean
  missing: MissingMaterial[]
}

export interface MergeStacksOptions {
  /** Default: the whole stack. */
  quantity?: number
}

export interface ItemPrice {
  definitionId: ItemDefinitionId
  /** The player's currency, such as `'USD'`. */
  currency: string
  /** The price now, in hundredths of the currency: 249 is $2.49. */
  amount: number
  /** The price without a discount. */
  baseAmount: number
  /** `amount` as English text, such as `'$2.49'`. */
  text: string
  baseText: string
}

export interface StartedPurchase {
  orderId: string
  transactionId: string
}

export interface DynamicPropertyChanges {
  itemId: IdLike
  /** `null` removes one. A number with a fraction is kept as a 32-bit float. */
  properties: Record<string, string | number | boolean | null>
}

export interface SerializeItemsOptions {
  /** The items to show, such as those that the player wears. Default: all. */
  itemIds?: readonly IdLike[]
}

export interface VerifiedItems {
  items: InventoryItem[]
  /** When Steam signed the proof. */
  time: Date
  /** The proof is over an hour old, or an item has changed since. Ask for a new one where that matters. */
  expired: boolean
}

export interface InventoryChange {
  /** The stacks that are new or different. One that is gone has a `quantity` of 0. */
  items: InventoryItem[]
}

export interface ReceivedItems {
  items: InventoryItem[]
}

export interface ItemPurchaseAnswer {
  orderId: string
  authorized: boolean
}

export interface InventoryEvents {
  /**
   * The inventory differs from what was last known, whatever the cause. A trade or a server's grant shows at
   * the next read, and the inventory is read again whenever the overlay closes or Steam reconnects.
   */
  changed: [event: InventoryChange]
  /**
   * Items have come that no pending call asked for, as when a purchase has been paid.
   * A call that was aborted or timed out reports here too, with every stack that it changed.
   */
  itemsReceived: [event: ReceivedItems]
  /** The definitions have been loaded, or new ones were published while the game runs. */
  definitionsChanged: []
  /** The player has said yes or no to an order of `startPurchase`. Valve does not promise this, so never wait for it. */
  purchaseAnswered: [event: ItemPurchaseAnswer]
}

/** The player's items in Steam's Inventory Service. A method that changes them gives the stacks that it touched. */
export interface Inventory extends EventEmitter<InventoryEvents> {
  /** All that the player has. Steam throttles this call, so use `getLastKnown` for every frame. */
  getAllItems(options?: CallOptions): Promise<InventoryItem[]>
  /** Some of the player's items. Those that the player does not have are left out. */
  getItems(itemIds: readonly IdLike[], options?: CallOptions): Promise<InventoryItem[]>
  /** How many of a definition the player has, over all stacks. */
  getQuantity(definitionId: ItemDefinitionId, options?: CallOptions): Promise<number>
  /** The inventory as last read, with every change since; `null` before the first `getAllItems`. */
  getLastKnown(): KnownInventory | null
  /** Every definition that is not hidden. Steam keeps a generator's odds to itself. */
  getDefinitions(options?: CallOptions): Promise<ItemDefinition[]>
  /** One definition, or `null` if the app has none of that id or hides it. */
  getDefinition(definitionId: ItemDefinitionId, options?: CallOptions): Promise<ItemDefinition | null>
  /** Makes items out of nothing, for development. Steam allows it only to accounts of the app's publisher. */
  generateItems(items: readonly DefinitionQuantity[], options?: CallOptions): Promise<InventoryItem[]>
  /** Grants the promotional items that the player has earned and not yet had. There may be none. */
  grantPromoItems(options?: GrantPromoOptions & CallOptions): Promise<InventoryItem[]>
  /** Grants one promotional item, which may be a manual one. Empty if the player is not eligible. */
  grantPromoItem(definitionId: ItemDefinitionId, options?: CallOptions): Promise<InventoryItem[]>
  /** The definition ids of the manual promotional items that the player can be granted now. */
  getEligiblePromoItems(options?: CallOptions): Promise<ItemDefinitionId[]>
  /** Turns playtime into a drop from a playtime generator. Empty if none is due. Call it between rounds. */
  triggerDrop(definitionId: ItemDefinitionId, options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Destroys items for good. By definition, it first checks that there are enough, as `exchange` does, then
   * goes stack by stack: if Steam fails midway, `error.details.consumed` says how many are gone.
   */
  consume(material: ItemQuantity | DefinitionQuantity, options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Crafts an item, opens a crate or uses a tag tool: all of it happens, or none. If the player lacks
   * materials it fails with `NotFound`, and `error.details.missing` lists them as `canExchange` does.
   */
  exchange(exchange: ItemExchange, options?: CallOptions): Promise<ExchangedItems>
  /** Says which of the materials the player lacks. Whether they make a recipe is for Steam to judge. */
  canExchange(exchange: ItemExchange, options?: CallOptions): Promise<ExchangeCheck>
  /** Moves `quantity` out of a stack into a new one. */
  splitStack(itemId: IdLike, quantity: number, options?: CallOptions): Promise<InventoryItem[]>
  /** Moves a stack, or a part of it, onto another of the same definition. */
  mergeStacks(fromItemId: IdLike, toItemId: IdLike, options?: MergeStacksOptions & CallOptions): Promise<InventoryItem[]>
  /** The price of everything that is for sale, in the player's currency. */
  getPrices(options?: CallOptions): Promise<ItemPrice[]>
  /** The price of one definition, or `null` if it is not for sale. */
  getPrice(definitionId: ItemDefinitionId, options?: CallOptions): Promise<ItemPrice | null>
  /** Opens Steam's checkout, and resolves once it is open. If the player pays, `itemsReceived` brings the items. */
  startPurchase(items: readonly DefinitionQuantity[], options?: CallOptions): Promise<StartedPurchase>
  /**
   * Sets or removes dynamic properties, a hundred items at a time. Each name must be allowed for clients in
   * Steamworks, and an item holds 1,024 bytes of them as JSON.
   */
  setDynamicProperties(changes: readonly DynamicPropertyChanges[], options?: CallOptions): Promise<InventoryItem[]>
  /** A proof of the player's items, signed by Steam, for another player to `verify`. */
  serialize(options?: SerializeItemsOptions & CallOptions): Promise<Buffer>
  /**
   * The items in the proof that `steamId` sent. It fails if the proof is forged, and with `AccessDenied`
   * if it is someone else's.
   */
  verify(steamId: IdLike, proof: Uint8Array | string, options?: CallOptions): Promise<VerifiedItems>
}

export interface BadgeOptions {
  /** The series of trading cards. Default: 1. */
  series?: number
  foil?: boolean
}

export interface AccountSecurity {
  twoFactorEnabled: boolean
  phoneVerified: boolean
  /** The number identifies one person. */
  phoneIdentifying: boolean
  phoneNeedsVerification: boolean
}

export interface MarketEligibility {
  allowed: boolean
  /** Valve's names, such as `'SteamGuardNotEnabled'`. */
  reasons: string[]
  allowedAt: Date | null
  steamGuardRequiredDays: number
  newDeviceCooldownDays: number
}

/** Anything but `'none'` is for the player to see. After an `'exit…'`, Steam soon ends the game. */
export type DurationNotice = 'none' | 'playedAnHour' | 'exitSessionLimit' | 'exitDailyLimit' | 'exitNight' | 'unknown'

export interface DurationControl {
  /** Whether limits hold for this player and game. */
  applicable: boolean
  /** The time is up: save and quit. */
  shouldExit: boolean
  notice: DurationNotice
  /** Since the last break of five hours. */
  secondsSinceBreak: number
  secondsToday: number
  secondsRemaining: number
}

/** Offline play does not count against the limits. In `'onlineHighPriority'`, Steam holds back a forced exit. */
export type DurationControlState = 'offline' | 'online' | 'onlineHighPriority'

export interface VoiceDecodeOptions {
  /** 11,025 to 48,000. Default: `getVoiceSampleRate()`. */
  sampleRate?: number
}

export interface PurchaseAnswer {
  /** The id that the game's server gave to `InitTxn`. */
  orderId: string
  authorized: boolean
}

export interface UserEvents {
  /**
   * The player has said yes or no to a purchase. If the game's server began that order, have it finalise a yes.
   * Orders of `inventory.startPurchase` may come here too, and need nothing.
   */
  purchaseAnswered: [event: PurchaseAnswer]
  /** One of Steam China's playtime timers has run out. */
  durationControlChanged: [event: DurationControl]
}

/** The player's account. */
export interface User extends EventEmitter<UserEvents> {
  /** The player's 64-bit Steam id. */
  getSteamId(): string
  /** The level on the player's Steam profile. */
  getLevel(): number
  /** Whether Steam is connected to its servers. */
  isLoggedOn(): boolean
  /** The level of the player's trading-card badge for this game: up to 5, or 1 for foil. 0 if they have none. */
  getBadgeLevel(options?: BadgeOptions): number
  /** How well the account is secured, as for admission to ranked play. */
  getSecurity(): AccountSecurity
  /** Whether Steam has found the player to be behind a NAT. */
  isBehindNat(): boolean
  /** A folder in Steam's own for this player and game, which is not synced. It may not exist yet. */
  getDataFolder(): string
  /** An address that signs a browser in to the Steam store and goes on to `redirectUrl`. Open it at once. */
  getStoreLoginUrl(redirectUrl: string, options?: CallOptions): Promise<string>
  /** Whether the player may use the Community Market. */
  getMarketEligibility(options?: CallOptions): Promise<MarketEligibility>
  /** How long the player may still play under Steam China's limits. */
  getDurationControl(options?: CallOptions): Promise<DurationControl>
  /** Tells Steam China's limits what kind of play this is. */
  setDurationControlState(state: DurationControlState): void
  /** Opens the microphone that is set in Steam, and mutes it in Steam's own voice chat meanwhile. */
  startVoiceRecording(): void
  /** Closes the microphone. Steam records a moment longer, so read on while `isVoiceRecording()`. */
  stopVoiceRecording(): void
  /** Whether `readVoice` may give more. */
  isVoiceRecording(): boolean
  /** What was said since the last call, as a compressed packet, or `null`. Call it every frame. */
  readVoice(): Buffer | null
  /** Turns any player's packet into mono 16-bit little-endian samples. A damaged one throws `DataCorruption`. */
  decodeVoice(packet: Uint8Array | string, options?: VoiceDecodeOptions): Buffer
  /** The sample rate that costs the least to decode to. */
  getVoiceSampleRate(): number
}

export interface SessionTicketOptions {
  /** The player or game server who will check the ticket. Nobody else can then use it. Default: anyone. */
  steamId?: IdLike
  /**
   * In place of `steamId`: the IP address of the game server that will check the ticket, with or without
   * a port, such as `'192.0.2.1:27015'`.
   */
  address?: string
}

export interface AuthTicket {
  /** For `cancelTicket`. */
  id: number
  data: Buffer
}

export interface WebApiTicketOptions {
  /** A name for the service that gets the ticket, which must give Steam the same name. Default: none. */
  identity?: string
}

export interface EncryptedTicketOptions {
  /** Bytes of the game's own to seal into the ticket. */
  data?: Uint8Array | string
}

export type AuthStatus = 'ok' | 'offline' | 'noLicense' | 'vacBanned' | 'loggedInElsewhere' | 'vacCheckTimedOut' | 'cancelled' | 'alreadyUsed' | 'invalidTicket' | 'publisherBanned' | 'wrongIdentity' | 'unknown'

export interface AuthVerdict {
  steamId: string
  /** Who owns the game: someone else if it is borrowed through Steam Families. */
  ownerId: string | null
  status: AuthStatus
}

export interface AuthEvents {
  /** Steam's verdict on a session: the first, and again whenever it changes, as when the ticket is cancelled. */
  verdict: [event: AuthVerdict]
}

/** Proves who the player is to other players and to servers, and checks their proof. */
export interface Auth extends EventEmitter<AuthEvents> {
  /**
   * A ticket for another player's `beginSession`, or for a game server. It works once, and the Web API
   * does not take it. Cancel it when the player stops playing with them.
   */
  getSessionTicket(options?: SessionTicketOptions & CallOptions): Promise<AuthTicket>
  /**
   * Makes a ticket worthless, and tells whoever began a session with it. Doing so twice is harmless.
   * `shutdown` cancels those that are left.
   */
  cancelTicket(id: number): void
  /**
   * A ticket for the game's own server, which sends it as hex to the Web API's `AuthenticateUserTicket`.
   * Cancel it once the server has answered.
   */
  getWebApiTicket(options?: WebApiTicketOptions & CallOptions): Promise<AuthTicket>
  /** A ticket that a server can check by itself, with the app's secret key. Steam issues one a minute. */
  getEncryptedAppTicket(options?: EncryptedTicketOptions & CallOptions): Promise<Buffer>
  /**
   * Checks a player's or a game server's session ticket, and resolves once Steam's servers vouch for them. If they do not,
   * it fails with `AccessDenied` and the verdict as `error.details`. A call that fails leaves no session.
   */
  beginSession(steamId: IdLike, ticket: Uint8Array | string, options?: CallOptions): Promise<AuthVerdict>
  /** Stops watching a player. Call it when they leave, and after a bad `verdict`. Doing so twice is harmless. */
  endSession(steamId: IdLike): void
  /** Whether a player with whom a session has begun owns an app, such as a DLC. */
  hasLicense(steamId: IdLike, appId: number): boolean
}

export interface AppLicense {
  /** The Steam id of whoever bought the game: the lender, if it is borrowed. */
  ownerId: string
  familyShared: boolean
  freeWeekend: boolean
  /** The player has the low-violence edition. */
  lowViolence: boolean
}

export interface TimedTrial {
  secondsAllowed: number
  secondsPlayed: number
}

export interface AppBranch {
  name: string
  description: string
  buildId: number
  updatedAt: Date | null
  /** The branch that players get unless they choose another. */
  default: boolean
  /** The player can switch to it. */
  available: boolean
  /** It needs a password. */
  private: boolean
  /** The player has chosen it, though it may not be installed yet. */
  selected: boolean
  installed: boolean
}

export interface VerifyFilesOptions {
  /** Looks only for missing files, which is quicker. */
  missingOnly?: boolean
}

/** A file as it was uploaded to Steam. */
export interface DepotFile {
  size: number
  /** In hexadecimal. */
  sha1: string
}

/** `'appNotSigned'` and `'fileNotSigned'`: Steamworks lists no signature for the app, or for this file. */
export type FileSignature = 'valid' | 'invalid' | 'fileNotFound' | 'appNotSigned' | 'fileNotSigned' | 'unknown'

export interface Dlc {
  appId: number
  name: string
  /** It is on the store. */
  available: boolean
  owned: boolean
  /** Owned and installed. */
  installed: boolean
}

export interface DlcProgress {
  bytes: number
  /** 0 until Steam knows it. */
  totalBytes: number
}

export interface Relaunch {
  commandLine: string
  /** The turn-based session, if the player clicked its notification. */
  sessionId: string | null
}

export interface TimedTrialStatus {
  secondsAllowed: number
  secondsPlayed: number
  /** The times are those for playing offline, not the totals. */
  offline: boolean
}

export interface DlcInstallation {
  appId: number
}

export interface AppsEvents {
  /**
   * The player followed a `steam://run` link or a notification while the game was running.
   * Read its parameters again.
   */
  launchParametersChanged: [event: Relaunch]
  /** Steam reports the playtime of a timed trial. */
  timedTrialChanged: [event: TimedTrialStatus]
  /** The player has gained or lost an app, perhaps one of this game's DLC. */
  licensesChanged: []
  /** A DLC has been installed, as after a purchase. */
  dlcInstalled: [event: DlcInstallation]
}

/** The game as Steam knows it: language, ownership, installation, branches, DLC and launch parameters. */
export interface Apps extends EventEmitter<AppsEvents> {
  /** The language that the player chose for the game, by Steam's name: `'english'`, `'schinese'`, `'koreana'`. */
  getLanguage(): string
  /** The languages that the game is set up for in Steamworks. */
  getAvailableLanguages(): string[]
  /** The command line of a `steam://run/<app>//<command line>/` link, or `''`. Anyone can write such a link. */
  getLaunchCommandLine(): string
  /** A parameter of a `steam://run/<app>//?name=value` link, or `null` if it is missing or empty. */
  getLaunchParameter(name: string): string | null
  /**
   * The turn-based session whose notification launched the game, or `null`. Anyone can write such a link,
   * so have the game's server check that the player is in it.
   */
  getLaunchSessionId(): string | null
  /** Whether the player may play this game, or a related app such as its demo or a DLC. Borrowing counts. */
  isOwned(appId?: number): boolean
  /** Whose copy of the game this is, and of what kind. */
  getLicense(): AppLicense
  /** When the player first bought this game or a related app, or `null` if they have not. */
  getPurchaseTime(appId?: number): Date | null
  /** Whether Valve Anti-Cheat has banned the player. */
  isVacBanned(): boolean
  /** The playtime of a timed trial, or `null` if there is no limit. */
  getTimedTrial(): TimedTrial | null
  /** The id of the installed build, or `null` if Steam did not install the game. */
  getBuildId(): number | null
  /** Whether an app is installed, owned or not. For DLC, use `isDlcInstalled`. */
  isInstalled(appId: number): boolean
  /** The folder of this game or another app. Steam may name one for an app that is not installed. */
  getInstallFolder(appId?: number): string | null
  /** The installed depots of this game or another app, in the order that they are mounted. */
  getDepots(appId?: number): number[]
  /** The name of the branch that is running. The default one is `'public'`. */
  getBranch(): string
  /** The default branch and the betas. */
  listBranches(): AppBranch[]
  /** Chooses a branch. Steam installs it once the game has ended. */
  selectBranch(name: string): void
  /** Tells Steam that the game's files seem damaged, so that it checks and repairs them. Then quit. */
  verifyFiles(options?: VerifyFilesOptions): void
  /** The size and hash that a file of the game should have. */
  getFileDetails(path: string, options?: CallOptions): Promise<DepotFile>
  /**
   * Checks an executable against the key on the signing tab in Steamworks.
   * The path goes to Steam as it is, and Valve does not say what a relative one is relative to.
   */
  checkFileSignature(path: string, options?: CallOptions): Promise<FileSignature>
  /** The game's DLC, owned or not. */
  listDlc(): Dlc[]
  /** Whether the player owns a DLC and has it installed. */
  isDlcInstalled(appId: number): boolean
  /** Downloads a DLC that the player owns, and resolves once it is installed. Aborting does not stop the download. */
  installDlc(appId: number, options?: ProgressOptions<DlcProgress>): Promise<void>
  /** How far a DLC's download is, whoever began it, or `null` if there is none. */
  getDlcProgress(appId: number): DlcProgress | null
  /** Asks Steam to remove a DLC's files. Steam does not say when it has. */
  uninstallDlc(appId: number): void
  /** Tells Steam which DLC is being played, for its playtime. `null` is the base game. */
  setActiveDlc(appId?: number): void
}

export interface IdleSeconds {
  /** Since the game was last active. */
  app: number
  /** Since the player last used the computer. */
  computer: number
}

export interface TextPromptOptions {
  /** What the dialog asks for. */
  description?: string
  /** What the field holds at first. */
  text?: string
  /** In characters. Default: 256. */
  maxLength?: number
  multiline?: boolean
  /** Hides what is typed. */
  password?: boolean
}

/** Enter closes the keyboard, except in `'multiline'`. */
export type KeyboardMode = 'singleLine' | 'multiline' | 'email' | 'numeric'

/** The rectangle is the text field that the keyboard must not cover, in pixels of the window. Default: all 0. */
export interface KeyboardOptions {
  /** Default: `'singleLine'`. */
  mode?: KeyboardMode
  x?: number
  y?: number
  width?: number
  height?: number
}

/** `'gameContent'` gets only what the law requires. */
export type TextFilterContext = 'chat' | 'name' | 'gameContent'

export interface TextFilterOptions {
  /** Default: `'chat'`. */
  context?: TextFilterContext
  /** The Steam id of whoever wrote it. Players can exempt their friends. */
  authorId?: IdLike
}

export interface LowBattery {
  minutesLeft: number
}

export interface CountryChange {
  country: string | null
}

export interface UtilsEvents {
  /** Less than ten minutes of battery are left. It comes every minute. */
  lowBattery: [event: LowBattery]
  /** The device has woken from sleep. Connections are probably gone. */
  resumed: []
  /** The player's IP address is now in another country. */
  countryChanged: [event: CountryChange]
  /** The floating keyboard has closed. */
  keyboardClosed: []
  /** The filter's words have changed, so text on screen may need filtering again. */
  textFilterChanged: []
}

/** The device and the Steam client: Steam Deck, on-screen keyboards, battery, country and text filtering. */
export interface Utils extends EventEmitter<UtilsEvents> {
  /** Whether this is a Steam Deck, or another device with SteamOS. */
  isSteamDeck(): boolean
  /** Whether Steam and its overlay are in Big Picture mode, as in the Deck's Game Mode. */
  isBigPicture(): boolean
  /** Whether Steam runs in VR. */
  isVr(): boolean
  /** Whether this is the Steam China client. */
  isSteamChina(): boolean
  /** The charge from 0 to 100, or `null` on mains power. */
  getBatteryPercent(): number | null
  /** The country of the player's IP address, such as `'DE'`, if Steam knows it. */
  getCountry(): string | null
  /** The language of Steam itself, such as `'german'`. For the game's, use `apps.getLanguage`. */
  getUiLanguage(): string
  /** The time on Steam's servers, to the second. */
  getServerTime(): Date
  /** How long the player has been away. */
  getIdleSeconds(): IdleSeconds
  /** While it is on, Steam turns controller input into mouse and keys, for a launcher without controller support. */
  setLauncherMode(enabled: boolean): void
  /**
   * Asks for text in Steam's full-screen dialog, and gives it, or `null` if the player cancels.
   * Outside Big Picture mode it rejects at once. Aborting closes the dialog, and a second prompt waits its turn.
   */
  promptText(options?: TextPromptOptions & CallOptions): Promise<string | null>
  /** Opens the floating keyboard, which types into the focused field as a real one would. */
  showKeyboard(options?: KeyboardOptions): void
  /** Closes the floating keyboard, if it is open. */
  hideKeyboard(): void
  /** Masks the words that the player does not want to see. Without a dictionary for the language, nothing changes. */
  filterText(text: string, options?: TextFilterOptions): string
}

export type OverlayDialog = 'friends' | 'community' | 'players' | 'settings' | 'officialGameGroup' | 'stats' | 'achievements'

export type OverlayUserDialog = 'profile' | 'chat' | 'trade' | 'stats' | 'achievements' | 'addFriend' | 'removeFriend' | 'acceptFriendRequest' | 'ignoreFriendRequest'

export interface OverlayWebPageOptions {
  /** Shows the browser alone, and closes the overlay with it. */
  modal?: boolean
}

export interface OverlayStoreOptions {
  /** Puts the app in the cart, and shows the cart. */
  addToCart?: boolean
}

export type NotificationCorner = 'topLeft' | 'topRight' | 'bottomLeft' | 'bottomRight'

/** Pixels from the corner. Default: 0. */
export interface NotificationInset {
  x?: number
  y?: number
}

export interface OverlayActivation {
  active: boolean
  /** The player did it, not the game. */
  userInitiated: boolean
}

export interface OverlayNavigation {
  url: string
}

export interface OverlayEvents {
  /** The overlay has opened or closed. A single-player game should pause meanwhile. */
  activated: [event: OverlayActivation]
  /** A modal web page went to a scheme from `registerProtocol`. */
  navigated: [event: OverlayNavigation]
}

/** Steam's overlay. Where it is not enabled, Steam may show a page in its own window instead, or nothing. */
export interface Overlay extends EventEmitter<OverlayEvents> {
  /** Whether the overlay has hooked the game and the player can open it. It is false for the first seconds. */
  isEnabled(): boolean
  /** Whether the overlay is open, as of the last `activated` event. */
  isActive(): boolean
  /**
   * Whether the overlay needs the game to draw a frame. A game that draws on demand asks about 33 times a second.
   * On macOS, where asking is reported to crash Steam's renderer, it gives `isActive()`.
   */
  needsPresent(): boolean
  /** Opens the overlay, at a dialog if one is given. */
  open(dialog?: OverlayDialog): void
  /** Opens a group chat. */
  openChatRoom(chatGroupId: IdLike): void
  /** Opens a page about a player or a group. Default: the profile. */
  openUser(steamId: IdLike, dialog?: OverlayUserDialog): void
  /** Opens the overlay's browser at an address that begins with `https://`, `http://` or `steam://url/`. */
  openWebPage(url: string, options?: OverlayWebPageOptions): void
  /** Opens the store page of this game or another app, such as a DLC. */
  openStore(appId?: number, options?: OverlayStoreOptions): void
  /** Lets the player invite friends to a lobby. */
  openLobbyInvite(lobbyId: IdLike): void
  /** Lets the player invite friends, whose game gets `connect` when they accept. */
  openGameInvite(connect: string): void
  /** Lets the player invite friends to Remote Play Together. */
  openRemotePlayInvite(lobbyId?: IdLike): void
  /** Has a modal web page report links with this scheme, such as `'mygame'`, as `navigated` events. */
  registerProtocol(scheme: string): void
  /** Where Steam shows its notifications. */
  setNotificationPosition(corner: NotificationCorner, inset?: NotificationInset): void
}

export interface ScreenshotPixels {
  width: number
  height: number
  /** RGB or RGBA, row by row from the top. The length says which, and alpha is dropped. */
  data: Uint8Array | string
}

/** What a screenshot shows. */
export interface ScreenshotTags {
  /** Such as the name of the map. */
  location?: string
  /** Up to 32 players. */
  steamIds?: readonly IdLike[]
  /** Up to 32. */
  workshopItemIds?: readonly IdLike[]
}

export interface ScreenshotFile {
  /** A JPEG, PNG or TGA file. */
  path: string
  /** An image 200 pixels wide, of the same proportions. Default: Steam makes one. */
  thumbnailPath?: string
}

/** How a VR image is laid out. */
export type VrScreenshotType = 'mono' | 'stereo' | 'monoCubemap' | 'monoPanorama' | 'stereoPanorama'

export interface VrScreenshotFiles {
  /** The flat image that the library shows. */
  path: string
  vrPath: string
  type: VrScreenshotType
}

export interface SavedScreenshot {
  /** For `tag`. It lasts until the game ends. */
  screenshotId: number
}

export interface ScreenshotsEvents {
  /** The player wants a screenshot, and the game has hooked them. */
  requested: []
  /** A screenshot is in the library and can be tagged, whether the overlay or the game took it. */
  saved: [event: SavedScreenshot]
}

/** The player's screenshot library in Steam. */
export interface Screenshots extends EventEmitter<ScreenshotsEvents> {
  /** Does what the screenshot key does: the overlay takes one, or `requested` fires if the game has hooked it. */
  trigger(): void
  /** While hooked, Steam takes no screenshots itself, and the game answers `requested` with `write` or `addFile`. */
  setHooked(hooked: boolean): void
  /** Whether the game has hooked screenshots. */
  isHooked(): boolean
  /** Saves pixels as a screenshot, and gives its id. */
  write(image: ScreenshotPixels, options?: ScreenshotTags & CallOptions): Promise<number>
  /** Copies an image file into the library, and gives its id. */
  addFile(file: ScreenshotFile, options?: ScreenshotTags & CallOptions): Promise<number>
  /** Copies a VR screenshot into the library, and gives its id. */
  addVrFile(files: VrScreenshotFiles, options?: ScreenshotTags & CallOptions): Promise<number>
  /** Says what a screenshot shows. Players and items add to those that it has. */
  tag(screenshotId: number, tags?: ScreenshotTags): void
}

export interface TimelineMoment {
  /** From now. Negative is in the past. Default: 0. */
  offsetSeconds?: number
}

/** Decides the colour of the bar. */
export type TimelineGameMode = 'playing' | 'staging' | 'menus' | 'loadingScreen'

/** Whether Steam offers the event as a clip. `'featured'` ones come first. */
export type TimelineClip = 'none' | 'standard' | 'featured'

export interface TimelineEvent {
  title: string
  description?: string
  /** One of Steam's, such as `'steam_death'`, or one uploaded to Steamworks. Default: `'steam_marker'`. */
  icon?: string
  /** 0 to 1,000: the higher, the more prominent. Default: 0. */
  priority?: number
  /** Default: `'none'`. */
  clip?: TimelineClip
  /** When it began, from now. Negative is in the past. Default: 0. */
  offsetSeconds?: number
}

/** What is left out stays as it is. */
export interface TimelineEventChanges {
  title?: string
  description?: string
  icon?: string
  priority?: number
  clip?: TimelineClip
}

export interface PhaseTag {
  name: string
  /** What players can filter by, such as `'Bosses defeated'`. */
  group?: string
  icon?: string
  /** 0 to 1,000. Default: 0. */
  priority?: number
}

export interface PhaseAttributeOptions {
  /** 0 to 1,000. Default: 0. */
  priority?: number
}

export interface PhaseRecording {
  recordedMs: number
  longestClipMs: number
  clipCount: number
  screenshotCount: number
}

/** Marks what happens in the game on the bar under Steam's game recording. Give texts in `utils.getUiLanguage()`. */
export interface Timeline extends EventEmitter<Record<never, never>> {
  /** Describes the state of the game from here on, such as the level or the score. */
  setTooltip(text: string, options?: TimelineMoment): void
  /** Ends that description. */
  clearTooltip(options?: TimelineMoment): void
  /** Says what kind of time this is. */
  setGameMode(mode: TimelineGameMode): void
  /** Marks a moment, and gives its id, which lasts until the game ends. */
  addEvent(event: TimelineEvent): string
  /** Marks a stretch of up to 600 seconds, and gives its id. */
  addRangeEvent(event: TimelineEvent, durationSeconds: number): string
  /** Begins a stretch whose end is not known yet, and gives its id. Steam discards it unless `endEvent` follows. */
  startEvent(event: TimelineEvent): string
  /** Changes an event that has been started and not ended. */
  updateEvent(id: IdLike, changes?: TimelineEventChanges): void
  /** Ends an event from `startEvent`, which then shows. */
  endEvent(id: IdLike, options?: TimelineMoment): void
  /** Takes an event off the timeline. */
  removeEvent(id: IdLike): void
  /** Whether there is video of an event. */
  hasEventRecording(id: IdLike, options?: CallOptions): Promise<boolean>
  /** Opens the overlay at the video of an event. */
  openEvent(id: IdLike): void
  /** Begins a phase, and ends the one before. An id of up to 63 bytes lets the game find it again, in later runs too. */
  startPhase(id?: string): void
  /** Gives the current phase an id that was not known at its start. */
  setPhaseId(id: string): void
  /** Ends the current phase. */
  endPhase(): void
  /** Adds a tag to the current phase. A group can have many. */
  addPhaseTag(tag: PhaseTag): void
  /** Sets a text of the current phase, such as the score. The last value shows. */
  setPhaseAttribute(name: string, value: string, options?: PhaseAttributeOptions): void
  /** What the player has of a phase. All is 0 if there is nothing. */
  getPhaseRecording(id: string, options?: CallOptions): Promise<PhaseRecording>
  /** Opens the overlay at a phase. */
  openPhase(id: string): void
}

export type RemoteFormFactor = 'phone' | 'tablet' | 'computer' | 'tv' | 'vrHeadset' | 'unknown'

export interface RemoteResolution {
  width: number
  height: number
}

export interface RemotePlaySession {
  sessionId: number
  /** `null` for a guest without an account. */
  steamId: string | null
  guestId: number | null
  /** Someone invited to Remote Play Together, not the player on another device. */
  together: boolean
  deviceName: string | null
  formFactor: RemoteFormFactor
  resolution: RemoteResolution | null
}

/** 32, 64 or 184 pixels. */
export type RemoteAvatarSize = 'small' | 'medium' | 'large'

export interface RemoteAvatarOptions {
  /** Default: `'medium'`. */
  size?: RemoteAvatarSize
}

export type RemoteInputType = 'mouseMove' | 'mouseDown' | 'mouseUp' | 'wheel' | 'keyDown' | 'keyUp'

export interface RemoteMouseMotion {
  /** From 0 to 1 across the display, or `null` if the device gives only movement. */
  x: number | null
  y: number | null
  deltaX: number
  deltaY: number
}

export type RemoteMouseButton = 'left' | 'right' | 'middle' | 'x1' | 'x2' | 'unknown'

export type RemoteWheelDirection = 'up' | 'down' | 'left' | 'right' | 'unknown'

export interface RemoteWheel {
  direction: RemoteWheelDirection
  /** 1 is one notch. */
  amount: number
}

export interface RemoteKey {
  /** The USB usage id of the key's place: 4 is A, and 44 the space bar. */
  scancode: number
  /** What it types, if anything. */
  character: string | null
  shift: boolean
  control: boolean
  alt: boolean
  meta: boolean
  numLock: boolean
  capsLock: boolean
}

/** Of `motion`, `button`, `wheel` and `key`, only the one that fits the type is set. */
export interface RemoteInput {
  sessionId: number
  type: RemoteInputType
  motion: RemoteMouseMotion | null
  button: RemoteMouseButton | null
  wheel: RemoteWheel | null
  key: RemoteKey | null
}

export interface RemoteCursorImage {
  width: number
  height: number
  /** Four bytes a pixel, passed on unchanged. Valve's header names the order BGRA, yet describes it as RGBA. */
  pixels: Uint8Array | string
  /** The pixel that points. Default: 0. */
  hotX?: number
  hotY?: number
}

export interface RemotePlaySessionEnd {
  sessionId: number
}

export interface RemotePlayEvents {
  /** A device has begun to stream the game. */
  connected: [event: RemotePlaySession]
  /** A device has stopped. */
  disconnected: [event: RemotePlaySessionEnd]
}

/** Steam Remote Play: the game is streamed to the player's other devices, or to friends who join in. */
export interface RemotePlay extends EventEmitter<RemotePlayEvents> {
  /** The devices that the game is being streamed to. */
  getSessions(): RemotePlaySession[]
  /** The avatar of a session's player or guest, or `null` if the session has ended. */
  getAvatar(sessionId: number, options?: RemoteAvatarOptions & CallOptions): Promise<Image | null>
  /** Invites a friend to Remote Play Together. */
  invite(steamId: IdLike): void
  /** A link with which anyone can join in, without a Steam account. */
  createGuestLink(options?: CallOptions): Promise<string>
  /** Opens the overlay's panel for Remote Play Together. */
  showPanel(): void
  /** While it is on, guests' mice and keyboards come through `readInput`, and no longer act as the player's own. */
  setDirectInput(enabled: boolean): void
  /** What guests have done since the last call, in order. */
  readInput(): RemoteInput[]
  /** Shows or hides a guest's cursor. */
  setCursorVisible(sessionId: number, visible: boolean): void
  /** Moves a guest's cursor. 0, 0 is the window's top left, and 1, 1 its bottom right. */
  setCursorPosition(sessionId: number, x: number, y: number): void
  /** Makes a cursor for `setCursor`, and gives its id. It lasts until the game ends. */
  createCursor(image: RemoteCursorImage): number
  /** Gives a guest a cursor from `createCursor`. */
  setCursor(sessionId: number, cursorId: number): void
}

/**
 * Which of Steam's lists of servers to read. `'friends'` has the servers that friends are on, and `'spectator'`
 * those that can be watched.
 */
export type ServerListSource = 'internet' | 'lan' | 'friends' | 'favorites' | 'history' | 'spectator'

/** Conditions on a server, which must all hold. */
export interface ServerFilter {
  /** Only servers that are on this map. */
  map?: string
  /** Only servers that have all of these tags. */
  tags?: readonly string[]
  /** Only servers that have none of these tags. */
  withoutTags?: readonly string[]
  /** Only servers whose game data has all of these. Game data is a list of tags that players cannot read. */
  gameData?: readonly string[]
  /** Only servers whose game data has at least one of these. */
  anyGameData?: readonly string[]
  /** Only servers whose game data has none of these. */
  withoutGameData?: readonly string[]
  /** Only servers that players join at this IP address, or at this address and port. */
  address?: string
  /** Only servers that answer queries at this IP address, or at this address and port. */
  queryAddress?: string
  /** True for dedicated servers only, and false for those that run inside a player's game. */
  dedicated?: boolean
  /** True for servers with Valve Anti-Cheat only, and false for those without it. */
  secure?: boolean
  /** True for servers that run on Linux only, and false for the others. */
  linux?: boolean
  /** True for servers with a free place only, and false for full ones. */
  hasRoom?: boolean
  /** True for servers with a player only, and false for empty ones. */
  hasPlayers?: boolean
}

/** Which servers to list. All the conditions must hold. The `'lan'` list takes none. */
export interface ServerListOptions {
  /** Default: `'internet'`. */
  source?: ServerListSource
  /** The game whose servers to list. Default: this game. */
  appId?: number
  /** Stops once this many servers have answered. Default: no limit. */
  maxResults?: number
  /** Asks each server that did not answer once more, since a query can be lost. Default: false. */
  retry?: boolean
  /** How many times to ping every server, from 1 to 5. The result has each server's lowest ping. Default: 1. */
  pingRounds?: number
  /** Only servers that match at least one of these filters. */
  anyOf?: readonly ServerFilter[]
  /** Only servers that match none of these filters. */
  noneOf?: readonly ServerFilter[]
  /** Only servers that are on this map. */
  map?: string
  /** Only servers that have all of these tags. */
  tags?: readonly string[]
  /** Only servers that have none of these tags. */
  withoutTags?: readonly string[]
  /** Only servers whose game data has all of these. Game data is a list of tags that players cannot read. */
  gameData?: readonly string[]
  /** Only servers whose game data has at least one of these. */
  anyGameData?: readonly string[]
  /** Only servers whose game data has none of these. */
  withoutGameData?: readonly string[]
  /** Only servers that players join at this IP address, or at this address and port. */
  address?: string
  /** Only servers that answer queries at this IP address, or at this address and port. */
  queryAddress?: string
  /** True for dedicated servers only, and false for those that run inside a player's game. */
  dedicated?: boolean
  /** True for servers with Valve Anti-Cheat only, and false for those without it. */
  secure?: boolean
  /** True for servers that run on Linux only, and false for the others. */
  linux?: boolean
  /** True for servers with a free place only, and false for full ones. */
  hasRoom?: boolean
  /** True for servers with a player only, and false for empty ones. */
  hasPlayers?: boolean
}

/** A game server, as it was when it answered. Its owner wrote the texts, so show them as text and never as HTML. */
export interface ListedServer {
  /** A server that has no name is named by its address. Bytes that are not UTF-8 become U+FFFD. */
  name: string
  /** The exact bytes of a name that is not valid UTF-8, and otherwise `null`. */
  rawName: Buffer | null
  /** Where players join, such as `'192.0.2.1:27015'`. */
  address: string
  /** Where the server answers `ping`, `listPlayers` and `getRules`. */
  queryAddress: string
  /** The server's own Steam id, or `null` if it has not logged on to Steam. */
  steamId: string | null
  appId: number
  map: string
  /** The name of the game or of its mode. */
  description: string
  /** The game's or the mod's directory. */
  directory: string
  tags: string[]
  /** How many players are on the server, with the bots. */
  players: number
  maxPlayers: number
  /** How many of the players are bots. */
  bots: number
  hasPassword: boolean
  /** True if the server uses Valve Anti-Cheat. */
  secure: boolean
  /** The server's version as one number, as Steam reports it. */
  version: number
  /** How long the server took to answer. */
  pingMs: number
  /** When the player last played there. Only the `'favorites'` and `'history'` lists have it. */
  lastPlayedAt: Date | null
}

/** News of a list of servers that is being made. */
export interface ServerListProgress {
  /** The servers that have answered since the last report. Each is reported once. */
  servers: ListedServer[]
  /** How many servers have answered so far. */
  answeredCount: number
  /** How many servers Steam has found so far. Some may never answer. */
  totalCount: number
  /** True in the last report of a list that has succeeded. That report has no servers. */
  isComplete: boolean
}

/** A player or a bot on a game server. */
export interface ListedPlayer {
  name: string
  score: number
  /** How long the player has been on the server. */
  secondsPlayed: number
}

/** One of a server's rules, exactly as the server sent it. */
export interface RawServerRule {
  key: Buffer
  value: Buffer
}

/** A server among the player's favorites, or in their history. */
export interface SavedServer {
  /** Where players join. */
  address: string
  /** Where the server answers queries. */
  queryAddress: string
  /** When the server was last added. */
  lastPlayedAt: Date | null
}

/** A server's two addresses. A `ListedServer` or a `SavedServer` will do. */
export interface ServerAddresses {
  /** Where players join, such as `'192.0.2.1:27015'`. */
  address: string
  /** Where the server answers queries. It has the same IP address. */
  queryAddress: string
}

/** The server that the player is on. A `ListedServer` will do. */
export interface AdvertisedServer {
  /** Where players join, such as `'192.0.2.1:27015'`. */
  address: string
  /** The server's own Steam id, if it has one. */
  steamId?: IdLike | null
}

/** A change to the player's favorite servers or to their history. */
export interface SavedServersChange {
  /** Where players join the server. If it is `null`, anything may have changed, so read both lists again. */
  address: string | null
  queryAddress: string | null
  /** True if the server was added, and false if it was removed. */
  added: boolean
  /** True if the change is to the favorites. */
  favorites: boolean
  /** True if the change is to the history. */
  history: boolean
}

export interface ServersEvents {
  /** The player's favorite servers or their history have changed, in the game or in Steam's own browser. */
  savedChanged: [event: SavedServersChange]
  /**
   * The player has chosen a server to join, such as a friend's, either now or to start the game
   * (`+connect <address>`). It waits for a listener. Someone else chose the address, so check it before use.
   */
  joinRequested: [event: ServerJoinRequest]
}

/** The server browser: finds the game's dedicated servers, and asks them about themselves. */
export interface Servers extends EventEmitter<ServersEvents> {
  /**
   * Lists the game servers that match some conditions, in the order that they answer. Servers that do not answer
   * are left out. A long list takes many seconds, so show it as it grows, with `iterate` or `onProgress`.
   *
   * Rejects with `NoConnection` if the list needs Steam's servers and Steam is offline.
   *
   * @example
   * ```js
   * const servers = await steam.servers.list({ source: 'internet', map: 'ring', hasRoom: true })
   * servers.sort((a, b) => a.pingMs - b.pingMs)
   * ```
   */
  list(options?: ServerListOptions & ProgressOptions<ServerListProgress>): Promise<ListedServer[]>
  /**
   * Asks one server about itself, and measures its ping. Rejects with `NotFound` if the server does not answer.
   *
   * @example
   * ```js
   * const { name, players, pingMs } = await steam.servers.ping('192.0.2.1:27016')
   * ```
   */
  ping(queryAddress: string, options?: CallOptions): Promise<ListedServer>
  /** Asks a server who is playing on it. Rejects with `NotFound` if the server does not answer. */
  listPlayers(queryAddress: string, options?: CallOptions): Promise<ListedPlayer[]>
  /**
   * Asks a server for its rules: the keys and values that it publishes. Bytes that are not UTF-8 become U+FFFD.
   * Rejects with `NotFound` if the server does not answer.
   */
  getRules(queryAddress: string, options?: CallOptions): Promise<Record<string, string>>
  /**
   * Asks a server for its rules as exact bytes and in their order, for a game that packs binary data into them.
   * Rejects with `NotFound` if the server does not answer.
   */
  listRawRules(queryAddress: string, options?: CallOptions): Promise<RawServerRule[]>
  /**
   * The addresses of the player's favorite servers of this game, whether or not they are running.
   * `list({ source: 'favorites' })` asks them about themselves.
   */
  listFavorites(): SavedServer[]
  /** Adds a server to the player's favorites. Throws `Refused` if Steam does not save it. */
  addFavorite(server: ServerAddresses): void
  /** Removes a server from the player's favorites, if it is there. Throws `Refused` if Steam keeps it. */
  removeFavorite(server: ServerAddresses): void
  /**
   * The addresses of this game's servers that the player has played on, whether or not they are running.
   * `list({ source: 'history' })` asks them about themselves.
   */
  listHistory(): SavedServer[]
  /**
   * Notes that the player has played on a server now. For a server that is in the history already, it updates the
   * time. Throws `Refused` if Steam does not save it.
   */
  addToHistory(server: ServerAddresses): void
  /** Removes a server from the player's history, if it is there. Throws `Refused` if Steam keeps it. */
  removeFromHistory(server: ServerAddresses): void
  /**
   * Tells the player's friends which server the player is on. They can then choose "Join game", and the server is
   * in their `'friends'` list.
   */
  advertise(server: AdvertisedServer): void
  /** Tells the player's friends that the player has left the server given to `advertise`. */
  stopAdvertising(): void
}

export type PartyLocationType = 'chatGroup' | 'unknown'

/** A place where a beacon can be shown. */
export interface PartyLocation {
  locationId: string
  type: PartyLocationType
  name: string | null
  smallIconUrl: string | null
  mediumIconUrl: string | null
  largeIconUrl: string | null
}

export interface CreatePartyOptions {
  /** Where to show the beacon: one of `listLocations()`. */
  locationId: IdLike
  /** How many players Steam should send. The host does not count. */
  openSlots: number
  /** What a joiner's game needs in order to connect, such as `'+connect_lobby <id>'`. At most 255 bytes. */
  connect: string
  /** Text for other players' games to read before they join, such as the game mode. */
  metadata?: string
}

/** Another player's notice that their party has open places. */
export interface PartyBeacon {
  beaconId: string
  /** The Steam id of the party's host. */
  ownerId: string
  location: PartyLocation
  /** What the host's game passed to `create`. */
  metadata: string
}

/** A place that Steam has reserved for the player. */
export interface JoinedParty {
  beaconId: string
  /** The Steam id of the party's host. */
  ownerId: string
  /** What the host's game passed to `create`. Someone else wrote it, so check it before use. */
  connect: string
}

/** A place that Steam has reserved in the player's party. */
export interface PartyReservation {
  beaconId: string
  /** The player who is on their way. */
  steamId: string
}

export interface PartiesEvents {
  /** Someone has followed the player's beacon, and is on their way. Call `completeReservation` when they arrive. */
  reserved: [event: PartyReservation]
  /** The result of `list` may have changed. */
  beaconsChanged: []
  /** The result of `listLocations` has changed. */
  locationsChanged: []
}

/** Parties. A host shows a beacon in a Steam chat group, and Steam sends players until the open places are taken. */
export interface Parties extends EventEmitter<PartiesEvents> {
  /** The places where the player may show a beacon: their Steam chat groups. */
  listLocations(): PartyLocation[]
  /**
   * Shows a beacon for the player's party, and returns the beacon's id. A game can have one beacon at a time.
   *
   * Rejects with `NotFound` if the location is not the player's, `Refused` if the game has a beacon already, and
   * `NoConnection` if Steam is offline.
   *
   * @example
   * ```js
   * const [{ locationId }] = steam.parties.listLocations()
   * await steam.parties.create({ locationId, openSlots: 3, connect: `+connect_lobby ${lobbyId}` })
   * ```
   */
  create(options: CreatePartyOptions & CallOptions): Promise<string>
  /**
   * Sets how many more players Steam should send, as after someone has joined by another way.
   * Rejects with `NotFound` if the beacon is not this game's, and `NoConnection` if Steam is offline.
   */
  setOpenSlots(beaconId: IdLike, openSlots: number, options?: CallOptions): Promise<void>
  /**
   * Tells Steam that a player from the `reserved` event has arrived. Without this, Steam gives their place away
   * after a while.
   */
  completeReservation(beaconId: IdLike, steamId: IdLike): void
  /** Opens the place that Steam has reserved for a player again. That player may still try to connect. */
  cancelReservation(beaconId: IdLike, steamId: IdLike): void
  /**
   * Takes the player's beacon down. Players who are on their way may still arrive.
   * Throws `NotFound` if the beacon is not this game's, or is gone already, and `NoConnection` if Steam is offline.
   */
  destroy(beaconId: IdLike): void
  /** The beacons that other players of this game show in the player's chat groups. */
  list(): PartyBeacon[]
  /**
   * Reserves a place in another player's party, and returns what the game needs in order to connect.
   * Rejects with `NotFound` if the beacon is gone or its party is full, and `NoConnection` if Steam is offline.
   */
  join(beaconId: IdLike, options?: CallOptions): Promise<JoinedParty>
}

/** A part of Steam that a parent can block. */
export type ParentalFeature = 'store' | 'community' | 'profile' | 'friends' | 'news' | 'trading' | 'settings' | 'console' | 'browser' | 'parentalSetup' | 'library' | 'siteLicense' | 'desktop'

export interface ParentalEvents {
  /** The parental controls have been changed, lifted or put back in force. */
  changed: []
}

/** Steam's parental controls. Steam enforces them itself; a game reads them to hide what would not open. */
export interface Parental extends EventEmitter<ParentalEvents> {
  /** True if parental controls are set up for the player's account. */
  isEnabled(): boolean
  /** True if the parental controls are in force now. A parent can lift them for a while. */
  isLocked(): boolean
  /**
   * True if parental controls keep the player from a part of Steam now.
   *
   * @example
   * ```js
   * const showsShop = !steam.parental.isFeatureBlocked('store')
   * ```
   */
  isFeatureBlocked(feature: ParentalFeature): boolean
  /** True if a parent has chosen to block a part of Steam, even if the controls are lifted now. */
  isFeatureInBlockList(feature: ParentalFeature): boolean
  /** True if parental controls keep the player from a game now. */
  isAppBlocked(appId: number): boolean
  /** True if a parent has chosen to block a game, even if the controls are lifted now. */
  isAppInBlockList(appId: number): boolean
}

export interface LogOnOptions {
  /**
   * The login token of a lasting server account, so that the server keeps its Steam id and stays in players'
   * favourites when its address changes. Default: an anonymous account, with a new Steam id each time.
   */
  token?: string
  /** Whether the server shows in the server browser once it has logged on. Default: true. */
  advertise?: boolean
}

/** A field that is left out stays as it is. */
export interface ServerInfoChanges {
  /** Up to 63 bytes. */
  name?: string
  /** Up to 31 bytes. */
  map?: string
  maxPlayers?: number
  /** Only shown to players. The server asks for the password itself. */
  hasPassword?: boolean
  /** Words that players can see and filter by. Up to 127 bytes in all, with a comma between two. */
  tags?: readonly string[]
  /** Words that filters can match, but that players cannot read. Up to 2047 bytes in all. */
  gameData?: readonly string[]
  /** Empty, as at first, means the whole world. */
  region?: string
  /** The port on which spectators can watch, or 0 for none. Steam only advertises it. */
  spectatorPort?: number
  /** The name under which spectators find the server. Up to 63 bytes. */
  spectatorName?: string
}

/** How the server browser shows a player or a bot. */
export interface ServerPlayerDetails {
  name: string
  /** Default: 0. */
  score?: number
}

export interface GroupStatus {
  member: boolean
  officer: boolean
}

/** Who does not want to play with whom, by Steam's lists of blocked players. */
export interface PlayerCompatibility {
  /** How many players on the server avoid the newcomer. */
  avoidedByPlayers: number
  /** How many players on the server the newcomer avoids. */
  avoidsPlayers: number
  /** How many members of the server's group avoid the newcomer. See `associateWithGroup`. */
  avoidedByGroupMembers: number
}

export interface ServerSecurity {
  /** Whether Valve Anti-Cheat protects the server. */
  secure: boolean
}

export interface ServerPacket {
  data: Buffer
  ip: string
  port: number
}

export interface SteamServerEvents {
  /** Steam has said whether Valve Anti-Cheat protects the server, as it does after each logon. */
  securityChanged: [event: ServerSecurity]
  /** Steam asks the server to restart, because the game has been updated. Let the match end, then update and restart. */
  restartRequested: []
  /** With `queryPort: 'shared'`: a UDP packet that the server must send for Steam, from its game port. */
  packet: [event: ServerPacket]
  /** Steam has reached its servers again. */
  connected: []
  /** Steam has lost its servers, and reconnects by itself. Achievements, stats and saves go on working. */
  disconnected: [event: Disconnection]
  /** An attempt to reach Steam's servers failed. */
  connectFailed: [event: ConnectFailure]
  /** The Steam client was killed or has crashed. Pending and later calls fail with `SteamNotRunning`. */
  lost: []
  /**
   * Events were dropped, because 32 MiB of one kind were waiting while JavaScript was blocked.
   * Without a listener, this is a process warning.
   */
  overflowed: [event: Overflow]
  /** Each call into Steam and each callback from it, without arguments. It costs nothing until it has a listener. */
  trace: [event: TraceEntry]
}

/** A game server's connection to Steam. `initServer` makes it. */
export interface SteamServer extends EventEmitter<SteamServerEvents> {
  /** Reads and writes the stats of any player, also those that only a server may set. */
  readonly stats: SteamServerStats
  /** Reads and writes the achievements of any player, also those that only a server may set. */
  readonly achievements: SteamServerAchievements
  /** Proves who the player is to other players and to servers, and checks their proof. */
  readonly auth: SteamServerAuth
  /** Steam's three ways to send data between players, and what they share. */
  readonly networking: Networking
  /** The game's item definitions, and the check of a player's proof of their items. A server has no items itself. */
  readonly inventory: SteamServerInventory
  /** Finds Workshop items and downloads them, such as the maps that the server runs. */
  readonly workshop: SteamServerWorkshop
  /**
   * Logs the server on to Steam, and returns its Steam id. While Steam cannot be reached it keeps trying, and
   * emits `connectFailed`, until the time limit. A token that Steam refuses rejects with Steam's result, such as
   * `AccountNotFound`. After any failure the server is logged off. Rejects with `InvalidState` if it is logged on.
   *
   * @example
   * ```js
   * const steamId = await server.logOn({ token: process.env.SERVER_TOKEN })
   * ```
   */
  logOn(options?: LogOnOptions & CallOptions): Promise<string>
  /** Takes the server out of the server browser, and logs it off. Doing so twice is harmless. `shutdown` does it too. */
  logOff(): void
  /** Whether the server is connected to Steam's servers now. */
  isLoggedOn(): boolean
  /** The server's Steam id, or `null` while it is not logged on. */
  getSteamId(): string | null
  /** Whether Valve Anti-Cheat protects the server. Steam decides that shortly after logon: see `securityChanged`. */
  isSecure(): boolean
  /** The server's IP address as Steam's servers see it, or `null` until it has logged on. */
  getPublicIp(): string | null
  /**
   * Changes what the server browser shows. It can be called at any time, also before `logOn`.
   * If a field is too long, it throws `InvalidArgument` and changes nothing.
   *
   * @example
   * ```js
   * server.setInfo({ name: 'Ring one', map: 'ring', maxPlayers: 8, tags: ['coop'] })
   * ```
   */
  setInfo(info?: ServerInfoChanges): void
  /**
   * Replaces all of the server's rules: the settings that anyone can ask it for, such as `{ gravity: 800 }`.
   * Numbers become text. A rule that is `null` or empty is left out.
   */
  setRules(rules: Record<string, string | number | null>): void
  /** Shows the server in the server browser, or hides it. A hidden server answers no queries, but keeps its players. */
  setAdvertised(advertised: boolean): void
  /**
   * Sets the name and score that the server browser shows for a player or a bot.
   * Throws `NotFound` unless `auth.beginSession` has accepted the player, or `addBot` has added the bot.
   */
  updatePlayer(steamId: IdLike, details: ServerPlayerDetails): void
  /**
   * Adds a bot to the server's players and to its count of bots. Returns an id for `updatePlayer` and `removeBot`.
   * Throws `Refused` or `NoConnection` if Steam does not add it.
   */
  addBot(details: ServerPlayerDetails): string
  /** Removes a bot that `addBot` added. Doing so twice is harmless. */
  removeBot(botId: IdLike): void
  /**
   * Whether a player is a member or an officer of a Steam group, as for reserved slots or admin rights.
   * Rejects with `NoConnection` while the server is not logged on.
   */
  getGroupStatus(steamId: IdLike, groupId: IdLike, options?: CallOptions): Promise<GroupStatus>
  /** Makes a Steam group the server's own, for `checkCompatibility`. Rejects with Steam's result if it refuses. */
  associateWithGroup(groupId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Asks whether a newcomer and the players on the server want to play with each other.
   * Rejects with `NoConnection` while the server is not logged on.
   */
  checkCompatibility(steamId: IdLike, options?: CallOptions): Promise<PlayerCompatibility>
  /**
   * With `queryPort: 'shared'`, give this each UDP packet that comes to the game port. Returns true if it was a
   * query for Steam, whose reply then comes as the `packet` event. Returns false if it is the game's own.
   * Steam answers only IPv4. Throws `InvalidState` if the port is not shared.
   *
   * @example
   * ```js
   * const socket = (await import('node:dgram')).createSocket('udp4').bind(27015)
   * socket.on('message', (data, from) => {
   *   if (!server.handlePacket(data, from.address, from.port)) console.log('A packet of the game')
   * })
   * server.on('packet', ({ data, ip, port }) => socket.send(data, port, ip))
   * ```
   */
  handlePacket(data: Uint8Array | string, ip: string, port: number): boolean
  /**
   * Waits until Steam has everything that the game has sent so far: cloud writes, scores, screenshots,
   * changes to items, and reliable messages. Stats that have changed are stored too.
   *
   * If any of that fails, it rejects with the code of the first failure, and `error.details.failures`
   * lists each as `{ method, code, message }`. Such a failure then counts as handled.
   */
  flush(options?: CallOptions): Promise<void>
  /** The app that the server runs as. */
  readonly appId: number
  /**
   * Waits up to 2 seconds for stats and reliable messages, ends every auth session, rejects what is pending and
   * logs off. It can be repeated. The end of the process does the same by itself.
   */
  shutdown(): void
  /** Undoes `unref`. */
  ref(): this
  /** Lets Node exit while the server is idle. */
  unref(): this
}

export interface RateSample {
  /** How much was done, such as the metres travelled. */
  count: number
  /** How long that took, in the unit of the stat's window. */
  duration: number
}

export interface PlayerStatChanges {
  /** New values of stats. */
  set?: Record<StatName, number>
  /** Amounts to add to stats. */
  add?: Record<StatName, number>
  /** New samples for stats that are average rates. */
  averageRates?: Record<StatName, RateSample>
  /** Achievements to unlock. */
  unlock?: readonly AchievementName[]
  /** Achievements to lock again. */
  clear?: readonly AchievementName[]
}

/** Reads and writes the stats of any player, also those that only a server may set. */
export interface SteamServerStats extends EventEmitter<Record<never, never>> {
  /** Fetches some of a player's stats. Rejects with `NotFound` for a name that Steam does not know. */
  get(steamId: IdLike, names: readonly StatName[], options?: CallOptions): Promise<Record<string, number>>
  /**
   * Changes a player's stats and achievements, and stores them together. Calls for one player run in order.
   *
   * Rejects with `NotFound` for an unknown name and with `Refused` for one that this server may not set, and
   * then stores nothing. Rejects with `InvalidParam` if a stat broke one of its rules, such as its maximum.
   *
   * @example
   * ```js
   * await server.stats.update(steamId, { add: { NumWins: 1 }, unlock: ['ACH_WIN_ONE_GAME'] })
   * ```
   */
  update(steamId: IdLike, changes?: PlayerStatChanges, options?: CallOptions): Promise<void>
}

/** Reads and writes the achievements of any player, also those that only a server may set. */
export interface SteamServerAchievements extends EventEmitter<Record<never, never>> {
  /** Whether a player has an achievement. Rejects with `NotFound` for a name that Steam does not know. */
  isUnlocked(steamId: IdLike, name: AchievementName, options?: CallOptions): Promise<boolean>
  /**
   * Unlocks an achievement for a player, and stores it. Rejects with `NotFound` for an unknown name, and with
   * `Refused` if this server may not set it.
   */
  unlock(steamId: IdLike, name: AchievementName, options?: CallOptions): Promise<void>
  /** Locks a player's achievement again, and stores that. It rejects as `unlock` does. */
  clear(steamId: IdLike, name: AchievementName, options?: CallOptions): Promise<void>
}

export interface SteamServerAuthEvents {
  /** Steam's verdict on a session: the first, and again whenever it changes, as when the ticket is cancelled. */
  verdict: [event: AuthVerdict]
}

/** Proves who the player is to other players and to servers, and checks their proof. */
export interface SteamServerAuth extends EventEmitter<SteamServerAuthEvents> {
  /**
   * A ticket for another player's `beginSession`, or for a game server. It works once, and the Web API
   * does not take it. Cancel it when the player stops playing with them.
   */
  getSessionTicket(options?: SessionTicketOptions & CallOptions): Promise<AuthTicket>
  /**
   * Makes a ticket worthless, and tells whoever began a session with it. Doing so twice is harmless.
   * `shutdown` cancels those that are left.
   */
  cancelTicket(id: number): void
  /**
   * Checks a player's or a game server's session ticket, and resolves once Steam's servers vouch for them. If they do not,
   * it fails with `AccessDenied` and the verdict as `error.details`. A call that fails leaves no session.
   */
  beginSession(steamId: IdLike, ticket: Uint8Array | string, options?: CallOptions): Promise<AuthVerdict>
  /** Stops watching a player. Call it when they leave, and after a bad `verdict`. Doing so twice is harmless. */
  endSession(steamId: IdLike): void
  /** Whether a player with whom a session has begun owns an app, such as a DLC. */
  hasLicense(steamId: IdLike, appId: number): boolean
}

export interface SteamServerInventoryEvents {
  /** The definitions have been loaded, or new ones were published while the game runs. */
  definitionsChanged: []
}

/** The game's item definitions, and the check of a player's proof of their items. A server has no items itself. */
export interface SteamServerInventory extends EventEmitter<SteamServerInventoryEvents> {
  /** Every definition that is not hidden. Steam keeps a generator's odds to itself. */
  getDefinitions(options?: CallOptions): Promise<ItemDefinition[]>
  /** One definition, or `null` if the app has none of that id or hides it. */
  getDefinition(definitionId: ItemDefinitionId, options?: CallOptions): Promise<ItemDefinition | null>
  /**
   * The items in the proof that `steamId` sent. It fails if the proof is forged, and with `AccessDenied`
   * if it is someone else's.
   */
  verify(steamId: IdLike, proof: Uint8Array | string, options?: CallOptions): Promise<VerifiedItems>
}

export interface WorkshopFolderOptions {
  /** The Workshop's depot, from the app's settings in Steamworks. Default: the app id. */
  depotId?: number
}

export interface SteamServerWorkshopEvents {
  /** An item of this app has been installed or updated. */
  installed: [event: WorkshopItemEvent]
  /** A download of one of this app's items has ended, well or badly. */
  downloadFinished: [event: WorkshopDownloadResult]
}

/** Finds Workshop items and downloads them, such as the maps that the server runs. */
export interface SteamServerWorkshop extends EventEmitter<SteamServerWorkshopEvents> {
  /**
   * Chooses the folder that Steam installs items in, so that several servers can run from one installation.
   * Call it before any other Workshop method. Throws `Refused` if Steam cannot use the folder.
   */
  setFolder(folder: string, options?: WorkshopFolderOptions): void
  /** One page of the items that match. `iterateSearch` goes through all pages. */
  search(options?: WorkshopSearchOptions & CallOptions): Promise<WorkshopPage>
  /** How many items match, without fetching any. */
  count(options?: WorkshopSearchOptions & CallOptions): Promise<number>
  /** One page of a player's list, by default of what this player has published. */
  getUserItems(options?: WorkshopUserItemsOptions & CallOptions): Promise<WorkshopPage>
  /** Any number of items, in the order of their ids. Those that are deleted or hidden are left out. */
  getItems(itemIds: readonly IdLike[], options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem[]>
  /** One item with its whole description, or `null` if the item is deleted or hidden. */
  getItem(itemId: IdLike, options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem | null>
  /** The items whose files are on this computer, subscribed to or not. */
  getDownloadedItems(): WorkshopItemState[]
  /** An item's state on this computer. All is false for one that Steam does not track. */
  getState(itemId: IdLike): WorkshopItemState
  /** Installs or updates an item, subscribed to or not, and gives its folder. Leave the files alone meanwhile. */
  download(itemId: IdLike, options?: WorkshopDownloadOptions & ProgressOptions<WorkshopDownloadProgress>): Promise<string>
  /** How far an item's download has got, whoever began it. `null` if there is none. */
  getDownloadProgress(itemId: IdLike): WorkshopDownloadProgress | null
  /** Holds all Workshop downloads, as during a match, until it is undone or the game ends. */
  setDownloadsSuspended(suspended: boolean): void
  /** Lets Steam remove the files of an item that was downloaded without a subscription. */
  markUnused(itemId: IdLike): void
}

export type SharedQueryPort = 'shared'

/**
 * `'authenticated'` checks players with Steam and is listed on the internet. `'secure'` also turns on
 * Valve Anti-Cheat (VAC). `'unauthenticated'` does neither, and is found only on the local network.
 */
export type ServerMode = 'unauthenticated' | 'authenticated' | 'secure'

export interface ServerOptions {
  /** The game's app id, not that of a separate tool for its dedicated server. */
  appId: number
  /** The product name in the app's settings for dedicated servers in Steamworks. */
  product: string
  /** The game's name as the server browser shows it. Up to 63 bytes. */
  description: string
  /** In the form `'1.0.0.0'`. Steam does not list a server whose version is older than Steamworks asks for. */
  version: string
  /** The port that players connect to. Steam only advertises it: the server listens on it itself. */
  gamePort: number
  /**
   * The UDP port on which Steam answers the server browser. With `'shared'`, queries come to the game port,
   * and the server passes them on with `handlePacket`.
   */
  queryPort: number | SharedQueryPort
  /** The local IPv4 address to use, on a computer that has several. Default: all. */
  ip?: string
  /** Default: `'authenticated'`. */
  mode?: ServerMode
  /** The game's or the mod's directory name, without a path. Up to 31 bytes. Default: none. */
  directory?: string
  /** False for a server that runs inside a player's game. Default: true. */
  dedicated?: boolean
}

/** The events of a manager, by name. */
export type EventsOf<Manager> =
  Manager extends Steam ? SteamEvents :
  Manager extends Achievements ? AchievementsEvents :
  Manager extends Stats ? StatsEvents :
  Manager extends Cloud ? CloudEvents :
  Manager extends Workshop ? WorkshopEvents :
  Manager extends Input ? InputEvents :
  Manager extends Friends ? FriendsEvents :
  Manager extends Lobbies ? LobbiesEvents :
  Manager extends NetworkingSockets ? NetworkingSocketsEvents :
  Manager extends NetworkingMessages ? NetworkingMessagesEvents :
  Manager extends NetworkingP2p ? NetworkingP2pEvents :
  Manager extends NetworkingFakeIp ? NetworkingFakeIpEvents :
  Manager extends NetworkingUtils ? NetworkingUtilsEvents :
  Manager extends Inventory ? InventoryEvents :
  Manager extends User ? UserEvents :
  Manager extends Auth ? AuthEvents :
  Manager extends Apps ? AppsEvents :
  Manager extends Utils ? UtilsEvents :
  Manager extends Overlay ? OverlayEvents :
  Manager extends Screenshots ? ScreenshotsEvents :
  Manager extends RemotePlay ? RemotePlayEvents :
  Manager extends Servers ? ServersEvents :
  Manager extends Parties ? PartiesEvents :
  Manager extends Parental ? ParentalEvents :
  Manager extends SteamServer ? SteamServerEvents :
  Manager extends SteamServerAuth ? SteamServerAuthEvents :
  Manager extends SteamServerInventory ? SteamServerInventoryEvents :
  Manager extends SteamServerWorkshop ? SteamServerWorkshopEvents :
  Record<never, never>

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
