import { bindMethods } from '../runtime/bind.js'
import { SteamError } from '../runtime/error.js'

type Listener = (...args: unknown[]) => void

export interface RemoteEvent {
  refusal: string | null
  setHeard(heard: boolean): void
}

/** The base of a page's managers, since a page has no `node:events`. */
export class Emitter {
  readonly #events: ReadonlyMap<string, RemoteEvent>
  readonly #entries = new Map<string, { listener: Listener; isOnce: boolean }[]>()

  constructor(events: ReadonlyMap<string, RemoteEvent>) {
    this.#events = events
    bindMethods(this, ['on', 'once', 'off', 'removeAllListeners', 'listenerCount'])
  }

  /** Not a method, so that a manager has only what its type says. */
  static emit(emitter: Emitter, event: string, payload: unknown): void {
    for (const entry of emitter.#entries.get(event) ?? []) {
      if (entry.isOnce) emitter.#remove(event, entry)
      entry.listener.apply(emitter, payload === undefined ? [] : [payload])
    }
  }

  on(event: string, listener: Listener): this {
    return this.#add(event, listener, false)
  }

  once(event: string, listener: Listener): this {
    return this.#add(event, listener, true)
  }

  off(event: string, listener: Listener): this {
    const entry = this.#entries
      .get(event)
      ?.filter((each) => each.listener === listener)
      .at(-1)
    return this.#remove(event, entry)
  }

  removeAllListeners(event?: string): this {
    for (const name of event === undefined ? this.#entries.keys() : [event]) this.#set(name, [])
    return this
  }

  listenerCount(event: string): number {
    return this.#entries.get(event)?.length ?? 0
  }

  #add(event: string, listener: Listener, isOnce: boolean): this {
    const known = this.#events.get(event)
    if (!known) throw SteamError.unknownEvent(this.#events.keys(), event)
    if (known.refusal) throw new SteamError('AccessDenied', known.refusal)
    if (typeof listener !== 'function') throw SteamError.invalid('listener', 'a function', listener)
    return this.#set(event, [...(this.#entries.get(event) ?? []), { listener, isOnce }])
  }

  #remove(event: string, entry: unknown): this {
    return this.#set(event, this.#entries.get(event)?.filter((each) => each !== entry) ?? [])
  }

  #set(event: string, entries: { listener: Listener; isOnce: boolean }[]): this {
    const [wasHeard, isHeard] = [this.listenerCount(event) > 0, entries.length > 0]
    this.#entries.set(event, entries)
    if (wasHeard !== isHeard) this.#events.get(event)?.setHeard(isHeard)
    return this
  }
}
