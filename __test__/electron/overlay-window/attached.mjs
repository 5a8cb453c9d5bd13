// Runs on a desktop with MangoHud preloaded, which hooks the same call as Steam's overlay.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { attachOverlay } from 'steamworks-napi/electron'
import {
  becomes,
  clickAt,
  locate,
  screenshot,
  tool,
  topWindows,
  xdotool,
} from '../../../scripts/harness/desktop.mjs'
import { openChromiumWindow } from '../../../scripts/harness/electron-windows.mjs'
import { becomeElectron } from '../../../scripts/harness/electron.mjs'
import { play, record, temporaryFolder } from '../../support/game.mjs'

const [PAGE, HUD] = ['0000ff', 'ff00ff']
const HTML = `<body style="background: #${PAGE}"><script>
  seen = []
  onkeydown = ({ key }) => key.length === 1 && seen.push(key)
  onclick = () => seen.push('click')
</script>`

test('the overlay over a Chromium window', async (t) => {
  becomeElectron({})
  const { steam, sim } = play(t)
  let context
  t.after(() => context?.close())
  const opened = await openChromiumWindow(temporaryFolder(t), HTML)
  const { window, page } = ({ context } = opened)
  await xdotool('windowactivate', '--sync', window.id)
  const before = await topWindows()
  const overlay = attachOverlay(steam, window)
  const inputs = record(overlay, 'input')
  const [surface] = (await topWindows()).filter((id) => !before.includes(id))
  const seenByPage = () => page.evaluate(() => globalThis.seen)
  const hasFocus = (id) => becomes(async () => Number(await xdotool('getwindowfocus', '-f')), id)

  /** Which of the two colours the window shows. */
  async function colours() {
    const [{ x, y, width, height }, pixel] = [await locate(window.id), screenshot()]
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
      await clickAt(window.id, 300, 300)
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
    await clickAt(window.id, 310, 320)
    await xdotool('key', 'b')
    const presses = () =>
      inputs
        .filter(({ type }) => type.endsWith('Down'))
        .map(({ keyCode, x, y }) => keyCode ?? [x, y])
    await becomes(presses, [[310, 320], 'b'])
    assert.deepEqual(await seenByPage(), ['click', 'a'])
  })

  await t.test('it follows a move and a resize', async () => {
    await xdotool(
      'windowmove',
      '--sync',
      window.id,
      130,
      90,
      'windowsize',
      '--sync',
      window.id,
      640,
      450,
    )
    const place = await locate(window.id)
    assert.deepEqual([place.width, place.height], [640, 450])
    await becomes(() => locate(surface), place)
    await becomes(colours, [PAGE, HUD])
  })

  await t.test('it hides with a minimised window, and comes back', async () => {
    const place = await locate(window.id)
    await xdotool('windowminimize', '--sync', window.id)
    await becomes(async () => /IsUnMapped/.test(await tool('xwininfo', '-id', surface)))
    await xdotool('windowactivate', window.id)
    await becomes(colours, [PAGE, HUD])
    await hasFocus(surface)
    await becomes(() => Promise.all([window.id, surface].map(locate)), [place, place])
  })

  await t.test('closed again, it gives the page back', async () => {
    sim.setOverlayActive(false)
    await becomes(colours, [PAGE])
    await hasFocus(window.id)
    await clickAt(window.id, 300, 300)
    await xdotool('key', 'c')
    await becomes(seenByPage, ['click', 'a', 'click', 'c'])
  })

  await t.test('a notification shows, and lets input through', async ({ mock }) => {
    mock.method(steam.overlay, 'needsPresent', () => true)
    await becomes(colours, [PAGE, HUD])
    await clickAt(window.id, 300, 300)
    await xdotool('key', 'd')
    await becomes(async () => (await seenByPage()).slice(4), ['click', 'd'])
  })

  await t.test('detached while it is open, it gives the page back', async () => {
    sim.setOverlayActive(true)
    await hasFocus(surface)
    overlay.detach()
    await hasFocus(window.id)
    await becomes(colours, [PAGE])
    assert.ok(!(await topWindows()).includes(surface))
  })

  await t.test('it survives the death of the window while it is open', async () => {
    const second = attachOverlay(steam, window)
    await becomes(colours, [PAGE, HUD])
    await xdotool('windowclose', window.id)
    await becomes(() => second.status.state, 'detached')
  })
})
