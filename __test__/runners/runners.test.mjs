// A game's tests under Vitest, Jest and node:test, with the package installed as a user has it.
import assert from 'node:assert/strict'
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, before, test } from 'node:test'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { installDependencies, root } from '../../scripts/project.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { startNode } from '../support/processes.mjs'
import { waitUntilGone } from '../support/until.mjs'

const here = join(root, '__test__', 'runners')
const VITEST = join(here, 'node_modules', 'vitest', 'vitest.mjs')
const JEST = join(here, 'node_modules', 'jest', 'bin', 'jest.js')

/** More files than workers, so that a worker is used again. */
const FILES = ['real-1', 'fake-1', 'real-2']
const TEST_COUNT = FILES.length * 4

/** By the ending of a file's name: how it runs `project/suite.cjs`. */
const SOURCES = {
  'vitest.spec.mjs': (name) => `
    import { afterEach, beforeEach, expect, test, vi } from 'vitest'
    import defineTests from './suite.cjs'
    const timers = { fake: () => vi.useFakeTimers(), restore: () => vi.useRealTimers() }
    const equal = (actual, expected) => expect(actual).toStrictEqual(expected)
    defineTests({ test, beforeEach, afterEach, equal, timers }, '${name}')`,
  'jest.test.js': (name) => `
    const timers = { fake: () => jest.useFakeTimers(), restore: () => jest.useRealTimers() }
    const equal = (actual, expected) => expect(actual).toStrictEqual(expected)
    require('./suite.cjs')({ test, beforeEach, afterEach, equal, timers }, '${name}')`,
  'node.cjs': (name) => `
    const { afterEach, beforeEach, mock, test } = require('node:test')
    const timers = { fake: () => mock.timers.enable(), restore: () => mock.timers.reset() }
    const equal = require('node:assert').deepStrictEqual
    require('./suite.cjs')({ test, beforeEach, afterEach, equal, timers }, '${name}')`,
}

let project

before(() => {
  installDependencies(here)
  // Below the runners, so that the project's files can import them.
  project = mkdtempSync(join(here, 'scratch-'))
  installCopy(project)
  cpSync(join(here, 'project'), project, { recursive: true })
  cpSync(join(root, 'examples', 'lobby-game'), join(project, 'lobby-game'), { recursive: true })
  const write = (file, text) => writeFileSync(join(project, file), text)
  write('package.json', JSON.stringify({ jest: { setupFiles: ['./setup.cjs'], transform: {} } }))
  write('with-setup.mjs', "export default { test: { setupFiles: ['./setup.cjs'] } }")
  for (const [ending, source] of Object.entries(SOURCES)) {
    for (const name of FILES) write(`${name}.${ending}`, source(name))
  }
})
after(() => rmSync(project, { recursive: true, force: true }))

/** Runs a test runner, which must pass, end by itself and leave no world. Gives what it printed. */
async function run(t, args) {
  const temporary = temporaryFolder(t)
  const env = { TMPDIR: temporary, TEMP: temporary, NODE_TEST_CONTEXT: undefined, NO_COLOR: '1' }
  const { status, stdout, stderr } = await startNode(args, { cwd: project, env }).ended
  const output = stdout + stderr
  assert.equal(status, 0, output)
  assert.doesNotMatch(output, /simulator:|open handle|did not exit|failed to exit|close timed out/)
  // The world of a process that was killed goes a moment after it.
  const worlds = readdirSync(temporary).filter((name) => name.startsWith('steam-world-'))
  await Promise.all(worlds.map((name) => waitUntilGone(join(temporary, name))))
  return output
}

for (const pool of ['forks', 'threads', 'vmThreads']) {
  test(`Vitest with ${pool}`, async (t) => {
    const flags = [
      '--config=with-setup.mjs',
      `--pool=${pool}`,
      '--maxWorkers=2',
      '--testTimeout=20000',
    ]
    const output = await run(t, [VITEST, 'run', 'vitest.spec', ...flags])
    assert.match(output, new RegExp(`Tests +${TEST_COUNT} passed`))
  })
}

// With no cache, Jest has no timings from which to decide against its workers.
for (const flag of ['--maxWorkers=2', '--detectOpenHandles']) {
  test(`Jest with ${flag}`, async (t) => {
    const output = await run(t, [JEST, 'jest.test', flag, '--no-cache', '--testTimeout=20000'])
    assert.match(output, new RegExp(`Tests: +${TEST_COUNT} passed`))
  })
}

// Jest refuses every `require` once a file's tests have ended, and the players are then still running.
test('Jest survives events that come after the last test', async (t) => {
  const source = `
    const sim = require('steamworks-napi/simulator').getSimulator()
    test('ends with events on their way', () => {
      const { steam } = require('./game.cjs')
      sim.setLatency(1000)
      sim.sendInvite('bob', { connect: '+map cave' })
      sim.acceptInvite()
      steam.overlay.once('activated', () => steam.shutdown())
      sim.setOverlayActive(true)
      steam.ref()
    })`
  writeFileSync(join(project, 'late.test.js'), source)
  assert.match(await run(t, [JEST, 'late.test', '--openHandlesTimeout=0']), /Tests: +1 passed/)
})

test('node:test', async (t) => {
  const files = FILES.map((name) => `${name}.node.cjs`)
  const flags = ['--require=./setup.cjs', '--test', '--test-reporter=tap', '--test-concurrency=2']
  assert.match(await run(t, [...flags, ...files]), new RegExp(`# pass ${TEST_COUNT}\\n`))
})

test("the lobby example's own test", async (t) => {
  assert.match(await run(t, [VITEST, 'run', 'lobby-game', '--pool=threads']), /Tests +1 passed/)
})

test("the README's multiplayer test", async (t) => {
  const blocks = readFileSync(join(root, 'README.md'), 'utf8').split(/^```.*\n/m)
  const imports = `
    import assert from 'node:assert/strict'
    import { test } from 'node:test'\n`
  writeFileSync(
    join(project, 'readme.mjs'),
    imports + blocks.find((it) => it.includes('startPlayer(')),
  )
  assert.match(await run(t, ['--test-reporter=tap', 'readme.mjs']), /# pass 1\n/)
})
