import assert from 'node:assert/strict'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { describe, test } from 'node:test'
import { failure, play } from '../support/game.mjs'

test('languages and launch parameters', (t) => {
  const { steam, sim } = play(t, { app: { languages: ['english', 'schinese'] } })
  const { apps } = steam
  assert.deepEqual(
    [apps.getLanguage(), apps.getAvailableLanguages()],
    ['english', ['english', 'schinese']],
  )
  sim.setGameLanguage('schinese')
  assert.equal(apps.getLanguage(), 'schinese')
  assert.equal(apps.getLaunchCommandLine(), '')
  sim.setLaunchParameters({ commandLine: '-map 東京', query: { level: '3', '@own': 'x' } })
  assert.equal(apps.getLaunchCommandLine(), '-map 東京')
  assert.deepEqual(['level', 'other', '@own'].map(apps.getLaunchParameter), ['3', null, null])
})

test('ownership, borrowing and trials', (t) => {
  const { steam, sim } = play(t)
  const { apps } = steam
  const bought = {
    ownerId: sim.steamId,
    familyShared: false,
    freeWeekend: false,
    lowViolence: false,
  }
  assert.deepEqual(apps.getLicense(), bought)
  assert.deepEqual([apps.isOwned(), apps.isOwned(481), apps.isVacBanned()], [true, false, false])
  assert.deepEqual([apps.getTimedTrial(), apps.getPurchaseTime(481)], [null, null])

  sim.setLicense('alice', 481, true)
  sim.setOwnership({
    borrowedFrom: 'bob',
    lowViolence: true,
    vacBanned: true,
    purchasedAtMs: Date.UTC(2020, 1, 29),
  })
  sim.setTimedTrial({ secondsAllowed: 3600, secondsPlayed: 60 })
  assert.deepEqual(apps.getLicense(), {
    ...bought,
    ownerId: sim.addUser('bob'),
    familyShared: true,
    lowViolence: true,
  })
  assert.deepEqual([apps.isOwned(481), apps.isVacBanned()], [true, true])
  assert.deepEqual(apps.getPurchaseTime(), new Date('2020-02-29Z'))
  assert.deepEqual(apps.getTimedTrial(), { secondsAllowed: 3600, secondsPlayed: 60 })
})

describe('the installation', () => {
  const sha1 = '000102030405060708090a0b0c0d0e0fa0b0c0ff'
  const install = {
    buildId: 100,
    folder: 'game',
    depots: [482, 481],
    branches: [
      { name: 'beta', buildId: 101, description: 'New maps' },
      { name: 'staff', buildId: 102, private: true },
    ],
    files: { 'game.exe': { size: 5e9, sha1, signatureValid: true }, 'data.pak': { size: 1, sha1 } },
    otherApps: { 570: '/games/other' },
  }

  test('folders and depots', (t) => {
    const { apps } = play(t, { app: { install } }).steam
    assert.deepEqual([null, 570, 1].map(apps.getInstallFolder), [
      resolve('game'),
      '/games/other',
      null,
    ])
    assert.deepEqual([480, 570, 1].map(apps.isInstalled), [true, true, false])
    assert.deepEqual([apps.getDepots(), apps.getDepots(1)], [[482, 481], []])
  })

  test('a selected branch runs after a restart', (t) => {
    const game = play(t, { app: { install } })
    let { apps } = game.steam
    apps.selectBranch('beta')
    assert.deepEqual([apps.getBranch(), apps.getBuildId()], ['public', 100])
    const flags = (branch) => Object.keys(branch).filter((key) => branch[key] === true)
    assert.deepEqual(
      apps
        .listBranches()
        .map((branch) => [branch.name, branch.buildId, branch.description, flags(branch)]),
      [
        ['public', 100, '', ['default', 'available', 'installed']],
        ['beta', 101, 'New maps', ['available', 'selected']],
        ['staff', 102, '', ['private']],
      ],
    )
    assert.throws(() => apps.selectBranch('staff'), failure('Refused', /password/))
    assert.throws(() => apps.selectBranch('nightly'), failure('NotFound', /'nightly'/))
    apps = game.restart().apps
    assert.deepEqual([apps.getBranch(), apps.getBuildId()], ['beta', 101])
  })

  test('verifying files', async (t) => {
    const { steam, sim } = play(t, { app: { install } })
    const { apps } = steam
    assert.deepEqual(await apps.getFileDetails('game.exe'), { size: 5e9, sha1 })
    await assert.rejects(apps.getFileDetails('mod.dll'), failure('FileNotFound', /'mod\.dll'/))
    const signatures = ['game.exe', 'data.pak', 'mod.dll'].map((path) =>
      apps.checkFileSignature(path),
    )
    assert.deepEqual(await Promise.all(signatures), ['valid', 'fileNotSigned', 'fileNotFound'])
    apps.verifyFiles({ missingOnly: true })
    assert.equal(sim.getInstallState().verification, 'missing')
  })
})

describe('DLC', () => {
  const dlc = [
    { appId: 1001, name: 'Maps 🗺' },
    { appId: 1002, name: 'Textures', bytes: 6e9, optional: true, hidden: true },
  ]

  test('a purchase installs it', async (t) => {
    const { steam, sim } = play(t, { app: { dlc } })
    const { apps } = steam
    assert.throws(() => apps.setActiveDlc(1001), failure('Refused', /owned/))
    sim.buyDlc(1001)
    await once(apps, 'dlcInstalled')
    assert.deepEqual(apps.listDlc(), [
      { appId: 1001, name: 'Maps 🗺', available: true, owned: true, installed: true },
      { appId: 1002, name: 'Textures', available: false, owned: false, installed: false },
    ])
    await apps.installDlc(1001)
    apps.setActiveDlc(1001)
    assert.equal(sim.getInstallState().activeDlc, 1001)
  })

  test('an optional one is installed with progress, and removed', async (t) => {
    const { steam, sim } = play(t, { app: { dlc } })
    const { apps } = steam
    sim.buyDlc(1002)
    assert.deepEqual([apps.isDlcInstalled(1002), apps.getDlcProgress(1002)], [false, null])
    await apps.installDlc(1002)
    assert.equal(apps.isDlcInstalled(1002), true)
    apps.uninstallDlc(1002)
    assert.equal(apps.isDlcInstalled(1002), false)

    const [steps, seen] = [[5e9, null], []]
    sim.setDlcDownload(1002, 1)
    const onProgress = (progress) => {
      seen.push(progress)
      if (steps.length > 0) sim.setDlcDownload(1002, steps.shift())
    }
    await apps.installDlc(1002, { onProgress })
    assert.deepEqual(
      seen.slice(0, 2),
      [1, 5e9].map((bytes) => ({ bytes, totalBytes: 6e9 })),
    )
  })

  test('installing fails at once without a licence or a connection', async (t) => {
    const { steam, sim } = play(t, { app: { dlc } })
    await assert.rejects(
      steam.apps.installDlc(1002),
      failure('AccessDenied', /does not own app 1002/),
    )
    sim.buyDlc(1002)
    sim.setOnline(false)
    await assert.rejects(steam.apps.installDlc(1002), failure('NoConnection'))
  })
})
