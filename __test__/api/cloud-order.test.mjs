import assert from 'node:assert/strict'
import { buffer } from 'node:stream/consumers'
import { finished } from 'node:stream/promises'
import { describe, test } from 'node:test'
import { failure, play } from '../support/game.mjs'
import { until } from '../support/until.mjs'

describe('work that nobody has awaited yet is not overtaken', () => {
  const OVERTAKERS = {
    delete: (cloud) => cloud.delete('save'),
    writeSync: (cloud) => cloud.writeSync('save', 'new'),
    'write and list': (cloud) => [cloud.write('save', 'new'), cloud.list()],
    'write and readSync': (cloud) => [cloud.write('save', 'new'), cloud.readSync('save')],
  }
  const READERS = {
    read: (cloud) => cloud.read('save'),
    'a read stream': (cloud) => buffer(cloud.createReadStream('save')),
    share: (cloud) => cloud.share('save').then((id) => cloud.downloadShared(id)),
  }
  for (const [reader, read] of Object.entries(READERS)) {
    for (const [overtaker, overtake] of Object.entries(OVERTAKERS)) {
      test(`${reader}, by ${overtaker}`, async (t) => {
        const { steam, sim } = play(t)
        sim.setLatency(20)
        steam.cloud.write('save', 'old')
        const backup = read(steam.cloud)
        overtake(steam.cloud)
        assert.equal(String(await backup), 'old')
      })
    }
  }
})

describe('a read settles', () => {
  const save = Buffer.alloc(200_000, 'more than one chunk ')
  for (const fault of ['refused', 'noAnswer']) {
    test(`when Steam's async read fails with ${fault}, and so does the write behind it`, async (t) => {
      const { steam, sim } = play(t)
      steam.cloud.writeSync('save', save)
      sim.failNextCall(fault, { only: 'FileReadAsync' })
      const [read] = await Promise.all([steam.cloud.read('save'), steam.cloud.write('save', 'new')])
      assert.deepEqual([read, String(steam.cloud.readSync('save'))], [save, 'new'])
    })
  }

  test('when that happens in the middle of a stream', async (t) => {
    const { steam, sim } = play(t)
    steam.cloud.writeSync('save', save)
    const stream = steam.cloud.createReadStream('save')
    sim.failNextCall('refused', { only: 'FileReadAsync' })
    assert.deepEqual(await buffer(stream), save)
    assert.equal(sim.getCallCounts()['ISteamRemoteStorage::FileRead'], 1)
  })
})

test('a file that Steam holds can be saved again under any name, but a new name is checked', async (t) => {
  const { steam, sim } = play(t)
  const { cloud } = steam
  for (const name of ['./save.json', 'Sam Jr.', 'aux.json']) {
    await assert.rejects(cloud.write(name, 'new'), failure('InvalidArgument'))
    sim.changeCloudFiles({ [name]: 'from an earlier version of the game' })
    await cloud.write(name, 'async')
    cloud.writeSync(name, 'sync')
    await finished(cloud.createWriteStream(name).end('stream'))
    assert.equal(String(cloud.readSync(name)), 'stream')
  }
})

test('a batch waits for the writes that it did not await, without blocking the game', async (t) => {
  const { steam, sim } = play(t)
  const ends = () => sim.getCallCounts()['ISteamRemoteStorage::EndFileWriteBatch']
  sim.setBlockingTime(5000)
  const batch = steam.cloud.batch(() => void steam.cloud.write('save', 'x'))
  await until(() => ends() || sim.listBlockedCalls().length > 0)
  assert.equal(ends(), undefined)
  sim.setBlockingTime(0)
  await batch
  assert.deepEqual([ends(), steam.cloud.exists('save')], [1, true])
})
