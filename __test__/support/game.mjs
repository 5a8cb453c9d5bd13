import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { SteamError, init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'

/** With `STEAMWORKS_QUIRKS=1`, every game meets the quirks that must make no difference to it. */
const QUIRKS = process.env.STEAMWORKS_QUIRKS
  ? { storeConfirmationMs: null, repeatedLobbyRemovals: true }
  : {}

/** A running game on the simulator. When the test ends, it must have freed every handle. */
export function play(t, options = {}) {
  const sim = simulate({ user: 'alice', ...options })
  sim.setQuirks(QUIRKS)
  const start = () => init({ appId: options.app?.appId ?? 480 })
  const game = {
    sim,
    steam: start(),
    /** Shuts the game down and starts it again in the same world. */
    restart() {
      game.steam.shutdown()
      return (game.steam = start().ref())
    },
  }
  // So that a test can wait for an event alone.
  game.steam.ref()
  t.after(() => {
    game.steam.shutdown()
    const open = sim.getOpenHandles()
    sim.close()
    assert.deepEqual(open, {})
  })
  return game
}

export function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'steamworks-test-'))
  t.after(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** For `assert.throws` and `assert.rejects`. */
export function failure(code, message = /./, errorClass = SteamError) {
  return (error) => {
    assert.ok(error instanceof errorClass, error)
    assert.equal(error.code, code, error.message)
    assert.match(error.message, message)
    return true
  }
}

/** The events that an emitter has had so far. */
export function record(emitter, event) {
  const seen = []
  emitter.on(event, (payload) => seen.push(payload))
  return seen
}

/** Resolves once all that Steam had posted before has been delivered. */
export function roundTrip(steam) {
  return steam.stats.getPlayerCount()
}

/** Other people's files, which are not in the repository. Pass `needsSamples` as a test's options. */
export const sample = (path) => join(process.env.STEAMWORKS_SAMPLES ?? '', path)
export const needsSamples = {
  skip: !process.env.STEAMWORKS_SAMPLES && 'STEAMWORKS_SAMPLES is not set',
}
