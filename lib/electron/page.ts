import { nextTick } from 'node:process'
import { toFailure } from '../rpc/data.js'
import { type Dispatcher, Peer } from '../rpc/dispatcher.js'
import { findOptionsIndex } from '../rpc/table.js'
import { type Packed, pack, unpack } from '../rpc/wire.js'
import { REVISION, type Reply, type Request, type Welcome } from './protocol.js'

/** What a page builds its managers from. */
export function describe({ steam, table, access }: Dispatcher): Omit<Welcome, 'session'> {
  return {
    revision: REVISION,
    appId: steam.appId,
    methods: [...table.methods].map(([name, method]) => ({
      name,
      optionsIndex: method.isAsync ? findOptionsIndex(method) : null,
    })),
    events: [...table.events.keys()].map((name) => ({ name, refusal: access(name, false) })),
  }
}

/** The answer to any message whose session is over. */
export const packClosed = (): Packed => pack([['closed']] satisfies Reply[])

function readRequests(message: unknown): unknown[] {
  try {
    const requests = unpack(message as Packed)
    return Array.isArray(requests) ? requests : []
  } catch {
    // `/renderer` never sends this, so there is no call to answer.
    return []
  }
}

/** Node's side of one page, in Electron or under Vite. What comes up in one turn of the event loop leaves as one message. */
export class Page {
  readonly #peer: Peer
  readonly #send: (replies: Packed) => void
  #outbox: Reply[] = []
  #isOpen = true

  constructor(dispatcher: Dispatcher, send: (replies: Packed) => void) {
    this.#peer = new Peer(dispatcher)
    this.#send = send
  }

  /** A page can send anything, and none of it may throw in the main process. */
  receive(message: unknown): void {
    for (const request of readRequests(message)) {
      try {
        this.#handle(request as Request)
      } catch {
        // Only a request that `/renderer` never makes gets here, and it has no id to answer.
      }
    }
    if (this.#isOpen) return
    this.#peer.close()
    this.#send(packClosed())
  }

  /** For a page that has gone. What it sent as it went is still carried out, and ends in the same way. */
  drop(): void {
    this.#isOpen = false
    this.#outbox = []
    this.#peer.close()
  }

  /** For a page that stays. */
  close(): void {
    this.#post(['closed'])
    this.#flush()
    this.drop()
  }

  #handle(request: Request): void {
    switch (request[0]) {
      case 'call':
        return this.#call(request)
      case 'cancel':
        return this.#peer.cancel(request[1])
      case 'listen':
        return this.#peer.listen(request[1], request[1], (payload) =>
          this.#post(['event', request[1], payload]),
        )
      case 'unlisten':
        return this.#peer.unlisten(request[1])
    }
  }

  #call([, id, method, args, wantsProgress]: Request & { 0: 'call' }): void {
    const resolve = (value: unknown): void => this.#post(['resolved', id, value])
    const reject = (error: unknown): void => this.#post(['rejected', id, toFailure(error)])
    const onProgress = wantsProgress
      ? (progress: unknown) => this.#post(['progress', id, progress])
      : undefined
    try {
      const result = this.#peer.call(id, method, args, onProgress)
      if (result instanceof Promise) result.then(resolve, reject)
      else resolve(result)
    } catch (error) {
      reject(error)
    }
  }

  #post(reply: Reply): void {
    if (!this.#isOpen) return
    if (this.#outbox.push(reply) > 1) return
    // After the Promises that settle in this turn, whose replies then share the message.
    void Promise.resolve().then(() => nextTick(() => this.#flush()))
  }

  #flush(): void {
    if (this.#outbox.length > 0) this.#send(pack(this.#outbox.splice(0)))
  }
}
