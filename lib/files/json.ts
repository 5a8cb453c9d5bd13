// Reads JSON files as people write them.
import { SteamError } from '../runtime/error.js'
import { atLine, readTextFile } from './text.js'

const MAX_KIB = 64 * 1024

// Strings are matched only so that nothing inside them is taken for syntax.
const STRING_OR_COMMENT = /"[^"\\]*(?:\\.[^"\\]*)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g
const STRING_OR_LAST_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"?|,(?=\s*[}\]])/g

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function isInteger(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max
}

/** A whole number in quotes is that number, since spreadsheets and Valve's own files write them so. */
export function unquote(value: unknown): unknown {
  return typeof value === 'string' && /^\s*-?\d+\s*$/.test(value) ? Number(value) : value
}

export function readAppIdIn(path: string, given: unknown): number {
  const appId = unquote(given)
  if (isInteger(appId, 1, 0xffffffff)) return appId
  throw SteamError.invalid(`${path}: appId`, 'a positive integer', given)
}

/** Puts spaces in the place of comments and last commas, so that each place in the text stays. */
function toStrictJson(text: string): string {
  const blank = (found: string): string =>
    found.startsWith('"') ? found : ' '.repeat(found.length)
  return text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank)
}

/** A file that holds one object. */
export function readJson(path: string): Record<string, unknown> {
  const file = readTextFile(path, MAX_KIB)
  const refuse = (message: string): SteamError => new SteamError('InvalidArgument', message)
  // Names have to match exactly, so a code page is not guessed.
  if (file.encoding === 'windows-1252') {
    throw refuse(
      atLine(
        file,
        file.text.search(/\P{ASCII}/u),
        'the text is not UTF-8. Save the file as UTF-8.',
      ),
    )
  }
  let value: unknown
  try {
    value = JSON.parse(toStrictJson(file.text.replace(/^\ufeff/, ' ')))
  } catch (error) {
    const problem = `this is not JSON: ${(error as Error).message.replace(/\s+/g, ' ')}`
    const position = /at position (\d+)/.exec(problem)?.[1]
    throw refuse(position ? atLine(file, Number(position), problem) : `${path}: ${problem}`)
  }
  if (!isRecord(value)) throw SteamError.invalid(path, 'a JSON object', value)
  return value
}
