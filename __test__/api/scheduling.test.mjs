// Nothing in the game, and no other thread, can make calls hang or events pile up.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { play, record, roundTrip } from '../support/game.mjs'
import { inProcess, startProgram } from '../support/processes.mjs'

// The first of these takes half a minute, which it spends waiting.
describe('in a process of its own', { concurrency: true }, () => {
  test("the default time limit counts Steam's time, and timeoutMs counts all the time", async () => {
    const main = async ({ init, simulate }) => {
      const sim = simulate()
      const { leaderboards } = init({ appId: 480 })
      const read = (options) =>
        leaderboards.getEntries('Feet Traveled', options).then(
          () => 'read',
          ({ code }) => code,
        )
      await read()
      sim.failNextCall('noAnswer', { only: 'GetNumberOfCurrentPlayers' })
      const unanswered = init()
        .stats.getPlayerCount()
        .catch(({ code }) => code)
      // Steam serves these one at a time, so the last ones wait for more than 30 seconds.
      sim.setLatency(400)
      const reads = Array.from({ length: 80 }, () => read())
      return [
        await read({ timeoutMs: 1000 }),
        await unanswered,
        ...new Set(await Promise.all(reads)),
      ]
    }
    assert.deepEqual(await inProcess(main), ['Timeout', 'Timeout', 'read'])
  })

  for (const kind of ['node:test', 'Sinon']) {
    test(`calls, time limits, events and the end of the process work under the fake timers of ${kind}`, async () => {
      const main = async ({ require }, faker) => {
        if (faker === 'Sinon')
          require('@sinonjs/fake-timers').install({ ignoreMissingTimers: true })
        else require('node:test').mock.timers.enable()
        const sim = require('steamworks-napi/simulator').simulate()
        const steam = require('steamworks-napi').init({ appId: 480 })
        const next = (manager, event) => new Promise((resolve) => manager.once(event, resolve))
        await steam.cloud.write('save', Buffer.alloc(2 ** 22))
        const { length } = await steam.cloud.read('save')
        await Promise.all([
          next(steam.achievements, 'unlocked'),
          steam.achievements.unlock('ACH_WIN_ONE_GAME'),
        ])
        sim.failNextCall('noAnswer')
        const code = await steam.stats.getPlayerCount({ timeoutMs: 5 }).catch((error) => error.code)
        const { sockets } = steam.networking
        const { first, second } = sockets.createPair()
        sockets.close(first)
        sockets.close(second)
        require('node:fs').writeSync(1, JSON.stringify([length, code]))
      }
      assert.deepEqual(await inProcess(main, { input: kind }), [2 ** 22, 'Timeout'])
    })
  }

  for (const listens of [false, true]) {
    test(`a busy worker that ${listens ? 'listens too' : 'has a result waiting'} does not stop the main thread's packets`, async () => {
      const main = async ({ init, simulate, require }, isListening) => {
        simulate()
        const steam = init({ appId: 480 })
        const busy = `
          const steam = require('steamworks-napi').init({ appId: 480 })
          if (${isListening}) steam.networking.sockets.on('message', () => {})
          steam.stats.getPlayerCount()
          require('node:worker_threads').parentPort.postMessage(0)
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)`
        const worker = new (require('node:worker_threads').Worker)(busy, { eval: true })
        const events = require('node:events')
        await events.once(worker, 'message')
        await steam.stats.getPlayerCount()
        const { sockets } = steam.networking
        const { first } = sockets.createPair()
        let received = ''
        sockets.on('message', ({ data }) => (received += data))
        for (const letter of 'abc') {
          sockets.send(first, letter)
          await events.once(sockets, 'message')
        }
        await worker.terminate()
        steam.shutdown()
        return received
      }
      assert.equal(await inProcess(main, { input: listens, timeout: 60_000 }), 'abc')
    })
  }

  test(
    'Steam is not lost while the process is out of file descriptors',
    { skip: process.platform !== 'linux' },
    async () => {
      const main = async () => {
        const { init, isSteamRunning } = require('steamworks-napi')
        const sim = require('steamworks-napi/simulator').simulate()
        const steam = init({ appId: 480 }).on('lost', () => console.log('lost'))
        const { cloud } = steam
        console.log(isSteamRunning())
        try {
          for (;;) require('node:fs').openSync('/dev/null')
        } catch {
          console.log(isSteamRunning())
        }
        // The clock looks twice a second, so this outlasts the time that a silent Steam is given.
        const countLooks = () => sim.getCallCounts().SteamAPI_IsSteamRunning
        for (const until = countLooks() + 6; countLooks() < until;) {
          await steam.stats.getPlayerCount()
          await new Promise((resolve) => setTimeout(resolve, 2000))
        }
        await cloud.write('save', 'saved')
        console.log(String(cloud.readSync('save')))
      }
      const script = 'ulimit -n 200 && exec "$0" -e "$1"'
      const { status, stdout, stderr } = await startProgram('sh', [
        '-c',
        script,
        process.execPath,
        `(${main})()`,
      ]).ended
      assert.deepEqual([status, stdout], [0, 'true\nfalse\nsaved\n'], stderr)
    },
  )
})

describe('while JavaScript is blocked', () => {
  // An event counts as its text and its bytes, and 256 bytes more.
  const countFitting = (bound, bytes) => Math.ceil(bound / (bytes + 256))

  test('events that nobody hears are not kept', async (t) => {
    const { steam, sim } = play(t)
    const lobbyId = await steam.lobbies.create({ maxMembers: 2 })
    const count = (name) => sim.getCallCounts()[name] ?? 0
    const blockUntil = (name, times) => {
      while (count(name) < times) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5)
    }
    for (let sent = 0; sent < 100; sent++) sim.sendLobbyMessage('alice', lobbyId, 'x'.repeat(4096))
    blockUntil('ISteamMatchmaking::GetLobbyChatEntry', 100)
    blockUntil('SteamAPI_ManualDispatch_RunFrame', count('SteamAPI_ManualDispatch_RunFrame') + 1)

    const messages = record(steam.lobbies, 'message')
    await roundTrip(steam)
    // 256 KiB are kept for a listener that is just about to be added.
    assert.equal(messages.length, countFitting(256 * 1024, 4096))
  })

  test('events that are heard are kept up to a bound, and a warning tells of the rest', async (t) => {
    const { steam } = play(t)
    const name = 'ISteamUtils::GetServerRealTime'
    const kept = countFitting(32 * 2 ** 20, name.length)
    const trace = record(steam, 'trace')
    for (let call = 0; call < kept + 7; call++) steam.utils.getServerTime()
    const [{ code, message }] = await once(process, 'warning')
    assert.deepEqual([trace.length, code], [kept, 'EventsDropped'])
    assert.match(message, /^7 'trace' events/)

    steam.utils.getServerTime()
    assert.deepEqual(await once(steam, 'trace'), [{ kind: 'call', name }])
  })
})
