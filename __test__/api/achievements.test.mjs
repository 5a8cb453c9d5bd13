import assert from 'node:assert/strict'
import { test } from 'node:test'
import { PNG } from 'pngjs'
import { failure, play, record } from '../support/game.mjs'

const WINNER = 'ACH_WIN_ONE_GAME'
const stores = (sim) => sim.getCallCounts()['ISteamUserStats::StoreStats']
const onServer = async ({ steam, sim }) =>
  (await steam.achievements.listForUser(sim.steamId))
    .filter(({ unlocked }) => unlocked)
    .map(({ name }) => name)

test("app 480 has Spacewar's achievements right after init", (t) => {
  const list = play(t).steam.achievements.list()
  assert.deepEqual(
    list.slice(0, 4).map(({ name, displayName }) => [name, displayName]),
    [
      [WINNER, 'Winner'],
      ['ACH_WIN_100_GAMES', 'Champion'],
      ['ACH_TRAVEL_FAR_ACCUM', 'Interstellar'],
      ['ACH_TRAVEL_FAR_SINGLE', 'Orbiter'],
    ],
  )
  assert.deepEqual(
    list.map(({ unlocked, unlockedAt }) => [unlocked, unlockedAt]),
    Array.from({ length: 5 }, () => [false, null]),
  )
})

test('unlock shows at once, settles when stored, and keeps the first time', async (t) => {
  const game = play(t)
  const { achievements } = game.steam
  const [before, unlocks] = [Math.floor(Date.now() / 1000) * 1000, record(achievements, 'unlocked')]
  const stored = achievements.unlock(WINNER)
  assert.equal(achievements.isUnlocked(WINNER), true)
  await stored
  assert.deepEqual(await onServer(game), [WINNER])
  const { unlockedAt } = achievements.get(WINNER)
  assert.ok(unlockedAt >= before && unlockedAt <= Date.now())

  game.sim.advanceTime(3_600_000)
  await achievements.unlock(WINNER)
  assert.deepEqual([achievements.get(WINNER).unlockedAt, unlocks.length], [unlockedAt, 1])
  await achievements.clear(WINNER)
  assert.equal(game.restart().achievements.isUnlocked(WINNER), false)
})

test('a burst shares one store, also if one of its callers gives up', async (t) => {
  const game = play(t)
  const { achievements, stats } = game.steam
  const controller = new AbortController()
  const abandoned = assert.rejects(stats.store({ signal: controller.signal }), failure('Aborted'))
  const unlocks = achievements.list().map(({ name }) => achievements.unlock(name))
  controller.abort()
  await Promise.all([abandoned, ...unlocks])
  assert.equal(stores(game.sim), 1)
  assert.equal((await onServer(game)).length, 5)
})

test('offline, unlock resolves and Steam uploads later, even in a later run', async (t) => {
  const game = play(t)
  game.sim.setOnline(false)
  await game.steam.achievements.unlock(WINNER)
  assert.equal(game.restart().achievements.isUnlocked(WINNER), true)
  await assert.rejects(onServer(game), failure('NoConnection'))
  game.sim.setOnline(true)
  assert.deepEqual(await onServer(game), [WINNER])
})

test('an unlock whose store is cut off by going offline resolves', async (t) => {
  const { steam, sim } = play(t)
  sim.failNextCall('noAnswer')
  steam.on('trace', ({ name }) => name === 'ISteamUser::BLoggedOn' && sim.setOnline(false))
  await steam.achievements.unlock(WINNER)
  assert.equal(steam.user.isLoggedOn(), false)
})

test('a failed store rejects, and the next one carries the unlock', async (t) => {
  const game = play(t)
  game.sim.failNextCall('ServiceUnavailable')
  await assert.rejects(game.steam.achievements.unlock(WINNER), failure('ServiceUnavailable'))
  await game.steam.stats.store()
  assert.deepEqual(await onServer(game), [WINNER])
})

test('a stat that breaks its rule does not fail the unlock that it shares a store with', async (t) => {
  const game = play(t, { app: { stats: { NumGames: { max: 1 } } } })
  game.steam.stats.set('NumGames', 2)
  await Promise.all([
    game.steam.achievements.unlock(WINNER),
    assert.rejects(game.steam.stats.store(), failure('InvalidParam')),
  ])
  assert.deepEqual(await onServer(game), [WINNER])
})

