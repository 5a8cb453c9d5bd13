// The expected values are the constants in stand-in/*.cpp.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { record, roundTrip } from '../support/game.mjs'
import { HANDLE, PLAYER, RIVAL, failure, playOnStandIn } from '../support/stand-in.mjs'

describe("layouts from Valve's headers, with padding full of 0xAA", () => {
  test('the user', (t) => {
    const { steam } = playOnStandIn(t)
    assert.equal(steam.user.getSteamId(), PLAYER)
    assert.equal(steam.user.getLevel(), 42)
    assert.equal(steam.friends.getPersonaName(), '日本語 🎮')
  })

  test('stats', async (t) => {
    const { stats } = playOnStandIn(t).steam
    assert.deepEqual([stats.get('Int'), stats.get('Float')], [-(2 ** 31), -0.15625])
    assert.equal(stats.increment('Int', 2 ** 32 - 1), 2 ** 31 - 1)
    assert.equal(stats.updateAverageRate('Float', 3, 8), 0.375)
    assert.deepEqual(await stats.getForUser(RIVAL, ['Int', 'Float']), { Int: -7, Float: 2.5 })
    assert.deepEqual(await stats.getGlobal('Int', { days: 3 }), {
      total: -5e9,
      history: [4e9, 4e9 + 1, 4e9 + 2],
    })
    assert.equal(await stats.getPlayerCount(), 1234567)
  })

  test('achievements', async (t) => {
    const { achievements } = playOnStandIn(t).steam
    const unlockedAt = new Date('2100-01-01T00:00:00Z')
    assert.deepEqual(achievements.list(), [
      {
        name: 'ACH',
        displayName: '勝利 🏆',
        description: 'Win.',
        hidden: true,
        unlocked: true,
        unlockedAt,
      },
    ])
    assert.deepEqual(achievements.getProgressLimits('ACH'), { min: -1.5, max: 99.25 })
    assert.deepEqual(await achievements.getGlobalPercentages(), [{ name: 'ACH', percent: 12.5 }])
    const { width, height, rgba } = await achievements.getIcon('ACH')
    assert.deepEqual([width, height, [...rgba]], [2, 1, [255, 0, 0, 255, 0, 0, 77, 128]])

    const [unlocks, progress] = [record(achievements, 'unlocked'), record(achievements, 'progress')]
    await achievements.unlock('ACH')
    await achievements.showProgress('ACH', 3, 2 ** 31 - 1)
    assert.deepEqual(unlocks, [{ name: 'ACH' }])
    assert.deepEqual(progress, [{ name: 'ACH', current: 3, max: 2 ** 31 - 1 }])
  })

  test('leaderboards', async (t) => {
    const { leaderboards } = playOnStandIn(t).steam
    assert.deepEqual(await leaderboards.find('board'), {
      name: 'board',
      entryCount: 2,
      sort: 'ascending',
      display: 'milliseconds',
    })
    assert.equal(await leaderboards.find('missing'), null)
    const forced = await leaderboards.uploadScore('board', -123456789, {
      method: 'force',
      details: [1000, -1],
      attachment: 'replay',
    })
    assert.deepEqual(forced, { score: -123456789, changed: true, rank: 5, previousRank: 999 })
    assert.deepEqual(await leaderboards.uploadScore('board', 1), {
      score: 1,
      changed: false,
      rank: 5,
      previousRank: null,
    })
    const rival = {
      steamId: RIVAL,
      rank: 1,
      score: -(2 ** 31),
      details: [-1, -2],
      attachment: HANDLE,
    }
    const player = { steamId: PLAYER, rank: 2, score: -5, details: [], attachment: null }
    assert.deepEqual(await leaderboards.getEntries('board'), [rival, player])
    assert.deepEqual(
      await leaderboards.getEntries('board', { steamIds: [PLAYER, BigInt(RIVAL)] }),
      [rival],
    )
    assert.equal(String(await leaderboards.downloadAttachment(HANDLE)), 'replay')
  })

  test('the cloud', async (t) => {
    const { steam, order } = playOnStandIn(t)
    await steam.cloud.write('save', Buffer.from([0, 255, 0]))
    assert.deepEqual([...(await steam.cloud.read('save'))], [0, 255, 0])
    assert.equal(await steam.cloud.share('save'), HANDLE)
    assert.deepEqual(steam.cloud.getQuota(), { totalBytes: 1e10, availableBytes: 6e9 + 1 })
    assert.deepEqual(steam.cloud.list(), [
      { name: 'セーブ.dat', size: 123456789, modifiedAt: new Date(5e12), persisted: true },
    ])
    assert.deepEqual(steam.cloud.getSyncPlatforms('save'), ['macos', 'linux'])
    order('change-files')
    const [{ files }] = await once(steam.cloud, 'changed')
    assert.deepEqual(files, [
      { type: 'deleted', name: null, path: '/saves/auto.sav' },
      { type: 'unknown', name: 'slot.sav', path: null },
    ])
  })

  test('a failure to connect', async (t) => {
    const { steam, order } = playOnStandIn(t)
    order('fail-to-connect')
    assert.deepEqual(await once(steam, 'connectFailed'), [
      { reason: 'ServiceUnavailable', retrying: false },
    ])
  })
})

