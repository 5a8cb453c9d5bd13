// Buyers, refunds, the report and subscriptions: on literal replies in the forms of Valve's page, and on the simulator.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { failure } from '../support/game.mjs'
import { ID, caught, collect, playWithServer, scripted } from '../support/web-api.mjs'

const DAY_MS = 86_400_000
const ok = (params) => JSON.stringify({ response: { result: 'OK', params } })
const no = (errorcode) =>
  JSON.stringify({ response: { result: 'Failure', error: { errorcode, errordesc: 'No' } } })
const cut = (response) => response.destroy()
const line = (itemid, itemstatus) => ({ itemid, qty: 1, amount: 99, vat: 9, itemstatus })

/** An order as Valve lists it, last changed `second` seconds into 2024. */
const order = (id, second, status = 'Succeeded', items = [line(100, status)]) => ({
  orderid: String(id),
  transid: `12345678901234567${id}`,
  steamid: ID,
  status,
  currency: 'USD',
  time: `2024-01-01T00:00:0${second}Z`,
  country: 'US',
  usstate: 'WA',
  timecreated: '2023-12-01T00:00:00Z',
  items,
})

async function shop(t) {
  const game = await playWithServer(t)
  const { purchases } = game.api
  async function buy(...lines) {
    const items = lines.map((it) => ({ itemId: 1, amount: 199, description: 'Hat', ...it }))
    const { orderId } = await purchases.start({ steamId: game.alice, currency: 'USD', items })
    game.sim.answerMicrotransaction(orderId, true)
    await purchases.finalize(orderId)
    return orderId
  }
  return { ...game, purchases, buy }
}

describe('a buyer', () => {
  test('on the wire', async (t) => {
    const { api, lines } = await scripted(t, [
      ok({ state: 'WA', country: 'US', currency: 'USD', status: 'Trusted' }),
      ok({ state: '', country: 'DE', currency: 'EUR', status: 'Locked from purchasing' }),
    ])
    assert.deepEqual(await api.purchases.getBuyer(ID, { ipAddress: '192.0.2.1' }), {
      currency: 'USD',
      country: 'US',
      usState: 'WA',
      status: 'trusted',
    })
    assert.deepEqual(await api.purchases.getBuyer(ID), {
      currency: 'EUR',
      country: 'DE',
      usState: null,
      status: 'locked',
    })
    assert.equal(
      lines()[0],
      `GET /ISteamMicroTxn/GetUserInfo/v2/?appid=480&steamid=${ID}&ipaddress=192.0.2.1`,
    )
  })

  test('who is locked cannot buy', async (t) => {
    const { purchases, sim, alice, buy } = await shop(t)
    sim.setCurrency('EUR')
    sim.setBuyer('alice', { country: 'DE' })
    sim.setBuyer('alice', { status: 'locked' })
    assert.deepEqual(await purchases.getBuyer(alice), {
      currency: 'EUR',
      country: 'DE',
      usState: null,
      status: 'locked',
    })
    await assert.rejects(buy({}), failure('AccessDenied', /may not make purchases/))
  })
})

