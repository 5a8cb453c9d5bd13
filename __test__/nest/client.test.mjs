import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { test } from 'node:test'
import { connect } from 'steamworks-napi/nest'
import { simulate } from 'steamworks-napi/simulator'
import { failure, play, temporaryFolder } from '../support/game.mjs'
import { SECRET, line, serveGame } from '../support/nest.mjs'
import { cli, startNode } from '../support/processes.mjs'
import { inProcess } from '../support/processes.mjs'

const SCRIPT = '__test__/fixtures/nest-script.mjs'
const SIMULATED = ['--import', './__test__/fixtures/simulate.mjs']
const LOCAL = ['Session', 'Achievements', 'Stats', 'Saves']
const ALL = ['Session', 'Achievements', 'Stats', 'Leaderboards', 'Saves', 'Presence', 'Overlay']

for (const [backend, args, env] of [
  ['launcher', [cli, 'serve', '--simulate', '--', process.execPath]],
  ['steam', SIMULATED],
  ['local', SIMULATED, { WITHOUT_STEAM: '1' }],
]) {
  test(`one script passes on the ${backend} backend`, async (t) => {
    const outer = temporaryFolder(t)
    const { status, stdout, stderr } = await startNode([...args, SCRIPT, join(outer, 'game')], {
      env,
    }).ended
    assert.equal(status, 0, stderr)
    const isLocal = backend === 'local'
    const expected = {
      backend,
      features: isLocal ? LOCAL : ALL,
      platform: isLocal ? null : 'steam',
    }
    assert.deepEqual(JSON.parse(stdout.trim().split('\n').at(-1)), expected)
    const files = ['', 'nest.json', 'saves', 'saves/last', 'saves/slots%2fone%252f.sav'].map(
      (file) => join('game', file),
    )
    assert.deepEqual(readdirSync(outer, { recursive: true }).toSorted(), isLocal ? files : [])
  })
}

function withoutSteam(t) {
  const sim = simulate()
  sim.killSteam()
  t.after(() => sim.close())
  const dir = temporaryFolder(t)
  return { dir, index: join(dir, 'nest.json'), open: () => connect({ appId: 480, dir }) }
}

function setLauncher(t, address, secret = '') {
  Object.assign(process.env, { NEST_ADDRESS: address, NEST_SECRET: secret })
  t.after(() => delete process.env.NEST_ADDRESS)
}

test('local files of format 1 are read, and what a later game has added is kept', async (t) => {
  const { dir, index, open } = withoutSteam(t)
  const stored = {
    version: 1,
    achievements: { WIN: '2026-01-31T12:00:00.000Z' },
    stats: { games: 2 },
    later: [1],
  }
  writeFileSync(index, JSON.stringify(stored))
  mkdirSync(join(dir, 'saves'))
  for (const name of ['a%2fb', '.DS_Store']) writeFileSync(join(dir, 'saves', name), 'data')
  const nest = await open()
  assert.deepEqual([nest.backend, nest.fallbackReason.code], ['local', 'SteamNotRunning'])
  assert.deepEqual(
    (await nest.achievements.list())[0].unlockedAt,
    new Date(Date.UTC(2026, 0, 31, 12)),
  )
  assert.deepEqual(
    [(await nest.saves.list()).map(({ name }) => name), `${await nest.saves.read('a/b')}`],
    [['a/b'], 'data'],
  )
  await nest.achievements.unlock('WIN')
  await nest.stats.set('__proto__', (await nest.stats.get('games')) + 1)
  await nest.close()
  assert.deepEqual(JSON.parse(readFileSync(index)), {
    ...stored,
    stats: { games: 2, ['__proto__']: 3 },
  })
})

test('local files of a newer format, or damaged ones, are refused and left untouched', async (t) => {
  const { dir, index, open } = withoutSteam(t)
  const early = await open()
  assert.deepEqual(readdirSync(dir), [])
  await early.saves.write('save', 'good')
  for (const [text, code] of [
    ['{"version": 2, "everything": "else"}', 'VersionMismatch'],
    ['{"version": 1, "achievem', 'DataCorruption'],
    ['{"version": 1, "achievements": {}, "stats": {"games": "2"}}', 'DataCorruption'],
    ['', 'DataCorruption'],
  ]) {
    writeFileSync(index, text)
    const calls = [
      open(),
      early.saves.write('save', 'bad'),
      early.saves.delete('save'),
      early.achievements.unlock('WIN'),
    ]
    await Promise.all(
      calls.map((call) => assert.rejects(call, failure(code, /nest\.json.*left alone/))),
    )
    assert.deepEqual(
      [readFileSync(index, 'utf8'), readFileSync(join(dir, 'saves', 'save'), 'utf8')],
      [text, 'good'],
    )
  }
  await early.close()
})

