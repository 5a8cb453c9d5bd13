// The dashboard's server. `lib/simulator/dashboard.ts` loads it on demand, and packaging leaves this folder out.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { toFailure } from '../rpc/data.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import type { ServeDashboardOptions, SimulatedDashboard } from '../simulator/dashboard.js'
import { listenOnLoopback } from '../simulator/loopback.js'
import { findRefusal, makeToken } from './guard.js'
import { type Answer, type Host, json, makeRoutes } from './routes.js'

const HEADERS = {
  // With trusted types required, the browser itself refuses to parse a string as markup.
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
    "form-action 'none'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'x-content-type-options': 'nosniff',
  // The address holds the token.
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
}

function send(response: ServerResponse, status: number, { type, body, headers }: Answer): void {
  response.writeHead(status, { ...HEADERS, ...headers, 'content-type': type }).end(body)
}

function sendFailure(response: ServerResponse, status: number, error: unknown): void {
  const { code, message } = toFailure(error)
  // The names of the internal controls that carry a poke mean nothing to the reader.
  send(response, status, json({ code, message: message.replace(/^sim\.\w+: /, '') }))
}

export async function serve(
  host: Host,
  options?: ServeDashboardOptions,
): Promise<SimulatedDashboard> {
  const { port = 0, afterReset } = checkOptions(options)
  const routes = makeRoutes({ ...host, reset: () => host.reset().then(afterReset) })
  const token = makeToken()
  const { server, origin, close } = await listenOnLoopback('sim.serveDashboard', port, host.closed)

  server.on('request', async (request: IncomingMessage, response: ServerResponse) => {
    const [, given = '', path, search] = /^\/([^/?]*)(?:\/([^?]*)(.*))?/.exec(request.url!) ?? []
    const refusal = findRefusal(request, given, token)
    if (refusal) return send(response, 403, { type: 'text/plain', body: refusal })
    // The page's addresses are relative, so its own must end in a slash.
    if (path === undefined) return void response.writeHead(302, { location: `/${token}/` }).end()
    const route = routes.get(`${request.method} ${path}`)
    if (!route) return sendFailure(response, 404, new SteamError('NotFound', 'No such address.'))
    try {
      send(response, 200, await route(new URLSearchParams(search), request))
    } catch (error) {
      sendFailure(response, error instanceof SteamError ? 400 : 500, error)
    }
  })

  return { url: `${origin}/${token}/`, ref: () => void server.ref(), close }
}
