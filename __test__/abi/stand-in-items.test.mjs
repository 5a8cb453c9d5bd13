// The expected values are the constants in stand-in/workshop.cpp and stand-in/inventory.cpp.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { record, roundTrip } from '../support/game.mjs'
import { HANDLE, RIVAL, failure, playOnStandIn } from '../support/stand-in.mjs'

test("a Workshop item's layout, and queries that misbehave", async (t) => {
  const {
    steam: { workshop },
    order,
  } = playOnStandIn(t)
  for (const [fault, code] of [
    ['huge', 'IoFailure'],
    ['short', 'IoFailure'],
    ['unknown-result', 'Unknown'],
  ]) {
    order(`SendQueryUGCRequest ${fault}`)
    await assert.rejects(workshop.search(), failure(code))
  }
  order('SendQueryUGCRequest cached')
  assert.equal((await workshop.search()).cached, true)
  const { items, total, nextCursor, cached } = await workshop.search()
  assert.deepEqual([total, nextCursor, cached], [101, 'stuck', false])
  const expected = {
    itemId: HANDLE,
    type: 'unknown',
    visibility: 'unknown',
    title: '洞窟',
    description: 'cut ',
    descriptionTruncated: true,
    url: 'u',
    ownerId: RIVAL,
    creatorAppId: 7,
    consumerAppId: 480,
    createdAt: new Date(1000),
    updatedAt: new Date('2100-01-01T00:00:00Z'),
    addedAt: null,
    banned: false,
    acceptedForGame: true,
    votesUp: 9,
    votesDown: 3,
    score: 0.75,
    size: 5e9,
    previewUrl: null,
    tags: ['Map'],
    tagNames: { Map: 'Karte' },
    contentDescriptors: ['anyMatureContent', 'unknown'],
  }
  assert.deepEqual(items, [{ ...items[0], ...expected }])
  const all = []
  for await (const { itemId } of workshop.iterateSearch()) all.push(itemId)
  assert.deepEqual(all, [HANDLE])
})

test('uploads and downloads', async (t) => {
  const {
    steam: { workshop },
    order,
  } = playOnStandIn(t)
  order('SubmitItemUpdate denied')
  await assert.rejects(workshop.publish({}), {
    code: 'AccessDenied',
    message: /cloud quota/,
    details: { itemId: HANDLE },
  })
  assert.equal((await workshop.publish({})).needsLegalAgreement, false)

  const [seen, controller] = [[], new AbortController()]
  function onProgress({ phase, fraction }) {
    seen.push(`${phase} ${fraction}`)
    if (phase === 'committing') controller.abort()
  }
  order('SubmitItemUpdate silent')
  await assert.rejects(
    workshop.publish({ itemId: HANDLE }, { onProgress, signal: controller.signal }),
    failure('Aborted'),
  )
  assert.deepEqual(seen, [
    'preparingConfig 0',
    'preparingContent 0',
    'uploadingContent 0.25',
    'uploadingPreview 0',
    'committing 0',
  ])

  const finished = record(workshop, 'downloadFinished')
  await assert.rejects(workshop.download(HANDLE), failure('DiskFull'))
  assert.deepEqual(finished, [{ itemId: HANDLE, error: 'DiskFull' }])
})

test('a download that Steam never answers ends once the item has stayed up to date', async (t) => {
  const { steam, order } = playOnStandIn(t)
  order('DownloadItem silent')
  order('DownloadItem silent')
  const outdated = steam.workshop.download(2)
  assert.equal(await steam.workshop.download(1, { timeoutMs: 30_000 }), '/items/1')
  await roundTrip(steam)
  steam.shutdown()
  await assert.rejects(outdated, failure('ShutDown'))
})

test('screenshots', async (t) => {
  const {
    steam: { screenshots },
    order,
  } = playOnStandIn(t)
  const image = { width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 9, 4, 5, 6, 9) }
  assert.equal(await screenshots.write(image), 123456)
  order('WriteScreenshot unknown-result')
  await assert.rejects(screenshots.write(image), failure('Unknown'))
})

test('inventory results are destroyed once, however they come', async (t) => {
  const { steam, order } = playOnStandIn(t)
  const { inventory } = steam
  const unrequested = record(inventory, 'itemsReceived')
  order('GetAllItems unknown-result')
  await assert.rejects(inventory.getAllItems(), failure('Unknown'))
  order('GetResultItems huge')
  await assert.rejects(inventory.getAllItems(), failure('IoFailure'))
  order('DeserializeResult announce')
  const { items, expired } = await inventory.verify(RIVAL, 'proof')
  await roundTrip(steam)
  assert.deepEqual(
    items.map((it) => [it.itemId, it.definitionId, it.quantity, it.noTrade, it.dynamicProperties]),
    [
      [HANDLE, 999_999_999, 65_535, true, { id: '9007199254740993' }],
      [String(BigInt(HANDLE) + 2n), 1, 0, false, {}],
    ],
  )
  assert.deepEqual([expired, unrequested], [true, []])
  assert.deepEqual((await inventory.verify(RIVAL, 'proof')).time, new Date(1000))
  assert.deepEqual(await inventory.getAllItems(), [items[0]])
})

test('prices and purchases', async (t) => {
  const { inventory } = playOnStandIn(t).steam
  const { amount, baseAmount, text } = await inventory.getPrice(1)
  assert.deepEqual([amount, baseAmount, text], [5_000_000_005, 5_000_000_005, 'PLN 50,000,000.05'])
  const answered = once(inventory, 'purchaseAnswered')
  assert.deepEqual(await inventory.startPurchase([{ definitionId: 1 }]), {
    orderId: HANDLE,
    transactionId: RIVAL,
  })
  assert.deepEqual(await answered, [{ orderId: HANDLE, authorized: true }])
})
