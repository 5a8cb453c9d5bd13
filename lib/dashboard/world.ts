// Reads the world, and carries each poke to the process that has the player's game.
import { setTimeout } from 'node:timers/promises'
import { SteamError } from '../runtime/error.js'
import type { Catalog, GameView, Player, PlayerView, View, WorldView } from './views.js'

/** Runs a control of this process's simulator, also an internal one. */
export type Control = (name: string, args: unknown[]) => unknown

const REPLY_POLL_MS = 4
const POKE_TIMEOUT_MS = 5000
/** The page asks again and again, and has to go on showing the rest. */
const VIEW_TIMEOUT_MS = 1000
const NO_CATALOG: Catalog = { achievements: [], stats: [], items: [] }

export class World {
  readonly #control: Control
  /** A world keeps no schema, so the catalog of the last game that ran is kept here. */
  #known: { appId: number; gameId: string | null; catalog: Catalog } | undefined

  constructor(control: Control) {
    this.#control = control
  }

  async view(steamId: string | null): Promise<View> {
    const world = this.#viewWorld()
    const player =
      world.players.find((it) => it.steamId === steamId) ??
      world.players.find((it) => it.gameId) ??
      world.players[0]
    const catalog = await this.#findCatalog(world)
    if (!player) return { world, catalog, chosen: null }
    const game = await this.#viewGame(world, player)
    const stored = this.#control('viewPlayer', [player.steamId]) as PlayerView
    return { world, catalog, chosen: { player, stored, game } }
  }

  poke(steamId: string, control: string, args: unknown[]): Promise<unknown> {
    const world = this.#viewWorld()
    return this.#run(world, findPlayer(world, steamId), control, args, POKE_TIMEOUT_MS)
  }

  readFile(steamId: string, name: string, maxBytes: number): Buffer {
    const player = findPlayer(this.#viewWorld(), steamId)
    const text = this.#control('readCloudFile', [player.steamId, name, maxBytes]) as string
    return Buffer.from(text, 'latin1')
  }

  /** `null` deletes the file. A running game is told, as of a change on another computer. */
  async writeFile(steamId: string, name: string, data: Buffer | null): Promise<void> {
    if (findPlayer(this.#viewWorld(), steamId).gameId)
      await this.poke(steamId, 'changeCloudFiles', [{ [name]: data }])
    else this.#control('writeCloudFile', [steamId, name, data])
  }

  #viewWorld(): WorldView {
    return this.#control('viewWorld', []) as WorldView
  }

  async #viewGame(world: WorldView, player: Player): Promise<GameView | null> {
    if (player.gameId) return this.#look(world, player, 'viewGame')
    if (player.steamId !== world.ownSteamId) return null
    // With no game, the one thing to do for this process's player is to start a Steam that was killed.
    const idle = this.#control('viewGame', []) as GameView
    return idle.isSteamRunning ? null : idle
  }

  async #findCatalog(world: WorldView): Promise<Catalog> {
    const playing = world.players.find((player) => player.gameId)
    if (playing && playing.gameId !== this.#known?.gameId) {
      const catalog = await this.#look<Catalog>(world, playing, 'viewCatalog')
      if (catalog) this.#known = { appId: world.appId, gameId: playing.gameId, catalog }
    }
    if (this.#known?.appId === world.appId) return this.#known.catalog
    return (this.#control('viewCatalog', []) as Catalog | null) ?? NO_CATALOG
  }

  /** Returns null if the game has just ended, or does not answer. */
  async #look<T>(world: WorldView, player: Player, control: string): Promise<T | null> {
    try {
      return (await this.#run(world, player, control, [], VIEW_TIMEOUT_MS)) as T
    } catch (error) {
      if (error instanceof SteamError && ['Timeout', 'InvalidState'].includes(error.code))
        return null
      throw error
    }
  }

  async #run(
    world: WorldView,
    { steamId, gameId }: Player,
    control: string,
    args: unknown[],
    timeoutMs: number,
  ): Promise<unknown> {
    const poke = { control, arguments: args }
    if (gameId === null || gameId === world.ownGameId)
      return this.#control('pokeHere', [steamId, poke])
    const receipt = this.#control('sendPoke', [gameId, poke])
    for (let waitedMs = 0; ; waitedMs += REPLY_POLL_MS) {
      await setTimeout(REPLY_POLL_MS)
      const reply = this.#control('collectReply', [receipt, waitedMs >= timeoutMs])
      if (reply) return (reply as { value: unknown }).value
    }
  }
}

/** A control would take an unknown id for the name of a new player. */
function findPlayer({ players }: WorldView, steamId: string): Player {
  const player = players.find((it) => it.steamId === steamId)
  if (!player) throw new SteamError('NotFound', `The world has no player ${steamId}.`)
  return player
}
