// What is used of Vite's types. A game without Vite must still be able to check this package's.
import type { IncomingMessage, ServerResponse } from 'node:http'

export interface ViteClient {
  send(event: string, payload: unknown): void
  socket: { once(event: 'close', listener: () => void): unknown }
}

export interface ViteServer {
  close: () => Promise<void>
  openBrowser(): void
  config: {
    base: string
    server: { open?: boolean | string }
    logger: { info(message: string): void; error(message: string): void }
  }
  httpServer: { once(event: 'listening', listener: () => void): unknown } | null
  middlewares: {
    use(path: string, handle: (request: IncomingMessage, response: ServerResponse) => void): unknown
  }
  ws: {
    on(event: string, listener: (payload: unknown, client: ViteClient) => void): void
    send(payload: { type: 'full-reload' }): void
  }
}
