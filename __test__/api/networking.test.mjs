// Networking between processes on the simulator.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { collect, eventWhere, otherPlayer, texts } from '../support/network.mjs'
import { inProcess } from '../support/processes.mjs'

function echoOnSockets({ steam }) {
  const { sockets } = steam.networking
  sockets.listen()
  sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
  sockets.on('message', ({ connectionId, data, reliable }) => {
    sockets.send(connectionId, data, { mode: reliable ? 'reliable' : 'unreliable' })
    if (String(data) === 'quit') process.exit()
  })
}

function echoOnSessions({ steam }, api) {
  const manager = steam.networking[api]
  manager.setEventChannels([0, 5])
  manager.on('sessionRequested', ({ steamId }) => manager.accept(steamId))
  manager.on('message', ({ steamId, data, channel }) => {
    if (String(data) === 'hang up') manager.close(steamId)
    else manager.send(steamId, data, { channel })
  })
}

async function connectToEcho(t) {
  const game = play(t)
  const bob = await otherPlayer(t, game, 'bob', echoOnSockets)
  const { sockets } = game.steam.networking
  return { ...game, bob, sockets, id: await sockets.connect({ steamId: bob.steamId }) }
}

describe('sockets', () => {
  test('under 20% loss and 100 ms of jitter, 10,000 reliable messages arrive once and in order', async (t) => {
    const { sim, sockets, id } = await connectToEcho(t)
    sim.setNetwork({ lossPercent: 20, jitterMs: 100, latencyMs: 10 })
    const seen = record(sockets, 'message')
    for (let index = 0; index < 500; index++) sockets.send(id, `${index}`, { mode: 'unreliable' })
    for (let index = 0; index < 10_000; index++) sockets.send(id, `${index}`)
    await eventWhere(sockets, 'message', ({ data }) => String(data) === '9999')
    const numbers = (kind) => texts(seen.filter(({ reliable }) => reliable === kind)).map(Number)
    assert.deepEqual(numbers(true), [...Array(10_000).keys()])
    assert.ok(
      numbers(false).length > 0 && numbers(false).length < 450,
      `${numbers(false).length} of 500`,
    )
    assert.notDeepEqual(
      numbers(false),
      numbers(false).toSorted((a, b) => a - b),
    )
  })

  test('a peer is told when the other is killed', async (t) => {
    const { bob, sockets, id } = await connectToEcho(t)
    const [[{ connectionId, steamId, state }]] = await Promise.all([
      once(sockets, 'disconnected'),
      bob.kill(),
    ])
    assert.deepEqual([connectionId, steamId, state], [id, bob.steamId, 'failed'])
  })

  test('what a game sends just before it exits still arrives', async (t) => {
    const { sockets, id } = await connectToEcho(t)
    sockets.send(id, 'quit')
    assert.equal((await once(sockets, 'disconnected'))[0].state, 'closedByPeer')
    assert.deepEqual(texts(sockets.receive()), ['quit'])
  })

  test('a short partition loses nothing, and a long one ends the connection', async (t) => {
    const { steam, sim, sockets, id } = await connectToEcho(t)
    sim.setPartitioned('bob', true)
    sockets.send(id, 'held up', { mode: 'reliableNoNagle' })
    await roundTrip(steam)
    assert.equal(sockets.getStatus(id).link.pendingReliableBytes, 7)
    sim.setPartitioned('bob', false)
    assert.deepEqual(texts(await collect(1, () => sockets.receive())), ['held up'])
    sim.setPartitioned('bob', true)
    sim.advanceTime(10_001)
    // k_ESteamNetConnectionEnd_Remote_Timeout
    assert.equal((await once(sockets, 'disconnected'))[0].end.reason, 4001)
  })

  test('connections that end and are never read do not pile up', async (t) => {
    const { steam, sim } = play(t)
    const { sockets } = steam.networking
    const ended = record(sockets, 'disconnected')
    for (let round = 0; round < 100; round++) {
      const { first } = sockets.createPair()
      sockets.send(first, 'unread')
      sockets.close(first)
    }
    await eventWhere(sockets, 'disconnected', () => ended.length === 100)
    assert.deepEqual(sim.getOpenHandles(), { connections: 64 })
  })

  test('an open listener keeps Node alive until it is closed', async () => {
    const main = ({ init, simulate }) => {
      simulate()
      const { sockets } = init({ appId: 480 }).networking
      const listener = sockets.listen()
      return new Promise((resolve) =>
        setTimeout(() => resolve(sockets.closeListener(listener)), 300).unref(),
      )
    }
    assert.equal(await inProcess(main), true)
  })

  test('a bad argument is named', async (t) => {
    const { sockets } = play(t).steam.networking
    assert.throws(
      () => sockets.listen({ address: 'localhost:1' }),
      failure('InvalidArgument', /options\.address must be an IP address/),
    )
    assert.throws(
      () => sockets.listen({ address: '[::]:1', virtualPort: 1 }),
      failure('InvalidArgument', /not both/),
    )
    assert.throws(
      () => sockets.close(1, { reason: 3000 }),
      failure('InvalidArgument', /options\.reason/),
    )
    assert.throws(
      () => sockets.receive({ connectionId: 1, pollGroupId: 1 }),
      failure('InvalidArgument', /not both/),
    )
    await assert.rejects(sockets.connect({}), failure('InvalidArgument', /either steamId/))
    await assert.rejects(sockets.connect({ steamId: 1 }), failure('Refused'))
  })
})

