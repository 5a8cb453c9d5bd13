// Steam for the pages of one Vite server.
import type { IncomingMessage, ServerResponse } from 'node:http'
import { findRefusal } from '../dashboard/guard.js'
import { describe } from '../electron/page.js'
import { CHANNEL, type Greeting } from '../electron/protocol.js'
import { toFailure } from '../rpc/data.js'
import { SteamError } from '../runtime/error.js'
import { Players } from './players.js'
import { OPEN_PATH, TOKEN_HEADER } from './protocol.js'
import { Sessions } from './sessions.js'
import type { SteamworksOptions } from './types.js'
import type { ViteServer } from './vite.js'

let hasOpened = false

export class Service {
  readonly #players: Players
  readonly #sessions = new Sessions()
  readonly #server: ViteServer
  readonly #token: string
  #isOpen = true

  constructor(server: ViteServer, options: SteamworksOptions, token: string) {
    this.#players = new Players(options)
    this.#server = server
    this.#token = token
    server.middlewares.use(OPEN_PATH, (request, response) => void this.#answer(request, response))
    server.ws.on(CHANNEL, (envelope, client) => this.#sessions.receive(envelope, client))
    server.httpServer?.once('listening', () => void this.#announceDashboard())
  }

  async #announceDashboard(): Promise<void> {
    try {
      const afterReset = (): void => this.#startOver()
      const dashboard = await this.#players.openSimulator()?.serveDashboard({ afterReset })
      if (!dashboard) return
      this.#server.config.logger.info(`  Steam dashboard: ${dashboard.url}`)
      this.#openBesideGame(dashboard.url)
    } catch (error) {
      this.#report(error)
    }
  }

  /** Vite opens the address that its `open` setting has, with the browser that the user has chosen. */
  #openBesideGame(url: string): void {
    const settings = this.#server.config.server
    const { open } = settings
    // A restart of Vite opens no new tab for the game either.
    if (!open || hasOpened) return
    hasOpened = true
    settings.open = url
    this.#server.openBrowser()
    settings.open = open
  }

  /** A reset has undone what `setup` did, so each tab gets a new client. */
  #startOver(): void {
    this.#sessions.closeAll()
    this.#players.stopAll()
    this.#server.ws.send({ type: 'full-reload' })
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = findRefusal(request, String(request.headers[TOKEN_HEADER]), this.#token)
    if (refusal) return void response.writeHead(403, { 'content-type': 'text/plain' }).end(refusal)
    const user = new URLSearchParams(request.url?.split('?')[1]).get('user') ?? ''
    const greeting = JSON.stringify(await this.#greet(user))
    response.writeHead(200, { 'content-type': 'application/json' }).end(greeting)
  }

  async #greet(user: string): Promise<Greeting> {
    try {
      if (!this.#isOpen) throw new SteamError('ShutDown', "Vite's server is closing.")
      const dispatcher = await this.#players.find(user)
      return { ...describe(dispatcher), session: this.#sessions.open(dispatcher) }
    } catch (error) {
      // A game often catches a failed `connect()`, and plays on without a word.
      this.#report(error)
      return { failure: toFailure(error) }
    }
  }

  #report(error: unknown): void {
    this.#server.config.logger.error(`steamworks-napi: ${toFailure(error).message}`)
  }

  /** It can be repeated. */
  close(): void {
    this.#isOpen = false
    this.#sessions.closeAll()
    this.#players.close()
  }
}
