// Generated from the Rust doc comments by `npm run types`. Do not edit.
import type {
  ErrorCode,
  LobbyDistance,
  LobbyLeaveReason,
  LobbyType,
  MotionQuaternion,
  MotionVector,
  ProfileItemType,
  WorkshopContentDescriptor,
  WorkshopItemType,
  WorkshopVisibility,
} from '../../index.js'

/** How `failNextCall` makes a call fail: at once, with no answer, with a lost answer, or with an error code. */
export type SimulatedFailure = 'refused' | 'noAnswer' | 'ioFailure' | ErrorCode

/** Ways in which real Steam has been seen to behave only sometimes. */
export interface SimulatedQuirks {
  /**
   * Steam answers a store when its client has it, and often again when its servers have it.
   * This is the time between the two answers. `null` means that there is no second answer. Default: 1.
   */
  storeConfirmationMs?: number | null
  /**
   * If true, only the second answer says that a stat broke its rules. So `stats.store` resolves, and
   * `storeFailed` is emitted later. Default: false.
   */
  lateStoreRejections?: boolean
  /**
   * Steam's rate limit on stores. A store that comes sooner than this after the last upload succeeds, but reaches
   * the servers only when the time is over or the game ends. One report says about six minutes. Default: 0.
   */
  storeIntervalMs?: number
  /**
   * If true, Steam reports the player's removal from a lobby twice: also by `LobbyKicked_t`, which Valve calls
   * unused. Default: false.
   */
  repeatedLobbyRemovals?: boolean
  /**
   * If true, the lobby id of a `joinRequested` event differs in one bit from the id that `lobbies.join` then
   * returns. Default: false.
   */
  changingLobbyIds?: boolean
}

/** What Steam's servers know of a player, in this game. */
export interface SimulatedPlayer {
  steamId: string
  /** The name that other players see. */
  name: string
  /** True if the player is in the game and online. */
  isPlaying: boolean
  /** The names of the unlocked achievements, in alphabetical order. */
  achievements: string[]
  /** The value of each stat, as it was last stored. */
  stats: Record<string, number>
  /** The player's rich presence. It is empty unless they are playing. */
  presence: Record<string, string>
  /** The contents of each cloud file, by its name. */
  files: Record<string, Buffer>
  /** The player's score on each leaderboard where they have one. */
  scores: Record<string, number>
  /** The lobbies that the player is in. */
  lobbyIds: string[]
}

/** A stat, as it is set up in Steamworks. */
export interface SimulatedStat {
  /** The stat's type. Default: the type that `schema` has for it, or else `'integer'`. */
  type?: 'integer' | 'float' | 'averageRate'
  default?: number
  min?: number
  max?: number
  /** The most that one `set` may change the stat by. */
  maxChange?: number
  incrementOnly?: boolean
  /** The window of an average rate. Default: all time. */
  window?: number
  /** True if the stat has a global total. */
  aggregated?: boolean
  /** True if a game server sets the stat, and the game cannot. */
  serverOnly?: boolean
}

/** An achievement, as it is set up in Steamworks. */
export interface SimulatedAchievement {
  displayName?: string
  description?: string
  hidden?: boolean
  /** Whether the achievement has an icon, which is a generated pattern. Default: true. */
  icon?: boolean
  /** True if a game server unlocks the achievement, and the game cannot. */
  serverOnly?: boolean
  /** Makes the achievement unlock by itself when `stat` is stored at `max` or more. */
  progress?: { stat: string; min?: number; max: number }
}

/** A leaderboard, as it is set up in Steamworks. */
export interface SimulatedLeaderboard {
  /** The order of the scores. Default: `'descending'`. */
  sort?: 'ascending' | 'descending'
  /** How Steam shows a score. Default: `'numeric'`. */
  display?: 'numeric' | 'seconds' | 'milliseconds'
  /** True if the game cannot upload scores to the leaderboard. */
  trusted?: boolean
}

/** What Steam's servers know about a ticket. */
export interface SimulatedTicket {
  /** The Steam id of the ticket's owner. */
  steamId: string
  appId: number
  kind: 'session' | 'webApi' | 'encrypted'
  /** The Steam id, the IP address or the service that the ticket was made for. */
  identity: string | null
  state: 'valid' | 'cancelled' | 'disconnected'
  /** The data that the game put into an encrypted ticket, as hex. */
  dataHex: string
}

/** A Steam group for `addGroup`. */
export interface SimulatedGroup {
  /** The player who owns the group. */
  owner: string
  /** The group's short name. */
  tag?: string
  /** The group's officers, besides the owner. */
  officers?: string[]
  /** The group's members, besides the owner and the officers. */
  members?: string[]
  /** Whether the group is public. Default: true. */
  public?: boolean
  /** Whether it is a game's official group. Default: false. */
  official?: boolean
}

/** Keys to set. A number is stored as text. `null` or `''` deletes a key. */
export type SimulatedEntries = Record<string, string | number | null>

/** The settings of a lobby for `createLobby`. */
export interface SimulatedLobbyOptions {
  /** Who can find and join the lobby. Default: `'public'`. */
  type?: LobbyType
  /** The most members that the lobby can have. Default: 250. */
  maxMembers?: number
  /** Whether players can join the lobby. Default: true. */
  joinable?: boolean
  /** How far a search must reach to find the lobby. Default: `'close'`. */
  distance?: LobbyDistance
  /** The lobby's data. */
  data?: SimulatedEntries
}

/** A lobby as Steam's servers have it. */
export interface SimulatedLobby {
  /** The owner's Steam id. */
  owner: string
  type: LobbyType
  maxMembers: number
  joinable: boolean
  data: Record<string, string>
  /** The lobby's members, in the order in which they joined. */
  members: { steamId: string; data: Record<string, string> }[]
}

/** A party beacon as Steam's servers have it. */
export interface SimulatedBeacon {
  ownerId: string
  openSlots: number
  /** The Steam ids of the players who are on their way. A reservation runs out after a minute. */
  reserved: string[]
  /** The Steam ids of the players whose reservations the host has completed. */
  arrived: string[]
}

