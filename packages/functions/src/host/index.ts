// The host: it alone holds the keys, the sockets and the database. The game's code runs in its runners.
//
//   routes, sessions ─> gate ─> runners/pool ═ child process ═> services ─> profiles, store ─> storage
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { type Server, createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { createWebApi } from 'steamworks-napi/web-api'
import { FunctionError, SetupError, messageOf } from '../errors.js'
import type { Json } from '../json.js'
import { Log } from '../log.js'
import { Profiles } from '../profiles/profiles.js'
import { Deployment } from '../runners/deployment.js'
import { ADMIN_VERSION, REVERSAL_HOOK } from '../runners/protocol.js'
import type { Services } from '../runners/runner.js'
import { ensureMeta } from '../storage/meta.js'
import { openDatabase } from '../storage/open.js'
import { Checkout } from '../store/checkout.js'
import { Ledger } from '../store/ledger.js'
import { Store } from '../store/store.js'
import { Sweeper } from '../store/sweeper.js'
import { Calls, Unfinished } from './admission.js'
import { Gate } from './gate.js'
import { type HostOptions, checkOptions } from './options.js'
import { makeHandler } from './routes.js'
import { makeServices } from './services.js'
import { Sessions } from './sessions.js'
import { Tokens } from './tokens.js'

export type { LogEntry } from '../log.js'
export type { HostOptions } from './options.js'

/** How long a client may take to send a request. */
const REQUEST_MS = 30_000
/** Longer than a proxy keeps an idle connection, so that the proxy never sends on one that is being closed. */
const KEEP_ALIVE_MS = 65_000

export interface Host {
  /** Such as `'http://127.0.0.1:8080'`. */
  readonly url: string
  /** Takes no new calls, lets those under way finish, closes the sessions, and then stops. It can be repeated. */
  close(): Promise<void>
}

async function listen(server: Server, port: number, host: string): Promise<string> {
  await once(server.listen({ port, host, backlog: 4096 }), 'listening').catch((error) => {
    throw new SetupError(`The host cannot listen: ${messageOf(error)}`)
  })
  const { address, family, port: chosen } = server.address() as AddressInfo
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${chosen}`
}

async function callHook({ pool }: Deployment, account: string, order: object): Promise<Json> {
  const caller = { version: ADMIN_VERSION, account }
  const { text, failure } = await pool.call('hook', caller, REVERSAL_HOOK, JSON.stringify(order))
  if (failure) throw new FunctionError(failure.status, failure.message)
  return JSON.parse(text) as Json
}

/**
 * Starts a host in this process, as `steamworks-napi-functions serve` does. Rejects if a file is broken, or if the
 * database or the port cannot be opened.
 *
 * @example
 * ```js
 * import { startHost } from 'steamworks-napi-functions/host'
 *
 * const { baseUrl, key } = await sim.serveWebApi()
 * const host = await startHost({ functions: 'functions', data: sim.dir, webApi: { appId: 480, baseUrl, key } })
 * ```
 */
export async function startHost(options: HostOptions): Promise<Host> {
  const { folder, name, port, host } = checkOptions(options)
  const { webApi, adminSecret } = options
  const { auth, purchases } = createWebApi(webApi)
  const { appId, baseUrl, sandbox, retries, retryDelayMs, attemptTimeoutMs } = webApi
  const log = new Log(options.onLog)
  const unfinished = new Unfinished()
  const database = await openDatabase(options, log)

  const deployment = new Deployment({
    folder,
    webApi: { appId, baseUrl, sandbox, retries, retryDelayMs, attemptTimeoutMs },
    services: (...request) => unfinished.during(services(...request)),
    log,
  })
  const getLimits = () => deployment.settings.limits
  const ledger = new Ledger(database, log)
  const checkout = new Checkout(ledger, purchases, () => getLimits().requestMs)
  const storeParts = { ledger, checkout, purchases, files: deployment, log }
  const services: Services = makeServices({
    database,
    profiles: new Profiles(database, getLimits),
    store: new Store(storeParts),
    webApi,
    files: deployment,
  })

  const stopping = new AbortController()
  const server = createServer({ requestTimeout: REQUEST_MS, keepAliveTimeout: KEEP_ALIVE_MS })
  let sessions: Sessions | undefined
  let sweeper: Sweeper | undefined

  async function stop(): Promise<void> {
    stopping.abort()
    server.close()
    await Promise.all([sweeper?.stop(), unfinished.finished()])
    await sessions?.close()
    await deployment.stop()
    // A write that its function did not wait for.
    await unfinished.finished()
    server.closeAllConnections()
    await database.close()
  }

  try {
    const secret =
      options.tokenSecret ??
      (await ensureMeta(database, 'token_secret', randomBytes(32).toString('hex')))
    await deployment.start()
    const gate = new Gate({ name, auth, tokens: new Tokens(secret, appId), adminSecret, log })
    const parts = {
      deployment,
      database,
      gate,
      calls: new Calls(),
      unfinished,
      log,
      stopping: stopping.signal,
    }
    sessions = new Sessions(parts)
    server.on('request', makeHandler(parts))
    server.on('upgrade', sessions.upgrade.bind(sessions))
    const url = await listen(server, port, host)
    server.on('error', (error) => log.error('serverFailed', error))
    sweeper = new Sweeper({
      ...storeParts,
      database,
      isSandbox: sandbox === true,
      callHook: (account, order) => callHook(deployment, account, order),
    })
    log.write('info', 'started', { url })
    let stopped: Promise<void> | undefined
    return { url, close: () => (stopped ??= stop().then(() => log.write('info', 'stopped'))) }
  } catch (error) {
    await stop()
    throw error
  }
}
