import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { failure, play, record, roundTrip } from '../support/game.mjs'

const DAY = 86_400_000
const titles = ({ items }) => items.map(({ title }) => title).join('')
const ids = (items) => items.map(({ itemId }) => itemId)
const files = { 'maps/arena.json': '0123456789' }

async function collect(items) {
  const all = []
  for await (const item of items) all.push(item)
  return all
}

for (const count of [0, 50, 51, 120]) {
  test(`all of ${count} results arrive`, async (t) => {
    const { steam, sim } = play(t)
    const newest = sim
      .addWorkshopItems(
        'alice',
        Array.from({ length: count }, () => ({})),
      )
      .toReversed()
    assert.deepEqual(
      ids(await collect(steam.workshop.iterateSearch({ ranking: 'newest' }))),
      newest,
    )
    assert.deepEqual(
      ids(await collect(steam.workshop.iterateSearch({ page: 2 }))),
      newest.slice(50),
    )
    assert.deepEqual(ids(await collect(steam.workshop.iterateUserItems())), newest)
    assert.equal(await steam.workshop.count(), count)
    assert.equal((await steam.workshop.search()).nextCursor === null, count <= 50)
  })
}

test('a query is released when its loop is left, or it fails or is aborted', async (t) => {
  const { steam, sim } = play(t)
  const all = sim.addWorkshopItems(
    'bob',
    Array.from({ length: 1001 }, () => ({})),
  )
  for await (const item of steam.workshop.iterateSearch()) if (item) break
  assert.equal(sim.getCallCounts()['ISteamUGC::SendQueryUGCRequest'], 1)
  sim.failNextCall('noAnswer')
  await assert.rejects(steam.workshop.search({ timeoutMs: 10 }), failure('Timeout'))
  await assert.rejects(steam.workshop.search({ cursor: 'nonsense' }), failure('InvalidParam'))
  assert.deepEqual(
    ids(await steam.workshop.getItems(['1', ...all, 2n ** 64n - 1n], { maxAgeSeconds: 60 })),
    all,
  )
  sim.setOnline(false)
  await assert.rejects(steam.workshop.getItem(all[0]), failure('NoConnection'))
  assert.deepEqual(sim.getOpenHandles(), {})
})

test('filters', async (t) => {
  const { steam, sim } = play(t)
  const find = async (options) => titles(await steam.workshop.search(options))
  const [a] = sim.addWorkshopItems('bob', [
    { title: 'A', tags: ['Map', 'Hard'], description: 'Ice cave' },
  ])
  sim.advanceTime(2 * DAY)
  sim.addWorkshopItems('bob', [
    { title: 'B', tags: ['Map'], keyValues: { mode: 'coop' }, creatorAppId: 7 },
    { title: 'C', tags: ['Skin'], type: 'microtransaction' },
    { title: 'D', type: 'collection', children: [a] },
    { title: 'E', consumerAppId: 9 },
    ...['private', 'unlisted'].map((visibility) => ({ title: 'F', visibility })),
  ])
  const tomorrow = new Date(Date.now() + DAY)
  for (const [options, expected] of [
    [{}, 'CBA'],
    [{ text: 'CAVE ice' }, 'A'],
    [{ requiredTags: ['Map', 'Hard'] }, 'A'],
    [{ requiredTags: ['Skin', 'Hard'], matchAnyTag: true }, 'CA'],
    [{ tagGroups: [['Map'], ['Hard', 'Skin']] }, 'A'],
    [{ excludedTags: ['Hard'] }, 'CB'],
    [{ keyValues: { mode: 'coop' } }, 'B'],
    [{ created: { to: tomorrow } }, 'A'],
    [{ updated: { from: tomorrow } }, 'CB'],
    [{ type: 'readyToUseItems' }, 'BA'],
    [{ type: 'collections' }, 'D'],
    [{ creatorAppId: 7 }, 'B'],
    [{ consumerAppId: 9 }, 'E'],
  ]) {
    assert.equal(await find(options), expected, JSON.stringify(options))
  }
  for (const options of [
    { type: 'all' },
    { page: 0 },
    { trendDays: 366 },
    { creatorAppId: 7, consumerAppId: 9 },
  ]) {
    await assert.rejects(find(options), failure('InvalidArgument'))
  }
})

