// How the messages of `lib/electron/protocol.ts` travel under Vite. Pages use this too, so it imports nothing of Node.
//
// A page opens its session with an HTTP request, whose token, `Host` and `Origin` the plugin can check.
// The session's secret id then lets its messages in over Vite's own WebSocket.

import type { Packed } from '../rpc/wire.js'

export const OPEN_PATH = '/@steamworks-napi/open'
export const TOKEN_HEADER = 'x-steamworks-token'
/** The parameter of a page's address that names its player. */
export const USER_PARAMETER = 'steamUser'

export interface Envelope {
  session: string
  /** A `Packed`, with its bytes in base64, since Vite carries JSON. */
  messages: string[]
}

const BYTES_AT_ONCE = 0x8000

function toBase64(bytes: Uint8Array): string {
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

export function seal(session: string, [structure, text, ...longBytes]: Packed): Envelope {
  return { session, messages: [toBase64(structure), text, ...longBytes.map(toBase64)] }
}

export function unseal({ messages: [structure = '', text = '', ...longBytes] }: Envelope): Packed {
  return [fromBase64(structure), text, ...longBytes.map(fromBase64)]
}
