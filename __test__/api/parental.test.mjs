import assert from 'node:assert/strict'
import { test } from 'node:test'
import { play } from '../support/game.mjs'

test('what a parent has listed is blocked only while the controls are in force', (t) => {
  const { steam, sim } = play(t)
  const { parental } = steam
  const read = () => ({
    enabled: parental.isEnabled(),
    locked: parental.isLocked(),
    listed: [parental.isFeatureInBlockList('store'), parental.isAppInBlockList(440)],
    blocked: [parental.isFeatureBlocked('store'), parental.isAppBlocked(440)],
  })
  const [both, neither] = [true, false].map((answer) => [answer, answer])
  assert.deepEqual(read(), { enabled: false, locked: false, listed: neither, blocked: neither })
  sim.setParentalSettings({ enabled: true, features: ['store'], appIds: [440] })
  assert.deepEqual(read(), { enabled: true, locked: true, listed: both, blocked: both })
  assert.deepEqual([parental.isFeatureBlocked('friends'), parental.isAppBlocked(480)], neither)
  sim.setParentalSettings({ lifted: true })
  assert.deepEqual(read(), { enabled: true, locked: false, listed: both, blocked: neither })
})
