// One file for the simulator and for every command.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { desk } from '../support/cli.mjs'
import { failure } from '../support/game.mjs'
import { TOUR } from '../support/processes.mjs'

const FILES = {
  'steam-app.json': `{ // With a comment.
    "appId": 1000, "achievements": { "FIRST": {} }, "stats": { "Wins": {} }, "leaderboards": { "Lap": {} },
    "itemDefs": ["data/items.json", { "itemdefid": 7, "type": "item" }], "depots": { "1001": "out" } }`,
  'data/items.json': { appid: 1000, items: [{ itemdefid: 5, type: 'item' }] },
}

function project(t) {
  const place = desk(t)
  place.write(FILES)
  return place
}

test('commands find the file, unless they run as another app', async (t) => {
  const { json, run } = project(t)
  const names = async (...flags) =>
    (await json(['achievements', 'list', ...flags])).map(({ name }) => name)
  assert.deepEqual(await names(), ['FIRST'])
  assert.ok((await names('--app-id', '480')).includes('ACH_WIN_ONE_GAME'))
  assert.match((await run(['demo'])).stdout, TOUR)
  const real = { simulated: false }
  assert.equal((await json(['workshop', 'publish', 'data', '--dry-run'], real)).appId, 1000)
  assert.deepEqual((await json(['typegen', '--board', 'Daily *'], real)).names, {
    itemDefinitions: [5, 7],
    achievements: ['FIRST'],
    stats: ['Wins'],
    leaderboards: ['Lap', 'Daily *'],
  })
})

test("simulate reads it, and `app` replaces the file's keys", (t) => {
  const { path, write } = project(t)
  const appFile = pathToFileURL(path('steam-app.json'))
  const sim = simulate({ appFile, app: { achievements: { SECOND: {} }, stats: undefined } })
  const steam = init({ appId: 1000 })
  const found = [steam.achievements.list().map(({ name }) => name), steam.stats.get('Wins')]
  steam.shutdown()
  sim.close()
  assert.deepEqual(found, [['SECOND'], 0])

  write({ 'wrong.json': { depots: ['out'] } })
  assert.throws(() => simulate({ appFile: path('gone.json') }), failure('NotFound', /gone\.json/))
  assert.throws(
    () => simulate({ appFile: path('wrong.json') }),
    failure('InvalidArgument', /depots/),
  )
})

test('create leaves a folder with files alone', async (t) => {
  const { fails, readFolder } = project(t)
  await fails(['create', 'data'], /^Refused: .*holds items\.json/, { simulated: false })
  await fails(['create', 'steam-app.json'], /is a file/, { simulated: false })
  assert.deepEqual(Object.keys(readFolder('data')), ['items.json'])
})
