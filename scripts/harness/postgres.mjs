// A private PostgreSQL cluster on loopback, for tests and benchmarks.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { FUNCTIONS } from '../packages.mjs'
import { root } from '../project.mjs'
import { find } from './programs.mjs'

/** Debian keeps the server's programs off PATH. */
const DEBIAN = '/usr/lib/postgresql'
const NOBODY = { uid: 65534, gid: 65534 }

function findFolder() {
  const onPath = find('initdb')
  if (onPath) return dirname(realpathSync(onPath))
  const folders = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((it) => join(DEBIAN, it, 'bin')) : []
  return folders.findLast((folder) => existsSync(join(folder, 'initdb')))
}

export const postgresFolder = findFolder()

/** Imports what the host's package can: its own entry points, and its dependencies. */
export const requireFromHost = createRequire(join(root, FUNCTIONS, 'package.json'))

export async function findFreePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export async function connectTo(url) {
  const client = new (requireFromHost('pg').Client)(url)
  await client.connect()
  return client.on('error', () => {})
}

/** `settings` are the server's, such as `{ fsync: 'off' }`. */
export async function startPostgres(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'steamworks-postgres-'))
  // It refuses to run as root.
  const user = process.getuid?.() === 0 ? NOBODY : undefined
  if (user) chownSync(folder, user.uid, user.gid)
  const options = { ...user, cwd: folder, env: { ...process.env, LC_ALL: 'C' } }
  const initial = ['--auth=trust', '--username=test', '--encoding=UTF8', '--no-sync', folder]
  execFileSync(join(postgresFolder, 'initdb'), initial, options)

  const port = await findFreePort()
  const all = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', ...settings }
  const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`])
  const server = spawn(join(postgresFolder, 'postgres'), ['-D', folder, ...flags], {
    ...options,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const ended = once(server, 'exit')
  process.once('exit', () => server.kill('SIGQUIT'))
  let output = ''
  await new Promise((resolve, reject) => {
    server.stderr.on('data', (text) => (output += text).includes('ready to accept') && resolve())
    void ended.then(() => reject(new Error(output)))
  })
  server.stderr.removeAllListeners('data').resume()

  const urlOf = (name) => `postgres://test@127.0.0.1:${port}/${name}`
  const admin = await connectTo(urlOf('postgres'))
  let count = 0
  return {
    /** Returns the URL of a new, empty database. */
    async createDatabase() {
      const name = `game${++count}`
      await admin.query(`CREATE DATABASE ${name}`)
      return urlOf(name)
    },
    async stop() {
      await admin.end()
      server.kill('SIGQUIT')
      await ended
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
