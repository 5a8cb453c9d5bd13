import assert from 'node:assert/strict'
import { test } from 'node:test'
import { openGame, require } from './support.mjs'

test('it starts on the keyboard, and takes a controller that comes later', async () => {
  const game = await openGame()
  const { sim } = require('./simulation.cjs')
  await game.isShown('#board img')
  assert.equal(await game.read('#glyph-thrust', 'hidden'), true)
  game.press('Space')
  await game.reach('flying')
  assert.equal(await game.text('#toasts'), '')

  const id = sim.connectController()
  await game.isShown('#glyph-thrust')
  sim.pressAction(id, 'pause')
  await game.reach('paused')
  assert.deepEqual(game.page.errors, [])
})
