import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { takeTurns } from '../support/players.mjs'

const [SCRAP, GOLD, SWORD, HAT, CRATE, DROP, LOOT] = [1, 2, 3, 4, 5, 6, 7]
const MINUTE = 60_000
const app = {
  itemDefs: [
    {
      itemdefid: SCRAP,
      type: 'item',
      name: 'Scrap',
      name_german: 'Schrott',
      auto_stack: true,
      tags: 'kind:metal',
    },
    {
      itemdefid: GOLD,
      type: 'item',
      name: '金 🪙',
      description: 'x'.repeat(5000),
      auto_stack: true,
      tradable: 1,
    },
    { itemdefid: SWORD, type: 'item', exchange: '1x10' },
    { itemdefid: HAT, type: 'item', price: '1;USD249,EUR095', purchase_limit: 2 },
    { itemdefid: CRATE, type: 'item' },
    { itemdefid: DROP, type: 'playtimegenerator', bundle: '5', drop_interval: 30 },
    { itemdefid: LOOT, type: 'bundle', bundle: '1x12;2x3', exchange: '5', hidden: true },
  ],
  languages: ['english', 'german'],
  inventory: { writableProperties: ['kills', 'name', 'ratio', 'shiny'] },
}
const brief = (items) => items.map(({ definitionId, quantity }) => [definitionId, quantity])

/** Scrap in stacks of these sizes. */
async function giveStacks(inventory, sizes) {
  const [{ itemId }] = await inventory.generateItems([
    { definitionId: SCRAP, quantity: sizes.reduce((a, b) => a + b) },
  ])
  for (const size of sizes.slice(1)) await inventory.splitStack(itemId, size)
  return (await inventory.getAllItems()).map((item) => item.itemId)
}

test('drop a crate, open it, craft from three stacks, buy a hat and prove it to a peer', async (t) => {
  const as = takeTurns(t, { app })
  const { steam, sim } = as('alice')
  const { inventory } = steam
  assert.deepEqual(await inventory.triggerDrop(DROP), [])
  sim.advanceTime(30 * MINUTE)
  const [crate] = await inventory.triggerDrop(DROP)
  assert.deepEqual([crate.definitionId, crate.properties.origin], [CRATE, 'playtime'])

  const opened = await inventory.exchange({ output: LOOT, materials: [{ itemId: crate.itemId }] })
  assert.deepEqual(brief(opened.received), [
    [SCRAP, 12],
    [GOLD, 3],
  ])
  assert.deepEqual(brief(opened.spent), [[CRATE, 0]])
  for (const size of [3, 4]) await inventory.splitStack(opened.received[0].itemId, size)
  const crafted = await inventory.exchange({
    output: SWORD,
    materials: [{ definitionId: SCRAP, quantity: 10 }],
  })
  assert.deepEqual(brief(crafted.received), [[SWORD, 1]])
  assert.deepEqual(brief(crafted.spent), [
    [SCRAP, 2],
    [SCRAP, 0],
    [SCRAP, 0],
  ])

  const answers = record(inventory, 'purchaseAnswered')
  const declined = await inventory.startPurchase([{ definitionId: HAT, quantity: 2 }])
  const paid = await inventory.startPurchase([{ definitionId: HAT }])
  sim.answerCheckout(declined.orderId, false)
  sim.answerCheckout(paid.orderId, true)
  const [{ items }] = await once(inventory, 'itemsReceived')
  assert.deepEqual(answers, [
    { orderId: declined.orderId, authorized: false },
    { orderId: paid.orderId, authorized: true },
  ])
  assert.deepEqual(brief(inventory.getLastKnown().items), [
    [SCRAP, 2],
    [GOLD, 3],
    [SWORD, 1],
    [HAT, 1],
  ])
  const proof = await inventory.serialize({ itemIds: [items[0].itemId] })
  const whole = await inventory.serialize()
  assert.deepEqual(sim.getOpenHandles(), {})

  const bob = as('bob')
  const verify = (...args) => bob.steam.inventory.verify(...args)
  const verified = await verify(sim.steamId, proof)
  assert.deepEqual([verified.items, verified.expired], [items, false])
  assert.equal((await verify(sim.steamId, whole)).items.length, 4)
  assert.equal(bob.steam.inventory.getLastKnown(), null)
  await assert.rejects(verify(bob.sim.steamId, proof), failure('AccessDenied', /not those of/))
  for (const forged of [proof.subarray(1), ''])
    await assert.rejects(verify(sim.steamId, forged), failure('Fail'))
  bob.sim.takeItem('alice', crafted.received[0].itemId)
  assert.deepEqual(
    [(await verify(sim.steamId, whole)).expired, (await verify(sim.steamId, proof)).expired],
    [true, false],
  )
  bob.sim.advanceTime(91 * MINUTE)
  assert.deepEqual(await verify(sim.steamId, proof), { ...verified, expired: true })
})

