import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { failure, needsSamples, play, sample, temporaryFolder } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'

describe('a world', () => {
  test('keeps what a player stored through kill -9, and only for that player', async (t) => {
    const dir = temporaryFolder(t)
    const store = async ({ init: connect, simulate: open }, folder) => {
      open({ user: 'alice', dir: folder })
      const steam = connect({ appId: 480 }).ref()
      steam.stats.set('NumGames', 7)
      await steam.achievements.unlock('ACH_WIN_ONE_GAME')
      await steam.leaderboards.uploadScore('Feet Traveled', 99, {
        details: [1],
        attachment: 'replay',
      })
      await steam.cloud.write('save', 'whole')
      steam.cloud.createWriteStream('save').write('half', () => console.log('stored'))
    }
    const { child, ended } = start(store, { input: dir })
    await once(child.stdout, 'data')
    child.kill('SIGKILL')
    await ended

    await t.test('the same player', async (inner) => {
      const { steam } = play(inner, { user: 'alice', dir })
      const [{ steamId, score, details, attachment }] =
        await steam.leaderboards.getEntries('Feet Traveled')
      assert.deepEqual([steamId, score, details], [steam.user.getSteamId(), 99, [1]])
      assert.equal(String(await steam.leaderboards.downloadAttachment(attachment)), 'replay')
      assert.deepEqual(
        [steam.stats.get('NumGames'), steam.achievements.isUnlocked('ACH_WIN_ONE_GAME')],
        [7, true],
      )
      assert.equal(String(await steam.cloud.read('save')), 'whole')
    })
    await t.test('another player', (inner) => {
      const { steam } = play(inner, { user: 'bob', dir })
      assert.deepEqual([steam.stats.get('NumGames'), steam.cloud.list()], [0, []])
    })
  })

  test('is shared by processes that start together', async (t) => {
    const dir = temporaryFolder(t)
    const upload = (api, options) => {
      api.simulate(options)
      return api.init({ appId: 480 }).leaderboards.uploadScore('Feet Traveled', 1)
    }
    const results = await Promise.all(
      [1, 2, 3, 4, 5, 6].map((number) => inProcess(upload, { input: { user: `p${number}`, dir } })),
    )
    assert.deepEqual(results.map(({ rank }) => rank).toSorted(), [1, 2, 3, 4, 5, 6])
  })

  test('of a newer format is refused by name and left untouched', (t) => {
    const dir = temporaryFolder(t)
    const file = join(dir, 'world.sqlite')
    simulate({ dir }).close()
    const newer = readFileSync(file)
    // Where SQLite's file format keeps user_version.
    newer.writeUInt32BE(99, 60)
    writeFileSync(file, newer)
    assert.throws(
      () => simulate({ dir }),
      failure('VersionMismatch', /world\.sqlite is a world of format 99.*up to format 3/),
    )
    assert.deepEqual([readdirSync(dir), readFileSync(file)], [['world.sqlite'], newer])
  })

  test('is not made over a file that is something else', (t) => {
    const dir = temporaryFolder(t)
    const file = join(dir, 'world.sqlite')
    writeFileSync(file, 'my notes. '.repeat(20))
    assert.throws(() => simulate({ dir }), failure('InvalidArgument', /not a simulator world/))
    assert.throws(() => simulate({ dir: file }), failure('IoFailure', /world\.sqlite/))
    assert.equal(readFileSync(file, 'utf8'), 'my notes. '.repeat(20))
  })

  test('without a dir is temporary', async () => {
    const dir = await inProcess((api) => api.simulate().dir)
    assert.equal(existsSync(dir), false)
  })
})

