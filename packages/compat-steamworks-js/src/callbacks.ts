// What `steamworks.js/callbacks` declares: the payload of each callback.
import type { SteamCallback } from './namespaces/callback.js'

/** The values are the names, since those are what arrives. */
export enum ChatMemberStateChange {
  Entered = 'Entered',
  Left = 'Left',
  Disconnected = 'Disconnected',
  Kicked = 'Kicked',
  Banned = 'Banned',
}

/**
 * A name, such as `'NoConnection'`. steamworks.js declares a number here and delivers the name,
 * so code that was written for either has to compile.
 */
// oxlint-disable-next-line typescript/no-explicit-any
type Name = any

export interface CallbackReturns {
  [SteamCallback.PersonaStateChange]: {
    steam_id: bigint
    /** Bits of Valve's `EPersonaChange`. */
    flags: { bits: number }
  }
  /** It is `null` at run time. */
  [SteamCallback.SteamServersConnected]: {}
  [SteamCallback.SteamServersDisconnected]: { reason: Name }
  [SteamCallback.SteamServerConnectFailure]: { reason: Name; still_retrying: boolean }
  [SteamCallback.LobbyDataUpdate]: {
    lobby: bigint
    /** The lobby's id, if the lobby's own data has changed. */
    member: bigint
    success: boolean
  }
  [SteamCallback.LobbyChatUpdate]: {
    lobby: bigint
    user_changed: bigint
    making_change: bigint
    /** One of `ChatMemberStateChange`. */
    member_state_change: Name
  }
  [SteamCallback.P2PSessionRequest]: { remote: bigint }
  [SteamCallback.P2PSessionConnectFail]: {
    remote: bigint
    /** Valve's `EP2PSessionError`: 4 is a timeout. */
    error: number
  }
  [SteamCallback.GameLobbyJoinRequested]: { lobby_steam_id: bigint; friend_steam_id: bigint }
  [SteamCallback.MicroTxnAuthorizationResponse]: {
    app_id: number
    /** A number while it fits in 32 bits. */
    order_id: number | bigint
    authorized: boolean
  }
}
