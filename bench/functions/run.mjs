// Measures the host of server-side functions, and prints the tables of docs/reference/performance.md. Linux only.
//   node bench/functions/run.mjs [calls] [sessions] [storage]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { init } from 'steamworks-napi'
import { createFunctions } from 'steamworks-napi/functions'
import { simulate } from 'steamworks-napi/simulator'
import {
  connectTo,
  postgresFolder,
  requireFromHost,
  startPostgres,
} from '../../scripts/harness/postgres.mjs'
import { root } from '../../scripts/project.mjs'
import { median } from '../report.mjs'
import { load } from './load.mjs'

const CONNECTIONS = 32
const ROUNDS = 7
/** V8 goes on compiling for about this long. */
const WARM_UP_CALLS = 80_000
const SESSIONS = 1000
/** Linux counts processor time in hundredths of a second. */
const TICK_US = 10_000
const INVENTORY = Object.fromEntries(
  Array.from({ length: 60 }, (_, at) => [`item_${at}`, 1000 + at]),
)

const here = join(root, 'bench', 'functions')
const scratch = mkdtempSync(join(tmpdir(), 'steamworks-bench-'))
const sim = simulate()
const steam = init({ appId: 480 })
const players = Array.from({ length: CONNECTIONS }, (_, at) => sim.startPlayer(`player ${at}`))
const secret = { FUNCTIONS_TOKEN_SECRET: 'one for all hosts of the benchmark' }

const children = []
process.once('exit', () => children.forEach((child) => child.kill()))

const show = (value) => Number(value.toPrecision(3)).toLocaleString('en')

function printTable(head, rows) {
  const lines = [head, head.map(() => '---'), ...rows]
  const cellOf = (value) => (typeof value === 'number' ? show(value) : value)
  console.log(`${lines.map((line) => `| ${line.map(cellOf).join(' | ')} |`).join('\n')}\n`)
}

async function startServer(...args) {
  const env = { ...process.env, ...secret }
  const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'ignore'] })
  children.push(child)
  const { url } = JSON.parse((await once(createInterface(child.stdout), 'line'))[0])
  return { url, pid: child.pid, stop: () => child.kill() && once(child, 'exit') }
}

function startHost(...flags) {
  const command = [requireFromHost.resolve('./dist/cli.js'), 'serve', join(here, 'functions')]
  return startServer(...command, '--simulate', '--dir', sim.dir, ...flags)
}

/** Adds up a number of a process and its children. */
function sumOver(pid, read) {
  const below = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ')
  return [pid, ...below.filter(Boolean)].reduce((sum, each) => sum + read(each), 0)
}

function cpuUs(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')
  return (Number(fields[11]) + Number(fields[12])) * TICK_US
}

const memoryMb = (pid) =>
  /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024

/** The players' games then quit, so that they take no processor time. */
async function signIn() {
  const host = await startHost()
  const signedIn = []
  for (const player of players)
    signedIn.push(
      await createFunctions({ url: host.url, version: '1.0', steam: player.steam }).signIn(),
    )
  await host.stop()
  for (const player of [...players, { steam }]) player.steam.shutdown()
  return signedIn
}
const tokens = await signIn()

async function measure({ url, pid }, name, { connections = CONNECTIONS, ms = 1500 } = {}) {
  const makeRequest = (index) =>
    `POST /call/game/1.0/${name} HTTP/1.1\r\nhost: bench\r\nauthorization: Bearer ${tokens[index]}\r\n` +
    'content-type: application/json\r\ncontent-length: 11\r\n\r\n{"args":{}}'
  const [cpuBefore, start] = [sumOver(pid, cpuUs), performance.now()]
  const times = await load(url, makeRequest, { connections, ms })
  return {
    calls: times.length,
    rate: (times.length * 1000) / (performance.now() - start),
    p50: times[times.length >> 1],
    p99: times[Math.floor(times.length * 0.99)],
    cpuUs: (sumOver(pid, cpuUs) - cpuBefore) / times.length,
  }
}