test('a refused exchange loses nothing, and canExchange says what is missing', async (t) => {
  const { steam, sim } = play(t, { app })
  const { inventory } = steam
  const [first] = await giveStacks(inventory, [5, 4])
  const before = await inventory.getAllItems()
  const sword = (...materials) => ({ output: SWORD, materials })
  const tooMany = sword(
    { definitionId: SCRAP, quantity: 8 },
    { itemId: first, quantity: 2 },
    { itemId: '7' },
  )
  const missing = [
    { itemId: '7', definitionId: null, needed: 1, available: 0 },
    { itemId: null, definitionId: SCRAP, needed: 8, available: 7 },
  ]
  assert.deepEqual(await inventory.canExchange(tooMany), { possible: false, missing })
  await assert.rejects(inventory.exchange(tooMany), { code: 'NotFound', details: { missing } })
  const nine = sword({ definitionId: SCRAP, quantity: 9 })
  assert.deepEqual(await inventory.canExchange(nine), { possible: true, missing: [] })
  await assert.rejects(inventory.exchange(nine), failure('InvalidParam', /recipe/))
  assert.match(sim.getInventoryRefusals()[0], /1x5,1x4 is no recipe of definition 3/)
  await assert.rejects(inventory.exchange(sword()), failure('InvalidArgument'))
  await assert.rejects(
    inventory.exchange(sword({ itemId: first, quantity: 0 })),
    failure('InvalidArgument'),
  )
  assert.deepEqual(await inventory.getAllItems(), before)
})

test('two exchanges at once take different stacks, though Steam answers from its cache', async (t) => {
  const { steam, sim } = play(t, { app })
  await giveStacks(steam.inventory, [10, 10])
  sim.throttleInventory(true)
  const craft = () =>
    steam.inventory.exchange({ output: SWORD, materials: [{ definitionId: SCRAP, quantity: 10 }] })
  await Promise.all([craft(), craft()])
  assert.deepEqual(brief(await steam.inventory.getAllItems()), [
    [SWORD, 1],
    [SWORD, 1],
  ])
})

test('consume, split and merge', async (t) => {
  const { inventory } = play(t, { app }).steam
  const [big, small, named] = await giveStacks(inventory, [6, 3, 1])
  await inventory.setDynamicProperties([{ itemId: named, properties: { name: 'Lucky' } }])
  assert.deepEqual(brief(await inventory.mergeStacks(big, small, { quantity: 1 })), [
    [SCRAP, 5],
    [SCRAP, 4],
  ])
  await assert.rejects(
    inventory.consume({ definitionId: SCRAP, quantity: 11 }),
    failure('NotFound', /only 10 of 11/),
  )
  await inventory.consume({ definitionId: SCRAP, quantity: 6 })
  assert.deepEqual(brief(await inventory.getItems([big, small, named])), [
    [SCRAP, 3],
    [SCRAP, 1],
  ])
  await assert.rejects(inventory.mergeStacks(big, small), failure('NotFound'))
  await assert.rejects(inventory.splitStack(big, 4), failure('InvalidParam'))
  assert.deepEqual(brief(await inventory.mergeStacks(named, big)), [
    [SCRAP, 0],
    [SCRAP, 4],
  ])
  assert.deepEqual(brief(await inventory.consume({ itemId: big })), [[SCRAP, 3]])
  const more = await inventory.generateItems([{ definitionId: SCRAP, quantity: 70_000 }])
  assert.deepEqual(brief(more), [
    [SCRAP, 65_535],
    [SCRAP, 4468],
  ])
  assert.equal(await inventory.getQuantity(SCRAP), 70_003)
})

test('the last known inventory and changed follow every cause', async (t) => {
  const { steam, sim } = play(t, { app })
  const { inventory } = steam
  const changes = record(inventory, 'changed')
  assert.equal(inventory.getLastKnown(), null)
  // The first result's handle is 0, and Steam says false of an empty one.
  assert.deepEqual(await inventory.getAllItems(), [])
  const [hat] = sim.giveItems('alice', [{ definitionId: HAT }])
  sim.advanceTime(1000 * MINUTE)
  await inventory.getAllItems()
  await inventory.getAllItems()
  assert.ok(inventory.getLastKnown().time > new Date(Date.now() + 990 * MINUTE))
  sim.takeItem('alice', hat)
  for (const online of [false, true]) sim.setOnline(online)
  await once(inventory, 'changed')
  sim.giveItems('alice', [{ definitionId: GOLD }])
  for (const active of [true, false]) sim.setOverlayActive(active)
  await once(inventory, 'changed')
  assert.deepEqual(
    changes.flatMap(({ items }) => brief(items)),
    [
      [HAT, 1],
      [HAT, 0],
      [GOLD, 1],
    ],
  )
})

test('a spend picks no stacks while Steam is still carrying out an abandoned one', async (t) => {
  const { steam, sim } = play(t, { app })
  const [itemId] = await giveStacks(steam.inventory, [2])
  const trace = record(steam, 'trace')
  const controller = new AbortController()
  sim.setLatency(100)
  const abandoned = steam.inventory.consume({ itemId }, { signal: controller.signal })
  sim.setLatency(1)
  controller.abort()
  const next = steam.inventory.consume({ definitionId: SCRAP })
  await assert.rejects(abandoned, failure('Aborted'))
  assert.deepEqual(brief(await next), [[SCRAP, 0]])
  const steps = trace.flatMap(({ name }) => /ConsumeItem|ResultReady|GetAllItems/.exec(name) ?? [])
  assert.deepEqual(steps.slice(0, 3), ['ConsumeItem', 'ResultReady', 'GetAllItems'])
})