test("votes, favourites and playtime decide rankings, statistics and a player's lists", async (t) => {
  const { steam, sim } = play(t)
  const { workshop } = steam
  const [a, b, c] = sim.addWorkshopItems('bob', [
    { title: 'A' },
    { title: 'B', acceptedForGame: true },
    { title: 'C' },
  ])
  const ranked = async (ranking, more) => titles(await workshop.search({ ranking, ...more }))
  const listed = async (list, more) => titles(await workshop.getUserItems({ list, ...more }))
  sim.setWorkshopMarks('carol', a, { vote: 'up', favorite: true, subscribed: true })
  await workshop.vote(a, 'up')
  await workshop.startPlaytimeTracking([a, b])
  sim.advanceTime(DAY)
  await workshop.stopPlaytimeTracking([a])
  sim.advanceTime(9 * DAY)
  await workshop.stopPlaytimeTracking()
  await workshop.vote(c, 'down')
  sim.setWorkshopMarks('carol', b, { vote: 'up' })
  for (const id of [b, c]) await workshop.addFavorite(id)
  await workshop.removeFavorite(c)
  sim.setFollowing('alice', ['bob'])

  assert.deepEqual(await Promise.all([a, b, c].map((id) => workshop.getVote(id))), [
    'up',
    null,
    'down',
  ])
  const rankings = {
    votes: 'ABC',
    votesUp: 'ABC',
    fewestVotes: 'CBA',
    subscriptions: 'ACB',
    playtime: 'BAC',
    notYetRated: 'B',
    acceptedForGame: 'B',
    favoritedByFriends: 'A',
    createdByFriends: 'CBA',
    createdByFollowed: 'CBA',
  }
  for (const [ranking, expected] of Object.entries(rankings))
    assert.equal(await ranked(ranking), expected, ranking)
  assert.equal(await ranked('trend', { trendDays: 7 }), 'BCA')
  assert.deepEqual(
    [await listed('votedOn'), await listed('favorited'), await listed('played')],
    ['CA', 'B', 'BA'],
  )
  const steamId = sim.addUser('bob')
  assert.equal(await listed('published', { steamId, sort: 'title', type: 'all' }), 'ABC')
  await assert.rejects(listed('subscribed', { steamId }), failure('Refused', /private/))
  const { statistics: it, votesUp } = await workshop.getItem(a, { include: { playtimeDays: 7 } })
  assert.deepEqual(
    [votesUp, it.subscriptions, it.favorites, it.sessions, it.recentSessions],
    [2, 1, 1, 1, 0],
  )
  assert.ok(it.secondsPlayed >= 86_400)
  await assert.rejects(workshop.vote('5', 'up'), failure('FileNotFound'))
})

test('subscriptions, load order and disabling; the files go once the game has ended', async (t) => {
  const game = play(t)
  const { workshop } = game.steam
  const [a, b, c] = game.sim.addWorkshopItems('bob', [{ files }, { files }, { files }])
  for (const id of [a, b, c])
    await Promise.all([workshop.subscribe(id), once(workshop, 'installed')])
  workshop.setLoadOrder([c])
  workshop.setDisabled([a], true)
  assert.deepEqual(ids(workshop.getSubscribedItems()), [c, b])
  assert.deepEqual(ids(workshop.getSubscribedItems({ includeDisabled: true })), [c, a, b])
  const { folder, disabled, size } = workshop.getState(a)
  assert.deepEqual([disabled, size], [true, 10])
  await workshop.unsubscribe(a)
  assert.ok(existsSync(folder))
  assert.deepEqual(ids(game.restart().workshop.getDownloadedItems()), [b, c])
  assert.ok(!existsSync(folder))
})

test('downloads: progress with a total of 0, failures, and items without a subscription', async (t) => {
  const game = play(t)
  const {
    steam: { workshop },
    sim,
  } = game
  const [id, auto, empty] = sim.addWorkshopItems('bob', [{ files }, { files }, {}])
  const pending = { phase: 'pending', bytes: 0, totalBytes: 0, fraction: 0 }
  workshop.setDownloadsSuspended(true)
  await workshop.subscribe(auto)
  assert.deepEqual(
    [workshop.getDownloadProgress(auto), workshop.getDownloadProgress(id)],
    [pending, null],
  )
  const seen = []
  sim.setWorkshopTransferTime(150)
  const downloaded = workshop.download(id, { onProgress: (progress) => seen.push(progress) })
  workshop.setDownloadsSuspended(false)
  assert.equal(await downloaded, workshop.getState(id).folder)
  assert.deepEqual(
    [seen[0], seen.at(-1)],
    [pending, { phase: 'done', bytes: 10, totalBytes: 10, fraction: 1 }],
  )
  sim.setWorkshopTransferTime(0)
  for (const bad of [empty, '5'])
    await assert.rejects(workshop.download(bad), failure('FileNotFound'))
  workshop.setDownloadsSuspended(true)
  const cutOff = workshop.download(id)
  sim.setOnline(false)
  await assert.rejects(cutOff, failure('NoConnection'))
  await assert.rejects(workshop.download(id), failure('NoConnection'))
  game.restart().workshop.markUnused(id)
  assert.equal(game.restart().workshop.getState(id).installed, false)
})

