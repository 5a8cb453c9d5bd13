// Runs the example's main script, which has to happen before Electron is ready.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { app, dialog } from 'electron'
import { becomes } from '../../../scripts/harness/desktop.mjs'
import { root } from '../../../scripts/project.mjs'
import { drive } from '../../support/page.mjs'

const appPath = join(root, 'examples', 'electron-game')
export const require = createRequire(join(appPath, 'main.cjs'))

const opened = new Promise((resolve, reject) => {
  app.once('browser-window-created', (_event, window) =>
    resolve({ window, page: drive(window.webContents) }),
  )
  // The real one would wait for a click.
  dialog.showErrorBox = (title, text) => reject(new Error(`${title}: ${text}`))
})
app.setAppPath(appPath)
require('./main.cjs')

/** Resolves once the game waits for its player. */
export async function openGame() {
  const { window, page } = await opened
  const read = (css, property) => page.evaluate(`document.querySelector('${css}')?.${property}`)
  const game = {
    window,
    page,
    read,
    text: (css) => read(css, 'textContent'),
    mode: () => read('body', 'dataset.mode'),
    reach: (mode) => becomes(game.mode, mode),
    isShown: (css) => becomes(async () => (await read(css, 'naturalWidth')) > 0),
    frames: () =>
      page.evaluate(
        'new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame))',
      ),
    key: (type, keyCode, modifiers) =>
      window.webContents.sendInputEvent({ type, keyCode, modifiers }),
    press: (...key) => ['keyDown', 'keyUp'].forEach((type) => game.key(type, ...key)),
    /** The rest of the flight passes at ten times the speed. */
    hurry: () =>
      page.evaluate(() => {
        const request = globalThis.requestAnimationFrame
        globalThis.requestAnimationFrame = (draw) => request((time) => draw(time * 10))
      }),
  }
  await game.reach('ready')
  return game
}
