// Each reader on files like those of shipped games. The tests with `needsSamples` read the real ones.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { FILES, MOD_DESCRIPTION, peculiar } from '../fixtures/peculiar-files.mjs'
import { desk } from '../support/cli.mjs'
import { failure, play } from '../support/game.mjs'
import { scripted } from '../support/web-api.mjs'

const ITEM_FILES = ['drops.json', 'generators.json', 'tools.json']

function loadManifest(t, name) {
  const { steam, sim } = play(t)
  sim.connectController()
  steam.input.init({ manifest: peculiar(t, name) })
  return { input: steam.input, ...sim.getActionManifest() }
}

test('an in-game actions file', (t) => {
  const { input, sets } = loadManifest(t, 'in-game-actions.vdf')
  assert.deepEqual(
    sets.map(({ name }) => name),
    ['OnDeck', 'InPort'],
  )
  const [{ digital, analog }] = input.poll()
  assert.deepEqual(Object.keys(digital), ['dropAnchor', 'Ring_Bell'])
  assert.deepEqual(Object.keys(analog), ['Steer'])
  assert.equal(input.getActionTitle('dropAnchor'), 'Drop the anchor')
  assert.equal(input.getActionTitle('Ring_Bell'), 'Ring the bell')
})

test('an action manifest', (t) => {
  const { input, sets, controllerTypes } = loadManifest(t, 'manifest.vdf')
  assert.equal(controllerTypes.length, 2)
  assert.equal(sets.find(({ name }) => name === 'Chart').parent, 'Sailing')
  assert.deepEqual(Object.keys(input.poll()[0].digital), ['tack'])
})

test('item definitions in three files', async (t) => {
  const itemDefs = ITEM_FILES.map((name) => peculiar(t, name))
  const { steam, sim } = play(t, { app: { appId: 1234, itemDefs } })
  const definitions = await steam.inventory.getDefinitions()
  const find = (id) => definitions.find(({ definitionId }) => definitionId === id)
  assert.equal(definitions.length, 10)
  assert.deepEqual(
    [10, 21, 22, 30].map((id) => find(id).type),
    ['playtimeGenerator', 'tagGenerator', 'unknown', 'tagTool'],
  )
  const { name, exchange, smell } = find(30).properties
  assert.deepEqual([name, exchange, smell], ['Tar', 'knot:reef', 'strong'])
  const warnings = sim.getItemDefWarnings().join('\n')
  assert.match(warnings, /drops\.json.* 999 is in no loaded file/)
  assert.match(warnings, /definition 22, field type/)

  sim.advanceTime(30 * 60_000)
  await steam.inventory.triggerDrop(10)
  assert.equal(await steam.inventory.getQuantity(13), 2)
  const [rope] = await steam.inventory.generateItems([{ definitionId: 20 }])
  assert.match(`${rope.definitionId} ${rope.tags}`, /^13 knot:(reef|bowline)$/)
})

test('localization in three files', (t) => {
  const localization = ['german.vdf', 'english.txt', 'japanese.vdf'].map((name) =>
    peculiar(t, name),
  )
  const { sim } = play(t, { app: { localization } })
  assert.deepEqual(sim.getLocalization('german'), { ACH_0_DESC: 'Segle mit der "Möwe" heim.' })
  assert.deepEqual(sim.getLocalization('english'), { hail: 'Ahoy :' })
  sim.setRichPresence('bob', { steam_display: '#AtSea', sea: 'north', crew: 2 })
  assert.equal(sim.getPresenceText('bob', 'japanese'), '北の海, 2/4')
})

test('a schema on the simulator', (t) => {
  const { steam } = play(t, { app: { appId: 1234, schema: peculiar(t, 'schema.json') } })
  assert.deepEqual(
    steam.achievements.list().map(({ name, hidden }) => [name, hidden]),
    [
      ['SET_SAIL', false],
      ['KRAKEN', true],
    ],
  )
  assert.equal(steam.stats.get('Crew'), 3)
})

test('a schema without stats on the simulator', async (t) => {
  const { steam } = play(t, { app: { appId: 1234, schema: peculiar(t, 'no-stats.json') } })
  assert.deepEqual(steam.achievements.list(), [])
  await assert.rejects(steam.stats.store(), failure('Refused', /published stats/))
})

test('schemas from the Web API', async (t) => {
  const { api } = await scripted(t, [FILES['schema.json'], FILES['no-stats.json']])
  const { gameName, version, stats, achievements } = await api.stats.getSchema()
  assert.deepEqual(
    [gameName, version, stats.length, achievements.map(({ hidden }) => hidden)],
    ['ValveTestApp1234', '7', 1, [false, true]],
  )
  const empty = { gameName: null, version: null, stats: [], achievements: [] }
  assert.deepEqual(await api.stats.getSchema(), empty)
})

test('a schema in --app', async (t) => {
  const { json, write } = desk(t)
  write({ 'app.json': { appId: 1234, schema: peculiar(t, 'schema.json') } })
  assert.equal((await json(['achievements', 'list', '--app', 'app.json'])).length, 2)
})

test('the files in typegen', async (t) => {
  const { run } = desk(t)
  async function namesFrom(...args) {
    const { status, stdout, stderr } = await run(['typegen', ...args, '--json'], {
      simulated: false,
    })
    assert.equal(status, 0, stderr)
    return JSON.parse(stdout).names
  }
  const names = await namesFrom(
    `--schema=${peculiar(t, 'schema.json')}`,
    `--manifest=${peculiar(t, 'manifest.vdf')}`,
    ...ITEM_FILES.map((name) => `--items=${peculiar(t, name)}`),
  )
  assert.deepEqual(names.achievements.toSorted(), ['KRAKEN', 'SET_SAIL'])
  assert.deepEqual([names.stats, names.itemDefinitions.length], [['Crew'], 10])
  assert.deepEqual([names.actionSets, names.actionLayers], [['Sailing'], ['Chart']])
  const empty = await namesFrom(`--schema=${peculiar(t, 'no-stats.json')}`)
  assert.deepEqual(empty, { achievements: [], stats: [] })
})

test("a modder's item file", async (t) => {
  const { run } = desk(t)
  const plan = await run(['workshop', 'publish', peculiar(t, 'mod.vdf'), '--dry-run', '--json'])
  assert.deepEqual(JSON.parse(plan.stdout), {
    appId: 1234,
    item: {
      itemId: '55',
      contentFolder: String.raw`C:\Mods\new\tower`,
      title: 'Lighthouse',
      description: MOD_DESCRIPTION,
    },
  })
})
