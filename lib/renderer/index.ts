// Bundled for pages, so nothing that it imports may need Node.
import { BRIDGE, type Bridge } from '../electron/protocol.js'
import { SteamError } from '../runtime/error.js'
import { Client } from './client.js'
import type { RemoteSteam } from './types.js'

export type * from '../../index.js'
export type { Remote, RemoteData, RemoteSteam } from './types.js'
export { type GamepadActions, type GamepadLike, toGamepad } from '../gamepad.js'
export {
  type ParsedSteamId,
  type SteamIdType,
  parseSteamId,
  steamIdFromAccountId,
} from '../steam-id.js'
export { SteamError }

let current: Promise<Client> | undefined

/**
 * Connects a page to the Steam client that the main process has passed to `exposeSteam`. Every method of the
 * result returns a Promise. Under `vite dev`, the client is that of the plugin `steamworks-napi/vite`.
 * Calling it again returns the same client, until the main process closes the bridge.
 *
 * @throws `InitFailed` if the preload has not run, or `exposeSteam` has not been called.
 * @throws `VersionMismatch` if the page was bundled with another version of the package.
 * @throws `AccessDenied` if the page's origin is not allowed.
 * @example
 * ```js
 * import { connect } from 'steamworks-napi/renderer'
 *
 * const steam = await connect()
 * await steam.achievements.unlock('ACH_WIN_ONE_GAME')
 * ```
 */
export async function connect(): Promise<RemoteSteam> {
  const bridge = (globalThis as { [BRIDGE]?: Bridge })[BRIDGE]
  if (!bridge) {
    const cure =
      "Set the window's webPreferences.preload to preloadPath from steamworks-napi/electron. " +
      'In a plain browser, run `vite dev` with the plugin of steamworks-napi/vite.'
    throw new SteamError(
      'InitFailed',
      `The preload of steamworks-napi has not run in this page. ${cure}`,
    )
  }
  const open = (): Promise<Client> => Client.open(bridge)
  current = current?.then((client) => (client.link.isOpen ? client : open()), open) ?? open()
  return (await current).steam
}
