// Plays examples/electron-game, from its own main script. With SCREENSHOT=<file> it also takes the picture for the docs.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { test } from 'node:test'
import { init } from 'steamworks-napi'
import { root } from '../../scripts/project.mjs'
import { becomeElectron, closeBrowser } from '../../scripts/harness/electron.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { needsChromium } from '../support/tools.mjs'

const MARKUP = '<b>Mallory</b><img src=x>'

test('the example game can be played to its end', needsChromium, async (t) => {
  const appPath = join(root, 'examples', 'electron-game')
  const app = becomeElectron({ appPath, userData: temporaryFolder(t) })
  t.after(() => closeBrowser().then(app.quit))
  const require = createRequire(join(appPath, 'main.cjs'))
  require('./main.cjs')
  const { sim, controllerId } = require('./simulation.cjs')
  const [, window] = await once(app, 'browser-window-created')
  const [steam, page] = [init(), await window.opened]
  const reach = (mode) => page.waitForSelector(`body[data-mode=${mode}]`, { timeout: 120_000 })
  const isShown = (selector) =>
    page.waitForFunction((css) => document.querySelector(css)?.naturalWidth > 0, selector)
  const frames = () =>
    page.evaluate(() =>
      new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)),
    )
  const pressShiftTab = () =>
    window.webContents.emit(
      'before-input-event',
      { preventDefault() {} },
      { type: 'keyDown', key: 'Tab', shift: true },
    )
  assert.deepEqual(
    [window.webPreferences.sandbox, window.webPreferences.contextIsolation],
    [true, true],
  )

  await reach('ready')
  await Promise.all(['#board img', '#glyph-thrust'].map(isShown))
  assert.equal(await page.textContent('#board .name'), 'Vega')

  sim.pressAction(controllerId, 'thrust')
  await reach('flying')
  sim.releaseAction(controllerId, 'thrust')

  pressShiftTab()
  await reach('paused')
  await frames()
  const pausedAt = await page.textContent('#score')
  await page.keyboard.press('Space')
  await frames()
  assert.deepEqual(
    [await page.textContent('#headline'), await page.textContent('#score')],
    ['Paused', pausedAt],
  )
  pressShiftTab()
  while ((await page.getAttribute('body', 'data-mode')) === 'paused')
    await page.keyboard.press('Space')

  await page.keyboard.down('Space')
  await isShown('.toast img')
  assert.equal(await page.textContent('.toast'), 'Achievement unlockedOrbiter')
  await page.keyboard.up('Space')
  if (process.env.SCREENSHOT)
    await page.waitForTimeout(500).then(() => page.screenshot({ path: process.env.SCREENSHOT }))

  sim.setScores('Feet Traveled', [{ user: 'mallory', score: 1_000_000 }])
  sim.setProfile('mallory', { name: MARKUP })
  // The other two laps pass at five times the speed.
  await page.evaluate(() => {
    const request = requestAnimationFrame
    globalThis.requestAnimationFrame = (draw) => request((time) => draw(time * 5))
  })
  await reach('landed')
  await page.waitForSelector('#board .me')
  const feet = Number((await page.textContent('#headline')).replace(/\D/g, ''))
  const [entry] = await steam.leaderboards.getEntries('Feet Traveled', { steamIds: [sim.steamId] })
  assert.ok(feet >= 1500, 'three laps are 500 feet each')
  assert.equal(entry.score, feet)
  assert.equal(steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'), true)
  assert.equal(await page.textContent('#board .name'), MARKUP)
  assert.equal(await page.locator('#board .name *').count(), 0)

  await page.getByText('Flights: 1').waitFor()
  assert.deepEqual(JSON.parse(await steam.cloud.read('orbiter.json')), { flights: 1, best: feet })
  await page.reload()
  await page.getByText('Flights: 1').waitFor()
  assert.deepEqual([window.log.errors, await page.locator('.toast').count()], [[], 0])
})
