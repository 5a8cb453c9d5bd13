import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'

async function host(t, options) {
  const { sim, steam } = play(t)
  const lobbyId = await steam.lobbies.create({ type: 'public', maxMembers: 4, ...options })
  await roundTrip(steam)
  return { sim, steam, lobbies: steam.lobbies, lobbyId }
}

describe('entering', () => {
  test('a lobby lasts from create until the last member leaves', async (t) => {
    const { sim, lobbies, lobbyId } = await host(t, { data: { map: 'moon' } })
    assert.deepEqual(
      [lobbies.listJoined(), lobbies.getMembers(lobbyId)],
      [[lobbyId], [sim.steamId]],
    )
    assert.deepEqual(await lobbies.getInfo(lobbyId), {
      lobbyId,
      memberCount: 1,
      maxMembers: 4,
      data: { map: 'moon' },
    })
    lobbies.leave(lobbyId)
    lobbies.leave(lobbyId)
    assert.deepEqual([lobbies.listJoined(), sim.getLobby(lobbyId)], [[], null])
    await assert.rejects(lobbies.getInfo(lobbyId), failure('NotFound'))
    assert.notEqual(await lobbies.create({ maxMembers: 250 }), lobbyId)
  })

  test('creating fails clearly', async (t) => {
    const { sim, lobbies } = await host(t)
    await assert.rejects(
      lobbies.create({ maxMembers: 251 }),
      failure('InvalidArgument', /1 to 250, but is 251/),
    )
    await assert.rejects(lobbies.create({ maxMembers: 2 }), failure('LimitExceeded', /Leave one/))
    const invisible = () => lobbies.create({ type: 'invisible', maxMembers: 2 })
    await Promise.all([invisible(), invisible()])
    await assert.rejects(invisible(), failure('LimitExceeded'))
    sim.setOnline(false)
    await assert.rejects(invisible(), failure('NoConnection'))
  })

  test('a refused join says why', async (t) => {
    const { sim, steam } = play(t)
    const refused = (lobbyId, code, reason) =>
      assert.rejects(steam.lobbies.join(lobbyId), { code, details: { reason } })
    await refused(2n ** 64n - 1n, 'NotFound', 'gone')
    await refused(sim.createLobby('a', { maxMembers: 1 }), 'LimitExceeded', 'full')
    await refused(sim.createLobby('b', { type: 'private' }), 'AccessDenied', 'notAllowed')
    await refused(
      sim.createLobby(sim.addUser('c', { friend: false }), { type: 'friendsOnly' }),
      'AccessDenied',
      'notAllowed',
    )
    const closed = sim.createLobby('d', { joinable: false })
    sim.sendInvite('d', { lobbyId: closed })
    await refused(closed, 'AccessDenied', 'notAllowed')
    sim.setProfile('e', { relationship: 'ignored' })
    await refused(sim.createLobby('e'), 'Blocked', 'blockedMember')
    const open = sim.createLobby('f')
    sim.setProfile('alice', { limited: true })
    await refused(open, 'LimitedUserAccount', 'limitedAccount')
    sim.setOnline(false)
    await refused(open, 'NoConnection', 'unknown')
    assert.deepEqual(steam.lobbies.listJoined(), [])
  })

  test('a create or join that is given up leaves no ghost, and spares a second try', async (t) => {
    const { sim, steam } = play(t)
    const lobbyId = sim.createLobby('bob')
    sim.setLatency(40)
    const giveUp = (start) => {
      const controller = new AbortController()
      const call = start(controller.signal)
      controller.abort()
      return assert.rejects(call, failure('Aborted'))
    }
    await giveUp((signal) => steam.lobbies.join(lobbyId, { signal }))
    await giveUp((signal) => steam.lobbies.create({ type: 'invisible', maxMembers: 2, signal }))
    await roundTrip(steam)
    assert.deepEqual(await steam.lobbies.search(), [
      { lobbyId, memberCount: 1, maxMembers: 250, data: {} },
    ])

    await giveUp((signal) => steam.lobbies.join(lobbyId, { signal }))
    await steam.lobbies.join(lobbyId)
    assert.equal(steam.lobbies.getMembers(lobbyId).length, 2)
  })

  test('going offline ends the membership', async (t) => {
    const { sim, lobbies, lobbyId } = await host(t)
    sim.joinLobby('bob', lobbyId)
    sim.setOnline(false)
    await once(lobbies, 'removed')
    assert.deepEqual([lobbies.listJoined(), sim.getLobby(lobbyId).owner], [[], sim.addUser('bob')])
    await assert.rejects(lobbies.search(), failure('NoConnection'))
    await assert.rejects(lobbies.getInfo(lobbyId), failure('NoConnection'))
    sim.setOnline(true)
    assert.equal((await lobbies.join(lobbyId)).memberCount, 2)
    sim.sendLobbyMessage('bob', lobbyId, 'welcome back')
    assert.equal(String((await once(lobbies, 'message'))[0].data), 'welcome back')
  })
})

