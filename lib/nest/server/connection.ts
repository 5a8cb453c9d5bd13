import type { Socket } from 'node:net'
import { setImmediate } from 'node:timers/promises'
import type { Dispatcher } from '../../rpc/dispatcher.js'
import { SteamError } from '../../runtime/error.js'
import { NestError, toErrorObject } from '../errors.js'
import { LineTooLong, MAX_DEPTH, parseJson, readLines } from '../lines.js'
import { LIMITS } from '../protocol.js'
import { isObject, toJson } from '../values.js'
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
const failure = (id: unknown, error: unknown): string =>
  toJson({ jsonrpc: '2.0', id, error: toErrorObject(error) })
const tooMany = (): NestError =>
  new NestError(
    'TooManyRequests',
    `At most ${LIMITS.maxOpenRequests} requests can be open. Wait for answers.`,
  )

/** JSON-RPC 2.0 on one socket, a message a line. */
export class Connection {
  /** Resolves when the client has stopped sending and all that it sent is answered, or when it has gone. */
  readonly finished: Promise<void>
  readonly #socket: Socket
  readonly #methods: Methods
  readonly #answering = new Set<Promise<void>>()
  #openRequests = 0
  #unreadEventBytes = 0

  constructor(socket: Socket, dispatcher: Dispatcher, secret: string | null) {
    this.#socket = socket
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
        message = parseJson(line)
      } catch {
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
      const answering = this.#answerLine(message)
        .catch(() => void this.#socket.destroy())
        .finally(() => this.#answering.delete(answering))
      this.#answering.add(answering)
      // What Steam answers from memory is answered by now, and other clients get their turn.
      await setImmediate()
      if (!this.#methods.isAuthenticated) return
      if (this.#socket.writableNeedDrain) await this.#drained()
      if (this.#socket.destroyed) return
    }
    await Promise.all(this.#answering)
  }

  async #answerLine(message: unknown): Promise<void> {
    const room = { bytes: LIMITS.maxLineBytes }
    if (!Array.isArray(message) || message.length === 0)
      return this.#send(await this.#answer(message, room))
    if (message.length > LIMITS.maxOpenRequests) return this.#send(failure(null, tooMany()))
    const answers = (
      await Promise.all(message.map((request) => this.#answer(request, room)))
    ).filter(Boolean)
    if (answers.length > 0) this.#send(`[${answers.join(',')}]`)
  }

  /** Gives null for a notification. `room` is what is left of the line that the answer goes into. */
  async #answer(request: unknown, room: { bytes: number }): Promise<string | null> {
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
      const answer = room.bytes > 0 ? toJson({ jsonrpc: '2.0', id, result }) : ''
      room.bytes -= Buffer.byteLength(answer) + 1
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
    this.#unreadEventBytes += line.length
    this.#send(line, () => (this.#unreadEventBytes -= line.length))
  }

  #send(line: string | null, onSent?: () => void): void {
    if (line === null || !this.#socket.writable) return
    if (this.#socket.writableLength + line.length > MAX_UNREAD_BYTES) this.#socket.destroy()
    else this.#socket.write(`${line}\n`, onSent)
  }

  #drained(): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => {
        this.#socket.off('drain', done).off('close', done)
        resolve()
      }
      this.#socket.on('drain', done).on('close', done)
    })
  }

  #hangUp(): void {
    this.#methods.close()
    // A client that has merely stopped sending may take its time to read.
    if (!this.#socket.readableEnded) setTimeout(() => this.#socket.destroy(), LINGER_MS).unref()
    this.#socket.end().resume()
  }
}
