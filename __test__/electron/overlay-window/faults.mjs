// Runs on a desktop with no overlay preloaded.
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { attachOverlay, createGameWindow } from 'steamworks-napi/electron'
import { Surface } from '../../../dist/electron/overlay/surface.js'
import { becomes, findWindow, topWindows } from '../../../scripts/harness/desktop.mjs'
import { BareWindow } from '../../../scripts/harness/electron-windows.mjs'
import { becomeElectron, electron } from '../../../scripts/harness/electron.mjs'
import { failure, play } from '../../support/game.mjs'

await becomeElectron({}).whenReady()
electron.BrowserWindow = BareWindow

async function openTarget(t, steam) {
  const { browserWindow } = createGameWindow(steam, { width: 200, height: 200, title: t.name })
  t.after(() => browserWindow.close())
  return new BareWindow({}, await findWindow(t.name))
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
    surface.draw({ width: 4, height: 4 }, { x, y: 0, width, height: 4 }, Buffer.alloc(length))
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
  const window = await openTarget(t, steam)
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
  const window = await openTarget(t, steam)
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