test('a local save is replaced whole, and a failed write leaves nothing behind', async (t) => {
  const { dir, open } = withoutSteam(t)
  const [nest, path, size] = [await open(), join(dir, 'saves', 'save'), 16 << 20]
  await nest.saves.write('save', 'old')
  const sizes = new Set([statSync(path).size])
  const watcher = setInterval(() => sizes.add(statSync(path).size), 0)
  await nest.saves.write('save', Buffer.alloc(size)).finally(() => clearInterval(watcher))
  assert.deepEqual([...sizes.add(statSync(path).size)], [3, size])
  mkdirSync(join(dir, 'saves', 'folder'))
  await assert.rejects(nest.saves.write('folder', 'x'), failure('IoFailure'))
  assert.deepEqual(readdirSync(dir), ['nest.json', 'saves'])
  await nest.close()
})

test(
  'a game that just ends keeps its stats, in the folder of its app id',
  { skip: process.platform !== 'linux' },
  async (t) => {
    const home = temporaryFolder(t)
    const main = async ({ require, simulate: start }) => {
      start().killSteam()
      const nest = require('steamworks-napi/nest')
      await (await nest.connect({ appId: 480 })).stats.set('games', 4)
      return nest.connect().catch(({ code }) => code)
    }
    assert.equal(await inProcess(main, { env: { XDG_DATA_HOME: home } }), 'InvalidArgument')
    assert.deepEqual(JSON.parse(readFileSync(join(home, 'nest', '480', 'nest.json'))).stats, {
      games: 4,
    })
  },
)

test('closing nest leaves a client that the game started itself', async (t) => {
  const { steam } = play(t)
  const nest = await connect()
  nest.overlay.on('activated', () => {})
  await nest.close()
  assert.deepEqual([steam.overlay.isActive(), steam.overlay.listenerCount('activated')], [false, 0])
})

test('a launcher needs the right secret, and its calls can time out', async (t) => {
  const { sim, address } = await serveGame(t)
  for (const secret of ['wrong', '']) {
    setLauncher(t, address, secret)
    await assert.rejects(connect(), failure('AccessDenied'))
  }
  setLauncher(t, address, SECRET)
  const nest = await connect()
  sim.failNextCall('noAnswer')
  await assert.rejects(
    nest.leaderboards.getEntries('Quickest Win', { timeoutMs: 20 }),
    failure('Timeout'),
  )
  assert.equal(await nest.stats.get('NumGames'), 0)
  await nest.close()
})

test('a launcher that knows only the proposal works, and one that has gone is an error', async (t) => {
  const answers = {
    'Achievements.Unlock': { result: 'ok' },
    'Session.GetUserDetails': { error: { code: 1000, message: 'Nobody' } },
  }
  const launcher = createServer((socket) => {
    createInterface({ input: socket }).on('line', (text) => {
      const { id, method } = JSON.parse(text)
      if (method === 'Achievements.Clear') return socket.destroy()
      socket.write(
        line({
          jsonrpc: '2.0',
          id,
          ...(answers[method] ?? { error: { code: -32601, message: 'Unknown' } }),
        }),
      )
    })
  })
  await once(launcher.listen(0, '127.0.0.1'), 'listening')
  setLauncher(t, `127.0.0.1:${launcher.address().port}`)
  const nest = await connect()
  launcher.close()
  assert.deepEqual(nest.features, ['Session', 'Achievements'])
  await nest.achievements.unlock('WIN')
  await assert.rejects(nest.session.getUserDetails(), failure('NotLoggedOn', /Nobody/))
  for (const call of [nest.achievements.list, nest.saves.list])
    await assert.rejects(call, failure('NotSupported'))
  await assert.rejects(nest.achievements.clear('WIN'), failure('NoConnection'))
  await assert.rejects(connect({ appId: 480 }), failure('NoConnection', /ECONNREFUSED/))
  for (const address of ['127.0.0.1', 'no address', '127.0.0.1:70000']) {
    setLauncher(t, address)
    await assert.rejects(connect(), failure('InvalidArgument', /NEST_ADDRESS/))
  }
})
