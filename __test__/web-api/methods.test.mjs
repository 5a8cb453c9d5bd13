// The client, the simulator's server and the game, in one world.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure } from '../support/game.mjs'
import { playWithServer } from '../support/web-api.mjs'

const localization = new URL('../../examples/turn-based-game/localization.vdf', import.meta.url)

test('a ticket is good only for the Web API, its identity and while it is not cancelled', async (t) => {
  const { api, steam, sim, alice } = await playWithServer(t)
  const { id, data } = await steam.auth.getWebApiTicket({ identity: 'mine' })
  const verify = (ticket = data, identity = 'mine') => api.auth.verifyTicket(ticket, { identity })
  assert.deepEqual(await verify(), {
    steamId: alice,
    ownerId: alice,
    vacBanned: false,
    publisherBanned: false,
  })
  sim.setProfile('alice', { ban: 'publisher' })
  sim.setOwnership({ borrowedFrom: 'bob' })
  assert.deepEqual(await verify(), {
    steamId: alice,
    ownerId: sim.addUser('bob'),
    vacBanned: false,
    publisherBanned: true,
  })
  await assert.rejects(verify(data, 'other'), { code: 'InvalidParam', details: { errorCode: 105 } })
  await assert.rejects(verify(sim.createTicket('bob')), failure('InvalidParam', /getWebApiTicket/))
  steam.auth.cancelTicket(id)
  await assert.rejects(verify(), failure('InvalidParam', /Invalid ticket/))
})

test('ownership, and summaries for any number of players', async (t) => {
  const { api, sim, alice, calls } = await playWithServer(t)
  const names = Array.from({ length: 205 }, (_, index) => `周 ${index}`)
  const ids = names.map((name) => sim.addUser(name))
  const summaries = await api.users.getSummaries([...ids, ids[0], 5])
  assert.deepEqual(
    summaries.map(({ name }) => name),
    names,
  )
  assert.equal(calls.length, 3)
  assert.equal((await api.users.getOwnership(alice)).permanent, true)
  const { owned, ownerId, acquiredAt } = await api.users.getOwnership(alice, { appId: 481 })
  assert.deepEqual([owned, ownerId, acquiredAt], [false, null, null])
  sim.setLicense('alice', 481, true)
  assert.equal((await api.users.getOwnership(alice, { appId: 481 })).owned, true)
})

test('a notification is rendered for a player who has agreed, and launches its session', async (t) => {
  const {
    api: { notifications },
    sim,
    steam,
    alice,
  } = await playWithServer(t, { app: { localization } })
  const title = { token: '#Match', variables: { first: '{{second}}', second: 'B' } }
  const players = [
    { steamId: alice, state: 'ready', message: '#Missing' },
    { steamId: sim.addUser('bob') },
  ]
  const sessionId = await notifications.createSession({ title, players, context: 2n ** 64n - 1n })
  assert.deepEqual(sim.getNotifications('alice'), [])
  for (const { steamId } of players) await notifications.requestPermission(steamId)
  assert.deepEqual(sim.getNotifications('alice', 'koreana'), [
    { sessionId, state: 'ready', title: 'Sticks: {{second}} against B', message: '#Missing' },
  ])
  assert.deepEqual(sim.getNotifications('bob'), [])
  const [listed] = await notifications.listSessions(alice, { language: 'german' })
  assert.deepEqual(
    [listed.context, listed.title],
    ['18446744073709551615', { ...title, text: 'Hölzchen: {{second}} gegen B' }],
  )

  assert.equal(steam.apps.getLaunchSessionId(), null)
  sim.openNotification(sessionId)
  assert.deepEqual(await once(steam.apps, 'launchParametersChanged'), [
    { commandLine: '', sessionId },
  ])
  assert.equal(steam.apps.getLaunchSessionId(), sessionId)
  sim.setLaunchParameters({ query: { _sessionid: '../x' } })
  assert.equal(steam.apps.getLaunchSessionId(), null)

  sim.setNotificationsAllowed('alice', false)
  await notifications.requestPermission(alice)
  assert.deepEqual(sim.getNotifications('alice'), [])
  await notifications.deleteSession(sessionId)
  assert.deepEqual(
    [await notifications.getSession(sessionId), await notifications.listSessions(alice)],
    [null, []],
  )
  await assert.rejects(notifications.updateSession(sessionId, {}), failure('NotFound'))
  assert.throws(() => sim.openNotification(sessionId), failure('NotFound'))
})

