// How Steam tells the player that they are in a lobby, or out of it.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'

for (const repeatedLobbyRemovals of [false, true]) {
  for (const reason of ['disconnected', 'kicked', 'banned']) {
    test(`a player who is ${reason} is removed once${repeatedLobbyRemovals ? ', though told twice' : ''}`, async (t) => {
      const { steam, sim } = play(t)
      const { lobbies } = steam
      sim.setQuirks({ repeatedLobbyRemovals })
      const { lobbyId } = await lobbies.join(sim.createLobby('bob'))
      const [removed, left] = [record(lobbies, 'removed'), record(lobbies, 'memberLeft')]
      if (reason === 'disconnected') sim.setOnline(false)
      else sim.leaveLobby(sim.steamId, lobbyId, reason)
      await once(lobbies, 'removed', { signal: AbortSignal.timeout(5000) })
      sim.setOnline(true)
      await roundTrip(steam)
      assert.deepEqual([removed, left, lobbies.listJoined()], [[{ lobbyId, reason }], [], []])
    })
  }
}

test('where a join is answered with another id, events carry that one, and both ids work', async (t) => {
  const { steam, sim } = play(t)
  const { lobbies } = steam
  sim.setQuirks({ changingLobbyIds: true })
  const lobbyId = sim.createLobby('bob')
  sim.sendInvite('bob', { lobbyId })
  sim.acceptInvite()
  const [{ lobbyId: asked }] = await once(lobbies, 'joinRequested')
  assert.notEqual(asked, lobbyId)
  assert.equal((await lobbies.join(asked)).lobbyId, lobbyId)
  assert.deepEqual(lobbies.listJoined(), [lobbyId])

  sim.setLobbyData(lobbyId, { map: 'ring' })
  assert.deepEqual(await once(lobbies, 'dataChanged'), [{ lobbyId, steamId: null }])
  sim.leaveLobby('bob', lobbyId)
  assert.equal((await once(lobbies, 'ownerChanged'))[0].lobbyId, lobbyId)

  lobbies.setData(asked, { mode: 'coop' })
  assert.deepEqual((await lobbies.getInfo(asked)).data, { map: 'ring', mode: 'coop' })
  assert.deepEqual(lobbies.getMembers(asked), [sim.steamId])
  lobbies.leave(asked)
  assert.deepEqual([lobbies.listJoined(), sim.getLobby(lobbyId)], [[], null])
})

test('a join that is cut off by going offline fails, and leaves no empty lobby', async (t) => {
  const { steam, sim } = play(t)
  const lobbyId = await steam.lobbies.create({ maxMembers: 2 })
  sim.setLatency(50)
  const joined = steam.lobbies.join(lobbyId)
  sim.setOnline(false)
  await assert.rejects(joined, failure('NoConnection'))
  // Steam reports the loss of the first seat just after its answer.
  await sim.settle()
  assert.deepEqual(steam.lobbies.listJoined(), [])
})
