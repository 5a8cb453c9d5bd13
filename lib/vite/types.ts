import type { Steam } from '../../index.js'
import type { SimulateOptions, Simulator } from '../simulator/types.js'

/** One player's client, as the plugin has started it in Vite's process. */
export interface SteamworksPlayer {
  steam: Steam
  /** The controls of this player. It is `null` on real Steam. */
  sim: Simulator | null
}

export interface SteamworksOptions {
  /**
   * All that pages may use, as for `exposeSteam`: managers (`'achievements'`), methods (`'cloud.read'`) and
   * events (`'overlay.activated'`). A method that takes a local path or hands out a credential must be named itself.
   */
  allow: readonly string[]
  /**
   * Uses the simulator: `true`, or the options of `simulate()`. A tab whose address has `?steamUser=bob` then
   * plays as bob. Without this option, pages use the Steam client that runs on this computer.
   */
  simulate?: boolean | SimulateOptions
  /** The app to run as. Default: that of `simulate.app` or `simulate.appFile`, or else 480. */
  appId?: number
  /**
   * Runs once for each player, before their first page connects. Do here what Electron's main process does for
   * the page, such as `steam.input.init`, and prepare the simulated world.
   */
  setup?(player: SteamworksPlayer): unknown
}

/** A plugin for `plugins` in Vite's configuration. Its hooks are for Vite alone. */
export interface SteamworksVitePlugin {
  readonly name: string
}
