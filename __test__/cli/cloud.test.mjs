import assert from 'node:assert/strict'
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { desk, needsPosix } from '../support/cli.mjs'

const FILES = { empty: '', 'save.bin': '\0\xff\r\n\x80', 'slots/日本 1/a.sav': 'nested' }
const put = (files) => (steam) =>
  Object.entries(files).forEach(([name, text]) =>
    steam.cloud.writeSync(name, Buffer.from(text, 'latin1')),
  )
const filesIn = ({ cloud }) =>
  Object.fromEntries(
    cloud.list().map(({ name }) => [name, cloud.readSync(name).toString('latin1')]),
  )

test('an export brings back the same names and bytes after a reset, and what destroys needs --yes', async (t) => {
  const { json, fails, inGame, readFolder } = desk(t)
  await inGame(put(FILES))
  assert.deepEqual(
    (await json(['cloud', 'list'])).map(({ name, size }) => [name, size]),
    Object.entries(FILES).map(([name, text]) => [name, text.length]),
  )
  await json(['cloud', 'export', 'saves'])
  assert.deepEqual(readFolder('saves'), FILES)
  await fails(['cloud', 'reset'], /deletes 3 files.*--yes/)
  await fails(['cloud', 'reset', 'empty', 'nope', '--yes'], /^NotFound/)
  assert.deepEqual(await json(['cloud', 'reset', 'EMPTY', '--yes']), { deleted: ['empty'] })
  await json(['cloud', 'reset', '--yes'])
  assert.deepEqual(await inGame(filesIn), {})
  await json(['cloud', 'import', 'saves'])
  assert.deepEqual(await inGame(filesIn), FILES)

  await inGame(put({ 'save.bin': 'newer', extra: 'stays' }))
  await fails(['cloud', 'export', 'saves'], /overwrites 3 files in saves/)
  await fails(['cloud', 'import', 'saves'], /overwrites 1 cloud file of app 480: save\.bin/)
  assert.deepEqual([readFolder('saves'), (await inGame(filesIn))['save.bin']], [FILES, 'newer'])
  assert.deepEqual(await json(['cloud', 'import', 'saves', '--yes']), {
    imported: ['save.bin'],
    unchanged: 2,
  })
  assert.deepEqual(await inGame(filesIn), { ...FILES, extra: 'stays' })
})

test('an export leaves out and names what cannot be a path in its folder', async (t) => {
  const { run, inGame, readFolder, path } = desk(t)
  const unfit = ['../escaped', '..\\escaped2', 'a/../../escaped3', '/rooted', 'nul.txt', 'dir']
  await inGame((steam, sim) => {
    sim.changeCloudFiles(Object.fromEntries([...unfit, 'dir/fine'].map((name) => [name, 'x'])))
    steam.cloud.setSyncPlatforms('dir/fine', ['windows'])
  })
  const { status, stderr } = await run(['cloud', 'export', 'out/saves'])
  assert.deepEqual([status, readFolder('out')], [1, { 'saves/dir/fine': 'x' }])
  assert.deepEqual(readdirSync(path('.')), ['out', 'world'])
  for (const name of unfit) assert.ok(stderr.includes(`\n  ${name.replace('\\', '/')} `), stderr)
  assert.match(stderr, /not synced everywhere: dir\/fine/)
})

test(
  'links and names that differ only in case are refused',
  { skip: needsPosix.skip || process.platform === 'darwin' },
  async (t) => {
    const { fails, inGame, path, write } = desk(t)
    await inGame(put(FILES))
    for (const folder of ['saves', 'elsewhere']) mkdirSync(path(folder))
    symlinkSync(path('elsewhere'), path('saves/slots'))
    await fails(['cloud', 'export', 'saves', '--yes'], /slots is in the way/)
    assert.deepEqual(
      [readdirSync(path('elsewhere')), existsSync(path('saves/save.bin'))],
      [[], false],
    )
    await fails(['cloud', 'import', 'saves', '--yes'], /slots is a link/)
    write({ 'new/A': '1', 'new/a': '2', 'new/fine': '3', 'new/what?': '4' })
    await fails(['cloud', 'import', 'new'], /a differs from another only in case.*what\? has/s)
    assert.deepEqual(await inGame(filesIn), FILES)
  },
)

test('an import that passes either quota leaves the cloud as it was', async (t) => {
  const { json, fails, inGame, write } = desk(t)
  const [app, before] = [{ cloud: { quotaBytes: 10, quotaFiles: 3 } }, { a: '1', z: '12345678' }]
  await inGame(put(before), app)
  write({
    'app.json': app,
    'big/a': '123',
    'many/z': '',
    'many/b': '1',
    'many/c': '12',
    'swap/a': '87654321',
    'swap/z': '1',
  })
  await fails(['cloud', 'import', 'big', '--yes', '--app', 'app.json'], /need 2 more bytes.*1 left/)
  await fails(
    ['cloud', 'import', 'many', '--yes', '--app', 'app.json'],
    /too many files.*Nothing was imported/s,
  )
  assert.deepEqual(await inGame(filesIn, app), before)
  await json(['cloud', 'import', 'swap', '--yes', '--app', 'app.json'])
  assert.deepEqual(await inGame(filesIn, app), { a: '87654321', z: '1' })
})

test('Ctrl-C takes an import back', needsPosix, async (t) => {
  const { fails, inGame, write } = desk(t)
  await inGame(put({ 0: 'old' }))
  write(Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`saves/${index}`, 'new'])))
  function rig(sim) {
    if (sim.getCallCounts()['ISteamRemoteStorage::FileWrite']) process.kill(process.pid, 'SIGINT')
    else setImmediate(rig, sim).unref()
  }
  await fails(['cloud', 'import', 'saves', '--yes'], /interrupted.*Nothing was imported/s, {
    rig,
    status: 130,
  })
  assert.deepEqual(await inGame(filesIn), { 0: 'old' })
})
