import assert from 'node:assert/strict'
import { chmodSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { root, steamLibrary } from '../../scripts/project.mjs'
import { outdatedLibrary, standInLibrary } from '../../scripts/harness/stand-in.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { TOUR, inProcess, runCli } from '../support/processes.mjs'

/** The outcomes of two attempts to start. */
function initTwice({ init, SteamError }) {
  return [1, 2].map(() => {
    try {
      return { appId: init({ appId: 480 }).appId }
    } catch (error) {
      return { code: error instanceof SteamError && error.code, message: error.message }
    }
  })
}

function install(t, library) {
  const cwd = temporaryFolder(t)
  // With a home of its own, Valve's library finds no Steam even where one is installed.
  return { cwd, env: { HOME: cwd }, ...installCopy(cwd, library) }
}

describe("Valve's real library, with no client", () => {
  test("init says that Steam is not running, in Valve's words and with the cure, both times", async (t) => {
    const [first, second] = await inProcess(initTwice, install(t))
    assert.equal(first.code, 'SteamNotRunning')
    assert.match(first.message, /Start Steam.*Steam says: .*(steamclient|Steam client|Steam)/s)
    assert.deepEqual(second, first)
  })

  test('after that, simulate() puts the game on the simulator', async (t) => {
    const main = async ({ init, isSteamRunning, simulate }) => {
      const wasRunning = isSteamRunning()
      try {
        init({ appId: 480 })
      } catch {
        simulate({ user: 'alice' })
      }
      const steam = init({ appId: 480 })
      await steam.achievements.unlock('ACH_WIN_ONE_GAME')
      return [wasRunning, isSteamRunning(), steam.friends.getPersonaName()]
    }
    assert.deepEqual(await inProcess(main, install(t)), [false, true, 'alice'])
  })

  test('the tour says so too', async (t) => {
    const { status, stderr } = await runCli(['demo', '--steam'], {
      env: { HOME: temporaryFolder(t) },
    })
    assert.equal(status, 1)
    assert.match(stderr, /^SteamNotRunning: /m)
  })
})

describe('a failed start', () => {
  // ESteamAPIInitResult in steam_api.h.
  for (const [result, code] of [
    [1, 'InitFailed'],
    [2, 'SteamNotRunning'],
    [3, 'SteamOutdated'],
  ]) {
    test(`with result ${result} is ${code}, and a later init succeeds`, async (t) => {
      const [first, second] = await inProcess(initTwice, {
        ...install(t, standInLibrary),
        env: { STAND_IN_FIRST_INIT: result },
      })
      assert.equal(first.code, code)
      assert.match(first.message, /The stand-in's own words\./)
      assert.deepEqual(second, { appId: 480 })
    })
  }

  test('does not spoil the relaunch check', async (t) => {
    const main = ({ init, restartAppIfNecessary }) => {
      const before = restartAppIfNecessary(480)
      try {
        return init({ appId: 480 })
      } catch {
        return [before, restartAppIfNecessary(480), restartAppIfNecessary(481)]
      }
    }
    assert.deepEqual(
      await inProcess(main, { ...install(t, standInLibrary), env: { STAND_IN_FIRST_INIT: 2 } }),
      [true, true, false],
    )
  })

  test('is what a game gets if Steam runs it as another app', async (t) => {
    const main = ({ init }) => {
      try {
        return init({ appId: 570 })
      } catch (error) {
        return [error.code, error.message, init().appId]
      }
    }
    const [code, message, appId] = await inProcess(main, install(t, standInLibrary))
    assert.deepEqual([code, appId], ['InvalidArgument', 480])
    assert.match(message, /570.*480.*steam_appid\.txt/)
  })

  test('names the SDK if the library lacks a symbol', async (t) => {
    const [{ code, message }] = await inProcess(initTwice, install(t, outdatedLibrary))
    assert.equal(code, 'VersionMismatch')
    assert.match(message, /SDK 1\.64/)
  })

  test('is SteamOutdated if Steam lacks the one interface that everything needs', async (t) => {
    const env = { STAND_IN_NULL_INTERFACE: 'SteamAPI_SteamUtils_v010' }
    const [{ code, message }] = await inProcess(initTwice, { ...install(t, standInLibrary), env })
    assert.equal(code, 'SteamOutdated')
    assert.match(message, /ISteamUtils of Steamworks SDK 1\.64/)
  })

  for (const file of [steamLibrary, 'steamworks.node']) {
    test(`names the paths tried if ${file} is missing`, async (t) => {
      const copy = install(t)
      rmSync(join(copy.native, file))
      const [{ code, message }] = await inProcess(initTwice, copy)
      assert.equal(code, 'LibraryNotFound')
      assert.ok(message.includes(`${join(copy.native, file)} (missing)`), message)
    })
  }

  test('names both versions if the binary is from another one', async (t) => {
    const copy = install(t)
    const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    const core = join(copy.installed, 'dist', 'bundles', 'core.js')
    writeFileSync(
      core,
      readFileSync(core, 'utf8').replace(`version: "${manifest.version}"`, 'version: "99.0.0"'),
    )
    const [{ code, message }] = await inProcess(initTwice, copy)
    assert.equal(code, 'VersionMismatch')
    assert.ok(message.includes(manifest.version) && message.includes('99.0.0'), message)
  })
})

test('importing loads no native code, by import or by require', async (t) => {
  const copy = install(t)
  rmSync(copy.native, { recursive: true })
  const main = async ({ SteamError }) => {
    const imported = await import('steamworks-napi')
    const { simulate } = await import('steamworks-napi/simulator')
    return [imported.SteamError === SteamError, typeof imported.init, typeof simulate]
  }
  assert.deepEqual(await inProcess(main, copy), [true, 'function', 'function'])
})

test("require() of the checkout's folder gives the package", async (t) => {
  const main = ({ require }, folder) => Object.keys(require(folder)).toSorted()
  const exported = await inProcess(main, { ...install(t), input: root })
  assert.deepEqual(exported, [
    'SteamError',
    'init',
    'isSteamRunning',
    'parseSteamId',
    'restartAppIfNecessary',
    'steamIdFromAccountId',
    'toGamepad',
  ])
})

test('nothing is written to a read-only install folder', async (t) => {
  const copy = install(t, standInLibrary)
  const files = () => readdirSync(copy.cwd, { recursive: true })
  const before = files()
  chmodSync(copy.cwd, 0o555)
  const main = async ({ init, restartAppIfNecessary }) => [
    restartAppIfNecessary(480),
    await init({ appId: 480 }).stats.getPlayerCount(),
  ]
  const outcome = await inProcess(main, copy).finally(() => chmodSync(copy.cwd, 0o755))
  assert.deepEqual(outcome, [true, 1234567])
  assert.deepEqual(files(), before)
})

test('the tour plays on the simulator', async () => {
  const { status, stdout } = await runCli(['demo'])
  assert.equal(status, 0)
  assert.match(stdout, TOUR)
})
