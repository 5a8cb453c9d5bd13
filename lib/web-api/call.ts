// One public call: its time limit, its requests and their retries.
import { clearTimeout, setTimeout } from 'node:timers'
import { setTimeout as sleep } from 'node:timers/promises'
import type { CallOptions } from '../../index.js'
import { DEFAULT_TIMEOUT_MS, MAX_TIMER_MS, checkTimeout } from '../runtime/calls.js'
import { SteamError, checkOptions, checkSignal } from '../runtime/error.js'

const MAX_REPLY_BYTES = 64 << 20
const MAX_DELAY_MS = 30_000

export interface Answer {
  status: number
  headers: Headers
  text: string
}

export interface RetryPolicy {
  retries: number
  retryDelayMs: number
}

async function readText(response: Response): Promise<string> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body ?? []) {
    if ((size += chunk.length) > MAX_REPLY_BYTES) throw new Error('the reply is over 64 MiB')
    chunks.push(chunk)
  }
  return new TextDecoder().decode(Buffer.concat(chunks))
}

function describeFailure(error: unknown): string {
  const { message, cause } = Object(error) as {
    message?: unknown
    cause?: { code?: unknown; message?: unknown }
  }
  return String(cause?.code ?? cause?.message ?? message ?? error)
}

export class Call {
  /** Added to the `details` of whatever error ends the call. */
  readonly details: Record<string, unknown> = {}
  readonly #stop = new AbortController()
  readonly #deadline: number

  private constructor(timeoutMs: number) {
    this.#deadline = performance.now() + timeoutMs
  }

  /** Settles in time even if `work` does not. Every error gets the label, and passes through `redact`. */
  static async run<T>(
    label: string,
    options: CallOptions | undefined,
    work: (call: Call) => Promise<T>,
    redact = (text: string) => text,
  ): Promise<T> {
    let call: Call | undefined
    try {
      const given = checkOptions(options)
      const [signal, timeoutMs] = [
        checkSignal(given.signal),
        checkTimeout(given.timeoutMs ?? DEFAULT_TIMEOUT_MS),
      ]
      call = new Call(timeoutMs)
      return await call.#race(work, signal, timeoutMs)
    } catch (error) {
      if (!(error instanceof SteamError)) throw error
      const details = { ...call?.details, ...error.details }
      // A read has no outcome to be unsure of.
      if (!call?.details.outcomeUnknown || !details.outcomeUnknown) delete details.outcomeUnknown
      throw new SteamError(error.code, `${label}: ${redact(error.message)}`, {
        eresult: error.eresult,
        details: Object.keys(details).length ? details : null,
        ...('cause' in error && { cause: error.cause }),
      })
    }
  }

  async #race<T>(
    work: (call: Call) => Promise<T>,
    signal: AbortSignal | undefined,
    timeoutMs: number,
  ): Promise<T> {
    const stop = this.#stop
    const aborted = () =>
      new SteamError('Aborted', 'the call was aborted.', { cause: signal?.reason })
    if (signal?.aborted) throw aborted()
    const abort = () => stop.abort(aborted())
    const late = `Steam did not answer in ${timeoutMs} ms. Check the connection, or raise timeoutMs.`
    const expire = () => stop.abort(new SteamError('Timeout', late))
    const timer = timeoutMs <= MAX_TIMER_MS ? setTimeout(expire, timeoutMs) : undefined
    signal?.addEventListener('abort', abort)
    try {
      return await new Promise<T>((resolve, reject) => {
        stop.signal.addEventListener('abort', () => reject(stop.signal.reason))
        work(this).then(resolve, reject)
      })
    } finally {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
      stop.abort()
    }
  }

  /** True once the call has settled, been aborted or run out of time. */
  get isOver(): boolean {
    return this.#stop.signal.aborted
  }

  get remainingMs(): number {
    return this.#deadline - performance.now()
  }

  /** One request, never redirected. `patienceMs` gives it up early, to leave time for another. */
  async fetch(
    send: typeof fetch,
    url: string,
    init: RequestInit,
    patienceMs = Infinity,
  ): Promise<Answer> {
    const { signal } = this.#stop
    signal.throwIfAborted()
    const request = new AbortController()
    const giveUp = () => request.abort()
    const timer = patienceMs <= MAX_TIMER_MS ? setTimeout(giveUp, patienceMs) : undefined
    signal.addEventListener('abort', giveUp)
    try {
      const response = await send(url, { ...init, redirect: 'manual', signal: request.signal })
      return { status: response.status, headers: response.headers, text: await readText(response) }
    } catch (error) {
      // The error itself is not kept as the cause: a `fetch` may have put the request's headers in it.
      const message = `no answer came from ${new URL(url).host} (${describeFailure(error)}). Check the connection.`
      throw new SteamError(request.signal.aborted ? 'Timeout' : 'NoConnection', message, {
        details: { outcomeUnknown: true },
      })
    } finally {
      clearTimeout(timer)
      signal.removeEventListener('abort', giveUp)
    }
  }

  /** Waits before the next attempt, or throws `error` if there is to be none. `attempt` counts from 1. */
  async backOff(
    error: SteamError,
    attempt: number,
    { retries, retryDelayMs }: RetryPolicy,
  ): Promise<void> {
    const growing =
      Math.min(retryDelayMs * 2 ** (attempt - 1), MAX_DELAY_MS) * (0.5 + Math.random() / 2)
    const delay = Math.max(growing, Number(error.details?.retryAfterMs ?? 0))
    if (attempt > retries || delay >= Math.min(this.remainingMs, MAX_TIMER_MS)) throw error
    await sleep(delay, undefined, { signal: this.#stop.signal })
  }
}
