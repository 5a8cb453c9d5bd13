// Generated from the Rust doc comments by `npm run types`. Do not edit.
/// <reference types="node" />
import type { EventEmitter } from 'node:events'
import type { Duplex, Readable, Writable } from 'node:stream'

/** A 64-bit id, such as a Steam id: a decimal string, a bigint or a safe integer. Methods always return ids as strings. */
export type IdLike = string | bigint | number

/** The options that every method that returns a Promise takes. */
export interface CallOptions {
  /** Rejects the call with `Aborted`. What Steam has already been asked to do may still happen. */
  signal?: AbortSignal
  /**
   * Rejects the call with `Timeout` this long after it was made. Without it, Steam has 30 seconds from
   * when the call's turn comes, and a transfer or a wait for a person has no limit.
   */
  timeoutMs?: number
}

/** The options of a long call that reports its progress. */
export interface ProgressOptions<Progress> extends CallOptions {
  /** Called from time to time while the work goes on. */
  onProgress?: (progress: Progress) => void
}

/** The game's own names. It is empty until the file that `steamworks-napi typegen` writes adds to it. */
export interface GameNames {}

/** An achievement's API name: the id that you gave it in Steamworks. Any string, unless `typegen` has listed them. */
export type AchievementName = GameNames extends { achievements: infer Known extends string } ? Known : string

/** A stat's API name: the id that you gave it in Steamworks. Any string, unless `typegen` has listed them. */
export type StatName = GameNames extends { stats: infer Known extends string } ? Known : string

/** A leaderboard's name. Any string, unless `typegen` has listed them. */
export type LeaderboardName = GameNames extends { leaderboards: infer Known extends string } ? Known : string

/** The name of a button action in the action manifest. Any string, unless `typegen` has listed them. */
export type DigitalActionName = GameNames extends { digitalActions: infer Known extends string } ? Known : string

/** The name of a stick, trigger or mouse action in the action manifest. Any string, unless `typegen` has listed them. */
export type AnalogActionName = GameNames extends { analogActions: infer Known extends string } ? Known : string

/** The name of a digital or an analog action. */
export type ActionName = DigitalActionName | AnalogActionName

/** The name of an action set in the action manifest. Any string, unless `typegen` has listed them. */
export type ActionSetName = GameNames extends { actionSets: infer Known extends string } ? Known : string

/** The name of an action layer in the action manifest. Any string, unless `typegen` has listed them. */
export type ActionLayerName = GameNames extends { actionLayers: infer Known extends string } ? Known : string

/** The id of an item definition, which is its `itemdefid` in Steamworks. Any number, unless `typegen` has listed them. */
export type ItemDefinitionId = GameNames extends { itemDefinitions: infer Known extends number } ? Known : number

export interface CloudStreamOptions {
  /** Destroys the stream with an `Aborted` error. */
  signal?: AbortSignal
}

export interface Disconnection {
  /** The name of Steam's result code, such as `'NoConnection'`. */
  reason: string
}

export interface ConnectFailure {
  /** The name of Steam's result code, such as `'NoConnection'`. */
  reason: string
  /** True if Steam keeps trying to connect. */
  retrying: boolean
}

export interface Overflow {
  /** The event's full name, such as `'lobbies.message'`. */
  event: string
  /** How many events of that name were dropped. */
  droppedCount: number
}

/** Whether a trace entry is a call into Steam or a callback from it. */
export type TraceKind = 'call' | 'callback'

export interface TraceEntry {
  kind: TraceKind
  /** Valve's name, such as `'ISteamUserStats::StoreStats'` or `'UserStatsStored_t'`. */
  name: string
}

export interface SteamEvents {
  /** Emitted when the Steam client has reached Steam's servers again. */
  connected: []
  /**
   * Emitted when the Steam client loses its connection to Steam's servers. It reconnects by itself.
   * Achievements, stats and saves keep working.
   */
  disconnected: [event: Disconnection]
  /** Emitted when an attempt to reach Steam's servers fails. */
  connectFailed: [event: ConnectFailure]
  /**
   * Emitted when the Steam client was killed or has crashed. Pending and later calls fail with
   * `SteamNotRunning`.
   */
  lost: []
  /**
   * Emitted when events were dropped, because 32 MiB of one kind were waiting while JavaScript was
   * blocked. Without a listener, this is a process warning.
   */
  overflowed: [event: Overflow]
  /**
   * Emitted for each call into Steam and each callback from it, without their arguments. It costs nothing
   * while it has no listener.
   */
  trace: [event: TraceEntry]
  /** Emitted when the player quits Steam. Steam waits for the game, so save and then exit. */
  quitting: []
}

/** A connection to the Steam client. `init` returns it. */
export interface Steam extends EventEmitter<SteamEvents> {
  /** The player's achievements. They can be read as soon as `init` returns. */
  readonly achievements: Achievements
  /**
   * Stats: numbers that Steam keeps for each player, such as games won. They can be read as soon as `init`
   * returns.
   */
  readonly stats: Stats
  /**
   * Leaderboards: ranked lists with one score for each player. Methods take the leaderboard's name, so you
   * need not look it up first.
   */
  readonly leaderboards: Leaderboards
  /**
   * Steam Cloud: the player's files for this game, such as saves. Steam keeps them on disk, and syncs them
   * before and after the game runs. Names ignore case, may contain `/`, and must be legal on Windows.
   */
  readonly cloud: Cloud
  /**
   * The Steam Workshop, where players share items such as mods and maps. These methods find, install and
   * publish them.
   */
  readonly workshop: Workshop
  /**
   * Steam Input: the game names its actions, such as "jump", and the player binds them to any controller. Call
   * `input.init` first.
   */
  readonly input: Input
  /**
   * The player's profile and friends, Steam groups, invites, and rich presence: the status that friends see
   * beside the player's name.
   */
  readonly friends: Friends
  /** Rooms where players meet before and during a game, with shared data and chat. */
  readonly lobbies: Lobbies
  /** Sends data between players, through `sockets`, `messages` or the older `p2p`. */
  readonly networking: Networking
  /**
   * The player's items in Steam's Inventory Service. An item definition is a kind of item that you set up in
   * Steamworks. A stack is several items of one kind under one item id. A method that changes items returns
   * the stacks that it changed.
   */
  readonly inventory: Inventory
  /** The player's account. */
  readonly user: User
  /** Proves who the player is to other players and to servers, and checks their proof. */
  readonly auth: Auth
  /** The game as Steam knows it: language, ownership, installation, branches, DLC and launch parameters. */
  readonly apps: Apps
  /** The device and the Steam client: Steam Deck, on-screen keyboards, battery, country and text filtering. */
  readonly utils: Utils
  /**
   * Steam's overlay: the screen that Steam draws over the game, with friends, a browser and the store. If it
   * is not enabled, Steam may show a page in its own window instead, or nothing.
   */
  readonly overlay: Overlay
  /** The player's screenshot library in Steam. */
  readonly screenshots: Screenshots
  /**
   * The timeline: the bar under Steam's video recording of the game, on which the game marks what happens.
   * Write its texts in the language of `utils.getUiLanguage()`.
   */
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
  /** The app id of the game that Steam runs this process as. */
  readonly appId: number
  /**
   * Disconnects from Steam. It first hands unsaved stats and files to Steam, waits up to 2 seconds for scores and
   * reliable messages, and rejects pending calls. Calling it twice is harmless. The end of the process does the same.
   */
  shutdown(): void
  /** Keeps Node running while the client is idle. A script that only listens for events needs this. */
  ref(): this
  /** Lets Node exit while the client is idle, which undoes `ref`. */
  unref(): this
}

export interface Achievement {
  /** The achievement's API name: the id that you gave it in Steamworks, which the methods take. */
  name: AchievementName
  /** The title, in the player's language. */
  displayName: string
  description: string
  /** True if the achievement is kept secret until it is unlocked. */
  hidden: boolean
  unlocked: boolean
  /** When the player unlocked it. It is `null` while it is locked, and for an unlock before December 2009. */
  unlockedAt: Date | null
}

/** The values of an achievement's progress stat at which its progress bar is empty and full. */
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
  /** The percentage of players who have unlocked the achievement, from 0 to 100. */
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
  /**
   * Emitted when Steam has stored an unlock, whether it came from `unlock` or from a progress stat that
   * reached its goal.
   */
  unlocked: [event: AchievementUnlock]
  /** Emitted when Steam has shown the popup with an achievement's progress. */
  progress: [event: AchievementProgress]
}

/** The player's achievements. They can be read as soon as `init` returns. */
export interface Achievements extends EventEmitter<AchievementsEvents> {
  /**
   * Returns all of the game's achievements, in the order that is set in Steamworks.
   *
   * @see [ISteamUserStats::GetAchievementAndUnlockTime](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievementAndUnlockTime)
   * @see [ISteamUserStats::GetAchievementDisplayAttribute](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievementDisplayAttribute)
   * @see [ISteamUserStats::GetNumAchievements](https://partner.steamgames.com/doc/api/ISteamUserStats#GetNumAchievements)
   * @example
   * ```js
   * const missing = steam.achievements.list().filter(({ unlocked }) => !unlocked)
   * ```
   */
  list(): Achievement[]
  /**
   * Returns one achievement by its API name, which is the id that you gave it in Steamworks.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @see [ISteamUserStats::GetAchievementAndUnlockTime](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievementAndUnlockTime)
   * @see [ISteamUserStats::GetAchievementDisplayAttribute](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievementDisplayAttribute)
   */
  get(name: AchievementName): Achievement
  /**
   * Returns true if the player has unlocked an achievement.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @see [ISteamUserStats::GetAchievement](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievement)
   * @example
   * ```js
   * if (steam.achievements.isUnlocked('ACH_WIN_ONE_GAME')) load('bonus')
   * ```
   */
  isUnlocked(name: AchievementName): boolean
  /**
   * Unlocks an achievement and stores it, which shows Steam's popup. Several unlocks in a row share one
   * store. Offline it resolves at once, and Steam uploads later. Unlocking it again stores nothing, so a
   * game may call this every frame.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @throws `Refused` if only a server may set it.
   * @see [ISteamUserStats::SetAchievement](https://partner.steamgames.com/doc/api/ISteamUserStats#SetAchievement)
   * @see [ISteamUserStats::StoreStats](https://partner.steamgames.com/doc/api/ISteamUserStats#StoreStats)
   * @example
   * ```js
   * await steam.achievements.unlock('ACH_WIN_ONE_GAME')
   * ```
   */
  unlock(name: AchievementName, options?: CallOptions): Promise<void>
  /**
   * Locks an achievement again, and stores that. Use it for testing.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @throws `Refused` if only a server may set it.
   * @see [ISteamUserStats::ClearAchievement](https://partner.steamgames.com/doc/api/ISteamUserStats#ClearAchievement)
   * @see [ISteamUserStats::StoreStats](https://partner.steamgames.com/doc/api/ISteamUserStats#StoreStats)
   */
  clear(name: AchievementName, options?: CallOptions): Promise<void>
  /**
   * Shows Steam's popup with an achievement's progress, such as "3 of 10". It changes no stat and unlocks
   * nothing. Returns false if there is nothing to show, because the achievement is unlocked or `current`
   * has reached `max`.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @see [ISteamUserStats::IndicateAchievementProgress](https://partner.steamgames.com/doc/api/ISteamUserStats#IndicateAchievementProgress)
   */
  showProgress(name: AchievementName, current: number, max: number, options?: CallOptions): Promise<boolean>
  /**
   * Returns the range of the stat that tracks an achievement's progress, or `null` if it has no such stat.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @see [ISteamUserStats::GetAchievementProgressLimits](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievementProgressLimits)
   */
  getProgressLimits(name: AchievementName): ProgressLimits | null
  /**
   * Returns an achievement's icon for its current state, locked or unlocked, or `null` if it has none.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @see [ISteamUserStats::GetAchievementIcon](https://partner.steamgames.com/doc/api/ISteamUserStats#GetAchievementIcon)
   */
  getIcon(name: AchievementName, options?: CallOptions): Promise<Image | null>
  /**
   * Fetches another player's achievements from Steam's servers.
   *
   * @throws `Fail` if they have never played the game, or their profile is private.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::RequestUserStats](https://partner.steamgames.com/doc/api/ISteamUserStats#RequestUserStats)
   */
  listForUser(steamId: IdLike, options?: CallOptions): Promise<Achievement[]>
  /**
   * Returns the percentage of players who have each achievement, the most common first. The list is empty
   * while Steam has no figures.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::RequestGlobalAchievementPercentages](https://partner.steamgames.com/doc/api/ISteamUserStats#RequestGlobalAchievementPercentages)
   */
  getGlobalPercentages(options?: CallOptions): Promise<AchievementRarity[]>
}

/** The kind of number that a stat holds. An average rate is a `'float'`. */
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
  /**
   * Emitted when the Steam client has accepted the player's stats and achievements. Its servers can still
   * reject them: see `storeFailed`.
   */
  stored: []
  /** Emitted when Steam rejects a store whose Promise has already settled. Read the stats again. */
  storeFailed: [event: StoreFailure]
}

/**
 * Stats: numbers that Steam keeps for each player, such as games won. They can be read as soon as `init`
 * returns.
 */
export interface Stats extends EventEmitter<StatsEvents> {
  /**
   * Returns the value of one of the player's stats, whether it is an integer, a float or an average rate.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @see [ISteamUserStats::GetStat](https://partner.steamgames.com/doc/api/ISteamUserStats#GetStat)
   * @example
   * ```js
   * const wins = steam.stats.get('NumWins')
   * ```
   */
  get(name: StatName): number
  /**
   * Returns whether a stat holds an integer or a float.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @see [ISteamUserStats::GetStat](https://partner.steamgames.com/doc/api/ISteamUserStats#GetStat)
   */
  getType(name: StatName): StatValueType
  /**
   * Changes a stat in memory. `store` or `shutdown` sends it to Steam's servers. A float stat keeps 32
   * bits.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @throws `Refused` if only a server may set it, the value breaks one of its rules, or it is an average
   * rate.
   * @see [ISteamUserStats::SetStat](https://partner.steamgames.com/doc/api/ISteamUserStats#SetStat)
   * @example
   * ```js
   * steam.stats.set('FeetTraveled', feet)
   * await steam.stats.store()
   * ```
   */
  set(name: StatName, value: number): void
  /**
   * Adds `amount` to a stat in memory, and returns the new value. The default amount is 1. `store` or
   * `shutdown` sends it to Steam's servers.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @throws `Refused` for the same reasons as `set`.
   * @see [ISteamUserStats::SetStat](https://partner.steamgames.com/doc/api/ISteamUserStats#SetStat)
   * @see [ISteamUserStats::GetStat](https://partner.steamgames.com/doc/api/ISteamUserStats#GetStat)
   * @example
   * ```js
   * const wins = steam.stats.increment('NumWins')
   * if (wins >= 100) await steam.achievements.unlock('ACH_WIN_100_GAMES')
   * ```
   */
  increment(name: StatName, amount?: number): number
  /**
   * Adds a period of play to a stat that is an average rate, such as points per hour, and returns the new
   * rate. `count` is how much happened in `duration`, which is in the unit of the stat's window in
   * Steamworks.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @throws `Refused` if it is not an average rate, or only a server may set it.
   * @see [ISteamUserStats::UpdateAvgRateStat](https://partner.steamgames.com/doc/api/ISteamUserStats#UpdateAvgRateStat)
   */
  updateAverageRate(name: StatName, count: number, duration: number): number
  /**
   * Resets all of the player's stats to their defaults, also on Steam's servers. Use it for testing.
   *
   * @throws `Refused` if the game has no published stats.
   * @see [ISteamUserStats::ResetAllStats](https://partner.steamgames.com/doc/api/ISteamUserStats#ResetAllStats)
   */
  reset(options?: ResetOptions & CallOptions): Promise<void>
  /**
   * Resets the stats like `reset`, but blocks until those in memory are reset, and does not wait for
   * Steam's servers. If the servers refuse, `storeFailed` is emitted.
   *
   * @throws `Refused` if the game has no published stats.
   * @see [ISteamUserStats::ResetAllStats](https://partner.steamgames.com/doc/api/ISteamUserStats#ResetAllStats)
   */
  resetSync(options?: ResetOptions): void
  /**
   * Fetches some of another player's stats from Steam's servers, by their names.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @throws `Fail` if they have never played the game, or their profile is private.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::RequestUserStats](https://partner.steamgames.com/doc/api/ISteamUserStats#RequestUserStats)
   * @see [ISteamUserStats::GetUserStat](https://partner.steamgames.com/doc/api/ISteamUserStats#GetUserStat)
   */
  getForUser(steamId: IdLike, names: readonly StatName[], options?: CallOptions): Promise<Record<StatName, number>>
  /**
   * Returns a stat's total over all players, and its daily history if you ask for it.
   *
   * @throws `NotFound` if the game has no such stat, or it is not marked as aggregated in Steamworks.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::RequestGlobalStats](https://partner.steamgames.com/doc/api/ISteamUserStats#RequestGlobalStats)
   * @see [ISteamUserStats::GetGlobalStat](https://partner.steamgames.com/doc/api/ISteamUserStats#GetGlobalStat)
   * @see [ISteamUserStats::GetGlobalStatHistory](https://partner.steamgames.com/doc/api/ISteamUserStats#GetGlobalStatHistory)
   */
  getGlobal(name: StatName, options?: GlobalStatOptions & CallOptions): Promise<GlobalStat>
  /**
   * Returns how many people are playing the game now.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::GetNumberOfCurrentPlayers](https://partner.steamgames.com/doc/api/ISteamUserStats#GetNumberOfCurrentPlayers)
   */
  getPlayerCount(options?: CallOptions): Promise<number>
  /**
   * Sends the changed stats to Steam's servers. Call it at the end of a round or a level, because Steam
   * limits how often it may be called. If nothing has changed since the last store, it does not ask Steam.
   * Offline it resolves at once, and Steam uploads later.
   *
   * @throws `InvalidParam` if a stat broke one of its rules or was out of date. It then has the server's
   * value again.
   * @throws `Refused` if the game has no published stats or achievements.
   * @see [ISteamUserStats::StoreStats](https://partner.steamgames.com/doc/api/ISteamUserStats#StoreStats)
   * @example
   * ```js
   * steam.stats.increment('NumGames')
   * await steam.stats.store()
   * ```
   */
  store(options?: CallOptions): Promise<void>
}

/** The order of a leaderboard. `'ascending'` ranks the lowest score first, as for lap times. */
export type LeaderboardSort = 'ascending' | 'descending' | 'unknown'

/** How Steam's own pages show a score. */
export type LeaderboardDisplay = 'numeric' | 'seconds' | 'milliseconds' | 'unknown'

export interface Leaderboard {
  name: LeaderboardName
  /** How many entries the leaderboard had at the last lookup, upload or download. */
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

/**
 * What an upload does if the player already has a better score. `'keepBest'` keeps that score, and `'force'`
 * replaces it.
 */
export type UploadMethod = 'keepBest' | 'force'

export interface UploadScoreOptions {
  /** Default: `'keepBest'`. */
  method?: UploadMethod
  /** Up to 64 32-bit integers of your own to store with the score. They change only when the score does. */
  details?: readonly number[]
  /**
   * A replay or ghost, which others fetch with `downloadAttachment`. It is attached only if the score is
   * taken, and needs room in the player's cloud while it is uploaded. A large one needs a longer `timeoutMs`.
   */
  attachment?: Uint8Array | string
}

export interface UploadedScore {
  /** The score that was sent. The leaderboard has it only if `changed` is true. */
  score: number
  /** True if the upload changed the player's entry. */
  changed: boolean
  /** The player's rank now, from 1. */
  rank: number | null
  /** The player's rank before the upload, or `null` if this is their first entry. */
  previousRank: number | null
}

export interface TransferProgress {
  /** How many bytes have been transferred. */
  bytes: number
  totalBytes: number
}

export type EntryRange = 'global' | 'all' | 'aroundUser' | 'friends' | 'users'

export interface EntriesOptions {
  /**
   * Which entries to return. `'friends'` includes the player. Default: `'users'` if `steamIds` is given,
   * and otherwise `'global'`.
   */
  range?: EntryRange
  /** For `'global'`, the first rank (default 1). For `'aroundUser'`, an offset from the player (default -4). */
  start?: number
  /** The last rank or offset, which is included. Default: `start` + 9 for `'global'`, 5 for `'aroundUser'`. */
  end?: number
  /** For `'users'`: the Steam ids of any number of players. Those without an entry are left out. */
  steamIds?: readonly IdLike[]
}

export interface LeaderboardEntry {
  steamId: string
  rank: number
  score: number
  /** The integers that the game uploaded with the score. */
  details: number[]
  /** The id of the file that is attached to the score, for `downloadAttachment`, or `null`. */
  attachment: string | null
}

/**
 * Leaderboards: ranked lists with one score for each player. Methods take the leaderboard's name, so you
 * need not look it up first.
 */
export interface Leaderboards extends EventEmitter<Record<never, never>> {
  /**
   * Returns a leaderboard, or `null` if the game has none with that name.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::FindLeaderboard](https://partner.steamgames.com/doc/api/ISteamUserStats#FindLeaderboard)
   */
  find(name: LeaderboardName, options?: CallOptions): Promise<Leaderboard | null>
  /**
   * Returns a leaderboard that must exist. Use `find` if it may not.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::FindLeaderboard](https://partner.steamgames.com/doc/api/ISteamUserStats#FindLeaderboard)
   * @see [ISteamUserStats::GetLeaderboardName](https://partner.steamgames.com/doc/api/ISteamUserStats#GetLeaderboardName)
   * @see [ISteamUserStats::GetLeaderboardEntryCount](https://partner.steamgames.com/doc/api/ISteamUserStats#GetLeaderboardEntryCount)
   */
  getInfo(name: LeaderboardName, options?: CallOptions): Promise<Leaderboard>
  /**
   * Returns a leaderboard, and creates it if it does not exist. An existing one keeps its own `sort` and
   * `display`.
   *
   * @throws `Refused` if Steam does not create it. A game can have 10,000 leaderboards.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::FindOrCreateLeaderboard](https://partner.steamgames.com/doc/api/ISteamUserStats#FindOrCreateLeaderboard)
   * @example
   * ```js
   * await steam.leaderboards.findOrCreate('Fastest Lap', { sort: 'ascending', display: 'milliseconds' })
   * ```
   */
  findOrCreate(name: LeaderboardName, options?: CreateLeaderboardOptions & CallOptions): Promise<Leaderboard>
  /**
   * Uploads the player's score, which is a 32-bit integer. Uploads are sent one after another.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   * @throws `RateLimitExceeded` after ten uploads in ten minutes.
   * @throws `Refused` if Steam does not take the score, such as on a trusted leaderboard, which only a
   * server can write to.
   * @throws `LimitExceeded` if the player's cloud has no room for the attachment.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::UploadLeaderboardScore](https://partner.steamgames.com/doc/api/ISteamUserStats#UploadLeaderboardScore)
   * @see [ISteamUserStats::AttachLeaderboardUGC](https://partner.steamgames.com/doc/api/ISteamUserStats#AttachLeaderboardUGC)
   * @example
   * ```js
   * const { changed, rank } = await steam.leaderboards.uploadScore('Feet Traveled', 1200)
   * if (changed) console.log(`A new record! You are number ${rank}.`)
   * ```
   */
  uploadScore(name: LeaderboardName, score: number, options?: UploadScoreOptions & CallOptions): Promise<UploadedScore>
  /**
   * Downloads the file that is attached to a score, such as a replay. Pass the `attachment` field of an
   * entry.
   *
   * @throws `FileNotFound` if no file has that id.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamRemoteStorage::UGCDownload](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#UGCDownload)
   */
  downloadAttachment(attachment: IdLike, options?: ProgressOptions<TransferProgress>): Promise<Buffer>
  /**
   * Returns a leaderboard's entries in order of rank, by default the top ten. Ranks that the leaderboard
   * does not have are left out. With `'aroundUser'`, the range shifts at the ends of the leaderboard, and
   * is empty if the player has no entry.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUserStats::DownloadLeaderboardEntries](https://partner.steamgames.com/doc/api/ISteamUserStats#DownloadLeaderboardEntries)
   * @see [ISteamUserStats::DownloadLeaderboardEntriesForUsers](https://partner.steamgames.com/doc/api/ISteamUserStats#DownloadLeaderboardEntriesForUsers)
   * @see [ISteamUserStats::FindLeaderboard](https://partner.steamgames.com/doc/api/ISteamUserStats#FindLeaderboard)
   * @example
   * ```js
   * const entries = await steam.leaderboards.getEntries('Feet Traveled', { range: 'friends' })
   * for (const { rank, steamId, score } of entries) {
   *   console.log(rank, await steam.friends.getName(steamId), score)
   * }
   * ```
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
  /** The file's name, in lower case unless `keepCase` was given. Steam ignores the case of names. */
  name: string
  /** The file's size in bytes. */
  size: number
  modifiedAt: Date | null
  /**
   * True if the file is stored in the cloud. It is false for a file that is only on this computer, such as
   * after `forget`.
   */
  persisted: boolean
}

export interface CloudQuota {
  /** How many bytes the player may store for this game. */
  totalBytes: number
  availableBytes: number
}

export type SyncPlatform = 'windows' | 'macos' | 'linux' | 'ps3' | 'switch' | 'android' | 'ios'

export type FileChangeType = 'updated' | 'deleted' | 'unknown'

export interface FileChange {
  type: FileChangeType
  /**
   * The name to pass to `read`. It is `null` for an Auto-Cloud file: one that Steam syncs from a folder
   * that is set in Steamworks.
   */
  name: string | null
  /** The absolute path of an Auto-Cloud file. */
  path: string | null
}

export interface CloudChange {
  files: FileChange[]
}

export interface CloudEvents {
  /**
   * Emitted when files changed while the game was suspended, such as when the player continued on another
   * computer. Load them again. Dynamic Cloud Sync must be switched on in Steamworks.
   */
  changed: [event: CloudChange]
}

/**
 * Steam Cloud: the player's files for this game, such as saves. Steam keeps them on disk, and syncs them
 * before and after the game runs. Names ignore case, may contain `/`, and must be legal on Windows.
 */
export interface Cloud extends EventEmitter<CloudEvents> {
  /**
   * Writes a whole cloud file of up to 200 MiB. If that fails, the earlier version is kept. Calls on one
   * file take effect in the order that they were made. The write completes even if the game quits without
   * awaiting it.
   *
   * @throws `LimitExceeded` if the file is too large, or the player's quota of bytes or files is used up.
   * @throws `Refused` if Steam Cloud is not set up for the game in Steamworks, or the disk is full.
   * @see [ISteamRemoteStorage::FileWrite](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileWrite)
   * @see [ISteamRemoteStorage::FileWriteStreamOpen](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileWriteStreamOpen)
   * @see [ISteamRemoteStorage::FileWriteStreamWriteChunk](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileWriteStreamWriteChunk)
   * @example
   * ```js
   * await steam.cloud.write('save.json', JSON.stringify({ level: 3 }))
   * ```
   */
  write(name: string, data: Uint8Array | string, options?: CallOptions): Promise<void>
  /**
   * Writes a whole cloud file like `write`, but blocks until it is done. A quit handler can use it to
   * learn the outcome.
   *
   * @throws `LimitExceeded` or `Refused` for the same reasons as `write`.
   * @see [ISteamRemoteStorage::FileWrite](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileWrite)
   * @see [ISteamRemoteStorage::FileWriteStreamOpen](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileWriteStreamOpen)
   * @see [ISteamRemoteStorage::FileWriteStreamWriteChunk](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileWriteStreamWriteChunk)
   */
  writeSync(name: string, data: Uint8Array | string): void
  /**
   * Reads a whole cloud file. The result includes all earlier writes and no later ones. An empty file
   * gives an empty Buffer.
   *
   * @throws `NotFound` if there is no such file.
   * @see [ISteamRemoteStorage::FileReadAsync](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileReadAsync)
   * @see [ISteamRemoteStorage::FileRead](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileRead)
   * @see [ISteamRemoteStorage::FileReadAsyncComplete](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileReadAsyncComplete)
   * @example
   * ```js
   * if (steam.cloud.exists('save.json')) {
   *   const saved = JSON.parse((await steam.cloud.read('save.json')).toString())
   * }
   * ```
   */
  read(name: string, options?: CallOptions): Promise<Buffer>
  /**
   * Reads a whole cloud file like `read`, but blocks until it is done.
   *
   * @throws `NotFound` if there is no such file.
   * @see [ISteamRemoteStorage::FileRead](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileRead)
   */
  readSync(name: string): Buffer
  /**
   * Returns all of the player's cloud files for this game.
   *
   * @see [ISteamRemoteStorage::GetFileCount](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#GetFileCount)
   * @see [ISteamRemoteStorage::GetFileNameAndSize](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#GetFileNameAndSize)
   * @see [ISteamRemoteStorage::FilePersisted](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FilePersisted)
   * @example
   * ```js
   * const saves = steam.cloud.list().filter(({ name }) => name.endsWith('.json'))
   * ```
   */
  list(options?: CloudListOptions): CloudFile[]
  /**
   * Returns the size and the modification time of a cloud file.
   *
   * @throws `NotFound` if there is no such file.
   * @see [ISteamRemoteStorage::GetFileSize](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#GetFileSize)
   * @see [ISteamRemoteStorage::GetFileTimestamp](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#GetFileTimestamp)
   */
  getInfo(name: string): CloudFile
  /**
   * Returns true if the cloud file exists, even if it is empty.
   *
   * @see [ISteamRemoteStorage::FileExists](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileExists)
   */
  exists(name: string): boolean
  /**
   * Deletes a file from this computer and from the cloud. Returns false if there was no such file.
   *
   * @throws `Refused` if Steam does not delete it, such as while it is in use.
   * @see [ISteamRemoteStorage::FileDelete](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileDelete)
   */
  delete(name: string): boolean
  /**
   * Removes a file from the cloud, which frees its quota, but keeps it readable on this computer.
   * Writing it again puts it back.
   *
   * @throws `NotFound` if there is no such file.
   * @throws `Refused` if Steam keeps the file in the cloud.
   * @see [ISteamRemoteStorage::FileForget](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileForget)
   */
  forget(name: string): void
  /**
   * Publishes a cloud file as it is now. Returns an id that any player can pass to `downloadShared`.
   *
   * @throws `NotFound` if there is no such file.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamRemoteStorage::FileShare](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#FileShare)
   */
  share(name: string, options?: CallOptions): Promise<string>
  /**
   * Downloads a file that any player has published with `share`.
   *
   * @throws `FileNotFound` if no shared file has that id.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamRemoteStorage::UGCDownload](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#UGCDownload)
   */
  downloadShared(sharedId: IdLike, options?: ProgressOptions<TransferProgress>): Promise<Buffer>
  /**
   * Returns how many bytes the player may store for this game, and how many are free. The number of files
   * is limited too, but Steam does not report that limit.
   *
   * @throws `Refused` if Steam Cloud is not set up for the game in Steamworks.
   * @see [ISteamRemoteStorage::GetQuota](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#GetQuota)
   */
  getQuota(): CloudQuota
  /**
   * Returns true if the player has Steam Cloud switched on for their account. If it is off, files are
   * still kept on this computer.
   *
   * @see [ISteamRemoteStorage::IsCloudEnabledForAccount](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#IsCloudEnabledForAccount)
   */
  isEnabledForAccount(): boolean
  /**
   * Returns true if the player has Steam Cloud switched on for this game.
   *
   * @see [ISteamRemoteStorage::IsCloudEnabledForApp](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#IsCloudEnabledForApp)
   */
  isEnabledForApp(): boolean
  /**
   * Switches Steam Cloud on or off for this game. Valve allows this only when the player asks for it.
   *
   * @see [ISteamRemoteStorage::SetCloudEnabledForApp](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#SetCloudEnabledForApp)
   */
  setEnabledForApp(enabled: boolean): void
  /**
   * Returns the platforms that a cloud file is synced to. By default, that is all of them.
   *
   * @throws `NotFound` if there is no such file.
   * @see [ISteamRemoteStorage::GetSyncPlatforms](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#GetSyncPlatforms)
   */
  getSyncPlatforms(name: string): SyncPlatform[]
  /**
   * Syncs a cloud file only to some platforms, which is useful for graphics settings.
   *
   * @throws `NotFound` if there is no such file.
   * @throws `Refused` if Steam does not accept the change.
   * @see [ISteamRemoteStorage::SetSyncPlatforms](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#SetSyncPlatforms)
   */
  setSyncPlatforms(name: string, platforms: readonly SyncPlatform[]): void
  /**
   * Tells Steam that the writes until `endBatch` belong together, so that it does not sync half of them.
   * It is a hint, not a transaction. Batches may nest. `batch` does both calls.
   *
   * @see [ISteamRemoteStorage::BeginFileWriteBatch](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#BeginFileWriteBatch)
   */
  beginBatch(): void
  /**
   * Ends the batch of writes that `beginBatch` began.
   *
   * @throws `InvalidState` if no batch is open.
   * @see [ISteamRemoteStorage::EndFileWriteBatch](https://partner.steamgames.com/doc/api/ISteamRemoteStorage#EndFileWriteBatch)
   */
  endBatch(): void
  /**
   * Returns a stream that reads a large cloud file in parts.
   * The stream fails with `NotFound` if there is no such file, and with `Busy` if the file changes meanwhile.
   */
  createReadStream(name: string, options?: CloudStreamOptions): Readable
  /**
   * Returns a stream that writes a cloud file of up to 200 MiB in parts. The earlier version of the file stays until
   * the stream finishes, and is kept if the stream fails or is destroyed. The stream fails with the codes of `write`.
   */
  createWriteStream(name: string, options?: CloudStreamOptions): Writable
  /**
   * Runs `work` between `beginBatch` and `endBatch`, and returns its result. This tells Steam that the writes
   * in `work` belong together, so that it does not sync half of them.
   *
   * @example
   * ```js
   * await steam.cloud.batch(async () => {
   *   await steam.cloud.write('slot1/world.json', serialize())
   *   await steam.cloud.write('slot1/ghost.bin', ghost)
   * })
   * ```
   */
  batch<T>(work: () => T | Promise<T>): Promise<T>
}

/**
 * The order of a Workshop search. Some also narrow it: `'acceptedForGame'`, `'notYetRated'` and those that
 * name people.
 */
export type WorkshopRanking = 'votes' | 'newest' | 'acceptedForGame' | 'trend' | 'favoritedByFriends' | 'createdByFriends' | 'reports' | 'createdByFollowed' | 'notYetRated' | 'fewestVotes' | 'votesUp' | 'relevance' | 'subscriptions' | 'playtimeTrend' | 'playtime' | 'averagePlaytimeTrend' | 'averagePlaytime' | 'sessionsTrend' | 'sessions' | 'lastUpdated'

/** A range of dates. Both ends are included, and either can be left out. */
export interface WorkshopDateRange {
  from?: Date
  to?: Date
}

/** What a query looks for. `'items'` are ready-to-use and microtransaction ones. `'all'` is only for a user's lists. */
export type WorkshopContentType = 'items' | 'microtransactionItems' | 'readyToUseItems' | 'collections' | 'artwork' | 'videos' | 'screenshots' | 'guides' | 'webGuides' | 'integratedGuides' | 'usableInGame' | 'controllerBindings' | 'gameManagedItems' | 'all'

/** The parts of a Workshop item that cost Steam extra work, and so are returned only on request. */
export interface WorkshopInclude {
  /**
   * Returns whole descriptions. Without it, Steam cuts them at 255 bytes. Default: true for `getItem`, and
   * otherwise false.
   */
  longDescription?: boolean
  /** Returns each item's `metadata`. */
  metadata?: boolean
  /** Returns each item's `keyValues`. */
  keyValues?: boolean
  /** Returns each item's `children`: the items of a collection, or its dependencies. */
  children?: boolean
  /** Returns each item's extra images and videos, as `previews`. */
  previews?: boolean
  /** Returns each item's `statistics`, such as its subscriptions. */
  statistics?: boolean
  /** Returns statistics, including the playtime of this many recent days. */
  playtimeDays?: number
}

export interface WorkshopSearchOptions {
  /** Default: `'relevance'` if there is a `text`, else `'votes'`. */
  ranking?: WorkshopRanking
  /** Words to find in the title or the description. */
  text?: string
  /** Matches items that have any one of `requiredTags`. */
  matchAnyTag?: boolean
  /** Only items that have at least one tag from each group. */
  tagGroups?: readonly (readonly string[])[]
  /** Only items that have all of these keys and values. */
  keyValues?: Record<string, string>
  /** Only items that were created in this range of dates. */
  created?: WorkshopDateRange
  /** Only items that were last updated in this range of dates. */
  updated?: WorkshopDateRange
  /** How many days back a ranking by trend looks. */
  trendDays?: number
  /** Default: `'items'`. */
  type?: WorkshopContentType
  /** Only items that have all of these tags. */
  requiredTags?: readonly string[]
  excludedTags?: readonly string[]
  /** The app that the items are for. Default: this app. */
  consumerAppId?: number
  /** The app that made the items, such as an editor. This or `consumerAppId` must be this app. */
  creatorAppId?: number
  /** The number of the page to return, from 1. A page has 50 items. */
  page?: number
  /** The `nextCursor` of the page before. It takes the place of `page`. */
  cursor?: string
  /** The extra parts of each item to return. */
  include?: WorkshopInclude
  /** Steam's name for the language of titles and descriptions, such as `'german'`. Default: English. */
  language?: string
  /** Lets Steam answer from its cache, if the cached answer is no older than this. */
  maxAgeSeconds?: number
}

/** The type of a Workshop item. `'community'` is the ordinary item, which players subscribe to. */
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

/** The statistics of a Workshop item. A figure that Steam did not give is `null`. */
export interface WorkshopStatistics {
  subscriptions: number | null
  favorites: number | null
  followers: number | null
  /** How many players have ever subscribed. */
  uniqueSubscriptions: number | null
  uniqueFavorites: number | null
  uniqueFollowers: number | null
  uniqueViews: number | null
  /** Steam's measure of how much players have reported the item. */
  reportScore: number | null
  comments: number | null
  secondsPlayed: number | null
  /** How many play sessions have used the item. */
  sessions: number | null
  /** The playtime within the last `include.playtimeDays` days. */
  recentSecondsPlayed: number | null
  /** The play sessions within the last `include.playtimeDays` days. */
  recentSessions: number | null
}

/**
 * A Workshop item. `metadata`, `keyValues`, `children`, `previews` and `statistics` are `null` unless the
 * query's `include` asked for them.
 */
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
  /** The Steam id of the item's author. */
  ownerId: string
  /** The app that made the item, such as an editor. */
  creatorAppId: number
  /** The app that the item is for. */
  consumerAppId: number
  createdAt: Date
  updatedAt: Date
  /** When the item was added to the player's list that `getUserItems` was asked for. */
  addedAt: Date | null
  visibility: WorkshopVisibility
  banned: boolean
  /** True if the game's developer has accepted the item for use in the game. */
  acceptedForGame: boolean
  tags: string[]
  /** The name to show for each tag, in the query's language. */
  tagNames: Record<string, string>
  /** The address of a video or a website. */
  url: string | null
  previewUrl: string | null
  /** The size of the item's files in bytes. */
  size: number
  votesUp: number
  votesDown: number
  /** The item's rating by votes, from 0 to 1. */
  score: number
  /** The kinds of mature content that the item has. */
  contentDescriptors: WorkshopContentDescriptor[]
  /** The ranges of the game's branches that the item works with. */
  gameVersions: WorkshopGameVersions[]
  /** The text that the game stored with the item. */
  metadata: string | null
  /** The item's keys, each with all of its values. */
  keyValues: Record<string, string[]> | null
  /** The ids of the items in a collection, or of the items that this item depends on. */
  children: string[] | null
  /** The item's images and videos besides `previewUrl`. */
  previews: WorkshopPreview[] | null
  statistics: WorkshopStatistics | null
}

