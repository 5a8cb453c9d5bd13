// What a game has sent lands, however the process ends.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { failure, play, temporaryFolder } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'
import { until } from '../support/until.mjs'

const BOARDS = ['one', 'two', 'three']

async function load({ init, simulate }, { dir }) {
  simulate({ dir })
  const { cloud, leaderboards, stats } = init({ appId: 480 })
  const files = cloud.list().map(({ name }) => [name, String(cloud.readSync(name))])
  const scores = []
  for (const board of ['one', 'two', 'three']) {
    if (await leaderboards.find(board))
      scores.push((await leaderboards.getEntries(board))[0]?.score)
  }
  return { files: Object.fromEntries(files), scores, games: stats.get('NumGames') }
}

/** Runs `main` to its end in a new world, and returns how it ended and what the world then holds. */
async function quit(t, main, options = {}) {
  const input = { dir: temporaryFolder(t), boards: BOARDS, ...options }
  const { status, signal, stdout, stderr } = await start(main, { input }).ended
  assert.doesNotMatch(stderr, /SteamError|simulator:|panicked/)
  return { ended: signal ?? status, stdout, ...(await inProcess(load, { input })) }
}

describe('all that exit handlers do lands', () => {
  const main = async ({ init, simulate }, { dir, boards, how }) => {
    const sim = simulate({ dir })
    const saveAs = (name) => () => steam.cloud.write(name, 'saved')
    process.on('exit', saveAs('added before init'))
    const steam = init({ appId: 480 })
    await Promise.all(boards.map((board) => steam.leaderboards.findOrCreate(board)))
    sim.setLatency(20)
    sim.setBlockingTime(20)
    process.on('exit', saveAs('added after init'))
    process.on('exit', () => {
      steam.stats.set('NumGames', 3)
      boards.forEach((board, index) => steam.leaderboards.uploadScore(board, index + 1))
      if (how === 'a handler exits') process.exit(9)
      if (how === 'a handler throws') throw new Error('the game has a bug')
    })
    if (how === 'process.exit' || how === 'a handler exits') process.exit(7)
    if (how === 'an uncaught error') setImmediate(() => null.boom)
    if (how === 'an unhandled rejection') throw new Error('the game has a bug')
  }
  for (const [how, status] of Object.entries({
    'no more work': 0,
    'process.exit': 7,
    'an uncaught error': 1,
    'an unhandled rejection': 1,
    'a handler exits': 9,
    'a handler throws': null,
  })) {
    test(`when the cause is: ${how}`, async (t) => {
      const { ended, files, scores, games } = await quit(t, main, { how })
      assert.deepEqual(files, { 'added before init': 'saved', 'added after init': 'saved' })
      assert.deepEqual([scores, games], [[1, 2, 3], 3])
      // Node's own status after a throw in a handler differs between its versions.
      assert.equal(ended, status ?? Number(ended))
    })
  }

  test("after an 'exit' event that a host emits early, as Electron does", async (t) => {
    const hosted = ({ init, simulate }, { dir }) => {
      simulate({ dir })
      const steam = init({ appId: 480 })
      process.emit('exit', 0)
      steam.cloud.writeSync('sync', 'saved')
      steam.cloud.write('async', 'saved')
    }
    assert.deepEqual((await quit(t, hosted)).files, { sync: 'saved', async: 'saved' })
  })

  test('when the handler of uncaught errors saves and then throws', async (t) => {
    const crashing = ({ init, simulate }, { dir }) => {
      simulate({ dir }).setBlockingTime(50)
      const steam = init({ appId: 480 })
      process.on('uncaughtException', (error) => {
        steam.cloud.write('rescue', 'saved')
        throw error
      })
      setImmediate(() => null.boom)
    }
    const { ended, files } = await quit(t, crashing)
    assert.deepEqual([ended, files], [7, { rescue: 'saved' }])
  })
})

describe('scores that nobody awaits', () => {
  test('land at shutdown', async (t) => {
    const game = play(t)
    await Promise.all(BOARDS.map((board) => game.steam.leaderboards.findOrCreate(board)))
    game.sim.setLatency(20)
    for (const board of BOARDS) game.steam.leaderboards.uploadScore(board, 5)
    const { leaderboards } = game.restart()
    for (const board of BOARDS) assert.equal((await leaderboards.getEntries(board))[0]?.score, 5)
  })

  test('land when their worker ends while the game goes on', async () => {
    const main = async ({ init, simulate, require }) => {
      simulate().setLatency(20)
      const steam = init({ appId: 480 })
      const code = `
        const steam = require('steamworks-napi').init({ appId: 480 })
        for (const score of [1, 2, 3]) steam.leaderboards.uploadScore('Feet Traveled', score)
        process.exit()`
      const worker = new (require('node:worker_threads').Worker)(code, { eval: true })
      await require('node:events').once(worker, 'exit')
      await steam.flush()
      return (await steam.leaderboards.getEntries('Feet Traveled'))[0]?.score
    }
    assert.equal(await inProcess(main), 3)
  })

  test('do not keep the game from quitting if Steam never answers', async (t) => {
    const { steam, sim } = play(t)
    sim.failNextCall('noAnswer')
    const upload = steam.leaderboards.uploadScore('Feet Traveled', 1, { timeoutMs: Infinity })
    steam.shutdown()
    await assert.rejects(upload, failure('ShutDown'))
  })
})

