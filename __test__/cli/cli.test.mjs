// What holds for every command.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { desk, needsTerminal } from '../support/cli.mjs'
import { needsSamples, sample } from '../support/game.mjs'

const DATA_ACTIONS = ['list', 'reset', 'export', 'import']
const ACTIONS = {
  workshop: ['publish', 'download'],
  achievements: DATA_ACTIONS,
  leaderboard: DATA_ACTIONS,
  cloud: DATA_ACTIONS,
}
const ESCAPE = '\x1b'

test('each command and action has its own help', async (t) => {
  const { run } = desk(t)
  const help = async (...words) => {
    const { status, stdout } = await run([...words, '--help'], { simulated: false })
    assert.ok(
      status === 0 && stdout.startsWith(['Usage: steamworks-napi', ...words].join(' ')),
      stdout,
    )
    return stdout
  }
  assert.match(await help(), /workshop.*achievements.*leaderboard.*cloud.*selftest/s)
  assert.match(await help('selftest'), /--json.*--simulate.*--dir/s)
  for (const [command, actions] of Object.entries(ACTIONS)) {
    const [own, ...below] = await Promise.all([
      help(command),
      ...actions.map((action) => help(command, action)),
    ])
    assert.match(own, new RegExp(actions.join('.*'), 's'))
    for (const text of below) assert.match(text, /--json.*--simulate.*--dir/s)
  }
})

test('wrong arguments end with the help and status 2', async (t) => {
  const { fails } = desk(t)
  const cases = [
    [['cloud'], /Name an action.*Usage/s],
    [['cloud', 'constructor'], /no action 'constructor'/],
    [['cloud', 'export'], /Name the folder.*Usage: steamworks-napi cloud export/s],
    [['cloud', 'export', ''], /empty/],
    [['leaderboard', 'list', 'Feet', 'Traveled'], /'Traveled' is one argument too many/],
    [['cloud', 'list', '--yes'], /Unknown option '--yes'/],
    [['cloud', 'reset', '--yes', '--dir', 'world'], /--dir needs --simulate/],
    [['leaderboard', 'reset', 'Lap', '--yes', '--app', 'app.json'], /--app needs --simulate/],
    [['workshop', 'download', '12x'], /neither an item's id/],
  ]
  await Promise.all(
    cases.map(([args, message]) => fails(args, message, { status: 2, simulated: false })),
  )
})

test('a file that cannot be read or written is named, without a stack', async (t) => {
  const { fails, inGame, write } = desk(t)
  // A new world would get a warning before the error.
  await inGame(() => {})
  write({
    'folder/a': 'a',
    'broken.json': '{\n"format": 1\n"appId": 480}',
    'old.json': Buffer.from('{\n"a": "\xe9"}', 'latin1'),
  })
  await fails(['achievements', 'import', 'missing.json'], /^NotFound: .*missing\.json/)
  await fails(['achievements', 'import', 'folder'], /folder is not a file/)
  await fails(['achievements', 'import', 'broken.json'], /broken\.json, line 3: this is not JSON/)
  await fails(['achievements', 'import', 'old.json'], /old\.json, line 2: the text is not UTF-8/)
  await fails(['achievements', 'export', 'no/such/file.json'], /^NotFound: .*no.such/)
  await fails(['cloud', 'import', 'folder/a'], /^IoFailure: .*folder.a/)
})

test("--app describes the developer's game, with paths relative to its file", async (t) => {
  const { json, fails, write } = desk(t)
  const schema = {
    game: {
      availableGameStats: { achievements: [{ name: 'FROM_SCHEMA', displayName: 'A', hidden: 0 }] },
    },
  }
  const app = {
    appId: 1234,
    schema: 'data\\schema.json',
    itemDefs: ['data/items.json'],
    achievements: { OWN: {} },
  }
  write({
    'steam/app.json': Buffer.from(`\ufeff${JSON.stringify(app)}`, 'utf16le'),
    'steam/data/schema.json': schema,
    'steam/data/items.json': { appid: 1234, items: [] },
    'typo.json': { achievments: {} },
  })
  const listed = await json(['achievements', 'list', '--app', 'steam/app.json'])
  assert.deepEqual(
    listed.map(({ name }) => name),
    ['FROM_SCHEMA', 'OWN'],
  )
  await fails(
    ['cloud', 'list', '--app', 'steam/app.json', '--app-id', '5'],
    /for app 1234.*as app 5/,
    { status: 2 },
  )
  await fails(['cloud', 'list', '--app', 'typo.json'], /achievments/)
})

test("--app takes a shipped game's schema", needsSamples, async (t) => {
  const { json, write } = desk(t)
  write({ 'app.json': { appId: 8930, schema: sample('schema/civilization-5.json') } })
  assert.equal((await json(['achievements', 'list', '--app', 'app.json'])).length, 287)
})

test('text from Steam or a file cannot steer the terminal', async (t) => {
  const { run, write } = desk(t)
  const text = `a${ESCAPE}]0;title\x07\x9b2J\r\u202eb`
  write({
    'app.json': { achievements: { A: { displayName: text } } },
    'import.json': { format: 1, appId: 480, achievements: { [text]: true } },
    'item.vdf': `workshopitem { title "${text}" }`,
  })
  const list = ['achievements', 'list', '--app', 'app.json']
  const commands = [
    list,
    [...list, '--json'],
    ['achievements', 'import', 'import.json'],
    ['workshop', 'publish', 'item.vdf', '--dry-run'],
  ]
  for (const args of commands) {
    const { stdout, stderr } = await run(args)
    assert.match(stdout + stderr, /a\\u001b\]0;title\\u0007\\u009b2J/)
    assert.doesNotMatch((stdout + stderr).replaceAll('\n', ''), /[\p{Cc}\u202e]/u)
    if (args.includes('--json')) assert.equal(JSON.parse(stdout).at(-1).displayName, text)
  }
})

test('there is colour only on a terminal that wants it', needsTerminal, async (t) => {
  const { run } = desk(t)
  const isColoured = async (options) => {
    const { stdout } = await run(['achievements', 'list'], options)
    assert.match(stdout, /ACH_WIN_ONE_GAME +no +Winner/)
    return stdout.includes(ESCAPE)
  }
  const seen = [
    await isColoured({ terminal: {} }),
    await isColoured({ terminal: {}, env: { NO_COLOR: '1' } }),
    await isColoured(),
  ]
  assert.deepEqual(seen, [true, false, false])
})

test('on a terminal, data is destroyed only after a yes', needsTerminal, async (t) => {
  const { run, inGame } = desk(t)
  await inGame((steam) => steam.cloud.write('save', 'precious'))
  for (const [keys, expected] of [
    ['\n', 1],
    ['no\n', 1],
    ['\x04', 1],
    ['\x03', 130],
    ['Y\n', 0],
  ]) {
    const { status, stdout } = await run(['cloud', 'reset'], { terminal: { cue: '[y/N]', keys } })
    assert.match(stdout, /This deletes 1 file of app 480: save\. Go ahead\?/)
    assert.deepEqual(
      [status, await inGame((steam) => steam.cloud.exists('save'))],
      [expected, expected !== 0],
      stdout,
    )
  }
})
