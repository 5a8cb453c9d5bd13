// Runs on a desktop with no overlay preloaded.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { BrowserWindow, app } from 'electron'
import { attachOverlay } from 'steamworks-napi/electron'
import { Surface } from '../../../dist/electron/overlay/surface.js'
import { becomes, topWindows } from '../../../scripts/harness/desktop.mjs'
import { failure, play } from '../../support/game.mjs'

async function openTarget(t) {
  await app.whenReady()
  const window = new BrowserWindow({ width: 200, height: 200 })
  t.after(() => window.destroy())
  await window.loadURL('data:text/html,')
  return window
}

test('a bad handle, size or buffer is InvalidArgument', (t) => {
  play(t)
  const invalid = (message) => failure('InvalidArgument', message)
  for (const follows of [
    Buffer.alloc(0),
    Buffer.alloc(4),
    Buffer.alloc(3, 1),
    Buffer.alloc(8, 255),
  ]) {
    assert.throws(() => new Surface({ follows }), invalid(/getNativeWindowHandle/))
  }
  // This one is an X error, which by default ends the process.
  assert.throws(
    () => new Surface({ follows: Buffer.from([1, 2, 3, 15]) }),
    invalid(/none has the id 0xf030201/),
  )
  const open = (width) => new Surface({ size: { width, height: 4 }, resizable: false, appId: 480 })
  for (const width of [0, -1, 16385]) assert.throws(() => open(width), invalid(/1 to 16384/))

  const surface = open(4)
  t.after(() => surface.close())
  const draw = (x, width, length) =>
    surface.draw({ width: 4, height: 4 }, { x, y: 0, width, height: 4 }, [Buffer.alloc(length)])
  assert.throws(() => draw(0, 4, 63), invalid(/64 bytes, but have 63/))
  for (const x of [1, -1]) assert.throws(() => draw(x, 4, 64), invalid(/inside the frame/))
  assert.deepEqual(
    [draw(0, 2, 32), draw(0, 4, 64), draw(0, 2, 32)],
    [false, true, true],
    'a part needs a whole first',
  )
})

test('attaching and detaching leaves nothing behind', async (t) => {
  const { steam } = play(t)
  const window = await openTarget(t)
  function cycle() {
    const overlay = attachOverlay(steam, window)
    assert.equal(overlay.status.state, 'ready')
    assert.equal(attachOverlay(steam, window), overlay)
    overlay.detach()
  }
  const count = async () => ({
    windows: (await topWindows()).length,
    threads: readdirSync('/proc/self/task').length,
    files: readdirSync('/proc/self/fd').length,
    listeners: [
      window.listenerCount('closed'),
      window.webContents.eventNames(),
      steam.overlay.listenerCount('activated'),
    ],
  })
  cycle()
  const before = await count()
  for (let round = 0; round < 15; round++) cycle()
  // What the warm-up freed may still have been on its way out.
  await becomes(
    async () => Object.entries(await count()).filter(([name, value]) => value > before[name]),
    [],
  )
  assert.deepEqual((await count()).listeners, before.listeners)
})

test('a disabled overlay is reported, and taken up when it comes', async (t) => {
  const { steam, sim } = play(t)
  const window = await openTarget(t)
  sim.setOverlayEnabled(false)
  t.mock.timers.enable({ apis: ['setTimeout'] })
  const overlay = attachOverlay(steam, window)
  assert.equal(overlay.status.state, 'starting')
  t.mock.timers.tick(10_000)
  t.mock.timers.tick(1000)
  assert.deepEqual([overlay.status.state, overlay.status.reason], ['unavailable', 'disabled'])
  assert.match(overlay.status.message, /enable the overlay/)
  sim.setOverlayEnabled(true)
  t.mock.timers.tick(1000)
  assert.equal(overlay.status.state, 'ready')
  steam.shutdown()
  t.mock.timers.tick(1000)
  assert.equal(overlay.status.state, 'detached')
})

// The decisions are macOS's. The surface under them is still that of X11.
test('on macOS, an unlock gets frames for a while, and Shift+Tab opens the overlay', async (t) => {
  const { steam } = play(t)
  const window = await openTarget(t)
  const { overlay: manager, achievements } = steam
  Object.defineProperty(process, 'platform', { value: 'darwin' })
  t.after(() => Object.defineProperty(process, 'platform', { value: 'linux' }))
  t.mock.method(manager, 'needsPresent', () => false)
  t.mock.timers.enable({ apis: ['setTimeout'] })
  const overlay = attachOverlay(steam, window)
  const setMode = t.mock.method(overlay.presenter, 'setMode').mock
  const mode = () => setMode.calls.at(-1).arguments[0]

  for (const [event, cause] of Object.entries({
    unlocked: () => achievements.unlock('ACH_WIN_ONE_GAME'),
    progress: () => achievements.showProgress('ACH_WIN_100_GAMES', 3, 100),
  })) {
    await Promise.all([once(achievements, event), cause()])
    t.mock.timers.tick(5000)
    assert.equal(mode(), 'drawing')
    for (const step of [5000, 1000]) t.mock.timers.tick(step)
    assert.equal(mode(), 'idle')
  }

  window.webContents.sendInputEvent({ type: 'keyDown', keyCode: 'Tab', modifiers: ['shift'] })
  assert.equal((await once(overlay, 'status'))[0].state, 'active')
})
