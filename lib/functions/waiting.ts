import { CallError } from './error.js'
import type { FunctionCallOptions } from './types.js'

const MAX_TIMER_MS = 2 ** 31 - 1

/** Rejects when the caller stops waiting. `work` gets a signal for that moment. */
export async function withinLimits<T>(
  { signal, timeoutMs = 30_000 }: FunctionCallOptions = {},
  work: (stop: AbortSignal) => Promise<T>,
): Promise<T> {
  const stop = new AbortController()
  const abort = () =>
    stop.abort(new CallError(0, 'The call was aborted', { cause: signal?.reason }))
  const expire = () => stop.abort(new CallError(0, `No answer came within ${timeoutMs} ms`))
  const timer = setTimeout(expire, Math.min(timeoutMs, MAX_TIMER_MS))
  if (signal?.aborted) abort()
  signal?.addEventListener('abort', abort)
  try {
    stop.signal.throwIfAborted()
    return await new Promise((resolve, reject) => {
      stop.signal.addEventListener('abort', () => reject(stop.signal.reason))
      work(stop.signal).then(resolve, reject)
    })
  } finally {
    clearTimeout(timer)
    signal?.removeEventListener('abort', abort)
  }
}
