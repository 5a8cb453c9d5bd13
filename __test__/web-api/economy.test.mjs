import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure } from '../support/game.mjs'
import { caught, playWithServer, scripted } from '../support/web-api.mjs'

const itemDefs = [
  { itemdefid: 1, type: 'item', name: 'Ore', auto_stack: true, tradable: true },
  { itemdefid: 2, type: 'item', name: 'Sword', exchange: '1x3' },
]
const counts = (items) => items.map(({ definitionId, quantity }) => [definitionId, quantity])

test('items are added, exchanged and consumed in the inventory that the game sees', async (t) => {
  const {
    api: { inventory },
    steam,
    alice,
  } = await playWithServer(t, { app: { itemDefs } })
  const {
    items: [{ itemId }],
    replayed,
  } = await inventory.addItems(alice, [{ definitionId: 1, quantity: 5 }])
  assert.equal(replayed, false)
  const craft = (quantity) =>
    inventory.exchange(alice, { output: 2, materials: [{ itemId, quantity }] })
  await assert.rejects(craft(2), { code: 'Fail', details: null })
  const { received, spent } = await craft(3)
  assert.deepEqual([counts(received), counts(spent)], [[[2, 1]], [[1, 2]]])
  await assert.rejects(inventory.consume(alice, { itemId, quantity: 3 }), failure('Fail', /has 2/))
  assert.deepEqual(counts(await inventory.consume(alice, { itemId, quantity: 2 })), [[1, 0]])
  await assert.rejects(
    inventory.addItems(alice, [{ definitionId: 1 }, { definitionId: 9 }]),
    failure('Fail'),
  )
  assert.deepEqual(await inventory.getAllItems(alice), received)
  assert.deepEqual(counts(await steam.inventory.getAllItems()), [[2, 1]])
  const definitions = await inventory.getDefinitions()
  assert.deepEqual(
    definitions.map(({ name, tradable }) => [name, tradable]),
    [
      ['Ore', true],
      ['Sword', false],
    ],
  )
  assert.deepEqual(await inventory.getDefinitions({ definitionIds: [2] }), [definitions[1]])
})

test('a grant or a consume whose answer is lost happens once', async (t) => {
  const {
    api: { inventory },
    valve,
    alice,
    connect,
  } = await playWithServer(t, { app: { itemDefs } })
  const ore = [{ definitionId: 1, quantity: 2 }]
  for (const fault of ['dropReply', 503]) valve.failNextRequest(fault)
  const { items, replayed } = await inventory.addItems(alice, ore)
  assert.deepEqual([counts(items), replayed], [[[1, 2]], true])

  valve.failNextRequest('dropReply')
  const { details } = await connect({ retries: 0 })
    .inventory.addItems(alice, ore)
    .catch((error) => error)
  assert.equal(
    (await inventory.addItems(alice, ore, { requestId: details.requestId })).replayed,
    true,
  )

  valve.failNextRequest('dropReply')
  const one = { itemId: items[0].itemId }
  const lost = await caught(connect({ retries: 0 }).inventory.consume(alice, one))
  assert.equal(lost.details.outcomeUnknown, true)
  await inventory.consume(alice, one, { requestId: lost.details.requestId })
  assert.deepEqual(counts(await inventory.getAllItems(alice)), [[1, 3]])
})

async function shop(t) {
  const game = await playWithServer(t)
  const order = {
    steamId: game.alice,
    currency: 'USD',
    items: [{ itemId: 1, amount: 199, description: 'Hat' }],
  }
  async function answered(authorized) {
    const { orderId } = await game.api.purchases.start(order)
    game.sim.answerMicrotransaction(orderId, authorized)
    assert.deepEqual(await once(game.steam.user, 'purchaseAnswered'), [{ orderId, authorized }])
    game.calls.length = 0
    return orderId
  }
  return { ...game, purchases: game.api.purchases, order, answered }
}

