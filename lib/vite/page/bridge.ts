// Runs in the page under `vite dev`, and stands where Electron's preload would. It only carries messages.
import { BRIDGE, type Bridge, CHANNEL, type Greeting } from '../../electron/protocol.js'
import { type Packed, pack } from '../../rpc/wire.js'
import {
  type Envelope,
  OPEN_PATH,
  TOKEN_HEADER,
  USER_PARAMETER,
  seal,
  unseal,
} from '../protocol.js'

/** What is used of Vite's `import.meta.hot`. */
interface Hot {
  send(event: string, envelope: Envelope): void
  on(event: string, listener: (envelope: Envelope) => void): void
}

const refuse = (code: 'AccessDenied' | 'InitFailed', message: string): Greeting => ({
  failure: { code, message, eresult: null, details: null },
})

/** The tab stays that player when the game changes its address. */
function findUser(): string | null {
  const key = `${CHANNEL}:user`
  const named = new URLSearchParams(location.search).get(USER_PARAMETER)
  if (named !== null) sessionStorage.setItem(key, named)
  return sessionStorage.getItem(key)
}

export function install(hot: Hot, token: string): void {
  // In an Electron window, the preload has put the real bridge there.
  if (BRIDGE in globalThis) return
  const isTopFrame = window === window.top
  const user = isTopFrame ? findUser() : null
  const receivers = new Map<string, (replies: Packed) => void>()
  hot.on(CHANNEL, (envelope) => receivers.get(envelope.session)?.(unseal(envelope)))
  hot.on('vite:ws:disconnect', () => receivers.forEach((receive) => receive(pack([['closed']]))))

  const bridge: Bridge = {
    async open(receive) {
      if (!isTopFrame) return refuse('AccessDenied', "Only a tab's top frame may use Steam.")
      const query = new URLSearchParams(user ? { user } : {})
      const response = await fetch(`${location.origin}${OPEN_PATH}?${query}`, {
        method: 'POST',
        headers: { [TOKEN_HEADER]: token },
        // With a page's own policy of `no-referrer`, a browser may send `Origin: null`.
        referrerPolicy: 'same-origin',
      }).catch(() => null)
      if (response?.status === 403) return refuse('AccessDenied', await response.text())
      if (!response?.ok)
        return refuse('InitFailed', "Vite's server does not answer. Is it running?")
      const greeting = (await response.json()) as Greeting
      if ('session' in greeting) receivers.set(greeting.session, receive)
      return greeting
    },
    send: (session, requests) => hot.send(CHANNEL, seal(session, requests)),
  }
  Object.assign(globalThis, { [BRIDGE]: bridge })
}
