import assert from 'node:assert/strict'
import { test } from 'node:test'
import { PNG } from 'pngjs'
import { failure, play, record, roundTrip } from '../support/game.mjs'

const NOBODY = '76561198999999999'

test('the list has what Steam knows of each friend', (t) => {
  const { sim, steam } = play(t)
  const [bob, carol, dave] = [
    sim.addUser('bob', { level: 30 }),
    sim.addUser('carol'),
    sim.addUser('dave'),
  ]
  sim.setProfile('bob', { name: '<b>ボブ</b> 🎮', nickname: 'Bobby', state: 'busy' })
  const lobbyId = sim.createLobby('bob')
  sim.setProfile('carol', { appId: 440, server: { ip: '192.0.2.1', port: 27015 } })
  sim.setProfile('dave', { appId: 480, state: 'invisible' })
  const friend = { nickname: null, level: 1, relationship: 'friend' }
  assert.deepEqual(steam.friends.list(), [
    {
      ...friend,
      steamId: bob,
      name: '<b>ボブ</b> 🎮',
      nickname: 'Bobby',
      state: 'busy',
      level: 30,
      game: { appId: 480, lobbyId, server: null },
    },
    {
      ...friend,
      steamId: carol,
      name: 'carol',
      state: 'online',
      game: { appId: 440, lobbyId: null, server: '192.0.2.1:27015' },
    },
    { ...friend, steamId: dave, name: 'dave', state: 'offline', game: null },
  ])
  assert.deepEqual(steam.friends.getNameHistory(bob), ['<b>ボブ</b> 🎮', 'bob'])

  assert.equal(steam.friends.getPersonaState(), 'online')
  sim.setProfile('alice', { state: 'invisible', name: 'Alicia' })
  assert.deepEqual(
    [steam.friends.getPersonaState(), steam.friends.getPersonaName()],
    ['invisible', 'Alicia'],
  )
})

test('the list is filtered by relationship, and fails offline', (t) => {
  const { sim, steam } = play(t)
  const kinds = ['friend', 'requestReceived', 'requestSent', 'blocked', 'ignored', 'ignoredFriend']
  for (const relationship of [...kinds, 'none']) sim.setProfile(relationship, { relationship })
  const names = (relationship) => steam.friends.list({ relationship }).map(({ name }) => name)
  for (const kind of kinds) assert.deepEqual(names(kind), [kind])
  assert.deepEqual(names(undefined), ['friend'])
  assert.deepEqual(names(['ignored', 'requestSent']), ['requestSent', 'ignored'])
  assert.throws(() => names('enemy'), failure('InvalidArgument', /relationship/))
  sim.setOnline(false)
  assert.throws(() => steam.friends.list(), failure('NoConnection'))
})

test("a stranger's name is fetched once", async (t) => {
  const { sim, steam } = play(t)
  const [eve, mallory] = ['eve', 'mallory'].map((name) => sim.addUser(name, { friend: false }))
  assert.equal(steam.friends.get(eve).name, null)
  assert.deepEqual(await Promise.all([steam.friends.getName(eve), steam.friends.getName(eve)]), [
    'eve',
    'eve',
  ])
  await assert.rejects(steam.friends.getName(NOBODY), failure('NotFound'))
  await assert.rejects(steam.friends.getName(480), failure('InvalidArgument', /64-bit Steam id/))
  sim.setOnline(false)
  assert.equal(await steam.friends.getName(eve), 'eve')
  await assert.rejects(steam.friends.getName(mallory), failure('NoConnection'))
})

test('a stranger in the same lobby becomes known unasked', async (t) => {
  const { sim, steam } = play(t)
  const eve = sim.addUser('eve', { friend: false })
  const changes = record(steam.friends, 'changed')
  await steam.lobbies.join(sim.createLobby('eve'))
  await roundTrip(steam)
  assert.deepEqual(
    changes.map(({ steamId, changed }) => [steamId, changed.name]),
    [[eve, true]],
  )
  assert.equal(steam.friends.get(eve).name, 'eve')
})

test('avatars come in three sizes, as pixels and as PNG', async (t) => {
  const { sim, steam } = play(t)
  for (const [size, side] of [
    ['small', 32],
    [undefined, 64],
    ['large', 184],
  ]) {
    const stranger = sim.addUser(`stranger ${side}`, { friend: false })
    const { width, height, rgba, png } = await steam.friends.getAvatar(stranger, { size })
    assert.deepEqual([width, height, rgba.length], [side, side, side * side * 4])
    assert.deepEqual(PNG.sync.read(png).data, rgba)
  }
  sim.setProfile('bob', { avatar: false })
  assert.equal(await steam.friends.getAvatar(sim.addUser('bob')), null)
  assert.equal(await steam.friends.getAvatar(NOBODY), null)
  sim.setOnline(false)
  await assert.rejects(
    steam.friends.getAvatar(sim.steamId, { size: 'large' }),
    failure('NoConnection'),
  )
})

