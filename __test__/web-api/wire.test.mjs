// Requests as literal bytes, and replies in the forms that Valve documents or others have recorded. No simulator.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { failure, needsSamples, sample } from '../support/game.mjs'
import { ID, KEY, foundBoard, scripted } from '../support/web-api.mjs'

const BIG = '18446744073709551615'
const EMPTY = '{"response":{}}'
const DONE = '{"result":{"result":1}}'
const BOARDS = `{"response":{"result":1,"leaderboards":[{"id":77,"name":"Lap","entries":2,"sortmethod":"Ascending",
  "displaytype":"MilliSeconds","onlytrustedwrites":true,"onlyfriendsreads":false}]}}`
const LIST_BOARDS = 'GET /ISteamLeaderboards/GetLeaderboardsForGame/v2/?appid=480'

test('auth and users', async (t) => {
  const { api, lines, requests } = await scripted(t, [
    `{"response":{"params":{"result":"OK","steamid":${ID},"ownersteamid":"5","vacbanned":true,"publisherbanned":false}}}`,
    `{"appownership":{"ownsapp":true,"permanent":false,"timestamp":"2020-01-02T03:04:05Z","timeexpires":"never",
      "ownersteamid":"${ID}","sitelicense":false,"timedtrial":true,"result":"OK"}}`,
    `{"response":{"players":[{"steamid":"${ID}","communityvisibilitystate":1,"personaname":"a \\" 12345678901234567890",
      "lastlogoff":86400,"profileurl":"p","avatar":"s","avatarmedium":"m","avatarfull":"l","personastate":99}]}}`,
  ])
  const verified = await api.auth.verifyTicket(new Uint8Array([0, 171, 255]), {
    identity: 'my server',
  })
  assert.deepEqual(verified, { steamId: ID, ownerId: '5', vacBanned: true, publisherBanned: false })
  assert.deepEqual(await api.users.getOwnership(BigInt(ID), { appId: 481 }), {
    owned: true,
    permanent: false,
    ownerId: ID,
    acquiredAt: new Date('2020-01-02T03:04:05Z'),
    expiresAt: null,
    siteLicense: false,
    timedTrial: true,
  })
  assert.deepEqual(await api.users.getSummaries([7, ID]), [
    {
      steamId: ID,
      name: 'a " 12345678901234567890',
      state: 'unknown',
      isPublic: false,
      profileUrl: 'p',
      avatarUrls: { small: 's', medium: 'm', large: 'l' },
      lastOnlineAt: new Date('1970-01-02'),
    },
  ])
  assert.deepEqual(lines(), [
    'GET /ISteamUserAuth/AuthenticateUserTicket/v1/?appid=480&ticket=00abff&identity=my%20server',
    `GET /ISteamUser/CheckAppOwnership/v4/?appid=481&steamid=${ID}`,
    `GET /ISteamUser/GetPlayerSummaries/v2/?steamids=7%2C${ID}`,
  ])
  assert.equal(requests[0].headers['x-webapi-key'], KEY)
})

