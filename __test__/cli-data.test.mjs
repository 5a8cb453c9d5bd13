// The commands `achievements`, `leaderboard` and `cloud`.
import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { describe, test } from 'node:test'
import { desk, needsPosix } from './support/cli.mjs'

const unlockedIn = ({ achievements }) => achievements.list().flatMap(({ name, unlocked }) => (unlocked ? [name] : []))

describe('achievements', () => {
  const [WINNER, CHAMPION] = ['ACH_WIN_ONE_GAME', 'ACH_WIN_100_GAMES']
  const file = (achievements, more) => ({ format: 1, appId: 480, achievements, ...more })

  test('an export brings back the same ones after a reset, and what destroys needs --yes', async (t) => {
    const { json, fails, inGame, read } = desk(t)
    await inGame((steam) => steam.achievements.unlock(WINNER))
    assert.equal((await json(['achievements', 'list'])).find(({ unlocked }) => unlocked).displayName, 'Winner')
    await json(['achievements', 'export', 'a.json'])
    const exported = read('a.json')

    await fails(['achievements', 'reset'], /locks 1 achievement of app 480.*--yes/)
    assert.deepEqual(await json(['achievements', 'reset', '--yes']), { locked: [WINNER], statsReset: false })
    await fails(['achievements', 'export', 'a.json'], /overwrites a\.json/)
    await inGame((steam) => steam.achievements.unlock(CHAMPION))
    await fails(['achievements', 'import', 'a.json'], /locks 1 achievement.*ACH_WIN_100_GAMES/)
    assert.deepEqual(await inGame(unlockedIn), [CHAMPION])

    assert.deepEqual(await json(['achievements', 'import', 'a.json', '-y']), { unlocked: [WINNER], locked: [CHAMPION] })
    assert.deepEqual(await inGame(unlockedIn), [WINNER])
    await json(['achievements', 'export', 'a.json', '--yes'])
    assert.equal(read('a.json'), exported)
  })

  test('a reset can be of some, and takes the stats only on request', async (t) => {
    const { json, inGame } = desk(t)
    const state = (steam) => [unlockedIn(steam), steam.stats.get('NumGames')]
    await inGame((steam) => {
      steam.stats.set('NumGames', 3)
      return Promise.all([WINNER, CHAMPION].map((name) => steam.achievements.unlock(name)))
    })
    await json(['achievements', 'reset', CHAMPION, '--yes'])
    assert.deepEqual(await inGame(state), [[WINNER], 3])
    await json(['achievements', 'reset', '--stats', '--yes'])
    assert.deepEqual(await inGame(state), [[], 0])
  })

  test('an import with any fault changes nothing', async (t) => {
    const { fails, write, inGame } = desk(t)
    const app = { achievements: { TRUSTED: { serverOnly: true } } }
    write({ 'app.json': app })
    const cases = [
      [file({ [WINNER]: true, NOPE: true }), /no achievement NOPE/],
      [file({ [WINNER]: true, [CHAMPION]: 'false' }), /ACH_WIN_100_GAMES must be true or false/],
      [file({ [WINNER]: true }, { format: 2 }), /^VersionMismatch/],
      [file([WINNER]), /must be an object of names/],
      [file({ [WINNER]: true, TRUSTED: true }), /only a server.*taken back/s],
      [file({ [WINNER]: true }, { appId: 1234 }), /for app 1234/, 2],
    ]
    for (const [content, message, status] of cases) {
      write({ 'a.json': content })
      await fails(['achievements', 'import', 'a.json', '--yes', '--app', 'app.json', '--app-id', '480'], message, {
        status,
      })
      assert.deepEqual(await inGame(unlockedIn, app), [])
    }
  })
})

