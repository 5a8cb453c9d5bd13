import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { test } from 'node:test'
import { inspect } from 'node:util'
import { SteamError, createSignIn, createWebApi } from 'steamworks-napi/web-api'
import { root } from '../../scripts/project.mjs'
import { failure } from '../support/game.mjs'
import { KEY, caught, scripted } from '../support/web-api.mjs'

const READ = 'GET IFoo/Bar/v1'
const WRITE = 'POST IFoo/Bar/v1'
const cut = (response) => response.destroy()
const silence = () => {}
const everything = (value) => inspect(value, { depth: null, showHidden: true, getters: true })
/** Goes nowhere. */
const nowhere = async () => new Response('{}')

test('it loads no native code, and shares SteamError', async () => {
  const code = `
    process.dlopen = () => process.exit(9)
    const { createWebApi, SteamError } = require('steamworks-napi/web-api')
    const api = createWebApi({ appId: 1, key: 'K3Y', fetch: async () => new Response('{}') })
    api.call('${READ}').then(() => console.log(SteamError === require('steamworks-napi').SteamError))`
  assert.match(
    execFileSync(process.execPath, ['-e', code], { cwd: root, encoding: 'utf8' }),
    /true/,
  )
})

test("the default host is the publishers', and plain HTTP is only for loopback", async () => {
  const urls = []
  await createWebApi({ appId: 1, key: KEY, fetch: (url) => (urls.push(url), nowhere()) }).call(READ)
  assert.deepEqual(urls, ['https://partner.steam-api.com/IFoo/Bar/v1/'])
  const make = (baseUrl) => createWebApi({ appId: 1, key: KEY, baseUrl, fetch: nowhere })
  for (const url of [
    'http://localhost:1',
    'http://[::1]:1',
    new URL('https://proxy.invalid/steam/'),
  ])
    make(url)
  for (const url of [
    'http://proxy.invalid',
    'http://127.0.0.1.invalid',
    'ftp://127.0.0.1',
    'https://a:b@x.invalid',
    'x',
  ]) {
    assert.throws(() => make(url), failure('InvalidArgument', /baseUrl/))
  }
})

test('it refuses to run in a page', (t) => {
  globalThis.document = {}
  t.after(() => delete globalThis.document)
  assert.throws(
    () => createWebApi({ appId: 1, key: KEY, fetch: nowhere }),
    failure('NotSupported', /page/),
  )
  assert.throws(
    () => createSignIn({ returnUrl: 'https://x.invalid', fetch: nowhere }),
    failure('NotSupported'),
  )
})

test('the key shows nowhere', async (t) => {
  const traces = []
  const echoes = [
    { status: 403, body: `<p>${'x'.repeat(180)} ${KEY}</p>` },
    `{"response":{"error":{"errorcode":3,"errordesc":"bad ${KEY.toLowerCase()}"}}}`,
  ]
  const { api, lines } = await scripted(t, echoes, { onTrace: (trace) => traces.push(trace) })
  const throwing = (_, init) =>
    Promise.reject(Object.assign(new Error(JSON.stringify(init)), { init }))
  const make = async (options) => createWebApi(options)
  const errors = [
    await caught(api.call(READ)),
    await caught(api.call(READ)),
    await caught(api.call(READ, { key: 'another' })),
    await caught(api.call(READ, { token: KEY })),
    await caught(api.users.getOwnership(KEY)),
    await caught(createWebApi({ appId: 1, key: KEY, fetch: throwing }).call(WRITE)),
    await caught(make(KEY)),
    await caught(make({ appId: 1, key: `${KEY}\n` })),
    await caught(make({ appId: KEY, key: 480 })),
    await caught(
      make({ appId: 1, key: KEY, baseUrl: `https://x.invalid/?key=${KEY}`, fetch: nowhere }),
    ),
  ]
  assert.ok(errors.every((error) => error instanceof SteamError))
  assert.deepEqual(
    traces,
    [403, 200].map((status) => ({ name: 'IFoo/Bar/v1', attempt: 1, status })),
  )
  assert.doesNotMatch(everything([api, errors, lines()]) + JSON.stringify(api), /0123456789/)
})

