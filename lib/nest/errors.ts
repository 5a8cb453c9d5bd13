// Between a SteamError and JSON-RPC's error object.
import type { ErrorCode } from '../../index.js'
import { toFailure } from '../rpc/data.js'
import { SteamError } from '../runtime/error.js'
import { ERRORS } from './protocol.js'
import { type Values, isObject } from './values.js'

type Kind = keyof typeof ERRORS

/** What `connect()` makes of each error, where the server does not say. */
const CODES: Record<Kind, ErrorCode> = {
  ParseError: 'Internal',
  InvalidRequest: 'InvalidArgument',
  MethodNotFound: 'NotSupported',
  InvalidParams: 'InvalidArgument',
  InternalError: 'Internal',
  NoUser: 'NotLoggedOn',
  NotAuthenticated: 'AccessDenied',
  TooManyRequests: 'LimitExceeded',
  NotFound: 'NotFound',
  Cancelled: 'Aborted',
  Failed: 'Fail',
}

const KINDS: Partial<Record<ErrorCode, Kind>> = {
  InvalidArgument: 'InvalidParams',
  Internal: 'InternalError',
  NotFound: 'NotFound',
  Aborted: 'Cancelled',
}

/** A failure for which the protocol has a number of its own. */
export class NestError extends SteamError {
  readonly kind: Kind

  constructor(kind: Kind, message: string) {
    super(CODES[kind], message)
    this.kind = kind
  }
}

export function toErrorObject(error: unknown): Values {
  const { message, ...data } = toFailure(error)
  const kind = error instanceof NestError ? error.kind : (KINDS[data.code] ?? 'Failed')
  return { code: ERRORS[kind].code, message, data }
}

export function fromErrorObject(error: unknown): SteamError {
  const { code, message, data } = isObject(error) ? error : ({} as Values)
  const known = isObject(data) && typeof data.code === 'string' ? (data as Partial<SteamError>) : {}
  const kind =
    (Object.keys(ERRORS) as Kind[]).find((each) => ERRORS[each].code === code) ?? 'Failed'
  const text = typeof message === 'string' ? message : 'The launcher gave no reason.'
  return new SteamError(known.code ?? CODES[kind], text, {
    eresult: known.eresult,
    details: known.details,
  })
}
