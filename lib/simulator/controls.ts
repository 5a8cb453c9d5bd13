// Generated from the Rust doc comments by `npm run types`. Do not edit.
import type {
  ErrorCode,
  LobbyDistance,
  LobbyLeaveReason,
  LobbyType,
  ProfileItemType,
  WorkshopContentDescriptor,
  WorkshopItemType,
  WorkshopVisibility,
} from '../../index.js'

/** How a call fails: at once, never answered, with a lost answer, or with one of Steam's results, such as `'Busy'`. */
export type SimulatedFailure = 'refused' | 'noAnswer' | 'ioFailure' | ErrorCode

/** What Steam's servers know about a ticket. */
export interface SimulatedTicket {
  /** The Steam id of the ticket's owner. */
  steamId: string
  appId: number
  kind: 'session' | 'webApi' | 'encrypted'
  /** The Steam id or the service that the ticket was made for. */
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

/** Changes to a player's profile. A field that is left out stays as it is. */
export interface SimulatedProfile {
  /** A new persona name. Controls still know the player by their original name. */
  name?: string
  /** The nickname that this process's player has given them. `''` removes the nickname. */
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
  /** What they are to this process's player. Default: `'friend'`. */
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

/** The fields of a Workshop item, for `addWorkshopItems` and `updateWorkshopItem`. */
export interface SimulatedWorkshopItem {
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
       * Whether they are a friend of this process's player. Players are friends unless this is
       * false.
       */
      friend?: boolean
    },
  ): string
}

/** Stats and achievements: the simulator's controls. */
export interface StatControls {}

/** Leaderboards: the simulator's controls. */
export interface LeaderboardControls {}

/** Steam Cloud: the simulator's controls. */
export interface CloudControls {}

/** Friends, lobbies and tickets: the simulator's controls. */
export interface SocialControls {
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
   * can also be this process's player.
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
   * Sets the delay and the loss of the packets that this process sends. The `seed` option of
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

/** The Workshop and screenshots: the simulator's controls. */
export interface WorkshopControls {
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
export interface InputControls {}

/** The game and the player's account: the simulator's controls. */
export interface AppControls {
  /** The player approves or declines a purchase that the game's server began with `InitTxn`. */
  answerMicrotransaction(orderId: string | bigint, authorized: boolean): void
}

/** The device: the simulator's controls. */
export interface DeviceControls {}

/** The overlay and the timeline: the simulator's controls. */
export interface OverlayControls {}

/** Remote Play: the simulator's controls. */
export interface RemotePlayControls {}

/** The Web API: the simulator's controls. */
export interface WebApiControls {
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
}

/** Friends, lobbies and tickets: the options of `simulate({ app })`. */
export interface SocialOptions {
  /** The game's localisation for rich presence: one VDF file, or several. */
  localization?: string | URL | (string | URL)[]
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

/** The game, as it is set up in Steamworks. */
export interface SimulatedApp extends SocialOptions, WorkshopOptions, InventoryOptions {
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
