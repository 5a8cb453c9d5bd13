// A game server's life: starting, logging on, and what it says of itself.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { Worker } from 'node:worker_threads'
import { parseSteamId } from 'steamworks-napi'
import { initServer } from 'steamworks-napi/server'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'
import { SERVER, SERVER_STATS, admit, openUdpSocket, serve } from '../support/server.mjs'
import { playWithServer } from '../support/web-api.mjs'

describe('initServer', () => {
  test('names the option that is wrong, and then still works', (t) => {
    play(t)
    const wrong = [
      [{ appId: undefined }, /options\.appId/],
      [{ product: '' }, /options\.product must not be empty/],
      [{ description: 'x'.repeat(64) }, /options\.description must be 1 to 63 bytes/],
      [{ queryPort: 65535 }, /options\.queryPort/],
      [{ queryPort: 27015 }, /must differ from gamePort/],
      [{ ip: 'localhost' }, /options\.ip must be an IPv4 address/],
      [{ mode: 'vac' }, /options\.mode/],
    ]
    for (const [change, message] of wrong)
      assert.throws(() => initServer({ ...SERVER, ...change }), failure('InvalidArgument', message))
    assert.throws(() => initServer(), failure('InvalidArgument', /^initServer: options/))
    assert.throws(() => initServer({ ...SERVER, appId: 7 }), failure('InitFailed', /has app 480/))
    assert.equal(initServer(SERVER).appId, 480)
  })

  test('fails if the query port is taken', async (t) => {
    play(t)
    const socket = await openUdpSocket()
    t.after(() => socket.close())
    const taken = { ...SERVER, queryPort: socket.address().port }
    assert.throws(() => initServer(taken), failure('InitFailed', /queryPort is free/))
  })

  test('runs one server at a time, and another after its shutdown', async (t) => {
    const { server, sim } = serve(t)
    const first = await server.logOn()
    assert.throws(() => initServer(SERVER), failure('InvalidState', /already runs a game server/))
    assert.equal(server.getSteamId(), first)
    server.shutdown()
    assert.deepEqual(sim.listServers(), [])
    const next = initServer(SERVER)
    assert.throws(() => server.isLoggedOn(), failure('ShutDown', /Call initServer again/))
    server.shutdown()
    assert.notEqual(await next.logOn(), first)
    next.shutdown()
  })

  test("keeps a server's calls and events apart from the player's beside it", async (t) => {
    const { server, steam, sim } = serve(t)
    const events = ['connected', 'disconnected', 'trace']
    const [ofServer, ofPlayer] = [server, steam].map((it) => events.map((name) => record(it, name)))
    await server.logOn()
    sim.setOnline(false)
    await sim.settle()
    assert.deepEqual([ofServer[0].length, ofServer[1].length], [1, 0])
    assert.deepEqual([ofPlayer[0].length, ofPlayer[1].length], [0, 1])
    const hasLoggedOn = (trace) => trace.some(({ name }) => name.endsWith('::LogOnAnonymous'))
    assert.deepEqual([ofServer[2], ofPlayer[2]].map(hasLoggedOn), [true, false])

    sim.killSteam({ breaksPipe: true })
    await once(steam, 'lost')
    steam.shutdown()
    assert.equal(server.isLoggedOn(), true)
    assert.equal(server.cloud, undefined)
  })

  test('is shut down by sim.reset, and can start again', async (t) => {
    const { server, sim, steam } = serve(t)
    await server.logOn()
    await sim.reset()
    assert.throws(() => server.isLoggedOn(), failure('ShutDown'))
    const next = initServer(SERVER)
    await Promise.all([next.logOn(), roundTrip(steam)])
    assert.equal(sim.listServers().length, 1)
    next.shutdown()
  })

  test('runs in a worker that has joined the world, and is gone with that worker', async (t) => {
    const { sim } = play(t)
    const code = `
      const { parentPort, workerData: { dir, options } } = require('node:worker_threads')
      const { initServer } = require('steamworks-napi/server')
      let code
      try { initServer(options) } catch (error) { code = error.code }
      require('steamworks-napi/simulator').simulate({ dir })
      initServer(options).logOn().then(() => parentPort.postMessage(code))`
    const worker = new Worker(code, { eval: true, workerData: { dir: sim.dir, options: SERVER } })
    assert.deepEqual(await once(worker, 'message'), ['InvalidState'])
    assert.equal(sim.listServers().length, 1)
    await worker.terminate()
    assert.deepEqual(sim.listServers(), [])
  })
})

