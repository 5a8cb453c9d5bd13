// The check of the manual, on manuals that are wrong. `npm run lint` runs it on the real one.
import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import { readPage } from '../../scripts/manual/page.mjs'
import { root } from '../../scripts/project.mjs'
import { readTable } from '../../scripts/table.mjs'
import { play, temporaryFolder } from '../support/game.mjs'
import { startNode } from '../support/processes.mjs'

/** Exactly the lines that have the word WRONG must be reported. */
async function check(t, pages) {
  const folder = temporaryFolder(t)
  mkdirSync(join(folder, 'docs'))
  for (const [name, lines] of Object.entries(pages)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), lines.join('\n'))
  }
  const expected = Object.entries(pages).flatMap(([name, lines]) =>
    lines.flatMap((line, index) => (line.includes('WRONG') ? `${name}:${index + 1}` : [])),
  )
  const { status, stderr } = await startNode(['scripts/manual/index.mjs', folder]).ended
  assert.deepEqual(new Set(stderr.match(/^\S+?:\d+|^\S.*/gm)), new Set(expected), stderr)
  assert.equal(status, expected.length ? 1 : 0)
}

const fenced = (language, ...lines) => [`\`\`\`${language}`, ...lines, '```']

test('a wrong sample is reported with its page and line', (t) =>
  check(t, {
    'README.md': fenced(
      'js',
      "await steam.achievements.unlock('A')",
      "steam.achievements.activate('WRONG')",
    ),
    'docs/new.md': [
      ...fenced(
        'js',
        "sim.setOnline('WRONG')",
        'steam.user.readVoice().length // WRONG',
        'undeclared() // WRONG',
      ),
      ...fenced(
        'ts',
        "import { WRONG } from 'steamworks-napi/nest'",
        'const level: number = steam.user.getLevel()',
      ),
      ...fenced('js', "const { init } = require('steamworks-napi')", 'init(480) // WRONG'),
      ...fenced('sh', 'npm test'),
      '- In a list:',
      ...fenced('javascript', 'api.WRONG()').map((line) => `  ${line}`),
      '<!-- given steam: RemoteSteam -->',
      ...fenced('js', 'steam.user.getLevel().then(console.log)', 'steam.shutdown() // WRONG'),
    ],
  }))

test('so is one that does not parse', (t) =>
  check(t, { 'README.md': fenced('js', 'const a: WRONG = 1') }))

test("one page's additions to the types do not reach another", (t) =>
  check(t, {
    'README.md': fenced('js', "steam.stats.get('Any')"),
    'docs/names.md': [
      ...fenced('ts', "declare module 'steamworks-napi' { interface GameNames { stats: 'One' } }"),
      ...fenced('ts', "steam.stats.get('One')", "steam.stats.get('WRONG')"),
    ],
  }))

test('a name of ours in a table must exist', (t) =>
  check(t, {
    'README.md': [
      '| Theirs | steamworks-napi |',
      '|---|---|',
      "| `theirs` | `init`, `cloud.read`, `lobbies.on('message')` |",
      '| `theirs` | `cloud.read`, `cloud.WRONG` |',
      "| `theirs` | `lobbies.on('WRONG')` |",
      '',
      '| Other | Table |',
      '|---|---|',
      '| `any` | `thing` |',
    ],
  }))

test('relative links and their anchors must lead somewhere', (t) =>
  check(t, {
    'README.md': [
      '# Start',
      '[a](docs/a.md#whats-new-in-init) [b](docs) [c](https://example.com/x)',
      '![d](WRONG.png)',
    ],
    'docs/a.md': [
      "## What's new in `init`?",
      '## Again',
      '## Again',
      '[a](../README.md#start) [b](#again-1) `[code](gone.md)`',
      ...fenced('sh', '# Comment', '[code](gone.md)'),
      '[WRONG](#comment)',
      '[WRONG](README.md)',
      '[a]: ../README.md#WRONG',
    ],
  }))

const commented = (...lines) => ['/**', ...lines.map((line) => ` * ${line}`), ' */']

test('a wrong example or error code in the published types is reported', (t) =>
  check(t, {
    'README.md': [],
    'index.d.ts': [
      ...commented('@example', ...fenced('js', "steam.stats.get('A')", 'steam.stats.WRONG()')),
      ...commented('@example WRONG, since it has no fence', 'steam.stats.get(1)'),
      ...commented('@example WRONG, since it has no language', ...fenced('', 'steam.stats.get(1)')),
      ...commented('@throws `NotFound` or `Busy` if `name` is bad.', '@throws `NotWRONG` if so.'),
      ...commented('@throws `NotFound` if so, WRONG on the next line,', 'or `Missing` if not.'),
      ...commented('@throws SteamError, WRONG since it names no code.'),
      '/** @throws `WRONGCode` on one line. */',
    ],
    'dist/electron/index.d.ts': commented('@example', ...fenced('ts', "exposeSteam('WRONG')")),
  }))

test('a right manual passes', (t) => check(t, { 'README.md': fenced('js', 'steam.shutdown()') }))

test("the page of errors has each of the package's own codes", () => {
  const { errorCodes } = readTable()
  // Steam's results follow, from k_EResultNone.
  const own = errorCodes.slice(0, errorCodes.indexOf('None'))
  const page = readFileSync(join(root, 'docs/reference/errors.md'), 'utf8')
  assert.ok(own.includes('SteamNotRunning'))
  for (const code of own) assert.ok(page.includes(`\n| \`${code}\` |`), code)
})

function saveVdfOf(t, page) {
  const path = join(temporaryFolder(t), 'shown.vdf')
  const { lines } = readPage(root, page).blocks.find(({ language }) => language === 'vdf')
  writeFileSync(path, lines.join('\n'))
  return path
}

test("the manual's action manifest has the set and the actions that its sample uses", (t) => {
  const { steam, sim } = play(t)
  sim.connectController()
  steam.input.init({ manifest: saveVdfOf(t, 'docs/guides/input.md') })
  steam.input.activateSet('Walking')
  const [{ digital, analog }] = steam.input.poll()
  assert.deepEqual([Object.keys(digital), Object.keys(analog)], [['jump'], ['move']])
})

test("the manual's presence file gives the text that its sample expects", (t) => {
  const { steam, sim } = play(t, {
    app: { localization: saveVdfOf(t, 'docs/guides/rich-presence.md') },
  })
  steam.friends.setRichPresence({ steam_display: '#Racing', track: 'Moon', lap: 2 })
  assert.equal(sim.getPresenceText('alice', 'french'), 'Course sur Moon, tour 2')
})