/** Changes to a player's profile. A field that is left out stays as it is. */
export interface SimulatedProfile {
  /** A new persona name. Controls still know the player by their original name. */
  name?: string
  /** The nickname that this simulator's player has given them. `''` removes the nickname. */
  nickname?: string
  /**
   * The player's status. Default: `'online'` while they are in a game, otherwise `'offline'`. A
   * player who goes offline leaves their lobbies, and their session tickets stop working.
   */
  state?:
    | 'offline'
    | 'online'
    | 'busy'
    | 'away'
    | 'snooze'
    | 'lookingToTrade'
    | 'lookingToPlay'
    | 'invisible'
  /** What they are to this simulator's player. Default: `'friend'`. */
  relationship?:
    'none' | 'blocked' | 'requestReceived' | 'friend' | 'requestSent' | 'ignored' | 'ignoredFriend'
  /** The game that a scripted player is in, or 0 for none. */
  appId?: number
  /** The game server that the player is on. Setting `appId` again clears it. */
  server?: { ip: string; port: number }
  /** Whether the player has an avatar. Default: true. */
  avatar?: boolean
  /** Whether the account is limited. A limited account cannot join lobbies. */
  limited?: boolean
  /** The player's ban. Auth sessions with a banned player fail. */
  ban?: 'none' | 'vac' | 'publisher'
  /**
   * Whether the profile is private. The Web API then refuses to give the player's friends, stats
   * and achievements.
   */
  private?: boolean
  /** The name in the address of the player's profile, as in `steamcommunity.com/id/<name>`. */
  vanityName?: string
}

/** The quality of the simulated network, for `setNetwork`. */
export interface NetworkConditions {
  /** How long a packet takes one way. Default: 0. */
  latencyMs?: number
  /** The most extra delay that each packet can get, on top of `latencyMs`. Default: 0. */
  jitterMs?: number
  /**
   * The share of packets that are lost, from 0 to 100. A lost unreliable message never arrives,
   * and a reliable one arrives late. Default: 0.
   */
  lossPercent?: number
}

export interface ScriptedServerPlayer {
  name: Uint8Array | string
  /** Default: 0. */
  score?: number
  /** How long they have been on the server. Default: 0. */
  secondsPlayed?: number
}

/** A game server with no process behind it. Its texts may be any bytes. */
export interface ScriptedServer {
  /** Where players connect, as `ip:port`. Default: an address of its own in 198.18.0.0/15, with port 27015. */
  address?: string
  /** Default: the port of `address`. */
  queryPort?: number
  /** Default: none. */
  spectatorPort?: number
  /** Default: the simulated game. */
  appId?: number
  name?: Uint8Array | string
  map?: Uint8Array | string
  /** The game's or the mod's directory. */
  directory?: Uint8Array | string
  description?: Uint8Array | string
  /** Default: `'1.0.0.0'`. */
  version?: string
  tags?: (Uint8Array | string)[]
  /** Like `tags`, but only filters see it. */
  gameData?: (Uint8Array | string)[]
  /** The people on the server. Default: none. */
  players?: ScriptedServerPlayer[]
  /** Default: 0. */
  bots?: number
  /** Default: 16. */
  maxPlayers?: number
  /** An object, or a list of `[key, value]` for keys that are bytes. */
  rules?: Record<string, Uint8Array | string> | [Uint8Array | string, Uint8Array | string][]
  /** Default: false. */
  hasPassword?: boolean
  /** Whether VAC protects it. Default: false. */
  secure?: boolean
  /** Default: true. */
  dedicated?: boolean
  /** Whether it runs on Linux. Default: true. */
  linux?: boolean
  /** True puts it on the local network instead of the internet. Default: false. */
  lan?: boolean
  /** False leaves it listed, but it answers no query. Default: true. */
  answers?: boolean
  /** Default: 20. */
  pingMs?: number
}

/** A game server that is advertised. Bytes that are not UTF-8 come as U+FFFD. */
export interface SimulatedServer {
  steamId: string
  appId: number
  /** Where players connect, as `ip:port`. */
  address: string
  queryPort: number
  name: string
  map: string
  tags: string[]
  /** Includes the bots. */
  players: number
  maxPlayers: number
  bots: number
  /** True if `addServer` made it up. */
  scripted: boolean
}

/** A screenshot in the player's library. */
export interface SimulatedScreenshot {
  /** The image's file. It is `null` for one that Steam took, since the simulator cannot see the game. */
  path: string | null
  vrPath: string | null
  location: string | null
  /** The players who are tagged. */
  steamIds: string[]
  /** The Workshop items that are tagged. */
  workshopItemIds: string[]
}

/** The fields of a Workshop item, for `addWorkshopItems` and `updateWorkshopItem`. */
export interface SimulatedWorkshopItem {
  /** The id of a new item, such as the one that it has on real Steam. Default: the next free one. */
  itemId?: string
  /** The app that uses the item. Default: the simulated app. */
  consumerAppId?: number
  /** The app that made the item. Default: the simulated app. */
  creatorAppId?: number
  /** The kind of item. Default: `'community'`. */
  type?: Exclude<WorkshopItemType, 'unknown'>
  title?: string
  description?: string
  tags?: string[]
  keyValues?: Record<string, string>
  metadata?: string
  /** Who can see the item. Default: `'public'`. */
  visibility?: Exclude<WorkshopVisibility, 'unknown'>
  acceptedForGame?: boolean
  /** The ids of the items that this one contains or depends on. */
  children?: string[]
  /** The item's content, by paths such as `'maps/arena.json'`. */
  files?: Record<string, Uint8Array | string>
}

/** One definition in Valve's item schema, such as `{ itemdefid: 100, type: 'item', name: 'Hat' }`. */
export type SimulatedItemDef = Record<string, string | number | boolean>

/** An action set or a layer of the manifest, with the names of its actions by kind. */
export interface SimulatedActionSet {
  name: string
  isLayer: boolean
  /** For a layer, the set that it lies on, if the manifest names one. */
  parent: string | null
  buttons: string[]
  triggers: string[]
  sticks: string[]
  mice: string[]
}

/** The effect that the game has put on a trigger of a DualSense controller. */
export interface SimulatedTriggerEffect {
  mode: 'off' | 'feedback' | 'weapon' | 'vibration' | 'multiFeedback' | 'slope' | 'multiVibration'
  /** The mode's numbers, in the order of Sony's struct. */
  parameters: number[]
}

/** A series of haptic pulses on one trackpad. */
export interface SimulatedHapticPulse {
  onMicroseconds: number
  offMicroseconds: number
  count: number
}

/** What the game has made a controller do. A controller ignores what it has no parts for. */
export interface SimulatedControllerOutput {
  /** The speed of each motor, from 0 to 65,535. */
  rumble: { left: number; right: number; leftTrigger: number; rightTrigger: number }
  led: { red: number; green: number; blue: number } | null
  leftTriggerEffect: SimulatedTriggerEffect | null
  rightTriggerEffect: SimulatedTriggerEffect | null
  lastHaptic: { side: 'left' | 'right' | 'both'; intensity: number; gainDb: number } | null
  lastLeftPulse: SimulatedHapticPulse | null
  lastRightPulse: SimulatedHapticPulse | null
}

