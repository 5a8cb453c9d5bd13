// Calls every method in the addon's table with seeded arguments, fit and unfit. Each must give a value or a SteamError.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { SteamError, init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { temporaryFolder } from './support/game.mjs'
import { inProcess } from './support/processes.mjs'
import { seeded } from './support/random.mjs'

// In a process of its own, since reading the table loads Valve's library.
const { managers } = await inProcess(async () => (await import('./scripts/table.mjs')).readTable())
const methods = managers.flatMap(({ path, methods: own }) => own.map((method) => ({ ...method, path })))

const ROUNDS = 12
const detached = new Uint8Array(8)
structuredClone(detached.buffer, { transfer: [detached.buffer] })
const UNFIT = [undefined, null, NaN, -1, 0.5, 2 ** 53, 1e300, -1n, '', 'a\0b', '\ud800', 'x'.repeat(70_000), true]
UNFIT.push(
  detached,
  [],
  [null],
  {},
  () => {},
  Symbol('unfit'),
  new Date(NaN),
  Object.assign([], { length: 2 ** 32 - 1 }),
)

function make({ kind, of }, context) {
  const { random, ids, unfitShare } = context
  const some = (item) => Array.from({ length: random.pick([0, 1, 3]) }, item)
  if (random.next() < unfitShare) return random.pick(UNFIT)
  return {
    boolean: () => random.pick([true, false]),
    integer: () => random.pick([0, 1, 1, 2, 100, 480, 65_535, 2 ** 31 - 1, 2 ** 31 + 1, 2 ** 32 - 1, -(2 ** 31)]),
    number: () => random.pick([0, 0.5, 1, -1, 1e30]),
    string: () => random.pick(['NumGames', 'ACH_WIN_ONE_GAME', 'Feet Traveled', 'save', '日本語', '127.0.0.1:1']),
    date: () => new Date(random.pick([0, 1e12])),
    id: () => random.pick(ids),
    bytes: () => random.pick(['', 'data', new Uint8Array(2000).fill(255)]),
    optional: () => (random.next() < 0.5 ? undefined : make(of, context)),
    list: () => some(() => make(of, context)),
    record: () =>
      Object.fromEntries(some((_, index) => [random.pick(['key', '__proto__', `${index}`]), make(of, context)])),
    either: () => make(random.pick(of), context),
    choice: () => random.pick(of.values),
    object: () => Object.fromEntries(of.fields.map(({ name, shape }) => [name, make(shape, context)])),
  }[kind]()
}

async function attempt(steam, { path, name, parameters, isAsync }, context) {
  const args = parameters.map(({ shape }) => make(shape, context))
  const optionsIndex = parameters.length - (parameters.at(-1)?.name === 'options' ? 1 : 0)
  const options = args[optionsIndex] ?? {}
  if (isAsync && options.constructor === Object) args[optionsIndex] = { ...options, timeoutMs: 100 }
  const manager = path.split('.').reduce((parent, key) => parent[key], steam)
  const call = () => manager[name](...args)
  // A method that returns a Promise must not throw.
  const outcome = isAsync ? call() : (async () => call())()
  return outcome.then(
    () => 'value',
    (error) => {
      assert.ok(error instanceof SteamError && error.code !== 'Internal', `${path}.${name}: ${error.stack}`)
      return error.code
    },
  )
}

const situations = {
  online: () => {},
  offline: ({ sim }) => sim.setOnline(false),
  'with failing calls': ({ sim, random }) => {
    for (let count = 0; count < 100; count++)
      sim.failNextCall(random.pick(['refused', 'noAnswer', 'ioFailure', 'Fail', 'Busy']))
  },
  'after shutdown': ({ steam }) => steam.shutdown(),
}

for (const [situation, arrange] of Object.entries(situations)) {
  test(`every method gives a value or a SteamError ${situation}`, async (t) => {
    // Some of the strings are taken for paths.
    const home = process.cwd()
    t.after(() => process.chdir(home))
    process.chdir(temporaryFolder(t))
    const outcomes = new Set()
    for (let round = 0; round < ROUNDS; round++) {
      const sim = simulate({ user: 'alice' })
      const steam = init({ appId: 480 })
      const random = seeded(round)
      const ids = [
        sim.steamId,
        sim.addUser('bob'),
        await steam.lobbies.create({ maxMembers: 4 }),
        '0',
        1,
        2n ** 64n - 1n,
      ]
      steam.networking.sockets.createPair()
      arrange({ sim, steam, random })
      const context = { random, ids, unfitShare: round % 3 === 0 ? 0.3 : 0 }
      const results = await Promise.all(methods.map((method) => attempt(steam, method, context))).finally(
        steam.shutdown,
      )
      for (const result of results) outcomes.add(result)
      sim.close()
    }
    if (situation === 'after shutdown') assert.deepEqual([...outcomes], ['ShutDown'])
    else assert.ok(outcomes.has('value') && outcomes.has('InvalidArgument'), [...outcomes].join())
  })
}
