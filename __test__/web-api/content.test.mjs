// The Workshop, attachments, item properties, server accounts and builds: on literal replies, and on the simulator.
import assert from 'node:assert/strict'
import { describe, test } from 'node:test'
import { failure } from '../support/game.mjs'
import { ID, collect, itemsReply, playWithServer, scripted } from '../support/web-api.mjs'

const EMPTY = '{"response":{}}'
const titlesOf = (items) => items.map(({ title }) => title)

describe('on the wire', () => {
  test('the Workshop', async (t) => {
    const common = `"result":1,"publishedfileid":"8","creator":"${ID}","title":"Arena","file_size":"2048","preview_url":"",
      "time_created":60,"time_updated":120,"visibility":3,"subscriptions":5,"favorited":2,"tags":[{"tag":"Map"}]`
    const {
      api: { workshop },
      lines,
    } = await scripted(t, [
      { status: 503 },
      `{"response":{"result":1,"resultcount":2,"publishedfiledetails":[{"publishedfileid":"7","result":9},
        {${common},"consumer_app_id":480,"description":"Round","banned":1}]}}`,
      `{"response":{"total":1,"next_cursor":"AoJ+/=","publishedfiledetails":[
        {${common},"consumer_appid":480,"file_description":"Round","banned":true}]}}`,
      '{"response":{"total":1,"next_cursor":"AoJ+/="}}',
      EMPTY,
    ])
    const arena = {
      itemId: '8',
      consumerAppId: 480,
      ownerId: ID,
      title: 'Arena',
      description: 'Round',
      tags: ['Map'],
      visibility: 'unlisted',
      banned: true,
      previewUrl: null,
      sizeBytes: 2048,
      createdAt: new Date(60_000),
      updatedAt: new Date(120_000),
      subscriptionCount: 5,
      favoriteCount: 2,
    }
    assert.deepEqual(await workshop.getItems([7, 8]), [arena])
    assert.deepEqual(
      await collect(
        workshop.search({ text: 'arena', requiredTags: ['Map'], excludedTags: ['Old'] }),
      ),
      [arena],
    )
    await workshop.ban(8, 'Stolen')
    await workshop.unban(8)
    await workshop.setIncompatible(8, true)
    await workshop.updateTags(8, { add: ['New'], remove: ['Old'] })
    const search =
      'GET /IPublishedFileService/QueryFiles/v1/?appid=480&query_type=12&search_text=arena&requiredtags[0]=Map&match_all_tags=true&excludedtags[0]=Old&numperpage=100&return_tags=true'
    assert.deepEqual(lines().slice(1).map(decodeURIComponent), [
      'POST /ISteamRemoteStorage/GetPublishedFileDetails/v1/ itemcount=2&publishedfileids[0]=7&publishedfileids[1]=8',
      `${search}&cursor=*`,
      `${search}&cursor=AoJ+/=`,
      'POST /IPublishedFileService/UpdateBanStatus/v1/ appid=480&publishedfileid=8&banned=true&reason=Stolen',
      'POST /IPublishedFileService/UpdateBanStatus/v1/ appid=480&publishedfileid=8&banned=false&reason=',
      'POST /IPublishedFileService/UpdateIncompatibleStatus/v1/ appid=480&publishedfileid=8&incompatible=true',
      'POST /IPublishedFileService/UpdateTags/v1/ appid=480&publishedfileid=8&add_tags[0]=New&remove_tags[0]=Old',
    ])
  })

  test('dynamic properties', async (t) => {
    const { api, lines } = await scripted(t, [
      itemsReply([{ itemid: '1', itemdefid: '7', quantity: 1 }]),
      itemsReply([]),
    ])
    const set = (properties) => api.inventory.setDynamicProperties(ID, [{ itemId: 1, properties }])
    const before = Math.floor(Date.now() / 1000)
    await set({ fx: 'blue', kills: 3, wear: 0.5, worn: false, color: null })
    const [start, json] = lines()[0].split('&input_json=')
    const { timestamp, ...input } = JSON.parse(decodeURIComponent(json))
    assert.equal(start, 'POST /IInventoryService/ModifyItems/v1/ appid=480')
    assert.ok(timestamp >= before && timestamp <= Date.now() / 1000)
    assert.deepEqual(input, {
      appid: 480,
      steamid: ID,
      updates: [
        { itemid: '1', property_name: 'fx', property_value_string: 'blue' },
        { itemid: '1', property_name: 'kills', property_value_int: 3 },
        { itemid: '1', property_name: 'wear', property_value_float: '0.5' },
        { itemid: '1', property_name: 'worn', property_value_bool: false },
        { itemid: '1', property_name: 'color', remove_property: true },
      ],
    })
    await assert.rejects(set({ fx: 'red' }), failure('Fail', /changed nothing/))
    for (const value of [undefined, NaN, 2 ** 60, {}])
      await assert.rejects(
        set({ fx: value }),
        failure('InvalidArgument', /changes\[0\].properties.fx/),
      )
  })

  test('attachments, server accounts and builds', async (t) => {
    const { api, lines } = await scripted(t, [
      '{"data":{"filename":"ghost.bin","url":"https://files.invalid/1/","size":3}}',
      `{"response":{"servers":[
        {"steamid":"5","appid":480,"login_token":"AB","memo":"eu","is_deleted":false,"is_expired":true,"rt_last_logon":60},
        {"steamid":"6","appid":480,"login_token":"CD","is_deleted":true}],"is_banned":false}}`,
      '{"response":{"steamid":"7","login_token":"EF"}}',
      '{"response":{"login_token":"12"}}',
      EMPTY,
      EMPTY,
      '{"response":{"result":1}}',
      { status: 201, body: EMPTY },
    ])
    const { serverAccounts, builds } = api
    assert.deepEqual(await api.leaderboards.getAttachment(1), {
      name: 'ghost.bin',
      sizeBytes: 3,
      url: 'https://files.invalid/1/',
    })
    assert.deepEqual(await serverAccounts.list(), [
      {
        steamId: '5',
        appId: 480,
        token: 'AB',
        memo: 'eu',
        expired: true,
        lastLogOnAt: new Date(60_000),
      },
    ])
    assert.deepEqual(await serverAccounts.create('us'), { steamId: '7', token: 'EF' })
    assert.equal(await serverAccounts.resetToken(7), '12')
    await serverAccounts.setMemo(7, 'asia')
    await serverAccounts.delete(7)
    assert.deepEqual(await builds.setLive(42, 'beta'), { needsConfirmation: false })
    assert.deepEqual(await builds.setLive(42, 'public', { confirmerId: ID, description: 'Fix' }), {
      needsConfirmation: true,
    })
    assert.deepEqual(lines(), [
      'GET /ISteamRemoteStorage/GetUGCFileDetails/v1/?appid=480&ugcid=1',
      'GET /IGameServersService/GetAccountList/v1/',
      'POST /IGameServersService/CreateAccount/v1/ appid=480&memo=us',
      'POST /IGameServersService/ResetLoginToken/v1/ steamid=7',
      'POST /IGameServersService/SetMemo/v1/ steamid=7&memo=asia',
      'POST /IGameServersService/DeleteAccount/v1/ steamid=7',
      'POST /ISteamApps/SetAppBuildLive/v2/ appid=480&buildid=42&betakey=beta',
      `POST /ISteamApps/SetAppBuildLive/v2/ appid=480&buildid=42&betakey=public&steamid=${ID}&description=Fix`,
    ])
  })
})