/** The standing of the player's account. Every field is false or 0 at first. */
export interface SimulatedAccount {
  twoFactorEnabled?: boolean
  phoneVerified?: boolean
  /** True if the phone number identifies one person. */
  phoneIdentifying?: boolean
  phoneNeedsVerification?: boolean
  behindNat?: boolean
  badgeLevel?: number
  foilBadge?: boolean
  marketBanned?: boolean
  voiceRestricted?: boolean
}

/** The terms on which the player has the game. */
export interface SimulatedOwnership {
  /** The user who lends the game through Family Sharing, or `null` for nobody. */
  borrowedFrom?: string | null
  freeWeekend?: boolean
  lowViolence?: boolean
  vacBanned?: boolean
  /** When the player bought all that they own, in the form of `Date.now()`. Default: when the simulator began. */
  purchasedAtMs?: number
}

/** Parental controls. At first there are none. */
export interface SimulatedParentalSettings {
  /** Whether a parent has set the controls up. */
  enabled?: boolean
  /** True while a parent has lifted them. */
  lifted?: boolean
  /** The parts of Steam that they block. */
  features?: (
    | 'store'
    | 'community'
    | 'profile'
    | 'friends'
    | 'news'
    | 'trading'
    | 'settings'
    | 'console'
    | 'browser'
    | 'parentalSetup'
    | 'library'
    | 'siteLicense'
    | 'desktop'
  )[]
  /** The games that they block. */
  appIds?: number[]
}

/** A DLC of the simulated game. */
export interface SimulatedDlc {
  appId: number
  name: string
  /** The size of the DLC's download. Default: 1 MiB. */
  bytes?: number
  /** True if the DLC is not on the store. */
  hidden?: boolean
  /** True if owning the DLC does not install it, so the game has to. */
  optional?: boolean
}

/** How the simulated game is installed. */
export interface SimulatedInstall {
  /** The build id of the default branch. Default: none, as for a game that Steam did not install. */
  buildId?: number
  /** The game's folder. Default: the working directory. */
  folder?: string | URL
  /** The ids of the installed depots. */
  depots?: number[]
  /** The game's beta branches. */
  branches?: { name: string; description?: string; buildId: number; private?: boolean }[]
  /** The files of the depots, by path. */
  files?: Record<
    string,
    {
      size: number
      /** The file's SHA-1, as 40 hexadecimal digits. */
      sha1: string
      /** Leave it out for a file that is not signed. */
      signatureValid?: boolean
    }
  >
  /** The folders of other installed apps, by app id. */
  otherApps?: Record<number, string>
}

/** The text dialog or the floating keyboard, with the options that the game opened it with. */
export type SimulatedTextInput =
  | {
      kind: 'dialog'
      description: string
      text: string
      maxLength: number
      multiline: boolean
      password: boolean
    }
  | {
      kind: 'keyboard'
      mode: 'singleLine' | 'multiline' | 'email' | 'numeric'
      x: number
      y: number
      width: number
      height: number
    }

/** The device that the game runs on. At first it is a desktop on mains power in the `'US'`, with Steam in `'english'`. */
export interface SimulatedDevice {
  steamDeck?: boolean
  bigPicture?: boolean
  vr?: boolean
  steamChina?: boolean
  /** The battery's charge, or `null` for mains power. */
  batteryPercent?: number | null
  country?: string
  uiLanguage?: string
  appIdleSeconds?: number
  computerIdleSeconds?: number
}

/** What the overlay shows. A `dialog` is Valve's name for one, such as `'Friends'` or `'steamid'`. */
export type SimulatedOverlayPage =
  | { page: 'dialog'; dialog: string }
  | { page: 'user'; dialog: string; steamId: string }
  | { page: 'web'; url: string; modal: boolean }
  | { page: 'store'; appId: number; addToCart: boolean }
  | { page: 'lobbyInvite'; lobbyId: string }
  | { page: 'gameInvite'; connect: string }
  | { page: 'remotePlayInvite'; lobbyId: string | null }
  | { page: 'remotePlayPanel' }
  | { page: 'bindingPanel'; controllerId: string }
  | { page: 'timelineEvent'; eventId: string }
  | { page: 'timelinePhase'; phaseId: string }

/** All that the game has put on the timeline. */
export interface SimulatedTimeline {
  tooltip: { text: string; offsetSeconds: number } | null
  gameMode: 'playing' | 'staging' | 'menus' | 'loadingScreen' | null
  events: {
    id: string
    title: string
    description: string
    icon: string
    priority: number
    clip: 'none' | 'standard' | 'featured'
    offsetSeconds: number
    /** `null` for a moment, and for a range that is still open. */
    durationSeconds: number | null
    open: boolean
  }[]
  phases: {
    id: string | null
    tags: { name: string; group: string; icon: string; priority: number }[]
    attributes: Record<string, { value: string; priority: number }>
    open: boolean
  }[]
}

/** One use of the mouse or the keyboard by a Remote Play guest. */
export type SimulatedRemoteInput =
  | { type: 'mouseMove'; x?: number; y?: number; deltaX?: number; deltaY?: number }
  | { type: 'mouseDown'; button: 'left' | 'right' | 'middle' | 'x1' | 'x2' }
  | { type: 'mouseUp'; button: 'left' | 'right' | 'middle' | 'x1' | 'x2' }
  | { type: 'wheel'; direction: 'up' | 'down' | 'left' | 'right'; amount: number }
  | {
      type: 'keyDown'
      scancode: number
      character?: string
      modifiers?: ('shift' | 'control' | 'alt' | 'meta' | 'numLock' | 'capsLock')[]
    }
  | {
      type: 'keyUp'
      scancode: number
      character?: string
      modifiers?: ('shift' | 'control' | 'alt' | 'meta' | 'numLock' | 'capsLock')[]
    }

/** The mouse cursor of a Remote Play session. Each field is `null` until the game sets it. */
export interface SimulatedRemoteCursor {
  visible: boolean | null
  position: { x: number; y: number } | null
  image: { width: number; height: number; hotX: number; hotY: number } | null
}

/** Changes to a player's wallet. A field that is left out stays as it is. */
export interface SimulatedBuyer {
  /** Default: `'US'`. */
  country?: string
  /** Only for a player in the US. Default: `'WA'`. */
  usState?: string
  /** Default: `'USD'`, or for this process's player what `setCurrency` has set. */
  currency?: string
  /** A `'locked'` player cannot start a purchase. Default: `'active'`. */
  status?: 'active' | 'trusted' | 'locked'
}

/** A turn notification, as a player sees it. */
export interface SimulatedNotification {
  sessionId: string
  state: 'ready' | 'done'
  title: string
  message: string | null
}

