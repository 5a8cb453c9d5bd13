import { inspect } from 'node:util'
import type { ErrorCode } from '../../index.js'
import { hasProperties } from './objects.js'

/** What the addon throws and rejects with. */
interface NativeError {
  steamCode: ErrorCode
  eresult: number | null
  message: string
  details: SteamError['details']
}

/**
 * The error of every failure in this package. Check its `code`: the message is for people, and may change.
 * A synchronous method throws it, and a method that returns a Promise rejects with it.
 *
 * A method's comment lists the codes that are particular to it. Besides those:
 * - Any method can fail with `InvalidArgument`, `ShutDown`, `SteamNotRunning`, `SteamOutdated` or `Internal`.
 * - One that returns a Promise can also fail with `Timeout`, `Aborted` or `IoFailure`.
 * - One that asks Steam's servers can fail with `NoConnection` while Steam is offline, with `Refused` if Steam gives
 *   no reason, or with the name of any result that Steam gives, such as `Busy`.
 *
 * @example
 * ```js
 * try {
 *   await steam.leaderboards.uploadScore('Feet Traveled', 1000)
 * } catch (error) {
 *   if (!(error instanceof SteamError && error.code === 'NoConnection')) throw error
 *   steam.once('connected', uploadAgain)
 * }
 * ```
 */
export class SteamError extends Error {
  /** What went wrong, such as `'NotFound'`. */
  readonly code: ErrorCode
  /** Steam's own result code, if Steam gave one. */
  readonly eresult: number | null
  /** What a program needs in order to recover, where a method's documentation names it. */
  readonly details: Readonly<Record<string, unknown>> | null

  constructor(
    code: ErrorCode,
    message: string,
    options: Partial<Pick<SteamError, 'eresult' | 'details' | 'cause'>> = {},
  ) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined)
    this.code = code
    this.eresult = options.eresult ?? null
    this.details = options.details ?? null
  }

  /** @internal */
  static invalid(name: string, expected: string, found: unknown): SteamError {
    const shown = inspect(found, {
      depth: 0,
      maxStringLength: 40,
      maxArrayLength: 3,
      breakLength: Infinity,
    })
    return new this('InvalidArgument', `${name} must be ${expected}, but is ${shown}.`)
  }

  /** @internal */
  static aborted(method: string, signal: AbortSignal): SteamError {
    return new this('Aborted', `${method}: the call was aborted.`, { cause: signal.reason })
  }

  /** @internal */
  static unknownEvent(known: Iterable<string>, event: unknown): SteamError {
    const names = [...known].map((name) => `'${name}'`).join(', ')
    return this.invalid('event', `one of this manager's (${names || 'it has none'})`, event)
  }
}
SteamError.prototype.name = 'SteamError'

/** Whether a call failed because the session is over. */
export function hasEnded(error: unknown): boolean {
  return error instanceof SteamError && ['ShutDown', 'SteamNotRunning'].includes(error.code)
}

/** The game asked for the shutdown, so a Promise that it never awaited must not end it with an unhandled rejection. */
export function quietAtShutdown<T>(work: Promise<T>): Promise<T> {
  const promise = work.catch((error: unknown) => {
    if (error instanceof SteamError && error.code === 'ShutDown') promise.catch(() => {})
    throw error
  })
  return promise
}

/** Anything else, such as what an argument's getter threw, passes through. */
export function fromNative(thrown: unknown, method: string): unknown {
  if (typeof thrown !== 'object' || thrown === null || !('steamCode' in thrown)) return thrown
  const { steamCode, eresult, message, details } = thrown as NativeError
  return new SteamError(steamCode, `${method}: ${message}`, { eresult, details })
}

/** Refuses a Map and the like, which would pass for an empty object. */
export function checkObject<T extends object>(name: string, value: T | null | undefined): T {
  if (hasProperties(value)) return value
  const isInstance = typeof value === 'object' && value !== null && !Array.isArray(value)
  throw SteamError.invalid(name, isInstance ? 'a plain object' : 'an object', value)
}

export function checkOptions<T extends object>(options: T | null | undefined): Partial<T> {
  if (options === undefined || options === null) return {}
  return checkObject('options', options)
}

export function checkSignal(signal: AbortSignal | null | undefined): AbortSignal | undefined {
  if (signal === undefined || signal === null) return undefined
  // Not `instanceof`: a test runner's or a page's AbortSignal is of another class.
  if (typeof signal.aborted === 'boolean' && typeof signal.addEventListener === 'function')
    return signal
  throw SteamError.invalid('options.signal', 'an AbortSignal', signal)
}
