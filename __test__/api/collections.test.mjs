// An object is used or refused, and never taken as empty. every-method.test.mjs tries a Map in every place.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { runInNewContext } from 'node:vm'
import { toGamepad } from 'steamworks-napi'
import { connect } from 'steamworks-napi/nest'
import { simulate } from 'steamworks-napi/simulator'
import { holders } from '../support/collections.mjs'
import { failure, play } from '../support/game.mjs'
import { scripted } from '../support/web-api.mjs'

const [readable, closed] = [Object.entries(holders().readable), Object.entries(holders().closed)]
const invalid = (pattern) => failure('InvalidArgument', pattern)

/** The same fields, as getters of a class. */
function withGetters(fields) {
  const prototype = {}
  for (const [name, value] of Object.entries(fields))
    Object.defineProperty(prototype, name, { get: () => value })
  return Object.create(prototype)
}

describe('the client', () => {
  test('uses the properties of any object as data', async (t) => {
    const { lobbies } = play(t).steam
    const foreign = ['an object of another realm', runInNewContext("({ map: 'moon' })")]
    for (const [label, data] of [...readable, foreign]) {
      const lobbyId = await lobbies.create({ maxMembers: 2 })
      lobbies.setData(lobbyId, data)
      assert.deepEqual(lobbies.getAllData(lobbyId), { map: 'moon' }, label)
      lobbies.leave(lobbyId)
    }
  })

  test('refuses an object that has no properties to use, and says what it is', async (t) => {
    const { lobbies, friends, timeline } = play(t).steam
    for (const [label, data] of closed) {
      assert.throws(() => friends.setRichPresence(data), invalid(/presence must be/), label)
      assert.throws(() => timeline.clearTooltip(data), invalid(/options must be/), label)
      await assert.rejects(lobbies.create({ maxMembers: 2, data }), invalid(/options\.data/), label)
      await assert.rejects(lobbies.search(data), invalid(/options must be/), label)
    }
    const message = /must be a plain object, but is an instance of Map\.$/
    assert.throws(() => friends.setRichPresence(new Map()), invalid(message))
    const literal = { [Symbol.iterator]: () => [['map', 'moon']].values() }
    assert.throws(() => friends.setRichPresence(literal), invalid(/presence must be/))
    await assert.rejects(lobbies.search(AbortSignal.abort()), invalid(/options must be/))
    assert.deepEqual(lobbies.listJoined(), [])
  })

  test('takes an instance that holds nothing as empty', async (t) => {
    // oxlint-disable-next-line no-extraneous-class
    class Options {}
    assert.deepEqual(await play(t).steam.lobbies.search(new Options()), [])
  })

  test("keeps the options' getters where JavaScript adds to them", async (t) => {
    const { steam, sim } = play(t)
    const items = Array.from({ length: 60 }, (_, n) => ({ title: `Map ${n}`, tags: ['map'] }))
    sim.addWorkshopItems('bob', [...items, ...items.map(({ title }) => ({ title }))])
    const found = []
    for await (const item of steam.workshop.iterateSearch(withGetters({ requiredTags: ['map'] })))
      found.push(item)
    assert.equal(found.length, 60)
    const aborted = withGetters({ signal: AbortSignal.abort() })
    await assert.rejects(steam.workshop.publish({ title: 'Map' }, aborted), failure('Aborted'))
    await assert.rejects(steam.workshop.publish({ title: 'Map' }, new Map()), invalid(/options/))
  })
})

test('toGamepad refuses a Map of actions', () => {
  const controller = { id: '1', type: 'ps5', digital: { jump: { down: true } }, analog: {} }
  assert.throws(() => toGamepad(controller, new Map([['a', 'jump']])), invalid(/actions/))
})

test("the simulator's controls", async (t) => {
  const { steam, sim } = play(t)
  for (const [label, presence] of readable) {
    const friend = sim.addUser(label)
    sim.setRichPresence(friend, presence)
    assert.deepEqual(await steam.friends.fetchRichPresence(friend), { map: 'moon' }, label)
  }
  for (const [label, stats] of closed)
    assert.throws(() => sim.setStats('alice', stats), invalid(), label)
  assert.throws(() => simulate(new Map([['user', 'bob']])), invalid(/options/))
})

test("simulate reads the options' getters", (t) => {
  const sim = simulate(withGetters({ user: 'bob' }))
  t.after(() => sim.close())
  assert.equal(sim.steamId, sim.addUser('bob'))
})

test('the nest client', async (t) => {
  const { sim } = play(t)
  sim.setScores('Feet Traveled', [
    { user: 'bob', score: 2 },
    { user: 'carol', score: 1 },
  ])
  const nest = await connect({ appId: 480 })
  const get = (options) => nest.leaderboards.getEntries('Feet Traveled', options)
  assert.equal((await get(withGetters({ end: 1 }))).length, 1)
  for (const [label, options] of closed) await assert.rejects(get(options), invalid(), label)
  await nest.close()
})

test('the Web API client', async (t) => {
  const { api, lines } = await scripted(t, ['{}'])
  const METHOD = 'ISteamApps/Example/v1'
  for (const [label, fields] of readable) {
    await api.call(`GET ${METHOD}`, fields)
    await api.call('POST IExampleService/Nested/v1', { fields })
    assert.equal(lines().at(-2), `GET /${METHOD}/?map=moon`, label)
    assert.match(decodeURIComponent(lines().at(-1)), /\{"fields":\{"map":"moon"\}\}$/, label)
  }
  await api.stats.setStats('1', withGetters({ NumGames: 3 }))
  assert.match(lines().at(-1), /=NumGames&/)
  const sent = lines().length
  for (const [label, fields] of closed) {
    await assert.rejects(api.call(`GET ${METHOD}`, fields), invalid(/parameters/), label)
    await assert.rejects(api.call(`GET ${METHOD}`, {}, fields), invalid(/options/), label)
    await assert.rejects(api.stats.setStats('1', fields), invalid(/must be/), label)
  }
  assert.equal(lines().length, sent)
})
