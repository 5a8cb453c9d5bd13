// The simulator has a seat for each player of the process: see `crates/simulator/src/core/seats.rs`.
import type { Client } from './client.js'
import { SteamError } from './error.js'
import type { Addon } from './native.js'
import { getEnvironmentData, loadThreads } from './threads.js'

/** Environment data outlives a test runner's reset of modules, and workers inherit a copy of it. */
const KEY = 'steamworks-napi:simulator'

export interface Seat {
  /** Where the simulator lies, with its copy of the addon. */
  folder: string
  number: number
  /** Only in the thread that made the seat, since a worker gets no property that is not enumerable. */
  readonly local?: LocalSeat
}

/** Shared by every instance of this package's modules in one thread. */
export interface LocalSeat {
  /** The running clients of the seat's player. */
  clients: Set<Client>
  /** The last call of `simulate`: which instance of the function it was, what it gave, and how to end that. */
  latest?: { simulate: unknown; sim: unknown; seatServer(): ServerSeat; end(): void }
}

/** Where the simulation's game server runs. */
export interface ServerSeat {
  seat: Seat
  clients: Set<Client>
}

export interface Addressing {
  address(seat: number): void
  addressAtExit(seat: number): void
}

/** The seat that `init` uses in this thread. There is none on real Steam. */
export function findSeat(): Seat | undefined {
  const seat = getEnvironmentData(KEY) as Seat | { ban: string } | undefined
  if (seat && 'ban' in seat) throw new SteamError('InitFailed', seat.ban)
  return seat
}

/** Gives this thread, and the workers that it starts from now on, a seat of their own. */
export function takeSeat(folder: string, number: number): Required<Seat> {
  const local: LocalSeat = { clients: new Set() }
  const seat = Object.defineProperty({ folder, number }, 'local', { value: local })
  loadThreads().setEnvironmentData(KEY, seat)
  return seat as Required<Seat>
}

/** For an addon that should be on the simulator and is not: nothing may use it. */
export function banAddon(reason: string): never {
  loadThreads().setEnvironmentData(KEY, { ban: reason })
  throw new SteamError('InitFailed', reason)
}

/** Ties the addon to a seat. Valve's functions that start, find and end Steam do not say whose it is. */
export function inSeat(addon: Addon, simulator: Addressing, seat: number): Addon {
  function addressed<Args extends unknown[], T>(call: (...args: Args) => T): (...args: Args) => T {
    return (...args) => {
      simulator.address(seat)
      return call(...args)
    }
  }
  let hasCleanUpHook = false
  function withCleanUp(open: () => number): number {
    simulator.address(seat)
    try {
      return open()
    } finally {
      if (!hasCleanUpHook) simulator.addressAtExit(seat)
      hasCleanUpHook = true
    }
  }
  return {
    ...addon,
    open: (appId, fallbackAppId, firstBell, secondBell) =>
      withCleanUp(() => addon.open(appId, fallbackAppId, firstBell, secondBell, seat)),
    openServer: (options, firstBell, secondBell) =>
      withCleanUp(() => addon.openServer(options, firstBell, secondBell, seat)),
    close: addressed(addon.close),
    handOver: addressed(addon.handOver),
    isSteamRunning: addressed(addon.isSteamRunning),
    restartAppIfNecessary: addressed(addon.restartAppIfNecessary),
  }
}
