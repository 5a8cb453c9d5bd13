import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { root } from '../../scripts/project.mjs'

test('the example: tickets, notified turns, a trusted score, a purchase that is granted once, and a chargeback that is taken back once', async () => {
  const script = 'examples/turn-based-game/start.mjs'
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [script], { cwd: root })
  assert.equal(stderr, '')
  const [, session] = /in session (\d+)/.exec(stdout)
  assert.deepEqual(stdout.trim().split(/\r?\n/), [
    '[bob] is signed in',
    '[alice] is signed in',
    `[alice] takes 1 of 5 in session ${session}`,
    '[bob] is notified: Hölzchen: alice gegen bob: alice nahm 1, es bleiben 4. Du bist dran!',
    '[bob] is signed in',
    `[bob] takes 1 of 4 in session ${session}`,
    '[alice] is notified in the game: Sticks: alice against bob: bob took 1, leaving 3. Your turn!',
    `[alice] takes 3 of 3 in session ${session}, and wins`,
    '[alice] cannot upload a score of their own',
    '[alice] has rank 1 with 2 moves',
    '[alice] pays 199 cents for a Golden stick',
    '[server] got no answer from ISteamMicroTxnSandbox/FinalizeTxn/v2',
    '[server] got no answer from IInventoryService/AddItem/v1',
    '[alice] has 1 in the inventory',
    '[alice] pays 199 cents for a Golden stick',
    '[alice] has 2 in the inventory',
    '[server] sees that an order is chargedBack',
    '[server] crashes after ConsumeItem, before it has saved anything',
    '[server] sees that an order is chargedBack',
    '[alice] has 1 in the inventory',
  ])
})
