// Seeded property tests of the readers that this project wrote. `npm run fuzz` runs far more rounds, from a new seed.
import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { setImmediate } from 'node:timers/promises'
import { SteamError, init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { binarySchema, catchWarnings, gameFile } from '../support/game-files.mjs'
import { failure, play, temporaryFolder } from '../support/game.mjs'
import { dial, line, request, serveGame } from '../support/nest.mjs'
import { forSeeds, mutate } from '../support/random.mjs'

const CHARACTERS = [...'ab Z9_#%{}[]/\\"\n\tß日🎮']

const someText = (random) =>
  Array.from({ length: random.below(12) }, () => random.pick(CHARACTERS)).join('')

/** Loads `text` as the file of an option. Gives the simulator, or the error if that names the file. */
function loader(t, option) {
  const dir = temporaryFolder(t)
  const path = join(dir, 'given.txt')
  t.after(() => simulate().close())
  catchWarnings(t)
  return (text) => {
    writeFileSync(path, text)
    try {
      return { sim: simulate({ dir, app: { [option]: path } }) }
    } catch (error) {
      failure('InvalidArgument', /given\.txt/)(error)
      return { error }
    }
  }
}

describe('VDF', () => {
  function write(tokens, random) {
    const gap = () => random.pick([' ', '\t', '\n', '\r\n', ' // a "comment" {\n'])
    const quote = (text) => `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`
    const pairs = Object.entries(tokens).flatMap((pair) => pair.map(quote))
    return ['"lang"', '{', 'Language', 'english', '"TOKENS"', '{', ...pairs, '}', '}']
      .map((word) => word + gap())
      .join('')
  }
  const someTokens = (random) =>
    Object.fromEntries([1, 2, 3].map((number) => [`#key${number}`, someText(random)]))

  test('gives back whatever was written', async (t) => {
    const load = loader(t, 'localization')
    await forSeeds(async (random) => {
      const tokens = someTokens(random)
      const { sim, error } = load(write(tokens, random))
      assert.ifError(error)
      assert.deepEqual(sim.getLocalization('english'), tokens)
    })
  })

  test('takes a damaged file, or refuses it by name', async (t) => {
    const [load, outcomes] = [loader(t, 'localization'), new Set()]
    await forSeeds(async (random) => {
      outcomes.add(
        'sim' in
          load(
            mutate(write(someTokens(random), random), random, [...CHARACTERS, '\0', '#base', '//']),
          ),
      )
    })
    assert.equal(outcomes.size, 2)
  })

  test('refuses what is nested too deeply or is too large', (t) => {
    const load = loader(t, 'localization')
    assert.match(load('a {'.repeat(1e6)).error.message, /32/)
    assert.match(load(Buffer.alloc(64 * 2 ** 20 + 1, ' ')).error.message, /64 MiB/)
  })
})

test('no damage to a manifest stops input.init', async (t) => {
  const { input } = play(t).steam
  const path = join(temporaryFolder(t), 'actions.vdf')
  const [first, rest] = readFileSync(gameFile('manifest-layer-without-parent.vdf'), 'utf8').split(
    /(?<=\{)(.*)/s,
  )
  await forSeeds(async (random) => {
    writeFileSync(path, first + mutate(rest, random, [...CHARACTERS, '\0', '[$X]', '/*', '//']))
    assert.doesNotThrow(() => input.init({ manifest: path }))
  })
})

describe("Steam's binary schema", () => {
  test('gives back whatever was written', async (t) => {
    const load = loader(t, 'schema')
    await forSeeds(async (random) => {
      const [stat, name, english] = ['s', 'a', 't'].map((first) => first + someText(random))
      const start = random.below(2 ** 24) - 2 ** 23 + random.pick([0, 0.5])
      const bytes = binarySchema(
        {
          type: Number.isInteger(start) ? 'INT' : 'FLOAT',
          name: stat,
          default: random.pick([start, `${start}`]),
        },
        { type: 'ACHIEVEMENTS', bits: { 0: { name, display: { name: { token: 'T', english } } } } },
      )
      assert.ifError(load(bytes).error)
      const steam = init({ appId: 480 })
      const [found, value] = [steam.achievements.list(), steam.stats.get(stat)]
      steam.shutdown()
      assert.deepEqual(
        [found.map((it) => [it.name, it.displayName]), value],
        [[[name, english]], start],
      )
    })
  })

  test('takes a damaged file, or refuses it by name', async (t) => {
    const [load, outcomes] = [loader(t, 'schema'), new Set()]
    const whole = readFileSync(gameFile('UserGameStatsSchema_1234.bin'), 'latin1')
    await forSeeds(async (random) => {
      const damaged = mutate(whole, random, [...'\0\x01\x02\x03\x07\x08\xff9', '\xff\xff\xff\x7f'])
      outcomes.add('sim' in load(Buffer.from(damaged, 'latin1')))
    })
    assert.equal(outcomes.size, 2)
  })

  test('refuses what is too deep, too large or has too many keys', (t) => {
    const load = loader(t, 'schema')
    assert.match(load('\0key\0'.repeat(1e6)).error.message, /byte 160: .*more than 32 deep/)
    assert.match(load(`\x001234\0${'\x01\0\0'.repeat(1e6)}`).error.message, /1,000,000 keys/)
    assert.match(load(`\x001234\0\x01a\0${'x'.repeat(2 ** 24)}`).error.message, /16 MiB/)
  })
})

describe('item rules', () => {
  const RULES = {
    3: ['bundle', 'bundle', '1x2;2'],
    4: ['generator', 'bundle', '1x90;3x10'],
    5: ['item', 'exchange', '1x2,2;kind:metal*3'],
    6: ['item', 'promo', 'owns:480;played:480/15;manual'],
    7: ['item', 'price', '1;USD250,EUR095;20300101T000000Z-20200101T000000ZUSD100'],
    8: ['item', 'tags', 'kind:metal;size:big'],
  }
  const plain = [1, 2].map((itemdefid) => ({ itemdefid, type: 'item', auto_stack: true }))

  test('a bundle grants exactly what it lists', async (t) => {
    const load = loader(t, 'itemDefs')
    await forSeeds(async (random) => {
      const parts = Array.from({ length: 1 + random.below(4) }, () => [
        random.pick([1, 2]),
        1 + random.below(50),
      ])
      const bundle = parts.map(([id, count]) => (count === 1 ? id : `${id}x${count}`)).join(';')
      assert.ifError(
        load(
          JSON.stringify({
            appid: 480,
            items: [...plain, { itemdefid: 3, type: 'bundle', bundle }],
          }),
        ).error,
      )
      const steam = init({ appId: 480 })
      const totals = () =>
        Promise.all(
          [1, 2].map(async (id) =>
            (await steam.inventory.getAllItems())
              .filter((it) => it.definitionId === id)
              .reduce((sum, it) => sum + it.quantity, 0),
          ),
        )
      const before = await totals()
      await steam.inventory.generateItems([{ definitionId: 3 }])
      const after = await totals().finally(steam.shutdown)
      assert.deepEqual(
        after,
        before.map((had, index) =>
          parts.reduce((sum, [id, count]) => sum + (id === index + 1 ? count : 0), had),
        ),
      )
    })
  })

  test('a damaged rule works, or is refused by name', async (t) => {
    const [load, outcomes] = [loader(t, 'itemDefs'), new Set()]
    await forSeeds(async (random) => {
      const damaged = random.pick(Object.keys(RULES))
      const items = Object.entries(RULES).map(([id, [type, field, rule]]) => {
        const fragments = [...';,x*:/-03457日', '99999999999', '4294967295']
        return {
          itemdefid: id,
          type,
          [field]: id === damaged ? mutate(rule, random, fragments) : rule,
        }
      })
      const { sim } = load(JSON.stringify({ appid: 480, items: [...plain, ...items] }))
      outcomes.add(Boolean(sim))
      if (!sim) return
      const { inventory, shutdown } = init({ appId: 480 })
      const results = await Promise.allSettled([
        inventory.generateItems([{ definitionId: Number(damaged) }]),
        inventory.getPrices(),
      ])
      shutdown()
      for (const { reason } of results)
        assert.ok(!reason || (reason instanceof SteamError && reason.code !== 'Timeout'), reason)
    })
    assert.equal(outcomes.size, 2)
  })

  test('bundles and JSON that are nested too deeply, and a file that is too large, are refused', (t) => {
    const load = loader(t, 'itemDefs')
    const chain = Array.from({ length: 50_000 }, (_, index) => ({
      itemdefid: index + 1,
      type: 'bundle',
      bundle: `${index + 2}`,
    }))
    assert.match(load(JSON.stringify({ appid: 480, items: chain })).error.message, /64/)
    assert.ifError(load(JSON.stringify(chain.slice(0, 64))).error)
    assert.match(load(JSON.stringify(chain.slice(0, 65))).error.message, /more than 64 deep/)
    const circle = [...chain.slice(0, 999), { itemdefid: 1000, type: 'bundle', bundle: '1' }]
    assert.match(load(JSON.stringify(circle)).error.message, /more than 64 deep\.$/)
    assert.match(load(Buffer.alloc(64 * 2 ** 20 + 1, ' ')).error.message, /64 MiB/)
    assert.match(load(`{"items":[{"a":${'['.repeat(1e6)}`).error.message, /recursion limit/)
  })
})

describe('JSON-RPC lines', () => {
  test('are answered however they are cut into packets', async (t) => {
    const { socket, next } = await serveGame(t)
    await forSeeds(async (random) => {
      const ids = [someText(random), random.below(1e6)]
      const text = ids.map((id) =>
        line(request(id, 'Stats.Get', { id: 'NumGames' })).replace(
          /\n$/,
          random.pick(['\n', '\r\n']),
        ),
      )
      for (
        let bytes = Buffer.from(text.join('')), size;
        bytes.length > 0;
        bytes = bytes.subarray(size)
      ) {
        await setImmediate(socket.write(bytes.subarray(0, (size = 1 + random.below(60)))))
      }
      assert.deepEqual(
        [await next(), await next()],
        ids.map((id) => ({ jsonrpc: '2.0', id, result: { value: 0 } })),
      )
    })
  })

  test('that are damaged get answers in JSON-RPC, and never an internal error', async (t) => {
    const { address, call } = await serveGame(t, null)
    const codes = new Set()
    const good = [
      request(1, 'Saves.Write', { name: 'a', data: 'AAEC' }),
      [request('x', 'Stats.Set', { id: 'NumGames', value: 1 })],
    ]
    await forSeeds(async (random) => {
      const { socket, next } = await dial({ after() {} }, address)
      socket.end(
        `${mutate(JSON.stringify(random.pick(good)), random, [...'{}[]",:\\9\n\0', 'null', '__proto__'])}\n`,
      )
      for (let answer; (answer = await next());) {
        for (const { jsonrpc, error } of [answer].flat())
          codes.add(jsonrpc === '2.0' ? error?.code : 'no JSON-RPC')
      }
      socket.destroy()
    })
    assert.ok(
      codes.has(-32700) && !codes.has(-32603) && !codes.has('no JSON-RPC'),
      [...codes].join(),
    )
    assert.deepEqual(await call('Stats.Get', { id: 'NumWins' }), { value: 0 })
  })

  test('that are nested a million deep are refused, and the server goes on', async (t) => {
    const { socket, next, address } = await serveGame(t, null)
    socket.write(
      `{"jsonrpc":"2.0","id":1,"method":"Stats.Get","params":{"id":${'['.repeat(1e6)}${']'.repeat(1e6)}}}\n`,
    )
    const { error } = await next()
    assert.deepEqual([error.code, /64 deep/.test(error.message)], [-32700, true])
    assert.deepEqual(await (await dial(t, address)).call('Stats.Get', { id: 'NumWins' }), {
      value: 0,
    })
  })
})
