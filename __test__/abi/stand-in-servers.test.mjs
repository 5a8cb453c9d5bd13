// The expected values are the constants in stand-in/servers.cpp and parties.cpp, and the filters in Valve's
// isteammatchmaking.h. The stand-in aborts the process if a query is used after its end, or is open at shutdown.
// scripts/test-memory.sh runs this file under valgrind. SERVER_ABORTS sets how many sessions the last test plays.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { setTimeout } from 'node:timers/promises'
import { record, roundTrip } from '../support/game.mjs'
import { seeded } from '../support/random.mjs'
import { HANDLE, PLAYER, RIVAL, failure, playOnStandIn } from '../support/stand-in.mjs'

const address = '192.0.2.1:65535'
const at = (port) => `192.0.2.1:${port}`
const usual = {
  name: 'リング',
  rawName: null,
  address,
  queryAddress: at(1001),
  steamId: HANDLE,
  appId: 480,
  map: 'ring',
  description: 'Orbiter: co-op',
  directory: 'orbiter',
  tags: ['coop', 'hard'],
  players: 7,
  maxPlayers: 24,
  bots: 2,
  hasPassword: true,
  secure: false,
  version: 1023,
  pingMs: 41,
  lastPlayedAt: new Date(4e12),
}
const strange = {
  ...usual,
  name: 'a\ufffd<b>\ufffd',
  rawName: Buffer.from('a\xff<b>\xe6\x97', 'latin1'),
  queryAddress: at(1002),
  directory: 'd'.repeat(32),
  map: 'm'.repeat(32),
  description: 'x'.repeat(64),
  tags: ['t'.repeat(128)],
}
const nameless = {
  ...usual,
  name: address,
  queryAddress: at(1003),
  steamId: null,
  lastPlayedAt: null,
}

/** What the stand-in was last asked for. */
async function lastRequest({ servers }) {
  const pairs = await servers.listRawRules(at(1))
  return pairs.map(({ key, value }) => `${key} ${value}`)
}

