import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { serveGame } from '../support/nest.mjs'
import { until } from '../support/until.mjs'

const names = (servers) => servers.map(({ name }) => name)
const isReleased = (sim) => () => Object.keys(sim.getOpenHandles()).length === 0
/** It would answer after a minute. */
const SLOW = { name: 'slow', address: '192.0.2.9:27015', pingMs: 60_000 }

describe('a list', () => {
  test('describes each server that answers, in the order that they do', async (t) => {
    const { steam, sim } = play(t)
    const { steamId } = sim.addServer({
      name: 'Ring one',
      address: '192.0.2.1:27015',
      queryPort: 27016,
      map: 'ring',
      directory: 'orbiter',
      description: 'Orbiter',
      version: '1.0.2.3',
      tags: ['coop', 'hard'],
      players: [{ name: 'bob' }],
      bots: 2,
      maxPlayers: 8,
      secure: true,
      pingMs: 250,
    })
    sim.addServer({ name: 'near', pingMs: 1 })
    sim.addServer({ name: 'silent', answers: false })
    sim.addServer({ name: 'of another game', appId: 440 })
    const [near, far, ...others] = await steam.servers.list()
    assert.deepEqual([near.name, others], ['near', []])
    assert.deepEqual(far, {
      name: 'Ring one',
      rawName: null,
      address: '192.0.2.1:27015',
      queryAddress: '192.0.2.1:27016',
      steamId,
      appId: 480,
      map: 'ring',
      description: 'Orbiter',
      directory: 'orbiter',
      tags: ['coop', 'hard'],
      players: 3,
      maxPlayers: 8,
      bots: 2,
      hasPassword: false,
      secure: true,
      version: 1023,
      pingMs: 250,
      lastPlayedAt: null,
    })
    assert.deepEqual(names(await steam.servers.list({ appId: 440 })), ['of another game'])
  })

  test('takes each condition', async (t) => {
    const { steam, sim } = play(t)
    const bob = [{ name: 'bob' }]
    const all = [
      { name: 'a', map: 'ring', tags: ['coop', 'hard'], gameData: ['eu', 'v2'], secure: true },
      { name: 'b', map: 'ring', tags: ['coop'], gameData: ['us'], players: bob, linux: false },
      { name: 'c', map: 'moon', players: bob, maxPlayers: 1, dedicated: false },
    ]
    for (const [index, server] of all.entries())
      sim.addServer({ ...server, address: `192.0.2.${index + 1}:1000`, queryPort: 2000, pingMs: 0 })
    const cases = [
      [{ tags: [], anyOf: [] }, 'abc'],
      [{ map: 'ring' }, 'ab'],
      [{ map: 'rin' }, ''],
      [{ tags: ['coop', 'hard'] }, 'a'],
      [{ withoutTags: ['hard', 'easy'] }, 'bc'],
      [{ gameData: ['eu', 'us'] }, ''],
      [{ gameData: ['eu', 'v2'] }, 'a'],
      [{ anyGameData: ['eu', 'us'] }, 'ab'],
      [{ withoutGameData: ['eu', 'us'] }, 'c'],
      [{ address: '192.0.2.2' }, 'b'],
      [{ address: '192.0.2.2:1000' }, 'b'],
      [{ queryAddress: '192.0.2.2:1000' }, ''],
      [{ queryAddress: '192.0.2.3:2000' }, 'c'],
      [{ dedicated: true }, 'ab'],
      [{ dedicated: false }, 'c'],
      [{ secure: true }, 'a'],
      [{ linux: false }, 'b'],
      [{ hasRoom: true }, 'ab'],
      [{ hasRoom: false }, 'c'],
      [{ hasPlayers: true }, 'bc'],
      [{ hasPlayers: false }, 'a'],
      [{ hasPlayers: true, secure: false, map: 'ring' }, 'b'],
      [{ anyOf: [{ map: 'moon' }, { map: 'ring', secure: false }] }, 'bc'],
      [{ anyOf: [{ linux: false }, { secure: true }], noneOf: [{ hasPlayers: true }] }, 'a'],
      [{ noneOf: [{ map: 'moon' }, { map: 'ring', secure: true }] }, 'b'],
    ]
    for (const [options, expected] of cases) {
      const found = names(await steam.servers.list(options))
      assert.equal(found.toSorted().join(''), expected, JSON.stringify(options))
    }
  })

  test('refuses conditions that Steam would misread or ignore', async (t) => {
    const { servers } = play(t).steam
    for (const [options, message] of [
      [{ tags: ['a,b'] }, /options\.tags has 'a,b'/],
      [{ gameData: ['a'.repeat(200), 'b'.repeat(55)] }, /options\.gameData must fit in 255/],
      [{ address: 'example.com' }, /options\.address must be an IPv4 address/],
      [{ noneOf: [{ map: 'ring' }, {}] }, /options\.noneOf\[1\] must have at least one/],
      [{ source: 'lan', map: 'ring' }, /cannot filter the 'lan' list/],
    ])
      await assert.rejects(servers.list(options), failure('InvalidArgument', message))
  })

  test('of the LAN works offline, and that of spectators has their port', async (t) => {
    const { steam, sim } = play(t)
    sim.addServer({ name: 'at home', lan: true })
    sim.addServer({ name: 'watched', address: '192.0.2.1:27015', spectatorPort: 27020 })
    sim.addServer({ name: 'unwatched' })
    const watched = await steam.servers.list({ source: 'spectator' })
    assert.deepEqual(
      watched.map(({ address }) => address),
      ['192.0.2.1:27020'],
    )
    sim.setOnline(false)
    assert.deepEqual(names(await steam.servers.list({ source: 'lan' })), ['at home'])
    await assert.rejects(steam.servers.list(), failure('NoConnection'))
  })

  test('asks a server again only with retry', async (t) => {
    const { steam, sim } = play(t)
    sim.addServer({ name: 'unlucky' })
    sim.addServer({ name: 'dead', answers: false })
    sim.loseServerAnswers(1)
    assert.deepEqual(await steam.servers.list(), [])
    sim.loseServerAnswers(1)
    assert.deepEqual(names(await steam.servers.list({ retry: true })), ['unlucky'])
  })

  test('reports each server once, and stops at maxResults', async (t) => {
    const { steam, sim } = play(t)
    for (let index = 0; index < 100; index++) sim.addServer({ name: `${index}`, pingMs: 0 })
    const reports = []
    const all = await steam.servers.list({ pingRounds: 2, onProgress: (it) => reports.push(it) })
    assert.equal(all.length, 100)
    assert.deepEqual(
      reports.flatMap(({ servers }) => servers),
      all,
    )
    const last = { servers: [], answeredCount: 100, totalCount: 100, isComplete: true }
    assert.deepEqual(
      reports.filter(({ isComplete }) => isComplete),
      [last],
    )
    sim.addServer(SLOW)
    assert.deepEqual(await steam.servers.list({ maxResults: 40 }), all.slice(0, 40))
    assert.deepEqual(sim.getOpenHandles(), {})
  })
})

