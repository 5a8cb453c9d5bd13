// Orbiter, on Valve's test app. `npm run game` plays it on the simulator, `npm run game -- --steam` on real Steam.
const { join } = require('node:path')
const { BrowserWindow, app, dialog } = require('electron')
const { SteamError, init } = require('steamworks-napi')
const {
  attachOverlay,
  createGameWindow,
  exposeSteam,
  preloadPath,
  prepareOverlay,
} = require('steamworks-napi/electron')
const { ALLOW } = require('./settings.cjs')

const PLAYTIME = 'playtime.json'

const usesSteam = app.isPackaged || process.argv.includes('--steam')
const simulation = usesSteam ? null : require('./simulation.cjs')

prepareOverlay()

function openWindow(steam) {
  const webPreferences = { preload: preloadPath, sandbox: true, contextIsolation: true }
  const options = { width: 1100, height: 700, title: 'Orbiter', webPreferences }
  // Steam Deck's Game Mode shows one window, so there the overlay needs the game's own.
  if (steam && (process.env.SteamDeck === '1' || process.argv.includes('--game-window')))
    return createGameWindow(steam, options)
  const browserWindow = new BrowserWindow({
    ...options,
    backgroundColor: '#0b0d21',
    autoHideMenuBar: true,
  })
  return { browserWindow, overlay: steam && attachOverlay(steam, browserWindow) }
}

/** Gives null if Steam is closed. The game can be played all the same. */
function startSteam() {
  try {
    return init({ fallbackAppId: 480 })
  } catch (error) {
    if (!(error instanceof SteamError)) throw error
    console.warn(`Playing without Steam. ${error.message}`)
    return null
  }
}

/** Nothing can be awaited in a `quit` handler, but the write still lands. */
function savePlaytime(steam) {
  try {
    const before = steam.cloud.exists(PLAYTIME)
      ? JSON.parse(steam.cloud.readSync(PLAYTIME)).seconds
      : 0
    steam.cloud
      .write(PLAYTIME, JSON.stringify({ seconds: before + Math.ceil(process.uptime()) }))
      .catch(console.warn)
  } catch (error) {
    // Steam may have been closed meanwhile.
    console.warn(error)
  }
}

function offerToPage(steam) {
  // A page may not name local files, so the manifest is loaded here. Steam cannot read one inside app.asar.
  steam.input.init({
    manifest: join(app.isPackaged ? process.resourcesPath : __dirname, 'actions.vdf'),
  })
  steam.input.activateSet('Flying')
  exposeSteam(steam, { allow: ALLOW })
}

function start() {
  const steam = startSteam()
  if (steam) {
    offerToPage(steam)
    app.on('quit', () => savePlaytime(steam))
  }
  const { browserWindow: window, overlay } = openWindow(steam)
  const warn = ({ message }) => message && console.warn(message)
  if (overlay) warn(overlay.on('status', warn).status)
  simulation?.imitateOverlay(window, overlay)
  return window.loadFile(join(__dirname, 'page', 'index.html'))
}

app.on('window-all-closed', () => app.quit())
app
  .whenReady()
  .then(start)
  .catch((error) => {
    dialog.showErrorBox('Orbiter cannot start', error.message)
    app.quit()
  })
