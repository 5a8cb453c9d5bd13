import assert from 'node:assert/strict'
import { test } from 'node:test'
import { desk } from '../support/cli.mjs'

const unlockedIn = ({ achievements }) =>
  achievements.list().flatMap(({ name, unlocked }) => (unlocked ? [name] : []))

const [WINNER, CHAMPION] = ['ACH_WIN_ONE_GAME', 'ACH_WIN_100_GAMES']
const file = (achievements, more) => ({ format: 1, appId: 480, achievements, ...more })

test('an export brings back the same ones after a reset, and what destroys needs --yes', async (t) => {
  const { json, fails, inGame, read } = desk(t)
  await inGame((steam) => steam.achievements.unlock(WINNER))
  assert.equal(
    (await json(['achievements', 'list'])).find(({ unlocked }) => unlocked).displayName,
    'Winner',
  )
  await json(['achievements', 'export', 'a.json'])
  const exported = read('a.json')

  await fails(['achievements', 'reset'], /locks 1 achievement of app 480.*--yes/)
  assert.deepEqual(await json(['achievements', 'reset', '--yes']), {
    locked: [WINNER],
    statsReset: false,
  })
  await fails(['achievements', 'export', 'a.json'], /overwrites a\.json/)
  await inGame((steam) => steam.achievements.unlock(CHAMPION))
  await fails(['achievements', 'import', 'a.json'], /locks 1 achievement.*ACH_WIN_100_GAMES/)
  assert.deepEqual(await inGame(unlockedIn), [CHAMPION])

  assert.deepEqual(await json(['achievements', 'import', 'a.json', '-y']), {
    unlocked: [WINNER],
    locked: [CHAMPION],
  })
  assert.deepEqual(await inGame(unlockedIn), [WINNER])
  await json(['achievements', 'export', 'a.json', '--yes'])
  assert.equal(read('a.json'), exported)
})

test('a reset can be of some, and takes the stats only on request', async (t) => {
  const { json, inGame } = desk(t)
  const state = (steam) => [unlockedIn(steam), steam.stats.get('NumGames')]
  await inGame((steam) => {
    steam.stats.set('NumGames', 3)
    return Promise.all([WINNER, CHAMPION].map((name) => steam.achievements.unlock(name)))
  })
  await json(['achievements', 'reset', CHAMPION, '--yes'])
  assert.deepEqual(await inGame(state), [[WINNER], 3])
  await json(['achievements', 'reset', '--stats', '--yes'])
  assert.deepEqual(await inGame(state), [[], 0])
})

test('an import with any fault changes nothing', async (t) => {
  const { fails, write, inGame } = desk(t)
  const app = { achievements: { TRUSTED: { serverOnly: true } } }
  write({ 'app.json': app })
  const cases = [
    [file({ [WINNER]: true, NOPE: true }), /no achievement NOPE/],
    [file({ [WINNER]: true, [CHAMPION]: 'false' }), /ACH_WIN_100_GAMES must be true or false/],
    [file({ [WINNER]: true }, { format: 2 }), /^VersionMismatch/],
    [file([WINNER]), /must be an object of names/],
    [file({ [WINNER]: true, TRUSTED: true }), /only a server.*taken back/s],
    [file({ [WINNER]: true }, { appId: 1234 }), /for app 1234/, 2],
  ]
  for (const [content, message, status] of cases) {
    write({ 'a.json': content })
    await fails(
      ['achievements', 'import', 'a.json', '--yes', '--app', 'app.json', '--app-id', '480'],
      message,
      {
        status,
      },
    )
    assert.deepEqual(await inGame(unlockedIn, app), [])
  }
})
