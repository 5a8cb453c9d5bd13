import { nextTick } from 'node:process'
import { copyData, ownBytes, toFailure } from '../rpc/data.js'
import { type Dispatcher, Peer } from '../rpc/dispatcher.js'
import { findOptionsIndex } from '../rpc/table.js'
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

/** Node's side of one page, in Electron or under Vite. What comes up in one turn of the event loop leaves as one message. */
export class Page {
  readonly #peer: Peer
  readonly #send: (replies: Reply[]) => void
  #outbox: Reply[] = []
  #isOpen = true

  constructor(dispatcher: Dispatcher, send: (replies: Reply[]) => void) {
    this.#peer = new Peer(dispatcher)
    this.#send = send
  }

  /** A page can send anything, and none of it may throw in the main process. */
  receive(requests: unknown): void {
    if (!Array.isArray(requests)) return
    for (const request of requests) {
      try {
        this.#handle(request as Request)
      } catch {
        // Only a request that `/renderer` never makes gets here, and it has no id to answer.
      }
    }
    if (this.#isOpen) return
    this.#peer.close()
    this.#send([['closed']])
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
      case 'call': {
        const [, id, method, args, wantsProgress] = request
        const onProgress = (progress: unknown): void => this.#post(['progress', id, progress])
        return void this.#peer.call(id, method, args, wantsProgress ? onProgress : undefined).then(
          (value) => this.#post(['resolved', id, value]),
          (error: unknown) => this.#post(['rejected', id, toFailure(error)]),
        )
      }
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

  #post(reply: Reply): void {
    if (!this.#isOpen) return
    if (reply[0] !== 'closed') reply[2] = copyData(reply[2], ownBytes)
    if (this.#outbox.push(reply) === 1) nextTick(() => this.#flush())
  }

  #flush(): void {
    if (this.#outbox.length > 0) this.#send(this.#outbox.splice(0))
  }
}
