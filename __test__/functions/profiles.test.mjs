// The storage suite's profiles. The expected values follow Anthill's documented examples.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { connectTo } from '../../scripts/harness/postgres.mjs'
import { needsPostgres } from '../support/tools.mjs'
import { USE, createDatabase, ok, refused, serve, testOnBoth } from './support.mjs'

const FILES = {
  '1.0/use.js': USE,
  '1.0/more.js': `
    const storeNaN = () => profile.update({ gold: 0 / 0 })
    storeNaN.allow_call = true`,
  'server/use.js': USE,
  'host.json': { limits: { profileBytes: 2048, replyBytes: 4096, callsPerPlayerPerSecond: 1e6 } },
}

const op = (name, value, more) => ({ '@func': name, '@value': value, ...more })
const guard = (name, condition, more) => ({ '@func': name, '@cond': condition, ...more })
const MEMBERS = { a: { stats: 20 }, b: { stats: 10 }, c: { stats: 5 }, d: { stats: 200 } }
const count = { '@func': 'num_child_where', '@test': '>', '@field': 'stats', '@cond': 15 }

/** A field's value, a change to it, and its new value or the reason for the failure. */
const CHANGES = [
  [{ a: 1, b: { c: 2 } }, { b: { d: 3 } }, { a: 1, b: { c: 2, d: 3 } }],
  [[1, 2], [3], [3]],
  [{ a: 1, b: 2 }, { a: null }, { b: 2 }],
  [5, { a: 1 }, { a: 1 }],
  [10, op('++', 5), 15],
  [null, op('increment', 5), 5],
  [10, op('++', 0), 10],
  [10, op('--', 15), -5],
  [10, op('decrement', 0.5), 9.5],
  [10, op('--/0', 10), 0],
  [10, op('decrement_greater_zero', 11), /'x': not_enough/],
  [10, op('--/0', -5), /negative/],
  [10, op('--', -5), /negative/],
  [10, op('--/0', '5'), /not a number/],
  [10, op('++'), /@value is not defined/],
  ['ten', op('++', 1), /not a number/],
  [10, op('++', Number.MAX_SAFE_INTEGER), /too large/],
  [10, op('toString', 1), /no such function/],
  [10, { func: '++', '@value': 5 }, /@value has no @func/],
  [10, guard('==', 10, { '@then': { '@cond': 5 } }), /@cond has no @func/],
  [null, op('array_append', 0), [0]],
  [[1, 2, 3], op('array_append', 4, { '@limit': 3 }), /limit_exceeded/],
  [[1, 2, 3], op('array_append', 4, { '@limit': 3, '@shift': true }), [2, 3, 4]],
  [0, guard('==', 0), 0],
  [{ a: [1] }, guard('==', { a: [1] }, { '@then': false }), false],
  [10, guard('==', 9), /not_equal/],
  [10, guard('!=', 10), /: equal/],
  [10, guard('<', 10), /greater_or_equal/],
  [10, guard('<=', 9), /greater$/],
  [10, guard('>', 10), /smaller_or_equal/],
  [10, guard('>=', 11), /smaller$/],
  [10, guard('<=', 10, { '@then': op('++', 1) }), 11],
  [10, guard('>', 10, { '@else': guard('>=', 10, { '@then': 0 }) }), 0],
  [49, guard('<', 50, { '@value': op('++', 1) }), /greater_or_equal/],
  [48, guard('<', 50, { '@value': op('++', 1) }), 48],
  [null, op('exists'), /not_exists/],
  [null, { '@func': 'exists', '@else': 5 }, 5],
  [0, op('not_exists'), /: exists/],
  [MEMBERS, guard('==', 2, { '@value': count }), MEMBERS],
  [MEMBERS, guard('>', 2, { '@value': count }), /smaller_or_equal/],
  [1, 'a\0b', /NUL/],
  [1, '\ud83d', /surrogate/],
  [1, "\\u0000 😀 '; -- ?", "\\u0000 😀 '; -- ?"],
]

