// WebSocket sessions. The game's constructor runs before the upgrade, so that a refusal is an HTTP status.
import { type IncomingMessage, STATUS_CODES } from 'node:http'
import type { Duplex } from 'node:stream'
import { type WebSocket, WebSocketServer } from 'ws'
import { type Failure, FunctionError } from '../errors.js'
import type { Session } from '../runners/pool.js'
import type { Outcome } from '../runners/protocol.js'
import { Occupancy } from './admission.js'
import { answerMessage } from './json-rpc.js'
import { findToken, readArguments, readFields, readTarget } from './requests.js'
import { type RouteParts, checkRunning, toHttpStatus } from './routes.js'

const PING_MS = 10_000
/** How long a client may take to agree to a close. */
const CLOSE_MS = 1000

const CLOSED = {
  stopping: { code: 1001, reason: 'The host is stopping' },
  broken: { code: 1006, reason: '' },
  lost: { code: 1011, reason: "The session's runner was stopped" },
}

type Why = (typeof CLOSED)['broken']

function refuse(socket: Duplex, failure: Failure): void {
  const status = toHttpStatus(failure)
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? 'Error'}`,
    'connection: close',
    'content-type: text/plain; charset=utf-8',
    `content-length: ${Buffer.byteLength(failure.message)}`,
  ]
  socket.end(`${head.join('\r\n')}\r\n\r\n${failure.message}`, () => socket.destroy())
}

export class Sessions {
  readonly #parts: RouteParts
  readonly #server = new WebSocketServer({ noServer: true, clientTracking: false })
  readonly #occupancy = new Occupancy('sessions')
  readonly #sockets = new Set<WebSocket>()
  /** Those that have not answered the last ping. */
  readonly #silent = new WeakSet<WebSocket>()
  /** Why the host has closed a socket, whatever its client answers. */
  readonly #reasons = new WeakMap<WebSocket, Why>()
  readonly #releases = new Set<Promise<void>>()
  readonly #timer = setInterval(() => this.#ping(), PING_MS).unref()

  constructor(parts: RouteParts) {
    this.#parts = parts
  }

  async upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    socket.on('error', () => socket.destroy())
    try {
      await this.#parts.unfinished.during(this.#open(request, socket, head))
    } catch (error) {
      refuse(socket, this.#parts.log.conceal(error))
    }
  }

  /** Resolves once every `released` has run. */
  async close(): Promise<void> {
    clearInterval(this.#timer)
    await Promise.all([...this.#sockets].map((socket) => this.#close(socket, CLOSED.stopping)))
    await Promise.all(this.#releases)
  }

  async #close(socket: WebSocket, why: Why): Promise<void> {
    if (socket.readyState === socket.CLOSED) return
    this.#reasons.set(socket, why)
    socket.close(why.code, why.reason)
    const timer = setTimeout(() => socket.terminate(), CLOSE_MS)
    await new Promise((resolve) => socket.once('close', resolve))
    clearTimeout(timer)
  }

  async #open(request: IncomingMessage, connection: Duplex, head: Buffer): Promise<void> {
    const { deployment, gate, calls, stopping } = this.#parts
    const { limits } = deployment.settings
    checkRunning(stopping)
    const target = readTarget(request)
    const [route, name = '', version = '', className = ''] = target.path
    if (route !== 'session' || target.path.length !== 4)
      throw new FunctionError(404, 'No such route')
    const fields = readFields(request, target, '', [])
    const caller = gate.admitPlayer(findToken(request, fields), name, version)
    const args = readArguments(fields.args, limits.depth)
    const { account } = caller

    let socket: WebSocket | undefined
    const onLost = () => socket && void this.#close(socket, CLOSED.lost)
    let session: Session
    this.#occupancy.enter(account, limits.sessions, limits.sessionsPerPlayer)
    try {
      session = await calls.during(account, limits, () =>
        deployment.pool.open(caller, className, args, onLost),
      )
    } catch (error) {
      this.#occupancy.leave(account)
      throw error
    }

    // `ws` calls back at once, or never if the handshake is bad or the client has gone.
    this.#server.options.maxPayload = limits.bodyBytes
    this.#server.handleUpgrade(request, connection, head, (accepted) => (socket = accepted))
    if (socket) this.#serve(socket, account, session)
    else this.#release(account, session, CLOSED.broken)
  }

  #release(account: string, session: Session, why: Why): void {
    const released = session.release(why).finally(() => {
      this.#occupancy.leave(account)
      this.#releases.delete(released)
    })
    this.#releases.add(released)
  }

  #serve(socket: WebSocket, account: string, session: Session): void {
    const { deployment, calls, unfinished, stopping, log } = this.#parts

    async function call(method: string, given: unknown): Promise<Outcome> {
      const { limits } = deployment.settings
      try {
        checkRunning(stopping)
        const args = readArguments(given, limits.depth)
        return await calls.during(account, limits, () => session.call(method, args))
      } catch (error) {
        return { failure: log.conceal(error) }
      }
    }
    async function reply(text: string): Promise<void> {
      const answer = await answerMessage(text, call)
      // A client that asks and never reads would fill the host's memory.
      if (socket.bufferedAmount > 2 * deployment.settings.limits.replyBytes) socket.terminate()
      else if (answer !== null) socket.send(answer)
    }

    this.#sockets.add(socket)
    socket.on('message', (data) => void unfinished.during(reply(data.toString())))
    socket.on('pong', () => this.#silent.delete(socket))
    // `ws` closes the socket itself, with a code that tells the client what was wrong.
    socket.on('error', () => {})
    socket.on('close', (code, reason) => {
      this.#sockets.delete(socket)
      this.#release(account, session, this.#reasons.get(socket) ?? { code, reason: `${reason}` })
    })
  }

  #ping(): void {
    for (const socket of this.#sockets) {
      if (this.#silent.has(socket)) socket.terminate()
      else socket.ping()
      this.#silent.add(socket)
    }
  }
}
