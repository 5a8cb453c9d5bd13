import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { until } from '../../support/until.mjs'
import { gw, next, start } from './support.mjs'

test('the owner of a lobby', async (t) => {
  const { sim } = start(t)
  const bob = sim.addUser('bob')
  const entered = once(gw, 'lobby-enter')
  const [result, id] = await next('lobby-created', () =>
    gw.createLobby(gw.LobbyType.FriendsOnly, 4),
  )
  assert.deepEqual(
    [result, await entered, sim.getLobby(id).type],
    [1, [id, 0, false, 1], 'friendsOnly'],
  )
  await sim.settle()

  assert.deepEqual(await next('lobby-data-update', () => gw.setLobbyData(id, 'map', 'caves')), [
    id,
    id,
    true,
  ])
  assert.deepEqual([gw.getLobbyData(id, 'map'), gw.getLobbyData(id, 'constructor')], ['caves', ''])
  assert.deepEqual(
    [gw.getLobbyDataCount(id), gw.getLobbyDataByIndex(id, 0)],
    [1, { key: 'map', value: 'caves' }],
  )
  assert.deepEqual([gw.deleteLobbyData(id, 'map'), gw.getLobbyDataCount(id)], [true, 0])
  gw.setLobbyMemberData(id, 'team', 'red')
  assert.equal(gw.getLobbyMemberData(id, sim.steamId, 'team'), 'red')

  assert.equal(gw.inviteUserToLobby(id, bob), true)
  assert.equal(sim.getInvites('bob')[0].lobbyId, id)
  assert.deepEqual(await next('lobby-chat-update', () => sim.joinLobby('bob', id)), [
    id,
    bob,
    bob,
    1,
  ])
  assert.deepEqual(
    [gw.getNumLobbyMembers(id), gw.getLobbyMemberByIndex(id, 1).getRawSteamID()],
    [2, bob],
  )

  const changes = () => [
    gw.setLobbyType(id, gw.LobbyType.Invisible),
    gw.setLobbyJoinable(id, false),
    gw.setLobbyMemberLimit(id, 3),
    gw.setLobbyOwner(id, bob),
  ]
  assert.deepEqual(changes(), [true, true, true, true])
  await sim.settle()
  const { type, joinable } = sim.getLobby(id)
  assert.deepEqual([type, joinable, gw.getLobbyMemberLimit(id)], ['invisible', false, 3])
  assert.equal(gw.getLobbyOwner(id).getRawSteamID(), bob)
  assert.deepEqual(changes(), [false, false, false, false])

  assert.deepEqual(
    await next('lobby-chat-update', () => sim.leaveLobby('bob', id, 'disconnected')),
    [id, bob, bob, 4],
  )
  gw.leaveLobby(id)
  assert.equal(sim.getLobby(id), null)
})

test('searching, being invited, joining and chatting', async (t) => {
  const { sim } = start(t)
  const bob = sim.addUser('bob')
  const id = sim.createLobby('bob', { maxMembers: 5, data: { map: 'moon' } })
  assert.deepEqual(await next('lobby-match-list', gw.requestLobbyList), [1])
  assert.deepEqual(
    [gw.getLobbyByIndex(0).getRawSteamID(), gw.getLobbyByIndex(1).isValid()],
    [id, false],
  )
  assert.deepEqual(
    [gw.getLobbyData(id, 'map'), gw.getNumLobbyMembers(id), gw.getLobbyMemberLimit(id)],
    ['moon', 1, 5],
  )

  assert.deepEqual(await next('lobby-invite', () => sim.sendInvite('bob', { lobbyId: id })), [
    bob,
    id,
    '480',
  ])
  assert.deepEqual(await next('lobby-join-requested', () => sim.acceptInvite()), [id, bob])
  assert.deepEqual(await next('lobby-enter', () => gw.joinLobby(id)), [id, 0, false, 1])

  const data = Buffer.from([1, 0, 2])
  const [lobbyId, sender, chatEntryType, chatId] = await next('lobby-chat-msg', () =>
    gw.sendLobbyChatMsg(id, data),
  )
  assert.deepEqual([lobbyId, sender, chatEntryType], [id, sim.steamId, 1])
  assert.deepEqual(gw.getLobbyChatEntry(id, chatId), { steamIDUser: sender, data, chatEntryType })
})

test("a lobby's failures arrive as events, with Valve's numbers", async (t) => {
  const { sim } = start(t)
  const full = sim.createLobby('bob', { maxMembers: 1 })
  assert.deepEqual(await next('lobby-enter', () => gw.joinLobby(full)), [full, 0, false, 4])
  sim.failNextCall('LimitExceeded')
  assert.deepEqual(await next('lobby-created', () => gw.createLobby(2, 4)), [25, '0'])
  sim.failNextCall('ioFailure')
  assert.deepEqual(await next('lobby-match-list', gw.requestLobbyList), [0])
})

test('packets', async (t) => {
  const { sim } = start(t)
  const bob = sim.startPlayer('bob')
  const theirs = bob.steam.networking.p2p
  const send = (text, channel) => theirs.send(sim.steamId, text, { channel })
  assert.equal(gw.getP2PSessionState(bob.steamId).result, false)
  assert.deepEqual(await next('p2p-session-request', () => send('first', 2)), [bob.steamId])
  assert.equal(gw.acceptP2PSessionWithUser(bob.steamId), true)
  send('second', 2)
  send('third', 2)
  await sim.settle()

  assert.deepEqual(
    [0, 2, 2].map((channel) => gw.isP2PPacketAvailable(channel)),
    [0, 5, 5],
  )
  assert.deepEqual(gw.readP2PPacket(5, 2), {
    data: Buffer.from('first'),
    steamIDRemote: bob.steamId,
  })
  assert.equal(String(gw.readP2PPacket(3, 2).data), 'sec')
  assert.equal(gw.readP2PPacket(100, 0), null)

  assert.equal(gw.sendP2PPacket(bob.steamId, gw.eP2PSendType.Reliable, Buffer.alloc(2000), 1), true)
  assert.equal(
    gw.sendP2PPacket(bob.steamId, gw.eP2PSendType.Unreliable, Buffer.alloc(2000), 1),
    false,
  )
  await sim.settle()
  assert.deepEqual(
    theirs.receive({ channel: 1 }).map(({ data }) => data.length),
    [2000],
  )
  const { result, connectionState } = gw.getP2PSessionState(bob.steamId)
  assert.deepEqual([result, connectionState.m_bConnectionActive], [true, 1])

  assert.equal(gw.isP2PPacketAvailable(2), 5)
  assert.equal(gw.closeP2PChannelWithUser(bob.steamId, 2), true)
  assert.equal(gw.isP2PPacketAvailable(2), 0)
  assert.deepEqual(
    [1, 2].map(() => gw.closeP2PSessionWithUser(bob.steamId)),
    [true, false],
  )

  sim.setAccount({ behindNat: true })
  assert.equal(gw.isBehindNAT(), true)
})

test('a player who cannot be reached', async (t) => {
  const { sim } = start(t)
  const bob = sim.addUser('bob')
  let failure
  gw.on('p2p-session-connect-fail', (...args) => (failure = args))
  gw.sendP2PPacket(bob, gw.eP2PSendType.Reliable, Buffer.from('hi'), 0)
  await until(() => {
    sim.advanceTime(30_000)
    return failure
  })
  assert.deepEqual(failure, [bob, 4])
})
