import type { Lobby, LobbyMessage, Steam, SteamError } from 'steamworks-napi'
import { ask, attempt, callGame, tolerate } from './calls.js'
import { NO_ID, findValue, nameOf } from './convert.js'
import { emitter } from './emitter.js'
import { ChatEntryType } from './enums.js'
import { Inbox } from './inbox.js'
import { Result } from './result.js'
import { getClient, perClient } from './session.js'
import { SteamID } from './steam-id.js'

const TYPES = ['private', 'friendsOnly', 'public', 'invisible'] as const

/** Valve's `EChatRoomEnterResponse`. */
const ENTERED = 1
const NOT_ENTERED = 5
const REFUSALS: Partial<Record<string, number>> = {
  gone: 2,
  notAllowed: 3,
  full: 4,
  banned: 6,
  limitedAccount: 7,
  groupDisabled: 8,
  communityBan: 9,
  blockedByMember: 10,
  blockedMember: 11,
  rateLimited: 15,
}

export interface LobbyChatEntry {
  steamIDUser: string
  data: Buffer
  chatEntryType: number
}

export const lobbyInbox = perClient(() => new Inbox<LobbyMessage>())
const lastSearchOf = perClient(() => ({ found: [] as Lobby[] }))
let requestCount = 0

/** Emits the outcome of a request, unless the game has shut down. Returns a number for it, as greenworks does. */
function request<Answer>(
  work: (steam: Steam) => Promise<Answer>,
  emitAnswer: (answer: Answer) => void,
  emitFailure: (error: SteamError) => void,
): string {
  work(getClient()).then(
    (answer) => callGame(() => emitAnswer(answer)),
    (error: SteamError) => {
      tolerate(error)
      if (error.code !== 'ShutDown') callGame(() => emitFailure(error))
    },
  )
  return String(++requestCount)
}

const emitEnter = (lobbyId: string, response: number): boolean =>
  emitter.emit('lobby-enter', lobbyId, 0, false, response)

/** A lobby that the player is in, or one that the last search found. */
const findLobby = (lobbyId: string): Lobby | null =>
  ask(null, (steam) => steam.lobbies.findLastKnown(lobbyId))

const getAllData = (lobbyId: string): Record<string, string> => findLobby(lobbyId)?.data ?? {}
const askId = (call: (steam: Steam) => string | undefined): SteamID => new SteamID(ask(NO_ID, call))

export const lobbies = {
  /** Emits `lobby-created`, and then `lobby-enter` if it worked. */
  createLobby: (type: number, maxMembers: number): string =>
    request(
      async (steam) => steam.lobbies.create({ type: nameOf(TYPES, type, 'LobbyType'), maxMembers }),
      (lobbyId) => {
        emitter.emit('lobby-created', Result.OK, lobbyId)
        emitEnter(lobbyId, ENTERED)
      },
      (error) => emitter.emit('lobby-created', error.eresult ?? Result.Fail, NO_ID),
    ),

  /** Emits `lobby-enter`, whose last argument is 1 if it worked. */
  joinLobby: (lobbyId: string): string =>
    request(
      (steam) => steam.lobbies.join(lobbyId),
      (lobby) => emitEnter(lobby.lobbyId, ENTERED),
      (error) => emitEnter(lobbyId, REFUSALS[String(error.details?.reason)] ?? NOT_ENTERED),
    ),

  leaveLobby(lobbyId: string): void {
    attempt((steam) => steam.lobbies.leave(lobbyId))
  },

  /** Emits `lobby-match-list`. Then read the lobbies with `getLobbyByIndex`. */
  requestLobbyList(): string {
    const search = lastSearchOf(getClient())
    const emitFound = (found: Lobby[]) => {
      search.found = found
      emitter.emit('lobby-match-list', found.length)
    }
    return request(
      (steam) => steam.lobbies.search(),
      emitFound,
      () => emitFound([]),
    )
  },

  getLobbyByIndex: (index: number): SteamID =>
    askId((steam) => lastSearchOf(steam).found[index]?.lobbyId),
  getLobbyOwner: (lobbyId: string): SteamID => askId((steam) => steam.lobbies.getOwner(lobbyId)),
  getLobbyMemberByIndex: (lobbyId: string, index: number): SteamID =>
    askId((steam) => steam.lobbies.getMembers(lobbyId)[index]),
  getNumLobbyMembers: (lobbyId: string): number => findLobby(lobbyId)?.memberCount ?? 0,
  getLobbyMemberLimit: (lobbyId: string): number => findLobby(lobbyId)?.maxMembers ?? 0,
  getLobbyData: (lobbyId: string, key: string): string => findValue(getAllData(lobbyId), key),
  getLobbyDataCount: (lobbyId: string): number => Object.keys(getAllData(lobbyId)).length,

  getLobbyDataByIndex(lobbyId: string, index: number): { key: string; value: string } | undefined {
    const entry = Object.entries(getAllData(lobbyId))[index]
    return entry && { key: entry[0], value: entry[1] }
  },

  getLobbyMemberData: (lobbyId: string, steamId: string, key: string): string =>
    ask('', (steam) => steam.lobbies.getMemberData(lobbyId, steamId, key)),

  setLobbyMemberData(lobbyId: string, key: string, value: string): void {
    attempt((steam) => steam.lobbies.setMemberData(lobbyId, { [key]: value }))
  },

  setLobbyData: (lobbyId: string, key: string, value: string): boolean =>
    attempt((steam) => steam.lobbies.setData(lobbyId, { [key]: value })),
  deleteLobbyData: (lobbyId: string, key: string): boolean =>
    attempt((steam) => steam.lobbies.setData(lobbyId, { [key]: null })),
  setLobbyJoinable: (lobbyId: string, isJoinable: boolean): boolean =>
    attempt((steam) => steam.lobbies.setJoinable(lobbyId, isJoinable)),
  setLobbyMemberLimit: (lobbyId: string, limit: number): boolean =>
    attempt((steam) => steam.lobbies.setMaxMembers(lobbyId, limit)),
  setLobbyOwner: (lobbyId: string, steamId: string): boolean =>
    attempt((steam) => steam.lobbies.setOwner(lobbyId, steamId)),
  setLobbyType: (lobbyId: string, type: number): boolean =>
    attempt((steam) => steam.lobbies.setType(lobbyId, nameOf(TYPES, type, 'LobbyType'))),
  inviteUserToLobby: (lobbyId: string, steamId: string): boolean =>
    attempt((steam) => steam.lobbies.invite(lobbyId, steamId)),
  sendLobbyChatMsg: (lobbyId: string, data: Uint8Array): boolean =>
    attempt((steam) => steam.lobbies.sendMessage(lobbyId, data)),

  /** Returns the message that `lobby-chat-msg` has announced. */
  getLobbyChatEntry(lobbyId: string, chatId: number): LobbyChatEntry | undefined {
    const message = lobbyInbox(getClient()).find(chatId)
    if (message?.lobbyId !== lobbyId) return undefined
    return {
      steamIDUser: message.steamId,
      data: message.data,
      chatEntryType: ChatEntryType.ChatMsg,
    }
  },
}
