import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { temporaryFolder } from '../../support/game.mjs'
import { call, fail, gw, start } from './support.mjs'

const { Items } = gw.UGCMatchingType
const titlesOf = ([items]) => items.map(({ title }) => title)

test('publishing a local file, updating it and downloading it', async (t) => {
  const { steam } = start(t)
  const [source, target] = [temporaryFolder(t), temporaryFolder(t)]
  const [file, image] = [join(source, 'Arena.map'), join(source, 'arena.png')]
  writeFileSync(file, 'one')
  writeFileSync(image, (await steam.friends.getAvatar(steam.user.getSteamId())).png)
  const steps = []
  const id = await new Promise((resolve, reject) =>
    gw.ugcPublish(file, 'Arena', 'Round', image, resolve, reject, (step) => steps.push(step)),
  )
  assert.deepEqual(steps, [
    'Completed on saving files on Steam Cloud.',
    'Completed on sharing files.',
  ])

  writeFileSync(file, 'two')
  await call(gw.ugcPublishUpdate, id, file, '', 'Square', '')
  const item = await steam.workshop.getItem(id)
  assert.deepEqual([item.title, item.description, item.visibility], ['Arena', 'Square', 'public'])
  assert.ok(item.previewUrl)
  const [[details]] = await call(gw.ugcGetItems, Items, gw.UGCQueryType.RankedByVote)
  await call(gw.ugcDownloadItem, details.file, target)
  assert.equal(readFileSync(join(target, 'Arena.map'), 'utf8'), 'two')
})

test('publishing a cloud file, with tags', async (t) => {
  const { steam } = start(t)
  assert.match(await fail(gw.publishWorkshopFile, 'gone.txt', '', 'Gone', ''), /gone\.txt/)
  assert.match(await fail(gw.updatePublishedWorkshopFile, undefined, '', '', 'New', ''), /id/)
  assert.equal((await steam.workshop.getUserItems()).total, 0)

  await call(gw.saveTextToFile, 'mod.txt', 'text')
  const [id] = await call(
    gw.publishWorkshopFile,
    { app_id: 480, tags: ['a', 'b'] },
    'mod.txt',
    '',
    'Mod',
    '',
  )
  const read = async () => steam.workshop.getItem(id).then(({ title, tags }) => [title, tags])
  await call(gw.updatePublishedWorkshopFile, id, '', '', 'Better', '')
  assert.deepEqual(await read(), ['Better', ['a', 'b']])
  await call(gw.updatePublishedWorkshopFile, { tags: [''] }, id, '', '', '', '')
  assert.deepEqual(await read(), ['Better', []])
})

test('queries', async (t) => {
  const { sim } = start(t)
  const [first] = sim.addWorkshopItems('alice', [
    { title: 'B', tags: ['x', 'y'], files: { b: '123' } },
  ])
  sim.advanceTime(5000)
  sim.addWorkshopItems('alice', [
    { title: 'C', visibility: 'friendsOnly' },
    { title: 'A', type: 'collection' },
  ])
  sim.setWorkshopMarks('bob', first, { vote: 'up' })
  const { RankedByVotesUp } = gw.UGCQueryType
  const { CreationOrderDesc, TitleAsc } = gw.UserUGCListSortOrder
  const { Published, Subscribed } = gw.UserUGCList

  const [[item]] = await call(gw.ugcGetItems, Items, RankedByVotesUp)
  assert.deepEqual(
    [item.publishedFileId, item.steamIDOwner, item.tags, item.fileSize, item.votesUp, item.result],
    [first, sim.steamId, 'x,y', 3, 1, 1],
  )
  assert.ok(Math.abs(item.timeCreated - Date.now() / 1000) < 3600)
  const [[collection]] = await call(gw.ugcGetItems, gw.UGCMatchingType.Collections, RankedByVotesUp)
  assert.deepEqual([collection.title, collection.fileType], ['A', 2])
  assert.deepEqual(
    await call(gw.ugcGetItems, { app_id: 480, page_num: 2 }, Items, RankedByVotesUp),
    [[]],
  )

  const [newest] = await call(gw.ugcGetUserItems, Items, CreationOrderDesc, Published)
  assert.deepEqual(
    newest.map(({ title, visibility }) => [title, visibility]),
    [
      ['C', 1],
      ['B', 0],
    ],
  )
  assert.deepEqual(titlesOf(await call(gw.ugcGetUserItems, {}, Items, TitleAsc, Published)), [
    'B',
    'C',
  ])
  assert.deepEqual(await call(gw.ugcGetUserItems, Items, TitleAsc, Subscribed), [[]])
  assert.match(await fail(gw.ugcGetItems, 99, 0), /UGCMatchingType/)
})

test('synchronizing copies only what has changed', async (t) => {
  const { sim } = start(t)
  const folder = temporaryFolder(t)
  const [id] = sim.addWorkshopItems('bob', [{ title: 'Arena', files: { 'arena.map': 'one' } }])
  assert.deepEqual([gw.ugcGetItemState(id), gw.ugcGetItemInstallInfo(id)], [0, undefined])
  sim.setWorkshopMarks('alice', id, { subscribed: true })
  async function synchronize() {
    const [[{ fileName, isUpdated }]] = await call(gw.ugcSynchronizeItems, folder)
    return [isUpdated, readFileSync(join(folder, fileName), 'utf8')]
  }
  assert.deepEqual(
    [await synchronize(), await synchronize()],
    [
      [true, 'one'],
      [false, 'one'],
    ],
  )
  sim.advanceTime(5000)
  sim.updateWorkshopItem(id, { files: { 'arena.map': 'two' } })
  assert.deepEqual(await synchronize(), [true, 'two'])

  assert.equal(gw.ugcGetItemState(id), 1 | 4)
  const info = gw.ugcGetItemInstallInfo(id)
  assert.deepEqual(
    [info.sizeOnDisk, readFileSync(join(info.folder, 'arena.map'), 'utf8')],
    ['3', 'two'],
  )
  await call(gw.ugcUnsubscribe, id)
  assert.deepEqual(await call(gw.ugcSynchronizeItems, { page_num: 1 }, folder), [[]])
})

test('an item that cannot be copied does not hold up the others', async (t) => {
  const { sim } = start(t)
  const folder = temporaryFolder(t)
  const names = ['first.map', 'blocked/inner.map', 'last.map']
  const items = names.map((name) => ({ title: name, files: { [name]: 'data' } }))
  for (const id of sim.addWorkshopItems('bob', items))
    sim.setWorkshopMarks('alice', id, { subscribed: true })
  writeFileSync(join(folder, 'blocked'), 'a file in the place of a folder')
  assert.match(await fail(gw.ugcSynchronizeItems, folder), /blocked/)
  for (const name of ['first.map', 'last.map'])
    assert.equal(readFileSync(join(folder, name), 'utf8'), 'data')
})
