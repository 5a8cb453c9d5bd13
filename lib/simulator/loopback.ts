import { once } from 'node:events'
import { type Server, createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { SteamError } from '../runtime/error.js'

interface Listening {
  server: Server
  origin: string
  close(): Promise<void>
}

/** Starts an HTTP server that does not keep Node alive, and that ends when its simulator is `closed`. */
export async function listenOnLoopback(
  label: string,
  port: number,
  closed: AbortSignal,
): Promise<Listening> {
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw SteamError.invalid('options.port', 'a port', port)
  const server = createServer().on('connection', (socket) => socket.unref())
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (cause) {
    const message = `${label}: cannot listen on port ${port} (${(cause as Error).message}). Choose another.`
    throw new SteamError('IoFailure', message, { cause })
  }
  if (closed.aborted) {
    server.close()
    throw new SteamError('ShutDown', `${label}: this simulator has been closed or replaced.`)
  }

  function close(): Promise<void> {
    closed.removeEventListener('abort', close)
    return new Promise((resolve) => server.close(() => resolve()).closeAllConnections())
  }
  closed.addEventListener('abort', close)
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return { server: server.unref(), origin, close }
}
