// The addon and the simulator share one generated ABI, and so could share a mistake. The `steamworks` crate
// is a client that others wrote and run on real Steam. It must find the same world as the addon does.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { test } from 'node:test'
import { binaries, root, run } from '../../scripts/project.mjs'
import { play } from '../support/game.mjs'
import { inProcess } from '../support/processes.mjs'

const BOARD = 'Feet Traveled'
const skip = process.platform !== 'linux' && 'only Linux can bind another library to the simulator'

function buildReader() {
  const manifest = join(root, '__test__', 'abi', 'steamworks-crate', 'Cargo.toml')
  const output = join(root, 'target', 'steamworks-crate')
  run('cargo', [
    'build',
    '--quiet',
    '--locked',
    '--manifest-path',
    manifest,
    '--target-dir',
    output,
  ])
  return join(output, 'debug', 'libsteamworks_crate_reader.so')
}

function readWithCrate(sim) {
  const main = ({ simulate }, { dir, reader }) => {
    simulate({ user: 'alice', dir })
    process.dlopen({ exports: {} }, reader)
  }
  const env = { LD_LIBRARY_PATH: join(binaries, 'simulator') }
  return inProcess(main, { input: { dir: sim.dir, reader: buildReader() }, env })
}

const seconds = (date) => date && date.getTime() / 1000

/** In the form that reader.rs prints. */
async function readWithAddon({ user, stats, achievements, leaderboards, cloud, friends, lobbies }) {
  const visited = []
  for (const { lobbyId, maxMembers, data } of await lobbies.search()) {
    await lobbies.join(lobbyId)
    const [owner, members] = [lobbies.getOwner(lobbyId), lobbies.getMembers(lobbyId)]
    visited.push({ lobbyId, maxMembers, owner, members, data })
    lobbies.leave(lobbyId)
  }
  return {
    steamId: user.getSteamId(),
    stats: { NumGames: stats.get('NumGames'), FeetTraveled: stats.get('FeetTraveled') },
    achievements: achievements.list().map(({ name, displayName, unlockedAt }) => ({
      name,
      displayName,
      unlockedAt: seconds(unlockedAt),
    })),
    scores: (await leaderboards.getEntries(BOARD)).map(({ steamId, rank, score, details }) => ({
      steamId,
      rank,
      score,
      details,
    })),
    files: cloud.list().map(({ name, size, modifiedAt }) => ({
      name,
      size,
      modifiedAt: seconds(modifiedAt),
      bytes: [...cloud.readSync(name)],
    })),
    friends: friends.list().map(({ steamId, name, nickname, state, game }) => ({
      steamId,
      name,
      nickname,
      state,
      appId: game?.appId ?? null,
      status: friends.getRichPresence(steamId).status ?? null,
    })),
    lobbies: visited,
  }
}

test('the steamworks crate reads the same world as the addon', { skip }, async (t) => {
  const { steam, sim } = play(t)
  const [alice, bob, carol] = [sim.steamId, sim.addUser('bob'), sim.addUser('Кэрол')]
  sim.setProfile(bob, { nickname: 'Bobby 🏁', state: 'busy', appId: 480 })
  sim.setRichPresence(bob, { status: 'In the caves' })
  sim.setScores(BOARD, [{ user: bob, score: 2 ** 31 - 1, details: [-1] }])
  const data = { map: 'Höhle', round: '3' }
  const lobbyId = sim.createLobby(bob, { type: 'public', maxMembers: 5, data })
  steam.stats.set('NumGames', 7)
  steam.stats.set('FeetTraveled', 12.5)
  await steam.achievements.unlock('ACH_WIN_ONE_GAME')
  await steam.leaderboards.uploadScore(BOARD, -40, { details: [1, 2, 3] })
  const bytes = Array.from({ length: 300 }, (_, index) => index % 256)
  await steam.cloud.write('slots/one.sav', Uint8Array.from(bytes))

  const ours = await readWithAddon(steam)
  steam.shutdown()
  const theirs = await readWithCrate(sim)
  assert.deepEqual(theirs, ours)

  // Both could be empty, or wrong in one way.
  assert.deepEqual(theirs.stats, { NumGames: 7, FeetTraveled: 12.5 })
  const unlocked = theirs.achievements.filter(({ unlockedAt }) => unlockedAt > 0)
  assert.deepEqual(
    unlocked.map(({ displayName }) => displayName),
    ['Winner'],
  )
  assert.deepEqual(theirs.scores, [
    { steamId: bob, rank: 1, score: 2 ** 31 - 1, details: [-1] },
    { steamId: alice, rank: 2, score: -40, details: [1, 2, 3] },
  ])
  assert.deepEqual(
    theirs.files.map((file) => [file.name, file.bytes]),
    [['slots/one.sav', bytes]],
  )
  assert.deepEqual(theirs.friends, [
    {
      steamId: bob,
      name: 'bob',
      nickname: 'Bobby 🏁',
      state: 'busy',
      appId: 480,
      status: 'In the caves',
    },
    { steamId: carol, name: 'Кэрол', nickname: null, state: 'offline', appId: null, status: null },
  ])
  assert.deepEqual(theirs.lobbies, [
    { lobbyId, maxMembers: 5, owner: bob, members: [bob, alice], data },
  ])
})