describe('for await', () => {
  function playWithSlowServer(t) {
    const game = play(t)
    for (const name of ['first', 'second']) game.sim.addServer({ name, pingMs: 0 })
    game.sim.addServer(SLOW)
    return game
  }

  test('gets servers before the list is complete, and then the rest', async (t) => {
    const { steam, sim } = playWithSlowServer(t)
    const seen = []
    for await (const { name } of steam.servers.iterate()) {
      if (seen.push(name) === 2) sim.advanceTime(60_000)
    }
    assert.deepEqual(seen, ['first', 'second', 'slow'])
  })

  test('ends the query when the loop is left', async (t) => {
    const { steam, sim } = playWithSlowServer(t)
    const servers = steam.servers.iterate()
    await servers.next()
    assert.deepEqual(sim.getOpenHandles(), { serverLists: 1 })
    await servers.return()
    await until(isReleased(sim))
  })

  test('yields nothing after an abort, and throws with its reason', async (t) => {
    const { steam, sim } = playWithSlowServer(t)
    const controller = new AbortController()
    const servers = steam.servers.iterate({ signal: controller.signal })
    await servers.next()
    controller.abort('closed')
    await until(isReleased(sim))
    await assert.rejects(servers.next(), { code: 'Aborted', cause: 'closed' })
  })

  test('throws a failure after the servers that came before it', async (t) => {
    const { steam } = playWithSlowServer(t)
    const servers = steam.servers.iterate()
    await servers.next()
    await roundTrip(steam)
    steam.shutdown()
    assert.equal((await servers.next()).value.name, 'second')
    await assert.rejects(servers.next(), failure('ShutDown'))
  })
})

describe('one server', () => {
  test('gives its ping, its players and 300 rules', async (t) => {
    const { steam, sim } = play(t)
    const rules = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`k${at}`, `v${at}`]))
    const players = [{ name: 'bob', score: -3, secondsPlayed: 600 }]
    sim.addServer({ name: 'Ring one', address: '192.0.2.1:1000', queryPort: 2000, players, rules })
    const [listed] = await steam.servers.list()
    assert.deepEqual(await steam.servers.ping(listed.queryAddress), listed)
    assert.deepEqual(await steam.servers.getRules(listed.queryAddress), rules)
    const [{ secondsPlayed, ...bob }] = await steam.servers.listPlayers(listed.queryAddress)
    assert.deepEqual([bob, secondsPlayed >= 600], [{ name: 'bob', score: -3 }, true])
    await assert.rejects(steam.servers.ping(listed.address), failure('NotFound', /query port/))
  })

  test('can have any bytes in its name and its rules', async (t) => {
    const { steam, sim } = play(t)
    const [key, value] = [Buffer.of(0xfe, 1), Buffer.of(0xc3, 0x28, 0xff)]
    // Steam keeps 63 bytes, which end inside the last character.
    const name = `${'a'.repeat(62)}é`
    sim.addServer({ name, address: '192.0.2.1:1', rules: [[key, value]] })
    const server = await steam.servers.ping('192.0.2.1:1')
    assert.equal(server.name, `${'a'.repeat(62)}\ufffd`)
    assert.deepEqual(server.rawName, Buffer.from(name).subarray(0, 63))
    assert.deepEqual(await steam.servers.listRawRules('192.0.2.1:1'), [{ key, value }])
  })
})

