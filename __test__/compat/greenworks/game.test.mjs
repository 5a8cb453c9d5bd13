// The app, the overlay, achievements, stats, the cloud and tickets.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { temporaryFolder } from '../../support/game.mjs'
import { until } from '../../support/until.mjs'
import { call, fail, gw, next, start } from './support.mjs'

const WIN = 'ACH_WIN_ONE_GAME'

test('the app and the device', async (t) => {
  const [folder, other] = [temporaryFolder(t), temporaryFolder(t)]
  const install = { buildId: 77, folder, otherApps: { 570: other } }
  const { sim } = start(t, { app: { languages: ['german'], install } })
  assert.deepEqual([gw.isSteamRunningOnSteamDeck(), gw.isSteamInBigPictureMode()], [false, false])
  sim.setDevice({ steamDeck: true, bigPicture: true, country: 'NZ', uiLanguage: 'french' })
  sim.setPlayerCount(12)
  assert.deepEqual([gw.isSteamRunningOnSteamDeck(), gw.isSteamInBigPictureMode()], [true, true])
  assert.deepEqual([gw.isSteamRunning(), gw.getAppBuildId(), gw.getIPCountry()], [true, 77, 'NZ'])
  assert.deepEqual([gw.getCurrentGameLanguage(), gw.getCurrentUILanguage()], ['german', 'french'])
  assert.deepEqual([gw.getCurrentGameInstallDir(), gw.getAppInstallDir(570)], [folder, other])
  assert.deepEqual([gw.isSubscribedApp(480), gw.isSubscribedApp(570)], [true, false])
  assert.deepEqual([gw.isAppInstalled(570), gw.isAppInstalled(571)], [true, false])
  assert.deepEqual(await call(gw.getNumberOfPlayers), [12])

  await next('new-url-launch-parameters', () => sim.setLaunchParameters({ commandLine: '+map a' }))
  assert.equal(gw.getLaunchCommandLine(), '+map a')

  assert.equal(
    gw.showFloatingGamepadTextInput(gw.FloatingGamepadTextInputMode.Email, 1, 2, 3, 4),
    true,
  )
  assert.deepEqual(sim.getTextInput(), {
    kind: 'keyboard',
    mode: 'email',
    x: 1,
    y: 2,
    width: 3,
    height: 4,
  })
  await next('floating-gamepad-text-input-dismissed', () => sim.cancelTextInput())
})

test("Steam's servers and purchases", async (t) => {
  const { sim } = start(t)
  const failed = once(gw, 'steam-server-connect-failure')
  assert.deepEqual(await next('steam-servers-disconnected', () => sim.setOnline(false)), [])
  assert.deepEqual(await failed, [3])
  assert.deepEqual(await next('steam-servers-connected', () => sim.setOnline(true)), [])
  assert.deepEqual(
    await next('micro-txn-authorization-response', () => sim.answerMicrotransaction('99', true)),
    [480, '99', true],
  )
})

test('DLC', async (t) => {
  const { sim } = start(t, { app: { dlc: [{ appId: 481, name: 'Moon', optional: true }] } })
  sim.buyDlc(481)
  assert.equal(gw.getDLCCount(), 1)
  assert.deepEqual(gw.getDLCDataByIndex(0), { appId: 481, available: true, name: 'Moon' })
  assert.deepEqual([gw.getDLCDataByIndex(1), gw.isDLCInstalled(481)], [undefined, false])
  assert.deepEqual(await next('dlc-installed', () => gw.installDLC(481)), [481])
  assert.equal(gw.isDLCInstalled(481), true)
  gw.uninstallDLC(481)
  await until(() => !gw.isDLCInstalled(481))
})

