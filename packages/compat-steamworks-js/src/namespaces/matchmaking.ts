import type { Lobby as LobbyInfo } from 'steamworks-napi'
import { attempt, orElse, steam } from '../session.js'
import { NOBODY, type PlayerSteamId, nameOf, toPlayerId } from '../values.js'

export enum LobbyType {
  Private,
  FriendsOnly,
  Public,
  Invisible,
}
const LOBBY_TYPES = ['private', 'friendsOnly', 'public', 'invisible'] as const

/** A lobby that the player is not in reads as the last search found it. */
export class Lobby {
  id: bigint

  /** @internal */
  constructor(lobbyId: string) {
    this.id = BigInt(lobbyId)
  }

  #find(): LobbyInfo | null {
    return orElse(null, ({ lobbies }) => lobbies.findLastKnown(this.id))
  }

  join(): Promise<Lobby> {
    return joinLobby(this.id)
  }

  leave(): void {
    attempt(({ lobbies }) => lobbies.leave(this.id))
  }

  openInviteDialog(): void {
    attempt(({ overlay }) => overlay.openLobbyInvite(this.id))
  }

  getMemberCount(): bigint {
    return BigInt(this.#find()?.memberCount ?? 0)
  }

  getMemberLimit(): bigint | null {
    const limit = this.#find()?.maxMembers
    return limit ? BigInt(limit) : null
  }

  /** Steam names the members only to a member. For anyone else, each id is 0. */
  getMembers(): PlayerSteamId[] {
    const members = orElse(null, ({ lobbies }) => lobbies.getMembers(this.id))
    return (members ?? Array<string>(Number(this.getMemberCount())).fill(NOBODY)).map(toPlayerId)
  }

  /** Steam names the owner only to a member. For anyone else, the id is 0. */
  getOwner(): PlayerSteamId {
    return toPlayerId(orElse(NOBODY, ({ lobbies }) => lobbies.getOwner(this.id)))
  }

  /** Returns false unless the player owns the lobby. */
  setJoinable(joinable: boolean): boolean {
    return attempt(({ lobbies }) => lobbies.setJoinable(this.id, joinable))
  }

  /** One value, or `null` if it is not set. As in Steam, the key's case does not count. */
  getData(key: string): string | null {
    const entries = Object.entries(this.getFullData())
    return entries.find(([known]) => known.toLowerCase() === key.toLowerCase())?.[1] ?? null
  }

  /** Returns false unless the player owns the lobby. */
  setData(key: string, value: string): boolean {
    return this.mergeFullData({ [key]: value })
  }

  /** Returns false if the key was not set, or the player does not own the lobby. */
  deleteData(key: string): boolean {
    return this.getData(key) !== null && this.setData(key, '')
  }

  getFullData(): Record<string, string> {
    return this.#find()?.data ?? {}
  }

  /** Sets these keys and keeps the others. Returns whether all were set. */
  mergeFullData(data: Record<string, string>): boolean {
    return attempt(({ lobbies }) => lobbies.setData(this.id, data))
  }
}

export async function createLobby(lobbyType: LobbyType, maxMembers: number): Promise<Lobby> {
  const type = nameOf(LOBBY_TYPES, lobbyType)
  return new Lobby(await steam().lobbies.create({ type, maxMembers }))
}

export async function joinLobby(lobbyId: bigint): Promise<Lobby> {
  const joined = await steam().lobbies.join(lobbyId)
  return new Lobby(joined.lobbyId)
}

/** Up to 50 lobbies that the player could join. */
export async function getLobbies(): Promise<Lobby[]> {
  const found = await steam().lobbies.search()
  return found.map(({ lobbyId }) => new Lobby(lobbyId))
}
