import assert from 'node:assert/strict'
import { getEventListeners, once } from 'node:events'
import { describe, test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { init, isSteamRunning, restartAppIfNecessary } from 'steamworks-napi'
import { failure, play, record, roundTrip } from '../support/game.mjs'

test('the user', (t) => {
  const { steam, sim } = play(t, { user: 'アリス 🎮' })
  sim.addUser('アリス 🎮', { level: 12 })
  assert.equal(steam.user.getSteamId(), sim.steamId)
  assert.match(sim.steamId, /^7656119\d{10}$/)
  assert.deepEqual(
    [steam.friends.getPersonaName(), steam.user.getLevel(), steam.user.isLoggedOn()],
    ['アリス 🎮', 12, true],
  )
  sim.setOnline(false)
  assert.equal(steam.user.isLoggedOn(), false)
})

describe('lifetime', () => {
  test('init again gives the same client, but not for another app', (t) => {
    const { steam } = play(t)
    assert.equal(init({ appId: 480 }), steam)
    assert.equal(init(), steam)
    assert.equal(restartAppIfNecessary(480), false)
    assert.throws(
      () => init({ appId: 570 }),
      failure('InvalidArgument', /options\.appId must be 480/),
    )
  })

  test('shutdown stores stats, rejects what is pending, and can be repeated', async (t) => {
    const game = play(t)
    const { steam, sim } = game
    steam.stats.set('NumGames', 2)
    const pending = steam.stats.getPlayerCount()
    steam.shutdown()
    assert.equal(sim.getCallCounts()['ISteamUserStats::StoreStats'], 1)
    await assert.rejects(pending, failure('ShutDown'))

    const next = game.restart()
    steam.shutdown()
    assert.throws(() => steam.stats.get('NumGames'), failure('ShutDown'))
    await assert.rejects(steam.stats.store(), failure('ShutDown'))
    assert.equal(next.stats.get('NumGames'), 2)
  })

  test('a listener may shut down, and then nothing more arrives', async (t) => {
    const { steam, sim } = play(t)
    const connected = record(steam, 'connected')
    steam.on('disconnected', () => steam.shutdown())
    sim.setOnline(false)
    sim.setOnline(true)
    await assert.rejects(roundTrip(steam), failure('ShutDown'))
    assert.deepEqual(connected, [])
  })

  test("an argument's getter may shut down", async (t) => {
    const { steam } = play(t)
    const options = {
      get details() {
        return steam.shutdown()
      },
    }
    await assert.rejects(
      steam.leaderboards.uploadScore('Feet Traveled', 1, options),
      failure('ShutDown'),
    )
  })

  test('many rounds with calls in flight settle every Promise', async (t) => {
    const rounds = Number(process.env.RESTART_ROUNDS ?? 1000)
    const game = play(t)
    game.sim.setLatency(0)
    const calls = []
    for (let round = 0; round < rounds; round++) {
      const steam = game.restart()
      calls.push(
        steam.achievements.unlock('ACH_WIN_ONE_GAME'),
        steam.cloud.write('save', `${round}`),
        steam.cloud.read('save'),
      )
      if (round % 2) await calls.at(-1)
    }
    const steam = game.restart()
    const outcomes = await Promise.allSettled(calls)
    assert.deepEqual(
      new Set(outcomes.map(({ reason }) => reason?.code)),
      new Set([undefined, 'ShutDown']),
    )
    assert.equal(String(steam.cloud.readSync('save')), String(rounds - 1))
  })

  test('Steam is killed during a call, and is started again', async (t) => {
    const game = play(t)
    const { steam, sim } = game
    const lost = record(steam, 'lost')
    sim.failNextCall('noAnswer')
    const pending = steam.leaderboards.getEntries('Feet Traveled')
    sim.killSteam()
    await assert.rejects(pending, failure('SteamNotRunning'))
    assert.equal(isSteamRunning(), false)
    await assert.rejects(steam.stats.store(), failure('SteamNotRunning'))
    assert.throws(() => init({ appId: 480 }), failure('SteamNotRunning'))
    sim.startSteam()
    assert.equal(await roundTrip(game.restart()), 1)
    assert.equal(lost.length, 1)
  })
})

describe('waiting', () => {
  test('a call times out, and the next one works', async (t) => {
    const { steam, sim } = play(t)
    sim.failNextCall('noAnswer')
    await assert.rejects(
      steam.stats.getPlayerCount({ timeoutMs: 5 }),
      failure('Timeout', /stats\.getPlayerCount.*5 ms/),
    )
    assert.equal(await steam.stats.getPlayerCount(), 1)
  })

  test('an answer that came while JavaScript was blocked is no timeout', async (t) => {
    const { steam, sim } = play(t)
    await setImmediate()
    const pending = steam.stats.getPlayerCount({ timeoutMs: 1 })
    const started = Date.now()
    while (
      !sim.getCallCounts().SteamAPI_ManualDispatch_FreeLastCallback ||
      Date.now() < started + 3
    );
    assert.equal(await pending, 1)
  })

  test('a signal aborts a call, with its reason as the cause', async (t) => {
    const { steam, sim } = play(t)
    const controller = new AbortController()
    await steam.stats.getPlayerCount({ signal: controller.signal })
    assert.deepEqual(getEventListeners(controller.signal, 'abort'), [])
    sim.failNextCall('noAnswer')
    const pending = steam.stats.getPlayerCount({ signal: controller.signal })
    controller.abort('left the menu')
    await assert.rejects(pending, {
      name: 'SteamError',
      code: 'Aborted',
      cause: 'left the menu',
      eresult: null,
    })
  })

  test('a signal that has fired already keeps the call from Steam', async (t) => {
    const { steam } = play(t)
    await assert.rejects(
      steam.achievements.unlock('ACH_WIN_ONE_GAME', { signal: AbortSignal.abort() }),
      failure('Aborted'),
    )
    assert.equal(steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'), false)
  })

  test("Steam's failure keeps its name and number", async (t) => {
    const { steam, sim } = play(t)
    sim.failNextCall('Busy')
    // k_EResultBusy in steamclientpublic.h.
    await assert.rejects(steam.stats.getGlobal('NumGames'), { code: 'Busy', eresult: 10 })
  })

  test('a thousand calls at once each get their own answer', async (t) => {
    const { steam, sim } = play(t)
    const players = Array.from({ length: 1000 }, (_, index) => sim.addUser(`player ${index}`))
    players.forEach((player, index) => sim.setStats(player, { NumGames: index }))
    const answers = await Promise.all(
      players.map((player) => steam.stats.getForUser(player, ['NumGames'])),
    )
    assert.deepEqual(
      answers,
      players.map((_, index) => ({ NumGames: index })),
    )
  })

  test('a listener added right after an await gets the events that follow the result', async (t) => {
    const { steam, sim } = play(t)
    const pending = roundTrip(steam)
    sim.quitSteam()
    // Blocks until the pump has taken both, so that they cross in one batch.
    while ((sim.getCallCounts().SteamAPI_ManualDispatch_FreeLastCallback ?? 0) < 2);
    await pending
    await once(steam, 'quitting')
  })
})

test('the trace shows calls and callbacks while it has a listener', async (t) => {
  const { steam } = play(t)
  const trace = record(steam, 'trace')
  await steam.stats.getPlayerCount()
  steam.removeAllListeners()
  steam.user.getLevel()
  steam.on('trace', (entry) => trace.push(entry)).user.getSteamId()
  await once(steam, 'trace')
  assert.deepEqual(trace, [
    { kind: 'call', name: 'ISteamUserStats::GetNumberOfCurrentPlayers' },
    { kind: 'callback', name: 'NumberOfCurrentPlayers_t' },
    { kind: 'call', name: 'ISteamUser::GetSteamID' },
  ])
})

describe('a bad argument is InvalidArgument, and is named', () => {
  const detached = new Uint8Array(4)
  structuredClone(detached.buffer, { transfer: [detached.buffer] })
  const upload = (steam, ...args) => steam.leaderboards.uploadScore('Feet Traveled', ...args)

  test('by a sync method, which throws', (t) => {
    const { steam } = play(t)
    for (const [call, message] of [
      [() => init({ appId: '480' }), /options\.appId must be a positive integer/],
      [() => init(480), /options must be an object/],
      [() => restartAppIfNecessary(), /appId must be/],
      [() => steam.stats.get(), /^stats\.get: name must be a string, but is missing/],
      [() => steam.stats.get(Symbol('NumGames')), /name must be a string, but is a symbol/],
      [() => steam.stats.get(''), /name must not be empty/],
      [() => steam.stats.get('NumGames\0'), /name must not contain a NUL/],
      [() => steam.stats.get('\ud83d'), /name holds half of a surrogate pair/],
      [
        () => steam.stats.get('日'.repeat(43)),
        /name must be 1 to 127 bytes long as UTF-8, but is 129/,
      ],
      [
        () => steam.stats.set('NumGames', '1'),
        /value must be a finite number, but is the string "1"/,
      ],
      [() => steam.cloud.setEnabledForApp(1), /enabled must be true or false/],
      [
        () => steam.cloud.writeSync('save', new Float32Array(1)),
        /data must be a string or a Uint8Array/,
      ],
      [() => steam.cloud.writeSync('save', detached), /data .* not detached/],
      [() => steam.cloud.on('change', () => {}), /event must be .*'changed'/],
      [() => steam.cloud.on('changed'), /listener must be a function/],
    ]) {
      assert.throws(call, failure('InvalidArgument', message))
    }
  })

  test('by an async method, which rejects', async (t) => {
    const { steam } = play(t)
    for (const [promise, message] of [
      [upload(steam, 1.5), /score must be an integer from -2147483648 to 2147483647, but is 1\.5/],
      [upload(steam, 5n), /score .* but is 5n/],
      [upload(steam, 1, 'force'), /options must be an object/],
      [upload(steam, 1, { method: 'best' }), /options\.method must be one of 'keepBest', 'force'/],
      [upload(steam, 1, { details: [1, NaN] }), /options\.details\[1\] must be an integer/],
      [upload(steam, 1, { timeoutMs: -1 }), /options\.timeoutMs/],
      [upload(steam, 1, { signal: {} }), /options\.signal/],
      [steam.cloud.downloadShared('1', { onProgress: 1 }), /options\.onProgress/],
      [steam.leaderboards.findOrCreate('x', { sort: 'unknown' }), /options\.sort/],
      [steam.achievements.listForUser(2 ** 53), /steamId must be a 64-bit id/],
      [steam.achievements.listForUser('18446744073709551616'), /steamId/],
      [steam.achievements.listForUser(-1n), /steamId/],
      [steam.achievements.listForUser('+1'), /steamId/],
    ].map(([call, pattern]) => [
      call.then(
        () => {},
        (error) => error,
      ),
      pattern,
    ])) {
      failure('InvalidArgument', message)(await promise)
    }
  })
})