describe('every asynchronous call survives', () => {
  // Valve's function, whether its result has an EResult, and a method that calls it.
  const calls = [
    ['RequestUserStats', true, (steam, options) => steam.stats.getForUser(RIVAL, ['Int'], options)],
    ['RequestGlobalStats', true, (steam, options) => steam.stats.getGlobal('Int', options)],
    [
      'RequestGlobalAchievementPercentages',
      true,
      (steam, options) => steam.achievements.getGlobalPercentages(options),
    ],
    ['GetNumberOfCurrentPlayers', false, (steam, options) => steam.stats.getPlayerCount(options)],
    ['FindLeaderboard', false, (steam, options) => steam.leaderboards.find('board', options)],
    [
      'UploadLeaderboardScore',
      false,
      (steam, options) => steam.leaderboards.uploadScore('board', 1, options),
    ],
    [
      'AttachLeaderboardUGC',
      true,
      (steam, options) =>
        steam.leaderboards.uploadScore('board', 1, {
          method: 'force',
          attachment: 'x',
          ...options,
        }),
    ],
    [
      'DownloadLeaderboardEntries',
      false,
      (steam, options) => steam.leaderboards.getEntries('board', options),
    ],
    ['FileReadAsync', true, (steam, options) => steam.cloud.read('save', options)],
    ['FileShare', true, (steam, options) => steam.cloud.share('save', options)],
    ['UGCDownload', true, (steam, options) => steam.cloud.downloadShared(HANDLE, options)],
  ]
  const codes = { refuse: 'Refused', io: 'IoFailure', short: 'IoFailure', 'wrong-id': 'IoFailure' }

  for (const [name, hasResult, call] of calls) {
    test(name, async (t) => {
      const { steam, order } = playOnStandIn(t)
      steam.cloud.writeSync('save', 'old')
      for (const [fault, code] of Object.entries(codes)) {
        order(`${name} ${fault}`)
        // The blocking read takes over from a refused one.
        if (name === 'FileReadAsync' && fault === 'refuse')
          assert.equal(String(await call(steam)), 'old')
        else await assert.rejects(call(steam), failure(code), fault)
      }
      if (hasResult) {
        order(`${name} unknown-result`)
        await assert.rejects(call(steam), { code: 'Unknown', eresult: 9999 })
      }
      order(`${name} long`)
      assert.deepEqual(await call(steam), await call(steam))
      order(`${name} silent`)
      await assert.rejects(call(steam, { timeoutMs: 200 }), failure('Timeout'))
    })
  }
})

