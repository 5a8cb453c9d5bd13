// The forms of a Steam id. The layout of its bits is that of `CSteamID` in Valve's `steamclientpublic.h`.
import type { IdLike } from '../index.js'
import { SteamError } from './runtime/error.js'

/** What a Steam id stands for. A player is `'individual'`. */
export type SteamIdType =
  | 'invalid'
  | 'individual'
  | 'multiseat'
  | 'gameServer'
  | 'anonymousGameServer'
  | 'pending'
  | 'contentServer'
  | 'group'
  | 'chat'
  | 'lobby'
  | 'consoleUser'
  | 'anonymousUser'
  | 'unknown'

/** In the order of Valve's `EAccountType`, each with its letter in a text such as `[U:1:22202]`. */
const TYPES: [SteamIdType, string][] = [
  ['invalid', 'I'],
  ['individual', 'U'],
  ['multiseat', 'M'],
  ['gameServer', 'G'],
  ['anonymousGameServer', 'A'],
  ['pending', 'P'],
  ['contentServer', 'C'],
  ['group', 'g'],
  ['chat', 'T'],
  ['consoleUser', 'i'],
  ['anonymousUser', 'a'],
]

/** A Steam id in each of its forms. */
export interface ParsedSteamId {
  /** The 64-bit id, which every method of this package takes. */
  steamId: string
  /** The low 32 bits. For a player, it is also their friend code. */
  accountId: number
  type: SteamIdType
  /** Which of Valve's Steam systems the id belongs to. It is 1 for the public Steam. */
  universe: number
  /** A part of the id that tells kinds of session or chat apart. It is usually 1 for a player. */
  instance: number
  /** The id in the form `'STEAM_0:0:11101'`, or `null` if it is not a player's. */
  steam2: string | null
  /** The id in the form `'[U:1:22202]'`. */
  steam3: string
}

interface Fields {
  universe: number
  type: number
  instance: number
  accountId: number
}

const [INDIVIDUAL, MULTISEAT, GAME_SERVER, ANONYMOUS_GAME_SERVER, CHAT] = [1, 2, 3, 4, 8]
const PUBLIC_UNIVERSE = 1
const [MAX_UNIVERSE, MAX_INSTANCE, MAX_ACCOUNT_ID] = [0xff, 0xfffff, 0xffffffff]
/** A chat's instance says what kind of chat it is, and each kind has its own letter. */
const CHAT_FLAGS: Partial<Record<string, number>> = { c: 0x80000, L: 0x40000 }

function join({ universe, type, instance, accountId }: Fields): bigint | null {
  if (universe > MAX_UNIVERSE || instance > MAX_INSTANCE || accountId > MAX_ACCOUNT_ID) return null
  const high = (BigInt(universe) << 24n) | (BigInt(type) << 20n) | BigInt(instance)
  return (high << 32n) | BigInt(accountId)
}

function split(id: bigint): Fields {
  return {
    universe: Number(id >> 56n),
    type: Number((id >> 52n) & 0xfn),
    instance: Number(id >> 32n) & MAX_INSTANCE,
    accountId: Number(BigInt.asUintN(32, id)),
  }
}

function letterOf({ type, instance }: Fields): string {
  const flagged = Object.entries(CHAT_FLAGS).find(([, flag]) => instance & flag!)
  if (type === CHAT && flagged) return flagged[0]
  return TYPES[type]?.[1] ?? 'i'
}

/** The instance that a text means if it names none. */
function usualInstance(type: number, letter: string): number {
  return CHAT_FLAGS[letter] ?? (type === INDIVIDUAL || type === GAME_SERVER ? 1 : 0)
}

function writeSteam3(fields: Fields): string {
  const { type, universe, accountId, instance } = fields
  const letter = letterOf(fields)
  const namesInstance =
    type === MULTISEAT || type === ANONYMOUS_GAME_SERVER || instance !== usualInstance(type, letter)
  return `[${letter}:${universe}:${accountId}${namesInstance ? `:${instance}` : ''}]`
}

function readSteam2(text: string): bigint | null {
  const match = /^STEAM_(\d):([01]):(\d{1,10})$/.exec(text)
  if (!match) return null
  // Older games write the public universe as 0.
  const universe = Number(match[1]) || PUBLIC_UNIVERSE
  const accountId = Number(match[3]) * 2 + Number(match[2])
  return join({ universe, type: INDIVIDUAL, instance: 1, accountId })
}

function readSteam3(text: string): bigint | null {
  const match = /^\[([A-Za-z]):(\d{1,3}):(\d{1,10})(?::(\d{1,7}))?\]$/.exec(text)
  if (!match) return null
  const letter = match[1]!
  const type = CHAT_FLAGS[letter] ? CHAT : TYPES.findIndex(([, known]) => known === letter)
  if (type < 0) return null
  const instance = match[4] === undefined ? usualInstance(type, letter) : Number(match[4])
  return join({
    universe: Number(match[2]),
    type,
    instance: instance | (CHAT_FLAGS[letter] ?? 0),
    accountId: Number(match[3]),
  })
}

function read(id: unknown): bigint | null {
  if (typeof id === 'bigint') return id
  if (typeof id === 'number') return Number.isSafeInteger(id) ? BigInt(id) : null
  if (typeof id !== 'string') return null
  return /^\d{1,20}$/.test(id) ? BigInt(id) : (readSteam2(id) ?? readSteam3(id))
}

/**
 * Returns every form of a Steam id. It takes a 64-bit id, or a text such as `'STEAM_0:0:11101'` or
 * `'[U:1:22202]'`. It works without Steam. For an account id, use `steamIdFromAccountId`.
 *
 * @throws `InvalidArgument` for anything else.
 */
export function parseSteamId(id: IdLike): ParsedSteamId {
  const bits = read(id)
  if (bits === null || bits !== BigInt.asUintN(64, bits)) {
    const forms = "a 64-bit Steam id, or a text such as 'STEAM_0:0:11101' or '[U:1:22202]'"
    throw SteamError.invalid('id', forms, id)
  }
  const fields = split(bits)
  const { accountId, universe, instance } = fields
  const steam2Universe = universe === PUBLIC_UNIVERSE ? 0 : universe
  const steam2 = `STEAM_${steam2Universe}:${accountId & 1}:${accountId >>> 1}`
  return {
    steamId: String(bits),
    accountId,
    type: letterOf(fields) === 'L' ? 'lobby' : (TYPES[fields.type]?.[0] ?? 'unknown'),
    universe,
    instance,
    steam2: fields.type === INDIVIDUAL ? steam2 : null,
    steam3: writeSteam3(fields),
  }
}

/** Returns the 64-bit Steam id of the player who has this account id. It works without Steam. */
export function steamIdFromAccountId(accountId: number): string {
  if (!Number.isInteger(accountId) || accountId < 0 || accountId > MAX_ACCOUNT_ID) {
    throw SteamError.invalid('accountId', `an integer from 0 to ${MAX_ACCOUNT_ID}`, accountId)
  }
  return String(join({ universe: PUBLIC_UNIVERSE, type: INDIVIDUAL, instance: 1, accountId }))
}
