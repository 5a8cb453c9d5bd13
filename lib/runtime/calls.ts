import type { CallOptions, ErrorCode } from '../../index.js'
import { SteamError, checkOptions, checkSignal, fromNative } from './error.js'
import type { Addon, BoundMethod } from './native.js'

export const DEFAULT_TIMEOUT_MS = 30_000
export const MAX_TIMER_MS = 2 ** 31 - 1

type Options = CallOptions & { onProgress?: (progress: unknown) => void }

interface Pending {
  label: string
  method: BoundMethod
  timeoutMs: number
  promise?: Promise<unknown>
  /** A large result, as far as it has come. */
  whole?: unknown[] | Buffer
  resolve(value: unknown): void
  reject(error: unknown): void
  onProgress: Options['onProgress']
  onEnded?: (() => void)[]
  /** Stops listening to its signal. */
  unwatch: (() => void) | undefined
}

export interface LandingCall {
  label: string
  promise: Promise<unknown>
  /** Resolves however the call ends. Unlike waiting for `promise`, it leaves a failure unhandled. */
  untilEnded(): Promise<void>
}

export function checkTimeout(timeoutMs: unknown): number {
  if (typeof timeoutMs === 'number' && timeoutMs > 0) return timeoutMs
  throw SteamError.invalid('options.timeoutMs', 'above 0, or Infinity for no limit', timeoutMs)
}

function readOptions(method: BoundMethod, args: unknown[]): Options {
  const { signal, timeoutMs, onProgress } = checkOptions(
    args[method.optionsIndex] as Options | undefined,
  )
  const chosenMs =
    timeoutMs === undefined || timeoutMs === null ? undefined : checkTimeout(timeoutMs)
  if (onProgress !== undefined && onProgress !== null && typeof onProgress !== 'function') {
    throw SteamError.invalid('options.onProgress', 'a function', onProgress)
  }
  return { signal: checkSignal(signal), timeoutMs: chosenMs, onProgress }
}

/** The Promises of async methods. */
export class Calls {
  readonly #pending = new Map<number, Pending>()
  readonly #addon: Addon
  readonly #hold: () => () => void
  /** Node is kept alive while any call is pending. */
  #release: (() => void) | undefined
  #lastId = 0

  constructor(addon: Addon, hold: () => () => void) {
    this.#addon = addon
    this.#hold = hold
  }

  start(label: string, method: BoundMethod, args: unknown[]): Promise<unknown> {
    const id = (this.#lastId = (this.#lastId + 1) >>> 0)
    const promise = new Promise((resolve, reject) => {
      const { signal, timeoutMs: chosenMs, onProgress } = readOptions(method, args)
      if (signal?.aborted) throw SteamError.aborted(label, signal)
      const timeoutMs = chosenMs ?? (method.noTimeout ? Infinity : DEFAULT_TIMEOUT_MS)
      method.run(id, timeoutMs <= MAX_TIMER_MS ? timeoutMs : null, chosenMs === undefined, ...args)
      const unwatch = signal && this.#watch(id, label, signal)
      if (this.#pending.size === 0) this.#release = this.#hold()
      this.#pending.set(id, {
        label,
        method,
        timeoutMs,
        resolve,
        reject,
        onProgress,
        unwatch,
        promise: undefined,
      })
    }).catch((error: unknown) => {
      // Made here, the error's stack shows who awaits it.
      throw fromNative(error, label)
    })
    const pending = this.#pending.get(id)
    if (pending) pending.promise = promise
    return promise
  }

  #watch(id: number, label: string, signal: AbortSignal): () => void {
    const abort = (): void => {
      this.#addon.cancel(id)
      this.take(id)?.reject(SteamError.aborted(label, signal))
    }
    signal.addEventListener('abort', abort)
    return () => signal.removeEventListener('abort', abort)
  }

  take(id: number): Pending | undefined {
    const pending = this.#pending.get(id)
    if (!pending) return undefined
    this.#pending.delete(id)
    if (this.#pending.size === 0) this.#release?.()
    pending.unwatch?.()
    pending.onEnded?.forEach((notify) => notify())
    return pending
  }

  expire(id: number): void {
    // An answer that came while this thread was blocked follows in the batch, and still counts.
    if (!this.#addon.cancel(id)) return
    const pending = this.take(id)
    if (!pending) return
    const message = `${pending.label}: Steam did not answer in ${pending.timeoutMs} ms. Check the connection, or raise timeoutMs.`
    pending.reject(new SteamError('Timeout', message))
  }

  /** Ends each call that has a time limit, as if that had run out. */
  expireAll(): void {
    for (const [id, { timeoutMs }] of this.#pending) if (timeoutMs <= MAX_TIMER_MS) this.expire(id)
  }

  /** The unsettled calls that carry the player's data. */
  listLanding(): LandingCall[] {
    const calls: LandingCall[] = []
    for (const pending of this.#pending.values()) {
      const { label, method, promise } = pending
      if (!method.lands || !promise) continue
      const untilEnded = (): Promise<void> =>
        new Promise((resolve) => (pending.onEnded ??= []).push(resolve))
      calls.push({ label, promise, untilEnded })
    }
    return calls
  }

  addSlice(id: number, slice: unknown[] | Buffer, from: number, length: number): void {
    const pending = this.#pending.get(id)
    if (!pending) return
    pending.whole ??= Array.isArray(slice) ? [] : Buffer.allocUnsafeSlow(length)
    if (Array.isArray(pending.whole)) pending.whole.push(...slice)
    else pending.whole.set(slice as Buffer, from)
    if (from + slice.length === length) this.take(id)?.resolve(pending.whole)
  }

  report(id: number, progress: unknown): void {
    this.#pending.get(id)?.onProgress?.(progress)
  }

  rejectAll(code: ErrorCode, reason: string): void {
    for (const [id, { label, promise }] of this.#pending) {
      // The game asked for the shutdown, so a call that it never awaited must not end it with an unhandled rejection.
      if (code === 'ShutDown') promise?.catch(() => {})
      this.take(id)?.reject(new SteamError(code, `${label}: ${reason}`))
    }
  }
}
