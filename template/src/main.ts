// Electron's main process. It connects to Steam, and offers parts of it to the page.
import { join } from 'node:path'
import { BrowserWindow, app, dialog } from 'electron'
import { type Steam, SteamError, init } from 'steamworks-napi'
import {
  attachOverlay,
  createGameWindow,
  exposeSteam,
  preloadPath,
  prepareOverlay,
} from 'steamworks-napi/electron'
import { appId } from '../steam-app.json'
import { ALLOW } from './allow.ts'

/** Returns null if Steam is closed. The game can be played all the same. */
function startSteam(): Steam | null {
  try {
    return init({ fallbackAppId: appId })
  } catch (error) {
    if (!(error instanceof SteamError)) throw error
    console.warn(`Playing without Steam. ${error.message}`)
    return null
  }
}

function openWindow(steam: Steam | null): BrowserWindow {
  const webPreferences = { preload: preloadPath, sandbox: true, contextIsolation: true }
  const options = { width: 1280, height: 800, title: 'my-game', webPreferences }
  // Steam Deck's Game Mode shows only one window, so there the game and the overlay must share it.
  if (steam && process.env.SteamDeck === '1') return createGameWindow(steam, options).browserWindow
  const window = new BrowserWindow({ ...options, autoHideMenuBar: true })
  if (steam) attachOverlay(steam, window)
  return window
}

async function start(): Promise<void> {
  await app.whenReady()
  const steam = startSteam()
  if (steam) exposeSteam(steam, { allow: ALLOW })
  await openWindow(steam).loadFile(join(app.getAppPath(), 'dist', 'page', 'index.html'))
}

prepareOverlay()
app.on('window-all-closed', () => app.quit())
start().catch((error: Error) => {
  dialog.showErrorBox('The game cannot start', error.message)
  app.quit()
})
