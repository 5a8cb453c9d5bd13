import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { steamworks } from 'steamworks-napi/vite'
import { build } from 'vite'
import { pack } from '../../dist/rpc/wire.js'
import { root } from '../../scripts/project.mjs'
import { openBrowser } from '../support/browser.mjs'
import { failure } from '../support/game.mjs'
import { foreignHeaders, send } from '../support/http.mjs'
import { startNode } from '../support/processes.mjs'
import { needsChromium } from '../support/tools.mjs'
import { until } from '../support/until.mjs'
import { makeProject, startVite } from '../support/vite.mjs'

const MAIN = `
  import { connect } from 'steamworks-napi/renderer'
  globalThis.connect = connect`

/** `players` has what the plugin gave to `setup`, by name. */
async function serve(t, options, config) {
  const players = {}
  const setup = (player) => (players[player.sim.getPlayer().name] = player)
  const plugin = steamworks({ simulate: { user: 'alice' }, setup, ...options })
  const plugins = [...(config?.plugins ?? []), plugin]
  return { players, ...(await startVite(t, { root: makeProject(t, MAIN), ...config, plugins })) }
}

/** Runs `work` in a tab, with the page's client. A failure is returned as its code and its message. */
const inTab = (tab, work, input) =>
  tab.evaluate(`connect()
    .then((steam) => (${work})(steam, ${JSON.stringify(input)}))
    .catch((error) => error.code + ': ' + error.message)`)

test('values cross as they do in Electron, and the allow-list holds', needsChromium, async (t) => {
  const open = await openBrowser(t)
  const allow = ['cloud', 'achievements', 'auth', 'friends.getName']
  const { url, players } = await serve(t, { allow }, { base: '/game/' })
  const tab = await open(url)

  const crossed = await inTab(
    tab,
    async (steam, id) => {
      const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index)
      await steam.cloud.write('save.bin', bytes.subarray(1))
      const read = await steam.cloud.read('save.bin', { timeoutMs: Infinity })
      await steam.achievements.unlock('ACH_WIN_ONE_GAME')
      const { unlockedAt } = await steam.achievements.get('ACH_WIN_ONE_GAME')
      return [
        read instanceof Uint8Array && read.join() === bytes.subarray(1).join(),
        unlockedAt instanceof Date && unlockedAt.getFullYear() === new Date().getFullYear(),
        await steam.friends.getName(BigInt(id)),
      ]
    },
    '76561197960287931',
  )
  assert.deepEqual(crossed, [true, true, 'alice'])
  assert.equal(players.alice.steam.cloud.readSync('save.bin').length, 99_999)

  assert.match(await inTab(tab, (steam) => steam.cloud.read('gone')), /^NotFound/)
  assert.match(
    await inTab(tab, (steam) => steam.stats.reset()),
    /^AccessDenied.*Add 'stats.reset' or 'stats' to `allow` in Vite's plugin/,
  )
  assert.match(await inTab(tab, (steam) => steam.auth.getSessionTicket()), /^AccessDenied/)
  assert.match(
    await inTab(tab, (steam) => steam.overlay.on('activated', () => {})),
    /^AccessDenied/,
  )

  await tab.evaluate(() => {
    const frame = Object.assign(document.createElement('iframe'), { src: location.href })
    document.body.append(frame)
    return new Promise((resolve) => frame.addEventListener('load', resolve))
  })
  assert.match(await inTab(tab.frames()[1], () => 'let in'), /^AccessDenied.*top frame/)
})

