import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { CallError, createFunctions } from 'steamworks-napi/functions'
import { openBrowser } from '../support/browser.mjs'
import { needsChromium, typeErrors } from '../support/tools.mjs'
import { WebSocket, serve, serveOnLoopback } from './support.mjs'

const FILES = {
  '1.0/code.mjs': `
    import { FunctionError, callable, session } from 'steamworks-napi-functions'
    const count = async (profile) => (await profile.update({ runs: { '@func': '++', '@value': 1 } })).runs
    export const run = callable((_, { profile }) => count(profile))
    export const forbid = callable(async ({ status = 403 }, { profile }) => { throw new FunctionError(status, 'Run ' + await count(profile)) })
    export const wait = callable((_, { sleep }) => sleep(0.3))
    export const Sum = session(class {
      constructor({ total }) { this.total = total }
      add({ number }) { return (this.total += number) }
      wait(_, { sleep }) { return sleep(0.3) }
    })`,
}

const failure =
  (status, message = /./) =>
  (error) => {
    assert.ok(error instanceof CallError, error)
    assert.equal(error.status, status, error.message)
    assert.match(error.message, message)
    return true
  }

test('the client', async (t) => {
  const world = await serve(t, FILES)
  const { steam, sim, log } = world
  const functions = createFunctions({ url: `${world.url}/`, version: '1.0', steam, WebSocket })
  const countSignIns = () => log.filter(({ event }) => event === 'signedIn').length

  await t.test('signs in once for many calls, and cancels its ticket', async () => {
    const runs = await Promise.all([1, 2, 3].map(() => functions.call('run')))
    assert.deepEqual([runs.toSorted(), countSignIns()], [[1, 2, 3], 1])
    assert.deepEqual(sim.getOpenHandles(), {})
  })

  await t.test("does not repeat a call for the function's own 403", async () => {
    await assert.rejects(functions.call('forbid'), failure(403, /^Run 4$/))
    assert.deepEqual([await functions.call('run'), countSignIns()], [5, 1])
  })

  await t.test('stops waiting', async () => {
    await assert.rejects(functions.call('wait', {}, { timeoutMs: 1 }), failure(0, /1 ms/))
    await assert.rejects(
      functions.call('run', {}, { signal: AbortSignal.abort() }),
      failure(0, /aborted/),
    )
    assert.equal(await functions.call('run'), 6)
  })

  await t.test('has sessions', async () => {
    await assert.rejects(functions.openSession('Missing'), failure(0, /refused/))
    const sum = await functions.openSession('Sum', { total: 10 })
    assert.equal(await sum.call('add', { number: 5 }), 15)
    await assert.rejects(sum.call('missing'), failure(404))
    await Promise.all([assert.rejects(sum.call('wait'), failure(0, /ended/)), sum.close()])
    assert.equal((await sum.closed).code, 1000)
    await assert.rejects(sum.call('add'), failure(0, /ended/))
  })

  await t.test('runs in a page of another origin', needsChromium, async (page) => {
    const code = readFileSync(new URL(import.meta.resolve('steamworks-napi/functions')))
    const site = await serveOnLoopback(page, ({ url }, response) => {
      const [type, body] = url === '/client.mjs' ? ['text/javascript', code] : ['text/html', '']
      response.writeHead(200, { 'content-type': type }).end(body)
    })
    const tab = await (await openBrowser(page))(`http://${site}/`)
    const { data } = await steam.auth.getWebApiTicket({ identity: 'functions' })
    const results = await tab.evaluate(
      async ([url, bytes]) => {
        const getWebApiTicket = async () => ({ id: 1, data: Uint8Array.from(bytes) })
        const auth = { getWebApiTicket, cancelTicket() {} }
        const client = (await import('/client.mjs')).createFunctions({
          url,
          version: '1.0',
          steam: { auth },
        })
        const sum = await client.openSession('Sum', { total: 1 })
        const refusal = await client.call('missing').catch(({ status }) => status)
        // A browser sends a request again when it gets 408 on a connection that it has used before.
        const timeout = await client.call('forbid', { status: 408 }).catch(({ status }) => status)
        return [await client.call('run'), await sum.call('add', { number: 2 }), refusal, timeout]
      },
      [world.url, [...data]],
    )
    assert.deepEqual(results, [8, 3, 404, 408])
  })

  await t.test('says when no host answers', async () => {
    await world.host.close()
    await assert.rejects(functions.call('run'), failure(0, /No answer/))
  })
})

test('the client renews a token that has expired, until the player is banned', async (t) => {
  const world = await serve(t, { ...FILES, 'host.json': { tokenSeconds: 600 } })
  const functions = createFunctions({ url: world.url, version: '1.0', steam: world.steam })
  const now = Date.now
  let passedMs = 0
  t.mock.method(Date, 'now', () => now() + passedMs)
  assert.equal(await functions.call('run'), 1)
  passedMs += 601_000
  assert.equal(await functions.call('run'), 2)
  world.sim.setProfile('developer', { ban: 'publisher' })
  assert.equal(await functions.call('run'), 3)
  passedMs += 601_000
  await assert.rejects(functions.call('run'), failure(403, /banned/))
})

test("the client's types come from the functions' own", () => {
  assert.equal(typeErrors('--project', fileURLToPath(new URL('types', import.meta.url))), '')
})
