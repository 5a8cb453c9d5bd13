import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { simulate } from 'steamworks-napi/simulator'
import { failure, needsSamples, play, sample, temporaryFolder } from '../support/game.mjs'

const MINUTE = 60_000
const item = (itemdefid, fields) => ({ itemdefid, type: 'item', ...fields })
const ids = (items) => items.map(({ definitionId }) => definitionId)

function economy(t, itemDefs, settings) {
  const game = play(t, { app: { itemDefs, inventory: settings } })
  return Object.assign(game, { inventory: game.steam.inventory })
}

test("a shipped game's three files load together", needsSamples, async (t) => {
  const itemDefs = ['drops', 'generators', 'tag-tools'].map((name) =>
    sample(`itemdefs/reactivedrop-${name}.json`),
  )
  const { steam, sim } = play(t, { app: { appId: 563560, itemDefs } })
  const definitions = new Map(
    (await steam.inventory.getDefinitions()).map((it) => [it.definitionId, it]),
  )
  const count = (type) => [...definitions.values()].filter((it) => it.type === type).length
  assert.equal(definitions.size, 115 + 87 + 20)
  assert.deepEqual(
    ['bundle', 'item', 'generator', 'playtimeGenerator', 'tagGenerator', 'tagTool', 'unknown'].map(
      count,
    ),
    [60, 29, 77, 2, 25, 20, 9],
  )
  for (const [id, field, value] of [
    [7000, 'drop_interval', '30'],
    [7000, 'drop_window', '10080'],
    [7028, 'exchange', '7004'],
    [6000, 'bundle', '6015;6008x2'],
    [6061, 'tag_generator_values', '5000;5002;5007'],
    [6016, 'tag_generators', '6061'],
    [5000, 'name', 'Missions'],
    [5000, 'tags', 'strange:5000'],
    [5000, 'exchange', 'contains_any:set_1_strange_device'],
  ]) {
    assert.equal(definitions.get(id).properties[field], value)
  }
  const warnings = sim.getItemDefWarnings()
  assert.equal(warnings.filter((line) => line.includes('field type')).length, 9)
  const outside = warnings
    .map((line) => /drops\.json.* (\d+) is in no loaded file/.exec(line)?.[1])
    .filter(Boolean)
  assert.equal(new Set(outside).size, 27)

  sim.advanceTime(30 * MINUTE)
  assert.ok(ids(await steam.inventory.triggerDrop(7000)).includes(7077))
  const [rifle] = await steam.inventory.generateItems([{ definitionId: 6016 }])
  assert.match(`${rifle.definitionId} ${rifle.tags}`, /^2000 strange:500[027]$/)
})

test("over 100,000 seeded draws, a generator's shares match its weights", async (t) => {
  const itemDefs = [
    ...[1, 2, 3, 4].map((id) => item(id, { auto_stack: true })),
    // Listing itself only makes it roll again.
    { itemdefid: 10, type: 'generator', bundle: '1x90;2x9;3;4x0;10x50' },
  ]
  const draw = (seed) => simulate({ seed, app: { itemDefs } }).drawItems(10, 1000)
  assert.deepEqual(draw(1), draw(1))
  assert.notDeepEqual(draw(1), draw(2))
  const { inventory } = economy(t, itemDefs)
  await inventory.generateItems([{ definitionId: 10, quantity: 100_000 }])
  for (const [id, share] of [
    [1, 0.9],
    [2, 0.09],
    [3, 0.01],
    [4, 0],
  ]) {
    const deviation = Math.sqrt(100_000 * share * (1 - share))
    assert.ok(
      Math.abs((await inventory.getQuantity(id)) - 100_000 * share) <= 4 * deviation,
      `definition ${id}`,
    )
  }
})

