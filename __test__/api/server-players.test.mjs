// What a game server does for its players, and the managers that it shares with them.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { failure, record, temporaryFolder } from '../support/game.mjs'
import { SERVER_STATS, admit, serve } from '../support/server.mjs'

async function serveOnline(t, app = SERVER_STATS) {
  const game = serve(t, { app })
  return Object.assign(game, { serverId: await game.server.logOn(), alice: game.sim.steamId })
}

describe('auth', () => {
  test("gives the server a player's verdicts and licences, and the player none", async (t) => {
    const { server, steam, sim, serverId, alice } = await serveOnline(t)
    const [ofServer, ofPlayer] = [server, steam].map(({ auth }) => record(auth, 'verdict'))
    const ticket = await steam.auth.getSessionTicket({ steamId: serverId })
    await server.auth.beginSession(alice, ticket.data)
    sim.setLicense('alice', 1001, true)
    assert.deepEqual(
      [1001, 1002].map((dlc) => server.auth.hasLicense(alice, dlc)),
      [true, false],
    )
    steam.auth.cancelTicket(ticket.id)
    await sim.settle()
    assert.deepEqual(
      ofServer.map(({ status }) => status),
      ['ok', 'cancelled'],
    )
    assert.deepEqual(ofPlayer, [])
  })

  test('refuses a ticket that was made for someone else, and counts no player', async (t) => {
    const { server, steam, sim, alice } = await serveOnline(t)
    const { data } = await steam.auth.getSessionTicket({ steamId: sim.addUser('bob') })
    await assert.rejects(
      server.auth.beginSession(alice, data),
      failure('AccessDenied', /someone else/),
    )
    assert.equal(sim.listServers()[0].players, 0)
  })

  test("lets a player check the server's own ticket", async (t) => {
    const { server, steam, serverId } = await serveOnline(t)
    const { data } = await server.auth.getSessionTicket()
    assert.equal((await steam.auth.beginSession(serverId, data)).status, 'ok')
    server.shutdown()
    assert.equal((await once(steam.auth, 'verdict'))[0].status, 'cancelled')
  })
})

test('a call that comes before logOn says so, since no connection would come by itself', async (t) => {
  const { server, sim } = serve(t, { app: SERVER_STATS })
  const tooEarly = failure('NoConnection', /call logOn/)
  await assert.rejects(server.stats.get(sim.steamId, ['Kills']), tooEarly)
  await assert.rejects(server.auth.getSessionTicket(), tooEarly)
})

test('groups and compatibility', async (t) => {
  const game = await serveOnline(t)
  const { server, sim, alice } = game
  const club = sim.addGroup('Club', { owner: 'carol', members: ['alice'] })
  const [bob, carol] = [await admit(game, 'bob'), sim.addUser('carol')]
  const statuses = await Promise.all(
    [carol, alice, bob].map((id) => server.getGroupStatus(id, club)),
  )
  assert.deepEqual(statuses, [
    { member: true, officer: true },
    { member: true, officer: false },
    { member: false, officer: false },
  ])
  await assert.rejects(server.getGroupStatus(alice, bob), failure('InvalidArgument', /groupId/))

  sim.setProfile('bob', { relationship: 'blocked' })
  await server.associateWithGroup(club)
  const none = { avoidedByPlayers: 0, avoidsPlayers: 0, avoidedByGroupMembers: 0 }
  assert.deepEqual(await server.checkCompatibility(alice), { ...none, avoidsPlayers: 1 })
  assert.deepEqual(await server.checkCompatibility(bob), { ...none, avoidedByGroupMembers: 1 })
})

