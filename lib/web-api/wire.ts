// Valve's wire format: forms going out, JSON coming back.
import { SteamError } from '../runtime/error.js'

type Scalar = string | number | bigint | boolean | Uint8Array
export type Fields = Record<string, Scalar | readonly Scalar[] | null | undefined>

/** Byte by byte, since a score's details are not text. */
function escape(value: Scalar): string {
  const bytes = value instanceof Uint8Array ? Buffer.from(value) : Buffer.from(String(value))
  const percent = (byte: string) =>
    `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
  return bytes.toString('latin1').replace(/[^\w.~-]/g, percent)
}

/** An array becomes `name[0]`, `name[1]`. What is absent is left out. */
export function encodeForm(fields: Fields): string {
  const pairs = Object.entries(fields).flatMap(
    ([name, value]): [string, Scalar | null | undefined][] =>
      Array.isArray(value)
        ? value.map((item, index) => [`${name}[${index}]`, item])
        : [[name, value as Scalar]],
  )
  return pairs
    .flatMap(([name, value]) =>
      value === undefined || value === null ? [] : `${escape(name)}=${escape(value)}`,
    )
    .join('&')
}

/** Seconds since 1970, as `2026-01-02T03:04:05Z`. */
export function formatTime(seconds: number): string {
  return new Date(seconds * 1000).toISOString().replace('.000', '')
}

/** An integer that a double would round comes out as a string. Gives `undefined` for what is not JSON. */
export function parseJson(text: string): unknown {
  let inString = false
  const quoted = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString
    return !inString && /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token))
      ? `"${token}"`
      : token
  })
  try {
    return JSON.parse(quoted)
  } catch {
    return undefined
  }
}

/** A part of a reply. Reading what is missing, or of another type, is `BadResponse`. */
export class Reply {
  constructor(
    readonly value: unknown,
    readonly path = '',
  ) {}

  get exists(): boolean {
    return this.value !== undefined && this.value !== null
  }

  get isObject(): boolean {
    return typeof this.value === 'object' && this.exists
  }

  /** This, or `null` if it is absent or empty. */
  get optional(): Reply | null {
    return this.exists && this.value !== '' ? this : null
  }

  unexpected(expected: string): SteamError {
    const message = `Steam's reply lacks ${expected} at '${this.path}'. Valve may have changed it.`
    return new SteamError('BadResponse', message, { details: { outcomeUnknown: true } })
  }

  get(name: string): Reply {
    const value =
      typeof this.value === 'object'
        ? (this.value as Record<string, unknown> | null)?.[name]
        : undefined
    return new Reply(value, this.path ? `${this.path}.${name}` : name)
  }

  /** A part that must be an object, so that a wrong reply is not taken for an empty one. */
  object(name: string): Reply {
    const part = this.get(name)
    if (!part.isObject) throw part.unexpected('an object')
    return part
  }

  fields(): [string, Reply][] {
    const names = typeof this.value === 'object' ? Object.keys(this.value ?? {}) : []
    return names.map((name) => [name, this.get(name)])
  }

  /** Valve leaves an empty list out. */
  list(): Reply[] {
    const items = this.value ?? []
    if (!Array.isArray(items)) throw this.unexpected('a list')
    return items.map((item, index) => new Reply(item, `${this.path}[${index}]`))
  }

  /** The one list among this object's fields, for a reply in which Valve does not document the list's name. */
  onlyList(): Reply[] {
    const [list, ...others] = this.fields().filter(([, field]) => field.isObject)
    if (others.length) throw this.unexpected('a single list')
    return list?.[1].list() ?? []
  }

  /** JSON inside a string. */
  embedded(): Reply {
    const value =
      typeof this.value === 'string' ? parseJson(this.value.replaceAll('\0', '')) : this.value
    if (typeof value !== 'object' || value === null) throw this.unexpected('JSON')
    return new Reply(value, this.path)
  }

  text(): string {
    if (typeof this.value !== 'string' && typeof this.value !== 'number')
      throw this.unexpected('a text')
    return String(this.value)
  }

  id(): string {
    if (!/^\d+$/.test(String(this.value))) throw this.unexpected('an id')
    return String(this.value)
  }

  number(): number {
    const number = typeof this.value === 'string' && this.value ? Number(this.value) : this.value
    if (typeof number !== 'number' || !Number.isFinite(number)) throw this.unexpected('a number')
    return number
  }

  flag(): boolean {
    return ['true', '1'].includes(String(this.value))
  }

  /** Our word for Valve's, or `'unknown'`. */
  choice<T extends string>(words: Record<T, string>): T | 'unknown' {
    const found = String(this.value).toLowerCase()
    return (
      (Object.keys(words) as T[]).find((word) => words[word].toLowerCase() === found) ?? 'unknown'
    )
  }

  /** From seconds since 1970, RFC 3339, or `20260102T030405Z`. `null` for 0 and `'never'`. */
  date(): Date | null {
    const text = String(this.value).replace(
      /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/,
      '$1-$2-$3T$4:$5:$6Z',
    )
    const time = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text)
    return time > 0 ? new Date(time) : null
  }
}
