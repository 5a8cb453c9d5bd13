// The dashboard's page. `SCREENSHOT=docs/images/dashboard.png` keeps the picture of the first test.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { test } from 'node:test'
import { root } from '../../scripts/project.mjs'
import { openBrowser } from '../support/browser.mjs'
import { failure, play } from '../support/game.mjs'
import { serve } from '../support/server.mjs'
import { needsChromium } from '../support/tools.mjs'
import { until } from '../support/until.mjs'

const HAT = 100
const APP = {
  achievements: { ACH_WIN_100_GAMES: { progress: { stat: 'NumWins', max: 100 } } },
  itemDefs: [
    { itemdefid: HAT, type: 'item', name: 'Captain’s hat', price: '1;USD199' },
    { itemdefid: 101, type: 'item', name: 'Fuel cell', auto_stack: true },
  ],
  actionManifest: join(root, 'examples', 'electron-game', 'actions.vdf'),
}

async function openDashboard(t, sim, options) {
  const open = await openBrowser(t, { viewport: { width: 1440, height: 1000 }, ...options })
  const page = await open((await sim.serveDashboard()).url)
  page.on('dialog', (dialog) => dialog.accept())
  return {
    page,
    card: (name) => page.getByRole('region', { name, exact: true }),
    click: (name) => page.getByRole('button', { name, exact: true }).click(),
  }
}

test('it shows the world, live', needsChromium, async (t) => {
  const { sim, steam } = play(t, { user: 'Nova', app: APP })
  const deviceScaleFactor = process.env.SCREENSHOT ? 1.5 : 1
  const { page, card } = await openDashboard(t, sim, { deviceScaleFactor })
  await card('Achievements').getByText('0 of').waitFor()

  const [vega, mira] = ['Vega', 'Mira'].map((name) => sim.startPlayer(name))
  mira.sim.setOnline(false)
  const rivals = Object.entries({ Vega: 9400, Altair: 7150, Mira: 5200, Rigel: 3050 })
  sim.setScores(
    'Feet Traveled',
    rivals.map(([user, score]) => ({ user, score })),
  )
  sim.giveItems('Nova', [{ definitionId: 101, quantity: 12 }])
  sim.addWorkshopItems('Vega', [
    { title: 'Twin moons', tags: ['map'], files: { 'map.json': '{}' } },
  ])
  sim.connectController({ type: 'ps5' })
  sim.setLatency(40)
  sim.setNetwork({ latencyMs: 80, lossPercent: 5 })
  steam.input.init()
  steam.friends.setRichPresence({ status: 'On the last lap' })
  const lobbyId = await steam.lobbies.create({ maxMembers: 4, type: 'public' })
  steam.lobbies.setData(lobbyId, { map: 'ring' })
  await vega.steam.lobbies.join(lobbyId)
  for (const [name, value] of Object.entries({ NumGames: 87, NumWins: 62, FeetTraveled: 48_210 }))
    steam.stats.set(name, value)
  await steam.achievements.unlock('ACH_WIN_ONE_GAME')
  await steam.cloud.write('orbiter.json', JSON.stringify({ flights: 87, best: 8120 }))
  sim.failNextCall('ioFailure', { only: 'UploadLeaderboardScore' })
  await assert.rejects(steam.leaderboards.uploadScore('Feet Traveled', 8120), failure('IoFailure'))
  await steam.leaderboards.uploadScore('Feet Traveled', 8120)
  await steam.achievements.unlock('ACH_TRAVEL_FAR_SINGLE')
  await steam.inventory.startPurchase([{ definitionId: HAT }])

  const expectations = [
    [page.getByRole('navigation'), /Nova\s*In game\s*Vega\s*In game\s*Mira\s*In game, offline/],
    [card('Player'), /On the last lap/],
    [card('Achievements'), /2 of/],
    [card('Leaderboards'), /1Vega9,400\s*2Nova8,120\s*3Altair7,150/],
    [card('Cloud files'), /orbiter\.json26 B/],
    [card('Lobbies'), /public · 2 of 4.*map ring.*Novaowner.*Vega/],
    [card('Inventory'), /Fuel cell×12/],
    [card('Workshop'), /Twin moonsby Vega/],
    [card('Connection'), /40 ms.*80 ms.*5 %/],
    [page.getByRole('complementary'), /StartPurchase.*UploadLeaderboardScoreIoFailure\d+ ms/],
  ]
  for (const [part, hasText] of expectations) await part.filter({ hasText }).waitFor()
  assert.equal(await page.getByLabel('NumWins').inputValue(), '62')
  if (process.env.SCREENSHOT)
    await page.screenshot({ path: process.env.SCREENSHOT, animations: 'disabled' })
})

