import assert from 'node:assert/strict'
import { test } from 'node:test'
import { startNode } from '../support/processes.mjs'
import { findFreeUdpPort } from '../support/server.mjs'

test('the example: a server is found by a filter, checks a ticket, awards an achievement, and drops a player who cancels', async () => {
  const args = ['examples/dedicated-server/start.mjs', await findFreeUdpPort()]
  const { status, stdout, stderr } = await startNode(args).ended
  assert.deepEqual([status, stderr], [0, ''])
  assert.deepEqual(stdout.trim().split(/\r?\n/), [
    '[alice] finds Ring one, and 0 more',
    '[alice] hears: welcome',
    '[alice] sees on the server: Racer 1',
    '[alice] cannot unlock it alone: Refused',
    '[alice] hears: lap 1',
    '[alice] hears: lap 2',
    '[alice] hears: lap 3',
    '[alice] is dropped: cancelled',
    '[alice] has 3 laps, and the achievement: true',
    '[server] is asked to restart, and exits with 0',
  ])
})
