// `upload`, with a mock in the place of steamcmd. Its lines are those that users of the real one have recorded.
import assert from 'node:assert/strict'
import { chmodSync, existsSync, realpathSync } from 'node:fs'
import { delimiter, dirname } from 'node:path'
import { describe, test } from 'node:test'
import { copyBinaries } from 'steamworks-napi/packaging'
import { desk, needsPosix } from '../support/cli.mjs'

const MOCK = `#!${process.execPath}
const fs = require('node:fs')
fs.writeFileSync('steamcmd.json', JSON.stringify({ args: process.argv.slice(2), input: fs.readFileSync(0, 'utf8') }))
console.log(process.env.SAYS ?? '[2026-01-02 10:00:00]: \\x1b[0mSuccessfully finished AppID 1000 build (BuildID 24282095).')
process.exitCode = Number(process.env.STATUS ?? 0)`
const UPLOAD = ['upload', '1001=game', '--app-id', '1000', '--account', 'builder']

async function publisher(t, folder = 'game') {
  const place = desk(t)
  place.write({ 'bin/steamcmd': MOCK, [`${folder}/game.js`]: '' })
  chmodSync(place.path('bin/steamcmd'), 0o755)
  await copyBinaries(place.path(folder))
  const PATH = place.path('bin') + delimiter + dirname(process.execPath)
  const options = ({ env, ...rest } = {}) => ({ simulated: false, env: { PATH, ...env }, ...rest })
  return {
    ...place,
    real: (name) => realpathSync(place.path(name)),
    json: (args, more) => place.json(args, options(more)),
    fails: (args, message, more) => place.fails(args, message, options(more)),
    hasRun: () => existsSync(place.path('steamcmd.json')),
    /** As Valve's files are read: quotes and braces, with no escapes. */
    tokens: (script) =>
      [...place.read(`.steampipe/${script}.vdf`).matchAll(/\/\/.*|"([^"]*)"|([{}])/g)].flatMap(
        ([, text, brace]) => text ?? brace ?? [],
      ),
  }
}

describe('upload', needsPosix, () => {
  test("writes Valve's scripts, runs steamcmd without a password, and sets nothing live", async (t) => {
    const { json, read, real, tokens } = await publisher(t)
    const { buildId, branch } = await json([...UPLOAD, '--description', 'First'])
    assert.deepEqual([buildId, branch], ['24282095', null])
    const { args, input } = JSON.parse(read('steamcmd.json'))
    assert.equal(input, '')
    assert.equal(
      args.join('|'),
      `+@ShutdownOnFailedCommand|1|+@NoPromptForPassword|1|+login|builder|+run_app_build|${real('.steampipe/app_build_1000.vdf')}|+quit`,
    )
    assert.equal(
      tokens('app_build_1000').join('|'),
      `AppBuild|{|AppID|1000|Desc|First|ContentRoot|${real('game')}|BuildOutput|${real('.steampipe')}/output|Depots|{|1001|depot_build_1001.vdf|}|}`,
    )
    assert.equal(
      tokens('depot_build_1001').join('|'),
      `DepotBuild|{|DepotID|1001|ContentRoot|${real('game')}|FileMapping|{|LocalPath|*|DepotPath|.|Recursive|1|}|}`,
    )
  })

  test('a dry run takes its depots from the app file, and paths and descriptions stay text', async (t) => {
    const folder = "моя $(touch pwned) +quit; {game}'s"
    const { json, write, real, tokens, hasRun, path } = await publisher(t, folder)
    write({ 'steam-app.json': { appId: 1000, depots: { 1001: folder, 1002: folder } } })
    const description = 'x"\n"SetLive" "default\\'
    const { buildId, depots } = await json(['upload', '--dry-run', '--description', description])
    assert.deepEqual([buildId, depots.length, hasRun()], [null, 2, false])
    const app = tokens('app_build_1000')
    assert.deepEqual(app.slice(4, 7), ['Desc', "x' 'SetLive' 'default\\ ", 'ContentRoot'])
    assert.equal(tokens('depot_build_1002')[5], real(folder))

    await json(['upload', '--account', 'builder', '--set-live', 'beta'])
    assert.deepEqual(tokens('app_build_1000').slice(6, 8), ['SetLive', 'beta'])
    assert.equal(existsSync(path('pwned')), false)
  })

  test('nothing is uploaded after a problem or a wrong argument, and no password is shown', async (t) => {
    const { fails, write, hasRun, read, json } = await publisher(t)
    const misuse = { status: 2 }
    for (const args of [['hunter2'], ['--password=hunter2'], ['--account', 'builder hunter2']])
      assert.doesNotMatch(await fails([...UPLOAD, ...args], /Usage/, misuse), /hunter2/)
    await fails([...UPLOAD, '--set-live', 'default'], /only a person/, misuse)
    await fails([...UPLOAD, '1001=game'], /named twice/, misuse)
    await fails([...UPLOAD, '--out', 'game/scripts'], /would be uploaded too/, misuse)
    await fails([...UPLOAD, '1002=gone'], /^NotFound: Depot 1002/)
    write({ 'a"b/file': '', 'own/app_build_1000.vdf': 'mine' })
    await fails([...UPLOAD, '1002=a"b', '--skip-doctor'], /cannot take the path/)
    await fails([...UPLOAD, '--out', 'own'], /left alone/)
    assert.equal(read('own/app_build_1000.vdf'), 'mine')
    write({ 'game/steam_appid.txt': '1000' })
    await fails(UPLOAD, /problem +.*steam_appid\.txt.*nothing was uploaded/s)
    assert.equal(hasRun(), false)
    await json([...UPLOAD, '--skip-doctor'])
    assert.equal(hasRun(), true)
  })

  test('only the line of success counts, and a missing steamcmd or sign-in has its cure', async (t) => {
    const { fails } = await publisher(t)
    await fails(UPLOAD, /did not finish the build \(status 0\)\. Its output/, {
      env: { SAYS: 'ERROR! Failed to commit build' },
    })
    const SAYS =
      "Logging in user 'builder' to Steam Public...FAILED (No cached credentials and @NoPromptForPassword is set)"
    await fails(UPLOAD, /steamcmd \+login builder \+quit/, { env: { SAYS, STATUS: '5' } })
    await fails(UPLOAD, /Build 24282095 was uploaded, but/, { env: { STATUS: '6' } })
    await fails(UPLOAD, /was not found, so nothing was uploaded.*\+run_app_build/s, {
      env: { PATH: '' },
    })
  })
})
