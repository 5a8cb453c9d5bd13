import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { root } from '../../scripts/project.mjs'

test('the example: four players meet, chat and play, and one takes over from the killed host', async () => {
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    ['examples/lobby-game/start.mjs'],
    {
      cwd: root,
    },
  )
  assert.equal(stderr, '')
  const guests = ['bob', 'carol', 'dave']
  for (const guest of guests) {
    const heard = ['alice', ...guests]
      .filter((name) => name !== guest)
      .map((name) => `hears ${name}: "Good luck!"`)
    for (const line of [
      'found and joined the lobby of alice',
      ...heard,
      'sees alice go: disconnected',
    ]) {
      assert.ok(stdout.includes(`[${guest}] ${line}\n`), `${guest} lacks "${line}" in\n${stdout}`)
    }
  }
  assert.equal(stdout.match(/takes over/g).length, 1)

  // All agree on the winner, whose own rolls add up to the goal of 20.
  const winners = [...stdout.matchAll(/\] (\w+) wins/g)].map(([, name]) => name)
  assert.deepEqual(
    winners,
    guests.map(() => winners[0]),
  )
  const rolls = [...stdout.matchAll(new RegExp(`\\[${winners[0]}\\] turn \\d+: rolls (\\d)`, 'g'))]
  const position = rolls.reduce((sum, [, roll]) => sum + Number(roll), 0)
  assert.ok(position >= 20 && position - rolls.at(-1)[1] < 20, stdout)
})
