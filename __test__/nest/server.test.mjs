import assert from 'node:assert/strict'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { temporaryFolder } from '../support/game.mjs'
import { SECRET, dial, line, request, serveGame } from '../support/nest.mjs'
import { until } from '../support/until.mjs'

const WINNER = { id: 'ACH_WIN_ONE_GAME' }
const outline = ({ id, result, error }) => [id, error?.code ?? result]

test("the proposal's two methods give what it says, and error 1000 without a user", async (t) => {
  const { steam, sim, ask, call } = await serveGame(t)
  assert.deepEqual(await ask(request('a', 'Achievements.Unlock', WINNER)), {
    jsonrpc: '2.0',
    id: 'a',
    result: 'ok',
  })
  assert.equal(steam.achievements.isUnlocked(WINNER.id), true)
  const user = {
    username: sim.steamId,
    displayName: 'alice',
    platform: 'steam',
    steam: { id: sim.steamId },
  }
  assert.deepEqual(await call('Session.GetUserDetails'), { user })
  sim.killSteam()
  await once(steam, 'lost')
  assert.equal((await call('Session.GetUserDetails')).code, 1000)
})

test("the specification's examples of errors, batches and notifications", async (t) => {
  const { steam, socket, ask, send, next } = await serveGame(t)
  const set = (value) => request(undefined, 'Stats.Set', ['NumGames', value])
  assert.deepEqual(outline(await ask(request('1', 'foobar'))), ['1', -32601])
  assert.deepEqual(outline(await ask({ jsonrpc: '2.0', method: 1, params: 'bar' })), [null, -32600])
  assert.deepEqual(outline(await ask({ id: 2, method: 'Stats.Store' })), [2, -32600])
  assert.deepEqual(outline(await ask(request({}, 'Stats.Store'))), [null, -32600])
  assert.deepEqual(outline(await ask(request(null, 'Stats.Store'))), [null, 'ok'])
  assert.deepEqual(outline(await ask(request(3, 'Stats.Get', { id: 5 }))), [3, -32602])
  assert.deepEqual(outline(await ask(request(4, 'Stats.Get', ['NumGames', 1]))), [4, -32602])
  assert.deepEqual(outline(await ask([])), [null, -32600])
  assert.deepEqual((await ask([1, []])).map(outline), [
    [null, -32600],
    [null, -32600],
  ])

  // None of these is answered, not even the ones that fail.
  for (const message of [set(1), request(undefined, 'foobar'), set('x'), [set(2), set(3)]])
    send(message)
  const batch = [
    request(5, 'Stats.Get', ['NumGames']),
    set(7),
    { foo: 'boo' },
    request(6, 'foo.get'),
  ]
  assert.deepEqual((await ask(batch)).map(outline), [
    [5, { value: 3 }],
    [null, -32600],
    [6, -32601],
  ])
  assert.equal(steam.stats.get('NumGames'), 7)

  socket.write('{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]\n')
  assert.deepEqual([outline(await next()), await next()], [[null, -32700], null])
})

test('lines may be split, joined, end in CRLF, start with a byte-order mark, or end with the stream', async (t) => {
  const { socket, next } = await serveGame(t)
  for (const byte of Buffer.from(`\uFEFF${line(request('é€😀', 'Overlay.IsActive'))}`)) {
    socket.write(Buffer.of(byte))
    await setImmediate()
  }
  assert.equal((await next()).id, 'é€😀')
  const ids = Array.from({ length: 600 }, (_, id) => id)
  socket.write(ids.map((id) => `${JSON.stringify(request(id, 'Overlay.IsActive'))}\r\n`).join(''))
  for (const id of ids) assert.deepEqual(outline(await next()), [id, { active: false }])
  socket.end(JSON.stringify(request('last', 'Achievements.Unlock', WINNER)))
  assert.deepEqual([outline(await next()), await next()], [['last', 'ok'], null])
})

