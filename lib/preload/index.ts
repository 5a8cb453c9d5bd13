// Bundled into one file, since a sandboxed preload can require nothing but `electron`.
// It only carries messages, and on one channel: every decision is the main process's.
import { BRIDGE, type Bridge, CHANNEL, type Greeting } from '../electron/protocol.js'
import type { Packed } from '../rpc/wire.js'

function install({ contextBridge, ipcRenderer }: typeof import('electron')): void {
  const receivers = new Map<string, (replies: Packed) => void>()
  // What was meant for the page before a reload finds no receiver.
  ipcRenderer.on(CHANNEL, (_event, session: string, replies: Packed) =>
    receivers.get(session)?.(replies),
  )
  const bridge: Bridge = {
    async open(receive) {
      const greeting = (await ipcRenderer.invoke(CHANNEL)) as Greeting
      if ('session' in greeting) receivers.set(greeting.session, receive)
      return greeting
    },
    send: (session, requests) => ipcRenderer.send(CHANNEL, session, requests),
  }
  if (process.contextIsolated) contextBridge.exposeInMainWorld(BRIDGE, bridge)
  else Object.assign(globalThis, { [BRIDGE]: bridge })
}

if (process.type === 'renderer') install(require('electron') as typeof import('electron'))