describe('searching', () => {
  function withLobbies(t) {
    const { sim, steam } = play(t)
    const add = (name, data, options) =>
      sim.createLobby(name, { maxMembers: 4, data: { name, ...data }, ...options })
    add('a', { mode: 'race', rank: 9, ping: 1 })
    add('b', { mode: 'race', rank: 10, ping: 5 }, { maxMembers: 2 })
    add('c', { mode: 'duel', rank: 10, ping: 2 }, { type: 'invisible' })
    add('far', {}, { distance: 'far' })
    add('full', {}, { maxMembers: 1 })
    add('closed', {}, { joinable: false })
    add('friends', {}, { type: 'friendsOnly' })
    const names = async (options) =>
      (await steam.lobbies.search(options)).map(({ data }) => data.name).join(' ')
    return { sim, steam, names }
  }

  test('each filter holds for its own search, even when all are made at once', async (t) => {
    const { names } = withLobbies(t)
    const rank = (comparison, value) => ({ filters: [{ key: 'rank', value, comparison }] })
    const cases = [
      [{ filters: [{ key: 'mode', value: 'race' }] }, 'a b'],
      [
        {
          filters: [
            { key: 'mode', value: 'race' },
            { key: 'rank', value: 10 },
          ],
        },
        'b',
      ],
      [rank('less', 10), 'a'],
      [rank('less', '10'), ''],
      [rank('lessOrEqual', 10), 'a b c'],
      [rank('greater', 9), 'b c'],
      [rank('greaterOrEqual', 11), ''],
      [rank('notEqual', 10), 'a'],
      [
        {
          near: [
            { key: 'rank', value: 12 },
            { key: 'ping', value: 0 },
          ],
        },
        'c b a',
      ],
      [{ slotsAvailable: 2 }, 'a c'],
      [{ distance: 'worldwide' }, 'a b c far'],
      [{ maxResults: 1 }, 'a'],
      [undefined, 'a b c'],
    ]
    assert.deepEqual(
      await Promise.all(cases.map(([options]) => names(options))),
      cases.map(([, found]) => found),
    )
  })

  test('Steam gives 50 at most, and a lobby can be looked at from outside', async (t) => {
    const { sim, steam } = play(t)
    const [lobbyId] = Array.from({ length: 51 }, (_, index) => sim.createLobby(`host ${index}`))
    const changes = record(steam.lobbies, 'dataChanged')
    assert.equal((await steam.lobbies.search()).length, 50)
    sim.setLobbyData(lobbyId, { map: 'mars' })
    assert.deepEqual((await steam.lobbies.getInfo(lobbyId)).data, { map: 'mars' })
    assert.deepEqual(changes, [])
    assert.throws(() => steam.lobbies.getMembers(lobbyId), failure('InvalidState', /Join it first/))
  })
})