test('a wrong name says what it is', async (t) => {
  const { achievements } = play(t, {
    app: { achievements: { TRUSTED: { serverOnly: true } } },
  }).steam
  assert.throws(() => achievements.isUnlocked('NOPE'), failure('NotFound', /no achievement 'NOPE'/))
  assert.throws(
    () => achievements.get('NumGames'),
    failure('InvalidArgument', /'NumGames' is a stat/),
  )
  for (const call of [achievements.unlock, achievements.clear, achievements.getIcon]) {
    await assert.rejects(call('NOPE'), failure('NotFound'))
  }
  await assert.rejects(achievements.unlock('TRUSTED'), failure('Refused', /only a server/))
})

test('progress is only a popup, but a progress stat unlocks by itself', async (t) => {
  const achievements = {
    ACH_WIN_100_GAMES: { progress: { stat: 'NumWins', max: 100 } },
    ACH_TRAVEL_FAR_ACCUM: { progress: { stat: 'FeetTraveled', min: 0.5, max: 5280 } },
  }
  const { steam } = play(t, { app: { achievements } })
  const limits = [...Object.keys(achievements), WINNER].map((name) =>
    steam.achievements.getProgressLimits(name),
  )
  assert.deepEqual(limits, [{ min: 0, max: 100 }, { min: 0.5, max: 5280 }, null])
  assert.equal(await steam.achievements.showProgress('ACH_WIN_100_GAMES', 99, 100), true)
  assert.equal(await steam.achievements.showProgress('ACH_WIN_100_GAMES', 100, 100), false)
  assert.equal(steam.achievements.isUnlocked('ACH_WIN_100_GAMES'), false)

  const unlocks = record(steam.achievements, 'unlocked')
  steam.stats.set('NumWins', 100)
  await steam.stats.store()
  assert.deepEqual(unlocks, [{ name: 'ACH_WIN_100_GAMES' }])
  assert.equal(await steam.achievements.showProgress('ACH_WIN_100_GAMES', 1, 100), false)
})

test("an icon is waited for, comes as pixels and as PNG, and follows the achievement's state", async (t) => {
  const { achievements } = play(t, { app: { achievements: { BARE: { icon: false } } } }).steam
  const [locked, bare] = await Promise.all([
    achievements.getIcon(WINNER),
    achievements.getIcon('BARE'),
  ])
  assert.equal(bare, null)
  const { width, height, data } = PNG.sync.read(locked.png)
  assert.deepEqual([width, height, data], [locked.width, locked.height, locked.rgba])
  assert.deepEqual(await achievements.getIcon(WINNER), locked)
  await achievements.unlock(WINNER)
  assert.notDeepEqual((await achievements.getIcon(WINNER)).rgba, locked.rgba)
})

test("global percentages and other players' achievements", async (t) => {
  const { steam, sim } = play(t)
  assert.deepEqual(await steam.achievements.getGlobalPercentages(), [])
  const [bob, carol, dave] = ['bob', 'carol', 'dave'].map((name) => sim.addUser(name))
  sim.setAchievements(bob, { [WINNER]: true, ACH_TRAVEL_FAR_SINGLE: true })
  sim.setAchievements(carol, { ACH_TRAVEL_FAR_SINGLE: true })
  assert.deepEqual((await steam.achievements.getGlobalPercentages()).slice(0, 3), [
    { name: 'ACH_TRAVEL_FAR_SINGLE', percent: 50 },
    { name: WINNER, percent: 25 },
    { name: 'ACH_WIN_100_GAMES', percent: 0 },
  ])
  assert.deepEqual(
    (await steam.achievements.listForUser(carol)).map(({ unlocked }) => unlocked),
    [false, false, false, true, false],
  )
  await assert.rejects(steam.achievements.listForUser(dave), failure('Fail', /never have played/))
})

test('CJK and emoji make the round trip', async (t) => {
  const name = `${'実'.repeat(41)}🏆`
  const { steam } = play(t, {
    app: {
      achievements: {
        [name]: { displayName: '勝利 🏆', description: '한국어 \uFFFD', hidden: true },
      },
    },
  })
  const unlocks = record(steam.achievements, 'unlocked')
  await steam.achievements.unlock(name)
  const { displayName, description, hidden } = steam.achievements.get(name)
  assert.deepEqual(
    [unlocks, displayName, description, hidden],
    [[{ name }], '勝利 🏆', '한국어 \uFFFD', true],
  )
})
