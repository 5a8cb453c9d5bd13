// Players, their stats and their bans: on literal replies, and on the simulator.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { failure } from '../support/game.mjs'
import { ID, caught, collect, playWithServer, scripted } from '../support/web-api.mjs'

const DAY_MS = 86_400_000

describe('on the wire', () => {
  test('users', async (t) => {
    const {
      api: { users },
      lines,
    } = await scripted(t, [
      `{"players":[{"SteamId":"${ID}","CommunityBanned":true,"VACBanned":true,"NumberOfVACBans":2,"DaysSinceLastBan":40,
        "NumberOfGameBans":1,"EconomyBan":"probation"}]}`,
      `{"appownership":{"apps":[
        {"appid":60,"ownsapp":true,"permanent":true,"timestamp":"2005-04-03T17:50:29Z","ownersteamid":"${ID}","sitelicense":"false"},
        {"appid":220,"ownsapp":false,"permanent":false,"timestamp":"NIL","ownersteamid":"0","sitelicense":"true"}]}}`,
      '{"friendslist":{"friends":[{"steamid":"5","relationship":"friend","friend_since":86400}]}}',
      `{"response":{"steamid":"${ID}","success":1}}`,
      '{"response":{"success":42,"message":"No match"}}',
      { status: 401, body: '{}' },
      { status: 401, body: '<html>Please verify your key= parameter.</html>' },
    ])
    assert.deepEqual(await users.getBans([7, ID]), [
      {
        steamId: ID,
        vacBanCount: 2,
        gameBanCount: 1,
        daysSinceLastBan: 40,
        communityBanned: true,
        tradeBan: 'probation',
      },
    ])
    assert.deepEqual(
      (await users.listOwnership(ID)).map((it) => [
        it.appId,
        it.owned,
        it.ownerId,
        it.acquiredAt,
        it.siteLicense,
      ]),
      [
        [60, true, ID, new Date('2005-04-03T17:50:29Z'), false],
        [220, false, null, null, true],
      ],
    )
    assert.deepEqual(await users.listFriends(ID), [{ steamId: '5', addedAt: new Date(DAY_MS) }])
    assert.deepEqual(
      [await users.findByVanityName('a&b'), await users.findByVanityName('x')],
      [ID, null],
    )
    assert.equal((await caught(users.listFriends(ID))).details.reason, 'privateProfile')
    assert.equal((await caught(users.listFriends(ID))).details.reason, undefined)
    assert.deepEqual(lines().slice(0, 4), [
      `GET /ISteamUser/GetPlayerBans/v1/?steamids=7%2C${ID}`,
      `GET /ISteamUser/GetPublisherAppOwnership/v4/?steamid=${ID}`,
      `GET /ISteamUser/GetFriendList/v1/?steamid=${ID}&relationship=friend`,
      'GET /ISteamUser/ResolveVanityURL/v1/?vanityurl=a%26b',
    ])
  })

  test('deleted accounts, across a page that has none', async (t) => {
    const { api, lines } = await scripted(t, [
      '{"response":{"steamids":[{"steamid":"1","appid":480},{"steamid":"2","appid":480}],"rowversion":"10"}}',
      '{"response":{"rowversion":"20"}}',
      '{"response":{"deletedids":[{"steamid":"3"}],"rowversion":18446744073709551615}}',
      '{"response":{}}',
    ])
    assert.deepEqual(await collect(api.users.readDeletedAccounts()), [
      { steamId: '1', cursor: '0' },
      { steamId: '2', cursor: '10' },
      { steamId: '3', cursor: '18446744073709551615' },
    ])
    assert.deepEqual(
      lines(),
      ['0', '10', '20', '18446744073709551615'].map(
        (row) => `GET /ISteamUser/GetDeletedSteamIDs/v1/?rowversion=${row}`,
      ),
    )
    await assert.rejects(
      api.users.readDeletedAccounts({ cursor: 'x' }).next(),
      failure('InvalidArgument', /cursor/),
    )
  })

  test('stats', async (t) => {
    const {
      api: { stats },
      lines,
    } = await scripted(t, [
      `{"playerstats":{"steamID":"${ID}","gameName":"G","stats":[{"name":"Wins","value":3},{"name":"Miles","value":1.5}]}}`,
      '{"response":{"globalstats":{"Wins":{"total":"42510619710"},"Miles":{}},"result":1}}',
      '{"achievementpercentages":{"achievements":[{"name":"A","percent":"52.5"},{"name":"B","percent":0.25}]}}',
      '{"response":{"player_count":12,"result":1}}',
    ])
    assert.deepEqual(await stats.getStats(ID), { Wins: 3, Miles: 1.5 })
    assert.deepEqual(await stats.getGlobalTotals(['Wins', 'Miles']), {
      Wins: 42_510_619_710,
      Miles: 0,
    })
    assert.deepEqual(await stats.getGlobalPercentages(), [
      { name: 'A', percent: 52.5 },
      { name: 'B', percent: 0.25 },
    ])
    assert.equal(await stats.getPlayerCount(), 12)
    assert.deepEqual(lines().map(decodeURIComponent), [
      `GET /ISteamUserStats/GetUserStatsForGame/v2/?appid=480&steamid=${ID}`,
      'GET /ISteamUserStats/GetGlobalStatsForGame/v1/?appid=480&count=2&name[0]=Wins&name[1]=Miles',
      'GET /ISteamUserStats/GetGlobalAchievementPercentagesForApp/v2/?gameid=480',
      'GET /ISteamUserStats/GetNumberOfCurrentPlayers/v1/?appid=480',
    ])
  })

  test('cheat reports and bans', async (t) => {
    const named = `{"response":{"steamid":"${ID}"}}`
    const listed = `{"response":{"results":[{"reportid":"9","steamid":"${ID}","steamidreporter":"5","appdata":"2",
      "playerreport":true,"heuristic":false,"timereport":60,"gamemode":3}]}}`
    const {
      api: { antiCheat },
      lines,
    } = await scripted(t, [
      `{"response":{"steamid":"${ID}","reportid":"9"}}`,
      listed,
      listed,
      named,
      named,
      '{"response":{}}',
    ])
    const [since, until] = [new Date(1000), new Date(90_000)]
    const details = {
      reporterId: 5,
      source: 'player',
      data: 2,
      gameMode: 3,
      severity: 4,
      startedAt: since,
    }
    assert.equal(await antiCheat.report(ID, details), '9')
    assert.deepEqual(await antiCheat.listReports({ since, until }), [
      {
        reportId: '9',
        steamId: ID,
        reporterId: '5',
        source: 'player',
        data: '2',
        gameMode: 3,
        reportedAt: new Date(60_000),
      },
    ])
    const ban = { reportId: 9, description: 'Aim', durationSeconds: Infinity }
    await antiCheat.ban(ID, ban)
    await antiCheat.unban(ID)
    await assert.rejects(
      antiCheat.ban(ID, { ...ban, durationSeconds: 0 }),
      failure('InvalidArgument', /durationSeconds/),
    )
    const list =
      'GET /ICheatReportingService/GetCheatingReports/v1/?appid=480&timebegin=1&timeend=90&includereports=true&includebans=false'
    assert.deepEqual(lines(), [
      `POST /ICheatReportingService/ReportPlayerCheating/v1/ appid=480&steamid=${ID}&steamidreporter=5&appdata=2&playerreport=true&gamemode=3&suspicionstarttime=1&severity=4`,
      `${list}&reportidmin=0`,
      `${list}&reportidmin=10`,
      `POST /ICheatReportingService/RequestPlayerGameBan/v1/ appid=480&steamid=${ID}&reportid=9&cheatdescription=Aim&duration=0&delayban=false&flags=0`,
      `POST /ICheatReportingService/RemovePlayerGameBan/v1/ appid=480&steamid=${ID}`,
    ])
    await assert.rejects(antiCheat.ban(ID, ban), failure('BadResponse'))
  })
})