describe('a server in a process of its own', () => {
  test('keeps that alive, and leaves the list when it is killed', async (t) => {
    const { sim } = play(t)
    const main = async ({ simulate, require }, { dir, options }) => {
      simulate({ dir })
      return require('steamworks-napi/server').initServer(options).logOn()
    }
    const { child, ended } = start(main, { input: { dir: sim.dir, options: SERVER } })
    t.after(() => child.kill('SIGKILL'))
    const [line] = await once(child.stdout, 'data')
    assert.deepEqual(
      sim.listServers().map(({ steamId }) => steamId),
      [JSON.parse(line)],
    )
    await assert.rejects(sim.reset(), failure('InvalidState', /a game server is logged on/))
    child.kill('SIGKILL')
    assert.equal((await ended).signal, 'SIGKILL')
    assert.deepEqual(sim.listServers(), [])
  })

  test('stores the stats that are on their way when it exits', async (t) => {
    const { sim } = play(t, { app: SERVER_STATS })
    const main = async ({ simulate, require }, { dir, app, options, steamId }) => {
      simulate({ dir, app }).server.setLatency(20)
      const server = require('steamworks-napi/server').initServer(options)
      await server.logOn()
      void server.stats.update(steamId, { add: { Kills: 3 } })
      process.exit()
    }
    const input = { dir: sim.dir, app: SERVER_STATS, options: SERVER, steamId: sim.steamId }
    await inProcess(main, { input })
    assert.equal(sim.getPlayer('alice').stats.Kills, 3)
  })
})

describe('logOn', () => {
  test('gives an anonymous id, a public address and a verdict on VAC', async (t) => {
    const { server } = serve(t, { mode: 'secure' })
    const state = () => [
      server.isLoggedOn(),
      server.getSteamId(),
      server.getPublicIp(),
      server.isSecure(),
    ]
    assert.deepEqual(state(), [false, null, null, false])
    const steamId = await server.logOn()
    assert.equal(parseSteamId(steamId).type, 'anonymousGameServer')
    assert.deepEqual(await once(server, 'securityChanged'), [{ secure: true }])
    assert.deepEqual(state(), [true, steamId, '127.0.0.1', true])
    await assert.rejects(server.logOn(), failure('InvalidState', /Call logOff first/))
    assert.equal(server.isLoggedOn(), true)
    server.logOff()
    assert.deepEqual(state(), [false, null, null, false])
  })

  test("takes the token of the Web API's account, until that is reset", async (t) => {
    const { api } = await playWithServer(t)
    const server = initServer(SERVER)
    const { steamId, token } = await api.serverAccounts.create('eu')
    assert.equal(await server.logOn({ token }), steamId)
    assert.ok((await api.serverAccounts.list())[0].lastLogOnAt instanceof Date)
    server.logOff()
    const renewed = await api.serverAccounts.resetToken(steamId)
    await assert.rejects(server.logOn({ token }), failure('AccountNotFound', /has it been reset/))
    assert.equal(await server.logOn({ token: renewed }), steamId)
  })

  test('with a token that is in use takes the place of the earlier server', async (t) => {
    const { server, sim, steam } = serve(t)
    const { token, steamId } = sim.createServerAccount()
    const main = async ({ simulate, require }, input) => {
      simulate({ dir: input.dir })
      const earlier = require('steamworks-napi/server').initServer(input.options)
      earlier.on('disconnected', ({ reason }) => (console.log(reason), earlier.shutdown()))
      await earlier.logOn(input)
      console.log('ready')
    }
    const { child, ended } = start(main, { input: { dir: sim.dir, options: SERVER, token } })
    t.after(() => child.kill('SIGKILL'))
    await once(child.stdout, 'data')
    await server.logOn({ token, advertise: false })
    assert.match((await ended).stdout, /LoggedInElsewhere/)
    assert.deepEqual(sim.listServers(), [])
    const { sockets } = server.networking
    sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId)).listen()
    await steam.networking.sockets.connect({ steamId })
  })

  test('waits while Steam cannot be reached, and the server comes back after an outage', async (t) => {
    const { server, sim } = serve(t)
    server.setRules({ gravity: 800 })
    sim.server.setOnline(false)
    const loggingOn = server.logOn()
    assert.deepEqual(await once(server, 'connectFailed'), [
      { reason: 'NoConnection', retrying: true },
    ])
    sim.server.setOnline(true)
    const steamId = await loggingOn
    sim.server.setOnline(false)
    await once(server, 'disconnected')
    assert.deepEqual(sim.listServers(), [])
    sim.server.setOnline(true)
    await once(server, 'connected')
    assert.deepEqual(
      sim.listServers().map((it) => it.steamId),
      [steamId],
    )
  })

  test('that is given up or cancelled leaves the server logged off', async (t) => {
    const { server, sim } = serve(t)
    sim.server.setOnline(false)
    await assert.rejects(server.logOn({ timeoutMs: 10 }), failure('Timeout'))
    await sim.settle()
    const cancelled = server.logOn()
    server.logOff()
    await assert.rejects(cancelled, failure('Cancelled'))
    sim.server.setOnline(true)
    await sim.settle()
    assert.equal(server.isLoggedOn(), false)
  })

  test('can be called again straight after an abort', async (t) => {
    const { server } = serve(t)
    const controller = new AbortController()
    const aborted = server.logOn({ signal: controller.signal })
    controller.abort()
    const again = server.logOn()
    await assert.rejects(aborted, failure('Aborted'))
    assert.equal(await again, server.getSteamId())
  })
})

