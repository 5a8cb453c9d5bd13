import assert from 'node:assert/strict'
import { SteamError, init } from 'steamworks-napi'
import { initServer } from 'steamworks-napi/server'
import { simulate } from 'steamworks-napi/simulator'
import { roundTrip, temporaryFolder } from '../../support/game.mjs'
import { inProcess } from '../../support/processes.mjs'
import { SERVER } from '../../support/server.mjs'
import { app, things, validArguments } from './valid-calls.mjs'

// In a process of its own, since reading the table loads Valve's library.
const tables = await inProcess(async () => {
  const { readServerTable, readTable } = await import('./scripts/table.mjs')
  return { player: readTable().managers, server: readServerTable().managers }
})

function listMethods(managers, root) {
  const describe = (method, path) => {
    const id = [root, path, method.name].filter(Boolean).join('.')
    return { ...method, path, id, isOfServer: root === 'server' }
  }
  return managers.flatMap(({ path, methods: own }) => own.map((method) => describe(method, path)))
}

/** A server's networking is the same part of the table as a player's, and has no branch for it. */
const ofServer = tables.server.filter(({ path }) => !path.startsWith('networking'))
export const methods = [...listMethods(tables.player), ...listMethods(ofServer, 'server')]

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
  return { sim, deck: sim.useSteamDeck() }
}

/** The result starts a session with all that a valid call of a method needs. Worlds are slow to make, so it reuses one. */
export function stage(t) {
  const folder = temporaryFolder(t)
  let world, steam, server
  const end = () => [server, steam].forEach((running) => running?.shutdown())
  t.after(() => (end(), world.sim.close()))
  return async function prepare(method, { inNewWorld = !world } = {}) {
    end()
    if (inNewWorld) world = newWorld()
    const controls = method.isOfServer ? world.sim.server : world.sim
    for (const each of new Set([world.sim, controls])) {
      each.startSteam()
      each.setOnline(true)
      each.setLatency(0)
      // Past every rate limit.
      each.advanceTime(3_600_000)
    }
    server = method.isOfServer ? initServer(SERVER) : undefined
    if (server && method.name !== 'logOn') await server.logOn()
    steam = server ?? init({ appId: 480 }).ref()
    const game = { ...world, folder, steam }
    for (const [name, make] of Object.entries(things)) {
      let made
      Object.defineProperty(game, name, { get: () => (made ??= make(game)) })
    }
    const args = await validArguments(method, game)
    return {
      ...game,
      // From here on, `steam` and `sim` are those of whoever has the method.
      sim: controls,
      roundTrip: () => (server ? world.sim.settle() : roundTrip(steam)),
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
