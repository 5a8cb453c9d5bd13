import { once } from 'node:events'
import { type AddressInfo, type Socket, createServer } from 'node:net'
import { setImmediate, setTimeout } from 'node:timers/promises'
import type { Steam } from '../../../index.js'
import { type Access, allowOnly } from '../../rpc/access.js'
import { Dispatcher } from '../../rpc/dispatcher.js'
import { readTable } from '../../rpc/table.js'
import { Connection } from './connection.js'

const HOST = '127.0.0.1'
const MAX_CONNECTIONS = 64

export interface NestServer {
  address: string
  /** First gives the connections that long to finish: a game may quit right after sending its save. */
  close(graceMs: number): Promise<void>
}

/** `allow` is as for Electron's pages. */
export function chooseAccess(secret: string | null, allow?: string[]): Access {
  const listed = allow && allowOnly(allow, readTable(), "serve's --allow")
  return (name, isGuarded) => {
    // Without a secret, any program of any user on this computer can connect.
    if (isGuarded && secret === null)
      return `${name} takes a local path, hands out a credential or speaks as the player, so it is refused under --no-secret.`
    return listed?.(name, isGuarded) ?? null
  }
}

export async function listen(
  steam: Steam,
  port: number,
  secret: string | null,
  access: Access = chooseAccess(secret),
): Promise<NestServer> {
  const dispatcher = new Dispatcher(steam, readTable(), access)
  const connections = new Map<Socket, Connection>()
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
    connections.set(socket, new Connection(socket, dispatcher, secret))
    socket.on('close', () => connections.delete(socket))
  })
  server.maxConnections = MAX_CONNECTIONS
  await once(server.listen(port, HOST), 'listening')
  // A connection that fails while it is accepted concerns nobody else.
  server.on('error', () => {})
  return {
    address: `${HOST}:${(server.address() as AddressInfo).port}`,
    async close(graceMs) {
      // A connection may still be waiting to be accepted.
      await setImmediate().then(() => setImmediate())
      server.close()
      const finished = Promise.all(
        [...connections.values()].map((connection) => connection.finished),
      )
      await Promise.race([finished, setTimeout(graceMs, null, { ref: false })])
      for (const socket of connections.keys()) socket.destroy()
    },
  }
}
