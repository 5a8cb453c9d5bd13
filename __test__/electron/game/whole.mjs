// With SCREENSHOT=<file> it also takes the picture for the docs.
import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import { init } from 'steamworks-napi'
import { becomes } from '../../../scripts/harness/desktop.mjs'
import { openGame, require } from './support.mjs'

const MARKUP = '<b>Mallory</b><img src=x>'

test('it can be played to its end', async () => {
  const game = await openGame()
  const { window, page, text, reach, isShown, frames, press } = game
  const { sim, controllerId } = require('./simulation.cjs')
  const steam = init()
  const { sandbox, contextIsolation } = window.webContents.getLastWebPreferences()
  assert.deepEqual([sandbox, contextIsolation], [true, true])

  await Promise.all(['#board img', '#glyph-thrust'].map(isShown))
  assert.equal(await text('#board .name'), 'Vega')

  sim.pressAction(controllerId, 'thrust')
  await reach('flying')
  sim.releaseAction(controllerId, 'thrust')

  press('Tab', ['shift'])
  await reach('paused')
  await frames()
  const pausedAt = await text('#score')
  press('Space')
  await frames()
  assert.deepEqual([await text('#headline'), await text('#score')], ['Paused', pausedAt])
  press('Tab', ['shift'])
  await becomes(() => (press('Space'), game.mode()), 'flying')

  game.key('keyDown', 'Space')
  await isShown('.toast img')
  assert.equal(await text('.toast'), 'Achievement unlockedOrbiter')
  game.key('keyUp', 'Space')
  if (process.env.SCREENSHOT) {
    await setTimeout(500)
    writeFileSync(process.env.SCREENSHOT, (await window.capturePage()).toPNG())
  }

  sim.setScores('Feet Traveled', [{ user: 'mallory', score: 1_000_000 }])
  sim.setProfile('mallory', { name: MARKUP })
  await game.hurry()
  await reach('landed')
  await becomes(async () => Boolean(await text('#board .me')))
  const feet = Number((await text('#headline')).replace(/\D/g, ''))
  const [entry] = await steam.leaderboards.getEntries('Feet Traveled', { steamIds: [sim.steamId] })
  assert.ok(feet >= 1500, 'three laps are 500 feet each')
  assert.equal(entry.score, feet)
  assert.equal(steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'), true)
  assert.deepEqual(
    [await text('#board .name'), await game.read('#board .name', 'childElementCount')],
    [MARKUP, 0],
  )

  const showsSave = () => becomes(async () => (await text('#save')).includes('Flights: 1'))
  await showsSave()
  assert.deepEqual(JSON.parse(await steam.cloud.read('orbiter.json')), { flights: 1, best: feet })
  await page.reload()
  await showsSave()
  assert.deepEqual([page.errors, await text('#toasts')], [[], ''])
})
