// What games pass on players' machines, and Steam takes. None of it may throw.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play, roundTrip } from '../support/game.mjs'

/** What `'Go 🏁'.slice(0, 4)` leaves. */
const HALVED = 'Go \ud83c'

test('text that is only shown may hold half a character or a NUL', async (t) => {
  const { steam, sim } = play(t)
  assert.equal(steam.utils.filterText(`${HALVED}\0 on`), 'Go \ufffd\ufffd on')
  steam.friends.setRichPresence({ status: HALVED })
  assert.deepEqual(steam.friends.getRichPresence(sim.steamId), { status: 'Go \ufffd' })
  steam.timeline.addEvent({ title: HALVED })
  assert.equal(sim.getTimeline().events[0].title, 'Go \ufffd')
  assert.equal((await steam.workshop.search({ text: HALVED })).total, 0)
})

test('text that the game reads back must be kept exactly', async (t) => {
  const { steam } = play(t)
  const refusal = failure('InvalidArgument', /surrogate/)
  assert.throws(() => steam.cloud.writeSync('save', HALVED), refusal)
  await assert.rejects(steam.lobbies.create({ maxMembers: 2, data: { state: HALVED } }), refusal)
})

test('text that is only shown may be empty', async (t) => {
  const { steam, sim } = play(t)
  steam.timeline.addEvent({ title: '' })
  steam.timeline.setTooltip('')
  assert.equal(sim.getTimeline().events[0].title, '')
  await steam.screenshots.write({ width: 1, height: 1, data: Buffer.alloc(3) }, { location: '' })
  assert.equal(sim.getScreenshots().length, 1)
})

test('a progress of 0 out of 0 has nothing to show', async (t) => {
  assert.equal(await play(t).steam.achievements.showProgress('ACH_WIN_100_GAMES', 0, 0), false)
})

test('a search may ask for more lobbies than Steam gives, and for no free place', async (t) => {
  const { lobbies } = play(t).steam
  await lobbies.create({ maxMembers: 2, type: 'public' })
  assert.equal((await lobbies.search({ maxResults: 100, slotsAvailable: 0 })).length, 1)
})

test('a frame may have no room left for messages', async (t) => {
  const { steam } = play(t)
  const { sockets, messages, p2p } = steam.networking
  const { first } = sockets.createPair()
  sockets.send(first, 'kept')
  await roundTrip(steam)
  for (const manager of [sockets, messages, p2p]) assert.deepEqual(manager.receive({ max: 0 }), [])
  assert.equal(String(sockets.receive()[0].data), 'kept')
})

test("a virtual port may be the game's usual port, and a reason may be 0", async (t) => {
  const { steam, sim } = play(t)
  const { sockets } = steam.networking
  sockets.listen({ virtualPort: 27_015 })
  sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
  const connectionId = await sockets.connect({ steamId: sim.steamId, virtualPort: 27_015 })
  sockets.close(connectionId, { reason: 0 })
  const [{ end }] = await once(sockets, 'disconnected')
  // k_ESteamNetConnectionEnd_App_Generic
  assert.equal(end.reason, 1000)
})

test('a cursor may be of any size, and point outside itself', (t) => {
  const { steam, sim } = play(t)
  const [session, image] = [sim.startRemoteSession(), { width: 2000, height: 1, hotX: 0, hotY: 1 }]
  steam.remotePlay.setDirectInput(true)
  const cursor = steam.remotePlay.createCursor({ ...image, pixels: new Uint8Array(8000) })
  steam.remotePlay.setCursor(session, cursor)
  assert.deepEqual(sim.getRemotePlay().cursors[session].image, image)
})
