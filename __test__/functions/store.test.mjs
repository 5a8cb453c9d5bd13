// The storage suite's store.
import assert from 'node:assert/strict'
import { createWebApi } from 'steamworks-napi/web-api'
import { STORES, USE, ok, refused, serve, testOnBoth, writeFiles } from './support.mjs'

const NEVER = 3_600_000
const FILES = { '1.0/use.js': USE, 'server/use.js': USE, 'stores.json': STORES }
const HOOK = `
  async function on_order_reversed(order, { account }) {
    log([account, order.order_id, order.reason].join())
    if (await profile.get('hookFails')) throw new Error('not today')
    return { take_back: { gems: { '@func': '--', '@value': 100 * order.amount } } }
  }`

testOnBoth('a store', async (t, options) => {
  const world = await serve(t, { ...FILES, 'host.json': { sweepMs: NEVER } }, options)
  const { purchases } = createWebApi(world.options.webApi)

  await t.test('lists what players may see', async () => {
    const { use } = await world.join()
    const { store } = await ok(use('store.get', 'main'))
    assert.deepEqual(store.tiers, {
      small: { prices: { USD: { price: 199 }, EUR: { price: 189 } } },
    })
    assert.deepEqual(store.items[0], {
      id: 'gems',
      category: null,
      description: '100 gems',
      public: { icon: 'gem' },
      billing: { type: 'iap', tier: 'small' },
    })
    await refused(use('store.get', 'constructor'), 404)
  })

  await t.test("sells at the catalogue's price, to the caller, once", async () => {
    const [alice, bob] = [await world.join(), await world.join()]
    const asked = ['main', 'gems', 'EUR', 3, 'steam', { steam_id: bob.steamId }]
    const { order_id: id, transaction_id } = await ok(alice.use('store.new_order', ...asked))
    assert.deepEqual(alice.sim.getPurchasePrompts()[0].items, [
      { description: '100 gems', quantity: 3, amount: 567 },
    ])
    await refused(alice.use('store.update_order', id), 402)
    alice.sim.answerMicrotransaction(id, true)
    await refused(bob.use('store.update_order', id), 404)

    const repeats = [id, id, Number(id)].map((it) => ok(alice.use('store.update_order', it)))
    for (const receipt of await Promise.all(repeats)) {
      assert.deepEqual(receipt, {
        order_id: id,
        store: 'main',
        item: 'gems',
        amount: 3,
        currency: 'EUR',
        total: 567,
        public: { icon: 'gem' },
        private: { margin: 3 },
        info: { transaction_id },
      })
    }
    assert.equal(await ok(alice.use('profile.get', 'gems')), 300)
    assert.equal((await purchases.query(id)).status, 'succeeded')
  })

  await t.test('refuses bad orders, declined ones and too many', async () => {
    const { use, order, sim, steamId } = await world.join()
    for (const amount of [0, -1, 1.5, '2', 1001])
      await refused(use('store.new_order', 'main', 'gems', 'USD', amount), 400, /amount/)
    await refused(use('store.new_order', 'main', 'gems', 'GBP'), 404, /currency/)
    await refused(use('store.new_order', 'main', '__proto__', 'USD'), 404, /item/)
    const id = await order()
    sim.answerMicrotransaction(id, false)
    await refused(use('store.update_order', id), 410, /declined/)
    await refused(use('profile.get'), 404)

    sim.setBuyer(steamId, { status: 'locked' })
    await refused(use('store.new_order', 'main', 'gems', 'USD'), 409, /AccessDenied/)
    sim.setBuyer(steamId, { status: 'active' })
    const flood = Array.from({ length: 30 }, () => use('store.new_order', 'main', 'gems', 'USD'))
    const statuses = (await Promise.all(flood)).map(({ status }) => status)
    assert.deepEqual(statuses.toSorted(), [...Array(20).fill(200), ...Array(10).fill(429)])
  })

  await t.test('takes no money for what cannot be granted', async () => {
    const { use, approved } = await world.join()
    const ids = [await approved('crown'), await approved('crown')]
    const { orders } = await ok(use('store.update_orders'))
    assert.equal(orders.length, 1)
    const other = ids.find((id) => id !== orders[0].order_id)
    await refused(use('store.update_order', other), 409, /cannot be granted/)
    assert.equal((await purchases.query(other)).status, 'approved')
    await refused(use('store.new_order', 'main', 'crown', 'USD'), 409, /cannot be granted/)
  })

  await t.test(
    'gives nothing for an order that was paid and refunded behind its back',
    async () => {
      const { use, approved } = await world.join()
      const id = await approved()
      await purchases.finalize(id)
      await purchases.refund(id)
      await refused(use('store.update_order', id), 410, /refunded/)
      await refused(use('profile.get'), 404)
    },
  )

  await t.test('reports goods that a script hands out only once', async () => {
    const { use, approved } = await world.join()
    const id = await approved('key')
    const answers = await Promise.all([1, 2, 3].map(() => use('store.update_order', id)))
    assert.deepEqual(answers.map(({ status }) => status).toSorted(), [200, 409, 409])
    assert.deepEqual(await ok(use('store.update_orders')), { orders: [] })
  })

  await t.test('keeps the orders of an erased player unless it is told not to', async () => {
    const { use, approved, steamId } = await world.join()
    const erase = (...more) =>
      world.admin('use', { service: 'admin.delete_accounts', args: [[steamId], ...more] })
    const id = await approved()
    await ok(use('store.update_order', id))
    await ok(erase())
    await ok(use('store.update_order', id))
    await refused(use('profile.get'), 404)
    await ok(erase(false))
    await refused(use('store.update_order', id), 404)
  })

  await t.test('grants what was sold, though the catalogue has changed', async () => {
    const { use, approved } = await world.join()
    const id = await approved()
    writeFiles(world.folder, { 'stores.json': {} })
    await world.logged({ event: 'settingsLoaded' })
    await refused(use('store.get', 'main'), 404)
    await ok(use('store.update_order', id))
    assert.equal(await ok(use('profile.get', 'gems')), 100)
  })
})

testOnBoth('two hosts that sweep', async (t, options) => {
  const settings = { sweepMs: 20, reportMs: 50, limits: { callMs: 1500 } }
  const files = { ...FILES, 'server/hook.js': HOOK, 'host.json': settings }
  const world = await serve(t, files, options)
  await world.start()
  const { purchases } = createWebApi(world.options.webApi)

  await t.test("deliver an order that the game never asks about, but not a script's", async () => {
    const { use, approved } = await world.join()
    const key = await approved('key')
    await world.logged({ event: 'orderDelivered', orderId: await approved() })
    assert.equal(await ok(use('profile.get', 'gems')), 100)
    assert.equal((await purchases.query(key)).status, 'approved')
    assert.equal((await ok(use('store.update_orders'))).orders[0].order_id, key)
  })

  await t.test('tell the hook of a chargeback until it succeeds, and take back once', async () => {
    const { use, approved, sim, steamId } = await world.join()
    const [orderId] = [await approved('gems', 2), await approved()]
    await ok(use('store.update_orders'))
    await ok(use('profile.update', { hookFails: true }))
    sim.reversePurchase(orderId, 'chargedBack')
    await world.logged({ event: 'log', message: `${steamId},${orderId},chargedBack` })
    await world.logged({ event: 'orderStuck', orderId })
    assert.equal((await ok(use('profile.update', { hookFails: null }))).gems, 300)
    await world.logged({ event: 'orderReversed', orderId })
    assert.equal(await ok(use('profile.get', 'gems')), 100)
    await refused(use('store.update_order', orderId), 410, /chargedBack/)
  })
})
