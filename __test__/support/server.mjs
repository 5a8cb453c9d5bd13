import assert from 'node:assert/strict'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { initServer } from 'steamworks-napi/server'
import { play } from './game.mjs'

/** With a shared query port, the simulator opens no socket. */
export const SERVER = {
  appId: 480,
  product: 'orbiter',
  description: 'Orbiter',
  version: '1.0.0.0',
  gamePort: 27015,
  queryPort: 'shared',
}

/** What only a server may set. */
export const SERVER_STATS = {
  stats: {
    Kills: { serverOnly: true, max: 100 },
    Rating: { serverOnly: true, type: 'float' },
    Pace: { serverOnly: true, type: 'averageRate' },
  },
  achievements: { CHAMPION: { serverOnly: true } },
}

/** A game, and beside it a server that has not logged on. When the test ends, both must have freed every handle. */
export function serve(t, { app, ...options } = {}) {
  // Hooks run in this order, and the game's closes the world.
  t.after(() => {
    server.shutdown()
    assert.deepEqual(game.sim.server.getOpenHandles(), {})
  })
  const game = play(t, { app })
  const server = initServer({ ...SERVER, appId: app?.appId ?? 480, ...options })
  return Object.assign(game, { server })
}

/** Has a server check a new ticket of a scripted player. Returns their Steam id. */
export async function admit({ sim, server }, name) {
  const steamId = sim.addUser(name)
  await server.auth.beginSession(steamId, Buffer.from(sim.createTicket(name), 'hex'))
  return steamId
}

export async function openUdpSocket() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1')
  await once(socket, 'listening')
  return socket
}

export async function findFreeUdpPort() {
  const socket = await openUdpSocket()
  const { port } = socket.address()
  await once(socket.close(), 'close')
  return port
}
