import assert from 'node:assert/strict'
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { finished, pipeline } from 'node:stream/promises'
import { describe, test } from 'node:test'
import { failure, play } from '../support/game.mjs'
import { until } from '../support/until.mjs'

const MIB = 2 ** 20
const text = (cloud, name = 'save') => String(cloud.readSync(name))

test('bytes come back exactly, and an empty file differs from a missing one', async (t) => {
  const { cloud } = play(t).steam
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))
  for (const data of [
    everyByte,
    new Uint8Array(everyByte).subarray(100, 103),
    '日本語 🎮 \0',
    '',
    randomBytes(3 * MIB),
  ]) {
    await cloud.write('async', data)
    cloud.writeSync('sync', data)
    assert.deepEqual(
      [await cloud.read('sync'), cloud.readSync('async')],
      [Buffer.from(data), Buffer.from(data)],
    )
  }
  await assert.rejects(cloud.read('missing'), failure('NotFound', /'missing'/))
  assert.throws(() => cloud.readSync('missing'), failure('NotFound'))
})

test('the caller may reuse its buffer as soon as write returns', async (t) => {
  const { cloud } = play(t).steam
  const data = Buffer.alloc(MIB, 1)
  const written = cloud.write('save', data)
  data.fill(2)
  await written
  assert.deepEqual(await cloud.read('save'), Buffer.alloc(MIB, 1))
})

test('a file of more than 100 MiB takes one call, and one of more than 200 MiB is refused', async (t) => {
  const { cloud } = play(t).steam
  const digest = (data) => createHash('sha1').update(data).digest('hex')
  const data = Buffer.alloc(100 * MIB + 5, 'a pattern of 23 bytes. ')
  await cloud.write('save', data)
  await assert.rejects(
    cloud.write('save', Buffer.alloc(200 * MIB + 1)),
    failure('LimitExceeded', /200 MiB/),
  )
  assert.equal(digest(await cloud.read('save')), digest(data))
})

test('list, exists, forget and delete', async (t) => {
  const { cloud } = play(t, { app: { cloud: { quotaBytes: 100 } } }).steam
  await cloud.write('Slots/セーブ.BIN', '12345')
  const [{ modifiedAt, ...file }] = cloud.list()
  assert.deepEqual(file, { name: 'slots/セーブ.bin', size: 5, persisted: true })
  assert.ok(Math.abs(modifiedAt - Date.now()) < 3_600_000)
  assert.deepEqual(cloud.getInfo('SLOTS/セーブ.bin'), { ...file, modifiedAt })
  assert.deepEqual(cloud.getQuota(), { totalBytes: 100, availableBytes: 95 })

  cloud.forget(file.name)
  assert.deepEqual(
    [cloud.list()[0].persisted, cloud.getQuota().availableBytes, text(cloud, file.name)],
    [false, 100, '12345'],
  )
  assert.deepEqual(
    [
      cloud.exists(file.name),
      cloud.delete(file.name),
      cloud.exists(file.name),
      cloud.delete(file.name),
    ],
    [true, true, false, false],
  )
  assert.throws(() => cloud.forget(file.name), failure('NotFound'))
})

test('a name must be legal on every system, and its length counts in bytes', async (t) => {
  const { cloud } = play(t).steam
  for (const name of [
    'a:b',
    'what?',
    '../up',
    '/root',
    'folder/',
    'dot.',
    'NUL.txt',
    'saves/com1',
    'a\0b',
    '',
    '日'.repeat(87),
  ]) {
    await assert.rejects(cloud.write(name, 'x'), failure('InvalidArgument', /: name /), name)
  }
  for (const name of ['console.sav', 'com10', '.hidden', `${'日'.repeat(86)}x`])
    await cloud.write(name, 'x')
  assert.equal(cloud.list().length, 4)
})

