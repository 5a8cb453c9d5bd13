// A save is one long text of base64. It is converted in pieces, since the whole may not fit in JavaScript's heap.

/** From this length on, bytes and their base64 stay outside the heap. */
export const LONG_BYTES = 64 << 10

/** Three bytes make four characters, so pieces of this size can be joined. */
const PIECE_BYTES = 3 << 14
const LONGEST_ESCAPE = '\\u0000'.length

/** Node skips what is not base64, which would quietly damage a save that was sent as text. */
export function isBase64(text: string): boolean {
  const end = text.search(/[^A-Za-z0-9+/]/)
  return text.length % 4 === 0 && (end === -1 || ['=', '=='].includes(text.slice(end)))
}

export const lengthInBase64 = (bytes: Uint8Array): number => 4 * Math.ceil(bytes.length / 3)

export function* encodeInPieces(bytes: Buffer): Generator<string> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    yield bytes.toString('base64', start, start + PIECE_BYTES)
}

/** Some writers of JSON escape `/`, `+` or `=`. Any other backslash stays, and so is not base64. */
function unescape(text: string): string {
  return text.replace(/\\(?:\/|u00([2-7][\da-fA-F]))/g, (_, code?: string) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : '/',
  )
}

/** The text between a JSON string's quotes. Each piece but the last has a multiple of four characters. */
function* readPieces(json: Buffer): Generator<string> {
  let rest = ''
  for (let start = 0; start < json.length;) {
    let piece = json.toString('latin1', start, start + PIECE_BYTES)
    const isLast = start + piece.length === json.length
    const cutEscape = piece.indexOf('\\', piece.length - LONGEST_ESCAPE)
    if (!isLast && cutEscape !== -1) piece = piece.slice(0, cutEscape)
    start += piece.length
    const text = rest + unescape(piece)
    const length = isLast ? text.length : text.length - (text.length % 4)
    rest = text.slice(length)
    yield text.slice(0, length)
  }
}

/** Whether decoding loses nothing, so that a method which wants text can still have it. */
function isExactBase64(json: Buffer): boolean {
  let previous = ''
  for (const piece of readPieces(json)) {
    if (previous.endsWith('=') || !isBase64(piece)) return false
    previous = piece
  }
  const ending = previous.slice(-4)
  return Buffer.from(ending, 'base64').toString('base64') === ending
}

/** Overwrites the inside of a JSON string with the bytes that it stands for. Returns null if it is not base64. */
export function decodeInPlace(json: Buffer): Buffer | null {
  if (!isExactBase64(json)) return null
  let length = 0
  for (const piece of readPieces(json)) length += json.write(piece, length, 'base64')
  return json.subarray(0, length)
}
