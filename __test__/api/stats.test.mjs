import assert from 'node:assert/strict'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

const DAY = 86_400_000

test('stats work right after init, as integers or floats', async (t) => {
  const { steam, sim } = play(t)
  assert.equal(steam.stats.get('NumGames'), 0)
  steam.stats.set('NumGames', -(2 ** 31))
  steam.stats.set('FeetTraveled', 0.1)
  assert.deepEqual([steam.stats.increment('NumWins'), steam.stats.increment('NumWins', 4)], [1, 5])
  await steam.stats.store()
  const stored = await steam.stats.getForUser(sim.steamId, [
    'NumGames',
    'FeetTraveled',
    'NumWins',
    'NumLosses',
  ])
  assert.deepEqual(stored, {
    NumGames: -(2 ** 31),
    FeetTraveled: Math.fround(0.1),
    NumWins: 5,
    NumLosses: 0,
  })
})

test('a wrong name or value says which it is, and changes nothing', async (t) => {
  const { steam, sim } = play(t, { app: { stats: { Rating: { serverOnly: true } } } })
  const { stats } = steam
  stats.set('NumGames', 2 ** 31 - 1)
  for (const [call, code, message] of [
    [() => stats.get('ACH_WIN_ONE_GAME'), 'InvalidArgument', /is an achievement, not a stat/],
    [() => stats.set('ACH_WIN_ONE_GAME', 1), 'InvalidArgument', /is an achievement, not a stat/],
    [() => stats.get('Nope'), 'NotFound', /no stat 'Nope'/],
    [() => stats.increment('Nope'), 'NotFound', /no stat 'Nope'/],
    [() => stats.set('NumGames', NaN), 'InvalidArgument', /value .*NaN/],
    [() => stats.set('NumGames', 1.5), 'InvalidArgument', /value .*1\.5.*integer/],
    [() => stats.set('NumGames', 2 ** 31), 'InvalidArgument', /value .*2147483648.*integer/],
    [() => stats.increment('NumGames'), 'InvalidArgument', /amount .*2147483648/],
    [() => stats.set('FeetTraveled', 1e39), 'InvalidArgument', /32-bit float/],
    [() => stats.set('Rating', 1), 'Refused', /Only a server/],
    [() => stats.set('AverageSpeed', 1), 'Refused', /updateAverageRate/],
    [() => stats.updateAverageRate('NumGames', 1, 1), 'Refused', /AVGRATE/],
    [() => stats.updateAverageRate('AverageSpeed', 1, 0), 'InvalidArgument', /duration/],
  ]) {
    assert.throws(call, failure(code, message))
  }
  assert.equal(stats.get('NumGames'), 2 ** 31 - 1)
  sim.setStats('alice', { Rating: 1500 })
  assert.equal(stats.get('Rating'), 1500)
  await assert.rejects(stats.getForUser(sim.steamId, ['Nope']), failure('NotFound'))
})

test('the first update of an average rate is its quotient', (t) => {
  const { stats } = play(t).steam
  assert.equal(stats.updateAverageRate('AverageSpeed', 100, 8), 12.5)
  const blended = stats.updateAverageRate('AverageSpeed', 0, 8)
  assert.ok(blended > 0 && blended < 12.5)
})

test("a broken rule fails the store, and the server's value comes back", async (t) => {
  const rules = { default: 5, min: 2, max: 10, maxChange: 4 }
  const { steam } = play(t, {
    app: { stats: { Ruled: rules, Rising: { default: 5, incrementOnly: true } } },
  })
  for (const [name, values] of [
    ['Ruled', [1]],
    ['Ruled', [8, 11]],
    ['Ruled', [10]],
    ['Rising', [4]],
  ]) {
    values.forEach((value) => steam.stats.set(name, value))
    // A popup is answered like a store, and must not be taken for this one's answer.
    const popup = steam.achievements.showProgress('ACH_WIN_100_GAMES', 1, 100)
    await assert.rejects(steam.stats.store(), {
      code: 'InvalidParam',
      eresult: 8,
      message: /read it anew/,
    })
    assert.deepEqual([await popup, steam.stats.get(name)], [true, 5])
  }
  steam.stats.set('Ruled', 9)
  await steam.stats.store()
  assert.equal(steam.stats.get('Ruled'), 9)
})

