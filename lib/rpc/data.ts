// Pages use this too, so it imports nothing of Node.
import type { ErrorCode } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import { describeObject, listProperties } from '../runtime/objects.js'

const MAX_DEPTH = 32
const NOT_PRIMITIVE = new Set(['object', 'function', 'symbol'])

/** A deep copy of plain data, with each run of bytes replaced. It throws for anything else, such as a Map. */
export function copyData(
  value: unknown,
  copyBytes: (bytes: Uint8Array) => unknown,
  depth = 0,
): unknown {
  if (value === null || !NOT_PRIMITIVE.has(typeof value)) return value
  if (depth > MAX_DEPTH) throw new RangeError('it nests too deeply, or holds itself.')
  if (Array.isArray(value)) return value.map((item) => copyData(item, copyBytes, depth + 1))
  const tag = Object.prototype.toString.call(value)
  if (tag === '[object Uint8Array]') return copyBytes(value as Uint8Array)
  if (tag === '[object Date]' || ArrayBuffer.isView(value) || typeof value !== 'object')
    return structuredClone(value)
  if (tag === '[object ArrayBuffer]')
    throw new TypeError('pass an ArrayBuffer as new Uint8Array(buffer).')
  const names = listProperties(value)
  if (!names) throw new TypeError(`${describeObject(value)} is none.`)
  return Object.fromEntries(
    names.map((name) => [name, copyData(Reflect.get(value, name), copyBytes, depth + 1)]),
  )
}

/** Cloning a view clones all that lies around it: Node's pool of Buffers, or the whole heap of a WebAssembly game. */
export const ownBytes = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes)

/** An error as data, since neither transport keeps the fields of an `Error`. */
export interface Failure {
  code: ErrorCode
  message: string
  eresult: number | null
  details: SteamError['details']
}

export function toFailure(error: unknown): Failure {
  const { code, message, eresult, details } =
    error instanceof SteamError ? error : new SteamError('Internal', String(error))
  return { code, message, eresult, details }
}

export function fromFailure({ code, message, eresult, details }: Failure): SteamError {
  return new SteamError(code, message, { eresult, details })
}
