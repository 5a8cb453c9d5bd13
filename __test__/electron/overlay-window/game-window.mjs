// Runs on a desktop with MangoHud preloaded.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { createGameWindow } from 'steamworks-napi/electron'
import {
  SCREEN,
  becomes,
  clickAt,
  corners,
  findWindow,
  locate,
  screenshot,
  tool,
  xdotool,
} from '../../../scripts/harness/desktop.mjs'
import { OffscreenWindow } from '../../../scripts/harness/electron-windows.mjs'
import { becomeElectron, closeBrowser, electron } from '../../../scripts/harness/electron.mjs'
import { play, record } from '../../support/game.mjs'

const COLOURS = ['ff0000', '00ff00', '0000ff', 'ffcc00']
const HTML = `<body style="margin: 0; height: 100vh; display: grid; grid: 1fr 1fr / 1fr 1fr">
  ${COLOURS.map((colour) => `<div style="background: #${colour}"></div>`).join('')}
  <input style="position: fixed; left: 350px; top: 300px">`

test('the game window', async (t) => {
  await becomeElectron({}).whenReady()
  electron.BrowserWindow = OffscreenWindow
  const { steam, sim } = play(t)
  t.after(closeBrowser)
  const game = createGameWindow(steam, { width: 640, height: 480, title: 'Own' })
  const { browserWindow: window, overlay } = game
  const [page, id] = [await window.opened, await findWindow('Own')]
  await page.setContent(HTML)
  const shown = () => window.capture().then(() => corners(id))
  const lastInputs = (count) =>
    window.inputs.slice(-count).map(({ type, keyCode }) => `${type} ${keyCode}`)

  await t.test(
    "shows Chromium's frame upright and in its colours, with the hook's drawing",
    async () => {
      await becomes(shown, COLOURS)
      sim.setOverlayActive(true)
      const { x, y } = await locate(id)
      await becomes(() => {
        const pixel = screenshot()
        return Array.from({ length: 100 }, (_, step) => pixel(x + step, y + step)).includes(
          'ff00ff',
        )
      })
      sim.setOverlayActive(false)
      await becomes(() => overlay.status.state, 'ready')
    },
  )

  await t.test('names its game for gamescope', async () => {
    assert.equal(await tool('xprop', '-id', id, 'STEAM_GAME'), 'STEAM_GAME(CARDINAL) = 480')
  })

  await t.test('uploads only the rectangle that changed', async () => {
    const uploaded = () => overlay.presenter.surface.getCounts().uploadedBytes
    const before = uploaded()
    const square =
      '<div style="position: fixed; right: 0; bottom: 0; width: 20px; height: 10px; background: #123456">'
    await page.evaluate(
      (html) => globalThis.document.body.insertAdjacentHTML('beforeend', html),
      square,
    )
    await becomes(shown, [...COLOURS.slice(0, 3), '123456'])
    assert.equal(uploaded() - before, 20 * 10 * 4)
  })

  await t.test('passes clicks, text, keys and the wheel to the page', async () => {
    await becomes(() => window.hasFocus)
    await clickAt(id, 360, 310)
    await xdotool('type', 'Hi there!?')
    await xdotool('key', 'BackSpace')
    await becomes(() => page.inputValue('input'), 'Hi there!')
    await clickAt(id, 400, 100, 5)
    await becomes(() => window.inputs.find(({ type }) => type === 'mouseWheel')?.wheelTicksY, -1)
  })

  await t.test(
    'releases held keys when the overlay opens, and keeps its input from the page',
    async () => {
      const inputs = record(overlay, 'input')
      await xdotool('keydown', 'Left')
      await becomes(() => lastInputs(1), ['keyDown Left'])
      sim.setOverlayActive(true)
      await becomes(() => lastInputs(1), ['keyUp Left'])
      await xdotool('keyup', 'Left', 'key', 'x')
      await becomes(() => inputs.some(({ keyCode }) => keyCode === 'x'))
      assert.deepEqual(lastInputs(1), ['keyUp Left'])
      sim.setOverlayActive(false)
    },
  )

  await t.test('fills the screen and comes back, with the page at its size', async () => {
    for (const cursor of ['none', 'hand']) window.webContents.emit('cursor-changed', {}, cursor)
    game.setFullScreen(true)
    await becomes(() => window.size, SCREEN)
    await becomes(shown, [...COLOURS.slice(0, 3), '123456'])
    game.setFullScreen(false)
    await becomes(() => window.size, { width: 640, height: 480 })
  })

  await t.test('stays when the overlay is detached, and closes with its page', async () => {
    overlay.detach()
    game.setTitle('Renamed')
    assert.equal(await findWindow('Renamed'), id)
    await xdotool('key', 'alt+F4')
    await becomes(window.isDestroyed)
    await becomes(() => xdotool('search', '--name', '^Renamed$'), '')
  })
})
