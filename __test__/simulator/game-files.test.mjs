// A game's own files, as Steam, other tools and people write them, given to `simulate({ app })`.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { describe, test } from 'node:test'
import { simulate } from 'steamworks-napi/simulator'
import {
  binaryKeyValues,
  binarySchema,
  catchWarnings,
  gameFile,
  saveFile,
} from '../support/game-files.mjs'
import { failure, play } from '../support/game.mjs'

const playWith = (t, app) => play(t, { app: { appId: 1234, ...app } })
const names = (steam) => steam.achievements.list().map(({ name }) => name)
const refuses = (app, message) =>
  assert.throws(() => simulate({ app }), failure('InvalidArgument', message))

describe("Steam's binary schema", () => {
  test('gives a stat its type and rules, and an achievement its progress', async (t) => {
    const { steam } = playWith(t, { schema: gameFile('UserGameStatsSchema_1234.bin') })
    const [{ name, displayName, description, hidden }] = steam.achievements.list()
    assert.deepEqual(
      [name, displayName, description, hidden],
      ['FAR_SHORE', 'Far shore', 'Row ten kilometres', false],
    )
    steam.stats.set('km_rowed', 9.5)
    await steam.stats.store()
    steam.stats.set('km_rowed', 1)
    await assert.rejects(steam.stats.store(), failure('InvalidParam'))
    assert.equal(steam.stats.get('km_rowed'), 9.5)
    assert.equal(steam.achievements.isUnlocked('FAR_SHORE'), false)
    steam.stats.set('km_rowed', 10)
    await steam.stats.store()
    assert.equal(steam.achievements.isUnlocked('FAR_SHORE'), true)
  })

  test('of the older kind has numbered types, numbers as text, and keys in any case', async (t) => {
    const bytes = binarySchema(
      { type: '1', name: 'lives', Default: '03', max: '9999999999', maxchange: '2' },
      { type: '2', name: 'share', max: 0.1, min: '' },
      { type: '3', name: 'pace', windowsize: '10' },
      { type: '1', name: 'rank', permission: 2, aggregated: '01', id: 2n ** 63n },
      { type: '4', bits: { 0: { name: 'OLD', display: { name: 'Old', hidden: '01' } } } },
      {
        type: '4',
        bits: {
          0: { name: 'KÖNIG', permission: '1', display: { name: { token: 'T', german: 'König' } } },
        },
      },
    )
    const { stats, achievements } = playWith(t, { schema: saveFile(t, 'old.bin', bytes) }).steam
    assert.deepEqual(
      achievements.list().map(({ displayName, hidden }) => [displayName, hidden]),
      [
        ['Old', true],
        ['König', false],
      ],
    )
    assert.equal(stats.increment('lives', 2), 5)
    stats.set('share', 0.1)
    assert.equal(stats.updateAverageRate('pace', 30, 10), 3)
    assert.equal(stats.updateAverageRate('pace', 50, 10), 5)
    await stats.store()
    stats.increment('lives', 3)
    await assert.rejects(stats.store(), failure('InvalidParam'))
    assert.throws(() => stats.set('rank', 1), failure('Refused'))
    await assert.rejects(achievements.unlock('KÖNIG'), failure('Refused'))
    assert.equal((await stats.getGlobal('rank')).total, 0)
  })

  test('loses only the part that makes no sense, with a warning', (t) => {
    const warnings = catchWarnings(t)
    const progress = { max_val: 5, value: { operand1: 'deleted' } }
    const bytes = binarySchema(
      { type: 'INT', name: 'coins', max: 'lots' },
      { type: 'NEWER', name: 'odd' },
      { type: 'ACHIEVEMENTS', bits: { 0: { name: 'RICH', progress }, 1: { name: '' } } },
    )
    const { steam } = playWith(t, { appId: 99, schema: saveFile(t, 'odd.bin', bytes) })
    assert.deepEqual([steam.stats.get('coins'), names(steam)], [0, ['RICH']])
    const said = warnings()
    for (const part of [/app 1234, but app 99/, /lots/, /NEWER/, /deleted/, /no name/])
      assert.match(said, part)
  })

  test('that is cut short, or is another file of that folder, is refused', (t) => {
    const whole = readFileSync(gameFile('UserGameStatsSchema_1234.bin'))
    refuses(
      { schema: saveFile(t, 'cut.bin', whole.subarray(0, 200)) },
      /cut\.bin, byte \d+: .*cut short/,
    )
    const values = binaryKeyValues({ cache: { crc: 1 } })
    refuses({ schema: saveFile(t, 'values.bin', values) }, /UserGameStatsSchema_<app id>\.bin/)
  })
})

