/**
 * The renderer's half of the stand-in for Electron. It is sent to the page as text, and so can use no outer variable.
 * `preload` gets what a sandboxed preload gets. It runs in every frame, as with `nodeIntegrationInSubFrames`.
 */
export function runPreload(preload) {
  const listeners = []
  globalThis.fromMain = (channel, args) => {
    for (const [name, listener] of listeners) if (name === channel) listener({}, ...args)
  }
  const ipcRenderer = {
    on: (channel, listener) => listeners.push([channel, listener]),
    send: (channel, ...args) =>
      void globalThis.toMain('send', channel, structuredClone(args), location.origin),
    invoke: (channel, ...args) =>
      globalThis.toMain('invoke', channel, structuredClone(args), location.origin),
  }

  // What Electron documents of contextBridge: functions and Promises are proxied, an error keeps only its message,
  // prototypes are dropped, and the rest is cloned.
  function cross(value) {
    if (typeof value === 'function') {
      return (...args) => {
        try {
          return cross(value(...args.map(cross)))
        } catch (error) {
          throw cross(error)
        }
      }
    }
    if (value instanceof Promise) return value.then(cross, (error) => Promise.reject(cross(error)))
    if (value instanceof Error) return new Error(value.message)
    if (Array.isArray(value)) return value.map(cross)
    if (typeof value !== 'object' || !value || ArrayBuffer.isView(value) || value instanceof Date)
      return structuredClone(value)
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, cross(item)]))
  }
  const contextBridge = {
    exposeInMainWorld: (name, api) => (globalThis[name] = Object.freeze(cross(api))),
  }

  const require = (name) => {
    if (name === 'electron') return { contextBridge, ipcRenderer }
    throw new Error(`module not found: ${name}`)
  }
  preload(require, { type: 'renderer', contextIsolated: true, sandboxed: true })
}
