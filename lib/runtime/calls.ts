import type { CallOptions, ErrorCode } from '../../index.js'
import { SteamError, checkOptions, checkSignal, fromNative } from './error.js'
import { clearTimeout, setTimeout } from 'node:timers'
import type { Addon, BoundMethod } from './native.js'

export const DEFAULT_TIMEOUT_MS = 30_000
export const MAX_TIMER_MS = 2 ** 31 - 1

type Options = CallOptions & { onProgress?: (progress: unknown) => void }

interface Pending {
  label: string
  promise?: Promise<unknown>
  /** A large result, as far as it has come. */
  whole?: unknown[] | Buffer
  resolve(value: unknown): void
  reject(error: unknown): void
  onProgress: Options['onProgress']
  cleanUp(): void
}

export function checkTimeout(timeoutMs: unknown): number {
  if (typeof timeoutMs === 'number' && timeoutMs > 0) return timeoutMs
  throw SteamError.invalid('options.timeoutMs', 'above 0, or Infinity for no limit', timeoutMs)
}

function readOptions(method: BoundMethod, args: unknown[]): Options & { timeoutMs: number } {
  const { signal, timeoutMs, onProgress } = checkOptions(
    args[method.optionsIndex] as Options | undefined,
  )
  const limit = checkTimeout(timeoutMs ?? (method.noTimeout ? Infinity : DEFAULT_TIMEOUT_MS))
  if (typeof (onProgress ?? Function) !== 'function') {
    throw SteamError.invalid('options.onProgress', 'a function', onProgress)
  }
  return { signal: checkSignal(signal), timeoutMs: limit, onProgress }
}

/** The Promises of async methods. Timeouts live here so that they fire even if the pump is stuck inside Steam. */
export class Calls {
  readonly #pending = new Map<number, Pending>()
  readonly #addon: Addon
  readonly #hold: () => () => void
  #lastId = 0

  constructor(addon: Addon, hold: () => () => void) {
    this.#addon = addon
    this.#hold = hold
  }

  start(label: string, method: BoundMethod, args: unknown[]): Promise<unknown> {
    const id = (this.#lastId = (this.#lastId + 1) >>> 0)
    const promise = new Promise((resolve, reject) => {
      const { signal, timeoutMs, onProgress } = readOptions(method, args)
      if (signal?.aborted) throw SteamError.aborted(label, signal)
      method.run(id, ...args)
      const abort = (): void => {
        this.#addon.cancel(id)
        this.take(id)?.reject(SteamError.aborted(label, signal as AbortSignal))
      }
      const expire = (): void => {
        const message = `${label}: Steam did not answer in ${timeoutMs} ms. Check the connection, or raise timeoutMs.`
        // After a long block of this thread, the timer can run ahead of an answer that came in time.
        if (this.#addon.cancel(id)) this.take(id)?.reject(new SteamError('Timeout', message))
      }
      const timer = timeoutMs <= MAX_TIMER_MS ? setTimeout(expire, timeoutMs) : undefined
      const release = this.#hold()
      signal?.addEventListener('abort', abort)
      const cleanUp = (): void => {
        clearTimeout(timer)
        signal?.removeEventListener('abort', abort)
        release()
      }
      this.#pending.set(id, { label, resolve, reject, onProgress, cleanUp })
    }).catch((error: unknown) => {
      // Made here, the error's stack shows who awaits it.
      throw fromNative(error, label)
    })
    const pending = this.#pending.get(id)
    if (pending) pending.promise = promise
    return promise
  }

  take(id: number): Pending | undefined {
    const pending = this.#pending.get(id)
    this.#pending.delete(id)
    pending?.cleanUp()
    return pending
  }

  addSlice(id: number, slice: unknown[] | Buffer, from: number, length: number): void {
    const pending = this.#pending.get(id)
    if (!pending) return
    if (Array.isArray(slice)) ((pending.whole ??= []) as unknown[]).push(...slice)
    else slice.copy((pending.whole ??= Buffer.allocUnsafeSlow(length)) as Buffer, from)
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