test('a broken definition is named with its field', () => {
  for (const [fields, message] of [
    [
      { type: 'bundle', bundle: '2' },
      /definition 1, field bundle: it contains itself \(1 > 2 > 1\)/,
    ],
    [{ type: 'generator', bundle: '1' }, /definition 1, field bundle: it contains itself/],
    [{ exchange: '2xx' }, /definition 1, field exchange/],
    [{ exchange: '2x0' }, /definition 1, field exchange/],
    [{ promo: 'own:440' }, /definition 1, field promo/],
    [{ price: '1;VLV101' }, /definition 1, field price: VLV101/],
    [{ price: '1;USD1', price_category: '1;VLV100' }, /definition 1, field price_category/],
    [{ tradable: 'maybe' }, /definition 1, field tradable/],
    [{ tag_generators: '2' }, /definition 1, field tag_generators/],
    [{ itemdefid: 0 }, /item 0 .* itemdefid/],
  ]) {
    const itemDefs = [item(1, fields), { itemdefid: 2, type: 'bundle', bundle: '1' }]
    assert.throws(() => simulate({ app: { itemDefs } }), failure('InvalidArgument', message))
  }
})

test('files load as people save them, and a broken one is named with its line', (t) => {
  const path = join(temporaryFolder(t), 'items.json')
  const items = [
    { ItemDefID: '1', Type: 'Item', AUTO_STACK: 'TRUE' },
    { itemdefid: 2, type: 'Bundle', Bundle: ' 1 x 3 ;' },
  ]
  const text = JSON.stringify({ AppID: '480', Items: items }, null, 1).replaceAll('\n', '\r\n')
  for (const bytes of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    writeFileSync(path, bytes)
    const sim = simulate({ app: { itemDefs: path } })
    assert.deepEqual(sim.drawItems(2, 1), [{ definitionId: 1, tags: [], quantity: 3 }])
    assert.deepEqual(
      [sim.giveItems('bob', [{ definitionId: 2 }]).length, sim.getItemDefWarnings()],
      [1, []],
    )
  }
  writeFileSync(path, '{\n"items": [\n{ "itemdefid": 1 "type": "item" }\n]}')
  assert.throws(
    () => simulate({ app: { itemDefs: path } }),
    failure('InvalidArgument', /items\.json.*`,`.*line 3/),
  )
})

test('tags stick, make recipes and are changed by tools', async (t) => {
  const { inventory, sim } = economy(t, [
    item(1, {
      allowed_tags_from_tools: 'paint',
      accessory_tag: 'sticker',
      accessory_limit: 1,
      tags: 'kind:hat',
    }),
    item(2, { tags: 'kind:hat' }),
    { itemdefid: 3, type: 'generator', bundle: '1', tags: 'paint:blue', tag_generators: '4' },
    {
      itemdefid: 4,
      type: 'tag_generator',
      tag_generator_name: 'quality',
      tag_generator_values: 'rare:1;common:0',
    },
    { itemdefid: 5, type: 'tag_tool', tags: 'paint:red', tags_to_remove_on_tool_use: 'paint' },
    { itemdefid: 6, type: 'tag_tool', tags: 'sticker:6' },
    item(7, { exchange: '2x5;kind:hat,quality:rare*1' }),
  ])
  const give = (definitionId, quantity) => sim.giveItems('alice', [{ definitionId, quantity }])
  const make = (output, ...used) =>
    inventory.exchange({ output, materials: used.map((definitionId) => ({ definitionId })) })
  assert.deepEqual((await inventory.getItems(give(3)))[0].tags, ['paint:blue', 'quality:rare'])
  for (const id of [2, 5, 6]) give(id, 2)
  await assert.rejects(make(2, 2, 5), failure('InvalidParam'))
  assert.deepEqual((await make(1, 1, 5)).received[0].tags, ['paint:red', 'quality:rare'])
  assert.ok((await make(1, 1, 6)).received[0].tags.includes('sticker:6'))
  await assert.rejects(make(1, 1, 6), failure('InvalidParam'))
  await assert.rejects(make(7, 1, 2, 2), failure('InvalidParam'))
  // The rare hat fits both ingredients, and must go to the second.
  assert.deepEqual(ids((await make(7, 1, 2)).received), [7])
})

