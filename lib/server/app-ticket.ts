import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { isUint8Array } from 'node:util/types'
import { SteamError, checkObject, fromNative } from '../runtime/error.js'
import { loadAddon } from '../runtime/loader.js'
import { findFolder } from '../runtime/places.js'

export interface DecryptAppTicketOptions {
  /** The app's secret key from Steamworks: 32 bytes, or 64 hex digits. Never ship it with the game. */
  key: Uint8Array | string
  /** The app that the ticket must be for. With `'any'`, check the result's `appId` yourself. */
  appId: number | 'any'
  /** The age above which a ticket is refused. `Infinity` accepts any. Default: 21 days, which is Valve's limit. */
  maxAgeMs?: number
  /** The DLC to ask about. Those that the player owns are returned in `ownedDlcIds`. Default: none. */
  dlcIds?: readonly number[]
}

/** What Steam has sealed into an encrypted app ticket. */
export interface AppTicket {
  /** The player to whom Steam issued the ticket. */
  steamId: string
  appId: number
  issuedAt: Date
  /** The bytes that the game passed to `auth.getEncryptedAppTicket`. The player can choose them. */
  data: Buffer
  /** Those of `options.dlcIds` that the player owns. */
  ownedDlcIds: number[]
  /** True if Valve Anti-Cheat has banned the player. */
  vacBanned: boolean
  /** True if the game is borrowed through Family Sharing. */
  borrowed: boolean
  /** True if the player has the game only for a while, as on a free weekend. */
  temporary: boolean
}

/** The export of `src/app_ticket/`. */
interface Decrypter {
  decryptAppTicket(
    libraryPath: string,
    ticket: Uint8Array,
    key: Uint8Array,
    dlcIds: readonly number[],
  ): Omit<AppTicket, 'issuedAt'> & { issuedSeconds: number }
}

const METHOD = 'decryptAppTicket'
const VALVES_MAX_AGE_MS = 21 * 24 * 3600 * 1000
const LIBRARIES: Partial<Record<string, string>> = {
  win32: 'sdkencryptedappticket64.dll',
  darwin: 'libsdkencryptedappticket.dylib',
}

let libraryPath: string | undefined

function findLibrary(): string {
  const path = join(findFolder(''), LIBRARIES[process.platform] ?? 'libsdkencryptedappticket.so')
  if (existsSync(path)) return path
  const why = "Packaged games leave it out, since the app's key belongs on a server."
  const cure = "On a bundled server, copy it there from the package's binaries."
  throw new SteamError('LibraryNotFound', `${METHOD}: ${path} is missing. ${why} ${cure}`)
}

const isAppId = (value: unknown): boolean =>
  Number.isInteger(value) && (value as number) > 0 && (value as number) < 2 ** 32

function readKey(key: unknown): Uint8Array {
  if (isUint8Array(key) && key.length === 32) return key
  if (typeof key === 'string' && /^[\da-f]{64}$/i.test(key.trim()))
    return Buffer.from(key.trim(), 'hex')
  // The value is left out, since a key with one wrong digit is still a secret.
  throw new SteamError('InvalidArgument', 'options.key must be 32 bytes, or 64 hex digits.')
}

function readOptions(
  options: DecryptAppTicketOptions,
): Required<DecryptAppTicketOptions> & { key: Uint8Array } {
  if (typeof options === 'string' || isUint8Array(options))
    throw new SteamError('InvalidArgument', 'options must be an object, such as { key, appId }.')
  const { key, appId, maxAgeMs = VALVES_MAX_AGE_MS, dlcIds = [] } = checkObject('options', options)
  if (appId !== 'any' && !isAppId(appId))
    throw SteamError.invalid('options.appId', "an app id, or 'any'", appId)
  if (typeof maxAgeMs !== 'number' || !(maxAgeMs > 0))
    throw SteamError.invalid('options.maxAgeMs', 'a number above 0', maxAgeMs)
  if (!Array.isArray(dlcIds) || ![...dlcIds].every(isAppId))
    throw SteamError.invalid('options.dlcIds', 'a list of app ids', dlcIds)
  return { key: readKey(key), appId, maxAgeMs, dlcIds }
}

function decrypt(ticket: Uint8Array, key: Uint8Array, dlcIds: readonly number[]): AppTicket {
  libraryPath ??= findLibrary()
  const addon = loadAddon() as unknown as Decrypter
  try {
    const { issuedSeconds, ...contents } = addon.decryptAppTicket(libraryPath, ticket, key, dlcIds)
    return { ...contents, issuedAt: new Date(issuedSeconds * 1000) }
  } catch (thrown) {
    throw fromNative(thrown, METHOD)
  }
}

/**
 * Decrypts a ticket from a player's `auth.getEncryptedAppTicket`, and checks its app and its age.
 * It uses Valve's `sdkencryptedappticket` library, and needs no Steam client, network or `initServer`.
 * It cannot tell whether the ticket has been used before.
 * @throws SteamError `InvalidParam` if the key is wrong, or the ticket is damaged or for another app.
 * `Expired` if the ticket is too old. `LibraryNotFound` in a packaged game.
 * @example
 * ```js
 * import { decryptAppTicket } from 'steamworks-napi/server'
 *
 * const key = process.env.APP_TICKET_KEY ?? ''
 * const { steamId } = decryptAppTicket(Buffer.from(ticketHex, 'hex'), { key, appId: 480 })
 * ```
 * @see https://partner.steamgames.com/doc/features/auth#encryptedapptickets
 */
export function decryptAppTicket(ticket: Uint8Array, options: DecryptAppTicketOptions): AppTicket {
  if (!isUint8Array(ticket))
    throw SteamError.invalid('ticket', "bytes, such as Buffer.from(hex, 'hex')", ticket)
  const { key, appId, maxAgeMs, dlcIds } = readOptions(options)
  const contents = decrypt(ticket, key, dlcIds)
  if (appId !== 'any' && contents.appId !== appId) {
    const problem = `the ticket is for app ${contents.appId}, not for ${appId}.`
    throw new SteamError('InvalidParam', `${METHOD}: ${problem}`)
  }
  if (Date.now() - contents.issuedAt.getTime() > maxAgeMs) {
    const problem = `the ticket of ${contents.issuedAt.toISOString()} is too old. Have the game get a new one.`
    throw new SteamError('Expired', `${METHOD}: ${problem}`)
  }
  return contents
}
