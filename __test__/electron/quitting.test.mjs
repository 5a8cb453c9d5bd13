import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { runInElectron, startElectron } from '../support/electron.mjs'
import { play, temporaryFolder } from '../support/game.mjs'
import { needsElectron } from '../support/tools.mjs'

const bothWays = (...events) => events.flatMap((event) => [`${event} async`, `${event} sync`])
const ALWAYS = ['playing async', 'exit async', ...bothWays('quit')]
// Electron's documentation: `app.exit` emits neither of these.
const ORDERLY = [...ALWAYS, ...bothWays('before-quit', 'will-quit')]

test("what a game saves in Electron's quit handlers lands", needsElectron, async (t) => {
  t.after(await startDesktop({ compositor: false }))
  for (const [how, expected, when = ''] of [
    ['app.quit', ORDERLY],
    ['the last window', ORDERLY],
    ['SIGTERM', ORDERLY],
    ['app.exit', ALWAYS],
    ['process.exit', ALWAYS],
    // Before its message loop runs, Electron exits with no event at all.
    ['app.exit', ['playing async'], 'before ready'],
    ['process.exit', ['playing async'], 'at ready'],
  ]) {
    await t.test(`after ${how} ${when}`, async (inner) => {
      const dir = temporaryFolder(t)
      const env = { WORLD: dir, HOW: how, WHEN: when }
      const { status, signal, stderr } = await startElectron(
        t,
        '__test__/fixtures/electron-quit.cjs',
        { env },
      ).ended
      assert.equal(signal ?? status, 0, stderr)
      const { steam } = play(inner, { dir, user: undefined })
      assert.deepEqual(
        steam.cloud
          .list()
          .map(({ name }) => name)
          .toSorted(),
        expected.toSorted(),
        stderr,
      )
      assert.equal((await steam.leaderboards.getEntries('Feet Traveled'))[0]?.score, 7)
    })
  }
})

test(
  'what a game saves in its other processes lands when the app quits',
  needsElectron,
  async (t) => {
    t.after(await startDesktop({ compositor: false }))
    for (const where of ['a page', 'a renderer with nodeIntegration', 'a utility process']) {
      await t.test(`in ${where}`, async (inner) => {
        const dir = temporaryFolder(t)
        const env = { WORLD: dir, WHERE: where }
        // It has ended once no child holds its output either.
        const { status, signal, stderr } = await startElectron(
          t,
          '__test__/fixtures/electron-quit-children.cjs',
          { env },
        ).ended
        assert.equal(signal ?? status, 0, stderr)
        const { steam } = play(inner, { dir, user: undefined })
        const [entry] = await steam.leaderboards.getEntries('Feet Traveled')
        assert.deepEqual([steam.cloud.exists('async'), entry?.score], [true, 7], stderr)
      })
    }
  },
)

test("Steam in Electron's other processes", needsElectron, (t) =>
  runInElectron(t, 'other-processes.mjs', { compositor: false }),
)