describe('a write that fails leaves earlier files whole', () => {
  test('when the file-count quota is full while bytes remain', async (t) => {
    const { cloud } = play(t, { app: { cloud: { quotaBytes: 1000, quotaFiles: 2 } } }).steam
    await Promise.all([cloud.write('a', 'first'), cloud.write('b', 'second')])
    const full = failure(
      'LimitExceeded',
      /too many files.*byte quota has 989 of 1000 left.*2 files.*file-count quota/,
    )
    await assert.rejects(cloud.write('c', 'x'), full)
    assert.throws(() => cloud.writeSync('c', 'x'), full)
    await cloud.write('a', 'replaced')
    assert.deepEqual(
      [text(cloud, 'a'), text(cloud, 'b'), cloud.exists('c')],
      ['replaced', 'second', false],
    )
  })

  test('when the bytes run out', async (t) => {
    const { cloud } = play(t, { app: { cloud: { quotaBytes: 10 } } }).steam
    await cloud.write('save', 'old')
    await assert.rejects(
      cloud.write('save', 'eleven long'),
      failure('LimitExceeded', /cloud is full/),
    )
    await assert.rejects(
      pipeline(Readable.from(['eleven', ' long']), cloud.createWriteStream('save')),
      failure('LimitExceeded'),
    )
    assert.equal(text(cloud), 'old')
  })

  test('when Steam fails', async (t) => {
    const { steam, sim } = play(t)
    await steam.cloud.write('save', 'old')
    sim.failNextCall('refused')
    await assert.rejects(steam.cloud.write('save', 'new'), failure('Refused', /disk may be full/))
    for (const step of ['Open', 'WriteChunk']) {
      sim.failNextCall('refused', { only: `FileWriteStream${step}` })
      await assert.rejects(
        async () => finished(steam.cloud.createWriteStream('save').end('new')),
        failure('Refused'),
      )
    }
    assert.equal(text(steam.cloud), 'old')
  })
})

describe('work on one file keeps program order', () => {
  test('among async calls', async (t) => {
    const { cloud } = play(t).steam
    const big = 'b'.repeat(MIB)
    const calls = [
      cloud.write('save', big),
      cloud.read('SAVE'),
      cloud.read('save'),
      cloud.write('Save', 'small'),
      cloud.read('save'),
    ]
    assert.deepEqual(
      (await Promise.all(calls)).map((result) => result?.length),
      [undefined, MIB, MIB, undefined, 5],
    )
  })

  test('when a sync call follows writes that are still waiting', async (t) => {
    const { cloud } = play(t).steam
    const writes = [
      cloud.write('save', 'first'),
      cloud.write('save', 'second'),
      cloud.write('gone', 'x'.repeat(MIB)),
    ]
    assert.equal(text(cloud), 'second')
    writes.push(cloud.write('save', 'third'))
    cloud.writeSync('save', 'final')
    assert.equal(cloud.delete('gone'), true)
    await Promise.all(writes)
    assert.deepEqual([text(cloud), cloud.exists('gone')], ['final', false])
  })

  test('and a waiting write that is aborted is never made', async (t) => {
    const { steam, sim } = play(t)
    await steam.cloud.write('save', 'kept')
    // A read that is never answered keeps the file's turn.
    sim.failNextCall('noAnswer')
    steam.cloud.read('save')
    const controller = new AbortController()
    const write = steam.cloud.write('save', 'dropped', { signal: controller.signal })
    controller.abort()
    await assert.rejects(write, failure('Aborted'))
    assert.equal(text(steam.cloud), 'kept')
  })
})

