import { hrtime, nextTick } from 'node:process'
import { clearInterval, setImmediate, setInterval } from 'node:timers'
import { Calls } from './calls.js'
import { SteamError, fromNative } from './error.js'
import { type Addon, type BoundMethod, Kind, type Method } from './native.js'

const WATCHDOG_MS = 500
const SLICES_NS = 700_000n

/** One session with the addon: its calls, the order of what comes back, and whether it keeps Node alive. */
export class Connection {
  readonly appId: number
  readonly addon: Addon
  isOpen = true
  isLost = false
  readonly #calls: Calls
  readonly #emit: (event: string, payload: unknown) => void
  readonly #watchdog: NodeJS.Timeout
  #holds = 0
  #inbox: unknown[] = []
  #next = 0
  #isPaused = false
  #hasNotice = false

  constructor(
    addon: Addon,
    appId: number | undefined,
    emit: (event: string, payload: unknown) => void,
  ) {
    try {
      this.appId = addon.open(appId, () => this.#onNotice())
    } catch (error) {
      throw fromNative(error, 'init')
    }
    this.addon = addon
    this.#emit = emit
    this.#calls = new Calls(addon, () => this.hold())
    this.#watchdog = setInterval(() => addon.checkSteam(), WATCHDOG_MS).unref()
  }

  /** Keeps Node alive until the result is called, once, or the session ends. */
  hold(): () => void {
    if (this.#holds++ === 0) this.#watchdog.ref()
    return () => {
      if (--this.#holds === 0) this.#watchdog.unref()
    }
  }

  wrap(label: string, method: BoundMethod): Method {
    // The addon cannot tell this session from a later one.
    const closed = (): SteamError =>
      new SteamError('ShutDown', `${label}: the client has been shut down. Call init again.`)
    if (method.isAsync)
      return (...args) =>
        this.isOpen ? this.#calls.start(label, method, args) : Promise.reject(closed())
    const { run } = method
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
    clearInterval(this.#watchdog)
    this.addon.close()
    this.#calls.rejectAll('ShutDown', 'the client was shut down before Steam answered.')
  }

  #onNotice(): void {
    this.#hasNotice = true
    if (!this.#isPaused) this.#drain()
  }

  /** Lets the event loop, and whoever awaited a result, run before the rest. */
  #pause(): void {
    this.#isPaused = true
    setImmediate(() => this.#drain())
  }

  #drain(): void {
    this.#isPaused = false
    if (this.#next === this.#inbox.length) {
      if (!this.#hasNotice || !this.isOpen) return
      this.#hasNotice = false
      this.#inbox = this.addon.takeBatch()
      this.#next = 0
    }
    const deadline = hrtime.bigint() + SLICES_NS
    let hasSettled = false
    while (this.isOpen && this.#next < this.#inbox.length) {
      const [kind, key, value] = this.#inbox.slice(this.#next, this.#next + 3)
      // Code that follows an `await` can then listen for the events that follow the result.
      if (kind === Kind.Event && hasSettled) return this.#pause()
      // Joining the slices of a large Buffer takes longer than the addon took to cut them.
      if (kind === Kind.Slice && hasSettled && hrtime.bigint() > deadline) return this.#pause()
      this.#next += 3
      hasSettled ||= kind !== Kind.Event && kind !== Kind.Progress
      surfacingErrors(() => this.#handle(kind as Kind, key, value))
    }
    this.#inbox = []
    this.#next = 0
    // Node would otherwise hand over notice after notice without a turn of the event loop.
    if (this.isOpen) this.#pause()
  }

  #handle(kind: Kind, key: unknown, value: unknown): void {
    switch (kind) {
      case Kind.Resolved:
        return this.#calls.take(key as number)?.resolve(value)
      case Kind.Rejected:
        return this.#calls.take(key as number)?.reject(value)
      case Kind.Progress:
        return this.#calls.report(key as number, value)
      case Kind.Slice:
        return this.#calls.addSlice(
          key as number,
          ...(value as [unknown[] | Buffer, number, number]),
        )
      case Kind.More:
        this.#hasNotice = true
        return
      case Kind.Event:
        if (key === '.lost') this.#lose()
        return this.#emit(key as string, value)
    }
  }

  #lose(): void {
    this.isLost = true
    clearInterval(this.#watchdog)
    this.#calls.rejectAll(
      'SteamNotRunning',
      'the Steam client has gone. Start Steam, then call init again.',
    )
  }
}

/** What a listener throws is an uncaught exception, as on any emitter, and the rest of the batch still arrives. */
function surfacingErrors(work: () => void): void {
  try {
    work()
  } catch (error) {
    nextTick(() => {
      throw error
    })
  }
}