describe('leaderboard', () => {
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
    assert.deepEqual(await json(['leaderboard', 'reset', BOARD, '--yes']), { name: BOARD, removed: 4 })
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
      [file([good, { ...other, steamId: Number(other.steamId) }]), /entries\[1\]\.steamId must be .* in quotes/],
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
    assert.deepEqual(await inGame((steam) => steam.leaderboards.getInfo('Lap')), { ...lap, entryCount: 1 })
    write({ 'b.json': file([], { name: 'Odd', display: 'unknown' }) })
    assert.equal((await json(['leaderboard', 'import', 'b.json'])).created, true)
  })

  test("without a key, the client reads a board and writes the player's own score, and the rest is explained", async (t) => {
    const { json, fails, write, inGame } = desk(t)
    const client = { rig: () => {} }
    const entries = await inGame(fill)
    assert.deepEqual(await json(['leaderboard', 'list', BOARD], client), entries)
    await fails(['leaderboard', 'list'], /cannot list an app's boards.*STEAM_PUBLISHER_KEY/, client)
    await fails(['leaderboard', 'reset', BOARD, '--yes'], /cannot remove scores.*STEAM_PUBLISHER_KEY/, client)
    write({
      'all.json': file(entries.map((it) => ({ ...it, score: -9 }))),
      'own.json': file([{ ...entries[3], score: -9 }]),
    })
    await fails(['leaderboard', 'import', 'all.json', '--yes'], /cannot write other players' scores/, client)
    assert.deepEqual(await inGame((steam) => entriesIn(steam)), entries)
    await json(['leaderboard', 'import', 'own.json', '--yes'], client)
    assert.deepEqual(await inGame((steam) => entriesIn(steam)), entries.with(3, { ...entries[3], score: -9 }))
  })

  test('with a key, the Web API does it all, with no client', async (t) => {
    const { json, fails, inGame } = desk(t)
    await inGame(async (steam, sim) => {
      const entries = await fill(steam, sim)
      const { key, baseUrl, failNextRequest } = await sim.serveWebApi()
      const withKey = (given) => ({ simulated: false, env: { STEAM_PUBLISHER_KEY: given, STEAM_WEB_API_URL: baseUrl } })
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
})

describe('cloud', () => {
  const FILES = { empty: '', 'save.bin': '\0\xff\r\n\x80', 'slots/日本 1/a.sav': 'nested' }
  const put = (files) => (steam) =>
    Object.entries(files).forEach(([name, text]) => steam.cloud.writeSync(name, Buffer.from(text, 'latin1')))
  const filesIn = ({ cloud }) =>
    Object.fromEntries(cloud.list().map(({ name }) => [name, cloud.readSync(name).toString('latin1')]))

  test('an export brings back the same names and bytes after a reset, and what destroys needs --yes', async (t) => {
    const { json, fails, inGame, readFolder } = desk(t)
    await inGame(put(FILES))
    assert.deepEqual(
      (await json(['cloud', 'list'])).map(({ name, size }) => [name, size]),
      Object.entries(FILES).map(([name, text]) => [name, text.length]),
    )
    await json(['cloud', 'export', 'saves'])
    assert.deepEqual(readFolder('saves'), FILES)
    await fails(['cloud', 'reset'], /deletes 3 files.*--yes/)
    await fails(['cloud', 'reset', 'empty', 'nope', '--yes'], /^NotFound/)
    assert.deepEqual(await json(['cloud', 'reset', 'EMPTY', '--yes']), { deleted: ['empty'] })
    await json(['cloud', 'reset', '--yes'])
    assert.deepEqual(await inGame(filesIn), {})
    await json(['cloud', 'import', 'saves'])
    assert.deepEqual(await inGame(filesIn), FILES)

    await inGame(put({ 'save.bin': 'newer', extra: 'stays' }))
    await fails(['cloud', 'export', 'saves'], /overwrites 3 files in saves/)
    await fails(['cloud', 'import', 'saves'], /overwrites 1 cloud file of app 480: save\.bin/)
    assert.deepEqual([readFolder('saves'), (await inGame(filesIn))['save.bin']], [FILES, 'newer'])
    assert.deepEqual(await json(['cloud', 'import', 'saves', '--yes']), { imported: ['save.bin'], unchanged: 2 })
    assert.deepEqual(await inGame(filesIn), { ...FILES, extra: 'stays' })
  })

  test('an export leaves out and names what cannot be a path in its folder', async (t) => {
    const { run, inGame, readFolder, path } = desk(t)
    const unfit = ['../escaped', '..\\escaped2', 'a/../../escaped3', '/rooted', 'nul.txt', 'dir']
    await inGame((steam, sim) => {
      sim.changeCloudFiles(Object.fromEntries([...unfit, 'dir/fine'].map((name) => [name, 'x'])))
      steam.cloud.setSyncPlatforms('dir/fine', ['windows'])
    })
    const { status, stderr } = await run(['cloud', 'export', 'out/saves'])
    assert.deepEqual([status, readFolder('out')], [1, { 'saves/dir/fine': 'x' }])
    assert.deepEqual(readdirSync(path('.')), ['out', 'world'])
    for (const name of unfit) assert.ok(stderr.includes(`\n  ${name.replace('\\', '/')} `), stderr)
    assert.match(stderr, /not synced everywhere: dir\/fine/)
  })

  test(
    'links and names that differ only in case are refused',
    { skip: needsPosix.skip || process.platform === 'darwin' },
    async (t) => {
      const { fails, inGame, path, write } = desk(t)
      await inGame(put(FILES))
      for (const folder of ['saves', 'elsewhere']) mkdirSync(path(folder))
      symlinkSync(path('elsewhere'), path('saves/slots'))
      await fails(['cloud', 'export', 'saves', '--yes'], /slots is in the way/)
      assert.deepEqual([readdirSync(path('elsewhere')), existsSync(path('saves/save.bin'))], [[], false])
      await fails(['cloud', 'import', 'saves', '--yes'], /slots is a link/)
      write({ 'new/A': '1', 'new/a': '2', 'new/fine': '3', 'new/what?': '4' })
      await fails(['cloud', 'import', 'new'], /a differs from another only in case.*what\? has/s)
      assert.deepEqual(await inGame(filesIn), FILES)
    },
  )

  test('an import that passes either quota leaves the cloud as it was', async (t) => {
    const { json, fails, inGame, write } = desk(t)
    const [app, before] = [{ cloud: { quotaBytes: 10, quotaFiles: 3 } }, { a: '1', z: '12345678' }]
    await inGame(put(before), app)
    write({
      'app.json': app,
      'big/a': '123',
      'many/z': '',
      'many/b': '1',
      'many/c': '12',
      'swap/a': '87654321',
      'swap/z': '1',
    })
    await fails(['cloud', 'import', 'big', '--yes', '--app', 'app.json'], /need 2 more bytes.*1 left/)
    await fails(['cloud', 'import', 'many', '--yes', '--app', 'app.json'], /too many files.*Nothing was imported/s)
    assert.deepEqual(await inGame(filesIn, app), before)
    await json(['cloud', 'import', 'swap', '--yes', '--app', 'app.json'])
    assert.deepEqual(await inGame(filesIn, app), { a: '87654321', z: '1' })
  })

  test('Ctrl-C takes an import back', needsPosix, async (t) => {
    const { fails, inGame, write } = desk(t)
    await inGame(put({ 0: 'old' }))
    write(Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`saves/${index}`, 'new'])))
    function rig(sim) {
      if (sim.getCallCounts()['ISteamRemoteStorage::FileWrite']) process.kill(process.pid, 'SIGINT')
      else setImmediate(rig, sim).unref()
    }
    await fails(['cloud', 'import', 'saves', '--yes'], /interrupted.*Nothing was imported/s, { rig, status: 130 })
    assert.deepEqual(await inGame(filesIn), { 0: 'old' })
  })
})
