import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { test } from 'node:test'
import { failure, play, temporaryFolder } from '../support/game.mjs'
import { takeTurns } from '../support/players.mjs'

const include = {
  longDescription: true,
  metadata: true,
  keyValues: true,
  children: true,
  previews: true,
}

function folderOf(t, files) {
  const folder = temporaryFolder(t)
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), data)
  }
  return folder
}
const imageOf = (t, data = randomBytes(100)) => join(folderOf(t, { '絵 1.png': data }), '絵 1.png')

test('publish a folder, find and install it as another player, update it and see the update', async (t) => {
  const as = takeTurns(t)
  const files = { 'maps/洞窟.bin': randomBytes(300_000), empty: Buffer.alloc(0) }
  const contentFolder = relative('.', folderOf(t, files))
  const { itemId } = await as('alice').steam.workshop.publish({
    title: '洞窟 🦇',
    contentFolder,
    visibility: 'public',
  })

  let { workshop } = as('bob').steam
  const [found] = (await workshop.search({ text: '洞窟' })).items
  assert.deepEqual([found.itemId, found.title, found.size], [itemId, '洞窟 🦇', 300_000])
  await workshop.subscribe(itemId)
  const folder = await workshop.download(itemId)
  for (const [path, data] of Object.entries(files))
    assert.deepEqual(readFileSync(join(folder, path)), data)
  await assert.rejects(workshop.publish({ itemId, title: 'Mine' }), failure('AccessDenied'))
  await assert.rejects(workshop.delete(itemId), failure('AccessDenied'))

  await as('alice').steam.workshop.publish({
    itemId,
    contentFolder: folderOf(t, { v2: 'new' }),
    changeNote: 'Less',
  })
  const { steam, sim } = as('bob')
  workshop = steam.workshop
  await once(workshop, 'installed')
  assert.deepEqual(
    [readFileSync(join(folder, 'v2'), 'utf8'), existsSync(join(folder, 'empty'))],
    ['new', false],
  )
  sim.updateWorkshopItem(itemId, { files: { v3: 'newer' } })
  assert.equal(workshop.getSubscribedItems()[0].needsUpdate, true)
  assert.equal(readFileSync(join(await workshop.download(itemId), 'v3'), 'utf8'), 'newer')
  assert.equal(workshop.getState(itemId).needsUpdate, false)
})

test('every field arrives, lists are replaced, and what is left out stays', async (t) => {
  const {
    steam: { workshop },
    sim,
  } = play(t)
  const [first, second] = sim.addWorkshopItems('bob', [{}, {}])
  const picture = randomBytes(16)
  const fields = {
    title: 'é'.repeat(64),
    description: 'é'.repeat(3999),
    tags: ['Map', '難しい'],
    metadata: 'm'.repeat(4999),
    visibility: 'unlisted',
    contentDescriptors: ['frequentViolenceOrGore'],
    children: [first],
  }
  const appDependencies = Array.from({ length: 40 }, (_, index) => index + 1)
  const { itemId } = await workshop.publish({
    ...fields,
    translations: { german: { title: 'Höhle' } },
    keyValues: { mode: ['coop', 'duel'], size: '4' },
    contentFolder: folderOf(t, { a: 'a' }),
    gameVersions: { minBranch: 'v2' },
    previewFile: imageOf(t, picture),
    previews: [{ file: imageOf(t) }, { youtubeId: 'abc' }, { file: imageOf(t), type: 'cubeMap' }],
    appDependencies,
  })
  let item = await workshop.getItem(itemId, { include })
  for (const [name, value] of Object.entries(fields)) assert.deepEqual(item[name], value, name)
  assert.deepEqual(item.keyValues, { mode: ['coop', 'duel'], size: ['4'] })
  assert.deepEqual(
    [item.ownerId, item.gameVersions],
    [sim.steamId, [{ minBranch: 'v2', maxBranch: null }]],
  )
  assert.deepEqual(readFileSync(new URL(item.previewUrl)), picture)
  assert.deepEqual(await workshop.getAppDependencies(itemId), appDependencies)
  item = await workshop.getItem(itemId, { language: 'german', include: { longDescription: false } })
  assert.deepEqual(
    [item.title, item.description, item.metadata, item.previews],
    ['Höhle', 'é'.repeat(127), null, null],
  )

  const previews = [{ file: imageOf(t, picture) }, { youtubeId: 'def' }, { youtubeId: 'ghi' }]
  await workshop.publish({
    itemId,
    previews,
    keyValues: { size: '8' },
    contentDescriptors: [],
    children: [second],
    appDependencies: [2],
  })
  item = await workshop.getItem(itemId, { include })
  assert.deepEqual(
    item.previews.map((it) => it.fileName ?? it.source),
    ['絵 1.png', 'def', 'ghi'],
  )
  assert.deepEqual(readFileSync(new URL(item.previews[0].source)), picture)
  assert.deepEqual(
    [item.keyValues, item.contentDescriptors, item.children, item.tags],
    [{ size: ['8'] }, [], [second], fields.tags],
  )
  assert.deepEqual(await workshop.getAppDependencies(itemId), [2])
  await workshop.delete(itemId)
  assert.equal(await workshop.getItem(itemId), null)
})