describe('a signal', { skip: process.platform === 'win32' }, () => {
  const main = async ({ init, simulate }, { dir, signal, how }) => {
    const sim = simulate({ dir })
    const steam = init({ appId: 480 }).ref()
    const die = () => process.kill(process.pid, signal)
    if (how === 'nothing waits')
      return steam.cloud
        .write('0', 'saved')
        .then(die)
        .then(() => {})
    const listener = () => {
      console.log('heard', sim.listBlockedCalls().length)
      steam.unref()
      sim.setBlockingTime(0)
    }
    if (how !== 'no listener') process.on(signal, listener)
    sim.setBlockingTime(how === 'a listener' ? 60_000 : 10)
    for (let index = 0; index < 20; index++) steam.cloud.write(String(index), 'saved')
    while (
      sim.listBlockedCalls().length === 0 &&
      !sim.getCallCounts()['ISteamRemoteStorage::FileWrite']
    );
    if (how === 'a removed listener') process.off(signal, listener)
    die()
    // A game that hangs must still die.
    if (how === 'no listener') for (;;);
  }
  const outcome = async (t, signal, how) => {
    const { ended, files, stdout } = await quit(t, main, { signal, how })
    return [ended, Object.keys(files).length, stdout]
  }

  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) {
    test(`${signal} lets every write land, and then ends the process`, async (t) => {
      assert.deepEqual(await outcome(t, signal, 'no listener'), [signal, 20, ''])
    })
  }

  test('does so too once the game has removed its listener', async (t) => {
    assert.deepEqual(await outcome(t, 'SIGTERM', 'a removed listener'), ['SIGTERM', 20, ''])
  })

  test('ends the process as usual if nothing waits', async (t) => {
    assert.deepEqual(await outcome(t, 'SIGINT', 'nothing waits'), ['SIGINT', 1, ''])
  })

  test("goes to the game's listener at once, and ends nothing", async (t) => {
    assert.deepEqual(await outcome(t, 'SIGTERM', 'a listener'), [0, 20, 'heard 1\n'])
  })
})

describe('flush', () => {
  test('waits for saves and scores, and stores changed stats', async (t) => {
    const { steam, sim } = play(t)
    const count = (name) => sim.getCallCounts()[name] ?? 0
    await steam.flush()
    assert.equal(count('ISteamUserStats::StoreStats'), 0)

    sim.setLatency(20)
    sim.setBlockingTime(20)
    const settled = []
    steam.cloud.write('save', 'x').then(() => settled.push('save'))
    steam.leaderboards.uploadScore('Feet Traveled', 1).then(() => settled.push('score'))
    steam.stats.set('NumGames', 2)
    await steam.flush()
    assert.deepEqual(settled.toSorted(), ['save', 'score'])
    assert.equal(count('ISteamUserStats::StoreStats'), 1)
  })

  test('reports each failure, which is then no unhandled rejection', async (t) => {
    const { steam, sim } = play(t, { app: { cloud: { quotaBytes: 5 } } })
    sim.failNextCall('Busy', { only: 'StoreStats' })
    steam.cloud.write('big', 'too long')
    steam.cloud.write('small', 'ok')
    steam.stats.set('NumGames', 2)
    const error = await steam.flush().catch((thrown) => thrown)
    failure('LimitExceeded', /^flush: 2 things were not sent.*cloud\.write: 'big'/)(error)
    assert.deepEqual(
      error.details.failures.map(({ method, code }) => [method, code]),
      [
        ['cloud.write', 'LimitExceeded'],
        ['stats.store', 'Busy'],
      ],
    )
    await steam.flush()
  })

  test('waits for a save and a score that Steam is still busy with after their timeouts', async (t) => {
    const { steam, sim } = play(t)
    const board = await steam.leaderboards.find('Feet Traveled')
    const giveUp = new AbortController()
    const stillWaits = () => assert.rejects(steam.flush({ timeoutMs: 50 }), failure('Timeout'))

    sim.setBlockingTime(60_000)
    const written = steam.cloud.write('save', 'x', { signal: giveUp.signal })
    await until(() => sim.listBlockedCalls().length > 0)
    giveUp.abort()
    await assert.rejects(written, failure('Aborted'))
    await stillWaits()
    sim.setBlockingTime(0)
    await steam.flush()

    sim.failNextCall('noAnswer', { only: 'UploadLeaderboardScore' })
    const uploaded = steam.leaderboards.uploadScore(board.name, 1, { timeoutMs: 50 })
    await assert.rejects(uploaded, failure('Timeout'))
    await stillWaits()
  })

  test('is no unhandled rejection at shutdown, and neither is a batch', async (t) => {
    const main = ({ init, simulate }, { dir }) => {
      simulate({ dir }).setBlockingTime(20)
      const steam = init({ appId: 480 })
      steam.cloud.batch(() => steam.cloud.write('save', 'x'))
      steam.flush()
      steam.shutdown()
    }
    const { ended, files } = await quit(t, main)
    assert.deepEqual([ended, files], [0, { save: 'x' }])
  })

  test('can time out, while what it waited for goes on', async (t) => {
    const { steam, sim } = play(t)
    sim.setBlockingTime(60_000)
    const written = steam.cloud.write('save', 'x')
    await assert.rejects(steam.flush({ timeoutMs: 5 }), failure('Timeout', /^flush: /))
    sim.setBlockingTime(0)
    await written
  })
})
