import type { FriendMessage } from 'steamworks-napi'
import { LOADING, requestAvatar } from './avatars.js'
import { ask, attempt, tolerate } from './calls.js'
import { NO_ID, findValue, splitAddress } from './convert.js'
import { emitter } from './emitter.js'
import { ChatEntryType, FriendFlags } from './enums.js'
import { Inbox } from './inbox.js'
import { getClient, perClient } from './session.js'
import { SteamID } from './steam-id.js'

const FLAGS = [
  ['friend', FriendFlags.Immediate],
  ['blocked', FriendFlags.Blocked],
  ['requestReceived', FriendFlags.FriendshipRequested],
  ['requestSent', FriendFlags.RequestingFriendship],
  ['ignored', FriendFlags.Ignored],
  ['ignoredFriend', FriendFlags.IgnoredFriend],
] as const

/** Valve's `FriendGameInfo_t`. */
export interface FriendGameInfo {
  m_gameID: string
  m_unGameIP: number
  m_usGamePort: number
  /** Always 0. */
  m_usQueryPort: number
  m_steamIDLobby: string
}

const inboxOf = perClient(() => new Inbox<FriendMessage>())

function forwardMessage(message: FriendMessage): void {
  const messageId = inboxOf(getClient()).add(message)
  emitter.emit('game-connected-friend-chat-message', new SteamID(message.steamId), messageId)
}

/** Lists the players who match any of the `FriendFlags`. */
function getFriends(flags: number): SteamID[] {
  const relationship = FLAGS.filter(([, flag]) => flags & flag).map(([name]) => name)
  const players = ask([], (steam) => steam.friends.list({ relationship }))
  return players.map(({ steamId }) => new SteamID(steamId))
}

export const friends = {
  getFriends,
  getFriendCount: (flags: number): number => getFriends(flags).length,
  getFriendPersonaName: (steamId: string): string =>
    ask('', (steam) => steam.friends.get(steamId).name),

  /** Returns true if something has to be fetched. `persona-state-change` is then emitted. */
  requestUserInformation(steamId: string, isNameOnly: boolean): boolean {
    return ask(false, (steam) => {
      const lacksName = steam.friends.get(steamId).name === null
      if (lacksName) steam.friends.getName(steamId).catch(tolerate)
      if (isNameOnly) return lacksName
      const handles = [requestAvatar(steamId, 'small'), requestAvatar(steamId, 'medium')]
      return lacksName || handles.includes(LOADING)
    })
  },

  /** Returns `undefined` unless the friend is in a game. */
  getFriendGamePlayed(steamId: string): FriendGameInfo | undefined {
    const game = ask(undefined, (steam) => steam.friends.get(steamId).game)
    if (!game) return undefined
    const { ip, port } = splitAddress(game.server)
    return {
      m_gameID: String(game.appId),
      m_unGameIP: ip,
      m_usGamePort: port,
      m_usQueryPort: 0,
      m_steamIDLobby: game.lobbyId ?? NO_ID,
    }
  },

  setPlayedWith(steamId: string): void {
    attempt((steam) => steam.friends.setPlayedWith(steamId))
  },

  /** `''` or `null` removes the key. */
  setRichPresence: (key: string, value: string | null): boolean =>
    attempt((steam) => steam.friends.setRichPresence({ [key]: value })),

  clearRichPresence(): void {
    attempt((steam) => steam.friends.clearRichPresence())
  },

  getFriendRichPresence(steamId: string, key: string): string {
    const presence = ask({}, (steam) => steam.friends.getRichPresence(steamId))
    return findValue(presence, key)
  },

  /** Turns the event `game-connected-friend-chat-message` on or off. */
  setListenForFriendsMessage: (isListening: boolean): boolean =>
    attempt((steam) => {
      steam.friends.off('message', forwardMessage)
      if (isListening) steam.friends.on('message', forwardMessage)
    }),

  /** Returns the whole message, whatever the third argument says. */
  getFriendMessage(
    steamId: string,
    messageId: number,
    _maxSize?: number,
  ): { message: string; chatEntryType: number } {
    const message = inboxOf(getClient()).find(messageId)
    if (message?.steamId !== steamId) return { message: '', chatEntryType: ChatEntryType.Invalid }
    return { message: message.text, chatEntryType: ChatEntryType.ChatMsg }
  },

  replyToFriendMessage: (steamId: string, text: string): boolean =>
    attempt((steam) => steam.friends.sendMessage(steamId, text)),
}