test('a redirect is not followed', async (t) => {
  const elsewhere = await scripted(t, ['{}'])
  const { api } = await scripted(t, [{ status: 307, headers: { location: elsewhere.baseUrl } }])
  await assert.rejects(api.call(READ), failure('BadResponse', /HTTP 307.*never followed/))
  assert.deepEqual(elsewhere.requests, [])
})

test('a failure inside a 200, or a page, is an error and is not retried', async (t) => {
  const header = (eresult) => ({ headers: { 'x-eresult': eresult }, body: '{"response":{}}' })
  const page =
    '<html><head><title>No</title><style>p{}</style></head><body><h1>Oops</h1>\nTry later</body></html>'
  for (const [reply, code, message, eresult = null] of [
    [header(15), 'AccessDenied', /^call: IFoo\/Bar\/v1/, 15],
    [header(84), 'RateLimitExceeded', /./, 84],
    [header(131), 'TryLater', /./, 131],
    [header(999), 'Unknown', /./, 999],
    ['{"result":{"result":8}}', 'InvalidParam', /./, 8],
    ['{"response":{"success":42}}', 'NoMatch', /./, 42],
    ['{"response":{"success":false,"error":"No such item"}}', 'Fail', /No such item/],
    ['{"response":{"result":"Failure"}}', 'Fail', /failed/],
    [page, 'BadResponse', /not JSON \("Oops Try later"\)/],
    ['{"response":', 'BadResponse', /not JSON/],
    [{ status: 400, body: page }, 'InvalidParam', /HTTP 400 \("Oops Try later"\)/],
    [{ status: 401 }, 'AccessDenied', /publisher key/],
    [{ status: 403, headers: { 'retry-after': 0 } }, 'AccessDenied', /publisher key/],
    [{ status: 404 }, 'NotFound', /version/],
  ]) {
    const { api, requests } = await scripted(t, [reply])
    const error = await caught(api.call(READ))
    failure(code, message)(error)
    assert.deepEqual([error.eresult, requests.length], [eresult, 1])
  }
})

test('a reply of the wrong shape is never taken for a yes', async (t) => {
  for (const reply of [
    '{}',
    '',
    '[]',
    '{"response":{"params":{"steamid":"1"}}}',
    '{"response":{"item_json":"["}}',
  ]) {
    const { api } = await scripted(t, [reply])
    for (const call of [
      api.auth.verifyTicket('00', { identity: 'mine' }),
      api.users.getOwnership(1),
      api.purchases.finalize(1),
      api.inventory.getAllItems(1),
      api.stats.getSchema(),
    ].map(caught)) {
      failure('BadResponse')(await call)
    }
  }
})

test('a read is retried after 429, 5xx and a cut; a write only after 429', async (t) => {
  const read = await scripted(t, [{ status: 429 }, { status: 503 }, cut, '{"a":1}'])
  assert.deepEqual(await read.api.call(READ), { a: 1 })

  const down = await scripted(t, [{ status: 500 }], { retries: 2 })
  const error = await caught(down.api.call(READ))
  assert.deepEqual(
    [error.code, error.details, down.requests.length],
    ['ServiceUnavailable', { status: 500, retryAfterMs: null }, 3],
  )

  for (const [lost, code] of [
    [{ status: 500 }, 'ServiceUnavailable'],
    [cut, 'NoConnection'],
  ]) {
    const { api, requests } = await scripted(t, [{ status: 429 }, lost, lost, '{}'])
    const { code: found, details } = await caught(api.call(WRITE))
    assert.deepEqual([found, details.outcomeUnknown, requests.length], [code, true, 2])
    assert.deepEqual(await api.call(WRITE, {}, { repeatable: true }), {})
  }
})

