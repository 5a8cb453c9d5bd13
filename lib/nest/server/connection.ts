import type { Socket } from 'node:net'
import { setImmediate } from 'node:timers/promises'
import type { Dispatcher } from '../../rpc/dispatcher.js'
import { SteamError } from '../../runtime/error.js'
import { NestError, toErrorObject } from '../errors.js'
import { MAX_DEPTH, type Parts, parseLine, toJson } from '../json.js'
import { LineTooLong, readLines } from '../lines.js'
import { Outbox, lengthOf } from '../outbox.js'
import { LIMITS } from '../protocol.js'
import { isObject } from '../values.js'
import { Budget, weigh } from './budget.js'
import { Methods, type Params } from './methods.js'

/** Until it has shown the secret, a client gets little memory and little time. */
const STRANGER = { maxLineBytes: 4096, timeoutMs: 10_000 }
/** Reading can wait for a slow client, but events and answers cannot. Past these, it is dropped. */
const MAX_UNREAD_EVENT_BYTES = 16 << 20
const MAX_UNREAD_BYTES = 2 * LIMITS.maxLineBytes
/** How long a dropped client has to read why. */
const LINGER_MS = 1000

const isId = (id: unknown): boolean =>
  id === null || typeof id === 'string' || typeof id === 'number'
const failure = (id: unknown, error: unknown): Parts =>
  toJson({ jsonrpc: '2.0', id, error: toErrorObject(error) })
const tooMany = (): NestError =>
  new NestError(
    'TooManyRequests',
    `At most ${LIMITS.maxOpenRequests} requests can be open. Wait for answers.`,
  )

/** Returns null if the batch had only notifications. */
function joinBatch(answers: (Parts | null)[]): Parts | null {
  const [, ...parts] = answers.flatMap((answer) => (answer ? [',', ...answer] : []))
  return parts.length > 0 ? ['[', ...parts, ']'] : null
}

/** JSON-RPC 2.0 on one socket, a message a line. */
export class Connection {
  /** Resolves when the client has stopped sending and all that it sent is answered, or when it has gone. */
  readonly finished: Promise<void>
  readonly #socket: Socket
  readonly #outbox: Outbox
  readonly #budget = new Budget()
  readonly #dispatcher: Dispatcher
  readonly #methods: Methods
  readonly #answering = new Set<Promise<void>>()
  #openRequests = 0
  #unreadEventBytes = 0

  constructor(socket: Socket, dispatcher: Dispatcher, secret: string | null) {
    this.#socket = socket
    this.#outbox = new Outbox(socket)
    this.#dispatcher = dispatcher
    this.#methods = new Methods(dispatcher, secret, (method, params) =>
      this.#notify(method, params),
    )
    const timer = setTimeout(
      () => this.#methods.isAuthenticated || socket.destroy(),
      STRANGER.timeoutMs,
    )
    socket.on('error', () => {})
    socket.on('close', () => {
      clearTimeout(timer)
      this.#methods.close()
    })
    this.finished = this.#read()
      .catch((error: unknown) => {
        if (error instanceof LineTooLong)
          this.#send(failure(null, new NestError('InvalidRequest', error.message)))
      })
      .then(() => this.#hangUp())
  }

  async #read(): Promise<void> {
    const limit = (): number => (this.#methods.isAuthenticated ? LIMITS : STRANGER).maxLineBytes
    for await (const line of readLines(this.#socket, limit)) {
      let message: unknown
      try {
        message = parseLine(line)
      } catch (error) {
        if (error instanceof LineTooLong) throw error
        // Nothing after it is read, so the body of a web page's HTTP request never counts.
        return this.#send(
          failure(
            null,
            new NestError(
              'ParseError',
              `The line is not JSON in UTF-8, at most ${MAX_DEPTH} deep.`,
            ),
          ),
        )
      }
      await this.#startLine(message)
      // What Steam answers from memory is answered by now, and other clients get their turn.
      await setImmediate()
      if (!this.#methods.isAuthenticated) return
      if (this.#outbox.isBusy) await this.#outbox.drained()
      if (this.#socket.destroyed) return
    }
    await Promise.all(this.#answering)
  }

  /** Resolves once each request of the line has started. They start in order. */
  async #startLine(message: unknown): Promise<void> {
    const isBatch = Array.isArray(message) && message.length > 0
    const requests: unknown[] = isBatch ? message : [message]
    if (requests.length > LIMITS.maxOpenRequests) return this.#send(failure(null, tooMany()))
    const room = { bytes: LIMITS.maxLineBytes }
    const answers: Promise<Parts | null>[] = []
    for (const request of requests) {
      const bytes = this.#methods.isAuthenticated ? weigh(request, this.#dispatcher.steam) : 0
      if (!this.#budget.hasRoom(bytes)) await this.#budget.waitForRoom(bytes)
      const answer = this.#answer(request, room).catch(() => (this.#socket.destroy(), null))
      this.#budget.hold(bytes, answer)
      answers.push(answer)
    }
    const answering = Promise.all(answers).then((all) => {
      this.#answering.delete(answering)
      this.#send(isBatch ? joinBatch(all) : (all[0] ?? null))
    })
    this.#answering.add(answering)
  }

  /** Gives null for a notification. `room` is what is left of the line that the answer goes into. */
  async #answer(request: unknown, room: { bytes: number }): Promise<Parts | null> {
    const {
      jsonrpc,
      id,
      method,
      params = {},
    } = isObject(request) ? request : ({} as Record<string, unknown>)
    const hasShape = jsonrpc === '2.0' && typeof params === 'object' && params !== null
    if (!hasShape || typeof method !== 'string' || !(id === undefined || isId(id))) {
      const message =
        'A request has "jsonrpc": "2.0", a "method", and "params" that are an object or an array.'
      return failure(isId(id) ? id : null, new NestError('InvalidRequest', message))
    }
    const isAdmitted = ++this.#openRequests <= LIMITS.maxOpenRequests || method === 'Meta.Cancel'
    try {
      if (!isAdmitted) throw tooMany()
      const result = await this.#methods.call(id, method, params as Params)
      if (id === undefined) return null
      const answer = room.bytes > 0 ? toJson({ jsonrpc: '2.0', id, result }) : []
      room.bytes -= lengthOf(answer) + 1
      if (room.bytes < 0)
        throw new SteamError('LimitExceeded', 'The result does not fit in a line. Ask for less.')
      return answer
    } catch (error) {
      return id === undefined ? null : failure(id, error)
    } finally {
      this.#openRequests--
    }
  }

  #notify(method: string, params: unknown): void {
    if (this.#unreadEventBytes > MAX_UNREAD_EVENT_BYTES) return void this.#socket.destroy()
    const line = toJson({ jsonrpc: '2.0', method, params })
    const length = lengthOf(line)
    this.#unreadEventBytes += length
    this.#send(line, () => (this.#unreadEventBytes -= length))
  }

  #send(line: Parts | null, onSent?: () => void): void {
    if (line === null || !this.#socket.writable) return
    if (this.#outbox.unreadBytes + lengthOf(line) > MAX_UNREAD_BYTES) this.#socket.destroy()
    else this.#outbox.send(line, onSent)
  }

  async #hangUp(): Promise<void> {
    this.#methods.close()
    // A client that has merely stopped sending may take its time to read.
    if (!this.#socket.readableEnded) setTimeout(() => this.#socket.destroy(), LINGER_MS).unref()
    this.#socket.resume()
    await this.#outbox.written()
    this.#socket.end()
  }
}
