import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { after, test } from 'node:test'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { connectTo, requireFromHost, startPostgres } from '../../scripts/harness/postgres.mjs'
import { needsPostgres } from '../support/tools.mjs'
import { until } from '../support/until.mjs'

export const { startHost } = requireFromHost('steamworks-napi-functions/host')
export const WebSocket = requireFromHost('ws')
export const command = requireFromHost.resolve('./dist/cli.js')
export const ADMIN_SECRET = 'the secret of the tests'

/** A plain script through which a test calls any service, such as `profile.get`. */
export const USE = `
  function use({ service, args }) {
    const [owner, method] = service.split('.')
    return globalThis[owner][method](...args)
  }
  use.allow_call = true`

const add = (value) => ({ '@func': '++', '@value': value })
export const STORES = {
  main: {
    tiers: { small: { USD: 199, EUR: 189 } },
    items: {
      gems: {
        itemId: 1,
        description: '100 gems',
        tier: 'small',
        grant: { gems: add(100) },
        public: { icon: 'gem' },
        private: { margin: 3 },
      },
      crown: {
        itemId: 2,
        description: 'Crown',
        category: 'hats',
        tier: 'small',
        grant: { crown: { '@func': 'not_exists', '@then': true } },
      },
      key: { itemId: 3, description: 'Key', tier: 'small', grant: 'script' },
    },
  },
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    const isText = typeof content === 'string' || content instanceof Uint8Array
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), isText ? content : JSON.stringify(content))
  }
  return folder
}

/** Gives the status, and the body: parsed after a success, and as text otherwise. */
export async function post(url, fields, token) {
  const headers = { 'content-type': 'application/json' }
  if (token) headers.authorization = `Bearer ${token}`
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(fields) })
  return { status: response.status, body: await (response.ok ? response.json() : response.text()) }
}

export async function ok(answer) {
  const { status, body } = await answer
  assert.equal(status, 200, body)
  return body
}

export async function refused(answer, status, message = /./) {
  const { status: given, body } = await answer
  assert.equal(given, status, JSON.stringify(body))
  assert.match(body, message)
}

export const readUrl = async (child) =>
  JSON.parse((await once(createInterface(child.stdout), 'line'))[0]).url

export async function serveOnLoopback(t, handler) {
  const server = createServer(handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.after(() => server.close().closeAllConnections())
  return `127.0.0.1:${server.address().port}`
}

/** A folder of functions, and a simulated Steam with its Web API. All ends with the test. */
export async function makeWorld(t, files, { database } = {}) {
  const sim = simulate({ user: 'developer' })
  const steam = init({ appId: 480 }).ref()
  const valve = await sim.serveWebApi()
  const scratch = mkdtempSync(join(tmpdir(), 'steamworks-test-'))
  const folder = writeFiles(join(scratch, 'my functions'), files)
  const hosts = []
  const log = []
  t.after(async () => {
    await Promise.all(hosts.map((host) => host.close()))
    steam.shutdown()
    sim.close()
    rmSync(scratch, { recursive: true, force: true })
  })
  const options = {
    functions: folder,
    webApi: { appId: 480, baseUrl: valve.baseUrl, key: valve.key, retryDelayMs: 1 },
    adminSecret: ADMIN_SECRET,
    ...(database ? { database } : { data: join(scratch, 'data') }),
  }
  let players = 0

  const world = {
    sim,
    steam,
    valve,
    folder,
    options,
    log,
    /** Of the host that players call, unless they are told another. */
    url: undefined,
    async start(more) {
      const host = await startHost({ ...options, onLog: (entry) => log.push(entry), ...more })
      hosts.push(host)
      world.url = host.url
      return host
    },
    /** Waits for an entry of the log that has these fields, and takes it out. */
    async logged(fields) {
      const matches = (entry) => Object.entries(fields).every(([key, it]) => entry[key] === it)
      await until(() => log.some(matches))
      return log.splice(log.findIndex(matches), 1)[0]
    },
    admin: (name, args) => post(`${world.url}/server/game/${name}`, { args }, ADMIN_SECRET),
    /** A new player, who is signed in. */
    async join() {
      const player = sim.startPlayer(`player ${++players}`)
      const ticket = await ticketOf(player.steam)
      const { token } = await ok(post(`${world.url}/auth/steam`, { ticket }))
      const call = (name, args, { url = world.url, version = '1.0' } = {}) =>
        post(`${url}/call/game/${version}/${name}`, { args }, token)
      const use = (service, ...args) => call('use', { service, args })
      async function order(item = 'gems', amount = 1) {
        const { order_id: id } = await ok(use('store.new_order', 'main', item, 'USD', amount))
        return id
      }
      async function approved(item, amount) {
        const id = await order(item, amount)
        player.sim.answerMicrotransaction(id, true)
        return id
      }
      return { ...player, token, call, use, order, approved }
    },
  }
  return world
}

export async function serve(t, files, options) {
  const world = await makeWorld(t, files, options)
  return Object.assign(world, { host: await world.start() })
}

export async function ticketOf(steam, identity = 'functions') {
  return (await steam.auth.getWebApiTicket({ identity })).data.toString('hex')
}

/** Opens a session with the bare protocol. `send` and `call` give the next message. */
export async function connect({ url }, { token }, name, args = {}) {
  const query = new URLSearchParams({ access_token: token, args: JSON.stringify(args) })
  const socket = new WebSocket(`${url}/session/game/1.0/${name}?${query}`)
  await once(socket, 'open')
  let id = 0
  async function send(text) {
    socket.send(text)
    return JSON.parse((await once(socket, 'message'))[0])
  }
  function call(method, given) {
    const params = { method_name: method, arguments: given }
    return send(JSON.stringify({ jsonrpc: '2.0', id: ++id, method: 'call', params }))
  }
  return { socket, send, call }
}

/** One for the whole test file. */
let cluster
after(async () => (await cluster)?.stop())

export async function createDatabase() {
  return (await (cluster ??= startPostgres({ fsync: 'off' }))).createDatabase()
}

/** Runs statements straight on the database that a host's options name. */
export async function runSql({ database, data }, sql) {
  if (database) {
    const client = await connectTo(database)
    await client.query(sql)
    await client.end()
  } else {
    const Sqlite = requireFromHost('better-sqlite3')
    new Sqlite(join(data, 'functions.sqlite')).exec(sql).close()
  }
}

/** `body` gets the test, and the options that give a world its database. */
export function testOnBoth(name, body) {
  test(`${name}, on SQLite`, (t) => body(t, {}))
  test(`${name}, on PostgreSQL`, needsPostgres, async (t) =>
    body(t, { database: await createDatabase() }),
  )
}
