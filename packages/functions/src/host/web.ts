// The requests that the host makes for a function: `web.get`, and those of the Web API's client.
import type { WebApiOptions } from 'steamworks-napi/web-api'
import { FunctionError } from '../errors.js'
import type { Settings } from '../files/settings.js'
import type { JsonObject } from '../json.js'
import type { ForwardedReply, ForwardedRequest } from '../runners/protocol.js'

const MAX_REDIRECTS = 3
const VALVE = 'https://partner.steam-api.com'

async function readText({ body }: Response, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    size += chunk.length
    if (size > maxBytes) throw new FunctionError(502, `The reply is over ${maxBytes} bytes`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks).toString()
}

/** No message has more of the URL than its host: the rest may hold a secret, and the message may reach a player. */
function checkUrl(text: string, base: URL | undefined, allowedHosts: string[]): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : null
  if (!url || !['http:', 'https:'].includes(url.protocol))
    throw new FunctionError(400, 'web.get needs an http or https URL')
  if (!allowedHosts.includes(url.host))
    throw new FunctionError(403, `web.get: ${url.host} is not among the allowedHosts of host.json`)
  return url
}

async function follow(start: URL, given: Headers, settings: Settings, signal: AbortSignal) {
  let [url, headers] = [start, given]
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await fetch(url, { headers, signal, redirect: 'manual' })
    if (response.ok) return readText(response, settings.limits.replyBytes)
    await response.body?.cancel()
    const { status } = response
    const location = status < 400 && response.headers.get('location')
    if (!location)
      throw new FunctionError(status < 400 ? 502 : status, `web.get: the reply was ${status}`)
    const next = checkUrl(location, url, settings.allowedHosts)
    // The headers may hold a secret that was meant for the first site.
    if (next.origin !== url.origin) headers = new Headers()
    url = next
  }
  throw new FunctionError(502, `web.get: more than ${MAX_REDIRECTS} redirects`)
}

function toHeaders(given: JsonObject): Headers {
  try {
    return new Headers(given as Record<string, string>)
  } catch {
    throw new FunctionError(400, 'web.get: a header has a character that HTTP does not allow')
  }
}

export async function getPage(text: string, headers: JsonObject, settings: Settings) {
  const url = checkUrl(text, undefined, settings.allowedHosts)
  const signal = AbortSignal.timeout(settings.limits.requestMs)
  try {
    return await follow(url, toHeaders(headers), settings, signal)
  } catch (error) {
    if (error instanceof FunctionError) throw error
    if (signal.aborted) throw new FunctionError(504, 'web.get: the reply took too long')
    throw new FunctionError(502, 'web.get: the request failed')
  }
}

/** Adds the key, and so sends to Steam's address and no other. */
export async function forwardToSteam(
  [url, method, body]: ForwardedRequest,
  { baseUrl = VALVE, key, fetch: send = fetch }: WebApiOptions,
  { limits }: Settings,
): Promise<ForwardedReply> {
  if (!url.startsWith(new URL(baseUrl).href.replace(/\/?$/, '/')))
    throw new FunctionError(403, "The key goes only to Steam's Web API")
  const headers = {
    'x-webapi-key': key,
    ...(body !== null && { 'content-type': 'application/x-www-form-urlencoded' }),
  }
  const signal = AbortSignal.timeout(limits.callMs)
  const response = await send(url, { method, body, headers, signal, redirect: 'manual' }).catch(
    () => {
      throw new FunctionError(502, 'Steam did not answer')
    },
  )
  const text = await readText(response, limits.replyBytes)
  return {
    status: response.status,
    headers: [...response.headers],
    // An error page may quote the request. A short key is a test's, and can be in a reply by chance.
    body: key.length < 16 ? text : text.replaceAll(key, '[key]'),
  }
}