export interface WorkshopPage {
  /** The items on this page, up to 50. */
  items: WorkshopItem[]
  /** How many items match, over all pages. */
  total: number
  /** Pass this as `cursor` to get the next page, which may turn out to be empty. It is `null` at the end. */
  nextCursor: string | null
  /** True if Steam answered from its cache, as `maxAgeSeconds` allows it to. */
  cached: boolean
}

/**
 * One of a player's lists of Workshop items. For another player, Steam shows only `'published'` and
 * `'favorited'`.
 */
export type WorkshopUserList = 'published' | 'votedOn' | 'votedUp' | 'votedDown' | 'willVoteLater' | 'favorited' | 'subscribed' | 'played' | 'followed'

export type WorkshopUserListSort = 'newest' | 'oldest' | 'title' | 'lastUpdated' | 'lastSubscribed' | 'votes' | 'forModeration'

export interface WorkshopUserItemsOptions {
  /** The player whose list to return. Default: this player. */
  steamId?: IdLike
  /** Default: `'published'`. */
  list?: WorkshopUserList
  /** Default: `'newest'`. */
  sort?: WorkshopUserListSort
  /** Default: `'items'`. */
  type?: WorkshopContentType
  /** Only items that have all of these tags. */
  requiredTags?: readonly string[]
  excludedTags?: readonly string[]
  /** The app that the items are for. Default: this app. */
  consumerAppId?: number
  /** The app that made the items, such as an editor. This or `consumerAppId` must be this app. */
  creatorAppId?: number
  /** The number of the page to return, from 1. A page has 50 items. */
  page?: number
  /** The `nextCursor` of the page before. It takes the place of `page`. */
  cursor?: string
  /** The extra parts of each item to return. */
  include?: WorkshopInclude
  /** Steam's name for the language of titles and descriptions, such as `'german'`. Default: English. */
  language?: string
  /** Lets Steam answer from its cache, if the cached answer is no older than this. */
  maxAgeSeconds?: number
}

export interface WorkshopDetailsOptions {
  /** The extra parts of each item to return. */
  include?: WorkshopInclude
  /** Steam's name for the language of titles and descriptions, such as `'german'`. Default: English. */
  language?: string
  /** Lets Steam answer from its cache, if the cached answer is no older than this. */
  maxAgeSeconds?: number
}

export interface SubscribedItemsOptions {
  /** Also returns the items that `setDisabled` has switched off. Default: false. */
  includeDisabled?: boolean
}

/** The state of a Workshop item on this computer. */
export interface WorkshopItemState {
  itemId: string
  subscribed: boolean
  /** True if the item's files are on this computer. They may be out of date. */
  installed: boolean
  /** True if Steam has a newer version, and also before the first install. */
  needsUpdate: boolean
  downloading: boolean
  /** True if the download is queued, and has not started yet. */
  downloadPending: boolean
  /** True if the item is switched off on this computer. */
  disabled: boolean
  /** True if the item was made with Steam's older API. `folder` is then the path of its one file. */
  legacy: boolean
  /** The folder with the item's files, or `null` until it is installed. */
  folder: string | null
  /** The installed size in bytes, or `null` until the item is installed. */
  size: number | null
  /** When the installed version was published, or `null` until the item is installed. */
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
  /** The size of the download. It is 0 until Steam knows it. */
  totalBytes: number
  /** How much is done, from 0 to 1. It is never NaN. */
  fraction: number
}

export type WorkshopVote = 'up' | 'down'

export type WorkshopVoteState = 'up' | 'down' | 'skipped'

export interface WorkshopEula {
  version: number
  accepted: boolean
  /** True if the player has not answered this version of the agreement yet. */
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
  /** The id of a YouTube video, as in its address. */
  youtubeId: string
}

/** A range of the game's Steam branches. An end that is left out is open. */
export interface WorkshopBranchRange {
  minBranch?: string
  maxBranch?: string
}

/**
 * A new Workshop item, or changes to one. A field that is left out stays as it is. A list or `keyValues`
 * replaces all that the item had.
 */
export interface WorkshopItemChanges {
  /** The id of the item to update. Without it, a new item is created. */
  itemId?: IdLike
  /** The app that the item is for, if this app is its editor. Default: this app. */
  consumerAppId?: number
  /** The type of a new item. Default: `'community'`. */
  type?: Exclude<WorkshopItemType, 'unknown'>
  /** The item's title, up to 128 bytes. */
  title?: string
  /** The item's description, under 8,000 bytes. */
  description?: string
  /** The language of `title` and `description`, by Steam's name for it. Default: `'english'`. */
  language?: string
  /** The texts in more languages, such as `{ german: { title } }`. Other languages stay as they are. */
  translations?: Record<string, WorkshopTranslation>
  /** The item's tags. They contain no commas, and have up to 1,024 bytes in all. */
  tags?: readonly string[]
  /**
   * Keys and values that searches can filter by, up to 100 values. A key has only ASCII letters, digits
   * and `_`.
   */
  keyValues?: Record<string, string | readonly string[]>
  /** Text of your own to store with the item, under 5,000 bytes. */
  metadata?: string
  /** Who can see the item. A new item is private by default. */
  visibility?: Exclude<WorkshopVisibility, 'unknown'>
  /** The folder whose files become the item's. */
  contentFolder?: string
  /** The path of the main image, under 1 MB. */
  previewFile?: string
  /** Images and videos to show besides `previewFile`. */
  previews?: readonly (WorkshopPreviewFile | WorkshopPreviewVideo)[]
  /** The kinds of mature content that the item has. */
  contentDescriptors?: readonly Exclude<WorkshopContentDescriptor, 'unknown'>[]
  /** The ids of the items that this item depends on, or of the items in a collection. */
  children?: readonly IdLike[]
  /** The ids of the apps that the item needs, usually DLC. */
  appDependencies?: readonly number[]
  /** The versions of the game that the new `contentFolder` works with. */
  gameVersions?: WorkshopBranchRange
  /** A note about this update, for the item's change history. */
  changeNote?: string
}

export interface PublishedWorkshopItem {
  itemId: string
  /**
   * True if the player must still accept the Workshop's legal agreement. The item stays hidden until they
   * do, so open `url` for them.
   */
  needsLegalAgreement: boolean
  /** The address of the item's page, for `overlay.openWebPage`. */
  url: string
}

export type WorkshopUploadPhase = 'creating' | 'preparingConfig' | 'preparingContent' | 'uploadingContent' | 'uploadingPreview' | 'committing' | 'done'

export interface WorkshopUploadProgress {
  phase: WorkshopUploadPhase
  /** The item's id, or `null` while the item is being created. */
  itemId: string | null
  /** How many bytes of this phase are done. */
  bytes: number
  /** How many bytes this phase has. It is 0 in a phase that moves no bytes. */
  totalBytes: number
  /** How much of this phase is done, from 0 to 1. It is never NaN. */
  fraction: number
}

export interface CreateWorkshopItemOptions {
  /** The app that the item is for. Default: this app. */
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
  /** Emitted when the player subscribes to one of this game's Workshop items, in the game or outside it. */
  subscribed: [event: WorkshopItemEvent]
  /** Emitted when the player unsubscribes from one of this game's Workshop items. */
  unsubscribed: [event: WorkshopItemEvent]
  /** Emitted when the result of `getSubscribedItems` changes. */
  subscriptionsChanged: []
  /** Emitted when one of this game's Workshop items has been installed or updated. */
  installed: [event: WorkshopItemEvent]
  /** Emitted when a download of one of this game's Workshop items succeeds or fails. */
  downloadFinished: [event: WorkshopDownloadResult]
}

/**
 * The Steam Workshop, where players share items such as mods and maps. These methods find, install and
 * publish them.
 */
