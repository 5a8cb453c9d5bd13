// A command must not pass off an empty world, or another player's data, as the developer's.
import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { desk } from '../support/cli.mjs'

test('a temporary or new world gets a warning, and one that exists gets none', async (t) => {
  const { run } = desk(t)
  assert.match(
    (await run(['cloud', 'list', '--simulate'], { simulated: false })).stderr,
    /Without --dir/,
  )
  assert.match((await run(['leaderboard', 'list'])).stderr, /has no world yet/)
  assert.equal((await run(['cloud', 'list'])).stderr, '')
})

test('the default player is told of the others, until one is chosen', async (t) => {
  const { run } = desk(t)
  await run(['cloud', 'list', '--user', 'alice'])
  assert.match((await run(['achievements', 'list'])).stderr, /acts as 'player'.*alice.*--user/)
  assert.equal((await run(['achievements', 'list', '--user', 'alice'])).stderr, '')
})

test('an app whose schema is not given is refused, and no empty backup is written', async (t) => {
  const { fails, path } = desk(t)
  await fails(['achievements', 'export', 'backup.json', '--app-id', '1234'], /give --app /, {
    status: 2,
  })
  assert.ok(!existsSync(path('backup.json')))
})

test('a --dir that is a file is named', async (t) => {
  const { fails, write } = desk(t)
  write({ world: 'text' })
  for (const command of [['cloud', 'list'], ['serve'], ['selftest'], ['demo'], ['doctor']]) {
    await fails(command, /^--dir must be a folder/, { status: 2 })
  }
})

test('without Steam, the cure is the flag', async (t) => {
  const { fails } = desk(t)
  for (const command of [['cloud', 'list'], ['serve']]) {
    await fails(command, /SteamNotRunning: .*give --simulate/, { rig: (sim) => sim.killSteam() })
  }
})

test('an unknown item and a private one are named, with the likely cause', async (t) => {
  const { fails, json, write } = desk(t)
  write({ 'mod/map.txt': 'ice' })
  await fails(['workshop', 'publish', 'mod', '--id', '77'], /Check that item 77 exists/)
  const { itemId } = await json(['workshop', 'publish', 'mod'])
  await fails(
    ['workshop', 'download', itemId, '--user', 'bob'],
    new RegExp(`Is item ${itemId} private`),
  )
})
