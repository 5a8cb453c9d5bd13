import type { Steam } from '../index.js'
import { findExtension } from './managers/index.js'
import { connect } from './runtime/client.js'
import { SteamError, checkOptions } from './runtime/error.js'
import { loadAddon } from './runtime/loader.js'

export type * from '../index.js'
export type * from './managers/index.js'
export { type GamepadActions, type GamepadLike, toGamepad } from './gamepad.js'
export {
  type ParsedSteamId,
  type SteamIdType,
  parseSteamId,
  steamIdFromAccountId,
} from './steam-id.js'
export { SteamError }

export interface InitOptions {
  /**
   * The app to run as, whatever Steam says. Use it in tools and tests. If Steam started the process
   * as another app, there is a warning.
   */
  appId?: number
  /**
   * The app to run as if Steam did not start the process, as during development. Use it in a shipped game:
   * a demo or a playtest that shares the game's files then runs as itself.
   *
   * With neither option, Steam must have started the game, or find a `steam_appid.txt`.
   */
  fallbackAppId?: number
}

function checkAppId(name: string, appId: unknown): asserts appId is number {
  if (typeof appId !== 'number' || !Number.isInteger(appId) || appId < 1 || appId > 0xffffffff) {
    throw SteamError.invalid(name, 'a positive integer, such as 480', appId)
  }
}

/**
 * Connects to the Steam client. Called again, it returns the same client until that is shut down.
 * @throws SteamError, such as `SteamNotRunning`. A later call can succeed.
 */
export function init(options?: InitOptions): Steam {
  const given = checkOptions(options)
  const app: InitOptions = {}
  for (const name of ['appId', 'fallbackAppId'] as const) {
    app[name] = given[name] ?? undefined
    if (app[name] !== undefined) checkAppId(`options.${name}`, app[name])
  }
  return connect(app, findExtension)
}

/** Whether a Steam client is running. It works before `init`. */
export function isSteamRunning(): boolean {
  return loadAddon().isSteamRunning()
}

/**
 * If the game was not started by Steam, has Steam start it and returns true: then quit at once.
 * Call it before `init`. It returns false while a `steam_appid.txt` is in the working directory.
 */
export function restartAppIfNecessary(appId: number): boolean {
  checkAppId('appId', appId)
  return loadAddon().restartAppIfNecessary(appId)
}