describe('a refund', () => {
  const REFUND = 'POST /ISteamMicroTxn/RefundTxn/v2/ appid=480&orderid=1'
  const QUERY = 'GET /ISteamMicroTxn/QueryTxn/v3/?appid=480&orderid=1'
  const done = ok({ orderid: '1', transid: '123456789012345671' })

  test('is sent again only if the order is not refunded', async (t) => {
    for (const [replies, expected] of [
      [[done], [REFUND]],
      [
        [cut, ok(order(1, 0, 'Refunded'))],
        [REFUND, QUERY],
      ],
      [
        [no(2), ok(order(1, 0, 'Refunded'))],
        [REFUND, QUERY],
      ],
      [
        [no(4), ok(order(1, 0)), done],
        [REFUND, QUERY, REFUND],
      ],
    ]) {
      const { api, lines } = await scripted(t, replies)
      assert.deepEqual(await api.purchases.refund(1), {
        orderId: '1',
        transactionId: '123456789012345671',
      })
      assert.deepEqual(lines(), expected)
    }
    const unsure = await scripted(t, [cut])
    const { details } = await caught(unsure.api.purchases.refund(1))
    assert.deepEqual(details, { orderId: '1', outcomeUnknown: true })
  })

  test('is safe to repeat, stays in its sandbox, and fails after a chargeback', async (t) => {
    const { purchases, sim, buy, connect } = await shop(t)
    const [first, second] = [await buy({}), await buy({})]
    await assert.rejects(
      connect({ sandbox: true }).purchases.refund(first),
      failure('InvalidParam'),
    )
    assert.equal((await purchases.query(first)).status, 'succeeded')
    assert.deepEqual(await purchases.refund(first), await purchases.refund(first))
    assert.equal((await purchases.query(first)).status, 'refunded')
    sim.reversePurchase(second, 'chargedBack')
    const { code, message, details } = await caught(purchases.refund(second))
    assert.match(message, /the order is 'chargedBack'/)
    assert.deepEqual(
      [code, details.purchaseStatus, details.outcomeUnknown],
      ['Fail', 'chargedBack', undefined],
    )
    assert.throws(() => sim.reversePurchase(second, 'refunded'), failure('NotFound'))
  })
})

describe('the report', () => {
  /** Serves `orders` from the time that is asked for, at most `pageSize` at once. */
  const serving =
    (orders, pageSize = Infinity) =>
    (response) => {
      const asked = new URLSearchParams(response.req.url.split('?')[1])
      const limit = Math.min(pageSize, Number(asked.get('maxresults')))
      const page = orders.filter(({ time }) => time >= asked.get('time')).slice(0, limit)
      response.end(ok({ count: page.length, ...(page.length > 0 && { orders: page }) }))
    }
  const idsOf = (purchases) => purchases.map(({ orderId }) => Number(orderId))

  test('names the lines whose money has gone back', async (t) => {
    const orders = [
      order(1, 0, 'PartialRefund', [line(100, 'Refunded'), line(101, 'Succeeded')]),
      ...[
        'Failed',
        'Succeeded',
        'Chargedback',
        'RefundedSuspectedFraud',
        'RefundedFriendlyFraud',
      ].map((status, index) => order(index + 2, 1, status)),
      order(7, 2, 'Refunded', [line(100, 'Succeeded')]),
    ]
    const { api, lines } = await scripted(t, [serving(orders)])
    const found = await collect(
      api.purchases.readReport({ since: new Date('2024-01-01T00:00:00.900Z') }),
    )
    assert.deepEqual(
      found.map(({ reversedItems }) => reversedItems.map(({ itemId }) => itemId)),
      [[100], [], [], [100], [100], [100], [100]],
    )
    assert.deepEqual(
      [found[0].time, found[0].createdAt],
      [new Date('2024-01-01'), new Date('2023-12-01')],
    )
    assert.equal(
      lines()[0],
      'GET /ISteamMicroTxn/GetReport/v5/?appid=480&type=GAMESALES&time=2024-01-01T00%3A00%3A00Z&maxresults=1000',
    )
  })

  test('gives each change once, from any cursor, also where Valve cuts pages short', async (t) => {
    const orders = [0, 1, 1, 2, 2, 3, 5, 5].map((second, index) => order(index + 1, second))
    for (const pageSize of [2, 3, 1000]) {
      const { api } = await scripted(t, [serving(orders, pageSize)])
      const all = await collect(api.purchases.readReport())
      assert.deepEqual(idsOf(all), [1, 2, 3, 4, 5, 6, 7, 8])
      for (const [index, { cursor }] of all.entries())
        assert.deepEqual(await collect(api.purchases.readReport({ cursor })), all.slice(index + 1))
    }
  })

  test('sees a second change of an order within the second of a stored cursor', async (t) => {
    const { api } = await scripted(t, [serving([order(1, 0, 'Chargedback'), order(2, 0)])])
    const cursor = '1704067200.123456789012345671-succeeded-0.123456789012345672-succeeded-0'
    assert.deepEqual(idsOf(await collect(api.purchases.readReport({ cursor }))), [1])
  })

  test('reads a second that has more changes than a page', async (t) => {
    const orders = Array.from({ length: 1002 }, (_, index) =>
      order(index + 1, index < 1001 ? 0 : 1),
    )
    for (const it of orders) it.transid = it.orderid
    const { api } = await scripted(t, [serving(orders)])
    assert.deepEqual(
      idsOf(await collect(api.purchases.readReport())),
      orders.map(({ orderid }) => Number(orderid)),
    )
  })

  test('fails, and does not just end, on a refusal or a bad argument', async (t) => {
    const { api, requests } = await scripted(t, [ok({ count: 1, orders: [order(1, 0)] }), no(2)])
    for (const options of [
      { cursor: '' },
      { cursor: '2024-01-01' },
      { since: '2024-01-01' },
      { type: 'all' },
    ])
      await assert.rejects(
        api.purchases.readReport(options).next(),
        failure('InvalidArgument', /^purchases.readReport: options/),
      )
    assert.equal(requests.length, 0)
    await assert.rejects(collect(api.purchases.readReport()), failure('Fail'))
  })

  test('has what happens in the simulator, months later too', async (t) => {
    const { purchases, sim, buy } = await shop(t)
    const [hat, both] = [await buy({}), await buy({}, { itemId: 2 })]
    const { cursor } = (await collect(purchases.readReport())).at(-1)
    assert.deepEqual(await collect(purchases.readReport({ cursor })), [])
    sim.advanceTime(20 * DAY_MS)
    sim.refundPurchaseItem(both, 2)
    sim.advanceTime(40 * DAY_MS)
    sim.reversePurchase(hat, 'chargedBack')
    const outline = async (options) =>
      (await collect(purchases.readReport(options))).map((it) => [
        it.orderId,
        it.status,
        it.reversedItems.map(({ itemId }) => itemId),
      ])
    assert.deepEqual(await outline({ cursor }), [
      [both, 'partlyRefunded', [2]],
      [hat, 'chargedBack', [1]],
    ])
    assert.deepEqual(await outline({ type: 'chargebacks' }), [[hat, 'chargedBack', [1]]])
  })
})

