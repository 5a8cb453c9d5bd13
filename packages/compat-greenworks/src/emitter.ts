import { EventEmitter } from 'node:events'
import type { SteamID } from './steam-id.js'

/** The events of greenworks, with their arguments. */
export interface Events {
  'game-overlay-activated': [isActive: boolean]
  'steam-servers-connected': []
  'steam-servers-disconnected': []
  'steam-server-connect-failure': [result: number]
  'steam-shutdown': []
  'persona-state-change': [user: SteamID, personaChange: number]
  'avatar-image-loaded': [user: SteamID, handle: number, width: number, height: number]
  'game-connected-friend-chat-message': [user: SteamID, messageId: number]
  'dlc-installed': [appId: number]
  'micro-txn-authorization-response': [appId: number, orderId: string, authorized: boolean]
  'rich-presence-join-requested': [friendId: string, connect: string]
  'new-url-launch-parameters': []
  'floating-gamepad-text-input-dismissed': []
  'lobby-created': [result: number, lobbyId: string]
  'lobby-enter': [lobbyId: string, permissions: number, isLocked: boolean, response: number]
  'lobby-data-update': [lobbyId: string, memberOrLobbyId: string, success: boolean]
  'lobby-invite': [userId: string, lobbyId: string, gameId: string]
  'lobby-join-requested': [lobbyId: string, friendId: string]
  'lobby-match-list': [count: number]
  'lobby-chat-update': [lobbyId: string, userId: string, changedById: string, change: number]
  'lobby-chat-msg': [lobbyId: string, userId: string, chatEntryType: number, chatId: number]
  'p2p-session-request': [userId: string]
  'p2p-session-connect-fail': [userId: string, error: number]
}

/** What `whenHeard` has yet to begin. A newer client takes the place of one that has ended. */
const waiting = new Map<string | symbol, () => void>()

function beginWaiting(event: string | symbol): void {
  const begin = waiting.get(event)
  waiting.delete(event)
  begin?.()
}

/** Watches for new listeners, even after a game has cleared all listeners between its scenes. */
class WatchingEmitter extends EventEmitter {
  constructor() {
    super()
    this.on('newListener', beginWaiting)
  }

  // Node tells "all events" from "one event" by the number of arguments.
  override removeAllListeners(...event: [name?: string | symbol]): this {
    super.removeAllListeners(...event)
    if (!this.listeners('newListener').includes(beginWaiting)) this.on('newListener', beginWaiting)
    return this
  }
}

export const emitter = new WatchingEmitter() as EventEmitter<Events>

/** Calls `begin` once, as soon as the event has a listener. */
export function whenHeard(event: keyof Events, begin: () => void): void {
  if (emitter.listenerCount(event) > 0) begin()
  else waiting.set(event, begin)
}
