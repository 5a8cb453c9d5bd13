import { once } from 'node:events'
import { createConnection } from 'node:net'
import { createInterface } from 'node:readline'
import { listen } from '../../dist/nest/server/index.js'
import { play } from './game.mjs'

export const SECRET = 'open sesame'
export const request = (id, method, params) => ({ jsonrpc: '2.0', id, method, params })
export const line = (message) => `${JSON.stringify(message)}\n`

/** A bare connection. `next` gives the next message, or null once the server has hung up. */
export async function dial(t, address) {
  const [host, port] = address.split(':')
  const socket = createConnection({ host, port, noDelay: true }).on('error', () => {})
  t.after(() => socket.destroy())
  await once(socket, 'connect')
  let lines
  const next = async () => {
    lines ??= createInterface({ input: socket })[Symbol.asyncIterator]()
    const { value } = await lines.next().catch(() => ({}))
    return value === undefined ? null : JSON.parse(value)
  }
  const send = (message) => socket.write(line(message))
  const ask = (message) => (send(message), next())
  const call = async (method, params) => {
    const { result, error } = await ask(request(0, method, params))
    return error ?? result
  }
  return { socket, next, send, ask, call }
}

/** The server in this process, where a test can play the outside, and a client that has authenticated. */
export async function serveGame(t, secret = SECRET) {
  const game = play(t)
  const { address, close } = await listen(game.steam, 0, secret)
  t.after(() => close(0))
  const client = await dial(t, address)
  if (secret) await client.call('Meta.Authenticate', { secret })
  return { ...game, ...client, address }
}
