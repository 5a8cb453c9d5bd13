// Several players in one thread: `startPlayer`, `settle`, `expireCalls` and `getPlayer`.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { init } from 'steamworks-napi'
import { failure, play, record, temporaryFolder } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'

const WIN = 'ACH_WIN_ONE_GAME'
const onLinux = { skip: process.platform !== 'linux' && 'it reads /proc' }
const onUnix = { skip: process.platform === 'win32' && 'Windows has no such signal' }

describe('startPlayer', () => {
  test('gives a client with its own account, and leaves init alone', async (t) => {
    const { sim, steam } = play(t)
    const bob = sim.startPlayer('bob')
    assert.equal(init(), steam)
    assert.deepEqual(
      [steam.friends.getPersonaName(), bob.steam.friends.getPersonaName()],
      ['alice', 'bob'],
    )
    assert.deepEqual([bob.steam.user.getSteamId(), bob.sim.dir], [bob.steamId, sim.dir])

    await Promise.all([steam.cloud.write('save', 'hers'), bob.steam.cloud.write('save', 'his')])
    await bob.steam.achievements.unlock(WIN)
    assert.deepEqual(
      [steam, bob.steam].map((it) => [
        `${it.cloud.readSync('save')}`,
        it.achievements.isUnlocked(WIN),
      ]),
      [
        ['hers', false],
        ['his', true],
      ],
    )
  })

  test('plays the app that was simulated', (t) => {
    const { sim } = play(t, { app: { appId: 1234, stats: { Miles: { default: 7 } } } })
    const { steam } = sim.startPlayer('bob')
    assert.deepEqual([steam.appId, steam.stats.get('Miles')], [1234, 7])
  })

  test("gives controls, call counts and a trace that are the player's own", async (t) => {
    const { sim, steam } = play(t)
    const bob = sim.startPlayer('bob')
    const [hers, his] = [steam, bob.steam].map((it) => record(it, 'trace'))
    bob.sim.failNextCall('ioFailure')
    assert.equal(await steam.stats.getPlayerCount(), 1)
    await assert.rejects(bob.steam.stats.getPlayerCount(), failure('IoFailure'))
    bob.steam.user.getLevel()
    await sim.settle()

    const LEVEL = 'ISteamUser::GetPlayerSteamLevel'
    const hasLevel = (trace) => trace.some(({ name }) => name === LEVEL)
    assert.deepEqual([hasLevel(hers), hasLevel(his)], [false, true])
    assert.deepEqual([sim.getCallCounts()[LEVEL], bob.sim.getCallCounts()[LEVEL]], [undefined, 1])
  })

  test("one player's Steam can be killed, and started again", async (t) => {
    const { sim, steam } = play(t)
    const [bob, carol] = ['bob', 'carol'].map((name) => sim.startPlayer(name))
    const losses = [steam, carol.steam].map((it) => record(it, 'lost'))
    bob.sim.killSteam()
    await once(bob.steam, 'lost')
    await sim.settle()
    assert.deepEqual(losses, [[], []])
    for (const other of [sim, carol.sim])
      assert.equal(other.getCallCounts()['ISteamUtils::CheckFileSignature'], undefined)

    bob.steam.shutdown()
    assert.equal(await sim.startPlayer('bob').steam.stats.getPlayerCount(), 1)
  })

  test('refuses a player who is playing, and brings back one who has quit', async (t) => {
    const { sim } = play(t)
    const bob = sim.startPlayer('bob')
    for (const user of ['bob', bob.steamId])
      assert.throws(() => sim.startPlayer(user), failure('InvalidState', /already playing/))
    for (const user of ['alice', '', undefined, 7, 'a\0b'])
      assert.throws(() => sim.startPlayer(user), failure('InvalidArgument', /user/))

    bob.steam.stats.set('NumGames', 3)
    bob.steam.shutdown()
    assert.deepEqual(bob.sim.getOpenHandles(), {})
    const again = sim.startPlayer('bob')
    assert.deepEqual([again.steamId, again.steam.stats.get('NumGames')], [bob.steamId, 3])

    // What is left of the first run cannot touch the second.
    assert.throws(() => bob.sim.setOnline(false), failure('ShutDown'))
    bob.steam.shutdown()
    bob.sim.close()
    assert.equal(await again.steam.stats.getPlayerCount(), 1)
  })

  test('players end with their own simulator, or with the world', async () => {
    const main = ({ simulate }) => {
      const sim = simulate()
      const [bob, carol] = ['bob', 'carol'].map((name) => sim.startPlayer(name))
      for (const { steam } of [bob, carol]) steam.ref()
      bob.sim.close()
      const playing = ['bob', 'carol'].map((name) => sim.getPlayer(name).isPlaying)
      sim.close()
      return playing
    }
    assert.deepEqual(await inProcess(main), [false, true])
  })

  for (const [how, options] of [['no work'], ['process.exit'], ['SIGTERM', onUnix]]) {
    test(`every player's save lands when the process ends by ${how}`, options, async (t) => {
      const dir = temporaryFolder(t)
      const main = ({ init: connect, simulate }, input) => {
        const sim = simulate({ user: 'alice', dir: input.dir })
        const guests = ['bob', 'carol'].map((name) => sim.startPlayer(name))
        for (const player of [{ sim, steam: connect({ appId: 480 }) }, ...guests]) {
          player.sim.setBlockingTime(30)
          for (const text of ['first', 'second', 'last']) player.steam.cloud.write('save', text)
          player.steam.stats.set('NumGames', 4)
        }
        if (input.how === 'process.exit') process.exit()
        if (input.how !== 'SIGTERM') return
        process.kill(process.pid, 'SIGTERM')
        for (;;);
      }
      const { status, signal, stderr } = await start(main, { input: { dir, how } }).ended
      assert.deepEqual([signal ?? status, stderr], [how === 'SIGTERM' ? how : 0, ''])
      const { sim } = play(t, { dir })
      for (const name of ['alice', 'bob', 'carol']) {
        const { files, stats } = sim.getPlayer(name)
        assert.deepEqual([name, String(files.save), stats.NumGames], [name, 'last', 4])
      }
    })
  }

  // Without that lock, another process that leaves the world takes itself for the last, and deletes SQLite's log.
  test("leaves the process's lock on the world's file in place", onLinux, (t) => {
    const { sim } = play(t)
    const { ino } = statSync(join(sim.dir, 'world.sqlite'))
    sim.startPlayer('bob')
    assert.match(readFileSync('/proc/locks', 'utf8'), new RegExp(`POSIX.*:${ino} `))
  })
})

