// `steamworks-napi simulate -- command`. None of these games mentions the simulator.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { startElectron } from '../support/electron.mjs'
import { play, temporaryFolder } from '../support/game.mjs'
import { cli, runCli, startNode } from '../support/processes.mjs'
import { needsElectron } from '../support/tools.mjs'

const node = (code) => ['--', process.execPath, '-e', code]
const INIT = "const steam = require('steamworks-napi').init({ fallbackAppId: 480 });"

test('runs a game as the player, in the world and as the app that the flags name', async (t) => {
  const folder = temporaryFolder(t)
  const [dir, file] = [join(folder, 'world'), join(folder, 'app.json')]
  const app = { appId: 1234, stats: { Miles: { default: 7 } } }
  writeFileSync(file, JSON.stringify(app))
  const game = `
    const steam = require('steamworks-napi').init({ appId: 1234 })
    console.log(steam.friends.getPersonaName(), steam.stats.increment('Miles'))
    process.exit(3)`
  const user = 'al "ice" $HOME'
  const { status, stdout } = await runCli([
    'simulate',
    '--user',
    user,
    '--dir',
    dir,
    '--app',
    file,
    ...node(game),
  ])
  assert.deepEqual([status, stdout], [3, `${user} 8\n`])
  assert.deepEqual(play(t, { dir, app }).sim.getPlayer(user).stats, { Miles: 8 })
})

test("reaches a game that a launcher starts, with its workers and the user's NODE_OPTIONS", async (t) => {
  const folder = join(temporaryFolder(t), 'my games')
  mkdirSync(folder)
  const { installed } = installCopy(folder)
  const files = {
    'early.cjs': `globalThis.early = require('steamworks-napi').isSteamRunning()`,
    'launcher.cjs': `require('node:child_process').fork('game.mjs')`,
    'worker.cjs': `${INIT} steam.stats.set('NumGames', 5)`,
    'game.mjs': `
      import { Worker } from 'node:worker_threads'
      import { init } from 'steamworks-napi'
      const steam = init({ appId: 480 })
      new Worker('./worker.cjs').on('exit', () => console.log(early, steam.stats.get('NumGames')))`,
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
  const args = [
    join(installed, 'dist', 'cli', 'index.js'),
    'simulate',
    '--',
    process.execPath,
    'launcher.cjs',
  ]
  const env = { NODE_OPTIONS: '--require ./early.cjs' }
  const { status, stdout, stderr } = await startNode(args, { cwd: folder, env }).ended
  assert.deepEqual([status, stdout], [0, 'true 5\n'], stderr)
})

test(
  'hands a signal to the game, and removes a temporary world',
  { skip: process.platform === 'win32' },
  async (t) => {
    const TMPDIR = temporaryFolder(t)
    const game = `${INIT} steam.ref(); process.on('SIGTERM', () => process.exit(9)); console.log('ready')`
    const { child, ended } = startNode([cli, 'simulate', ...node(game)], { env: { TMPDIR } })
    await once(child.stdout, 'data')
    assert.equal(readdirSync(TMPDIR).length, 1)
    child.kill('SIGTERM')
    assert.deepEqual([(await ended).status, readdirSync(TMPDIR)], [9, []])
  },
)

test('prints the address of a dashboard, which shows the running game', async (t) => {
  const game = `${INIT} steam.ref().friends.setRichPresence({ status: 'In the caves' }); console.log('ready')`
  const { child, ended } = startNode([cli, 'simulate', '--user', 'nova', ...node(game)])
  t.after(() => (child.kill('SIGTERM'), ended))
  const [[line]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')])
  const [, url] = /^Dashboard: (http:\/\/127\.0\.0\.1:\S+)\n$/.exec(line)
  assert.match(await (await fetch(`${url}view`)).text(), /nova.*In the caves/s)
})

test('says what is wrong before it starts the game', async (t) => {
  const file = join(temporaryFolder(t), 'app.json')
  writeFileSync(file, '{ "boards": {} }')
  const game = node("console.log('started')")
  const cases = [
    [[], 2, /Name the game's command after --/],
    [['node', 'game.js'], 2, /Name the game's command after --/],
    [['--usr', 'bob', ...game], 2, /Unknown option '--usr'/],
    [['--dir', file, ...game], 2, /--dir must be a folder/],
    [['--app', file, ...game], 1, /boards is not an option/],
    [['--', 'no-such-game'], 1, /no-such-game cannot be started: there is no such program/],
    [['--', file.replace('app.json', 'game.js')], 1, /Put node before a script/],
    [['--', 'node game.js'], 1, /without quotes around the whole/],
    [['--', 'DEBUG=1', 'node', 'game.js'], 1, /Set a variable before steamworks-napi/],
  ]
  for (const [args, expected, message] of cases) {
    const { status, stdout, stderr } = await runCli(['simulate', ...args])
    assert.deepEqual([status, stdout], [expected, ''], stderr)
    assert.match(stderr, message)
  }
})

test('runs an Electron game', needsElectron, async (t) => {
  if (process.platform === 'linux') t.after(await startDesktop())
  const folder = join(temporaryFolder(t), 'my games')
  mkdirSync(folder)
  const { installed } = installCopy(folder)
  const main = `
    const { app } = require('electron')
    ${INIT}
    app.whenReady().then(() => steam.achievements.unlock('ACH_WIN_ONE_GAME')).then(() => app.quit())`
  writeFileSync(join(folder, 'main.cjs'), main)
  const dir = join(folder, 'world')
  const hook = [
    process.execPath,
    join(installed, 'dist', 'cli', 'index.js'),
    'simulate',
    '--user',
    'nova',
    '--dir',
    dir,
    '--',
  ]
  const { status, stderr } = await startElectron(t, join(folder, 'main.cjs'), { hook }).ended
  assert.equal(status, 0, stderr)
  assert.deepEqual(play(t, { dir }).sim.getPlayer('nova').achievements, ['ACH_WIN_ONE_GAME'])
})
