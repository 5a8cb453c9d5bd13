import type { CallOptions } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import { copyProperties, hasProperties } from '../runtime/objects.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Fields } from './wire.js'

export type WebApiValue =
  | string
  | number
  | bigint
  | boolean
  | Uint8Array
  | null
  | undefined
  | readonly WebApiValue[]
  | { readonly [name: string]: WebApiValue }

export interface WebApiCallOptions extends CallOptions {
  /**
   * Whether the request may be sent again after a 5xx status or a lost answer. Default: true for GET, and
   * false for POST.
   */
  repeatable?: boolean
}

/**
 * Calls any Web API method, such as `'GET ISteamUser/GetPlayerBans/v1'`, and returns Valve's JSON, with
 * integers above 2^53 as strings. `appid` is not added. Nested parameters are sent as `input_json`, which
 * only an interface named `*Service` takes.
 */
export type WebApiCall = <Reply = unknown>(
  method: `${'GET' | 'POST'} ${string}/${string}/v${number}`,
  parameters?: Record<string, WebApiValue>,
  options?: WebApiCallOptions,
) => Promise<Reply>

function isScalar(value: unknown): boolean {
  if (typeof value === 'number')
    return Number.isFinite(value) && Math.abs(value) <= Number.MAX_SAFE_INTEGER
  return value instanceof Uint8Array || ['string', 'bigint', 'boolean'].includes(typeof value)
}

function toJson(name: string, value: unknown, depth = 0): unknown {
  if (value === undefined || value === null) return undefined
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (isScalar(value)) return typeof value === 'bigint' ? String(value) : value
  const isPlain = Array.isArray(value) || hasProperties(value)
  if (!isPlain || depth > 32)
    throw SteamError.invalid(name, 'plain data, with 64-bit numbers as strings or bigints', value)
  if (Array.isArray(value))
    return value.map((item, index) => toJson(`${name}[${index}]`, item, depth + 1))
  return Object.fromEntries(
    Object.entries(copyProperties(value)).map(([key, item]) => [
      key,
      toJson(`${name}.${key}`, item, depth + 1),
    ]),
  )
}

export function anyMethod(web: Transport): WebApiCall {
  return <Reply>(...[method, parameters, options]: Parameters<WebApiCall>) =>
    web.run('call', options, async (call, { repeatable }) => {
      const example = "a verb and a method, such as 'GET ISteamUser/GetPlayerBans/v1'"
      const [verb, name] = check
        .matching('method', method, /^(GET|POST) \w+\/\w+\/v\d+$/, example)
        .split(' ')
      const given = check.object('parameters', parameters ?? {})
      const json = toJson('parameters', given)
      const isFlat = Object.values(given).every((value) => [value ?? []].flat().every(isScalar))
      if (!isFlat && !/^\w+Service\//.test(name as string)) {
        throw SteamError.invalid(
          'parameters',
          'values and arrays of them, since only a Service takes nesting',
          given,
        )
      }
      const fields = isFlat ? (given as Fields) : { input_json: JSON.stringify(json) }
      const request = { repeatable: check.optional('options.repeatable', repeatable, check.flag) }
      return (await web.send(call, verb as 'GET' | 'POST', name as string, fields, request))
        .value as Reply
    })
}