describe('streams', () => {
  test('carry a big file, and an empty one', async (t) => {
    const { cloud } = play(t).steam
    for (const chunks of [Array.from({ length: 50 }, () => randomBytes(70_001)), []]) {
      await pipeline(Readable.from(chunks), cloud.createWriteStream('save'))
      assert.deepEqual(await buffer(cloud.createReadStream('save')), Buffer.concat(chunks))
    }
    await assert.rejects(buffer(cloud.createReadStream('missing')), failure('NotFound'))
    assert.throws(() => cloud.createWriteStream('a|b'), failure('InvalidArgument'))
  })

  test('that are aborted, destroyed or cut off leave the earlier save whole', async (t) => {
    const game = play(t)
    const { cloud } = game.steam
    const begin = async (options) => {
      const stream = cloud.createWriteStream('save', options)
      await new Promise((resolve) => stream.write('half of the new save', resolve))
      return stream
    }
    await cloud.write('save', 'old')

    const controller = new AbortController()
    const aborted = await begin({ signal: controller.signal })
    controller.abort()
    await assert.rejects(finished(aborted), failure('Aborted'))
    await once((await begin()).destroy(), 'close')
    async function* failing() {
      yield 'half'
      throw new Error('the source broke')
    }
    await assert.rejects(
      pipeline(Readable.from(failing()), cloud.createWriteStream('save')),
      /the source broke/,
    )
    // A stream is cancelled in the background.
    await until(() => !game.sim.getOpenHandles().cloudStreams)

    const cutOff = await begin()
    assert.equal(text(game.restart().cloud), 'old')
    await assert.rejects(finished(cutOff.end('the rest')), failure('ShutDown'))
  })

  test('never join the halves of two saves', async (t) => {
    const { cloud } = play(t).steam
    await cloud.write('save', Buffer.alloc(5 * MIB, 1))
    const stream = cloud.createReadStream('save')
    stream.once('data', () => cloud.writeSync('save', Buffer.alloc(5 * MIB, 2)))
    await assert.rejects(finished(stream), failure('Busy', /changed while/))
  })
})

test('a share outlives its file', async (t) => {
  const { steam, sim } = play(t)
  await steam.cloud.write('level', 'version 1')
  const id = await steam.cloud.share('level')
  steam.cloud.delete('level')
  assert.equal(String(await steam.cloud.downloadShared(id)), 'version 1')
  await assert.rejects(steam.cloud.share('level'), failure('NotFound'))
  await assert.rejects(steam.cloud.downloadShared('1'), failure('FileNotFound'))
  sim.setOnline(false)
  await steam.cloud.write('level', 'offline writes work')
  await assert.rejects(steam.cloud.share('level'), failure('NoConnection'))
})

test('the switches and the sync platforms', async (t) => {
  const { steam, sim } = play(t)
  const { cloud } = steam
  const switches = () => [cloud.isEnabledForAccount(), cloud.isEnabledForApp()]
  assert.deepEqual(switches(), [true, true])
  cloud.setEnabledForApp(false)
  assert.deepEqual(switches(), [true, false])
  sim.setCloudEnabled(false)
  cloud.setEnabledForApp(true)
  assert.deepEqual(switches(), [false, true])

  await cloud.write('video.cfg', 'x')
  assert.deepEqual(cloud.getSyncPlatforms('video.cfg'), [
    'windows',
    'macos',
    'linux',
    'ps3',
    'switch',
    'android',
    'ios',
  ])
  cloud.setSyncPlatforms('video.cfg', ['linux', 'windows'])
  assert.deepEqual(cloud.getSyncPlatforms('video.cfg'), ['windows', 'linux'])
  assert.throws(() => cloud.setSyncPlatforms('missing', []), failure('NotFound'))
})

test('batches nest, and end though their work throws', async (t) => {
  const { steam, sim } = play(t)
  const inside = await steam.cloud.batch(async () => {
    await steam.cloud.batch(() => steam.cloud.write('save', 'x'))
    return sim.getOpenHandles()
  })
  assert.deepEqual(inside, { cloudBatches: 1 })
  await assert.rejects(
    steam.cloud.batch(() => steam.cloud.read('missing')),
    failure('NotFound'),
  )
  assert.throws(() => steam.cloud.endBatch(), failure('InvalidState'))
})

test('files that changed during a suspend are new when the event comes', async (t) => {
  const { steam, sim } = play(t)
  await steam.cloud.write('old', 'x')
  sim.changeCloudFiles({ save: Buffer.from([0, 200]), old: null })
  const [{ files }] = await once(steam.cloud, 'changed')
  assert.deepEqual(
    files.map(({ type, name }) => [type, name]),
    [
      ['updated', 'save'],
      ['deleted', 'old'],
    ],
  )
  assert.deepEqual(
    [[...steam.cloud.readSync('save')], steam.cloud.exists('old')],
    [[0, 200], false],
  )
})

test('list gives lower case, unless it is asked to keep the case', (t) => {
  const { cloud } = play(t).steam
  cloud.writeSync('Save.JSON', 'data')
  assert.equal(cloud.list()[0].name, 'save.json')
  assert.equal(cloud.list({ keepCase: true })[0].name, 'Save.JSON')
})