test('a client without the secret is dropped, and nothing that it sent is done', async (t) => {
  const { steam, address } = await serveGame(t)
  const rest =
    line(request(2, 'Meta.Authenticate', { secret: SECRET })) +
    line(request(3, 'Stats.Set', ['NumGames', 1]))
  const openings = [
    [line(request(1, 'rpc.discover')), 1001],
    [line(request(1, 'Meta.Authenticate', { secret: 'wrong' })), 1001],
    [line(request(1, 'Meta.Authenticate', {})), -32602],
    [line(request(1, 'Meta.Authenticate', { secret: 'x'.repeat(5000) })), -32600],
  ]
  for (const [opening, code] of openings) {
    const { socket, next } = await dial(t, address)
    socket.write(opening + rest)
    assert.deepEqual([(await next()).error.code, await next()], [code, null])
  }
  assert.equal(steam.stats.get('NumGames'), 0)
})

test("without a secret, a web page's POST and the guarded methods are still refused", async (t) => {
  const { steam, address, call } = await serveGame(t, null)
  const body = `\n${line(request(1, 'Achievements.Unlock', WINNER))}`
  await assert.rejects(fetch(`http://${address}/`, { method: 'POST', body }))
  assert.deepEqual(await call('Achievements.IsUnlocked', WINNER), { unlocked: false })
  assert.equal((await call('Steam.auth.getWebApiTicket')).data.code, 'AccessDenied')
  assert.equal(await call('Steam.user.getSteamId'), steam.user.getSteamId())
})

test('the Steam API takes and gives bytes, times and ids, and reports failures with their codes', async (t) => {
  const { steam, sim, call } = await serveGame(t)
  assert.equal(await call('Steam.cloud.write', { name: 'a', data: 'AP+A' }), 'ok')
  assert.deepEqual(steam.cloud.readSync('a'), Buffer.of(0, 255, 128))
  assert.equal(await call('Steam.cloud.read', ['a']), 'AP+A')
  assert.equal(
    (await call('Steam.cloud.getInfo', ['a'])).modifiedAt,
    steam.cloud.getInfo('a').modifiedAt.toISOString(),
  )
  assert.equal(await call('Steam.friends.getName', { steamId: sim.steamId }), 'alice')
  assert.equal(await call('Steam.leaderboards.find', ['Nope']), null)
  assert.deepEqual(await call('Steam.inventory.getAllItems'), [])
  const options = { details: [3], attachment: 'AP+A' }
  assert.equal(
    (await call('Steam.leaderboards.uploadScore', ['Feet Traveled', 5, options])).rank,
    1,
  )

  for (const data of ['plain text!!', 'AP+', 'AP=A', 5])
    assert.equal((await call('Saves.Write', ['a', data])).code, -32602)
  assert.equal((await call('Steam.friends.getName', [Number(sim.steamId)])).code, -32602)
  assert.equal((await call('Steam.cloud.read', ['b'])).code, 1003)
  sim.failNextCall('noAnswer')
  const { code, data } = await call('Steam.stats.getPlayerCount', { timeoutMs: 10 })
  assert.deepEqual([code, data.code], [1005, 'Timeout'])
  for (const name of [
    'shutdown',
    'ref',
    'unref',
    '__proto__',
    'cloud.constructor',
    'cloud.openUpload',
    '',
  ]) {
    for (const method of [name, `Steam.${name}`]) assert.equal((await call(method)).code, -32601)
  }
})

test('a time goes in as RFC 3339, with its zone', async (t) => {
  const { call } = await serveGame(t)
  const content = temporaryFolder(t)
  writeFileSync(join(content, 'map.txt'), 'a map')
  await call('Steam.workshop.publish', { item: { title: 'Map', content, visibility: 'public' } })
  const count = (from) => call('Steam.workshop.count', { options: { created: { from } } })
  assert.deepEqual(
    [await count('2001-01-01T00:00:00Z'), await count('2100-01-01T00:00:00+02:00')],
    [1, 0],
  )
  for (const time of ['2001-01-01T00:00:00', '01/02/2001', 5])
    assert.equal((await count(time)).code, -32602)
})