describe('on the simulator', () => {
  test('the Workshop is read as a stranger, over several pages', async (t) => {
    const {
      api: { workshop },
      sim,
    } = await playWithServer(t)
    const maps = Array.from({ length: 105 }, (_, index) => ({
      title: `Map ${index}`,
      tags: ['Map'],
    }))
    const ids = sim.addWorkshopItems('alice', [
      ...maps,
      { title: 'Red Hat', tags: ['Skin'] },
      { title: 'Secret', visibility: 'private' },
    ])
    assert.deepEqual(titlesOf(await workshop.getItems([...ids, 5])), [...titlesOf(maps), 'Red Hat'])
    const found = async (options) => titlesOf(await collect(workshop.search(options)))
    assert.deepEqual(
      await found({ ranking: 'newest', requiredTags: ['Map'] }),
      titlesOf(maps).toReversed(),
    )
    assert.deepEqual(await found({ text: 'HAT' }), ['Red Hat'])
    assert.deepEqual(await found({ requiredTags: ['Skin', 'Other'], matchAnyTag: true }), [
      'Red Hat',
    ])
  })

  test('the game sees how the Workshop is moderated', async (t) => {
    const {
      api: { workshop },
      steam,
      sim,
    } = await playWithServer(t)
    const [stolen, broken, fine] = sim.addWorkshopItems(
      'bob',
      ['Stolen', 'Broken', 'Fine'].map((title) => ({ title, tags: ['Old', 'Map'] })),
    )
    const shown = async () => titlesOf((await steam.workshop.search({ ranking: 'newest' })).items)
    await workshop.ban(stolen, 'Not their work')
    await workshop.setIncompatible(broken, true)
    await workshop.updateTags(fine, { add: ['New'], remove: ['Old'] })
    assert.deepEqual(await shown(), ['Fine'])
    assert.equal((await steam.workshop.getItem(stolen)).banned, true)
    assert.deepEqual((await steam.workshop.getItem(fine)).tags, ['Map', 'New'])
    await workshop.unban(stolen)
    await workshop.setIncompatible(broken, false)
    assert.deepEqual(await shown(), ['Fine', 'Broken', 'Stolen'])
  })

  test("the server downloads a score's attachment", async (t) => {
    const {
      api: { leaderboards },
      steam,
    } = await playWithServer(t)
    const ghost = Buffer.from([0, 255, 128, 10])
    await steam.leaderboards.uploadScore('Quickest Win', 5, { attachment: ghost })
    const [{ attachment }] = await leaderboards.getEntries('Quickest Win')
    const { sizeBytes, url } = await leaderboards.getAttachment(attachment)
    assert.deepEqual([sizeBytes, Buffer.from(await (await fetch(url)).arrayBuffer())], [4, ghost])
    await assert.rejects(leaderboards.getAttachment(1), failure('NotFound', /no shared file 1/))
  })

  test('the server counts items, and sets properties that the game may not', async (t) => {
    const itemDefs = [1, 2].map((itemdefid) => ({ itemdefid, type: 'item', name: 'Sword' }))
    const {
      api: { inventory },
      steam,
      alice,
    } = await playWithServer(t, { app: { itemDefs } })
    const { items } = await inventory.addItems(alice, [
      { definitionId: 1, quantity: 3 },
      { definitionId: 2 },
    ])
    assert.equal(await inventory.getQuantity(alice, 1), 3)
    const set = (itemId, properties) =>
      inventory.setDynamicProperties(alice, [{ itemId, properties }])
    await set(items[0].itemId, { fx: 'blue', kills: 3, wear: 0.5, worn: true })
    await set(items[0].itemId, { fx: null })
    const [sword] = await steam.inventory.getItems([items[0].itemId])
    assert.deepEqual(sword.dynamicProperties, { kills: 3, wear: 0.5, worn: true })
    await assert.rejects(set(5, { fx: 'red' }), failure('Fail', /no item 5/))
  })

  test('a server account is created, changed and deleted', async (t) => {
    const { serverAccounts } = (await playWithServer(t)).api
    const { steamId, token } = await serverAccounts.create('eu')
    const newToken = await serverAccounts.resetToken(steamId)
    assert.notEqual(newToken, token)
    await serverAccounts.setMemo(steamId, 'us')
    assert.deepEqual(await serverAccounts.list(), [
      { steamId, appId: 480, token: newToken, memo: 'us', expired: false, lastLogOnAt: null },
    ])
    await serverAccounts.delete(steamId)
    assert.deepEqual(await serverAccounts.list(), [])
    await assert.rejects(serverAccounts.resetToken(steamId), failure('InvalidParam'))
  })

  test('the game gets a live build at its next start, once it is confirmed', async (t) => {
    const install = { buildId: 1, branches: [{ name: 'beta', buildId: 2 }] }
    const {
      api: { builds },
      sim,
      alice,
      restart,
    } = await playWithServer(t, { app: { install } })
    await assert.rejects(builds.setLive(9, 'public'), failure('InvalidParam', /steamid/))
    await assert.rejects(builds.setLive(9, 'typo'), failure('InvalidParam', /no branch/))
    assert.deepEqual(await builds.setLive(8, 'beta'), { needsConfirmation: false })
    assert.deepEqual(await builds.setLive(9, 'public', { confirmerId: alice }), {
      needsConfirmation: true,
    })
    const buildIds = () =>
      restart()
        .apps.listBranches()
        .map(({ buildId }) => buildId)
    assert.deepEqual(buildIds(), [1, 8])
    sim.confirmLiveBuild()
    assert.deepEqual(buildIds(), [9, 8])
  })
})
