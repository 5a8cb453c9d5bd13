import type {
  FriendRelationship,
  LobbyDistance,
  LobbyLeaveReason,
  LobbyType,
  PersonaState,
  ProfileItem,
} from '../../index.js'

/** Keys to set. A number becomes text, and `null` or `''` deletes a key. */
export type SimulatedEntries = Record<string, string | number | null>

export interface SimulatedProfile {
  /** A new persona name. Controls still know the player by the first one. */
  name?: string
  /** What this process's player calls them. `''` removes it. */
  nickname?: string
  /** Default: `'online'` while in a game, else `'offline'`. Going offline drops their lobbies and session tickets. */
  state?: Exclude<PersonaState, 'unknown'>
  /** What they are to this process's player. Default: `'friend'`. */
  relationship?: Exclude<FriendRelationship, 'unknown'>
  /** The game that a scripted player is in, or 0 for none. */
  appId?: number
  /** The game server that they are on, until `appId` is next set. */
  server?: { ip: string; port: number }
  /** Whether they have an avatar. Default: true. */
  avatar?: boolean
  /** A limited account cannot join lobbies. */
  limited?: boolean
  /** A ban fails their auth sessions. */
  ban?: 'none' | 'vac' | 'publisher'
}

export interface SimulatedGroup {
  owner: string
  tag?: string
  officers?: string[]
  /** Besides the owner and the officers. */
  members?: string[]
  /** Default: true. */
  public?: boolean
  official?: boolean
}

export interface SimulatedLobbyOptions {
  /** Default: `'public'`. */
  type?: LobbyType
  /** Default: 250. */
  maxMembers?: number
  /** Default: true. */
  joinable?: boolean
  /** How far a search must reach to find it. Default: `'close'`. */
  distance?: LobbyDistance
  data?: SimulatedEntries
}

export interface SimulatedLobby {
  owner: string
  type: LobbyType
  maxMembers: number
  joinable: boolean
  data: Record<string, string>
  /** The longest-standing first. */
  members: { steamId: string; data: Record<string, string> }[]
}

export interface SimulatedTicket {
  steamId: string
  appId: number
  kind: 'session' | 'webApi' | 'encrypted'
  /** The Steam id or the service that it was made for. */
  identity: string | null
  state: 'valid' | 'cancelled' | 'disconnected'
  /** What the game sealed into an encrypted ticket, as hex. */
  dataHex: string
}

export interface SocialOptions {
  /** The game's rich presence localisation: one VDF file, or several. */
  localization?: string | URL | (string | URL)[]
}

export interface SocialControls {
  /** Changes what is given of a player's profile, and tells their friends. */
  setProfile(user: string, profile: SimulatedProfile): void
  /** Puts a player in this game and sets keys of their rich presence. */
  setRichPresence(user: string, presence: SimulatedEntries): void
  /** What a friend reads under a player's name, or `null` where Steam shows nothing. Default language: `'english'`. */
  getPresenceText(user: string, language?: string): string | null
  /** The tokens that `app.localization` has for a language. */
  getLocalization(language: string): Record<string, string>
  /** Makes or refills a category of the player's friends list. */
  setFriendGroup(name: string, members: string[]): void
  /** Makes a Steam group, and gives its id. */
  addGroup(name: string, group: SimulatedGroup): string
  /** Says whom a player follows. */
  setFollowing(user: string, followed: string[]): void
  /** Says which avatar frame, backgrounds and the like a player has equipped. */
  setProfileItems(user: string, items: (Pick<ProfileItem, 'type'> & Partial<ProfileItem>)[]): void
  /** A friend writes to the player in Steam's chat. */
  sendFriendMessage(user: string, text: string): void
  /** What a player has been sent in Steam's chat, the oldest first. `steamId` is the sender. */
  getFriendMessages(user: string): { steamId: string; text: string }[]

  /** Someone invites the player to a lobby, or to the game. */
  sendInvite(user: string, invite: { lobbyId: string } | { connect: string }): void
  /** The invites that a player has not accepted, the oldest first. `steamId` is the sender. */
  getInvites(user: string): { steamId: string; lobbyId: string | null; connect: string | null }[]
  /** The player accepts the latest invite while the game runs. */
  acceptInvite(): void
  /** The player chooses "Join game" on a friend: by their `connect` key, else their lobby, else their server. */
  joinFriend(user: string): void

  /** Someone else makes a lobby. Gives its id. */
  createLobby(user: string, options?: SimulatedLobbyOptions): string
  /** Someone else enters a lobby. Throws `Refused` if Steam would not let them in. */
  joinLobby(user: string, lobbyId: string): void
  /** Takes a member out of a lobby. Default reason: `'left'`. With another, it can be the player. */
  leaveLobby(user: string, lobbyId: string, reason?: LobbyLeaveReason): void
  /** The lobby's owner sets its data. */
  setLobbyData(lobbyId: string, data: SimulatedEntries): void
  /** A member sets their own data. */
  setLobbyMemberData(user: string, lobbyId: string, data: SimulatedEntries): void
  /** A member sends a chat message. */
  sendLobbyMessage(user: string, lobbyId: string, data: string | Uint8Array): void
  /** A lobby as Steam's servers have it, or `null` if it is gone. */
  getLobby(lobbyId: string): SimulatedLobby | null

  /** A session ticket of any player, as hex. With `forUser`, only that player can use it. */
  createTicket(user: string, options?: { forUser?: string }): string
  /** The ticket's owner cancels it. */
  cancelTicket(hex: string): void
  /** What Steam's servers know of a ticket, or `null` if they never issued it. */
  getTicket(hex: string): SimulatedTicket | null
}
