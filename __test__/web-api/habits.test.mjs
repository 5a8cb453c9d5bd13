// Ways in which Valve answers that a client can easily get wrong. Each is played twice where it can be: as literal
// replies, and by the simulator.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { createWebApi } from 'steamworks-napi/web-api'
import { failure, record } from '../support/game.mjs'
import {
  ID,
  KEY,
  caught,
  foundBoard,
  itemsReply,
  playWithServer,
  scripted,
} from '../support/web-api.mjs'

const TICKET_OK = `{"response":{"params":{"result":"OK","steamid":"${ID}"}}}`
const silence = () => {}

describe('the name of a leaderboard', () => {
  const LOOK_UP =
    'POST /ISteamLeaderboards/FindOrCreateLeaderboard/v2/ appid=480&name=Lap&createifnotfound=false'
  const SCORED = '{"result":{"result":1,"score_changed":true,"global_rank_new":1}}'
  const ABSENT = '{"result":{"result":1,"leaderboard":{"leaderboardName":"Lap","leaderBoardID":0}}}'

  test('is looked up once for 50 scores, and not in the list', async (t) => {
    const { api, lines } = await scripted(t, [foundBoard(77), SCORED])
    await Promise.all(
      Array.from({ length: 50 }, (_, score) => api.leaderboards.setScore('Lap', ID, score)),
    )
    assert.equal(lines()[0], LOOK_UP)
    assert.equal(lines().filter((line) => line.includes('leaderboardid=77')).length, 50)
    assert.equal(lines().length, 51)
  })

  test('is still looked up for the others when the first caller gives up', async (t) => {
    const first = new AbortController()
    const { api, lines } = await scripted(t, [() => first.abort(), foundBoard(77), SCORED])
    const [aborted, scored] = await Promise.all([
      caught(api.leaderboards.setScore('Lap', ID, 1, { signal: first.signal })),
      api.leaderboards.setScore('Lap', ID, 2),
    ])
    assert.deepEqual([aborted.code, aborted.details, scored.rank], ['Aborted', null, 1])
    assert.deepEqual(lines().slice(0, 2), [LOOK_UP, LOOK_UP])
  })

  test('is NotFound where the id is 0, or a delete gives result 2', async (t) => {
    const absent = await scripted(t, [ABSENT])
    const errors = await Promise.all([1, 2].map(() => caught(absent.api.leaderboards.reset('Lap'))))
    assert.deepEqual(
      [errors.map(({ code }) => code), absent.lines()],
      [['NotFound', 'NotFound'], [LOOK_UP]],
    )
    await assert.rejects(
      absent.api.leaderboards.findOrCreate('Lap'),
      failure('Fail', /did not create/),
    )

    const gone = await scripted(t, ['{"result":{"result":2}}', ABSENT])
    await assert.rejects(gone.api.leaderboards.delete('Lap'), failure('NotFound'))
  })

  test('is looked up again when a 500 says that the id is bad', async (t) => {
    const stale = { status: 500, body: '{"result":{"result":8}}' }
    const { api, lines } = await scripted(t, [foundBoard(77), stale, foundBoard(78), SCORED], {
      retries: 0,
    })
    await api.leaderboards.findOrCreate('Lap')
    await api.leaderboards.setScore('Lap', ID, 1)
    assert.match(lines().at(-1), /leaderboardid=78/)
  })

  test("works at once, while the simulator's list is still the old one", async (t) => {
    const { api, sim, alice, connect } = await playWithServer(t)
    const isListed = async () => (await api.leaderboards.list()).some(({ name }) => name === 'Lap')
    await isListed()
    await api.leaderboards.findOrCreate('Lap')
    assert.equal(await isListed(), false)
    assert.equal((await connect().leaderboards.find('Lap')).name, 'Lap')
    assert.equal(await api.leaderboards.find('None'), null)
    assert.equal((await api.leaderboards.setScore('Lap', alice, 5)).rank, 1)
    assert.equal((await connect().leaderboards.getEntries('Lap'))[0].score, 5)
    sim.advanceTime(60_000)
    assert.equal(await isListed(), true)

    const raw = (method, fields) =>
      api.call(`POST ISteamLeaderboards/${method}`, { appid: 480, name: 'None', ...fields })
    const { result } = await raw('FindOrCreateLeaderboard/v2', { createifnotfound: false })
    assert.deepEqual([result.result, result.leaderboard.leaderBoardID], [1, 0])
    await assert.rejects(raw('DeleteLeaderboard/v1'), { eresult: 2 })
  })
})