test('Retry-After is waited for, unless it is past the time limit', async (t) => {
  let isDue = false
  const throttle = (response) => {
    setTimeout(() => (isDue = true), 900)
    response.writeHead(429, { 'retry-after': 1 }).end()
  }
  const { api } = await scripted(t, [
    throttle,
    (response) => response.end(JSON.stringify({ isDue })),
  ])
  assert.deepEqual(await api.call(READ), { isDue: true })

  for (const value of ['3600', new Date(Date.now() + 3_600_000).toUTCString()]) {
    const far = await scripted(t, [{ status: 429, headers: { 'retry-after': value } }])
    const { code, details } = await caught(far.api.call(WRITE))
    assert.deepEqual(
      [
        code,
        Math.round(details.retryAfterMs / 60_000),
        details.outcomeUnknown,
        far.requests.length,
      ],
      ['RateLimitExceeded', 60, undefined, 1],
    )
  }
})

test('timeouts and signals end a request, a body and a back-off', async (t) => {
  const { api, requests } = await scripted(t, [silence])
  await assert.rejects(api.call(READ, {}, { signal: AbortSignal.abort() }), failure('Aborted'))
  assert.equal(requests.length, 0)
  const { code, details } = await caught(api.call(WRITE, {}, { timeoutMs: 30 }))
  assert.deepEqual([code, details], ['Timeout', { outcomeUnknown: true }])

  const half = await scripted(t, [(response) => response.write('{')])
  await assert.rejects(half.api.call(READ, {}, { timeoutMs: 50 }), failure('Timeout', /50 ms/))
  const deaf = createWebApi({ appId: 1, key: KEY, fetch: () => new Promise(silence) })
  await assert.rejects(deaf.call(READ, {}, { timeoutMs: 10 }), failure('Timeout'))

  const stop = new AbortController()
  const busy = await scripted(t, [{ status: 503 }], {
    retryDelayMs: 20_000,
    onTrace: () => setImmediate(() => stop.abort('why')),
  })
  const error = await caught(busy.api.call(READ, {}, { signal: stop.signal }))
  assert.deepEqual([error.code, error.cause], ['Aborted', 'why'])
})

test('bad arguments reject, name the argument and send nothing', async (t) => {
  const { api, requests } = await scripted(t, ['{}'])
  const order = {
    steamId: 1,
    currency: 'USD',
    items: [{ itemId: 1, amount: 1.99, description: 'Hat' }],
  }
  for (const [call, message] of [
    [() => api.users.getOwnership(2 ** 60), /^users.getOwnership: steamId must be a 64-bit id/],
    [() => api.users.getSummaries([1, 2n ** 64n]), /steamIds\[1\]/],
    [() => api.users.getSummaries([], { timeoutMs: 0 }), /timeoutMs/],
    [() => api.auth.verifyTicket('not hex'), /ticket/],
    [() => api.leaderboards.setScore('Lap', 1, 2 ** 31), /score/],
    [() => api.leaderboards.setScore('Lap', 1, 1, { details: Array(65).fill(0) }), /0 to 64/],
    [() => api.leaderboards.getEntries('Lap', { range: 'friends' }), /options.steamId/],
    [() => api.leaderboards.reset('a\0b'), /NUL/],
    [() => api.stats.setStats(1, { Miles: 1.5 }), /stats.Miles/],
    [() => api.notifications.createSession({ title: 'Chess', players: [] }), /#YourTurn/],
    [
      () => api.notifications.updateSession(1, { players: [{ steamId: 1, state: 'go' }] }),
      /players\[0\].state/,
    ],
    [() => api.inventory.addItems(1, []), /items/],
    [() => api.inventory.addItems(1, [{ definitionId: 1 }], { requestId: 0 }), /above 0/],
    [() => api.purchases.start(order), /items\[0\].amount/],
    [() => api.purchases.start(), /order/],
  ]) {
    await assert.rejects(call(), failure('InvalidArgument', message))
  }
  assert.deepEqual(requests, [])
})
