// `failNextCall` takes every code that its type allows.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

const types = readFileSync(new URL('../../index.d.ts', import.meta.url), 'utf8')
const [union] = types.match(/(?<=export type ErrorCode =)(\s+\| '\w+')+/)
const CODES = union.match(/\w+/g)

/** From the table in the control's documentation. Any other code comes back as itself. */
const NEAREST = {
  refused: 'Refused',
  ioFailure: 'IoFailure',
  noAnswer: 'Timeout',
  NotFound: 'FileNotFound',
  InvalidArgument: 'InvalidParam',
  Aborted: 'Cancelled',
  SteamOutdated: 'InvalidProtocolVer',
  VersionMismatch: 'InvalidProtocolVer',
  InitFailed: 'Fail',
  LibraryNotFound: 'Fail',
  Internal: 'Fail',
}
const ENDINGS = ['SteamNotRunning', 'ShutDown']

test('each code fails one call, and the next call works', async (t) => {
  const { sim, steam } = play(t)
  assert.ok(CODES.includes('NotFound') && CODES.includes('Busy'))
  for (const code of ['refused', 'ioFailure', 'noAnswer', ...CODES]) {
    if (ENDINGS.includes(code)) continue
    sim.failNextCall(code)
    const options = code === 'noAnswer' ? { timeoutMs: 20 } : {}
    await assert.rejects(steam.user.getDurationControl(options), failure(NEAREST[code] ?? code))
  }
  await steam.user.getDurationControl()
})

test('NotFound makes a leaderboard missing', async (t) => {
  const { sim, steam } = play(t)
  sim.failNextCall('NotFound')
  await assert.rejects(steam.leaderboards.getEntries('Feet Traveled'), failure('NotFound'))
  await steam.leaderboards.getEntries('Feet Traveled')
})

test('SteamNotRunning kills Steam during the call', async (t) => {
  const { sim, steam } = play(t)
  sim.failNextCall('SteamNotRunning')
  await assert.rejects(steam.stats.getPlayerCount(), failure('SteamNotRunning'))
})

test('ShutDown has Steam ask the game to quit during the call', async (t) => {
  const { sim, steam } = play(t)
  sim.failNextCall('ShutDown')
  const rejected = assert.rejects(steam.stats.getPlayerCount(), failure('ShutDown'))
  await once(steam, 'quitting')
  steam.shutdown()
  await rejected
})
