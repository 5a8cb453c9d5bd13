// Mixed calls, events and packets on the simulator. Fails if memory grows or a handle stays open.
// `npm run soak -- [operations]` fixes the size of V8's young generation, which would otherwise grow by 30 MB.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'

const OPERATIONS = Number(process.argv[2] ?? 1_000_000)
const MAX_GROWTH_MB = 5

const sim = simulate({ user: 'alice' })
sim.setLatency(0)
sim.setScores('Feet Traveled', [{ user: 'bob', score: 1, details: [1, 2] }])
const steam = init({ appId: 480 }).ref()
const { sockets } = steam.networking
const pair = sockets.createPair()
const packet = Buffer.alloc(200)
let events = 0
steam.on('quitting', () => events++)

/** 100 operations: 40 packets, 20 events, 30 sync calls and 10 async ones, one of which is aborted. */
async function round() {
  const [controller, expectedEvents] = [new AbortController(), events + 20]
  const calls = [
    steam.leaderboards
      .getEntries('Feet Traveled', { signal: controller.signal })
      .catch(({ code }) => assert.equal(code, 'Aborted')),
    steam.leaderboards.getEntries('Feet Traveled'),
    steam.cloud.write('save', packet),
    steam.cloud.read('save'),
    steam.stats.store(),
    steam.stats.getPlayerCount(),
    steam.achievements.unlock('ACH_WIN_ONE_GAME'),
    steam.workshop.search(),
    steam.inventory.getAllItems(),
    steam.friends.getName(sim.steamId),
  ]
  controller.abort()
  for (let count = 0; count < 30; count++) steam.stats.increment('NumGames')
  for (let count = 0; count < 20; count++) sim.quitSteam()
  for (let count = 0; count < 40; count++) sockets.send(pair.first, packet)
  await Promise.all(calls)
  for (let left = 40; left > 0; await setImmediate()) left -= sockets.receive().length
  for (let missing = expectedEvents - events; missing > 0; missing = expectedEvents - events)
    await once(steam, 'quitting')
}

/** Resident, in MB. */
async function memoryAfter(operations) {
  for (let done = 0; done < operations; done += 100) await round()
  globalThis.gc()
  await setImmediate()
  globalThis.gc()
  return process.memoryUsage.rss() / 1e6
}

const before = await memoryAfter(200_000)
const after = await memoryAfter(OPERATIONS)
Object.values(pair).forEach((id) => sockets.close(id))
console.log(`${OPERATIONS} operations added ${(after - before).toFixed(1)} MB.`)
assert.deepEqual(sim.getOpenHandles(), {})
assert.ok(after - before < MAX_GROWTH_MB)
steam.shutdown()
