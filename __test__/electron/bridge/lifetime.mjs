// What happens when a page reloads, crashes, leaves or is cut off.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { becomes } from '../../../scripts/harness/desktop.mjs'
import { roundTrip } from '../../support/game.mjs'
import { appPage, crash, newWindow, openPage, recordMessages, runIn, serveApp } from './support.mjs'

const listen = ({ overlay }) => overlay.on('activated', () => {}).isActive()

describe('a page', () => {
  test('runs cloud.batch, and a reload ends one that is open', async (t) => {
    const { sim, page, inPage } = await openPage(t, { allow: ['cloud'] })
    const ends = () => sim.getCallCounts()['ISteamRemoteStorage::EndFileWriteBatch']
    assert.equal(
      await inPage(({ cloud }) => cloud.batch(() => cloud.write('a', 'b').then(() => 7))),
      7,
    )
    assert.equal(ends(), 1)
    await inPage(
      ({ cloud }) => new Promise((inside) => void cloud.batch(() => new Promise(() => inside()))),
    )
    await page.reload()
    assert.equal(ends(), 2)
  })

  test('loses no save that is still waiting when it reloads', async (t) => {
    const { steam, sim, page, inPage } = await openPage(t, { allow: ['cloud', 'user'] })
    steam.cloud.writeSync('save', 'old')
    sim.failNextCall('noAnswer')
    steam.cloud.read('save')
    await inPage(({ cloud, user }) => (cloud.write('save', 'new').catch(() => {}), user.getLevel()))
    await page.reload()
    assert.equal(String(steam.cloud.readSync('save')), 'new')
  })

  test('after 20 reloads with a pending call and a listener, hears each event once', async (t) => {
    const { steam, sim, window, page, inPage } = await openPage(t, { allow: ['overlay', 'stats'] })
    for (let load = 0; load <= 20; load++) {
      if (load > 0) await page.reload()
      sim.failNextCall('noAnswer')
      await inPage(async ({ overlay, stats }) => {
        globalThis.heard = []
        overlay.on('activated', ({ active }) => globalThis.heard.push(active))
        stats.getPlayerCount().catch(() => {})
        await overlay.isActive()
      })
    }
    const log = recordMessages(t, window)
    sim.setOverlayActive(true)
    await roundTrip(steam)
    assert.deepEqual(
      await inPage(({ overlay }) => overlay.isActive().then(() => globalThis.heard)),
      [true],
    )
    assert.deepEqual([...new Set(log.toPage().map(([session]) => session))], [log.toMain[0][0]])
    await page.reload()
    assert.equal(steam.overlay.listenerCount('activated'), 0)
  })

  test('is dropped when it crashes, and connects again after a reload', async (t) => {
    const { steam, window, page, inPage } = await openPage(t, { allow: ['overlay'] }, {})
    for (let count = 0; count < 2; count++) {
      await inPage(listen)
      await crash(window)
      assert.equal(steam.overlay.listenerCount('activated'), 0)
      await page.reload()
      assert.equal(await page.evaluate('tools.failureOf(tools.connect)'), null)
    }
    assert.equal(await inPage(listen), false)
  })

  test('is dropped when an error page takes its place', async (t) => {
    const { steam, window, inPage } = await openPage(t, { allow: ['overlay'] })
    await inPage(listen)
    await assert.rejects(window.loadURL(`${appPage}.missing`), { code: 'ERR_FILE_NOT_FOUND' })
    await becomes(() => steam.overlay.listenerCount('activated'), 0)
  })

  test('goes on after a load that leaves it in place', async (t) => {
    const { steam, window, page, inPage } = await openPage(t, { allow: ['overlay'] })
    const site = await serveApp(t)
    const loads = {
      'an invalid URL': () => assert.rejects(window.loadURL('')),
      'an answer without content': () => assert.rejects(window.loadURL(`${site}/nothing`)),
      'a link within the page': () => page.evaluate("location.hash = 'level2'"),
      'a frame that fails': async () => {
        const failing = once(window.webContents, 'did-fail-load')
        await page.evaluate(
          () =>
            void document.body.append(
              Object.assign(document.createElement('iframe'), { src: 'missing' }),
            ),
        )
        await failing
      },
    }
    await inPage(listen)
    for (const [name, load] of Object.entries(loads)) {
      await load()
      assert.equal(steam.overlay.listenerCount('activated'), 1, name)
      assert.equal(await inPage(({ overlay }) => overlay.isActive()), false, name)
    }
  })

  for (const [how, leave] of Object.entries({
    'a reload': ({ page }) => page.reload(),
    'a move to another origin': ({ window }, site) => window.loadURL(site),
    'a failed load': ({ window }) => assert.rejects(window.loadURL(`${appPage}.missing`)),
    'the closing of its window': ({ window }) => window.close(),
  })) {
    test(`keeps what it saves in pagehide, on ${how}`, async (t) => {
      const opened = await openPage(
        t,
        { allow: ['cloud', 'leaderboards', 'achievements', 'overlay'] },
        {},
      )
      const { steam, sim, inPage } = opened
      sim.setLatency(30)
      await inPage(({ cloud, leaderboards, achievements, overlay }) => {
        addEventListener('pagehide', () => {
          overlay.on('activated', () => {})
          cloud.write('save', 'last')
          achievements.unlock('ACH_WIN_ONE_GAME')
          leaderboards.uploadScore('Feet Traveled', 7)
        })
      })
      await leave(opened, await serveApp(t))
      await becomes(() => steam.cloud.exists('save'))
      await steam.flush()
      assert.equal(String(steam.cloud.readSync('save')), 'last')
      assert.equal(steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'), true)
      assert.equal((await steam.leaderboards.getEntries('Feet Traveled'))[0]?.score, 7)
      await becomes(() => steam.overlay.listenerCount('activated'), 0)
    })
  }

  test('keeps its listeners when another window closes', async (t) => {
    const { steam, sim, inPage } = await openPage(t, { allow: ['overlay'] })
    const other = await newWindow(t)
    await other.window.loadURL(appPage)
    await runIn(other.page, listen)
    await inPage(({ overlay }) => {
      globalThis.opening = new Promise((resolve) => overlay.once('activated', resolve))
      return overlay.isActive()
    })
    const closing = once(other.window.webContents, 'destroyed')
    other.window.close()
    await closing
    sim.setOverlayActive(true)
    assert.equal((await inPage(() => globalThis.opening)).active, true)
    await becomes(() => steam.overlay.listenerCount('activated'), 0)
  })

  test('gets ShutDown if the bridge closes while it connects', async (t) => {
    const { steam, exposed, page } = await openPage(t, { allow: ['stats'] })
    // The bridge reads this as it makes its welcome.
    const closeAndGive = () => (queueMicrotask(exposed.close), 480)
    Object.defineProperty(steam, 'appId', { get: closeAndGive })
    const { code } = await page.evaluate(
      "tools.failureOf(async () => (await tools.connect()).stats.get('NumGames'))",
    )
    assert.equal(code, 'ShutDown')
  })

  test('gets ShutDown once the bridge is closed, and is told when there is none', async (t) => {
    const { sim, page, exposed, inPage } = await openPage(t, { allow: ['stats'] })
    sim.failNextCall('noAnswer')
    await inPage(async ({ stats }, { failureOf }) => {
      const codeOf = async (work) => (await failureOf(work)).code
      globalThis.codes = codeOf(() => stats.getPlayerCount()).then(async (first) => {
        return [
          first,
          await codeOf(() => stats.get('NumGames')),
          await codeOf(globalThis.tools.connect),
        ]
      })
      await stats.get('NumGames')
    })
    exposed.close()
    assert.deepEqual(await page.evaluate('codes'), ['ShutDown', 'ShutDown', 'InitFailed'])
  })
})
