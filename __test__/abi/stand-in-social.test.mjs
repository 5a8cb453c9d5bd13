// The expected values are the constants in stand-in/friends.cpp, lobbies.cpp and auth.cpp.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { record, roundTrip } from '../support/game.mjs'
import { HANDLE, PLAYER, RIVAL, failure, playOnStandIn } from '../support/stand-in.mjs'

const server = '192.0.2.1:65535'

/** Checks that an order leads to just these events, each once. */
async function assertNews({ steam, order }, manager, line, expected) {
  const seen = Object.fromEntries(
    Object.keys(expected).map((event) => [event, record(manager, event)]),
  )
  order(line)
  await roundTrip(steam)
  assert.deepEqual(
    seen,
    Object.fromEntries(Object.entries(expected).map(([event, payload]) => [event, [payload]])),
  )
}

describe('friends', () => {
  const game = { appId: 480, lobbyId: HANDLE, server }
  const rival = {
    steamId: RIVAL,
    name: 'ライバル',
    nickname: null,
    state: 'lookingToPlay',
    level: 77,
    relationship: 'friend',
    game,
  }

  test('layouts', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const { friends } = steam
    assert.deepEqual(friends.list(), [rival])
    assert.deepEqual(await friends.getGroupOfficers(HANDLE), {
      ownerId: RIVAL,
      officers: [RIVAL, PLAYER],
    })
    await assert.rejects(friends.getGroupOfficers(1), failure('Refused'))
    assert.deepEqual(await friends.getGroupActivity(HANDLE), { online: 3, inGame: 2, chatting: 1 })
    assert.equal(await friends.getFollowerCount(RIVAL), 123456)
    assert.deepEqual(
      [await friends.isFollowing(RIVAL), await friends.isFollowing(PLAYER)],
      [true, false],
    )
    order('GetLargeFriendAvatar loading')
    assert.equal((await friends.getAvatar(RIVAL, { size: 'large' })).rgba[6], 9)
  })

  test('events', async (t) => {
    const played = playOnStandIn(t)
    const changed = {
      name: false,
      nickname: false,
      state: true,
      level: true,
      relationship: false,
      game: false,
      avatar: false,
    }
    await assertNews(played, played.steam.friends, 'friend-news', {
      changed: { steamId: RIVAL, changed },
      message: { steamId: RIVAL, text: 'mm' },
      profileItemsChanged: { steamId: RIVAL },
      richPresenceChanged: { steamId: RIVAL, appId: 480 },
      joinRequested: { connect: 'c'.repeat(256), steamId: RIVAL },
      serverJoinRequested: { address: '192.0.2.1:27015', password: '\ufffd' },
    })
  })

  test('the store shows the cart unless it is told not to', async (t) => {
    const { steam } = playOnStandIn(t)
    const flags = record(steam.overlay, 'navigated')
    steam.overlay.openStore(480, { showCart: true })
    steam.overlay.openStore(480, { addToCart: true })
    steam.overlay.openStore(480, { addToCart: true, showCart: false })
    await roundTrip(steam)
    assert.deepEqual(
      flags.map(({ url }) => url),
      ['None', 'AddToCartAndShow', 'AddToCart'],
    )
  })

  test('broken names, unknown states and endless lists do no harm', async (t) => {
    const { steam, order } = playOnStandIn(t)
    for (const line of [
      'GetFriendCount huge',
      'GetFriendPersonaName cut',
      'GetFriendPersonaState new',
    ])
      order(line)
    assert.deepEqual(steam.friends.list(), [{ ...rival, name: 'cut \ufffd', state: 'unknown' }])
    order('GetFriendPersonaName null')
    assert.equal(steam.friends.get(RIVAL).name, null)
    assert.deepEqual(new Set(steam.friends.getNameHistory(RIVAL)), new Set(['old']))
    assert.deepEqual(await steam.friends.listFollowing(), [RIVAL, PLAYER])
  })
})

