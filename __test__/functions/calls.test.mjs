// Routes, sign-in, the two forms of code, and the limits on a call.
import assert from 'node:assert/strict'
import { pathToFileURL } from 'node:url'
import { realpathSync } from 'node:fs'
import { test } from 'node:test'
import { createWebApi } from 'steamworks-napi/web-api'
import { until } from '../support/until.mjs'
import {
  ADMIN_SECRET,
  USE,
  ok,
  post,
  refused,
  serve,
  serveOnLoopback,
  ticketOf,
} from './support.mjs'

const SCRIPT = `
  async function greet(args) {
    await sleep(0.001)
    const name = await profile.get('name')
    if (!name) throw new Error(404, 'No name yet')
    log('greeted ' + name)
    return \`\${args.greeting}, \${name}\`
  }
  greet.allow_call = true

  function echo(args) { return shared(args) }
  echo.prototype.allow_call = true

  function unmarked() {}
  function _hidden() {}
  _hidden.allow_call = true

  async function whoAmI({ seconds }) { await sleep(seconds); return profile.get('name') }
  whoAmI.allow_call = true

  async function realm(args) {
    class Own extends Error {}
    const missing = await store.get('none').catch((error) => error)
    let native
    try { null.x } catch (error) { native = error }
    return [args instanceof Object, (await profile.get()) instanceof Object, missing instanceof Error,
      missing.code, native instanceof Error, new Own(400, 'x') instanceof Own, typeof require, typeof process]
  }
  realm.allow_call = true

  function fail({ code }) { throw code ? new Error(code, '<b>on purpose</b>') : new Error('the password is hunter2') }
  fail.allow_call = true`

const MODULE = `
  import { readFileSync } from 'node:fs'
  import { type Context, FunctionError, callable } from 'steamworks-napi-functions'
  import { shout } from 'esm-only'
  import whisper from 'old-style'
  import { double } from '../_shared/sums.js'

  enum Mood { Glad = 'glad' }
  export const typed = callable(async ({ text }: { text: string }, { steamId, version, config }: Context) =>
    [shout(text), whisper(text), double(2), Mood.Glad, steamId, version, await config.get()])
  export const beside = callable(() => [import.meta.url, readFileSync(new URL('note.txt', import.meta.url), 'utf8')])
  export const teapot = callable(() => { throw new FunctionError(418, 'A teapot') })
  export const library = callable(() => { throw Object.assign(new Error('secret'), { status: 401, code: 401 }) })
  export const environment = callable(() => process.env)
  export const large = callable(() => 'x'.repeat(5_000_000))
  export const score = callable(async (_, { webApi, steamId }) => {
    await webApi.leaderboards.findOrCreate('Best', { trusted: true })
    await webApi.leaderboards.setScore('Best', steamId, 42)
    return webApi.leaderboards.getEntries('None').catch((error) => error.code)
  })
  export const forgetful = callable(() => void Promise.reject(new Error('nobody waits')))
  export const late = callable((_, { profile, log }) => {
    setTimeout(() => profile.update({ late: true }).catch((error) => log(error.message)), 10)
  })
  export function exportedOnly() {}`