for (const api of ['messages', 'p2p']) {
  describe(api, () => {
    const withEcho = async (t) => {
      const game = play(t)
      return {
        ...game,
        manager: game.steam.networking[api],
        bob: await otherPlayer(t, game, 'bob', echoOnSessions, api),
      }
    }

    test('1,000 messages at once come back in order, on their own channel', async (t) => {
      const { manager, bob } = await withEcho(t)
      assert.equal(manager.getSession(bob.steamId), null)
      const sent = Array.from({ length: 1000 }, (_, index) =>
        Buffer.from([0, index % 256, index >> 8]),
      )
      for (const data of sent) manager.send(bob.steamId, data, { mode: 'reliable', channel: 5 })
      manager.send(bob.steamId, 'other channel')
      assert.deepEqual(
        await collect(1000, () => manager.receive({ channel: 5 })),
        sent.map((data) => ({ steamId: bob.steamId, data })),
      )
      assert.deepEqual(texts(await collect(1, () => manager.receive())), ['other channel'])
      const session = manager.getSession(bob.steamId)
      assert.ok(session.connected ?? session.state === 'connected')

      assert.equal(manager.close(bob.steamId, { channel: 5 }), true)
      assert.notEqual(manager.getSession(bob.steamId), null)
      assert.equal(manager.close(bob.steamId, { channel: 0 }), true)
      assert.deepEqual([manager.getSession(bob.steamId), manager.close(bob.steamId)], [null, false])
    })

    for (const how of ['accept', 'send']) {
      test(`a stranger is heard only after ${how}`, async (t) => {
        const game = play(t)
        const manager = game.steam.networking[api]
        const requested = once(manager, 'sessionRequested')
        const greet = ({ steam }, input) => steam.networking[input.api].send(input.to, 'hello')
        const { steamId } = await otherPlayer(t, game, 'bob', greet, { api, to: game.sim.steamId })
        assert.deepEqual(await requested, [{ steamId }])
        game.sim.advanceTime(2001)
        await once(manager, 'sessionRequested')
        assert.deepEqual(manager.receive(), [])
        assert.throws(() => manager.accept(game.sim.addUser('carol')), failure('NotFound'))
        manager[how](steamId, 'hello yourself')
        assert.deepEqual(texts(await collect(1, () => manager.receive())), ['hello'])
      })
    }

    test('a killed peer is reported', async (t) => {
      const { manager, bob } = await withEcho(t)
      manager.send(bob.steamId, 'ping')
      await once(manager, 'message')
      const [[{ steamId }]] = await Promise.all([once(manager, 'sessionFailed'), bob.kill()])
      assert.equal(steamId, bob.steamId)
    })

    if (api === 'messages') {
      test("after the peer's close, sending fails until the session is restarted", async (t) => {
        const { manager, bob } = await withEcho(t)
        assert.equal(manager.send(bob.steamId, 'too early', { mode: 'unreliableNoDelay' }), false)
        manager.send(bob.steamId, 'hang up')
        while (manager.getSession(bob.steamId).state !== 'closedByPeer') await setImmediate()
        assert.throws(
          () => manager.send(bob.steamId, 'x'),
          failure('NoConnection', /restart: true/),
        )
        manager.send(bob.steamId, 'again', { restart: true })
        assert.deepEqual(texts(await collect(1, () => manager.receive())), ['again'])
        assert.throws(
          () => manager.send(bob.steamId, Buffer.alloc(524_289)),
          failure('InvalidArgument', /524288/),
        )
      })
    } else {
      test('packets have their limits, and a host can send to itself', async (t) => {
        const { steam, sim } = play(t)
        const { p2p } = steam.networking
        assert.throws(
          () => p2p.send(sim.steamId, Buffer.alloc(1201), { mode: 'unreliable' }),
          failure('InvalidArgument', /1200/),
        )
        assert.throws(
          () => p2p.send(sim.steamId, Buffer.alloc(2 ** 20 + 1)),
          failure('InvalidArgument', /1048576/),
        )
        assert.throws(() => p2p.send(1, 'x'), failure('Refused'))
        p2p.setRelayAllowed(false)
        p2p.send(sim.steamId, 'dropped', { mode: 'unreliableNoDelay' })
        p2p.send(sim.steamId, Buffer.alloc(2 ** 20, 7), { mode: 'reliableWithBuffering' })
        p2p.send(sim.steamId, '')
        assert.deepEqual(
          (await collect(2, () => p2p.receive())).map(({ data }) => data),
          [Buffer.alloc(2 ** 20, 7), Buffer.alloc(0)],
        )
        assert.equal(p2p.getSession(sim.steamId).relayed, false)
      })
    }
  })
}

