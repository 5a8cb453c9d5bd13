import { type Socket, createConnection } from 'node:net'
import type { Field } from '../../rpc/table.js'
import { SteamError } from '../../runtime/error.js'
import { fromErrorObject } from '../errors.js'
import { parseLine, toJson } from '../json.js'
import { readLines } from '../lines.js'
import { Outbox } from '../outbox.js'
import { EVENTS, type EventName, LIMITS, METHODS, type NestMethod, featureOf } from '../protocol.js'
import { FROM_JSON, type Values, isObject, readFields } from '../values.js'
import type { Backend } from './backend.js'

const HANDSHAKE_MS = 10_000
/** What a launcher has that knows only the proposal. */
const PROPOSAL_FEATURES = ['Session', 'Achievements']

/** The secret and the player's saves must not leave the computer. */
function parseAddress(address: string): { host: string; port: number } {
  const url = URL.canParse(`http://${address}`) ? new URL(`http://${address}`) : null
  const port = Number(/:(\d+)$/.exec(address)?.[1])
  if (!url || !port || !/^(127(\.\d+){3}|localhost|\[::1\])$/.test(url.hostname)) {
    throw SteamError.invalid(
      'NEST_ADDRESS',
      "a loopback address and a port, such as '127.0.0.1:16000'",
      address,
    )
  }
  return { host: url.hostname.replace(/[[\]]/g, ''), port }
}

function readAnswer(fields: Field[], values: unknown): Values {
  try {
    return readFields(fields, isObject(values) ? values : {}, FROM_JSON)
  } catch (cause) {
    throw new SteamError(
      'BadResponse',
      `The launcher does not follow nest: ${(cause as Error).message}`,
      { cause },
    )
  }
}

class Client {
  readonly listeners = new Map<string, (params: unknown) => void>()
  readonly #socket: Socket
  readonly #outbox: Outbox
  readonly #pending = new Map<
    unknown,
    { resolve(result: unknown): void; reject(error: unknown): void }
  >()
  #lastId = 0
  #failure: SteamError | undefined

  constructor(socket: Socket, address: string) {
    this.#socket = socket.on('error', () => {})
    this.#outbox = new Outbox(socket)
    const end = (cause?: Error): void => {
      const reason = cause?.message ?? 'it has closed the connection'
      this.#failure = new SteamError(
        'NoConnection',
        `The launcher at ${address} cannot be reached: ${reason}.`,
      )
      for (const { reject } of this.#pending.values()) reject(this.#failure)
      socket.destroy()
    }
    this.#read().then(() => end(), end)
  }

  async request(method: string, params: Values, signal?: AbortSignal): Promise<unknown> {
    if (this.#failure) throw this.#failure
    const id = ++this.#lastId
    const line = toJson({ jsonrpc: '2.0', id, method, params })
    const cancel = (): void => {
      this.#pending.get(id)?.reject(SteamError.aborted(method, signal as AbortSignal))
      this.notify('Meta.Cancel', { id })
    }
    signal?.addEventListener('abort', cancel)
    // As with Steam, only an open call keeps Node alive.
    this.#socket.ref()
    this.#outbox.send(line)
    try {
      return await new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }))
    } finally {
      signal?.removeEventListener('abort', cancel)
      this.#pending.delete(id)
      if (this.#pending.size === 0) this.#socket.unref()
    }
  }

  notify(method: string, params: Values): void {
    if (this.#socket.writable) this.#outbox.send(toJson({ jsonrpc: '2.0', method, params }))
  }

  async #read(): Promise<void> {
    for await (const line of readLines(this.#socket, () => LIMITS.maxLineBytes)) {
      const message = parseLine(line)
      if (!isObject(message)) continue
      const { id, method, params, result, error } = message
      // What a listener throws must not end the connection.
      if (typeof method === 'string') queueMicrotask(() => this.listeners.get(method)?.(params))
      else if (error) this.#pending.get(id)?.reject(fromErrorObject(error))
      else this.#pending.get(id)?.resolve(result)
    }
  }
}

async function shakeHands(client: Client, secret: string | undefined): Promise<string[]> {
  const unlessUnknown = (error: SteamError): null => {
    if (error.code === 'NotSupported') return null
    throw error
  }
  if (secret) await client.request('Meta.Authenticate', { secret }).catch(unlessUnknown)
  const answer = await client.request('Meta.GetCapabilities', {}).catch(unlessUnknown)
  const features = isObject(answer) && isObject(answer.capabilities) && answer.capabilities.features
  return Array.isArray(features) ? features : PROPOSAL_FEATURES
}

export async function openLauncher(address: string, secret: string | undefined): Promise<Backend> {
  const socket = createConnection({ ...parseAddress(address), noDelay: true })
  const client = new Client(socket, address)
  const timer = setTimeout(
    () => socket.destroy(new Error(`no answer in ${HANDSHAKE_MS} ms`)),
    HANDSHAKE_MS,
  )
  const features = await shakeHands(client, secret)
    .catch((error: unknown) => {
      socket.destroy()
      throw error
    })
    .finally(() => clearTimeout(timer))
  return {
    features,
    async call(method, params, { signal }) {
      const given = Object.fromEntries(Object.entries(params).filter(([, value]) => value !== null))
      const answer = await client.request(method, given, signal)
      const { result } = METHODS[method] as NestMethod
      return result && readAnswer([result], answer)[result.name]
    },
    setListener(event: EventName, listener) {
      if (!features.includes(featureOf(event))) return
      client.listeners.set(event, (params) => {
        let payload: Values
        try {
          payload = readAnswer(EVENTS[event].fields, params)
        } catch {
          // A launcher's broken notification is not worth the game.
          return
        }
        listener?.(payload)
      })
      client.notify(listener ? 'Meta.Subscribe' : 'Meta.Unsubscribe', { events: [event] })
    },
    close: () => socket.destroy(),
  }
}
