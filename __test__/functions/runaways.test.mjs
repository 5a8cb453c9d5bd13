import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { USE, connect, ok, refused, serve, serveOnLoopback } from './support.mjs'

const CODE = `
  import { callable, session } from 'steamworks-napi-functions'
  const counting = (run) => callable(async (args, context) => {
    await context.profile.update({ runs: { '@func': '++', '@value': 1 } })
    console.log('running')
    return run(context)
  })
  export const loop = counting(() => { for (;;); })
  export const awaitLoop = counting(async () => { for (;;) await null })
  export const heap = counting(() => { for (const all = []; ; ) all.push(new Array(1e5).fill(1)) })
  export const buffers = counting(() => { for (const all = []; ; ) all.push(Buffer.alloc(1e6, 1)) })
  export const exit = counting(() => process.exit(3))
  export const slow = counting(async ({ sleep, profile, log }) => {
    await sleep(2.3)
    await profile.update({ runs: 99 }).catch((error) => log(error.status))
  })
  export const chatter = callable((_, { log }) => { for (let line = 0; line < 1e5; line++) log('x') })
  export const Room = session(class { exit() { process.exit() } released(_, { log }) { log('released') } })`

const files = (settings) => ({ '1.0/code.mjs': CODE, '1.0/use.js': USE, 'host.json': settings })

test('a function that takes too long', async (t) => {
  const site = await serveOnLoopback(t, () => {})
  const limits = { callMs: 2000, requestMs: 1200 }
  const world = await serve(t, files({ limits, allowedHosts: [site] }))

  await t.test('in a loop gets 408 and is not run again, while others are served', async () => {
    const alice = await world.join()
    const runaways = []
    // These take both runners that are ready.
    for (const name of ['loop', 'awaitLoop']) {
      runaways.push(refused(alice.call(name), 408))
      await world.logged({ event: 'output', text: 'running' })
    }
    await ok(alice.use('config.get'))
    for (const runaway of runaways) {
      await runaway
      assert.match((await world.logged({ event: 'runnerLost' })).reason, /not reacted/)
    }
    assert.equal(await ok(alice.use('profile.get', 'runs')), 2)
  })

  await t.test('while it waits gets 408, and can change nothing afterwards', async () => {
    const alice = await world.join()
    await Promise.all([
      refused(alice.call('slow'), 408),
      refused(alice.use('web.get', `http://${site}/`), 504),
    ])
    await world.logged({ event: 'timedOut', function: 'slow' })
    await world.logged({ message: '408' })
    assert.equal(await ok(alice.use('profile.get', 'runs')), 1)
    assert.ok(!world.log.some(({ event }) => event === 'runnerLost'))
  })
})

test('a runner', async (t) => {
  const world = await serve(t, files({ limits: { memoryMb: 48, callMs: 60_000 } }))

  for (const name of ['heap', 'buffers', 'exit']) {
    await t.test(`that dies by ${name} fails its call, and the host goes on`, async () => {
      const alice = await world.join()
      await refused(alice.call(name), 503)
      await world.logged({ event: 'runnerLost' })
      assert.equal(await ok(alice.use('profile.get', 'runs')), 1)
    })
  }

  await t.test('that floods the log has most of its lines dropped', async () => {
    await ok((await world.join()).call('chatter'))
    await world.logged({ message: "The rest of this second's lines are left out." })
    assert.ok(world.log.length < 20_000)
  })

  await t.test('that dies closes its sessions', async () => {
    const { socket, call } = await connect(world, await world.join(), 'Room')
    void call('exit')
    assert.equal((await once(socket, 'close'))[0], 1011)
    assert.ok(!world.log.some(({ message }) => message === 'released'))
  })
})