describe('a schema in JSON', () => {
  test('has no types, and the error says how to state one', (t) => {
    const schema = gameFile('schema-float-stat.json')
    const { steam } = playWith(t, { schema })
    assert.throws(
      () => steam.stats.set('km_rowed', 1.5),
      failure('InvalidArgument', /guessed.*app\.stats.*type: 'float'/),
    )
  })

  test('takes the type that app.stats states', (t) => {
    const schema = gameFile('schema-float-stat.json')
    const stated = playWith(t, { schema, stats: { km_rowed: { type: 'float' } } }).steam
    assert.equal(stated.stats.increment('km_rowed', 1.5), 1.5)
  })

  test('can be what getSchema returned', (t) => {
    const { steam } = playWith(t, { schema: gameFile('schema-from-get-schema.json') })
    assert.deepEqual([steam.stats.get('km_rowed'), names(steam)], [0, ['FAR_SHORE']])
  })

  test('can be a list of achievements', (t) => {
    const { steam } = playWith(t, { schema: gameFile('achievement-list.json') })
    assert.deepEqual(
      steam.achievements.list().map(({ name, hidden }) => [name, hidden]),
      [
        ['FAR_SHORE', false],
        ['NO_LEAKS', true],
      ],
    )
  })

  test('can be a list with stats, stated types and texts by language', (t) => {
    const list = [
      { Name: 'km', type: 'float', default: '2' },
      { name: 'lives', defaultvalue: 3 },
      { name: 'WIN', defaultvalue: 0, hidden: 0, displayName: { french: 'Gagne', english: 'Win' } },
    ]
    const { steam } = playWith(t, { schema: saveFile(t, 'list.json', JSON.stringify(list)) })
    assert.deepEqual([steam.stats.increment('km', 0.5), steam.stats.get('lives')], [2.5, 3])
    assert.deepEqual(
      steam.achievements.list().map((it) => it.displayName),
      ['Win'],
    )
  })

  test('can lack availableGameStats', (t) => {
    const { steam } = playWith(t, { schema: gameFile('schema-without-stats-block.json') })
    assert.deepEqual(names(steam), ['FAR_SHORE'])
  })

  test('never gives nothing in silence', (t) => {
    const warnings = catchWarnings(t)
    const save = (value) => saveFile(t, 'schema.json', JSON.stringify(value))
    const list = [{ name: 'A' }]
    for (const value of [{ game: { achievments: list } }, { game: { title: 'Rowboat' } }, {}, []])
      refuses({ schema: save(value) }, /schema\.json.* no stats or achievements.*GetSchemaForGame/)
    playWith(t, { schema: save({ stats: list, achievments: list }) })
    assert.match(warnings(), /achievments/)
  })

  test('that is a table is refused with what is expected', () => {
    refuses({ schema: gameFile('achievement-list.csv') }, /list\.csv.* not JSON.*GetSchemaForGame/)
  })
})

