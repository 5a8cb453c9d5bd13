// Runs the samples of the manual's page on testing, as they are printed.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { readPage } from '../../scripts/manual/page.mjs'
import { root } from '../../scripts/project.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { startNode } from '../support/processes.mjs'

/** What the page takes for granted. */
const GIVEN = `
  import assert from 'node:assert/strict'
  import { beforeEach, test } from 'node:test'
  import { init } from 'steamworks-napi'
  const steam = init({ appId: 480 })`

test("the testing page's samples pass under node:test", async (t) => {
  const cwd = temporaryFolder(t)
  installCopy(cwd)
  // The first sample is the setup file, and the second begins a test file. Each later one is the body of a test.
  const [setup, opening, ...bodies] = readPage(root, 'docs/guides/testing.md')
    .blocks.filter(({ language }) => language === 'js')
    .map(({ lines }) => lines.join('\n'))
  const tests = bodies.map((body, index) => `test('sample ${index}', async () => {\n${body}\n})`)
  writeFileSync(join(cwd, 'steam-setup.cjs'), setup)
  writeFileSync(join(cwd, 'game.test.mjs'), [GIVEN, opening, ...tests].join('\n'))

  const args = ['--require', './steam-setup.cjs', '--test', '--test-reporter=tap']
  const env = { NODE_TEST_CONTEXT: undefined }
  const { status, stdout, stderr } = await startNode(args, { cwd, env }).ended
  assert.equal(status, 0, stdout + stderr)
  assert.match(stdout, new RegExp(`^# pass ${bodies.length + 1}$`, 'm'))
  assert.match(stdout, /^# disconnected$/m)
})