describe('settle', () => {
  test('waits for replies to replies, through lag and loss', async (t) => {
    const { sim, steam } = play(t)
    const bob = sim.startPlayer('bob')
    const heard = []
    for (const player of [{ sim, steam }, bob]) {
      player.sim.setLatency(15)
      player.sim.setNetwork({ latencyMs: 15, lossPercent: 30 })
      const { messages } = player.steam.networking
      messages.on('sessionRequested', ({ steamId }) => messages.accept(steamId))
      messages.on('message', ({ steamId, data }) => {
        heard.push(Number(data))
        if (heard.length < 6) messages.send(steamId, `${Number(data) + 1}`)
      })
    }
    steam.networking.messages.send(bob.steamId, '1')
    await sim.settle()
    assert.deepEqual(heard, [1, 2, 3, 4, 5, 6])
  })

  test('waits for a reliable message that is lost until it is more than a second away', async (t) => {
    const { sim, steam } = play(t)
    const { sockets } = steam.networking
    const heard = record(sockets, 'message')
    const { first } = sockets.createPair({ networkLoopback: true })
    sim.setNetwork({ latencyMs: 40, lossPercent: 100 })
    sockets.send(first, 'late')
    await sim.settle()
    assert.equal(heard.length, 1)

    // Lag alone still holds a message back, and those that queue behind it.
    sim.setNetwork({ latencyMs: 60_000 })
    sockets.send(first, 'held back')
    sim.setNetwork({})
    sockets.send(first, 'behind it')
    await sim.settle()
    assert.equal(heard.length, 1)
  })

  test("brings a change to every player's listeners", async (t) => {
    const { sim, steam } = play(t)
    const lobbyId = await steam.lobbies.create({ type: 'public', maxMembers: 8 })
    const guests = ['bob', 'carol', 'dave'].map((name) => sim.startPlayer(name).steam.lobbies)
    await Promise.all(guests.map((lobbies) => lobbies.join(lobbyId)))
    const chats = guests.map((lobbies) => record(lobbies, 'message'))
    for (let count = 1; count <= 20; count++) {
      steam.lobbies.sendMessage(lobbyId, 'hello')
      await sim.settle()
      assert.deepEqual(
        chats.map(({ length }) => length),
        [count, count, count],
      )
    }
  })

  test('waits for a write that nobody awaits', async (t) => {
    const { sim, steam } = play(t)
    sim.setBlockingTime(100)
    void steam.cloud.write('save', 'late')
    await sim.settle()
    assert.equal(String(sim.getPlayer().files.save), 'late')
  })

  test('does not wait for what is held back, cut off or never answered', async (t) => {
    const { sim, steam } = play(t)
    const bob = sim.startPlayer('bob')
    bob.steam.networking.messages.send(sim.steamId, 'hello')
    steam.networking.messages.send(bob.steamId, 'hello')
    await sim.settle()
    const events = [record(steam, 'quitting'), record(bob.steam.networking.messages, 'message')]
    await sim.settle()
    events[1].length = 0

    sim.setPartitioned('bob', true)
    steam.networking.messages.send(bob.steamId, 'lost', { mode: 'unreliable' })
    sim.failNextCall('noAnswer')
    void steam.stats.getPlayerCount()
    sim.setLatency(60_000)
    sim.quitSteam()
    await sim.settle()
    assert.deepEqual(events, [[], []])
  })
})

