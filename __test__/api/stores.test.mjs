// Steam answers a store once or twice, with nothing to say which store it means, and limits how often it uploads.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { until } from '../support/until.mjs'

const WINNER = 'ACH_WIN_ONE_GAME'
const app = { stats: { NumGames: { max: 1 } } }
const stores = (sim) => sim.getCallCounts()['ISteamUserStats::StoreStats']
const winsOnServer = async ({ steam, sim }) =>
  (await steam.stats.getForUser(sim.steamId, ['NumWins'])).NumWins

test('there is no store without a change', async (t) => {
  const { steam, sim } = play(t)
  for (let frame = 0; frame < 120; frame++) await steam.achievements.unlock(WINNER)
  await steam.achievements.clear('ACH_WIN_100_GAMES')
  steam.stats.set('NumWins', 0)
  await Promise.all([once(steam.stats, 'stored'), steam.stats.store()])
  assert.equal(stores(sim), 1)

  steam.stats.increment('NumWins')
  await steam.achievements.unlock(WINNER)
  assert.equal(stores(sim), 1, 'a changed stat is no reason for an old unlock to store')
  await steam.stats.store()
  steam.shutdown()
  assert.equal(stores(sim), 2)
})

test('an unlock from an earlier run is not stored again', async (t) => {
  const { steam, sim } = play(t)
  sim.setAchievements(sim.steamId, { [WINNER]: true })
  await steam.achievements.unlock(WINNER)
  assert.equal(stores(sim), undefined)
})

test('a repeated unlock shares the fate of the first, and is stored again after a failure', async (t) => {
  const { steam, sim } = play(t)
  sim.setLatency(50)
  sim.failNextCall('Busy', { only: 'StoreStats' })
  sim.failNextCall('Busy', { only: 'StoreStats' })
  const first = assert.rejects(steam.achievements.unlock(WINNER), failure('Busy'))
  await until(() => stores(sim) === 1)
  await Promise.all([first, assert.rejects(steam.achievements.unlock(WINNER), failure('Busy'))])
  await Promise.all([once(steam.achievements, 'unlocked'), steam.achievements.unlock(WINNER)])
})

test('on a slow connection, one store is not settled by the answer to another', async (t) => {
  const { steam, sim } = play(t)
  sim.setLatency(1200)
  steam.stats.set('NumWins', 1)
  const first = steam.stats.store()
  await until(() => stores(sim) === 1)
  sim.failNextCall('Busy', { only: 'StoreStats' })
  await assert.rejects(steam.achievements.unlock(WINNER), failure('Busy'))
  await first
})

test('an unanswered store does not stop the next popup, and is settled with it', async (t) => {
  const { steam, sim } = play(t)
  sim.failNextCall('noAnswer', { only: 'StoreStats' })
  steam.stats.set('NumWins', 1)
  const unanswered = steam.stats.store()
  await until(() => stores(sim) === 1)
  await Promise.all([unanswered, steam.achievements.unlock(WINNER, { timeoutMs: 10_000 })])
  assert.equal(await winsOnServer({ steam, sim }), 1)
})

for (const storeConfirmationMs of [1, null]) {
  const kind = storeConfirmationMs ? 'twice' : 'once'
  test(`answered ${kind}, each store has its own outcome and one event`, async (t) => {
    const { steam, sim } = play(t, { app })
    sim.setQuirks({ storeConfirmationMs })
    const [stored, failed] = [record(steam.stats, 'stored'), record(steam.stats, 'storeFailed')]
    steam.stats.set('NumGames', 1)
    await steam.stats.store()
    steam.stats.set('NumGames', 2)
    await assert.rejects(steam.stats.store(), failure('InvalidParam'))
    await roundTrip(steam)
    assert.deepEqual([stored.length, failed], [1, []])
  })
}

test('a late rejection is an event, and does not fail the next store', async (t) => {
  const { steam, sim } = play(t, { app })
  sim.setQuirks({ lateStoreRejections: true, storeConfirmationMs: 50 })
  const failed = record(steam.stats, 'storeFailed')
  steam.stats.set('NumGames', 2)
  await steam.stats.store()
  sim.setLatency(100)
  steam.stats.set('NumWins', 1)
  await steam.stats.store()
  assert.deepEqual(failed, [{ reason: 'InvalidParam' }])
  assert.deepEqual([steam.stats.get('NumGames'), await winsOnServer({ steam, sim })], [0, 1])
})

test('a rejection that arrives between the next store and its answer is not blamed on it', async (t) => {
  const { steam, sim } = play(t, { app })
  // The next store waits 1 s for the second answer. That comes 200 ms after it, and its own answer 500 ms after it.
  sim.setQuirks({ lateStoreRejections: true, storeConfirmationMs: 1200 })
  const failed = record(steam.stats, 'storeFailed')
  steam.stats.set('NumGames', 2)
  await steam.stats.store()
  sim.setLatency(500)
  steam.stats.set('NumWins', 1)
  await steam.stats.store()
  assert.deepEqual(failed, [{ reason: 'InvalidParam' }])
})

test('under the rate limit, a store reaches the servers when the time is over or the game ends', async (t) => {
  const game = play(t)
  const { steam, sim } = game
  sim.setQuirks({ storeIntervalMs: 360_000 })
  for (const wins of [1, 2]) {
    steam.stats.set('NumWins', wins)
    await steam.stats.store()
  }
  assert.equal(await winsOnServer(game), 1)
  sim.advanceTime(360_000)
  await until(async () => (await winsOnServer(game)) === 2)

  steam.stats.set('NumWins', 3)
  await Promise.all([once(steam.achievements, 'unlocked'), steam.achievements.unlock(WINNER)])
  assert.equal(await winsOnServer(game), 2)
  game.restart()
  assert.equal(await winsOnServer(game), 3)
})
