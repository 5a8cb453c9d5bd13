import assert from 'node:assert/strict'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'

/** One world that players take turns in. Each call ends the turn before, which must have freed every handle. */
export function takeTurns(t, options = {}) {
  const dir = mkdtempSync(join(tmpdir(), 'steamworks-turns-'))
  let game
  function endTurn() {
    if (!game) return
    game.steam.shutdown()
    const open = game.sim.getOpenHandles()
    game.sim.close()
    game = undefined
    assert.deepEqual(open, {})
  }
  t.after(() => {
    endTurn()
    rmSync(dir, { recursive: true, force: true })
  })
  return (user) => {
    endTurn()
    const sim = simulate({ ...options, user, dir })
    return (game = { sim, steam: init({ appId: options.app?.appId ?? 480 }).ref() })
  }
}