/** A purchase that the overlay asks the player to approve. */
export interface SimulatedPurchasePrompt {
  orderId: string
  sandbox: boolean
  currency: string
  items: { description: string; quantity: number; amount: number }[]
}

/** The Steam client and its players: the simulator's controls. */
export interface ClientControls {
  /**
   * Sets how long Steam takes over each call that blocks, such as a cloud write on a slow disk. Default: 0.
   * Calls that are blocked at this moment return at once.
   * @example
   * ```js
   * sim.setBlockingTime(800)
   * const saved = steam.cloud.write('save.json', '{}') // The game's frames go on meanwhile.
   * await saved
   * ```
   */
  setBlockingTime(milliseconds: number): void
  /** Returns the functions of Valve's that `setBlockingTime` is holding up now, such as `'FileWrite'`. */
  listBlockedCalls(): string[]
  /**
   * Makes the next asynchronous call into Steam fail. Steam does not carry the call out.
   *
   * Some error codes are this package's own, and Steam cannot send them. For those, Steam does the nearest thing:
   *
   * | `failure` | What Steam does | The call rejects with |
   * |---|---|---|
   * | One of Steam's results, such as `'Busy'` | Answers with that result | That code |
   * | `'refused'`, `'Refused'` | Refuses at once | `Refused` |
   * | `'noAnswer'` | Never answers | `Timeout`, or `Aborted` if the call's `signal` fires first |
   * | `'ioFailure'`, `'IoFailure'` | Loses the answer | `IoFailure` |
   * | `'NotFound'` | Says that the thing does not exist | `NotFound` where the method looks up a leaderboard, and usually `FileNotFound` elsewhere |
   * | `'Unknown'` | Answers with a result that this version does not know | `Unknown` |
   * | `'SteamNotRunning'` | Dies, as with `killSteam` | `SteamNotRunning` |
   * | `'ShutDown'` | Quits, as with `quitSteam`, and never answers | `ShutDown`, when the game calls `shutdown` |
   * | `'InvalidArgument'` | Answers with `InvalidParam` | `InvalidParam` |
   * | `'Aborted'` | Answers with `Cancelled` | `Cancelled` |
   * | `'SteamOutdated'`, `'VersionMismatch'` | Answers with `InvalidProtocolVer` | `InvalidProtocolVer` |
   * | `'InitFailed'`, `'LibraryNotFound'`, `'Internal'` | Answers with `Fail` | `Fail` |
   *
   * Steam gives no reason for a failed cloud write, so there each failure is `Refused`.
   * Where Steam's answer has no room for a result, as in a lobby search, a result becomes `IoFailure`.
   * Where Steam answers with a callback, as for stats and items, `'ioFailure'` is Steam's own result `IOFailure`.
   * @example
   * ```js
   * sim.failNextCall('Busy', { only: 'CreateLobby' })
   * await steam.lobbies.create({ maxMembers: 4 }) // Rejects with `Busy`.
   * ```
   */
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
   * Makes Steam behave in ways that it does only sometimes. Fields that are left out stay as they are.
   * @example
   * ```js
   * sim.setQuirks({ storeIntervalMs: 6 * 60_000, changingLobbyIds: true })
   * ```
   */
  setQuirks(changes: SimulatedQuirks): void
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
   * Moves Steam's clock forward for this player. Rate limits, time stamps and daily history follow that clock.
   * @example
   * ```js
   * sim.advanceTime(24 * 60 * 60 * 1000) // One day later.
   * ```
   */
  advanceTime(milliseconds: number): void
  /** The player quits Steam, and Steam asks the game to end. */
  quitSteam(): void
  /** Ends the simulated Steam client with no warning, as a crash would. The game gets `lost` about 2 seconds later. */
  killSteam(options?: {
    /** Valve's library reports the broken connection, so the game learns of it at once. Default: false. */
    breaksPipe?: boolean
  }): void
  /** Starts Steam again after `killSteam`. Throws `InvalidState` until the game has called `shutdown`. */
  startSteam(): void
  /** Returns how often each of Valve's functions was called, by names such as `'ISteamUserStats::StoreStats'`. */
  getCallCounts(): Partial<Record<string, number>>
  /** Returns how many handles Steam has given out and not got back, by kind. The object is empty when nothing is open. */
  getOpenHandles(): Partial<Record<string, number>>
  /** Gives a player an app or a DLC, or takes it away. Everyone owns the simulated game at first. */
  setLicense(user: string, appId: number, owned: boolean): void
  /**
   * Returns what Steam's servers know of a player: what a game has not stored yet is missing.
   * Without `user`, it is this simulator's own player. Throws `NotFound` if the world has no such player.
   * @example
   * ```js
   * await steam.achievements.unlock('ACH_WIN_ONE_GAME')
   * console.log(sim.getPlayer().achievements) // ['ACH_WIN_ONE_GAME']
   * ```
   */
  getPlayer(user?: string): SimulatedPlayer
  /**
   * Adds a player to the world, or changes an existing one. Returns their Steam id.
   * @example
   * ```js
   * const bob = sim.addUser('bob', { level: 12 })
   * console.log(steam.friends.list().some((friend) => friend.steamId === bob)) // true
   * ```
   */
  addUser(
    name: string,
    options?: {
      /** The player's Steam level. */
      level?: number
      /**
       * Whether they are a friend of this simulator's player. Players are friends unless this is
       * false.
       */
      friend?: boolean
    },
  ): string
}

/** Stats and achievements: the simulator's controls. */
export interface StatControls {
  /** Sets how many people are playing the game. The count includes the player, so it is at least 1. Default: 1. */
  setPlayerCount(count: number): void
  /** Writes a player's stats on Steam's servers. The stats' rules, such as `max`, do not apply. */
  setStats(user: string, stats: Record<string, number>): void
  /**
   * Unlocks or locks a player's achievements on Steam's servers.
   * @example
   * ```js
   * sim.setAchievements('bob', { ACH_WIN_ONE_GAME: true })
   * ```
   */
  setAchievements(user: string, achievements: Record<string, boolean>): void
}

/** Leaderboards: the simulator's controls. */
export interface LeaderboardControls {
  /**
   * Puts scores on a leaderboard. They replace any scores that those players have there.
   * @example
   * ```js
   * sim.setScores('Feet Traveled', [{ user: 'bob', score: 1200 }])
   * ```
   */
  setScores(
    leaderboard: string,
    scores: { user: string; score: number; details?: number[] }[],
  ): void
}

/** Steam Cloud: the simulator's controls. */
export interface CloudControls {
  /** The player turns Steam Cloud on or off for their whole account. */
  setCloudEnabled(enabled: boolean): void
  /**
   * The game resumes from a suspend, and its cloud files have changed on another computer. `null` deletes a file.
   * @example
   * ```js
   * sim.changeCloudFiles({ 'save.json': '{"level":3}', 'old.json': null })
   * ```
   */
  changeCloudFiles(files: Record<string, Uint8Array | string | null>): void
}

