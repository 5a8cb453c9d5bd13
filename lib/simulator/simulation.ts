import { once } from 'node:events'
import { MessageChannel } from 'node:worker_threads'
import { findExtension } from '../managers/index.js'
import { Client } from '../runtime/client.js'
import { SteamError } from '../runtime/error.js'
import { loadAddon } from '../runtime/loader.js'
import type { Folder } from './folder.js'
import { library } from './native.js'
import { Player } from './player.js'
import { settle } from './settle.js'

/** Node never unloads a link to the addon, so the seats that have one are used again. */
const freeSeats: number[] = []

/** `Client::SERVER` in `crates/simulator/src/core/client.rs`. */
const SERVER = '\0server'

/** Longer than any lag that a test would set, and than Steam's timeouts for a connection. */
const DAY_MS = 24 * 60 * 60 * 1000

/** Lets the Promises that were just settled be handled, without a timer that a test may have faked. */
async function nextTurnOfEventLoop(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  port2.postMessage(null)
  await once(port1, 'message')
  port1.close()
}

/** What one call of `simulate` began: a world, the thread's own player, the guests that `startPlayer` added,
 * and the game server, which is seated as one more guest. */
export class Simulation {
  readonly own: Player
  readonly #folder: Folder
  readonly #guests = new Set<Player>()
  #server: Player | undefined
  #startedCount = 0
  #settling: Promise<void> | undefined
  #resetting: Promise<void> | undefined

  constructor(own: Player, folder: Folder) {
    this.own = own
    this.#folder = folder
    process.on('exit', this.#atExit)
  }

  get players(): Player[] {
    return [this.own, ...this.#guests]
  }

  /** `lib/runtime/quitting.ts` sees to the thread's own player only. */
  readonly #atExit = (): void => {
    for (const guest of this.#guests) loadAddon(guest.seat).handOver()
    this.#folder.removeIfTemporary()
  }

  startPlayer(user: unknown): { player: Player; client: Client } {
    if (typeof user !== 'string' || !user || user === SERVER)
      throw SteamError.invalid('user', "a player's name or Steam id", user)
    const player = this.#seatGuest(user)
    try {
      this.#makeWayFor(player, user)
      const { appId } = player.opened
      const forget = (): void => void player.clients.delete(client)
      const client = new Client(loadAddon(player.seat), { appId }, findExtension, forget)
      player.clients.add(client)
      this.#guests.add(player)
      return { player, client }
    } catch (error) {
      this.#closeGuest(player)
      throw error
    }
  }

  /** The seat of the game server, whether or not one is running. */
  seatServer(label: string): Player {
    if (this.own.closed.aborted)
      throw new SteamError('ShutDown', `${label}: this simulator has been closed or replaced.`)
    if (!this.#server || this.#server.closed.aborted) {
      this.#server = this.#seatGuest(SERVER, label)
      this.#guests.add(this.#server)
    }
    return this.#server
  }

  #seatGuest(user: string, label = 'sim.startPlayer'): Player {
    const { options, seat } = this.own
    const number = freeSeats.pop() ?? library().addSeat()
    // With one seed for all, they would all lose the same packets.
    const seed = (options.seed ?? 0) + ++this.#startedCount
    try {
      return new Player(label, { folder: seat.folder, number }, { ...options, user, seed })
    } catch (error) {
      freeSeats.push(number)
      throw error
    }
  }

  /** A guest whose game has been shut down can be started again. */
  #makeWayFor({ opened }: Player, user: string): void {
    const earlier = this.players.find((player) => player.opened.steamId === opened.steamId)
    if (!earlier) return
    if (earlier === this.own)
      throw SteamError.invalid(
        'user',
        "another player than simulate's own, who starts with init",
        user,
      )
    if (earlier.clients.size > 0) {
      const cure = "Call that player's steam.shutdown() first."
      throw new SteamError('InvalidState', `sim.startPlayer: ${user} is already playing. ${cure}`)
    }
    this.#closeGuest(earlier)
  }

  #closeGuest(guest: Player): void {
    guest.shutDownGames()
    guest.close()
    this.#guests.delete(guest)
    freeSeats.push(guest.seat.number)
  }

  #closeGuests(): void {
    for (const guest of this.#guests) this.#closeGuest(guest)
  }

  /** Callers wait one after the other, since each would take the other's turns for activity. */
  settle(): Promise<void> {
    const earlier = this.#settling?.catch(() => {})
    return (this.#settling = Promise.resolve(earlier).then(() => settle(() => this.players)))
  }

  expireCalls(): void {
    for (const { clients } of this.players) {
      for (const { connection } of clients) connection.calls.expireAll()
    }
  }

  reset(): Promise<void> {
    return (this.#resetting ??= this.#reset().finally(() => (this.#resetting = undefined)))
  }

  async #reset(): Promise<void> {
    const { own } = this
    this.#checkIsAlone()
    this.#skipDelays()
    this.#closeGuests()
    for (const { connection } of own.clients) connection.close()
    // A stream or the like that cleans up after its failed call must not meet the new session.
    await nextTurnOfEventLoop()
    try {
      own.control('eraseWorld', [], 'reset')
      own.open('sim.reset')
      this.#startedCount = 0
    } finally {
      if (!own.closed.aborted) for (const client of own.clients) client.resume()
    }
  }

  /** Each game that ends would wait 2 s for messages that are held back or cut off. */
  #skipDelays(): void {
    for (const player of this.players) {
      if (player.clients.size > 0) player.control('advanceTime', [DAY_MS], 'reset')
    }
  }

  #checkIsAlone(): void {
    const asker = this.#server?.closed.aborted === false ? this.#server : this.own
    if (asker.control('hasOtherServers', [], 'reset')) {
      const problem = 'a game server is logged on to this world, in another thread or process'
      throw new SteamError('InvalidState', `sim.reset: ${problem}. End it first.`)
    }
    const playing = this.players.filter(({ clients }) => clients.size > 0)
    const ours = new Set(playing.map(({ opened }) => opened.steamId))
    const running = this.own.control('listRunningGames', [], 'reset') as string[]
    const stranger = running.find((steamId) => !ours.delete(steamId))
    if (stranger === undefined) return
    const { name } = this.own.control('getPlayer', [stranger], 'reset') as { name: string }
    const problem = `${name} is playing in this world, in another thread or process`
    throw new SteamError('InvalidState', `sim.reset: ${problem}. End that game first.`)
  }

  close(player: Player): void {
    if (player.closed.aborted) return
    if (player !== this.own) return this.#closeGuest(player)
    player.close()
    this.end()
  }

  /** For when the own player's seat has been emptied, or given to another. */
  end(): void {
    this.own.retire()
    this.#closeGuests()
    process.off('exit', this.#atExit)
    this.#folder.removeIfTemporary()
  }
}
