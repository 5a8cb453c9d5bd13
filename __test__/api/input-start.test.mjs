// Until a controller has been used, Steam takes 1.1 s over a manifest, and then refuses it.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { play, roundTrip } from '../support/game.mjs'
import { manifest, playWithController } from '../support/input.mjs'
import { until } from '../support/until.mjs'

const offers = (sim) => sim.getCallCounts()['ISteamInput::SetInputActionManifestFilePath']

async function playRefused(t) {
  const { steam, sim } = play(t)
  steam.input.init({ manifest })
  sim.advanceTime(1100)
  await until(() => steam.input.getManifestStatus() === 'refused')
  return { steam, sim, input: steam.input }
}

test('with no controller, the game and its events go on while Steam waits', async (t) => {
  const { steam } = play(t)
  steam.input.init({ manifest })
  assert.deepEqual(steam.input.poll(), [])
  await roundTrip(steam)
  assert.equal(steam.input.getManifestStatus(), 'pending')
})

test('a refused manifest is applied when a controller connects, with the set that was chosen', async (t) => {
  const { steam, sim, input } = await playRefused(t)
  input.activateSet('Menu')
  assert.deepEqual([input.poll(), offers(sim)], [[], 1])
  sim.pressAction(sim.connectController(), 'select')
  assert.equal(input.poll()[0].digital.select.pressed, true)

  sim.connectController()
  input.poll()
  await roundTrip(steam)
  assert.deepEqual([input.getManifestStatus(), offers(sim)], ['accepted', 2])
})

test('a game that never polls has its manifest by the time that it hears of the controller', async (t) => {
  const { sim, input } = await playRefused(t)
  const id = sim.connectController({ type: 'ps5' })
  await once(input, 'connected')
  assert.equal(input.getOrigins(id, 'jump')[0].name, 'PS5_X')
})

test('a manifest that is refused with a controller there is offered again when a layout loads', async (t) => {
  const { steam, sim } = play(t)
  const id = sim.connectController()
  steam.input.init()
  await roundTrip(steam)
  sim.failNextCall('refused', { only: 'SetInputActionManifestFilePath' })
  steam.input.init({ manifest })
  await until(() => steam.input.getManifestStatus() === 'refused')
  sim.disconnectController(id)
  steam.input.poll()
  sim.connectController({ id })
  await once(steam.input, 'configurationLoaded')
  await until(() => steam.input.getManifestStatus() === 'accepted')
})

test('Steam Input is shut down only once Steam has answered', async (t) => {
  const { steam, sim } = play(t)
  steam.input.init({ manifest })
  steam.input.shutdown()
  assert.deepEqual(sim.getOpenHandles(), { steamInput: 1 })
  sim.advanceTime(1100)
  await until(() => !sim.getOpenHandles().steamInput)
})

test('Steam Input that is started again before Steam has answered stays on', async (t) => {
  const { steam, sim } = play(t)
  steam.input.init({ manifest })
  steam.input.shutdown()
  steam.input.init({ manifest })
  sim.pressAction(sim.connectController(), 'jump')
  await until(() => steam.input.getManifestStatus() === 'accepted')
  assert.equal(steam.input.poll()[0].digital.jump.down, true)
})

test('without a manifest there is no status', (t) => {
  const { input } = playWithController(t)
  assert.equal(input.getManifestStatus(), 'accepted')
  input.shutdown()
  input.init()
  assert.equal(input.getManifestStatus(), null)
})