describe('stats and achievements', () => {
  test('that only a server may set reach a player who had none', async (t) => {
    const { server, steam, sim, alice } = await serveOnline(t)
    await assert.rejects(steam.achievements.unlock('CHAMPION'), failure('Refused'))
    await server.stats.update(alice, {
      set: { Rating: 1.5 },
      add: { Kills: 2 },
      averageRates: { Pace: { count: 30, duration: 4 } },
      unlock: ['CHAMPION'],
    })
    const stats = await server.stats.get(alice, ['Kills', 'Rating', 'Pace'])
    assert.deepEqual(stats, { Kills: 2, Rating: 1.5, Pace: 7.5 })
    await sim.settle()
    assert.deepEqual(
      [steam.achievements.isUnlocked('CHAMPION'), steam.stats.get('Kills')],
      [true, 2],
    )
    await server.achievements.clear(alice, 'CHAMPION')
    assert.equal(await server.achievements.isUnlocked(alice, 'CHAMPION'), false)
  })

  test('lose no addition that is made at the same time, or as the player leaves', async (t) => {
    const game = await serveOnline(t)
    const { server, sim } = game
    const bob = await admit(game, 'bob')
    for (let kill = 0; kill < 10; kill++) void server.stats.update(bob, { add: { Kills: 1 } })
    server.auth.endSession(bob)
    await server.flush()
    assert.equal(sim.getPlayer('bob').stats.Kills, 10)
  })

  test('are not stored at all if one change is unknown, unfit or not allowed', async (t) => {
    const { server, sim, alice } = await serveOnline(t)
    const update = (changes) => server.stats.update(alice, { set: { Rating: 9 }, ...changes })
    await assert.rejects(update({ unlock: ['NONE'] }), failure('NotFound', /achievement 'NONE'/))
    await assert.rejects(update({ add: { Kills: 0.5 } }), failure('InvalidArgument', /integer/))
    await assert.rejects(update({ add: { Rating: 1 } }), failure('InvalidArgument', /both/))
    await assert.rejects(
      update({ add: { NumGames: 1 } }),
      failure('Refused', /'NumGames'.*official/),
    )
    await server.achievements.unlock(alice, 'CHAMPION')
    assert.equal(sim.getPlayer('alice').stats.Rating, 0)
  })

  test('are not lost in silence under a key that update does not know', async (t) => {
    const { server, sim, alice } = await serveOnline(t)
    for (const [changes, pattern] of [
      [{ add: { Kills: 1 }, unlocks: ['CHAMPION'] }, /changes has the key "unlocks".* unlock, /],
      [{ Kills: 1 }, /changes has the key "Kills"/],
    ])
      await assert.rejects(server.stats.update(alice, changes), failure('InvalidArgument', pattern))
    // A match in which nothing happened is no mistake.
    await server.stats.update(alice, {})
    await server.stats.update(alice, { add: undefined, unlock: [] })
    assert.deepEqual(await server.stats.get(alice, ['Kills']), { Kills: 0 })
    assert.deepEqual(sim.getPlayer('alice').achievements, [])
  })

  test('keep the old value of a stat that breaks its rule', async (t) => {
    const { server, alice } = await serveOnline(t)
    const broken = server.stats.update(alice, { set: { Kills: 101, Rating: 2 } })
    await assert.rejects(broken, failure('InvalidParam', /broke one of its rules/))
    assert.deepEqual(await server.stats.get(alice, ['Kills', 'Rating']), { Kills: 0, Rating: 2 })
  })

  test('are refused from a server that is not official', async (t) => {
    const { server, sim, alice } = await serveOnline(t, { ...SERVER_STATS, officialServers: false })
    await assert.rejects(
      server.achievements.unlock(alice, 'CHAMPION'),
      failure('AccessDenied', /official/),
    )
    assert.deepEqual(sim.getPlayer('alice').achievements, [])
  })
})

test("players reach the server's networking by address and by Steam id", async (t) => {
  const { server, steam, sim, serverId, alice } = await serveOnline(t)
  const { sockets, messages } = server.networking
  sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
  messages.on('sessionRequested', ({ steamId }) => messages.accept(steamId))
  const heard = [record(sockets, 'message'), record(messages, 'message')]
  sockets.listen({ address: '127.0.0.1:27015' })
  sockets.listen()
  for (const way of [{ address: '127.0.0.1:27015' }, { steamId: serverId }]) {
    const connectionId = await steam.networking.sockets.connect(way)
    assert.equal(steam.networking.sockets.getInfo(connectionId).steamId, serverId)
    steam.networking.sockets.send(connectionId, 'socket')
  }
  steam.networking.messages.send(serverId, 'message')
  await steam.flush()
  await sim.settle()
  assert.deepEqual(
    heard.flat().map(({ steamId, data }) => `${steamId} ${data}`),
    ['socket', 'socket', 'message'].map((text) => `${alice} ${text}`),
  )
})

test("the server reads item definitions, and checks a player's proof", async (t) => {
  const itemDefs = [{ itemdefid: 1, type: 'item', name: 'Hat' }]
  const { server, steam, sim, alice } = await serveOnline(t, { itemDefs })
  const [itemId] = sim.giveItems('alice', [{ definitionId: 1 }])
  const proof = await steam.inventory.serialize()
  assert.equal((await server.inventory.verify(alice, proof)).items[0].itemId, itemId)
  await assert.rejects(server.inventory.verify(sim.addUser('bob'), proof), failure('AccessDenied'))
  assert.equal((await server.inventory.getDefinition(1)).name, 'Hat')
})

test('the server finds a Workshop item, and downloads it into its own folder', async (t) => {
  const { server, steam, sim } = await serveOnline(t)
  const folder = temporaryFolder(t)
  sim.addWorkshopItems('bob', [{ title: 'Arena', files: { 'map.txt': 'walls' } }])
  server.workshop.setFolder(folder)
  const { value: item } = await server.workshop.iterateSearch({ text: 'Arena' }).next()
  const installed = await server.workshop.download(item.itemId)
  assert.ok(installed.startsWith(folder), installed)
  assert.equal(readFileSync(join(installed, 'map.txt'), 'utf8'), 'walls')
  assert.equal(steam.workshop.getState(item.itemId).installed, false)
  await assert.rejects(server.workshop.getUserItems(), failure('InvalidArgument', /steamId/))
  assert.throws(() => server.workshop.setFolder(join(installed, 'map.txt')), failure('Refused'))
})
