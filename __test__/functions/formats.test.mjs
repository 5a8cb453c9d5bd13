// What a release stored must open whole in every later one. Never change or remake these fixtures: a new schema gets
// a new fixture beside them. The expected values are those that were put in.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { USE, makeWorld, ok, post, refused, runSql, testOnBoth, writeFiles } from './support.mjs'

const read = (name) =>
  readFileSync(new URL(`../fixtures/formats/functions-1/${name}`, import.meta.url))
const HOOK = `function on_order_reversed({ reason, amount }) {
  return { take_back: { reason, gems: { '@func': '--', '@value': 100 * amount } } }
}`

async function restore(t, options) {
  const world = await makeWorld(t, { '1.0/use.js': USE, 'server/hook.js': HOOK }, options)
  if (options.database) await runSql(options, read('postgres.sql').toString())
  else
    writeFiles(world.options.data, { 'functions.sqlite': gunzipSync(read('functions.sqlite.gz')) })
  return world
}

testOnBoth(
  'schema 1 has its profile, its tokens and an order in each state',
  async (t, options) => {
    const { madeAt, token, orders } = JSON.parse(read('made.json'))[
      options.database ? 'postgres' : 'sqlite'
    ]
    t.mock.method(Date, 'now', () => Date.parse(madeAt) + 60_000)
    const world = await restore(t, options)
    const { url } = await world.start()
    const use = (service, ...args) =>
      post(`${url}/call/game/1.0/use`, { args: { service, args } }, token)

    await world.logged({ event: 'orderDelivered', orderId: orders.paid })
    await world.logged({ event: 'orderReversed', orderId: orders.reversing })
    const {
      '@time_created': created,
      '@time_updated': _,
      ...profile
    } = await ok(use('profile.get'))
    assert.ok(Math.abs(created * 1000 - Date.parse(madeAt)) < 60_000)
    assert.deepEqual(profile, {
      name: 'Алиса 😀',
      bag: { swords: [1, 2.5], open: false },
      gems: 200,
      crown: true,
      reason: 'chargedBack',
    })
    const { info, ...receipt } = await ok(use('store.update_order', orders.delivered))
    assert.match(info.transaction_id, /^\d+$/)
    assert.deepEqual(receipt, {
      order_id: orders.delivered,
      store: 'main',
      item: 'gems',
      amount: 2,
      currency: 'USD',
      total: 398,
      public: { icon: 'gem' },
      private: { margin: 3 },
    })
    await refused(use('store.update_order', orders.open), 402)
    await refused(use('store.update_order', orders.closed), 410, /declined/)
    await refused(use('store.update_order', orders.reversed), 410, /refunded/)
  },
)

testOnBoth('a newer schema is refused', async (t, options) => {
  const world = await restore(t, options)
  await runSql(
    world.options,
    "UPDATE functions_meta SET value = '999' WHERE name = 'schema_version'",
  )
  await assert.rejects(world.start(), /schema 999.*Update steamworks-napi-functions/)
})