/** Friends, lobbies and tickets: the simulator's controls. */
export interface SocialControls {
  /** Returns the key that `decryptAppTicket` needs for the simulator's encrypted app tickets, as hex. */
  getAppTicketKey(): string
  /** Creates a session ticket for any player, and returns it as hex. */
  createTicket(
    user: string,
    options?: {
      /** The only player who can use the ticket. Default: anyone can. */
      forUser?: string
    },
  ): string
  /** Cancels a ticket, as its owner would. */
  cancelTicket(hex: string): void
  /** Returns what Steam's servers know about a ticket, or `null` if they never issued it. */
  getTicket(hex: string): SimulatedTicket | null
  /** A friend sends the player a message in Steam's chat. Throws `Refused` if `user` is not a friend. */
  sendFriendMessage(user: string, text: string): void
  /** Returns the messages that a player has received in Steam's chat, oldest first. */
  getFriendMessages(user: string): {
    /** The sender's Steam id. */
    steamId: string
    text: string
  }[]
  /** Replaces the list of people whom a player follows. */
  setFollowing(user: string, followed: string[]): void
  /** Creates a category in the player's friends list, or replaces the members of an existing one. */
  setFriendGroup(name: string, members: string[]): void
  /** Creates a Steam group, and returns its id. */
  addGroup(name: string, group: SimulatedGroup): string
  /**
   * Another player invites the player to a lobby, or to the game with a connect string.
   * @example
   * ```js
   * sim.sendInvite('bob', { lobbyId: sim.createLobby('bob') })
   * sim.acceptInvite()
   * ```
   */
  sendInvite(user: string, invite: { lobbyId: string } | { connect: string }): void
  /**
   * The player chooses "Join game" on a friend. Steam uses the friend's `connect` key if there is
   * one, otherwise their lobby, otherwise their server.
   */
  joinFriend(user: string): void
  /**
   * Returns the rich presence text that a friend reads under a player's name, or `null` if Steam
   * shows none. The default language is `'english'`.
   */
  getPresenceText(user: string, language?: string): string | null
  /** Returns the tokens that `app.localization` has for a language. */
  getLocalization(language: string): Record<string, string>
  /**
   * Puts a player in this game, and sets keys of their rich presence.
   * @example
   * ```js
   * sim.setRichPresence('bob', { status: 'In the caves', connect: '+join 42' })
   * ```
   */
  setRichPresence(user: string, presence: SimulatedEntries): void
  /**
   * Replaces the items that a player has equipped on their profile, such as an avatar frame or a
   * background.
   */
  setProfileItems(
    user: string,
    items: {
      type: ProfileItemType
      title?: string | null
      description?: string | null
      /** The game that the item comes from. Default: the simulated app. */
      appId?: number
      smallImageUrl?: string | null
      largeImageUrl?: string | null
      webmUrl?: string | null
      mp4Url?: string | null
    }[],
  ): void
  /** Returns the invites that a player has not accepted, oldest first. */
  getInvites(user: string): {
    /** The sender's Steam id. */
    steamId: string
    lobbyId: string | null
    connect: string | null
  }[]
  /** The player accepts their latest invite. Throws `InvalidState` if the game is not running. */
  acceptInvite(): void
  /**
   * Another player creates a lobby. Returns the lobby's id.
   * @example
   * ```js
   * const lobbyId = sim.createLobby('bob', { maxMembers: 4, data: { map: 'caves' } })
   * await steam.lobbies.join(lobbyId)
   * ```
   */
  createLobby(user: string, options?: SimulatedLobbyOptions): string
  /**
   * Another player joins a lobby. Throws `Refused` if Steam would not let them in.
   * @example
   * ```js
   * const lobbyId = await steam.lobbies.create({ maxMembers: 4 })
   * sim.joinLobby('bob', lobbyId)
   * ```
   */
  joinLobby(user: string, lobbyId: string): void
  /**
   * Removes a member from a lobby. The default reason is `'left'`. With any other reason, the member
   * can also be this simulator's player.
   */
  leaveLobby(user: string, lobbyId: string, reason?: LobbyLeaveReason): void
  /** Sets keys of a lobby's data, as its owner would. */
  setLobbyData(lobbyId: string, data: SimulatedEntries): void
  /** A member of a lobby sets keys of their own member data. */
  setLobbyMemberData(user: string, lobbyId: string, data: SimulatedEntries): void
  /** A member of a lobby sends a chat message to it. */
  sendLobbyMessage(user: string, lobbyId: string, data: Uint8Array | string): void
  /** Returns a lobby as Steam's servers have it, or `null` if the lobby no longer exists. */
  getLobby(lobbyId: string): SimulatedLobby | null
  /**
   * Creates a Steam chat group, in which its members can show party beacons. Returns its `locationId`.
   * @example
   * ```js
   * const locationId = sim.addChatGroup('Raiders', { members: ['alice', 'bob'] })
   * sim.createBeacon('bob', { locationId, openSlots: 3, connect: 'room=7' })
   * ```
   */
  addChatGroup(
    name: string,
    group: {
      /** The players in the group. */
      members: string[]
      /** The group's icon, for every size. Default: none. */
      iconUrl?: string
    },
  ): string
  /**
   * Another player shows a party beacon. Returns its id. Throws `InvalidState` if they have one already, or are not in
   * the chat group.
   */
  createBeacon(
    user: string,
    beacon: {
      locationId: string | bigint
      openSlots: number
      connect: string
      /** Default: `''`. */
      metadata?: string
    },
  ): string
  /**
   * Another player follows a party beacon, so Steam reserves a place for them. Returns the connect string that their
   * game gets. Throws `NotFound` if they cannot see the beacon, or if its party is full.
   */
  followBeacon(user: string, beaconId: string | bigint): string
  /** Returns a party beacon, or `null` if it is gone. */
  findBeacon(beaconId: string | bigint): SimulatedBeacon | null
  /**
   * Changes the given fields of a player's profile, and tells their friends.
   * @example
   * ```js
   * sim.setProfile('bob', { state: 'away', nickname: 'Bobby' })
   * ```
   */
  setProfile(user: string, profile: SimulatedProfile): void
}

/** Networking: the simulator's controls. */
export interface NetworkingControls {
  /**
   * Sets the delay and the loss of the packets that this player sends. The `seed` option of
   * `simulate` decides which packets are affected.
   * @example
   * ```js
   * sim.setNetwork({ latencyMs: 80, jitterMs: 20, lossPercent: 5 })
   * ```
   */
  setNetwork(conditions: NetworkConditions): void
  /**
   * Blocks all packets to and from a player, or lets them through again. Blocked connections time
   * out by the simulator's clock.
   */
  setPartitioned(user: string, partitioned: boolean): void
}