describe('item definitions', () => {
  async function load(t, itemDefs) {
    const warnings = catchWarnings(t)
    const { steam, sim } = playWith(t, { itemDefs })
    const ids = (await steam.inventory.getDefinitions()).map((it) => it.definitionId)
    return { steam, sim, ids, warnings: warnings() }
  }

  test('with an id of 0 load without it', async (t) => {
    const { sim, ids, warnings } = await load(t, gameFile('items-with-id-0.json'))
    assert.deepEqual(ids, [7])
    assert.match(warnings, /items-with-id-0\.json.*itemdefid 0/)
    assert.deepEqual(sim.getItemDefWarnings(), [warnings])
  })

  test('with a comment load', async (t) => {
    const { ids, warnings } = await load(t, gameFile('items-with-comment.json'))
    assert.deepEqual(ids, [7])
    assert.match(warnings, /items-with-comment\.json, line 2: .*comment/)
  })

  test('with a price that Valve does not list load, and are not for sale', async (t) => {
    const { steam, ids, warnings } = await load(t, gameFile('items-odd-price.json'))
    assert.deepEqual([ids, await steam.inventory.getPrice(7)], [[7], null])
    assert.match(warnings, /VLV1234/)
  })

  const list = JSON.stringify([{ itemdefid: '7', type: 'item', name: '// Oar, ]' }])
  for (const [form, content] of Object.entries({
    'a reply of GetItemDefs': JSON.stringify({ response: { itemdef_json: list } }),
    'a list that ends in NUL': `${list}\0`,
    'a list with a last comma': list.replace(/\]$/, ', /* more to come */ ]'),
  })) {
    test(`load as ${form}`, async (t) => {
      const { steam } = await load(t, saveFile(t, 'items.json', content))
      assert.deepEqual(
        (await steam.inventory.getDefinitions()).map((it) => it.name),
        ['// Oar, ]'],
      )
    })
  }
})

describe('a localisation', () => {
  test('in Windows-1252 loads, with a warning', (t) => {
    const warnings = catchWarnings(t)
    const { sim } = playWith(t, { localization: gameFile('presence-windows-1252.vdf') })
    assert.deepEqual(sim.getLocalization('french'), { '#Shore': 'Sur la jetée' })
    assert.match(warnings(), /presence-windows-1252\.vdf, line 3: .*Windows-1252/)
  })

  test('can have conditions, lone backslashes and an empty language', (t) => {
    const text = String.raw`"lang" { "version" "2" "german" { } "english" { "tokens" {
      "#Quit" "Click" [$WIN32]
      "#Quit" "Press B" [$X360 || $PS3]
      "#Shrug" "\_o_/" [!$X360]
    } } }`
    const { sim } = playWith(t, { localization: saveFile(t, 'presence.vdf', text) })
    assert.deepEqual(sim.getLocalization('english'), { '#Quit': 'Click', '#Shrug': '\\_o_/' })
  })
})

test('an error that points to Steamworks also names the fix on the simulator', async (t) => {
  const { steam, sim } = playWith(t, {
    stats: { km: {} },
    remotePlayTogether: false,
    itemDefs: [{ itemdefid: 7, type: 'item' }],
  })
  const [itemId] = sim.giveItems('alice', [{ definitionId: 7 }])
  for (const [call, fix] of [
    [() => steam.stats.get('miles'), /app\.schema or app\.stats/],
    [() => steam.achievements.unlock('WIN'), /app\.schema or app\.achievements/],
    [() => steam.stats.updateAverageRate('km', 1, 1), /type: 'averageRate'/],
    [() => steam.stats.getGlobal('km'), /aggregated: true/],
    [() => steam.leaderboards.getEntries('Lap'), /app\.leaderboards/],
    [() => steam.remotePlay.showPanel(), /app\.remotePlayTogether/],
    [
      () => steam.inventory.setDynamicProperties([{ itemId, properties: { a: 1 } }]),
      /writableProperties/,
    ],
    [() => steam.inventory.triggerDrop(8), /app\.itemDefs/],
  ])
    await assert.rejects(async () => call(), { message: fix })
})
