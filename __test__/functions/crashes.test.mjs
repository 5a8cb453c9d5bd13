// Money under failure: hosts are killed, and Steam's replies are lost, at each step of a purchase.
import assert from 'node:assert/strict'
import { text } from 'node:stream/consumers'
import { test } from 'node:test'
import { createWebApi } from 'steamworks-napi/web-api'
import { connectTo, requireFromHost } from '../../scripts/harness/postgres.mjs'
import { startNode } from '../support/processes.mjs'
import { needsPostgres } from '../support/tools.mjs'
import { until } from '../support/until.mjs'
import {
  STORES,
  USE,
  createDatabase,
  makeWorld,
  ok,
  readUrl,
  refused,
  runSql,
  serveOnLoopback,
  testOnBoth,
  writeFiles,
} from './support.mjs'

const FILES = {
  '1.0/use.js': USE,
  '1.0/late.js': `
    async function settleAndWait({ id }) { await store.update_order(id); log('settled'); await sleep(60) }
    settleAndWait.allow_call = true`,
  'stores.json': STORES,
  'host.json': { sweepMs: 3_600_000, reportMs: 3_600_000 },
}
const SWEEPING = { 'host.json': { sweepMs: 20, reportMs: 50 } }

/** Stands between the hosts and Steam. `intercept` gets a method's name, and a function that carries it out. */
async function standBetween(t, world) {
  const between = { intercept: (_, forward) => forward(), orderIds: [] }
  const address = await serveOnLoopback(t, async (request, response) => {
    const { method, url, headers } = request
    const body = method === 'POST' ? await text(request) : undefined
    const name = url.split('/')[2]
    if (name === 'InitTxn') between.orderIds.push(new URLSearchParams(body).get('orderid'))
    const sent = {
      'x-webapi-key': headers['x-webapi-key'],
      'content-type': headers['content-type'],
    }
    const forward = async () =>
      (await fetch(world.valve.baseUrl + url, { method, body, headers: sent })).text()
    const reply = await between.intercept(name, forward).catch(() => null)
    if (reply) response.end(reply)
    else response.destroy()
  })
  const { purchases } = createWebApi(world.options.webApi)
  world.options.webApi = { ...world.options.webApi, baseUrl: `http://${address}` }
  const statusOf = (id) =>
    purchases.query(id).then(
      ({ status }) => status,
      () => 'unknown',
    )
  return Object.assign(between, { statusOf, purchases })
}

async function startMortalHost(t, world) {
  const entry = JSON.stringify(requireFromHost.resolve('steamworks-napi-functions/host'))
  const code = `require(${entry}).startHost(${JSON.stringify(world.options)})
    .then(({ url }) => console.log(JSON.stringify({ url })))`
  const { child, ended } = startNode(['-e', code])
  t.after(() => child.kill('SIGKILL'))
  world.url = await readUrl(child)
  return { child, kill: () => child.kill('SIGKILL') && ended }
}

/** Makes each open order due now, as the passing of `ms` would. */
const ageOrders = (options, ms = 0) =>
  runSql(
    options,
    `UPDATE functions_orders SET due_at = 0, created_at = created_at - ${ms} WHERE state = 'open'`,
  )

const gemsOf = async ({ use }) => {
  const { status, body } = await use('profile.get', 'gems')
  return status === 404 ? 0 : body
}

/** Where the host dies, what the player answers, and whether they must end with the goods. */
const DEATHS = [
  { before: 'InitTxn', isPaid: false },
  { after: 'InitTxn', answer: true, isPaid: true },
  { after: 'InitTxn', answer: false, isPaid: false },
  { before: 'QueryTxn', answer: true, isPaid: true },
  { before: 'FinalizeTxn', answer: true, isPaid: true },
  { after: 'FinalizeTxn', answer: true, isPaid: true },
]

