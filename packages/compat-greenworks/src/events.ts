// Turns the main package's events into those of greenworks.
import type { FriendChanges, LobbyMemberLeft, Steam } from 'steamworks-napi'
import { NO_ID, toMask } from './convert.js'
import { emitter, whenHeard } from './emitter.js'
import { ChatEntryType, ChatMemberStateChange, PersonaChange } from './enums.js'
import { lobbyInbox } from './lobbies.js'
import { P2P_ERRORS } from './p2p.js'
import { resultOf } from './result.js'
import { SteamID } from './steam-id.js'

const LEAVE_REASONS = {
  left: ChatMemberStateChange.Left,
  disconnected: ChatMemberStateChange.Disconnected,
  kicked: ChatMemberStateChange.Kicked,
  banned: ChatMemberStateChange.Banned,
}

const toPersonaChange = (changed: FriendChanges): number =>
  toMask([
    [changed.name, PersonaChange.Name],
    [changed.state, PersonaChange.Status],
    [changed.game, PersonaChange.GamePlayed],
    [changed.avatar, PersonaChange.Avatar],
    [changed.relationship, PersonaChange.RelationshipChanged],
    [changed.nickname, PersonaChange.NickName],
    [changed.level, PersonaChange.SteamLevel],
  ])

function forwardClient(steam: Steam): void {
  const { appId, apps, overlay, user, utils } = steam
  steam.on('connected', () => emitter.emit('steam-servers-connected'))
  steam.on('disconnected', () => emitter.emit('steam-servers-disconnected'))
  steam.on('connectFailed', ({ reason }) =>
    emitter.emit('steam-server-connect-failure', resultOf(reason)),
  )
  steam.on('quitting', () => emitter.emit('steam-shutdown'))
  overlay.on('activated', ({ active }) => emitter.emit('game-overlay-activated', active))
  apps.on('dlcInstalled', (dlc) => emitter.emit('dlc-installed', dlc.appId))
  apps.on('launchParametersChanged', () => emitter.emit('new-url-launch-parameters'))
  utils.on('keyboardClosed', () => emitter.emit('floating-gamepad-text-input-dismissed'))
  user.on('purchaseAnswered', ({ orderId, authorized }) =>
    emitter.emit('micro-txn-authorization-response', appId, orderId, authorized),
  )
}

function forwardPlayers({ friends, networking: { p2p } }: Steam): void {
  friends.on('changed', ({ steamId, changed }) =>
    emitter.emit('persona-state-change', new SteamID(steamId), toPersonaChange(changed)),
  )
  p2p.on('sessionRequested', ({ steamId }) => emitter.emit('p2p-session-request', steamId))
  p2p.on('sessionFailed', ({ steamId, error }) =>
    emitter.emit('p2p-session-connect-fail', steamId, P2P_ERRORS[error]),
  )
}

function forwardLobbies(steam: Steam): void {
  const { lobbies } = steam
  const playerId = steam.user.getSteamId()
  const emitLeft = ({ lobbyId, steamId, reason }: LobbyMemberLeft) =>
    emitter.emit('lobby-chat-update', lobbyId, steamId, steamId, LEAVE_REASONS[reason])

  lobbies.on('memberLeft', emitLeft)
  lobbies.on('removed', (removal) => emitLeft({ ...removal, steamId: playerId }))
  lobbies.on('memberJoined', ({ lobbyId, steamId }) =>
    emitter.emit('lobby-chat-update', lobbyId, steamId, steamId, ChatMemberStateChange.Entered),
  )
  lobbies.on('dataChanged', ({ lobbyId, steamId }) =>
    emitter.emit('lobby-data-update', lobbyId, steamId ?? lobbyId, true),
  )
  lobbies.on('invited', ({ steamId, lobbyId, appId }) =>
    emitter.emit('lobby-invite', steamId, lobbyId, String(appId)),
  )
  whenHeard('lobby-chat-msg', () =>
    lobbies.on('message', (message) => {
      const { lobbyId, steamId } = message
      const chatId = lobbyInbox(steam).add(message)
      emitter.emit('lobby-chat-msg', lobbyId, steamId, ChatEntryType.ChatMsg, chatId)
    }),
  )
}

/** The main package keeps these until it has a listener, so ours must not come before the game's. */
function forwardJoinRequests({ friends, lobbies }: Steam): void {
  whenHeard('lobby-join-requested', () =>
    lobbies.on('joinRequested', ({ lobbyId, steamId }) =>
      emitter.emit('lobby-join-requested', lobbyId, steamId ?? NO_ID),
    ),
  )
  whenHeard('rich-presence-join-requested', () =>
    friends.on('joinRequested', ({ steamId, connect }) =>
      emitter.emit('rich-presence-join-requested', steamId ?? NO_ID, connect),
    ),
  )
}

export function forwardEvents(steam: Steam): void {
  forwardClient(steam)
  forwardPlayers(steam)
  forwardLobbies(steam)
  forwardJoinRequests(steam)
}
