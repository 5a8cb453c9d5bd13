// A game keeps clients and data in its framework's state, which hands them back inside proxies.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { buffer } from 'node:stream/consumers'
import { finished } from 'node:stream/promises'
import { describe, test } from 'node:test'
import { effect, isProxy, reactive, readonly, ref } from '@vue/reactivity'
import { connect } from 'steamworks-napi/nest'
import { failure, play, record, roundTrip } from '../support/game.mjs'
import { playWithServer } from '../support/web-api.mjs'

const BOARD = 'Feet Traveled'

for (const [name, wrap] of Object.entries({
  ref: (value) => ref(value).value,
  readonly,
  'a bare Proxy': (value) => new Proxy(value, {}),
})) {
  describe(`through ${name}`, () => {
    test('listeners are added and removed', async (t) => {
      const { steam, sim } = play(t)
      const overlay = wrap(wrap(steam).overlay)
      const seen = []
      const note = (label) => () => seen.push(label)
      const removed = note('removed')
      overlay.on('activated', note('on')).once('activated', note('once'))
      overlay.addListener('activated', removed)
      overlay.prependListener('activated', note('prepended'))
      overlay.prependOnceListener('activated', note('prepended once'))
      overlay.off('activated', removed)
      sim.setOverlayActive(true)
      await once(overlay, 'activated')
      assert.deepEqual(seen, ['prepended once', 'prepended', 'on', 'once'])
      assert.equal(overlay.listenerCount('activated'), 2)
      overlay.removeAllListeners()
      assert.equal(steam.overlay.listenerCount('activated'), 0)
      assert.throws(() => overlay.on('misspelt', removed), failure('InvalidArgument'))
    })

    test('arrays and objects are arguments', async (t) => {
      const game = play(t)
      const [steam, sim] = [wrap(game.steam), wrap(game.sim)]
      sim.setScores(BOARD, wrap([{ user: 'bob', score: 1 }]))
      const { signal } = new AbortController()
      await steam.leaderboards.uploadScore(BOARD, 2, wrap({ details: [7, 8], signal }))
      const steamIds = wrap([sim.steamId, sim.addUser('bob')])
      const entries = await steam.leaderboards.getEntries(BOARD, { steamIds })
      assert.deepEqual(
        entries.map(({ details }) => details),
        [[7, 8], []],
      )

      const lobbyId = await steam.lobbies.create(wrap({ maxMembers: 2, data: { map: 'moon' } }))
      assert.deepEqual(steam.lobbies.getAllData(lobbyId), { map: 'moon' })
      const map = wrap(new Map([['map', 'mars']]))
      assert.throws(() => steam.lobbies.setData(lobbyId, map), failure('InvalidArgument'))

      const { sockets } = steam.networking
      const { first, second } = sockets.createPair()
      sockets.sendBatch(wrap([{ connectionId: first, data: Uint8Array.of(1, 2) }]))
      await roundTrip(steam)
      assert.deepEqual([...sockets.receive(wrap({ connectionId: second }))[0].data], [1, 2])
      steam.shutdown()
      assert.throws(() => game.steam.cloud.list(), failure('ShutDown'))
    })

    test('the nest client works', async (t) => {
      const { sim } = play(t)
      const nest = wrap(await connect(wrap({ appId: 480 })))
      const overlay = wrap(nest.overlay)
      const changed = once(overlay, 'activated')
      sim.setOverlayActive(true)
      await changed
      await nest.saves.write('slot', 'data', wrap({ timeoutMs: 5000 }))
      assert.equal(String(await nest.saves.read('slot')), 'data')
      await nest.close()
    })

    test('the Web API client works', async (t) => {
      const { api, alice, steam } = await playWithServer(t)
      await wrap(api).leaderboards.setScore(BOARD, alice, 5, wrap({ details: [7] }))
      const [{ score, details }] = await steam.leaderboards.getEntries(BOARD)
      assert.deepEqual([score, details], [5, [7]])
      const players = await wrap(api).users.getSummaries(wrap([alice]))
      assert.equal(players[0].steamId, alice)
    })
  })
}

test('streams work in reactive state', async (t) => {
  const { cloud, networking } = reactive(play(t).steam)
  const data = randomBytes(600_000)
  const { first, second } = networking.sockets.createPair()
  const state = reactive({
    upload: cloud.createWriteStream('save'),
    near: networking.sockets.createStream(first),
    far: networking.sockets.createStream(second),
  })
  assert.ok(isProxy(state.upload))
  await finished(state.upload.end(data))
  state.download = cloud.createReadStream('save')
  state.download.pipe(state.near).resume()
  assert.ok((await buffer(state.far)).equals(data))
  assert.ok((await buffer(reactive(cloud.createReadStream('save')))).equals(data))
})

test('listening inside an effect does not make the effect depend on the listeners', (t) => {
  const steam = reactive(play(t).steam)
  const { overlay } = steam
  let runs = 0
  effect(() => {
    runs++
    overlay.on('activated', () => {})
  })
  record(overlay, 'activated')
  assert.equal(runs, 1)
})