/** Game servers: the simulator's controls. */
export interface ServerControls {
  /** Steam asks every game server of the app that is logged on to restart, as after an update of the game. */
  requestServerRestart(): void
  /**
   * Loses the next answers of game servers on their way to the player's server browser, as a busy network does.
   * @example
   * ```js
   * sim.addServer({ name: 'Ring one' })
   * sim.loseServerAnswers(1)
   * await steam.servers.list({ retry: true }) // It still finds the server.
   * ```
   */
  loseServerAnswers(count: number): void
  /** The player adds a server to their favorites in Steam's own server browser. */
  addFavoriteServer(server: {
    /** Where players connect, as `ip:port`. */
    address: string
    /** Default: the port of `address`. */
    queryPort?: number
    /** Default: the simulated game. */
    appId?: number
  }): void
  /**
   * Makes up a game server for the server browser to find. No process is behind it, so nobody can connect to it.
   * @example
   * ```js
   * sim.addServer({ name: 'Ring one', map: 'ring', tags: ['coop'], players: [{ name: 'bob' }] })
   * ```
   */
  addServer(server?: ScriptedServer): SimulatedServer
  /** Removes a server that `addServer` made up. */
  removeServer(steamId: string | bigint): void
  /** Returns the game servers that are advertised, both running and made up. */
  listServers(): SimulatedServer[]
  /** Creates a lasting account for a game server, as the Web API would. Give its token to `server.logOn`. */
  createServerAccount(): { steamId: string; token: string }
}

/** The Workshop and screenshots: the simulator's controls. */
export interface WorkshopControls {
  /** The player presses Steam's screenshot key. */
  pressScreenshotKey(): void
  /** Returns the player's screenshots of this game, oldest first. */
  getScreenshots(): SimulatedScreenshot[]
  /**
   * A player publishes Workshop items. Returns the items' ids.
   * @example
   * ```js
   * const [itemId] = sim.addWorkshopItems('bob', [
   *   { title: 'Arena', tags: ['map'], files: { 'maps/arena.json': '{}' } },
   * ])
   * await steam.workshop.subscribe(itemId)
   * ```
   */
  addWorkshopItems(user: string, items: SimulatedWorkshopItem[]): string[]
  /**
   * The owner of a Workshop item updates it. If `files` is given, installed copies then need an
   * update.
   */
  updateWorkshopItem(itemId: string, changes: SimulatedWorkshopItem): void
  /**
   * A player subscribes to a Workshop item, marks it as a favorite or votes on it, as on the item's
   * web page.
   */
  setWorkshopMarks(
    user: string,
    itemId: string,
    marks: { subscribed?: boolean; favorite?: boolean; vote?: 'up' | 'down' | 'none' },
  ): void
  /** Sets whether a player has accepted the Workshop's legal agreement. At first, every player has. */
  setWorkshopAgreement(user: string, accepted: boolean): void
  /** The player accepts or declines the app's own Workshop EULA. */
  answerWorkshopEula(accepted: boolean): void
  /** Sets the content descriptors that `workshop.getContentPreferences` returns. */
  setWorkshopContentPreferences(descriptors: Exclude<WorkshopContentDescriptor, 'unknown'>[]): void
  /**
   * Sets how long each Workshop upload and download takes, so that you can try a progress bar.
   * Default: 0.
   */
  setWorkshopTransferTime(milliseconds: number): void
}

/** Inventory: the simulator's controls. */
export interface InventoryControls {
  /**
   * Gives items to a player, as your server would, and returns the ids of the stacks. As on Steam,
   * the game is not told.
   * @example
   * ```js
   * const [itemId] = sim.giveItems(sim.steamId, [{ definitionId: 100, quantity: 3 }])
   * sim.takeItem(sim.steamId, itemId)
   * ```
   */
  giveItems(
    user: string,
    items: {
      definitionId: number
      /** How many to give. Default: 1. */
      quantity?: number
    }[],
  ): string[]
  /** Takes a whole stack of items away from a player, as a trade would. */
  takeItem(user: string, itemId: string): void
  /**
   * Unpacks a definition `draws` times, and returns the totals by definition and tags. Nobody gets
   * the items.
   */
  drawItems(
    definitionId: number,
    draws: number,
  ): { definitionId: number; tags: string[]; quantity: number }[]
  /** Returns warnings about `app.itemDefs`, such as an id that no loaded file defines. */
  getItemDefWarnings(): string[]
  /**
   * Returns the reason for each inventory call that was refused, oldest first. Real Steam gives no
   * reasons.
   */
  getInventoryRefusals(): string[]
  /** Sets how long a player has played an app. The playtime also grows while the game runs. */
  setPlaytime(
    user: string,
    minutes: number,
    options?: {
      /** The app that was played. Default: the simulated app. */
      appId?: number
    },
  ): void
  /**
   * Turns throttling on or off. While it is on, Steam answers a request for all items with its
   * previous answer, as it does when a game asks too often.
   */
  throttleInventory(throttled: boolean): void
  /** The player pays or declines in the checkout that `startPurchase` opened. */
  answerCheckout(orderId: string, authorized: boolean): void
  /** Sets the player's currency, which is `'USD'` at first. */
  setCurrency(
    currency: string,
    options?: {
      /**
       * How much of the currency one US dollar buys. It converts the prices that are not given in
       * that currency. Default: 1.
       */
      perDollar?: number
    },
  ): void
}

