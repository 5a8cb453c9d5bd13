// Requests with the key. It stays in a private field here, and leaves only in a header.
import type { CallOptions } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import { type Answer, Call, type RetryPolicy } from './call.js'
import * as check from './check.js'
import { type Meanings, excerpt, innerFailure, reasonIn, statusFailure } from './failures.js'
import { type Fields, Reply, encodeForm, parseJson } from './wire.js'

export interface WebApiTrace {
  /** The Web API method, such as `'ISteamUser/GetPlayerSummaries/v2'`. */
  name: string
  /** Which attempt of the request this was, counting from 1. */
  attempt: number
  /** The HTTP status, or `null` if no answer came. */
  status: number | null
}

export interface WebApiOptions {
  appId: number
  /** A publisher Web API key from Steamworks. It is a secret, and must never ship in a game. */
  key: string
  /**
   * The address of the Web API. Plain HTTP is allowed only on loopback. Default:
   * `'https://partner.steam-api.com'`.
   */
  baseUrl?: string | URL
  /**
   * The function that makes HTTP requests. It must honour `redirect` and `signal`. Default: the global
   * `fetch`.
   */
  fetch?: typeof fetch
  /** Sends every request about a purchase to Valve's sandbox, where no money moves. Default: false. */
  sandbox?: boolean
  /** How often a request is repeated, where that is harmless. Default: 3. */
  retries?: number
  /** The longest wait before the first repeat. It doubles each time. Default: 500. */
  retryDelayMs?: number
  /** How long an attempt of a read may take before it is sent again. The last attempt has no such limit. Default: 5000. */
  attemptTimeoutMs?: number
  /** Called after each request. */
  onTrace?: (trace: WebApiTrace) => void
}

interface Request {
  /** Whether it changes nothing. Default: only a GET. */
  isRead?: boolean
  /** Whether it may be sent again although Steam may have carried it out. Default: only a read. */
  repeatable?: boolean
  meanings?: Meanings
  /** Whether it reads what a player can make private. */
  readsProfile?: boolean
  patienceMs?: number
}

/** A reply, with its HTTP status. */
type Success = Reply & { status: number }

