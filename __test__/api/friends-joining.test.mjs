import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { root } from '../../scripts/project.mjs'
import { failure, play, record, roundTrip } from '../support/game.mjs'

// Odd and above 2^53, so that a trip through a double would change it.
const LOBBY = '109775240917155841'

/** The join requests of a game that is started with these arguments. */
async function launch(...words) {
  const game = `
    process.title = 'a title that overwrites the arguments'
    require('steamworks-napi/simulator').simulate()
    const steam = require('steamworks-napi').init({ appId: 480 })
    const heard = []
    steam.lobbies.on('joinRequested', (request) => heard.push(request))
    steam.stats.getPlayerCount().then(async () => {
      steam.friends.on('joinRequested', (request) => heard.push(request))
      await steam.stats.getPlayerCount()
      console.log(JSON.stringify(heard))
    })`
  const { stdout } = await promisify(execFile)(process.execPath, ['-e', game, '--', ...words], {
    cwd: root,
  })
  return JSON.parse(stdout)
}

test('invites are sent', async (t) => {
  const { sim, steam } = play(t)
  const [bob, steamId] = [sim.addUser('bob'), sim.steamId]
  const lobbyId = await steam.lobbies.create({ type: 'private', maxMembers: 2 })
  assert.throws(() => sim.joinLobby('bob', lobbyId), failure('Refused', /NotAllowed/))
  steam.friends.inviteToGame(bob, '+connect 192.0.2.1')
  steam.lobbies.invite(lobbyId, bob)
  assert.deepEqual(sim.getInvites('bob'), [
    { steamId, lobbyId: null, connect: '+connect 192.0.2.1' },
    { steamId, lobbyId, connect: null },
  ])
  sim.joinLobby('bob', lobbyId)
  sim.setOnline(false)
  assert.throws(() => steam.friends.inviteToGame(bob, 'x'), failure('NoConnection'))
})

test('an accepted invite waits for a listener, and is heard once', async (t) => {
  const { sim, steam } = play(t)
  const lobbyId = sim.createLobby('bob', { type: 'private' })
  sim.sendInvite('bob', { lobbyId })
  sim.acceptInvite()
  await roundTrip(steam)
  assert.deepEqual(await once(steam.lobbies, 'joinRequested'), [
    { lobbyId, steamId: sim.addUser('bob') },
  ])
  const later = record(steam.lobbies, 'joinRequested')
  await steam.lobbies.join(lobbyId)
  assert.deepEqual(later, [])
  assert.throws(() => sim.acceptInvite(), failure('NotFound'))
})

test("a friend's connect key is handed over, and one that names a lobby goes to lobbies", async (t) => {
  const { sim, steam } = play(t)
  const steamId = sim.addUser('bob')
  const [games, lobbies] = [
    record(steam.friends, 'joinRequested'),
    record(steam.lobbies, 'joinRequested'),
  ]
  assert.throws(() => sim.joinFriend('bob'), failure('InvalidState'))
  for (const connect of ['room 7', `+connect_lobby ${LOBBY}`]) {
    sim.setRichPresence('bob', { connect })
    sim.joinFriend('bob')
  }
  await roundTrip(steam)
  assert.deepEqual(
    [games, lobbies],
    [[{ connect: 'room 7', steamId }], [{ lobbyId: LOBBY, steamId }]],
  )
})

test("Steam's launch command line reaches the same listeners, at the start and later", async (t) => {
  const game = play(t)
  game.steam.shutdown()
  game.sim.setLaunchParameters({ commandLine: `-novid +connect_lobby ${LOBBY}` })
  const steam = game.restart()
  await roundTrip(steam)
  const [games, lobbies] = [
    record(steam.friends, 'joinRequested'),
    record(steam.lobbies, 'joinRequested'),
  ]
  await roundTrip(steam)
  game.sim.setLaunchParameters({ commandLine: 'room 7' })
  await roundTrip(steam)
  assert.deepEqual(
    [games, lobbies],
    [[{ connect: 'room 7', steamId: null }], [{ lobbyId: LOBBY, steamId: null }]],
  )
})

test("the process's arguments reach the same listeners", async () => {
  const heard = await Promise.all([
    launch('+connect_lobby', LOBBY, '--windowed'),
    launch('--windowed', '+connect', '192.0.2.1:27015'),
    launch('--windowed', '+fps_max', '60'),
    launch('+connect_lobby', 'soon'),
  ])
  assert.deepEqual(heard, [
    [{ lobbyId: LOBBY, steamId: null }],
    [{ connect: '+connect 192.0.2.1:27015', steamId: null }],
    [],
    [],
  ])
})
