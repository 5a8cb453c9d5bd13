// What the overlay decides before it needs a display.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { test } from 'node:test'
import { reactive } from '@vue/reactivity'
import { attachOverlay, createGameWindow, prepareOverlay } from 'steamworks-napi/electron'
import { BareWindow, becomeElectron } from '../../scripts/harness/pretend-electron.mjs'
import { failure, play } from '../support/game.mjs'
import { until } from '../support/until.mjs'

const { platform: realPlatform, env: realEnvironment } = process
const onLinux = { skip: realPlatform !== 'linux' && 'it is about Linux' }
const PRELOADED = { DISPLAY: ':none', LD_PRELOAD: ':/steam/ubuntu12_64/gameoverlayrenderer.so' }

delete process.env.DISPLAY

/** Runs `body` in a new Electron that believes itself elsewhere. */
function on(platform, env, body) {
  Object.defineProperty(process, 'platform', { value: platform })
  process.env = env
  try {
    return body(becomeElectron())
  } finally {
    Object.defineProperty(process, 'platform', { value: realPlatform })
    process.env = realEnvironment
  }
}

const switches = (platform, env, options) =>
  on(
    platform,
    env,
    ({ commandLine }) => (prepareOverlay(options), Object.fromEntries(commandLine.switches)),
  )

test('prepareOverlay sets only what the platform needs, and each switch can be turned off', () => {
  assert.deepEqual(switches('win32', {}), {
    'in-process-gpu': '',
    'disable-direct-composition': '',
  })
  assert.deepEqual(switches('win32', {}, { disableDirectComposition: false }), {
    'in-process-gpu': '',
  })
  assert.deepEqual(switches('win32', {}, { inProcessGpu: false }), {})
  assert.deepEqual(switches('darwin', PRELOADED), {})
  assert.deepEqual(switches('linux', {}), {})
  assert.deepEqual(switches('linux', { DISPLAY: ':none', LD_PRELOAD: 'other.so' }), {})
  assert.deepEqual(switches('linux', PRELOADED), {
    'disable-gpu-sandbox': '',
  })
  assert.deepEqual(switches('linux', PRELOADED, { x11: false, disableGpuSandbox: false }), {})
  assert.throws(
    () => switches('linux', {}, { x11: 'no' }),
    failure('InvalidArgument', /options.x11/),
  )
})

test('prepareOverlay after ready says that it is too late', async () => {
  await becomeElectron().whenReady()
  assert.throws(prepareOverlay, failure('InvalidState', /too late/))
})

test('where the overlay cannot work, the status has the reason and the cure', onLinux, (t) => {
  const { steam } = play(t)
  function expect(reason, cure) {
    const { status } = attachOverlay(steam, new BareWindow({}, 1))
    assert.deepEqual([status.state, status.reason], ['unavailable', reason])
    assert.match(status.message, cure)
  }
  on('win32', {}, () => expect('notPrepared', /prepareOverlay/))
  on('linux', { XDG_CURRENT_DESKTOP: 'gamescope' }, () => expect('gamescope', /createGameWindow/))
  on('linux', { WAYLAND_DISPLAY: 'none' }, () => expect('wayland', /--ozone-platform=x11/))
  on('linux', {}, () => expect('noSurface', /display/))
  on('linux', PRELOADED, ({ commandLine }) => {
    commandLine.appendSwitch('ozone-platform', 'wayland')
    prepareOverlay()
    expect('wayland', /--ozone-platform=x11/)
  })
})

test('with no native window, createGameWindow opens an ordinary one', onLinux, async (t) => {
  const { steam } = play(t)
  await becomeElectron().whenReady()
  const { browserWindow, overlay } = createGameWindow(steam, { webPreferences: { sandbox: true } })
  assert.equal(overlay.status.reason, 'noSurface')
  assert.deepEqual(
    [browserWindow.options.show, browserWindow.options.webPreferences],
    [undefined, { sandbox: true }],
  )
})

test('on Windows the page is repainted only while Steam needs frames', async (t) => {
  const { steam, sim } = play(t)
  const window = new BareWindow()
  const overlay = on('win32', {}, () => (prepareOverlay(), attachOverlay(steam, window)))
  const asked = t.mock.method(steam.overlay, 'needsPresent').mock
  const idle = (polls = asked.callCount() + 2) => until(() => asked.callCount() >= polls)
  await idle()
  assert.equal(window.repaints, 0)
  sim.setOverlayActive(true)
  await until(() => window.repaints > 2)
  sim.setOverlayActive(false)
  await until(() => overlay.status.state === 'ready')
  const { repaints } = window
  await idle()
  assert.equal(window.repaints, repaints)
  window.close()
  assert.equal(overlay.status.state, 'detached')
})

test("an overlay can be detached through a framework's proxy", (t) => {
  const steam = reactive(play(t).steam)
  const overlay = on('win32', {}, () => (prepareOverlay(), attachOverlay(steam, new BareWindow())))
  reactive(overlay).detach()
  assert.equal(overlay.status.state, 'detached')
})

test('bad arguments are refused', async (t) => {
  const { steam } = play(t)
  const app = becomeElectron()
  assert.throws(() => createGameWindow(steam), failure('InvalidState', /whenReady/))
  await app.whenReady()
  const closed = new BareWindow()
  closed.close()
  for (const window of [null, {}, closed])
    assert.throws(() => attachOverlay(steam, window), failure('InvalidArgument'))
  assert.throws(() => attachOverlay({}, new BareWindow()), failure('InvalidArgument', /steam/))
  for (const options of [
    { width: 0 },
    { height: 1.5 },
    { width: 1e6 },
    { frameRate: 241 },
    { title: 7 },
    'big',
  ]) {
    assert.throws(() => createGameWindow(steam, options), failure('InvalidArgument', /options/))
  }
})

test('a game that shows no overlay loads neither Xlib nor OpenGL', onLinux, () => {
  const script = `require('steamworks-napi/electron')
    require('steamworks-napi/simulator').simulate({ user: 'alice' })
    require('steamworks-napi').init({ appId: 480 })
    console.log(fs.readFileSync('/proc/self/maps', 'utf8'))`
  const maps = execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' })
  assert.match(maps, /steamworks\.node/)
  assert.doesNotMatch(maps, /libX11|libGL/)
})
