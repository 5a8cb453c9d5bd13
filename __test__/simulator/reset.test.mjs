import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { init } from 'steamworks-napi'
import { failure, play, record, temporaryFolder } from '../support/game.mjs'
import { manifest } from '../support/input.mjs'
import { inProcess, start } from '../support/processes.mjs'

const WIN = 'ACH_WIN_ONE_GAME'

test('reset empties the world, undoes the controls, and keeps the client', async (t) => {
  const { sim, steam } = play(t)
  const fresh = sim.getPlayer()
  const bob = sim.startPlayer('bob')
  await steam.achievements.unlock(WIN)
  await steam.cloud.write('save', 'old')
  await steam.leaderboards.uploadScore('Feet Traveled', 9)
  await bob.steam.lobbies.join(await steam.lobbies.create({ maxMembers: 2 }))
  steam.stats.set('NumGames', 5)
  sim.setOnline(false)
  sim.failNextCall('ioFailure')

  await sim.reset()
  assert.equal(init(), steam)
  assert.deepEqual(sim.getPlayer(), fresh)
  assert.deepEqual([steam.achievements.isUnlocked(WIN), steam.stats.get('NumGames')], [false, 0])
  assert.deepEqual([steam.friends.list(), steam.cloud.list()], [[], []])
  assert.equal((await steam.leaderboards.uploadScore('Feet Traveled', 1)).rank, 1)
  assert.throws(() => bob.steam.user.getSteamId(), failure('ShutDown'))
  assert.equal(sim.startPlayer('bob').steam.friends.list().length, 1)
})

test('listeners outlast a reset, and pending calls do not', async (t) => {
  const { sim, steam } = play(t)
  const { sockets } = steam.networking
  const [messages, quits] = [record(sockets, 'message'), record(steam, 'quitting')]
  sim.failNextCall('noAnswer')
  const rejected = assert.rejects(steam.stats.getPlayerCount(), failure('ShutDown'))
  sim.quitSteam()
  await Promise.all([sim.reset(), sim.reset(), rejected])

  sockets.send(sockets.createPair().first, 'new')
  await sim.settle()
  assert.deepEqual([messages.map(({ data }) => String(data)), quits], [['new'], []])
})

// Each of these games would wait up to 2 s for its message as it ends, so the limit is only met by not waiting.
test('reset does not wait for messages that cannot arrive', { timeout: 10_000 }, async (t) => {
  const { sim, steam } = play(t)
  const guests = Array.from({ length: 12 }, (_, number) => sim.startPlayer(`guest ${number}`))
  for (const guest of guests) {
    steam.networking.messages.send(guest.steamId, 'hello')
    guest.steam.networking.messages.send(sim.steamId, 'hello')
  }
  await sim.settle()
  for (const [number, guest] of guests.entries()) {
    if (number % 2) guest.sim.setPartitioned('alice', true)
    else guest.sim.setNetwork({ latencyMs: 60_000 })
    guest.steam.networking.messages.send(sim.steamId, 'hello')
  }
  await sim.reset()
  await sim.settle()
  assert.throws(() => sim.getPlayer('guest 0'), failure('NotFound'))
})

test('reset brings back a Steam that was killed', async (t) => {
  const { sim, steam } = play(t)
  sim.killSteam({ breaksPipe: true })
  await once(steam, 'lost')
  await sim.reset()
  assert.equal(await steam.stats.getPlayerCount(), 1)
})

test('a poll after a reset does not read the controllers of before', async (t) => {
  const { sim, steam } = play(t)
  for (const type of ['ps5', 'xboxOne']) {
    sim.connectController({ type })
    steam.input.init({ manifest })
    await sim.settle()
    assert.equal(steam.input.poll()[0].type, type)
    await sim.reset()
  }
})

for (const keeper of ['ref', 'socket']) {
  test(`a ${keeper} keeps Node alive after a reset`, async () => {
    const main = async ({ init: connect, simulate }, how) => {
      const sim = simulate()
      const steam = connect({ appId: 480 })
      if (how === 'ref') steam.ref()
      steam.networking.sockets.listen()
      await sim.reset()
      if (how === 'socket') steam.networking.sockets.listen()
      sim.setLatency(100)
      sim.quitSteam()
      await new Promise((resolve) => steam.on('quitting', resolve))
      steam.shutdown()
      return 'heard'
    }
    assert.equal(await inProcess(main, { input: keeper }), 'heard')
  })
}

test("reset removes the world's own files, and none of the user's", async (t) => {
  const dir = temporaryFolder(t)
  const mine = ['screenshots', 'workshop'].map((folder) => join(dir, folder, 'mine.txt'))
  for (const path of mine) {
    mkdirSync(join(path, '..'))
    writeFileSync(path, 'mine')
  }
  const { sim, steam } = play(t, { dir })
  await steam.screenshots.write({ data: Buffer.alloc(4), width: 1, height: 1 })
  const [itemId] = sim.addWorkshopItems('bob', [{ title: 'Map', files: { 'map.txt': 'walls' } }])
  const folder = await steam.workshop.download(itemId)
  const theirs = [sim.getScreenshots()[0].path, folder]
  assert.deepEqual(
    theirs.map((path) => existsSync(path)),
    [true, true],
  )

  await sim.reset()
  assert.deepEqual(
    theirs.map((path) => existsSync(path)),
    [false, false],
  )
  for (const path of mine) assert.equal(readFileSync(path, 'utf8'), 'mine')
})

test('reset changes nothing while another process is playing', async (t) => {
  const { sim, steam } = play(t)
  const main = ({ init: connect, simulate }, dir) => {
    simulate({ user: 'carol', dir })
    return connect({ appId: 480 }).ref().appId
  }
  const { child, ended } = start(main, { input: sim.dir })
  t.after(() => child.kill('SIGKILL'))
  await once(child.stdout, 'data')
  const bob = sim.startPlayer('bob')
  await steam.achievements.unlock(WIN)
  await assert.rejects(sim.reset(), failure('InvalidState', /carol is playing/))
  assert.deepEqual([sim.getPlayer().achievements, bob.steam.friends.list().length], [[WIN], 2])

  child.kill('SIGKILL')
  await ended
  await sim.reset()
  assert.deepEqual(sim.getPlayer().achievements, [])
})