test('notifications', async (t) => {
  const session = `{"response":{"sessions":[{"sessionid":${BIG},"appid":480,"context":"9","title":{"token":"#T"},
    "time_created":1,"time_updated":2,"user_status":[{"steamid":"1","state":"paused","message":{"token":"#M",
    "variables":[{"key":"k","value":"v"}],"rendered_text":"x"}},{"steamid":"2","state":"waiting"}]}]}}`
  const { api, lines, requests } = await scripted(t, [
    EMPTY,
    `{"response":{"sessionid":${BIG}}}`,
    session,
    EMPTY,
    session.replace('sessions', 'session'),
    EMPTY,
  ])
  await api.notifications.requestPermission(1)
  const title = { token: '#T', variables: { n: 3 } }
  assert.equal(
    await api.notifications.createSession(
      { context: 9, title, players: [{ steamId: 1 }] },
      { onBehalfOf: 1 },
    ),
    BIG,
  )
  await api.notifications.updateSession(BIG, { players: [{ steamId: 2, state: 'ready' }] })
  const [{ players }] = await api.notifications.listSessions(1, { language: 'german' })
  assert.deepEqual(players[0], {
    steamId: '1',
    state: 'unknown',
    title: null,
    message: { token: '#M', variables: { k: 'v' }, text: 'x' },
  })
  await api.notifications.deleteSession(BIG)

  assert.equal(
    lines()[0],
    'POST /IGameNotificationsService/RequestNotifications/v1/ appid=480&input_json=%7B%22appid%22%3A480%2C%22steamid%22%3A%221%22%7D',
  )
  assert.equal(requests[0].headers['content-type'], 'application/x-www-form-urlencoded')
  const line = (verb, method, json) =>
    `${verb} /IGameNotificationsService/${method}/v1/${verb === 'GET' ? '?' : ' '}appid=480&input_json=${encodeURIComponent(`{"appid":480,${json}}`)}`
  assert.deepEqual(lines().slice(1), [
    line(
      'POST',
      'CreateSession',
      '"context":"9","title":{"token":"#T","variables":[{"key":"n","value":"3"}]},"users":[{"steamid":"1","state":"waiting"}],"steamid":"1"',
    ),
    line(
      'GET',
      'GetSessionDetailsForApp',
      `"sessions":[{"sessionid":"${BIG}","include_all_user_messages":true}]`,
    ),
    line(
      'POST',
      'UpdateSession',
      `"sessionid":"${BIG}","users":[{"steamid":"1","state":"paused","message":{"token":"#M","variables":[{"key":"k","value":"v"}]}},{"steamid":"2","state":"ready"}]`,
    ),
    line(
      'GET',
      'EnumerateSessionsForApp',
      '"steamid":"1","include_all_user_messages":true,"language":"german"',
    ),
    line('POST', 'DeleteSession', `"sessionid":"${BIG}"`),
  ])
})

test('leaderboards', async (t) => {
  const { api, lines } = await scripted(t, [
    BOARDS,
    foundBoard(77),
    '{"result":{"result":1,"leaderboard_entry_count":3,"score_changed":true,"global_rank_previous":0,"global_rank_new":2}}',
    `{"leaderboardEntryInformation":{"appID":480,"leaderboardID":77,"totalLeaderBoardEntryCount":3,"leaderboardEntries":[
      {"steamID":"1","score":1,"rank":1,"ugcid":"-1"},
      {"steamID":"${ID}","score":-5,"rank":2,"ugcid":9007199254740993,"detailData":"01000000feffffff"}]}}`,
    DONE,
    DONE,
    DONE,
    `{"result":{"result":1,"leaderboard":{"leaderBoardID":78,"leaderboardName":"周","leaderBoardEntries":0,
      "leaderBoardSortMethod":"Descending","leaderBoardDisplayType":"Numeric","onlytrustedwrites":true,"onlyfriendsreads":false}}}`,
  ])
  assert.equal((await api.leaderboards.list())[0].display, 'milliseconds')
  const posted = await api.leaderboards.setScore('Lap', ID, -5, {
    method: 'force',
    details: [1, -2],
  })
  assert.deepEqual(posted, { score: -5, changed: true, rank: 2, previousRank: null })
  assert.deepEqual(await api.leaderboards.getEntries('Lap', { start: 2, end: 2 }), [
    { steamId: ID, rank: 2, score: -5, details: [1, -2], attachment: '9007199254740993' },
  ])
  await api.leaderboards.deleteScore('Lap', ID)
  await api.leaderboards.reset('Lap')
  await api.leaderboards.delete('Lap')
  assert.deepEqual(await api.leaderboards.findOrCreate('周', { trusted: true }), {
    leaderboardId: 78,
    name: '周',
    entryCount: 0,
    sort: 'descending',
    display: 'numeric',
    trusted: true,
    friendsOnly: false,
  })
  assert.deepEqual(lines(), [
    LIST_BOARDS,
    'POST /ISteamLeaderboards/FindOrCreateLeaderboard/v2/ appid=480&name=Lap&createifnotfound=false',
    `POST /ISteamLeaderboards/SetLeaderboardScore/v1/ appid=480&leaderboardid=77&steamid=${ID}&score=-5&scoremethod=ForceUpdate&details=%01%00%00%00%FE%FF%FF%FF`,
    'GET /ISteamLeaderboards/GetLeaderboardEntries/v1/?appid=480&leaderboardid=77&rangestart=1&rangeend=2&datarequest=RequestGlobal',
    `POST /ISteamLeaderboards/DeleteLeaderboardScore/v1/ appid=480&leaderboardid=77&steamid=${ID}`,
    'POST /ISteamLeaderboards/ResetLeaderboard/v1/ appid=480&leaderboardid=77',
    'POST /ISteamLeaderboards/DeleteLeaderboard/v1/ appid=480&name=Lap',
    'POST /ISteamLeaderboards/FindOrCreateLeaderboard/v2/ appid=480&name=%E5%91%A8&sortmethod=Descending&displaytype=Numeric&createifnotfound=true&onlytrustedwrites=true&onlyfriendsreads=false',
  ])
})

