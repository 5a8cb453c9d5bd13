import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { root } from '../../../scripts/project.mjs'
import { temporaryFolder } from '../../support/game.mjs'
import { startNode } from '../../support/processes.mjs'
import { fail, gw, next, packageFolder, start } from './support.mjs'

/** Runs a game in a folder of its own. It has `gw` and `simulate`. */
function run(t, code, { appId, env } = {}) {
  const cwd = temporaryFolder(t)
  if (appId) writeFileSync(join(cwd, 'steam_appid.txt'), appId)
  const head = `
    const gw = require(${JSON.stringify(packageFolder)})
    const { simulate } = require(${JSON.stringify(join(root, 'dist', 'simulator'))});`
  return startNode(['-e', head + code], { cwd, env: { HOME: cwd, ...env } }).ended
}

test('without Steam, initAPI returns false and init throws the message that games compare', async (t) => {
  const { stdout, stderr } = await run(
    t,
    `const sim = simulate()
    sim.killSteam()
    console.log(gw.initAPI(), gw.isSteamRunning(), gw.steam)
    try { gw.init() } catch (error) { console.log(error.message, error.cause.code) }
    try { gw.getCurrentGameLanguage() } catch (error) { console.log(error.message) }
    gw.saveTextToFile('a', 'b', () => {}, console.log)`,
    { appId: '480' },
  )
  const early = 'Steam is not initialized. Call greenworks.init() first.\n'
  const message = 'Steam initialization failed. Steam is not running.'
  assert.equal(
    stdout,
    `false false undefined\n${message} SteamNotRunning\n${early}${early}`,
    stderr,
  )
})

test('the app id comes from steam_appid.txt, and Node stays alive for events', async (t) => {
  const { stdout, stderr } = await run(
    t,
    `const sim = simulate({ app: { appId: 4242 } })
    console.log(gw.restartAppIfNecessary(4242), gw.initAPI(), gw.init(), gw.getAppId())
    gw.on('steam-shutdown', () => { console.log('quit'); gw.steam.shutdown() })
    sim.setLatency(100)
    sim.quitSteam()`,
    { appId: '\ufeff4242\r\n' },
  )
  assert.equal(stdout, 'false true true 4242\nquit\n', stderr)
})

test('what a success callback throws is uncaught, and does not reach the error callback', async (t) => {
  const { stdout } = await run(
    t,
    `simulate(); gw.init()
    process.on('uncaughtException', (error, origin) => { console.log(origin, error.message); process.exit() })
    gw.getNumberOfPlayers(() => { throw new Error('mine') }, () => console.log('error callback'))`,
    { appId: '480' },
  )
  assert.equal(stdout, 'uncaughtException mine\n')
})

test('a wrong argument is a warning, once', async (t) => {
  const { status, stderr } = await run(
    t,
    `simulate(); gw.init(); gw.steam.unref()
    for (const _ of [1, 2]) gw.setLobbyType('109775241000000001', 9)`,
    { appId: '480' },
  )
  assert.equal(status, 0, stderr)
  assert.equal(stderr.match(/9 is not a value of greenworks\.LobbyType/g).length, 1)
})

test('a second init doubles no event, and one after a shutdown gets the new client', async (t) => {
  const game = start(t)
  const seen = []
  gw.on('game-overlay-activated', (isActive) => seen.push(isActive))
  gw.init()
  assert.equal(gw.steam, game.steam)
  game.sim.setOverlayActive(true)
  await game.sim.settle()
  game.restart()
  gw.init()
  assert.equal(gw.steam, game.steam)
  game.sim.setOverlayActive(true)
  await game.sim.settle()
  assert.deepEqual(seen, [true, true])
})

for (const events of [[], ['newListener']]) {
  test(`invites and lobby chat still arrive after removeAllListeners(${events})`, async (t) => {
    const { sim } = start(t)
    gw.removeAllListeners(...events)
    const heard = []
    for (const event of ['lobby-join-requested', 'lobby-chat-msg'])
      gw.on(event, (lobbyId) => heard.push([event, lobbyId]))
    const lobbyId = sim.createLobby('bob', { type: 'public' })
    sim.joinFriend('bob')
    await next('lobby-enter', () => gw.joinLobby(lobbyId))
    sim.sendLobbyMessage('bob', lobbyId, 'hello')
    await sim.settle()
    assert.deepEqual(heard, [
      ['lobby-join-requested', lobbyId],
      ['lobby-chat-msg', lobbyId],
    ])
  })
}

test('once the client has ended, nothing throws', async (t) => {
  start(t).steam.shutdown()
  assert.deepEqual(
    [gw.setStat('NumGames', 1), gw.getAchievementNames(), gw.getSteamId().isValid()],
    [false, [], false],
  )
  assert.equal(typeof (await fail(gw.activateAchievement, 'ACH_WIN_ONE_GAME')), 'string')
})
