import assert from 'node:assert/strict'
import { join } from 'node:path'
import { after } from 'node:test'
import { pathToFileURL } from 'node:url'
import { exposeSteam, preloadPath } from 'steamworks-napi/electron'
import { root } from '../../scripts/project.mjs'
import { BrowserWindow, becomeElectron, closeBrowser } from '../../scripts/harness/electron.mjs'
import { play } from './game.mjs'

export const appPath = join(root, '__test__', 'fixtures', 'app')
export const appPage = pathToFileURL(join(appPath, 'index.html')).href

becomeElectron({ appPath })
after(closeBrowser)

export const newWindow = () => new BrowserWindow({ webPreferences: { preload: preloadPath } })
let shared

/** Runs `work` in a page or frame. It is sent as text, and is passed the client, the page's tools and `input`. */
export function runIn(frame, work, input = null) {
  return frame.evaluate(
    `tools.connect().then((steam) => (${work})(steam, tools, ${JSON.stringify(input)}))`,
  )
}

/** A game on the simulator, exposed to a freshly loaded page. */
export async function openPage(t, options, simulation) {
  const game = play(t, simulation)
  const exposed = exposeSteam(game.steam, options)
  const window = (shared ??= newWindow())
  const { log } = window
  t.after(() => {
    exposed.close()
    assert.deepEqual(log.errors.splice(0), [])
  })
  await window.loadURL(appPage)
  const page = await window.opened
  return { ...game, exposed, window, page, log, inPage: (work, input) => runIn(page, work, input) }
}