test('stats', async (t) => {
  const { api, lines } = await scripted(t, [
    DONE,
    DONE,
    '{"game":{}}',
    '{"playerstats":{"achievements":[{"apiname":"A","achieved":1,"unlocktime":60},{"apiname":"B","achieved":0,"unlocktime":0}],"success":true}}',
  ])
  await api.stats.setStats(ID, { Wins: 3, Games: 0 })
  await api.stats.setAchievements(ID, { A: true })
  await api.stats.getSchema({ language: 'german' })
  assert.deepEqual(await api.stats.getAchievements(ID), [
    { name: 'A', unlocked: true, unlockedAt: new Date(60_000) },
    { name: 'B', unlocked: false, unlockedAt: null },
  ])
  assert.deepEqual(lines(), [
    `POST /ISteamUserStats/SetUserStatsForGame/v1/ appid=480&steamid=${ID}&count=2&name%5B0%5D=Wins&name%5B1%5D=Games&value%5B0%5D=3&value%5B1%5D=0`,
    `POST /ISteamUserStats/SetUserStatsForGame/v1/ appid=480&steamid=${ID}&count=1&name%5B0%5D=A&value%5B0%5D=1`,
    'GET /ISteamUserStats/GetSchemaForGame/v2/?appid=480&l=german',
    `GET /ISteamUserStats/GetPlayerAchievements/v1/?appid=480&steamid=${ID}`,
  ])
})

test('recorded schemas parse', needsSamples, async (t) => {
  const recorded = ['civilization-5', 'no-stats'].map((name) => ({
    body: readFileSync(sample(`schema/${name}.json`)),
  }))
  const { api } = await scripted(t, recorded)
  const { gameName, version, stats, achievements } = await api.stats.getSchema()
  assert.deepEqual(
    [gameName, version, stats.length, achievements.length],
    ['ValveTestApp8930', '108', 137, 287],
  )
  assert.equal(achievements[0].name, 'ACHIEVEMENT_WIN_WASHINGTON')
  assert.equal(achievements.filter(({ hidden }) => hidden).length, 1)
  assert.deepEqual(await api.stats.getSchema(), {
    gameName: null,
    version: null,
    stats: [],
    achievements: [],
  })
})

test('inventory', async (t) => {
  const items = `[{"itemid":${BIG},"itemdefid":"7","quantity":2,"state":"","acquired":"20200102T030405Z"}]`
  const reply = (name, json) => JSON.stringify({ response: { [name]: json } })
  const { api, lines } = await scripted(t, [
    ...Array(3).fill(reply('item_json', items)),
    reply('item_json', '[]'),
    reply(
      'itemdef_json',
      '[{"itemdefid":"7","type":"tag_tool","name":"Dye","tradable":true,"tags":"a:b;c:d"}]\0',
    ),
  ])
  await api.inventory.addItems(ID, [{ definitionId: 7, quantity: 2 }], {
    requestId: BIG,
    notify: true,
    tradeRestriction: true,
  })
  const [{ itemId, definitionId, quantity, acquiredAt }] = await api.inventory.getAllItems(ID)
  assert.deepEqual(
    [itemId, definitionId, quantity, acquiredAt],
    [BIG, 7, 2, new Date('2020-01-02T03:04:05Z')],
  )
  await api.inventory.consume(ID, { itemId: BIG }, { requestId: 5 })
  const exchange = { output: 8, materials: [{ itemId: 1, quantity: 3 }, { itemId: 2 }] }
  await assert.rejects(api.inventory.exchange(ID, exchange), failure('Fail', /recipe/))
  const [dye] = await api.inventory.getDefinitions({ definitionIds: [7] })
  assert.deepEqual(
    [dye.type, dye.tags, dye.tradable, dye.marketable],
    ['tagTool', ['a:b', 'c:d'], true, false],
  )
  assert.deepEqual(lines(), [
    `POST /IInventoryService/AddItem/v1/ appid=480&steamid=${ID}&itemdefid%5B0%5D=7&itemdefid%5B1%5D=7&itempropsjson=%7B%7D&notify=true&requestid=${BIG}&trade_restriction=true`,
    `GET /IInventoryService/GetInventory/v1/?appid=480&steamid=${ID}`,
    `POST /IInventoryService/ConsumeItem/v1/ appid=480&steamid=${ID}&itemid=${BIG}&quantity=1&requestid=5`,
    `POST /IInventoryService/ExchangeItem/v1/ appid=480&steamid=${ID}&materialsitemid%5B0%5D=1&materialsitemid%5B1%5D=2&materialsquantity%5B0%5D=3&materialsquantity%5B1%5D=1&outputitemdefid=8`,
    'GET /IInventoryService/GetItemDefs/v1/?appid=480&itemdefids%5B0%5D=7',
  ])
})

