// Compares the package with steamworks.js 0.4.0 itself: its binary on the simulator, and its declarations.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { deserialize } from 'node:v8'
import { findSdk, host, root } from '../../scripts/project.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { typeErrors } from '../support/tools.mjs'
import { listDeclared } from './steamworks-js/declared.mjs'

const run = promisify(execFile)
const here = join(root, '__test__', 'compat', 'steamworks-js')
const ORIGINAL = join(root, 'node_modules', 'steamworks.js')
const OURS = join(root, 'packages', 'compat-steamworks-js')
const BOB = 76561197960287932n

const returns = (value) => ({ returns: value })
const persona = (bits) => ({ steam_id: BOB, flags: { bits } })
const userPage = (dialog) => ({ page: 'user', dialog, steamId: String(BOB) })

/** The original's outcome, then ours. `docs/reference/steamworks-js.md` explains each. */
const DIFFERENCES = {
  'full cloud: cloud.writeFile #2': [returns(true), returns(false)],
  'input before a controller: has a handle': [false, true],
  'overlay for a user: showing': [userPage('friends'), userPage('steamid')],
  'utils: utils.showGamepadTextInput #2': [{ resolves: 'Alice\0' }, { resolves: 'Alice' }],
  'queries: no tags': [[''], []],
  // Ours adds "went offline" and "came online", which the simulator does not send.
  'callbacks: PersonaStateChange #2': [persona(0x2), persona(0x2 | 0x8)],
  'callbacks: PersonaStateChange #3': [persona(0x2), persona(0x2 | 0x4)],
}

/** A handle means nothing by itself. The tour shows that each one works. */
const HANDLE = /input\.get(ActionSet|DigitalAction|AnalogAction)|Controller\.getHandle/

/** Replaces what differs between any two runs. */
function steady(value, folder) {
  if (typeof value === 'string') return value.replace(folder, '<folder>')
  if (typeof value === 'number' && Math.abs(value - Date.now() / 1000) < 3600)
    return Number.isInteger(value) ? '<about now, in seconds>' : value
  if (Array.isArray(value)) return value.map((item) => steady(item, folder))
  if (value?.constructor !== Object) return value
  const entries = Object.entries(value).map(([key, item]) => [key, steady(item, folder)])
  return Object.fromEntries(entries)
}

async function takeTour(t, binding, env = {}) {
  const folder = temporaryFolder(t)
  await run(process.execPath, [join(here, 'tour.cjs'), binding, folder], {
    env: { ...process.env, ...env },
  })
  const { outcomes, called } = deserialize(readFileSync(join(folder, 'outcomes.bin')))
  for (const label of Object.keys(outcomes))
    if (HANDLE.test(label)) outcomes[label] = typeof outcomes[label].returns
  return { outcomes: steady(outcomes, folder), called }
}

async function compileOlderSdk(t) {
  const library = join(temporaryFolder(t), 'older-sdk.so')
  const flags = ['-shared', '-fPIC', '-Wl,-z,lazy', '-isystem', join(findSdk(), 'public')]
  await run(process.env.CXX ?? 'c++', [...flags, '-o', library, join(here, 'older-sdk.cpp')])
  return library
}

const skip = host !== 'linux-x64' && 'the original is put on the simulator only on Linux x64'

test(
  'every function gives what the original gives, but for the listed differences',
  { skip },
  async (t) => {
    const olderSdk = await compileOlderSdk(t)
    const [original, ours] = await Promise.all([
      takeTour(t, ORIGINAL, { LD_PRELOAD: olderSdk }),
      takeTour(t, OURS),
    ])
    assert.deepEqual(
      [...original.called].toSorted(),
      ['init', 'restartAppIfNecessary', ...listDeclared()].toSorted(),
    )
    assert.ok(original.outcomes['start: the error without Steam'])
    assert.equal(original.outcomes['wrong arguments: achievement.activate [ 1 ]'], true)

    const expected = { ...original.outcomes }
    for (const [label, [before, after]] of Object.entries(DIFFERENCES)) {
      assert.deepEqual(original.outcomes[label], before, label)
      expected[label] = after
    }
    assert.deepEqual(ours.outcomes, expected)
  },
)

test('the typed program calls every declared function', () => {
  const program = readFileSync(join(here, 'program.ts'), 'utf8')
  const isCalled = (name) => program.includes(`${name.replace(/^[A-Z]\w+/, '')}(`)
  assert.deepEqual(
    listDeclared().filter((name) => !isCalled(name)),
    [],
  )
})

for (const [whose, binding] of Object.entries({ "the original's": ORIGINAL, our: OURS })) {
  test(`the typed program compiles against ${whose} declarations`, (t) => {
    const folder = temporaryFolder(t)
    mkdirSync(join(folder, 'node_modules'))
    symlinkSync(binding, join(folder, 'node_modules', 'steamworks.js'), 'junction')
    copyFileSync(join(here, 'program.ts'), join(folder, 'program.ts'))
    const flags = '--ignoreConfig --noEmit --strict --module node20 --types node'.split(' ')
    assert.equal(typeErrors(...flags, join(folder, 'program.ts')), '')
  })
}