for (const [method, kind, args] of [
  ['list', 'serverLists', []],
  ...['ping', 'listPlayers', 'getRules'].map((name) => [name, 'serverQueries', [SLOW.address]]),
]) {
  test(`${method} releases its query at an abort, a timeout and a shutdown`, async (t) => {
    const { steam, sim } = play(t)
    sim.addServer(SLOW)
    const ask = (options) => steam.servers[method](...args, options)
    const isOpen = () => sim.getOpenHandles()[kind] === 1

    const controller = new AbortController()
    const aborted = ask({ signal: controller.signal })
    await until(isOpen)
    controller.abort()
    await assert.rejects(aborted, failure('Aborted'))
    await until(isReleased(sim))

    await assert.rejects(ask({ timeoutMs: 50 }), failure('Timeout'))
    await until(isReleased(sim))

    const pending = ask()
    await until(isOpen)
    steam.shutdown()
    assert.deepEqual(sim.getOpenHandles(), {})
    await assert.rejects(pending, failure('ShutDown'))
  })
}

test('favorites and the history are apart, last, and are of this game only', async (t) => {
  const game = play(t)
  const { sim } = game
  let { servers } = game.steam
  sim.addServer({ name: 'Ring one', address: '192.0.2.1:1000', queryPort: 2000 })
  const [running] = await servers.list()
  const gone = { address: '192.0.2.2:1000', queryAddress: '192.0.2.2:2000' }
  const addresses = (saved) => saved.map(({ address }) => address)
  servers.addFavorite(running)
  servers.addFavorite(gone)
  servers.addToHistory(running)
  sim.addFavoriteServer({ address: '192.0.2.3:1000', appId: 440 })

  ;({ servers } = game.restart())
  assert.deepEqual(addresses(servers.listFavorites()), [running.address, gone.address])
  assert.deepEqual(names(await servers.list({ source: 'favorites' })), ['Ring one'])
  const [before] = servers.listHistory()
  sim.advanceTime(3_600_000)
  servers.addToHistory(before)
  const [after, ...others] = await servers.list({ source: 'history' })
  assert.deepEqual([after.lastPlayedAt - before.lastPlayedAt >= 3_600_000, others], [true, []])

  servers.removeFavorite(running)
  servers.removeFavorite(running)
  assert.deepEqual(addresses(servers.listFavorites()), [gone.address])
  assert.deepEqual(addresses(servers.listHistory()), [running.address])
  servers.removeFromHistory(running)
  assert.deepEqual(servers.listHistory(), [])
  const mixed = { ...gone, address: running.address }
  assert.throws(() => servers.addFavorite(mixed), failure('InvalidArgument', /queryAddress/))
})

describe('joining', () => {
  test('a friend finds and joins the server that the player advertises', async (t) => {
    const { steam, sim } = play(t)
    const bob = sim.startPlayer('bob')
    sim.addServer({ name: 'Ring one', map: 'ring' })
    sim.addServer({ name: 'Moon one', map: 'moon' })
    const ofFriends = async () => names(await bob.steam.servers.list({ source: 'friends' }))
    const [server] = await steam.servers.list({ map: 'ring' })
    steam.servers.advertise(server)
    assert.deepEqual(await ofFriends(), ['Ring one'])
    assert.equal(bob.steam.friends.list()[0].game.server, server.address)
    bob.sim.joinFriend('alice')
    assert.deepEqual(await once(bob.steam.servers, 'joinRequested'), [
      { address: server.address, password: null },
    ])
    steam.servers.stopAdvertising()
    assert.deepEqual(await ofFriends(), [])
  })

  for (const [commandLine, expected] of [
    ['+connect 192.0.2.1:27015', [{ address: '192.0.2.1:27015', password: null }]],
    ['-x +connect a.invalid:1 +password "a b"', [{ address: 'a.invalid:1', password: 'a b' }]],
    ['+connect room=7', []],
    ['+connect_lobby 109775240917155841', []],
  ]) {
    test(`a game that is started with ${commandLine}`, async (t) => {
      const game = play(t)
      game.sim.setLaunchParameters({ commandLine })
      const steam = game.restart()
      const requests = record(steam.servers, 'joinRequested')
      await roundTrip(steam)
      assert.deepEqual(requests, expected)
    })
  }
})

test('a list and raw rules cross JSON-RPC', async (t) => {
  const { sim, call } = await serveGame(t)
  sim.addServer({
    name: 'Ring one',
    map: 'ring',
    address: '192.0.2.1:1',
    rules: { a: Buffer.of(255) },
  })
  sim.addServer({ name: 'Moon one', map: 'moon' })
  assert.deepEqual(names(await call('Steam.servers.list', [{ map: 'ring' }])), ['Ring one'])
  assert.deepEqual(await call('Steam.servers.listRawRules', ['192.0.2.1:1']), [
    { key: 'YQ==', value: '/w==' },
  ])
})