testOnBoth(
  'a host that is killed at each step delivers each paid order once',
  async (t, options) => {
    const world = await makeWorld(t, FILES, options)
    const steam = await standBetween(t, world)
    const outcomes = []

    for (const { before, after, answer, isPaid } of DEATHS) {
      const host = await startMortalHost(t, world)
      const player = await world.join()
      steam.intercept = async (name, forward) => {
        const reply = name === before ? null : await forward()
        if (name === (before ?? after)) await host.kill()
        return reply
      }
      const diesAtStart = (before ?? after) === 'InitTxn'
      if (diesAtStart) await assert.rejects(player.order(), /fetch failed/)
      else await player.order()
      const orderId = steam.orderIds.at(-1)
      if (answer !== undefined) player.sim.answerMicrotransaction(orderId, answer)
      if (!diesAtStart)
        await assert.rejects(player.use('store.update_order', orderId), /fetch failed/)
      steam.intercept = (_, forward) => forward()
      outcomes.push({ player, orderId, isPaid })
    }

    // It also dies once the goods are granted, before the game has heard.
    const host = await startMortalHost(t, world)
    const player = await world.join()
    const orderId = await player.approved()
    host.child.stderr.on('data', (line) => line.includes('"settled"') && host.kill())
    await assert.rejects(player.call('settleAndWait', { id: orderId }), /fetch failed/)
    outcomes.push({ player, orderId, isPaid: true })

    // Two hosts take over. Their sweeps alone must finish the work, and the games' repeats must add nothing.
    writeFiles(world.folder, SWEEPING)
    await ageOrders(world.options)
    const urls = (await Promise.all([world.start(), world.start()])).map(({ url }) => url)
    for (const { player: buyer, orderId: id, isPaid } of outcomes) {
      if (isPaid) await until(async () => (await gemsOf(buyer)) > 0)
      const args = { service: 'store.update_order', args: [id] }
      const repeats = await Promise.all(urls.map((url) => buyer.call('use', args, { url })))
      for (const { status } of repeats) assert.equal(status === 200, isPaid)
      assert.equal(await gemsOf(buyer), isPaid ? 100 : 0)
      assert.equal((await steam.statusOf(id)) === 'succeeded', isPaid)
    }
  },
)

test(
  'a host that is killed between the grant and its mark delivers once',
  needsPostgres,
  async (t) => {
    const world = await makeWorld(t, FILES, { database: await createDatabase() })
    const host = await startMortalHost(t, world)
    const player = await world.join()
    const orderId = await player.approved()

    // The mark waits for a lock that the test holds. By then, the grant has been written.
    const holder = await connectTo(world.options.database)
    t.after(() => holder.end())
    await holder.query(`
    SELECT pg_advisory_lock(1);
    CREATE FUNCTION pause() RETURNS trigger AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NEW; END' LANGUAGE plpgsql;
    CREATE TRIGGER pause BEFORE UPDATE ON functions_orders FOR EACH ROW WHEN (NEW.state = 'delivered') EXECUTE FUNCTION pause()`)
    const cutOff = assert.rejects(player.use('store.update_order', orderId), /fetch failed/)
    await until(
      async () => (await holder.query('SELECT 1 FROM pg_locks WHERE NOT granted')).rowCount,
    )
    await Promise.all([host.kill(), cutOff])
    await holder.query('SELECT pg_advisory_unlock(1)')
    assert.equal((await holder.query('SELECT 1 FROM functions_profiles')).rowCount, 0)

    await world.start()
    await world.logged({ event: 'orderDelivered', orderId })
    assert.equal(await gemsOf(player), 100)
  },
)

