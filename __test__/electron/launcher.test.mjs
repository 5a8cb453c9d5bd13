// release/packaged-game.check.mjs starts real Electron through it.
import assert from 'node:assert/strict'
import {
  copyFileSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { SteamworksPlugin, afterExtract, writeLauncher } from 'steamworks-napi/packaging'
import { failure, temporaryFolder } from '../support/game.mjs'
import { startProgram } from '../support/processes.mjs'

const X11 = ['--ozone-platform=x11']
const NO_SANDBOX = ['--no-zygote', '--no-sandbox']

describe('the launcher', { skip: process.platform !== 'linux' && 'it is for Linux' }, () => {
  /** Its game prints its process id and its arguments. */
  function makeLauncher(t) {
    const folder = join(temporaryFolder(t), 'моя игра')
    const program = join(folder, `Bob's $HOME "game"`)
    mkdirSync(folder)
    writeFileSync(program, `#!/bin/sh\nprintf '%s\\n' $$ "$@"\nexit 7`, { mode: 0o755 })
    return writeLauncher(program)
  }

  async function launch(launcher, args, env) {
    const { child, ended } = startProgram(launcher, args, {
      cwd: '/',
      env: { DISPLAY: '', LD_PRELOAD: '', ...env },
    })
    const { status, stdout, stderr } = await ended
    const [pid, ...passed] = stdout.split('\n').slice(0, -1)
    assert.deepEqual([status, Number(pid)], [7, child.pid], stderr)
    return passed
  }

  test('passes each switch only where it is needed', async (t) => {
    const launcher = await makeLauncher(t)
    // In the form that Steam sets.
    const LD_PRELOAD =
      ':/steam/ubuntu12_32/gameoverlayrenderer.so:/steam/ubuntu12_64/gameoverlayrenderer.so'
    for (const [env, expected] of [
      [{}, []],
      [{ DISPLAY: ':0', LD_PRELOAD: 'libm.so.6' }, X11],
      [{ LD_PRELOAD }, NO_SANDBOX],
      [{ DISPLAY: ':0', LD_PRELOAD }, [...NO_SANDBOX, ...X11]],
    ]) {
      assert.deepEqual(await launch(launcher, [], env), expected)
    }
  })

  test("puts the player's arguments last and unchanged, also through a link", async (t) => {
    const link = join(temporaryFolder(t), 'play')
    symlinkSync(await makeLauncher(t), link)
    const args = ['+connect_lobby', '109775241021923456', 'two words', '', '*']
    assert.deepEqual(await launch(link, args, { DISPLAY: ':0' }), [...X11, ...args])
  })

  test('is written by the hook and the plugin, unless it is turned off', async (t) => {
    const tools = [
      (appOutDir, options) => {
        const packager = { config: {}, platformSpecificBuildOptions: {}, executableName: 'game' }
        // electron-builder's numbers for x64 and arm64.
        const arch = process.arch === 'x64' ? 1 : 3
        return afterExtract({ appOutDir, electronPlatformName: 'linux', arch, packager }, options)
      },
      async (folder, options) =>
        new SteamworksPlugin(options).getHooks().postPackage({}, { outputPaths: [folder] }),
    ]
    for (const pack of tools) {
      const folder = temporaryFolder(t)
      const scripts = () => readdirSync(folder).filter((name) => name.endsWith('.sh'))
      copyFileSync('/bin/sh', join(folder, 'game'))
      await assert.rejects(
        pack(folder, { launcher: 'no' }),
        failure('InvalidArgument', /options\.launcher/),
      )
      await pack(folder, { launcher: false })
      assert.deepEqual(scripts(), [])
      await pack(folder)
      assert.deepEqual(scripts(), ['game.sh'])
    }
  })

  test("does not replace a Forge game's own script", async (t) => {
    const folder = temporaryFolder(t)
    copyFileSync('/bin/sh', join(folder, 'game'))
    writeFileSync(join(folder, 'game.sh'), 'mine')
    await new SteamworksPlugin().getHooks().postPackage({}, { outputPaths: [folder] })
    assert.equal(readFileSync(join(folder, 'game.sh'), 'utf8'), 'mine')
  })

  test('needs an executable', async (t) => {
    await assert.rejects(writeLauncher(), failure('InvalidArgument', /executable/))
    await assert.rejects(
      writeLauncher(join(temporaryFolder(t), 'nothing')),
      failure('IoFailure', /nothing/),
    )
  })
})
