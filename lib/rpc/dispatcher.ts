import type { EventEmitter } from 'node:events'
import type { Steam } from '../../index.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import type { Method } from '../runtime/native.js'
import type { Access } from './access.js'
import { type Table, type TableMethod, findOptionsIndex, lands } from './table.js'

type Listener = (payload: unknown) => void

interface Allowed {
  method: TableMethod
  manager: Record<string, Method>
}

/** Runs the methods of the table for other processes. What is not in the table, such as `shutdown`, is out of reach. */
export class Dispatcher {
  readonly steam: Steam
  readonly table: Table
  readonly access: Access
  /** The methods that have passed `access`, whose answer never changes. */
  readonly #allowed = new Map<string, Allowed>()
  /** However many peers hear an event, its manager has one listener. */
  readonly #audiences = new Map<string, { listeners: Set<Listener>; relay: Listener }>()

  constructor(steam: Steam, table: Table, access: Access) {
    this.steam = steam
    this.table = table
    this.access = access
  }

  call(
    name: string,
    args: unknown[],
    waiting?: { signal: AbortSignal; onProgress?: Listener },
  ): unknown {
    const { method, manager } = this.#allowed.get(name) ?? this.#allow(name)
    const given = args.slice(0, method.parameters.length)
    if (method.isAsync) {
      const index = findOptionsIndex(method)
      given[index] = { ...checkOptions(args[index] as object), onProgress: undefined, ...waiting }
    }
    return manager[method.name]!(...given)
  }

  /** Gives the function that ends it. */
  listen(name: string, listener: Listener): () => void {
    const event = this.#find(this.table.events, name, 'event')
    const manager = this.#managerAt(event.manager)
    if (!this.#audiences.has(name)) {
      const listeners = new Set<Listener>()
      const relay: Listener = (payload) => listeners.forEach((each) => each(payload))
      this.#audiences.set(name, { listeners, relay })
    }
    const { listeners, relay } = this.#audiences.get(name)!
    if (listeners.add(listener).size === 1) manager.on(event.name, relay)
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) manager.off(event.name, relay)
    }
  }

  #allow(name: string): Allowed {
    const method = this.#find(this.table.methods, name, 'method')
    const allowed = { method, manager: this.#managerAt(method.manager) }
    this.#allowed.set(name, allowed)
    return allowed
  }

  #find<T extends object>(members: Map<string, T>, name: string, kind: string): T {
    const member = members.get(name)
    if (!member)
      throw new SteamError(
        'AccessDenied',
        `${name} is no ${kind} that can be allowed. Check its spelling.`,
      )
    const refusal = this.access(name, 'guarded' in member && member.guarded === true)
    if (refusal) throw new SteamError('AccessDenied', refusal)
    return member
  }

  #managerAt(path: string): EventEmitter & Record<string, Method> {
    const step = (manager: unknown, key: string): unknown =>
      (manager as Record<string, unknown>)[key]
    return path.split('.').filter(Boolean).reduce(step, this.steam) as EventEmitter &
      Record<string, Method>
  }
}

/** One page or connection, with all that has to end when it goes. */
export class Peer {
  readonly #dispatcher: Dispatcher
  readonly #calls = new Map<AbortController, { id: unknown; method?: TableMethod }>()
  readonly #listening = new Map<string, () => void>()
  #openBatches = 0

  constructor(dispatcher: Dispatcher) {
    this.#dispatcher = dispatcher
  }

  /** Starts at once, so that calls reach Steam in the order in which they came. */
  async run(
    id: unknown,
    work: (signal: AbortSignal) => unknown,
    method?: TableMethod,
  ): Promise<unknown> {
    const controller = new AbortController()
    this.#calls.set(controller, { id, method })
    try {
      return await work(controller.signal)
    } finally {
      this.#calls.delete(controller)
    }
  }

  /** A method that is synchronous in Node returns or throws at once. */
  call(id: unknown, name: string, args: unknown[], onProgress?: Listener): unknown {
    const method = this.#dispatcher.table.methods.get(name)
    if (method?.isAsync)
      return this.run(
        id,
        (signal) => this.#dispatcher.call(name, args, { signal, onProgress }),
        method,
      )
    const result = this.#dispatcher.call(name, args)
    if (name === 'cloud.beginBatch') this.#openBatches++
    if (name === 'cloud.endBatch') this.#openBatches--
    return result
  }

  cancel(id: unknown): void {
    for (const [controller, call] of this.#calls) if (call.id === id) controller.abort()
  }

  /** `key` is the peer's own name for the event. */
  listen(key: string, event: string, listener: Listener): void {
    if (!this.#listening.has(key))
      this.#listening.set(key, this.#dispatcher.listen(event, listener))
  }

  unlisten(key: string): void {
    this.#listening.get(key)?.()
    this.#listening.delete(key)
  }

  /** Calls that carry the player's data go on. It can be repeated. */
  close(): void {
    for (const key of this.#listening.keys()) this.unlisten(key)
    try {
      // A page saves as it closes. Any sync call on the cloud first carries out the writes that are waiting.
      if (this.#calls.size > 0) this.#dispatcher.steam.cloud.list()
      // Left open, a batch would hold back the syncing of every later save.
      for (; this.#openBatches > 0; this.#openBatches--) this.#dispatcher.steam.cloud.endBatch()
    } catch {
      // Someone else has ended it, or the session is over.
    }
    for (const [controller, { method }] of this.#calls)
      if (!method || !lands(method)) controller.abort()
  }
}
