// Carries Web API requests to `simulator/src/features/web_api/`, and plays the network's failures.
import { randomBytes } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { SteamError, checkOptions } from '../../runtime/error.js'
import { listenOnLoopback } from '../loopback.js'
import { type Answer, type Form, page, readForm, redirect } from './http.js'
import { discovery, openIdProvider } from './openid.js'
import type { ServeWebApiOptions, SimulatedWebApi, SimulatedWebFailure } from './types.js'

interface World {
  control(name: string, args: unknown[]): unknown
  player: string
  closed: AbortSignal
}

/** `Reply` in `web_api/mod.rs`. */
interface Reply {
  status: number
  eresult: number | null
  json: string | null
  problem: string | null
}

interface Fault {
  failure: SimulatedWebFailure
  only?: string
  retryAfterSeconds?: number
}

function checkFault(
  failure: SimulatedWebFailure,
  options: Omit<Fault, 'failure'> | undefined,
): Fault {
  const { only, retryAfterSeconds } = checkOptions(options)
  const isStatus =
    typeof failure === 'number' && Number.isInteger(failure) && failure >= 200 && failure < 600
  if (!isStatus && !['dropReply', 'noAnswer', 'dropRequest'].includes(failure as string)) {
    throw SteamError.invalid(
      'failure',
      "'dropReply', 'noAnswer', 'dropRequest' or an HTTP status",
      failure,
    )
  }
  if (only !== undefined && !(typeof only === 'string' && /^\w+$/.test(only))) {
    throw SteamError.invalid('options.only', "the name of a method, such as 'FinalizeTxn'", only)
  }
  if (
    retryAfterSeconds !== undefined &&
    !(Number.isInteger(retryAfterSeconds) && retryAfterSeconds >= 0)
  ) {
    throw SteamError.invalid('options.retryAfterSeconds', 'a whole number', retryAfterSeconds)
  }
  return { failure, only, retryAfterSeconds }
}

function router({ control, player }: World, origin: string, key: string) {
  const findUser = (name?: string) => (name ? (control('addUser', [name]) as string) : player)
  const endpoint = `${origin}/openid/login`
  const openId = openIdProvider(endpoint, findUser)

  function checkout(transactionId: string, form: Form): Answer {
    if (!control('approveCheckout', [transactionId])) return page(404, 'No such purchase waits')
    const back = form.get('returnurl')?.toString() ?? ''
    return URL.canParse(back) ? redirect(new URL(back)) : page(200, 'Approved')
  }

  function download(fileId: string): Answer {
    const hex = control('downloadSharedFile', [fileId]) as string | null
    if (hex === null) return page(404, 'No such file')
    const headers = { 'content-type': 'application/octet-stream' }
    return { status: 200, headers, body: Buffer.from(hex, 'hex') }
  }

  return (request: IncomingMessage, path: string, form: Form): Answer => {
    if (path === '/openid/login') return openId(form)
    if (/^\/openid\/?$/.test(path)) return discovery(endpoint, 'server')
    if (/^\/openid\/id\/\d+$/.test(path)) return discovery(endpoint, 'signon')
    const fileId = /^\/ugc\/(\d+)\/$/.exec(path)?.[1]
    if (fileId) return download(fileId)
    const transactionId = /^\/checkout\/approvetxn\/(\d+)\/$/.exec(path)?.[1]
    if (transactionId) return checkout(transactionId, form)
    if ((request.headers['x-webapi-key'] ?? form.get('key')?.toString()) !== key) {
      return page(
        403,
        'Access is denied. Retrying will not help. Please verify your key= parameter.',
      )
    }
    const passed = { verb: request.method, origin, path, fields: Object.fromEntries(form) }
    const { status, eresult, json, problem } = control('answerWebRequest', [passed]) as Reply
    if (json === null) return page(status, problem ?? '')
    const headers = {
      'content-type': 'application/json; charset=UTF-8',
      ...(eresult && { 'x-eresult': eresult }),
      // A header can hold only plain characters.
      ...(problem && { 'x-error_message': problem.replace(/[^ -~]/g, '?') }),
    }
    return { status, headers, body: json }
  }
}

export async function serveWebApi(
  world: World,
  options?: ServeWebApiOptions,
): Promise<SimulatedWebApi> {
  const { port = 0, key = randomBytes(16).toString('hex').toUpperCase() } = checkOptions(options)
  if (typeof key !== 'string' || !key)
    throw SteamError.invalid('options.key', 'a string that is not empty', key)
  const {
    server,
    origin: baseUrl,
    close,
  } = await listenOnLoopback('sim.serveWebApi', port, world.closed)
  const route = router(world, baseUrl, key)
  const faults: Fault[] = []

  /** `null` leaves the request unanswered. */
  async function answer(request: IncomingMessage): Promise<Answer | null> {
    const url = new URL(request.url ?? '/', baseUrl)
    const form = await readForm(request, url)
    const index = faults.findIndex(({ only }) => !only || url.pathname.split('/').includes(only))
    const { failure, retryAfterSeconds } =
      (index < 0 ? undefined : faults.splice(index, 1)[0]) ?? {}
    if (typeof failure === 'number') {
      const failed = page(failure)
      if (retryAfterSeconds !== undefined) failed.headers['retry-after'] = retryAfterSeconds
      return failed
    }
    const answered =
      failure === 'dropRequest' ? null : form ? route(request, url.pathname, form) : page(413)
    if (failure === 'dropRequest' || failure === 'dropReply') request.socket.destroy()
    return failure ? null : answered
  }

  server.on('request', async (request: IncomingMessage, response: ServerResponse) => {
    const answered = await answer(request).catch((error: Error) => page(500, error.message))
    if (answered) response.writeHead(answered.status, answered.headers).end(answered.body)
  })

  return {
    baseUrl,
    key,
    openIdEndpoint: `${baseUrl}/openid/login`,
    failNextRequest: (failure, settings) => void faults.push(checkFault(failure, settings)),
    ref: () => void server.ref(),
    close,
  }
}