export interface Workshop extends EventEmitter<WorkshopEvents> {
  /**
   * Returns one page of the Workshop items that match. `iterateSearch` goes through all pages.
   *
   * @throws `Refused` if the Workshop is not enabled for the game, or Steam does not accept an option.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryAllUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryAllUGCRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   * @example
   * ```js
   * const { items } = await steam.workshop.search({ ranking: 'trend', requiredTags: ['Maps'] })
   * items.forEach(show)
   * ```
   */
  search(options?: WorkshopSearchOptions & CallOptions): Promise<WorkshopPage>
  /**
   * Returns how many Workshop items match, without fetching them.
   *
   * @throws `Refused` or `NoConnection` for the same reasons as `search`.
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   * @see [ISteamUGC::SetReturnTotalOnly](https://partner.steamgames.com/doc/api/ISteamUGC#SetReturnTotalOnly)
   */
  count(options?: WorkshopSearchOptions & CallOptions): Promise<number>
  /**
   * Returns one page of a player's list of Workshop items. By default, that is what this player has
   * published.
   *
   * @throws `Refused` if the list is private, as another player's votes and subscriptions are.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryUserUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryUserUGCRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   * @see [ISteamUGC::GetQueryUGCResult](https://partner.steamgames.com/doc/api/ISteamUGC#GetQueryUGCResult)
   */
  getUserItems(options?: WorkshopUserItemsOptions & CallOptions): Promise<WorkshopPage>
  /**
   * Returns any number of Workshop items, in the order of the given ids. Items that are deleted or hidden
   * are left out.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryUGCDetailsRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryUGCDetailsRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   */
  getItems(itemIds: readonly IdLike[], options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem[]>
  /**
   * Returns one Workshop item with its whole description, or `null` if it is deleted or hidden.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryUGCDetailsRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryUGCDetailsRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   */
  getItem(itemId: IdLike, options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem | null>
  /**
   * Subscribes the player to a Workshop item. Steam then installs it by itself, and `download` waits for
   * that.
   *
   * @throws `FileNotFound` if there is no such item.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::SubscribeItem](https://partner.steamgames.com/doc/api/ISteamUGC#SubscribeItem)
   * @example
   * ```js
   * await steam.workshop.subscribe(itemId)
   * loadMod(await steam.workshop.download(itemId))
   * ```
   */
  subscribe(itemId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Unsubscribes the player from a Workshop item. Steam removes its files after the game has quit.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::UnsubscribeItem](https://partner.steamgames.com/doc/api/ISteamUGC#UnsubscribeItem)
   */
  unsubscribe(itemId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Returns the Workshop items that the player subscribes to, in their load order.
   *
   * @see [ISteamUGC::GetNumSubscribedItems](https://partner.steamgames.com/doc/api/ISteamUGC#GetNumSubscribedItems)
   * @see [ISteamUGC::GetSubscribedItems](https://partner.steamgames.com/doc/api/ISteamUGC#GetSubscribedItems)
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   * @example
   * ```js
   * for (const { folder } of steam.workshop.getSubscribedItems()) {
   *   if (folder) loadMod(folder)
   * }
   * ```
   */
  getSubscribedItems(options?: SubscribedItemsOptions): WorkshopItemState[]
  /**
   * Sets the order in which `getSubscribedItems` returns items. Items that are left out follow, by when
   * they were subscribed to.
   *
   * @throws `Refused` if Steam does not accept the order.
   * @see [ISteamUGC::SetSubscriptionsLoadOrder](https://partner.steamgames.com/doc/api/ISteamUGC#SetSubscriptionsLoadOrder)
   */
  setLoadOrder(itemIds: readonly IdLike[]): void
  /**
   * Switches subscribed Workshop items off on this computer, or on again.
   *
   * @throws `Refused` if Steam does not accept the items.
   * @see [ISteamUGC::SetItemsDisabledLocally](https://partner.steamgames.com/doc/api/ISteamUGC#SetItemsDisabledLocally)
   */
  setDisabled(itemIds: readonly IdLike[], disabled: boolean): void
  /**
   * Returns the Workshop items whose files are on this computer, whether or not the player subscribes to
   * them.
   *
   * @see [ISteamUGC::GetNumDownloadedItems](https://partner.steamgames.com/doc/api/ISteamUGC#GetNumDownloadedItems)
   * @see [ISteamUGC::GetDownloadedItems](https://partner.steamgames.com/doc/api/ISteamUGC#GetDownloadedItems)
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   */
  getDownloadedItems(): WorkshopItemState[]
  /**
   * Returns a Workshop item's state on this computer. All flags are false for an item that Steam does not
   * track.
   *
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   * @see [ISteamUGC::GetItemInstallInfo](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemInstallInfo)
   */
  getState(itemId: IdLike): WorkshopItemState
  /**
   * Installs or updates a Workshop item, and returns its folder. The player need not subscribe to it. Do
   * not use its files until this resolves.
   *
   * @throws `NotFound` if the item has no files, like a collection.
   * @throws `FileNotFound` or `DiskFull` or another of Steam's results if the download fails.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::GetItemDownloadInfo](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemDownloadInfo)
   * @see [ISteamUGC::DownloadItem](https://partner.steamgames.com/doc/api/ISteamUGC#DownloadItem)
   * @example
   * ```js
   * const folder = await steam.workshop.download(itemId, {
   *   onProgress: ({ phase, fraction }) => draw(phase, fraction),
   * })
   * ```
   */
  download(itemId: IdLike, options?: WorkshopDownloadOptions & ProgressOptions<WorkshopDownloadProgress>): Promise<string>
  /**
   * Asks Steam to install or update a Workshop item in the background, and returns at once.
   * `downloadFinished` reports the outcome. To wait for the item's files, use `download`.
   *
   * @throws `Refused` if Steam does not accept the item's id.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::DownloadItem](https://partner.steamgames.com/doc/api/ISteamUGC#DownloadItem)
   */
  startDownload(itemId: IdLike, options?: WorkshopDownloadOptions): void
  /**
   * Returns the progress of a Workshop item's download, whoever started it, or `null` if it is not
   * downloading.
   *
   * @see [ISteamUGC::GetItemDownloadInfo](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemDownloadInfo)
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   */
  getDownloadProgress(itemId: IdLike): WorkshopDownloadProgress | null
  /**
   * Pauses or resumes all Workshop downloads, such as during a match. The pause also ends when the game
   * quits.
   *
   * @see [ISteamUGC::SuspendDownloads](https://partner.steamgames.com/doc/api/ISteamUGC#SuspendDownloads)
   */
  setDownloadsSuspended(suspended: boolean): void
  /**
   * Lets Steam remove the files of an item that was downloaded without a subscription.
   *
   * @throws `Refused` if Steam does not accept the item, such as one that is not downloaded.
   * @see [ISteamUGC::MarkDownloadedItemAsUnused](https://partner.steamgames.com/doc/api/ISteamUGC#MarkDownloadedItemAsUnused)
   */
  markUnused(itemId: IdLike): void
  /**
   * Casts the player's vote on a Workshop item. It replaces any earlier vote.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::SetUserItemVote](https://partner.steamgames.com/doc/api/ISteamUGC#SetUserItemVote)
   */
  vote(itemId: IdLike, vote: WorkshopVote, options?: CallOptions): Promise<void>
  /**
   * Returns the player's vote on a Workshop item, or `null` if there is none.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::GetUserItemVote](https://partner.steamgames.com/doc/api/ISteamUGC#GetUserItemVote)
   */
  getVote(itemId: IdLike, options?: CallOptions): Promise<WorkshopVoteState | null>
  /**
   * Adds a Workshop item to the player's favourites.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::AddItemToFavorites](https://partner.steamgames.com/doc/api/ISteamUGC#AddItemToFavorites)
   */
  addFavorite(itemId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Removes a Workshop item from the player's favourites.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::RemoveItemFromFavorites](https://partner.steamgames.com/doc/api/ISteamUGC#RemoveItemFromFavorites)
   */
  removeFavorite(itemId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Starts counting the player's playtime with these Workshop items, until `stopPlaytimeTracking` or the
   * end of the game.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::StartPlaytimeTracking](https://partner.steamgames.com/doc/api/ISteamUGC#StartPlaytimeTracking)
   */
  startPlaytimeTracking(itemIds: readonly IdLike[], options?: CallOptions): Promise<void>
  /**
   * Stops counting the player's playtime with these Workshop items, or with all if none are given.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::StopPlaytimeTracking](https://partner.steamgames.com/doc/api/ISteamUGC#StopPlaytimeTracking)
   * @see [ISteamUGC::StopPlaytimeTrackingForAllItems](https://partner.steamgames.com/doc/api/ISteamUGC#StopPlaytimeTrackingForAllItems)
   */
  stopPlaytimeTracking(itemIds?: readonly IdLike[], options?: CallOptions): Promise<void>
  /**
   * Returns the kinds of mature content that are set in the player's Steam Community preferences.
   *
   * @see [ISteamUGC::GetUserContentDescriptorPreferences](https://partner.steamgames.com/doc/api/ISteamUGC#GetUserContentDescriptorPreferences)
   */
  getContentPreferences(): WorkshopContentDescriptor[]
  /**
   * Returns whether the player has accepted the game's own Workshop licence agreement (EULA). Steam has a
   * separate legal agreement: see the result of `publish`.
   *
   * @throws `InvalidParam` if the game has no such agreement.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::GetWorkshopEULAStatus](https://partner.steamgames.com/doc/api/ISteamUGC#GetWorkshopEULAStatus)
   */
  getEulaStatus(options?: CallOptions): Promise<WorkshopEula>
  /**
   * Shows the game's own Workshop licence agreement (EULA) in the overlay.
   *
   * @throws `Refused` if the game has no such agreement, or the overlay is off.
   * @see [ISteamUGC::ShowWorkshopEULA](https://partner.steamgames.com/doc/api/ISteamUGC#ShowWorkshopEULA)
   */
  showEula(): void
  /**
   * Creates a Workshop item or updates one, and uploads its files. Steam cannot cancel an upload, so an
   * aborted one continues.
   *
   * If it fails after the item was created, `error.details.itemId` has the id. Pass that to the next try,
   * so that no duplicate is made.
   *
   * @throws `NotFound` if a local file or folder is missing.
   * @throws `AccessDenied` if the player does not own the game or the item.
   * @throws `LimitExceeded` if the cloud quota has no room for the previews.
   * @throws `InvalidParam` if the item is another game's, or file transfer is not enabled in Steamworks.
   * @throws `FileNotFound` if the item has been deleted, or Steam cannot read a file.
   * @throws `InsufficientPrivilege` or `Banned` if the account is barred from uploading.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateItem](https://partner.steamgames.com/doc/api/ISteamUGC#CreateItem)
   * @see [ISteamUGC::StartItemUpdate](https://partner.steamgames.com/doc/api/ISteamUGC#StartItemUpdate)
   * @see [ISteamUGC::SubmitItemUpdate](https://partner.steamgames.com/doc/api/ISteamUGC#SubmitItemUpdate)
   * @example
   * ```js
   * const { needsLegalAgreement, url } = await steam.workshop.publish({
   *   title: 'Moon track',
   *   contentFolder: 'mods/moon',
   *   previewFile: 'mods/moon.png',
   *   visibility: 'public',
   * })
   * if (needsLegalAgreement) steam.overlay.openWebPage(url)
   * ```
   */
  publish(item?: WorkshopItemChanges, options?: ProgressOptions<WorkshopUploadProgress>): Promise<PublishedWorkshopItem>
  /**
   * Creates an empty Workshop item, for a game that needs the id before the first upload. Pass the id to
   * `publish`. Each call creates another item.
   *
   * @throws `AccessDenied` if the player does not own the game.
   * @throws `InsufficientPrivilege` or `Banned` if the account is barred from uploading.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateItem](https://partner.steamgames.com/doc/api/ISteamUGC#CreateItem)
   */
  create(options?: CreateWorkshopItemOptions & CallOptions): Promise<PublishedWorkshopItem>
  /**
   * Deletes one of the player's Workshop items permanently, without asking the player.
   *
   * @throws `AccessDenied` if the item is someone else's.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::DeleteItem](https://partner.steamgames.com/doc/api/ISteamUGC#DeleteItem)
   */
  delete(itemId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Returns the ids of the apps that a Workshop item needs, usually DLC. The items that it needs are its
   * `children`.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::GetAppDependencies](https://partner.steamgames.com/doc/api/ISteamUGC#GetAppDependencies)
   */
  getAppDependencies(itemId: IdLike, options?: CallOptions): Promise<number[]>
  /**
   * Yields every Workshop item that matches a search. It takes the options of `search` and throws its errors.
   * Each page is fetched when the loop reaches it, and `timeoutMs` is for each page.
   */
  iterateSearch(options?: WorkshopSearchOptions & CallOptions): AsyncGenerator<WorkshopItem, void>
  /** Yields every Workshop item on one of a player's lists. It takes the options of `getUserItems` and throws its errors. */
  iterateUserItems(options?: WorkshopUserItemsOptions & CallOptions): AsyncGenerator<WorkshopItem, void>
}

export interface InputInitOptions {
  /**
   * The path of the game's action manifest: the file that lists its actions. Default: the one that is set
   * in Steamworks.
   */
  manifest?: string
  /** The buttons that `poll` reads. Default: all in `manifest`. */
  digital?: readonly DigitalActionName[]
  /** The sticks, triggers and mouse actions that `poll` reads. Default: all in `manifest`. */
  analog?: readonly AnalogActionName[]
}

/**
 * Whether Steam has accepted the action manifest. It is `'pending'` until Steam has answered. `'refused'` is
 * normal until a controller has been used.
 */
export type ManifestStatus = 'pending' | 'accepted' | 'refused'

export type ControllerType = 'steamController' | 'steamDeck' | 'xbox360' | 'xboxOne' | 'ps3' | 'ps4' | 'ps5' | 'switchPro' | 'joyConPair' | 'joyCon' | 'mobileTouch' | 'generic' | 'unknown'

/** The state of a button action. All fields are false while the action is not in the current action set. */
export interface DigitalActionState {
  /** True while the button is held down. */
  down: boolean
  /** True if the button was pressed since the previous `poll()`. */
  pressed: boolean
  /** True if the button was released since the previous `poll()`. */
  released: boolean
}

/**
 * The state of an analog action. A stick goes from -1 to 1 with y up, a trigger from 0 to 1 in x, and a
 * mouse action gives its movement. Both are 0 while the action is not in the current action set.
 */
export interface AnalogActionState {
  x: number
  y: number
}

export interface PolledController {
  /** The controller's id. It stays the same when the controller is connected again. */
  id: string
  type: ControllerType
  /** The state of each button action, by its name. */
  digital: Record<DigitalActionName, DigitalActionState>
  /** The state of each stick, trigger or mouse action, by its name. */
  analog: Record<AnalogActionName, AnalogActionState>
}

/** The `major_revision` and `minor_revision` of the action manifest that a controller's layout was made for. */
export interface BindingRevision {
  major: number
  minor: number
}

export interface ControllerInfo {
  id: string
  type: ControllerType
  /** The XInput slot in which Steam shows this controller as a gamepad, or `null`. */
  gamepadIndex: number | null
  /** The Remote Play session that the controller belongs to, or `null` for a local controller. */
  remotePlaySessionId: number | null
  /** The revision of the controller's layout, or `null` until the layout has loaded. */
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
  /** The rotation since the controller woke up. It drifts over time. */
  rotation: MotionQuaternion
  /** The acceleration, where ±32,767 is ±2 g. x is to the right, y is forward and z is up. */
  acceleration: MotionVector
  /** The speed of rotation, where ±32,767 is ±2,000 degrees a second. x is pitch, y is roll and z is yaw. */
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

/** An origin: a physical button, stick or other control of one kind of controller. */
export interface InputOrigin {
  /** The id to pass to `getGlyph`. It also works for controllers that are newer than this package. */
  id: number
  /** Valve's name for the control, such as `'PS5_Triangle'`, or `'unknown'`. */
  name: string
  /** The control's name to show to the player, in Steam's language. */
  label: string
}

export type GamepadControl = 'a' | 'b' | 'x' | 'y' | 'leftBumper' | 'rightBumper' | 'leftTrigger' | 'rightTrigger' | 'view' | 'menu' | 'leftStick' | 'rightStick' | 'leftStickClick' | 'rightStickClick' | 'up' | 'down' | 'left' | 'right'

export type GlyphFormat = 'png' | 'svg'

/** The size of a glyph: 32, 128 or 256 pixels. */
export type GlyphSize = 'small' | 'medium' | 'large'

/**
 * The colours of a glyph. `'knockout'` is white on transparent, `'light'` is black on white, and `'dark'` is
 * white on black.
 */
export type GlyphStyle = 'knockout' | 'light' | 'dark'

export interface GlyphOptions {
  /** Default: `'png'`. */
  format?: GlyphFormat
  /** The size of a PNG glyph. Default: `'medium'`. */
  size?: GlyphSize
  /** Default: `'knockout'`. */
  style?: GlyphStyle
  /** Draws the face buttons without their colours. */
  neutral?: boolean
  /** Fills the face buttons. */
  solid?: boolean
}

/** A glyph: Steam's picture of a controller's button or stick. */
export interface Glyph {
  /** The path of the image file, in Steam's folder. */
  path: string
  /** The image as a `data:` URL for an `<img>`, because a page cannot load the file. */
  dataUrl: string
}

/** The strength of each of a controller's motors, from 0 to 1. Default: 0. */
export interface RumbleOptions {
  /** The strength of the heavy motor, from 0 to 1. */
  left?: number
  /** The strength of the light motor, from 0 to 1. */
  right?: number
  /** The strength of the left trigger's motor on an Xbox controller, from 0 to 1. */
  leftTrigger?: number
  /** The strength of the right trigger's motor on an Xbox controller, from 0 to 1. */
  rightTrigger?: number
  /** How long the motors run. Default: until the next call. */
  durationMs?: number
}

export type HapticSide = 'left' | 'right' | 'both'

export interface HapticOptions {
  /** Which trackpad to use. Default: `'both'`. */
  side?: HapticSide
  /** The strength, from 0 to 255. Valve does not document the scale. */
  intensity: number
  /** The gain in decibels, from -128 to 127. Default: 0. */
  gainDb?: number
}

export interface HapticPulseOptions {
  /** Which trackpad to use. Default: `'both'`. */
  side?: HapticSide
  /** The length of each pulse, up to 65,535. */
  onMicroseconds: number
  /** The pause between two pulses. Default: as long as a pulse. */
  offMicroseconds?: number
  /** The number of pulses. Default: 1. */
  count?: number
}

/** The colour of a controller's light. Each part is from 0 to 255. */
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
  /** The position of the trigger at which the effect starts, from 0 to 9. */
  start?: number
  /** The position of the trigger at which the effect ends. It must be after `start`. */
  end?: number
  /** The strength of the effect, from 0 to 8. */
  strength?: number
  /** For `'slope'`: the strength at `end`, from 1 to 8. */
  endStrength?: number
  /** One strength for each of the trigger's ten positions. */
  strengths?: readonly number[]
  /** The frequency of the vibration in hertz, up to 255. */
  frequency?: number
}

/** The effects for the two triggers of a DualSense. A trigger that is left out keeps its effect. */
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
  /** The Steam id of the layout's author. */
  creatorId: string | null
  /** The revision of the action manifest that the layout was made for. */
  bindingRevision: BindingRevision
  /** True if the layout binds any of the game's actions. */
  usesActions: boolean
  /** True if the layout emulates a gamepad. */
  usesGamepad: boolean
}

export interface GamepadIndexChange {
  id: string
  type: ControllerType
  /** The controller's new XInput slot, or `null` if it has none. */
  index: number | null
  /** The controller's previous XInput slot, or `null` if it had none. */
  previousIndex: number | null
}

export interface InputEvents {
  /** Emitted when a controller is connected, and for each one that was already there at `init`. */
  connected: [event: ControllerConnection]
  /**
   * Emitted when a controller is disconnected. It is no longer polled, so buttons that were down never
   * report `released`.
   */
  disconnected: [event: ControllerDisconnection]
  /**
   * Emitted when a controller's layout is loaded or changed, and when the game gets the focus back.
   * `getOrigins` may now return other controls.
   */
  configurationLoaded: [event: ControllerConfiguration]
  /**
   * Emitted when a controller moves to another XInput slot. On Linux and macOS, all running games share
   * the slots.
   */
  gamepadIndexChanged: [event: GamepadIndexChange]
}

/**
 * Steam Input: the game names its actions, such as "jump", and the player binds them to any controller. Call
 * `input.init` first.
 */
export interface Input extends EventEmitter<InputEvents> {
  /**
   * Turns Steam Input on. Calling it again changes the actions that `poll` reads.
   *
   * Steam refuses an action manifest until a controller has been used. Steam Input stays on, and gets the
   * manifest when a controller connects.
   *
   * @throws `NotFound` if the manifest file is missing, or lacks one of the named actions.
   * @throws `Refused` if Steam Input does not start.
   * @see [ISteamInput::Init](https://partner.steamgames.com/doc/api/ISteamInput#Init)
   * @example
   * ```js
   * steam.input.init({ manifest: 'input/actions.vdf' })
   * steam.input.activateSet('Walking')
   * ```
   */
  init(options?: InputInitOptions): void
  /**
   * Turns Steam Input off, until the next `init`. The client's `shutdown` does it too.
   *
   * @see [ISteamInput::Shutdown](https://partner.steamgames.com/doc/api/ISteamInput#Shutdown)
   */
  shutdown(): void
  /**
   * Returns whether Steam has accepted the action manifest that `init` was given, or `null` if it was
   * given none. If it stays `'refused'` while a controller is connected, check that the files in its
   * `configurations` exist.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   */
  getManifestStatus(): ManifestStatus | null
  /**
   * Returns every connected controller with the state of each action. Call it once a frame.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if an action's name is wrong. Without a `manifest`, that may show only when a
   * controller's layout loads. Later polls read the action as idle.
   * @see [ISteamInput::RunFrame](https://partner.steamgames.com/doc/api/ISteamInput#RunFrame)
   * @see [ISteamInput::GetDigitalActionData](https://partner.steamgames.com/doc/api/ISteamInput#GetDigitalActionData)
   * @see [ISteamInput::GetAnalogActionData](https://partner.steamgames.com/doc/api/ISteamInput#GetAnalogActionData)
   * @example
   * ```js
   * for (const { digital, analog } of steam.input.poll()) {
   *   walk(analog.move.x, analog.move.y)
   *   if (digital.menu.pressed) pause()
   * }
   * ```
   */
  poll(): PolledController[]
  /**
   * Returns true if a button action is down. The action need not have been passed to `init`. While the
   * game polls, this is the state at the last `poll()`. A controller that is not connected reads as idle.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::GetDigitalActionData](https://partner.steamgames.com/doc/api/ISteamInput#GetDigitalActionData)
   */
  isActionDown(id: IdLike, action: DigitalActionName): boolean
  /**
   * Returns the position of a stick or trigger action. The action need not have been passed to `init`.
   * While the game polls, this is the state at the last `poll()`. For a mouse action, poll once a frame,
   * or movement is lost.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::GetAnalogActionData](https://partner.steamgames.com/doc/api/ISteamInput#GetAnalogActionData)
   */
  getActionVector(id: IdLike, action: AnalogActionName): AnalogActionState
  /**
   * Returns the connected controllers.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetConnectedControllers](https://partner.steamgames.com/doc/api/ISteamInput#GetConnectedControllers)
   * @see [ISteamInput::GetInputTypeForHandle](https://partner.steamgames.com/doc/api/ISteamInput#GetInputTypeForHandle)
   * @see [ISteamInput::GetGamepadIndexForController](https://partner.steamgames.com/doc/api/ISteamInput#GetGamepadIndexForController)
   */
  getControllers(): ControllerInfo[]
  /**
   * Returns the controller behind an emulated XInput gamepad, or `null` if Steam Input does not drive that
   * slot.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetControllerForGamepadIndex](https://partner.steamgames.com/doc/api/ISteamInput#GetControllerForGamepadIndex)
   * @see [ISteamInput::GetGamepadIndexForController](https://partner.steamgames.com/doc/api/ISteamInput#GetGamepadIndexForController)
   */
  getControllerForGamepad(index: number): ControllerInfo | null
  /**
   * Returns a controller's gyroscope and accelerometer as of the last poll, or `null` if it is not
   * connected.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetMotionData](https://partner.steamgames.com/doc/api/ISteamInput#GetMotionData)
   */
  getMotion(id: IdLike): ControllerMotion | null
  /**
   * Stops a mouse action that keeps rolling like a trackball.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::StopAnalogActionMomentum](https://partner.steamgames.com/doc/api/ISteamInput#StopAnalogActionMomentum)
   */
  stopMomentum(id: IdLike, action: AnalogActionName): void
  /**
   * Opens Steam's screen in which the player changes a controller's layout.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `Refused` if the overlay is not enabled, or the controller is not connected.
   * @see [ISteamInput::ShowBindingPanel](https://partner.steamgames.com/doc/api/ISteamInput#ShowBindingPanel)
   */
  showBindingPanel(id: IdLike): void
  /**
   * Returns which kinds of controller Steam Input handles, according to the game's settings and the
   * player's.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetSessionInputConfigurationSettings](https://partner.steamgames.com/doc/api/ISteamInput#GetSessionInputConfigurationSettings)
   */
  getEnabledTypes(): EnabledControllers
  /**
   * Switches a controller to an action set: the actions for one situation, such as walking or a menu.
   * Switching to another set deactivates the controller's layers. Without an id, it applies to all
   * controllers, including those that connect later.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::ActivateActionSet](https://partner.steamgames.com/doc/api/ISteamInput#ActivateActionSet)
   */
  activateSet(name: ActionSetName, id?: IdLike): void
  /**
   * Activates an action layer, which changes some bindings of the current action set. Without an id, it
   * applies to all controllers.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @throws `LimitExceeded` if 16 layers are already active.
   * @see [ISteamInput::ActivateActionSetLayer](https://partner.steamgames.com/doc/api/ISteamInput#ActivateActionSetLayer)
   */
  activateLayer(name: ActionLayerName, id?: IdLike): void
  /**
   * Deactivates an action layer. Without an id, it applies to all controllers.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::DeactivateActionSetLayer](https://partner.steamgames.com/doc/api/ISteamInput#DeactivateActionSetLayer)
   */
  deactivateLayer(name: ActionLayerName, id?: IdLike): void
  /**
   * Deactivates all action layers. Without an id, it applies to all controllers.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::DeactivateAllActionSetLayers](https://partner.steamgames.com/doc/api/ISteamInput#DeactivateAllActionSetLayers)
   */
  deactivateAllLayers(id?: IdLike): void
  /**
   * Returns a controller's current action set. It is `null` if there is none, or if neither `manifest` nor
   * the game has named that set.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetCurrentActionSet](https://partner.steamgames.com/doc/api/ISteamInput#GetCurrentActionSet)
   */
  getActiveSet(id: IdLike): ActionSetName | null
  /**
   * Returns a controller's active action layers, the topmost last. It includes only those that `manifest`
   * or the game has named.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetActiveActionSetLayers](https://partner.steamgames.com/doc/api/ISteamInput#GetActiveActionSetLayers)
   */
  getActiveLayers(id: IdLike): ActionLayerName[]
  /**
   * Returns the buttons or sticks that the player has bound to an action. The list is empty if the action
   * is not bound, or no layout has loaded.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::GetDigitalActionOrigins](https://partner.steamgames.com/doc/api/ISteamInput#GetDigitalActionOrigins)
   * @see [ISteamInput::GetAnalogActionOrigins](https://partner.steamgames.com/doc/api/ISteamInput#GetAnalogActionOrigins)
   * @see [ISteamInput::GetCurrentActionSet](https://partner.steamgames.com/doc/api/ISteamInput#GetCurrentActionSet)
   * @example
   * ```js
   * const [origin] = steam.input.getOrigins(id, 'jump')
   * if (origin) image.src = (await steam.input.getGlyph(origin.id)).dataUrl
   * ```
   */
  getOrigins(id: IdLike, action: ActionName, options?: OriginOptions): InputOrigin[]
  /**
   * Returns the control that is in the place of an Xbox control on this controller, for a game that reads
   * an emulated gamepad. It ignores the player's layout.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::GetActionOriginFromXboxOrigin](https://partner.steamgames.com/doc/api/ISteamInput#GetActionOriginFromXboxOrigin)
   * @see [ISteamInput::GetStringForActionOrigin](https://partner.steamgames.com/doc/api/ISteamInput#GetStringForActionOrigin)
   */
  getGamepadOrigin(id: IdLike, control: GamepadControl): InputOrigin | null
  /**
   * Returns the most similar control on another kind of controller, for a game that has its own button
   * art. Without a type, it returns the most similar one that this package has a name for.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::TranslateActionOrigin](https://partner.steamgames.com/doc/api/ISteamInput#TranslateActionOrigin)
   */
  translateOrigin(origin: number, to?: Exclude<ControllerType, 'unknown'>): InputOrigin | null
  /**
   * Returns an action's title in Steam's language, or `null` until a layout has loaded.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if the action manifest has no such name.
   * @see [ISteamInput::GetStringForDigitalActionName](https://partner.steamgames.com/doc/api/ISteamInput#GetStringForDigitalActionName)
   * @see [ISteamInput::GetStringForAnalogActionName](https://partner.steamgames.com/doc/api/ISteamInput#GetStringForAnalogActionName)
   */
  getActionTitle(action: ActionName): string | null
  /**
   * Returns Steam's picture of a button or stick. Pass the `id` of an origin from `getOrigins`.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @throws `NotFound` if Steam has no picture of it.
   * @see [ISteamInput::GetGlyphPNGForActionOrigin](https://partner.steamgames.com/doc/api/ISteamInput#GetGlyphPNGForActionOrigin)
   * @see [ISteamInput::GetGlyphSVGForActionOrigin](https://partner.steamgames.com/doc/api/ISteamInput#GetGlyphSVGForActionOrigin)
   */
  getGlyph(origin: number, options?: GlyphOptions & CallOptions): Promise<Glyph>
  /**
   * Makes a controller vibrate. Without options, it stops the motors. A strength above 1 counts as 1, and
   * one below 0 as 0.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::TriggerVibrationExtended](https://partner.steamgames.com/doc/api/ISteamInput#TriggerVibrationExtended)
   */
  rumble(id: IdLike, options?: RumbleOptions): void
  /**
   * Plays one tick on the trackpads of a Steam Deck or a Steam Controller.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::TriggerSimpleHapticEvent](https://partner.steamgames.com/doc/api/ISteamInput#TriggerSimpleHapticEvent)
   */
  playHaptic(id: IdLike, options: HapticOptions): void
  /**
   * Plays a series of pulses on a controller's trackpads, which can sound like a tone.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::Legacy_TriggerRepeatedHapticPulse](https://partner.steamgames.com/doc/api/ISteamInput#Legacy_TriggerRepeatedHapticPulse)
   */
  playHapticPulse(id: IdLike, options: HapticPulseOptions): void
  /**
   * Sets the colour of a controller's light. `null` restores the player's own colour, as Steam does when
   * the game quits.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::SetLEDColor](https://partner.steamgames.com/doc/api/ISteamInput#SetLEDColor)
   */
  setLedColor(id: IdLike, color?: LedColor): void
  /**
   * Makes the triggers of a DualSense resist or vibrate. Other controllers ignore it.
   *
   * @throws `InvalidState` if `input.init` has not been called.
   * @see [ISteamInput::SetDualSenseTriggerEffect](https://partner.steamgames.com/doc/api/ISteamInput#SetDualSenseTriggerEffect)
   */
  setTriggerEffects(id: IdLike, effects?: TriggerEffects): void
}

/** A player's online status. Only the player's own can be `'invisible'`: others who hide are `'offline'`. */
export type PersonaState = 'offline' | 'online' | 'busy' | 'away' | 'snooze' | 'lookingToTrade' | 'lookingToPlay' | 'invisible' | 'unknown'

/**
 * How someone is related to the player. `'ignored'` is Steam's permanent block, and `'blocked'` only
 * dismisses a friend request.
 */
export type FriendRelationship = 'none' | 'friend' | 'requestReceived' | 'requestSent' | 'blocked' | 'ignored' | 'ignoredFriend' | 'unknown'

export interface FriendListOptions {
  /** Lists those who have this relationship to the player, or any of several. Default: `'friend'`. */
  relationship?: Exclude<FriendRelationship, 'unknown'> | readonly Exclude<FriendRelationship, 'unknown'>[]
}

/** The game that someone is playing. */
export interface FriendGame {
  /** The game's app id. It is 0 for a game from outside Steam. */
  appId: number
  lobbyId: string | null
  /** The IP address and port of the game server that they are on, or `null`. */
  server: string | null
}

/** A player as Steam knows them. They need not be a friend. */
export interface Friend {
  steamId: string
  /**
   * The name on their profile, or `null` until Steam knows it. `getName` fetches it. It can be any text,
   * so never use it as markup.
   */
  name: string | null
  /** The nickname that the player has given them, or `null`. */
  nickname: string | null
  state: PersonaState
  /** Their Steam level. It is 0 until Steam knows it. */
  level: number
  relationship: FriendRelationship
  /** The game that they are playing now, or `null`. */
  game: FriendGame | null
}

export interface RecentPlayer {
  steamId: string
  appId: number
  playedAt: Date | null
}

/** The size of an avatar: 32, 64 or 184 pixels square. */
export type AvatarSize = 'small' | 'medium' | 'large'

export interface AvatarOptions {
  /** Default: `'medium'`. */
  size?: AvatarSize
}

/** A category that the player has made in their friends list. */
export interface FriendGroup {
  name: string
  /** The Steam ids of the friends in this category. */
  members: string[]
}

/** A group in the Steam Community. */
export interface SteamGroup {
  groupId: string
  name: string
  /** The group's abbreviation. */
  tag: string
  public: boolean
  /** True for a game's official group. */
  official: boolean
}

export interface SteamGroupOfficers {
  ownerId: string
  /** The Steam ids of the group's officers, including the owner. */
  officers: string[]
}

/** How many members of a Steam group are online, in a game, and in its chat. */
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
  /** The app id of the game that the item comes from. */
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
  /** Which things have changed. */
  changed: FriendChanges
}

export interface RichPresenceChange {
  steamId: string
  appId: number
}

export interface GameJoinRequest {
  /**
   * The value of the friend's `connect` key, or the text of the invite. Someone else wrote it, so check it
   * before you use it.
   */
  connect: string
  /** The friend's Steam id, or `null` if the request came on the command line. */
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
  /** The message. It can be any text, so never use it as markup. */
  text: string
}

export interface ProfileItemsChange {
  steamId: string
}

export interface FriendsEvents {
  /** Emitted when something about a player changes or becomes known. `get` returns the new values. */
  changed: [event: FriendChange]
  /** Emitted when someone's rich presence changes, or has been downloaded. */
  richPresenceChanged: [event: RichPresenceChange]
  /**
   * Emitted when the player accepts an invite or chooses "Join game", also if that started the game. The
   * event is kept until it has a listener. A request that contains `+connect_lobby <id>` is emitted by
   * `lobbies` instead.
   */
  joinRequested: [event: GameJoinRequest]
  /**
   * Emitted when the player chooses to join the game server that a friend is on. The event is kept until
   * it has a listener. The `joinRequested` event of `servers` has these requests too, and also one that
   * started the game.
   */
  serverJoinRequested: [event: ServerJoinRequest]
  /**
   * Emitted when a friend writes to the player in Steam's chat. Steam passes these messages on only while
   * there is a listener.
   */
  message: [event: FriendMessage]
  /** Emitted when someone changes the items on their profile. */
  profileItemsChanged: [event: ProfileItemsChange]
}

/**
 * The player's profile and friends, Steam groups, invites, and rich presence: the status that friends see
 * beside the player's name.
 */
export interface Friends extends EventEmitter<FriendsEvents> {
  /**
   * Returns the name on the player's Steam profile. It can be any text, so never use it as markup.
   *
   * @see [ISteamFriends::GetPersonaName](https://partner.steamgames.com/doc/api/ISteamFriends#GetPersonaName)
   * @example
   * ```js
   * console.log(`Welcome, ${steam.friends.getPersonaName()}!`)
   * ```
   */
  getPersonaName(): string
  /**
   * Returns the online status that the player has chosen in Steam.
   *
   * @see [ISteamFriends::GetPersonaState](https://partner.steamgames.com/doc/api/ISteamFriends#GetPersonaState)
   */
  getPersonaState(): PersonaState
  /**
   * Returns the player's friends, or the people who have another relationship to the player.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::GetFriendCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendCount)
   * @see [ISteamFriends::GetFriendByIndex](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendByIndex)
   * @see [ISteamFriends::GetFriendRelationship](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRelationship)
   * @example
   * ```js
   * const playing = steam.friends.list().filter((friend) => friend.game?.appId === steam.appId)
   * ```
   */
  list(options?: FriendListOptions): Friend[]
  /**
   * Returns what Steam knows of any player right now. Steam knows the player's friends, and soon learns
   * about the members of their lobbies.
   *
   * @see [ISteamFriends::GetFriendRelationship](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRelationship)
   * @see [ISteamFriends::GetFriendPersonaState](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendPersonaState)
   * @see [ISteamFriends::GetFriendSteamLevel](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendSteamLevel)
   */
  get(steamId: IdLike): Friend
  /**
   * Returns any player's name, and fetches it if Steam does not have it yet. It can be any text, so never
   * use it as markup.
   *
   * @throws `NotFound` if no player has that Steam id.
   * @throws `NoConnection` if the name must be fetched and Steam is offline.
   * @see [ISteamFriends::GetFriendPersonaName](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendPersonaName)
   */
  getName(steamId: IdLike, options?: CallOptions): Promise<string>
  /**
   * Returns the names that Steam remembers for a player, the latest first.
   *
   * @see [ISteamFriends::GetFriendPersonaNameHistory](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendPersonaNameHistory)
   */
  getNameHistory(steamId: IdLike): string[]
  /**
   * Returns the people whom the player has recently played with, in any game.
   *
   * @see [ISteamFriends::GetCoplayFriendCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetCoplayFriendCount)
   * @see [ISteamFriends::GetCoplayFriend](https://partner.steamgames.com/doc/api/ISteamFriends#GetCoplayFriend)
   * @see [ISteamFriends::GetFriendCoplayTime](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendCoplayTime)
   */
  listRecentPlayers(): RecentPlayer[]
  /**
   * Puts someone on the player's "recently played with" list.
   *
   * @see [ISteamFriends::SetPlayedWith](https://partner.steamgames.com/doc/api/ISteamFriends#SetPlayedWith)
   */
  setPlayedWith(steamId: IdLike): void
  /**
   * Returns any player's avatar, or `null` if they have none. It is downloaded if Steam does not have it
   * yet.
   *
   * @throws `NoConnection` if it must be downloaded and Steam is offline.
   * @see [ISteamFriends::GetSmallFriendAvatar](https://partner.steamgames.com/doc/api/ISteamFriends#GetSmallFriendAvatar)
   * @see [ISteamFriends::GetMediumFriendAvatar](https://partner.steamgames.com/doc/api/ISteamFriends#GetMediumFriendAvatar)
   * @see [ISteamFriends::GetLargeFriendAvatar](https://partner.steamgames.com/doc/api/ISteamFriends#GetLargeFriendAvatar)
   * @example
   * ```js
   * const avatar = await steam.friends.getAvatar(steamId, { size: 'large' })
   * if (avatar) image.src = `data:image/png;base64,${avatar.png.toString('base64')}`
   * ```
   */
  getAvatar(steamId: IdLike, options?: AvatarOptions & CallOptions): Promise<Image | null>
  /**
   * Returns an avatar that Steam already has, as it usually does for a friend. Returns `null` if the
   * player has none, or if Steam must download it first. It blocks while Steam copies the pixels, so
   * prefer `getAvatar`.
   *
   * @see [ISteamFriends::GetSmallFriendAvatar](https://partner.steamgames.com/doc/api/ISteamFriends#GetSmallFriendAvatar)
   * @see [ISteamFriends::GetMediumFriendAvatar](https://partner.steamgames.com/doc/api/ISteamFriends#GetMediumFriendAvatar)
   * @see [ISteamFriends::GetLargeFriendAvatar](https://partner.steamgames.com/doc/api/ISteamFriends#GetLargeFriendAvatar)
   */
  getAvatarSync(steamId: IdLike, options?: AvatarOptions): Image | null
  /**
   * Sets keys of the player's rich presence, which is the status that friends see, and keeps the other
   * keys. `null` or `''` deletes a key. The key `steam_display` names the localisation token that friends
   * see, and `connect` lets them join.
   *
   * @throws `LimitExceeded` if Steam has no room. It keeps 30 keys of under 64 bytes, with values of under
   * 256 bytes.
   * @see [ISteamFriends::SetRichPresence](https://partner.steamgames.com/doc/api/ISteamFriends#SetRichPresence)
   * @example
   * ```js
   * steam.friends.setRichPresence({ steam_display: '#Racing', track: 'Moon', lap: 2 })
   * ```
   */
  setRichPresence(presence: Record<string, string | number | null>): void
  /**
   * Deletes all of the player's rich presence.
   *
   * @see [ISteamFriends::ClearRichPresence](https://partner.steamgames.com/doc/api/ISteamFriends#ClearRichPresence)
   */
  clearRichPresence(): void
  /**
   * Returns the rich presence of the player, or of a friend who is in this game. For others, use
   * `fetchRichPresence`.
   *
   * @see [ISteamFriends::GetFriendRichPresence](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRichPresence)
   * @see [ISteamFriends::GetFriendRichPresenceKeyCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRichPresenceKeyCount)
   * @see [ISteamFriends::GetFriendRichPresenceKeyByIndex](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRichPresenceKeyByIndex)
   */
  getRichPresence(steamId: IdLike): Record<string, string>
  /**
   * Downloads the rich presence of someone who need not be a friend, such as a member of the same lobby.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::RequestFriendRichPresence](https://partner.steamgames.com/doc/api/ISteamFriends#RequestFriendRichPresence)
   * @see [ISteamFriends::GetFriendRichPresence](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRichPresence)
   * @see [ISteamFriends::GetFriendRichPresenceKeyCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendRichPresenceKeyCount)
   */
  fetchRichPresence(steamId: IdLike, options?: CallOptions): Promise<Record<string, string>>
  /**
   * Invites a friend to the game. If they accept, their game emits `joinRequested` with the `connect`
   * text.
   *
   * @throws `Refused` or `NoConnection` if Steam does not send the invite.
   * @see [ISteamFriends::InviteUserToGame](https://partner.steamgames.com/doc/api/ISteamFriends#InviteUserToGame)
   */
  inviteToGame(steamId: IdLike, connect: string): void
  /**
   * Returns the categories that the player has made in their friends list.
   *
   * @see [ISteamFriends::GetFriendsGroupMembersList](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendsGroupMembersList)
   * @see [ISteamFriends::GetFriendsGroupCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendsGroupCount)
   * @see [ISteamFriends::GetFriendsGroupIDByIndex](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendsGroupIDByIndex)
   */
  listFriendGroups(): FriendGroup[]
  /**
   * Returns the Steam Community groups that the player is a member of.
   *
   * @see [ISteamFriends::GetClanCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetClanCount)
   * @see [ISteamFriends::GetClanByIndex](https://partner.steamgames.com/doc/api/ISteamFriends#GetClanByIndex)
   * @see [ISteamFriends::GetClanName](https://partner.steamgames.com/doc/api/ISteamFriends#GetClanName)
   */
  listGroups(): SteamGroup[]
  /**
   * Returns the Steam ids of the members that Steam knows of, in one of the player's Steam groups. Steam
   * does not list large groups.
   *
   * @see [ISteamFriends::GetFriendCountFromSource](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendCountFromSource)
   * @see [ISteamFriends::GetFriendFromSourceByIndex](https://partner.steamgames.com/doc/api/ISteamFriends#GetFriendFromSourceByIndex)
   */
  getGroupMembers(groupId: IdLike): string[]
  /**
   * Returns the owner and the officers of one of the player's Steam groups.
   *
   * @throws `Refused` if the player is not a member of the group.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::RequestClanOfficerList](https://partner.steamgames.com/doc/api/ISteamFriends#RequestClanOfficerList)
   * @see [ISteamFriends::GetClanOwner](https://partner.steamgames.com/doc/api/ISteamFriends#GetClanOwner)
   * @see [ISteamFriends::GetClanOfficerCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetClanOfficerCount)
   */
  getGroupOfficers(groupId: IdLike, options?: CallOptions): Promise<SteamGroupOfficers>
  /**
   * Returns how many members of any Steam group are online, in a game, and in its chat.
   *
   * @throws `Refused` if the group does not exist.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::DownloadClanActivityCounts](https://partner.steamgames.com/doc/api/ISteamFriends#DownloadClanActivityCounts)
   * @see [ISteamFriends::GetClanActivityCounts](https://partner.steamgames.com/doc/api/ISteamFriends#GetClanActivityCounts)
   */
  getGroupActivity(groupId: IdLike, options?: CallOptions): Promise<SteamGroupActivity>
  /**
   * Returns how many people follow a player in the Steam Community.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::GetFollowerCount](https://partner.steamgames.com/doc/api/ISteamFriends#GetFollowerCount)
   */
  getFollowerCount(steamId: IdLike, options?: CallOptions): Promise<number>
  /**
   * Returns true if the player follows someone in the Steam Community.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::IsFollowing](https://partner.steamgames.com/doc/api/ISteamFriends#IsFollowing)
   */
  isFollowing(steamId: IdLike, options?: CallOptions): Promise<boolean>
  /**
   * Returns the Steam ids of everyone whom the player follows in the Steam Community.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::EnumerateFollowingList](https://partner.steamgames.com/doc/api/ISteamFriends#EnumerateFollowingList)
   */
  listFollowing(options?: CallOptions): Promise<string[]>
  /**
   * Sends a friend a message in Steam's chat, in the player's name.
   *
   * @throws `Refused` if they are not a friend, or the account sends messages too often.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::ReplyToFriendMessage](https://partner.steamgames.com/doc/api/ISteamFriends#ReplyToFriendMessage)
   */
  sendMessage(steamId: IdLike, text: string): void
  /**
   * Returns the animated avatar, the frame and the backgrounds that any player has on their profile.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamFriends::RequestEquippedProfileItems](https://partner.steamgames.com/doc/api/ISteamFriends#RequestEquippedProfileItems)
   */
  getProfileItems(steamId: IdLike, options?: CallOptions): Promise<ProfileItem[]>
}

/**
 * Who can find and join a lobby. `'private'` is only for invited players, and `'friendsOnly'` also for
 * friends. Searches find `'public'` lobbies, and also `'invisible'` ones, which friends do not see.
 */
export type LobbyType = 'private' | 'friendsOnly' | 'public' | 'invisible'

export interface CreateLobbyOptions {
  /** Who can find and join the lobby. Default: `'friendsOnly'`. */
  type?: LobbyType
  /** The most members that the lobby can have, including the player: from 1 to 250. */
  maxMembers: number
  /** The lobby's first data, with the rules of `setData`. */
  data?: Record<string, string | number | null>
}

/** A lobby as it was when Steam answered. */
export interface Lobby {
  lobbyId: string
  memberCount: number
  /** The most members that the lobby can have, or `null` if Steam does not say. */
  maxMembers: number | null
  /** The keys and values that the owner has set with `setData`. */
  data: Record<string, string>
}

/** How the lobby's value must compare with the filter's. */
export type LobbyComparison = 'equal' | 'notEqual' | 'less' | 'lessOrEqual' | 'greater' | 'greaterOrEqual'

export interface LobbyFilter {
  /** A key of the lobby's data. */
  key: string
  /** The value to compare with. A string is compared as text, and an integer as a number. */
  value: string | number
  /** Default: `'equal'`. */
  comparison?: LobbyComparison
}

export interface LobbyNearFilter {
  /** A key of the lobby's data. */
  key: string
  /** The number that the lobby's value should be near to. */
  value: number
}

/**
 * How far away a lobby may be. `'close'` is the same region, `'nearby'` adds the regions near it, `'far'` is
 * half the globe, and `'worldwide'` has no limit.
 */
export type LobbyDistance = 'close' | 'nearby' | 'far' | 'worldwide'

export interface LobbySearchOptions {
  /** Conditions on the lobby's data, which must all hold. */
  filters?: readonly LobbyFilter[]
  /**
   * Sorts the lobbies by how near their values are to these. The first has the most weight. It leaves no
   * lobby out.
   */
  near?: readonly LobbyNearFilter[]
  /** How many places must be free. Default: 1. */
  slotsAvailable?: number
  /** How far away the lobbies may be. Default: `'nearby'`. */
  distance?: LobbyDistance
  /** The most lobbies to return. Default: 50, which is also Steam's limit. */
  maxResults?: number
}

export interface LobbyGameServer {
  lobbyId: string
  steamId: string | null
  /** The IP address and port, or `null` if there is none. */
  address: string | null
}

/** Where a lobby's game is played. Give a `steamId`, an `address`, or both. */
export interface LobbyServerTarget {
  /** The Steam id of the server, or of the player who hosts the game. */
  steamId?: IdLike
  /** An IPv4 address and a port, such as `'192.0.2.1:27015'`. */
  address?: string
}

export interface LobbyInvite {
  lobbyId: string
  /** The Steam id of the player who sent the invite. */
  steamId: string
  /** The app id of the game that the lobby belongs to. */
  appId: number
}

export interface LobbyJoinRequest {
  lobbyId: string
  /** The friend's Steam id, or `null` if the request came on the command line. */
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
  /** The Steam id of the new owner. */
  steamId: string
  previousSteamId: string
}

export interface LobbyDataChange {
  lobbyId: string
  /** The Steam id of the member whose data has changed, or `null` if the lobby's own data has. */
  steamId: string | null
}

export interface LobbyMessage {
  lobbyId: string
  /** The sender's Steam id. */
  steamId: string
  /** The message exactly as it was sent. It can be any bytes. */
  data: Buffer
}

export interface LobbiesEvents {
  /**
   * Emitted when someone invites the player to a lobby, before the player has answered. Steam shows the
   * invite itself.
   */
  invited: [event: LobbyInvite]
  /**
   * Emitted when the player accepts an invite or chooses "Join game", also if that started the game
   * (`+connect_lobby`). The event is kept until it has a listener, which should call `join`.
   */
  joinRequested: [event: LobbyJoinRequest]
  /** Emitted when someone else joins one of the player's lobbies. */
  memberJoined: [event: LobbyMemberJoined]
  /**
   * Emitted when someone else leaves one of the player's lobbies. If their game crashed, the reason is
   * `'disconnected'`.
   */
  memberLeft: [event: LobbyMemberLeft]
  /** Emitted when Steam removes the player from a lobby, such as when the connection is lost. */
  removed: [event: LobbyRemoval]
  /** Emitted when a lobby gets a new owner, because it was handed over or its owner left. */
  ownerChanged: [event: LobbyOwnerChange]
  /**
   * Emitted when the data or the settings of one of the player's lobbies change, or a member's data does.
   * Steam does not say which keys changed, and may report several changes as one.
   */
  dataChanged: [event: LobbyDataChange]
  /** Emitted when a lobby's owner sets the server to play on. Each member's game must connect to it itself. */
  gameServerSet: [event: LobbyGameServer]
  /** Emitted when a member of a lobby sends a message, including the player. */
  message: [event: LobbyMessage]
}

/** Rooms where players meet before and during a game, with shared data and chat. */
export interface Lobbies extends EventEmitter<LobbiesEvents> {
  /**
   * Creates a lobby, and returns its id. The player is its owner and only member.
   *
   * @throws `LimitExceeded` if the player is in too many lobbies. Steam allows one, and two invisible
   * ones.
   * @throws `AccessDenied` if the game may not use lobbies, or the account may not play it.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamMatchmaking::CreateLobby](https://partner.steamgames.com/doc/api/ISteamMatchmaking#CreateLobby)
   * @example
   * ```js
   * const lobbyId = await steam.lobbies.create({ type: 'public', maxMembers: 4, data: { map: 'ring' } })
   * ```
   */
  create(options: CreateLobbyOptions & CallOptions): Promise<string>
  /**
   * Joins a lobby. The `lobbyId` of the result can differ a little from the one given. Events and
   * `listJoined` use the result's.
   *
   * If Steam refuses, `error.details.reason` is one of the reasons below, or `'unknown'`.
   *
   * @throws `NotFound` if the lobby does not exist (`'gone'`).
   * @throws `LimitExceeded` if it is full (`'full'`).
   * @throws `AccessDenied` if it is closed or needs an invite, or the player must first leave another
   * (`'notAllowed'`).
   * @throws `Banned` if the player is banned (`'banned'`, `'communityBan'`).
   * @throws `Blocked` if the player or a member has blocked the other (`'blockedMember'`,
   * `'blockedByMember'`).
   * @throws `LimitedUserAccount` if the player's account is limited (`'limitedAccount'`).
   * @throws `Disabled` if the lobby's Steam group is locked (`'groupDisabled'`).
   * @throws `RateLimitExceeded` after too many tries (`'rateLimited'`).
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamMatchmaking::JoinLobby](https://partner.steamgames.com/doc/api/ISteamMatchmaking#JoinLobby)
   * @example
   * ```js
   * steam.lobbies.on('joinRequested', ({ lobbyId }) => steam.lobbies.join(lobbyId).catch(report))
   * ```
   */
  join(lobbyId: IdLike, options?: CallOptions): Promise<Lobby>
  /**
   * Leaves a lobby at once. It does nothing if the player is not in it.
   *
   * @see [ISteamMatchmaking::LeaveLobby](https://partner.steamgames.com/doc/api/ISteamMatchmaking#LeaveLobby)
   */
  leave(lobbyId: IdLike): void
  /** Returns the ids of the lobbies that the player is in. */
  listJoined(): string[]
  /**
   * Invites someone to a lobby. If they accept, their game emits `joinRequested`. Steam starts the game if
   * it is not running.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::InviteUserToLobby](https://partner.steamgames.com/doc/api/ISteamMatchmaking#InviteUserToLobby)
   */
  invite(lobbyId: IdLike, steamId: IdLike): void
  /**
   * Returns up to 50 public or invisible lobbies that can be joined and are not full. Searches run one
   * after another.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamMatchmaking::RequestLobbyList](https://partner.steamgames.com/doc/api/ISteamMatchmaking#RequestLobbyList)
   * @example
   * ```js
   * const [found] = await steam.lobbies.search({ filters: [{ key: 'map', value: 'ring' }] })
   * if (found) await steam.lobbies.join(found.lobbyId)
   * ```
   */
  search(options?: LobbySearchOptions & CallOptions): Promise<Lobby[]>
  /**
   * Returns a lobby as Steam has it in memory, or `null` if Steam has nothing. For a lobby that the player
   * is in, that is its current state. For any other, it is what the last `search` or `getInfo` found.
   *
   * @see [ISteamMatchmaking::GetNumLobbyMembers](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetNumLobbyMembers)
   * @see [ISteamMatchmaking::GetLobbyMemberLimit](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyMemberLimit)
   * @see [ISteamMatchmaking::GetLobbyDataCount](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyDataCount)
   */
  findLastKnown(lobbyId: IdLike): Lobby | null
  /**
   * Fetches the current state of a lobby, such as a friend's, without joining it.
   *
   * @throws `NotFound` if the lobby does not exist, or everyone has left.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamMatchmaking::RequestLobbyData](https://partner.steamgames.com/doc/api/ISteamMatchmaking#RequestLobbyData)
   */
  getInfo(lobbyId: IdLike, options?: CallOptions): Promise<Lobby>
  /**
   * Returns the Steam ids of a lobby's members, including the player.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetNumLobbyMembers](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetNumLobbyMembers)
   * @see [ISteamMatchmaking::GetLobbyMemberByIndex](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyMemberByIndex)
   */
  getMembers(lobbyId: IdLike): string[]
  /**
   * Returns the Steam id of a lobby's owner. When the owner leaves, Steam chooses another.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetLobbyOwner](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyOwner)
   */
  getOwner(lobbyId: IdLike): string
  /**
   * Makes another member the owner of a lobby.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @throws `AccessDenied` if the player does not own the lobby.
   * @throws `NotFound` if the new owner is not a member.
   * @see [ISteamMatchmaking::SetLobbyOwner](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyOwner)
   */
  setOwner(lobbyId: IdLike, steamId: IdLike): void
  /**
   * Returns one value of a lobby's data, or `null` if it is not set.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetLobbyData](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyData)
   */
  getData(lobbyId: IdLike, key: string): string | null
  /**
   * Returns all the data of a lobby. For a lobby that the player is not in, use `getInfo`.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetLobbyDataCount](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyDataCount)
   * @see [ISteamMatchmaking::GetLobbyDataByIndex](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyDataByIndex)
   */
  getAllData(lobbyId: IdLike): Record<string, string>
  /**
   * Sets keys of a lobby's data, and keeps the other keys. A number becomes text, and `null` or `''`
   * deletes a key. A key has up to 255 bytes, and a value up to 8192. Anyone who finds the lobby can read
   * its data.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @throws `AccessDenied` if the player does not own the lobby.
   * @see [ISteamMatchmaking::SetLobbyData](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyData)
   * @see [ISteamMatchmaking::DeleteLobbyData](https://partner.steamgames.com/doc/api/ISteamMatchmaking#DeleteLobbyData)
   * @example
   * ```js
   * steam.lobbies.setData(lobbyId, { map: 'ring', round: 2 })
   * ```
   */
  setData(lobbyId: IdLike, data: Record<string, string | number | null>): void
  /**
   * Returns one value of a member's data, or `null` if it is not set or they have left. Steam cannot list
   * a member's keys.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetLobbyMemberData](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyMemberData)
   */
  getMemberData(lobbyId: IdLike, steamId: IdLike, key: string): string | null
  /**
   * Sets keys of the player's own data in a lobby, with the rules of `setData`. Only members can read it.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::SetLobbyMemberData](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyMemberData)
   */
  setMemberData(lobbyId: IdLike, data: Record<string, string | number | null>): void
  /**
   * Returns the most members that a lobby can have, or `null` if Steam does not say.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetLobbyMemberLimit](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyMemberLimit)
   */
  getMaxMembers(lobbyId: IdLike): number | null
  /**
   * Sets the most members that a lobby can have, from 1 to 250.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @throws `AccessDenied` if the player does not own the lobby.
   * @see [ISteamMatchmaking::SetLobbyMemberLimit](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyMemberLimit)
   */
  setMaxMembers(lobbyId: IdLike, maxMembers: number): void
  /**
   * Sets who can find and join a lobby.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @throws `AccessDenied` if the player does not own the lobby.
   * @see [ISteamMatchmaking::SetLobbyType](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyType)
   */
  setType(lobbyId: IdLike, type: LobbyType): void
  /**
   * Closes a lobby to everyone, including invited players, or opens it again.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @throws `AccessDenied` if the player does not own the lobby.
   * @see [ISteamMatchmaking::SetLobbyJoinable](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyJoinable)
   */
  setJoinable(lobbyId: IdLike, joinable: boolean): void
  /**
   * Returns the server that a lobby's game is played on, or `null` if the owner has not set one.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::GetLobbyGameServer](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetLobbyGameServer)
   */
  getGameServer(lobbyId: IdLike): LobbyGameServer | null
  /**
   * Sets the server that a lobby's game is played on. Every member's game emits `gameServerSet`.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @throws `AccessDenied` if the player does not own the lobby.
   * @see [ISteamMatchmaking::SetLobbyGameServer](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SetLobbyGameServer)
   */
  setGameServer(lobbyId: IdLike, server?: LobbyServerTarget): void
  /**
   * Sends 1 to 4096 bytes to every member of a lobby, including the player, through Steam's servers.
   *
   * @throws `InvalidState` if the player is not in the lobby.
   * @see [ISteamMatchmaking::SendLobbyChatMsg](https://partner.steamgames.com/doc/api/ISteamMatchmaking#SendLobbyChatMsg)
   */
  sendMessage(lobbyId: IdLike, data: Uint8Array | string): void
}

/** Sends data between players, through `sockets`, `messages` or the older `p2p`. */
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
  /** How long it may take to connect. Default: 10,000. */
  connectTimeoutMs?: number
  /** How long a connected peer may be unreachable. Default: 10,000. */
  silenceTimeoutMs?: number
  /** The most bytes that can wait to be sent. Default: 524,288. */
  sendBufferBytes?: number
  /** The most bytes that can wait to be read. Default: 1,048,576. */
  receiveBufferBytes?: number
  /** The most messages that wait to be read. Default: 1,000. */
  receiveBufferMessages?: number
  /** The lowest send rate, in bytes a second. Valve advises the same value for both limits. Default: 262,144. */
  minSendRate?: number
  /** The highest send rate, in bytes a second. Default: 262,144. */
  maxSendRate?: number
  /** How long Steam gathers small messages before it sends them. Default: 5,000. */
  nagleMicroseconds?: number
  /** For IP connections: 0 demands that Steam vouches for the peer, 1 tries that first, and 2 does not try. */
  allowWithoutAuth?: number
  /** Drops this share of the packets that are sent, for testing. Only `utils.setConfig` takes it. */
  fakeSendLossPercent?: number
  /** Drops this share of the packets that arrive, for testing. Only `utils.setConfig` takes it. */
  fakeReceiveLossPercent?: number
  /** Delays the packets that are sent, for testing. Only `utils.setConfig` takes it. */
  fakeSendLagMs?: number
  /** Delays the packets that arrive, for testing. Only `utils.setConfig` takes it. */
  fakeReceiveLagMs?: number
}

export interface ListenOptions {
  /** Listens on an IP address and port, such as `'0.0.0.0:27015'`. Without it, players connect by Steam id. */
  address?: string
  /** Tells apart several listeners that are reached by Steam id. Valve advises 0 to 999. Default: 0. */
  virtualPort?: number
  /** Listens on one of the addresses that `fakeIp.request` gives, by its index in that list. */
  fakePortIndex?: number
  /** The network settings for the connections that this listener accepts. */
  config?: NetworkConfig
}

export interface ConnectOptions {
  /** The player to connect to. Give this or `address`. */
  steamId?: IdLike
  /** With `steamId`: the port that the player listens on. Default: 0. */
  virtualPort?: number
  /** An IP address and port, such as `'192.0.2.1:27015'`. It may be a FakeIP. Host names are not looked up. */
  address?: string
  /** The network settings for this connection. */
  config?: NetworkConfig
}

export interface CloseConnectionOptions {
  /**
   * A code that tells the peer why: 1000 to 1999 for a normal end, or 2000 to 2999 for an error. Default:
   * 1000, which 0 also stands for.
   */
  reason?: number
  /** A text that tells the peer why, up to 127 bytes. */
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
 * How a message is sent. A reliable one arrives in order, and an unreliable one may be lost. Steam gathers
 * small messages for 5 ms, unless the mode ends in `NoNagle`. An `'unreliableNoDelay'` message is dropped if
 * it cannot leave at once.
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
  /** One of the lanes from `setLanes`. Default: 0. */
  lane?: number
}

export interface SendOutcome {
  /** The message's number, or `null` if it was not sent. */
  messageNumber: number | null
  /** The error code that `send` would have thrown, or `null`. */
  error: string | null
}

export interface SocketReceiveOptions {
  /** Receives only from this connection. */
  connectionId?: number
  /** Receives only from the connections in this poll group. */
  pollGroupId?: number
  /** The most messages to return. Default: all that are waiting. */
  max?: number
}

export interface SocketMessage {
  connectionId: number
  steamId: string | null
  data: Buffer
  reliable: boolean
  /** The lane that the message was sent on. */
  lane: number
  /**
   * The number that the sender's `send` returned. It counts from 1 on each lane, so a gap means a lost or
   * late message.
   */
  messageNumber: number
}

export interface LaneOptions {
  /** A lane with a lower number is sent first. Default: 0. */
  priority?: number
  /** The lane's share of the bandwidth among lanes of the same priority. Default: 1. */
  weight?: number
}

/** The state of a connection. One that this side did not close ends as `'closedByPeer'` or `'failed'`. */
export type ConnectionState = 'closed' | 'connecting' | 'findingRoute' | 'connected' | 'closedByPeer' | 'failed' | 'unknown'

export interface ConnectionEnd {
  /**
   * The code for why the connection ended. 1000 to 2999 is what the peer passed to `close`. Higher codes
   * are Steam's: 4001 and 5003 are timeouts.
   */
  reason: number
  /** The reason in words. It can come from the peer, so treat it like any player's text. */
  message: string
}

export interface ConnectionInfo {
  state: ConnectionState
  steamId: string | null
  /** The IP address and port, or `null` if there is none. */
  address: string | null
  /** The listener that accepted the connection, or `null` if this side made it. */
  listenerId: number | null
  /** The name that was given to `setName`. */
  name: string
  /** The number that was given to `setUserData`, or -1. */
  userData: number
  /** Steam's description of the connection, for a log. */
  description: string
  /** True if Steam has confirmed that the peer is `steamId`. */
  authenticated: boolean
  encrypted: boolean
  /** True if the traffic goes through one of Valve's relay servers. */
  relayed: boolean
  /** The data centre of the relay in use. */
  relay: string | null
  /** Why the connection ended, or `null` if it has not. */
  end: ConnectionEnd | null
}

export interface ConnectionStatusOptions {
  /** How many lanes to report on. Default: 0. */
  lanes?: number
}

export interface LinkStatus {
  /** The round-trip time, or `null` until it is known. */
  pingMs: number | null
  /** The share of the peer's packets that arrive here in order, from 0 to 1. `null` until it is known. */
  localQuality: number | null
  /** The share of our packets that the peer receives in order, from 0 to 1. `null` until it is known. */
  remoteQuality: number | null
  outPacketsPerSecond: number
  outBytesPerSecond: number
  inPacketsPerSecond: number
  inBytesPerSecond: number
  /** Steam's estimate of how many bytes a second the connection can carry. */
  sendRate: number
  /** The unreliable bytes that are waiting to be sent. */
  pendingUnreliableBytes: number
  /** The reliable bytes that are waiting to be sent. */
  pendingReliableBytes: number
  /** The reliable bytes that were sent, and that the peer has not confirmed yet. */
  unacknowledgedBytes: number
  /** How long a message that is sent now would wait to leave. */
  queueTimeMs: number
}

export interface LaneStatus {
  /** The unreliable bytes that are waiting to be sent. */
  pendingUnreliableBytes: number
  /** The reliable bytes that are waiting to be sent. */
  pendingReliableBytes: number
  /** The reliable bytes that were sent, and that the peer has not confirmed yet. */
  unacknowledgedBytes: number
  /** How long a message that is sent on this lane now would wait to leave. */
  queueTimeMs: number
}

export interface ConnectionStatus {
  state: ConnectionState
  /** The ping, quality, rates and queues of the connection. */
  link: LinkStatus
  /** The queues of each lane, for as many lanes as `options.lanes` asked for. */
  lanes: LaneStatus[]
}

export interface NetworkIdentity {
  steamId: string | null
}

/**
 * Whether a part of Steam's networking can be used. `'ready'` means that it can. `'cannotTry'`, `'failed'`
 * and `'lost'` are failures.
 */
export type NetworkAvailability = 'ready' | 'neverTried' | 'waiting' | 'attempting' | 'retrying' | 'cannotTry' | 'failed' | 'lost' | 'unknown'

export interface AuthenticationStatus {
  availability: NetworkAvailability
  /** A description of the status in English, for a log. */
  message: string
}

export interface ConnectionEvent {
  connectionId: number
  /** The listener that accepted the connection, or `null` if this side made it. */
  listenerId: number | null
  /** The peer's Steam id, or `null` for a peer that is known only by its address. */
  steamId: string | null
  /** The IP address and port, or `null` if there is none. */
  address: string | null
  /** The connection's state when Steam posted the event. It may have changed since. */
  state: ConnectionState
  /** Why the connection ended, or `null` if it has not. */
  end: ConnectionEnd | null
}

export interface NetworkingSocketsEvents {
  /** Emitted when someone wants to connect to a listener. Call `accept` or `close`. */
  connectionRequested: [event: ConnectionEvent]
  /** Emitted when a connection is ready, whichever side made it. */
  connected: [event: ConnectionEvent]
  /**
   * Emitted when the peer closes a connection, or it fails. Its last messages can still be received, and
   * then it is freed.
   */
  disconnected: [event: ConnectionEvent]
  /** Emitted for every change of a connection's state, including those that this side caused. */
  stateChanged: [event: ConnectionEvent]
  /**
   * Emitted for each message, as an alternative to polling. While it has a listener, `receive` does not
   * get these messages.
   */
  message: [event: SocketMessage]
  /** Emitted when this side becomes able or unable to prove its identity. */
  authenticationChanged: [event: AuthenticationStatus]
}

/** Connections between players or to an IP address. Open listeners and connections keep Node alive. */
export interface NetworkingSockets extends EventEmitter<NetworkingSocketsEvents> {
  /**
   * Starts listening for connections, and returns the listener's id. `connectionRequested` is emitted for
   * each one.
   *
   * @throws `Refused` if the port is in use, the address is not this computer's, or the FakeIP lacks that
   * port.
   * @see [ISteamNetworkingSockets::CreateListenSocketIP](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CreateListenSocketIP)
   * @see [ISteamNetworkingSockets::CreateListenSocketP2P](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CreateListenSocketP2P)
   * @see [ISteamNetworkingSockets::CreateListenSocketP2PFakeIP](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CreateListenSocketP2PFakeIP)
   * @example
   * ```js
   * const { sockets } = steam.networking
   * sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
   * sockets.listen()
   * ```
   */
  listen(options?: ListenOptions): number
  /**
   * Returns the IP address and port of a listener, or `null` for one that is reached by Steam id.
   *
   * @throws `NotFound` if the listener is closed.
   * @see [ISteamNetworkingSockets::GetListenSocketAddress](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetListenSocketAddress)
   */
  getListenerAddress(listenerId: number): string | null
  /**
   * Stops listening, and closes every connection that the listener accepted. Returns false if it was
   * already closed.
   *
   * @see [ISteamNetworkingSockets::CloseListenSocket](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CloseListenSocket)
   */
  closeListener(listenerId: number): boolean
  /**
   * Connects to a player or an IP address. Returns the connection's id when the peer has accepted.
   *
   * @throws `NoConnection` if the peer refuses. `error.details` has their `reason` and `message`.
   * @throws `Timeout` if the peer does not answer.
   * @throws `Refused` if the Steam id or the address cannot be connected to.
   * @see [ISteamNetworkingSockets::ConnectP2P](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#ConnectP2P)
   * @see [ISteamNetworkingSockets::ConnectByIPAddress](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#ConnectByIPAddress)
   * @example
   * ```js
   * const connectionId = await steam.networking.sockets.connect({ steamId: hostId })
   * steam.networking.sockets.send(connectionId, 'hello')
   * ```
   */
  connect(options?: ConnectOptions & CallOptions): Promise<number>
  /**
   * Accepts a connection from the `connectionRequested` event. Accept or close it within about two
   * seconds.
   *
   * @throws `NoConnection` if the connection is closed.
   * @throws `InvalidState` or `InvalidParam` if it is not an incoming connection that is still waiting.
   * @see [ISteamNetworkingSockets::AcceptConnection](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#AcceptConnection)
   */
  accept(connectionId: number): void
  /**
   * Closes or refuses a connection, and drops its unread messages. Returns false if it was already closed.
   *
   * @see [ISteamNetworkingSockets::CloseConnection](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CloseConnection)
   */
  close(connectionId: number, options?: CloseConnectionOptions): boolean
  /**
   * Returns two connections that are joined to each other, such as for a host who also plays. No event is
   * emitted for their creation.
   *
   * @throws `Refused` if Steam does not create them.
   * @see [ISteamNetworkingSockets::CreateSocketPair](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CreateSocketPair)
   */
  createPair(options?: SocketPairOptions): SocketPair
  /**
   * Changes a connection's settings.
   *
   * @throws `NoConnection` if the connection is closed.
   * @throws `Refused` if Steam does not accept a setting.
   * @see [ISteamNetworkingUtils::SetConfigValueStruct](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#SetConfigValueStruct)
   */
  setConfig(connectionId: number, config?: NetworkConfig): void
  /**
   * Sends a message of up to 512 KiB. Returns the message's number, or `null` if a message with the mode
   * `'unreliableNoDelay'` was dropped.
   *
   * @throws `LimitExceeded` if the send buffer is full.
   * @throws `NoConnection` if the connection is closed.
   * @throws `InvalidState` if the connection has not been accepted yet.
   * @see [ISteamNetworkingSockets::SendMessageToConnection](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#SendMessageToConnection)
   * @see [ISteamNetworkingSockets::SendMessages](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#SendMessages)
   * @example
   * ```js
   * steam.networking.sockets.send(connectionId, bytes, { mode: 'unreliable' })
   * ```
   */
  send(connectionId: number, data: Uint8Array | string, options?: SocketSendOptions): number | null
  /**
   * Sends many messages in one call, and returns an outcome for each. A failure on one connection does not
   * stop the others.
   *
   * @throws `Refused` if Steam has no memory for the messages. None is sent then.
   * @see [ISteamNetworkingSockets::SendMessages](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#SendMessages)
   */
  sendBatch(messages: readonly OutgoingMessage[]): SendOutcome[]
  /**
   * Sends the small messages that Steam is gathering for a connection at once.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::FlushMessagesOnConnection](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#FlushMessagesOnConnection)
   */
  flush(connectionId: number): void
  /**
   * Returns the messages that are waiting, by default from every connection. Call it once a frame. A
   * closed connection has none.
   *
   * @throws `NotFound` if the poll group does not exist.
   * @see [ISteamNetworkingSockets::ReceiveMessagesOnConnection](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#ReceiveMessagesOnConnection)
   * @see [ISteamNetworkingSockets::ReceiveMessagesOnPollGroup](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#ReceiveMessagesOnPollGroup)
   * @example
   * ```js
   * for (const { connectionId, data } of steam.networking.sockets.receive()) handle(connectionId, data)
   * ```
   */
  receive(options?: SocketReceiveOptions): SocketMessage[]
  /**
   * Splits what this side sends into lanes, so that a big message on one does not hold up another.
   * Their number can grow, but not shrink.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::ConfigureConnectionLanes](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#ConfigureConnectionLanes)
   */
  setLanes(connectionId: number, lanes: readonly LaneOptions[]): void
  /**
   * Creates a poll group, and returns its id. `receive` can read all the connections of a poll group in
   * one call.
   *
   * @throws `Refused` if Steam does not create it.
   * @see [ISteamNetworkingSockets::CreatePollGroup](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CreatePollGroup)
   */
  createPollGroup(): number
  /**
   * Destroys a poll group. Its connections stay open. Returns false if it was already destroyed.
   *
   * @see [ISteamNetworkingSockets::DestroyPollGroup](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#DestroyPollGroup)
   */
  destroyPollGroup(pollGroupId: number): boolean
  /**
   * Puts a connection in a poll group. Without a group, it takes the connection out of its group.
   *
   * @throws `NoConnection` if the connection is closed.
   * @throws `NotFound` if the poll group does not exist.
   * @see [ISteamNetworkingSockets::SetConnectionPollGroup](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#SetConnectionPollGroup)
   */
  setPollGroup(connectionId: number, pollGroupId?: number): void
  /**
   * Returns a connection's peer and state.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::GetConnectionInfo](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetConnectionInfo)
   * @see [ISteamNetworkingSockets::GetConnectionName](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetConnectionName)
   */
  getInfo(connectionId: number): ConnectionInfo
  /**
   * Returns a connection's current ping, quality, rates and queues.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::GetConnectionRealTimeStatus](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetConnectionRealTimeStatus)
   */
  getStatus(connectionId: number, options?: ConnectionStatusOptions): ConnectionStatus
  /**
   * Returns Steam's full report on a connection, as text for a log.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::GetDetailedConnectionStatus](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetDetailedConnectionStatus)
   */
  getDetailedStatus(connectionId: number): string
  /**
   * Names a connection in Steam's log and reports, in up to 31 bytes.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::SetConnectionName](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#SetConnectionName)
   */
  setName(connectionId: number, name: string): void
  /**
   * Stores a 32-bit integer of your own with a connection, such as a player's slot.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::SetConnectionUserData](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#SetConnectionUserData)
   */
  setUserData(connectionId: number, value: number): void
  /**
   * Returns the number that `setUserData` stored with a connection, or -1.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::GetConnectionUserData](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetConnectionUserData)
   */
  getUserData(connectionId: number): number
  /**
   * Returns the identity that peers see for this side.
   *
   * @see [ISteamNetworkingSockets::GetIdentity](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetIdentity)
   */
  getIdentity(): NetworkIdentity
  /**
   * Fetches the certificate that proves this side's identity ahead of time, so that the first connection
   * is quick.
   *
   * @throws `NoConnection` if Steam issues no certificate.
   * @see [ISteamNetworkingSockets::InitAuthentication](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#InitAuthentication)
   */
  initAuthentication(options?: CallOptions): Promise<void>
  /**
   * Returns whether this side has a certificate that proves its identity.
   *
   * @see [ISteamNetworkingSockets::GetAuthenticationStatus](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetAuthenticationStatus)
   */
  getAuthenticationStatus(): AuthenticationStatus
  /**
   * Returns a stream of bytes over a connection, with back-pressure. The peer must call this too. From then on,
   * `receive()` and the `message` event leave the connection alone. It closes once both sides have ended their streams.
   *
   * @throws `NoConnection` if the connection is closed.
   * @throws `InvalidState` if the connection already has a stream.
   */
  createStream(connectionId: number): Duplex
}

export interface MessageSendOptions {
  /** Default: `'reliable'`. */
  mode?: SendMode
  /**
   * The channel: a number of your choice that the receiver reads from. Reliable messages keep their order
   * within a channel. Default: 0.
   */
  channel?: number
  /**
   * Starts a new session if the last one broke or the peer closed it. Earlier messages may have been lost.
   * Default: false, so that sending fails with `NoConnection` until `close`.
   */
  restart?: boolean
}

export interface ChannelReceiveOptions {
  /** The channel: a number of your choice that the sender and the receiver agree on. Default: 0. */
  channel?: number
  /** The most messages to return. Default: all that are waiting. */
  max?: number
}

export interface Packet {
  /** The sender's Steam id. */
  steamId: string
  data: Buffer
}

export interface CloseSessionOptions {
  /** Closes only this channel. The session ends with its last one. */
  channel?: number
}

export interface MessageSession {
  state: ConnectionState
  /** Why the connection ended, or `null` if it has not. */
  end: ConnectionEnd | null
  /** The ping, quality, rates and queues of the connection. */
  link: LinkStatus
}

export interface ChannelPacket {
  /** The sender's Steam id. */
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
  /**
   * Emitted for each message, as an alternative to polling. While it has a listener, `receive` does not
   * get these messages.
   */
  message: [event: ChannelPacket]
  /**
   * Emitted when a player without a session sends a message. Their messages arrive only after you call
   * `accept`, or `send` to them.
   */
  sessionRequested: [event: SessionRequest]
  /**
   * Emitted when a player cannot be reached, or the connection breaks. Steam does not report success, or
   * that the peer has closed the session.
   */
  sessionFailed: [event: MessageSessionFailure]
}

/** Messages to players by Steam id, with no connection to manage. */
export interface NetworkingMessages extends EventEmitter<NetworkingMessagesEvents> {
  /**
   * Sends a message of up to 512 KiB to a player, and accepts their messages from now on. Returns false if
   * a message with the mode `'unreliableNoDelay'` was dropped.
   *
   * @throws `LimitExceeded` if the send buffer is full.
   * @throws `NoConnection` if the session has ended. Call `close`, or send with `restart: true`.
   * @see [ISteamNetworkingMessages::SendMessageToUser](https://partner.steamgames.com/doc/api/ISteamNetworkingMessages#SendMessageToUser)
   * @example
   * ```js
   * steam.networking.messages.send(friendId, bytes, { mode: 'unreliable' })
   * ```
   */
  send(steamId: IdLike, data: Uint8Array | string, options?: MessageSendOptions): boolean
  /**
   * Returns the messages that are waiting on a channel, in order. Call it once a frame.
   *
   * @see [ISteamNetworkingMessages::ReceiveMessagesOnChannel](https://partner.steamgames.com/doc/api/ISteamNetworkingMessages#ReceiveMessagesOnChannel)
   * @example
   * ```js
   * for (const { steamId, data } of steam.networking.messages.receive()) handle(steamId, data)
   * ```
   */
  receive(options?: ChannelReceiveOptions): Packet[]
  /** Sets the channels that the `message` event reports. By default, that is only channel 0. */
  setEventChannels(channels: readonly number[]): void
  /**
   * Accepts messages from a player, after `sessionRequested` was emitted for them.
   *
   * @throws `NotFound` if that player is not asking for a session.
   * @see [ISteamNetworkingMessages::AcceptSessionWithUser](https://partner.steamgames.com/doc/api/ISteamNetworkingMessages#AcceptSessionWithUser)
   */
  accept(steamId: IdLike): void
  /**
   * Ends the session with a player, and drops their unread messages and our unsent ones. Returns false if
   * there was no session.
   *
   * @see [ISteamNetworkingMessages::CloseSessionWithUser](https://partner.steamgames.com/doc/api/ISteamNetworkingMessages#CloseSessionWithUser)
   * @see [ISteamNetworkingMessages::CloseChannelWithUser](https://partner.steamgames.com/doc/api/ISteamNetworkingMessages#CloseChannelWithUser)
   */
  close(steamId: IdLike, options?: CloseSessionOptions): boolean
  /**
   * Returns the state of the session with a player, or `null` if there is none.
   *
   * @see [ISteamNetworkingMessages::GetSessionConnectionInfo](https://partner.steamgames.com/doc/api/ISteamNetworkingMessages#GetSessionConnectionInfo)
   */
  getSession(steamId: IdLike): MessageSession | null
}

/**
 * How a packet is sent. `'reliableWithBuffering'` gathers small packets for up to 200 ms. An
 * `'unreliableNoDelay'` packet is dropped until the session is connected.
 */
export type P2pSendMode = 'reliable' | 'reliableWithBuffering' | 'unreliable' | 'unreliableNoDelay'

export interface P2pSendOptions {
  /** Default: `'reliable'`. */
  mode?: P2pSendMode
  /** The channel: a number of your choice that the sender and the receiver agree on. Default: 0. */
  channel?: number
}

export type P2pError = 'noRightsToApp' | 'timeout' | 'unknown'

export interface P2pSession {
  connected: boolean
  connecting: boolean
  error: P2pError | null
  /** True if the traffic goes through one of Valve's relay servers. */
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
  /**
   * Emitted for each message, as an alternative to polling. While it has a listener, `receive` does not
   * get these messages.
   */
  message: [event: ChannelPacket]
  /**
   * Emitted when a player without a session sends a packet, and again while they wait. Their packets
   * arrive only after you call `accept`, or `send` to them.
   */
  sessionRequested: [event: SessionRequest]
  /**
   * Emitted when a player cannot be reached in about 20 seconds. The packets that were queued for them are
   * dropped.
   */
  sessionFailed: [event: P2pSessionFailure]
}

/** Steam's older packet API. Valve has deprecated it; `messages` does the same job. */
export interface NetworkingP2p extends EventEmitter<NetworkingP2pEvents> {
  /**
   * Sends a packet to a player, and accepts their packets from now on. A reliable packet has up to 1 MiB,
   * and an unreliable one up to 1,200 bytes.
   *
   * @throws `Refused` if `steamId` is not a player's, or too much is queued.
   * @see [ISteamNetworking::SendP2PPacket](https://partner.steamgames.com/doc/api/ISteamNetworking#SendP2PPacket)
   */
  send(steamId: IdLike, data: Uint8Array | string, options?: P2pSendOptions): void
  /**
   * Returns the packets that are waiting on a channel, in order. Call it once a frame.
   *
   * @see [ISteamNetworking::IsP2PPacketAvailable](https://partner.steamgames.com/doc/api/ISteamNetworking#IsP2PPacketAvailable)
   * @see [ISteamNetworking::ReadP2PPacket](https://partner.steamgames.com/doc/api/ISteamNetworking#ReadP2PPacket)
   */
  receive(options?: ChannelReceiveOptions): Packet[]
  /** Sets the channels that the `message` event reports. By default, that is only channel 0. */
  setEventChannels(channels: readonly number[]): void
  /**
   * Accepts messages from a player, after `sessionRequested` was emitted for them.
   *
   * @throws `NotFound` if that player is not asking for a session.
   * @see [ISteamNetworking::AcceptP2PSessionWithUser](https://partner.steamgames.com/doc/api/ISteamNetworking#AcceptP2PSessionWithUser)
   */
  accept(steamId: IdLike): void
  /**
   * Ends the session with a player, and drops their unread packets and our unsent ones. Returns false if
   * there was no session.
   *
   * @see [ISteamNetworking::CloseP2PSessionWithUser](https://partner.steamgames.com/doc/api/ISteamNetworking#CloseP2PSessionWithUser)
   * @see [ISteamNetworking::CloseP2PChannelWithUser](https://partner.steamgames.com/doc/api/ISteamNetworking#CloseP2PChannelWithUser)
   */
  close(steamId: IdLike, options?: CloseSessionOptions): boolean
  /**
   * Returns the state of the session with a player, or `null` if there is none.
   *
   * @see [ISteamNetworking::GetP2PSessionState](https://partner.steamgames.com/doc/api/ISteamNetworking#GetP2PSessionState)
   */
  getSession(steamId: IdLike): P2pSession | null
  /**
   * Sets whether new sessions may go through Steam's relay servers. By default they may. Steam can use a
   * relay even if this is off.
   *
   * @throws `Refused` if Steam does not accept the change.
   * @see [ISteamNetworking::AllowP2PPacketRelay](https://partner.steamgames.com/doc/api/ISteamNetworking#AllowP2PPacketRelay)
   */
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
  /** The most messages to return. Default: all that are waiting. */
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
   * Emitted for each datagram on any port, as an alternative to polling. While it has a listener,
   * `receive` does not get these datagrams.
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
   * Steam gives one FakeIP for the whole session, so asking again returns the same. Steam tries for
   * minutes before it gives up, so there is no default time limit.
   *
   * A game server must call this before `logOn`, and must not await it until after.
   *
   * @throws `LimitExceeded` if the session's FakeIP has too few ports.
   * @throws `InvalidState` on a game server that has already logged on.
   * @see [ISteamNetworkingSockets::BeginAsyncRequestFakeIP](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#BeginAsyncRequestFakeIP)
   * @example
   * ```js
   * const [address] = await steam.networking.fakeIp.request()
   * steam.networking.sockets.listen({ fakePortIndex: 0 })
   * ```
   */
  request(options?: FakeIpOptions & CallOptions): Promise<string[]>
  /**
   * Returns the addresses that `request` has got, or an empty list until it has.
   *
   * @see [ISteamNetworkingSockets::GetFakeIP](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetFakeIP)
   */
  listAddresses(): string[]
  /**
   * Returns true if an IPv4 address, without a port, is a FakeIP. Valve may change their range, so ask
   * instead of comparing.
   *
   * @see [ISteamNetworkingUtils::IsFakeIPv4](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#IsFakeIPv4)
   */
  isFake(ip: string): boolean
  /**
   * Returns which kind of FakeIP an address is, if any. Give it with or without a port.
   *
   * @see [ISteamNetworkingUtils::GetIPv4FakeIPType](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetIPv4FakeIPType)
   * @see [ISteamNetworkingUtils::SteamNetworkingIPAddr_GetFakeIPType](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#SteamNetworkingIPAddr_GetFakeIPType)
   */
  getType(address: string | string): FakeIpType
  /**
   * Returns the Steam id behind a FakeIP and port, or `null` if Steam does not know it. Steam knows our
   * own addresses, and those of current and recent peers.
   *
   * @throws `InvalidArgument` if the address is not a FakeIP.
   * @see [ISteamNetworkingUtils::GetRealIdentityForFakeIP](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetRealIdentityForFakeIP)
   */
  findSteamId(address: string): string | null
  /**
   * Returns the FakeIP and port of a connection's peer, or `null` if the connection was not made by
   * FakeIP.
   *
   * @throws `NoConnection` if the connection is closed.
   * @see [ISteamNetworkingSockets::GetRemoteFakeIPForConnection](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#GetRemoteFakeIPForConnection)
   */
  findPeerAddress(connectionId: number): string | null
  /**
   * Opens a port that sends and receives datagrams between FakeIPs, as a UDP socket would, and returns its
   * id. An open port keeps Node alive.
   *
   * @throws `InvalidState` if the index already has a port.
   * @throws `Refused` if `request` has not asked for that many ports.
   * @see [ISteamNetworkingSockets::CreateFakeUDPPort](https://partner.steamgames.com/doc/api/ISteamNetworkingSockets#CreateFakeUDPPort)
   */
  openPort(options?: FakePortOptions): number
  /**
   * Sends a datagram to a FakeIP and port. It may be lost, or overtake another. Valve advises up to 1200
   * bytes, and allows 4096.
   *
   * @throws `NotFound` if the port is closed.
   * @throws `Busy` if the port's own address has not come yet.
   * @throws `IPNotFound` for a local FakeIP whose peer Steam has forgotten.
   * @see `ISteamNetworkingFakeUDPPort::SendMessageToFakeIP`
   */
  send(portId: number, address: string, data: Uint8Array | string): void
  /**
   * Returns the datagrams that are waiting on a port.
   *
   * @throws `NotFound` if the port is closed.
   * @see `ISteamNetworkingFakeUDPPort::ReceiveMessages`
   */
  receive(portId: number, options?: FakePortReceiveOptions): FakeDatagram[]
  /**
   * Lets Steam drop its hidden connection to a peer in a few seconds, unless more is sent or received.
   * Without this, an idle one ends later by itself.
   *
   * @throws `NotFound` if the port is closed.
   * @see `ISteamNetworkingFakeUDPPort::ScheduleCleanup`
   */
  forgetPeer(portId: number, address: string): void
  /**
   * Closes a port, and drops its unread datagrams. Returns false if it was closed already.
   *
   * @see `ISteamNetworkingFakeUDPPort::DestroyFakeUDPPort`
   */
  closePort(portId: number): boolean
}

export interface RelayStatus {
  availability: NetworkAvailability
  /** True while Steam is measuring pings. */
  measuring: boolean
  /** A description of the status in English, for a log. */
  message: string
}

export interface PingLocationOptions {
  /** Measures again if the last measurement is older. Default: 600. */
  maxAgeSeconds?: number
}

export interface DataCenter {
  /** The data centre's code, such as `'fra'`. */
  code: string
  /** The ping by the best route, which may lead through `via`. */
  pingMs: number | null
  /** The code of the data centre that the best route leads through, or `null`. */
  via: string | null
  /** The ping by the direct route, or `null` if it is not known. */
  directPingMs: number | null
}

export type NetworkSetting = 'connectTimeoutMs' | 'silenceTimeoutMs' | 'sendBufferBytes' | 'receiveBufferBytes' | 'receiveBufferMessages' | 'minSendRate' | 'maxSendRate' | 'nagleMicroseconds' | 'allowWithoutAuth' | 'fakeSendLossPercent' | 'fakeReceiveLossPercent' | 'fakeSendLagMs' | 'fakeReceiveLagMs'

/** How much Steam's networking logs, from the least output to the most. */
export type NetworkLogLevel = 'none' | 'bug' | 'error' | 'important' | 'warning' | 'info' | 'verbose' | 'debug' | 'everything' | 'unknown'

export interface NetworkLogLine {
  level: NetworkLogLevel
  message: string
}

export interface NetworkingUtilsEvents {
  /**
   * Emitted when Valve's relay servers become usable or unusable, and when a ping measurement begins or
   * ends.
   */
  relayStatusChanged: [event: RelayStatus]
  /** Emitted for each line of Steam's networking log. Call `setLogLevel` first. */
  log: [event: NetworkLogLine]
}

/** The relay network, ping estimates, settings and the log. */
export interface NetworkingUtils extends EventEmitter<NetworkingUtilsEvents> {
  /**
   * Connects to Valve's relay servers ahead of time, so that the first connection is quick. It takes a few
   * seconds.
   *
   * @throws `NoConnection` if the relays cannot be reached.
   * @see [ISteamNetworkingUtils::InitRelayNetworkAccess](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#InitRelayNetworkAccess)
   */
  initRelayAccess(options?: CallOptions): Promise<void>
  /**
   * Returns whether Valve's relay servers can be used.
   *
   * @see [ISteamNetworkingUtils::GetRelayNetworkStatus](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetRelayNetworkStatus)
   */
  getRelayStatus(): RelayStatus
  /**
   * Returns the player's place on the network as text, which others pass to `estimatePing`. You can put it
   * in lobby data: it does not reveal the player's address.
   *
   * @throws `NoConnection` if the relays cannot be reached.
   * @see [ISteamNetworkingUtils::GetLocalPingLocation](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetLocalPingLocation)
   * @see [ISteamNetworkingUtils::ConvertPingLocationToString](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#ConvertPingLocationToString)
   * @see [ISteamNetworkingUtils::CheckPingDataUpToDate](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#CheckPingDataUpToDate)
   */
  getPingLocation(options?: PingLocationOptions & CallOptions): Promise<string>
  /**
   * Estimates the round-trip time in milliseconds to a location from `getPingLocation`, from this player
   * or from another location. Returns `null` if Steam cannot tell, such as before `initRelayAccess`.
   *
   * @see [ISteamNetworkingUtils::EstimatePingTimeBetweenTwoLocations](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#EstimatePingTimeBetweenTwoLocations)
   * @see [ISteamNetworkingUtils::EstimatePingTimeFromLocalHost](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#EstimatePingTimeFromLocalHost)
   */
  estimatePing(location: string, from?: string): number | null
  /**
   * Returns Valve's data centres with the ping to each, the nearest first.
   *
   * @throws `NoConnection` if the relays cannot be reached.
   * @see [ISteamNetworkingUtils::GetPingToDataCenter](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetPingToDataCenter)
   * @see [ISteamNetworkingUtils::GetDirectPingToPOP](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetDirectPingToPOP)
   * @see [ISteamNetworkingUtils::GetPOPCount](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetPOPCount)
   */
  getDataCenters(options?: CallOptions): Promise<DataCenter[]>
  /**
   * Changes the network settings of every connection and `messages` session that has no settings of its
   * own.
   *
   * @throws `Refused` if Steam does not accept a setting.
   * @see [ISteamNetworkingUtils::SetGlobalConfigValueInt32](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#SetGlobalConfigValueInt32)
   * @see [ISteamNetworkingUtils::SetGlobalConfigValueFloat](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#SetGlobalConfigValueFloat)
   */
  setConfig(config?: NetworkConfig): void
  /**
   * Returns the value of a network setting: the global one, or the one that a connection uses.
   *
   * @throws `NoConnection` if the connection is closed.
   * @throws `Refused` if Steam does not know the setting.
   * @see [ISteamNetworkingUtils::GetConfigValue](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#GetConfigValue)
   */
  getConfig(setting: NetworkSetting, connectionId?: number): number
  /**
   * Sets how much detail the `log` event reports. By default, it reports nothing.
   *
   * @see [ISteamNetworkingUtils::SetDebugOutputFunction](https://partner.steamgames.com/doc/api/ISteamNetworkingUtils#SetDebugOutputFunction)
   */
  setLogLevel(level: Exclude<NetworkLogLevel, 'unknown'>): void
}

/** An item in a player's inventory, or a stack of identical items that share one id. */
export interface InventoryItem {
  /** The id of this item or stack. */
  itemId: string
  /** The id of the item definition, which says what kind of item this is. */
  definitionId: ItemDefinitionId
  /** How many items the whole stack has. It is 0 if a change has removed the stack. */
  quantity: number
  /** True if the item is bound to this account, and cannot be traded. */
  noTrade: boolean
  /** This item's own tags, as `category:value`. Its definition can have more. */
  tags: string[]
  /** The values that `setDynamicProperties` or a server has stored on this item. */
  dynamicProperties: Record<string, string | number | boolean>
  /** Everything that Steam reports about the item, as text under Valve's names. */
  properties: Record<string, string>
}

export interface KnownInventory {
  items: InventoryItem[]
  /** When Steam last reported on the inventory, by Steam's clock. */
  time: Date
}

/**
 * What an item definition is for. An `'item'` stays in the inventory. A `'bundle'` turns into a fixed set of
 * items, and a `'generator'` into a random one. A `'playtimeGenerator'` is a generator for `triggerDrop`. A
 * `'tagGenerator'` picks tags for new items, and a `'tagTool'` changes the tags of an item.
 */
export type ItemDefinitionType = 'item' | 'bundle' | 'generator' | 'playtimeGenerator' | 'tagGenerator' | 'tagTool' | 'unknown'

/** An item definition: a kind of item, as it is set up in Steamworks. Its texts are in the player's language. */
export interface ItemDefinition {
  definitionId: ItemDefinitionId
  type: ItemDefinitionType
  name: string
  description: string
  iconUrl: string | null
  /** The tags of every item of this kind, as `category:value`. */
  tags: string[]
  /** True if players can trade these items with each other. */
  tradable: boolean
  /** True if players can sell these items on the Steam Community Market. */
  marketable: boolean
  /**
   * Every field of the definition that Steam returns, including your own, as text. The keys are those of
   * the item schema.
   */
  properties: Record<string, string>
}

/** A number of items of one definition. */
export interface DefinitionQuantity {
  definitionId: ItemDefinitionId
  /** How many items. Default: 1. */
  quantity?: number
}

export interface GrantPromoOptions {
  /**
   * Grants only these definitions, which may have the promo rule `manual`. Default: all that Steam grants
   * automatically.
   */
  definitionIds?: readonly ItemDefinitionId[]
}

/** A number of items from one stack. */
export interface ItemQuantity {
  itemId: IdLike
  /** How many items. Default: 1. */
  quantity?: number
}

/** The items to give up in an exchange, and what to make of them. */
export interface ItemExchange {
  /**
   * The id of the definition to make, whose `exchange` field has the recipe. For a tag tool, give the
   * definition of the item that the tool is used on.
   */
  output: ItemDefinitionId
  /**
   * The items to spend. A material with a `definitionId` is taken from any stacks of that kind: first from
   * those with the fewest tags and properties, and then from the smallest.
   */
  materials: readonly (ItemQuantity | DefinitionQuantity)[]
}

export interface ExchangedItems {
  /** The stacks that are new or have grown. */
  received: InventoryItem[]
  /** The stacks that the materials came from, with the quantities that are left. */
  spent: InventoryItem[]
}

/**
 * A material that the player has too little of. Either `itemId` or `definitionId` is set, as in the material
 * that was asked for.
 */
export interface MissingMaterial {
  itemId: string | null
  definitionId: ItemDefinitionId | null
  /** How many items were asked for. */
  needed: number
  /** How many of them the player has. */
  available: number
}

export interface ExchangeCheck {
  /** True if the player has all the materials. */
  possible: boolean
  /** The materials that the player has too few of. */
  missing: MissingMaterial[]
}

export interface MergeStacksOptions {
  /** How many items to move. Default: the whole stack. */
  quantity?: number
}

export interface ItemPrice {
  definitionId: ItemDefinitionId
  /** The player's currency, such as `'USD'`. */
  currency: string
  /** The current price, in hundredths of the currency: 249 is $2.49. */
  amount: number
  /** The price without a discount, in hundredths of the currency. */
  baseAmount: number
  /** The current price as English text, such as `'$2.49'`. */
  text: string
  /** The price without a discount, as English text. */
  baseText: string
}

export interface StartedPurchase {
  /** The id of the order, which `purchaseAnswered` also has. */
  orderId: string
  /** Steam's id for the payment. */
  transactionId: string
}

export interface DynamicPropertyChanges {
  itemId: IdLike
  /**
   * The properties to set. `null` removes a property. A number with a fraction is stored as a 32-bit
   * float.
   */
  properties: Record<string, string | number | boolean | null>
}

export interface SerializeItemsOptions {
  /** The items to include in the proof, such as those that the player wears. Default: all. */
  itemIds?: readonly IdLike[]
}

export interface VerifiedItems {
  items: InventoryItem[]
  /** When Steam signed the proof. */
  time: Date
  /**
   * True if the proof is over an hour old, or an item has changed since. Ask for a new proof if that
   * matters.
   */
  expired: boolean
}

export interface InventoryChange {
  /** The stacks that are new or have changed. A stack that is gone has a `quantity` of 0. */
  items: InventoryItem[]
}

export interface ReceivedItems {
  items: InventoryItem[]
}

export interface ItemPurchaseAnswer {
  orderId: string
  /** True if the player agreed to pay. */
  authorized: boolean
}

export interface InventoryEvents {
  /**
   * Emitted when the inventory differs from what was last known, whatever the cause. A trade or a server's
   * grant shows at the next fetch. The inventory is fetched again whenever the overlay closes or Steam
   * reconnects.
   */
  changed: [event: InventoryChange]
  /**
   * Emitted when items arrive that no pending call asked for, such as after a purchase has been paid. It
   * is also emitted for a call that was aborted or timed out, with every stack that the call changed.
   */
  itemsReceived: [event: ReceivedItems]
  /** Emitted when the item definitions have loaded, and when new ones are published while the game runs. */
  definitionsChanged: []
  /**
   * Emitted when the player accepts or declines an order from `startPurchase`. Valve does not promise this
   * event, so never wait for it.
   */
  purchaseAnswered: [event: ItemPurchaseAnswer]
}

/**
 * The player's items in Steam's Inventory Service. An item definition is a kind of item that you set up in
 * Steamworks. A stack is several items of one kind under one item id. A method that changes items returns
 * the stacks that it changed.
 */
export interface Inventory extends EventEmitter<InventoryEvents> {
  /**
   * Fetches all of the player's items. Steam limits how often this can be called, so use `getLastKnown` in
   * each frame.
   *
   * @throws `Refused` if the Inventory Service is not enabled for the game.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GetAllItems](https://partner.steamgames.com/doc/api/ISteamInventory#GetAllItems)
   * @example
   * ```js
   * redraw(await steam.inventory.getAllItems())
   * ```
   */
  getAllItems(options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Fetches some of the player's items by their ids. Items that the player does not have are left out.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GetItemsByID](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemsByID)
   * @see [ISteamInventory::GetResultItems](https://partner.steamgames.com/doc/api/ISteamInventory#GetResultItems)
   */
  getItems(itemIds: readonly IdLike[], options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Returns how many items of one definition the player has, over all stacks.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GetAllItems](https://partner.steamgames.com/doc/api/ISteamInventory#GetAllItems)
   * @see [ISteamInventory::GetResultItems](https://partner.steamgames.com/doc/api/ISteamInventory#GetResultItems)
   * @see [ISteamInventory::GetResultItemProperty](https://partner.steamgames.com/doc/api/ISteamInventory#GetResultItemProperty)
   */
  getQuantity(definitionId: ItemDefinitionId, options?: CallOptions): Promise<number>
  /**
   * Returns the inventory as it was last fetched, with every change since then, without asking Steam. It
   * is `null` before the first `getAllItems`.
   */
  getLastKnown(): KnownInventory | null
  /**
   * Returns every item definition that is not hidden. A definition describes a kind of item. Steam does
   * not reveal the odds of a generator.
   *
   * @throws `Refused` if the Inventory Service is not enabled for the game.
   * @throws `NoConnection` if Steam is offline and does not have them yet.
   * @see [ISteamInventory::LoadItemDefinitions](https://partner.steamgames.com/doc/api/ISteamInventory#LoadItemDefinitions)
   * @see [ISteamInventory::GetItemDefinitionProperty](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionProperty)
   * @see [ISteamInventory::GetItemDefinitionIDs](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionIDs)
   */
  getDefinitions(options?: CallOptions): Promise<ItemDefinition[]>
  /**
   * Returns one item definition, or `null` if the game has none with that id or hides it.
   *
   * @throws `Refused` or `NoConnection` for the same reasons as `getDefinitions`.
   * @see [ISteamInventory::GetItemDefinitionProperty](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionProperty)
   * @see [ISteamInventory::GetItemDefinitionIDs](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionIDs)
   * @see [ISteamInventory::LoadItemDefinitions](https://partner.steamgames.com/doc/api/ISteamInventory#LoadItemDefinitions)
   */
  getDefinition(definitionId: ItemDefinitionId, options?: CallOptions): Promise<ItemDefinition | null>
  /**
   * Creates items in the player's inventory, for use during development. Returns the new or changed
   * stacks.
   *
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if the account is not one of the publisher's, or a
   * definition is not published.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GenerateItems](https://partner.steamgames.com/doc/api/ISteamInventory#GenerateItems)
   */
  generateItems(items: readonly DefinitionQuantity[], options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Grants the promotional items that the player has earned and not yet received, and returns them. The
   * list may be empty. A promotional item is one whose definition has a `promo` rule, such as owning a
   * DLC.
   *
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a definition that is
   * not published.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GrantPromoItems](https://partner.steamgames.com/doc/api/ISteamInventory#GrantPromoItems)
   * @see [ISteamInventory::AddPromoItems](https://partner.steamgames.com/doc/api/ISteamInventory#AddPromoItems)
   */
  grantPromoItems(options?: GrantPromoOptions & CallOptions): Promise<InventoryItem[]>
  /**
   * Grants one promotional item, which may have the promo rule `manual`. Returns an empty list if the
   * player is not eligible.
   *
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a definition that is
   * not published.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::AddPromoItem](https://partner.steamgames.com/doc/api/ISteamInventory#AddPromoItem)
   */
  grantPromoItem(definitionId: ItemDefinitionId, options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Returns the definition ids of the items with the promo rule `manual` that the player can be granted
   * now.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::RequestEligiblePromoItemDefinitionsIDs](https://partner.steamgames.com/doc/api/ISteamInventory#RequestEligiblePromoItemDefinitionsIDs)
   * @see [ISteamInventory::GetEligiblePromoItemDefinitionIDs](https://partner.steamgames.com/doc/api/ISteamInventory#GetEligiblePromoItemDefinitionIDs)
   */
  getEligiblePromoItems(options?: CallOptions): Promise<ItemDefinitionId[]>
  /**
   * Asks Steam for a drop: a random item that the player earns by playtime. Pass the id of a definition of
   * the type `playtimegenerator`. Returns the items, or an empty list if no drop is due. Call it between
   * rounds.
   *
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a definition that is no
   * published playtime generator.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::TriggerItemDrop](https://partner.steamgames.com/doc/api/ISteamInventory#TriggerItemDrop)
   * @example
   * ```js
   * const dropped = await steam.inventory.triggerDrop(10)
   * if (dropped.length > 0) celebrate(dropped)
   * ```
   */
  triggerDrop(definitionId: ItemDefinitionId, options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Destroys items permanently, such as a potion that is used. Returns the changed stacks.
   *
   * With a `definitionId`, it first checks that the player has enough, and then goes stack by stack. If
   * Steam fails midway, `error.details.consumed` says how many items are gone.
   *
   * @throws `NotFound` if the player has too few items of the definition. `error.details.missing` says how
   * many.
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a stack that is too
   * small.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::ConsumeItem](https://partner.steamgames.com/doc/api/ISteamInventory#ConsumeItem)
   * @example
   * ```js
   * await steam.inventory.consume({ definitionId: 100, quantity: 1 })
   * ```
   */
  consume(material: ItemQuantity | DefinitionQuantity, options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Exchanges items for others by a recipe, in order to craft an item, open a crate or use a tag tool.
   * Either all of it happens, or nothing.
   *
   * @throws `NotFound` if the player lacks materials. `error.details.missing` lists them as `canExchange`
   * does.
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for materials that match no
   * recipe.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::ExchangeItems](https://partner.steamgames.com/doc/api/ISteamInventory#ExchangeItems)
   * @example
   * ```js
   * const { received } = await steam.inventory.exchange({
   *   output: 200,
   *   materials: [{ definitionId: 100, quantity: 3 }],
   * })
   * ```
   */
  exchange(exchange: ItemExchange, options?: CallOptions): Promise<ExchangedItems>
  /**
   * Checks whether the player has the materials for an exchange, and lists those that are missing. It does
   * not check that they match a recipe: only Steam can.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GetAllItems](https://partner.steamgames.com/doc/api/ISteamInventory#GetAllItems)
   */
  canExchange(exchange: ItemExchange, options?: CallOptions): Promise<ExchangeCheck>
  /**
   * Moves `quantity` items out of a stack into a new stack. Returns the changed stacks.
   *
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for a stack that is too
   * small.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::TransferItemQuantity](https://partner.steamgames.com/doc/api/ISteamInventory#TransferItemQuantity)
   */
  splitStack(itemId: IdLike, quantity: number, options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Moves a stack, or a part of it, onto another stack of the same definition. Returns the changed stacks.
   *
   * @throws `NotFound` if the player lacks one of the stacks.
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if Steam refuses, such as for stacks of different
   * definitions.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::TransferItemQuantity](https://partner.steamgames.com/doc/api/ISteamInventory#TransferItemQuantity)
   */
  mergeStacks(fromItemId: IdLike, toItemId: IdLike, options?: MergeStacksOptions & CallOptions): Promise<InventoryItem[]>
  /**
   * Returns the price of every item that is for sale, in the player's currency.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GetNumItemsWithPrices](https://partner.steamgames.com/doc/api/ISteamInventory#GetNumItemsWithPrices)
   * @see [ISteamInventory::GetItemsWithPrices](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemsWithPrices)
   * @see [ISteamInventory::RequestPrices](https://partner.steamgames.com/doc/api/ISteamInventory#RequestPrices)
   */
  getPrices(options?: CallOptions): Promise<ItemPrice[]>
  /**
   * Returns the price of one item definition, or `null` if it is not for sale.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::GetItemPrice](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemPrice)
   * @see [ISteamInventory::RequestPrices](https://partner.steamgames.com/doc/api/ISteamInventory#RequestPrices)
   */
  getPrice(definitionId: ItemDefinitionId, options?: CallOptions): Promise<ItemPrice | null>
  /**
   * Opens Steam's checkout for some items, and resolves when it is open. If the player pays,
   * `itemsReceived` is emitted with the items.
   *
   * @throws `Fail` or `InvalidParam` if a definition has no price, or the quantity is over its
   * `purchase_limit`.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::StartPurchase](https://partner.steamgames.com/doc/api/ISteamInventory#StartPurchase)
   * @example
   * ```js
   * steam.inventory.on('itemsReceived', ({ items }) => celebrate(items))
   * await steam.inventory.startPurchase([{ definitionId: 100, quantity: 1 }])
   * ```
   */
  startPurchase(items: readonly DefinitionQuantity[], options?: CallOptions): Promise<StartedPurchase>
  /**
   * Sets or removes dynamic properties: values that the game stores on an item, such as a kill count. They
   * are sent a hundred items at a time. Returns the changed items.
   *
   * @throws `Fail`, `InvalidParam` or `AccessDenied` if the player lacks an item, Steamworks does not
   * allow clients to set a name, or an item's properties would exceed 1,024 bytes as JSON.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamInventory::StartUpdateProperties](https://partner.steamgames.com/doc/api/ISteamInventory#StartUpdateProperties)
   * @see [ISteamInventory::SubmitUpdateProperties](https://partner.steamgames.com/doc/api/ISteamInventory#SubmitUpdateProperties)
   * @see [ISteamInventory::SetProperty](https://partner.steamgames.com/doc/api/ISteamInventory#SetProperty)
   */
  setDynamicProperties(changes: readonly DynamicPropertyChanges[], options?: CallOptions): Promise<InventoryItem[]>
  /**
   * Returns a proof of the player's items, signed by Steam. Send it to another player, who checks it with
   * `verify`.
   *
   * @throws `Refused` or `NoConnection` if Steam does not sign the items.
   * @see [ISteamInventory::SerializeResult](https://partner.steamgames.com/doc/api/ISteamInventory#SerializeResult)
   * @see [ISteamInventory::GetAllItems](https://partner.steamgames.com/doc/api/ISteamInventory#GetAllItems)
   * @see [ISteamInventory::GetItemsByID](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemsByID)
   */
  serialize(options?: SerializeItemsOptions & CallOptions): Promise<Buffer>
  /**
   * Checks a proof that the player `steamId` made with `serialize`, and returns the items in it. It fails
   * if the proof is forged.
   *
   * @throws `AccessDenied` if the proof is of someone else's items.
   * @see [ISteamInventory::DeserializeResult](https://partner.steamgames.com/doc/api/ISteamInventory#DeserializeResult)
   */
  verify(steamId: IdLike, proof: Uint8Array | string, options?: CallOptions): Promise<VerifiedItems>
}

export interface BadgeOptions {
  /** The series of trading cards. Default: 1. */
  series?: number
  /** Asks about the badge for the rare foil cards. Default: false. */
  foil?: boolean
}

export interface AccountSecurity {
  twoFactorEnabled: boolean
  phoneVerified: boolean
  /** True if the account's phone number identifies one person. */
  phoneIdentifying: boolean
  phoneNeedsVerification: boolean
}

export interface MarketEligibility {
  allowed: boolean
  /** Why the player may not use the Market, by Valve's names, such as `'SteamGuardNotEnabled'`. */
  reasons: string[]
  /** When the player may use the Market again, if Steam knows. */
  allowedAt: Date | null
  /** How many days Steam Guard must have been on before the player may use the Market. */
  steamGuardRequiredDays: number
  /** How many days the player must wait after signing in on a new device. */
  newDeviceCooldownDays: number
}

/**
 * A notice about Steam China's playtime limits. Show any but `'none'` to the player. After one that begins
 * with `exit`, Steam soon ends the game.
 */
export type DurationNotice = 'none' | 'playedAnHour' | 'exitSessionLimit' | 'exitDailyLimit' | 'exitNight' | 'unknown'

export interface DurationControl {
  /** True if playtime limits apply to this player and game. */
  applicable: boolean
  /** True if the player's time is up. Save and quit. */
  shouldExit: boolean
  notice: DurationNotice
  /** The playtime since the last break of five hours. */
  secondsSinceBreak: number
  secondsToday: number
  secondsRemaining: number
}

/**
 * The kind of play, for Steam China's playtime limits. `'offline'` play does not count against them. During
 * `'onlineHighPriority'`, Steam delays a forced exit.
 */
export type DurationControlState = 'offline' | 'online' | 'onlineHighPriority'

export interface VoiceDecodeOptions {
  /** The samples per second, from 11,025 to 48,000. Default: `getVoiceSampleRate()`. */
  sampleRate?: number
}

export interface PurchaseAnswer {
  /** The order id that the game's server gave to the Web API's `InitTxn`, as `purchases.start` does. */
  orderId: string
  /** True if the player agreed to pay. */
  authorized: boolean
}

export interface UserEvents {
  /**
   * Emitted when the player accepts or declines a purchase. If the game's server began the order and the
   * player accepted, tell the server to finalise it. Orders from `inventory.startPurchase` may be reported
   * here too, and need nothing.
   */
  purchaseAnswered: [event: PurchaseAnswer]
  /** Emitted when one of Steam China's playtime timers runs out. */
  durationControlChanged: [event: DurationControl]
}

/** The player's account. */
export interface User extends EventEmitter<UserEvents> {
  /**
   * Returns the player's Steam id: the 64-bit number of their account, as a decimal string.
   *
   * @see [ISteamUser::GetSteamID](https://partner.steamgames.com/doc/api/ISteamUser#GetSteamID)
   * @example
   * ```js
   * const steamId = steam.user.getSteamId() // Such as '76561197960287930'
   * ```
   */
  getSteamId(): string
  /**
   * Returns the level on the player's Steam profile.
   *
   * @see [ISteamUser::GetPlayerSteamLevel](https://partner.steamgames.com/doc/api/ISteamUser#GetPlayerSteamLevel)
   */
  getLevel(): number
  /**
   * Returns true if the Steam client is connected to Steam's servers.
   *
   * @see [ISteamUser::BLoggedOn](https://partner.steamgames.com/doc/api/ISteamUser#BLoggedOn)
   */
  isLoggedOn(): boolean
  /**
   * Returns the level of the player's trading-card badge for this game: up to 5, or 1 for foil. It is 0 if
   * they have none.
   *
   * @see [ISteamUser::GetGameBadgeLevel](https://partner.steamgames.com/doc/api/ISteamUser#GetGameBadgeLevel)
   */
  getBadgeLevel(options?: BadgeOptions): number
  /**
   * Returns how well the player's account is secured, such as for admission to ranked play.
   *
   * @see [ISteamUser::BIsPhoneVerified](https://partner.steamgames.com/doc/api/ISteamUser#BIsPhoneVerified)
   * @see [ISteamUser::BIsTwoFactorEnabled](https://partner.steamgames.com/doc/api/ISteamUser#BIsTwoFactorEnabled)
   * @see [ISteamUser::BIsPhoneIdentifying](https://partner.steamgames.com/doc/api/ISteamUser#BIsPhoneIdentifying)
   */
  getSecurity(): AccountSecurity
  /**
   * Returns true if Steam has found that the player is behind a NAT, such as a home router.
   *
   * @see [ISteamUser::BIsBehindNAT](https://partner.steamgames.com/doc/api/ISteamUser#BIsBehindNAT)
   */
  isBehindNat(): boolean
  /**
   * Returns the path of a folder inside Steam's own, for this player and game. It is not synced, and may
   * not exist yet.
   *
   * @throws `Refused` if Steam names no folder.
   * @see [ISteamUser::GetUserDataFolder](https://partner.steamgames.com/doc/api/ISteamUser#GetUserDataFolder)
   */
  getDataFolder(): string
  /**
   * Returns a URL that signs a browser in to the Steam store, and then goes to `redirectUrl`. Open it at
   * once.
   *
   * @throws `Refused` or `NoConnection` if Steam makes no URL.
   * @see [ISteamUser::RequestStoreAuthURL](https://partner.steamgames.com/doc/api/ISteamUser#RequestStoreAuthURL)
   */
  getStoreLoginUrl(redirectUrl: string, options?: CallOptions): Promise<string>
  /**
   * Returns whether the player may use the Steam Community Market.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUser::GetMarketEligibility](https://partner.steamgames.com/doc/api/ISteamUser#GetMarketEligibility)
   */
  getMarketEligibility(options?: CallOptions): Promise<MarketEligibility>
  /**
   * Returns how long the player may still play under Steam China's playtime limits.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUser::GetDurationControl](https://partner.steamgames.com/doc/api/ISteamUser#GetDurationControl)
   */
  getDurationControl(options?: CallOptions): Promise<DurationControl>
  /**
   * Tells Steam what kind of play this is, for Steam China's playtime limits.
   *
   * @throws `Refused` or `NoConnection` if Steam does not accept it.
   * @see [ISteamUser::BSetDurationControlOnlineState](https://partner.steamgames.com/doc/api/ISteamUser#BSetDurationControlOnlineState)
   */
  setDurationControlState(state: DurationControlState): void
  /**
   * Starts recording from the microphone that is set in Steam. Meanwhile, the player is muted in Steam's
   * own voice chat.
   *
   * @see [ISteamUser::StartVoiceRecording](https://partner.steamgames.com/doc/api/ISteamUser#StartVoiceRecording)
   * @see [ISteamFriends::SetInGameVoiceSpeaking](https://partner.steamgames.com/doc/api/ISteamFriends#SetInGameVoiceSpeaking)
   */
  startVoiceRecording(): void
  /**
   * Stops recording from the microphone. Steam records a moment longer, so keep calling `readVoice` while
   * `isVoiceRecording()` is true.
   *
   * @see [ISteamUser::StopVoiceRecording](https://partner.steamgames.com/doc/api/ISteamUser#StopVoiceRecording)
   * @see [ISteamFriends::SetInGameVoiceSpeaking](https://partner.steamgames.com/doc/api/ISteamFriends#SetInGameVoiceSpeaking)
   */
  stopVoiceRecording(): void
  /**
   * Returns true while `readVoice` may return more sound.
   *
   * @see [ISteamUser::GetAvailableVoice](https://partner.steamgames.com/doc/api/ISteamUser#GetAvailableVoice)
   */
  isVoiceRecording(): boolean
  /**
   * Returns the sound that was recorded since the last call, as a compressed packet, or `null`. Call it
   * every frame.
   *
   * @throws `AccessDenied` if the account is barred from voice chat.
   * @throws `Refused` if Steam's voice system fails.
   * @see [ISteamUser::GetAvailableVoice](https://partner.steamgames.com/doc/api/ISteamUser#GetAvailableVoice)
   * @see [ISteamUser::GetVoice](https://partner.steamgames.com/doc/api/ISteamUser#GetVoice)
   */
  readVoice(): Buffer | null
  /**
   * Decodes any player's packet from `readVoice` into mono 16-bit little-endian samples.
   *
   * @throws `DataCorruption` if the packet is damaged.
   * @throws `Refused` if Steam lacks the packet's codec, or its voice system fails.
   * @see [ISteamUser::DecompressVoice](https://partner.steamgames.com/doc/api/ISteamUser#DecompressVoice)
   * @see [ISteamUser::GetVoiceOptimalSampleRate](https://partner.steamgames.com/doc/api/ISteamUser#GetVoiceOptimalSampleRate)
   */
  decodeVoice(packet: Uint8Array | string, options?: VoiceDecodeOptions): Buffer
  /**
   * Returns the sample rate at which `decodeVoice` needs the least work.
   *
   * @see [ISteamUser::GetVoiceOptimalSampleRate](https://partner.steamgames.com/doc/api/ISteamUser#GetVoiceOptimalSampleRate)
   */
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

/** A ticket: bytes from Steam that prove who the player is. */
export interface AuthTicket {
  /** The id to pass to `cancelTicket`. */
  id: number
  /** The bytes to send to whoever checks the ticket. */
  data: Buffer
}

export interface WebApiTicketOptions {
  /** A name for the service that gets the ticket, which must give Steam the same name. Default: none. */
  identity?: string
}

export interface EncryptedTicketOptions {
  /** Your own data, which Steam encrypts into the ticket. */
  data?: Uint8Array | string
}

/** Steam's verdict on a player's ticket. Only `'ok'` means that Steam vouches for the player. */
export type AuthStatus = 'ok' | 'offline' | 'noLicense' | 'vacBanned' | 'loggedInElsewhere' | 'vacCheckTimedOut' | 'cancelled' | 'alreadyUsed' | 'invalidTicket' | 'publisherBanned' | 'wrongIdentity' | 'unknown'

export interface AuthVerdict {
  steamId: string
  /**
   * The Steam id of the game's owner. It differs from `steamId` if the game is borrowed through Steam
   * Families.
   */
  ownerId: string | null
  status: AuthStatus
}

export interface AuthEvents {
  /**
   * Emitted with Steam's first verdict on a session, and again whenever it changes, such as when the
   * ticket is cancelled.
   */
  verdict: [event: AuthVerdict]
}

/** Proves who the player is to other players and to servers, and checks their proof. */
export interface Auth extends EventEmitter<AuthEvents> {
  /**
   * Returns a ticket that proves who the player is to another player or a game server, who passes it to
   * `beginSession`. It works once, and the Web API does not accept it. Cancel it when the player stops
   * playing with them.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUser::GetAuthSessionTicket](https://partner.steamgames.com/doc/api/ISteamUser#GetAuthSessionTicket)
   * @example
   * ```js
   * const ticket = await steam.auth.getSessionTicket({ steamId: hostId })
   * steam.networking.messages.send(hostId, ticket.data)
   * ```
   */
  getSessionTicket(options?: SessionTicketOptions & CallOptions): Promise<AuthTicket>
  /**
   * Cancels a ticket, and tells whoever began a session with it. Calling it twice is harmless. `shutdown`
   * cancels all remaining tickets.
   *
   * @see [ISteamUser::CancelAuthTicket](https://partner.steamgames.com/doc/api/ISteamUser#CancelAuthTicket)
   */
  cancelTicket(id: number): void
  /**
   * Returns a ticket that proves who the player is to the game's own web server. The server sends it as
   * hex to the Web API's `AuthenticateUserTicket`. Cancel the ticket when the server has answered.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUser::GetAuthTicketForWebApi](https://partner.steamgames.com/doc/api/ISteamUser#GetAuthTicketForWebApi)
   * @example
   * ```js
   * const ticket = await steam.auth.getWebApiTicket({ identity: 'my-game' })
   * await signIn(ticket.data.toString('hex'))
   * steam.auth.cancelTicket(ticket.id)
   * ```
   */
  getWebApiTicket(options?: WebApiTicketOptions & CallOptions): Promise<AuthTicket>
  /**
   * Returns a ticket that a server can check without asking Steam, with the app's secret key. Steam issues
   * one a minute.
   *
   * @throws `LimitExceeded` if Steam issued one less than a minute ago.
   * @throws `DuplicateRequest` if another request is still pending.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUser::RequestEncryptedAppTicket](https://partner.steamgames.com/doc/api/ISteamUser#RequestEncryptedAppTicket)
   * @see [ISteamUser::GetEncryptedAppTicket](https://partner.steamgames.com/doc/api/ISteamUser#GetEncryptedAppTicket)
   */
  getEncryptedAppTicket(options?: EncryptedTicketOptions & CallOptions): Promise<Buffer>
  /**
   * Checks the session ticket of a player or a game server, and resolves when Steam's servers confirm it.
   * Steam then watches them until `endSession`, and emits `verdict` if anything changes. A call that fails
   * leaves no session.
   *
   * @throws `AccessDenied` if Steam's servers reject the ticket. `error.details` has the verdict.
   * @throws `InvalidParam`, `Expired` or `InvalidProtocolVer` if the ticket is damaged, someone else's,
   * for another game, too old, or from an incompatible version of Steam.
   * @throws `DuplicateRequest` if there already is a session with them.
   * @throws `Cancelled` if `endSession` is called before Steam answers.
   * @see [ISteamUser::BeginAuthSession](https://partner.steamgames.com/doc/api/ISteamUser#BeginAuthSession)
   * @example
   * ```js
   * await steam.auth.beginSession(steamId, theirTicket)
   * // When the player leaves:
   * steam.auth.endSession(steamId)
   * ```
   */
  beginSession(steamId: IdLike, ticket: Uint8Array | string, options?: CallOptions): Promise<AuthVerdict>
  /**
   * Ends the session that `beginSession` began. Call it when the player leaves, and after a bad `verdict`.
   * Calling it twice is harmless.
   *
   * @see [ISteamUser::EndAuthSession](https://partner.steamgames.com/doc/api/ISteamUser#EndAuthSession)
   */
  endSession(steamId: IdLike): void
  /**
   * Returns true if another player owns an app, such as a DLC.
   *
   * @throws `InvalidState` if `beginSession` has not begun a session with that player.
   * @see [ISteamUser::UserHasLicenseForApp](https://partner.steamgames.com/doc/api/ISteamUser#UserHasLicenseForApp)
   */
  hasLicense(steamId: IdLike, appId: number): boolean
}

export interface AppLicense {
  /** The Steam id of the person who bought the game. If the game is borrowed, this is the lender. */
  ownerId: string
  /** True if the player has borrowed the game through Steam Families. */
  familyShared: boolean
  /** True if the player has the game only for a free weekend. */
  freeWeekend: boolean
  /** True if the player has the low-violence edition. */
  lowViolence: boolean
}

export interface TimedTrial {
  secondsAllowed: number
  secondsPlayed: number
}

/** A branch: a named version of the game that players can choose in Steam, such as a beta. */
export interface AppBranch {
  name: string
  description: string
  /** The id of the build that this branch has. */
  buildId: number
  updatedAt: Date | null
  /** True for the branch that players get unless they choose another. */
  default: boolean
  /** True if the player can switch to this branch. */
  available: boolean
  /** True if the branch needs a password. */
  private: boolean
  /** True if the player has chosen this branch. It may not be installed yet. */
  selected: boolean
  installed: boolean
}

export interface VerifyFilesOptions {
  /** Looks only for missing files, which is quicker. */
  missingOnly?: boolean
}

/** A file of the game, as it was uploaded to Steam. */
export interface DepotFile {
  /** The file's size in bytes. */
  size: number
  /** The file's SHA-1 hash, in hexadecimal. */
  sha1: string
}

/**
 * The result of `checkFileSignature`. `'appNotSigned'` and `'fileNotSigned'` mean that Steamworks lists no
 * signature for the app, or for this file.
 */
export type FileSignature = 'valid' | 'invalid' | 'fileNotFound' | 'appNotSigned' | 'fileNotSigned' | 'unknown'

/** A DLC (downloadable content): an add-on to the game, with an app id of its own. */
export interface Dlc {
  appId: number
  name: string
  /** True if the DLC is on the Steam store. */
  available: boolean
  owned: boolean
  /** True if the player owns the DLC and has it installed. */
  installed: boolean
}

export interface DlcProgress {
  /** How many bytes have been downloaded. */
  bytes: number
  /** The size of the download. It is 0 until Steam knows it. */
  totalBytes: number
}

export interface Relaunch {
  /** The command line of the link, as `getLaunchCommandLine` returns it. */
  commandLine: string
  /** The id of the turn-based session, if the player clicked its notification. */
  sessionId: string | null
}

export interface TimedTrialStatus {
  secondsAllowed: number
  secondsPlayed: number
  /** True if the times are those for playing offline, and not the totals. */
  offline: boolean
}

export interface DlcInstallation {
  appId: number
}

export interface AppsEvents {
  /**
   * Emitted when the player follows a `steam://run` link or a notification while the game is running. Read
   * the launch parameters again.
   */
  launchParametersChanged: [event: Relaunch]
  /** Emitted when Steam reports the playtime of a timed trial. */
  timedTrialChanged: [event: TimedTrialStatus]
  /** Emitted when the player gains or loses an app, which may be one of this game's DLC. */
  licensesChanged: []
  /** Emitted when a DLC has been installed, such as after a purchase. */
  dlcInstalled: [event: DlcInstallation]
}

/** The game as Steam knows it: language, ownership, installation, branches, DLC and launch parameters. */
export interface Apps extends EventEmitter<AppsEvents> {
  /**
   * Returns the language that the player chose for the game, by Steam's name for it, such as `'english'`,
   * `'schinese'` or `'koreana'`.
   *
   * @see [ISteamApps::GetCurrentGameLanguage](https://partner.steamgames.com/doc/api/ISteamApps#GetCurrentGameLanguage)
   * @example
   * ```js
   * loadTexts(steam.apps.getLanguage())
   * ```
   */
  getLanguage(): string
  /**
   * Returns the languages that the game is set up for in Steamworks.
   *
   * @see [ISteamApps::GetAvailableGameLanguages](https://partner.steamgames.com/doc/api/ISteamApps#GetAvailableGameLanguages)
   */
  getAvailableLanguages(): string[]
  /**
   * Returns the command line of the `steam://run/<app>//<command line>/` link that started the game, or
   * `''`. Anyone can write such a link, so check the text before you use it.
   *
   * @see [ISteamApps::GetLaunchCommandLine](https://partner.steamgames.com/doc/api/ISteamApps#GetLaunchCommandLine)
   */
  getLaunchCommandLine(): string
  /**
   * Returns a parameter of the `steam://run/<app>//?name=value` link that started the game, or `null` if
   * it is missing or empty.
   *
   * @see [ISteamApps::GetLaunchQueryParam](https://partner.steamgames.com/doc/api/ISteamApps#GetLaunchQueryParam)
   */
  getLaunchParameter(name: string): string | null
  /**
   * Returns the id of the turn-based session whose notification started the game, or `null`. Anyone can
   * write such a link, so let the game's server check that the player is in the session.
   *
   * @see [ISteamApps::GetLaunchQueryParam](https://partner.steamgames.com/doc/api/ISteamApps#GetLaunchQueryParam)
   */
  getLaunchSessionId(): string | null
  /**
   * Returns true if the player may play this game, or a related app such as its demo or a DLC. A borrowed
   * game counts.
   *
   * @see [ISteamApps::BIsSubscribed](https://partner.steamgames.com/doc/api/ISteamApps#BIsSubscribed)
   * @see [ISteamApps::BIsSubscribedApp](https://partner.steamgames.com/doc/api/ISteamApps#BIsSubscribedApp)
   */
  isOwned(appId?: number): boolean
  /**
   * Returns who owns this copy of the game, and what kind of licence it is.
   *
   * @see [ISteamApps::GetAppOwner](https://partner.steamgames.com/doc/api/ISteamApps#GetAppOwner)
   * @see [ISteamApps::BIsLowViolence](https://partner.steamgames.com/doc/api/ISteamApps#BIsLowViolence)
   * @see [ISteamApps::BIsSubscribedFromFreeWeekend](https://partner.steamgames.com/doc/api/ISteamApps#BIsSubscribedFromFreeWeekend)
   */
  getLicense(): AppLicense
  /**
   * Returns when the player first bought this game or a related app, or `null` if they have not bought it.
   *
   * @see [ISteamApps::GetEarliestPurchaseUnixTime](https://partner.steamgames.com/doc/api/ISteamApps#GetEarliestPurchaseUnixTime)
   */
  getPurchaseTime(appId?: number): Date | null
  /**
   * Returns true if Valve Anti-Cheat (VAC) has banned the player.
   *
   * @see [ISteamApps::BIsVACBanned](https://partner.steamgames.com/doc/api/ISteamApps#BIsVACBanned)
   */
  isVacBanned(): boolean
  /**
   * Returns the allowed and the used playtime if the player has the game as a timed trial, or `null` if
   * there is no limit.
   *
   * @see [ISteamApps::BIsTimedTrial](https://partner.steamgames.com/doc/api/ISteamApps#BIsTimedTrial)
   */
  getTimedTrial(): TimedTrial | null
  /**
   * Returns the id of the game's installed build, or `null` if Steam did not install the game.
   *
   * @see [ISteamApps::GetAppBuildId](https://partner.steamgames.com/doc/api/ISteamApps#GetAppBuildId)
   */
  getBuildId(): number | null
  /**
   * Returns true if an app is installed, whether or not the player owns it. For DLC, use `isDlcInstalled`.
   *
   * @see [ISteamApps::BIsAppInstalled](https://partner.steamgames.com/doc/api/ISteamApps#BIsAppInstalled)
   */
  isInstalled(appId: number): boolean
  /**
   * Returns the folder of this game or of another app. Steam may return one even if the app is not
   * installed.
   *
   * @see [ISteamApps::GetAppInstallDir](https://partner.steamgames.com/doc/api/ISteamApps#GetAppInstallDir)
   */
  getInstallFolder(appId?: number): string | null
  /**
   * Returns the ids of the installed depots of this game or another app, in the order that they are
   * mounted. A depot is a set of files that Steam installs together.
   *
   * @see [ISteamApps::GetInstalledDepots](https://partner.steamgames.com/doc/api/ISteamApps#GetInstalledDepots)
   */
  getDepots(appId?: number): number[]
  /**
   * Returns the name of the game's branch that is running, such as a beta. The default branch is
   * `'public'`.
   *
   * @see [ISteamApps::GetCurrentBetaName](https://partner.steamgames.com/doc/api/ISteamApps#GetCurrentBetaName)
   */
  getBranch(): string
  /**
   * Returns the game's branches: the default one and the betas.
   *
   * @see [ISteamApps::GetNumBetas](https://partner.steamgames.com/doc/api/ISteamApps#GetNumBetas)
   */
  listBranches(): AppBranch[]
  /**
   * Switches the game to another branch. Steam installs it after the game has quit.
   *
   * @throws `NotFound` if the game has no branch with that name.
   * @throws `Refused` if Steam does not switch. The password of a private branch must be entered in Steam.
   * @see [ISteamApps::SetActiveBeta](https://partner.steamgames.com/doc/api/ISteamApps#SetActiveBeta)
   */
  selectBranch(name: string): void
  /**
   * Tells Steam that the game's files seem damaged, so that it checks and repairs them. Quit the game
   * afterwards.
   *
   * @throws `Refused` if Steam did not install the game.
   * @see [ISteamApps::MarkContentCorrupt](https://partner.steamgames.com/doc/api/ISteamApps#MarkContentCorrupt)
   */
  verifyFiles(options?: VerifyFilesOptions): void
  /**
   * Returns the size and hash that one of the game's files had when it was uploaded to Steam.
   *
   * @throws `FileNotFound` if the game's depots have no such file.
   * @see [ISteamApps::GetFileDetails](https://partner.steamgames.com/doc/api/ISteamApps#GetFileDetails)
   */
  getFileDetails(path: string, options?: CallOptions): Promise<DepotFile>
  /**
   * Checks an executable against the key on the signing tab in Steamworks.
   * The path goes to Steam as it is, and Valve does not say what a relative one is relative to.
   *
   * @see [ISteamUtils::CheckFileSignature](https://partner.steamgames.com/doc/api/ISteamUtils#CheckFileSignature)
   */
  checkFileSignature(path: string, options?: CallOptions): Promise<FileSignature>
  /**
   * Returns the game's DLC (downloadable content), whether or not the player owns it.
   *
   * @see [ISteamApps::GetDLCCount](https://partner.steamgames.com/doc/api/ISteamApps#GetDLCCount)
   * @see [ISteamApps::BIsDlcInstalled](https://partner.steamgames.com/doc/api/ISteamApps#BIsDlcInstalled)
   * @see [ISteamApps::BGetDLCDataByIndex](https://partner.steamgames.com/doc/api/ISteamApps#BGetDLCDataByIndex)
   */
  listDlc(): Dlc[]
  /**
   * Returns true if the player owns a DLC and has it installed. Check this before you load the DLC's
   * content.
   *
   * @see [ISteamApps::BIsDlcInstalled](https://partner.steamgames.com/doc/api/ISteamApps#BIsDlcInstalled)
   * @example
   * ```js
   * if (steam.apps.isDlcInstalled(dlcAppId)) mount(dlcAppId)
   * steam.apps.on('dlcInstalled', ({ appId }) => mount(appId))
   * ```
   */
  isDlcInstalled(appId: number): boolean
  /**
   * Downloads a DLC that the player owns, and resolves once it is installed. Aborting does not stop the download.
   *
   * @throws `AccessDenied` if the player does not own the DLC.
   * @throws `Timeout` if Steam is not downloading it, as when the download is paused.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamApps::BIsDlcInstalled](https://partner.steamgames.com/doc/api/ISteamApps#BIsDlcInstalled)
   * @see [ISteamApps::InstallDLC](https://partner.steamgames.com/doc/api/ISteamApps#InstallDLC)
   */
  installDlc(appId: number, options?: ProgressOptions<DlcProgress>): Promise<void>
  /**
   * Returns the progress of a DLC's download, whoever started it, or `null` if it is not downloading.
   *
   * @see [ISteamApps::GetDlcDownloadProgress](https://partner.steamgames.com/doc/api/ISteamApps#GetDlcDownloadProgress)
   */
  getDlcProgress(appId: number): DlcProgress | null
  /**
   * Asks Steam to remove a DLC's files. Steam does not say when it has.
   *
   * @see [ISteamApps::UninstallDLC](https://partner.steamgames.com/doc/api/ISteamApps#UninstallDLC)
   */
  uninstallDlc(appId: number): void
  /**
   * Tells Steam which DLC is being played, so that Steam counts its playtime. `null` means the base game.
   *
   * @throws `Refused` if the DLC is not this game's, or the player does not own it.
   * @see [ISteamApps::SetDlcContext](https://partner.steamgames.com/doc/api/ISteamApps#SetDlcContext)
   */
  setActiveDlc(appId?: number): void
}

export interface IdleSeconds {
  /** The seconds since the game was last active. */
  app: number
  /** The seconds since the player last used the computer. */
  computer: number
}

export interface TextPromptOptions {
  /** The label that tells the player what to type. */
  description?: string
  /** The text that the field starts with. */
  text?: string
  /** The most characters that the player can enter. Default: 256. */
  maxLength?: number
  multiline?: boolean
  /** Hides what is typed. */
  password?: boolean
}

/** The kind of floating keyboard. Enter closes it, except in `'multiline'`. */
export type KeyboardMode = 'singleLine' | 'multiline' | 'email' | 'numeric'

/**
 * The floating keyboard's mode, and the rectangle of the text field that it must not cover, in pixels of the
 * window. The rectangle's numbers are 0 by default.
 */
export interface KeyboardOptions {
  /** Default: `'singleLine'`. */
  mode?: KeyboardMode
  x?: number
  y?: number
  width?: number
  height?: number
}

/** The kind of text to filter. In `'gameContent'`, Steam masks only what the law requires. */
export type TextFilterContext = 'chat' | 'name' | 'gameContent'

export interface TextFilterOptions {
  /** Default: `'chat'`. */
  context?: TextFilterContext
  /** The Steam id of the text's author. Players can choose not to filter their friends. */
  authorId?: IdLike
}

export interface LowBattery {
  minutesLeft: number
}

export interface CountryChange {
  country: string | null
}

export interface UtilsEvents {
  /** Emitted every minute while less than ten minutes of battery are left. */
  lowBattery: [event: LowBattery]
  /** Emitted when the device wakes from sleep. Network connections are probably gone. */
  resumed: []
  /** Emitted when the player's IP address moves to another country. */
  countryChanged: [event: CountryChange]
  /** Emitted when the floating keyboard closes. */
  keyboardClosed: []
  /**
   * Emitted when the words that `filterText` masks have changed. Text on screen may need to be filtered
   * again.
   */
  textFilterChanged: []
}

/** The device and the Steam client: Steam Deck, on-screen keyboards, battery, country and text filtering. */
export interface Utils extends EventEmitter<UtilsEvents> {
  /**
   * Returns true on a Steam Deck, or on another device with SteamOS.
   *
   * @see [ISteamUtils::IsSteamRunningOnSteamDeck](https://partner.steamgames.com/doc/api/ISteamUtils#IsSteamRunningOnSteamDeck)
   * @example
   * ```js
   * if (steam.utils.isSteamDeck()) enlargeText()
   * ```
   */
  isSteamDeck(): boolean
  /**
   * Returns true if Steam and its overlay are in Big Picture mode, their full-screen interface for
   * controllers. The Steam Deck's Game Mode counts.
   *
   * @see [ISteamUtils::IsSteamInBigPictureMode](https://partner.steamgames.com/doc/api/ISteamUtils#IsSteamInBigPictureMode)
   */
  isBigPicture(): boolean
  /**
   * Returns true if Steam is running in VR.
   *
   * @see [ISteamUtils::IsSteamRunningInVR](https://partner.steamgames.com/doc/api/ISteamUtils#IsSteamRunningInVR)
   */
  isVr(): boolean
  /**
   * Returns true if the client is Steam China.
   *
   * @see [ISteamUtils::IsSteamChinaLauncher](https://partner.steamgames.com/doc/api/ISteamUtils#IsSteamChinaLauncher)
   */
  isSteamChina(): boolean
  /**
   * Returns the battery's charge from 0 to 100, or `null` on mains power.
   *
   * @see [ISteamUtils::GetCurrentBatteryPower](https://partner.steamgames.com/doc/api/ISteamUtils#GetCurrentBatteryPower)
   */
  getBatteryPercent(): number | null
  /**
   * Returns the country of the player's IP address, such as `'DE'`, or `null` if Steam does not know it.
   *
   * @see [ISteamUtils::GetIPCountry](https://partner.steamgames.com/doc/api/ISteamUtils#GetIPCountry)
   */
  getCountry(): string | null
  /**
   * Returns the language of Steam itself, such as `'german'`. For the game's language, use
   * `apps.getLanguage`.
   *
   * @see [ISteamUtils::GetSteamUILanguage](https://partner.steamgames.com/doc/api/ISteamUtils#GetSteamUILanguage)
   */
  getUiLanguage(): string
  /**
   * Returns the time on Steam's servers, to the second.
   *
   * @see [ISteamUtils::GetServerRealTime](https://partner.steamgames.com/doc/api/ISteamUtils#GetServerRealTime)
   */
  getServerTime(): Date
  /**
   * Returns how long the player has been away from the game, and from the computer.
   *
   * @see [ISteamUtils::GetSecondsSinceAppActive](https://partner.steamgames.com/doc/api/ISteamUtils#GetSecondsSinceAppActive)
   * @see [ISteamUtils::GetSecondsSinceComputerActive](https://partner.steamgames.com/doc/api/ISteamUtils#GetSecondsSinceComputerActive)
   */
  getIdleSeconds(): IdleSeconds
  /**
   * Switches launcher mode on or off. While it is on, Steam turns controller input into mouse and keyboard
   * input, for a launcher that has no controller support.
   *
   * @see [ISteamUtils::SetGameLauncherMode](https://partner.steamgames.com/doc/api/ISteamUtils#SetGameLauncherMode)
   */
  setLauncherMode(enabled: boolean): void
  /**
   * Asks the player for text in Steam's full-screen dialog. Returns the text, or `null` if the player
   * cancels. Aborting closes the dialog, and a second prompt waits for the first.
   *
   * @throws `Refused` at once outside Big Picture mode and the Steam Deck, or if the overlay is off.
   * @see [ISteamUtils::ShowGamepadTextInput](https://partner.steamgames.com/doc/api/ISteamUtils#ShowGamepadTextInput)
   * @see [ISteamUtils::GetEnteredGamepadTextLength](https://partner.steamgames.com/doc/api/ISteamUtils#GetEnteredGamepadTextLength)
   * @see [ISteamUtils::GetEnteredGamepadTextInput](https://partner.steamgames.com/doc/api/ISteamUtils#GetEnteredGamepadTextInput)
   */
  promptText(options?: TextPromptOptions & CallOptions): Promise<string | null>
  /**
   * Opens Steam's floating on-screen keyboard, which types into the focused field as a real keyboard
   * would.
   *
   * @throws `Refused` outside Big Picture mode and the Steam Deck, or if the overlay is off.
   * @see [ISteamUtils::ShowFloatingGamepadTextInput](https://partner.steamgames.com/doc/api/ISteamUtils#ShowFloatingGamepadTextInput)
   */
  showKeyboard(options?: KeyboardOptions): void
  /**
   * Closes the floating keyboard, if it is open.
   *
   * @see [ISteamUtils::DismissFloatingGamepadTextInput](https://partner.steamgames.com/doc/api/ISteamUtils#DismissFloatingGamepadTextInput)
   */
  hideKeyboard(): void
  /**
   * Returns the text with the words masked that the player does not want to see. If Steam has no
   * dictionary for the language, the text is unchanged.
   *
   * @see [ISteamUtils::InitFilterText](https://partner.steamgames.com/doc/api/ISteamUtils#InitFilterText)
   * @see [ISteamUtils::FilterText](https://partner.steamgames.com/doc/api/ISteamUtils#FilterText)
   */
  filterText(text: string, options?: TextFilterOptions): string
}

export type OverlayDialog = 'friends' | 'community' | 'players' | 'settings' | 'officialGameGroup' | 'stats' | 'achievements'

export type OverlayUserDialog = 'profile' | 'chat' | 'trade' | 'stats' | 'achievements' | 'addFriend' | 'removeFriend' | 'acceptFriendRequest' | 'ignoreFriendRequest'

export interface OverlayWebPageOptions {
  /** Shows the browser without the rest of the overlay, and closes the overlay when the browser closes. */
  modal?: boolean
}

export interface OverlayStoreOptions {
  /** Puts the app in the player's cart. */
  addToCart?: boolean
  /** With `addToCart`, shows the cart afterwards. Default: true. */
  showCart?: boolean
}

export type NotificationCorner = 'topLeft' | 'topRight' | 'bottomLeft' | 'bottomRight'

/** The distance of Steam's notifications from the corner, in pixels. Default: 0. */
export interface NotificationInset {
  x?: number
  y?: number
}

export interface OverlayActivation {
  /** True if the overlay has opened, and false if it has closed. */
  active: boolean
  /** True if the player opened or closed the overlay, and false if the game did. */
  userInitiated: boolean
}

export interface OverlayNavigation {
  url: string
}

export interface OverlayEvents {
  /**
   * Emitted when the overlay opens or closes. A single-player game should pause while it is open.
   *
   * @example
   * ```js
   * steam.overlay.on('activated', ({ active }) => (game.paused = active))
   * ```
   */
  activated: [event: OverlayActivation]
  /** Emitted when a modal web page in the overlay goes to a link with a scheme from `registerProtocol`. */
  navigated: [event: OverlayNavigation]
}

/**
 * Steam's overlay: the screen that Steam draws over the game, with friends, a browser and the store. If it
 * is not enabled, Steam may show a page in its own window instead, or nothing.
 */
export interface Overlay extends EventEmitter<OverlayEvents> {
  /**
   * Returns true if Steam has attached its overlay to the game, so that the player can open it. It is
   * false for the first few seconds.
   *
   * @see [ISteamUtils::IsOverlayEnabled](https://partner.steamgames.com/doc/api/ISteamUtils#IsOverlayEnabled)
   */
  isEnabled(): boolean
  /** Returns true if the overlay is open, as of the last `activated` event. */
  isActive(): boolean
  /**
   * Returns true if the overlay needs the game to draw a frame. A game that draws only on demand should
   * ask about 33 times a second. On macOS, where asking is reported to crash Steam's renderer, it returns
   * `isActive()`.
   *
   * @see [ISteamUtils::BOverlayNeedsPresent](https://partner.steamgames.com/doc/api/ISteamUtils#BOverlayNeedsPresent)
   */
  needsPresent(): boolean
  /**
   * Opens Steam's overlay, at a dialog if one is given.
   *
   * @see [ISteamFriends::ActivateGameOverlay](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlay)
   * @example
   * ```js
   * steam.overlay.open('achievements')
   * ```
   */
  open(dialog?: OverlayDialog): void
  /**
   * Opens a group chat in the overlay.
   *
   * @see [ISteamFriends::ActivateGameOverlay](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlay)
   */
  openChatRoom(chatGroupId: IdLike): void
  /**
   * Opens a page about a player or a group in the overlay. By default, that is their profile.
   *
   * @see [ISteamFriends::ActivateGameOverlayToUser](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlayToUser)
   */
  openUser(steamId: IdLike, dialog?: OverlayUserDialog): void
  /**
   * Opens the overlay's browser at an address that begins with `https://`, `http://` or `steam://url/`.
   *
   * @see [ISteamFriends::ActivateGameOverlayToWebPage](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlayToWebPage)
   */
  openWebPage(url: string, options?: OverlayWebPageOptions): void
  /**
   * Opens the store page of this game, or of another app such as a DLC, in the overlay.
   *
   * @see [ISteamFriends::ActivateGameOverlayToStore](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlayToStore)
   * @example
   * ```js
   * if (!steam.apps.isOwned(dlcAppId)) steam.overlay.openStore(dlcAppId)
   * ```
   */
  openStore(appId?: number, options?: OverlayStoreOptions): void
  /**
   * Opens the overlay's dialog for inviting friends to a lobby.
   *
   * @see [ISteamFriends::ActivateGameOverlayInviteDialog](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlayInviteDialog)
   */
  openLobbyInvite(lobbyId: IdLike): void
  /**
   * Opens the overlay's dialog for inviting friends. If a friend accepts, their game emits `friends`'
   * `joinRequested` with the `connect` text.
   *
   * @see [ISteamFriends::ActivateGameOverlayInviteDialogConnectString](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlayInviteDialogConnectString)
   */
  openGameInvite(connect: string): void
  /**
   * Opens the overlay's dialog for inviting friends to Remote Play Together.
   *
   * @see [ISteamFriends::ActivateGameOverlayRemotePlayTogetherInviteDialog](https://partner.steamgames.com/doc/api/ISteamFriends#ActivateGameOverlayRemotePlayTogetherInviteDialog)
   */
  openRemotePlayInvite(lobbyId?: IdLike): void
  /**
   * Registers a URL scheme, such as `'mygame'`. When a modal web page in the overlay goes to a link with
   * that scheme, `navigated` is emitted.
   *
   * @throws `Refused` if the scheme is not a bare name, or the overlay is off.
   * @see [ISteamFriends::RegisterProtocolInOverlayBrowser](https://partner.steamgames.com/doc/api/ISteamFriends#RegisterProtocolInOverlayBrowser)
   */
  registerProtocol(scheme: string): void
  /**
   * Sets the corner of the screen in which Steam shows its notifications.
   *
   * @see [ISteamUtils::SetOverlayNotificationPosition](https://partner.steamgames.com/doc/api/ISteamUtils#SetOverlayNotificationPosition)
   * @see [ISteamUtils::SetOverlayNotificationInset](https://partner.steamgames.com/doc/api/ISteamUtils#SetOverlayNotificationInset)
   */
  setNotificationPosition(corner: NotificationCorner, inset?: NotificationInset): void
}

export interface ScreenshotPixels {
  width: number
  height: number
  /** The pixels as RGB or RGBA, row by row from the top. The length decides which, and alpha is dropped. */
  data: Uint8Array | string
}

/** What a screenshot shows. */
export interface ScreenshotTags {
  /** The place in the game, such as the name of the map. */
  location?: string
  /** The Steam ids of up to 32 players in the screenshot. */
  steamIds?: readonly IdLike[]
  /** The ids of up to 32 Workshop items in the screenshot. */
  workshopItemIds?: readonly IdLike[]
}

export interface ScreenshotFile {
  /** The path of a JPEG, PNG or TGA file. */
  path: string
  /** The path of an image that is 200 pixels wide and has the same proportions. Default: Steam makes one. */
  thumbnailPath?: string
}

/** How a VR image is laid out. */
export type VrScreenshotType = 'mono' | 'stereo' | 'monoCubemap' | 'monoPanorama' | 'stereoPanorama'

export interface VrScreenshotFiles {
  /** The path of the flat image that the library shows. */
  path: string
  /** The path of the VR image, which is laid out as `type` says. */
  vrPath: string
  type: VrScreenshotType
}

export interface SavedScreenshot {
  /** The id to pass to `tag`. It is valid until the game quits. */
  screenshotId: number
}

export interface ScreenshotsEvents {
  /** Emitted when the player wants a screenshot, after `setHooked(true)`. */
  requested: []
  /**
   * Emitted when a screenshot has been saved to the library and can be tagged, whether the overlay or the
   * game took it.
   */
  saved: [event: SavedScreenshot]
}

/** The player's screenshot library in Steam. */
export interface Screenshots extends EventEmitter<ScreenshotsEvents> {
  /**
   * Acts as if the player had pressed the screenshot key. The overlay takes a screenshot, or after
   * `setHooked(true)`, `requested` is emitted.
   *
   * @see [ISteamScreenshots::TriggerScreenshot](https://partner.steamgames.com/doc/api/ISteamScreenshots#TriggerScreenshot)
   */
  trigger(): void
  /**
   * Sets whether the game takes screenshots itself. If so, Steam takes none, and emits `requested`. The
   * game answers with `write` or `addFile`.
   *
   * @see [ISteamScreenshots::HookScreenshots](https://partner.steamgames.com/doc/api/ISteamScreenshots#HookScreenshots)
   */
  setHooked(hooked: boolean): void
  /**
   * Returns true if the game takes screenshots itself, as set by `setHooked`.
   *
   * @see [ISteamScreenshots::IsScreenshotsHooked](https://partner.steamgames.com/doc/api/ISteamScreenshots#IsScreenshotsHooked)
   */
  isHooked(): boolean
  /**
   * Saves pixels as a screenshot in the player's library, and returns its id.
   *
   * @throws `Refused` if Steam does not save it, such as on a full disk. If only the tags fail,
   * `error.details.screenshotId` has the id.
   * @see [ISteamScreenshots::WriteScreenshot](https://partner.steamgames.com/doc/api/ISteamScreenshots#WriteScreenshot)
   */
  write(image: ScreenshotPixels, options?: ScreenshotTags & CallOptions): Promise<number>
  /**
   * Copies an image file into the player's screenshot library, and returns its id.
   *
   * @throws `NotFound` if a file is missing.
   * @throws `Refused` for the same reasons as `write`.
   * @see [ISteamScreenshots::AddScreenshotToLibrary](https://partner.steamgames.com/doc/api/ISteamScreenshots#AddScreenshotToLibrary)
   */
  addFile(file: ScreenshotFile, options?: ScreenshotTags & CallOptions): Promise<number>
  /**
   * Copies a VR screenshot into the player's library, and returns its id.
   *
   * @throws `NotFound` if a file is missing.
   * @throws `Refused` for the same reasons as `write`.
   * @see [ISteamScreenshots::AddVRScreenshotToLibrary](https://partner.steamgames.com/doc/api/ISteamScreenshots#AddVRScreenshotToLibrary)
   */
  addVrFile(files: VrScreenshotFiles, options?: ScreenshotTags & CallOptions): Promise<number>
  /**
   * Tags a screenshot with the place, players and Workshop items that it shows. Players and items are
   * added to those that it has.
   *
   * @throws `Refused` if the id is not from this run of the game, or the screenshot would have over 32
   * players or items.
   * @see [ISteamScreenshots::TagUser](https://partner.steamgames.com/doc/api/ISteamScreenshots#TagUser)
   * @see [ISteamScreenshots::TagPublishedFile](https://partner.steamgames.com/doc/api/ISteamScreenshots#TagPublishedFile)
   */
  tag(screenshotId: number, tags?: ScreenshotTags): void
}

export interface TimelineMoment {
  /** When it happens, in seconds from now. A negative number is in the past. Default: 0. */
  offsetSeconds?: number
}

/** What the player is doing. It decides the colour of the timeline's bar. */
export type TimelineGameMode = 'playing' | 'staging' | 'menus' | 'loadingScreen'

/** Whether Steam offers a timeline event as a video clip. `'featured'` events are offered first. */
export type TimelineClip = 'none' | 'standard' | 'featured'

export interface TimelineEvent {
  title: string
  description?: string
  /**
   * The name of one of Steam's icons, such as `'steam_death'`, or of one that you uploaded to Steamworks.
   * Default: `'steam_marker'`.
   */
  icon?: string
  /** How prominently Steam shows it, from 0 to 1,000. Default: 0. */
  priority?: number
  /** Default: `'none'`. */
  clip?: TimelineClip
  /** When the event began, in seconds from now. A negative number is in the past. Default: 0. */
  offsetSeconds?: number
}

/** Changes to a timeline event. A field that is left out stays as it is. */
export interface TimelineEventChanges {
  title?: string
  description?: string
  icon?: string
  priority?: number
  clip?: TimelineClip
}

export interface PhaseTag {
  name: string
  /** The group of tags that players can filter by, such as `'Bosses defeated'`. */
  group?: string
  /** The name of one of Steam's icons, or of one that you uploaded to Steamworks. */
  icon?: string
  /** How prominently Steam shows it, from 0 to 1,000. Default: 0. */
  priority?: number
}

export interface PhaseAttributeOptions {
  /** How prominently Steam shows it, from 0 to 1,000. Default: 0. */
  priority?: number
}

export interface PhaseRecording {
  recordedMs: number
  longestClipMs: number
  clipCount: number
  screenshotCount: number
}

/**
 * The timeline: the bar under Steam's video recording of the game, on which the game marks what happens.
 * Write its texts in the language of `utils.getUiLanguage()`.
 */
export interface Timeline extends EventEmitter<Record<never, never>> {
  /**
   * Sets the timeline's tooltip from now on. It describes the state of the game, such as the level or the
   * score.
   *
   * @see [ISteamTimeline::SetTimelineTooltip](https://partner.steamgames.com/doc/api/ISteamTimeline#SetTimelineTooltip)
   */
  setTooltip(text: string, options?: TimelineMoment): void
  /**
   * Removes the tooltip set by `setTooltip`.
   *
   * @see [ISteamTimeline::ClearTimelineTooltip](https://partner.steamgames.com/doc/api/ISteamTimeline#ClearTimelineTooltip)
   */
  clearTooltip(options?: TimelineMoment): void
  /**
   * Tells Steam what the player is doing from now on, which sets the colour of the timeline's bar.
   *
   * @see [ISteamTimeline::SetTimelineGameMode](https://partner.steamgames.com/doc/api/ISteamTimeline#SetTimelineGameMode)
   */
  setGameMode(mode: TimelineGameMode): void
  /**
   * Marks a moment on the timeline, and returns the event's id. The id is valid until the game quits.
   *
   * @see [ISteamTimeline::AddInstantaneousTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#AddInstantaneousTimelineEvent)
   */
  addEvent(event: TimelineEvent): string
  /**
   * Marks a period of up to 600 seconds on the timeline, and returns the event's id.
   *
   * @see [ISteamTimeline::AddRangeTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#AddRangeTimelineEvent)
   */
  addRangeEvent(event: TimelineEvent, durationSeconds: number): string
  /**
   * Starts a timeline event whose end is not known yet, and returns its id. Steam discards the event
   * unless you call `endEvent`.
   *
   * @see [ISteamTimeline::StartRangeTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#StartRangeTimelineEvent)
   */
  startEvent(event: TimelineEvent): string
  /**
   * Changes a timeline event between `startEvent` and `endEvent`.
   *
   * @throws `NotFound` if the event was not started, or has ended.
   * @see [ISteamTimeline::UpdateRangeTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#UpdateRangeTimelineEvent)
   */
  updateEvent(id: IdLike, changes?: TimelineEventChanges): void
  /**
   * Ends an event that `startEvent` began. Steam then shows it on the timeline.
   *
   * @see [ISteamTimeline::EndRangeTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#EndRangeTimelineEvent)
   */
  endEvent(id: IdLike, options?: TimelineMoment): void
  /**
   * Removes an event from the timeline.
   *
   * @see [ISteamTimeline::RemoveTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#RemoveTimelineEvent)
   */
  removeEvent(id: IdLike): void
  /**
   * Returns true if Steam has recorded video of a timeline event.
   *
   * @see [ISteamTimeline::DoesEventRecordingExist](https://partner.steamgames.com/doc/api/ISteamTimeline#DoesEventRecordingExist)
   */
  hasEventRecording(id: IdLike, options?: CallOptions): Promise<boolean>
  /**
   * Opens the overlay at the video of a timeline event.
   *
   * @see [ISteamTimeline::OpenOverlayToTimelineEvent](https://partner.steamgames.com/doc/api/ISteamTimeline#OpenOverlayToTimelineEvent)
   */
  openEvent(id: IdLike): void
  /**
   * Starts a phase, and ends the previous one. A phase is a longer part of play, such as a match or a
   * chapter. With an id of up to 63 bytes, the game can find it again, also in later runs.
   *
   * @see [ISteamTimeline::StartGamePhase](https://partner.steamgames.com/doc/api/ISteamTimeline#StartGamePhase)
   */
  startPhase(id?: string): void
  /**
   * Gives the current phase an id that was not known at its start.
   *
   * @see [ISteamTimeline::SetGamePhaseID](https://partner.steamgames.com/doc/api/ISteamTimeline#SetGamePhaseID)
   */
  setPhaseId(id: string): void
  /**
   * Ends the phase that `startPhase` began.
   *
   * @see [ISteamTimeline::EndGamePhase](https://partner.steamgames.com/doc/api/ISteamTimeline#EndGamePhase)
   */
  endPhase(): void
  /**
   * Adds a tag to the current phase. One group can have many tags.
   *
   * @see [ISteamTimeline::AddGamePhaseTag](https://partner.steamgames.com/doc/api/ISteamTimeline#AddGamePhaseTag)
   */
  addPhaseTag(tag: PhaseTag): void
  /**
   * Sets a named text of the current phase, such as the score. Steam shows the last value.
   *
   * @see [ISteamTimeline::SetGamePhaseAttribute](https://partner.steamgames.com/doc/api/ISteamTimeline#SetGamePhaseAttribute)
   */
  setPhaseAttribute(name: string, value: string, options?: PhaseAttributeOptions): void
  /**
   * Returns how much video and how many screenshots the player has of a phase. All numbers are 0 if there
   * are none.
   *
   * @see [ISteamTimeline::DoesGamePhaseRecordingExist](https://partner.steamgames.com/doc/api/ISteamTimeline#DoesGamePhaseRecordingExist)
   */
  getPhaseRecording(id: string, options?: CallOptions): Promise<PhaseRecording>
  /**
   * Opens the overlay at the recording of a phase.
   *
   * @see [ISteamTimeline::OpenOverlayToGamePhase](https://partner.steamgames.com/doc/api/ISteamTimeline#OpenOverlayToGamePhase)
   */
  openPhase(id: string): void
}

export type RemoteFormFactor = 'phone' | 'tablet' | 'computer' | 'tv' | 'vrHeadset' | 'unknown'

export interface RemoteResolution {
  width: number
  height: number
}

export interface RemotePlaySession {
  sessionId: number
  /** The Steam id of the person on the device, or `null` for a guest without an account. */
  steamId: string | null
  /** The id of a guest without an account, or `null`. */
  guestId: number | null
  /**
   * True for someone who was invited to Remote Play Together, and false for the player on another of their
   * devices.
   */
  together: boolean
  deviceName: string | null
  /** The kind of device. */
  formFactor: RemoteFormFactor
  resolution: RemoteResolution | null
}

/** The size of an avatar: 32, 64 or 184 pixels square. */
export type RemoteAvatarSize = 'small' | 'medium' | 'large'

export interface RemoteAvatarOptions {
  /** Default: `'medium'`. */
  size?: RemoteAvatarSize
}

export type RemoteInputType = 'mouseMove' | 'mouseDown' | 'mouseUp' | 'wheel' | 'keyDown' | 'keyUp'

export interface RemoteMouseMotion {
  /**
   * The pointer's position, from 0 to 1 across the display. It is `null` if the device reports only
   * movement.
   */
  x: number | null
  /**
   * The pointer's position, from 0 to 1 down the display. It is `null` if the device reports only
   * movement.
   */
  y: number | null
  deltaX: number
  deltaY: number
}

export type RemoteMouseButton = 'left' | 'right' | 'middle' | 'x1' | 'x2' | 'unknown'

export type RemoteWheelDirection = 'up' | 'down' | 'left' | 'right' | 'unknown'

export interface RemoteWheel {
  direction: RemoteWheelDirection
  /** How far the wheel turned. 1 is one notch. */
  amount: number
}

export interface RemoteKey {
  /** The key's place on the keyboard, as a USB usage id: 4 is A, and 44 is the space bar. */
  scancode: number
  /** The character that the key types, or `null`. */
  character: string | null
  shift: boolean
  control: boolean
  alt: boolean
  meta: boolean
  numLock: boolean
  capsLock: boolean
}

/**
 * A mouse or keyboard event from a Remote Play guest. Of `motion`, `button`, `wheel` and `key`, only the one
 * that fits `type` is set.
 */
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
  /** The x of the pixel that is the tip of the cursor. Default: 0. */
  hotX?: number
  /** The y of the pixel that is the tip of the cursor. Default: 0. */
  hotY?: number
}

export interface RemotePlaySessionEnd {
  sessionId: number
}

export interface RemotePlayEvents {
  /** Emitted when a device starts to stream the game. */
  connected: [event: RemotePlaySession]
  /** Emitted when a device stops streaming the game. */
  disconnected: [event: RemotePlaySessionEnd]
}

/** Steam Remote Play: the game is streamed to the player's other devices, or to friends who join in. */
export interface RemotePlay extends EventEmitter<RemotePlayEvents> {
  /**
   * Returns one session for each device that the game is being streamed to.
   *
   * @see [ISteamRemotePlay::GetSessionSteamID](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetSessionSteamID)
   * @see [ISteamRemotePlay::GetSessionCount](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetSessionCount)
   * @see [ISteamRemotePlay::GetSessionID](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetSessionID)
   */
  getSessions(): RemotePlaySession[]
  /**
   * Returns the avatar of a session's player or guest, or `null` if the session has ended.
   *
   * @see [ISteamRemotePlay::GetSmallSessionAvatar](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetSmallSessionAvatar)
   * @see [ISteamRemotePlay::GetMediumSessionAvatar](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetMediumSessionAvatar)
   * @see [ISteamRemotePlay::GetLargeSessionAvatar](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetLargeSessionAvatar)
   */
  getAvatar(sessionId: number, options?: RemoteAvatarOptions & CallOptions): Promise<Image | null>
  /**
   * Invites a friend to Remote Play Together, which streams the game to them so that they can join in.
   *
   * @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamRemotePlay::BSendRemotePlayTogetherInvite](https://partner.steamgames.com/doc/api/ISteamRemotePlay#BSendRemotePlayTogetherInvite)
   */
  invite(steamId: IdLike): void
  /**
   * Returns a link with which anyone can join by Remote Play Together, without a Steam account.
   *
   * @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamRemotePlay::BSendRemotePlayTogetherInvite](https://partner.steamgames.com/doc/api/ISteamRemotePlay#BSendRemotePlayTogetherInvite)
   */
  createGuestLink(options?: CallOptions): Promise<string>
  /**
   * Opens the overlay's panel for Remote Play Together.
   *
   * @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
   * @see [ISteamRemotePlay::ShowRemotePlayTogetherUI](https://partner.steamgames.com/doc/api/ISteamRemotePlay#ShowRemotePlayTogetherUI)
   */
  showPanel(): void
  /**
   * Switches direct input on or off. While it is on, the game reads the guests' mice and keyboards with
   * `readInput`, and they no longer act as the player's own.
   *
   * @throws `Refused` if Remote Play Together is not enabled for the game in Steamworks.
   * @see [ISteamRemotePlay::BEnableRemotePlayTogetherDirectInput](https://partner.steamgames.com/doc/api/ISteamRemotePlay#BEnableRemotePlayTogetherDirectInput)
   * @see [ISteamRemotePlay::DisableRemotePlayTogetherDirectInput](https://partner.steamgames.com/doc/api/ISteamRemotePlay#DisableRemotePlayTogetherDirectInput)
   */
  setDirectInput(enabled: boolean): void
  /**
   * Returns the guests' mouse and keyboard events since the last call, in order.
   *
   * @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
   * @see [ISteamRemotePlay::GetInput](https://partner.steamgames.com/doc/api/ISteamRemotePlay#GetInput)
   */
  readInput(): RemoteInput[]
  /**
   * Shows or hides a guest's cursor.
   *
   * @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
   * @see [ISteamRemotePlay::SetMouseVisibility](https://partner.steamgames.com/doc/api/ISteamRemotePlay#SetMouseVisibility)
   */
  setCursorVisible(sessionId: number, visible: boolean): void
  /**
   * Moves a guest's cursor. 0, 0 is the window's top left, and 1, 1 its bottom right.
   *
   * @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
   * @see [ISteamRemotePlay::SetMousePosition](https://partner.steamgames.com/doc/api/ISteamRemotePlay#SetMousePosition)
   */
  setCursorPosition(sessionId: number, x: number, y: number): void
  /**
   * Creates a cursor for `setCursor`, and returns its id. It lasts until the game quits.
   *
   * @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
   * @throws `Refused` if Steam does not create it.
   * @see [ISteamRemotePlay::CreateMouseCursor](https://partner.steamgames.com/doc/api/ISteamRemotePlay#CreateMouseCursor)
   */
  createCursor(image: RemoteCursorImage): number
  /**
   * Sets a guest's cursor to one from `createCursor`.
   *
   * @throws `InvalidState` if direct input is off. Call `setDirectInput(true)` first.
   * @see [ISteamRemotePlay::SetMouseCursor](https://partner.steamgames.com/doc/api/ISteamRemotePlay#SetMouseCursor)
   */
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
  /** Where the server answers queries, or `null` if anything may have changed. */
  queryAddress: string | null
  /** True if the server was added, and false if it was removed. */
  added: boolean
  /** True if the change is to the favorites. */
  favorites: boolean
  /** True if the change is to the history. */
  history: boolean
}

export interface ServersEvents {
  /**
   * Emitted when the player's favorite servers or their history change, in the game or in Steam's own
   * browser.
   */
  savedChanged: [event: SavedServersChange]
  /**
   * Emitted when the player chooses a server to join, such as a friend's, also if that started the game
   * (`+connect <address>`). The event is kept until it has a listener. Someone else chose the address, so
   * check it before you use it.
   */
  joinRequested: [event: ServerJoinRequest]
}

/** The server browser: finds the game's dedicated servers, and asks them about themselves. */
export interface Servers extends EventEmitter<ServersEvents> {
  /**
   * Lists the game servers that match some conditions, in the order that they answer. Servers that do not
   * answer are left out. A long list takes many seconds, so show it as it grows, with `iterate` or
   * `onProgress`.
   *
   * @throws `NoConnection` if the list needs Steam's servers and Steam is offline.
   * @see [ISteamMatchmakingServers::RequestInternetServerList](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#RequestInternetServerList)
   * @see [ISteamMatchmakingServers::RequestLANServerList](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#RequestLANServerList)
   * @see [ISteamMatchmakingServers::RequestFriendsServerList](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#RequestFriendsServerList)
   * @example
   * ```js
   * const servers = await steam.servers.list({ source: 'internet', map: 'ring', hasRoom: true })
   * servers.sort((a, b) => a.pingMs - b.pingMs)
   * ```
   */
  list(options?: ServerListOptions & ProgressOptions<ServerListProgress>): Promise<ListedServer[]>
  /**
   * Asks one server about itself, and measures its ping.
   *
   * @throws `NotFound` if the server does not answer.
   * @see [ISteamMatchmakingServers::PingServer](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#PingServer)
   * @example
   * ```js
   * const { name, players, pingMs } = await steam.servers.ping('192.0.2.1:27016')
   * ```
   */
  ping(queryAddress: string, options?: CallOptions): Promise<ListedServer>
  /**
   * Asks a server who is playing on it.
   *
   * @throws `NotFound` if the server does not answer.
   * @see [ISteamMatchmakingServers::PlayerDetails](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#PlayerDetails)
   */
  listPlayers(queryAddress: string, options?: CallOptions): Promise<ListedPlayer[]>
  /**
   * Asks a server for its rules: the keys and values that it publishes. Bytes that are not UTF-8 become
   * U+FFFD.
   *
   * @throws `NotFound` if the server does not answer.
   * @see [ISteamMatchmakingServers::ServerRules](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#ServerRules)
   */
  getRules(queryAddress: string, options?: CallOptions): Promise<Record<string, string>>
  /**
   * Asks a server for its rules as exact bytes and in their order, for a game that packs binary data into
   * them.
   *
   * @throws `NotFound` if the server does not answer.
   * @see [ISteamMatchmakingServers::ServerRules](https://partner.steamgames.com/doc/api/ISteamMatchmakingServers#ServerRules)
   */
  listRawRules(queryAddress: string, options?: CallOptions): Promise<RawServerRule[]>
  /**
   * Returns the addresses of the player's favorite servers of this game, whether or not they are running.
   * `list({ source: 'favorites' })` asks them about themselves.
   *
   * @see [ISteamMatchmaking::GetFavoriteGameCount](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetFavoriteGameCount)
   * @see [ISteamMatchmaking::GetFavoriteGame](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetFavoriteGame)
   */
  listFavorites(): SavedServer[]
  /**
   * Adds a server to the player's favorites.
   *
   * @throws `Refused` if Steam does not save it.
   * @see [ISteamMatchmaking::AddFavoriteGame](https://partner.steamgames.com/doc/api/ISteamMatchmaking#AddFavoriteGame)
   */
  addFavorite(server: ServerAddresses): void
  /**
   * Removes a server from the player's favorites, if it is there.
   *
   * @throws `Refused` if Steam keeps it.
   * @see [ISteamMatchmaking::RemoveFavoriteGame](https://partner.steamgames.com/doc/api/ISteamMatchmaking#RemoveFavoriteGame)
   */
  removeFavorite(server: ServerAddresses): void
  /**
   * Returns the addresses of this game's servers that the player has played on, whether or not they are running.
   * `list({ source: 'history' })` asks them about themselves.
   *
   * @see [ISteamMatchmaking::GetFavoriteGameCount](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetFavoriteGameCount)
   * @see [ISteamMatchmaking::GetFavoriteGame](https://partner.steamgames.com/doc/api/ISteamMatchmaking#GetFavoriteGame)
   */
  listHistory(): SavedServer[]
  /**
   * Notes that the player has played on a server now. For a server that is in the history already, it
   * updates the time.
   *
   * @throws `Refused` if Steam does not save it.
   * @see [ISteamMatchmaking::AddFavoriteGame](https://partner.steamgames.com/doc/api/ISteamMatchmaking#AddFavoriteGame)
   */
  addToHistory(server: ServerAddresses): void
  /**
   * Removes a server from the player's history, if it is there.
   *
   * @throws `Refused` if Steam keeps it.
   * @see [ISteamMatchmaking::RemoveFavoriteGame](https://partner.steamgames.com/doc/api/ISteamMatchmaking#RemoveFavoriteGame)
   */
  removeFromHistory(server: ServerAddresses): void
  /**
   * Tells the player's friends which server the player is on. They can then choose "Join game", and the server is
   * in their `'friends'` list.
   *
   * @see [ISteamUser::AdvertiseGame](https://partner.steamgames.com/doc/api/ISteamUser#AdvertiseGame)
   */
  advertise(server: AdvertisedServer): void
  /**
   * Tells the player's friends that the player has left the server given to `advertise`.
   *
   * @see [ISteamUser::AdvertiseGame](https://partner.steamgames.com/doc/api/ISteamUser#AdvertiseGame)
   */
  stopAdvertising(): void
  /**
   * Yields each server of a list as soon as it answers, for `for await`. Leaving the loop ends the query.
   * It takes the options of `list` and throws its errors, and `timeoutMs` is for the whole list.
   *
   * @example
   * ```js
   * for await (const server of steam.servers.iterate({ hasRoom: true })) {
   *   console.log(server.name, server.pingMs)
   * }
   * ```
   */
  iterate(options?: ServerListOptions & CallOptions): AsyncGenerator<ListedServer, void>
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
  /**
   * Emitted when someone has followed the player's beacon, and is on their way. Call `completeReservation`
   * when they arrive.
   */
  reserved: [event: PartyReservation]
  /** Emitted when the result of `list` may have changed. */
  beaconsChanged: []
  /** Emitted when the result of `listLocations` changes. */
  locationsChanged: []
}

/** Parties. A host shows a beacon in a Steam chat group, and Steam sends players until the open places are taken. */
export interface Parties extends EventEmitter<PartiesEvents> {
  /**
   * Returns the places where the player may show a beacon: their Steam chat groups.
   *
   * @see [ISteamParties::GetNumAvailableBeaconLocations](https://partner.steamgames.com/doc/api/ISteamParties#GetNumAvailableBeaconLocations)
   * @see [ISteamParties::GetAvailableBeaconLocations](https://partner.steamgames.com/doc/api/ISteamParties#GetAvailableBeaconLocations)
   */
  listLocations(): PartyLocation[]
  /**
   * Shows a beacon for the player's party, and returns the beacon's id. A game can have one beacon at a
   * time.
   *
   * @throws `NotFound` if the location is not one of `listLocations()`.
   * @throws `Refused` if the game already has a beacon.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamParties::CreateBeacon](https://partner.steamgames.com/doc/api/ISteamParties#CreateBeacon)
   * @example
   * ```js
   * const [{ locationId }] = steam.parties.listLocations()
   * await steam.parties.create({ locationId, openSlots: 3, connect: `+connect_lobby ${lobbyId}` })
   * ```
   */
  create(options: CreatePartyOptions & CallOptions): Promise<string>
  /**
   * Sets how many more players Steam should send, such as after someone has joined in another way.
   *
   * @throws `NotFound` if the beacon is not this game's.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamParties::ChangeNumOpenSlots](https://partner.steamgames.com/doc/api/ISteamParties#ChangeNumOpenSlots)
   */
  setOpenSlots(beaconId: IdLike, openSlots: number, options?: CallOptions): Promise<void>
  /**
   * Tells Steam that a player from the `reserved` event has arrived. Without this, Steam gives their place away
   * after a while.
   *
   * @see [ISteamParties::OnReservationCompleted](https://partner.steamgames.com/doc/api/ISteamParties#OnReservationCompleted)
   */
  completeReservation(beaconId: IdLike, steamId: IdLike): void
  /**
   * Opens the place that Steam has reserved for a player again. That player may still try to connect.
   *
   * @see [ISteamParties::CancelReservation](https://partner.steamgames.com/doc/api/ISteamParties#CancelReservation)
   */
  cancelReservation(beaconId: IdLike, steamId: IdLike): void
  /**
   * Takes the player's beacon down. Players who are on their way may still arrive.
   *
   * @throws `NotFound` if the beacon is not this game's, or is already gone.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamParties::DestroyBeacon](https://partner.steamgames.com/doc/api/ISteamParties#DestroyBeacon)
   */
  destroy(beaconId: IdLike): void
  /**
   * Returns the beacons that other players of this game show in the player's chat groups.
   *
   * @see [ISteamParties::GetNumActiveBeacons](https://partner.steamgames.com/doc/api/ISteamParties#GetNumActiveBeacons)
   * @see [ISteamParties::GetBeaconByIndex](https://partner.steamgames.com/doc/api/ISteamParties#GetBeaconByIndex)
   */
  list(): PartyBeacon[]
  /**
   * Reserves a place in another player's party, and returns what the game needs in order to connect.
   *
   * @throws `NotFound` if the beacon is gone, or its party is full.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamParties::JoinParty](https://partner.steamgames.com/doc/api/ISteamParties#JoinParty)
   */
  join(beaconId: IdLike, options?: CallOptions): Promise<JoinedParty>
}

/** A part of Steam that a parent can block. */
export type ParentalFeature = 'store' | 'community' | 'profile' | 'friends' | 'news' | 'trading' | 'settings' | 'console' | 'browser' | 'parentalSetup' | 'library' | 'siteLicense' | 'desktop'

export interface ParentalEvents {
  /** Emitted when the parental controls are changed, lifted or put back in force. */
  changed: []
}

/** Steam's parental controls. Steam enforces them itself; a game reads them to hide what would not open. */
export interface Parental extends EventEmitter<ParentalEvents> {
  /**
   * Returns true if parental controls are set up for the player's account.
   *
   * @see `ISteamParentalSettings::BIsParentalLockEnabled`
   */
  isEnabled(): boolean
  /**
   * Returns true if the parental controls are in force now. A parent can lift them for a while.
   *
   * @see `ISteamParentalSettings::BIsParentalLockLocked`
   */
  isLocked(): boolean
  /**
   * Returns true if parental controls keep the player from a part of Steam now.
   *
   * @see `ISteamParentalSettings::BIsFeatureBlocked`
   * @example
   * ```js
   * const showsShop = !steam.parental.isFeatureBlocked('store')
   * ```
   */
  isFeatureBlocked(feature: ParentalFeature): boolean
  /**
   * Returns true if a parent has chosen to block a part of Steam, even if the controls are lifted now.
   *
   * @see `ISteamParentalSettings::BIsFeatureInBlockList`
   */
  isFeatureInBlockList(feature: ParentalFeature): boolean
  /**
   * Returns true if parental controls keep the player from a game now.
   *
   * @see `ISteamParentalSettings::BIsAppBlocked`
   */
  isAppBlocked(appId: number): boolean
  /**
   * Returns true if a parent has chosen to block a game, even if the controls are lifted now.
   *
   * @see `ISteamParentalSettings::BIsAppInBlockList`
   */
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
  /** The server's name, up to 63 bytes. */
  name?: string
  /** The name of the current map, up to 31 bytes. */
  map?: string
  maxPlayers?: number
  /** Tells players that the server needs a password. The server must ask for the password itself. */
  hasPassword?: boolean
  /** Words that players can see and filter by. Up to 127 bytes in all, with a comma between two. */
  tags?: readonly string[]
  /** Words that filters can match, but that players cannot read. Up to 2047 bytes in all. */
  gameData?: readonly string[]
  /** The server's region. The default is empty, which means the whole world. */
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
  /** The IP address to send the packet to. */
  ip: string
  /** The port to send the packet to. */
  port: number
}

export interface SteamServerEvents {
  /** Emitted when Steam says whether Valve Anti-Cheat protects the server, as it does after each logon. */
  securityChanged: [event: ServerSecurity]
  /**
   * Emitted when Steam asks the server to restart, because the game has been updated. Let the match end,
   * then update and restart.
   */
  restartRequested: []
  /**
   * With `queryPort: 'shared'`, this is emitted for each UDP packet that the server must send for Steam,
   * from its game port.
   */
  packet: [event: ServerPacket]
  /** Emitted when the Steam client has reached Steam's servers again. */
  connected: []
  /**
   * Emitted when the Steam client loses its connection to Steam's servers. It reconnects by itself.
   * Achievements, stats and saves keep working.
   */
  disconnected: [event: Disconnection]
  /** Emitted when an attempt to reach Steam's servers fails. */
  connectFailed: [event: ConnectFailure]
  /**
   * Emitted when the Steam client was killed or has crashed. Pending and later calls fail with
   * `SteamNotRunning`.
   */
  lost: []
  /**
   * Emitted when events were dropped, because 32 MiB of one kind were waiting while JavaScript was
   * blocked. Without a listener, this is a process warning.
   */
  overflowed: [event: Overflow]
  /**
   * Emitted for each call into Steam and each callback from it, without their arguments. It costs nothing
   * while it has no listener.
   */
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
  /** Sends data between players, through `sockets`, `messages` or the older `p2p`. */
  readonly networking: Networking
  /** The game's item definitions, and the check of a player's proof of their items. A server has no items itself. */
  readonly inventory: SteamServerInventory
  /** Finds Workshop items and downloads them, such as the maps that the server runs. */
  readonly workshop: SteamServerWorkshop
  /**
   * Logs the server on to Steam, and returns its Steam id. While Steam cannot be reached it keeps trying,
   * and emits `connectFailed`, until the time limit. After any failure the server is logged off.
   *
   * @throws `AccountNotFound` or another of Steam's results if Steam refuses the token.
   * @throws `InvalidState` if the server is already logged on.
   * @throws `Cancelled` if `logOff` is called before Steam answers.
   * @see [ISteamGameServer::LogOn](https://partner.steamgames.com/doc/api/ISteamGameServer#LogOn)
   * @see [ISteamGameServer::LogOnAnonymous](https://partner.steamgames.com/doc/api/ISteamGameServer#LogOnAnonymous)
   * @example
   * ```js
   * const steamId = await server.logOn({ token: process.env.SERVER_TOKEN })
   * ```
   */
  logOn(options?: LogOnOptions & CallOptions): Promise<string>
  /**
   * Takes the server out of the server browser, and logs it off. Doing so twice is harmless. `shutdown` does it too.
   *
   * @see [ISteamGameServer::LogOff](https://partner.steamgames.com/doc/api/ISteamGameServer#LogOff)
   */
  logOff(): void
  /**
   * Returns true if the server is connected to Steam's servers now.
   *
   * @see [ISteamGameServer::BLoggedOn](https://partner.steamgames.com/doc/api/ISteamGameServer#BLoggedOn)
   */
  isLoggedOn(): boolean
  /**
   * Returns the server's Steam id, or `null` while it is not logged on.
   *
   * @see [ISteamGameServer::GetSteamID](https://partner.steamgames.com/doc/api/ISteamGameServer#GetSteamID)
   */
  getSteamId(): string | null
  /**
   * Returns true if Valve Anti-Cheat protects the server. Steam decides that shortly after logon: see
   * `securityChanged`.
   *
   * @see [ISteamGameServer::BSecure](https://partner.steamgames.com/doc/api/ISteamGameServer#BSecure)
   */
  isSecure(): boolean
  /**
   * Returns the server's IP address as Steam's servers see it, or `null` until it has logged on.
   *
   * @see [ISteamGameServer::GetPublicIP](https://partner.steamgames.com/doc/api/ISteamGameServer#GetPublicIP)
   */
  getPublicIp(): string | null
  /**
   * Changes what the server browser shows. It can be called at any time, also before `logOn`.
   *
   * @throws `InvalidArgument` if a field is too long. Nothing is changed then.
   * @see [ISteamGameServer::SetMaxPlayerCount](https://partner.steamgames.com/doc/api/ISteamGameServer#SetMaxPlayerCount)
   * @see [ISteamGameServer::SetServerName](https://partner.steamgames.com/doc/api/ISteamGameServer#SetServerName)
   * @see [ISteamGameServer::SetMapName](https://partner.steamgames.com/doc/api/ISteamGameServer#SetMapName)
   * @example
   * ```js
   * server.setInfo({ name: 'Ring one', map: 'ring', maxPlayers: 8, tags: ['coop'] })
   * ```
   */
  setInfo(info?: ServerInfoChanges): void
  /**
   * Replaces all of the server's rules: the settings that anyone can ask it for, such as `{ gravity: 800 }`.
   * Numbers become text. A rule that is `null` or empty is left out.
   *
   * @see [ISteamGameServer::SetKeyValue](https://partner.steamgames.com/doc/api/ISteamGameServer#SetKeyValue)
   * @see [ISteamGameServer::ClearAllKeyValues](https://partner.steamgames.com/doc/api/ISteamGameServer#ClearAllKeyValues)
   */
  setRules(rules: Record<string, string | number | null>): void
  /**
   * Shows the server in the server browser, or hides it. A hidden server answers no queries, but keeps its players.
   *
   * @see [ISteamGameServer::SetAdvertiseServerActive](https://partner.steamgames.com/doc/api/ISteamGameServer#SetAdvertiseServerActive)
   */
  setAdvertised(advertised: boolean): void
  /**
   * Sets the name and score that the server browser shows for a player or a bot.
   *
   * @throws `NotFound` unless `auth.beginSession` has accepted the player, or `addBot` has added the bot.
   * @see [ISteamGameServer::BUpdateUserData](https://partner.steamgames.com/doc/api/ISteamGameServer#BUpdateUserData)
   */
  updatePlayer(steamId: IdLike, details: ServerPlayerDetails): void
  /**
   * Adds a bot to the server's players and to its count of bots. Returns an id for `updatePlayer` and
   * `removeBot`.
   *
   * @throws `Refused` or `NoConnection` if Steam does not add it.
   * @see [ISteamGameServer::CreateUnauthenticatedUserConnection](https://partner.steamgames.com/doc/api/ISteamGameServer#CreateUnauthenticatedUserConnection)
   * @see [ISteamGameServer::SetBotPlayerCount](https://partner.steamgames.com/doc/api/ISteamGameServer#SetBotPlayerCount)
   */
  addBot(details: ServerPlayerDetails): string
  /**
   * Removes a bot that `addBot` added. Doing so twice is harmless.
   *
   * @see [ISteamGameServer::SetBotPlayerCount](https://partner.steamgames.com/doc/api/ISteamGameServer#SetBotPlayerCount)
   * @see [ISteamGameServer::EndAuthSession](https://partner.steamgames.com/doc/api/ISteamGameServer#EndAuthSession)
   */
  removeBot(botId: IdLike): void
  /**
   * Returns whether a player is a member or an officer of a Steam group, such as for reserved slots or
   * admin rights.
   *
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServer::RequestUserGroupStatus](https://partner.steamgames.com/doc/api/ISteamGameServer#RequestUserGroupStatus)
   */
  getGroupStatus(steamId: IdLike, groupId: IdLike, options?: CallOptions): Promise<GroupStatus>
  /**
   * Makes a Steam group the server's own, for `checkCompatibility`. It rejects with Steam's result if
   * Steam refuses.
   *
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServer::AssociateWithClan](https://partner.steamgames.com/doc/api/ISteamGameServer#AssociateWithClan)
   */
  associateWithGroup(groupId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Asks whether a newcomer and the players on the server want to play with each other.
   *
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServer::ComputeNewPlayerCompatibility](https://partner.steamgames.com/doc/api/ISteamGameServer#ComputeNewPlayerCompatibility)
   */
  checkCompatibility(steamId: IdLike, options?: CallOptions): Promise<PlayerCompatibility>
  /**
   * With `queryPort: 'shared'`, give this each UDP packet that comes to the game port. Returns true if it
   * was a query for Steam, whose reply then comes as the `packet` event. Returns false if it is the game's
   * own. Steam answers only IPv4.
   *
   * @throws `InvalidState` if the port is not shared.
   * @see [ISteamGameServer::HandleIncomingPacket](https://partner.steamgames.com/doc/api/ISteamGameServer#HandleIncomingPacket)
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
  /** The app id of the game that the server runs as. */
  readonly appId: number
  /**
   * Logs the server off. It first waits up to 2 seconds for stats and reliable messages, ends every auth session and
   * rejects pending calls. Calling it twice is harmless. The end of the process does the same.
   */
  shutdown(): void
  /** Keeps Node running while the server is idle, which undoes `unref`. */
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
  /**
   * Fetches some of a player's stats.
   *
   * @throws `NotFound` if the game has no stat with that API name.
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServerStats::GetUserStat](https://partner.steamgames.com/doc/api/ISteamGameServerStats#GetUserStat)
   * @see [ISteamGameServerStats::RequestUserStats](https://partner.steamgames.com/doc/api/ISteamGameServerStats#RequestUserStats)
   */
  get(steamId: IdLike, names: readonly StatName[], options?: CallOptions): Promise<Record<string, number>>
  /**
   * Changes a player's stats and achievements, and stores them together. Calls for one player run in
   * order.
   *
   * @throws `NotFound` for an unknown name. Nothing is stored then.
   * @throws `Refused` for a name that this server may not set. Nothing is stored then.
   * @throws `InvalidParam` if a stat broke one of its rules, such as its maximum.
   * @see [ISteamGameServerStats::SetUserStat](https://partner.steamgames.com/doc/api/ISteamGameServerStats#SetUserStat)
   * @see [ISteamGameServerStats::SetUserAchievement](https://partner.steamgames.com/doc/api/ISteamGameServerStats#SetUserAchievement)
   * @see [ISteamGameServerStats::StoreUserStats](https://partner.steamgames.com/doc/api/ISteamGameServerStats#StoreUserStats)
   * @example
   * ```js
   * await server.stats.update(steamId, { add: { NumWins: 1 }, unlock: ['ACH_WIN_ONE_GAME'] })
   * ```
   */
  update(steamId: IdLike, changes?: PlayerStatChanges, options?: CallOptions): Promise<void>
}

/** Reads and writes the achievements of any player, also those that only a server may set. */
export interface SteamServerAchievements extends EventEmitter<Record<never, never>> {
  /**
   * Returns true if a player has unlocked an achievement.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServerStats::GetUserAchievement](https://partner.steamgames.com/doc/api/ISteamGameServerStats#GetUserAchievement)
   */
  isUnlocked(steamId: IdLike, name: AchievementName, options?: CallOptions): Promise<boolean>
  /**
   * Unlocks an achievement for a player, and stores it.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @throws `Refused` if this server may not set it.
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServerStats::SetUserAchievement](https://partner.steamgames.com/doc/api/ISteamGameServerStats#SetUserAchievement)
   * @see [ISteamGameServerStats::StoreUserStats](https://partner.steamgames.com/doc/api/ISteamGameServerStats#StoreUserStats)
   */
  unlock(steamId: IdLike, name: AchievementName, options?: CallOptions): Promise<void>
  /**
   * Locks a player's achievement again, and stores that.
   *
   * @throws `NotFound` if the game has no achievement with that API name.
   * @throws `Refused` if this server may not set it.
   * @throws `NoConnection` while the server is not logged on.
   * @see [ISteamGameServerStats::ClearUserAchievement](https://partner.steamgames.com/doc/api/ISteamGameServerStats#ClearUserAchievement)
   * @see [ISteamGameServerStats::StoreUserStats](https://partner.steamgames.com/doc/api/ISteamGameServerStats#StoreUserStats)
   * @see [ISteamGameServerStats::RequestUserStats](https://partner.steamgames.com/doc/api/ISteamGameServerStats#RequestUserStats)
   */
  clear(steamId: IdLike, name: AchievementName, options?: CallOptions): Promise<void>
}

export interface SteamServerAuthEvents {
  /**
   * Emitted with Steam's first verdict on a session, and again whenever it changes, such as when the
   * ticket is cancelled.
   */
  verdict: [event: AuthVerdict]
}

/** Proves who the player is to other players and to servers, and checks their proof. */
export interface SteamServerAuth extends EventEmitter<SteamServerAuthEvents> {
  /**
   * Returns a ticket that proves who the player is to another player or a game server, who passes it to
   * `beginSession`. It works once, and the Web API does not accept it. Cancel it when the player stops
   * playing with them.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamGameServer::GetAuthSessionTicket](https://partner.steamgames.com/doc/api/ISteamGameServer#GetAuthSessionTicket)
   * @example
   * ```js
   * const ticket = await steam.auth.getSessionTicket({ steamId: hostId })
   * steam.networking.messages.send(hostId, ticket.data)
   * ```
   */
  getSessionTicket(options?: SessionTicketOptions & CallOptions): Promise<AuthTicket>
  /**
   * Cancels a ticket, and tells whoever began a session with it. Calling it twice is harmless. `shutdown`
   * cancels all remaining tickets.
   *
   * @see [ISteamGameServer::CancelAuthTicket](https://partner.steamgames.com/doc/api/ISteamGameServer#CancelAuthTicket)
   */
  cancelTicket(id: number): void
  /**
   * Checks the session ticket of a player or a game server, and resolves when Steam's servers confirm it.
   * Steam then watches them until `endSession`, and emits `verdict` if anything changes. A call that fails
   * leaves no session.
   *
   * @throws `AccessDenied` if Steam's servers reject the ticket. `error.details` has the verdict.
   * @throws `InvalidParam`, `Expired` or `InvalidProtocolVer` if the ticket is damaged, someone else's,
   * for another game, too old, or from an incompatible version of Steam.
   * @throws `DuplicateRequest` if there already is a session with them.
   * @throws `Cancelled` if `endSession` is called before Steam answers.
   * @see [ISteamGameServer::BeginAuthSession](https://partner.steamgames.com/doc/api/ISteamGameServer#BeginAuthSession)
   * @example
   * ```js
   * await steam.auth.beginSession(steamId, theirTicket)
   * // When the player leaves:
   * steam.auth.endSession(steamId)
   * ```
   */
  beginSession(steamId: IdLike, ticket: Uint8Array | string, options?: CallOptions): Promise<AuthVerdict>
  /**
   * Ends the session that `beginSession` began. Call it when the player leaves, and after a bad `verdict`.
   * Calling it twice is harmless.
   *
   * @see [ISteamGameServer::EndAuthSession](https://partner.steamgames.com/doc/api/ISteamGameServer#EndAuthSession)
   */
  endSession(steamId: IdLike): void
  /**
   * Returns true if another player owns an app, such as a DLC.
   *
   * @throws `InvalidState` if `beginSession` has not begun a session with that player.
   * @see [ISteamGameServer::UserHasLicenseForApp](https://partner.steamgames.com/doc/api/ISteamGameServer#UserHasLicenseForApp)
   */
  hasLicense(steamId: IdLike, appId: number): boolean
}

export interface SteamServerInventoryEvents {
  /** Emitted when the item definitions have loaded, and when new ones are published while the game runs. */
  definitionsChanged: []
}

/** The game's item definitions, and the check of a player's proof of their items. A server has no items itself. */
export interface SteamServerInventory extends EventEmitter<SteamServerInventoryEvents> {
  /**
   * Returns every item definition that is not hidden. A definition describes a kind of item. Steam does
   * not reveal the odds of a generator.
   *
   * @throws `Refused` if the Inventory Service is not enabled for the game.
   * @throws `NoConnection` if Steam is offline and does not have them yet.
   * @see [ISteamInventory::LoadItemDefinitions](https://partner.steamgames.com/doc/api/ISteamInventory#LoadItemDefinitions)
   * @see [ISteamInventory::GetItemDefinitionProperty](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionProperty)
   * @see [ISteamInventory::GetItemDefinitionIDs](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionIDs)
   */
  getDefinitions(options?: CallOptions): Promise<ItemDefinition[]>
  /**
   * Returns one item definition, or `null` if the game has none with that id or hides it.
   *
   * @throws `Refused` or `NoConnection` for the same reasons as `getDefinitions`.
   * @see [ISteamInventory::GetItemDefinitionProperty](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionProperty)
   * @see [ISteamInventory::GetItemDefinitionIDs](https://partner.steamgames.com/doc/api/ISteamInventory#GetItemDefinitionIDs)
   * @see [ISteamInventory::LoadItemDefinitions](https://partner.steamgames.com/doc/api/ISteamInventory#LoadItemDefinitions)
   */
  getDefinition(definitionId: ItemDefinitionId, options?: CallOptions): Promise<ItemDefinition | null>
  /**
   * Checks a proof that the player `steamId` made with `serialize`, and returns the items in it. It fails
   * if the proof is forged.
   *
   * @throws `AccessDenied` if the proof is of someone else's items.
   * @see [ISteamInventory::DeserializeResult](https://partner.steamgames.com/doc/api/ISteamInventory#DeserializeResult)
   */
  verify(steamId: IdLike, proof: Uint8Array | string, options?: CallOptions): Promise<VerifiedItems>
}

export interface WorkshopFolderOptions {
  /** The Workshop's depot, from the app's settings in Steamworks. Default: the app id. */
  depotId?: number
}

export interface SteamServerWorkshopEvents {
  /** Emitted when one of this game's Workshop items has been installed or updated. */
  installed: [event: WorkshopItemEvent]
  /** Emitted when a download of one of this game's Workshop items succeeds or fails. */
  downloadFinished: [event: WorkshopDownloadResult]
}

/** Finds Workshop items and downloads them, such as the maps that the server runs. */
export interface SteamServerWorkshop extends EventEmitter<SteamServerWorkshopEvents> {
  /**
   * Chooses the folder that Steam installs items in, so that several servers can run from one
   * installation. Call it before any other Workshop method.
   *
   * @throws `Refused` if Steam cannot use the folder.
   * @see [ISteamUGC::BInitWorkshopForGameServer](https://partner.steamgames.com/doc/api/ISteamUGC#BInitWorkshopForGameServer)
   */
  setFolder(folder: string, options?: WorkshopFolderOptions): void
  /**
   * Returns one page of the Workshop items that match. `iterateSearch` goes through all pages.
   *
   * @throws `Refused` if the Workshop is not enabled for the game, or Steam does not accept an option.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryAllUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryAllUGCRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   * @example
   * ```js
   * const { items } = await steam.workshop.search({ ranking: 'trend', requiredTags: ['Maps'] })
   * items.forEach(show)
   * ```
   */
  search(options?: WorkshopSearchOptions & CallOptions): Promise<WorkshopPage>
  /**
   * Returns how many Workshop items match, without fetching them.
   *
   * @throws `Refused` or `NoConnection` for the same reasons as `search`.
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   * @see [ISteamUGC::SetReturnTotalOnly](https://partner.steamgames.com/doc/api/ISteamUGC#SetReturnTotalOnly)
   */
  count(options?: WorkshopSearchOptions & CallOptions): Promise<number>
  /**
   * Returns one page of a player's list of Workshop items. By default, that is what this player has
   * published.
   *
   * @throws `Refused` if the list is private, as another player's votes and subscriptions are.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryUserUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryUserUGCRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   * @see [ISteamUGC::GetQueryUGCResult](https://partner.steamgames.com/doc/api/ISteamUGC#GetQueryUGCResult)
   */
  getUserItems(options?: WorkshopUserItemsOptions & CallOptions): Promise<WorkshopPage>
  /**
   * Returns any number of Workshop items, in the order of the given ids. Items that are deleted or hidden
   * are left out.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryUGCDetailsRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryUGCDetailsRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   */
  getItems(itemIds: readonly IdLike[], options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem[]>
  /**
   * Returns one Workshop item with its whole description, or `null` if it is deleted or hidden.
   *
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::CreateQueryUGCDetailsRequest](https://partner.steamgames.com/doc/api/ISteamUGC#CreateQueryUGCDetailsRequest)
   * @see [ISteamUGC::SendQueryUGCRequest](https://partner.steamgames.com/doc/api/ISteamUGC#SendQueryUGCRequest)
   */
  getItem(itemId: IdLike, options?: WorkshopDetailsOptions & CallOptions): Promise<WorkshopItem | null>
  /**
   * Returns the Workshop items whose files are on this computer, whether or not the player subscribes to
   * them.
   *
   * @see [ISteamUGC::GetNumDownloadedItems](https://partner.steamgames.com/doc/api/ISteamUGC#GetNumDownloadedItems)
   * @see [ISteamUGC::GetDownloadedItems](https://partner.steamgames.com/doc/api/ISteamUGC#GetDownloadedItems)
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   */
  getDownloadedItems(): WorkshopItemState[]
  /**
   * Returns a Workshop item's state on this computer. All flags are false for an item that Steam does not
   * track.
   *
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   * @see [ISteamUGC::GetItemInstallInfo](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemInstallInfo)
   */
  getState(itemId: IdLike): WorkshopItemState
  /**
   * Installs or updates a Workshop item, and returns its folder. The player need not subscribe to it. Do
   * not use its files until this resolves.
   *
   * @throws `NotFound` if the item has no files, like a collection.
   * @throws `FileNotFound` or `DiskFull` or another of Steam's results if the download fails.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::GetItemDownloadInfo](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemDownloadInfo)
   * @see [ISteamUGC::DownloadItem](https://partner.steamgames.com/doc/api/ISteamUGC#DownloadItem)
   * @example
   * ```js
   * const folder = await steam.workshop.download(itemId, {
   *   onProgress: ({ phase, fraction }) => draw(phase, fraction),
   * })
   * ```
   */
  download(itemId: IdLike, options?: WorkshopDownloadOptions & ProgressOptions<WorkshopDownloadProgress>): Promise<string>
  /**
   * Asks Steam to install or update a Workshop item in the background, and returns at once.
   * `downloadFinished` reports the outcome. To wait for the item's files, use `download`.
   *
   * @throws `Refused` if Steam does not accept the item's id.
   * @throws `NoConnection` if Steam is offline.
   * @see [ISteamUGC::DownloadItem](https://partner.steamgames.com/doc/api/ISteamUGC#DownloadItem)
   */
  startDownload(itemId: IdLike, options?: WorkshopDownloadOptions): void
  /**
   * Returns the progress of a Workshop item's download, whoever started it, or `null` if it is not
   * downloading.
   *
   * @see [ISteamUGC::GetItemDownloadInfo](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemDownloadInfo)
   * @see [ISteamUGC::GetItemState](https://partner.steamgames.com/doc/api/ISteamUGC#GetItemState)
   */
  getDownloadProgress(itemId: IdLike): WorkshopDownloadProgress | null
  /**
   * Pauses or resumes all Workshop downloads, such as during a match. The pause also ends when the game
   * quits.
   *
   * @see [ISteamUGC::SuspendDownloads](https://partner.steamgames.com/doc/api/ISteamUGC#SuspendDownloads)
   */
  setDownloadsSuspended(suspended: boolean): void
  /**
   * Lets Steam remove the files of an item that was downloaded without a subscription.
   *
   * @throws `Refused` if Steam does not accept the item, such as one that is not downloaded.
   * @see [ISteamUGC::MarkDownloadedItemAsUnused](https://partner.steamgames.com/doc/api/ISteamUGC#MarkDownloadedItemAsUnused)
   */
  markUnused(itemId: IdLike): void
  /**
   * Yields every Workshop item that matches a search. It takes the options of `search` and throws its errors.
   * Each page is fetched when the loop reaches it, and `timeoutMs` is for each page.
   */
  iterateSearch(options?: WorkshopSearchOptions & CallOptions): AsyncGenerator<WorkshopItem, void>
  /** Yields every Workshop item on one of a player's lists. It takes the options of `getUserItems` and throws its errors. */
  iterateUserItems(options?: WorkshopUserItemsOptions & CallOptions): AsyncGenerator<WorkshopItem, void>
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