describe('the server browser', () => {
  for (const thread of ['the pump', 'another thread']) {
    test(`layouts and response objects, called on ${thread}`, async (t) => {
      const { steam, order } = playOnStandIn(t)
      if (thread !== 'the pump') order('answer-on-another-thread')
      const { servers } = steam
      assert.deepEqual(await servers.list(), [usual, strange, nameless])
      assert.deepEqual(await servers.ping(at(1001)), usual)
      assert.deepEqual(await servers.listPlayers(at(1001)), [
        { name: 'ライバル', score: -7, secondsPlayed: 90.5 },
        { name: 'a\ufffdz', score: 2 ** 31 - 1, secondsPlayed: 0 },
        { name: '', score: 0, secondsPlayed: 0 },
      ])
      assert.deepEqual(Object.entries(await servers.getRules(at(1001))), [
        ['mode', 'race'],
        ['__proto__', ''],
        ['\ufffd', 'a\ufffdz'],
      ])
      const everyByte = Buffer.from(Array.from({ length: 255 }, (_, index) => index + 1))
      assert.deepEqual((await servers.listRawRules(at(1001))).slice(2), [
        { key: Buffer.of(0xfe), value: everyByte },
        { key: Buffer.of(0xff), value: Buffer.of(0x61, 0xff, 0x7a) },
      ])
      for (const method of ['ping', 'listPlayers', 'getRules'])
        await assert.rejects(servers[method](at(9)), failure('NotFound', /192\.0\.2\.1:9\b/))
    })
  }

  test('each list has its own function, and gets the app', async (t) => {
    const { steam } = playOnStandIn(t)
    for (const source of ['internet', 'lan', 'friends', 'favorites', 'history', 'spectator']) {
      await steam.servers.list({ source, appId: 440, maxResults: 1 })
      assert.deepEqual(await lastRequest(steam), [`${source} 440`])
    }
  })

  test("filters are in Valve's prefix notation", async (t) => {
    const { steam } = playOnStandIn(t)
    const sent = async (options) => {
      await steam.servers.list({ ...options, maxResults: 1 })
      return (await lastRequest(steam)).slice(1)
    }
    // The two examples of the header.
    assert.deepEqual(await sent({ anyOf: [{ map: 'cp_dustbowl' }, { tags: ['payload'] }] }), [
      'or 2',
      'map cp_dustbowl',
      'gametagsand payload',
    ])
    const nested = { tags: ['payload'], withoutTags: ['payloadrace'] }
    assert.deepEqual(await sent({ anyOf: [{ map: 'cp_dustbowl' }, nested] }), [
      'or 4',
      'map cp_dustbowl',
      'and 2',
      'gametagsand payload',
      'gametagsnor payloadrace',
    ])
    assert.deepEqual(await sent({ gameData: ['a', 'b'], noneOf: [{ secure: false }] }), [
      'gamedataand a,b',
      'nor 3',
      'and 2',
      'nor 1',
      'secure 1',
    ])
    assert.deepEqual(await sent({ map: 'm'.repeat(255) }), [`map ${'m'.repeat(255)}`])
  })

  test('asking again keeps the lowest ping, and spares a server that Steam has given up', async (t) => {
    const { steam } = playOnStandIn(t)
    assert.deepEqual(await steam.servers.list({ pingRounds: 3, retry: true }), [
      { ...usual, pingMs: 11 },
      strange,
      nameless,
      { ...usual, queryAddress: at(1004) },
    ])
  })

  test('refusals, silence and missing items', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const { servers } = steam
    order('RequestServerList refuse')
    await assert.rejects(servers.list(), failure('Refused'))
    order('ServerQuery refuse')
    await assert.rejects(servers.ping(at(1001)), failure('Refused'))
    order('GetServerDetails null')
    assert.deepEqual(await servers.list(), [strange, nameless])
    order('RequestServerList silent')
    await assert.rejects(servers.list({ timeoutMs: 100 }), failure('Timeout'))
    order('ServerQuery silent')
    await assert.rejects(servers.getRules(at(1001), { timeoutMs: 100 }), failure('Timeout'))
  })

  test('saved servers, and advertising', async (t) => {
    const { steam, order } = playOnStandIn(t)
    const { servers } = steam
    const saved = { address, queryAddress: at(65534) }
    assert.deepEqual(servers.listFavorites(), [{ ...saved, lastPlayedAt: new Date(4e12) }])
    const changes = record(servers, 'savedChanged')
    order('server-news')
    await roundTrip(steam)
    assert.deepEqual(changes, [
      { ...saved, added: false, favorites: false, history: true },
      { address: null, queryAddress: null, added: false, favorites: true, history: true },
    ])

    const place = [`ip ${0xc0000201}`, 'port 65535']
    servers.advertise(usual)
    assert.deepEqual(await lastRequest(steam), [`id ${HANDLE}`, ...place])
    servers.advertise(nameless)
    assert.deepEqual(await lastRequest(steam), ['id not on Steam', ...place])
    servers.stopAdvertising()
    assert.deepEqual(await lastRequest(steam), ['id 0', 'ip 0', 'port 0'])
  })

  test('queries that are aborted, time out or are shut down at random moments', async (t) => {
    const counts = {}
    const lists = [{}, { retry: true }, { maxResults: 1 }, { pingRounds: 2 }]
    const sessions = Number(process.env.SERVER_ABORTS ?? 6)
    for (let seed = 0; seed < sessions; seed++) {
      const random = seeded(seed)
      const { steam, order } = playOnStandIn(t)
      if (random.below(2)) order('answer-on-another-thread')
      const { servers } = steam
      const query = async () => {
        await setTimeout(random.below(200))
        // A query lasts a few milliseconds, and far longer under valgrind.
        const span = random.pick([4, 40, 400])
        const controller = new AbortController()
        const options = { signal: controller.signal, timeoutMs: 1 + random.below(span) }
        const abort = () => controller.abort()
        void setTimeout(random.below(span)).then(abort)
        return random.pick([
          () => servers.list({ ...random.pick(lists), ...options }),
          () => servers.list({ ...options, onProgress: abort }),
          () => servers.iterate(options).next().finally(abort),
          () => servers.ping(at(1001), options),
          () => servers.listPlayers(at(1001), options),
          () => servers.getRules(at(1001), options),
        ])()
      }
      const outcomes = Promise.allSettled(Array.from({ length: 60 }, query))
      // Whatever becomes of the others, they must not disturb this one.
      assert.deepEqual(await servers.list(), [usual, strange, nameless])
      await setTimeout(random.below(200))
      steam.shutdown()
      for (const { reason } of await outcomes) {
        if (reason) assert.match(reason.code, /^(Aborted|ShutDown|Timeout)$/, reason.stack)
        const outcome = reason?.code ?? 'answered'
        counts[outcome] = (counts[outcome] ?? 0) + 1
      }
    }
    t.diagnostic(JSON.stringify(counts))
  })
})

test('parties and parental settings', async (t) => {
  const { steam, order } = playOnStandIn(t)
  const { parties, parental } = steam
  const location = {
    locationId: PLAYER,
    type: 'chatGroup',
    name: 'レイド',
    smallIconUrl: 'small',
    mediumIconUrl: 'medium',
    largeIconUrl: 'large',
  }
  const blank = { name: null, smallIconUrl: null, mediumIconUrl: null, largeIconUrl: null }
  assert.deepEqual(parties.listLocations(), [
    location,
    { locationId: RIVAL, type: 'unknown', ...blank },
  ])
  const beacon = { beaconId: HANDLE, ownerId: RIVAL }
  assert.deepEqual(parties.list(), [{ ...beacon, location, metadata: 'a\ufffdz' }])
  assert.deepEqual(await parties.join(HANDLE), { ...beacon, connect: 'c'.repeat(256) })
  const party = { locationId: PLAYER, openSlots: 3, connect: 'room=7', metadata: 'race' }
  assert.equal(await parties.create(party), HANDLE)
  await assert.rejects(parties.create({ ...party, openSlots: 4 }), failure('InvalidParam'))
  await parties.setOpenSlots(HANDLE, 2)
  await assert.rejects(parties.setOpenSlots(HANDLE, 9), failure('LimitExceeded'))
  order('party-news')
  assert.deepEqual(await once(parties, 'reserved'), [{ beaconId: HANDLE, steamId: RIVAL }])

  const blocked = ['store', 'community', 'siteLicense', 'desktop'].filter(parental.isFeatureBlocked)
  assert.deepEqual(blocked, ['store', 'desktop'])
})
