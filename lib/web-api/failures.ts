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
const PRIVATE_PROFILE: Meanings[number] = ['AccessDenied', 'The player has made this private.']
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

/** A reply has its content under one name, which differs from method to method. */
function contentOf(reply: Reply): Reply {
  const [only, ...others] = reply.fields()
  return only && !others.length && only[0] !== 'error' && typeof only[1].value === 'object'
    ? only[1]
    : reply
}

/** What an answer gives as the cause of a failure: in a header, and in its JSON or its page. */
export function reasonIn({ headers, text }: Answer, reply: Reply): string {
  const error = contentOf(reply).get('error')
  const inBody = reply.isObject ? [error.value, error.get('errordesc').value] : [text]
  const reasons = [headers.get('x-error_message'), ...inBody]
  return reasons.filter((reason) => typeof reason === 'string').join(' ')
}

/** The `EResult` other than OK that an answer has, in a header or in its JSON. */
function badResultIn({ headers }: Answer, reply: Reply): number | undefined {
  const header = headers.has('x-eresult') ? Number(headers.get('x-eresult')) : undefined
  const content = contentOf(reply)
  return [header, content.get('result').value, content.get('success').value].find(
    (value): value is number => Number.isInteger(value) && value !== 1,
  )
}

/** Valve refuses a private profile with the statuses of a bad key. But a bad key gets a page, not JSON. */
function isPrivateProfile({ status, text }: Answer, reply: Reply, readsProfile: boolean): boolean {
  if (status !== 401 && status !== 403) return false
  if (reply.get('playerstats').get('error').exists) return true
  return readsProfile && text.trimStart().startsWith('{')
}

/** `said` is what the reply gives as the reason. */
export function statusFailure(
  name: string,
  answer: Answer,
  reply: Reply,
  said: string,
  readsProfile = false,
): SteamError {
  const { status, headers } = answer
  const isPrivate = isPrivateProfile(answer, reply, readsProfile)
  const [code, cure] = isPrivate ? PRIVATE_PROFILE : meaningOf(status)
  const eresult = badResultIn(answer, reply) || null
  const result = eresult ? ` with ${resultName(eresult)}` : ''
  return new SteamError(code, `${name} answered HTTP ${status}${result}${excerpt(said)}. ${cure}`, {
    eresult,
    details: {
      status,
      retryAfterMs: retryAfterMs(headers),
      ...(status >= 500 && { outcomeUnknown: true }),
      ...(isPrivate && { reason: 'privateProfile' }),
    },
  })
}

/** The failure inside a 200, if there is one. `meanings` explains the method's own `errorcode`. */
export function innerFailure(
  name: string,
  answer: Answer,
  reply: Reply,
  said: string,
  meanings: Meanings = {},
) {
  const content = contentOf(reply)
  const [result, success] = [content.get('result').value, content.get('success').value]
  const eresult = badResultIn(answer, reply)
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
