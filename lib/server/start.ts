import type { ServerOptions, SteamServer } from '../../index.js'
import { findServerExtension } from '../managers/index.js'
import { Client } from '../runtime/client.js'
import { SteamError } from '../runtime/error.js'
import { loadAddon, loadServerAddon } from '../runtime/loader.js'
import type { Addon } from '../runtime/native.js'
import { setQuitter } from '../runtime/quitting.js'
import { findSeat } from '../runtime/seat.js'
import { isMainThread } from '../runtime/threads.js'

/** The server that runs on Valve's library in this thread, if one does. */
const onSteam = new Set<Client>()

function findPlace(): { addon: Addon; clients: Set<Client> } {
  const own = findSeat()
  if (!own) return { addon: loadServerAddon(), clients: onSteam }
  if (!own.local?.latest) {
    const cure = 'Call simulate({ dir }) in this thread first, with the dir of the world to join.'
    throw new SteamError(
      'InvalidState',
      `initServer: this thread has no simulator of its own. ${cure}`,
    )
  }
  const { seat, clients } = own.local.latest.seatServer()
  return { addon: loadAddon(seat), clients }
}

/**
 * Makes this process a Steam game server. It needs no Steam client and no player, and can also run beside `init`.
 * The server keeps Node alive until `shutdown` or `unref`.
 *
 * @example
 * ```js
 * const server = initServer({
 *   appId: 480, product: 'orbiter', description: 'Orbiter', version: '1.0.0.0', gamePort: 27015, queryPort: 27016,
 * })
 * server.setInfo({ name: 'Ring one', map: 'ring', maxPlayers: 8 })
 * await server.logOn()
 * ```
 * @throws SteamError `LibraryNotFound` without Valve's `steamclient` library, `InitFailed` if the query port is
 * taken, and `InvalidState` while this process already runs a server.
 */
export function initServer(options: ServerOptions): SteamServer {
  const { addon, clients } = findPlace()
  if (clients.size > 0) {
    const problem = 'this process already runs a game server, and Steam allows one'
    throw new SteamError('InvalidState', `initServer: ${problem}. Call its shutdown() first.`)
  }
  const client = new Client(addon, { server: { options } }, findServerExtension, () => {
    if (clients.delete(client) && isMainThread) setQuitter('server', undefined)
  })
  clients.add(client)
  // A worker leaves the session when it ends, through the addon's clean-up hook.
  if (isMainThread) {
    const { handOver, renewSignalHandlers } = addon
    setQuitter('server', { handOver, renewSignalHandlers, end: () => client.shutdown() })
  }
  return client.steam.ref() as unknown as SteamServer
}
