// What one process does to a game that runs in another.
import assert from 'node:assert/strict'
import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { failure, temporaryFolder } from '../support/game.mjs'
import { startOtherGame } from '../support/other-game.mjs'
import { runCli } from '../support/processes.mjs'
import { until } from '../support/until.mjs'

const WIN = 'ACH_WIN_ONE_GAME'
const options = { timeout: 30_000 }

/** Alice's game runs in another process, and `sim` is `user`'s in this one. */
async function setUp(t, user = 'alice') {
  const cleanUps = []
  // The folder has to go last.
  t.after(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())))
  const dir = temporaryFolder(t)
  const game = await startOtherGame({ after: (it) => cleanUps.push(it) }, { user: 'alice', dir })
  const sim = simulate({ user, dir })
  cleanUps.push(() => sim.close())
  return { dir, game, sim }
}

const isOnline = (game) => game.run(({ steam }) => steam.user.isLoggedOn())
const isWon = (game) => game.run(({ steam }, name) => steam.achievements.isUnlocked(name), WIN)

test('setOnline takes the running game offline, and back', options, async (t) => {
  const { game, sim } = await setUp(t)
  await game.run(({ steam, hear }) => void hear(steam, 'disconnected'))
  sim.setOnline(false)
  assert.equal(await isOnline(game), false)
  await until(() => game.run(({ heard }) => heard.length > 0))
  sim.setOnline(true)
  assert.equal(await isOnline(game), true)
})

test("a control's result and its error come back from the game", options, async (t) => {
  const { game, sim } = await setUp(t)
  await game.run(({ steam }) => steam.overlay.openWebPage('https://example.com/'))
  assert.equal(sim.getOverlay().showing?.url, 'https://example.com/')
  await game.run(({ sim: own }) => own.setOverlayEnabled(false))
  assert.throws(() => sim.setOverlayActive(true), failure('InvalidState', /overlay is disabled/))
})

test("another player's controls leave the game alone", options, async (t) => {
  const { game, sim } = await setUp(t, 'bob')
  sim.setOnline(false)
  assert.equal(await isOnline(game), true)
})

test('a process with a game of its own keeps its controls to itself', options, async (t) => {
  const { game, sim } = await setUp(t)
  const steam = init({ appId: 480 })
  sim.setOnline(false)
  const own = steam.user.isLoggedOn()
  steam.shutdown()
  assert.deepEqual([own, await isOnline(game)], [false, true])
})

test('a killed game is not waited for, and its files go', options, async (t) => {
  const { dir, game, sim } = await setUp(t)
  const listGames = () => readdirSync(dir).filter((name) => name.startsWith('game-'))
  await game.kill()
  assert.notDeepEqual(listGames(), [])
  assert.equal(sim.getOverlay().showing, null)
  assert.deepEqual(listGames(), [])
})

test('`achievements reset` reaches the running game, which can win again', options, async (t) => {
  const { dir, game } = await setUp(t)
  await game.run(({ steam }, name) => steam.achievements.unlock(name), WIN)
  const flags = ['--simulate', '--dir', dir, '--user', 'alice']
  const reset = await runCli(['achievements', 'reset', '--yes', ...flags])
  assert.equal(reset.status, 0, reset.stderr)
  await game.run(({ steam }) => steam.stats.getPlayerCount())
  assert.equal(await isWon(game), false)

  await game.run(({ steam }, name) => steam.achievements.unlock(name), WIN)
  const { stdout } = await runCli(['achievements', 'list', '--json', ...flags])
  assert.equal(JSON.parse(stdout).find(({ name }) => name === WIN).unlocked, true)
})

test("a server's write reaches the game, and spares what it has not stored", options, async (t) => {
  const { game, sim } = await setUp(t, 'bob')
  await game.run(({ steam }) => steam.stats.set('NumGames', 7))
  sim.setStats('alice', { NumWins: 3 })
  await game.run(({ steam }) => steam.stats.getPlayerCount())
  const read = ({ steam }) => ['NumGames', 'NumWins'].map((name) => steam.stats.get(name))
  assert.deepEqual(await game.run(read), [7, 3])
})

test('a game that was offline learns of a write when it is back', options, async (t) => {
  const { game, sim } = await setUp(t, 'bob')
  await game.run(({ sim: own }) => own.setOnline(false))
  sim.setAchievements('alice', { [WIN]: true })
  assert.equal(await isWon(game), false)
  await game.run(({ sim: own }) => own.setOnline(true))
  assert.equal(await isWon(game), true)
})
