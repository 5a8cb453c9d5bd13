import { hrtime } from 'node:process'
import { Calls } from './calls.js'
import { SteamError, fromNative } from './error.js'
import { type Addon, type BoundMethod, Kind, type Method } from './native.js'

const SLICES_NS = 700_000n
/** An item of a batch is a kind, a key and a value. */
const ITEM_LENGTH = 3

export interface AppChoice {
  appId?: number
  fallbackAppId?: number
  /** For a game server, in place of the others: what `initServer` was given. */
  server?: { options: unknown }
}

/**
 * For the methods that send one packet, which take two arguments and up to three options.
 * The addon takes as long to read an object's fields as for all the rest of such a call.
 */
function spreading(run: Method, [first = '', second = '', third = '']: string[]): Method {
  return (target, data, given) => {
    const isLiteral =
      typeof given === 'object' &&
      given !== null &&
      Object.getPrototypeOf(given) === Object.prototype
    if (!isLiteral) return run(target, data, given)
    const options = given as Record<string, unknown>
    return run(target, data, undefined, options[first], options[second], third && options[third])
  }
}

/**
 * One session with the addon: its calls, the order of what comes back, and whether it keeps Node alive.
 * It uses no timer of JavaScript's, so a game's tests can fake them all.
 */
export class Connection {
  readonly appId: number
  readonly addon: Addon
  readonly isServer: boolean
  readonly calls: Calls
  isOpen = true
  isLost = false
  /** Grows with each result and event that is delivered. */
  deliveredCount = 0
  readonly #emit: (event: string, payload: unknown) => void
  #holds = 0
  #inbox: unknown[] = []
  #next = 0
  /** Keeps Node alive between two batches. */
  #releaseBacklog: (() => void) | undefined

  constructor(addon: Addon, app: AppChoice, emit: (event: string, payload: unknown) => void) {
    this.addon = addon
    this.isServer = app.server !== undefined
    this.#emit = emit
    this.calls = new Calls(addon, () => this.hold())
    this.appId = this.#open(app)
  }

  #open({ appId, fallbackAppId, server }: AppChoice): number {
    const onBell = (): void => this.#onBell()
    try {
      if (server) return this.addon.openServer(server.options, onBell, onBell)
      return this.addon.open(appId, fallbackAppId, onBell, onBell)
    } catch (error) {
      throw fromNative(error, server ? 'initServer' : 'init')
    }
  }

  /** After `close`, starts a new session. Nothing that the last one had left undelivered arrives. */
  reopen(): void {
    this.#open({ appId: this.appId })
    this.isOpen = true
    this.isLost = false
    this.#inbox = []
    this.#endBatch()
    this.#keepAlive(this.#holds > 0)
  }

  /** Keeps Node alive until the result is called, once, or the session ends. */
  hold(): () => void {
    if (this.#holds++ === 0) this.#keepAlive(true)
    return () => {
      if (--this.#holds === 0) this.#keepAlive(false)
    }
  }

  #keepAlive(isKept: boolean): void {
    if (this.isOpen) this.addon.keepAlive(isKept && !this.isLost)
  }

  wrap(label: string, method: BoundMethod): Method {
    // The addon cannot tell this session from a later one.
    const closed = (): SteamError => {
      const [subject, start] = this.isServer ? ['server', 'initServer'] : ['client', 'init']
      return new SteamError(
        'ShutDown',
        `${label}: the ${subject} has been shut down. Call ${start} again.`,
      )
    }
    if (method.isAsync)
      return (...args) =>
        this.isOpen ? this.calls.start(label, method, args) : Promise.reject(closed())
    const run = method.spreadNames ? spreading(method.run, method.spreadNames) : method.run
    return (...args) => {
      if (!this.isOpen) throw closed()
      try {
        return run(...args)
      } catch (error) {
        throw fromNative(error, label)
      }
    }
  }

  close(): void {
    if (!this.isOpen) return
    this.isOpen = false
    this.addon.close()
    const subject = this.isServer ? 'server' : 'client'
    this.calls.rejectAll('ShutDown', `the ${subject} was shut down before Steam answered.`)
  }

  #onBell(): void {
    if (!this.isOpen) return
    try {
      this.#deliverBatch()
    } finally {
      // What a listener throws is an uncaught exception, as on any emitter, and the rest still arrives.
      if (this.isOpen) this.#endBatch()
    }
  }

  /** Stops early where the event loop, or whoever awaited a result, should run first. */
  #deliverBatch(): void {
    if (this.#inbox.length === 0) this.#inbox = this.addon.takeBatch()
    const deadline = hrtime.bigint() + SLICES_NS
    let hasSettled = false
    while (this.isOpen && this.#next < this.#inbox.length) {
      const [kind, key, value] = this.#inbox.slice(this.#next, this.#next + ITEM_LENGTH)
      // Code that follows an `await` can then listen for the events that follow the result.
      if (kind === Kind.Event && hasSettled) return
      // Joining the slices of a large Buffer takes longer than the addon took to cut them.
      if (kind === Kind.Slice && hasSettled && hrtime.bigint() > deadline) return
      this.#next += ITEM_LENGTH
      this.deliveredCount++
      hasSettled ||= kind !== Kind.Event && kind !== Kind.Progress
      this.#handle(kind as Kind, key, value)
    }
  }

  #endBatch(): void {
    const hasLeftovers = this.#next < this.#inbox.length
    if (!hasLeftovers) {
      this.#inbox = []
      this.#next = 0
    }
    if (this.addon.endBatch(hasLeftovers)) {
      this.#releaseBacklog ??= this.hold()
    } else {
      this.#releaseBacklog?.()
      this.#releaseBacklog = undefined
    }
  }

  #handle(kind: Kind, key: unknown, value: unknown): void {
    switch (kind) {
      case Kind.Resolved:
        return this.calls.take(key as number)?.resolve(value)
      case Kind.Rejected:
        return this.calls.take(key as number)?.reject(value)
      case Kind.Progress:
        return this.calls.report(key as number, value)
      case Kind.Slice:
        return this.calls.addSlice(
          key as number,
          ...(value as [unknown[] | Buffer, number, number]),
        )
      case Kind.Expired:
        return this.calls.expire(key as number)
      case Kind.Event:
        if (key === '.lost') this.#lose()
        return this.#emit(key as string, value)
    }
  }

  #lose(): void {
    this.isLost = true
    this.#keepAlive(false)
    this.calls.rejectAll(
      'SteamNotRunning',
      'the Steam client has gone. Start Steam, then call init again.',
    )
  }
}
