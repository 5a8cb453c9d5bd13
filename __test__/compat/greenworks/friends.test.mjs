import assert from 'node:assert/strict'
import { test } from 'node:test'
import { gw, next, start } from './support.mjs'

const rawIds = (ids) => ids.map((id) => id.getRawSteamID())

test("the player's id has its methods, and the fields of early versions", (t) => {
  const { sim } = start(t)
  sim.addUser('alice', { level: 7 })
  const id = gw.getSteamId()
  const accountId = Number(BigInt(sim.steamId) - 76561197960265728n)
  const key = String((1n << 56n) + (1n << 52n) + BigInt(accountId))
  assert.deepEqual(
    [id.getRawSteamID(), id.getAccountID(), id.getStaticAccountKey()],
    [sim.steamId, accountId, key],
  )
  assert.deepEqual([id.getAccountType(), id.getPersonaName()], [1, 'alice'])
  const { flags, ...fields } = id
  assert.deepEqual(fields, {
    steamId: sim.steamId,
    accountId,
    staticAccountId: key,
    screenName: 'alice',
    level: 7,
    type: { name: 'k_EAccountTypeIndividual', value: 1 },
  })
  assert.deepEqual(
    Object.keys(flags).filter((name) => flags[name]),
    ['individual'],
  )
})

test("an id's kind follows Valve's CSteamID", (t) => {
  start(t)
  const SteamID = gw.getSteamId().constructor
  const questions = Object.getOwnPropertyNames(SteamID.prototype).filter((name) =>
    name.startsWith('is'),
  )
  for (const [type, instance, account, expected] of [
    [0, 0, 0, []],
    [1, 1, 5, ['isIndividualAccount', 'isValid']],
    [1, 2, 5, ['isIndividualAccount']],
    [3, 0, 5, ['isGameServerAccount', 'isPersistentGameServerAccount', 'isValid']],
    [
      4,
      0,
      0,
      [
        'isAnonymous',
        'isAnonymousGameServer',
        'isAnonymousGameServerLogin',
        'isGameServerAccount',
        'isValid',
      ],
    ],
    [6, 0, 5, ['isContentServerAccount', 'isValid']],
    [7, 0, 5, ['isClanAccount', 'isValid']],
    [7, 1, 5, ['isClanAccount']],
    [8, 0x80000, 5, ['isChatAccount', 'isValid']],
    [8, 0x60000, 5, ['isChatAccount', 'isLobby', 'isValid']],
    [9, 1, 5, ['isConsoleUserAccount', 'isIndividualAccount', 'isValid']],
    [10, 1, 5, ['isAnonymous', 'isAnonymousUser', 'isValid']],
  ]) {
    const id = new SteamID(
      String((1n << 56n) | (BigInt(type) << 52n) | (BigInt(instance) << 32n) | BigInt(account)),
    )
    assert.deepEqual(questions.filter((name) => id[name]()).toSorted(), expected, `type ${type}`)
  }
})

test('the list of friends, and what is known of each', async (t) => {
  const { sim, steam } = start(t)
  const [bob, eve] = [sim.addUser('bob', { level: 12 }), sim.addUser('eve')]
  sim.setProfile('eve', { relationship: 'ignored' })
  sim.setProfile('bob', { nickname: 'Bobby', appId: 480, server: { ip: '192.0.2.1', port: 27015 } })
  await sim.settle()
  const { Immediate, Ignored, All, None } = gw.FriendFlags
  assert.deepEqual(
    [rawIds(gw.getFriends(Immediate)), rawIds(gw.getFriends(Ignored))],
    [[bob], [eve]],
  )
  assert.deepEqual([gw.getFriendCount(All), gw.getFriendCount(None)], [2, 0])
  const [id] = gw.getFriends(Immediate)
  id.getSteamLevel()
  await sim.settle()
  assert.deepEqual([id.getNickname(), id.getRelationship(), id.getSteamLevel()], ['Bobby', 3, 12])
  assert.deepEqual(gw.getFriendGamePlayed(bob), {
    m_gameID: '480',
    m_unGameIP: 0xc0000201,
    m_usGamePort: 27015,
    m_usQueryPort: 0,
    m_steamIDLobby: '0',
  })
  assert.equal(gw.getFriendGamePlayed(eve), undefined)
  gw.setPlayedWith(bob)
  assert.equal(steam.friends.listRecentPlayers()[0].steamId, bob)

  const [changed, flags] = await next('persona-state-change', () =>
    sim.setProfile('bob', { name: 'Rob' }),
  )
  assert.deepEqual([changed.getPersonaName(), flags], ['Rob', gw.PersonaChange.Name])
})