/** Controllers: the simulator's controls. */
export interface InputControls {
  /**
   * Holds down the button of a digital action. The game sees it at its next poll, if the action's set or layer is active.
   * @example
   * ```js
   * const pad = sim.connectController({ type: 'ps5' })
   * sim.pressAction(pad, 'jump')
   * ```
   */
  pressAction(id: string, action: string): void
  /** Lets go of the button of a digital action. */
  releaseAction(id: string, action: string): void
  /** Holds a stick or a trigger at a position, or moves a mouse action by that distance. */
  moveAction(id: string, action: string, position: { x?: number; y?: number }): void
  /** Returns the action manifest as the simulator has read it. */
  getActionManifest(): {
    sets: SimulatedActionSet[]
    controllerTypes: string[]
    /** The texts, by language and then by token. */
    localization: Record<string, Record<string, string>>
  }
  /** Plugs in a controller, and returns its id. The game sees it at its next poll. */
  connectController(options?: {
    /** The kind of controller. Default: `'xboxOne'`. */
    type?:
      | 'steamController'
      | 'steamDeck'
      | 'xbox360'
      | 'xboxOne'
      | 'ps3'
      | 'ps4'
      | 'ps5'
      | 'switchPro'
      | 'joyConPair'
      | 'joyCon'
      | 'mobileTouch'
      | 'generic'
    /** The id of a controller that was disconnected, to plug that one in again. */
    id?: string
    /** The Remote Play session that the controller belongs to. */
    remotePlaySessionId?: number
  }): string
  /** Unplugs a controller. */
  disconnectController(id: string): void
  /** Sets what a controller's motion sensors report. A field that is left out is that of a controller lying still. */
  setMotion(
    id: string,
    motion: {
      rotation?: MotionQuaternion
      acceleration?: MotionVector
      angularVelocity?: MotionVector
    },
  ): void
  /** Makes a controller emulate the XInput gamepad in a slot from 0 to 3. `null` ends the emulation. */
  setGamepadIndex(id: string, index: number | null): void
  /** Returns what the game has made a controller do: its rumble, light, trigger effects and haptics. */
  getControllerOutput(id: string): SimulatedControllerOutput
  /** The player binds an action to parts of a controller. `origins` are Valve's names, such as `'PS5_Triangle'`. */
  bindAction(id: string, action: string, origins: string[]): void
}

/** The game and the player's account: the simulator's controls. */
export interface AppControls {
  /** Changes the standing of the player's account. Fields that are left out stay as they are. */
  setAccount(changes: SimulatedAccount): void
  /** Puts the player under Steam China's playtime limits. `null` lifts the limits. */
  setPlaytimeLimit(limit: { secondsToday: number; secondsRemaining: number } | null): void
  /** Returns the state that the game last gave `user.setDurationControlState`, or `null` if it gave none. */
  getDurationControlState(): 'offline' | 'online' | 'onlineHighPriority' | null
  /**
   * The player speaks into the microphone. The sound is lost unless the game is recording.
   * @param samples Mono 16-bit samples at 24,000 Hz.
   */
  speak(samples: Int16Array | Uint8Array): void
  /** The player buys a DLC of `app.dlc`. Steam downloads it, unless it is optional. */
  buyDlc(appId: number): void
  /** Holds a DLC's download at a number of bytes, even if it has not begun yet. `null` lets the download finish. */
  setDlcDownload(appId: number, bytesDownloaded: number | null): void
  /** Returns what the game has told Steam about its files and its DLC. */
  getInstallState(): {
    /** Which files the game has asked Steam to verify. */
    verification: 'all' | 'missing' | null
    /** The DLC that the game says is being played. */
    activeDlc: number | null
  }
  /** The player follows a `steam://run` link to the game. Called before `init`, it sets how the game was started. */
  setLaunchParameters(parameters: { commandLine?: string; query?: Record<string, string> }): void
  /** The player chooses a language for the game. Throws `NotFound` unless it is one of `app.languages`. */
  setGameLanguage(language: string): void
  /** Changes the terms on which the player has the game. Fields that are left out stay as they are. */
  setOwnership(changes: SimulatedOwnership): void
  /** Makes the game a timed trial. `null` makes it the full game. */
  setTimedTrial(trial: { secondsAllowed: number; secondsPlayed: number } | null): void
  /**
   * A parent changes the given parental controls, and the game is told.
   * @example
   * ```js
   * sim.setParentalSettings({ enabled: true, features: ['store'] })
   * ```
   */
  setParentalSettings(changes: SimulatedParentalSettings): void
  /** The player approves or declines a purchase that the game's server began with `InitTxn`. */
  answerMicrotransaction(orderId: string | bigint, authorized: boolean): void
}

/** The device: the simulator's controls. */
export interface DeviceControls {
  /** Makes the device a Steam Deck in Game Mode with a full battery. Returns the id of its one built-in controller. */
  useSteamDeck(): string
  /** Sets the words that the player wants Steam to mask in chat and in names. */
  setFilteredWords(words: string[]): void
  /** Returns the text dialog or the floating keyboard that is open, or `null` if neither is. */
  getTextInput(): SimulatedTextInput | null
  /** The player types into the text dialog and confirms. Text beyond the dialog's `maxLength` is cut off. */
  submitText(text: string): void
  /** The player closes the text dialog or the floating keyboard. */
  cancelTextInput(): void
  /** Changes the device that the game runs on. Fields that are left out stay as they are. */
  setDevice(changes: SimulatedDevice): void
  /** Steam warns the game that the battery is low. */
  warnOfLowBattery(minutesLeft: number): void
  /** The device wakes from a suspend, and Steam tells the game. */
  resumeFromSuspend(): void
  /** Returns what the game last gave `utils.setLauncherMode`. */
  isInLauncherMode(): boolean
}

/** The overlay and the timeline: the simulator's controls. */
export interface OverlayControls {
  /** The player allows the overlay or turns it off. Default: allowed. */
  setOverlayEnabled(enabled: boolean): void
  /** The player opens or closes the overlay. */
  setOverlayActive(active: boolean): void
  /** The player follows a link on the web page that the overlay shows. */
  navigateOverlay(url: string): void
  /** Returns what the overlay shows, and where its notifications appear. */
  getOverlay(): {
    /** The open page, or `null` while the overlay is closed. */
    showing: SimulatedOverlayPage | null
    /** Where Steam's notifications appear: a corner, and the distance from it in pixels. */
    notifications: {
      corner: 'topLeft' | 'topRight' | 'bottomLeft' | 'bottomRight'
      x: number
      y: number
    }
  }
  /** Returns all that the game has put on the timeline. */
  getTimeline(): SimulatedTimeline
  /** The player turns game recording on or off. Events and phases that begin while it is on have a recording. Default: off. */
  setGameRecording(enabled: boolean): void
}

/** Remote Play: the simulator's controls. */
export interface RemotePlayControls {
  /** Someone who has joined through Remote Play Together uses their mouse or keyboard. The input is lost unless direct input is on. */
  sendRemoteInput(sessionId: number, input: SimulatedRemoteInput): void
  /** A device begins to stream the game. Returns the session's id. */
  startRemoteSession(options?: {
    /** Whose device it is. Default: a guest's, who has no Steam account. */
    user?: string
    deviceName?: string
    /** Default: `'computer'`. */
    formFactor?: 'phone' | 'tablet' | 'computer' | 'tv' | 'vrHeadset'
    resolution?: { width: number; height: number }
  }): number
  /** A device stops streaming the game. */
  endRemoteSession(sessionId: number): void
  /** Returns whom the game has invited to Remote Play Together, and the cursors that it has set. */
  getRemotePlay(): {
    /** The Steam ids of the friends whom the game has invited. */
    invited: string[]
    /** Each session's cursor, by session id. */
    cursors: Record<number, SimulatedRemoteCursor>
  }
}