test('changing one player keeps the others, also when changes come at once', async (t) => {
  const { api, sim } = await playWithServer(t)
  const { notifications } = api
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => sim.addUser(name))
  const players = [a, b, c].map((steamId) => ({ steamId, message: '#Hello' }))
  const id = await notifications.createSession({ title: '#Old', players })
  const states = async () =>
    (await notifications.getSession(id)).players.map((it) => [
      it.steamId,
      it.state,
      it.message?.token,
    ])
  await Promise.all([
    notifications.updateSession(id, { players: [{ steamId: a, state: 'ready' }] }),
    assert.rejects(
      notifications.updateSession(id, {}, { onBehalfOf: sim.steamId }),
      failure('AccessDenied'),
    ),
    notifications.updateSession(id, { players: [{ steamId: b, state: 'done', message: null }] }),
    notifications.updateSession(id, {
      title: '#New',
      players: [{ steamId: d }],
      removePlayers: [c],
    }),
  ])
  assert.deepEqual(await states(), [
    [a, 'ready', '#Hello'],
    [b, 'done', undefined],
    [d, 'waiting', undefined],
  ])
  assert.equal((await notifications.getSession(id)).title.token, '#New')

  // Valve's own method does drop them.
  await api.call('POST IGameNotificationsService/UpdateSession/v1', {
    appid: 480,
    sessionid: id,
    users: [{ steamid: b, state: 'done' }],
  })
  assert.deepEqual(await states(), [[b, 'done', undefined]])

  const strangers = [sim.steamId, sim.addUser('e', { friend: false })].map((steamId) => ({
    steamId,
  }))
  await assert.rejects(
    notifications.createSession({ title: '#T', players: strangers }, { onBehalfOf: sim.steamId }),
    failure('AccessDenied'),
  )
})

test('a trusted board takes the server and refuses the game', async (t) => {
  const {
    api: { leaderboards },
    steam,
    alice,
    connect,
  } = await playWithServer(t)
  const board = await leaderboards.findOrCreate('周回', {
    sort: 'ascending',
    display: 'milliseconds',
    trusted: true,
    friendsOnly: true,
  })
  assert.deepEqual(
    [board.sort, board.display, board.trusted, board.friendsOnly],
    ['ascending', 'milliseconds', true, true],
  )
  assert.deepEqual((await leaderboards.list()).at(-1), board)
  const details = [-1, 0x2b26_2520, 2 ** 31 - 1]
  assert.deepEqual(await leaderboards.setScore('周回', alice, 50, { details }), {
    score: 50,
    changed: true,
    rank: 1,
    previousRank: null,
  })
  assert.equal((await leaderboards.setScore('周回', alice, 60)).changed, false)
  await assert.rejects(steam.leaderboards.uploadScore('周回', 1), /trusted/i)
  const entries = [{ steamId: alice, rank: 1, score: 50, details, attachment: null }]
  assert.deepEqual(
    [await steam.leaderboards.getEntries('周回'), await leaderboards.getEntries('周回')],
    [entries, entries],
  )
  assert.equal((await leaderboards.setScore('周回', alice, 60, { method: 'force' })).changed, true)

  // Another server deletes the board and makes it again, under a new id.
  const other = connect().leaderboards
  await other.delete('周回')
  await other.findOrCreate('周回')
  assert.equal((await leaderboards.setScore('周回', alice, 1)).previousRank, null)
  await other.delete('周回')
  await assert.rejects(leaderboards.getEntries('周回'), failure('NotFound', /findOrCreate/))
})