test("a stranger's avatar is their own, not the placeholder that Steam has at first", async (t) => {
  const { sim, steam } = play(t)
  const [eve, mallory] = ['eve', 'mallory'].map((name) => sim.addUser(name, { friend: false }))
  const [first, second] = await Promise.all([eve, mallory].map((id) => steam.friends.getAvatar(id)))
  assert.notDeepEqual(first.rgba, second.rgba)
})

test('friend groups and Steam groups', async (t) => {
  const { sim, steam } = play(t)
  const [bob, carol] = [sim.addUser('bob'), sim.addUser('carol')]
  sim.setFriendGroup('Raid', ['carol', 'bob'])
  sim.setFriendGroup('Empty', [])
  assert.deepEqual(steam.friends.listFriendGroups(), [
    { name: 'Raid', members: [carol, bob] },
    { name: 'Empty', members: [] },
  ])

  const groupId = sim.addGroup('Pilots', {
    tag: 'PLT',
    owner: 'bob',
    officers: ['carol'],
    members: ['alice'],
  })
  const foreign = sim.addGroup('Others', { owner: 'carol', official: true })
  sim.setProfile('carol', { state: 'away' })
  assert.deepEqual(steam.friends.listGroups(), [
    { groupId, name: 'Pilots', tag: 'PLT', public: true, official: false },
  ])
  assert.deepEqual(steam.friends.getGroupMembers(groupId), [bob, carol, sim.steamId])
  assert.deepEqual(await steam.friends.getGroupOfficers(groupId), {
    ownerId: bob,
    officers: [bob, carol],
  })
  assert.deepEqual(await steam.friends.getGroupActivity(groupId), {
    online: 2,
    inGame: 1,
    chatting: 0,
  })
  assert.deepEqual(await steam.friends.getGroupActivity(foreign), {
    online: 1,
    inGame: 0,
    chatting: 0,
  })
  await assert.rejects(steam.friends.getGroupOfficers(foreign), failure('Refused', /member of/))
  await assert.rejects(steam.friends.getGroupActivity(2n ** 64n - 1n), failure('Refused', /exist/))
})

test('recent players', (t) => {
  const { sim, steam } = play(t)
  const [bob, carol] = [sim.addUser('bob'), sim.addUser('carol')]
  const before = Math.floor(Date.now() / 1000) * 1000
  for (const steamId of [bob, carol, bob]) steam.friends.setPlayedWith(steamId)
  const recent = steam.friends.listRecentPlayers()
  assert.deepEqual(
    recent.map(({ steamId, appId }) => [steamId, appId]),
    [
      [bob, 480],
      [carol, 480],
    ],
  )
  assert.ok(recent.every(({ playedAt }) => playedAt >= before && playedAt <= Date.now()))
})

test('following, across the pages of 50', async (t) => {
  const { sim, steam } = play(t)
  const players = Array.from({ length: 120 }, (_, index) => sim.addUser(`player ${index}`))
  for (const count of [0, 50, 51, 120]) {
    sim.setFollowing('alice', players.slice(0, count))
    assert.deepEqual(await steam.friends.listFollowing(), players.slice(0, count))
  }
  sim.setFollowing('bob', [players[0]])
  assert.equal(await steam.friends.getFollowerCount(players[0]), 2)
  assert.equal(await steam.friends.isFollowing(players[0]), true)
  assert.equal(await steam.friends.isFollowing(sim.addUser('bob')), false)
  sim.setOnline(false)
  await assert.rejects(steam.friends.listFollowing(), failure('NoConnection'))
})

test('profile items', async (t) => {
  const { sim, steam } = play(t)
  const bob = sim.addUser('bob', { friend: false })
  assert.deepEqual(await steam.friends.getProfileItems(bob), [])
  const urls = { smallImageUrl: 's.png', largeImageUrl: 'l.png', webmUrl: 'a.webm', mp4Url: null }
  const frame = { type: 'avatarFrame', title: 'Gold', description: 'Shiny', appId: 440, ...urls }
  const background = { ...frame, type: 'miniProfileBackground', title: null, mp4Url: 'b.mp4' }
  sim.setProfileItems('bob', [frame, background])
  assert.deepEqual(await steam.friends.getProfileItems(bob), [frame, background])
  sim.setOnline(false)
  await assert.rejects(steam.friends.getProfileItems(bob), failure('NoConnection'))
})

test("Steam's chat is passed on only while the game listens, and only friends can be written to", async (t) => {
  const { sim, steam } = play(t)
  const [bob, eve] = [sim.addUser('bob'), sim.addUser('eve', { friend: false })]
  sim.sendFriendMessage('bob', 'private')
  const messages = record(steam.friends, 'message')
  sim.sendFriendMessage('bob', 'Ready?')
  await roundTrip(steam)
  assert.deepEqual(messages, [{ steamId: bob, text: 'Ready?' }])
  steam.friends.sendMessage(bob, 'Yes')
  assert.deepEqual(sim.getFriendMessages('bob'), [{ steamId: sim.steamId, text: 'Yes' }])
  assert.throws(() => steam.friends.sendMessage(eve, 'Hi'), failure('Refused', /must be a friend/))
})
