import { type IncomingMessage, STATUS_CODES } from 'node:http'

const MAX_BODY_BYTES = 4 << 20

export interface Answer {
  status: number
  headers: Record<string, string | number>
  body: string | Buffer
}

/** As bytes, since a value need not be text. */
export type Form = Map<string, Buffer>

function decode(text: string): Buffer {
  const byte = (_: string, hex: string) => String.fromCharCode(parseInt(hex, 16))
  return Buffer.from(text.replaceAll('+', ' ').replace(/%([\da-f]{2})/gi, byte), 'latin1')
}

/** The query, and the body if it is a form. `null` if the body is too long. */
export async function readForm(request: IncomingMessage, url: URL): Promise<Form | null> {
  let body = ''
  for await (const chunk of request.setEncoding('latin1'))
    if (body.length <= MAX_BODY_BYTES) body += chunk
  if (body.length > MAX_BODY_BYTES) return null
  const isForm = request.headers['content-type']?.startsWith('application/x-www-form-urlencoded')
  const pairs = `${url.search.slice(1)}&${isForm ? body : ''}`.matchAll(/([^&=]+)=?([^&]*)/g)
  return new Map(
    Array.from(pairs, ([, name = '', value = '']) => [decode(name).toString(), decode(value)]),
  )
}

export function page(status: number, problem = ''): Answer {
  const title = STATUS_CODES[status] ?? 'Error'
  const text = problem.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  const body = `<html><head><title>${title}</title></head><body><h1>${title}</h1>${text}</body></html>`
  return { status, headers: { 'content-type': 'text/html; charset=UTF-8' }, body }
}

export function redirect(url: URL): Answer {
  return { status: 302, headers: { location: url.href }, body: '' }
}
