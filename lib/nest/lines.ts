import type { Socket } from 'node:net'

const NEWLINE = 0x0a
/** Small reads are joined, or a peer that sends a byte at a time would cost an object for each. */
const MAX_LOOSE_PARTS = 1024

export class LineTooLong extends Error {}

/** The lines of a socket. It reads on only when asked for the next. `limit` may change between lines. */
export async function* readLines(socket: Socket, limit: () => number): AsyncGenerator<Buffer> {
  let [joined, loose, size]: [Buffer[], Buffer[], number] = [[], [], 0]
  const keep = (part: Buffer): void => {
    size += part.length
    if (size > limit()) throw new LineTooLong(`The line is longer than ${limit()} bytes.`)
    if (loose.push(part) === MAX_LOOSE_PARTS) joined.push(Buffer.concat(loose.splice(0)))
  }
  const take = (): Buffer => {
    const line = Buffer.concat([...joined, ...loose])
    ;[joined, loose, size] = [[], [], 0]
    return line
  }
  for await (const chunk of socket.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    let start = 0
    for (let end; (end = chunk.indexOf(NEWLINE, start)) !== -1; start = end + 1) {
      keep(chunk.subarray(start, end))
      yield take()
    }
    if (start < chunk.length) keep(chunk.subarray(start))
  }
  if (size > 0) yield take()
}

/** It skips a byte-order mark, which .NET's writers send. To JSON, the CR of a CRLF is white space. */
const utf8 = new TextDecoder('utf-8', { fatal: true })

export const MAX_DEPTH = 64
const [QUOTE, BACKSLASH, CASE_BIT, OPEN, CLOSE] = [0x22, 0x5c, 0x20, 0x7b, 0x7d]

/** Strings are skipped by search, since a save is one long string. */
function endOfString(bytes: Uint8Array, start: number): number {
  for (let end = start; (end = bytes.indexOf(QUOTE, end + 1)) !== -1;) {
    let slashes = 0
    while (bytes[end - slashes - 1] === BACKSLASH) slashes++
    if (slashes % 2 === 0) return end
  }
  return bytes.length
}

/** A line of nothing but brackets would cost `JSON.parse` many times its size. */
function checkDepth(bytes: Uint8Array): void {
  for (let at = 0, depth = 0; at < bytes.length; at++) {
    // A square bracket differs from a curly one in one bit.
    const bracket = bytes[at]! | CASE_BIT
    if (bytes[at] === QUOTE) at = endOfString(bytes, at)
    else if (bracket === CLOSE) depth--
    else if (bracket === OPEN && ++depth > MAX_DEPTH)
      throw new SyntaxError(`it nests more than ${MAX_DEPTH} deep.`)
  }
}

export function parseJson(bytes: Uint8Array): unknown {
  checkDepth(bytes)
  return JSON.parse(utf8.decode(bytes))
}
