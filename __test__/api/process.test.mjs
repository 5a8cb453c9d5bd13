// How the client and the process keep each other alive, and end.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { standInLibrary } from '../../scripts/harness/stand-in.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { inProcess, start } from '../support/processes.mjs'
import { seeded } from '../support/random.mjs'

test('a script whose only work is one call gets its answer, and then ends', async () => {
  const main = ({ init, simulate }) => {
    simulate().setLatency(100)
    return init({ appId: 480 }).stats.getPlayerCount()
  }
  assert.equal(await inProcess(main), 1)
})

test('an idle client keeps Node alive only between ref and unref', async () => {
  const main = ({ init, simulate }, isReferenced) => {
    const sim = simulate()
    const steam = init({ appId: 480 })
    if (isReferenced) steam.ref().ref()
    sim.setLatency(isReferenced ? 200 : 60_000)
    sim.quitSteam()
    return new Promise((resolve) => steam.on('quitting', () => resolve(steam.unref() === steam)))
  }
  assert.equal(await inProcess(main, { input: true }), true)
  assert.equal(await inProcess(main, { input: false }), undefined)
})

describe('the process ends, with listeners and a call that is never answered,', () => {
  const main = ({ init, simulate }, how) => {
    const sim = simulate()
    const steam = init({ appId: 480 }).on('connected', () => {})
    sim.failNextCall('noAnswer')
    steam.stats.getPlayerCount({ timeoutMs: Infinity })
    if (how === 'on process.exit') process.exit(7)
    if (how === 'on an uncaught error') throw new Error('the game has a bug')
    steam.shutdown()
  }
  for (const [how, expected] of [
    ['on process.exit', 7],
    ['on an uncaught error', 1],
    ['after shutdown', 0],
  ]) {
    test(how, async () => {
      const { status, signal } = await start(main, { input: how }).ended
      assert.deepEqual([status, signal], [expected, null])
    })
  }
})

describe('at a seeded random moment of heavy use', () => {
  // The simulator aborts the process if anything calls it after its shutdown.
  const busy = `
    const steam = require('steamworks-napi').init({ appId: 480 })
    const { sockets } = steam.networking
    const { first } = sockets.on('message', () => sockets.send(first, 'again')).createPair()
    sockets.send(first, 'ping')
    const calls = [
      () => steam.cloud.write('save', Buffer.alloc(100_000)),
      () => steam.cloud.read('save'),
      () => steam.leaderboards.getEntries('Feet Traveled'),
      () => steam.achievements.unlock('ACH_WIN_ONE_GAME'),
      () => steam.workshop.search(),
      () => steam.inventory.getAllItems(),
    ]
    for (const call of calls) (function loop() { call().catch(() => {}).then(() => setImmediate(loop)) })()`
  const main = async ({ simulate, require }, { how, code, delay }) => {
    const sim = simulate()
    sim.setLatency(0)
    if (how !== 'a terminated worker') {
      new Function('require', code)(require)
      setTimeout(() => (how === 'process.exit' ? process.exit(7) : null.boom), delay)
      return
    }
    const started = `${code}; require('node:worker_threads').parentPort.postMessage(0)`
    const worker = new (require('node:worker_threads').Worker)(started, { eval: true })
    worker.on('message', () => setTimeout(() => worker.terminate(), delay))
    await require('node:events').once(worker, 'exit')
    process.exitCode = Object.keys(sim.getOpenHandles()).length
  }
  for (const [how, expected] of Object.entries({
    'process.exit': 7,
    'an uncaught error': 1,
    'a terminated worker': 0,
  })) {
    test(`${how} neither crashes nor hangs`, async () => {
      for (let seed = 0; seed < 8; seed++) {
        const { status, signal, stderr } = await start(main, {
          input: { how, code: busy, delay: seeded(seed).below(60) },
        }).ended
        assert.deepEqual([status, signal], [expected, null], `seed ${seed}: ${stderr}`)
        assert.doesNotMatch(stderr, /panicked|simulator:/)
      }
    })
  }
})

describe('when dispatch never returns', () => {
  const onStandIn = (t) => {
    const cwd = temporaryFolder(t)
    installCopy(cwd, standInLibrary)
    return { cwd }
  }

  test('a killed Steam gives one event, pending calls reject, and timers keep running', async (t) => {
    const main = async ({ init }) => {
      const steam = init({ appId: 480 })
      let events = 0
      steam.on('lost', () => events++)
      steam.cloud.writeSync('!stand-in', 'freeze')
      const pending = steam.stats.getPlayerCount({ timeoutMs: Infinity }).catch(({ code }) => code)
      steam.cloud.writeSync('!stand-in', 'kill')
      const code = await pending
      await new Promise((resolve) => setTimeout(resolve))
      try {
        return init({ appId: 480 })
      } catch (error) {
        return [code, events, error.code]
      }
    }
    assert.deepEqual(await inProcess(main, onStandIn(t)), ['SteamNotRunning', 1, 'SteamNotRunning'])
  })

  test('timeouts still fire, and the process still ends', async (t) => {
    const main = ({ init }) => {
      const steam = init({ appId: 480 })
      steam.cloud.writeSync('!stand-in', 'freeze')
      return steam.stats.getPlayerCount({ timeoutMs: 10 }).catch(({ code }) => code)
    }
    assert.equal(await inProcess(main, onStandIn(t)), 'Timeout')
  })
})

