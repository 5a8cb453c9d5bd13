import type { ProgressOptions } from '../../index.js'
import type { Reply, Request } from '../electron/protocol.js'
import { copyData, fromFailure, ownBytes } from '../rpc/data.js'
import { type Packed, pack, unpack } from '../rpc/wire.js'
import { SteamError, checkOptions, checkSignal } from '../runtime/error.js'
import { copyProperties } from '../runtime/objects.js'

type Options = ProgressOptions<unknown>

interface Pending {
  resolve(value: unknown): void
  reject(error: SteamError): void
  onProgress?: Options['onProgress']
}

const closed = (): SteamError =>
  new SteamError('ShutDown', 'The main process has closed the bridge to Steam.')

/** Takes what cannot cross out of the options of a method that waits. */
function split(given: unknown[], optionsIndex: number): { args: unknown[] } & Options {
  const options = checkOptions(given[optionsIndex] as Options)
  const { signal, onProgress } = options
  const { signal: _signal, onProgress: _onProgress, ...rest } = copyProperties(options)
  if (typeof (onProgress ?? Function) !== 'function') {
    throw SteamError.invalid('options.onProgress', 'a function', onProgress)
  }
  const args = Object.assign(given.slice(0, optionsIndex), { [optionsIndex]: rest })
  return { args, signal: checkSignal(signal), onProgress }
}

/** At the call, since the game may reuse its buffers before the request leaves. */
function copyArguments(method: string, args: unknown[]): unknown[] {
  try {
    return copyData(args, ownBytes) as unknown[]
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
  readonly #send: (requests: Packed) => void
  readonly #emit: (event: string, payload: unknown) => void
  readonly #pending = new Map<number, Pending>()
  readonly #outbox: Request[] = []
  #lastId = 0
  isOpen = true

  constructor(send: (requests: Packed) => void, emit: (event: string, payload: unknown) => void) {
    this.#send = send
    this.#emit = emit
  }

  post(request: Request): void {
    if (this.#outbox.push(request) === 1)
      queueMicrotask(() => this.#send(pack(this.#outbox.splice(0))))
  }

  call(method: string, given: unknown[], optionsIndex: number | null): Promise<unknown> {
    if (optionsIndex !== null) return this.#callAndWait(method, given, optionsIndex)
    // A frame makes many of these, and they have no signal to watch.
    return new Promise((resolve, reject) => this.#request(method, given, { resolve, reject }))
  }

  async #callAndWait(method: string, given: unknown[], optionsIndex: number): Promise<unknown> {
    if (!this.isOpen) throw closed()
    const { args, signal, onProgress } = split(given, optionsIndex)
    if (signal?.aborted) throw SteamError.aborted(method, signal)
    let id = 0
    const abort = (): void => {
      this.post(['cancel', id])
      this.#take(id)?.reject(SteamError.aborted(method, signal as AbortSignal))
    }
    signal?.addEventListener('abort', abort)
    try {
      return await new Promise((resolve, reject) => {
        id = this.#request(method, args, { resolve, reject, onProgress })
      })
    } finally {
      signal?.removeEventListener('abort', abort)
    }
  }

  /** Returns the call's id. */
  #request(method: string, given: unknown[], pending: Pending): number {
    if (!this.isOpen) throw closed()
    const args = copyArguments(method, given)
    const id = ++this.#lastId
    this.post(['call', id, method, args, Boolean(pending.onProgress)])
    this.#pending.set(id, pending)
    return id
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id)
    this.#pending.delete(id)
    return pending
  }

  receive(replies: Packed): void {
    for (const reply of unpack(replies) as Reply[]) {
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
        return this.#take(reply[1])?.resolve(reply[2])
      case 'rejected':
        return this.#take(reply[1])?.reject(fromFailure(reply[2]))
      case 'progress':
        return this.#pending.get(reply[1])?.onProgress?.(reply[2])
      case 'event':
        return this.#emit(reply[1], reply[2])
      case 'closed':
        this.isOpen = false
        for (const id of this.#pending.keys()) this.#take(id)?.reject(closed())
    }
  }
}