describe('a subscription', () => {
  test('on the wire', async (t) => {
    const agreement = {
      agreementid: '77',
      itemid: 5,
      status: 'Processing',
      period: 'Month',
      frequency: 3,
      startdate: '20240201',
      enddate: '',
      recurringamt: 499,
      currency: 'USD',
      timecreated: '20240101',
      lastpayment: '20240101',
      lastamount: 99,
      nextpayment: '20240201',
      outstanding: 499,
      failedattempts: 2,
    }
    const {
      api: { purchases },
      lines,
    } = await scripted(t, [
      ok({ agreements: { 'agreement[0]': agreement } }),
      ok({ agreements: [agreement] }),
      ok({ orderid: '1', transid: '2', agreementid: '77' }),
    ])
    const expected = {
      subscriptionId: '77',
      itemId: 5,
      status: 'processing',
      period: 'month',
      frequency: 3,
      amount: 499,
      currency: 'USD',
      startsAt: new Date('2024-02-01'),
      endsAt: null,
      lastPaymentAt: new Date('2024-01-01'),
      nextPaymentAt: new Date('2024-02-01'),
      outstandingAmount: 499,
      failedAttempts: 2,
    }
    assert.deepEqual(await purchases.listSubscriptions(ID), [expected])
    assert.deepEqual(await purchases.listSubscriptions(ID), [expected])
    const subscription = {
      period: 'month',
      frequency: 3,
      amount: 499,
      startsAt: new Date('2024-02-01'),
    }
    await purchases.start({
      orderId: 1,
      steamId: ID,
      currency: 'USD',
      items: [{ itemId: 5, amount: 99, description: 'Club', subscription }],
    })
    await purchases.extendSubscription(ID, 77, new Date('2024-03-09T23:00:00Z'))
    await purchases.chargeSubscription(ID, 77, { orderId: 1, amount: 499, currency: 'USD' })
    await purchases.cancelSubscription(ID, 77)
    assert.deepEqual(lines().slice(1).map(decodeURIComponent), [
      `GET /ISteamMicroTxn/GetUserAgreementInfo/v2/?appid=480&steamid=${ID}`,
      `POST /ISteamMicroTxn/InitTxn/v3/ appid=480&orderid=1&steamid=${ID}&itemcount=1&language=en&currency=USD&itemid[0]=5&qty[0]=1&amount[0]=99&description[0]=Club&billingtype[0]=Steam&startdate[0]=2024-02-01T00:00:00Z&period[0]=Month&frequency[0]=3&recurringamt[0]=499`,
      `POST /ISteamMicroTxn/AdjustAgreement/v1/ appid=480&steamid=${ID}&agreementid=77&nextprocessdate=20240309`,
      `POST /ISteamMicroTxn/ProcessAgreement/v1/ appid=480&orderid=1&steamid=${ID}&agreementid=77&amount=499&currency=USD`,
      `POST /ISteamMicroTxn/CancelAgreement/v1/ appid=480&steamid=${ID}&agreementid=77`,
    ])
  })

  const payments = async (purchases) =>
    (await collect(purchases.readReport())).map(({ items }) => items[0].amount)

  test('that Steam bills renews until the player cancels, and can be extended', async (t) => {
    const { purchases, sim, alice, buy } = await shop(t)
    assert.deepEqual(await purchases.listSubscriptions(alice), [])
    await buy({ amount: 99, subscription: { period: 'week', amount: 499 } })
    sim.advanceTime(15 * DAY_MS)
    assert.deepEqual(await payments(purchases), [99, 499, 499])

    const [{ subscriptionId, lastPaymentAt, nextPaymentAt }] =
      await purchases.listSubscriptions(alice)
    assert.equal(nextPaymentAt - lastPaymentAt, 7 * DAY_MS)
    await assert.rejects(
      purchases.extendSubscription(alice, subscriptionId, lastPaymentAt),
      failure('InvalidParam'),
    )
    await purchases.extendSubscription(
      alice,
      subscriptionId,
      new Date(nextPaymentAt.getTime() + 10 * DAY_MS),
    )
    await assert.rejects(
      purchases.chargeSubscription(alice, subscriptionId, { amount: 1, currency: 'USD' }),
      failure('InvalidState', /bills this subscription itself/),
    )
    sim.advanceTime(10 * DAY_MS)
    sim.cancelSubscription('alice')
    sim.advanceTime(30 * DAY_MS)
    assert.deepEqual(await payments(purchases), [99, 499, 499])
    assert.equal((await purchases.listSubscriptions(alice))[0].status, 'cancelled')
  })

  test('that the game bills is charged once, though the answer is lost', async (t) => {
    const { purchases, valve, alice, buy } = await shop(t)
    const subscription = { billedBy: 'game', period: 'month', amount: 499 }
    await buy({ amount: 1, subscription })
    await buy({ amount: 2, subscription })
    const [replaced, { subscriptionId }] = await purchases.listSubscriptions(alice)
    assert.equal(replaced.status, 'cancelled')
    const charge = (orderId) =>
      purchases.chargeSubscription(alice, subscriptionId, { orderId, amount: 300, currency: 'USD' })
    valve.failNextRequest('dropReply')
    assert.equal((await charge(1)).orderId, '1')
    await assert.rejects(charge(1), failure('InvalidParam'))
    valve.failNextRequest('dropRequest')
    await assert.rejects(charge(2), { details: { orderId: '2', outcomeUnknown: true } })
    await purchases.cancelSubscription(alice, subscriptionId)
    await assert.rejects(charge(3), failure('InvalidState', /not active/))
    assert.deepEqual(await payments(purchases), [1, 2, 300])
  })
})