test('the overlay', async (t) => {
  const { sim } = start(t)
  const [bob, lobbyId] = [sim.addUser('bob'), sim.createLobby('bob')]
  const showing = () => sim.getOverlay().showing
  assert.equal(gw.isGameOverlayEnabled(), true)
  assert.deepEqual(await next('game-overlay-activated', () => gw.activateGameOverlay('Friends')), [
    true,
  ])
  for (const dialog of 'Friends Community Players Settings OfficialGameGroup Stats Achievements'.split(
    ' ',
  )) {
    gw.activateGameOverlay(dialog)
    assert.deepEqual(showing(), { page: 'dialog', dialog })
  }
  const aboutFriends = ['add', 'remove', 'requestaccept', 'requestignore'].map(
    (it) => `friend${it}`,
  )
  for (const dialog of ['steamid', 'chat', 'jointrade', 'stats', 'achievements', ...aboutFriends]) {
    gw.activateGameOverlayToUser(dialog, bob)
    assert.deepEqual(showing(), { page: 'user', dialog, steamId: bob })
  }
  gw.activateGameOverlayToWebPage('https://example.com/')
  assert.equal(showing().url, 'https://example.com/')
  gw.activateGameOverlayToStore(481, 2)
  assert.deepEqual(showing(), { page: 'store', appId: 481, addToCart: true })
  gw.activateGameOverlayInviteDialog(lobbyId)
  assert.deepEqual(showing(), { page: 'lobbyInvite', lobbyId })
  gw.ugcShowOverlay()
  assert.match(showing().url, /\/app\/480\/workshop\/$/)
  gw.ugcShowOverlay('12')
  assert.match(showing().url, /\/sharedfiles\/filedetails\/\?id=12$/)
})

test('achievements', async (t) => {
  const { sim, steam } = start(t)
  assert.ok(gw.getAchievementNames().includes(WIN))
  assert.equal(gw.getNumberOfAchievements(), steam.achievements.list().length)
  const shown = once(steam.achievements, 'progress')
  assert.equal(gw.indicateAchievementProgress(WIN, 3, 10), true)
  assert.deepEqual(await shown, [{ name: WIN, current: 3, max: 10 }])

  assert.deepEqual(await call(gw.activateAchievement, WIN), [])
  assert.deepEqual(sim.getPlayer().achievements, [WIN])
  assert.deepEqual(await call(gw.getAchievement, WIN), [true])
  assert.equal(gw.indicateAchievementProgress(WIN, 3, 10), false)
  await call(gw.clearAchievement, WIN)
  assert.deepEqual(await call(gw.getAchievement, WIN), [false])

  assert.match(await fail(gw.activateAchievement, 'NOPE'), /NOPE/)
  assert.equal(gw.indicateAchievementProgress('NOPE', 3, 10), false)
  // With no error callback, a failure ends nothing.
  gw.activateAchievement('NOPE', assert.fail)
  assert.throws(() => gw.activateAchievement(WIN, 'callback'), TypeError)
  await sim.settle()
})

test('stats', async (t) => {
  const { sim } = start(t)
  assert.deepEqual(
    [gw.setStat('NumGames', 3), gw.setStat('FeetTraveled', 1.5), gw.setStat('Nope', 1)],
    [true, true, false],
  )
  assert.deepEqual(
    [gw.getStatInt('NumGames'), gw.getStatFloat('FeetTraveled'), gw.getStatInt('Nope')],
    [3, 1.5, undefined],
  )
  assert.deepEqual(await call(gw.storeStats), ['480'])
  assert.equal(sim.getPlayer().stats.NumGames, 3)
})