test('events and progress are notifications, for as long as they are subscribed to', async (t) => {
  const { steam, sim, socket, call, send, next } = await serveGame(t)
  assert.equal((await call('Meta.Subscribe', [['Overlay.Activated', 'constructor']])).code, -32602)
  await call('Meta.Subscribe', {
    events: ['Overlay.Activated', 'Saves.Changed', 'Steam.disconnected', 'Meta.Progress'],
  })
  sim.setOverlayActive(true)
  assert.deepEqual(await next(), {
    jsonrpc: '2.0',
    method: 'Overlay.Activated',
    params: { active: true },
  })
  sim.changeCloudFiles({ save: 'new' })
  assert.deepEqual((await next()).params, { names: ['save'] })

  const content = temporaryFolder(t)
  writeFileSync(join(content, 'map.txt'), 'a map')
  send(request('upload', 'Steam.workshop.publish', { item: { title: 'Map', content } }))
  let message = await next()
  assert.deepEqual(
    [message.method, message.params.id, typeof message.params.progress],
    ['Meta.Progress', 'upload', 'object'],
  )
  while (message.id !== 'upload') message = await next()

  await call('Meta.Unsubscribe', { events: ['Overlay.Activated'] })
  sim.setOverlayActive(false)
  sim.setOnline(false)
  assert.equal((await next()).method, 'Steam.disconnected')
  socket.destroy()
  await until(
    () => steam.listenerCount('disconnected') + steam.cloud.listenerCount('changed') === 0,
  )
})

test('requests past the stated limit are refused, and Meta.Cancel makes room', async (t) => {
  const { sim, call, ask, send, next } = await serveGame(t)
  const { maxOpenRequests, maxLineBytes, features } = (await call('Meta.GetCapabilities'))
    .capabilities
  assert.ok(maxLineBytes > (200 * 2 ** 20 * 4) / 3 && features.includes('Leaderboards'))
  sim.setLatency(60_000)
  const slow = Array.from({ length: maxOpenRequests + 1 }, (_, id) =>
    request(id, 'Steam.stats.getPlayerCount'),
  )
  assert.deepEqual(outline(await ask(slow)), [null, 1002])
  slow.forEach(send)
  assert.deepEqual(outline(await next()), [maxOpenRequests, 1002])
  assert.deepEqual(outline(await ask(request(undefined, 'Meta.Cancel', { id: 7 }))), [7, 1004])
  assert.deepEqual(await call('Overlay.IsActive'), { active: false })
})

test('a client that stops reading is not read from, and loses nothing', async (t) => {
  const { steam, sim, address, call } = await serveGame(t, null)
  steam.cloud.writeSync('big', Buffer.alloc(1 << 20))
  const reads = () => sim.getCallCounts()['ISteamRemoteStorage::FileRead'] ?? 0
  const slow = await dial(t, address)
  for (let id = 0; id < 40; id++) slow.send(request(id, 'Steam.cloud.readSync', ['big']))
  // Each of these takes a turn of the server's loop, in which it could have read one more line.
  for (let turn = 0; turn < 100; turn++) await call('Overlay.IsActive')
  assert.ok(reads() > 0 && reads() < 30, `${reads()} reads`)
  for (let id = 0; id < 40; id++) assert.equal((await slow.next()).id, id)
})

test('a client that leaves its events unread is dropped', async (t) => {
  const { steam, address, call } = await serveGame(t, null)
  const { sockets } = steam.networking
  const deaf = await dial(t, address)
  deaf.send(request(undefined, 'Meta.Subscribe', [['Steam.networking.sockets.message']]))
  await until(() => sockets.listenerCount('message') === 1)
  let sent = 0
  for (; sockets.listenerCount('message') === 1 && sent < 100; sent++) {
    sockets.emit('message', { data: Buffer.alloc(1 << 20) })
    await setImmediate()
  }
  assert.ok(sent < 100)
  assert.deepEqual(await call('Overlay.IsActive'), { active: false })
})
