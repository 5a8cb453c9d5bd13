import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'
import { until } from '../support/until.mjs'

function playInGroup(t) {
  const game = play(t)
  const locationId = game.sim.addChatGroup('Raiders', { members: ['alice', 'bob', 'carol'] })
  return { ...game, party: { locationId, openSlots: 1, connect: 'room=7', metadata: 'race' } }
}

test("a member of the chat group sees the host's beacon, and takes its last place", async (t) => {
  const { steam, sim, party } = playInGroup(t)
  const [bob, stranger] = ['bob', 'dave'].map((name) => sim.startPlayer(name))
  const [location] = steam.parties.listLocations()
  assert.deepEqual([location.locationId, location.name], [party.locationId, 'Raiders'])

  const [beaconId] = await Promise.all([
    steam.parties.create(party),
    once(bob.steam.parties, 'beaconsChanged'),
  ])
  const beacon = { beaconId, ownerId: sim.steamId }
  assert.deepEqual(bob.steam.parties.list(), [{ ...beacon, location, metadata: 'race' }])
  assert.deepEqual([steam.parties.list(), stranger.steam.parties.list()], [[], []])
  await assert.rejects(stranger.steam.parties.join(beaconId), failure('NotFound'))
  assert.throws(() => bob.steam.parties.destroy(beaconId), failure('NotFound'))

  const reserved = once(steam.parties, 'reserved')
  assert.deepEqual(await bob.steam.parties.join(beaconId), { ...beacon, connect: 'room=7' })
  assert.deepEqual(await reserved, [{ beaconId, steamId: bob.steamId }])
  assert.deepEqual(bob.steam.parties.list(), [])
  assert.throws(() => sim.followBeacon('carol', beaconId), failure('NotFound'))
})

test('a place opens again unless its reservation is completed', async (t) => {
  const { steam, sim, party } = playInGroup(t)
  const { parties } = steam
  const [bob, carol] = ['bob', 'carol'].map((name) => sim.addUser(name))
  const beaconId = await parties.create({ ...party, openSlots: 3 })
  const state = () => {
    const { openSlots, reserved, arrived } = sim.findBeacon(beaconId)
    return [openSlots, reserved, arrived]
  }
  for (const name of ['bob', 'carol']) sim.followBeacon(name, beaconId)
  parties.cancelReservation(beaconId, carol)
  assert.deepEqual(state(), [2, [bob], []])
  parties.completeReservation(beaconId, bob)
  sim.followBeacon('carol', beaconId)
  assert.deepEqual(state(), [1, [carol], [bob]])
  sim.advanceTime(3_600_000)
  assert.deepEqual(state(), [2, [], [bob]])
  await parties.setOpenSlots(beaconId, 5)
  assert.deepEqual(state(), [5, [], [bob]])
})

test('a game has one beacon, in a location of its own, until it destroys it or ends', async (t) => {
  const { steam, sim, party } = playInGroup(t)
  const { parties } = steam
  const locationId = sim.addChatGroup('Others', { members: ['bob'] })
  await assert.rejects(parties.create({ ...party, locationId }), failure('NotFound', /location/))
  const first = await parties.create(party)
  await assert.rejects(parties.create(party), failure('Refused', /one beacon/))
  parties.destroy(first)
  await assert.rejects(parties.setOpenSlots(first, 1), failure('NotFound'))
  const second = await parties.create(party)
  assert.notEqual(sim.findBeacon(second), null)
  steam.shutdown()
  assert.equal(sim.findBeacon(second), null)
})

test('a beacon whose creation was aborted does not stand in the way of the next', async (t) => {
  const { steam, sim, party } = playInGroup(t)
  const bob = sim.startPlayer('bob')
  sim.setLatency(200)
  const controller = new AbortController()
  const created = steam.parties.create({ ...party, signal: controller.signal })
  controller.abort()
  await assert.rejects(created, failure('Aborted'))
  await until(() => bob.steam.parties.list().length === 0)
  sim.setLatency(0)
  await steam.parties.create(party)
  assert.equal(sim.getCallCounts()['ISteamParties::CreateBeacon'], 2)
})
