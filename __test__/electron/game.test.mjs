// Plays examples/electron-game in Electron, from its own main script. The workflow runs this on every platform.
import { test } from 'node:test'
import { runInElectron } from '../support/electron.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { needsElectron } from '../support/tools.mjs'

const EARLY = new URL('game/support.mjs', import.meta.url).href
const play = (t, suite, { args, env } = {}) =>
  runInElectron(t, `game/${suite}.mjs`, { args, env: { ...env, EARLY } })

test('the example game, on the simulator', needsElectron, (t) => play(t, 'whole'))

test('the example game, with no controller', needsElectron, (t) =>
  play(t, 'no-controller', { args: ['--no-controller'] }),
)

// On Linux, Valve's library looks for Steam under HOME. Elsewhere it could find the developer's own.
const needsNoSteam =
  process.platform === 'linux' || process.env.CI ? needsElectron : { skip: 'Steam may be running' }

test('the example game, with Steam closed', needsNoSteam, (t) => {
  const env = process.platform === 'linux' ? { HOME: temporaryFolder(t) } : {}
  return play(t, 'steam-closed', { args: ['--steam'], env })
})
