// Electron's main process. The page sends packets to its own player, so that each frame has 64 going each way.
const { join } = require('node:path')
const { BrowserWindow, app, ipcMain } = require('electron')
const { init } = require('steamworks-napi')
const { exposeSteam } = require('steamworks-napi/electron')
const { simulate } = require('steamworks-napi/simulator')
const { pathToFileURL } = require('node:url')

const PACKETS = 64
const names = (prefix, length) => Array.from({ length }, (_, index) => prefix + index)

function startGame() {
  const sim = simulate()
  sim.setLatency(0)
  sim.connectController()
  const steam = init({ appId: 480 })
  steam.input.init({ digital: names('button', 16), analog: names('stick', 4) })
  return { steam, peer: sim.steamId }
}

/** The same frame with no page, which is the share of the addon and the simulator. */
function timeInMainProcess({ steam, peer }) {
  const packet = Buffer.alloc(64)
  const started = performance.now()
  for (let count = 0; count < PACKETS; count++)
    steam.networking.p2p.send(peer, packet, { mode: 'unreliable' })
  steam.input.poll()
  steam.networking.p2p.receive()
  return performance.now() - started
}

async function measure() {
  await app.whenReady()
  const game = startGame()
  ipcMain.handle('bare', () => null)
  ipcMain.handle('without-page', () => timeInMainProcess(game))
  const origins = [pathToFileURL(__dirname).href]
  exposeSteam(game.steam, { allow: ['input.poll', 'networking.p2p'], origins })
  const preload = join(app.getPath('temp'), `steamworks-bench-preload-${process.pid}.js`)
  const { buildSync } = require('esbuild')
  buildSync({
    entryPoints: [join(__dirname, 'preload.cjs')],
    bundle: true,
    external: ['electron'],
    outfile: preload,
  })
  const { webContents } = new BrowserWindow({
    webPreferences: { preload, sandbox: true, backgroundThrottling: false },
  })
  await webContents.loadFile(join(__dirname, 'page.html'))
  require('node:fs').rmSync(preload)
  return webContents.executeJavaScript(`measure(${JSON.stringify(game.peer)}, ${PACKETS})`)
}

measure().then(
  (samples) => process.stdout.write(`\n${JSON.stringify(samples)}\n`, () => app.exit()),
  (error) => (console.error(error), app.exit(1)),
)