test('each tab is its own player, and can save as it goes', needsChromium, async (t) => {
  const open = await openBrowser(t)
  const { url, players } = await serve(t, { allow: ['lobbies', 'cloud', 'friends.getPersonaName'] })
  const [alice, bob] = [await open(`${url}?steamUser=alice`), await open(`${url}?steamUser=bob`)]
  const lobbyId = await inTab(alice, (steam) => {
    globalThis.heard = new Promise((resolve) => steam.lobbies.once('memberJoined', resolve))
    return steam.lobbies.create({ maxMembers: 2 })
  })
  await inTab(bob, (steam, id) => steam.lobbies.join(id), lobbyId)
  assert.equal((await alice.evaluate('heard')).steamId, players.bob.sim.steamId)

  await inTab(bob, (steam) =>
    addEventListener('pagehide', () => steam.cloud.write('last', 'words')),
  )
  await bob.goto(url)
  assert.equal(await inTab(bob, (steam) => steam.friends.getPersonaName()), 'bob')
  await until(() => players.bob.steam.cloud.exists('last'))

  assert.equal(players.alice.steam.lobbies.listenerCount('memberJoined'), 0)
  await inTab(alice, async (steam) => {
    steam.lobbies.on('memberLeft', () => {})
    await steam.friends.getPersonaName()
  })
  assert.equal(players.alice.steam.lobbies.listenerCount('memberLeft'), 1)
  await alice.close()
  await until(() => players.alice.steam.lobbies.listenerCount('memberLeft') === 0)
})

test("the dashboard's reset reloads the tabs, and runs `setup` again", needsChromium, async (t) => {
  const open = await openBrowser(t)
  const { url, players, findDashboard } = await serve(t, { allow: ['cloud'] })
  const tab = await open(`${url}?steamUser=bob`)
  await inTab(tab, (steam) => steam.cloud.write('save', 'old'))
  const before = players.bob
  await Promise.all([tab.waitForEvent('load'), send(`${findDashboard()}reset`, { method: 'POST' })])
  assert.deepEqual(await inTab(tab, (steam) => steam.cloud.list()), [])
  assert.ok(players.bob !== before)
})

test('pages get Steam again after Vite has restarted', needsChromium, async (t) => {
  const open = await openBrowser(t)
  const { url, server } = await serve(t, { allow: ['friends.getPersonaName'] })
  const askAs = async (address) => {
    const tab = await open(`${address}?steamUser=bob`)
    return inTab(tab, (steam) => steam.friends.getPersonaName()).finally(() => tab.close())
  }
  assert.equal(await askAs(url), 'bob')
  await server.restart()
  assert.equal(await askAs(server.resolvedUrls.local[0]), 'bob')
})

test('a session needs the token, this computer, and no foreign Host or Origin', async (t) => {
  // Stands in for `vite --host`, with which another computer can reach the server.
  const pretend = {
    name: 'pretend-address',
    configureServer: ({ middlewares }) =>
      void middlewares.use(({ headers, socket }, _, next) => {
        const value = headers['x-pretend-address'] ?? '127.0.0.1'
        Object.defineProperty(socket, 'remoteAddress', { value, configurable: true })
        next()
      }),
    config: () => ({ server: { allowedHosts: true, cors: true } }),
  }
  const { url, players } = await serve(t, { allow: ['cloud'] }, { plugins: [pretend] })
  const script = (await send(`${url}@steamworks-napi/bridge.js`)).body
  const [, token] = /install\(import\.meta\.hot, "([\w-]{32})"\)/.exec(script)
  const openSession = (headers) => send(`${url}@steamworks-napi/open`, { method: 'POST', headers })

  const refused = [...foreignHeaders(new URL(url).port), { 'x-pretend-address': '192.0.2.1' }]
  for (const headers of [
    {},
    { 'x-steamworks-token': 'x'.repeat(32) },
    ...refused.map((it) => ({ ...it, 'x-steamworks-token': token })),
  ]) {
    assert.equal((await openSession(headers)).status, 403, JSON.stringify(headers))
  }
  assert.deepEqual(players, {})
  const { body } = await openSession({ 'x-steamworks-token': token, origin: new URL(url).origin })
  assert.equal(JSON.parse(body).appId, 480)
})

test("a message without a session's id is not carried out", needsChromium, async (t) => {
  const open = await openBrowser(t)
  const main = `${MAIN}\nglobalThis.hot = import.meta.hot`
  const { url, players } = await serve(t, { allow: ['cloud'] }, { root: makeProject(t, main) })
  const tab = await open(url)
  const [structure, text] = pack([['call', 1, 'cloud.write', ['forged', 'x'], false]])
  const exists = await inTab(
    tab,
    (steam, [numbers, strings]) => {
      for (const junk of [null, 7, { session: {} }]) globalThis.hot.send('steamworks-napi', junk)
      globalThis.steamworksNapiBridge.send('guessed', [Uint8Array.from(numbers), strings])
      return steam.cloud.exists('forged')
    },
    [[...structure], text],
  )
  assert.deepEqual([exists, players.alice.steam.cloud.list()], [false, []])
})

