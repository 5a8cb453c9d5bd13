// With a Steam that is slow over each blocking call, no async method in the table holds up anything else.
// The calls block until the test lets them go, so no clock decides the outcome.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { methods, stage } from './every-method/harness.mjs'

/** Only a call on the JavaScript thread or on the pump ever waits this out. */
const BLOCKING_MS = 8000

/** It needs both the pump and the JavaScript thread. */
async function receiveEvent({ steam, sim }) {
  sim.quitSteam()
  await once(steam, 'quitting')
}

/** Lets the method's blocking calls go one by one. Returns each, and whether an event passed it. */
async function stepThrough(game, call) {
  let isSettled = false
  const outcome = call().finally(() => (isSettled = true))
  const steps = []
  const isOver = () => isSettled
  while (!isOver()) {
    const [blocked] = game.sim.listBlockedCalls()
    if (blocked) {
      await receiveEvent(game)
      steps.push({ blocked, wasPassed: game.sim.listBlockedCalls().includes(blocked) })
      game.sim.setBlockingTime(BLOCKING_MS)
    }
    await setImmediate()
  }
  return { steps, ...(await outcome) }
}

/** Those that Valve's documentation, or a record of real Steam, shows to wait for the disk. */
const BLOCKING =
  /::(File(Write|Read|Delete|Forget|WriteStream(Close|WriteChunk))|UGCRead|GetImageRGBA|WriteScreenshot|Add(VR)?ScreenshotToLibrary|StoreStats|ResetAllStats|SetInputActionManifestFilePath)$/

function countBlockingCalls(sim) {
  const counts = Object.entries(sim.getCallCounts()).filter(([name]) => BLOCKING.test(name))
  return counts.reduce((sum, [, count]) => sum + count, 0)
}

async function findFaults(game, id, call) {
  // Whatever the set-up has left running must not be taken for the method's.
  await game.steam.flush()
  const before = countBlockingCalls(game.sim)
  game.sim.setBlockingTime(BLOCKING_MS)
  const { steps, code, message } = await stepThrough(game, call)
  const unseen = countBlockingCalls(game.sim) - before - steps.length
  game.sim.setBlockingTime(0)
  const faults = steps
    .filter(({ wasPassed }) => !wasPassed)
    .map(({ blocked }) => `${id}: ${blocked} holds up events`)
  if (unseen > 0) faults.push(`${id}: blocks the JavaScript thread`)
  if (code) faults.push(message)
  return { faults, blocked: steps.map(({ blocked }) => blocked) }
}

test('no async method blocks JavaScript or delays an event', async (t) => {
  const prepare = stage(t)
  const [faults, seen] = [[], new Set()]
  // A game server has none of the interfaces whose calls block.
  for (const method of methods.filter(({ isAsync, isOfServer }) => isAsync && !isOfServer)) {
    const game = await prepare(method)
    const found = await findFaults(game, method.id, () => game.call({ timeoutMs: 60_000 }))
    faults.push(...found.faults)
    found.blocked.forEach((name) => seen.add(name))
  }
  assert.deepEqual(faults, [])
  for (const name of ['FileWrite', 'UGCRead', 'GetImageRGBA', 'WriteScreenshot', 'StoreStats'])
    assert.ok(seen.has(name), `no method came to ${name}`)
})

test('nor does a cloud stream, a read that Steam refuses, or a score with a replay', async (t) => {
  const game = await stage(t)(methods.find(({ id }) => id === 'cloud.write'))
  const { cloud, leaderboards } = game.steam
  const { faults, blocked } = await findFaults(game, 'cloud', async () => {
    await once(cloud.createWriteStream('save').end('new'), 'finish')
    game.sim.failNextCall('refused')
    await cloud.read('save')
    await leaderboards.uploadScore('Feet Traveled', 1, { attachment: 'replay' })
    await cloud.write('save', 'after the replay has been deleted')
    return {}
  })
  assert.deepEqual(faults, [])
  assert.deepEqual(blocked, [
    'FileWriteStreamWriteChunk',
    'FileWriteStreamClose',
    'FileRead',
    'FileWrite',
    'FileDelete',
    'FileWrite',
  ])
})