test('bad input is rejected before an item is created', async (t) => {
  const { steam, sim } = play(t)
  const missing = join(temporaryFolder(t), 'missing')
  await assert.rejects(
    steam.workshop.publish({ contentFolder: missing }),
    failure('NotFound', /contentFolder/),
  )
  for (const item of [
    { contentFolder: imageOf(t) },
    { contentFolder: temporaryFolder(t) },
    { previewFile: imageOf(t, Buffer.alloc(15)) },
    { previews: [{ file: imageOf(t, Buffer.alloc(1 << 20)) }] },
    { title: 'é'.repeat(65) },
    { title: 'a\0b' },
    { tags: ['a,b'] },
    { tags: Array(5).fill('t'.repeat(250)) },
    { keyValues: { 'a b': 'c' } },
    { gameVersions: {} },
  ]) {
    await assert.rejects(
      steam.workshop.publish(item),
      failure('InvalidArgument', new RegExp(Object.keys(item)[0])),
    )
  }
  assert.equal(sim.getCallCounts()['ISteamUGC::CreateItem'], undefined)
})

test("a failed upload loses nothing, and a failed first one has the item's id", async (t) => {
  const { workshop } = play(t, { app: { cloud: { quotaBytes: 0 } } }).steam
  const previewFile = imageOf(t)
  const error = await workshop.publish({ title: 'Cave', previewFile }).catch((thrown) => thrown)
  failure('LimitExceeded', /cloud quota/)(error)
  const { itemId } = error.details
  await workshop.publish({ itemId, title: 'Cave', contentFolder: folderOf(t, { v1: 'old' }) })
  const update = { itemId, title: 'Lost', contentFolder: folderOf(t, { v2: 'new' }), previewFile }
  await assert.rejects(workshop.publish(update), failure('LimitExceeded'))
  assert.deepEqual(
    (await workshop.getUserItems()).items.map(({ title }) => title),
    ['Cave'],
  )
  assert.ok(existsSync(join(await workshop.download(itemId), 'v1')))
})

test('an aborted first upload makes no duplicate', async (t) => {
  const {
    steam: { workshop },
    sim,
  } = play(t)
  const early = new AbortController()
  const unborn = workshop.publish({ title: 'Cave' }, { signal: early.signal })
  early.abort()
  await assert.rejects(unborn, failure('Aborted'))

  const late = new AbortController()
  sim.failNextCall('noAnswer', { only: 'SubmitItemUpdate' })
  const options = { signal: late.signal, onProgress: ({ itemId }) => itemId && late.abort() }
  const error = await workshop.publish({ title: 'Cave' }, options).catch((thrown) => thrown)
  assert.equal(error.code, 'Aborted')
  assert.equal((await workshop.publish({ title: 'Cave' })).itemId, error.details.itemId)
  assert.equal((await workshop.getUserItems()).total, 1)
  assert.notEqual((await workshop.publish({ title: 'Cave' })).itemId, error.details.itemId)
})

test('progress has named phases and no NaN, and the legal agreement hides an item', async (t) => {
  const {
    steam: { workshop },
    sim,
  } = play(t)
  sim.setWorkshopTransferTime(300)
  sim.setWorkshopAgreement('alice', false)
  const seen = []
  const item = {
    contentFolder: folderOf(t, { a: randomBytes(1000) }),
    previewFile: imageOf(t),
    visibility: 'public',
  }
  const { itemId, ...rest } = await workshop.publish(item, {
    onProgress: (progress) => seen.push(progress),
  })
  assert.deepEqual(rest, {
    needsLegalAgreement: true,
    url: `steam://url/CommunityFilePage/${itemId}`,
  })
  const order = [
    'creating',
    'preparingConfig',
    'preparingContent',
    'uploadingContent',
    'uploadingPreview',
    'committing',
    'done',
  ]
  const phases = [...new Set(seen.map(({ phase }) => phase))]
  assert.deepEqual(
    phases,
    order.filter((phase) => phases.includes(phase)),
  )
  assert.deepEqual([phases[0], phases[1], phases.at(-1)], ['creating', 'preparingConfig', 'done'])
  assert.ok(
    seen.every(
      ({ fraction, bytes, totalBytes }) => fraction >= 0 && fraction <= 1 && bytes <= totalBytes,
    ),
  )
  assert.equal(await workshop.count(), 0)
  sim.setWorkshopAgreement('alice', true)
  assert.equal(await workshop.count(), 1)
})