async function measureCalls() {
  const [bare, modules, scripts] = [
    await startServer(join(here, 'bare.mjs')),
    await startHost(),
    await startHost(),
  ]
  const cases = [
    ['A bare `node:http` server', bare, 'empty'],
    ['An empty function of a module', modules, 'empty'],
    ['An empty function of a plain script', scripts, 'emptyScript'],
  ]
  const rounds = []
  for (const [, server, name] of cases)
    for (let calls = 0; calls < WARM_UP_CALLS;) calls += (await measure(server, name)).calls
  // They take turns, so that a change in the machine's load meets them all.
  for (let round = 0; round < ROUNDS; round++) {
    const results = []
    for (const [, server, name] of cases) results.push(await measure(server, name))
    rounds.push(results)
  }
  const rows = cases.map(([title], at) => [
    title,
    median(rounds.map((results) => results[at].rate)),
    `${Math.round(100 * median(rounds.map((results) => results[at].rate / results[0].rate)))}%`,
    median(rounds.map((results) => results[at].p99)),
    median(rounds.map((results) => results[at].cpuUs)),
  ])
  printTable(
    ['Server', 'Calls a second', 'Of the bare rate', 'p99 (ms)', 'CPU for a call (µs)'],
    rows,
  )
  await Promise.all([bare, modules, scripts].map((server) => server.stop()))
}

async function measureSessions() {
  const host = await startHost()
  await measure(host, 'empty', { connections: 1, ms: 500 })
  const before = sumOver(host.pid, memoryMb)
  const WebSocket = requireFromHost('ws')
  for (let count = 0; count < SESSIONS; count++) {
    const socket = new WebSocket(
      `${host.url}/session/game/1.0/Room?access_token=${tokens[count % CONNECTIONS]}`,
    )
    await once(socket, 'open')
    socket.send('{"jsonrpc":"2.0","id":1,"method":"call","params":{"method_name":"ping"}}')
    await once(socket, 'message')
  }
  printTable(
    ['The host and its children', 'Resident memory (MB)'],
    [
      ['With no session', before],
      [`With ${show(SESSIONS)} sessions`, sumOver(host.pid, memoryMb)],
    ],
  )
  await host.stop()
}

/** Adds profiles of 1 KB up to number `to`, straight into the table. The first are the players', and clan 7 has 100. */
async function fill(insert, from, to) {
  for (let start = from; start < to; start += 1000) {
    const rows = Array.from({ length: 1000 }, (_, offset) => {
      const at = start + offset
      const profile = {
        gold: 0,
        level: at % 50,
        clan: { id: Math.floor(at / 100) },
        items: INVENTORY,
      }
      return `('${players[at]?.steamId ?? 76561190000000000n + BigInt(at)}', '${JSON.stringify(profile)}')`
    })
    await insert(`INSERT INTO functions_profiles VALUES ${rows.join()}`)
  }
}

async function measureDatabase(title, host, insert) {
  const rows = []
  for (const [from, to] of [
    [0, 10_000],
    [10_000, 100_000],
  ]) {
    await fill(insert, from, to)
    await measure(host, 'read')
    await measure(host, 'write', { ms: 500 })
    const write = await measure(host, 'write', { ms: 3000 })
    const read = await measure(host, 'read', { connections: 1 })
    const query = await measure(host, 'query', { connections: 1, ms: 2000 })
    rows.push([title, to, write.rate, write.p99, read.p50, query.p50])
  }
  await host.stop()
  return rows
}

async function measureStorage() {
  const onSqlite = await startHost('--data', scratch)
  const file = new (requireFromHost('better-sqlite3'))(join(scratch, 'functions.sqlite'))
  const rows = await measureDatabase('SQLite', onSqlite, (sql) => file.exec(sql))
  file.close()
  if (postgresFolder) {
    const cluster = await startPostgres()
    const url = await cluster.createDatabase()
    const [host, client] = [await startHost('--database', url), await connectTo(url)]
    rows.push(...(await measureDatabase('PostgreSQL', host, (sql) => client.query(sql))))
    await client.end()
    await cluster.stop()
  }
  printTable(
    ['Database', 'Profiles', 'Writes a second', 'Their p99 (ms)', 'A read (ms)', 'A query (ms)'],
    rows,
  )
}

const parts = { calls: measureCalls, sessions: measureSessions, storage: measureStorage }
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)
for (const name of chosen) await parts[name]()
sim.close()
rmSync(scratch, { recursive: true })
