// The clients behind the tabs. Each starts when it is first needed, so loading Vite's configuration starts nothing.
import { init } from '../index.js'
import { allowOnly } from '../rpc/access.js'
import { Dispatcher } from '../rpc/dispatcher.js'
import { readTable } from '../rpc/table.js'
import { SteamError } from '../runtime/error.js'
import { withAppFile } from '../simulator/app.js'
import { type SimulateOptions, type Simulator, simulate } from '../simulator/index.js'
import { USER_PARAMETER } from './protocol.js'
import type { SteamworksOptions, SteamworksPlayer } from './types.js'

const SPACEWAR = 480

interface Started extends SteamworksPlayer {
  /** Settles once `setup` has run. */
  ready: Promise<Dispatcher>
}

function isUsable({ steam }: SteamworksPlayer): boolean {
  try {
    steam.user.getSteamId()
    return true
  } catch {
    // Steam was closed or killed.
    return false
  }
}

export class Players {
  readonly #options: SteamworksOptions
  readonly #simulation: SimulateOptions | null
  readonly #appId: number
  /** By name. The player of the plugin's options has the empty one. */
  readonly #started = new Map<string, Started>()
  #sim: Simulator | undefined

  constructor(options: SteamworksOptions) {
    this.#options = options
    this.#simulation = options.simulate
      ? withAppFile(options.simulate === true ? {} : options.simulate)
      : null
    this.#appId = options.appId ?? this.#simulation?.app?.appId ?? SPACEWAR
  }

  /** Returns null on real Steam. */
  openSimulator(): Simulator | null {
    if (!this.#simulation) return null
    const app = { appId: this.#appId, ...this.#simulation.app }
    return (this.#sim ??= simulate({ ...this.#simulation, app }))
  }

  /** `user` is empty for a tab that names no player. */
  async find(user: string): Promise<Dispatcher> {
    if (user && !this.#simulation) {
      const message = `${USER_PARAMETER} needs the plugin's option \`simulate\`: real Steam has one player. Open a new tab without it.`
      throw new SteamError('InvalidArgument', message)
    }
    const sim = this.openSimulator()
    const isFirstPlayer = user === (this.#simulation?.user ?? 'player') || user === sim?.steamId
    const name = isFirstPlayer ? '' : user
    const known = this.#started.get(name)
    if (known && isUsable(known)) return known.ready
    this.#stop(name)
    const player =
      sim && name ? sim.startPlayer(name) : { sim, steam: init({ appId: this.#appId }) }
    const ready = this.#prepare({ steam: player.steam, sim: player.sim })
    this.#started.set(name, { ...player, ready })
    // So that reloading the page tries again.
    ready.catch(() => this.#started.get(name)?.ready === ready && this.#stop(name))
    return ready
  }

  async #prepare(player: SteamworksPlayer): Promise<Dispatcher> {
    const table = readTable()
    const access = allowOnly(this.#options.allow, table, "`allow` in Vite's plugin steamworks()")
    await this.#options.setup?.(player)
    return new Dispatcher(player.steam, table, access)
  }

  #stop(name: string): void {
    const player = this.#started.get(name)
    this.#started.delete(name)
    player?.steam.shutdown()
    if (name) player?.sim?.close()
  }

  stopAll(): void {
    for (const name of this.#started.keys()) this.#stop(name)
  }

  close(): void {
    this.stopAll()
    this.#sim?.close()
  }
}
