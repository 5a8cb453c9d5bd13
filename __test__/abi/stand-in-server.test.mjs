// The expected values are the constants in stand-in/server.cpp.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { record, roundTrip } from '../support/game.mjs'
import { SERVER } from '../support/server.mjs'
import { RIVAL, failure, playOnStandIn, serveOnStandIn } from '../support/stand-in.mjs'

const GROUP = '103582791429521409'

test("a server's logon comes on its own pipe", async (t) => {
  const { server, steam, order } = serveOnStandIn(t, SERVER)
  const ofPlayer = record(steam, 'connected')
  assert.equal(await server.logOn(), '90071992547409921')
  assert.deepEqual(await once(server, 'securityChanged'), [{ secure: true }])
  await roundTrip(steam)
  assert.deepEqual(ofPlayer, [])
  assert.equal(server.getPublicIp(), '192.0.2.1')
  order('server-ipv6')
  assert.equal(server.getPublicIp(), '2001:db8::7')
})

test('a server starts as it was told to, and skips a packet that is too long', async (t) => {
  const { server } = serveOnStandIn(t, { ...SERVER, ip: '192.0.2.9', mode: 'secure' })
  const packets = record(server, 'packet')
  server.handlePacket(Buffer.alloc(5, 0xff), '192.0.2.2', 40000)
  await server.logOn()
  const data = Buffer.from(`${0xc0000209} 27015 65535 3 1.0.0.0`)
  assert.deepEqual(packets, [{ data, ip: '192.0.2.3', port: 50000 }])
})

test('an outdated steamclient is named', (t) => {
  playOnStandIn(t).order('GameServer_Init outdated')
  assert.throws(() => serveOnStandIn(t, SERVER), failure('SteamOutdated', /steamclient.* too old/))
})

test("a server's answers about groups and stats", async (t) => {
  const { server, order } = serveOnStandIn(t, SERVER)
  assert.deepEqual(await server.getGroupStatus(RIVAL, GROUP), { member: true, officer: false })
  await assert.rejects(server.associateWithGroup(GROUP), failure('AccessDenied'))
  assert.deepEqual(await server.checkCompatibility(RIVAL), {
    avoidedByPlayers: 3,
    avoidsPlayers: 5,
    avoidedByGroupMembers: 70_000,
  })
  const { stats } = server
  assert.deepEqual(await stats.get(RIVAL, ['Kills', 'Rating']), { Kills: -70_000, Rating: 2.5 })
  const update = () =>
    stats.update(RIVAL, { averageRates: { Rating: { count: 1.5, duration: 0.1 } } })
  await update()
  order('GSStoreUserStats unknown-result')
  await assert.rejects(update(), failure('Unknown', /9999/))
  order('GSRequestUserStats short')
  await assert.rejects(update(), failure('IoFailure'))
})