const PLAYERS = {
  ann: { level: 5, clan: { name: 'Öwls' }, vip: true, 'o"d d?': 1 },
  ben: { level: 10, clan: { name: 'apes' }, vip: false },
  cat: { level: '7', clan: { name: 'Bees' }, vip: 1 },
  dan: { level: 2.5, clan: ['name'] },
}
const QUERIES = [
  [{}, 'ann ben cat dan'],
  [{ level: 5 }, 'ann'],
  [{ level: '7' }, 'cat'],
  [{ level: 7 }, ''],
  [{ vip: true }, 'ann'],
  [{ vip: 1 }, 'cat'],
  [{ level: [5, 2.5] }, 'ann dan'],
  [{ level: [] }, ''],
  [{ 'clan.name': 'Öwls' }, 'ann'],
  [{ 'clan.0': 'name' }, ''],
  [{ clan: '["name"]' }, ''],
  [{ 'o"d d?': 1 }, 'ann'],
  [{ "x') OR 1=1 --": 1 }, ''],
  [{ level: op('=', 10), vip: false }, 'ben'],
  [{ level: op('=', 10), vip: true }, ''],
  [{ level: op('!=', 5) }, 'ben cat dan'],
  [{ vip: op('!=', true) }, 'ben cat'],
  [{ level: op('>', 5) }, 'ben'],
  [{ level: op('>=', 5) }, 'ann ben'],
  [{ level: op('<', 5) }, 'dan'],
  [{ level: op('<=', 5) }, 'ann dan'],
  [{ 'clan.name': op('>', 'Z') }, 'ann ben'],
  [{ level: { '@func': 'between', '@a': 2.5, '@b': 5 } }, 'ann dan'],
  [{ level: { '@func': 'in', '@values': [10, '7'] } }, 'ben cat'],
]

testOnBoth('profiles', async (t, options) => {
  const world = await serve(t, FILES, options)
  const admin = (service, ...args) => world.admin('use', { service, args })

  await t.test('a query finds players by their fields', async () => {
    const ids = Object.keys(PLAYERS).map((_, index) => `7656119000000000${index}`)
    for (const [index, [name, fields]] of Object.entries(PLAYERS).entries())
      await ok(admin('admin.update_profile', ids[index], { name, ...fields }))
    for (const [query, expected] of QUERIES) {
      const { results, total_count: total } = await ok(admin('profile.query', query))
      const names = Object.values(results).map(({ profile }) => profile.name)
      assert.equal(names.toSorted().join(' '), expected, JSON.stringify(query))
      assert.equal(total, names.length)
    }
    const { results, total_count: total } = await ok(admin('profile.query', {}, 3))
    assert.deepEqual([Object.keys(results).length, total], [3, 4])
    for (const query of [{ a: null }, { a: {} }, { a: op('>', true) }, { a: op('like', 1) }])
      await refused(admin('profile.query', query), 400, /Bad query/)
    await refused(admin('profile.query', {}, 1001), 400)

    for (const id of ids) await ok(admin('admin.update_profile', id, { pad: 'x'.repeat(1500) }))
    await refused(admin('profile.query', {}), 413, /Lower the limit/)
    await ok(admin('admin.delete_accounts', ids.slice(1)))
    assert.deepEqual(Object.keys((await ok(admin('profile.query', {}))).results), [ids[0]])
  })

  await t.test('paths, merging and times', async () => {
    const { use } = await world.join()
    await refused(use('profile.get'), 404)
    await refused(use('profile.update', { gold: op('--/0', 1) }), 400)
    await refused(use('profile.get'), 404)
    const start = Math.floor(Date.now() / 1000)
    assert.deepEqual(await ok(use('profile.update', { c: { d: 1 } }, 'a/b')), { c: { d: 1 } })
    assert.equal(await ok(use('profile.get', '/a/b/c/d/')), 1)
    for (const path of ['a/missing', 'a/b/c/d/e', 'constructor'])
      assert.equal(await ok(use('profile.get', path)), null)
    await ok(use('profile.update', { kept: 1 }, 'a/b'))
    assert.deepEqual(await ok(use('profile.update', { c: { e: 2 } }, 'a/b', false)), {
      c: { e: 2 },
      kept: 1,
    })
    const whole = await ok(use('profile.update', { '@time_created': 1 }))
    for (const time of [whole['@time_created'], whole['@time_updated']])
      assert.ok(time >= start && time <= Date.now() / 1000)
  })

  await t.test('an operation that would be stored, and not carried out, is refused', async () => {
    const { use } = await world.join()
    await ok(use('profile.update', { purse: { gold: 10 } }))
    const spend = op('--/0', 50)
    await refused(use('profile.update', spend, 'purse/gold'), 400, /needs a field/)
    await refused(use('profile.update', spend), 400, /needs a field/)
    await refused(use('profile.update', { purse: { gold: spend } }, '', false), 400, /replaced/)
    assert.deepEqual(await ok(use('profile.get', 'purse')), { gold: 10 })
  })

  await t.test('operations and guards change all or nothing', async () => {
    const { use } = await world.join()
    for (const [before, change, expected] of CHANGES) {
      await ok(
        use('profile.update', { case: { ...(before !== null && { x: before }) } }, '', false),
      )
      const answer = use('profile.update', { first: true, x: change }, 'case')
      const fails = expected instanceof RegExp
      await (fails ? refused(answer, 400, expected) : ok(answer))
      const { first = false, x = null } = await ok(use('profile.get', 'case'))
      assert.deepEqual(
        [first, x],
        fails ? [false, before] : [true, expected],
        JSON.stringify(change),
      )
    }
  })

  await t.test('__proto__ is only a key', async () => {
    const { use } = await world.join()
    await ok(use('profile.update', JSON.parse('{"__proto__":{"polluted":1}}')))
    await ok(use('profile.update', { polluted: 2 }, 'constructor/prototype'))
    await ok(use('profile.update', { more: 3 }, '__proto__'))
    assert.deepEqual(await ok(use('profile.get', '__proto__')), { polluted: 1, more: 3 })
    assert.equal((await ok(use('profile.query', { '__proto__.more': 3 }))).total_count, 1)
    // The host is in this process.
    assert.deepEqual([{}.polluted, {}.more], [undefined, undefined])
  })

  await t.test('size, depth and numbers that JSON cannot hold', async () => {
    const { use, call } = await world.join()
    await ok(use('profile.update', { gold: 5, a: 'x'.repeat(1500) }))
    await refused(use('profile.update', { b: 'é'.repeat(300) }), 413, /2048 bytes/)
    await refused(use('profile.update', {}, 'a/'.repeat(32)), 400, /32 levels/)
    await refused(call('storeNaN'), 400, /NaN/)
    assert.equal(await ok(use('profile.get', 'gold')), 5)
  })

  await t.test('profiles and tokens outlast a restart', async () => {
    const { use } = await world.join()
    await ok(use('profile.update', { gold: 7 }))
    await world.host.close()
    await world.start()
    assert.equal(await ok(use('profile.get', 'gold')), 7)
  })
})

