import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

const FEET = 'Feet Traveled'
const ranks = (entries) => entries.map(({ rank }) => rank)
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index)

/** Player `n` has rank `n`, with a score of -10 n. */
function fill(sim, count) {
  sim.setScores(
    FEET,
    range(1, count).map((rank) => ({ user: `player ${rank}`, score: -10 * rank })),
  )
}

test('find, findOrCreate and getInfo', async (t) => {
  const { leaderboards } = play(t).steam
  assert.equal(await leaderboards.find('周回 🏁'), null)
  await assert.rejects(leaderboards.getInfo('周回 🏁'), failure('NotFound'))
  await assert.rejects(leaderboards.uploadScore('周回 🏁', 1), failure('NotFound', /findOrCreate/))
  const board = { name: '周回 🏁', entryCount: 0, sort: 'ascending', display: 'milliseconds' }
  assert.deepEqual(
    await leaderboards.findOrCreate('周回 🏁', { sort: 'ascending', display: 'milliseconds' }),
    board,
  )
  assert.deepEqual(await leaderboards.findOrCreate('周回 🏁'), board)
  await leaderboards.uploadScore('周回 🏁', 1)
  assert.deepEqual(await leaderboards.getInfo('周回 🏁'), { ...board, entryCount: 1 })
})

test('keepBest keeps the best score and its details, and force replaces them', async (t) => {
  const { steam, sim } = play(t)
  const upload = (score, options) => steam.leaderboards.uploadScore(FEET, score, options)
  const own = async () =>
    (await steam.leaderboards.getEntries(FEET, { steamIds: [sim.steamId] }))[0]
  sim.setScores(FEET, [{ user: 'bob', score: 500 }])
  const details = range(-32, 31)
  assert.deepEqual(await upload(1000, { details }), {
    score: 1000,
    changed: true,
    rank: 1,
    previousRank: null,
  })
  assert.deepEqual(await upload(10, { details: [1] }), {
    score: 10,
    changed: false,
    rank: 1,
    previousRank: 1,
  })
  assert.deepEqual(await own(), {
    steamId: sim.steamId,
    rank: 1,
    score: 1000,
    details,
    attachment: null,
  })
  assert.deepEqual(await upload(-10, { method: 'force' }), {
    score: -10,
    changed: true,
    rank: 2,
    previousRank: 1,
  })
  assert.deepEqual((await own()).details, [])
  await assert.rejects(
    upload(1, { details: range(1, 65) }),
    failure('InvalidArgument', /options\.details.*64.*65/),
  )
})

test('two boards at once each get their own score, by their own order', async (t) => {
  const { leaderboards } = play(t).steam
  await Promise.all(
    [100, 50, 70].flatMap((score) =>
      [FEET, 'Quickest Win'].map((name) => leaderboards.uploadScore(name, score)),
    ),
  )
  const [[feet], [quickest]] = await Promise.all([
    leaderboards.getEntries(FEET),
    leaderboards.getEntries('Quickest Win'),
  ])
  assert.deepEqual([feet.score, quickest.score], [100, 50])
})

test('uploads go one after another, and the eleventh in ten minutes is refused clearly', async (t) => {
  const { steam, sim } = play(t)
  const upload = (score) => steam.leaderboards.uploadScore(FEET, score)
  const results = await Promise.all(range(1, 10).map(upload))
  assert.deepEqual(
    results.map(({ score, changed }) => changed && score),
    range(1, 10),
  )
  await assert.rejects(upload(11), failure('RateLimitExceeded', /10 uploads in 10 minutes/))
  sim.advanceTime(600_000)
  assert.equal((await upload(11)).changed, true)
})

test('an aborted upload or download holds its place until Steam has answered, and leaks nothing', async (t) => {
  const { steam, sim } = play(t)
  fill(sim, 3)
  await steam.leaderboards.find(FEET)
  sim.setLatency(20)
  const controller = new AbortController()
  const [{ signal }, steamIds] = [controller, [sim.addUser('player 1')]]
  const aborted = [
    steam.leaderboards.uploadScore(FEET, 1, { signal }),
    steam.leaderboards.getEntries(FEET, { steamIds, signal }),
  ]
  controller.abort()
  await Promise.all(aborted.map((call) => assert.rejects(call, failure('Aborted'))))
  const [{ changed }, entries] = await Promise.all([
    steam.leaderboards.uploadScore(FEET, 2),
    steam.leaderboards.getEntries(FEET, { steamIds }),
  ])
  assert.deepEqual([changed, entries.length], [true, 1])
})

test('a trusted board refuses the game, and offline nothing pretends to work', async (t) => {
  const { steam, sim } = play(t, { app: { leaderboards: { Ranked: { trusted: true } } } })
  await assert.rejects(steam.leaderboards.uploadScore('Ranked', 1), failure('Refused', /trusted/))
  sim.setOnline(false)
  await assert.rejects(steam.leaderboards.find(FEET), failure('NoConnection'))
  await assert.rejects(steam.leaderboards.findOrCreate('New'), failure('NoConnection'))
  await assert.rejects(steam.leaderboards.uploadScore('Ranked', 1), failure('NoConnection'))
  await assert.rejects(
    steam.leaderboards.getEntries('Ranked'),
    failure('NoConnection', /connected/),
  )
})

