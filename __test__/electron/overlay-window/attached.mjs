// Runs on a desktop with MangoHud preloaded, which hooks the same call as Steam's overlay.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { BrowserWindow, app } from 'electron'
import { attachOverlay } from 'steamworks-napi/electron'
import {
  becomes,
  clickAt,
  findWindow,
  locate,
  screenshot,
  tool,
  topWindows,
  xdotool,
} from '../../../scripts/harness/desktop.mjs'
import { play, record } from '../../support/game.mjs'

const [PAGE, HUD] = ['0000ff', 'ff00ff']
const HTML = `<title>Page</title><body style="background: #${PAGE}"><script>
  seen = []
  onkeydown = ({ key }) => key.length === 1 && seen.push(key)
  onclick = () => seen.push('click')
</script>`

test('the overlay over a window', async (t) => {
  await app.whenReady()
  const { steam, sim } = play(t)
  const window = new BrowserWindow({ width: 500, height: 400 })
  window.removeMenu()
  await window.loadURL(`data:text/html,${encodeURIComponent(HTML)}`)
  const pageId = await findWindow('Page')
  await xdotool('windowactivate', '--sync', pageId)
  const before = await topWindows()
  const overlay = attachOverlay(steam, window)
  const inputs = record(overlay, 'input')
  const [surface] = (await topWindows()).filter((id) => !before.includes(id))
  const seenByPage = () => window.webContents.executeJavaScript('seen')
  const hasFocus = (id) => becomes(async () => Number(await xdotool('getwindowfocus', '-f')), id)

  /** Which of the two colours the window shows. */
  async function colours() {
    const [{ x, y, width, height }, pixel] = [await locate(pageId), screenshot()]
    const found = new Set()
    for (let row = 0; row < height; row += 7)
      for (let column = 0; column < width; column += 7) found.add(pixel(x + column, y + row))
    return [PAGE, HUD].filter((colour) => found.has(colour))
  }

  await t.test(
    'closed, it shows the bare page, presents nothing and lets input through',
    async () => {
      assert.deepEqual(overlay.status, { state: 'ready', reason: null, message: null })
      await becomes(colours, [PAGE])
      await clickAt(pageId, 300, 300)
      await xdotool('key', 'a')
      await becomes(seenByPage, ['click', 'a'])
      assert.deepEqual(overlay.presenter.surface.getCounts(), { presents: 0, uploadedBytes: 0 })
      assert.deepEqual(inputs, [])
    },
  )

  await t.test('Shift+Tab in the page opens it, and the hook draws over the page', async () => {
    await xdotool('key', 'shift+Tab')
    await becomes(() => overlay.status.state, 'active')
    await becomes(colours, [PAGE, HUD])
  })

  await t.test('open, it takes the clicks and the keys', async () => {
    await hasFocus(surface)
    await clickAt(pageId, 310, 320)
    await xdotool('key', 'b')
    const presses = () =>
      inputs
        .filter(({ type }) => type.endsWith('Down'))
        .map(({ keyCode, x, y }) => keyCode ?? [x, y])
    await becomes(presses, [[310, 320], 'b'])
    assert.deepEqual(await seenByPage(), ['click', 'a'])
  })

  await t.test('it follows a move and a resize', async () => {
    await xdotool('windowmove', '--sync', pageId, 130, 90, 'windowsize', '--sync', pageId, 640, 450)
    const place = await locate(pageId)
    assert.deepEqual([place.width, place.height], [640, 450])
    await becomes(() => locate(surface), place)
    await becomes(colours, [PAGE, HUD])
  })

  await t.test('it hides with a minimised window, and comes back', async () => {
    const place = await locate(pageId)
    await xdotool('windowminimize', '--sync', pageId)
    await becomes(async () => /IsUnMapped/.test(await tool('xwininfo', '-id', surface)))
    await xdotool('windowactivate', pageId)
    await becomes(colours, [PAGE, HUD])
    await hasFocus(surface)
    await becomes(() => Promise.all([pageId, surface].map(locate)), [place, place])
  })

  await t.test('closed again, it gives the page back', async () => {
    sim.setOverlayActive(false)
    await becomes(colours, [PAGE])
    await hasFocus(pageId)
    await clickAt(pageId, 300, 300)
    await xdotool('key', 'c')
    await becomes(seenByPage, ['click', 'a', 'click', 'c'])
  })

  await t.test('a notification shows, and lets input through', async ({ mock }) => {
    mock.method(steam.overlay, 'needsPresent', () => true)
    await becomes(colours, [PAGE, HUD])
    await clickAt(pageId, 300, 300)
    await xdotool('key', 'd')
    await becomes(async () => (await seenByPage()).slice(4), ['click', 'd'])
  })

  await t.test('detached while it is open, it gives the page back', async () => {
    sim.setOverlayActive(true)
    await hasFocus(surface)
    overlay.detach()
    await hasFocus(pageId)
    await becomes(colours, [PAGE])
    assert.ok(!(await topWindows()).includes(surface))
  })

  await t.test('it survives the death of the window while it is open', async () => {
    const second = attachOverlay(steam, window)
    await becomes(colours, [PAGE, HUD])
    window.destroy()
    await becomes(() => second.status.state, 'detached')
  })
})