test('expireCalls ends the calls that have a limit, and only those', async (t) => {
  const { sim, steam } = play(t)
  const bob = sim.startPlayer('bob')
  for (const each of [sim, bob.sim]) each.setLatency(200)
  const limited = [steam, bob.steam].map((it) => it.stats.getPlayerCount())
  const unlimited = steam.stats.getPlayerCount({ timeoutMs: Infinity })
  sim.expireCalls()
  await Promise.all(limited.map((call) => assert.rejects(call, failure('Timeout', /30000 ms/))))
  assert.equal(await unlimited, 1)
})

describe('getPlayer', () => {
  test("shows what Steam's servers have", async (t) => {
    const { sim } = play(t, {
      app: {
        appId: 7,
        stats: { Wins: {}, Lives: { default: 3 } },
        achievements: { A: {}, B: {} },
        leaderboards: { Lap: {} },
      },
    })
    const { steam, steamId } = sim.startPlayer('bob')
    const bytes = Buffer.from([0, 127, 128, 255])
    steam.stats.set('Wins', 2)
    await steam.achievements.unlock('B')
    steam.friends.setRichPresence({ latin1: 'Größe' })
    await steam.cloud.write('Save.bin', bytes)
    await steam.leaderboards.uploadScore('Lap', -5)
    const lobbyId = await steam.lobbies.create({ maxMembers: 2 })
    assert.deepEqual(sim.getPlayer('bob'), {
      steamId,
      name: 'bob',
      isPlaying: true,
      achievements: ['B'],
      stats: { Wins: 2, Lives: 3 },
      presence: { latin1: 'Größe' },
      files: { 'Save.bin': bytes },
      scores: { Lap: -5 },
      lobbyIds: [lobbyId],
    })
    assert.deepEqual([sim.getPlayer().name, sim.getPlayer().achievements], ['alice', []])
  })

  test('makes no player of a misspelt name', (t) => {
    const { sim, steam } = play(t)
    assert.throws(() => sim.getPlayer('bbo'), failure('NotFound', /no player 'bbo'/))
    assert.deepEqual(steam.friends.list(), [])
  })
})
