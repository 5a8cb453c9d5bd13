import type { Socket } from 'node:net'

const NEWLINE = 0x0a
const MAX_DOUBLED_BYTES = 8 << 20

/** A line that is refused for its size. Nothing after it can be read. */
export class LineTooLong extends Error {}

/** The start of a line whose end has not come yet. */
class OpenLine {
  #store = Buffer.alloc(0)
  length = 0

  add(part: Buffer, limit: number): void {
    const length = this.length + part.length
    if (length > this.#store.length) {
      // A long line gets all its room at once, so that it is never held twice. Only what is written takes memory.
      const larger = Buffer.allocUnsafeSlow(length > MAX_DOUBLED_BYTES ? limit : 2 * length)
      this.#store.copy(larger, 0, 0, this.length)
      this.#store = larger
    }
    part.copy(this.#store, this.length)
    this.length = length
  }

  take(): Buffer {
    const line = this.#store.subarray(0, this.length)
    this.#store = Buffer.alloc(0)
    this.length = 0
    return line
  }
}

/** The lines of a socket. It reads on only when asked for the next. `limit` may change between lines. */
export async function* readLines(socket: Socket, limit: () => number): AsyncGenerator<Buffer> {
  const open = new OpenLine()
  for await (const chunk of socket.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(NEWLINE, start)
      const part = chunk.subarray(start, end === -1 ? chunk.length : end)
      start += part.length + 1
      if (open.length + part.length > limit())
        throw new LineTooLong(`The line is longer than ${limit()} bytes.`)
      if (end !== -1 && open.length === 0) {
        yield part
        continue
      }
      open.add(part, limit())
      if (end !== -1) yield open.take()
    }
  }
  if (open.length > 0) yield open.take()
}
