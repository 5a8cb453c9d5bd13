// The many ways in which Valve says no.
import type { ErrorCode } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import type { Answer } from './call.js'
import { resultName } from './results.js'
import type { Reply } from './wire.js'

/** A code of ours and a cure, by a number of Valve's. */
export type Meanings = Record<number, [ErrorCode, string]>

const BAD_KEY =
  'Check that the key is a publisher key for this app, with the permission that the method needs.'
const STATUSES: Meanings = {
  400: ['InvalidParam', 'Check the arguments.'],
  401: ['AccessDenied', BAD_KEY],
  403: ['AccessDenied', BAD_KEY],
  404: ['NotFound', "Check baseUrl, and the method's name and version."],
  405: ['InvalidParam', 'The method takes the other of GET and POST.'],
  429: ['RateLimitExceeded', 'Make fewer requests.'],
}

function meaningOf(status: number): Meanings[number] {
  if (status >= 500) return ['ServiceUnavailable', 'Try again later.']
  const isRedirect = status >= 300 && status < 400
  return (
    STATUSES[status] ?? [
      'BadResponse',
      isRedirect ? 'A redirect is never followed.' : 'Check the address.',
    ]
  )
}

/** What a page or a message says, on one short line. */
export function excerpt(text: string): string {
  const bare = text.slice(0, 4000).replace(/<(style|script|title)[^]*?<\/\1>|<[^>]*>/gi, ' ')
  const words = bare.replace(/\s+/g, ' ').trim().slice(0, 200)
  return words && ` ("${words}")`
}

function retryAfterMs(headers: Headers): number | null {
  const value = headers.get('retry-after') ?? ''
  const delay = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()
  return Number.isNaN(delay) ? null : Math.max(delay, 0)
}

/** `said` is what the reply gives as the reason. */
export function statusFailure(name: string, { status, headers }: Answer, said: string): SteamError {
  const [code, cure] = meaningOf(status)
  return new SteamError(code, `${name} answered HTTP ${status}${excerpt(said)}. ${cure}`, {
    eresult: Number(headers.get('x-eresult')) || null,
    details: {
      status,
      retryAfterMs: retryAfterMs(headers),
      ...(status >= 500 && { outcomeUnknown: true }),
    },
  })
}

/** A reply has its content under one name, which differs from method to method. */
function contentOf(reply: Reply): Reply {
  const [only, ...others] = reply.fields()
  return only && !others.length && only[0] !== 'error' && typeof only[1].value === 'object'
    ? only[1]
    : reply
}

export function reasonIn(reply: Reply): string | undefined {
  const error = contentOf(reply).get('error')
  return [error.value, error.get('errordesc').value].find(
    (value): value is string => typeof value === 'string',
  )
}

/** The failure inside a 200, if there is one. `meanings` explains the method's own `errorcode`. */
export function innerFailure(
  name: string,
  { headers }: Answer,
  reply: Reply,
  said: string,
  meanings: Meanings = {},
) {
  const content = contentOf(reply)
  const [result, success] = [content.get('result').value, content.get('success').value]
  const header = headers.has('x-eresult') ? Number(headers.get('x-eresult')) : undefined
  const eresult = [header, result, success].find(
    (value): value is number => Number.isInteger(value) && value !== 1,
  )
  const errorCode = content.get('error').get('errorcode').optional?.number()
  if (errorCode === undefined && eresult !== undefined) {
    const code = resultName(eresult)
    const message = `${name} failed with ${code}${excerpt(said)}. Check the ids and names, and the app's settings.`
    return new SteamError(code, message, { eresult })
  }
  if (!content.get('error').value && result !== 'Failure' && success !== false) return undefined
  const [code, cure] = meanings[errorCode ?? NaN] ?? ['Fail', 'Check the arguments.']
  const details = errorCode === undefined ? null : { errorCode }
  return new SteamError(code, `${name} failed${excerpt(said)}. ${cure}`, { details })
}