test('ranges, a board of several pages, and removing scores', async (t) => {
  const {
    api: { leaderboards },
    sim,
    alice,
  } = await playWithServer(t)
  const board = 'Quickest Win'
  sim.setScores(
    board,
    Array.from({ length: 5003 }, (_, index) => ({ user: `p${index + 1}`, score: index + 1 })),
  )
  const ranks = async (options) =>
    (await leaderboards.getEntries(board, options)).map(({ rank }) => rank)
  assert.deepEqual(
    await ranks({ range: 'all' }),
    Array.from({ length: 5003 }, (_, index) => index + 1),
  )
  assert.deepEqual(await ranks({ start: 5002 }), [5002, 5003])
  assert.deepEqual(
    await ranks({ range: 'aroundUser', steamId: sim.addUser('p7'), start: -1, end: 1 }),
    [6, 7, 8],
  )
  await leaderboards.deleteScore(board, sim.addUser('p1'))
  assert.equal((await leaderboards.getEntries(board, { end: 1 }))[0].score, 2)
  await leaderboards.reset(board)
  sim.addUser('p1', { friend: false })
  sim.setScores(
    board,
    ['p1', 'p2', 'alice'].map((user, score) => ({ user, score })),
  )
  assert.deepEqual(await ranks({ range: 'friends', steamId: alice }), [2, 3])
})

test('the server writes stats and achievements that the game cannot', async (t) => {
  const app = {
    appId: 7,
    stats: { Elo: { serverOnly: true, default: 1000 } },
    achievements: { A: { hidden: true, serverOnly: true } },
  }
  const {
    api: { stats },
    steam,
    alice,
  } = await playWithServer(t, { app })
  const schema = await stats.getSchema()
  assert.deepEqual([schema.stats[0].default, schema.achievements[0].hidden], [1000, true])
  await stats.setStats(alice, { Elo: 1200 })
  await stats.setAchievements(alice, { A: true })
  await assert.rejects(stats.setStats(alice, { Elo: 1, Typo: 1 }), failure('InvalidParam'))
  assert.equal(steam.stats.get('Elo'), 1200)
  const [{ name, unlocked, unlockedAt }] = await stats.getAchievements(alice)
  assert.deepEqual([name, unlocked, unlockedAt instanceof Date], ['A', true, true])
})

test("an app without stats has Valve's odd replies", async (t) => {
  const { api, alice } = await playWithServer(t, { app: { appId: 7 } })
  assert.deepEqual(await api.call('GET ISteamUserStats/GetSchemaForGame/v2', { appid: 7 }), {
    game: {},
  })
  await assert.rejects(
    api.call('GET ISteamUserStats/GetPlayerAchievements/v1', { appid: 7, steamid: alice }),
    /HTTP 400.*no stats/,
  )
  assert.deepEqual(await api.stats.getAchievements(alice), [])
})

test("the simulator's server checks the key, the app, the verb and the parameters", async (t) => {
  const { api, valve, sim, connect } = await playWithServer(t)
  await assert.rejects(
    connect({ key: 'WRONG' }).leaderboards.list(),
    failure('AccessDenied', /HTTP 403/),
  )
  await assert.rejects(
    connect({ appId: 7 }).leaderboards.list(),
    failure('AccessDenied', /app 480/),
  )
  await assert.rejects(api.call('POST ISteamUser/GetPlayerSummaries/v2'), /HTTP 405/)
  await assert.rejects(
    api.call('GET ISteamUser/GetPlayerSummaries/v2'),
    /HTTP 400.*'steamids' is missing/,
  )
  await assert.rejects(
    api.call('GET ISteamNews/GetNewsForApp/v2'),
    failure('NotFound', /does not serve/),
  )
  const response = await fetch(
    `${valve.baseUrl}/ISteamUser/GetPlayerSummaries/v0002/?key=${valve.key}&steamids=${sim.steamId}`,
  )
  assert.equal((await response.json()).response.players[0].personaname, 'alice')

  assert.deepEqual(
    Object.keys(sim).filter((name) => /WebRequest|approveCheckout/.test(name)),
    [],
  )
  assert.throws(() => valve.failNextRequest('drop'), failure('InvalidArgument'))
  await assert.rejects(
    sim.serveWebApi({ port: Number(new URL(valve.baseUrl).port) }),
    failure('IoFailure'),
  )
  valve.failNextRequest(429, { retryAfterSeconds: 99 })
  await assert.rejects(api.leaderboards.list(), { details: { status: 429, retryAfterMs: 99_000 } })
})
