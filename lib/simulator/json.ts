// Arguments and results cross to the simulator as JSON.
import { fileURLToPath } from 'node:url'
import type { ErrorCode } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import { copyProperties, describeObject, hasProperties } from '../runtime/objects.js'

export function encode(value: unknown): string {
  // One copy of each, so that JSON still notices an object that holds itself.
  const copies = new Map<object, object>()
  function readObject(object: object): object {
    if (!hasProperties(object)) throw new TypeError(`${describeObject(object)} is none.`)
    const copy = copies.get(object) ?? copyProperties(object)
    copies.set(object, copy)
    return copy
  }

  // `this[key]` is the value before its own `toJSON`.
  function replace(this: Record<string, unknown>, key: string, item: unknown): unknown {
    const original = this[key]
    if (ArrayBuffer.isView(original)) {
      return {
        latin1: Buffer.from(original.buffer, original.byteOffset, original.byteLength).toString(
          'latin1',
        ),
      }
    }
    if (original instanceof URL) return fileURLToPath(original)
    if (typeof item === 'object' && item !== null && !Array.isArray(item)) return readObject(item)
    // JSON would turn these into null, which reads as "left out".
    const isUnfit = typeof item === 'number' && !Number.isFinite(item)
    return typeof item === 'bigint' || isUnfit ? String(item) : item
  }
  try {
    return JSON.stringify(value, replace)
  } catch (cause) {
    throw new SteamError(
      'InvalidArgument',
      `The simulator takes plain data: ${(cause as Error).message}`,
      { cause },
    )
  }
}

/** `Bytes` in `crates/simulator/src/core/values.rs`. */
function reviveBytes(_: string, item: unknown): unknown {
  const latin1 = (item as Record<string, unknown> | null)?.['\0latin1']
  return typeof latin1 === 'string' ? Buffer.from(latin1, 'latin1') : item
}

export function decode(label: string, reply: string): unknown {
  const { value, error } = JSON.parse(reply, reviveBytes) as {
    value: unknown
    error?: { code: ErrorCode; message: string }
  }
  if (error) throw new SteamError(error.code, `${label}: ${error.message}`)
  return value
}