describe('the server list', () => {
  test('has the server while it advertises, with its players and bots', async (t) => {
    const game = serve(t)
    const { server, sim } = game
    server.setInfo({ name: 'Ring one', map: 'ring', maxPlayers: 8, tags: ['coop', 'eu'] })
    const steamId = await server.logOn({ advertise: false })
    assert.deepEqual(sim.listServers(), [])
    server.setAdvertised(true)
    const bob = await admit(game, 'bob')
    const bot = server.addBot({ name: 'Robby' })
    server.setInfo({ map: 'moon' })
    const listed = {
      steamId,
      appId: 480,
      address: '127.0.0.1:27015',
      queryPort: 27015,
      name: 'Ring one',
      map: 'moon',
      tags: ['coop', 'eu'],
      maxPlayers: 8,
      scripted: false,
    }
    assert.deepEqual(sim.listServers(), [{ ...listed, players: 2, bots: 1 }])
    server.auth.endSession(bob)
    server.removeBot(bot)
    assert.deepEqual(sim.listServers(), [{ ...listed, players: 0, bots: 0 }])
    assert.throws(() => server.updatePlayer(bob, { name: 'bob' }), failure('NotFound'))
    server.setAdvertised(false)
    assert.deepEqual(sim.listServers(), [])
  })

  test('has on the LAN alone a server that is unauthenticated or outdated', async (t) => {
    const { steam } = play(t, { app: { serverVersion: '1.0.10.0' } })
    const count = async (options) => (await steam.servers.list(options)).length
    const cases = [
      [{ version: '1.0.10.0' }, 1],
      [{ version: '1.0.9.0' }, 0],
      [{ version: '1.0.10.0', mode: 'unauthenticated' }, 0],
    ]
    for (const [options, onInternet] of cases) {
      const server = initServer({ ...SERVER, ...options })
      server.setInfo({ gameData: ['ranked'] })
      await server.logOn()
      const counts = [await count({ gameData: ['ranked'] }), await count({ source: 'lan' })]
      server.shutdown()
      assert.deepEqual(counts, [onInternet, 1])
    }
  })

  test('gets nothing of an info that Steam would cut', async (t) => {
    const { server, sim } = serve(t)
    await server.logOn()
    const set = (info) => () => server.setInfo({ name: 'changed', ...info })
    const tags = ['a'.repeat(63), 'b'.repeat(63)]
    assert.throws(set({ tags: [...tags, 'c'] }), failure('InvalidArgument', /info\.tags .* 127/))
    assert.throws(set({ gameData: ['a,b'] }), failure('InvalidArgument', /gameData\[0\].*comma/))
    assert.throws(set({ map: 'm'.repeat(32) }), failure('InvalidArgument', /info\.map/))
    assert.equal(sim.listServers()[0].name, '')
    server.setInfo({ tags })
    assert.deepEqual(sim.listServers()[0].tags, tags)
  })
})

test('a request to restart waits for a listener, and comes once', async (t) => {
  const { server, sim } = serve(t, { version: '1.0.9.0', app: { serverVersion: '1.0.10.0' } })
  await server.logOn()
  await sim.settle()
  const requests = record(server, 'restartRequested')
  await sim.settle()
  assert.equal(requests.length, 1)
  sim.requestServerRestart()
  await sim.settle()
  assert.equal(requests.length, 2)
})
