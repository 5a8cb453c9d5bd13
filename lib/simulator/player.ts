import type { Client } from '../runtime/client.js'
import { SteamError } from '../runtime/error.js'
import type { Seat } from '../runtime/seat.js'
import { decode, encode } from './json.js'
import { library } from './native.js'
import type { SimulateOptions } from './types.js'

export type PlayerOptions = SimulateOptions & { dir: string }

interface Opened {
  steamId: string
  appId: number
  controls: string[]
  warnings: string[]
}

/** One player's simulated Steam client, in its seat. */
export class Player {
  readonly seat: Seat
  readonly opened: Opened
  /** The player's games that are running in this thread. */
  readonly clients: Set<Client>
  /** As JSON, so that a later change to the user's object does not reach a reset. */
  readonly #options: string
  readonly #life = new AbortController()

  /** `label` names the caller in an error. */
  constructor(label: string, seat: Seat, options: PlayerOptions) {
    this.seat = seat
    this.clients = seat.local?.clients ?? new Set()
    this.#options = encode(options)
    this.opened = this.open(label)
  }

  get options(): PlayerOptions {
    return JSON.parse(this.#options) as PlayerOptions
  }

  /** Aborted when the player's controls stop working. */
  get closed(): AbortSignal {
    return this.#life.signal
  }

  /** Gives the seat a new Steam client, with nothing changed by any control. */
  open(label: string): Opened {
    return decode(label, library().open(this.seat.number, this.#options)) as Opened
  }

  checkOpen(method: string): void {
    if (this.closed.aborted)
      throw new SteamError('ShutDown', `sim.${method}: this simulator has been closed or replaced.`)
  }

  /** `method` is the one that the user called, where the control is internal to it. */
  control(name: string, args: unknown[], method: string = name): unknown {
    this.checkOpen(method)
    return decode(`sim.${method}`, library().control(this.seat.number, name, encode(args)))
  }

  shutDownGames(): void {
    for (const client of this.clients) client.shutdown()
  }

  /** Empties the seat. Throws `InvalidState` while a game is running in it. */
  close(): void {
    decode('sim.close', library().close(this.seat.number))
    this.retire()
  }

  /** For a player whose seat another has taken. */
  retire(): void {
    this.#life.abort()
  }
}
