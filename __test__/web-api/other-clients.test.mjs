// Clients that others have written against real Steam, pointed at the simulator.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { promisify } from 'node:util'
import openid from 'openid'
import SteamAPI from 'steamapi'
import { playWithServer } from '../support/web-api.mjs'

// The HTTP client of `openid` would send even a loopback request to a proxy that the environment names.
for (const name of ['no_proxy', 'NO_PROXY', 'npm_config_no_proxy']) process.env[name] = '*'

test('the openid library signs a player in', async (t) => {
  const { valve, alice } = await playWithServer(t)
  // Stateless, as Steam needs. Strict, or a failed discovery would go on to ask Google.
  const site = new openid.RelyingParty(`${valve.baseUrl}/back`, valve.baseUrl, true, true, [])
  const login = await promisify(site.authenticate).call(site, `${valve.baseUrl}/openid`, false)
  assert.ok(login.startsWith(`${valve.openIdEndpoint}?`))
  const back = (await fetch(login, { redirect: 'manual' })).headers.get('location')
  const result = await promisify(site.verifyAssertion).call(site, back)
  assert.deepEqual(
    [result.authenticated, result.claimedIdentifier],
    [true, `${valve.baseUrl}/openid/id/${alice}`],
  )
})

test('the steamapi client reads players, bans, stats and achievements', async (t) => {
  const app = {
    appId: 7,
    stats: { Wins: {} },
    achievements: { FIRST: { displayName: 'First win' }, LAST: {} },
  }
  const { valve, sim, steam, alice } = await playWithServer(t, { app })
  const { baseUrl } = valve
  const client = new SteamAPI(valve.key, {
    baseAPI: baseUrl,
    baseStore: baseUrl,
    baseActions: baseUrl,
  })
  const bob = sim.addUser('bob')
  sim.setProfile('bob', { ban: 'vac', private: true, vanityName: 'bobby' })
  sim.setPlayerCount(12)
  steam.stats.set('Wins', 3)
  await steam.achievements.unlock('FIRST')

  assert.equal(await client.resolve('bobby'), bob)
  const summaries = [await client.getUserSummary(alice), await client.getUserSummary(bob)]
  assert.deepEqual(
    summaries.map((it) => [it.steamID, it.nickname, it.visible]),
    [
      [alice, 'alice', true],
      [bob, 'bob', false],
    ],
  )
  assert.deepEqual(
    (await client.getUserFriends(alice)).map(({ steamID }) => steamID),
    [bob],
  )
  const bans = await client.getUserBans(bob)
  assert.deepEqual([bans.steamID, bans.vacBanned, bans.vacBans, bans.gameBans], [bob, true, 1, 0])
  assert.deepEqual((await client.getUserStats(alice, 7)).stats, [{ name: 'Wins', value: 3 }])
  const { achievements } = await client.getUserAchievements(alice, 7)
  assert.deepEqual(
    achievements.map(({ name, unlocked }) => [name, unlocked]),
    [
      ['FIRST', true],
      ['LAST', false],
    ],
  )
  const [commonest] = await client.getGameAchievementPercentages(7)
  assert.deepEqual([commonest.name, Number(commonest.percent)], ['FIRST', 50])
  assert.equal(await client.getGamePlayers(7), 12)
})