describe('on the simulator', () => {
  test('the server reads the stats that the game has stored', async (t) => {
    const app = {
      appId: 7,
      stats: { Wins: { aggregated: true }, Miles: { type: 'float' }, Unset: {} },
      achievements: { A: {}, B: {} },
    }
    const {
      api: { stats },
      steam,
      sim,
      alice,
    } = await playWithServer(t, { app })
    steam.stats.set('Wins', 3)
    steam.stats.set('Miles', 1.5)
    await steam.achievements.unlock('B')
    assert.deepEqual(await stats.getStats(alice), { Wins: 3, Miles: 1.5 })
    assert.deepEqual(await stats.getStats(sim.addUser('bob')), {})
    assert.deepEqual(await stats.getGlobalTotals(['Wins']), { Wins: 3 })
    await assert.rejects(
      stats.getGlobalTotals(['Miles']),
      failure('InvalidParam', /not an aggregated/),
    )
    assert.deepEqual(await stats.getGlobalPercentages(), [
      { name: 'B', percent: 50 },
      { name: 'A', percent: 0 },
    ])
    sim.setProfile('alice', { private: true })
    assert.equal((await caught(stats.getStats(alice))).details.reason, 'privateProfile')
  })

  test('DLC, friends, vanity names and deleted accounts', async (t) => {
    const dlc = [481, 482].map((appId) => ({ appId, name: 'Pack' }))
    const {
      api: { users },
      sim,
      alice,
    } = await playWithServer(t, { app: { dlc } })
    sim.buyDlc(482)
    assert.deepEqual(
      (await users.listOwnership(alice)).map(({ appId, owned }) => [appId, owned]),
      [
        [480, true],
        [481, false],
        [482, true],
      ],
    )
    const bob = sim.addUser('bob')
    sim.addUser('eve', { friend: false })
    sim.setProfile('bob', { vanityName: 'Bobby', private: true })
    assert.deepEqual(await users.listFriends(alice), [{ steamId: bob, addedAt: null }])
    assert.equal((await caught(users.listFriends(bob))).details.reason, 'privateProfile')
    assert.deepEqual(
      [await users.findByVanityName('bobby'), await users.findByVanityName('eve')],
      [bob, null],
    )

    const gone = Array.from({ length: 101 }, (_, index) => sim.addUser(`p${index}`))
    for (const user of gone) sim.reportAccountDeleted(user)
    const read = await collect(users.readDeletedAccounts())
    assert.deepEqual(
      read.map(({ steamId }) => steamId),
      gone,
    )
    sim.reportAccountDeleted('bob')
    const later = await collect(users.readDeletedAccounts({ cursor: read.at(-1).cursor }))
    assert.deepEqual(
      later.map(({ steamId }) => steamId),
      [bob],
    )
  })

  test('a ban shows in tickets until it ends or is removed, and on the profile only if it is long', async (t) => {
    const { api, steam, sim, alice } = await playWithServer(t)
    const { antiCheat } = api
    const { data } = await steam.auth.getWebApiTicket({ identity: 'mine' })
    async function standing() {
      const { publisherBanned } = await api.auth.verifyTicket(data, { identity: 'mine' })
      const [{ gameBanCount, daysSinceLastBan }] = await api.users.getBans([alice])
      return [publisherBanned, gameBanCount, daysSinceLastBan]
    }
    const bob = sim.addUser('bob')
    const reportId = await antiCheat.report(alice, { reporterId: bob, source: 'player' })
    const ban = (user, durationSeconds) =>
      antiCheat.ban(user, { reportId, description: 'Aim', durationSeconds })
    assert.deepEqual(await standing(), [false, 0, null])
    await assert.rejects(ban(bob, 60), failure('InvalidParam', /not about this player/))
    await ban(alice, 3600)
    assert.deepEqual(await standing(), [true, 0, null])
    sim.advanceTime(DAY_MS)
    assert.deepEqual(await standing(), [false, 0, null])
    await ban(alice, Infinity)
    sim.advanceTime(2 * DAY_MS)
    assert.deepEqual(await standing(), [true, 1, 2])
    await antiCheat.unban(alice)
    assert.deepEqual(await standing(), [false, 0, null])

    for (let count = 0; count < 100; count++) await antiCheat.report(bob)
    assert.equal((await antiCheat.listReports()).length, 101)
    const [only, ...others] = await antiCheat.listReports({ steamId: alice })
    assert.deepEqual(
      [only.reportId, only.reporterId, only.source, others],
      [reportId, bob, 'player', []],
    )
  })
})