describe('a Steam that misbehaves', () => {
  test('in a store', async (t) => {
    const { steam, order } = playOnStandIn(t)
    order('StoreStats refuse')
    await assert.rejects(steam.stats.store(), failure('Refused'))
    order('StoreStats unknown-result')
    await assert.rejects(steam.achievements.unlock('ACH'), { code: 'Unknown', eresult: 9999 })
    order('StoreStats offline')
    await steam.stats.store()
    order('StoreStats short')
    await assert.rejects(steam.stats.store({ timeoutMs: 50 }), failure('Timeout'))
  })

  test('by refusing a stat that breaks its rules at once', (t) => {
    const { steam, order } = playOnStandIn(t)
    order('SetStat refuse')
    assert.throws(() => steam.stats.set('Int', 1), failure('Refused', /'Int'.*rules/))
  })

  test('with null and cut strings', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const readers = {
      GetPersonaName: [() => steam.friends.getPersonaName(), ''],
      GetAchievementDisplayAttribute: [() => steam.achievements.get('ACH').displayName, ''],
      GetLeaderboardName: [async () => (await steam.leaderboards.find('asked')).name, 'asked'],
      GetFileNameAndSize: [() => steam.cloud.list()[0]?.name, undefined],
    }
    for (const [name, [read, whenNull]] of Object.entries(readers)) {
      order(`${name} null`)
      assert.equal(await read(), whenNull)
      order(`${name} cut`)
      assert.equal(await read(), 'cut \uFFFD')
    }
    order('GetAchievementName null')
    assert.deepEqual(steam.achievements.list(), [])
    order('store-unterminated-name')
    assert.deepEqual(await once(steam.achievements, 'unlocked'), [{ name: 'x'.repeat(128) }])
  })

  test('with unknown, short and foreign callbacks', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const seen = [
      record(steam, 'disconnected'),
      record(steam.achievements, 'unlocked'),
      record(steam, 'lost'),
    ]
    for (const action of ['post-rubbish', 'store-for-another-app', 'flush-queue', 'connect'])
      order(action)
    await once(steam, 'connected')
    assert.deepEqual(seen, [[], [], []])
    order('disconnect-strangely')
    assert.deepEqual(await once(steam, 'disconnected'), [{ reason: 'Unknown' }])
  })

  test('with unknown enums and absurd sizes', async (t) => {
    const { steam, order } = playOnStandIn(t)
    order('GetLeaderboardSortMethod unknown')
    assert.equal((await steam.leaderboards.find('board')).sort, 'unknown')
    order('GetDownloadedLeaderboardEntry huge')
    assert.equal((await steam.leaderboards.getEntries('board'))[0].details.length, 64)
    order('GetDownloadedLeaderboardEntry refuse')
    await assert.rejects(steam.leaderboards.getEntries('board'), failure('IoFailure'))
    order('GetImageSize huge')
    await assert.rejects(steam.achievements.getIcon('ACH'), failure('IoFailure'))
  })

  test('by handing over a part of a save', async (t) => {
    const { steam, order } = playOnStandIn(t)
    steam.cloud.writeSync('save', 'whole')
    order('FileReadAsync partial')
    await assert.rejects(steam.cloud.read('save'), failure('IoFailure'))
    order('FileRead partial')
    assert.throws(() => steam.cloud.readSync('save'), failure('IoFailure'))
  })

  test('by refusing empty writes', async (t) => {
    const { steam, order } = playOnStandIn(t)
    steam.cloud.writeSync('save', 'old')
    order('FileWriteStreamOpen refuse')
    await assert.rejects(steam.cloud.write('save', ''), failure('Refused'))
    assert.equal(String(steam.cloud.readSync('save')), 'old')
    await steam.cloud.write('save', '')
    assert.equal((await steam.cloud.read('save')).length, 0)
  })

  test('by showing others around a player who has no entry', async (t) => {
    const { steam } = playOnStandIn(t)
    assert.deepEqual(await steam.leaderboards.getEntries('x', { range: 'aroundUser' }), [])
  })

  test('by answering two boards in reverse order', async (t) => {
    const { steam, order } = playOnStandIn(t)
    order('FindLeaderboard hold')
    order('FindLeaderboard hold')
    const boards = Promise.all([steam.leaderboards.find('x'), steam.leaderboards.find('longer')])
    order('release-in-reverse')
    assert.deepEqual(
      (await boards).map(({ entryCount }) => entryCount),
      [1, 2],
    )
    const uploads = await Promise.all([
      steam.leaderboards.uploadScore('x', 10),
      steam.leaderboards.uploadScore('longer', 20),
    ])
    assert.deepEqual(
      uploads.map(({ score, rank }) => [score, rank]),
      [
        [10, 1],
        [20, 6],
      ],
    )
  })

  test('by answering after the timeout', async (t) => {
    const { steam, order } = playOnStandIn(t)
    order('FindLeaderboard hold')
    await assert.rejects(steam.leaderboards.find('x', { timeoutMs: 1 }), failure('Timeout'))
    order('release-in-reverse')
    assert.equal(await roundTrip(steam), 1234567)
  })

  for (const [how, die] of Object.entries({
    'in an answer': ({ steam, order }) => (
      order('FindLeaderboard gone'),
      steam.leaderboards.find('x').catch(() => {})
    ),
    'by a broken pipe': ({ order }) => order('break-pipe'),
  })) {
    test(`by dying ${how}`, async (t) => {
      const game = playOnStandIn(t)
      const lost = record(game.steam, 'lost')
      game.order('GetNumberOfCurrentPlayers silent')
      const pending = assert.rejects(game.steam.stats.getPlayerCount(), failure('SteamNotRunning'))
      await Promise.all([die(game), pending])
      assert.equal(lost.length, 1)
      assert.throws(() => game.steam.user.getSteamId(), failure('SteamNotRunning'))
    })
  }
})