test('a host', async (t) => {
  const seen = []
  const other = await serveOnLoopback(t, (request, response) =>
    response.end(String(seen.push(request.url))),
  )
  const second = await serveOnLoopback(t, ({ headers }, response) =>
    response.end(`${headers['x-name']}`),
  )
  const site = await serveOnLoopback(t, ({ url, headers }, response) => {
    const location = {
      '/near': '/',
      '/far': `http://${other}/`,
      '/second': `http://${second}/`,
      '/loop': '/loop',
    }[url]
    if (location) response.writeHead(302, { location }).end()
    else if (url === '/large') response.end(Buffer.alloc(5_000_000))
    else if (url === '/') response.end(`hello ${headers['x-name']}`)
    else response.writeHead(404).end()
  })
  const world = await serve(t, {
    '1.0/use.js': USE,
    '1.0/script.js': SCRIPT,
    '1.0/z-helper.js': 'function shared(value) { return value }',
    '1.0/module.ts': MODULE,
    '1.0/module.test.ts': 'throw new Error("a test is not loaded")',
    '1.0/note.txt': 'a note',
    '1.0/config.json': { level: 1 },
    '2.0/use.js': USE,
    '2.0/plain.js': 'export const echo = () => 2\necho.allow_call = true',
    'server/use.js': USE,
    'server/secret.js': 'function wipe() { return "wiped" }\nwipe.allow_call = true',
    '_shared/sums.ts': 'export const double = (n: number) => 2 * n',
    'node_modules/esm-only/package.json': { type: 'module', exports: { import: './it.js' } },
    'node_modules/esm-only/it.js': 'export const shout = (text) => text.toUpperCase()',
    'node_modules/old-style/index.js': 'module.exports = (text) => text.toLowerCase()',
    'host.json': { allowedHosts: [site, second] },
  })
  const { url, log } = world
  const alice = await world.join()
  const signIn = (ticket) => post(`${url}/auth/steam`, { ticket })

  await t.test('listens on loopback, and is healthy', async () => {
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/)
    assert.deepEqual(await (await fetch(`${url}/health`)).json(), { status: 'ok' })
  })

  await t.test('signs in only with a good ticket of a player who is not banned', async () => {
    const { steam, steamId } = await world.join()
    assert.deepEqual(Object.keys(await ok(signIn(await ticketOf(steam)))), ['token'])
    await refused(signIn(await ticketOf(steam, 'another service')), 403, /functions/)
    await refused(signIn('abcd'), 403)
    for (const ticket of [undefined, 5, 'xyz', '']) await refused(signIn(ticket), 400, /hex/)
    world.valve.failNextRequest(403)
    await refused(signIn(await ticketOf(steam)), 503, /^Steam could not check the ticket$/)
    for (const ban of ['publisher', 'vac']) {
      world.sim.setProfile(steamId, { ban })
      await refused(signIn(await ticketOf(steam)), 403, /banned/)
    }
  })

  await t.test('refuses a token that is missing or changed', async () => {
    const [, expiry, signature] = alice.token.split('.')
    const forged = [
      `${world.sim.steamId}.${expiry}.${signature}`,
      `${alice.steamId}.9${expiry}.${signature}`,
    ]
    for (const token of [undefined, 'x', `${alice.token}.`, ADMIN_SECRET, ...forged])
      await refused(post(`${url}/call/game/1.0/echo`, {}, token), 403, /token/)
  })

  await t.test("runs Anthill's scripts, called in Anthill's way", async () => {
    await ok(alice.use('profile.update', {}))
    await refused(alice.call('greet'), 404, /^No name yet$/)
    await ok(alice.use('profile.update', { name: 'Алиса' }))
    const form = new URLSearchParams({ args: '{"greeting":"Hi & bye"}', access_token: alice.token })
    const route = `${url}/call/game/1.0/greet`
    for (const [to, body] of [[route, form], [`${route}?${form}`]]) {
      const response = await fetch(to, { method: 'POST', body })
      assert.equal(response.headers.get('access-control-allow-origin'), '*')
      assert.equal(await response.json(), 'Hi & bye, Алиса')
    }
    await world.logged({ message: 'greeted Алиса', function: 'greet', steamId: alice.steamId })
    assert.deepEqual(await ok(alice.call('echo')), {})
    assert.deepEqual(await ok(alice.call('echo', [true, null, 1])), [true, null, 1])
    assert.deepEqual(await ok(alice.call('realm')), [
      true,
      true,
      true,
      404,
      true,
      true,
      'undefined',
      'undefined',
    ])
  })

  await t.test('keeps the callers of interleaved calls apart', async () => {
    const bob = await world.join()
    await ok(bob.use('profile.update', { name: 'Bob' }))
    const calls = Array.from({ length: 40 }, async (_, at) => {
      const [player, name] = at % 2 ? [alice, 'Алиса'] : [bob, 'Bob']
      assert.equal(await ok(player.call('whoAmI', { seconds: (at % 7) / 500 })), name)
    })
    await Promise.all(calls)
  })

  await t.test('runs TypeScript that imports packages, with the Web API', async () => {
    const expected = ['HI', 'hi', 4, 'glad', alice.steamId, '1.0', { level: 1 }]
    assert.deepEqual(await ok(alice.call('typed', { text: 'Hi' })), expected)
    const file = pathToFileURL(realpathSync(`${world.folder}/1.0/module.ts`)).href
    assert.deepEqual(await ok(alice.call('beside')), [file, 'a note'])
    assert.equal(await ok(alice.call('score')), 'NotFound')
    const [entry] = await createWebApi(world.options.webApi).leaderboards.getEntries('Best')
    assert.deepEqual([entry.steamId, entry.score], [alice.steamId, 42])
    assert.deepEqual(await ok(alice.call('environment')), {})
  })

  await t.test('keeps versions apart', async () => {
    const version = '2.0'
    assert.equal(await ok(alice.call('echo', {}, { version })), 2)
    assert.deepEqual(
      await ok(alice.call('use', { service: 'config.get', args: [] }, { version })),
      {},
    )
    await refused(alice.call('greet', {}, { version }), 404)
    await refused(alice.call('echo', {}, { version: '3.0' }), 404, /version/)
    await refused(post(`${url}/call/other/1.0/echo`, {}, alice.token), 404, /application/)
  })

  await t.test('calls only what is marked', async () => {
    for (const name of [
      'unmarked',
      '_hidden',
      'shared',
      'exportedOnly',
      'log',
      'eval',
      'constructor',
      '__proto__',
    ])
      await refused(alice.call(name), 404, /^No such function$/)
  })

  await t.test('keeps admin code from players', async () => {
    assert.equal(await ok(world.admin('wipe')), 'wiped')
    await refused(alice.call('wipe', {}, { version: 'server' }), 404)
    await refused(alice.call('wipe', {}, { version: '%73erver' }), 404)
    for (const token of [undefined, alice.token])
      await refused(post(`${url}/server/game/wipe`, {}, token), 403, /secret/)
    await refused(alice.use('admin.delete_accounts', [alice.steamId]), 403)
    await refused(alice.use('admin.get_profile', alice.steamId), 403)
    await refused(world.admin('use', { service: 'profile.get', args: [] }), 400, /No player/)
    const rounded = { service: 'admin.delete_accounts', args: [[Number(alice.steamId)]] }
    await refused(world.admin('use', rounded), 400, /string/)
  })

  await t.test('shows the caller only the errors that are meant for them', async () => {
    await refused(alice.call('teapot'), 418, /^A teapot$/)
    await refused(alice.call('fail', { code: 500 }), 500, /on purpose/)
    await refused(alice.call('fail', { code: 42 }), 500, /on purpose/)
    await refused(alice.call('fail'), 500, /^Internal error$/)
    assert.match(log.at(-1).error, /hunter2.*script\.js:\d+/s)
    await refused(alice.call('library'), 500, /^Internal error$/)
    assert.match(log.at(-1).error, /1\.0.module\.ts:13/)
    await refused(alice.call('large'), 500, /larger than/)
  })

  await t.test('outlives a forgotten await, and refuses requests after the call', async () => {
    await ok(alice.call('forgetful'))
    await world.logged({ event: 'uncaught' })
    await ok(alice.call('late'))
    await world.logged({ message: 'profile.update was called after its call had ended' })
    assert.equal(await ok(alice.use('profile.get', 'late')), null)
  })

  await t.test('refuses bad requests clearly', async () => {
    const route = `${url}/call/game/1.0/echo`
    await refused(alice.call('echo', '{'), 400, /not JSON/)
    await refused(alice.call('echo', 5), 400, /object/)
    await refused(alice.call('echo', '['.repeat(100_000) + ']'.repeat(100_000)), 400, /32 levels/)
    await ok(alice.call('echo', '['.repeat(32) + ']'.repeat(32)))
    await refused(post(route, { greeting: 'Hi' }, alice.token), 400, /args/)
    await refused(alice.call('echo', ['x'.repeat(300_000)]), 413, /262144 bytes/)
    await refused(alice.call('%zz'), 400)
    await refused(post(`${url}/call/game/echo`, {}), 404)
    const body = new Blob([new Uint8Array(1_000_000)]).stream()
    assert.equal((await fetch(route, { method: 'POST', body, duplex: 'half' })).status, 413)
    assert.equal((await fetch(route)).status, 405)
    const preflight = await fetch(route, { method: 'OPTIONS' })
    assert.match(preflight.headers.get('access-control-allow-headers'), /authorization/)
  })

  await t.test('web.get reaches only the listed hosts', async () => {
    const get = (path, name = 'a') =>
      alice.use('web.get', `http://${site}${path}`, { 'x-name': name })
    const both = await Promise.all([ok(get('/', 'a')), ok(get('/near', 'b'))])
    assert.deepEqual(both, ['hello a', 'hello b'])
    assert.equal(await ok(get('/second')), 'undefined')
    await refused(get('/missing?key=hunter2'), 404, /^web.get: the reply was 404$/)
    await refused(get('/loop'), 502, /redirects/)
    await refused(get('/large'), 502, /bytes/)
    await refused(get('/', 'a\r\nb: c'), 400, /header/)
    await refused(get('/far'), 403, /allowedHosts/)
    await refused(get(`@${other}/`), 403, /allowedHosts/)
    await refused(alice.use('web.get', `http://${other}/`), 403, /allowedHosts/)
    await refused(alice.use('web.get', 'data:,x'), 400)
    assert.deepEqual(seen, [])
  })

  await t.test('logs no secret', () => {
    for (const secret of [world.valve.key, ADMIN_SECRET, alice.token])
      assert.ok(!JSON.stringify(log).includes(secret))
  })
})

test('calls over a limit are refused while the others go on', async (t) => {
  const held = []
  const site = await serveOnLoopback(t, (_, response) => held.push(response))
  const limits = { calls: 3, callsPerPlayer: 2, callsPerPlayerPerSecond: 10 }
  const world = await serve(t, { '1.0/use.js': USE, 'host.json': { limits, allowedHosts: [site] } })
  const [alice, bob] = [await world.join(), await world.join()]
  const running = [alice, alice, bob].map(({ use }) => ok(use('web.get', `http://${site}/`)))
  await until(() => held.length === 3)
  await refused(alice.use('config.get'), 429, /2 calls at once/)
  await refused(bob.use('config.get'), 503, /limit of 3 calls/)
  for (const response of held) response.end()
  await Promise.all(running)

  await until(async () => /10 calls a second/.test((await alice.use('config.get')).body))
  await ok(bob.use('config.get'))
  await until(async () => (await alice.use('config.get')).status === 200)

  await world.start({ adminSecret: undefined })
  await refused(post(`${world.url}/server/game/use`, { access_token: '' }), 403)
})
