// The DevTools protocol reaches what Electron's own API does not: a key's position, touches and the page's screen.
import type { WebContents } from 'electron'

export class DevTools {
  readonly #contents: WebContents
  readonly #attach: () => void
  /** By command: the settings that a new connection has to be given again. */
  readonly #settings = new Map<string, object>()

  constructor(contents: WebContents) {
    this.#contents = contents
    const { debugger: connection } = contents
    this.#attach = connection.attach.bind(connection)
    // A page has one such connection, and the game may want it too. Attaching twice would throw.
    connection.attach = () => this.#connect()
  }

  #connect(): void {
    if (this.#contents.debugger.isAttached()) return
    this.#attach()
    for (const [command, parameters] of this.#settings) void this.send(command, parameters)
  }

  /** Resolves to `undefined` if the page has gone or is changing. Input for such a page is simply lost. */
  async send(command: string, parameters: object = {}): Promise<unknown> {
    try {
      if (this.#contents.isCrashed()) return undefined
      this.#connect()
      return await this.#contents.debugger.sendCommand(command, parameters)
    } catch {
      return undefined
    }
  }

  /** Like `send`, for a setting that must last even if the game detaches the debugger. */
  set(command: string, parameters: object = {}): void {
    void this.send(command, parameters)
    this.#settings.set(command, parameters)
  }

  /** Runs an expression in the page, and resolves to what its Promise gives. */
  async evaluate(expression: string): Promise<unknown> {
    const reply = await this.send('Runtime.evaluate', {
      expression,
      awaitPromise: true,
      returnByValue: true,
    })
    return (reply as { result?: { value?: unknown } } | undefined)?.result?.value
  }
}