test('a purchase is finalised once, and only after a yes', async (t) => {
  const { purchases, steam, sim, order, answered, connect } = await shop(t)
  const { orderId, transactionId, url } = await purchases.start({
    ...order,
    orderId: 2n ** 64n - 1n,
  })
  assert.equal(url, null)
  assert.deepEqual(sim.getPurchasePrompts(), [
    {
      orderId: '18446744073709551615',
      sandbox: false,
      currency: 'USD',
      items: [{ description: 'Hat', quantity: 1, amount: 199 }],
    },
  ])
  await assert.rejects(purchases.finalize(orderId), {
    code: 'Pending',
    details: { orderId, errorCode: 5 },
  })
  await assert.rejects(purchases.start({ ...order, orderId }), failure('InvalidParam'))
  await assert.rejects(connect({ sandbox: true }).purchases.query(orderId), failure('InvalidParam'))
  sim.answerMicrotransaction(orderId, true)
  await once(steam.user, 'purchaseAnswered')
  assert.deepEqual(await purchases.finalize(orderId), { orderId, transactionId })
  await assert.rejects(purchases.finalize(orderId), failure('AlreadyRedeemed'))
  const found = await purchases.query({ transactionId })
  assert.deepEqual([found.transactionId, found.status], [transactionId, 'succeeded'])
  await assert.rejects(
    purchases.start({ ...order, steamId: sim.addUser('bob') }),
    failure('NotLoggedOn'),
  )
  await assert.rejects(purchases.start({ ...order, steamId: 5 }), failure('AccountNotFound'))
  await assert.rejects(purchases.finalize(await answered(false)), failure('Cancelled'))
})

test('a purchase on a website', async (t) => {
  const { purchases, sim, order, valve } = await shop(t)
  const { orderId, url } = await purchases.start({
    ...order,
    steamId: sim.addUser('bob'),
    web: { ipAddress: '::1' },
  })
  const back = `${valve.baseUrl}/thanks`
  const response = await fetch(`${url}?returnurl=${encodeURIComponent(back)}`, {
    redirect: 'manual',
  })
  assert.equal(response.headers.get('location'), back)
  assert.equal((await purchases.finalize(orderId)).orderId, orderId)
})

test('a purchase whose answer is lost is queried', async (t) => {
  const { purchases, valve, calls, order, answered } = await shop(t)
  for (const [fault, expected] of [
    ['dropReply', ['FinalizeTxn', 'QueryTxn']],
    ['noAnswer', ['FinalizeTxn', 'QueryTxn']],
    ['dropRequest', ['FinalizeTxn', 'QueryTxn', 'FinalizeTxn']],
    [502, ['FinalizeTxn', 'QueryTxn', 'FinalizeTxn']],
    [200, ['FinalizeTxn', 'QueryTxn', 'FinalizeTxn']],
  ]) {
    const orderId = await answered(true)
    valve.failNextRequest(fault, { only: 'FinalizeTxn' })
    await purchases.finalize(orderId, { timeoutMs: fault === 'noAnswer' ? 4000 : undefined })
    assert.deepEqual(calls, expected)
    assert.equal((await purchases.query(orderId)).status, 'succeeded')
  }

  const denied = await answered(false)
  valve.failNextRequest('dropReply')
  await assert.rejects(purchases.finalize(denied), {
    code: 'Fail',
    details: { orderId: denied, purchaseStatus: 'failed' },
  })

  const unsure = await answered(true)
  for (const fault of ['dropReply', 500, 500, 500, 500]) valve.failNextRequest(fault)
  await assert.rejects(
    purchases.finalize(unsure),
    ({ details }) => details.outcomeUnknown && details.orderId === unsure,
  )

  valve.failNextRequest('dropReply')
  assert.equal((await purchases.start({ ...order, orderId: 1 })).orderId, '1')
  valve.failNextRequest('dropRequest')
  await assert.rejects(purchases.start({ ...order, orderId: 2 }), {
    code: 'NoConnection',
    details: { orderId: '2', outcomeUnknown: true },
  })
})

test('a lost finalise that lands after the query still counts as this call', async (t) => {
  const status = (word) =>
    `{"response":{"result":"OK","params":{"orderid":"1","transid":"2","steamid":"3","status":"${word}","currency":"USD"}}}`
  const committed =
    '{"response":{"result":"Failure","error":{"errorcode":"6","errordesc":"Already committed"}}}'
  const { api } = await scripted(t, [
    { status: 504 },
    status('Approved'),
    committed,
    status('Succeeded'),
  ])
  assert.deepEqual(await api.purchases.finalize(1), { orderId: '1', transactionId: '2' })
})
