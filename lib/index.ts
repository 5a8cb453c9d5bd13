import type { Steam } from '../index.js'
import { findExtension } from './managers/index.js'
import { connect } from './runtime/client.js'
import { SteamError, checkOptions } from './runtime/error.js'
import { loadAddon } from './runtime/loader.js'

export type * from '../index.js'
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
   * The app id to run as, whatever Steam says. An app id is the number of a game on Steam. Use this in tools
   * and tests. If Steam started the process as another app, there is a warning.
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
 * Connects to the Steam client. Calling it again returns the same client, until that is shut down. After a
 * failure, a later call can succeed.
 *
 * @throws `SteamNotRunning` if there is no Steam client.
 * @throws `InitFailed` if Steam refuses the game, such as when the account does not own it.
 * @throws `SteamOutdated` if the Steam client is too old.
 * @throws `LibraryNotFound` or `VersionMismatch` if a native file is missing, or is from another version.
 * @example
 * ```js
 * import { init } from 'steamworks-napi'
 *
 * const steam = init({ fallbackAppId: 480 }) // 480 is Valve's test game, Spacewar.
 * console.log(steam.friends.getPersonaName())
 * ```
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

/**
 * Returns true if a Steam client is running. It works before `init`.
 *
 * @throws `LibraryNotFound` or `VersionMismatch` for the same reasons as `init`.
 */
export function isSteamRunning(): boolean {
  return loadAddon().isSteamRunning()
}

/**
 * Makes sure that the game was started by Steam. If it was not, this asks Steam to start it and returns
 * true: then quit at once. Call it before `init`. It returns false while a `steam_appid.txt` is in the
 * working directory.
 *
 * @throws `LibraryNotFound` or `VersionMismatch` for the same reasons as `init`.
 * @example
 * ```js
 * import { restartAppIfNecessary } from 'steamworks-napi'
 *
 * if (restartAppIfNecessary(480)) process.exit(0)
 * ```
 */
export function restartAppIfNecessary(appId: number): boolean {
  checkAppId('appId', appId)
  return loadAddon().restartAppIfNecessary(appId)
}
