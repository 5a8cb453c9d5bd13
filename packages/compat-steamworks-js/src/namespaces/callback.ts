import type { EventEmitter } from 'node:events'
import type { EventsOf, FriendChange, LobbyLeaveReason, Steam } from 'steamworks-napi'
import { type CallbackReturns, ChatMemberStateChange } from '../callbacks.js'
import { orElse, steam } from '../session.js'
import { NOBODY, nameOf, toMask } from '../values.js'

export enum SteamCallback {
  PersonaStateChange,
  SteamServersConnected,
  SteamServersDisconnected,
  SteamServerConnectFailure,
  LobbyDataUpdate,
  LobbyChatUpdate,
  P2PSessionRequest,
  P2PSessionConnectFail,
  GameLobbyJoinRequested,
  MicroTxnAuthorizationResponse,
}

type Stop = () => void
type Source<Payload> = (client: Steam, deliver: (payload: Payload) => void) => Stop[]

export class Handle {
  readonly #stops: Stop[]

  /** @internal */
  constructor(stops: Stop[]) {
    this.#stops = stops
  }

  /** Stops calling the handler. */
  disconnect(): void {
    for (const stop of this.#stops.splice(0)) stop()
  }
}

type PayloadOf<Arguments> = Arguments extends [infer Payload] ? Payload : undefined

function listen<Manager, Event extends keyof EventsOf<Manager> & string>(
  manager: Manager,
  event: Event,
  listener: (payload: PayloadOf<EventsOf<Manager>[Event]>) => void,
): Stop {
  const emitter = manager as EventEmitter
  // steamworks.js takes any number of handlers without a warning.
  emitter.setMaxListeners(0)
  emitter.on(event, listener)
  return () => void emitter.off(event, listener)
}

/** Valve's `EPersonaChange`. */
const PERSONA_BITS = {
  name: 0x1,
  state: 0x2,
  cameOnline: 0x4,
  wentOffline: 0x8,
  game: 0x10,
  avatar: 0x40,
  relationship: 0x200,
  nickname: 0x1000,
  level: 0x2000,
}

const personaChanges: Source<CallbackReturns[SteamCallback.PersonaStateChange]> = (
  { friends },
  deliver,
) => {
  // Our event says only that the state has changed, so coming and going are told from the state before.
  const present = orElse([], () => friends.list()).filter(({ state }) => state !== 'offline')
  const online = new Set(present.map(({ steamId }) => steamId))
  function report({ steamId, changed }: FriendChange): void {
    const wasOnline = online.has(steamId)
    const isOnline = changed.state
      ? orElse(false, () => friends.get(steamId).state !== 'offline')
      : wasOnline
    if (isOnline) online.add(steamId)
    else online.delete(steamId)
    const moves = { cameOnline: isOnline && !wasOnline, wentOffline: wasOnline && !isOnline }
    const bits = toMask(PERSONA_BITS, { ...changed, ...moves })
    deliver({ steam_id: BigInt(steamId), flags: { bits } })
  }
  return [listen(friends, 'changed', report)]
}

const DEPARTURES: Record<LobbyLeaveReason, ChatMemberStateChange> = {
  left: ChatMemberStateChange.Left,
  disconnected: ChatMemberStateChange.Disconnected,
  kicked: ChatMemberStateChange.Kicked,
  banned: ChatMemberStateChange.Banned,
}

const memberChanges: Source<CallbackReturns[SteamCallback.LobbyChatUpdate]> = (
  { lobbies, user },
  deliver,
) => {
  const playerId = orElse(NOBODY, () => user.getSteamId())
  const report = (lobbyId: string, steamId: string, change: ChatMemberStateChange): void =>
    deliver({
      lobby: BigInt(lobbyId),
      user_changed: BigInt(steamId),
      making_change: BigInt(steamId),
      member_state_change: change,
    })
  return [
    listen(lobbies, 'memberJoined', ({ lobbyId, steamId }) =>
      report(lobbyId, steamId, ChatMemberStateChange.Entered),
    ),
    listen(lobbies, 'memberLeft', ({ lobbyId, steamId, reason }) =>
      report(lobbyId, steamId, DEPARTURES[reason]),
    ),
    listen(lobbies, 'removed', ({ lobbyId, reason }) =>
      report(lobbyId, playerId, DEPARTURES[reason]),
    ),
  ]
}

/** Our event also reports the lobby that the game was started for. These games read that from their arguments. */
function isLaunchRequest(lobbyId: string, steamId: string | null): boolean {
  const flag = process.argv.indexOf('+connect_lobby')
  return steamId === null && flag >= 0 && process.argv[flag + 1] === lobbyId
}

/** Valve's `EP2PSessionError`. */
const P2P_ERRORS = { unknown: 0, noRightsToApp: 2, timeout: 4 }

function toOrderId(orderId: string): number | bigint {
  return BigInt(orderId) <= 0xffffffffn ? Number(orderId) : BigInt(orderId)
}

const SOURCES: { [Callback in SteamCallback]: Source<CallbackReturns[Callback]> } = {
  [SteamCallback.PersonaStateChange]: personaChanges,
  [SteamCallback.SteamServersConnected]: (client, deliver) => [
    listen(client, 'connected', () => deliver(null as never)),
  ],
  [SteamCallback.SteamServersDisconnected]: (client, deliver) => [
    listen(client, 'disconnected', ({ reason }) => deliver({ reason })),
  ],
  [SteamCallback.SteamServerConnectFailure]: (client, deliver) => [
    listen(client, 'connectFailed', ({ reason, retrying }) =>
      deliver({ reason, still_retrying: retrying }),
    ),
  ],
  [SteamCallback.LobbyDataUpdate]: ({ lobbies }, deliver) => [
    // Only a lookup can fail, and steamworks.js makes none.
    listen(lobbies, 'dataChanged', ({ lobbyId, steamId }) =>
      deliver({ lobby: BigInt(lobbyId), member: BigInt(steamId ?? lobbyId), success: true }),
    ),
  ],
  [SteamCallback.LobbyChatUpdate]: memberChanges,
  [SteamCallback.P2PSessionRequest]: ({ networking }, deliver) => [
    listen(networking.p2p, 'sessionRequested', ({ steamId }) =>
      deliver({ remote: BigInt(steamId) }),
    ),
  ],
  [SteamCallback.P2PSessionConnectFail]: ({ networking }, deliver) => [
    listen(networking.p2p, 'sessionFailed', ({ steamId, error }) =>
      deliver({ remote: BigInt(steamId), error: P2P_ERRORS[error] }),
    ),
  ],
  [SteamCallback.GameLobbyJoinRequested]: ({ lobbies }, deliver) => [
    listen(lobbies, 'joinRequested', ({ lobbyId, steamId }) => {
      if (isLaunchRequest(lobbyId, steamId)) return
      deliver({ lobby_steam_id: BigInt(lobbyId), friend_steam_id: BigInt(steamId ?? NOBODY) })
    }),
  ],
  [SteamCallback.MicroTxnAuthorizationResponse]: ({ user, appId }, deliver) => [
    listen(user, 'purchaseAnswered', ({ orderId, authorized }) =>
      deliver({ app_id: appId, order_id: toOrderId(orderId), authorized }),
    ),
  ],
}

/** What a handler throws is still an uncaught exception, but the other handlers get their callback. */
function isolate<Payload>(handler: (payload: Payload) => void): (payload: Payload) => void {
  return (payload) => {
    try {
      handler(payload)
    } catch (error) {
      queueMicrotask(() => {
        throw error
      })
    }
  }
}

/** Calls `handler` for each callback of one kind, until the handle is disconnected. */
export function register<Callback extends keyof CallbackReturns>(
  steamCallback: Callback,
  handler: (value: CallbackReturns[Callback]) => void,
): Handle {
  const source = nameOf(Object.values(SOURCES), steamCallback) as Source<CallbackReturns[Callback]>
  return new Handle(source(steam(), isolate(handler)))
}
