import assert from 'node:assert/strict'
import { SteamError, init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { temporaryFolder } from '../../support/game.mjs'
import { inProcess } from '../../support/processes.mjs'
import { app, things, validArguments } from './valid-calls.mjs'

// In a process of its own, since reading the table loads Valve's library.
const table = await inProcess(async () => (await import('./scripts/table.mjs')).readTable())
export const methods = table.managers.flatMap(({ path, methods: own }) =>
  own.map((method) => ({ ...method, path, id: path ? `${path}.${method.name}` : method.name })),
)

/** Gives `{ value }` or `{ code, message }`. Any other error, or a throw in place of a rejection, fails the test. */
function attempt(steam, { id, path, name, parameters, isAsync }, given, waiting) {
  const args = [...given]
  const at = parameters.length - (parameters.at(-1)?.name === 'options' ? 1 : 0)
  if (isAsync && (args[at] ?? {}).constructor === Object)
    args[at] = { timeoutMs: 5000, ...waiting, ...args[at] }
  const manager = path ? path.split('.').reduce((parent, key) => parent[key], steam) : steam
  const call = () => manager[name](...args)
  return (isAsync ? call() : (async () => call())()).then(
    (value) => ({ value }),
    (error) => {
      assert.ok(error instanceof SteamError && error.code !== 'Internal', `${id}: ${error.stack}`)
      return { code: error.code, message: error.message }
    },
  )
}

function newWorld() {
  const sim = simulate({ user: 'alice', app })
  sim.setLatency(0)
  return { sim, deck: sim.useSteamDeck() }
}

/** The result starts a session with all that a valid call of a method needs. Worlds are slow to make, so it reuses one. */
export function stage(t) {
  const folder = temporaryFolder(t)
  let world, steam
  t.after(() => (steam.shutdown(), world.sim.close()))
  return async function prepare(method, { inNewWorld = !world } = {}) {
    steam?.shutdown()
    if (inNewWorld) world = newWorld()
    world.sim.startSteam()
    world.sim.setOnline(true)
    // Past every rate limit.
    world.sim.advanceTime(3_600_000)
    const game = { ...world, folder, steam: (steam = init({ appId: 480 }).ref()) }
    for (const [name, make] of Object.entries(things)) {
      let made
      Object.defineProperty(game, name, { get: () => (made ??= make(game)) })
    }
    const args = await validArguments(method, game)
    return {
      ...game,
      args,
      call: (waiting, given = args) => attempt(game.steam, method, given, waiting),
    }
  }
}

/** The result lists the functions of Valve's interfaces that have been called since. */
export function watchCalls(sim) {
  const before = sim.getCallCounts()
  return () =>
    Object.entries(sim.getCallCounts())
      .filter(([name, count]) => name.startsWith('ISteam') && count !== before[name])
      .map(([name]) => name)
}