test('promo rules', async (t) => {
  const { inventory, steam, sim } = economy(t, [
    item(1, { promo: 'owns:440' }),
    item(2, { promo: 'ach:ACH_WIN_ONE_GAME' }),
    item(3, { promo: 'owns:1;played:570/15' }),
    item(4, { promo: 'manual', drop_start_time: '20170801T120000Z', drop_interval: 10080 }),
    item(5, { promo: 'owns:480', granted_manually: true }),
    item(6, { promo: 'manual', drop_start_time: '29990101T000000Z' }),
  ])
  sim.setPlaytime('alice', 14, { appId: 570 })
  assert.deepEqual(await inventory.grantPromoItems(), [])
  sim.setLicense('alice', 440, true)
  sim.setPlaytime('alice', 15, { appId: 570 })
  await steam.achievements.unlock('ACH_WIN_ONE_GAME')
  assert.deepEqual(ids(await inventory.grantPromoItems()), [1, 2, 3])
  assert.deepEqual(await inventory.getEligiblePromoItems(), [4])
  assert.deepEqual(ids(await inventory.grantPromoItems({ definitionIds: [1, 4, 5, 6] })), [4, 5])
  assert.deepEqual(await inventory.getEligiblePromoItems(), [])
  sim.advanceTime(10080 * MINUTE)
  assert.deepEqual(ids(await inventory.grantPromoItem(4)), [4])
})

test('drop timers', async (t) => {
  const dropper = (itemdefid, fields) => ({
    itemdefid,
    type: 'playtimegenerator',
    bundle: '1',
    ...fields,
  })
  const windowed = {
    drop_interval: 0,
    use_drop_window: true,
    drop_window: 60,
    drop_max_per_window: 2,
  }
  const limited = { drop_interval: 0, use_drop_limit: true, drop_limit: 1 }
  const game = economy(
    t,
    [item(1), dropper(2, windowed), dropper(3, limited), dropper(4), dropper(5)],
    {
      dropInterval: 30,
    },
  )
  const drops = (...list) =>
    Promise.all(list.map(async (id) => (await game.steam.inventory.triggerDrop(id)).length))
  assert.deepEqual(await drops(2, 2, 2, 3, 3, 4), [1, 1, 0, 1, 0, 0])
  game.sim.advanceTime(60 * MINUTE)
  game.restart()
  assert.deepEqual(await drops(2, 3, 4, 5), [1, 0, 1, 0])
  await assert.rejects(drops(1), failure('InvalidParam', /playtimegenerator/))
})

test('prices, sales, categories, bundles and currencies', async (t) => {
  const { inventory, sim } = economy(t, [
    item(1, {
      price:
        '1;USD250,EUR095;29990101T000000Z-20200101T000000ZUSD100,EUR050;20130607T080000Z-20130606T080000ZUSD1',
    }),
    item(2, { price_category: '1;VLV1000' }),
    {
      itemdefid: 3,
      type: 'bundle',
      bundle: '2x2',
      price_category: '1;VLV0',
      purchase_bundle_discount: 50,
    },
    { itemdefid: 4, type: 'generator', bundle: '1', price: '1;USD100' },
  ])
  const texts = async () =>
    (await inventory.getPrices()).map(({ text, baseText }) => `${text} ${baseText}`)
  const sale = {
    definitionId: 1,
    currency: 'USD',
    amount: 100,
    baseAmount: 250,
    text: '$1.00',
    baseText: '$2.50',
  }
  assert.deepEqual([await inventory.getPrice(1), await inventory.getPrice(4)], [sale, null])
  assert.deepEqual(await texts(), ['$1.00 $2.50', '$9.99 $9.99', '$9.99 $19.98'])
  sim.setCurrency('EUR')
  assert.equal((await texts())[0], '€0.50 €0.95')
  sim.setCurrency('JPY', { perDollar: 150 })
  assert.equal((await texts())[1], '¥1,499 ¥1,499')
})
