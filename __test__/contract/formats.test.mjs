// What the first release stored must open whole in every later one. Never change or remake these fixtures: a new
// format gets a new fixture beside them. The expected values are those that were put in, on the day `MADE`.
import assert from 'node:assert/strict'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { connect } from 'steamworks-napi/nest'
import { simulate } from 'steamworks-napi/simulator'
import { app } from '../fixtures/formats/app.mjs'
import { failure, temporaryFolder } from '../support/game.mjs'
import { collect, playWithServer } from '../support/web-api.mjs'

const MADE = '2026-12-21'
const dayOf = (date) => date.toISOString().slice(0, 10)
const fixture = (name) => fileURLToPath(new URL(`../fixtures/formats/${name}`, import.meta.url))
const pick = (rows, ...keys) => rows.map((row) => keys.map((key) => row[key]))

function copyOf(t, name) {
  const dir = temporaryFolder(t)
  cpSync(fixture(name), dir, { recursive: true })
  return dir
}

function openWorld(t, name, user = 'alice') {
  const dir = copyOf(t, name)
  writeFileSync(join(dir, 'world.sqlite'), gunzipSync(readFileSync(join(dir, 'world.sqlite.gz'))))
  return playWithServer(t, { user, dir, app })
}

const [ALICE, BOB, CAROL, DAVE] = [1, 2, 3, 4].map((number) => `7656119796028793${number}`)

