import assert from 'node:assert/strict'
import { once } from 'node:events'
import { get } from 'node:http'
import { test } from 'node:test'
import { until } from '../support/until.mjs'
import { USE, WebSocket, connect, ok, serve } from './support.mjs'

const SCRIPT = `
  function Duel(args, env) {
    if (args.refuse) throw new Error(409, 'Not now')
    this.round = args.from || 0
    this.account = env.account
  }
  Duel.prototype.strike = function () { return ++this.round }
  Duel.prototype.save = async function () { await sleep(0.001); return profile.update({ of: this.account }, 'duel') }
  Duel.prototype.later = function () { sleep(0.01).then(() => profile.update({ later: true })).then(() => log('later')) }
  Duel.prototype.fail = function ({ code }) { throw code ? new Error(code, 'No') : new TypeError('secret') }
  Duel.prototype._private = function () {}
  Duel.prototype.released = async function ({ code, reason }) {
    await profile.update({ rounds: this.round })
    log('left ' + code + ' ' + reason)
  }
  Duel.allow_session = true

  class Modern { static allow_session = true; hello() { return 'hello' } }
  class Heir extends Modern {}
  function Unmarked() {}`

const MODULE = `
  import { session } from 'steamworks-napi-functions'
  export const Vault = session(class {
    constructor(_, context) { this.context = context }
    get getter() { return () => 'no' }
    deposit({ gold }) { return this.context.profile.update({ gold }, 'vault') }
    who(_, { steamId }) { return steamId }
  })`

test('sessions', async (t) => {
  const world = await serve(t, {
    '1.0/use.js': USE,
    '1.0/duel.js': SCRIPT,
    '1.0/vault.mjs': MODULE,
    'host.json': { limits: { sessionsPerPlayer: 2, sessions: 1000 } },
  })

  await t.test('have an instance each, which is released', async () => {
    const alice = await world.join()
    const [first, second] = [
      await connect(world, alice, 'Duel'),
      await connect(world, alice, 'Duel', { from: 10 }),
    ]
    assert.deepEqual(await first.call('strike'), { jsonrpc: '2.0', id: 1, result: 1 })
    assert.equal((await second.call('strike')).result, 11)
    assert.equal((await first.call('strike')).result, 2)
    assert.deepEqual((await first.call('save')).result, { of: alice.steamId })
    await first.call('later')
    await world.logged({ message: 'later' })
    await assert.rejects(connect(world, alice, 'Duel'), /429/)

    first.socket.close(4000, 'bye')
    await world.logged({ message: 'left 4000 bye' })
    assert.equal(await ok(alice.use('profile.get', 'rounds')), 2)
    second.socket.terminate()
    await world.logged({ message: 'left 1006 ' })
    await until(() => connect(world, alice, 'Modern').catch(() => false))
  })

  await t.test('can be classes of modules', async () => {
    const alice = await world.join()
    const vault = await connect(world, alice, 'Vault')
    assert.deepEqual((await vault.call('deposit', { gold: 5 })).result, { gold: 5 })
    assert.equal((await vault.call('who')).result, alice.steamId)
    for (const name of ['getter', 'context']) assert.equal((await vault.call(name)).error.code, 404)
  })

  await t.test('are refused with an HTTP status', async () => {
    const alice = await world.join()
    for (const name of ['Unmarked', 'Heir', 'Missing', 'use', 'Object'])
      await assert.rejects(connect(world, alice, name), /404/)
    await assert.rejects(connect(world, { token: 'wrong' }, 'Duel'), /403/)
    await assert.rejects(connect(world, alice, 'Duel', 5), /400/)
    await assert.rejects(connect(world, alice, 'Duel', { refuse: true }), /409/)

    const headers = { connection: 'upgrade', upgrade: 'websocket' }
    const route = `${world.url}/session/game/1.0/Duel?access_token=${alice.token}`
    const [response] = await once(get(route, { headers }), 'response')
    assert.equal(response.resume().statusCode, 400)
    await world.logged({ message: 'left 1006 ', steamId: alice.steamId })
  })

  await t.test('keep private methods private, and answer bad messages', async () => {
    const { call, send, socket } = await connect(world, await world.join(), 'Duel')
    for (const name of [
      '_private',
      'released',
      'constructor',
      'toString',
      'hasOwnProperty',
      'round',
      'missing',
    ])
      assert.deepEqual((await call(name)).error, { code: 404, message: 'No such method' })
    assert.deepEqual((await call('fail', { code: 1234 })).error, { code: 1234, message: 'No' })
    assert.deepEqual((await call('fail')).error, { code: 500, message: 'Internal error' })
    const bad = [
      ['{', -32700],
      ['null', -32600],
      ['[]', -32600],
      ['{"id":1,"method":"strike"}', -32601],
      ['{"id":1,"method":"call"}', -32602],
    ]
    for (const [text, code] of bad) assert.equal((await send(text)).error.code, code)

    socket.send('{"jsonrpc":"2.0","method":"call","params":{"method_name":"strike"}}')
    assert.equal((await call('strike')).result, 2)
    socket.send('x'.repeat(300_000))
    assert.equal((await once(socket, 'close'))[0], 1009)
  })

  await t.test('are released when the host stops', async () => {
    const alice = await world.join()
    const { socket } = await connect(world, alice, 'Duel', { from: 7 })
    const [[code]] = await Promise.all([once(socket, 'close'), world.host.close()])
    assert.equal(code, 1001)
    await world.start()
    assert.equal(await ok(alice.use('profile.get', 'rounds')), 7)
  })
})

test('a session that answers no ping is released', async (t) => {
  t.mock.timers.enable({ apis: ['setInterval'] })
  const world = await serve(t, { '1.0/duel.js': SCRIPT })
  const alice = await world.join()
  const live = await connect(world, alice, 'Duel')
  const route = `${world.url}/session/game/1.0/Duel?access_token=${alice.token}`
  const silent = new WebSocket(route, { autoPong: false })
  await once(silent, 'open')
  t.mock.timers.tick(10_000)
  await once(live.socket, 'ping')
  await live.call('strike')
  t.mock.timers.tick(10_000)
  await world.logged({ message: 'left 1006 ' })
  assert.equal((await live.call('strike')).result, 2)
})
