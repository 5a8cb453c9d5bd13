// Starts fixtures/electron-child.cjs in Electron's other processes, on the world in `dir`.
const { once } = require('node:events')
const { join } = require('node:path')
const { BrowserWindow, app, utilityProcess } = require('electron')

const fixtures = join(__dirname, '..', 'fixtures')
const script = join(fixtures, 'electron-child.cjs')

/** The game saves on `event`. `start` gives the names of the saves that the game finds. */
exports.openRenderer = async (dir, event = 'pagehide') => {
  await app.whenReady()
  const window = new BrowserWindow({
    webPreferences: { nodeIntegration: true, contextIsolation: false },
  })
  await window.loadFile(join(fixtures, 'app', 'index.html'))
  const start = () =>
    window.webContents.executeJavaScript(
      `require(${JSON.stringify(script)})(${JSON.stringify(dir)}, '${event}')`,
    )
  await start()
  return { window, start }
}

exports.forkUtility = async (dir) => {
  await app.whenReady()
  const child = utilityProcess.fork(script, [dir])
  await once(child, 'message')
  return child
}