// On Linux, Valve's library looks for Steam under HOME. Elsewhere it could find the developer's own.
const needsNoSteam = process.platform === 'linux' ? needsChromium : { skip: 'Steam may be running' }

test("without `simulate`, a page hears what Valve's library says", needsNoSteam, async (t) => {
  const open = await openBrowser(t)
  const folder = makeProject(t, MAIN)
  const config = `import { steamworks } from 'steamworks-napi/vite'
    export default { plugins: [steamworks({ allow: [] })], server: { host: '127.0.0.1', port: 0 } }`
  writeFileSync(join(folder, 'vite.config.mjs'), config)
  // In a process of its own, with an empty home, so that it finds neither the simulator nor a Steam client.
  const vite = join(root, 'node_modules', 'vite', 'bin', 'vite.js')
  const env = { HOME: folder, NO_COLOR: '1' }
  const { child, ended } = startNode([vite, '--configLoader', 'native'], { cwd: folder, env })
  t.after(() => (child.kill(), ended))
  let printed = ''
  child.stdout.on('data', (text) => (printed += text))
  await until(() => printed.includes('http://') || child.exitCode !== null)
  const [url] = /http:\S+/.exec(printed)
  assert.match(await inTab(await open(url), () => 'let in'), /^SteamNotRunning/)
  const named = await open(`${url}?steamUser=bob`)
  assert.match(await inTab(named, () => 'let in'), /^InvalidArgument.*real Steam has one player/)
})

test('a build is the same with the plugin as without it', async (t) => {
  const folder = makeProject(t, MAIN)
  async function buildWith(plugins) {
    const config = { root: folder, configFile: false, logLevel: 'silent', plugins }
    const { output } = await build({ ...config, build: { write: false } })
    return output.map((file) => [file.fileName, file.code ?? file.source])
  }
  const plain = await buildWith([])
  assert.equal(plain.length, 2)
  assert.deepEqual(await buildWith([steamworks({ allow: ['cloud'], simulate: true })]), plain)
})

test('an entry that needs Node tells a page what to import', needsChromium, async (t) => {
  const open = await openBrowser(t)
  const entries = Object.keys(JSON.parse(readFileSync(join(root, 'package.json'))).exports)
    .filter((path) => !/json$|renderer|preload|functions/.test(path))
    .map((path) => `steamworks-napi${path.slice(1)}`)
  const imports = entries.map((entry) => `import('${entry}').catch((error) => error.message)`)
  const { url } = await startVite(t, {
    root: makeProject(t, `globalThis.messages = Promise.all([${imports}])`),
    // Vite does this by itself for a package that is installed, and not linked.
    optimizeDeps: { include: entries },
  })
  const messages = await (await open(url)).evaluate('messages')
  for (const [index, entry] of entries.entries()) {
    const expected = `^${entry} needs Node.* { connect } from 'steamworks-napi/renderer'`
    assert.match(String(messages[index]), new RegExp(expected))
  }
})

test(
  'wrong options are refused, and a wrong name in `allow` is reported',
  needsChromium,
  async (t) => {
    for (const [options, message] of [
      [{}, /options.allow/],
      [{ allow: [], simulator: true }, /options.simulator is not an option/],
      [{ allow: [], simulate: 'alice' }, /options.simulate/],
      [{ allow: [], setup: 'setup.js' }, /options.setup/],
    ]) {
      assert.throws(() => steamworks(options), failure('InvalidArgument', message))
    }
    const open = await openBrowser(t)
    const { url, printed } = await serve(t, { allow: ['achievments'] })
    assert.match(await inTab(await open(url), () => 'let in'), /^InvalidArgument.*achievments/)
    assert.match(printed.join('\n'), /achievments/)
  },
)
