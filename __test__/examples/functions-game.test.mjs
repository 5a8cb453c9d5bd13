import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startNode } from '../support/processes.mjs'

test('the example signs in, claims a daily reward, buys an item and posts a trusted score', async () => {
  const { status, stdout, stderr } = await startNode(['examples/functions-game/start.mjs']).ended
  assert.equal(status, 0, stderr)
  assert.deepEqual(stdout.trim().split(/\r?\n/), [
    'Alice is signed in.',
    'She claims the daily reward, and has 10 gold.',
    'A second claim: Come back tomorrow.',
    'Steam asks her for 199 cents: A purse of 500 gold.',
    'She pays, and has 510 gold.',
    'Her run scores 20.',
    'The game cannot upload a score of its own: Refused.',
    'The leaderboard has her at rank 1 with 20.',
  ])
  const log = stderr.trim().split('\n').map(JSON.parse)
  assert.deepEqual(new Set(log.map(({ level }) => level)), new Set(['info']))
  assert.equal(log.at(-1).event, 'stopped')
})
