// Random mixes of sync and async cloud calls, aborts and faults, and then each way for a process to end.
// CLOUD_SEQUENCES=10000 runs that many, from a new seed.
import assert from 'node:assert/strict'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { temporaryFolder } from '../support/game.mjs'
import { startNode } from '../support/processes.mjs'

const STATUSES = { idle: 0, exit: 7, throw: 1, signal: 'SIGTERM', shutdown: 0 }
const WAYS = Object.keys(STATUSES).filter((way) => way !== 'signal' || process.platform !== 'win32')
const ENDINGS = [
  ...WAYS,
  ...WAYS.map((way) => `${way} in a listener`),
  ...['idle', 'exit', 'throw'].map((way) => `${way} in an exit handler`),
]
const COUNT = Number(process.env.CLOUD_SEQUENCES ?? 4 * ENDINGS.length)
const FIRST_SEED = process.env.CLOUD_SEQUENCES ? Date.now() % 1e9 : 0

function checkWorld(dir, what) {
  const sim = simulate({ dir })
  const steam = init({ appId: 480 })
  const expected = JSON.parse(readFileSync(join(dir, 'expected.json'), 'utf8'))
  try {
    for (const [name, possible] of Object.entries(expected)) {
      const found = steam.cloud.exists(name) ? String(steam.cloud.readSync(name)) : null
      assert.ok(possible.includes(found), `${what}: ${name} holds ${found?.slice(0, 12)}`)
    }
  } finally {
    steam.shutdown()
    sim.close()
  }
}

async function playSequence(folder, seed) {
  const ending = ENDINGS[seed % ENDINGS.length]
  const [dir, what] = [join(folder, String(seed)), `seed ${seed}, ${ending}`]
  const args = ['__test__/fixtures/cloud-sequence.mjs', dir, seed, ending]
  const { status, signal, stderr } = await startNode(args).ended
  assert.equal(signal ?? status, STATUSES[ending.split(' ')[0]], `${what}: ${stderr}`)
  assert.doesNotMatch(stderr, /AssertionError|SteamError|simulator:|panicked/, what)
  checkWorld(dir, what)
  rmSync(dir, { recursive: true })
}

test(`every accepted write is there afterwards, whole, in ${COUNT} sequences`, async (t) => {
  const folder = temporaryFolder(t)
  let played = 0
  const playAll = async () => {
    while (played < COUNT) await playSequence(folder, FIRST_SEED + played++)
  }
  await Promise.all([playAll(), playAll(), playAll()])
})
