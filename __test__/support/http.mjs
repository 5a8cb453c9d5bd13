import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'

/** Unlike `fetch`, this can set `Host` and `Origin`. The request goes to `url` whatever they say. */
export async function send(url, { method = 'GET', headers = {}, body } = {}) {
  const [response] = await once(request(url, { method, headers }).end(body), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

/** What a page of another site would send to a server on this port. */
export const foreignHeaders = (port) => [
  { host: `rebound.example:${port}` },
  { host: `localhost.rebound.example:${port}` },
  { host: `rebound.example:${port}`, origin: `http://rebound.example:${port}` },
  { origin: 'https://foreign.example' },
  { origin: `http://127.0.0.1:${Number(port) + 1}` },
  { origin: 'null' },
]