test('of stats changed offline and on the server, the further one wins', async (t) => {
  const { steam, sim } = play(t)
  sim.setOnline(false)
  steam.stats.set('NumGames', 5)
  steam.stats.set('NumWins', 5)
  await steam.stats.store()
  sim.setStats('alice', { NumGames: 9, NumWins: 1 })
  sim.setOnline(true)
  assert.deepEqual(await steam.stats.getForUser(sim.steamId, ['NumGames', 'NumWins']), {
    NumGames: 9,
    NumWins: 5,
  })
})

test('reset leaves achievements alone unless asked', async (t) => {
  const game = play(t)
  game.steam.stats.set('NumGames', 3)
  await game.steam.achievements.unlock('ACH_WIN_ONE_GAME')
  await game.steam.stats.reset()
  const steam = game.restart()
  assert.deepEqual(
    [steam.stats.get('NumGames'), steam.achievements.isUnlocked('ACH_WIN_ONE_GAME')],
    [0, true],
  )
  await steam.stats.reset({ achievements: true })
  assert.equal(steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'), false)
})

test('global totals, and daily history with today first', async (t) => {
  const { steam, sim } = play(t)
  // To noon, so that no day ends during the test.
  sim.advanceTime(DAY * 1.5 - (Date.now() % DAY))
  sim.setStats('bob', { NumGames: 2 ** 31 - 1, FeetTraveled: 1.5 })
  sim.advanceTime(2 * DAY)
  steam.stats.set('NumGames', 10)
  await steam.stats.store()
  const totals = await Promise.all([
    steam.stats.getGlobal('NumGames', { days: 4 }),
    steam.stats.getGlobal('NumGames'),
    steam.stats.getGlobal('FeetTraveled', { days: 3 }),
  ])
  assert.deepEqual(totals, [
    { total: 2 ** 31 + 9, history: [10, 0, 2 ** 31 - 1, 0] },
    { total: 2 ** 31 + 9, history: [] },
    { total: 1.5, history: [0, 0, 1.5] },
  ])
  await assert.rejects(steam.stats.getGlobal('MaxFeetTraveled'), failure('NotFound', /aggregated/))
  await assert.rejects(
    steam.stats.getGlobal('NumGames', { days: 61 }),
    failure('InvalidArgument', /options\.days/),
  )
})

test('the number of current players', async (t) => {
  const { steam, sim } = play(t)
  sim.setPlayerCount(4321)
  assert.equal(await steam.stats.getPlayerCount(), 4321)
  sim.setOnline(false)
  await assert.rejects(steam.stats.getPlayerCount(), failure('NoConnection'))
})

test('a stat named __proto__ is a key like any other', async (t) => {
  const { steam, sim } = play(t, { app: { stats: { ['__proto__']: {} } } })
  sim.setStats('bob', { ['__proto__']: 3 })
  assert.deepEqual(
    Object.entries(await steam.stats.getForUser(sim.addUser('bob'), ['__proto__'])),
    [['__proto__', 3]],
  )
})

test('getType tells integers from floats', (t) => {
  const { stats } = play(t).steam
  const types = ['NumGames', 'FeetTraveled', 'AverageSpeed'].map((name) => stats.getType(name))
  assert.deepEqual(types, ['integer', 'float', 'float'])
  assert.throws(() => stats.getType('NoSuch'), failure('NotFound'))
})

test('resetSync is done when it returns, so a later change stands', async (t) => {
  const { steam, sim } = play(t)
  steam.stats.set('NumGames', 3)
  const stored = steam.stats.store()
  steam.stats.resetSync()
  assert.equal(steam.stats.get('NumGames'), 0)
  steam.stats.set('NumWins', 1)
  await Promise.all([stored, steam.stats.store()])
  const { NumGames = 0, NumWins } = sim.getPlayer().stats
  assert.deepEqual([NumGames, NumWins], [0, 1])
})
