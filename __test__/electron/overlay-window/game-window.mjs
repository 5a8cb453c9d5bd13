// Runs on a desktop with MangoHud preloaded.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { app } from 'electron'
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
import { play, record } from '../../support/game.mjs'

const COLOURS = ['ff0000', '00ff00', '0000ff', 'ffcc00']
const HTML = `<body style="margin: 0; height: 100vh; display: grid; grid: 1fr 1fr / 1fr 1fr">
  ${COLOURS.map((colour) => `<div style="background: #${colour}"></div>`).join('')}
  <script>
    keys = []
    onkeydown = onkeyup = ({ type, key }) => keys.push(type + ' ' + key)
    onclick = () => document.body.requestPointerLock()
  </script>`

test('the game window', async (t) => {
  await app.whenReady()
  const { steam, sim } = play(t)
  const game = createGameWindow(steam, { width: 640, height: 480, title: 'Own' })
  const { browserWindow: window, overlay } = game
  const id = await findWindow('Own')
  await window.loadURL(`data:text/html,${encodeURIComponent(HTML)}`)
  const read = (expression) => window.webContents.executeJavaScript(expression)
  const shown = () => corners(id)
  async function setOverlay(isActive) {
    sim.setOverlayActive(isActive)
    await becomes(() => overlay.status.state, isActive ? 'active' : 'ready')
  }

  await t.test("shows the page upright and in its colours, with the hook's drawing", async () => {
    await becomes(shown, COLOURS)
    await setOverlay(true)
    const { x, y } = await locate(id)
    await becomes(() => {
      const pixel = screenshot()
      return Array.from({ length: 100 }, (_, step) => pixel(x + step, y + step)).includes('ff00ff')
    })
    await setOverlay(false)
  })

  await t.test(
    'names its game for gamescope, and keeps its title if the page has none',
    async () => {
      assert.equal(await tool('xprop', '-id', id, 'STEAM_GAME'), 'STEAM_GAME(CARDINAL) = 480')
      assert.equal(await xdotool('getwindowname', id), 'Own')
    },
  )

  await t.test('uploads only the rectangle that changed', async () => {
    const uploaded = () => overlay.presenter.surface.getCounts().uploadedBytes
    const [before, rectangles] = [uploaded(), []]
    window.webContents.on('paint', (_, dirty) => rectangles.push(dirty.width * dirty.height * 4))
    const square =
      '<div style="position: fixed; right: 0; bottom: 0; width: 20px; height: 10px; background: #123456">'
    await read(`document.body.insertAdjacentHTML('beforeend', '${square}')`)
    await becomes(shown, [...COLOURS.slice(0, 3), '123456'])
    await becomes(() => uploaded() - before === rectangles.reduce((sum, bytes) => sum + bytes))
  })

  await t.test(
    'lets go of keys and the pointer when the overlay opens, and keeps its input from the page',
    async () => {
      const inputs = record(overlay, 'input')
      await becomes(() => read('document.hasFocus()'))
      await clickAt(id, 360, 310)
      await becomes(() => read('document.pointerLockElement !== null'))
      await xdotool('keydown', 'Left')
      await becomes(() => read('keys.at(-1)'), 'keydown ArrowLeft')
      await setOverlay(true)
      await becomes(
        () => read('[keys.at(-1), document.pointerLockElement]'),
        ['keyup ArrowLeft', null],
      )
      await xdotool('keyup', 'Left', 'key', 'x')
      await becomes(() => inputs.some(({ keyCode }) => keyCode === 'x'))
      assert.equal(await read('keys.at(-1)'), 'keyup ArrowLeft')
      await setOverlay(false)
    },
  )

  await t.test("still passes keys on after the game has used the page's debugger", async () => {
    window.webContents.debugger.attach('1.3')
    window.webContents.debugger.detach()
    await xdotool('key', 'y')
    await becomes(() => read('keys.at(-1)'), 'keyup y')
  })

  await t.test('fills the screen and comes back, with the page at its size', async () => {
    const size = () => read('({ width: innerWidth, height: innerHeight })')
    game.setFullScreen(true)
    await becomes(size, SCREEN)
    await becomes(shown, [...COLOURS.slice(0, 3), '123456'])
    game.setFullScreen(false)
    await becomes(size, { width: 640, height: 480 })
  })

  await t.test('keeps its keys when the game treats browserWindow as the window', async () => {
    const size = () => read('({ width: innerWidth, height: innerHeight })')
    const toggle = () => window.setFullScreen(!window.isFullScreen())
    toggle()
    await becomes(async () => (await locate(id)).width, SCREEN.width)
    toggle()
    await becomes(size, { width: 640, height: 480 })
    for (const method of ['show', 'showInactive', 'maximize']) {
      window[method]()
      assert.equal(window.isVisible(), false, method)
    }
    await xdotool('key', 'k')
    await becomes(() => read('keys.at(-1)'), 'keyup k')
  })

  await t.test('shows the page again after its renderer has crashed', async () => {
    const gone = record(window.webContents, 'render-process-gone')
    window.webContents.forcefullyCrashRenderer()
    await becomes(() => gone.length, 1)
    await xdotool('key', 'q')
    await clickAt(id, 360, 310)
    game.setFullScreen(true)
    await becomes(async () => (await locate(id)).width, SCREEN.width)
    await window.loadURL(`data:text/html,${encodeURIComponent(HTML)}`)
    await becomes(shown, COLOURS)
    await xdotool('key', 'z')
    await becomes(() => read('keys.at(-1)'), 'keyup z')
  })

  await t.test('stays when the overlay is detached, and closes with its page', async () => {
    overlay.detach()
    game.setTitle('Renamed')
    assert.equal(await findWindow('Renamed'), id)
    await xdotool('key', 'alt+F4')
    await becomes(() => window.isDestroyed())
    await becomes(() => xdotool('search', '--name', '^Renamed$'), '')
  })
})