describe("a game's schema", () => {
  const reply = {
    game: {
      availableGameStats: {
        stats: [
          { name: 'Lives', defaultvalue: '3' },
          { name: 'Speed', defaultvalue: 0.5 },
          { name: 'Miles', defaultvalue: 0 },
        ],
        achievements: [{ name: 'ÜBER', displayName: 'Größe 🏆', hidden: '1' }],
      },
    },
  }
  const saved = (t, bytes) => {
    const path = join(temporaryFolder(t), 'schema.json')
    writeFileSync(path, bytes)
    return path
  }
  const json = JSON.stringify(reply, null, 2).replaceAll('\n', '\r\n')

  for (const [form, bytes] of Object.entries({
    'UTF-8': json,
    'UTF-8 with a byte-order mark': `\uFEFF${json}`,
    'UTF-16LE': Buffer.from(`\uFEFF${json}`, 'utf16le'),
    'UTF-8 with a name in Windows-1252': Buffer.concat(
      json
        .split('Ü')
        .flatMap((part, index) => [Buffer.from(index ? [0xdc] : []), Buffer.from(part)]),
    ),
    'UTF-16BE without a mark': Buffer.from(json, 'utf16le').swap16(),
  })) {
    test(`loads as ${form}, with options laid over it`, (t) => {
      const { steam } = play(t, {
        app: { appId: 1234, schema: saved(t, bytes), stats: { Miles: { type: 'float' } } },
      })
      const [{ name, displayName, hidden }] = steam.achievements.list()
      assert.deepEqual([steam.appId, name, displayName, hidden], [1234, 'ÜBER', 'Größe 🏆', true])
      assert.deepEqual(
        [steam.stats.get('Lives'), steam.stats.get('Speed'), steam.stats.increment('Miles', 0.25)],
        [3, 0.5, 0.25],
      )
    })
  }

  test('that is broken gets its name, line and cause', (t) => {
    for (const [bytes, message] of [
      ['{\n"game": {:}}', /schema\.json: .*line 2/],
      ['{"response": {}}', /schema\.json has no stats or achievements.*GetSchemaForGame/],
      [json.replace('"3"', '"many"'), /stats\[0\]\.defaultvalue: expected a number/],
    ]) {
      assert.throws(
        () => simulate({ app: { schema: saved(t, bytes) } }),
        failure('InvalidArgument', message),
      )
    }
    assert.throws(
      () => simulate({ app: { schema: 'nowhere.json' } }),
      failure('NotFound', /nowhere\.json/),
    )
  })

  test("from Civilization V's recorded reply", needsSamples, async (t) => {
    const schema = sample('schema/civilization-5.json')
    const { steam } = play(t, { app: { appId: 8930, schema } })
    const achievements = steam.achievements.list()
    assert.deepEqual(
      [achievements.length, achievements.filter(({ hidden }) => hidden).length],
      [287, 1],
    )
    assert.equal(achievements[0].name, 'ACHIEVEMENT_WIN_WASHINGTON')
    const { stats } = JSON.parse(readFileSync(schema, 'utf8')).game.availableGameStats
    assert.equal(
      stats.filter(({ name, defaultvalue }) => steam.stats.get(name) === defaultvalue).length,
      137,
    )
    await steam.achievements.unlock('ACHIEVEMENT_WIN_WASHINGTON')
  })

  test('from the recorded reply for an app without stats', needsSamples, async (t) => {
    const { steam } = play(t, { app: { appId: 1234, schema: sample('schema/no-stats.json') } })
    assert.deepEqual(steam.achievements.list(), [])
    await assert.rejects(steam.stats.store(), failure('Refused', /published stats/))
  })
})

test('a wrong option or control argument is named', (t) => {
  for (const [options, message] of [
    [{ usr: 'alice' }, /options\.usr: unknown field/],
    [{ user: '' }, /name must not be empty/],
    [{ dir: 5 }, /options\.dir/],
    [{ app: { appId: 0 } }, /options\.app\.appId/],
    [{ app: { boards: {} } }, /options\.app\.boards is not an option/],
    [{ app: { stats: { A: { type: 'int' } } } }, /options\.app\.stats\.A\.type.*`integer`/],
    [{ app: { stats: { A: { max: NaN } } } }, /options\.app\.stats\.A\.max/],
    [{ app: { achievements: { A: { progress: { stat: 'B', max: 1 } } } } }, /no stat 'B'/],
  ]) {
    assert.throws(() => simulate(options), failure('InvalidArgument', message))
  }
  const { sim } = play(t)
  assert.throws(() => sim.setOnline('no'), failure('InvalidArgument', /sim\.setOnline: online/))
  assert.throws(
    () => sim.setScores('Feet Traveled', [{ user: 'bob' }]),
    failure('InvalidArgument', /scores\[0\].*`score`/),
  )
  assert.throws(() => sim.failNextCall('Oops'), failure('InvalidArgument', /failure must be/))
  assert.throws(
    () => sim.failNextCall('Busy', { only: 'write' }),
    failure('InvalidArgument', /options\.only/),
  )
})

test('the simulator is replaced or closed only between runs of the game', () => {
  const first = simulate({ user: 'alice' })
  assert.throws(() => init({ appId: 570 }), failure('InitFailed', /simulator has app 480, not 570/))
  const steam = init({ appId: 480 })
  assert.throws(() => simulate(), failure('InvalidState', /shutdown/))
  assert.throws(() => first.close(), failure('InvalidState', /shutdown/))
  steam.shutdown()

  const second = simulate({ user: 'bob' })
  assert.throws(() => first.setOnline(false), failure('ShutDown'))
  first.close()
  second.setOnline(true)
  second.close()
  assert.throws(() => init({ appId: 480 }), failure('SteamNotRunning'))
})
