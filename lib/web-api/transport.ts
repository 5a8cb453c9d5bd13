// Requests with the key. It stays in a private field here, and leaves only in a header.
import type { CallOptions } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import { type Answer, Call, type RetryPolicy } from './call.js'
import * as check from './check.js'
import { type Meanings, excerpt, innerFailure, reasonIn, statusFailure } from './failures.js'
import { type Fields, Reply, encodeForm, parseJson } from './wire.js'

export interface WebApiTrace {
  /** Such as `'ISteamUser/GetPlayerSummaries/v2'`. */
  name: string
  /** From 1. */
  attempt: number
  /** `null` if no answer came. */
  status: number | null
}

export interface WebApiOptions {
  appId: number
  /** A publisher key. It must never ship in a game. */
  key: string
  /** Default: `'https://partner.steam-api.com'`. Plain HTTP is allowed only on loopback. */
  baseUrl?: string | URL
  /** Default: the global one. It must honour `redirect` and `signal`. */
  fetch?: typeof fetch
  /** Sends `purchases` to Valve's sandbox, where no money moves. Default: false. */
  sandbox?: boolean
  /** How often a request is repeated, where that is harmless. Default: 3. */
  retries?: number
  /** The longest wait before the first repeat. It doubles each time. Default: 500. */
  retryDelayMs?: number
  /** Called after each request. */
  onTrace?: (trace: WebApiTrace) => void
}

interface Request {
  /** Whether it may be sent again although Steam may have carried it out. Default: only a GET. */
  repeatable?: boolean
  meanings?: Meanings
  patienceMs?: number
}

export class Transport implements RetryPolicy {
  readonly appId: number
  readonly retries: number
  readonly retryDelayMs: number
  readonly #key: string
  readonly #baseUrl: string
  readonly #fetch: typeof fetch | undefined
  readonly #onTrace: WebApiOptions['onTrace']

  constructor(options: WebApiOptions) {
    // This shows nothing of what was given, since it may be the key.
    if (typeof options?.key !== 'string' || !/^[\w-]+$/.test(options.key)) {
      const message =
        'options.key must be a publisher key: letters and digits, with no space or line break.'
      throw new SteamError('InvalidArgument', message)
    }
    this.#key = options.key
    this.appId = check.appId(
      'options.appId',
      options.appId === (this.#key as unknown) ? '[key]' : options.appId,
    )
    const baseUrl = check.secureUrl(
      'options.baseUrl',
      options.baseUrl ?? 'https://partner.steam-api.com',
    )
    this.#baseUrl = baseUrl.href.replace(/\/$/, '')
    this.#fetch = check.optional('options.fetch', options.fetch, check.callback)
    this.#onTrace = check.optional('options.onTrace', options.onTrace, check.callback)
    this.retries = check.integer('options.retries', options.retries ?? 3, 0, 100)
    this.retryDelayMs = check.integer('options.retryDelayMs', options.retryDelayMs ?? 500, 0)
  }

  readonly #redact = (text: string): string => text.replace(new RegExp(this.#key, 'gi'), '[key]')

  /** `work` gets the options as an object. */
  run<T, O extends CallOptions>(
    label: string,
    options: O | undefined,
    work: (call: Call, options: Partial<O>) => Promise<T>,
  ): Promise<T> {
    return Call.run(label, options, (call) => work(call, options ?? {}), this.#redact)
  }

  /** With the app's id. */
  get(call: Call, name: string, fields: Fields, request?: Request): Promise<Reply> {
    return this.send(call, 'GET', name, { appid: this.appId, ...fields }, request)
  }

  /** With the app's id. */
  post(call: Call, name: string, fields: Fields, request?: Request): Promise<Reply> {
    return this.send(call, 'POST', name, { appid: this.appId, ...fields }, request)
  }

  async send(
    call: Call,
    method: 'GET' | 'POST',
    name: string,
    fields: Fields,
    request: Request = {},
  ): Promise<Reply> {
    const form = encodeForm(fields)
    // A stand-in key such as 'test' can be in a form by chance.
    const holdsKey = this.#key.length >= 16 && form.includes(this.#key)
    if (holdsKey || Object.keys(fields).some((field) => field.toLowerCase() === 'key')) {
      throw new SteamError(
        'InvalidArgument',
        'the key travels in a header. Leave it out of the parameters.',
      )
    }
    const isWrite = method === 'POST'
    const url = `${this.#baseUrl}/${name}/${isWrite || !form ? '' : `?${form}`}`
    const headers = {
      'x-webapi-key': this.#key,
      ...(isWrite && { 'content-type': 'application/x-www-form-urlencoded' }),
    }
    const init = { method, headers, ...(isWrite && { body: form }) }

    for (let attempt = 1; ; attempt++) {
      const wasUnknown = call.details.outcomeUnknown
      // Set first, for a timeout or an abort while the write is under way.
      if (isWrite) call.details.outcomeUnknown = true
      let answer: Answer | undefined
      try {
        try {
          answer = await call.fetch(this.#fetch ?? fetch, url, init, request.patienceMs)
        } finally {
          this.#trace({ name, attempt, status: answer?.status ?? null })
        }
        return this.#read(name, answer, request.meanings)
      } catch (error) {
        if (!(error instanceof SteamError)) throw error
        const isUnknown = error.details?.outcomeUnknown === true
        if (!isUnknown && !wasUnknown) delete call.details.outcomeUnknown
        // A 429 was not carried out, so any request can be repeated after one.
        const isPassing =
          isUnknown && error.code !== 'BadResponse' && (request.repeatable ?? !isWrite)
        if (answer?.status !== 429 && !isPassing) throw error
        await call.backOff(error, attempt, this)
      }
    }
  }

  #trace(trace: WebApiTrace): void {
    try {
      this.#onTrace?.(trace)
    } catch (error) {
      // A broken logger must not turn a finished purchase into a failure.
      process.emitWarning(`onTrace threw: ${error}`)
    }
  }

  #read(name: string, answer: Answer, meanings: Meanings | undefined): Reply {
    const reply = new Reply(answer.text.trim() ? parseJson(answer.text) : {})
    const isJson = typeof reply.value === 'object' && reply.exists
    // Before it is cut short, which could leave a part of the key.
    const said = this.#redact(isJson ? (reasonIn(reply) ?? '') : answer.text)
    if (answer.status < 200 || answer.status > 299) throw statusFailure(name, answer, said)
    const failure = innerFailure(name, answer, reply, said, meanings)
    if (failure) throw failure
    if (isJson) return reply
    const message = `${name} answered with a page or a text, not JSON${excerpt(said)}. Check baseUrl and any proxy.`
    throw new SteamError('BadResponse', message, {
      details: { status: answer.status, outcomeUnknown: true },
    })
  }
}
