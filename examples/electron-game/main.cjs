// Orbiter, on Valve's test app. `npm run game` plays it on the simulator, `npm run game -- --steam` on real Steam.
const { join } = require('node:path')
const { BrowserWindow, app, dialog } = require('electron')
const { init } = require('steamworks-napi')
const {
  attachOverlay,
  createGameWindow,
  exposeSteam,
  preloadPath,
  prepareOverlay,
} = require('steamworks-napi/electron')

const simulation = process.argv.includes('--steam') ? null : require('./simulation.cjs')

prepareOverlay()

function openWindow(steam) {
  const webPreferences = { preload: preloadPath, sandbox: true, contextIsolation: true }
  const options = { width: 1100, height: 700, title: 'Orbiter', webPreferences }
  // Steam Deck's Game Mode shows one window, so there the overlay needs the game's own.
  if (process.env.SteamDeck === '1' || process.argv.includes('--game-window'))
    return createGameWindow(steam, options)
  const browserWindow = new BrowserWindow({
    ...options,
    backgroundColor: '#0b0d21',
    autoHideMenuBar: true,
  })
  return { browserWindow, overlay: attachOverlay(steam, browserWindow) }
}

function start() {
  const steam = init({ fallbackAppId: 480 })
  // A page may not name local files, so the manifest is loaded here.
  steam.input.init({ manifest: join(__dirname, 'actions.vdf') })
  steam.input.activateSet('Flying')
  exposeSteam(steam, {
    allow: [
      'achievements',
      'leaderboards',
      'input',
      'cloud.read',
      'cloud.write',
      'friends.getAvatar',
      'friends.getName',
      'user.getSteamId',
      'overlay.activated',
    ],
  })

  const { browserWindow: window, overlay } = openWindow(steam)
  const warn = ({ message }) => message && console.warn(message)
  warn(overlay.on('status', warn).status)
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
