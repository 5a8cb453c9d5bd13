import assert from 'node:assert/strict'
import { readdirSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { test } from 'node:test'
import { findFreePort } from '../../scripts/harness/postgres.mjs'
import { play, temporaryFolder } from '../support/game.mjs'
import { startNode } from '../support/processes.mjs'
import { until } from '../support/until.mjs'
import { command, ok, post, readUrl, serveOnLoopback, ticketOf, writeFiles } from './support.mjs'

const CODE = `
  import { callable } from 'steamworks-napi-functions'
  export const wait = callable(({ url }, { web }) => web.get(url))
  export const pid = callable(() => process.pid)
  export const loop = callable(() => { console.log('looping'); for (;;); })`

async function serveCommand(t, given, flags = []) {
  const app = { appId: 1234 }
  const files = { 'steam-app.json': app, ...given }
  const { sim, steam } = play(t, { app })
  const cwd = writeFiles(temporaryFolder(t), { 'functions/1.0/code.mjs': CODE, ...files })
  const args = [command, 'serve', './functions', '--simulate', '--dir', sim.dir, ...flags]
  const host = startNode(args, { cwd })
  t.after(() => host.child.kill('SIGKILL'))
  const url = await readUrl(host.child)
  const { token } = await ok(post(`${url}/auth/steam`, { ticket: await ticketOf(steam) }))
  return { ...host, cwd, url, token }
}

test(
  'it prints one line, and at SIGTERM lets a call finish',
  { skip: process.platform === 'win32' },
  async (t) => {
    let held
    const site = await serveOnLoopback(t, (_, response) => (held = response))
    const port = await findFreePort()
    const flags = ['--name', 'orbiter', '--port', `${port}`, '--data', 'kept']
    const files = { 'functions/host.json': { allowedHosts: [site] } }
    const { child, ended, cwd, url, token } = await serveCommand(t, files, flags)

    const call = ok(
      post(`${url}/call/orbiter/1.0/wait`, { args: { url: `http://${site}` } }, token),
    )
    await until(() => held)
    child.kill('SIGTERM')
    await until(() =>
      fetch(`${url}/health`).then(
        ({ status }) => status === 503,
        () => true,
      ),
    )
    held.end('finished')
    assert.equal(await call, 'finished')
    const { status, stdout, stderr } = await ended
    assert.equal(status, 0, stderr)
    assert.equal(stdout, `{"url":"http://127.0.0.1:${port}"}\n`)
    assert.deepEqual(readdirSync(join(cwd, 'kept')), ['functions.sqlite'])
  },
)

test(
  'a runner in an endless loop does not outlive a host that is killed',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const { child, url, token } = await serveCommand(t, {
      'functions/host.json': { limits: { runners: 1 } },
    })
    const pid = await ok(post(`${url}/call/game/1.0/pid`, {}, token))
    child.stderr.on('data', (text) => text.includes('looping') && child.kill('SIGKILL'))
    await assert.rejects(post(`${url}/call/game/1.0/loop`, {}, token))
    // Where no init process collects it, it stays as a zombie.
    const isRunning = () =>
      readFile(`/proc/${pid}/stat`, 'utf8').then(
        (stat) => !/\) Z /.test(stat),
        () => false,
      )
    await until(async () => !(await isRunning()))
  },
)

test('it refuses flags that cannot work', async (t) => {
  const cwd = writeFiles(temporaryFolder(t), { 'functions/1.0/code.mjs': CODE })
  const cases = [
    [['--simulate', '--host', '0.0.0.0'], 2, /only on loopback/],
    [['--simulate', '--port', 'x'], 2, /--port must be a number/],
    [['--simulate', '--database', 'mysql://x'], 1, /postgres:/],
    [['--dir', 'world'], 2, /need --simulate/],
    [['--app-id', '480'], 2, /STEAM_PUBLISHER_KEY/],
    [['--no-such-flag'], 2, /--help/],
  ]
  for (const [flags, expected, message] of cases) {
    const options = { cwd, env: { STEAM_PUBLISHER_KEY: '' } }
    const { status, stdout, stderr } = await startNode(
      [command, 'serve', 'functions', ...flags],
      options,
    ).ended
    assert.deepEqual([status, stdout], [expected, ''], stderr)
    assert.match(stderr, message)
  }
  assert.deepEqual(readdirSync(cwd), ['functions'])
})

test(
  'other users cannot read the database, in a folder that they can',
  { skip: process.platform === 'win32' },
  async (t) => {
    const { cwd } = await serveCommand(t, {}, ['--data', '.'])
    for (const name of ['functions.sqlite', 'functions.sqlite-wal'])
      assert.equal(statSync(join(cwd, name)).mode & 0o077, 0, name)
  },
)
