// Any web page can send requests to loopback, and can make a name of its own resolve to it.
// The dashboard and the Vite plugin both let a request in only past these checks.
import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d+){3})$/
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i

export const makeToken = (): string => randomBytes(24).toString('base64url')

function isSame(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/** Says why a request is refused, or returns null. `given` is the token that it has brought. */
export function findRefusal(request: IncomingMessage, given: string, token: string): string | null {
  const { origin } = request.headers
  // HTTP/2, which Vite speaks over HTTPS, has another name for it.
  const host = String(request.headers.host ?? request.headers[':authority'])
  if (!LOOPBACK_ADDRESS.test(request.socket.remoteAddress ?? ''))
    return 'Only a browser on this computer is let in.'
  if (!LOOPBACK_HOST.test(host)) return 'The address must begin with localhost or 127.0.0.1.'
  if (origin !== undefined && origin !== `http://${host}` && origin !== `https://${host}`)
    return 'A page of another origin is not let in.'
  if (!isSame(given, token)) return 'The token is wrong. Each start of the server has a new one.'
  return null
}