describe('a ticket', () => {
  test('without an identity passes, with one warning', async (t) => {
    const warnings = record(process, 'warning')
    const { api, steam, alice } = await playWithServer(t)
    const { data } = await steam.auth.getWebApiTicket({ identity: 'another-service' })
    await api.auth.verifyTicket(data, { identity: 'another-service' })
    assert.deepEqual(warnings, [])
    assert.equal((await api.auth.verifyTicket(data)).steamId, alice)
    assert.equal((await (await scripted(t, [TICKET_OK])).api.auth.verifyTicket('00')).steamId, ID)
    assert.equal(warnings.length, 1)
    assert.match(warnings[0].message, /identity/)
  })

  test('for another identity is InvalidParam', async (t) => {
    const { api } = await scripted(t, [
      '{"response":{"error":{"errorcode":105,"errordesc":"Invalid ticket"}}}',
    ])
    await assert.rejects(api.auth.verifyTicket('00', { identity: 'mine' }), {
      code: 'InvalidParam',
      details: { errorCode: 105 },
    })
  })

  test('can be checked for another app, such as a demo', async (t) => {
    const literal = await scripted(t, [TICKET_OK])
    await literal.api.auth.verifyTicket('00', { identity: 'mine', appId: 481 })
    assert.deepEqual(literal.lines(), [
      'GET /ISteamUserAuth/AuthenticateUserTicket/v1/?appid=481&ticket=00&identity=mine',
    ])

    const { steam, alice, connect } = await playWithServer(t)
    const { data } = await steam.auth.getWebApiTicket({ identity: 'mine' })
    const { auth } = connect({ appId: 7 })
    await assert.rejects(auth.verifyTicket(data, { identity: 'mine' }), {
      details: { errorCode: 102 },
    })
    assert.equal((await auth.verifyTicket(data, { identity: 'mine', appId: 480 })).steamId, alice)
  })
})

test("an order can be in one of Valve's regional languages", async (t) => {
  const literal = await scripted(t, [
    '{"response":{"result":"OK","params":{"orderid":"1","transid":"2"}}}',
  ])
  const { api, alice } = await playWithServer(t)
  const order = {
    steamId: alice,
    currency: 'USD',
    items: [{ itemId: 1, amount: 99, description: 'Hat' }],
  }
  for (const language of ['zh-CN', 'zh-TW', 'pt-BR', 'es-419']) {
    await literal.api.purchases.start({ ...order, language })
    assert.match(literal.lines().at(-1), new RegExp(`&language=${language}&`))
    await api.purchases.start({ ...order, language })
  }
  await assert.rejects(
    api.purchases.start({ ...order, language: 'german' }),
    failure('InvalidArgument', /language/),
  )
})

test('a private profile is told from a bad key by its details', async (t) => {
  const literal = await scripted(t, [
    { status: 403, body: '{"playerstats":{"error":"Profile is not public","success":false}}' },
    {
      status: 403,
      body: '<html><body><h1>Forbidden</h1>Please verify your <pre>key=</pre> parameter.</body></html>',
    },
  ])
  const { api, sim, alice, connect } = await playWithServer(t)
  sim.setProfile('alice', { private: true })
  for (const [good, bad] of [
    [literal.api, literal.api],
    [api, connect({ key: 'WRONG' })],
  ]) {
    const hidden = await caught(good.stats.getAchievements(alice))
    assert.deepEqual([hidden.code, hidden.details.reason], ['AccessDenied', 'privateProfile'])
    assert.doesNotMatch(hidden.message, /publisher key/)
    const refused = await caught(bad.stats.getAchievements(alice))
    assert.deepEqual([refused.code, refused.details.reason], ['AccessDenied', undefined])
  }
})

describe('a request that stalls', () => {
  const options = { attemptTimeoutMs: 100 }
  const slowly = (body) => (response) => setTimeout(() => response.end(body), 300)

  test('is given up and sent again, if it is a read', async (t) => {
    const { api } = await scripted(
      t,
      [silence, (response) => response.write('{'), TICKET_OK],
      options,
    )
    assert.equal(
      (await api.auth.verifyTicket('00', { identity: 'mine', timeoutMs: 4000 })).steamId,
      ID,
    )
  })

  test('is waited for, if it is a write or the last attempt', async (t) => {
    const write = await scripted(t, [slowly('{"a":1}')], options)
    assert.deepEqual(
      [await write.api.call('POST IFoo/Bar/v1'), write.requests.length],
      [{ a: 1 }, 1],
    )
    const read = await scripted(t, [slowly('{"a":1}')], { ...options, retries: 1 })
    assert.deepEqual(await read.api.call('GET IFoo/Bar/v1'), { a: 1 })
  })
})

