import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { simulate } from 'steamworks-napi/simulator'
import { failure, needsSamples, play, sample, temporaryFolder } from '../support/game.mjs'

function save(t, text) {
  const path = join(temporaryFolder(t), 'presence.vdf')
  writeFileSync(path, text)
  return path
}

test('keys are set, kept, deleted and cleared, and end with the game', (t) => {
  const game = play(t)
  const read = () => game.steam.friends.getRichPresence(game.sim.steamId)
  game.steam.friends.setRichPresence({ status: '釣り 🎣', score: 12, map: 'moon', mode: 'solo' })
  game.steam.friends.setRichPresence({ map: null, mode: '' })
  assert.deepEqual(read(), { status: '釣り 🎣', score: '12' })
  game.steam.friends.clearRichPresence()
  assert.deepEqual(read(), {})
  game.steam.friends.setRichPresence({ status: 'Here' })
  game.restart()
  assert.deepEqual(read(), {})
})

test("Steam's limits each give an error", (t) => {
  const { friends } = play(t).steam
  assert.throws(() => friends.setRichPresence({ '': 'a' }), failure('InvalidArgument'))
  assert.throws(
    () => friends.setRichPresence({ ['k'.repeat(65)]: 'a' }),
    failure('InvalidArgument', /64 bytes/),
  )
  assert.throws(
    () => friends.setRichPresence({ status: '語'.repeat(86) }),
    failure('InvalidArgument', /256 bytes/),
  )
  friends.setRichPresence(
    Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`key${index}`, index])),
  )
  assert.throws(
    () => friends.setRichPresence({ more: 1 }),
    failure('LimitExceeded', /'more'.*30 keys/),
  )
  friends.setRichPresence({ more: 1, key0: null })
})

test("a friend's presence is at hand, and a stranger's is fetched", async (t) => {
  const { sim, steam } = play(t)
  const [bob, eve] = [sim.addUser('bob'), sim.addUser('eve', { friend: false })]
  sim.setRichPresence('bob', { ['__proto__']: 'x', level: 3 })
  sim.setRichPresence('eve', { status: 'Lurking' })
  assert.deepEqual(Object.entries(steam.friends.getRichPresence(bob)), [
    ['__proto__', 'x'],
    ['level', '3'],
  ])
  assert.deepEqual(steam.friends.getRichPresence(eve), {})
  assert.deepEqual(await steam.friends.fetchRichPresence(eve), { status: 'Lurking' })
  sim.setProfile('bob', { appId: 440 })
  assert.deepEqual(steam.friends.getRichPresence(bob), {})
  sim.setOnline(false)
  await assert.rejects(steam.friends.fetchRichPresence(eve), failure('NoConnection'))
})

test('what a friend reads is rendered from the localisation', (t) => {
  const localization = save(
    t,
    `"lang" {
    "english" { "tokens" {
      "#Score" "{#Status_%GameStatus%}: %score%, 100% sure"
      "#Status_Winning" "Winning"
      "#Status_Losing" "Losing"
      "#Loop" "{#Loop}{#Loop}"
    } }
    "french" { "tokens" { "#Status_Winning" "Gagne" } }
  }`,
  )
  const { sim, steam } = play(t, { app: { localization } })
  const show = (presence, language) => {
    steam.friends.setRichPresence(presence)
    return sim.getPresenceText('alice', language)
  }
  assert.equal(show({ gamestatus: 'Winning', score: 7 }), null)
  assert.equal(show({ steam_display: '#Score' }), 'Winning: 7, 100% sure')
  assert.equal(show({}, 'french'), 'Gagne: 7, 100% sure')
  assert.equal(show({ gamestatus: 'Losing' }, 'french'), 'Losing: 7, 100% sure')
  assert.equal(show({ score: '{#Loop}%score%' }), 'Losing: {#Loop}%score%, 100% sure')
  assert.equal(show({ score: null }), null)
  assert.equal(show({ score: 1, gamestatus: 'Drawing' }), null)
  assert.equal(show({ steam_display: '#Loop' }), null)
})

test('a file that is no localisation is refused with its line', (t) => {
  for (const [text, message] of [
    ['"In Game Actions" { "actions" {} }', /line 1: a localisation file/],
    ['"lang" {\n"Tokens" { "#a" "b" } }', /needs a "Language"/],
    ['"lang" {\n"english" { "#a" "b" } }', /line 2: the language english has no "Tokens"/],
    ['"lang" { "Language" "english" "Tokens" {\n\n"#a" {} } }', /line 3: the token #a/],
  ]) {
    assert.throws(
      () => simulate({ app: { localization: save(t, text) } }),
      failure('InvalidArgument', message),
    )
  }
  assert.throws(
    () => play(t).sim.getPresenceText('alice'),
    failure('InvalidState', /app\.localization/),
  )
})

describe("a shipped game's files", needsSamples, () => {
  const files = ['achievements-german.vdf', 'chat-utf16.txt', 'presence-japanese.vdf']
  const app = { localization: files.map((file) => sample(`localization/reactivedrop-${file}`)) }

  test('load with their stated values', (t) => {
    const { sim } = play(t, { app })
    const [german, english, japanese] = ['german', 'english', 'japanese'].map((name) =>
      sim.getLocalization(name),
    )
    assert.deepEqual(
      [german, english, japanese].map((tokens) => Object.keys(tokens).length),
      [396, 8, 121],
    )
    assert.equal(german.NEW_ACHIEVEMENT_146_0_NAME, 'Feuer frei')
    assert.equal(german.NEW_ACHIEVEMENT_147_14_DESC, 'Beende den Feldzug "Jakobsruhe" auf Leicht.')
    assert.equal(english.chat_say, 'Say :')
    assert.equal(japanese['#Main_Menu'], 'メインメニュー')
  })

  test('render a whole token that a key names', (t) => {
    const { sim } = play(t, { app })
    sim.setRichPresence('bob', {
      steam_display: '#Campaign_Difficulty',
      rd_mission_key: 'official_mission_dm_desert',
      rd_difficulty: 'Hard',
      num_players: 2,
      max_players: 4,
    })
    assert.equal(sim.getPresenceText('bob', 'japanese'), 'DM Desert, ハード, 2/4')
  })
})