test('the cloud', async (t) => {
  const { sim, steam } = start(t, { app: { cloud: { quotaBytes: 100 } } })
  await call(gw.saveTextToFile, 'save', 'Привет')
  assert.deepEqual(await call(gw.readTextFromFile, 'save'), ['Привет'])
  assert.deepEqual(await call(gw.getCloudQuota), ['100', '88'])
  assert.deepEqual([gw.getFileCount(), gw.getFileNameAndSize(0)], [1, { name: 'save', size: 12 }])
  assert.equal(typeof (await fail(gw.saveTextToFile, 'save', 'x'.repeat(101))), 'string')
  await call(gw.deleteFile, 'save')
  assert.equal(await fail(gw.readTextFromFile, 'save'), "File doesn't exist.")
  assert.equal(await fail(gw.deleteFile, 'save'), "File doesn't exist.")

  const [path, bytes] = [join(temporaryFolder(t), 'map.bin'), Buffer.from([0, 255, 1])]
  writeFileSync(path, bytes)
  assert.match(await fail(gw.saveFilesToCloud, [path, `${path}.gone`]), /ENOENT/)
  assert.equal(gw.getFileCount(), 0)
  await call(gw.saveFilesToCloud, [path])
  assert.deepEqual(sim.getPlayer().files, { 'map.bin': bytes })
  const [handle] = await call(gw.fileShare, path)
  assert.deepEqual(await steam.cloud.downloadShared(handle), bytes)

  gw.enableCloud(false)
  assert.deepEqual([gw.isCloudEnabled(), gw.isCloudEnabledForUser()], [false, true])
  gw.enableCloud(true)
  sim.setCloudEnabled(false)
  assert.deepEqual([gw.isCloudEnabled(), gw.isCloudEnabledForUser()], [true, false])
})

test('a save lands though the game quits before its callback', (t) => {
  const { sim, steam } = start(t)
  gw.saveTextToFile('save', 'last words', () => {})
  steam.shutdown()
  assert.equal(String(sim.getPlayer().files.save), 'last words')
})

test('files land though the game quits before the callback', (t) => {
  const { sim, steam } = start(t)
  const path = join(temporaryFolder(t), 'save')
  writeFileSync(path, 'last words')
  gw.saveFilesToCloud([path], () => {})
  steam.shutdown()
  assert.deepEqual(sim.getPlayer().files, { save: Buffer.from('last words') })
})

test('a file that is being uploaded does not overtake later calls', async (t) => {
  const { sim } = start(t)
  const path = join(temporaryFolder(t), 'save')
  writeFileSync(path, 'older')
  const [, read] = await Promise.all([
    call(gw.saveFilesToCloud, [path]),
    call(gw.readTextFromFile, 'save').catch(String),
    call(gw.saveTextToFile, 'save', 'newer'),
  ])
  assert.deepEqual([read, String(sim.getPlayer().files.save)], [['older'], 'newer'])
})

test('tickets', async (t) => {
  const { sim } = start(t)
  const [{ ticket, handle }] = await call(gw.getAuthSessionTicket)
  assert.equal(sim.getTicket(ticket.toString('hex')).state, 'valid')
  gw.cancelAuthTicket(handle)
  assert.equal(sim.getTicket(ticket.toString('hex')).state, 'cancelled')
  const [encrypted] = await call(gw.getEncryptedAppTicket, 'hi')
  assert.equal(sim.getTicket(encrypted.toString('hex')).dataHex, '6869')

  const key = Buffer.from(sim.getAppTicketKey(), 'hex')
  assert.equal(key.length, gw.EncryptedAppTicketSymmetricKeyLength)
  const decrypted = gw.decryptAppTicket(encrypted, key)
  assert.deepEqual(
    [gw.isTicketForApp(decrypted, 480), gw.isTicketForApp(decrypted, 481)],
    [true, false],
  )
  assert.equal(gw.getTicketAppId(decrypted), 480)
  assert.equal(gw.getTicketSteamId(decrypted).getRawSteamID(), sim.steamId)
  assert.ok(Math.abs(gw.getTicketIssueTime(decrypted) - Date.now() / 1000) < 3600)
  assert.equal(gw.decryptAppTicket(encrypted, Buffer.alloc(32)), undefined)
  assert.throws(() => gw.decryptAppTicket(encrypted, Buffer.alloc(31)), /32 bytes/)
  assert.throws(() => gw.getTicketAppId(encrypted), TypeError)
})