describe('a simulator world of format 1', () => {
  const [MAP, SKIN] = ['3000000000000000001', '3000000000000000002']
  const { ticket, proof } = JSON.parse(readFileSync(fixture('world-1-tokens.json')))

  const open = (t, user) => openWorld(t, 'world-1', user)

  test('has its stats, achievements and scores, with what was won offline', async (t) => {
    const { stats, achievements, leaderboards } = (await open(t)).steam
    assert.deepEqual(['Wins', 'Miles', 'Speed'].map(stats.get), [7, 2.5, 12.5])
    assert.equal(stats.updateAverageRate('Speed', 0, 8), 6.25)
    assert.equal((await stats.getGlobal('Wins')).total, 7)
    const won = achievements.list().filter(({ unlocked }) => unlocked)
    assert.deepEqual(pick(won, 'name').flat(), ['FIRST', 'OFFLINE'])
    assert.equal(dayOf(won[0].unlockedAt), MADE)
    assert.deepEqual(pick([await leaderboards.getInfo('Lap')], 'sort', 'display'), [
      ['ascending', 'milliseconds'],
    ])
    const entries = await leaderboards.getEntries('Lap')
    assert.deepEqual(pick(entries, 'steamId', 'score', 'details'), [
      [BOB, 59_000, []],
      [ALICE, 61_000, [3, -7]],
    ])
    assert.equal(String(await leaderboards.downloadAttachment(entries[1].attachment)), 'ghost')
  })

  test('has its saves and screenshots', async (t) => {
    const { steam, sim } = await open(t)
    const { cloud } = steam
    assert.deepEqual(pick(cloud.list(), 'name', 'size').toSorted(), [
      ['saves/slot 1.sav', 4],
      ['video.ini', 3],
    ])
    assert.deepEqual(await cloud.read('Saves/Slot 1.sav'), Buffer.of(0, 255, 128, 10))
    const { persisted, modifiedAt } = cloud.getInfo('video.ini')
    assert.deepEqual(
      [persisted, dayOf(modifiedAt), cloud.getSyncPlatforms('video.ini')],
      [false, MADE, ['linux']],
    )
    assert.equal(cloud.isEnabledForApp(), false)
    const shots = sim.getScreenshots()
    assert.deepEqual(pick(shots, 'location', 'steamIds'), [['Cave', [BOB]]])
    assert.equal(readFileSync(shots[0].path, 'latin1').slice(1, 4), 'PNG')
  })

  test('has its people, and clears away a game that was killed', async (t) => {
    const { steam, sim } = await open(t)
    const { friends } = steam
    assert.deepEqual(pick(friends.list(), 'steamId', 'name', 'nickname', 'state', 'level'), [
      [BOB, 'ボブ', 'Bobby', 'away', 42],
      [DAVE, 'dave', null, 'offline', 1],
    ])
    assert.deepEqual(friends.getNameHistory(BOB), ['ボブ', 'bob'])
    assert.deepEqual(friends.getRichPresence(BOB), { status: 'Sailing' })
    assert.deepEqual(pick(friends.listRecentPlayers(), 'steamId', 'appId'), [[CAROL, 1234]])
    assert.deepEqual(await friends.listFollowing(), [BOB])
    assert.deepEqual(friends.listFriendGroups(), [{ name: 'Team', members: [BOB] }])
    const groups = friends.listGroups()
    assert.deepEqual(pick(groups, 'name', 'tag'), [['Club', 'CLB']])
    assert.equal((await friends.getGroupOfficers(groups[0].groupId)).ownerId, BOB)
    assert.deepEqual(pick(await friends.getProfileItems(BOB), 'type', 'title'), [
      ['avatarFrame', 'Gold'],
    ])
    assert.deepEqual(sim.getFriendMessages('bob'), [{ steamId: ALICE, text: 'やあ' }])
    assert.deepEqual(sim.getInvites('bob'), [{ steamId: ALICE, lobbyId: null, connect: 'room=7' }])
    assert.deepEqual(
      pick([sim.getLobby('109775240917155841')], 'owner', 'maxMembers', 'data', 'members'),
      [[BOB, 4, { map: 'moon' }, [{ steamId: BOB, data: { ready: '1' } }]]],
    )
    assert.deepEqual(pick([sim.getTicket(ticket)], 'steamId', 'kind', 'state'), [
      [BOB, 'session', 'valid'],
    ])
    assert.equal(steam.apps.isOwned(999), true)
  })

  test('has its Workshop', async (t) => {
    const { workshop } = (await open(t)).steam
    const item = await workshop.getItem(MAP, {
      include: { keyValues: true, metadata: true, statistics: true },
    })
    assert.deepEqual(pick([item], 'title', 'ownerId', 'tags', 'keyValues', 'metadata'), [
      ['Arena', BOB, ['map'], { mode: ['duel'] }, 'v1'],
    ])
    assert.equal(item.statistics.sessions, 1)
    assert.equal(await workshop.getVote(MAP), 'up')
    const subscribed = workshop.getSubscribedItems()
    assert.deepEqual(pick(subscribed, 'itemId', 'installed', 'size'), [
      [SKIN, true, 3],
      [MAP, true, 5],
    ])
    assert.equal(readFileSync(join(subscribed[1].folder, 'maps', 'arena.txt'), 'utf8'), 'walls')
    assert.deepEqual(pick([await workshop.getEulaStatus()], 'version', 'accepted'), [[3, true]])
    assert.equal((await workshop.publish({ title: 'New' })).needsLegalAgreement, true)
  })

  test('serves the files of a Workshop item to another player', async (t) => {
    const { workshop } = (await open(t, 'carol')).steam
    assert.equal(readFileSync(join(await workshop.download(SKIN), 'skin.txt'), 'utf8'), 'red')
  })

  test('has its items, purchases and notifications, and grants nothing twice', async (t) => {
    const { steam, sim, api } = await open(t)
    const { inventory } = steam
    const expected = [
      [1, 5, { kills: 3 }],
      [2, 1, {}],
    ]
    const outline = (items) => pick(items, 'definitionId', 'quantity', 'dynamicProperties')
    assert.equal(
      (await api.inventory.addItems(ALICE, [{ definitionId: 1 }], { requestId: 77 })).replayed,
      true,
    )
    assert.deepEqual(await inventory.grantPromoItem(2), [])
    assert.deepEqual(outline(await inventory.getAllItems()), expected)
    assert.deepEqual(
      outline((await inventory.verify(ALICE, Buffer.from(proof, 'hex'))).items),
      expected,
    )
    // For the playtime.
    assert.deepEqual(outline(await inventory.grantPromoItem(3)), [[3, 1, {}]])
    assert.equal((await api.purchases.query(55)).status, 'succeeded')
    await assert.rejects(api.purchases.finalize(55), failure('AlreadyRedeemed'))
    const { value: reported } = await api.purchases.readReport().next()
    assert.deepEqual([reported.orderId, dayOf(reported.time)], ['55', MADE])
    await api.purchases.refund(55)
    assert.equal((await api.purchases.query(55)).status, 'refunded')
    assert.deepEqual(pick(sim.getNotifications('alice'), 'state', 'title'), [['ready', '#Chess']])
  })
})

