// Arguments, by the addon's rules: nothing is rounded or coerced.
import { randomBytes } from 'node:crypto'
import { types } from 'node:util'
import { SteamError, checkObject } from '../runtime/error.js'
import { copyProperties } from '../runtime/objects.js'

export const MAX_INT32 = 2 ** 31 - 1
export const MAX_UINT32 = 2 ** 32 - 1

export function id(name: string, value: unknown): string {
  const isWhole =
    typeof value === 'bigint' ||
    Number.isSafeInteger(value) ||
    (typeof value === 'string' && /^\d+$/.test(value))
  const number = isWhole ? BigInt(value as string) : -1n
  if (number >= 0n && number < 2n ** 64n) return String(number)
  throw SteamError.invalid(
    name,
    'a 64-bit id as a decimal string, a bigint or a safe integer',
    value,
  )
}

/** For an id that the caller may choose. A random one has 63 bits, to fit a database's signed column. */
export function idOrRandom(name: string, value: unknown): string {
  return id(name, value ?? randomBytes(8).readBigUInt64LE() >> 1n)
}

export function integer(
  name: string,
  value: unknown,
  min = -MAX_INT32 - 1,
  max = MAX_INT32,
): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max)
    return value
  throw SteamError.invalid(name, `an integer from ${min} to ${max}`, value)
}

export function unsigned(name: string, value: unknown): number {
  return integer(name, value, 0, MAX_UINT32)
}

export function appId(name: string, value: unknown): number {
  return integer(name, value, 1, MAX_UINT32)
}

export function text(name: string, value: unknown, maxBytes = Infinity): string {
  if (
    typeof value === 'string' &&
    value &&
    !value.includes('\0') &&
    Buffer.byteLength(value) <= maxBytes
  )
    return value
  const limit = maxBytes === Infinity ? '' : `, of up to ${maxBytes} bytes`
  throw SteamError.invalid(name, `a string that is not empty and has no NUL${limit}`, value)
}

export function matching(name: string, value: unknown, pattern: RegExp, expected: string): string {
  if (typeof value === 'string' && pattern.test(value)) return value
  throw SteamError.invalid(name, expected, value)
}

export function flag(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value
  throw SteamError.invalid(name, 'true or false', value)
}

/** Gives seconds since 1970, which Valve keeps in 32 bits. */
export function seconds(name: string, value: unknown): number {
  const time = types.isDate(value) ? Math.floor(value.getTime() / 1000) : NaN
  if (time >= 0 && time <= MAX_UINT32) return time
  throw SteamError.invalid(name, 'a Date from 1970 to 2105', value)
}

export function callback<T>(name: string, value: T): T {
  if (typeof value === 'function') return value
  throw SteamError.invalid(name, 'a function', value)
}

/** Returns a copy that has inherited properties as its own. */
export function object<T extends object>(name: string, value: T | undefined): T {
  return copyProperties(checkObject(name, value))
}

export function list<T, R>(
  name: string,
  value: readonly T[] | undefined,
  read: (name: string, item: T) => R,
  { min = 0, max = Infinity } = {},
): R[] {
  if (!Array.isArray(value) || value.length < min || value.length > max) {
    const size = max < Infinity ? ` of ${min} to ${max} items` : min ? ' that is not empty' : ''
    throw SteamError.invalid(name, `an array${size}`, value)
  }
  return Array.from(value as T[], (item, index) => read(`${name}[${index}]`, item))
}

/** Gives Valve's word for one of ours. */
export function choice(name: string, value: unknown, words: Record<string, string>): string {
  if (typeof value === 'string' && Object.hasOwn(words, value)) return words[value] as string
  throw SteamError.invalid(name, `one of '${Object.keys(words).join("', '")}'`, value)
}

export function optional<T, R>(
  name: string,
  value: T | null | undefined,
  read: (name: string, value: T) => R,
) {
  return value === undefined || value === null ? undefined : read(name, value)
}

/** An address that secrets can be sent to. It is never shown, since a mistaken one may hold the key. */
export function secureUrl(name: string, value: unknown): URL {
  const refuse = (problem: string) => new SteamError('InvalidArgument', `${name} must ${problem}.`)
  if (!(typeof value === 'string' || value instanceof URL) || !URL.canParse(String(value)))
    throw refuse('be a URL')
  const url = new URL(value)
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(url.hostname)
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLoopback)) {
    throw refuse('begin with https://. Plain HTTP is allowed only on loopback')
  }
  if (url.username || url.password || url.search || url.hash)
    throw refuse('have no user, query or fragment')
  return url
}

/** Whatever runs in a page is in the player's hands. */
export function notInPage(label: string): void {
  const { document, importScripts, process } = globalThis as Record<
    string,
    { type?: string } | undefined
  >
  if (document || importScripts || process?.type === 'renderer' || process?.type === 'worker') {
    const message = `${label}: this is a page, where players can read a key and skip a check. Call it on your server.`
    throw new SteamError('NotSupported', message)
  }
}
