// Shutdown and flush wait for reliable messages. socket-suite.mjs has more on one process's sockets.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { failure, play } from '../support/game.mjs'
import { lastWordsSuite } from '../support/last-words.mjs'
import { collect, texts } from '../support/network.mjs'
import { start } from '../support/processes.mjs'

function sayGoodbye({ init, simulate }, { dir, api, to }) {
  simulate({ user: 'bob', dir }).setNetwork({ latencyMs: 200 })
  const steam = init({ appId: 480 })
  steam.networking[api].send(to, 'Goodbye')
  steam.shutdown()
}

describe('sockets', () => {
  lastWordsSuite((t) => {
    const { steam, sim } = play(t)
    return { steam, world: sim.dir }
  })

  test('flush reports a connection that fails before its messages have arrived', async (t) => {
    const { steam, sim } = play(t)
    const { sockets } = steam.networking
    sockets.listen()
    sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId))
    // With a listener, a connection is freed as soon as it fails.
    sockets.on('message', () => {})
    const id = await sockets.connect({ steamId: sim.steamId })
    sim.setPartitioned('alice', true)
    sockets.send(id, 'lost')
    const flushed = steam.flush()
    sim.advanceTime(60_000)
    await assert.rejects(flushed, failure('NoConnection', new RegExp(`on connection ${id}`)))
  })

  test('flush does not wait for what is sent after it', async (t) => {
    const { steam, sim } = play(t)
    const { sockets } = steam.networking
    const { first, second } = sockets.createPair({ networkLoopback: true })
    sim.setNetwork({ latencyMs: 50 })
    sockets.send(first, 'before')
    const flushed = steam.flush()
    sim.setNetwork({ latencyMs: 60_000 })
    sockets.send(first, 'after')
    await flushed
    assert.deepEqual(texts(sockets.receive({ connectionId: second })), ['before'])
    sockets.close(first, { linger: false })
  })
})

for (const api of ['messages', 'p2p']) {
  describe(api, () => {
    test('a first message arrives though shutdown follows at once', async (t) => {
      const { steam, sim } = play(t)
      const manager = steam.networking[api]
      manager.on('sessionRequested', ({ steamId }) => manager.accept(steamId))
      const input = { dir: sim.dir, api, to: sim.steamId }
      const { status, stderr } = await start(sayGoodbye, { input }).ended
      assert.equal(status, 0, stderr)
      const received = await collect(1, () => (t.signal.throwIfAborted(), manager.receive()))
      assert.deepEqual(texts(received), ['Goodbye'])
    })

    test('flush reports a player who cannot be reached', async (t) => {
      const { steam, sim } = play(t)
      const [manager, bob] = [steam.networking[api], sim.addUser('bob')]
      manager.send(bob, 'Anyone there?')
      const [flushed, failed] = [steam.flush(), once(manager, 'sessionFailed')]
      sim.advanceTime(60_000)
      await assert.rejects(flushed, (error) => {
        assert.deepEqual(
          error.details.failures.map(({ method }) => method),
          [`networking.${api}.send`],
        )
        return failure('NoConnection', new RegExp(bob))(error)
      })
      await failed
    })
  })
}

test('flush does not wait for unreliable messages', async (t) => {
  const { steam, sim } = play(t)
  steam.networking.messages.send(sim.addUser('bob'), 'position', { mode: 'unreliable' })
  await assert.doesNotReject(steam.flush({ timeoutMs: 5000 }))
})

test('shutdown gives up on a player who never answers', (t) => {
  const { steam, sim } = play(t)
  steam.networking.messages.send(sim.addUser('bob'), 'Anyone there?')
  steam.shutdown()
  assert.throws(() => steam.networking.messages.receive(), failure('ShutDown'))
})
