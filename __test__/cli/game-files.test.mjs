// A game's own files given to the commands, and the schema that they find in Steam's folder.
import assert from 'node:assert/strict'
import { chmodSync, readFileSync, utimesSync } from 'node:fs'
import { test } from 'node:test'
import { desk, needsPosix } from '../support/cli.mjs'
import { binarySchema, gameFile } from '../support/game-files.mjs'

const SCHEMA = 'UserGameStatsSchema_1234.bin'
const CACHED = `appcache/stats/${SCHEMA}`
const ROWBOAT = { achievements: ['FAR_SHORE'], stats: ['km_rowed'] }
const NO_ACTIONS = { digitalActions: [], analogActions: [], actionSets: [], actionLayers: [] }
const onLinux = { skip: process.platform !== 'linux' && "These are Linux's folders" }
const alone = { simulated: false }

for (const [flag, file, expected, warning = /^$/] of [
  ['--manifest', 'manifest-layouts-only.vdf', NO_ACTIONS],
  [
    '--manifest',
    'manifest-layer-without-parent.vdf',
    {
      ...NO_ACTIONS,
      digitalActions: ['pull', 'cast'],
      actionSets: ['Rowing'],
      actionLayers: ['Fishing'],
    },
  ],
  [
    '--manifest',
    'manifest-backslash.vdf',
    { ...NO_ACTIONS, digitalActions: ['pull'], actionSets: ['Rowing'] },
  ],
  ['--schema', SCHEMA, ROWBOAT],
  ['--schema', 'schema-from-get-schema.json', ROWBOAT],
  ['--schema', 'achievement-list.json', { achievements: ['FAR_SHORE', 'NO_LEAKS'], stats: [] }],
  ['--schema', 'schema-without-stats-block.json', { achievements: ['FAR_SHORE'], stats: [] }],
  ['--items', 'items-with-id-0.json', { itemDefinitions: [7] }, /^Warning: .*itemdefid 0/],
  ['--items', 'items-with-comment.json', { itemDefinitions: [7] }, /^Warning: .*comment/],
  ['--items', 'items-odd-price.json', { itemDefinitions: [7] }],
]) {
  test(`typegen reads ${file}`, async (t) => {
    const { stdout, stderr } = await desk(t).run(['typegen', flag, gameFile(file), '--json'], alone)
    assert.match(stderr, warning)
    assert.deepEqual(JSON.parse(stdout).names, expected)
  })
}

test('typegen needs nothing of an item but its id', async (t) => {
  const { json, write } = desk(t)
  write({ 'items.json': { items: [{ itemdefid: 7, type: 'bundle', bundle: '7', promo: '?' }] } })
  const { names } = await json(['typegen', '--items', 'items.json'], alone)
  assert.deepEqual(names, { itemDefinitions: [7] })
})

test('typegen says what it expects in place of a table', async (t) => {
  const args = ['typegen', '--schema', gameFile('achievement-list.csv')]
  await desk(t).fails(args, /list\.csv.* not JSON.*GetSchemaForGame/, alone)
})

for (const folder of [
  '.steam/steam',
  '.local/share/Steam',
  '.var/app/com.valvesoftware.Steam/.local/share/Steam',
  'snap/steam/common/.local/share/Steam',
]) {
  test(`typegen finds the schema in ~/${folder}`, onLinux, async (t) => {
    const { json, write } = desk(t)
    write({ [`${folder}/${CACHED}`]: readFileSync(gameFile(SCHEMA)) })
    assert.deepEqual((await json(['typegen', '--app-id', '1234'], alone)).names, ROWBOAT)
  })
}

test(
  "Steam's folder is found on macOS, and on Windows with or without the registry",
  needsPosix,
  async (t) => {
    const { findCachedSchema } = await import('../../dist/cli/cached-schema.js')
    const { write, path } = desk(t)
    const find = (platform, env = {}) => findCachedSchema(1234, { platform, home: path(''), env })
    const [onMac, usual, moved] = [
      'Library/Application Support/Steam',
      'x86/Steam',
      'My Games/Steam',
    ].map((folder) => `${folder}/${CACHED}`)
    write({
      [onMac]: 'x',
      [usual]: 'x',
      [moved]: 'x',
      'Windows/System32/reg.exe': `#!/bin/sh
      printf '\\r\\nHKEY_CURRENT_USER\\\\Software\\r\\n    SteamPath    REG_SZ    ${path('My Games/Steam')}\\r\\n\\r\\n'`,
    })
    chmodSync(path('Windows/System32/reg.exe'), 0o755)
    assert.equal(find('darwin'), path(onMac))
    assert.equal(find('win32', { 'ProgramFiles(x86)': path('x86') }), path(usual))
    assert.equal(find('win32', { SystemRoot: path('Windows') }), path(moved))
    assert.equal(find('linux'), undefined)
  },
)