test('each result is destroyed once, whether it fails, is abandoned or never comes', async (t) => {
  const { steam, sim } = play(t, { app })
  const { inventory } = steam
  const unrequested = record(inventory, 'itemsReceived')
  sim.failNextCall('LimitExceeded')
  await assert.rejects(inventory.getAllItems(), { code: 'LimitExceeded', eresult: 25 })
  sim.failNextCall('refused')
  await assert.rejects(inventory.getAllItems(), failure('Refused', /Inventory Service/))
  sim.setLatency(200)
  const controller = new AbortController()
  const abandoned = inventory.generateItems([{ definitionId: HAT }], { signal: controller.signal })
  controller.abort()
  await assert.rejects(abandoned, failure('Aborted'))
  await roundTrip(steam)
  // The player has the hat all the same, so the game is told.
  const told = unrequested.flatMap(({ items }) => items.map(({ definitionId }) => definitionId))
  assert.deepEqual([told, sim.getOpenHandles()], [[HAT], {}])
  sim.setLatency(1)
  sim.setOnline(false)
  await assert.rejects(inventory.getAllItems(), { code: 'NoConnection', eresult: 20 })
  await assert.rejects(inventory.getDefinitions(), failure('NoConnection'))
  await assert.rejects(inventory.getPrices(), failure('NoConnection'))
  sim.failNextCall('noAnswer')
  await assert.rejects(inventory.getAllItems({ timeoutMs: 10 }), failure('Timeout'))
  assert.deepEqual(sim.getOpenHandles(), { inventoryResults: 1 })
})

test('definitions', async (t) => {
  const { steam, sim } = play(t, { app })
  const { inventory } = steam
  const [all, gold] = await Promise.all([inventory.getDefinitions(), inventory.getDefinition(GOLD)])
  assert.deepEqual(
    all.map((it) => it.definitionId),
    [SCRAP, GOLD, SWORD, HAT, CRATE, DROP],
  )
  assert.deepEqual(
    [gold.name, gold.description.length, gold.tradable, gold.marketable],
    ['金 🪙', 5000, true, false],
  )
  assert.deepEqual([all[0].tags, all[2].properties.exchange], [['kind:metal'], '1x10'])
  assert.deepEqual([all[5].type, all[5].properties.bundle], ['playtimeGenerator', undefined])
  assert.equal(await inventory.getDefinition(LOOT), null)
  sim.setGameLanguage('german')
  assert.equal((await inventory.getDefinition(SCRAP)).name, 'Schrott')
})

test('dynamic properties', async (t) => {
  const { inventory } = play(t, { app }).steam
  const hats = await inventory.generateItems([{ definitionId: HAT, quantity: 101 }])
  const set = (properties) =>
    inventory.setDynamicProperties([{ itemId: hats[0].itemId, properties }])
  const counted = await inventory.setDynamicProperties(
    hats.map(({ itemId }, kills) => ({ itemId, properties: { kills } })),
  )
  assert.deepEqual(
    counted.map((hat) => hat.dynamicProperties.kills),
    [...hats.keys()],
  )
  const properties = { kills: 2 ** 53 - 1, name: '帽子 "🎩"', ratio: 0.25, shiny: true }
  assert.deepEqual((await set(properties))[0].dynamicProperties, properties)
  assert.deepEqual((await set({ name: null, kills: null }))[0].dynamicProperties, {
    ratio: 0.25,
    shiny: true,
  })
  await assert.rejects(set({ level: 1 }), failure('Fail', /allowed for clients/))
  await assert.rejects(set({ name: 'x'.repeat(1020) }), failure('LimitExceeded'))
  await assert.rejects(set({ 'a b': 1 }), failure('InvalidArgument'))
})

test('only a publisher generates items, and only what is for sale is sold', async (t) => {
  const { inventory } = play(t, { app: { ...app, inventory: { publishers: ['bob'] } } }).steam
  await assert.rejects(
    inventory.generateItems([{ definitionId: HAT }]),
    failure('Fail', /publisher/),
  )
  await assert.rejects(inventory.generateItems([]), failure('InvalidArgument'))
  for (const cart of [[{ definitionId: SWORD }], [{ definitionId: HAT, quantity: 3 }]]) {
    await assert.rejects(inventory.startPurchase(cart), failure('InvalidParam', /price/))
  }
})

test('a purchase limit counts what the player owns, and every line of the cart', async (t) => {
  const { inventory } = play(t, { app }).steam
  const hat = { definitionId: HAT }
  await assert.rejects(
    inventory.startPurchase([{ ...hat, quantity: 2 }, hat]),
    failure('InvalidParam'),
  )
  await inventory.generateItems([hat])
  await inventory.startPurchase([hat])
  await assert.rejects(
    inventory.startPurchase([{ ...hat, quantity: 2 }]),
    failure('InvalidParam', /purchase_limit/),
  )
})
