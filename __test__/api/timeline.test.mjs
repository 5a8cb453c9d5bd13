import assert from 'node:assert/strict'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

test('the tooltip and the game mode', (t) => {
  const { steam, sim } = play(t)
  steam.timeline.setTooltip('Round 2', { offsetSeconds: -1.5 })
  steam.timeline.setGameMode('loadingScreen')
  const { tooltip, gameMode } = sim.getTimeline()
  assert.deepEqual([tooltip, gameMode], [{ text: 'Round 2', offsetSeconds: -1.5 }, 'loadingScreen'])
  steam.timeline.clearTooltip()
  assert.equal(sim.getTimeline().tooltip, null)
})

test('moments and ranges', async (t) => {
  const { steam, sim } = play(t)
  const { timeline } = steam
  const goal = {
    title: 'Goal',
    description: '1:0',
    icon: 'steam_1',
    priority: 1000,
    clip: 'featured',
    offsetSeconds: -2,
  }
  const moment = timeline.addEvent(goal)
  sim.setGameRecording(true)
  const range = timeline.addRangeEvent(goal, 600)
  assert.deepEqual(sim.getTimeline().events, [
    { id: moment, ...goal, durationSeconds: null, open: false },
    { id: range, ...goal, durationSeconds: 600, open: false },
  ])
  assert.deepEqual(
    [await timeline.hasEventRecording(moment), await timeline.hasEventRecording(range)],
    [false, true],
  )
  timeline.openEvent(range)
  assert.deepEqual(sim.getOverlay().showing, { page: 'timelineEvent', eventId: range })
  timeline.removeEvent(moment)
  assert.deepEqual(
    sim.getTimeline().events.map(({ id }) => id),
    [range],
  )
  assert.throws(() => timeline.addRangeEvent(goal, 601), failure('InvalidArgument', /600/))
  assert.throws(
    () => timeline.addEvent({ ...goal, priority: 1001 }),
    failure('InvalidArgument', /priority/),
  )
})

test('an open event changes in part, and is lost unless it ends', (t) => {
  const { steam, sim } = play(t)
  const { timeline } = steam
  const id = timeline.startEvent({ title: 'Boss', description: 'Phase 1', priority: 5 })
  timeline.startEvent({ title: 'Never ended' })
  timeline.updateEvent(id, { description: 'Won' })
  timeline.updateEvent(id, { clip: 'standard' })
  sim.advanceTime(3_600_000)
  timeline.endEvent(id)
  assert.throws(() => timeline.updateEvent(id, { title: 'Late' }), failure('NotFound', /not open/))
  steam.shutdown()
  const look = {
    title: 'Boss',
    description: 'Won',
    icon: 'steam_marker',
    priority: 5,
    clip: 'standard',
  }
  assert.deepEqual(sim.getTimeline().events, [
    { id, ...look, offsetSeconds: 0, durationSeconds: 600, open: false },
  ])
})

test('phases: tags add up, attributes overwrite, and a new one ends the last', async (t) => {
  const { steam, sim } = play(t)
  const { timeline } = steam
  sim.setGameRecording(true)
  timeline.startPhase('match-1')
  const tags = ['Ogre', 'Lich'].map((name) => ({
    name,
    group: 'Bosses',
    icon: 'steam_death',
    priority: 2,
  }))
  for (const tag of tags) timeline.addPhaseTag(tag)
  for (const score of ['0/0', '3/1']) timeline.setPhaseAttribute('Score', score, { priority: 9 })
  sim.advanceTime(600_000)
  timeline.startPhase()
  timeline.setPhaseId('match-2')
  timeline.endPhase()
  assert.deepEqual(sim.getTimeline().phases, [
    { id: 'match-1', tags, attributes: { Score: { value: '3/1', priority: 9 } }, open: false },
    { id: 'match-2', tags: [], attributes: {}, open: false },
  ])
  assert.ok((await timeline.getPhaseRecording('match-1')).recordedMs >= 600_000)
  assert.equal((await timeline.getPhaseRecording('other')).recordedMs, 0)
  timeline.openPhase('match-1')
  assert.deepEqual(sim.getOverlay().showing, { page: 'timelinePhase', phaseId: 'match-1' })
  assert.throws(() => timeline.startPhase('x'.repeat(64)), failure('InvalidArgument', /63 bytes/))
})
