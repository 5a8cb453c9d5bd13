import assert from 'node:assert/strict'
import {
  chmodSync,
  copyFileSync,
  lstatSync,
  readdirSync,
  realpathSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { test } from 'node:test'
import { desk, needsPosix, needsTerminal } from '../support/cli.mjs'
import { needsSamples, sample } from '../support/game.mjs'

const CONTENT = {
  'mod/new/tools/map.txt': 'level one',
  'mod/new/readme': 'hello',
  'mod/preview.png': 'p'.repeat(16),
}
const ITEM = `// My mod\r
"WorkshopItem"\r
{\r
\t"AppID"\t\t"480"\r
\t"PublishedFileID"\t"0" // filled in later\r
\t"contentfolder"\t"..\\mod\\new\\"\r
\t"previewfile"\t"preview.png"\r
\t"visibility"\t"3"\r
\t"title"\t\t"Ice cave"\r
\t"description"\t"Two\r
"lines""\r
\t"tags" { "0" "Map" "1" "Hard" }\r
}\r
`
const PUBLISH = ['workshop', 'publish', 'mod/item.vdf']
const published = async (steam) =>
  (await steam.workshop.getUserItems({ include: { longDescription: true } })).items
const withId = (itemId, text = ITEM) => text.replace('ID"\t"0"', `ID"\t"${itemId}"`)

function modder(t, item = ITEM) {
  const place = desk(t)
  place.write({ ...CONTENT, 'mod/item.vdf': item })
  return place
}

/** Steam has the one item that the file names, and running again updates it. */
async function assertRetryMakesNoSecond({ inGame, read, json }) {
  const { itemId, created } = await json(PUBLISH)
  assert.deepEqual([read('mod/item.vdf'), created], [withId(itemId), false])
  assert.deepEqual(
    (await inGame(published)).map((item) => [item.itemId, item.title]),
    [[itemId, 'Ice cave']],
  )
}

test('an item file is published, gets its id, and is then updated and downloaded', async (t) => {
  const { json, run, fails, inGame, read, readFolder, write, path } = modder(t)
  const { itemId, created, url } = await json(PUBLISH)
  assert.deepEqual([created, url], [true, `steam://url/CommunityFilePage/${itemId}`])
  assert.equal(read('mod/item.vdf'), withId(itemId))
  assert.deepEqual(readdirSync(path('mod')), ['item.vdf', 'new', 'preview.png'])

  const { stdout, stderr } = await run([...PUBLISH, '--title', 'Ice cave 2'])
  assert.deepEqual([stdout, stderr], [`Updated item ${itemId}: ${url}\n`, ''])
  const items = (await inGame(published)).map((it) => [
    it.title,
    it.description,
    it.tags,
    it.visibility,
    Boolean(it.previewUrl),
  ])
  assert.deepEqual(items, [['Ice cave 2', 'Two\n"lines"', ['Map', 'Hard'], 'unlisted', true]])

  const download = [
    'workshop',
    'download',
    `https://steamcommunity.com/sharedfiles/filedetails/?id=${itemId}&l=german`,
    'copy',
    '--user',
    'bob',
  ]
  assert.deepEqual(await json(download), { itemId, folder: realpathSync(path('copy')) })
  assert.deepEqual(readFolder('copy'), readFolder('mod/new'))
  write({ 'copy/readme': 'edited' })
  await fails(download, /overwrites 2 files in copy/)
  assert.equal(read('copy/readme'), 'edited')
  await json([...download, '--yes'])
  assert.equal(read('copy/readme'), 'hello')
  assert.deepEqual(readdirSync((await json(['workshop', 'download', itemId])).folder), [
    'readme',
    'tools',
  ])
  await fails(['workshop', 'download', '999'], /item 999 was not downloaded/)
})

test('a folder is published with flags, and a failed upload tells the id', async (t) => {
  const { json, fails, inGame, write } = modder(t)
  // A new world would get a warning before the error.
  await inGame(() => {})
  write({ 'app.json': { cloud: { quotaBytes: 0 } } })
  const folder = ['workshop', 'publish', 'mod/new']
  assert.equal((await json([...folder, '--dry-run'])).item.title, 'new')
  assert.equal((await json([...folder, '--dry-run', '--id', '1'])).item.title, undefined)
  await fails([...folder, '--title', 'A', '--visibility', 'secret'], /one of public/, { status: 2 })
  await fails([...folder, '--title', '日'.repeat(43)], /title has 129 bytes/)
  await fails([...folder, '--id', '0'], /--id must be/, { status: 2 })
  const told = await fails(
    [...folder, '--title', 'A', '--preview', 'mod/preview.png', '--app', 'app.json'],
    /^LimitExceeded.*cloud quota/,
  )
  const itemId = /Give --id (\d+)/.exec(told)[1]
  await json([
    ...folder,
    '--id',
    itemId,
    '--title',
    '氷',
    '--tag',
    'a, b',
    '--tag',
    'c',
    '--visibility',
    'friendsOnly',
    '--description',
    'D',
  ])
  const items = (await inGame(published)).map((it) => [
    it.itemId,
    it.title,
    it.description,
    it.tags,
    it.visibility,
  ])
  assert.deepEqual(items, [[itemId, '氷', 'D', ['a', 'b', 'c'], 'friendsOnly']])
})

test('the id is kept when the upload fails', async (t) => {
  const place = modder(t)
  const rig = (sim) => sim.failNextCall('Busy', { only: 'SubmitItemUpdate' })
  await place.fails(PUBLISH, /^Busy.*was created, and mod.item\.vdf has its id/s, { rig })
  await assertRetryMakesNoSecond(place)
})

for (const [signal, call, status] of [
  ['SIGINT', 'CreateItem', 130],
  ['SIGTERM', 'SubmitItemUpdate', 143],
  ['SIGKILL', 'GetItemUpdateProgress', null],
]) {
  test(`the id is kept when ${signal} comes after ${call}`, needsPosix, async (t) => {
    const place = modder(t)
    function rig(sim) {
      sim.setLatency(100)
      sim.setWorkshopTransferTime(600_000)
      const [name, least] = [
        `ISteamUGC::${process.env.CALL}`,
        process.env.SIGNAL === 'SIGKILL' ? 3 : 1,
      ]
      const watch = setInterval(() => {
        if (!(sim.getCallCounts()[name] >= least)) return
        clearInterval(watch)
        process.kill(process.pid, process.env.SIGNAL)
      })
    }
    await place.fails(PUBLISH, status ? /^Aborted.*has its id/s : /^$/, {
      rig,
      status,
      env: { SIGNAL: signal, CALL: call },
    })
    await assertRetryMakesNoSecond(place)
  })
}

test('an id that cannot be written back is told', async (t) => {
  const { fails, inGame } = modder(t)
  function rig(_, require) {
    require('node:fs').renameSync = () => {
      throw Object.assign(new Error('ENOSPC: no space left on device'), { syscall: 'rename' })
    }
  }
  const told = await fails(PUBLISH, /ENOSPC.*upload itself has succeeded/s, { rig })
  assert.ok(told.includes(`Add "publishedfileid" "${(await inGame(published))[0].itemId}"`), told)
})

test(
  'a terminal shows a bar, and Ctrl-C there ends the upload cleanly',
  needsTerminal,
  async (t) => {
    const place = modder(t)
    const rig = (sim) => sim.setWorkshopTransferTime(600_000)
    const { status, stdout } = await place.run(PUBLISH, {
      rig,
      terminal: { cue: '% Preparing', keys: '\x03' },
    })
    assert.match(stdout, /\r\[[#-]{20}\] +\d+% Preparing.*\[KAborted: .*has its id/s)
    assert.equal(status, 130)
    await assertRetryMakesNoSecond(place)
    const { itemId } = (await place.inGame(published))[0]
    assert.match(
      (await place.run(['workshop', 'download', itemId], { terminal: {} })).stdout,
      /\[#{20}\] 100% Downloading/,
    )
  },
)

test('nothing is created by a dry run, or for a file that is wrong or read-only', async (t) => {
  const { json, fails, inGame, write, path, read } = modder(t)
  assert.equal((await json([...PUBLISH, '--dry-run'], { simulated: false })).item.title, 'Ice cave')
  await fails([...PUBLISH, '--app-id', '5'], /for app 480.*as app 5/, { status: 2 })
  write({ 'mod/wrong.vdf': ITEM.replace('new\\', 'gone').replace('preview.png', 'new/readme') })
  await fails(
    ['workshop', 'publish', 'mod/wrong.vdf'],
    /line 6: .*gone does not exist.*line 7: a preview must be from 16 bytes/s,
  )
  chmodSync(path('mod/item.vdf'), 0o444)
  await fails(PUBLISH, /read-only.*Nothing was created/)
  assert.deepEqual([await inGame(published), read('mod/item.vdf')], [[], ITEM])
})

test('a linked item file stays a link, with its permissions', needsPosix, async (t) => {
  const { json, path, read } = modder(t)
  chmodSync(path('mod/item.vdf'), 0o640)
  symlinkSync('item.vdf', path('mod/link.vdf'))
  const { itemId } = await json(['workshop', 'publish', 'mod/link.vdf'])
  const facts = [
    lstatSync(path('mod/link.vdf')).isSymbolicLink(),
    statSync(path('mod/item.vdf')).mode & 0o777,
  ]
  assert.deepEqual([...facts, read('mod/item.vdf')], [true, 0o640, withId(itemId)])
})

test('an item file among the content goes up with its id, and with no draft', async (t) => {
  const item = ITEM.replace('..\\mod\\new\\', '.')
  const { json, readFolder } = modder(t, item)
  const { itemId } = await json(PUBLISH)
  await json(['workshop', 'download', itemId, 'copy'])
  assert.deepEqual(readFolder('copy'), { ...readFolder('mod'), 'item.vdf': withId(itemId, item) })
})

test("a modder's real file, with bare quotes, is published whole", needsSamples, async (t) => {
  const { json, run, inGame, path, read } = modder(t)
  copyFileSync(sample('workshop/shopapi.vdf'), path('shop.vdf'))
  const lines = read('shop.vdf').split('\n')
  const description = lines.slice(8, -1).join('\n').slice('    "description" "'.length, -1)
  assert.match(description, /^Exposes.*"Properties".*"Workshop".*"ShopAPI".*on GitHub\.\n {4}$/s)

  const plan = await run(['workshop', 'publish', 'shop.vdf', '--dry-run', '--json'])
  const contentFolder = String.raw`D:\Code\GitHub\ContentWarningShopAPI\bin\Release\netstandard2.1\Publish`
  const previewFile = String.raw`D:\Code\GitHub\ContentWarningShopAPI\publish\steam\preview.png`
  const item = {
    itemId: '3408837293',
    contentFolder,
    previewFile,
    visibility: 'public',
    title: 'ShopAPI',
    description,
  }
  assert.deepEqual(JSON.parse(plan.stdout), { appId: 2881650, item })
  assert.match(`${plan.status} ${plan.stderr}`, /^1 .*line 5: .*--content.*line 6: .*--preview/s)

  const app = { appId: 2881650 }
  const { itemId } = await inGame((steam) => steam.workshop.publish({ title: 'old' }), app)
  await json([
    'workshop',
    'publish',
    'shop.vdf',
    '--id',
    itemId,
    '--content',
    'mod/new',
    '--preview',
    'mod/preview.png',
  ])
  assert.equal((await inGame(published, app))[0].description, description)
})

test('a folder or a title that was published before makes no second item by accident', async (t) => {
  const { json, fails, run, write, inGame } = modder(t)
  const publish = (...args) => ['workshop', 'publish', ...args]
  write({ 'other/map.txt': 'level two' })
  const { itemId } = await json(publish('mod/new', '--title', 'Ice cave'))
  const advice = new RegExp(`^DuplicateRequest: .*Give --id ${itemId} to update`, 'm')
  await fails(publish('mod/new', '--change-note', 'More ice'), advice)
  await fails(publish('other', '--title', 'Ice cave'), advice)
  assert.equal((await inGame(published)).length, 1)

  await json(publish('mod/new', '--new'))
  const { status, stderr } = await run(publish('mod/new', '--title', 'Lava cave'))
  assert.deepEqual(
    [status, /Warning: You have published this folder before/.test(stderr)],
    [0, true],
  )
  assert.equal((await inGame(published)).length, 3)
})
