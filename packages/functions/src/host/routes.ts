// The routes of plain HTTP.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { type Failure, FunctionError } from '../errors.js'
import type { Log } from '../log.js'
import type { Deployment } from '../runners/deployment.js'
import type { Outcome } from '../runners/protocol.js'
import type { Database } from '../storage/database.js'
import type { Calls, Unfinished } from './admission.js'
import { BadToken, type Gate } from './gate.js'
import {
  type Target,
  findToken,
  readArguments,
  readBody,
  readFields,
  readTarget,
} from './requests.js'

const CALL_FIELDS = ['args', 'access_token']

export interface RouteParts {
  deployment: Deployment
  database: Database
  gate: Gate
  calls: Calls
  unfinished: Unfinished
  stopping: AbortSignal
  log: Log
}

/** The game's code can throw any number. */
export const toHttpStatus = ({ status }: Failure): number =>
  status >= 400 && status <= 599 ? status : 500

export function checkRunning(stopping: AbortSignal): void {
  if (stopping.aborted) throw new FunctionError(503, 'The host is stopping')
}

/** Any page may call, since a token is never a cookie that a browser would add by itself. */
function send(response: ServerResponse, status: number, type: string, body: string): void {
  const length = Buffer.byteLength(body)
  response
    .writeHead(status, [
      'content-type',
      type,
      'content-length',
      length,
      'access-control-allow-origin',
      '*',
    ] as string[])
    .end(body)
}

function sendFailure(response: ServerResponse, failure: Failure): void {
  // A message may hold a player's text, which no browser may take for a page.
  response.setHeader('x-content-type-options', 'nosniff')
  let status = toHttpStatus(failure)
  // A browser takes 408 for a stale connection, and would send the call again by itself.
  if (status === 408 && response.req.headers.origin !== undefined) {
    response.setHeader('function-status', status)
    response.setHeader('access-control-expose-headers', 'function-status')
    status = 504
  }
  send(response, status, 'text/plain; charset=utf-8', failure.message)
}

function sendPreflight(response: ServerResponse): void {
  const allowed = {
    'access-control-allow-origin': '*',
    'access-control-allow-methods': 'GET, POST',
    'access-control-allow-headers': 'authorization, content-type',
    'access-control-max-age': '86400',
  }
  response.writeHead(204, allowed).end()
}

function checkMethod({ method }: IncomingMessage, expected: string): void {
  if (method !== expected) throw new FunctionError(405, `Use ${expected}`)
}

export function makeHandler(parts: RouteParts) {
  const { deployment, database, gate, calls, unfinished, stopping, log } = parts

  function call(request: IncomingMessage, target: Target, body: string): Promise<Outcome> {
    const { limits } = deployment.settings
    const { path } = target
    const fields = readFields(request, target, body, CALL_FIELDS)
    const token = findToken(request, fields)
    const caller =
      path[0] === 'server' ? gate.admitAdmin(token) : gate.admitPlayer(token, path[1]!, path[2]!)
    const args = readArguments(fields.args, limits.depth)
    return calls.during(caller.account, limits, () =>
      deployment.pool.call('call', caller, path.at(-1)!, args),
    )
  }

  async function signIn(request: IncomingMessage, target: Target, body: string): Promise<Outcome> {
    const { ticket } = readFields(request, target, body, ['ticket'])
    return { text: JSON.stringify({ token: await gate.signIn(ticket, deployment.settings) }) }
  }

  async function checkHealth(): Promise<Outcome> {
    await database.run('SELECT 1').catch((error) => {
      log.error('databaseFailed', error)
      throw new FunctionError(503, 'The database does not answer')
    })
    return { text: '{"status":"ok"}' }
  }

  function findRoute(request: IncomingMessage, { path }: Target): typeof call {
    const [first, second] = path
    if (first === 'health' && path.length === 1) {
      if (request.method !== 'HEAD') checkMethod(request, 'GET')
      return checkHealth
    }
    const isCall =
      (first === 'call' && path.length === 4) || (first === 'server' && path.length === 3)
    const isSignIn = first === 'auth' && second === 'steam' && path.length === 2
    if (!isCall && !isSignIn) throw new FunctionError(404, 'No such route')
    checkMethod(request, 'POST')
    return isCall ? call : signIn
  }

  return async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (request.method === 'OPTIONS') return sendPreflight(response)
    try {
      const target = readTarget(request)
      const route = findRoute(request, target)
      const body = await readBody(request, deployment.settings.limits.bodyBytes)
      checkRunning(stopping)
      const { text, failure } = await unfinished.during(route(request, target, body))
      if (failure) sendFailure(response, failure)
      else send(response, 200, 'application/json', text)
    } catch (error) {
      if (error instanceof BadToken) {
        response.setHeader('www-authenticate', 'Bearer error="invalid_token"')
        response.setHeader('access-control-expose-headers', 'www-authenticate')
      }
      sendFailure(response, log.conceal(error))
    }
  }
}
