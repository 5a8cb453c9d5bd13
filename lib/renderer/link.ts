import type { ProgressOptions } from '../../index.js'
import type { Reply, Request } from '../electron/protocol.js'
import { copyData, fromFailure, ownBytes } from '../rpc/data.js'
import { SteamError, checkOptions, checkSignal } from '../runtime/error.js'
import { copyProperties } from '../runtime/objects.js'

type Options = ProgressOptions<unknown>

interface Pending {
  resolve(value: unknown): void
  reject(error: SteamError): void
  onProgress: Options['onProgress']
}

const closed = (): SteamError =>
  new SteamError('ShutDown', 'The main process has closed the bridge to Steam.')

/** Takes what cannot cross out of the options. The rest is copied now, since the game may reuse its buffers. */
function split(
  method: string,
  given: unknown[],
  optionsIndex: number | null,
): { args: unknown[] } & Options {
  const options = checkOptions(optionsIndex === null ? null : (given[optionsIndex] as Options))
  const { signal, onProgress } = options
  const { signal: _signal, onProgress: _onProgress, ...rest } = copyProperties(options)
  if (typeof (onProgress ?? Function) !== 'function') {
    throw SteamError.invalid('options.onProgress', 'a function', onProgress)
  }
  const args =
    optionsIndex === null
      ? given
      : Object.assign(given.slice(0, optionsIndex), { [optionsIndex]: rest })
  checkSignal(signal)
  try {
    return { args: copyData(args, ownBytes) as unknown[], signal, onProgress }
  } catch (cause) {
    throw new SteamError(
      'InvalidArgument',
      `${method} takes plain data: ${(cause as Error).message}`,
      { cause },
    )
  }
}

/** The page's side of the bridge. Requests that are made without an `await` between them leave as one message. */
export class Link {
  readonly #send: (requests: Request[]) => void
  readonly #emit: (event: string, payload: unknown) => void
  readonly #pending = new Map<number, Pending>()
  readonly #outbox: Request[] = []
  #lastId = 0
  isOpen = true

  constructor(
    send: (requests: Request[]) => void,
    emit: (event: string, payload: unknown) => void,
  ) {
    this.#send = send
    this.#emit = emit
  }

  post(request: Request): void {
    if (this.#outbox.push(request) === 1) queueMicrotask(() => this.#send(this.#outbox.splice(0)))
  }

  async call(method: string, given: unknown[], optionsIndex: number | null): Promise<unknown> {
    if (!this.isOpen) throw closed()
    const { args, signal, onProgress } = split(method, given, optionsIndex)
    if (signal?.aborted) throw SteamError.aborted(method, signal)
    const id = ++this.#lastId
    const abort = (): void => {
      this.post(['cancel', id])
      this.#pending.get(id)?.reject(SteamError.aborted(method, signal as AbortSignal))
    }
    signal?.addEventListener('abort', abort)
    this.post(['call', id, method, args, Boolean(onProgress)])
    try {
      return await new Promise((resolve, reject) =>
        this.#pending.set(id, { resolve, reject, onProgress }),
      )
    } finally {
      this.#pending.delete(id)
      signal?.removeEventListener('abort', abort)
    }
  }

  receive(replies: Reply[]): void {
    for (const reply of replies) {
      try {
        this.#handle(reply)
      } catch (error) {
        // What a listener throws is an uncaught error of the page, and the other replies still arrive.
        queueMicrotask(() => {
          throw error
        })
      }
    }
  }

  #handle(reply: Reply): void {
    switch (reply[0]) {
      case 'resolved':
        return this.#pending.get(reply[1])?.resolve(reply[2])
      case 'rejected':
        return this.#pending.get(reply[1])?.reject(fromFailure(reply[2]))
      case 'progress':
        return this.#pending.get(reply[1])?.onProgress?.(reply[2])
      case 'event':
        return this.#emit(reply[1], reply[2])
      case 'closed':
        this.isOpen = false
        for (const { reject } of this.#pending.values()) reject(closed())
    }
  }
}
