// Writes lines as fast as the other end reads them. What waits is kept outside JavaScript's heap.
import type { Socket } from 'node:net'
import { encodeInPieces, lengthInBase64 } from './base64.js'
import type { Parts } from './json.js'

export function lengthOf(parts: Parts): number {
  const lengths = parts.map((part) =>
    typeof part === 'string' ? Buffer.byteLength(part) : lengthInBase64(part),
  )
  return lengths.reduce((sum, length) => sum + length, 0)
}

export class Outbox {
  readonly #socket: Socket
  /** The lines that wait behind one with a long run of bytes, which is encoded piece by piece. */
  #tail: Promise<void> | undefined
  #waitingBytes = 0

  constructor(socket: Socket) {
    this.#socket = socket
  }

  /** What the other end has yet to read, as it will be on the wire. */
  get unreadBytes(): number {
    return this.#waitingBytes + this.#socket.writableLength
  }

  get isBusy(): boolean {
    return this.#tail !== undefined || this.#socket.writableNeedDrain
  }

  send(line: Parts, onSent?: () => void): void {
    if (!this.#tail && line.every((part) => typeof part === 'string'))
      return void this.#socket.write(Buffer.from(`${line.join('')}\n`), onSent)
    const parts = line.map((part) => ({
      bytes: typeof part === 'string' ? Buffer.from(part) : part,
      isText: typeof part === 'string',
    }))
    this.#waitingBytes += lengthOf(line)
    const tail = (this.#tail ?? Promise.resolve()).then(async () => {
      for (const { bytes, isText } of parts)
        await this.#writeAll(isText ? [bytes] : encodeInPieces(bytes))
      if (this.#socket.writable) this.#socket.write('\n', onSent)
      if (this.#tail === tail) this.#tail = undefined
    })
    this.#tail = tail
  }

  /** Resolves once every line has been handed to the socket. */
  async written(): Promise<void> {
    while (this.#tail) await this.#tail
  }

  /** Resolves once the other end has caught up, or has gone. */
  async drained(): Promise<void> {
    await this.written()
    await this.#waitForRoom()
  }

  async #writeAll(pieces: Iterable<string | Buffer>): Promise<void> {
    for (const piece of pieces) {
      if (!this.#socket.writable) return
      this.#waitingBytes -= piece.length
      this.#socket.write(piece)
      await this.#waitForRoom()
    }
  }

  async #waitForRoom(): Promise<void> {
    if (!this.#socket.writableNeedDrain) return
    await new Promise<void>((resolve) => {
      const done = (): void => {
        this.#socket.off('drain', done).off('close', done)
        resolve()
      }
      this.#socket.on('drain', done).on('close', done)
    })
  }
}
