import { EventEmitter } from 'node:events'
import { LISTENER_METHODS, bindMethods } from './bind.js'
import { SteamError } from './error.js'

type Listener = (...args: unknown[]) => void

/** `events.once` listens for `error` on any emitter. */
const NODE_EVENTS = new Set(['error', 'newListener', 'removeListener'])

/** An emitter that refuses a misspelt event, and tells the addon which events have listeners. */
export class Manager extends EventEmitter {
  readonly #events: ReadonlySet<string>
  readonly #onListeners: (event: string, heard: boolean) => void

  constructor(events: ReadonlySet<string>, onListeners: (event: string, heard: boolean) => void) {
    super()
    this.#events = events
    this.#onListeners = onListeners
    bindMethods(this, LISTENER_METHODS)
  }

  override on(event: string | symbol, listener: Listener): this {
    return this.#add(event, listener, () => super.on(event, listener))
  }

  override addListener(event: string | symbol, listener: Listener): this {
    return this.on(event, listener)
  }

  override prependListener(event: string | symbol, listener: Listener): this {
    return this.#add(event, listener, () => super.prependListener(event, listener))
  }

  override removeListener(event: string | symbol, listener: Listener): this {
    super.removeListener(event, listener)
    return this.#report(event)
  }

  override off(event: string | symbol, listener: Listener): this {
    return this.removeListener(event, listener)
  }

  override removeAllListeners(...event: [] | [string | symbol]): this {
    super.removeAllListeners(...event)
    for (const name of this.#events) this.#report(name)
    return this
  }

  #add(event: string | symbol, listener: Listener, add: () => void): this {
    if (typeof event !== 'symbol' && !this.#events.has(event) && !NODE_EVENTS.has(event)) {
      throw SteamError.unknownEvent(this.#events, event)
    }
    if (typeof listener !== 'function') throw SteamError.invalid('listener', 'a function', listener)
    add()
    return this.#report(event)
  }

  #report(event: string | symbol): this {
    if (typeof event === 'string' && this.#events.has(event))
      this.#onListeners(event, this.listenerCount(event) > 0)
    return this
  }
}