test('it shows game servers, and asks them to restart', needsChromium, async (t) => {
  const { sim, server } = serve(t)
  server.setInfo({ name: '<b>Ring one</b>', map: 'ring', maxPlayers: 8, tags: ['coop'] })
  await server.logOn()
  server.addBot({ name: 'Robby' })
  sim.addServer({ name: 'Made up' })
  const { card, click } = await openDashboard(t, sim)
  const servers = card('Game servers')
  const hasText = /<b>Ring one<\/b>1 of 8127\.0\.0\.1:27015ringcoop.*Made up/
  await servers.filter({ hasText }).waitFor()
  await Promise.all([once(server, 'restartRequested'), click('Ask to restart')])
  await servers.getByRole('button', { name: 'Remove' }).click()
  await servers.filter({ hasNotText: 'Made up' }).waitFor()
})

test('its buttons reach the game', needsChromium, async (t) => {
  const { sim, steam } = play(t, { app: APP })
  const { page, card, click } = await openDashboard(t, sim)
  const hear = async (emitter, event, act) =>
    (await Promise.all([once(emitter, event), act()]))[0][0]

  await hear(steam, 'disconnected', () => click('Go offline'))
  await hear(steam, 'connected', () => click('Go online'))

  await click('Invite')
  const request = await hear(steam.lobbies, 'joinRequested', () => click('Accept'))
  assert.equal(sim.getLobby(request.lobbyId).owner, sim.getPlayer('Friend of alice').steamId)

  await steam.inventory.startPurchase([{ definitionId: HAT }])
  const { items } = await hear(steam.inventory, 'itemsReceived', () => click('Approve'))
  assert.equal(items[0].definitionId, HAT)

  await click('Fail next call')
  await page.getByText('failNextCall').waitFor()
  await assert.rejects(steam.lobbies.create({ maxMembers: 2 }), failure('Busy'))

  const { url } = await sim.serveDashboard()
  const readNetwork = async () => (await (await fetch(`${url}view`)).json()).chosen.game.network
  await page.getByLabel('Packet lag').fill('120')
  await page.getByLabel('Packet loss').fill('30')
  await until(async () => (await readNetwork()).lossPercent === 30)
  assert.equal((await readNetwork()).latencyMs, 120)

  await page.getByRole('switch', { name: /Winner/ }).click()
  await page.getByLabel('NumGames').fill('5')
  await page.keyboard.press('Enter')
  await until(() => steam.stats.get('NumGames') === 5)
  await until(() => steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'))
  await card('Achievements').getByText('1 of').waitFor()
  await click('Reset progress')
  await until(() => !steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'))
  assert.equal(steam.stats.get('NumGames'), 0)

  await steam.cloud.write('save.json', 'old')
  await page.getByText('save.json').click()
  const download = await hear(page, 'download', () => page.getByText('Download').click())
  assert.equal(await text(await download.createReadStream()), 'old')
  const file = { name: 'other.json', mimeType: 'text/plain', buffer: Buffer.from('new') }
  await hear(steam.cloud, 'changed', () => page.getByLabel('Replace').setInputFiles(file))
  assert.equal(String(await steam.cloud.read('save.json')), 'new')

  await click('Reset world')
  await card('Cloud files').getByText('Nothing is saved yet').waitFor()
  assert.deepEqual(steam.cloud.list(), [])
})

test('every control has a form, which runs it', needsChromium, async (t) => {
  const { sim, steam } = play(t)
  const { page } = await openDashboard(t, sim)
  await page.getByRole('tab', { name: /All controls/ }).click()
  await page.evaluate(() => document.querySelectorAll('details').forEach((it) => (it.open = true)))
  const byHand = [
    'close',
    'expireCalls',
    'reset',
    'settle',
    'startPlayer',
    'serveDashboard',
    'serveWebApi',
  ]
  const controls = Object.keys(sim).filter(
    (name) => typeof sim[name] === 'function' && !byHand.includes(name),
  )
  await page
    .locator('main form')
    .nth(controls.length - 1)
    .waitFor()
  const forms = await page.locator('main form').evaluateAll((all) => all.map((it) => it.ariaLabel))
  assert.deepEqual(forms.toSorted(), controls.toSorted())

  async function run(control, fields) {
    const form = page.locator(`form[aria-label=${control}]`)
    for (const [name, value] of Object.entries(fields)) {
      const field = form.locator(`[name="${name}"]`)
      await (Array.isArray(value) ? field.selectOption(value) : field.fill(value))
    }
    await form.locator('button').click()
    return form.locator('pre').textContent()
  }
  const id = JSON.parse(await run('addUser', { name: 'bob', 'options.level': '12' }))
  assert.equal(id, sim.addUser('bob'))
  await run('setDevice', { 'changes.steamDeck': ['true'], 'changes.batteryPercent': '42' })
  assert.equal(steam.utils.isSteamDeck(), true)
  await run('setScores', { leaderboard: 'Feet Traveled', scores: '[{"user":"bob","score":9}]' })
  assert.equal((await steam.leaderboards.getEntries('Feet Traveled'))[0].score, 9)
  assert.match(await run('setStats', { user: 'bob', stats: '{' }), /stats must be JSON/)
  assert.match(await run('setGameLanguage', { language: 'klingon' }), /^NotFound/)
})

test("players' text stays text", needsChromium, async (t) => {
  const markup = (place) => `<b class=injected>${place}</b>`
  const app = {
    achievements: {
      [markup('id')]: { displayName: markup('title'), description: markup('about') },
    },
    stats: { [markup('stat')]: {} },
    leaderboards: { [markup('board')]: {} },
    itemDefs: [{ itemdefid: 1, type: 'item', name: markup('item') }],
  }
  const { sim, steam } = play(t, { user: markup('name'), app })
  steam.friends.setRichPresence({ status: markup('presence') })
  sim.createLobby('bob', { data: { [markup('key')]: markup('value') } })
  sim.sendInvite('bob', { connect: markup('connect') })
  sim.sendFriendMessage('bob', markup('chat'))
  sim.addWorkshopItems('bob', [{ title: markup('mod'), tags: [markup('tag')] }])
  await steam.cloud.write('page.html', markup('file'))

  const { page } = await openDashboard(t, sim)
  async function assertText(...places) {
    for (const place of places) await page.locator('body', { hasText: markup(place) }).waitFor()
    assert.equal(await page.locator('.injected').count(), 0)
  }
  await page.getByText('page.html').click()
  await assertText('name', 'presence', 'title', 'about', 'stat', 'board', 'item', 'file')
  await assertText('key', 'value', 'connect', 'mod', 'tag')

  await page.getByRole('tab', { name: /All controls/ }).click()
  await page.getByText('getFriendMessages').click()
  await page.locator('[name=user]').fill(sim.steamId)
  await page.keyboard.press('Enter')
  await assertText('chat')
})