test(
  'of two Steams, the newer schema is used; with none, typegen says where it looked',
  onLinux,
  async (t) => {
    const { json, fails, write, path } = desk(t)
    const args = ['typegen', '--app-id', '1234']
    await fails(args, /NotFound: .*Run the game once.*--schema.*\.steam/s, alone)
    write({
      [`.steam/steam/${CACHED}`]: binarySchema({ type: 'INT', name: 'stale' }),
      [`.local/share/Steam/${CACHED}`]: readFileSync(gameFile(SCHEMA)),
    })
    utimesSync(path(`.steam/steam/${CACHED}`), 1, 1)
    assert.deepEqual((await json(args, alone)).names, ROWBOAT)
  },
)

test(
  'a command on the simulator finds the schema, unless --app describes the game',
  onLinux,
  async (t) => {
    const { run, write } = desk(t)
    async function list(...flags) {
      const { stdout, stderr } = await run([
        'achievements',
        'list',
        '--app-id',
        '1234',
        '--json',
        ...flags,
      ])
      return { names: JSON.parse(stdout).map(({ name }) => name), stderr }
    }
    write({
      [`.steam/steam/${CACHED}`]: readFileSync(gameFile(SCHEMA)),
      'app.json': { achievements: { OWN: {} } },
    })
    const found = await list()
    assert.deepEqual(found.names, ['FAR_SHORE'])
    assert.match(found.stderr, /UserGameStatsSchema_1234\.bin/)
    assert.deepEqual((await list('--app', 'app.json')).names, ['OWN'])

    write({ [`.steam/steam/${CACHED}`]: readFileSync(gameFile(SCHEMA)).subarray(0, 50) })
    const { status, stderr } = await run(['cloud', 'list', '--app-id', '1234'])
    assert.equal(status, 0)
    assert.match(stderr, /Warning: .*cut short/)
  },
)

test("publish --simulate updates a stand-in for the file's item", async (t) => {
  const { json, inGame, fails } = desk(t)
  const args = ['workshop', 'publish', gameFile('workshop-existing-id.vdf')]
  const { itemId, created } = await json([...args, '--description', 'Calm'])
  assert.deepEqual([itemId, created], ['2900000001', false])
  await json(args)
  const item = await inGame((steam) => steam.workshop.getItem(itemId), { appId: 1234 })
  assert.deepEqual([item.title, item.description], ['Reed lake', 'Calm'])
  await fails([...args, '--user', 'bob'], /AccessDenied/)
})

test('publish names a brace too many or too few', async (t) => {
  const { fails, write } = desk(t)
  const publish = (file) => ['workshop', 'publish', file]
  await fails(publish(gameFile('workshop-extra-brace.vdf')), /line 8: this \} closes nothing/)
  write({
    'quoted.vdf': '"workshopitem"\n{\n"title" "A "B" C"\n}\n}',
    'open.vdf': '"workshopitem"\n{\n"title" "A"\n',
  })
  await fails(publish('quoted.vdf'), /line 5: this \} closes nothing/)
  await fails(publish('open.vdf'), /line 2: this \{ is never closed/)
})

test('JSON that is typed by hand can have comments, last commas and numbers in quotes', async (t) => {
  const { run, json, read, write } = desk(t)
  write({
    'app.json': `// The game
      { "appId": "1234", "achievements": { "A": { "displayName": "// \\" ,]" }, /* more */ }, }`,
    'won.json': '{ "format": "1", "appId": "1234", "achievements": { "A": true, } }',
    'lap.json': `{ "format": 1, "appId": 1234, "name": "10", "sort": "Ascending ", "display": "NUMERIC",
      "entries": [{ "steamId": "76561197960287931", "score": "-5", "details": ["3",] }] }`,
  })
  const app = ['--app', 'app.json']
  for (const args of [
    ['achievements', 'import', 'won.json'],
    ['leaderboard', 'import', 'lap.json'],
  ]) {
    const { status, stderr } = await run([...args, ...app, '--yes'])
    assert.equal(status, 0, stderr)
  }
  const [{ displayName, unlocked }] = await json(['achievements', 'list', ...app])
  assert.deepEqual([displayName, unlocked], ['// " ,]', true])
  await run(['leaderboard', 'export', '10', 'out.json', ...app])
  const { sort, display, entries } = JSON.parse(read('out.json'))
  assert.deepEqual(
    [sort, display, entries[0].score, entries[0].details],
    ['ascending', 'numeric', -5, [3]],
  )
})

test('an item file can repeat a line', async (t) => {
  const { json, write } = desk(t)
  write({ 'item.vdf': '"workshopitem"\n{\n"title" "A"\n"title" "A"\n}' })
  assert.equal((await json(['workshop', 'publish', 'item.vdf', '--dry-run'])).item.title, 'A')
})