/** The Web API: the simulator's controls. */
export interface WebApiControls {
  /**
   * Sets how long the Web API repeats its last list of leaderboards, so that a new board is missing from it. Valve
   * does that for about a minute. Default: 0.
   */
  setLeaderboardListCache(milliseconds: number): void
  /**
   * Confirms the build that the Web API has asked to set live on the default branch, as a developer does in Steam's
   * mobile app. The game has that build from its next start.
   */
  confirmLiveBuild(): void
  /** Sets what the Web API says about a player's wallet. */
  setBuyer(user: string, buyer: SimulatedBuyer): void
  /**
   * Sets whether a player lets the game send them notifications. Without this call, the player
   * agrees as soon as your server asks.
   */
  setNotificationsAllowed(user: string, allowed: boolean): void
  /**
   * Returns the turn notifications that a player sees, with their texts from `app.localization`. The
   * default language is English.
   */
  getNotifications(user: string, language?: string): SimulatedNotification[]
  /**
   * The player clicks the notification of a session. If you call this before `init`, the click is
   * what started the game.
   */
  openNotification(sessionId: string | bigint): void
  /**
   * Returns the purchases that the overlay is asking the player to approve. Answer one with
   * `answerMicrotransaction`.
   */
  getPurchasePrompts(): SimulatedPurchasePrompt[]
  /**
   * The player's bank or Valve takes back the money of a paid order. The game's server finds that in
   * `purchases.readReport`.
   * @example
   * ```js
   * sim.reversePurchase('1234', 'chargedBack')
   * ```
   */
  reversePurchase(
    orderId: string | bigint,
    status: 'chargedBack' | 'refunded' | 'refundedSuspectedFraud' | 'refundedFriendlyFraud',
  ): void
  /** Valve refunds one item of a paid order. The order is then partly refunded, until no paid item is left. */
  refundPurchaseItem(orderId: string | bigint, itemId: number): void
  /** A player cancels their subscription in the settings of their Steam account. */
  cancelSubscription(user: string): void
  /** Adds a player to the Web API's list of deleted accounts. The rest of the world keeps the player. */
  reportAccountDeleted(user: string): void
}

/** Stats and achievements: the options of `simulate({ app })`. */
export interface StatOptions {
  /**
   * The path of the game's stats and achievements: Steam's `UserGameStatsSchema_<app id>.bin`, which has
   * their types and rules, or JSON such as a saved reply of the Web API's `GetSchemaForGame`.
   */
  schema?: string | URL
  /** Stats by API name. An entry adds a stat, or adds to what `schema` says about one. */
  stats?: Record<string, SimulatedStat>
  /** Achievements by API name. An entry adds an achievement, or adds to what `schema` says about one. */
  achievements?: Record<string, SimulatedAchievement>
}

/** Leaderboards: the options of `simulate({ app })`. */
export interface LeaderboardOptions {
  /** The leaderboards that exist from the start, by name. */
  leaderboards?: Record<string, SimulatedLeaderboard>
}

/** Steam Cloud: the options of `simulate({ app })`. */
export interface CloudOptions {
  /** Each player's quota in Steam Cloud. Default: 1 GiB and 1,000 files. */
  cloud?: { quotaBytes?: number; quotaFiles?: number }
}

/** Friends, lobbies and tickets: the options of `simulate({ app })`. */
export interface SocialOptions {
  /** The key with which encrypted app tickets are sealed, as 64 hex digits. Default: the one that `getAppTicketKey` returns. */
  appTicketKey?: string
  /** The game's localisation for rich presence: one VDF file, or several. */
  localization?: string | URL | (string | URL)[]
}

/** Game servers: the options of `simulate({ app })`. */
export interface ServerOptions {
  /**
   * The oldest version of game server that Steam lists, such as `'1.0.2.0'`. An older one is asked to restart.
   * Default: any version will do.
   */
  serverVersion?: string
  /**
   * Whether game servers run at an address that Steamworks lists as official. If not, Steam refuses to store the
   * stats and achievements that they set. Default: true.
   */
  officialServers?: boolean
}

/** The Workshop and screenshots: the options of `simulate({ app })`. */
export interface WorkshopOptions {
  /** The Workshop's settings for the whole app. */
  workshop?: {
    /** Gives the app a Workshop EULA of its own, with this version number. */
    eulaVersion?: number
  }
}

/** Inventory: the options of `simulate({ app })`. */
export interface InventoryOptions {
  /**
   * The item schema: the JSON file that you upload to Steamworks, or a list of such files and of
   * single definitions.
   */
  itemDefs?: string | URL | (string | URL | SimulatedItemDef)[]
  /** The Inventory Service's settings for the whole app. */
  inventory?: {
    /**
     * The minutes of play between drops, for a generator that sets no interval of its own.
     * Default: 0.
     */
    dropInterval?: number
    /**
     * The length in minutes of the window in which a player can get `dropMaxPerWindow` drops.
     * Default: 0, for no window.
     */
    dropWindow?: number
    /** The most drops that a player can get in one `dropWindow`. Default: 1. */
    dropMaxPerWindow?: number
    /** The dynamic properties that the game itself may set. Default: none. */
    writableProperties?: string[]
    /** The users who may call `generateItems`. Default: everyone. */
    publishers?: string[]
  }
}

/** Controllers: the options of `simulate({ app })`. */
export interface InputOptions {
  /** The path of the action manifest that is set in Steamworks, for a game that gives `input.init` none. */
  actionManifest?: string | URL
}

/** The game and the player's account: the options of `simulate({ app })`. */
export interface AppOptions {
  /** The game's languages. The player begins with the first. Default: `['english']`. */
  languages?: string[]
  /** The game's DLC. The player owns none until `buyDlc` or `setLicense` is called. */
  dlc?: SimulatedDlc[]
  /** How the game is installed on this computer. */
  install?: SimulatedInstall
}

/** Remote Play: the options of `simulate({ app })`. */
export interface RemotePlayOptions {
  /** Whether the game is set up for Remote Play Together. Default: true. */
  remotePlayTogether?: boolean
}

/** The game, as it is set up in Steamworks. */
export interface SimulatedApp
  extends
    StatOptions,
    LeaderboardOptions,
    CloudOptions,
    SocialOptions,
    ServerOptions,
    WorkshopOptions,
    InventoryOptions,
    InputOptions,
    AppOptions,
    RemotePlayOptions {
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
    ServerControls,
    WorkshopControls,
    InventoryControls,
    InputControls,
    AppControls,
    DeviceControls,
    OverlayControls,
    RemotePlayControls,
    WebApiControls {}