test("a stranger's name comes on request", async (t) => {
  const { sim } = start(t)
  const eve = sim.addUser('eve', { friend: false })
  assert.equal(gw.getFriendPersonaName(eve), '')
  await next('persona-state-change', () => assert.equal(gw.requestUserInformation(eve, true), true))
  assert.deepEqual(
    [gw.getFriendPersonaName(eve), gw.requestUserInformation(eve, true)],
    ['eve', false],
  )
})

test("a friend's avatar is there at once, a large one and a stranger's after an event", async (t) => {
  const { sim, steam } = start(t)
  const bob = sim.addUser('bob')
  await sim.settle()
  assert.ok(gw.getSmallFriendAvatar(sim.steamId) > 0)

  const small = gw.getSmallFriendAvatar(bob)
  assert.deepEqual(gw.getImageSize(small), { width: 32, height: 32 })
  assert.deepEqual(
    gw.getImageRGBA(small),
    (await steam.friends.getAvatar(bob, { size: 'small' })).rgba,
  )
  assert.equal(gw.getImageSize(gw.getMediumFriendAvatar(bob)).width, 64)
  assert.equal(gw.requestUserInformation(bob, false), false)

  const eve = sim.addUser('eve')
  sim.setProfile('eve', { relationship: 'none' })
  await sim.settle()
  await next('persona-state-change', () => assert.equal(gw.getSmallFriendAvatar(eve), 0))
  await sim.settle()
  assert.deepEqual(
    gw.getImageRGBA(gw.getSmallFriendAvatar(eve)),
    (await steam.friends.getAvatar(eve, { size: 'small' })).rgba,
  )

  const [id, ...image] = await next('avatar-image-loaded', () =>
    assert.equal(gw.getLargeFriendAvatar(bob), -1),
  )
  assert.deepEqual([id.getRawSteamID(), ...image], [bob, gw.getLargeFriendAvatar(bob), 184, 184])
  assert.throws(() => gw.getImageSize(0), TypeError)

  await next('persona-state-change', () => sim.setProfile('bob', { avatar: false }))
  await next('avatar-image-loaded', () => gw.getLargeFriendAvatar(bob))
  assert.equal(gw.getLargeFriendAvatar(bob), 0)
})

test('rich presence, and a request to join that waits for its listener', async (t) => {
  const { sim } = start(t)
  const bob = sim.addUser('bob')
  assert.deepEqual(
    [gw.setRichPresence('status', 'Racing'), gw.setRichPresence('', 'x')],
    [true, false],
  )
  assert.deepEqual(sim.getPlayer().presence, { status: 'Racing' })
  gw.clearRichPresence()
  assert.deepEqual(sim.getPlayer().presence, {})

  sim.setRichPresence('bob', { connect: '+join 42' })
  await sim.settle()
  assert.deepEqual(
    [gw.getFriendRichPresence(bob, 'connect'), gw.getFriendRichPresence(bob, 'x')],
    ['+join 42', ''],
  )
  sim.joinFriend('bob')
  await sim.settle()
  assert.deepEqual(await next('rich-presence-join-requested', () => {}), [bob, '+join 42'])
})

test("friends' chat", async (t) => {
  const { sim, steam } = start(t)
  const bob = sim.addUser('bob')
  for (const _ of [1, 2]) assert.equal(gw.setListenForFriendsMessage(true), true)
  assert.equal(steam.friends.listenerCount('message'), 1)
  const [id, messageId] = await next('game-connected-friend-chat-message', () =>
    sim.sendFriendMessage('bob', 'Hi'),
  )
  assert.deepEqual(gw.getFriendMessage(id.getRawSteamID(), messageId, 2048), {
    message: 'Hi',
    chatEntryType: 1,
  })
  assert.equal(gw.replyToFriendMessage(bob, 'Hello'), true)
  assert.deepEqual(sim.getFriendMessages('bob'), [{ steamId: sim.steamId, text: 'Hello' }])
  gw.setListenForFriendsMessage(false)
  assert.equal(steam.friends.listenerCount('message'), 0)
})
