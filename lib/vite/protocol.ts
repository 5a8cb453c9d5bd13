// How the messages of `lib/electron/protocol.ts` travel under Vite. Pages use this too, so it imports nothing of Node.
//
// A page opens its session with an HTTP request, whose token, `Host` and `Origin` the plugin can check.
// The session's secret id then lets its messages in over Vite's own WebSocket.

export const OPEN_PATH = '/@steamworks-napi/open'
export const TOKEN_HEADER = 'x-steamworks-token'
/** The parameter of a page's address that names its player. */
export const USER_PARAMETER = 'steamUser'

export interface Envelope {
  session: string
  messages: unknown
}

const BYTES_AT_ONCE = 0x8000

function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength)
  let text = ''
  for (let from = 0; from < bytes.length; from += BYTES_AT_ONCE)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(from, from + BYTES_AT_ONCE))
  return btoa(text)
}

function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64)
  const bytes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index)
  return bytes
}

const VIEWS = new Map<string, new (buffer: ArrayBuffer) => ArrayBufferView>(
  Object.entries({
    DataView,
    Uint8Array,
    Uint8ClampedArray,
    Int8Array,
    Uint16Array,
    Int16Array,
    Uint32Array,
    Int32Array,
    Float32Array,
    Float64Array,
    BigInt64Array,
    BigUint64Array,
  }),
)

const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/** Vite carries JSON. All that is no string, boolean, null or finite number becomes `[kind, content]`. */
export function pack(value: unknown): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  if (Number.isFinite(value)) return value
  if (Array.isArray(value)) return ['Array', Array.from(value, pack)]
  const kind = kindOf(value)
  if (ArrayBuffer.isView(value)) return [kind, toBase64(value)]
  if (kind === 'Date') return [kind, String(Number(value))]
  if (typeof value !== 'object') return [kind, String(value)]
  return ['Object', Object.entries(value).map(([key, item]) => [key, pack(item)])]
}

export function unpack(packed: unknown): unknown {
  if (!Array.isArray(packed)) return packed
  const [kind, content] = packed as [string, never]
  const View = VIEWS.get(kind)
  if (View) return new View(fromBase64(content).buffer)
  switch (kind) {
    case 'Array':
      return (content as unknown[]).map(unpack)
    case 'Object':
      return Object.fromEntries(
        (content as [string, unknown][]).map(([key, item]) => [key, unpack(item)]),
      )
    case 'Date':
      return new Date(Number(content))
    case 'BigInt':
      return BigInt(content)
    case 'Number':
      return Number(content)
    default:
      return undefined
  }
}
