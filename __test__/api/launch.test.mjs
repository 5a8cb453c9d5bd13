// On the C++ stand-in, since the simulator refuses a second session by itself and lacks no interface.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { standInLibrary } from '../../scripts/harness/stand-in.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'

function onStandIn(t, options) {
  const cwd = temporaryFolder(t)
  installCopy(cwd, standInLibrary)
  return { cwd, ...options }
}

describe("Steam's launch variables", () => {
  // The stand-in always runs as app 480.
  const main = async ({ init }, attempts) => {
    const warnings = []
    process.on('warning', ({ code }) => warnings.push(code))
    for (const options of attempts) init(options).shutdown()
    await new Promise((resolve) => setImmediate(resolve))
    return [process.env.SteamAppId, process.env.SteamGameId, ...warnings]
  }
  const DEMO = { SteamAppId: '481', SteamGameId: '481' }
  const MOD = { SteamAppId: '480', SteamGameId: '9223372036871553504' }
  const SHORTCUT = { SteamAppId: '3123456789', SteamGameId: '13415144759057727488' }

  for (const [name, env, input, expected] of [
    ['get fallbackAppId if Steam named no app', {}, [{ fallbackAppId: 480 }], ['480', '480']],
    [
      'get it too for a shortcut to a non-Steam game',
      SHORTCUT,
      [{ fallbackAppId: 480 }],
      ['480', '480'],
    ],
    ['keep the demo that Steam named', DEMO, [{ fallbackAppId: 480 }], ['481', '481']],
    [
      'get appId, with a warning if it differs',
      DEMO,
      [{ appId: 480 }],
      ['480', '480', 'AppIdDiffers'],
    ],
    ['are not touched if appId agrees', MOD, [{ appId: 480 }], Object.values(MOD)],
    [
      "are not mistaken for Steam's if we set them",
      {},
      [{ fallbackAppId: 7 }, { appId: 480 }],
      ['480', '480'],
    ],
    [
      "go back to Steam's",
      DEMO,
      [{ appId: 480 }, { fallbackAppId: 7 }],
      ['481', '481', 'AppIdDiffers'],
    ],
  ]) {
    test(name, async (t) => {
      assert.deepEqual(await inProcess(main, onStandIn(t, { env, input })), expected)
    })
  }
})

test('a second copy of the package is refused until the first has shut down', async (t) => {
  const plugin = temporaryFolder(t)
  installCopy(plugin, standInLibrary)
  const main = async ({ init, require }, pluginFile) => {
    const second = require('node:module').createRequire(pluginFile)('steamworks-napi')
    const steam = init({ appId: 480 })
    let refusal
    try {
      second.init({ appId: 480 })
    } catch (error) {
      refusal = `${error.code} ${error.message}`
    }
    const counts = [await steam.stats.getPlayerCount()]
    steam.shutdown()
    counts.push(await second.init({ appId: 480 }).stats.getPlayerCount())
    return { refusal, counts }
  }
  const { refusal, counts } = await inProcess(
    main,
    onStandIn(t, { input: join(plugin, 'plugin.js') }),
  )
  assert.match(refusal, /^InitFailed .*another copy of steamworks-napi/)
  assert.deepEqual(counts, [1234567, 1234567])
})

test("a game's child process is no second copy", async (t) => {
  const main = ({ init, require }) => {
    init({ appId: 480 })
    const args = ['-p', 'require("steamworks-napi").init().appId']
    return Number(require('node:child_process').execFileSync(process.execPath, args))
  }
  assert.equal(await inProcess(main, onStandIn(t)), 480)
})

test('if Steam lacks one interface, only its methods fail', async (t) => {
  const main = async ({ init }) => {
    const steam = init({ appId: 480 })
    const calls = [
      () => steam.stats.get('NumGames'),
      () => steam.stats.store(),
      () => steam.leaderboards.getEntries('Feet Traveled'),
      () => steam.cloud.write('save', 'x'),
      () => steam.flush(),
    ]
    const outcomes = []
    for (const call of calls) {
      try {
        outcomes.push((await call()) ?? 'works')
      } catch ({ code, message }) {
        outcomes.push(`${code} ${/ISteam\w+/.exec(message)}`)
      }
    }
    return outcomes
  }
  const env = { STAND_IN_NULL_INTERFACE: 'SteamAPI_SteamUserStats_v013' }
  const { status, stdout, stderr } = await start(main, onStandIn(t, { env })).ended
  assert.deepEqual([status, stderr], [0, ''])
  const outdated = 'SteamOutdated ISteamUserStats'
  assert.deepEqual(JSON.parse(stdout), [outdated, outdated, outdated, 'works', 'works'])
})

test('the JavaScript thread releases what Steam keeps for it, even if it never awaits', async (t) => {
  const main = ({ init }) => {
    const { user } = init({ appId: 480 })
    for (let call = 0; call < 1000; call++) user.getSteamId()
    console.error('still running')
  }
  const { stderr } = await start(main, onStandIn(t, { env: { STAND_IN_SHOW_RELEASES: '1' } })).ended
  assert.match(stderr, /^(released\n)+still running\n/)
})
