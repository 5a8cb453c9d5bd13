// The tests that each runner runs, from several files at once. They never shut the game down.
const { existsSync } = require('node:fs')
const { SteamError } = require('steamworks-napi')
const { getSimulator } = require('steamworks-napi/simulator')
const { steam } = require('./game.cjs')

const WIN = 'ACH_WIN_ONE_GAME'

/** `equal` is the runner's strictest comparison. `name` is the file's own. */
module.exports = function defineTests({ test, beforeEach, afterEach, equal, timers }, name) {
  const sim = getSimulator()
  beforeEach(async () => {
    if (name.includes('fake')) timers.fake()
    await sim.reset()
  })
  afterEach(() => timers.restore())

  test("the world is this file's alone", async () => {
    equal(existsSync(sim.dir), true)
    sim.addUser(name)
    for (let round = 0; round < 20; round++) {
      await steam.cloud.write(name, `${round}`)
      equal(sim.getPlayer().files, { [name]: Buffer.from(`${round}`) })
    }
    equal(steam.friends.getPersonaName(), 'alice')
    equal(
      steam.friends.list().map((friend) => friend.name),
      [name],
    )
  })

  test("results and events are made of the test's own classes", async () => {
    await steam.achievements.unlock(WIN)
    const { unlockedAt } = steam.achievements.list().find((it) => it.name === WIN)
    equal([unlockedAt instanceof Date, unlockedAt], [true, new Date(unlockedAt.getTime())])

    await steam.cloud.write('save', 'whole')
    equal(await steam.cloud.read('save'), Buffer.from('whole'))
    await steam.leaderboards.uploadScore('Feet Traveled', 5, { details: [1, 2] })
    const entries = await steam.leaderboards.getEntries('Feet Traveled')
    equal([entries[0].details, entries], [[1, 2], [{ ...entries[0] }]])

    const events = []
    steam.once('disconnected', (event) => events.push(event))
    sim.setOnline(false)
    await sim.settle()
    equal(events, [{ reason: 'NoConnection' }])
  })

  test('a second player hears the first', async () => {
    const bob = sim.startPlayer('bob')
    const lobbyId = await steam.lobbies.create({ type: 'public', maxMembers: 2 })
    await bob.steam.lobbies.join(lobbyId)
    const heard = []
    bob.steam.lobbies.on('message', ({ steamId, data }) => heard.push({ steamId, data }))
    steam.lobbies.sendMessage(lobbyId, 'hello')
    await sim.settle()
    equal(heard, [{ steamId: sim.steamId, data: Buffer.from('hello') }])
    equal(bob.steam.lobbies.getMembers(lobbyId), [sim.steamId, bob.steamId])
  })

  test('a call times out at once', async () => {
    sim.failNextCall('noAnswer')
    const outcome = steam.stats.getPlayerCount().catch((error) => error)
    sim.expireCalls()
    const error = await outcome
    equal([error instanceof SteamError, error.code], [true, 'Timeout'])
  })
}