describe('utils', () => {
  test('ping locations and data centres need the relays, and wait for them', async (t) => {
    const { steam, sim } = play(t)
    const { utils } = steam.networking
    assert.equal(utils.getRelayStatus().availability, 'neverTried')
    const near = await utils.getPingLocation()
    sim.setNetwork({ latencyMs: 50 })
    const far = await utils.getPingLocation({ maxAgeSeconds: 0 })
    assert.ok(utils.estimatePing(near, near) < utils.estimatePing(near, far))
    assert.equal(utils.estimatePing(near), utils.estimatePing(near, far))
    assert.throws(
      () => utils.estimatePing(near, 'rubbish'),
      failure('InvalidArgument', /from is not/),
    )
    const pings = (await utils.getDataCenters()).map(({ pingMs }) => pingMs)
    assert.ok(
      pings.length > 1 && pings.every((ping, index) => ping >= (pings[index - 1] ?? 100)),
      `${pings}`,
    )
  })

  test('offline, neither the relays nor a certificate can be had', async (t) => {
    const { steam, sim } = play(t)
    sim.setOnline(false)
    await assert.rejects(steam.networking.utils.initRelayAccess(), failure('NoConnection'))
    await assert.rejects(steam.networking.sockets.initAuthentication(), failure('NoConnection'))
    sim.setOnline(true)
    await steam.networking.sockets.initAuthentication()
    assert.equal(steam.networking.sockets.getAuthenticationStatus().availability, 'ready')
  })
})
