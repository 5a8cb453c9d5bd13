// Fires every event that index.d.ts declares. Each file in events/ says how, for its managers:
// `'<Interface>.<event>': { app?, fire(game, t), payload }`, where `payload` may be a function of the game.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync, readdirSync } from 'node:fs'
import { test } from 'node:test'
import { play, record, roundTrip } from '../support/game.mjs'
import { serve } from '../support/server.mjs'

const types = readFileSync(new URL('../../index.d.ts', import.meta.url), 'utf8')
const declared = [...types.matchAll(/^export interface (\w+)Events \{$(.*?)^\}/gms)].flatMap(
  ([, owner, body]) =>
    [...body.matchAll(/^ {2}(\w+): \[/gm)].map(([, event]) => `${owner}.${event}`),
)

/** How the names of a game server's interfaces begin. */
const SERVER = 'SteamServer'

const folder = new URL('events/', import.meta.url)
const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder))))
const triggers = Object.assign({}, ...modules.map((module) => module.default))

/** The manager whose interface has this name. */
function findManager(manager, name) {
  if (name === '' || name === 'Steam') return manager
  const key = Object.keys(manager).find(
    (child) => manager[child]?.on && name.toLowerCase().startsWith(child.toLowerCase()),
  )
  return findManager(manager[key], name.slice(key.length))
}

test('every declared event has a way to fire it', () => {
  assert.deepEqual(Object.keys(triggers).toSorted(), declared.toSorted())
})

for (const [name, { app, fire, payload }] of Object.entries(triggers)) {
  test(`${name} arrives once`, async (t) => {
    const [owner, event] = name.split('.')
    const game = owner.startsWith(SERVER) ? serve(t, { app }) : play(t, { app })
    const manager = game.server
      ? findManager(game.server, owner.slice(SERVER.length))
      : findManager(game.steam, owner)
    const seen = record(manager, event)
    await Promise.all([once(manager, event), fire(game, t)])
    // The round trip would be traced too. It fails where Steam is offline or gone, but still takes its turn.
    if (event !== 'trace')
      await (game.server ? game.sim.settle() : roundTrip(game.steam).catch(() => {}))
    assert.deepEqual(seen, [typeof payload === 'function' ? payload(game) : payload])
  })
}
