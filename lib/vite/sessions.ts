// Which tabs are connected.
import { randomUUID } from 'node:crypto'
import { Page, packClosed } from '../electron/page.js'
import { CHANNEL } from '../electron/protocol.js'
import type { Dispatcher } from '../rpc/dispatcher.js'
import type { Packed } from '../rpc/wire.js'
import { type Envelope, seal, unseal } from './protocol.js'
import type { ViteClient } from './vite.js'

/** A tab has no `page` until its first message, which shows whose WebSocket it has. */
interface Session {
  dispatcher: Dispatcher
  client?: ViteClient
  page?: Page
}

export class Sessions {
  readonly #sessions = new Map<unknown, Session>()

  /** Returns the secret id that the tab sends with each message. */
  open(dispatcher: Dispatcher): string {
    const id = randomUUID()
    this.#sessions.set(id, { dispatcher })
    return id
  }

  /** Whoever reaches Vite's WebSocket can send anything, and none of it may throw. */
  receive(envelope: unknown, client: ViteClient): void {
    const { session: id } = Object(envelope) as Envelope
    const send = (replies: Packed): void => client.send(CHANNEL, seal(id, replies))
    const session = this.#sessions.get(id)
    if (!session || (session.client && session.client !== client)) return send(packClosed())

    if (!session.page) {
      const page = new Page(session.dispatcher, send)
      Object.assign(session, { client, page })
      client.socket.once('close', () => {
        page.drop()
        this.#sessions.delete(id)
      })
    }
    session.page?.receive(tryToUnseal(envelope as Envelope))
  }

  closeAll(): void {
    for (const { page } of this.#sessions.values()) page?.close()
    this.#sessions.clear()
  }
}

function tryToUnseal(envelope: Envelope): Packed | null {
  try {
    return unseal(envelope)
  } catch {
    // Our own page never sends this, so there is no call to answer.
    return null
  }
}
