// Reads what a request brings: its route, its fields and its token.
import type { IncomingMessage } from 'node:http'
import { FunctionError } from '../errors.js'
import { type JsonObject, checkDepth, isObject, parseJson } from '../json.js'

export interface Target {
  path: string[]
  query: string
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    throw new FunctionError(400, 'The path is not encoded properly')
  }
}

export function readTarget({ url = '' }: IncomingMessage): Target {
  const mark = url.indexOf('?')
  const [path, query] = mark < 0 ? [url, ''] : [url.slice(0, mark), url.slice(mark + 1)]
  const segments = path.slice(1).split('/')
  return { path: path.includes('%') ? segments.map(decode) : segments, query }
}

export function readBody(request: IncomingMessage, maxBytes: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const refuse = () => reject(new FunctionError(413, `The body is over ${maxBytes} bytes`))
    if (Number(request.headers['content-length']) > maxBytes) return refuse()
    let chunks: Buffer[] = []
    let size = 0
    request.on('data', (chunk: Buffer) => {
      const wasAllowed = size <= maxBytes
      size += chunk.length
      if (size <= maxBytes) return chunks.push(chunk)
      chunks = []
      return wasAllowed && refuse()
    })
    request.on('end', () =>
      resolve((chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks)).toString()),
    )
    request.on('error', () => reject(new FunctionError(400, 'The request was cut off')))
  })
}

const readForm = (text: string): JsonObject => Object.fromEntries(new URLSearchParams(text))

function readBodyFields(body: string, type: string | undefined, known: string[]): JsonObject {
  if (!body) return {}
  if (type?.startsWith('multipart/')) throw new FunctionError(415, 'Send JSON, or a plain form')
  if (!body.startsWith('{') && !type?.includes('json')) return readForm(body)
  const fields = parseJson('The body', body)
  // Arguments that were put beside `args` would be lost without a word.
  if (!isObject(fields) || Object.keys(fields).some((key) => !known.includes(key)))
    throw new FunctionError(400, `The body must be an object with only: ${known.join(', ')}`)
  return fields
}

/** The fields of the query, and those of a form or of JSON in the body. */
export function readFields(
  request: IncomingMessage,
  { query }: Target,
  body: string,
  known: string[],
): JsonObject {
  const fields = readBodyFields(body, request.headers['content-type'], known)
  return query ? { ...readForm(query), ...fields } : fields
}

export function findToken({ headers }: IncomingMessage, fields: JsonObject): string {
  const { authorization = '' } = headers
  if (/^bearer /i.test(authorization)) return authorization.slice('bearer '.length).trim()
  return typeof fields.access_token === 'string' ? fields.access_token : ''
}

/** Takes them as JSON text or as a value, and returns text. */
export function readArguments(given: unknown, depth: number): string {
  if (given === undefined) return '{}'
  const args = typeof given === 'string' ? parseJson('args', given) : given
  if (typeof args !== 'object' || args === null)
    throw new FunctionError(400, 'args must be an object or a list')
  checkDepth('args', args, depth)
  return typeof given === 'string' ? given : JSON.stringify(args)
}
