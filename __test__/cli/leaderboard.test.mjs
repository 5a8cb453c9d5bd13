import assert from 'node:assert/strict'
import { test } from 'node:test'
import { desk } from '../support/cli.mjs'

const BOARD = 'Feet Traveled'
const SCORES = [
  { user: 'zoe', score: 2 ** 31 - 1, details: [-(2 ** 31), 7] },
  { user: 'carol', score: 5 },
  { user: 'bob', score: 5 },
  { user: 'player', score: -3, details: [1] },
]
const entriesIn = (steam, name = BOARD) => steam.leaderboards.getEntries(name, { range: 'all' })
const fill = (steam, sim) => (sim.setScores(BOARD, SCORES), entriesIn(steam))
const file = (entries, more) => ({
  format: 1,
  appId: 480,
  name: BOARD,
  sort: 'descending',
  display: 'numeric',
  entries,
  ...more,
})

test('an export brings back the same scores, details and ranks after a reset', async (t) => {
  const { json, fails, inGame, run } = desk(t)
  const entries = await inGame(fill)
  assert.deepEqual(await json(['leaderboard', 'list', BOARD]), entries)
  assert.match((await run(['leaderboard', 'list'])).stdout, /Feet Traveled +4 +descending/)
  await json(['leaderboard', 'export', BOARD, 'b.json'])
  await fails(['leaderboard', 'reset', BOARD], /removes 4 scores.*--yes/)
  await fails(['leaderboard', 'reset', 'Nope', '--yes'], /no leaderboard 'Nope'/)
  assert.deepEqual(await json(['leaderboard', 'reset', BOARD, '--yes']), {
    name: BOARD,
    removed: 4,
  })
  assert.deepEqual(await inGame((steam) => entriesIn(steam)), [])
  await json(['leaderboard', 'import', 'b.json'])
  assert.deepEqual(await inGame((steam) => entriesIn(steam)), entries)

  await inGame((_, sim) => sim.setScores(BOARD, [{ user: 'player', score: -3, details: [2] }]))
  await fails(['leaderboard', 'import', 'b.json'], /overwrites 1 score/)
  assert.deepEqual(await json(['leaderboard', 'import', 'b.json', '--yes']), {
    name: BOARD,
    created: false,
    imported: 1,
    unchanged: 3,
  })
  assert.deepEqual(await inGame((steam) => entriesIn(steam)), entries)
})

test('an import with any fault changes nothing, and a sound one creates its board', async (t) => {
  const { json, fails, write, inGame } = desk(t)
  const good = { steamId: await inGame((steam) => steam.user.getSteamId()), score: 1 }
  const other = { steamId: '76561198000000001', score: 1 }
  const cases = [
    [file([good, { ...other, score: 2 ** 31 }]), /entries\[1\]\.score must be a 32-bit integer/],
    [
      file([good, { ...other, steamId: Number(other.steamId) }]),
      /entries\[1\]\.steamId must be .* in quotes/,
    ],
    [file([good, { ...other, details: Array(65).fill(0) }]), /entries\[1\]\.details/],
    [file([good, good]), /entries\[1\] must be of a player not yet listed/],
    [file([good, other]), /no player 76561198000000001/],
    [file([good], { sort: 'ascending' }), /is sorted descending/],
  ]
  for (const [content, message] of cases) {
    write({ 'b.json': content })
    await fails(['leaderboard', 'import', 'b.json', '--yes'], message)
  }
  assert.deepEqual(await inGame((steam) => entriesIn(steam)), [])
  const lap = { name: 'Lap', sort: 'ascending', display: 'milliseconds' }
  write({ 'b.json': file([good], lap) })
  await json(['leaderboard', 'import', 'b.json'])
  assert.deepEqual(await inGame((steam) => steam.leaderboards.getInfo('Lap')), {
    ...lap,
    entryCount: 1,
  })
  write({ 'b.json': file([], { name: 'Odd', display: 'unknown' }) })
  assert.equal((await json(['leaderboard', 'import', 'b.json'])).created, true)
})

test("without a key, the client reads a board and writes the player's own score, and the rest is explained", async (t) => {
  const { json, fails, write, inGame } = desk(t)
  const client = { rig: () => {} }
  const entries = await inGame(fill)
  assert.deepEqual(await json(['leaderboard', 'list', BOARD], client), entries)
  await fails(['leaderboard', 'list'], /cannot list an app's boards.*STEAM_PUBLISHER_KEY/, client)
  await fails(
    ['leaderboard', 'reset', BOARD, '--yes'],
    /cannot remove scores.*STEAM_PUBLISHER_KEY/,
    client,
  )
  write({
    'all.json': file(entries.map((it) => ({ ...it, score: -9 }))),
    'own.json': file([{ ...entries[3], score: -9 }]),
  })
  await fails(
    ['leaderboard', 'import', 'all.json', '--yes'],
    /cannot write other players' scores/,
    client,
  )
  assert.deepEqual(await inGame((steam) => entriesIn(steam)), entries)
  await json(['leaderboard', 'import', 'own.json', '--yes'], client)
  assert.deepEqual(
    await inGame((steam) => entriesIn(steam)),
    entries.with(3, { ...entries[3], score: -9 }),
  )
})

test('with a key, the Web API does it all, with no client', async (t) => {
  const { json, fails, inGame } = desk(t)
  await inGame(async (steam, sim) => {
    const entries = await fill(steam, sim)
    const { key, baseUrl, failNextRequest } = await sim.serveWebApi()
    const withKey = (given) => ({
      simulated: false,
      env: { STEAM_PUBLISHER_KEY: given, STEAM_WEB_API_URL: baseUrl },
    })
    const reset = ['leaderboard', 'reset', BOARD, '--yes', '--app-id', '480']
    await fails(reset.slice(0, 4), /give --app-id/, { ...withKey(key), status: 2 })
    assert.doesNotMatch(await fails(reset, /^AccessDenied/, withKey('WRONGKEY123')), /WRONGKEY123/)
    await json(['leaderboard', 'export', BOARD, 'b.json', '--app-id', '480'], withKey(key))

    await json(['leaderboard', 'reset', BOARD, '--yes', '--simulate'], withKey(key))
    assert.deepEqual(await entriesIn(steam), entries, '--simulate must not use the key')
    await json(reset, withKey(key))
    assert.deepEqual(await entriesIn(steam), [])

    failNextRequest(400, { only: 'SetLeaderboardScore' })
    await fails(['leaderboard', 'import', 'b.json'], /0 of 4 were imported/, withKey(key))
    await json(['leaderboard', 'import', 'b.json'], withKey(key))
    assert.deepEqual(await entriesIn(steam), entries)
  })
})
