// The tests that run both on the simulator and on Valve's GameNetworkingSockets. Both ends are in one process.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { buffer } from 'node:stream/consumers'
import { finished } from 'node:stream/promises'
import { test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { record, roundTrip } from './game.mjs'
import { collect, eventWhere, freeAddress, texts } from './network.mjs'

// Valve's default of 256 KiB a second would make these tests slow. Far more than this overruns the
// system's UDP buffer on a busy machine, and GameNetworkingSockets can stall on that much loss.
const FAST = { minSendRate: 2 ** 21, maxSendRate: 2 ** 21 }

export function socketSuite(play, failure) {
  async function connected(t, config = {}) {
    const { steam } = play(t)
    const { sockets } = steam.networking
    const address = await freeAddress()
    const listener = sockets.listen({ address, config: { ...FAST, ...config } })
    sockets.once('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
    const [{ connectionId: server }, client] = await Promise.all([
      eventWhere(sockets, 'connected', ({ listenerId }) => listenerId === listener),
      sockets.connect({ address, config: { ...FAST, ...config } }),
    ])
    const from = (connectionId, count) => collect(count, () => sockets.receive({ connectionId }))
    return { steam, sockets, address, listener, server, client, from }
  }

  test('a connection by IP address carries exact bytes both ways, in every mode', async (t) => {
    const { steam, sockets, address, listener, server, client, from } = await connected(t)
    assert.equal(sockets.getListenerAddress(listener), address)
    const modes = ['reliable', 'reliableNoNagle', 'unreliable', 'unreliableNoNagle']
    for (const [index, mode] of modes.entries()) {
      const data = Buffer.from([0, 255, index])
      assert.equal(sockets.send(client, data, { mode }), index + 1)
      const expected = {
        connectionId: server,
        steamId: steam.user.getSteamId(),
        data,
        reliable: index < 2,
        lane: 0,
        messageNumber: index + 1,
      }
      assert.deepEqual(await from(server, 1), [expected])
    }
    const big = randomBytes(500_000)
    sockets.send(server, '')
    sockets.send(server, big)
    sockets.flush(server)
    assert.deepEqual(
      (await from(client, 2)).map(({ data }) => data),
      [Buffer.alloc(0), big],
    )
  })

  test("the client's flush waits until the peer has every reliable message", async (t) => {
    const { steam, sockets, server, client } = await connected(t)
    steam.networking.utils.setConfig({ fakeSendLagMs: 50 })
    sockets.send(client, randomBytes(200_000))
    sockets.sendBatch([{ connectionId: server, data: 'back' }])
    await steam.flush()
    const sizes = (connectionId) => sockets.receive({ connectionId }).map(({ data }) => data.length)
    assert.deepEqual([sizes(server), sizes(client)], [[200_000], [4]])
    steam.networking.utils.setConfig({ fakeSendLagMs: 0 })
  })

  test('a connection that lingers is closed for the game, and ends with its reason', async (t) => {
    const { steam, sockets, server, client } = await connected(t)
    steam.networking.utils.setConfig({ fakeSendLagMs: 50 })
    const ended = once(sockets, 'disconnected')
    sockets.send(server, 'unread')
    sockets.send(client, 'last')
    assert.equal(sockets.close(client, { reason: 1007, message: 'Bye' }), true)
    assert.equal(sockets.close(client), false)
    for (const use of [
      () => sockets.send(client, 'late'),
      () => sockets.flush(client),
      () => sockets.accept(client),
      () => sockets.getInfo(client),
      () => sockets.getStatus(client),
      () => sockets.getDetailedStatus(client),
      () => sockets.setUserData(client, 1),
      () => sockets.getUserData(client),
      () => sockets.setLanes(client, [{}, {}]),
      () => steam.networking.utils.getConfig('sendBufferBytes', client),
    ])
      assert.throws(use, failure('NoConnection'), String(use))
    assert.equal(
      sockets.sendBatch([{ connectionId: client, data: 'late' }])[0].error,
      'NoConnection',
    )
    await steam.flush()
    const [{ connectionId, end }] = await ended
    assert.deepEqual([connectionId, end.reason, end.message], [server, 1007, 'Bye'])
    assert.deepEqual(texts(sockets.receive()), ['last'])
    steam.networking.utils.setConfig({ fakeSendLagMs: 0 })
  })

  test('a host can connect to itself by Steam id', async (t) => {
    const { steam } = play(t)
    const { sockets } = steam.networking
    const { steamId } = sockets.getIdentity()
    assert.equal(steamId, steam.user.getSteamId())
    const listener = sockets.listen({ virtualPort: 7 })
    assert.equal(sockets.getListenerAddress(listener), null)
    assert.throws(() => sockets.listen({ virtualPort: 7 }), failure('Refused', /in use/))
    sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
    sockets.send(await sockets.connect({ steamId, virtualPort: 7 }), 'to myself')
    assert.deepEqual(texts(await collect(1, () => sockets.receive())), ['to myself'])
  })

  test('messages to oneself loop back', async (t) => {
    const { steam } = play(t)
    const { messages } = steam.networking
    const steamId = steam.user.getSteamId()
    messages.send(steamId, 'to myself', { channel: 3 })
    assert.deepEqual(await collect(1, () => messages.receive({ channel: 3 })), [
      { steamId, data: Buffer.from('to myself') },
    ])
  })

  test('3,000 messages at once arrive in order, and their bytes stay valid', async (t) => {
    const { sockets, server, client, from } = await connected(t)
    const sent = Array.from({ length: 3000 }, (_, index) => `message ${index}`)
    const outcomes = sockets.sendBatch(sent.map((data) => ({ connectionId: client, data })))
    assert.deepEqual(
      outcomes,
      sent.map((_, index) => ({ messageNumber: index + 1, error: null })),
    )
    assert.deepEqual(texts(await from(server, 3000)), sent)
  })

  test('the message event comes before the end of its connection', async (t) => {
    const { sockets, server, client } = await connected(t)
    const seen = record(sockets, 'message')
    for (const text of ['one', 'two']) sockets.send(client, text)
    assert.equal(sockets.close(client, { reason: 1234, message: 'さようなら' }), true)
    const [{ connectionId, state, end }] = await once(sockets, 'disconnected')
    assert.deepEqual(
      [connectionId, state, end],
      [server, 'closedByPeer', { reason: 1234, message: 'さようなら' }],
    )
    assert.deepEqual(texts(seen), ['one', 'two'])
  })

  test('a connection that has ended can be read to its end, and then frees itself', async (t) => {
    const { sockets, server, client } = await connected(t)
    sockets.send(client, 'last words')
    sockets.close(client)
    assert.equal((await once(sockets, 'disconnected'))[0].end.reason, 1000)
    assert.equal(sockets.getInfo(server).state, 'closedByPeer')
    assert.throws(() => sockets.send(server, 'x'), failure('NoConnection', /has ended/))
    assert.deepEqual(texts(sockets.receive()), ['last words'])
    for (const id of [server, client]) {
      for (const call of [
        sockets.getInfo,
        sockets.getStatus,
        sockets.getDetailedStatus,
        sockets.getUserData,
        sockets.flush,
        sockets.accept,
      ]) {
        assert.throws(() => call(id), failure('NoConnection', /is closed/))
      }
      assert.throws(() => sockets.send(id, 'x'), failure('NoConnection', /is closed/))
      assert.deepEqual([sockets.receive({ connectionId: id }), sockets.close(id)], [[], false])
    }
  })

  test('a refused connection says why', async (t) => {
    const { sockets } = play(t).steam.networking
    const address = await freeAddress()
    sockets.listen({ address })
    assert.throws(() => sockets.listen({ address }), failure('Refused', /in use/))
    sockets.on('connectionRequested', ({ connectionId }) =>
      sockets.close(connectionId, { reason: 2001, message: 'full' }),
    )
    await assert.rejects(sockets.connect({ address }), {
      code: 'NoConnection',
      details: { reason: 2001, message: 'full' },
    })
  })

  test('a connection that nobody accepts times out, and an aborted one is closed', async (t) => {
    const { sockets } = play(t).steam.networking
    const address = await freeAddress()
    sockets.listen({ address })
    const controller = new AbortController()
    sockets.once('connectionRequested', () => controller.abort())
    await Promise.all([
      once(sockets, 'disconnected'),
      assert.rejects(sockets.connect({ address, signal: controller.signal }), failure('Aborted')),
    ])
    await assert.rejects(
      sockets.connect({ address, config: { connectTimeoutMs: 50 } }),
      failure('Timeout', /reason 5003/),
    )
  })

  test('closing a listener drops its connections', async (t) => {
    const { sockets, listener, server, client } = await connected(t)
    assert.throws(() => sockets.accept(server), failure('InvalidState'))
    assert.deepEqual(
      [sockets.closeListener(listener), sockets.closeListener(listener)],
      [true, false],
    )
    assert.throws(() => sockets.getInfo(server), failure('NoConnection'))
    assert.throws(() => sockets.getListenerAddress(listener), failure('NotFound'))
    assert.equal(sockets.close(client), true)
  })

  test('an oversized message and a full send buffer each get their own error, and a game that never reads holds little', async (t) => {
    const { sockets, server, client, from } = await connected(t, {
      sendBufferBytes: 65_536,
      receiveBufferMessages: 10,
    })
    assert.throws(
      () => sockets.send(client, Buffer.alloc(512 * 1024 + 1)),
      failure('InvalidArgument', /data has 524289 bytes/),
    )
    let sent = 0
    await assert.rejects(
      async () => {
        for (; sent < 1000; sent++)
          await setImmediate(
            sockets.send(client, Buffer.alloc(1000, sent), { mode: 'reliableNoNagle' }),
          )
      },
      failure('LimitExceeded', /send buffer is full/),
    )
    assert.deepEqual(
      (await from(server, sent)).map(({ data }) => data[0]),
      Array.from({ length: sent }, (_, index) => index % 256),
    )
  })

  test('a pair starts connected, and a batch goes on past a failure', async (t) => {
    const { sockets } = play(t).steam.networking
    for (const networkLoopback of [false, true]) {
      const { first, second } = sockets.createPair({ networkLoopback })
      assert.equal(sockets.getInfo(second).state, 'connected')
      const outcomes = sockets.sendBatch([
        { connectionId: 12345, data: 'lost' },
        { connectionId: first, data: 'kept' },
      ])
      assert.deepEqual(outcomes, [
        { messageNumber: null, error: 'NoConnection' },
        { messageNumber: 1, error: null },
      ])
      assert.deepEqual(texts(await collect(1, () => sockets.receive({ connectionId: second }))), [
        'kept',
      ])
    }
  })

  test('a poll group reads its own connections, a few at a time if asked', async (t) => {
    const { sockets } = play(t).steam.networking
    const [pairs, pollGroupId] = [
      [1, 2, 3].map(() => sockets.createPair()),
      sockets.createPollGroup(),
    ]
    for (const { second } of pairs) sockets.setPollGroup(second, pollGroupId)
    sockets.setPollGroup(pairs[2].second, null)
    pairs.forEach(({ first }, index) => sockets.send(first, `${index}`))
    const batches = [1, 2, 3].map(() => texts(sockets.receive({ pollGroupId, max: 1 })))
    assert.deepEqual([batches, texts(sockets.receive())], [[['0'], ['1'], []], ['2']])
    assert.equal(sockets.destroyPollGroup(pollGroupId), true)
    assert.throws(() => sockets.receive({ pollGroupId }), failure('NotFound'))
    assert.throws(() => sockets.setPollGroup(pairs[0].first, pollGroupId), failure('NotFound'))
  })

  test('each lane counts its own messages', async (t) => {
    const { sockets, server, client, from } = await connected(t)
    assert.throws(
      () => sockets.send(client, 'x', { lane: 1 }),
      failure('InvalidArgument', /setLanes/),
    )
    sockets.setLanes(client, [{ priority: 1 }, { weight: 20 }])
    assert.deepEqual(
      [0, 1, 1].map((lane) => sockets.send(client, 'x', { lane })),
      [1, 1, 2],
    )
    const received = (await from(server, 3)).map(
      ({ lane, messageNumber }) => `${lane}:${messageNumber}`,
    )
    assert.deepEqual(received.toSorted(), ['0:1', '1:1', '1:2'])
    assert.equal(sockets.getStatus(client, { lanes: 2 }).lanes.length, 2)
    assert.throws(
      () => sockets.getStatus(client, { lanes: 3 }),
      failure('InvalidArgument', /options\.lanes/),
    )
    assert.throws(() => sockets.setLanes(client, [{}]), failure('InvalidArgument', /no fewer/))
  })

  test('info, status, name and user data', async (t) => {
    const { steam, sockets, address, listener, server, client } = await connected(t, {
      nagleMicroseconds: 20_000,
    })
    assert.equal(sockets.getUserData(client), -1)
    sockets.setName(client, '対戦')
    sockets.setUserData(client, -7)
    const { description, authenticated: _, ...info } = sockets.getInfo(client)
    const steamId = steam.user.getSteamId()
    const expected = {
      state: 'connected',
      steamId,
      address,
      listenerId: null,
      name: '対戦',
      userData: -7,
      encrypted: true,
      relayed: false,
      relay: null,
      end: null,
    }
    assert.deepEqual(
      [info, sockets.getUserData(client), sockets.getInfo(server).listenerId],
      [expected, -7, listener],
    )
    assert.match(description, /対戦/)
    assert.match(sockets.getDetailedStatus(client), /connected/)
    const { state, link } = sockets.getStatus(client)
    assert.deepEqual([state, link.sendRate, link.pendingReliableBytes], ['connected', 2 ** 21, 0])
    assert.ok(link.pingMs >= 0)
  })

  test('settings are inherited, and have the documented defaults', async (t) => {
    const { sockets, utils } = play(t).steam.networking
    const defaults = {
      connectTimeoutMs: 10_000,
      silenceTimeoutMs: 10_000,
      sendBufferBytes: 524_288,
      receiveBufferBytes: 1_048_576,
      receiveBufferMessages: 1000,
      minSendRate: 262_144,
      maxSendRate: 262_144,
      nagleMicroseconds: 5000,
    }
    for (const [name, value] of Object.entries(defaults))
      assert.equal(utils.getConfig(name), value, name)
    const { first, second } = sockets.createPair({ networkLoopback: true })
    utils.setConfig({ sendBufferBytes: 10_000 })
    sockets.setConfig(first, { sendBufferBytes: 20_000 })
    assert.deepEqual(
      [first, second].map((id) => utils.getConfig('sendBufferBytes', id)),
      [20_000, 10_000],
    )
    utils.setConfig({ sendBufferBytes: defaults.sendBufferBytes })
    assert.throws(() => utils.getConfig('sendBufferBytes', 12345), failure('NoConnection'))
    assert.throws(
      () => sockets.setConfig(first, { fakeSendLagMs: 1 }),
      failure('InvalidArgument', /only for networking\.utils/),
    )
  })

  test('fake loss takes unreliable messages, and no reliable one', async (t) => {
    const { steam, sockets, server, client } = await connected(t)
    const { utils } = steam.networking
    utils.setConfig({ fakeSendLossPercent: 25.5, fakeReceiveLagMs: 2 })
    assert.equal(utils.getConfig('fakeSendLossPercent'), 25.5)
    const seen = record(sockets, 'message')
    const last = eventWhere(sockets, 'message', ({ data, reliable }) => reliable && data[0] === 99)
    for (let index = 0; index < 100; index++) {
      sockets.send(client, Buffer.alloc(1000, index), { mode: 'unreliableNoNagle' })
      sockets.send(client, Buffer.alloc(10, index))
    }
    assert.equal((await last).connectionId, server)
    utils.setConfig({ fakeSendLossPercent: 0, fakeReceiveLagMs: 0 })
    assert.deepEqual(
      seen.filter(({ reliable }) => reliable).map(({ data }) => data[0]),
      [...Array(100).keys()],
    )
    assert.ok(seen.length > 100 && seen.length < 200, `${seen.length}`)
  })

  test('the log tells of connections', async (t) => {
    const { sockets, utils } = play(t).steam.networking
    const logged = once(utils, 'log')
    utils.setLogLevel('verbose')
    const address = await freeAddress()
    sockets.listen({ address })
    sockets.connect({ address })
    const [{ level, message }] = await logged
    utils.setLogLevel('none')
    assert.ok(level !== 'unknown' && message.length > 0)
  })

  test('a stream echoes far more than the buffers hold, with back-pressure', async (t) => {
    const { sockets, server, client } = await connected(t, { sendBufferBytes: 65_536 })
    const stolen = record(sockets, 'message')
    const [echo, stream] = [sockets.createStream(server), sockets.createStream(client)]
    assert.throws(() => sockets.createStream(client), failure('InvalidState'))
    const data = randomBytes(1_500_000)
    assert.equal(stream.write(data), false)
    const [received] = await Promise.all([buffer(stream.end()), finished(echo.pipe(echo))])
    assert.ok(received.equals(data))
    assert.deepEqual(stolen, [])
  })

  test('a stream that is not read holds the writer back, and a peer that is no stream is an error', async (t) => {
    const { steam, sockets, server, client } = await connected(t)
    const [reader, writer] = [sockets.createStream(server), sockets.createStream(client)]
    writer.end(Buffer.alloc(1_500_000))
    while (reader.readableLength < 500_000) await setImmediate()
    await roundTrip(steam)
    assert.ok(
      reader.readableLength < 700_000 && writer.writableLength > 0,
      `${reader.readableLength}`,
    )
    assert.equal((await buffer(reader)).length, 1_500_000)
    await finished(writer.resume())

    const { first, second } = sockets.createPair()
    sockets.send(first, 'plain text')
    await assert.rejects(
      buffer(sockets.createStream(second)),
      failure('BadResponse', /createStream/),
    )
  })

  test('a stream that is destroyed is an error at the other end, not an end', async (t) => {
    const { sockets, server, client } = await connected(t)
    const reading = buffer(sockets.createStream(server))
    sockets.createStream(client).destroy()
    await assert.rejects(reading, failure('NoConnection', /stream was destroyed/))
  })
}
