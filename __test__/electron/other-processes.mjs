// Steam in a renderer with `nodeIntegration`, and in a utility process. quitting.test.mjs ends them with the app.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { becomes } from '../../scripts/harness/desktop.mjs'
import { forkUtility, openRenderer } from '../support/electron-children.cjs'
import { play, temporaryFolder } from '../support/game.mjs'
import { drive } from '../support/page.mjs'

async function assertSaved(t, dir) {
  const { steam } = play(t, { dir, user: undefined })
  const [entry] = await steam.leaderboards.getEntries('Feet Traveled')
  assert.deepEqual(
    [steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'), steam.cloud.exists('async'), entry?.score],
    [true, true, 7],
  )
}

for (const event of ['beforeunload', 'pagehide', 'unload']) {
  test(`a renderer with nodeIntegration keeps what it saves in ${event}, as its window closes`, async (t) => {
    const dir = temporaryFolder(t)
    const { window } = await openRenderer(dir, event)
    const pid = window.webContents.getOSProcessId()
    window.close()
    await becomes(() => existsSync(`/proc/${pid}`), false)
    await assertSaved(t, dir)
  })
}

test('a renderer with nodeIntegration starts again after a reload, and finds its save', async (t) => {
  const dir = temporaryFolder(t)
  const { window, start } = await openRenderer(dir)
  t.after(() => window.destroy())
  await drive(window.webContents).reload()
  assert.deepEqual(await start(), ['async'])
  await assertSaved(t, dir)
})

for (const [how, end] of Object.entries({
  'process.exit': (child) => child.postMessage('exit'),
  'an uncaught error': (child) => child.postMessage('throw'),
  async kill(child) {
    child.postMessage('save')
    await once(child, 'message')
    child.kill()
  },
})) {
  test(`a utility process keeps what it saved just before ${how}`, async (t) => {
    const dir = temporaryFolder(t)
    const child = await forkUtility(dir)
    const { pid } = child
    await end(child)
    await becomes(() => existsSync(`/proc/${pid}`), false)
    await assertSaved(t, dir)
  })
}
