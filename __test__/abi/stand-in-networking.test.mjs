// The expected values are the constants in stand-in/networking.cpp.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { record, roundTrip } from '../support/game.mjs'
import { RIVAL as steamId, playOnStandIn } from '../support/stand-in.mjs'

test("networking's callbacks and packets, also where a peer's text is rubbish", async (t) => {
  const { steam, order } = playOnStandIn(t)
  const { p2p, messages, sockets, utils } = steam.networking
  const sessions = [p2p, messages].flatMap((manager) => [
    record(manager, 'sessionRequested'),
    record(manager, 'sessionFailed'),
  ])
  const seen = [...sessions, record(sockets, 'disconnected'), record(utils, 'relayStatusChanged')]
  order('post-network-callbacks')
  await roundTrip(steam)
  const end = { reason: 4001, message: '\uFFFD'.repeat(128) }
  assert.deepEqual(seen.flat(), [
    { steamId },
    { steamId, error: 'unknown' },
    { steamId },
    { steamId, end },
    {
      connectionId: 0xfffffff1,
      listenerId: null,
      steamId,
      address: '192.0.2.1:27015',
      state: 'failed',
      end,
    },
    { availability: 'retrying', measuring: false, message: 'retrying' },
  ])
  const [packet, absurd] = p2p.receive({ channel: 9 })
  assert.deepEqual([packet, absurd.data.length], [{ steamId, data: Buffer.from('a\0b') }, 2 ** 21])
})

test("a session's state and the data centres", async (t) => {
  const { p2p, utils } = playOnStandIn(t).steam.networking
  const session = {
    connected: true,
    connecting: false,
    error: 'noRightsToApp',
    relayed: true,
    queuedBytes: 70_000,
    queuedPackets: 3,
  }
  assert.deepEqual(p2p.getSession(steamId), { ...session, address: '192.0.2.1:40000' })
  assert.deepEqual(await utils.getDataCenters(), [
    { code: 'fra', pingMs: 12, via: null, directPingMs: 12 },
    { code: 'sto2', pingMs: 34, via: 'fra', directPingMs: null },
  ])
})

test('a FakeIP, its owner, and a datagram from one', async (t) => {
  const { fakeIp } = playOnStandIn(t).steam.networking
  const addresses = [40000, 1025, 50000].map((port) => `169.254.1.2:${port}`)
  assert.deepEqual(await fakeIp.request({ ports: 3 }), addresses)
  assert.deepEqual(addresses.map(fakeIp.findSteamId), [null, steamId, null])
  const portId = fakeIp.openPort()
  fakeIp.send(portId, addresses[0], 'a\0b')
  assert.deepEqual(fakeIp.receive(portId), [
    { portId, address: addresses[0], data: Buffer.from('a\0b') },
  ])
})
