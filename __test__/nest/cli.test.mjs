import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { createInterface } from 'node:readline'
import { test } from 'node:test'
import { JSONRPCClient } from 'json-rpc-2.0'
import { dial } from '../support/nest.mjs'
import { cli, runCli, startNode } from '../support/processes.mjs'
import { needsPython, python } from '../support/tools.mjs'

const run = (...args) => runCli(args)

async function serve(t, ...args) {
  const { child, ended } = startNode([cli, 'serve', '--simulate', ...args])
  t.after(() => child.kill('SIGKILL'))
  const [first] = await once(createInterface({ input: child.stdout }), 'line')
  return { child, ended, ...JSON.parse(first) }
}

test('a JSON-RPC library that is not ours unlocks an achievement, and a signal ends the server', async (t) => {
  const { child, ended, address, secret } = await serve(t)
  assert.match(`${address} ${secret}`, /^127\.0\.0\.1:\d+ [0-9a-f]{64}$/)
  const { ask } = await dial(t, address)
  const client = new JSONRPCClient(async (request) => client.receive(await ask(request)))
  await client.request('Meta.Authenticate', { secret })
  assert.equal(await client.request('Achievements.Unlock', { id: 'ACH_WIN_ONE_GAME' }), 'ok')
  assert.equal(await client.request('Steam.achievements.isUnlocked', ['ACH_WIN_ONE_GAME']), true)
  await assert.rejects(client.request('Achievements.Unlock', { id: 'NOPE' }), { code: 1003 })
  child.kill()
  assert.equal((await ended).stdout, `${JSON.stringify({ address, secret })}\n`)
  if (process.platform !== 'win32') assert.equal((await ended).status, 0)
})

test('ten lines of Python unlock an achievement', needsPython, async () => {
  const { status, stdout, stderr } = await run(
    'serve',
    '--simulate',
    '--',
    python,
    'examples/nest/unlock.py',
  )
  assert.equal(status, 0, stderr)
  assert.equal(stdout.trim().split('\n')[1], "{'jsonrpc': '2.0', 'id': 1, 'result': 'ok'}")
})

test('--no-secret serves a client that knows only the proposal, on the given port', async (t) => {
  const taken = createServer()
  await once(taken.listen(0, '127.0.0.1'), 'listening')
  const port = String(taken.address().port)
  const { status, stderr } = await run('serve', '--simulate', '--port', port)
  assert.deepEqual([status, /cannot be used/.test(stderr)], [1, true])
  await once(taken.close(), 'close')

  const { address, secret } = await serve(t, '--no-secret', '--port', port, '--app-id', '1234')
  assert.deepEqual([address, secret], [`127.0.0.1:${port}`, null])
  const { call } = await dial(t, address)
  assert.equal((await call('Session.GetUserDetails')).user.platform, 'steam')
  assert.equal(await call('Steam.apps.isOwned', { appId: 1234 }), true)
})

test('a command gets the address, the secret and its own arguments, and its status is passed on', async () => {
  const code = `const { NEST_ADDRESS: address, NEST_SECRET: secret } = process.env
    console.log(JSON.stringify({ address, secret }))
    process.exitCode = process.argv[1] === '--help' ? 7 : 1`
  const { status, stdout } = await run(
    'serve',
    '--simulate',
    '--',
    process.execPath,
    '-e',
    code,
    '--',
    '--help',
  )
  const [printed, given] = stdout.trim().split('\n')
  assert.deepEqual([status, given], [7, printed])
})

test('wrong arguments are explained', async () => {
  const cases = [
    [[], 2, /Usage/],
    [['constructor'], 2, /no command 'constructor'/],
    [['serve', '--port', '70000'], 2, /--port must be an integer/],
    [['serve', '--app-id', '1e3'], 2, /--app-id must be an integer/],
    [['serve', '--host=x'], 2, /Unknown option '--host'/],
    [['serve', '--simulate', '--', './no-such-game'], 1, /no-such-game cannot be started/],
    [['serve', '--help'], 0, /--no-secret/],
    [['--version'], 0, /^\d+\.\d+\.\d+/],
  ]
  for (const [args, expected, text] of cases) {
    const { status, stdout, stderr } = await run(...args)
    assert.equal(status, expected, stderr)
    assert.match(expected ? stderr : stdout, text)
  }
})

test('--no-secret says what it opens, and --allow narrows that for both kinds of method', async (t) => {
  const flags = [
    '--no-secret',
    '--allow',
    'achievements,cloud.list',
    '--allow',
    'auth.getWebApiTicket',
  ]
  const { address, child, ended } = await serve(t, ...flags)
  const { call } = await dial(t, address)
  assert.equal(await call('Achievements.Unlock', { id: 'ACH_WIN_ONE_GAME' }), 'ok')
  assert.deepEqual(await call('Saves.List'), { saves: [] })
  for (const [method, params, pattern] of [
    ['Saves.Delete', { name: 'save' }, /Add 'cloud.delete' or 'cloud' to serve's --allow\./],
    ['Steam.cloud.delete', { name: 'save' }, /Add 'cloud.delete'/],
    ['Meta.Subscribe', { events: ['Overlay.Activated'] }, /Add 'overlay.activated'/],
    ['Steam.auth.getWebApiTicket', {}, /refused under --no-secret/],
  ]) {
    const { data, message } = await call(method, params)
    assert.equal(data.code, 'AccessDenied')
    assert.match(message, pattern)
  }
  child.kill()
  assert.match((await ended).stderr, /any program .* can use achievements, cloud.list/)

  const open = await run('serve', '--simulate', '--no-secret', '--', process.execPath, '-e', '')
  assert.match(open.stderr, /delete saves, consume items/)
  const misspelt = await run('serve', '--simulate', '--allow', 'clod')
  assert.deepEqual(
    [misspelt.status, /^Each name in --allow .* 'clod'/.test(misspelt.stderr)],
    [2, true],
  )
})

test('under --allow, the capabilities list only the groups that can be used', async (t) => {
  // The user's details need a second method, and one event is enough for the overlay.
  const allow = 'cloud.read,user.getSteamId,overlay.activated'
  const { address } = await serve(t, '--no-secret', '--allow', allow)
  const { call } = await dial(t, address)
  const { capabilities } = await call('Meta.GetCapabilities')
  assert.deepEqual(capabilities.features, ['Saves', 'Overlay', 'Steam'])
})
