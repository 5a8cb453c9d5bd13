import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { readTable } from '../../../scripts/table.mjs'
import { temporaryFolder } from '../../support/game.mjs'
import { until } from '../../support/until.mjs'
import { openPage, recordMessages } from './support.mjs'

describe('a page', () => {
  test('has every method that Node has, but for streams and the lifetime of the client', async (t) => {
    const { steam, inPage } = await openPage(t, { allow: [] })
    const list = (manager, path = '') =>
      Object.entries(manager).flatMap(([key, member]) => {
        if (typeof member?.on === 'function') return list(member, `${path}${key}.`)
        return typeof member === 'function' ? [path + key] : []
      })
    const remote = await inPage(`(steam) => { const list = ${list}; return list(steam) }`)
    const streams = [
      'cloud.createReadStream',
      'cloud.createWriteStream',
      'networking.sockets.createStream',
    ]
    const expected = list(steam).filter(
      (name) => ![...streams, 'shutdown', 'ref', 'unref'].includes(name),
    )
    assert.deepEqual(remote.toSorted(), expected.toSorted())
    assert.ok(remote.length >= readTable().managers.flatMap(({ methods }) => methods).length)
  })

  test('sends and gets bytes, dates and ids, and no byte that lies beside them', async (t) => {
    const { steam, window, inPage } = await openPage(t, {
      allow: ['cloud', 'friends.getName', 'user'],
    })
    const log = recordMessages(t, window)
    const seen = await inPage(async ({ cloud, friends, user, appId }) => {
      const heap = Uint8Array.of(9, 0, 255, 128, 9)
      const writing = cloud.write('save', heap.subarray(1, 4))
      heap.fill(7)
      await writing
      const [bytes, { modifiedAt }] = await Promise.all([cloud.read('save'), cloud.getInfo('save')])
      const name = await friends.getName(BigInt(await user.getSteamId()))
      return {
        appId,
        name,
        type: bytes.constructor.name,
        bytes: [...new Uint8Array(bytes.buffer)],
        time: modifiedAt.getTime(),
      }
    })
    const time = steam.cloud.getInfo('save').modifiedAt.getTime()
    assert.deepEqual(seen, {
      appId: 480,
      name: 'alice',
      type: 'Uint8Array',
      bytes: [0, 255, 128],
      time,
    })
    const parts = log.toPage().flatMap(([, packed]) => packed)
    const runs = parts.filter((part) => part instanceof Uint8Array)
    assert.ok(runs.length > 0 && runs.every((bytes) => bytes.buffer.byteLength === bytes.length))
  })

  test('gets a SteamError with its code, and never a throw', async (t) => {
    const { sim, inPage } = await openPage(t, { allow: ['leaderboards', 'stats'] })
    sim.failNextCall('LimitExceeded', { only: 'StoreStats' })
    const [failed, missing, ...wrong] = await inPage(async ({ stats }, { failureOf }) => {
      await stats.set('NumGames', 1)
      const cyclic = {}
      cyclic.self = cyclic
      const calls = [
        stats.store(),
        stats.get('Nope'),
        stats.get(5),
        stats.get(document.body),
        stats.get(cyclic),
      ]
      calls.push(stats.store('soon'), stats.store({ signal: 1 }), stats.store({ onProgress: 1 }))
      return Promise.all(calls.map((call) => failureOf(() => call)))
    })
    assert.deepEqual(
      [failed.isSteamError, failed.code, failed.eresult],
      [true, 'LimitExceeded', 25],
    )
    assert.equal(missing.code, 'NotFound')
    assert.deepEqual(
      wrong.map(({ code }) => code),
      Array(6).fill('InvalidArgument'),
    )
  })

  test('aborts a call and times one out', async (t) => {
    const { sim, inPage } = await openPage(t, { allow: ['utils', 'stats'] })
    sim.failNextCall('noAnswer')
    const codes = await inPage(async ({ stats }, { failureOf }) => {
      const late = await failureOf(() => stats.getPlayerCount({ timeoutMs: 20 }))
      const early = await failureOf(() => stats.getPlayerCount({ signal: AbortSignal.abort() }))
      return [late.code, early.code]
    })
    assert.deepEqual(codes, ['Timeout', 'Aborted'])
  })

  test('ends a call in the main process too when it aborts or reloads', async (t) => {
    const { steam, page, inPage } = await openPage(t, { allow: ['stats'] })
    const signals = []
    steam.stats.getPlayerCount = ({ signal }) => new Promise(() => signals.push(signal))
    const code = await inPage(async ({ stats }, { failureOf }) => {
      const controller = new AbortController()
      const failing = failureOf(() => stats.getPlayerCount({ signal: controller.signal }))
      void stats.getPlayerCount()
      controller.abort()
      await stats.get('NumGames')
      return (await failing).code
    })
    assert.deepEqual([code, ...signals.map(({ aborted }) => aborted)], ['Aborted', true, false])
    await page.reload()
    assert.equal(signals[1].aborted, true)
  })

  test('gets servers through for await as they answer, and ends the query by leaving', async (t) => {
    const { sim, inPage } = await openPage(t, { allow: ['servers'] })
    sim.addServer({ name: Buffer.of(65, 255), pingMs: 0 })
    sim.addServer({ name: 'slow', pingMs: 60_000 })
    const first = await inPage(async ({ servers }) => {
      const all = servers.iterate({ timeoutMs: Infinity })
      const { value } = await all.next()
      await all.return()
      return [value.name, [...value.rawName]]
    })
    assert.deepEqual(first, ['A\ufffd', [65, 255]])
    await until(() => !sim.getOpenHandles().serverLists)
  })

  test('follows the progress of a workshop upload, and walks a search with for await', async (t) => {
    const { steam, inPage } = await openPage(t, {
      allow: ['workshop', 'workshop.publish', 'inventory'],
    })
    const folder = temporaryFolder(t)
    writeFileSync(join(folder, 'map.txt'), 'a map')
    const seen = await inPage(async ({ workshop, inventory }, _, content) => {
      const [progress, titles] = [[], []]
      const onProgress = ({ itemId }) => progress.push(itemId)
      const { itemId } = await workshop.publish(
        { title: 'Map', content, visibility: 'public' },
        { onProgress },
      )
      for await (const { title } of workshop.iterateUserItems()) titles.push(title)
      return { itemId, last: progress.at(-1), titles, items: await inventory.getAllItems() }
    }, folder)
    assert.deepEqual(seen, { itemId: seen.itemId, last: seen.itemId, titles: ['Map'], items: [] })
    assert.equal((await steam.workshop.getItem(seen.itemId)).title, 'Map')
  })

  test('hears events with on and once, past a listener that throws, until off', async (t) => {
    const { steam, sim, page, inPage } = await openPage(t, { allow: ['overlay', 'disconnected'] })
    await inPage(async (remote) => {
      globalThis.heard = []
      globalThis.listener = ({ active }) => globalThis.heard.push(active)
      remote.overlay.on('activated', globalThis.listener).once('activated', () => {
        throw new Error('from a listener')
      })
      globalThis.last = new Promise((resolve) => remote.once('disconnected', resolve))
      await remote.overlay.isActive()
    })
    sim.setOverlayActive(true)
    sim.setOverlayActive(false)
    sim.setOnline(false)
    const heard = await inPage(async ({ overlay }) => {
      await globalThis.last
      await overlay.off('activated', globalThis.listener).isActive()
      return globalThis.heard
    })
    assert.deepEqual(
      [heard, page.errors.splice(0)],
      [[true, false], ['Uncaught Error: from a listener']],
    )
    assert.deepEqual(
      [steam.overlay.listenerCount('activated'), steam.listenerCount('disconnected')],
      [0, 0],
    )
  })

  test('sends packets, polls input and receives packets in one message each way', async (t) => {
    const { steam, sim, window, inPage } = await openPage(t, { allow: ['input', 'networking'] })
    steam.input.init({ manifest: '__test__/fixtures/actions.vdf' })
    steam.input.activateSet('Walking')
    sim.pressAction(sim.connectController(), 'jump')
    const pair = steam.networking.sockets.createPair()
    for (let count = 0; count < 50; count++)
      steam.networking.sockets.send(pair.first, `packet ${count}`)
    await inPage(() => {})
    const log = recordMessages(t, window)
    const seen = await inPage(async ({ input, networking: { sockets } }, _, { second }) => {
      const sends = Array.from({ length: 20 }, () => sockets.send(second, 'reply'))
      const [[controller], packets] = await Promise.all([
        input.poll(),
        sockets.receive({ connectionId: second }),
        ...sends,
      ])
      return [
        controller.digital.jump.down,
        packets.length,
        new TextDecoder().decode(packets[49].data.buffer),
      ]
    }, pair)
    assert.deepEqual(seen, [true, 50, 'packet 49'])
    assert.deepEqual([log.toMain.length, log.toPage().length], [1, 1])
  })
})
