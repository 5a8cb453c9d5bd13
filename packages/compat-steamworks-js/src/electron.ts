import { SteamError } from 'steamworks-napi'

/** The little of Electron that is used here, so that the package needs none of its types. */
interface Electron {
  app?: {
    commandLine: { appendSwitch(name: string): void }
    on(event: 'browser-window-created', listener: (event: unknown, window: Window) => void): void
  }
  BrowserWindow: { getAllWindows(): Window[] }
}

interface Window {
  isDestroyed(): boolean
  webContents: { isDestroyed(): boolean; isPainting(): boolean; invalidate(): void }
}

const FRAME_MS = 1000 / 60
let isRepainting = false

/** Steam draws its overlay only when the game draws a frame, and a still page draws none. */
function keepRepainting(window: Window): void {
  const timer = setInterval(() => {
    if (window.isDestroyed() || window.webContents.isDestroyed()) clearInterval(timer)
    else if (!window.webContents.isPainting()) window.webContents.invalidate()
  }, FRAME_MS)
}

/**
 * Lets Steam draw its overlay in Electron's windows. Call it in the main process. It may be called at any time,
 * but Chromium heeds the switches that it sets only if they come before Electron is ready.
 * @param disableEachFrameInvalidation For a game that draws every frame by itself.
 */
export function electronEnableSteamOverlay(disableEachFrameInvalidation?: boolean): void {
  const { app, BrowserWindow } = require('electron') as Electron
  if (!app) {
    const cure = "Call it in Electron's main process."
    throw new SteamError('InvalidState', `electronEnableSteamOverlay has no app here. ${cure}`)
  }
  app.commandLine.appendSwitch('in-process-gpu')
  app.commandLine.appendSwitch('disable-direct-composition')
  if (disableEachFrameInvalidation || isRepainting) return
  isRepainting = true
  for (const window of BrowserWindow.getAllWindows()) keepRepainting(window)
  app.on('browser-window-created', (_, window) => keepRepainting(window))
}
