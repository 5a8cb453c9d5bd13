// Steam's own buffers give no safe back-pressure: a full receiver drops whole packets, with the acknowledgements
// in them, so two busy ends lock each other up. So each end always reads, and grants the other room to write.
import type { Duplex } from 'node:stream'
import type { NetworkingSockets } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { iterableThroughProxies, streams, unlessEnded } from '../support.js'

export interface StreamMethods {
  claim(connectionId: number): void
  readSome(connectionId: number, options: { signal: AbortSignal }): Promise<Buffer[]>
  writeAll(
    connectionId: number,
    messages: Uint8Array[],
    options: { signal: AbortSignal },
  ): Promise<void>
}

/** A message's first byte. Games of different versions talk to each other, so these and the window are fixed. */
const enum Tag {
  Data,
  End,
  /** One more `GRANT` of messages may be sent. */
  Grant,
}
const WINDOW = 128
const GRANT = 32
/** With its tag, it fits the smallest send buffer. A full window is half of the default receive buffer. */
const CHUNK_BYTES = 4000
const ABNORMAL_END = 2000

class Channel {
  readonly stream: Duplex
  readonly #send: (messages: Uint8Array[]) => Promise<void>
  #mayWrite = WINDOW
  #ungranted = 0
  #wantsData = true
  #hasPeerEnded = false
  #hasWritten = false
  #onRoom: (() => void) | undefined

  constructor(sockets: NetworkingSockets, native: StreamMethods, id: number) {
    const destroyed = new AbortController()
    const { signal } = destroyed
    this.#send = (messages) => native.writeAll(id, messages, { signal })
    this.stream = new (streams().Duplex)({
      allowHalfOpen: false,
      read: () => {
        this.#wantsData = true
        this.#grant()
      },
      writev: (parts, done) => {
        this.#write(Buffer.concat(parts.map(({ chunk }) => chunk as Buffer))).then(
          () => done(),
          done,
        )
      },
      final: (done) => {
        this.#sendUnlessClosed(Tag.End).then(() => done(), done)
      },
      destroy: (error, done) => {
        destroyed.abort()
        unlessEnded(() => this.#close(sockets, id))
        done(error)
      },
    })
    this.#readAll(() => native.readSome(id, { signal })).catch((error: Error) =>
      this.stream.destroy(error),
    )
  }

  /** The peer must not take a stream that was cut short for a whole one. */
  #close(sockets: NetworkingSockets, id: number): void {
    const { writableFinished, writableEnded, writableLength, readableEnded } = this.stream
    // `for await` destroys a stream as soon as it has been read, before the writing side can end by itself.
    const isWhole = writableEnded ? writableLength === 0 : readableEnded && !this.#hasWritten
    if (isWhole && !writableFinished)
      sockets.sendBatch([{ connectionId: id, data: Uint8Array.of(Tag.End) }])
    sockets.close(
      id,
      isWhole ? {} : { reason: ABNORMAL_END, message: 'The stream was destroyed.', linger: false },
    )
  }

  async #readAll(readSome: () => Promise<Buffer[]>): Promise<void> {
    for (let messages; (messages = await readSome()).length > 0;) {
      for (const message of messages) this.#take(message)
      this.#grant()
    }
    if (!this.#hasPeerEnded)
      throw new SteamError(
        'NoConnection',
        'The peer closed the connection without ending its stream.',
      )
    // No grant will come, so a waiting write must go ahead and fail.
    this.#addRoom(Infinity)
  }

  #take(message: Buffer): void {
    if (message[0] === Tag.Grant) {
      this.#addRoom(GRANT)
    } else if (message[0] === Tag.End) {
      if (!this.#hasPeerEnded) this.stream.push(null)
      this.#hasPeerEnded = true
    } else if (message[0] === Tag.Data && !this.#hasPeerEnded && ++this.#ungranted <= WINDOW) {
      this.#wantsData = this.stream.push(message.subarray(1))
    } else {
      throw new SteamError('BadResponse', 'The peer is not using createStream on this connection.')
    }
  }

  #addRoom(messages: number): void {
    this.#mayWrite += messages
    this.#onRoom?.()
  }

  #grant(): void {
    for (; this.#wantsData && this.#ungranted >= GRANT; this.#ungranted -= GRANT) {
      this.#sendUnlessClosed(Tag.Grant).catch((error: Error) => this.stream.destroy(error))
    }
  }

  /** A peer who has closed needs no telling, and the reader reports whether that was in order. */
  async #sendUnlessClosed(tag: Tag): Promise<void> {
    await this.#send([Uint8Array.of(tag)]).catch((error: unknown) => {
      if (!(error instanceof SteamError && error.code === 'NoConnection')) throw error
    })
  }

  async #write(data: Buffer): Promise<void> {
    this.#hasWritten = true
    for (let at = 0; at < data.length;) {
      if (this.#mayWrite === 0) await new Promise<void>((resolve) => (this.#onRoom = resolve))
      const messages = []
      for (; this.#mayWrite > 0 && at < data.length; this.#mayWrite--, at += CHUNK_BYTES) {
        messages.push(Buffer.concat([Uint8Array.of(Tag.Data), data.subarray(at, at + CHUNK_BYTES)]))
      }
      await this.#send(messages)
    }
  }
}

export function openStream(
  sockets: NetworkingSockets,
  native: StreamMethods,
  connectionId: number,
): Duplex {
  native.claim(connectionId)
  return iterableThroughProxies(new Channel(sockets, native, connectionId).stream)
}