describe('inside', () => {
  test('lobby data', async (t) => {
    const { steam, lobbies, lobbyId } = await host(t)
    const [key, value] = ['k'.repeat(255), '🎮'.repeat(2048)]
    lobbies.setData(lobbyId, { [key]: value, ['__proto__']: -0, gone: 'soon', ratio: 1.5 })
    lobbies.setData(lobbyId, { gone: null, never: '' })
    assert.deepEqual(Object.entries(lobbies.getAllData(lobbyId)), [
      [key, value],
      ['__proto__', '0'],
      ['ratio', '1.5'],
    ])
    assert.deepEqual(
      [lobbies.getData(lobbyId, key), lobbies.getData(lobbyId, 'gone')],
      [value, null],
    )
    assert.throws(
      () => lobbies.setData(lobbyId, { [`${key}k`]: 'a' }),
      failure('InvalidArgument', /255 bytes/),
    )
    assert.throws(
      () => lobbies.setData(lobbyId, { a: `${value}a` }),
      failure('InvalidArgument', /8192 bytes/),
    )

    // The echo of a message comes after the news of all that was set before it.
    const flush = () => Promise.all([once(lobbies, 'message'), lobbies.sendMessage(lobbyId, '.')])
    await flush()
    const changes = record(steam.lobbies, 'dataChanged')
    lobbies.setData(lobbyId, { ratio: 1.5 })
    await flush()
    assert.deepEqual(changes, [])
  })

  test('member data goes with its member', async (t) => {
    const { sim, lobbies, lobbyId } = await host(t)
    const bob = sim.addUser('bob')
    sim.joinLobby('bob', lobbyId)
    sim.setLobbyMemberData('bob', lobbyId, { team: 'red' })
    assert.deepEqual(await once(lobbies, 'dataChanged'), [{ lobbyId, steamId: bob }])
    lobbies.setMemberData(lobbyId, { team: 'blue' })
    assert.deepEqual(
      [bob, sim.steamId].map((id) => lobbies.getMemberData(lobbyId, id, 'team')),
      ['red', 'blue'],
    )
    sim.leaveLobby('bob', lobbyId)
    assert.equal(lobbies.getMemberData(lobbyId, bob, 'team'), null)
    sim.joinLobby('bob', lobbyId)
    assert.equal(lobbies.getMemberData(lobbyId, bob, 'team'), null)
  })

  test('only the owner changes the lobby, and can hand it over', async (t) => {
    const { sim, lobbies, lobbyId } = await host(t)
    const [bob, address] = [sim.addUser('bob'), '192.0.2.1:27015']
    assert.throws(() => lobbies.setOwner(lobbyId, bob), failure('NotFound'))
    assert.throws(() => lobbies.setGameServer(lobbyId, {}), failure('InvalidArgument'))
    assert.throws(
      () => lobbies.setGameServer(lobbyId, { address: 'host:1' }),
      failure('InvalidArgument', /IPv4/),
    )
    assert.equal(lobbies.getGameServer(lobbyId), null)
    sim.joinLobby('bob', lobbyId)
    const changes = [
      () => lobbies.setMaxMembers(lobbyId, 9),
      () => lobbies.setType(lobbyId, 'private'),
      () => lobbies.setJoinable(lobbyId, false),
      () => lobbies.setGameServer(lobbyId, { address }),
      () => lobbies.setData(lobbyId, { map: 'moon' }),
      () => lobbies.setOwner(lobbyId, bob),
    ]
    for (const change of changes) change()
    assert.deepEqual(await once(lobbies, 'ownerChanged'), [
      { lobbyId, steamId: bob, previousSteamId: sim.steamId },
    ])
    for (const change of changes) assert.throws(change, failure('AccessDenied', new RegExp(bob)))
    const { type, joinable } = sim.getLobby(lobbyId)
    assert.deepEqual(
      [type, joinable, lobbies.getMaxMembers(lobbyId), lobbies.getOwner(lobbyId)],
      ['private', false, 9, bob],
    )
    assert.deepEqual(lobbies.getGameServer(lobbyId), { lobbyId, steamId: null, address })
  })

  test('a member who goes has a reason', async (t) => {
    const { sim, steam, lobbies, lobbyId } = await host(t)
    const [left, reasons] = [
      record(lobbies, 'memberLeft'),
      ['left', 'disconnected', 'kicked', 'banned'],
    ]
    for (const reason of reasons) {
      sim.joinLobby(reason, lobbyId)
      sim.leaveLobby(reason, lobbyId, reason)
    }
    await roundTrip(steam)
    assert.deepEqual(
      left,
      reasons.map((reason) => ({ lobbyId, steamId: sim.addUser(reason), reason })),
    )
  })

  test('chat keeps exact bytes: a long message, a short one, one with NULs', async (t) => {
    const { sim, steam, lobbies, lobbyId } = await host(t)
    const sent = [Buffer.alloc(4096, 'xyz'), Buffer.from('a'), Buffer.from([0, 255, 0, 0xc3, 0])]
    const messages = record(lobbies, 'message')
    sim.joinLobby('bob', lobbyId)
    for (const data of sent) lobbies.sendMessage(lobbyId, data)
    for (const data of sent) sim.sendLobbyMessage('bob', lobbyId, data)
    await roundTrip(steam)
    const from = (steamId) => sent.map((data) => ({ lobbyId, steamId, data }))
    assert.deepEqual(messages, [...from(sim.steamId), ...from(sim.addUser('bob'))])
    assert.throws(
      () => lobbies.sendMessage(lobbyId, Buffer.alloc(4097)),
      failure('InvalidArgument', /4096.*4097/),
    )
    assert.throws(() => lobbies.sendMessage(lobbyId, ''), failure('InvalidArgument'))
    lobbies.leave(lobbyId)
    assert.throws(() => lobbies.sendMessage(lobbyId, 'a'), failure('InvalidState'))
  })
})

test('findLastKnown has a lobby as the last search found it, and a joined one as it is', async (t) => {
  const { sim, steam } = play(t)
  const lobbyId = sim.createLobby('bob', { type: 'public', maxMembers: 3, data: { map: 'io' } })
  assert.equal(steam.lobbies.findLastKnown(lobbyId), null)
  await steam.lobbies.search()
  sim.setLobbyData(lobbyId, { map: 'moon' })
  const found = { lobbyId, memberCount: 1, maxMembers: 3, data: { map: 'io' } }
  assert.deepEqual(steam.lobbies.findLastKnown(lobbyId), found)
  await steam.lobbies.join(lobbyId)
  const joined = { ...found, memberCount: 2, data: { map: 'moon' } }
  assert.deepEqual(steam.lobbies.findLastKnown(lobbyId), joined)
})
