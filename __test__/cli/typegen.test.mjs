import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { root } from '../../scripts/project.mjs'
import { needsSamples, sample, temporaryFolder } from '../support/game.mjs'
import { runCli } from '../support/processes.mjs'
import { typeErrors } from '../support/tools.mjs'

const MANIFEST = join(root, '__test__', 'fixtures', 'actions.vdf')
const IMPORT = "import { init, toGamepad } from 'steamworks-napi'; const steam = init()"

function schemaOf(achievements, stats) {
  const entries = (names) => names.map((name) => ({ name }))
  return JSON.stringify({
    game: { availableGameStats: { achievements: entries(achievements), stats: entries(stats) } },
  })
}

/** A game's folder with the package installed. */
function makeGame(t, files = {}) {
  const folder = temporaryFolder(t)
  const write = (name, text) => writeFileSync(join(folder, name), text)
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(root, join(folder, 'node_modules', 'steamworks-napi'), 'junction')
  symlinkSync(
    join(root, 'node_modules', '@types'),
    join(folder, 'node_modules', '@types'),
    'junction',
  )
  for (const [name, text] of Object.entries(files)) write(name, text)
  const typegen = (...args) => runCli(['typegen', ...args], { cwd: folder })
  return {
    folder,
    typegen,
    async generate(...args) {
      const { status, stdout, stderr } = await typegen(...args, '--json')
      assert.equal(status, 0, stderr)
      return JSON.parse(stdout)
    },
    /** The compiler must refuse each line of `wrong`, and nothing else in the project. */
    compile({ right, wrong, file = 'game.mts', opening = IMPORT, options = { module: 'node20' } }) {
      const lines = [opening, ...right, ...wrong]
      write(file, lines.map((line) => `${line};\n`).join(''))
      const compilerOptions = {
        strict: true,
        noEmit: true,
        checkJs: true,
        types: ['node'],
        ...options,
      }
      write('tsconfig.json', JSON.stringify({ compilerOptions, include: [file, '*.d.ts'] }))
      const output = typeErrors('--project', folder, '--pretty', 'false')
      const refused = (output.match(/^\S.*/gm) ?? []).map((error) => {
        const [, line] = /game\.\w+\((\d+),/.exec(error) ?? []
        return lines[line - 1] ?? error
      })
      assert.deepEqual([...new Set(refused)], wrong, output)
    },
  }
}

async function makeFullGame(t) {
  const game = makeGame(t, {
    'schema.json': schemaOf(['WIN', 'LOSE'], ['Games']),
    'items.json': JSON.stringify({ appid: 480, items: [{ itemdefid: 100, type: 'item' }] }),
    'more.json': JSON.stringify([{ itemdefid: '200', type: 'item' }]),
  })
  const sources = [
    '--schema',
    'schema.json',
    '--manifest',
    MANIFEST,
    '--items',
    'items.json',
    '--items',
    'more.json',
  ]
  return {
    ...game,
    printed: await game.generate(
      ...sources,
      '--board',
      'Lap',
      '--board',
      'Day *',
      '--board',
      'Lap',
    ),
  }
}

/** Each has a right name and a wrong one, as `<right|wrong>`. */
const CALLS = [
  ...['get', 'isUnlocked', 'unlock', 'clear', 'getIcon'].map(
    (method) => `steam.achievements.${method}('<WIN|WINN>')`,
  ),
  "steam.achievements.showProgress('<LOSE|Games>', 1, 2)",
  "steam.achievements.on('unlocked', ({ name }) => name === '<WIN|win>')",
  "steam.stats.set('<Games|WIN>', steam.appId)",
  "steam.stats.increment('<Games|Game>')",
  "steam.stats.getForUser('1', ['<Games|Gmaes>'])",
  "steam.stats.getForUser('1', ['Games']).then((stats) => stats.<Games|Gmaes>)",
  "steam.leaderboards.uploadScore('<Lap|Lapp>', 1)",
  'steam.leaderboards.findOrCreate(`<Day|Dya> ${Date.now()}`)',
  "steam.input.init({ digital: ['<jump|move>'] })",
  "steam.input.init({ analog: ['<throttle|jump>'] })",
  "steam.input.activateSet('<Walking|Aiming>')",
  "steam.input.activateLayer('<Aiming|Walking>')",
  "steam.input.getOrigins('1', '<zoom|zom>')",
  "steam.input.getOrigins('1', 'move', { set: '<Menu|Menus>' })",
  "steam.input.stopMomentum('1', '<look|fire>')",
  'Promise.resolve(steam.input.poll()).then(([pad]) => pad.digital.<jump|jmup>.pressed)',
  'Promise.resolve(steam.input.poll()).then(([pad]) => pad.analog.<move|jump>.x)',
  "Promise.resolve(steam.input.poll()).then(([pad]) => toGamepad(pad, { a: '<jump|jmup>', leftStick: 'move' }))",
  'steam.inventory.triggerDrop(<200|201>)',
  'steam.inventory.consume({ definitionId: <100|101> })',
  'steam.inventory.exchange({ output: <200|2000>, materials: [] })',
  'steam.inventory.getAllItems().then(([item]) => item.definitionId === <100|10>)',
]
const spell = (choice) => CALLS.map((call) => call.replace(/<(\w+)\|(\w+)>/, choice))
const ROUND_TRIPS = [
  'steam.achievements.listForUser(1).then(([{ name }]) => steam.achievements.clear(name))',
  "steam.leaderboards.getInfo('Lap').then(({ name }) => steam.leaderboards.getEntries(name))",
  'steam.inventory.getEligiblePromoItems().then((definitionIds) => steam.inventory.grantPromoItems({ definitionIds }))',
  'Promise.resolve(steam.input.getActiveSet(1)).then((set) => set && steam.input.activateSet(set))',
]

const PAGE =
  "import { connect, toGamepad } from 'steamworks-napi/renderer'; const steam = await connect()"
const BUNDLER = { module: 'preserve', moduleResolution: 'bundler' }
for (const [kind, setup] of Object.entries({
  import: {},
  'require, in JavaScript': {
    file: 'game.cjs',
    opening: "const { init, toGamepad } = require('steamworks-napi'); const steam = init()",
  },
  'a bundler': { file: 'game.ts', options: BUNDLER },
  'a page': { file: 'game.ts', options: BUNDLER, opening: PAGE },
})) {
  test(`right names compile and each misspelling fails, under ${kind}`, async (t) => {
    const game = await makeFullGame(t)
    game.compile({ ...setup, right: [...spell('$1'), ...ROUND_TRIPS], wrong: spell('$2') })
  })
}

test('--json gives the file and its names, each once', async (t) => {
  assert.deepEqual((await makeFullGame(t)).printed, {
    file: 'steam-names.d.ts',
    names: {
      achievements: ['WIN', 'LOSE'],
      stats: ['Games'],
      digitalActions: ['jump', 'fire', 'pause', 'select', 'zoom', 'dive'],
      analogActions: ['throttle', 'move', 'look'],
      actionSets: ['Walking', 'Menu'],
      actionLayers: ['Aiming', 'Swimming'],
      itemDefinitions: [100, 200],
      leaderboards: ['Lap', 'Day *'],
    },
  })
})

test('a kind without a source takes any name', async (t) => {
  const game = makeGame(t)
  game.compile({
    right: spell('$2'),
    wrong: ['steam.stats.get(1)', "steam.inventory.getPrice('1')"],
  })
  assert.equal(
    (await game.typegen('--board', 'Lap')).stdout,
    'steam-names.d.ts has 1 leaderboard.\n',
  )
  const isBoard = (call) => call.includes('leaderboards')
  game.compile({
    right: spell('$2').filter((call) => !isBoard(call)),
    wrong: spell('$2').filter(isBoard),
  })
})

test('hostile names stay text', async (t) => {
  const names = [
    "' | string | '",
    '" | string //',
    '`${string}`',
    'a\\',
    '*/ }',
    'a\nb\r\u2028',
    '\x1b[2J\u202e',
  ]
  names.push('__proto__', '勝利 🏆', '$&', 'A*')
  const game = makeGame(t, { 'schema.json': schemaOf(names, []) })
  const boards = ['`${string}\\*$', '$*{a}']
  await game.generate('--schema', 'schema.json', ...boards.flatMap((board) => ['--board', board]))
  const quote = (name) => JSON.stringify(name).replace('\u2028', '\\u2028')
  const unlock = (name) => `steam.achievements.unlock(${quote(name)})`
  const find = (name) => `steam.leaderboards.find(${quote(name)})`
  game.compile({
    right: [...names.map(unlock), find('`${string}\\any$'), find('$any{a}')],
    wrong: [unlock('other'), unlock('AB'), find('`other\\any$'), "steam.stats.get('any')"],
  })
  assert.doesNotMatch(readFileSync(join(game.folder, 'steam-names.d.ts'), 'utf8'), /[^\n\P{C}]/u)
})

test("shipped games' files", needsSamples, async (t) => {
  const game = makeGame(t)
  const items = ['drops', 'tag-tools'].flatMap((name) => [
    '--items',
    sample(`itemdefs/reactivedrop-${name}.json`),
  ])
  const manifest = sample('input/reactivedrop-action_manifest.vdf')
  const { names } = await game.generate(
    '--schema',
    sample('schema/civilization-5.json'),
    '--manifest',
    manifest,
    ...items,
  )
  assert.deepEqual(
    [names.achievements.length, names.stats.length, names.itemDefinitions.length],
    [287, 137, 115 + 20],
  )
  game.compile({
    right: [
      "steam.achievements.unlock('ACHIEVEMENT_WIN_WASHINGTON')",
      "steam.input.activateSet('InGame')",
      "steam.input.activateLayer('InGameMenus')",
      'steam.inventory.triggerDrop(7000)',
      'steam.inventory.getQuantity(5000)',
    ],
    wrong: [
      "steam.achievements.unlock('ACHIEVEMENT_WIN_WASHINTON')",
      "steam.input.activateSet('Ingame')",
      'steam.inventory.triggerDrop(70000)',
    ],
  })
  const empty = await game.generate('--schema', sample('schema/no-stats.json'))
  assert.deepEqual(empty.names, { achievements: [], stats: [] })
})

test('bad input is explained, and leaves every file as it was', async (t) => {
  const files = {
    'mine.d.ts': 'declare const mine: 1',
    'steam.ts': '',
    'page.json': '<html>Forbidden</html>',
    'items.json': '[{ "name": "Hat" }]',
    'actions.vdf': '"Action Manifest"\n{\n"actions" {',
  }
  const game = makeGame(t, files)
  await game.generate('--board', 'Lap')
  files['steam-names.d.ts'] = readFileSync(join(game.folder, 'steam-names.d.ts'), 'utf8')
  for (const [args, expected, message] of [
    [[], 2, /Give --schema/],
    [['--board', ''], 2, /1 to 127 bytes/],
    [['--board', 'A', '--out', 'steam.ts'], 2, /must name a \.d\.ts file/],
    [['--board', 'A', '--out', 'steam.d.ts'], 2, /steam\.d\.ts for the types of steam\.ts/],
    [['--board', 'A', '--out', 'mine.d.ts'], 1, /mine\.d\.ts .* did not write/],
    [['--board', 'A', '--out', 'steam.ts/names.d.ts'], 1, /cannot be written/],
    [['--schema', 'gone.json'], 1, /NotFound: .*gone\.json/],
    [['--schema', 'page.json'], 1, /page\.json: .*line 1/],
    [['--items', 'items.json'], 1, /items\.json: .*no itemdefid/],
    [['--manifest', 'actions.vdf'], 1, /actions\.vdf, line 3/],
  ]) {
    const { status, stdout, stderr } = await game.typegen(...args)
    assert.deepEqual([status, stdout], [expected, ''], stderr)
    assert.match(stderr, message)
    assert.doesNotMatch(stderr, /^\s+at /m)
  }
  for (const [name, text] of Object.entries(files))
    assert.equal(readFileSync(join(game.folder, name), 'utf8'), text)
  assert.ok(!existsSync(join(game.folder, 'steam.d.ts')))
})
