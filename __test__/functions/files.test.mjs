// The developer's files: reloading them, and mistakes in them.
import assert from 'node:assert/strict'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { STORES, USE, connect, makeWorld, ok, refused, serve, writeFiles } from './support.mjs'

const saying = (word) => `
  function say() { return '${word}' }
  say.allow_call = true
  class Talk { static allow_session = true; say() { return say() } }`

test('reloading', async (t) => {
  const world = await serve(t, {
    '1.0/say.js': saying('one'),
    '1.0/use.js': USE,
    '1.0/exit.mjs': 'export const exit = () => process.exit()\nexit.allow_call = true',
    '2.0/say.ts':
      "import { word } from '../_shared/word'\nexport const say = () => word\nsay.allow_call = true",
    '_shared/word.ts': "export const word = 'shared'",
    'stores.json': STORES,
  })
  const alice = await world.join()
  const say = (version) => ok(alice.call('say', {}, { version }))
  function change(files, event) {
    world.log.length = 0
    writeFiles(world.folder, files)
    return world.logged({ event })
  }

  await t.test('new calls get new code, and an open session keeps the old', async () => {
    const talk = await connect(world, alice, 'Talk')
    await change({ '1.0/say.js': saying('two') }, 'codeLoaded')
    assert.equal(await say(), 'two')
    assert.equal((await talk.call('say')).result, 'one')
  })

  await t.test('a broken file leaves the old code serving, even in a new runner', async () => {
    const { error } = await change({ '1.0/say.js': '\nfunction say( {' }, 'reloadFailed')
    assert.match(error, /say\.js:2: /)
    for (const _ of [1, 2]) await refused(alice.call('exit'), 503)
    assert.equal(await say(), 'two')
  })

  await t.test('a version that throws as it loads holds up no other', async () => {
    const files = { '1.0/say.js': 'missing()', '_shared/word.ts': "export const word = 'new'" }
    await change(files, 'codeLoaded')
    assert.match(
      (await world.logged({ event: 'reloadFailed' })).error,
      /^1\.0 did not.*say\.js:1.*missing/s,
    )
    assert.deepEqual([await say(), await say('2.0')], ['two', 'new'])
  })

  await t.test('a broken catalogue leaves the old one, and versions come and go', async () => {
    rmSync(join(world.folder, '2.0'), { recursive: true })
    await change(
      { 'stores.json': '{', '1.0/say.js': saying('three'), '3.0/say.js': saying('3') },
      'codeLoaded',
    )
    await ok(alice.use('store.get', 'main'))
    assert.deepEqual([await say(), await say('3.0')], ['three', '3'])
    await refused(alice.call('say', {}, { version: '2.0' }), 404)
  })
})

test('files may be saved as Windows saves them, and JSON may have comments', async (t) => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
  const world = await serve(t, {
    '1.0/use.js': utf16(USE.replaceAll('\n', '\r\n')),
    '1.0/say.ts': utf16("export const say = (): string => 'é'\nsay.allow_call = true").swap16(),
    '1.0/config.json': '\ufeff{ // the name\r\n "name": "é", }',
  })
  const alice = await world.join()
  assert.deepEqual(await ok(alice.use('config.get')), { name: 'é' })
  assert.equal(await ok(alice.call('say')), 'é')
})

const storesWith = (from, to) => ({
  'stores.json': JSON.stringify(STORES, null, 1).replace(from, to),
})
const MISTAKES = [
  [storesWith('199', '1.99'), /stores\.json:5: main\.tiers\.small\.USD must be .* hundredths/],
  [storesWith('199', '2.00'), /hundredths.* but is 2\.00/],
  [storesWith('199', '-1'), /hundredths/],
  [storesWith('EUR', 'USD'), /USD is there twice/],
  [storesWith('EUR', 'eur'), /not a currency/],
  [storesWith('"tier": "small"', '"tier": "big"'), /tiers \(small\)/],
  [storesWith('"grant"', '"grants"'), /grants is not known/],
  [storesWith('100 gems', 'gems\\u0000'), /description has .* control character/],
  [storesWith('++', '+'), /grant cannot be granted: no such function/],
  [storesWith('@func', 'func'), /grant cannot be granted: @value has no @func/],
  [storesWith('"script"', '{ "@func": "++", "@value": 1 }'), /granted: @func needs a field/],
  [storesWith('"@value": 100', '"@value": "100"'), /@value is not a number/],
  [
    { 'host.json': '{\n"limits": { "callMs": "5" } }' },
    /host\.json:2: limits\.callMs must be a whole/,
  ],
  [{ 'host.json': { allowedHosts: ['https://example.com/'] } }, /must be a host/],
  [{ 'host.json': '' }, /host\.json:1: this is not JSON/],
  [{ '1.0/config.json': '{ "admin": 76561197960287931 }' }, /Put it in quotes/],
  [{ '1.0/a.js': Buffer.from('\nlog("\xe9")', 'latin1') }, /a\.js:2: .* Save it as UTF-8/],
  [{ '1.0/a.ts': "import 'not-installed'" }, /a\.ts:1: .*not-installed/],
  [{ '1.0/a.mjs': 'export const use = () => {}\nuse.allow_call = true' }, /two files define use/],
  [{ '1.0/a.mjs': 'process.exit(1)' }, /1\.0 did not load/],
]

test('a mistake at the start is named, with its place', async (t) => {
  const world = await makeWorld(t, {})
  for (const [index, [files, message]] of MISTAKES.entries()) {
    const functions = writeFiles(join(world.folder, `${index}`), { '1.0/use.js': USE, ...files })
    await assert.rejects(world.start({ functions }), message)
  }
  await assert.rejects(world.start({ functions: join(world.folder, '0', '1.0') }), /no version/)
  await assert.rejects(world.start({ functions: join(world.folder, 'none') }), /no folder/)
  await assert.rejects(world.start({ adminSecret: 'short' }), /16 characters/)
  await assert.rejects(world.start({ host: '' }), /empty/)
})