testOnBoth(
  '1,000 racing spends on two hosts never overdraw or lose an update',
  async (t, options) => {
    const world = await serve(t, FILES, options)
    const urls = [world.url, (await world.start()).url]
    const { call, use } = await world.join()
    const change = (index, changes) =>
      call('use', { service: 'profile.update', args: [changes] }, { url: urls[index % 2] })

    // These also race to make the player's row.
    await Promise.all(Array.from({ length: 30 }, (_, at) => ok(change(at, { gold: op('++', 70) }))))
    const answers = []
    const spendInTurn = async (_, lane) => {
      for (let spent = 0; spent < 20; spent++)
        answers.push(await change(lane, { gold: op('--/0', 3), swords: op('++', 1) }))
    }
    await Promise.all(Array.from({ length: 50 }, spendInTurn))

    const balances = answers.filter(({ status }) => status === 200).map(({ body }) => body.gold)
    const everyStep = Array.from({ length: 700 }, (_, step) => step * 3)
    assert.deepEqual(
      balances.toSorted((first, second) => first - second),
      everyStep,
    )
    assert.equal(answers.filter(({ body }) => /not_enough/.test(body)).length, 300)
    const { gold, swords } = await ok(use('profile.get'))
    assert.deepEqual({ gold, swords }, { gold: 0, swords: 700 })
  },
)

test(
  'hosts start on a new PostgreSQL together, and outlive its connections',
  needsPostgres,
  async (t) => {
    const world = await serve(t, FILES)
    const database = await createDatabase()
    await Promise.all([1, 2, 3].map(() => world.start({ data: undefined, database })))
    const { use } = await world.join()
    await ok(use('profile.update', { gold: 1 }))

    const other = await connectTo(database)
    t.after(() => other.end())
    await other.query('BEGIN; SELECT * FROM functions_profiles FOR UPDATE')
    const blocked = use('profile.update', { gold: op('++', 1) })
    const waiting = 'SELECT 1 FROM pg_locks WHERE NOT granted'
    while ((await other.query(waiting)).rowCount === 0);
    await other.query(
      'SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
    )
    await other.query('COMMIT')
    await refused(blocked, 500, /^Internal error$/)
    assert.equal(await ok(use('profile.get', 'gold')), 1)
  },
)
