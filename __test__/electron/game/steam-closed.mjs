import assert from 'node:assert/strict'
import { test } from 'node:test'
import { openGame } from './support.mjs'

test('it says that Steam is not running, and can be played to its end', async () => {
  const game = await openGame()
  assert.match(await game.text('#save'), /Steam is not running/)
  await game.hurry()
  game.press('Space')
  await game.reach('landed')
  assert.deepEqual([game.page.errors, await game.text('#toasts')], [[], ''])
})
