// What the comparison with the original cannot show: our additions, and the cases in which it crashes or hangs.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import Module from 'node:module'
import { test } from 'node:test'
import steamworks from '../../packages/compat-steamworks-js/dist/index.js'
import { root } from '../../scripts/project.mjs'
import { play, roundTrip } from '../support/game.mjs'
import { manifest } from '../support/input.mjs'
import { startNode } from '../support/processes.mjs'
import { until } from '../support/until.mjs'

const { SteamCallback } = steamworks

function start(t, options) {
  const { sim, steam } = play(t, options)
  return { sim, steam, client: steamworks.init(480) }
}

test('it exposes our client, beside namespaces that can be copied and patched', (t) => {
  const { client, steam } = start(t)
  assert.equal(client.steam, steam)
  assert.ok(!Object.keys(client).includes('steam'))
  t.mock.method(client.localplayer, 'getName', () => 'patched')
  assert.equal({ ...client.localplayer }.getName(), 'patched')
})

test('init keeps the process alive', async (t) => {
  // The timer keeps nothing alive, so it fires only if the client does.
  const script = `require('steamworks-napi/simulator').simulate()
    require('./packages/compat-steamworks-js').init(480)
    setTimeout(() => process.exit(7), 100).unref()`
  const game = spawn(process.execPath, ['-e', script], { cwd: root, stdio: 'inherit' })
  t.after(() => game.kill())
  assert.deepEqual(await once(game, 'exit'), [7, null])
})

test('what a handler throws is uncaught, and the other handlers are still called', async () => {
  const script = `const sim = require('steamworks-napi/simulator').simulate()
    const { callback, steam } = require('./packages/compat-steamworks-js').init(480)
    const { SteamServersDisconnected } = callback.SteamCallback
    process.on('uncaughtException', (error) => console.log(error.message))
    callback.register(SteamServersDisconnected, () => { throw new Error('first') })
    callback.register(SteamServersDisconnected, () => console.log('second'))
    sim.setOnline(false)
    sim.settle().then(() => steam.shutdown())`
  const { stdout, stderr } = await startNode(['-e', script], { cwd: root }).ended
  assert.deepEqual(stdout.trim().split('\n').toSorted(), ['first', 'second'], stderr)
})

test('the two functions of its later source', (t) => {
  const { client } = start(t, { app: { achievements: { FIRST: {}, SECOND: {} } } })
  assert.deepEqual(client.achievement.names().slice(-2), ['FIRST', 'SECOND'])
  client.cloud.setEnabledForApp(false)
  assert.equal(client.cloud.isEnabledForApp(), false)
})

test('a save that cannot be read is never taken for an empty one', (t) => {
  const { client, steam, sim } = start(t)
  steam.cloud.writeSync('binary', Buffer.of(0xff))
  assert.throws(() => client.cloud.readFile('binary'), /not valid/)
  client.cloud.writeFile('save', '\uFEFFtext')
  sim.failNextCall('refused', { only: 'FileRead' })
  assert.throws(() => client.cloud.readFile('save'), { code: 'IoFailure' })
  assert.equal(client.cloud.readFile('save'), '\uFEFFtext')
})

test('text with a NUL is refused without a crash', (t) => {
  const { achievement, stats, cloud } = start(t).client
  const results = [achievement.activate('\0'), stats.setInt('\0', 1), cloud.writeFile('\0', '')]
  assert.deepEqual(results, [false, false, false])
})

test('a handler that is not a function is refused without a crash', (t) => {
  const { callback } = start(t).client
  assert.throws(() => callback.register(SteamCallback.LobbyDataUpdate, 1), {
    code: 'InvalidArgument',
    message: /argument 2 must be a function/,
  })
})

test('once Steam has been killed, booleans are false and a keyboard is closed', async (t) => {
  const { client, sim } = start(t)
  sim.useSteamDeck()
  const shown = client.utils.showFloatingGamepadTextInput(0, 0, 0, 1, 1)
  sim.killSteam()
  assert.equal(await shown, true)
  const { achievement, stats, cloud } = client
  const results = [
    achievement.activate('ACH_WIN_ONE_GAME'),
    stats.store(),
    cloud.writeFile('a', ''),
  ]
  assert.deepEqual(results, [false, false, false])
})

test('handles from before init work once a controller comes, and a wrong name is idle', async (t) => {
  const { client, sim } = start(t, { app: { actionManifest: manifest } })
  const { input } = client
  const [jump, wrong] = ['jump', 'no such'].map(input.getDigitalAction)
  const walking = input.getActionSet('Walking')
  input.init()
  const id = sim.connectController()
  const [pad] = input.getControllers()
  pad.activateActionSet(walking)
  sim.pressAction(id, 'jump')
  await until(() => pad.isDigitalActionPressed(jump))
  assert.equal(pad.isDigitalActionPressed(wrong), false)
})

test("reading a button does not swallow a mouse action's movement", async (t) => {
  const { client, sim } = start(t, { app: { actionManifest: manifest } })
  const { input } = client
  input.init()
  const id = sim.connectController()
  const [pad] = input.getControllers()
  pad.activateActionSet(input.getActionSet('Walking'))
  await Promise.resolve()
  sim.moveAction(id, 'look', { x: 5, y: 2 })
  pad.isDigitalActionPressed(input.getDigitalAction('jump'))
  assert.deepEqual(pad.getAnalogActionVector(input.getAnalogAction('look')), { x: 5, y: 2 })
})

test('an empty packet does not hold up the queue', async (t) => {
  const { client, sim } = start(t)
  const { networking, callback } = client
  callback.register(SteamCallback.P2PSessionRequest, ({ remote }) =>
    networking.acceptP2PSession(remote),
  )
  const { p2p } = sim.startPlayer('bob').steam.networking
  for (const text of ['', 'next']) p2p.send(sim.steamId, text)
  await until(() => networking.isP2PPacketAvailable() > 0)
  assert.equal(String(networking.readP2PPacket(4).data), 'next')
})

test('two handlers hear one callback, each until it disconnects', async (t) => {
  const { client, sim, steam } = start(t)
  const heard = []
  const [first] = ['first', 'second'].map((name) =>
    client.callback.register(SteamCallback.MicroTxnAuthorizationResponse, () => heard.push(name)),
  )
  for (const orderId of ['1', '2']) {
    sim.answerMicrotransaction(orderId, true)
    await roundTrip(steam)
    first.disconnect()
  }
  assert.deepEqual(heard, ['first', 'second', 'second'])
})

test('electronEnableSteamOverlay, called late, repaints windows until they close', (t) => {
  t.mock.timers.enable({ apis: ['setInterval'] })
  function makeWindow() {
    const window = { paints: 0, isClosed: false, isDestroyed: () => window.isClosed }
    const invalidate = () => window.paints++
    window.webContents = { isDestroyed: () => false, isPainting: () => false, invalidate }
    return window
  }
  const [early, late, switches] = [makeWindow(), makeWindow(), []]
  const electron = {
    app: {
      commandLine: { appendSwitch: (name) => switches.push(name) },
      on: (event, listener) => event === 'browser-window-created' && listener({}, late),
    },
    BrowserWindow: { getAllWindows: () => [early] },
  }
  t.mock.method(Module.prototype, 'require', () => electron)
  steamworks.electronEnableSteamOverlay()
  t.mock.timers.tick(17)
  early.isClosed = true
  t.mock.timers.tick(17)
  assert.deepEqual([early.paints, late.paints], [1, 2])
  assert.deepEqual(switches, ['in-process-gpu', 'disable-direct-composition'])
})
