// The dashboard's server and its guards. `browser/` has the tests of its page.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { Server } from 'node:net'
import { dirname, join } from 'node:path'
import { test } from 'node:test'
import { build } from 'esbuild'
import { SteamworksPlugin } from 'steamworks-napi/packaging'
import { root } from '../../scripts/project.mjs'
import { needsPosix } from '../support/cli.mjs'
import { failure, play, temporaryFolder } from '../support/game.mjs'
import { foreignHeaders, send } from '../support/http.mjs'
import { startOtherGame } from '../support/other-game.mjs'
import { cli, inProcess, runCli, startNode } from '../support/processes.mjs'

const view = async (url, player = '') =>
  JSON.parse((await send(`${url}view?player=${player}`)).body)
const poke = (url, player, control, args, headers) =>
  send(`${url}poke?${new URLSearchParams({ player, control })}`, {
    method: 'POST',
    body: JSON.stringify(args),
    headers,
  })

test('it listens on loopback only, with a new token each time, until it is closed', async (t) => {
  const { sim } = play(t)
  const listen = t.mock.method(Server.prototype, 'listen')
  const [first, second] = [await sim.serveDashboard(), await sim.serveDashboard()]
  const servers = listen.mock.calls.map((call) => call.this)
  assert.deepEqual(
    servers.map((server) => server.address().address),
    ['127.0.0.1', '127.0.0.1'],
  )
  assert.match(first.url, /^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/)
  assert.notEqual(new URL(first.url).pathname, new URL(second.url).pathname)
  const port = Number(new URL(first.url).port)
  await assert.rejects(sim.serveDashboard({ port }), failure('IoFailure', /Choose another/))
  await assert.rejects(sim.serveDashboard({ port: 'any' }), failure('InvalidArgument'))
  await first.close()
  assert.deepEqual(
    servers.map((server) => server.listening),
    [false, true],
  )
})

test('a request needs the token, and no foreign Host or Origin', async (t) => {
  const { sim, steam } = play(t)
  const { url } = await sim.serveDashboard()
  const { origin, port } = new URL(url)
  const goOffline = (base, headers) => poke(base, sim.steamId, 'setOnline', [false], headers)

  for (const base of [`${origin}/`, `${origin}//`, `${origin}/${'x'.repeat(32)}/`]) {
    for (const path of ['', 'main.js', 'view']) assert.equal((await send(base + path)).status, 403)
    assert.equal((await goOffline(base)).status, 403)
  }
  for (const headers of foreignHeaders(port)) {
    assert.equal((await send(`${url}view`, { headers })).status, 403, JSON.stringify(headers))
    assert.equal((await goOffline(url, headers)).status, 403, JSON.stringify(headers))
  }
  assert.equal(steam.user.isLoggedOn(), true)
  assert.equal((await goOffline(url, { origin })).status, 200)
  assert.equal(steam.user.isLoggedOn(), false)
})

test('a wrong poke gets a clear error, and changes nothing', async (t) => {
  const { sim } = play(t)
  const bob = sim.addUser('bob')
  const { url } = await sim.serveDashboard()
  for (const [player, control, args, expected] of [
    [sim.steamId, 'setOnline', ['no'], /InvalidArgument.*online/],
    [sim.steamId, 'setOnline', 'no list', /InvalidArgument.*JSON list/],
    [sim.steamId, 'viewWorld', [], /NotFound.*no control/],
    ['123', 'setOnline', [false], /NotFound.*no player/],
    [bob, 'setOnline', [false], /InvalidState.*game is not running/],
  ]) {
    const { status, body } = await poke(url, player, control, args)
    assert.equal(status, 400)
    assert.match(body, expected)
  }
  const { world, chosen } = await view(url)
  assert.deepEqual([world.players.length, chosen.game.online], [2, true])
})

test("a poke for this process's player is refused too, while their game is not running", async (t) => {
  const { sim, steam } = play(t)
  const { url } = await sim.serveDashboard()
  steam.shutdown()
  assert.match((await poke(url, sim.steamId, 'setOnline', [false])).body, /game is not running/)
})

test('a cloud file leaves as a download of bytes, and comes back whole', async (t) => {
  const { sim } = play(t)
  const bob = sim.addUser('bob')
  const { url } = await sim.serveDashboard()
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))
  // Alice's game is running, and Bob's is not.
  for (const player of [sim.steamId, bob]) {
    const address = `${url}file?${new URLSearchParams({ player, name: 'Saves/a&b.html' })}`
    assert.equal((await fetch(address)).status, 400)
    assert.equal((await fetch(address, { method: 'PUT', body: bytes })).status, 200)
    const response = await fetch(address)
    assert.deepEqual(Buffer.from(await response.arrayBuffer()), bytes)
    assert.equal(response.headers.get('content-type'), 'application/octet-stream')
    assert.equal(response.headers.get('content-disposition'), 'attachment')
  }
})