test('a global range is 1-based, inclusive and clipped', async (t) => {
  const { steam, sim } = play(t)
  const get = (options) => steam.leaderboards.getEntries(FEET, options)
  assert.deepEqual(await get(), [])
  fill(sim, 12)
  assert.deepEqual(ranks(await get()), range(1, 10))
  assert.deepEqual(ranks(await get({ range: 'global', start: 11, end: 2 ** 31 - 1 })), [11, 12])
  assert.deepEqual(await get({ start: 13 }), [])
  assert.deepEqual(ranks(await get({ start: 0, end: 3 })), range(1, 3))
  assert.deepEqual(ranks(await get({ start: 0 })), range(1, 10))
  assert.deepEqual(await get({ start: 5, end: 4 }), [])
  assert.deepEqual(await get({ range: 'aroundUser', start: 1, end: 0 }), [])
  await assert.rejects(get({ range: 'users' }), failure('InvalidArgument', /options\.steamIds/))
})

test('the whole of a board that takes several requests', async (t) => {
  const { steam, sim } = play(t)
  fill(sim, 10_001)
  const entries = await steam.leaderboards.getEntries(FEET, { range: 'all' })
  assert.deepEqual(
    entries.map(({ score }) => score / -10),
    range(1, 10_001),
  )
})

test('the window around the player slides at the ends', async (t) => {
  const { steam, sim } = play(t)
  const around = async () =>
    ranks(await steam.leaderboards.getEntries(FEET, { range: 'aroundUser', start: -2, end: 2 }))
  fill(sim, 9)
  assert.deepEqual(await around(), [])
  for (const [score, expected] of [
    [0, range(1, 5)],
    [-45, range(3, 7)],
    [-1000, range(6, 10)],
  ]) {
    await steam.leaderboards.uploadScore(FEET, score, { method: 'force' })
    assert.deepEqual(await around(), expected)
  }
})

test('friends, with the player', async (t) => {
  const { steam, sim } = play(t)
  fill(sim, 3)
  sim.addUser('player 2', { friend: false })
  await steam.leaderboards.uploadScore(FEET, -99)
  assert.deepEqual(
    ranks(await steam.leaderboards.getEntries(FEET, { range: 'friends' })),
    [1, 3, 4],
  )
})

test('any number of given users, in order of rank', async (t) => {
  const { steam, sim } = play(t)
  const get = async (steamIds) =>
    ranks(await steam.leaderboards.getEntries(FEET, { range: 'users', steamIds }))
  const ids = range(1, 250)
    .toReversed()
    .map((rank) => sim.addUser(`player ${rank}`))
  fill(sim, 260)
  const [all, some, none] = await Promise.all([
    get([...ids, ...ids, sim.steamId]),
    get(ids.slice(-101).map(BigInt)),
    get([]),
  ])
  assert.deepEqual([all, some, none], [range(1, 250), range(1, 101), []])
  await assert.rejects(get([123]), failure('Refused', /options\.steamIds/))
})

test('a score carries its replay, and leaves nothing in the cloud', async (t) => {
  const { steam } = play(t)
  const replay = randomBytes(300_000)
  await steam.cloud.write('leaderboard-attachment-1.tmp', 'left by a crash')
  await steam.leaderboards.uploadScore(FEET, 100, { attachment: replay })
  await steam.leaderboards.uploadScore(FEET, 50, { attachment: 'of a worse run' })
  assert.deepEqual(steam.cloud.list(), [])
  const [{ attachment }] = await steam.leaderboards.getEntries(FEET)
  const progress = []
  const download = () =>
    steam.leaderboards.downloadAttachment(attachment, { onProgress: (step) => progress.push(step) })
  assert.deepEqual(await Promise.all([download(), download()]), [replay, replay])
  assert.deepEqual(progress.at(-1), { bytes: 300_000, totalBytes: 300_000 })
})

test('a replay that does not fit fails before the score is posted', async (t) => {
  const { steam } = play(t, { app: { cloud: { quotaBytes: 4 } } })
  await assert.rejects(
    steam.leaderboards.uploadScore(FEET, 1, { attachment: 'too long' }),
    failure('LimitExceeded'),
  )
  assert.deepEqual(await steam.leaderboards.getEntries(FEET), [])
})

test('a replay that is not attached says that the score stands', async (t) => {
  const { steam, sim } = play(t)
  sim.failNextCall('Timeout', { only: 'AttachLeaderboardUGC' })
  await assert.rejects(
    steam.leaderboards.uploadScore(FEET, 1, { attachment: 'x' }),
    failure('Timeout', /score itself is on the board/),
  )
  assert.deepEqual(
    [(await steam.leaderboards.getEntries(FEET)).length, steam.cloud.list()],
    [1, []],
  )
})

test('a shutdown in the middle of a replay leaves nothing in the cloud', async (t) => {
  const game = play(t)
  await game.steam.leaderboards.find(FEET)
  game.sim.failNextCall('noAnswer', { only: 'FileShare' })
  game.steam.on('trace', ({ name }) => name.endsWith('FileShare') && game.sim.quitSteam())
  game.steam.leaderboards.uploadScore(FEET, 1, { attachment: 'x' })
  await once(game.steam, 'quitting')
  assert.deepEqual(game.restart().cloud.list(), [])
})
