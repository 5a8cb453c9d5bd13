import assert from 'node:assert/strict'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

test('a made-up server is listed until it is removed', (t) => {
  const { sim } = play(t)
  const { steamId, ...added } = sim.addServer({
    address: '192.0.2.1:27015',
    queryPort: 27016,
    name: Uint8Array.of(0x41, 0xff),
    map: 'ring',
    tags: ['coop', 'eu'],
    players: [{ name: 'bob' }],
    bots: 2,
    rules: { gravity: '800' },
  })
  assert.deepEqual(added, {
    appId: 480,
    address: '192.0.2.1:27015',
    queryPort: 27016,
    name: 'A\uFFFD',
    map: 'ring',
    tags: ['coop', 'eu'],
    players: 3,
    maxPlayers: 16,
    bots: 2,
    scripted: true,
  })
  assert.deepEqual(sim.listServers(), [{ steamId, ...added }])
  sim.removeServer(steamId)
  assert.deepEqual(sim.listServers(), [])
  assert.throws(() => sim.removeServer(steamId), failure('NotFound'))
})

test('made-up servers get addresses of their own, and cannot share one', (t) => {
  const { sim } = play(t)
  const addresses = Array.from({ length: 300 }, () => sim.addServer().address)
  assert.equal(new Set(addresses).size, 300)
  const add = (address) => () => sim.addServer({ address })
  assert.throws(add(addresses[0]), failure('InvalidArgument', /already takes queries/))
  assert.throws(add('ring.example'), failure('InvalidArgument', /IPv4 address/))
})
