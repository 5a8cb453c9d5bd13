// JSON that may be larger than JavaScript's heap. Running out of heap would end the process, so it is never risked.
import { randomUUID } from 'node:crypto'
import { copyData } from '../rpc/data.js'
import { LONG_BYTES, decodeInPlace } from './base64.js'
import { LineTooLong } from './lines.js'

export const MAX_DEPTH = 64
const MAX_VALUES = 1_000_000
/** The most heap that a value and a byte of text take, with the copies that checking them makes. */
const HEAP_PER = { value: 200, byte: 6 }
const [QUOTE, COMMA, BACKSLASH, CASE_BIT, OPEN, CLOSE] = [0x22, 0x2c, 0x5c, 0x20, 0x7b, 0x7d]

/** It skips a byte-order mark, which .NET's writers send. To JSON, the CR of a CRLF is white space. */
const utf8 = new TextDecoder('utf-8', { fatal: true })

export function fitsInHeap(textBytes: number, valueCount = 0): boolean {
  const needed = textBytes * HEAP_PER.byte + valueCount * HEAP_PER.value
  if (needed < 1 << 20) return true
  const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics()
  // The limit includes the young generation, in which nothing large can stay.
  const youngBytes = 48 << 20
  return needed < heap.heap_size_limit - youngBytes - heap.used_heap_size
}

/** Strings are skipped by search, since a save is one long string. */
function endOfString(bytes: Uint8Array, start: number): number {
  for (let end = start; (end = bytes.indexOf(QUOTE, end + 1)) !== -1;) {
    let slashes = 0
    while (bytes[end - slashes - 1] === BACKSLASH) slashes++
    if (slashes % 2 === 0) return end
  }
  return bytes.length
}

interface Outline {
  valueCount: number
  /** Where the inside of each long string begins and ends. */
  longStrings: [start: number, end: number][]
}

/** Throws if the JSON nests too deeply, which would cost `JSON.parse` many times its size. */
function outline(bytes: Uint8Array): Outline {
  const found: Outline = { valueCount: 0, longStrings: [] }
  for (let at = 0, depth = 0; at < bytes.length; at++) {
    // A square bracket differs from a curly one in one bit.
    const bracket = bytes[at]! | CASE_BIT
    if (bytes[at] === QUOTE) {
      const start = at + 1
      at = endOfString(bytes, at)
      if (at - start >= LONG_BYTES) found.longStrings.push([start, at])
    } else if (bytes[at] === COMMA) {
      found.valueCount++
    } else if (bracket === CLOSE) {
      depth--
    } else if (bracket === OPEN) {
      found.valueCount++
      if (++depth > MAX_DEPTH) throw new SyntaxError(`it nests more than ${MAX_DEPTH} deep.`)
    }
  }
  return found
}

export function parseJson(bytes: Uint8Array): unknown {
  outline(bytes)
  return JSON.parse(utf8.decode(bytes))
}

/** Parses a message, and overwrites its line. A long string of base64 comes out as a Buffer. */
export function parseLine(line: Buffer): unknown {
  const { valueCount, longStrings } = outline(line)
  if (valueCount > MAX_VALUES) throw new LineTooLong(`The line has over ${MAX_VALUES} values.`)

  const decoded = new Map<unknown, Buffer>()
  const parts: Buffer[] = []
  let copiedUpTo = 0
  for (const [start, end] of longStrings) {
    const bytes = decodeInPlace(line.subarray(start, end))
    if (!bytes) continue
    const mark = randomUUID()
    decoded.set(mark, bytes)
    parts.push(line.subarray(copiedUpTo, start), Buffer.from(mark))
    copiedUpTo = end
  }
  parts.push(line.subarray(copiedUpTo))

  const length = parts.reduce((sum, part) => sum + part.length, 0)
  if (!fitsInHeap(length, valueCount))
    throw new LineTooLong("The line does not fit in the memory that Node's heap has left.")
  if (decoded.size === 0) return JSON.parse(utf8.decode(line))
  return JSON.parse(
    utf8.decode(Buffer.concat(parts)),
    (_, value: unknown) => decoded.get(value) ?? value,
  )
}

/** JSON in parts. A Buffer stands for its base64. */
export type Parts = (string | Buffer)[]

/** Nobody else knows it, so no text in a message can pass for it. */
const BYTES_MARK = randomUUID()

export function toJson(value: unknown): Parts {
  const long: Buffer[] = []
  function replaceBytes({ buffer, byteOffset, length }: Uint8Array): string {
    const bytes = Buffer.from(buffer, byteOffset, length)
    if (length < LONG_BYTES) return bytes.toString('base64')
    long.push(bytes)
    return BYTES_MARK
  }
  const text = JSON.stringify(copyData(value, replaceBytes))
  if (long.length === 0) return [text]
  return text.split(BYTES_MARK).flatMap((part, index) => [part, long[index] ?? ''])
}