testOnBoth("Steam's failures", async (t, options) => {
  const world = await makeWorld(t, FILES, options)
  const steam = await standBetween(t, world)
  await world.start()
  const passAll = (_, forward) => forward()

  for (const method of ['InitTxn', 'QueryTxn', 'FinalizeTxn']) {
    await t.test(`one lost reply of ${method} goes unnoticed`, async () => {
      const player = await world.join()
      world.valve.failNextRequest('dropReply', { only: method })
      await ok(player.use('store.update_order', await player.approved()))
      assert.equal(await gemsOf(player), 100)
    })
  }

  for (const method of ['InitTxn', 'FinalizeTxn']) {
    await t.test(`when every reply from ${method} on is lost, the order waits`, async () => {
      const player = await world.join()
      let isSilent = false
      steam.intercept = async (name, forward) => {
        const reply = await forward()
        isSilent ||= name === method
        return isSilent ? null : reply
      }
      const started = await player.use('store.new_order', 'main', 'gems', 'USD')
      assert.equal(started.status, method === 'InitTxn' ? 503 : 200)
      player.sim.answerMicrotransaction(steam.orderIds.at(-1), true)
      await refused(player.use('store.update_order', steam.orderIds.at(-1)), 503)
      assert.equal(await gemsOf(player), 0)
      steam.intercept = passAll
      assert.equal((await ok(player.use('store.update_orders'))).orders.length, 1)
      assert.equal(await gemsOf(player), 100)
    })
  }

  await t.test('replies that reach two hosts at one moment deliver once', async () => {
    const urls = [world.url, (await world.start()).url]
    const player = await world.join()
    const args = { service: 'store.update_order', args: [await player.approved()] }
    await steam.purchases.finalize(steam.orderIds.at(-1))
    const held = []
    steam.intercept = async (name, forward) => {
      const reply = await forward()
      if (name === 'QueryTxn') await new Promise((resolve) => held.push(resolve))
      return reply
    }
    const calls = Array.from({ length: 8 }, (_, at) =>
      player.call('use', args, { url: urls[at % 2] }),
    )
    await until(() => held.length >= calls.length)
    steam.intercept = passAll
    for (const release of held) release()
    await Promise.all(calls.map(ok))
    assert.equal(await gemsOf(player), 100)
  })

  await t.test('two orders of what is sold once, at two hosts, are charged once', async () => {
    const urls = [world.url, (await world.start()).url]
    const player = await world.join()
    const ids = [await player.approved('crown'), await player.approved('crown')]
    // No charge reaches Steam until both calls have been charged or refused.
    const held = []
    let refusals = 0
    steam.intercept = async (name, forward) => {
      if (name === 'FinalizeTxn') await new Promise((resolve) => held.push(resolve))
      return forward()
    }
    const calls = ids.map((id, at) =>
      player
        .call('use', { service: 'store.update_order', args: [id] }, { url: urls[at] })
        .finally(() => refusals++),
    )
    await until(() => held.length + refusals === 2)
    steam.intercept = passAll
    for (const release of held) release()
    const answers = await Promise.all(calls)
    const statuses = await Promise.all(ids.map(steam.statusOf))
    assert.deepEqual(statuses.toSorted(), ['approved', 'succeeded'])
    assert.deepEqual(answers.map(({ status }) => status).toSorted(), [200, 409])
  })

  await t.test('a charge whose reply is lost keeps its goods from a second order', async () => {
    const { use, approved } = await world.join()
    const [first, second] = [await approved('crown'), await approved('crown')]
    let isSilent = false
    steam.intercept = async (name, forward) => {
      const reply = await forward()
      isSilent ||= name === 'FinalizeTxn'
      return isSilent ? null : reply
    }
    await refused(use('store.update_order', first), 503)
    steam.intercept = passAll
    await refused(use('store.update_order', second), 409, /cannot be granted/)
    assert.equal(await steam.statusOf(second), 'approved')
    await ok(use('store.update_order', await approved('gems')))
    await ok(use('store.update_order', first))
  })

  await t.test('an order that was given up is delivered if it turns out paid', async () => {
    const [poor, slow] = [await world.join(), await world.join()]
    const [refusedId, lateId] = [await poor.approved(), await slow.approved()]
    const error = { errorcode: 100, errordesc: 'Insufficient funds' }
    const noFunds = JSON.stringify({ response: { result: 'Failure', error } })
    steam.intercept = async (name, forward) => (name === 'FinalizeTxn' ? noFunds : forward())
    await refused(poor.use('store.update_order', refusedId), 410, /InsufficientFunds/)
    steam.intercept = passAll
    await ageOrders(world.options, 25 * 60 * 60 * 1000)
    await refused(slow.use('store.update_order', lateId), 410, /expired/)

    // As a request would that had been on its way all the time.
    await steam.purchases.finalize(refusedId)
    writeFiles(world.folder, SWEEPING)
    await world.start()
    await world.logged({ event: 'orderDelivered', orderId: refusedId })
    assert.deepEqual([await gemsOf(poor), await gemsOf(slow)], [100, 0])
    assert.equal(await steam.statusOf(lateId), 'approved')
  })
})