/** The name under which a method moves no money. Valve ignores the case of names. */
function inSandbox(name: string): string {
  if (/^ISteamEconomy\/(Start|Finalize)AssetTransaction\//i.test(name)) {
    const message = `${name} moves money and has no sandbox, so a client with sandbox: true does not send it.`
    throw new SteamError('InvalidArgument', message)
  }
  return name.replace(/^ISteamMicroTxn\//i, 'ISteamMicroTxnSandbox/')
}

/**
 * Unknown options are ignored, since a game may pass all of its settings. But without one of these two, a test would
 * reach Valve or move money, so another spelling of them is refused.
 */
function checkSpelling(options: WebApiOptions): void {
  const spellings = { sandbox: /^(is|use)?_?sand_?box$/i, baseUrl: /^base_?url$/i }
  for (const name of ['sandbox', 'baseUrl'] as const) {
    if (options[name] !== undefined) continue
    for (const [given, value] of Object.entries(options)) {
      if (!value || !spellings[name].test(given)) continue
      const message = `options.${given} is not an option. Write options.${name}.`
      throw new SteamError('InvalidArgument', message)
    }
  }
}

export class Transport implements RetryPolicy {
  readonly appId: number
  readonly retries: number
  readonly retryDelayMs: number
  readonly #attemptTimeoutMs: number
  readonly #isSandbox: boolean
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
    checkSpelling(options)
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
    this.#attemptTimeoutMs = check.integer(
      'options.attemptTimeoutMs',
      options.attemptTimeoutMs ?? 5000,
      1,
    )
    this.#isSandbox = check.flag('options.sandbox', options.sandbox ?? false)
  }

  readonly #redact = (text: string): string => text.replace(new RegExp(this.#key, 'gi'), '[key]')

  /** `work` gets the options as an object. */
  run<T, O extends CallOptions>(
    label: string,
    options: O | undefined,
    work: (call: Call, options: Partial<O>) => Promise<T>,
  ): Promise<T> {
    const checkAndWork = async (call: Call) => {
      if (label === 'call' || label.startsWith('purchases.')) this.checkSandbox('options', options)
      return work(call, options ?? {})
    }
    return Call.run(label, options, checkAndWork, this.#redact)
  }

  /** Refuses an argument that asks a live client for the sandbox. To ignore that would move real money. */
  checkSandbox(name: string, argument: object | undefined): void {
    if (this.#isSandbox || !(argument as { sandbox?: unknown } | undefined)?.sandbox) return
    const message = `${name}.sandbox is not an option, and this client moves real money. Give sandbox: true to createWebApi.`
    throw new SteamError('InvalidArgument', message)
  }

  /** With the app's id. */
  get(call: Call, name: string, fields: Fields, request?: Request): Promise<Success> {
    return this.send(call, 'GET', name, { appid: this.appId, ...fields }, request)
  }

  /** With the app's id. */
  post(call: Call, name: string, fields: Fields, request?: Request): Promise<Success> {
    return this.send(call, 'POST', name, { appid: this.appId, ...fields }, request)
  }

  async send(
    call: Call,
    method: 'GET' | 'POST',
    liveName: string,
    fields: Fields,
    request: Request = {},
  ): Promise<Success> {
    const name = this.#isSandbox ? inSandbox(liveName) : liveName
    const form = encodeForm(fields)
    // A stand-in key such as 'test' can be in a form by chance.
    const holdsKey = this.#key.length >= 16 && form.includes(this.#key)
    if (holdsKey || Object.keys(fields).some((field) => field.toLowerCase() === 'key')) {
      throw new SteamError(
        'InvalidArgument',
        'the key travels in a header. Leave it out of the parameters.',
      )
    }
    const isPost = method === 'POST'
    const isWrite = !(request.isRead ?? !isPost)
    const isRepeatable = request.repeatable ?? !isWrite
    const url = `${this.#baseUrl}/${name}/${isPost || !form ? '' : `?${form}`}`
    const headers = {
      'x-webapi-key': this.#key,
      ...(isPost && { 'content-type': 'application/x-www-form-urlencoded' }),
    }
    const init = { method, headers, ...(isPost && { body: form }) }

    for (let attempt = 1; ; attempt++) {
      const wasUnknown = call.details.outcomeUnknown
      // Set first, for a timeout or an abort while the write is under way.
      if (isWrite) call.details.outcomeUnknown = true
      // The last attempt may take what time is left, so that a slow reply still arrives.
      const canGiveUp = !isWrite && isRepeatable && attempt <= this.retries
      const patienceMs = canGiveUp ? this.#attemptTimeoutMs : request.patienceMs
      let answer: Answer | undefined
      try {
        try {
          answer = await call.fetch(this.#fetch ?? fetch, url, init, patienceMs)
        } finally {
          this.#trace({ name, attempt, status: answer?.status ?? null })
        }
        return Object.assign(this.#read(name, answer, request), { status: answer.status })
      } catch (error) {
        if (!(error instanceof SteamError)) throw error
        const isUnknown = error.details?.outcomeUnknown === true
        if (!isUnknown && !wasUnknown) delete call.details.outcomeUnknown
        // A 429 was not carried out, so any request can be repeated after one.
        const isPassing = isUnknown && error.code !== 'BadResponse' && isRepeatable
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

  #read(name: string, answer: Answer, { meanings, readsProfile }: Request): Reply {
    const reply = new Reply(answer.text.trim() ? parseJson(answer.text) : {})
    // Before it is cut short, which could leave a part of the key.
    const said = this.#redact(reasonIn(answer, reply))
    if (answer.status < 200 || answer.status > 299)
      throw statusFailure(name, answer, reply, said, readsProfile)
    const failure = innerFailure(name, answer, reply, said, meanings)
    if (failure) throw failure
    if (reply.isObject) return reply
    const message = `${name} answered with a page or a text, not JSON${excerpt(said)}. Check baseUrl and any proxy.`
    throw new SteamError('BadResponse', message, {
      details: { status: answer.status, outcomeUnknown: true },
    })
  }
}