test('startDownload returns at once, and throws at once if Steam refuses', async (t) => {
  const { steam, sim } = play(t)
  const { workshop } = steam
  const [itemId] = sim.addWorkshopItems('bob', [{ files }])
  const finished = once(workshop, 'downloadFinished')
  assert.equal(workshop.startDownload(itemId), undefined)
  assert.deepEqual(await finished, [{ itemId, error: null }])
  assert.equal(workshop.getState(itemId).installed, true)
  assert.throws(() => workshop.startDownload(0), failure('Refused'))
  sim.setOnline(false)
  assert.throws(() => workshop.startDownload(itemId), failure('NoConnection'))
})

test("another app's items raise no events", async (t) => {
  const { steam, sim } = play(t)
  const events = [
    'installed',
    'downloadFinished',
    'subscribed',
    'unsubscribed',
    'subscriptionsChanged',
  ]
  const seen = events.map((event) => record(steam.workshop, event))
  const [id] = sim.addWorkshopItems('bob', [{ consumerAppId: 9, files }])
  sim.setWorkshopMarks('alice', id, { subscribed: true })
  await steam.workshop.download(id)
  assert.deepEqual(steam.workshop.getSubscribedItems(), [])
  sim.setWorkshopMarks('alice', id, { subscribed: false })
  await roundTrip(steam)
  assert.deepEqual(seen.flat(), [])
})

test("the app's EULA and the player's content preferences", async (t) => {
  const { steam, sim } = play(t, { app: { workshop: { eulaVersion: 3 } } })
  assert.deepEqual(await steam.workshop.getEulaStatus(), {
    version: 3,
    accepted: false,
    needsAction: true,
    answeredAt: null,
  })
  steam.workshop.showEula()
  sim.answerWorkshopEula(true)
  const { accepted, needsAction } = await steam.workshop.getEulaStatus()
  assert.deepEqual([accepted, needsAction], [true, false])
  sim.setWorkshopContentPreferences(['anyMatureContent'])
  assert.deepEqual(steam.workshop.getContentPreferences(), ['anyMatureContent'])
})

test('getItem gives a whole description, and a list says when it has cut one', async (t) => {
  const { steam, sim } = play(t)
  const descriptions = ['é'.repeat(500), 'x'.repeat(300), `${'x'.repeat(251)}\ufffd`]
  const itemIds = sim.addWorkshopItems(
    'bob',
    descriptions.map((description) => ({ title: 'Map', description })),
  )
  const texts = (items) => items.map((item) => [item.description, item.descriptionTruncated])
  const whole = descriptions.map((description) => [description, false])
  assert.deepEqual(texts(await Promise.all(itemIds.map((id) => steam.workshop.getItem(id)))), whole)
  const include = { longDescription: true }
  assert.deepEqual(texts(await steam.workshop.getItems(itemIds, { include })), whole)

  // Steam cuts at 255 bytes, which is inside the 128th é.
  const cut = [['é'.repeat(127), true], ['x'.repeat(255), true], whole[2]]
  assert.deepEqual(texts(await steam.workshop.getItems(itemIds)), cut)
  assert.deepEqual(texts((await steam.workshop.search()).items).toSorted(), cut.toSorted())
  const short = await steam.workshop.getItem(itemIds[1], { include: { longDescription: false } })
  assert.deepEqual(texts([short]), [cut[1]])
})

test('each create makes an empty item, which publish can fill', async (t) => {
  const { steam, sim } = play(t)
  sim.setWorkshopAgreement('alice', false)
  const [first, second] = [await steam.workshop.create(), await steam.workshop.create()]
  assert.notEqual(first.itemId, second.itemId)
  assert.equal(first.needsLegalAgreement, true)
  await steam.workshop.publish({ itemId: first.itemId, title: 'Map' })
  assert.equal((await steam.workshop.getItem(first.itemId)).title, 'Map')
})
