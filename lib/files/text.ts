// Reads text files as people save them.
import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { SteamError } from '../runtime/error.js'

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'

export interface TextFile {
  path: string
  bytes: Buffer
  encoding: Encoding
  /** With its byte-order mark, so that each place in it is a place in `bytes`. */
  text: string
}

/** The bytes from 0x80 to 0x9f. Some versions of Node's TextDecoder read them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** These files begin with ASCII, so a zero byte gives UTF-16 away. */
function detect(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 3)
  if (start.startsWith('fffe') || bytes[1] === 0) return 'utf-16le'
  if (start.startsWith('feff') || bytes[0] === 0) return 'utf-16be'
  return start === 'efbbbf' || isUtf8(bytes) ? 'utf-8' : 'windows-1252'
}

function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding === 'windows-1252') {
    return bytes
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!)
  }
  if (encoding === 'utf-16be') return decode(Buffer.from(bytes).swap16(), 'utf-16le')
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)
}

export function readTextFile(path: string, maxKiB: number): TextFile {
  const refuse = (problem: string): SteamError =>
    new SteamError('InvalidArgument', `${path} ${problem}`)
  const stats = statSync(path)
  if (!stats.isFile()) throw refuse('is not a file.')
  if (stats.size > maxKiB * 1024)
    throw refuse(`is larger than ${maxKiB.toLocaleString('en')} KiB. Is it the right file?`)
  const bytes = readFileSync(path)
  const encoding = detect(bytes)
  try {
    return { path, bytes, encoding, text: decode(bytes, encoding) }
  } catch {
    throw refuse(`begins as ${encoding.toUpperCase()}, but does not go on so. Save it as UTF-8.`)
  }
}

/** The file's bytes with `ascii` in place of its text from `start` to `end`. */
export function replaceText(
  { bytes, encoding, text }: TextFile,
  start: number,
  end: number,
  ascii: string,
): Buffer {
  const kind = encoding === 'utf-8' ? 'utf8' : encoding === 'windows-1252' ? 'latin1' : 'utf16le'
  const offset = (index: number): number => Buffer.byteLength(text.slice(0, index), kind)
  const inserted = Buffer.from(ascii, kind)
  if (encoding === 'utf-16be') inserted.swap16()
  return Buffer.concat([bytes.subarray(0, offset(start)), inserted, bytes.subarray(offset(end))])
}

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length
}

/** A message about the line that holds `index`. */
export function atLine({ path, text }: TextFile, index: number, message: string): string {
  return `${path}, line ${lineAt(text, index)}: ${message}`
}
