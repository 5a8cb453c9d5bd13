import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { BrowserWindow, app } from 'electron'
import { exposeSteam, preloadPath } from 'steamworks-napi/electron'
import { root } from '../../../scripts/project.mjs'
import { play } from '../../support/game.mjs'
import { drive } from '../../support/page.mjs'

export const appPath = join(root, '__test__', 'fixtures', 'app')
export const appPage = pathToFileURL(join(appPath, 'index.html')).href
export const appHtml = readFileSync(join(appPath, 'index.html'), 'utf8')
export const rendererBundle = join(root, 'dist', 'bundles', 'renderer.mjs')

// As if Electron had been started with that folder.
app.setAppPath(appPath)

let shared

export async function newWindow(t, webPreferences) {
  await app.whenReady()
  const window = new BrowserWindow({
    width: 300,
    height: 200,
    webPreferences: { preload: preloadPath, ...webPreferences },
  })
  t?.after(() => window.isDestroyed() || window.destroy())
  return { window, page: drive(window.webContents) }
}

/** Runs `work` in a page. It is sent as text, and is passed the client, the page's tools and `input`. */
export function runIn(page, work, input = null) {
  return page.evaluate(
    `tools.connect().then((steam) => (${work})(steam, tools, ${JSON.stringify(input)}))`,
  )
}

/** A game on the simulator, exposed to a freshly loaded page. With `webPreferences`, the window is its own. */
export async function openPage(t, options, webPreferences) {
  const game = play(t)
  const exposed = exposeSteam(game.steam, options)
  const { window, page } = await (webPreferences
    ? newWindow(t, webPreferences)
    : (shared ??= newWindow()))
  t.after(() => {
    exposed.close()
    assert.deepEqual(page.errors.splice(0), [])
  })
  await window.loadURL(appPage)
  return { ...game, exposed, window, page, inPage: (work, input) => runIn(page, work, input) }
}

/** The messages that cross from now on, each as `[session, list]`. */
export function recordMessages(t, { webContents }) {
  const toMain = []
  const note = (_event, _channel, ...message) => toMain.push(message)
  webContents.on('ipc-message', note)
  t.after(() => webContents.off('ipc-message', note))
  const { mock } = t.mock.method(webContents.mainFrame, 'send')
  return { toMain, toPage: () => mock.calls.map((call) => call.arguments.slice(1)) }
}

export async function crash({ webContents }) {
  process.kill(webContents.getOSProcessId(), 'SIGKILL')
  await once(webContents, 'render-process-gone')
  // Electron itself crashes if the page is reloaded inside that event.
  await setImmediate()
}

/** Serves the app's page on loopback, and gives its origin. */
export async function serveApp(t) {
  const server = createServer(({ url }, response) => {
    if (url === '/nothing') return void response.writeHead(204).end()
    const isScript = url.endsWith('.mjs')
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html')
    response.end(isScript ? readFileSync(rendererBundle) : appHtml)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}
