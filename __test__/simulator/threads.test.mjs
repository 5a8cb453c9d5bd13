// Which world a thread is in, and that a temporary one goes however its thread or process ends.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { Worker } from 'node:worker_threads'
import { getSimulator } from 'steamworks-napi/simulator'
import { play } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'
import { waitUntilGone } from '../support/until.mjs'

const onUnix = { skip: process.platform === 'win32' && 'on Windows, a killed process leaves it' }

/** As `start`, in a worker. `result` is what `main` returned. */
function inWorker(t, main, input) {
  const code = `
    const api = { ...require('steamworks-napi'), ...require('steamworks-napi/simulator'), require }
    const { parentPort, workerData } = require('node:worker_threads')
    Promise.resolve((${main})(api, workerData)).then((result) => parentPort.postMessage(result))`
  const worker = new Worker(code, { eval: true, workerData: input })
  t.after(() => worker.terminate())
  return { worker, result: once(worker, 'message').then(([result]) => result) }
}

test('each worker that calls simulate has its own world, player and app', async (t) => {
  const { sim, steam } = play(t)
  const main = async ({ init, simulate }, appId) => {
    simulate({ user: `user ${appId}`, app: { appId } })
    const seen = new Set()
    for (let round = 0; round < 10; round++) {
      const game = init(round % 2 ? { appId } : {})
      await game.cloud.write(`${appId}.sav`, 'mine')
      const files = game.cloud.list().map(({ name }) => name)
      seen.add(`${game.appId} ${game.friends.getPersonaName()} ${files} ${game.friends.list()}`)
      game.shutdown()
    }
    return [...seen]
  }
  const results = await Promise.all([1, 2, 3].map((appId) => inWorker(t, main, appId).result))
  assert.deepEqual(results, [['1 user 1 1.sav '], ['2 user 2 2.sav '], ['3 user 3 3.sav ']])
  assert.deepEqual([steam.friends.getPersonaName(), steam.cloud.list()], ['alice', []])
  assert.equal(getSimulator(), sim)
})

test("a worker that does not call simulate is its parent's player, also below another worker", async (t) => {
  play(t).sim.startPlayer('carol')
  const name = ({ init }) => init().friends.getPersonaName()
  const parent = async ({ simulate, require }) => {
    simulate({ user: 'bob' }).startPlayer('dave')
    const { Worker: Child } = require('node:worker_threads')
    const code = `require('node:worker_threads').parentPort.postMessage(require('steamworks-napi').init({ appId: 480 }).friends.getPersonaName())`
    return (await require('node:events').once(new Child(code, { eval: true }), 'message'))[0]
  }
  const names = await Promise.all([name, parent].map((main) => inWorker(t, main).result))
  assert.deepEqual(names, ['alice', 'bob'])
})

test('a worker that is terminated amid its players ends each of them, and removes only its own world', async (t) => {
  const { sim: ours, steam } = play(t)
  const main = async ({ init, simulate, require }, dir) => {
    const sim = simulate({ user: 'dave', dir })
    const games = [sim.startPlayer('bob').steam, init({ appId: 480 })]
    for (const { stats } of games) {
      const ask = () => stats.getPlayerCount().then(ask)
      ask()
    }
    // Her session ends without a call to any interface, so nothing in it says whose it is.
    const carol = sim.startPlayer('carol')
    carol.sim.killSteam({ breaksPipe: true })
    await require('node:events').once(carol.steam, 'lost')
    games[0].user.getSteamId()
    return sim.dir
  }
  for (const shared of [undefined, ours.dir]) {
    const { worker, result } = inWorker(t, main, shared)
    const dir = await result
    await worker.terminate()
    assert.equal(existsSync(dir), shared !== undefined)
  }
  const playing = ['alice', 'bob', 'carol', 'dave'].filter((name) => ours.getPlayer(name).isPlaying)
  assert.deepEqual(playing, ['alice'])
  assert.equal(await steam.stats.getPlayerCount(), 1)
})

test('getSimulator says when there is none', async () => {
  const main = async (api) => api.getSimulator()
  const { stderr } = await start(main).ended
  assert.match(stderr, /this thread has not called simulate/)
})

async function startOwner() {
  const main = ({ init, simulate }) => {
    const { dir } = simulate()
    init({ appId: 480 }).ref()
    return dir
  }
  const { child, ended } = start(main)
  const [line] = await once(child.stdout, 'data')
  return { dir: JSON.parse(line), kill: () => (child.kill('SIGKILL'), ended) }
}

test(
  'a temporary world goes when its process is killed, unless it was shared',
  onUnix,
  async (t) => {
    const [shared, alone] = await Promise.all([startOwner(), startOwner()])
    t.after(() => rmSync(shared.dir, { recursive: true, force: true }))
    const visit = ({ simulate }, dir) => simulate({ dir }).getPlayer('bob').name
    play(t, { user: 'bob', dir: shared.dir })
    await shared.kill()
    await alone.kill()
    await waitUntilGone(alone.dir)
    assert.equal(await inProcess(visit, { input: shared.dir }), 'bob')
  },
)

// Vitest's SIGTERM often meets a process that is already ending.
test('a temporary world goes when its process is killed while removing it', onUnix, async () => {
  const { dir, kill } = await startOwner()
  for (const name of readdirSync(dir)) {
    if (name !== 'world.sqlite') rmSync(join(dir, name), { recursive: true })
  }
  await kill()
  await waitUntilGone(dir)
})