test('a simulator world of format 2 has its refunds, subscriptions, bans and accounts', async (t) => {
  const { api, steam } = await openWorld(t, 'world-2')
  const { purchases, users } = api
  assert.deepEqual(pick([await purchases.getBuyer(ALICE)], 'currency', 'status'), [
    ['EUR', 'trusted'],
  ])
  const [{ orderId, reversedItems }] = await collect(purchases.readReport())
  assert.deepEqual([orderId, pick(reversedItems, 'itemId')], ['55', [[2]]])
  assert.deepEqual(pick(await purchases.listSubscriptions(ALICE), 'status', 'period', 'amount'), [
    ['active', 'month', 499],
  ])
  assert.deepEqual(pick(await api.antiCheat.listReports(), 'steamId', 'reporterId'), [[BOB, ALICE]])
  assert.equal((await users.getBans([BOB]))[0].gameBanCount, 1)
  assert.equal((await users.getSummaries([BOB]))[0].isPublic, false)
  assert.equal(await users.findByVanityName('bobby'), BOB)
  assert.deepEqual(pick(await collect(users.readDeletedAccounts()), 'steamId'), [[CAROL]])
  assert.deepEqual(pick(await api.serverAccounts.list(), 'memo'), [['eu']])
  assert.equal(steam.apps.listBranches()[0].buildId, 9)
  assert.equal((await steam.workshop.getItem('3000000000000000001')).banned, true)
})

test('a simulator world of format 3 has its servers, favourites, chat groups and logons', async (t) => {
  const { api, steam } = await openWorld(t, 'world-3')
  const { servers, parties } = steam
  const listed = await servers.list()
  assert.deepEqual(pick(listed, 'name', 'map', 'tags'), [['Ring one', 'ring', ['coop']]])
  const [{ queryAddress }] = listed
  assert.deepEqual(pick(await servers.listPlayers(queryAddress), 'name', 'score'), [['Bob', 7]])
  assert.deepEqual(await servers.getRules(queryAddress), { gravity: '800' })
  for (const saved of [servers.listFavorites(), servers.listHistory()])
    assert.deepEqual(pick(saved, 'address'), [['192.0.2.1:27015']])
  assert.deepEqual(pick(parties.listLocations(), 'name'), [['Raiders']])
  const [{ lastLogOnAt }] = await api.serverAccounts.list()
  assert.equal(dayOf(lastLogOnAt), '2026-12-24')
})

test("nest's local folder of format 1 has its achievements, stats and saves", async (t) => {
  const sim = simulate()
  t.after(() => sim.close())
  sim.killSteam()
  const { achievements, stats, saves, close } = await connect({
    appId: 480,
    dir: copyOf(t, 'nest-1'),
  })
  const won = (await achievements.list()).map(({ id, unlockedAt }) => [id, dayOf(unlockedAt)])
  assert.deepEqual(won, [
    ['WIN', MADE],
    ['勝利', MADE],
  ])
  assert.deepEqual(
    await Promise.all(['games', 'miles', '__proto__'].map((id) => stats.get(id))),
    [7, -2.5, 3],
  )
  assert.deepEqual(pick(await saves.list(), 'name', 'size'), [
    ['empty', 0],
    ['settings', 6],
    ['slots/100%.sav', 5],
  ])
  assert.deepEqual(await saves.read('Slots/100%.sav'), Buffer.of(0, 255, 128, 13, 10))
  assert.equal(String(await saves.read('settings')), '音量')
  await close()
})