describe('lobbies', () => {
  const lobby = { lobbyId: HANDLE, memberCount: 2, maxMembers: null, data: { name: 'a\ufffdz' } }

  test('layouts, with data that is not UTF-8 and a count that is absurd', async (t) => {
    const { steam, order } = playOnStandIn(t)
    assert.equal(await steam.lobbies.create({ type: 'invisible', maxMembers: 250 }), HANDLE)
    await assert.rejects(
      steam.lobbies.create({ maxMembers: 2 }),
      failure('AccessDenied', /may not use lobbies/),
    )
    assert.deepEqual(await steam.lobbies.search(), [lobby])
    order('RequestLobbyList huge')
    assert.deepEqual(await steam.lobbies.search(), [lobby])
  })

  test('events, among which are unknown changes and impossible lengths', async (t) => {
    const played = playOnStandIn(t)
    assert.deepEqual(await played.steam.lobbies.join(HANDLE), lobby)
    const about = { lobbyId: HANDLE, steamId: RIVAL }
    await assertNews(played, played.steam.lobbies, 'lobby-news', {
      invited: { ...about, appId: 480 },
      joinRequested: about,
      memberJoined: about,
      memberLeft: { ...about, reason: 'kicked' },
      dataChanged: about,
      message: { ...about, data: Buffer.from([0, 255, 0]) },
      gameServerSet: { ...about, address: server },
      removed: { lobbyId: HANDLE, reason: 'kicked' },
    })
  })

  test('each value of EChatRoomEnterResponse has its reason', async (t) => {
    const { lobbies } = playOnStandIn(t).steam
    const reasons = {
      2: 'gone',
      3: 'notAllowed',
      4: 'full',
      5: 'unknown',
      6: 'banned',
      7: 'limitedAccount',
      8: 'groupDisabled',
      9: 'communityBan',
      10: 'blockedByMember',
      11: 'blockedMember',
      15: 'rateLimited',
      99: 'unknown',
    }
    for (const [response, reason] of Object.entries(reasons))
      await assert.rejects(lobbies.join(response), { details: { reason } })
  })
})

describe('auth', () => {
  const assertOwnBytes = ({ id, data }) =>
    assert.deepEqual([id > 0xf000_0000, ...data], [true, 0, id % 256, 255])
  const countUncancelled = async (auth) => (await auth.getEncryptedAppTicket())[0]

  test('two tickets, answered in reverse order, each get their own bytes', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const tickets = [1, 2].map(
      () => (order('GetAuthTicketForWebApi hold'), steam.auth.getWebApiTicket()),
    )
    order('release-tickets-in-reverse')
    const all = await Promise.all([...tickets, steam.auth.getSessionTicket({ steamId: RIVAL })])
    all.forEach(assertOwnBytes)
    assert.deepEqual(
      all.map(({ id }) => id - all[0].id),
      [0, 1, 2],
    )
    assert.equal(await countUncancelled(steam.auth), 3)
  })

  test('no answer, a late one, or one that makes no sense cancels the ticket', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const faults = {
      silent: 'Timeout',
      hold: 'Timeout',
      huge: 'IoFailure',
      negative: 'IoFailure',
      'unknown-result': 'Unknown',
    }
    for (const [fault, code] of Object.entries(faults)) {
      order(`GetAuthTicketForWebApi ${fault}`)
      await assert.rejects(
        steam.auth.getWebApiTicket(code === 'Timeout' ? { timeoutMs: 5 } : {}),
        failure(code),
      )
    }
    order('release-tickets-in-reverse')
    order('GetAuthSessionTicket huge')
    await assert.rejects(steam.auth.getSessionTicket({ steamId: RIVAL }), failure('IoFailure'))
    await assert.rejects(steam.auth.getSessionTicket({ steamId: PLAYER }), failure('Refused'))
    assert.equal(await countUncancelled(steam.auth), 0)
  })

  test("each of Steam's results and verdicts", async (t) => {
    const { auth } = playOnStandIn(t).steam
    const begin = (...bytes) => auth.beginSession(RIVAL, Buffer.from(bytes))
    const codes = [
      'InvalidParam',
      'DuplicateRequest',
      'InvalidProtocolVer',
      'InvalidParam',
      'Expired',
      'Fail',
    ]
    for (const [index, code] of codes.entries())
      await assert.rejects(begin(index + 1, 0), failure(code))
    const verdict = (status) => ({ steamId: RIVAL, ownerId: PLAYER, status })
    const statuses =
      'offline noLicense vacBanned loggedInElsewhere vacCheckTimedOut cancelled alreadyUsed invalidTicket publisherBanned wrongIdentity unknown'
    for (const [index, status] of statuses.split(' ').entries())
      await assert.rejects(begin(0, index + 1), { details: verdict(status) })
    assert.deepEqual(await begin(0, 0), verdict('ok'))
  })
})