describe('the inventory', () => {
  const coins = [{ definitionId: 1, quantity: 5000 }]
  const stackOf = (quantity, more) => itemsReply([{ itemid: '9', itemdefid: '1', quantity }], more)

  test('is granted 5,000 coins, and the reply is checked for them', async (t) => {
    const { api, lines } = await scripted(t, [
      stackOf(5000),
      stackOf(1),
      stackOf(20, { replayed: true }),
    ])
    const add = () => api.inventory.addItems(ID, coins, { requestId: 7 })
    assert.equal((await add()).items[0].quantity, 5000)
    assert.equal(
      lines()[0],
      `POST /IInventoryService/AddItem/v1/ appid=480&steamid=${ID}&itemdefid%5B0%5D=1&itemquantity%5B0%5D=5000&itempropsjson=%7B%7D&requestid=7`,
    )
    const { code, details } = await caught(add())
    assert.deepEqual(
      [code, details.items[0].quantity, details.outcomeUnknown],
      ['Fail', 1, undefined],
    )
    // Since an earlier grant, the player may have spent them.
    assert.equal((await add()).replayed, true)
  })

  test('repeats a lost consume with the same request id', async (t) => {
    const { api, lines } = await scripted(t, [
      (response) => response.destroy(),
      stackOf(4, { replayed: true }),
    ])
    assert.equal((await api.inventory.consume(ID, { itemId: 9 }))[0].quantity, 4)
    assert.match(lines()[0], /ConsumeItem.*&requestid=[1-9]\d*$/)
    assert.deepEqual(lines(), [lines()[0], lines()[0]])
  })

  test('does both on the simulator, where a replay shows the items as they are now', async (t) => {
    const itemDefs = [{ itemdefid: 1, type: 'item', name: 'Coin', auto_stack: true }]
    const { api, valve, steam, alice } = await playWithServer(t, { app: { itemDefs } })
    const add = async () => (await api.inventory.addItems(alice, coins, { requestId: 7 })).items[0]
    const { itemId } = await add()
    valve.failNextRequest('dropReply')
    await api.inventory.consume(alice, { itemId, quantity: 100 })
    assert.deepEqual([await steam.inventory.getQuantity(1), (await add()).quantity], [4900, 4900])
  })
})

test('the cause in x-error_message, or inside a 500, is in the error', async (t) => {
  const header = (status, eresult) => ({
    status,
    headers: { 'x-eresult': eresult, 'x-error_message': `No item for ${KEY}` },
    body: '{"response":{}}',
  })
  for (const [reply, code, eresult, message] of [
    [header(200, 8), 'InvalidParam', 8, /No item for \[key\]/],
    [header(500, 2), 'ServiceUnavailable', 2, /No item for \[key\]/],
    [{ status: 500, body: '{"result":{"result":25}}' }, 'ServiceUnavailable', 25, /LimitExceeded/],
  ]) {
    const { api } = await scripted(t, [reply])
    await assert.rejects(api.call('POST IFoo/Bar/v1'), { code, eresult, message })
  }
  const { api } = await playWithServer(t)
  await assert.rejects(
    api.call('POST IPublishedFileService/UpdateTags/v1', { appid: 480, publishedfileid: 5 }),
    failure('FileNotFound', /No item 5/),
  )
})

test('with sandbox, call() cannot move money', async (t) => {
  const { api, lines } = await scripted(t, ['{}'], { sandbox: true })
  for (const service of ['ISteamMicroTxn', 'isteammicrotxn', 'ISteamMicroTxnSandbox'])
    await api.call(`POST ${service}/RefundTxn/v2`, { orderid: 1 })
  for (const method of ['StartAssetTransaction', 'finalizeassettransaction'])
    await assert.rejects(
      api.call(`POST ISteamEconomy/${method}/v1`),
      failure('InvalidArgument', /sandbox/),
    )
  assert.deepEqual(lines(), Array(3).fill('POST /ISteamMicroTxnSandbox/RefundTxn/v2/ orderid=1'))

  const live = await scripted(t, ['{}'])
  await live.api.call('POST ISteamMicroTxn/RefundTxn/v2')
  assert.deepEqual(live.lines(), ['POST /ISteamMicroTxn/RefundTxn/v2/'])
})

test('a sandbox or an address that would be ignored is refused', async (t) => {
  const create = (options) => () => createWebApi({ appId: 480, key: KEY, ...options })
  for (const name of ['sandBox', 'useSandbox', 'is_sandbox'])
    assert.throws(create({ [name]: true }), failure('InvalidArgument', /Write options.sandbox\b/))
  assert.throws(
    create({ baseURL: 'http://127.0.0.1:1' }),
    failure('InvalidArgument', /options.baseURL .* Write options.baseUrl/),
  )
  // A game may pass all of its own settings.
  create({ port: 80, useSandbox: true, sandbox: true })()
  create({ useSandbox: false })()

  const done = '{"response":{"result":"OK","params":{"orderid":"1","transid":"2"}}}'
  const items = [{ itemId: 1, amount: 199, description: 'Hat' }]
  const order = { steamId: ID, currency: 'USD', items }
  const [live, inSandbox] = [
    await scripted(t, [done]),
    await scripted(t, [done], { sandbox: true }),
  ]
  for (const send of [
    (api) => api.purchases.start({ ...order, sandbox: true }),
    (api) => api.purchases.start(order, { sandbox: true }),
    (api) => api.purchases.finalize(1, { sandbox: true }),
    (api) => api.call('POST ISteamMicroTxn/RefundTxn/v2', {}, { sandbox: true }),
  ]) {
    await assert.rejects(send(live.api), failure('InvalidArgument', /sandbox.*createWebApi/))
    await send(inSandbox.api)
  }
  assert.deepEqual(live.lines(), [])
})
