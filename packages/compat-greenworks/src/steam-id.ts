import type { Friend } from 'steamworks-napi'
import { ask } from './calls.js'
import { AccountType, FriendRelationship } from './enums.js'

const RELATIONSHIPS = {
  none: FriendRelationship.None,
  unknown: FriendRelationship.None,
  blocked: FriendRelationship.Blocked,
  requestReceived: FriendRelationship.RequestRecipient,
  friend: FriendRelationship.Friend,
  requestSent: FriendRelationship.RequestInitiator,
  ignored: FriendRelationship.Ignored,
  ignoredFriend: FriendRelationship.IgnoredFriend,
}
const INSTANCE_BITS = 0xfffffn << 32n
const LOBBY_INSTANCE_FLAG = 0x40000
const LAST_UNIVERSE = 4

/** Valve's `CSteamID`: from the top, 8 bits of universe, 4 of account type, 20 of instance and 32 of account. */
export class SteamID {
  readonly #id: bigint

  constructor(id: string) {
    this.#id = BigInt(id)
  }

  /** The 64-bit id in decimal, which the functions of greenworks take. */
  getRawSteamID(): string {
    return String(this.#id)
  }

  getAccountID(): number {
    return Number(this.#id & 0xffffffffn)
  }

  /** One of `greenworks.AccountType`. */
  getAccountType(): number {
    return Number((this.#id >> 52n) & 0xfn)
  }

  /** The id without its instance. */
  getStaticAccountKey(): string {
    return String(this.#id & ~INSTANCE_BITS)
  }

  isValid(): boolean {
    const universe = Number(this.#id >> 56n)
    const type = this.getAccountType()
    if (universe === 0 || universe > LAST_UNIVERSE) return false
    if (type === AccountType.Invalid || type > AccountType.AnonymousUser) return false
    const hasAccount = this.getAccountID() !== 0
    if (type === AccountType.Individual) return hasAccount && this.#getInstance() === 1
    if (type === AccountType.Clan) return hasAccount && this.#getInstance() === 0
    return hasAccount || type !== AccountType.GameServer
  }

  isAnonymous(): boolean {
    return this.isAnonymousUser() || this.isAnonymousGameServer()
  }

  isAnonymousGameServer(): boolean {
    return this.getAccountType() === AccountType.AnonymousGameServer
  }

  isAnonymousGameServerLogin(): boolean {
    return this.isAnonymous() && this.getAccountID() === 0 && this.#getInstance() === 0
  }

  isAnonymousUser(): boolean {
    return this.getAccountType() === AccountType.AnonymousUser
  }

  isChatAccount(): boolean {
    return this.getAccountType() === AccountType.Chat
  }

  isClanAccount(): boolean {
    return this.getAccountType() === AccountType.Clan
  }

  isConsoleUserAccount(): boolean {
    return this.getAccountType() === AccountType.ConsoleUser
  }

  isContentServerAccount(): boolean {
    return this.getAccountType() === AccountType.ContentServer
  }

  isGameServerAccount(): boolean {
    return this.isPersistentGameServerAccount() || this.isAnonymousGameServer()
  }

  isIndividualAccount(): boolean {
    return this.getAccountType() === AccountType.Individual || this.isConsoleUserAccount()
  }

  isPersistentGameServerAccount(): boolean {
    return this.getAccountType() === AccountType.GameServer
  }

  isLobby(): boolean {
    return this.isChatAccount() && (this.#getInstance() & LOBBY_INSTANCE_FLAG) !== 0
  }

  /** The name that the player goes by, or `''` until Steam knows it. */
  getPersonaName(): string {
    return this.#findPlayer()?.name ?? ''
  }

  /** What the local player calls this one, or `''`. */
  getNickname(): string {
    return this.#findPlayer()?.nickname ?? ''
  }

  /** One of `greenworks.FriendRelationship`. */
  getRelationship(): number {
    return RELATIONSHIPS[this.#findPlayer()?.relationship ?? 'none']
  }

  getSteamLevel(): number {
    return this.#findPlayer()?.level ?? 0
  }

  #getInstance(): number {
    return Number((this.#id & INSTANCE_BITS) >> 32n)
  }

  #findPlayer(): Friend | null {
    return this.isIndividualAccount() ? ask(null, ({ friends }) => friends.get(this.#id)) : null
  }
}

/** The local player's id, which also has the fields of early versions of greenworks. */
export interface PlayerSteamID extends SteamID {
  steamId: string
  accountId: number
  staticAccountId: string
  screenName: string
  level: number
  type: { name: string; value: number }
  flags: ReturnType<typeof listFlags>
}

const listFlags = (id: SteamID) => ({
  anonymous: id.isAnonymous(),
  anonymousGameServer: id.isAnonymousGameServer(),
  anonymousGameServerLogin: id.isAnonymousGameServerLogin(),
  anonymousUser: id.isAnonymousUser(),
  chat: id.isChatAccount(),
  clan: id.isClanAccount(),
  consoleUser: id.isConsoleUserAccount(),
  contentServer: id.isContentServerAccount(),
  gameServer: id.isGameServerAccount(),
  individual: id.isIndividualAccount(),
  gameServerPersistent: id.isPersistentGameServerAccount(),
  lobby: id.isLobby(),
})

export function getSteamId(): PlayerSteamID {
  const id = new SteamID(ask('0', ({ user }) => user.getSteamId()))
  const typeName = id.isValid() ? 'k_EAccountTypeIndividual' : 'k_EAccountTypeInvalid'
  return Object.assign(id, {
    steamId: id.getRawSteamID(),
    accountId: id.getAccountID(),
    staticAccountId: id.getStaticAccountKey(),
    screenName: ask('', ({ friends }) => friends.getPersonaName()),
    level: ask(0, ({ user }) => user.getLevel()),
    type: { name: typeName, value: id.getAccountType() },
    flags: listFlags(id),
  })
}