test('the log has calls with their times and errors, and counts what repeats', async (t) => {
  const { sim, steam } = play(t)
  const { url } = await sim.serveDashboard()
  sim.failNextCall('ioFailure', { only: 'UploadLeaderboardScore' })
  await assert.rejects(steam.leaderboards.uploadScore('Feet Traveled', 1), failure('IoFailure'))
  sim.setOnline(false)
  await once(steam, 'disconnected')
  await assert.rejects(steam.lobbies.create({ maxMembers: 2 }), failure('NoConnection'))
  for (let call = 0; call < 1000; call++) steam.user.getLevel()

  const { activity } = (await view(url)).chosen.game
  const find = (name) => activity.find((entry) => entry.name.endsWith(name))
  const outcome = ({ kind, error, durationMs }) => [kind, error, durationMs !== null]
  assert.deepEqual(outcome(find('FindLeaderboard')), ['call', null, true])
  assert.deepEqual(outcome(find('UploadLeaderboardScore')), ['call', 'IoFailure', true])
  assert.deepEqual(outcome(find('CreateLobby')), ['call', 'NoConnection', true])
  assert.deepEqual(outcome(find('SteamServersDisconnected_t')), ['event', 'NoConnection', false])
  const levels = activity.filter((entry) => entry.name.endsWith('GetPlayerSteamLevel'))
  assert.equal(
    levels.reduce((sum, { count }) => sum + count, 0),
    1000,
  )
})

test('the command shows and pokes a game in another process', needsPosix, async (t) => {
  const dir = temporaryFolder(t)
  const { child, ended } = startNode([cli, 'dashboard', '--dir', dir])
  t.after(() => child.kill('SIGKILL'))
  const [url] = /http\S+/.exec(await once(child.stdout, 'data'))
  assert.equal((await view(url)).chosen, null)

  const app = { appId: 1234, achievements: { FAR: { displayName: 'Far out' } } }
  const game = await startOtherGame(t, { user: 'alice', dir, app })
  const { world, catalog } = await view(url)
  assert.deepEqual(
    [world.appId, world.players.map(({ name }) => name), catalog.achievements[0].displayName],
    [1234, ['alice'], 'Far out'],
  )
  await poke(url, game.steamId, 'setOnline', [false])
  await poke(url, game.steamId, 'setAchievements', ['alice', { FAR: true }])
  const look = ({ steam }) => [steam.user.isLoggedOn(), steam.achievements.isUnlocked('FAR')]
  assert.deepEqual(await game.run(look), [false, true])

  // A game that does not answer leaves the rest on show, and what was asked of it is withdrawn.
  game.child.kill('SIGSTOP')
  const late = await poke(url, game.steamId, 'setOnline', [true])
  assert.match(late.body, /Timeout.*nothing was done/)
  assert.equal((await view(url)).chosen.game, null)
  game.child.kill('SIGCONT')
  assert.equal((await view(url)).chosen.game.online, false)

  await poke(url, game.steamId, 'setOnline', [true])
  await game.run(({ steam }) => steam.lobbies.create({ maxMembers: 2 }))
  assert.equal((await view(url)).world.lobbies.length, 1)
  assert.match((await send(`${url}reset`, { method: 'POST' })).body, /alice is playing/)
  await game.kill()
  const { chosen, world: deserted } = await view(url)
  assert.deepEqual(deserted.lobbies, [])
  assert.deepEqual([chosen.player.gameId, chosen.stored.unlocks[0][0]], [null, 'FAR'])
  child.kill('SIGINT')
  assert.equal((await ended).status, 0)
})

test('the command needs a world', async () => {
  const { status, stderr } = await runCli(['dashboard'])
  assert.equal(status, 2)
  assert.match(stderr, /with --dir/)
})

test('a game loads neither the dashboard nor the plugin, and the dashboard lets it end', async () => {
  const [before, after] = await inProcess(async ({ simulate, init, require }) => {
    const listLoaded = () =>
      Object.keys(require.cache).filter((path) => /[\\/]dist[\\/](dashboard|vite)[\\/]/.test(path))
    const sim = simulate()
    await init({ appId: 480 }).achievements.unlock('ACH_WIN_ONE_GAME')
    const atStart = listLoaded()
    await sim.serveDashboard()
    return [atStart, listLoaded()]
  })
  assert.deepEqual(before, [])
  assert.notDeepEqual(after, [])
})

test("a bundle of a game's main script contains neither", async () => {
  const entries = ['', '/simulator', '/electron'].map((path) => `require('steamworks-napi${path}')`)
  const { metafile } = await build({
    stdin: { contents: entries.join('\n'), resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    external: ['electron'],
    metafile: true,
    write: false,
  })
  const inputs = Object.keys(metafile.inputs)
  assert.ok(inputs.includes('dist/simulator/dashboard.js'))
  assert.deepEqual(
    inputs.filter((path) => /^dist\/(dashboard|vite)\//.test(path)),
    [],
  )
})

test('a packaged game contains neither, and the package depends on nothing', async (t) => {
  const app = join(temporaryFolder(t), 'app')
  const files = ['index.js', 'dashboard/index.js', 'vite/index.js'].map((file) =>
    join(app, 'node_modules', 'steamworks-napi', 'dist', file),
  )
  for (const file of files) {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, '')
  }
  const hooks = new SteamworksPlugin().getHooks()
  await hooks.packageAfterCopy({}, app, '41.0.0', process.platform, process.arch)
  assert.deepEqual(files.map(existsSync), [true, false, false])
  assert.equal(JSON.parse(readFileSync(join(root, 'package.json'))).dependencies, undefined)
})