test('a listener that throws is an uncaught exception, and later events still arrive', async () => {
  const main = async ({ init, simulate }) => {
    const sim = simulate()
    const steam = init({ appId: 480 }).ref()
    const caught = new Promise((resolve) =>
      process.on('uncaughtException', ({ message }) => resolve(message)),
    )
    steam.on('disconnected', () => {
      throw new Error('from a listener')
    })
    sim.setOnline(false)
    sim.setOnline(true)
    await new Promise((resolve) => steam.on('connected', resolve))
    return [await caught, await steam.unref().stats.getPlayerCount()]
  }
  assert.deepEqual(await inProcess(main), ['from a listener', 1])
})

describe('saves reach Steam', () => {
  const load = ({ init, simulate }, { dir }) => {
    simulate({ dir })
    const steam = init({ appId: 480 })
    return [String(steam.cloud.readSync('save')), steam.stats.get('NumGames')]
  }

  for (const exits of [true, false]) {
    test(`from an exit handler, when the process ${exits ? 'calls exit' : 'runs out of work'}`, async (t) => {
      const input = { dir: temporaryFolder(t), exits }
      const save = ({ init, simulate }, options) => {
        simulate({ dir: options.dir })
        const steam = init({ appId: 480 })
        steam.stats.set('NumGames', 3)
        process.on('exit', () => steam.cloud.writeSync('save', 'last'))
        if (options.exits) process.exit()
      }
      await inProcess(save, { input })
      assert.deepEqual(await inProcess(load, { input }), ['last', 3])
    })
  }

  test('though the game exits without awaiting them', async (t) => {
    const input = { dir: temporaryFolder(t) }
    const save = ({ init, simulate }, { dir }) => {
      simulate({ dir }).setLatency(60_000)
      const steam = init({ appId: 480 })
      for (const text of ['first', 'second', 'third']) steam.cloud.write('save', text)
      steam.stats.set('NumGames', 4)
      process.exit()
    }
    await inProcess(save, { input })
    assert.deepEqual(await inProcess(load, { input }), ['third', 4])
  })
})

describe('worker threads', () => {
  test("share the main thread's session, and leave it whole when they are terminated", async () => {
    const main = async ({ init, simulate, require }) => {
      const { Worker } = require('node:worker_threads')
      const { once } = require('node:events')
      const sim = simulate({ user: 'alice' })
      const steam = init({ appId: 480 })
      const busy = `
        const steam = require('steamworks-napi').init({ appId: 480 })
        steam.on('trace', () => {})
        const work = () => steam.leaderboards.getEntries('Feet Traveled').then(work)
        steam.stats.increment('NumGames')
        steam.stats.store().then(() => (work(), require('node:worker_threads').parentPort.postMessage(0)))`
      sim.setScores('Feet Traveled', [{ user: 'bob', score: 1 }])
      for (let round = 0; round < 10; round++) {
        const worker = new Worker(busy, { eval: true })
        await once(worker, 'message')
        await worker.terminate()
      }
      await steam.leaderboards.getEntries('Feet Traveled')
      return [
        steam.stats.get('NumGames'),
        sim.getCallCounts().SteamAPI_InitFlat,
        sim.getOpenHandles(),
      ]
    }
    assert.deepEqual(await inProcess(main), [10, 1, {}])
  })

  test('lose no save when they end before it is written', async () => {
    const main = async ({ init, simulate, require }) => {
      const { Worker } = require('node:worker_threads')
      const sim = simulate()
      const steam = init({ appId: 480 })
      steam.cloud.writeSync('save', 'old')
      sim.failNextCall('noAnswer')
      const code = `
        const steam = require('steamworks-napi').init({ appId: 480 })
        steam.cloud.read('save')
        steam.cloud.write('save', 'new')
        steam.shutdown()`
      await require('node:events').once(new Worker(code, { eval: true }), 'exit')
      return String(steam.cloud.readSync('save'))
    }
    assert.equal(await inProcess(main), 'new')
  })

  test('shut Steam down if they were its only user', async () => {
    const main = async ({ init, simulate, require }) => {
      const { Worker } = require('node:worker_threads')
      const sim = simulate()
      const code = `require('steamworks-napi').init({ appId: 480 }).stats.set('NumGames', 5)`
      await require('node:events').once(new Worker(code, { eval: true }), 'exit')
      return [sim.getCallCounts().SteamAPI_Shutdown, init({ appId: 480 }).stats.get('NumGames')]
    }
    assert.deepEqual(await inProcess(main), [1, 5])
  })
})