test('purchases, and the sandbox', async (t) => {
  for (const [sandbox, service] of [
    [false, 'ISteamMicroTxn'],
    [true, 'ISteamMicroTxnSandbox'],
  ]) {
    const reply = `{"response":{"result":"OK","params":{"orderid":${BIG},"transid":9007199254740993,"steamid":"${ID}",
      "status":"Chargedback","currency":"JPY","time":"2020-01-02T03:04:05Z","country":"JP","usstate":"",
      "items":[{"itemid":5,"qty":2,"amount":20000,"vat":2000,"itemstatus":"PartialRefund"}]}}}`
    const { api, lines } = await scripted(t, [reply], { sandbox })
    const ids = { orderId: BIG, transactionId: '9007199254740993' }
    const items = [{ itemId: 5, quantity: 2, amount: 20_000, description: 'A&B', category: 'Hats' }]
    await api.purchases.start({
      orderId: BIG,
      steamId: ID,
      currency: 'JPY',
      items,
      web: { ipAddress: '::1' },
    })
    assert.deepEqual(await api.purchases.finalize(BIG), ids)
    await api.purchases.query(BIG)
    assert.deepEqual(await api.purchases.query({ transactionId: ids.transactionId }), {
      ...ids,
      steamId: ID,
      status: 'chargedBack',
      currency: 'JPY',
      time: new Date('2020-01-02T03:04:05Z'),
      country: 'JP',
      usState: null,
      items: [{ itemId: 5, quantity: 2, amount: 20_000, vat: 2000, status: 'partlyRefunded' }],
    })
    assert.deepEqual(lines(), [
      `POST /${service}/InitTxn/v3/ appid=480&orderid=${BIG}&steamid=${ID}&itemcount=1&language=en&currency=JPY&usersession=web&ipaddress=%3A%3A1&itemid%5B0%5D=5&qty%5B0%5D=2&amount%5B0%5D=20000&description%5B0%5D=A%26B&category%5B0%5D=Hats`,
      `POST /${service}/FinalizeTxn/v2/ appid=480&orderid=${BIG}`,
      `GET /${service}/QueryTxn/v3/?appid=480&orderid=${BIG}`,
      `GET /${service}/QueryTxn/v3/?appid=480&transid=9007199254740993`,
    ])
  }
})

test('any other method', async (t) => {
  const { api, lines } = await scripted(t, [
    `{"a":[${BIG},-${BIG},9007199254740991,0.12345678901234567,1e21,"\\\\",${BIG}]}`,
  ])
  assert.deepEqual(await api.call('GET IFoo/Bar/v1', { ids: [1n, 'x y'], on: true, gone: null }), {
    a: [BIG, `-${BIG}`, 9007199254740991, Number('0.12345678901234567'), 1e21, '\\', BIG],
  })
  await api.call('POST IFooService/Bar/v2', { inner: { id: 2n ** 64n - 1n } })
  await assert.rejects(
    api.call('POST IFoo/Bar/v2', { inner: {} }),
    failure('InvalidArgument', /only a Service/),
  )
  await assert.rejects(
    api.call('GET IFoo/Bar/v1', { id: 2 ** 60 }),
    failure('InvalidArgument', /parameters\.id/),
  )
  await assert.rejects(
    api.call('GET ../IFoo/Bar/v1'),
    failure('InvalidArgument', /a verb and a method/),
  )
  assert.deepEqual(lines(), [
    'GET /IFoo/Bar/v1/?ids%5B0%5D=1&ids%5B1%5D=x%20y&on=true',
    `POST /IFooService/Bar/v2/ input_json=%7B%22inner%22%3A%7B%22id%22%3A%22${BIG}%22%7D%7D`,
  ])
})
