// The simulator sends nothing to a FakeIP: it looks the name up in its world, and connects on loopback.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play, record } from '../support/game.mjs'
import { serve } from '../support/server.mjs'

const ipOf = (address) => address.split(':')[0]

test('a player gets one FakeIP for the session', async (t) => {
  const { steam, sim } = play(t)
  const { fakeIp } = steam.networking
  assert.deepEqual(fakeIp.listAddresses(), [])
  await assert.rejects(fakeIp.request({ ports: 5 }), failure('LimitExceeded', /fewer ports/))
  const [addresses, again] = await Promise.all([fakeIp.request({ ports: 2 }), fakeIp.request()])
  assert.deepEqual(
    [new Set(addresses).size, again, fakeIp.listAddresses()],
    [2, addresses, addresses],
  )
  await assert.rejects(fakeIp.request({ ports: 3 }), failure('LimitExceeded', /has 2 ports/))

  const [own] = addresses
  assert.deepEqual([ipOf(own), '192.0.2.1'].map(fakeIp.isFake), [true, false])
  assert.deepEqual([own, ipOf(own), '192.0.2.1:1'].map(fakeIp.getType), [
    'global',
    'global',
    'none',
  ])
  assert.deepEqual([own, `${ipOf(own)}:1`].map(fakeIp.findSteamId), [sim.steamId, null])
  assert.throws(() => fakeIp.findSteamId('192.0.2.1:1'), failure('InvalidArgument', /FakeIP/))
})

test('offline, the request fails after minutes, and can be made again', async (t) => {
  const { steam, sim } = play(t)
  const { fakeIp } = steam.networking
  sim.setOnline(false)
  const request = fakeIp.request()
  const port = fakeIp.openPort({ index: 0 })
  assert.throws(() => fakeIp.send(port, '169.254.1.1:2000', 'x'), failure('Busy'))
  sim.advanceTime(10 * 60_000)
  await assert.rejects(request, failure('NoConnection'))
  sim.setOnline(true)
  assert.equal((await fakeIp.request()).length, 1)
})

test("a server's FakeIP comes after logon, is what it lists, and takes connections", async (t) => {
  const { server, steam, sim } = serve(t)
  const { fakeIp, sockets } = server.networking
  assert.throws(() => sockets.listen({ fakePortIndex: 0 }), failure('Refused', /fakeIp\.request/))
  const request = fakeIp.request()
  sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
  sockets.listen({ fakePortIndex: 0 })
  await sim.settle()
  assert.deepEqual(fakeIp.listAddresses(), [])
  const serverId = await server.logOn()
  const [address] = await request
  assert.deepEqual([sim.listServers()[0].address, server.getPublicIp()], [address, ipOf(address)])

  const [outgoing, [{ connectionId }]] = await Promise.all([
    steam.networking.sockets.connect({ address }),
    once(sockets, 'connected'),
  ])
  const ofPlayer = steam.networking.fakeIp
  assert.deepEqual(
    [ofPlayer.findPeerAddress(outgoing), ofPlayer.findSteamId(address)],
    [address, serverId],
  )
  const caller = fakeIp.findPeerAddress(connectionId)
  assert.deepEqual([fakeIp.getType(caller), fakeIp.findSteamId(caller)], ['local', sim.steamId])
  assert.equal(fakeIp.findPeerAddress(sockets.createPair().first), null)
  assert.throws(() => fakeIp.findPeerAddress(1), failure('NoConnection'))
})

test('a server that has logged on is too late to ask', async (t) => {
  const { server } = serve(t)
  await server.logOn()
  await assert.rejects(server.networking.fakeIp.request(), failure('InvalidState', /before logOn/))
})

test('fake UDP ports carry datagrams both ways, each port its own', async (t) => {
  const { steam, sim } = play(t)
  const [ours, theirs] = [steam, sim.startPlayer('bob').steam].map((it) => it.networking.fakeIp)
  const addresses = await ours.request({ ports: 2 })
  const ports = [0, 1].map((index) => ours.openPort({ index }))
  assert.throws(() => ours.openPort({ index: 1 }), failure('InvalidState'))
  assert.throws(() => ours.openPort({ index: 2 }), failure('Refused'))
  const unbound = theirs.openPort()
  const replies = record(theirs, 'message')
  const largest = Buffer.alloc(4096, 7)
  theirs.send(unbound, addresses[1], largest)
  assert.throws(
    () => theirs.send(unbound, addresses[1], Buffer.alloc(4097)),
    failure('InvalidArgument', /4096/),
  )
  await sim.settle()
  assert.deepEqual(ours.receive(ports[0]), [])
  const [{ address: bob, ...datagram }] = ours.receive(ports[1])
  assert.deepEqual([datagram, ours.getType(bob)], [{ portId: ports[1], data: largest }, 'local'])

  ours.send(ports[1], bob, 'pong')
  await sim.settle()
  assert.deepEqual(replies, [{ portId: unbound, address: addresses[1], data: Buffer.from('pong') }])

  ours.forgetPeer(ports[1], bob)
  sim.advanceTime(60_000)
  await sim.settle()
  assert.throws(() => ours.send(ports[1], bob, 'late'), failure('IPNotFound'))
  assert.deepEqual([ours.closePort(ports[1]), ours.closePort(ports[1])], [true, false])
  assert.throws(() => ours.receive(ports[1]), failure('NotFound'))
})
