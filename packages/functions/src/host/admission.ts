// Counts what is under way, and refuses at once what is over a limit. Nothing is queued.
import { FunctionError } from '../errors.js'
import type { Limits } from '../files/settings.js'

export class Occupancy {
  readonly #what: string
  readonly #byPlayer = new Map<string, number>()
  #total = 0

  constructor(what: string) {
    this.#what = what
  }

  enter(account: string, maxTotal: number, maxPerPlayer: number): void {
    const own = this.#byPlayer.get(account) ?? 0
    if (own >= maxPerPlayer)
      throw new FunctionError(429, `A player may have ${maxPerPlayer} ${this.#what} at once`)
    if (this.#total >= maxTotal)
      throw new FunctionError(503, `The host has its limit of ${maxTotal} ${this.#what}`)
    this.#byPlayer.set(account, own + 1)
    this.#total++
  }

  leave(account: string): void {
    const own = this.#byPlayer.get(account)!
    if (own === 1) this.#byPlayer.delete(account)
    else this.#byPlayer.set(account, own - 1)
    this.#total--
  }
}

export class Calls {
  readonly #running = new Occupancy('calls')
  readonly #startedThisSecond = new Map<string, number>()
  #second = 0

  async during<T>(account: string, limits: Limits, call: () => Promise<T>): Promise<T> {
    const second = Math.floor(performance.now() / 1000)
    if (second !== this.#second) this.#startedThisSecond.clear()
    this.#second = second
    const started = this.#startedThisSecond.get(account) ?? 0
    if (started >= limits.callsPerPlayerPerSecond)
      throw new FunctionError(429, `A player may make ${started} calls a second`)
    this.#running.enter(account, limits.calls, limits.callsPerPlayer)
    this.#startedThisSecond.set(account, started + 1)
    try {
      return await call()
    } finally {
      this.#running.leave(account)
    }
  }
}

/** Counts the work that a clean stop waits for. */
export class Unfinished {
  #count = 0
  #waiters: (() => void)[] = []

  async during<T>(work: Promise<T>): Promise<T> {
    this.#count++
    try {
      return await work
    } finally {
      if (--this.#count === 0 && this.#waiters.length > 0)
        for (const wake of this.#waiters.splice(0)) setImmediate(wake)
    }
  }

  /** Resolves once the work has ended, and those who awaited it have had their turn. */
  async finished(): Promise<void> {
    if (this.#count > 0) await new Promise<void>((resolve) => this.#waiters.push(resolve))
  }
}
