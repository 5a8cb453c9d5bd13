// The game's client of steamworks-napi-functions. It is in this package so that a game installs nothing of the host.
// It imports nothing from outside this folder, and runs in Node and in a page.
import { CallError } from './error.js'
import { startSession } from './session.js'
import type { FunctionCallOptions, Functions, FunctionsOptions } from './types.js'
import { withinLimits } from './waiting.js'

export type * from './types.js'
export { CallError }

interface Answer {
  response: Response
  text: string
}

async function post(url: string, fields: object, signal: AbortSignal): Promise<Answer> {
  // As plain text and with no header of ours, a browser sends it without asking the host first.
  const init = { method: 'POST', body: JSON.stringify(fields), signal }
  try {
    const response = await fetch(url, init)
    return { response, text: await response.text() }
  } catch (cause) {
    throw new CallError(0, `No answer came from ${new URL(url).host}`, { cause })
  }
}

function readResult({ response, text }: Answer): unknown {
  // A page gets a 408 under another status, since its browser would repeat the call.
  const status = Number(response.headers.get('function-status') ?? response.status)
  if (!response.ok) throw new CallError(status, text)
  try {
    return JSON.parse(text)
  } catch (cause) {
    throw new CallError(0, "The answer is not JSON. Check the host's address", { cause })
  }
}

/** Only the host's own refusal has this header. A 403 that the function threw does not. */
const isTokenRefused = ({ response }: Answer) =>
  response.status === 403 && response.headers.has('www-authenticate')

const toHex = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')

/**
 * Makes a client of the game's server-side functions. It signs in with Steam when it needs to, and again when its
 * token has expired. Give it the type of the functions' module, and it checks names, arguments and results.
 *
 * @example
 * ```js
 * import { createFunctions } from 'steamworks-napi/functions'
 *
 * const functions = createFunctions({ url: 'https://api.example.com', version: '1.0', steam })
 * const gold = await functions.call('claimDaily')
 * ```
 */
export function createFunctions<Code = unknown>(options: FunctionsOptions): Functions<Code> {
  const { steam, version, name = 'game' } = options
  const base = new URL(options.url).href.replace(/\/$/, '')
  const pathTo = (target: string) => [name, version, target].map(encodeURIComponent).join('/')
  let token: string | undefined
  let signingIn: Promise<string> | undefined

  async function requestToken(stop: AbortSignal): Promise<string> {
    const ticket = await steam.auth.getWebApiTicket({ identity: 'functions' })
    try {
      const answer = await post(`${base}/auth/steam`, { ticket: toHex(ticket.data) }, stop)
      return (token = (readResult(answer) as { token: string }).token)
    } finally {
      await steam.auth.cancelTicket(ticket.id)
    }
  }

  /** Calls that need a token at the same time share one sign-in. */
  function signIn(): Promise<string> {
    return (signingIn ??= withinLimits({}, requestToken).finally(() => (signingIn = undefined)))
  }

  function call(target: string, args: unknown = {}, limits?: FunctionCallOptions) {
    return withinLimits(limits, async (stop) => {
      const send = (used: string) =>
        post(`${base}/call/${pathTo(target)}`, { args, access_token: used }, stop)
      const first = token ?? (await signIn())
      const answer = await send(first)
      if (!isTokenRefused(answer)) return readResult(answer)
      return readResult(await send(token && token !== first ? token : await signIn()))
    })
  }

  function openSession(target: string, args: unknown = {}, limits?: FunctionCallOptions) {
    return withinLimits(limits, async (stop) => {
      const Socket = options.WebSocket ?? (globalThis as Partial<FunctionsOptions>).WebSocket
      if (!Socket)
        throw new TypeError(
          "This Node has no WebSocket. Give the ws package's as options.WebSocket.",
        )
      // A new token, since the refusal of an old one could not be told from any other failure.
      const query = new URLSearchParams({
        args: JSON.stringify(args),
        access_token: await signIn(),
      })
      stop.throwIfAborted()
      const url = `${base.replace(/^http/, 'ws')}/session/${pathTo(target)}?${query}`
      return startSession(new Socket(url), stop)
    })
  }

  return { call, openSession, signIn } as Functions<Code>
}
