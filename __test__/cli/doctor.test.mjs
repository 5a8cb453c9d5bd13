import assert from 'node:assert/strict'
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { copyBinaries, writeLauncher } from 'steamworks-napi/packaging'
import { findSdk, host, steamLibrary } from '../../scripts/project.mjs'
import { outdatedLibrary, standInLibrary } from '../../scripts/harness/stand-in.mjs'
import { temporaryFolder } from '../support/game.mjs'
import { installCopy } from '../../scripts/harness/install-copy.mjs'
import { cli as command, runCli, startNode, startProgram } from '../support/processes.mjs'

const NO_DESKTOP = {
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
  XDG_CURRENT_DESKTOP: '',
  GAMESCOPE_WAYLAND_DISPLAY: '',
}
const onLinux = { skip: process.platform !== 'linux' }

/** Gives each check's gravest finding. */
function read({ status, stdout, stderr }) {
  const { ok, findings } = JSON.parse(stdout)
  assert.deepEqual([status, /found a problem/.test(stderr)], ok ? [0, false] : [1, true])
  for (const { level, cure } of findings) assert.equal(Boolean(cure), level !== 'ok')
  const sorted = findings.toSorted((a, b) => (a.level === 'problem') - (b.level === 'problem'))
  return {
    ok,
    ...Object.fromEntries(
      sorted.map(({ check, level, message }) => [check, `${level}: ${message}`]),
    ),
  }
}

describe('doctor on this machine', () => {
  /** With a home of its own, Valve's library finds no Steam. */
  function machine(t, library) {
    const cwd = temporaryFolder(t)
    const { installed, native } = installCopy(cwd, library)
    const cli = join(installed, 'dist', 'cli', 'index.js')
    const examine = async (args = [], env = {}) =>
      read(
        await startNode([cli, 'doctor', '--json', ...args], {
          cwd,
          env: { HOME: cwd, ...NO_DESKTOP, ...env },
        }).ended,
      )
    return { cwd, native, examine }
  }

  test(
    'says that Steam is not running, and why one that is installed may be out of reach',
    onLinux,
    async (t) => {
      const { cwd, examine } = machine(t)
      const bare = await examine()
      assert.deepEqual([bare.ok, bare.confinedSteam], [false, undefined])
      assert.match(bare.binaries, /^ok/)
      assert.match(bare.steam, /^problem: SteamNotRunning/)
      mkdirSync(join(cwd, '.var/app/com.valvesoftware.Steam'), { recursive: true })
      assert.match((await examine()).confinedSteam, /Flatpak/)
    },
  )

  test('tells an outdated client, a refused app, an old library and a missing one apart', async (t) => {
    const { native, examine } = machine(t, standInLibrary)
    assert.match((await examine([], { STAND_IN_FIRST_INIT: 3 })).steam, /^problem: SteamOutdated/)
    assert.match((await examine([], { STAND_IN_FIRST_INIT: 1 })).steam, /^problem: InitFailed/)
    copyFileSync(outdatedLibrary, join(native, steamLibrary))
    assert.match((await examine()).binaries, /^problem: VersionMismatch/)
    rmSync(join(native, steamLibrary))
    assert.match((await examine()).binaries, /^problem: LibraryNotFound.*\(missing\)/s)
  })

  test('reads steam_appid.txt', async (t) => {
    const { cwd, examine } = machine(t)
    for (const [content, expected] of [
      ['480\r\n', /^warning/],
      ['570', /^problem: .* names app 570, not 480/],
      ['\ufeff480', /^problem: .* more than an app id/],
      [Buffer.from('\ufeff480', 'utf16le'), /^problem: .* more than an app id/],
    ]) {
      writeFileSync(join(cwd, 'steam_appid.txt'), content)
      assert.match((await examine(['--simulate', '--app-id', '480'])).appIdFile, expected)
    }
  })

  test('warns of what keeps the overlay away, which is no failure', onLinux, async (t) => {
    const { examine } = machine(t)
    const plain = await examine(['--simulate'])
    assert.deepEqual([plain.ok, plain.wayland, plain.gamescope], [true, undefined, undefined])
    assert.match(
      `${plain.display} ${plain.overlay}`,
      /^warning: There is no X display.* warning: Steam did not start/,
    )
    assert.match(
      (await examine(['--simulate'], { WAYLAND_DISPLAY: 'wayland-0' })).wayland,
      /^warning/,
    )
    assert.match(
      (await examine(['--simulate'], { XDG_CURRENT_DESKTOP: 'gamescope' })).gamescope,
      /attachOverlay/,
    )
  })
})

describe('doctor on a packaged game', () => {
  async function game(t) {
    const folder = temporaryFolder(t)
    mkdirSync(join(folder, 'resources', 'app'), { recursive: true })
    writeFileSync(join(folder, 'resources', 'app', 'package.json'), '{}')
    const native = await copyBinaries(join(folder, 'resources'))
    return { folder, native, examine: async () => read(await runCli(['doctor', folder, '--json'])) }
  }

  test('passes what copyBinaries made, and prints no colour into a pipe', async (t) => {
    const { folder } = await game(t)
    symlinkSync(folder, join(folder, 'loop'), 'junction')
    const { status, stdout } = await runCli(['doctor', folder], { env: { FORCE_COLOR: '1' } })
    assert.equal(status, 0)
    assert.match(
      stdout,
      new RegExp(
        `^Ready: no problems\\.\n\nok +\\S.* has the addon and Valve's library for ${host}\\.\n$`,
      ),
    )
  })

  test("warns of a Linux game without a launcher, and takes the game's own", onLinux, async (t) => {
    const { folder, examine } = await game(t)
    const program = join(folder, "Bob's game")
    copyFileSync('/bin/sh', program)
    assert.match((await examine()).launcher, /^warning: .*Bob's game has no launcher/)
    const launcher = await writeLauncher(program)
    assert.match((await examine()).launcher, /^ok: .*game\.sh is the launcher/)
    chmodSync(launcher, 0o644)
    assert.match((await examine()).launcher, /^warning: .* is not executable/)
    rmSync(launcher)
    writeFileSync(join(folder, 'run'), `#!/bin/sh\nexec "./Bob's game" --ozone-platform=x11`, {
      mode: 0o755,
    })
    assert.match((await examine()).launcher, /^ok: .*run is the launcher/)
  })

  test('finds the simulator and steam_appid.txt', async (t) => {
    const { folder, examine } = await game(t)
    installCopy(join(folder, 'resources', 'app'))
    writeFileSync(join(folder, 'Steam_AppId.txt'), '480')
    const { library, simulator, appIdFile } = await examine()
    assert.match(
      [library, simulator, appIdFile].join('\n'),
      /^ok.*\nproblem.*simulator.*\nproblem.*Steam_AppId\.txt/,
    )
  })

  test("finds Valve's library of another platform or SDK, or missing", onLinux, async (t) => {
    const { native, examine } = await game(t)
    const library = join(native, steamLibrary)
    copyFileSync(join(findSdk(), 'redistributable_bin', 'linux32', steamLibrary), library)
    assert.match((await examine()).library, /^problem: .* is not for linux/)
    copyFileSync(outdatedLibrary, library)
    assert.match(
      (await examine()).library,
      /^problem: .* another SDK: it lacks SteamAPI_Steam\w+_v\d{3}/,
    )
    rmSync(library)
    assert.match((await examine()).library, /^problem: .*libsteam_api\.so is missing/)
  })

  test("finds this machine's addon in a game for another", onLinux, async (t) => {
    const { folder, examine } = await game(t)
    // Any file of Windows' format will do for the program.
    copyFileSync(
      join(findSdk(), 'redistributable_bin', 'win64', 'steam_api64.dll'),
      join(folder, 'Game.exe'),
    )
    assert.match(
      (await examine()).addon,
      /^problem: .*no steamworks\.node for win32-x64\.\n.* is for linux/,
    )
  })

  test('copes with damaged files, and with a path that is no folder', async (t) => {
    const { folder, native, examine } = await game(t)
    const addon = join(native, 'steamworks.node')
    writeFileSync(addon, readFileSync(addon).subarray(0, 10))
    writeFileSync(join(folder, 'resources', 'app.asar'), Buffer.alloc(100, 0xff))
    const found = await examine()
    assert.match(
      `${found.addon}\n${found.archive}`,
      /^problem: .* is damaged\nwarning: .*app\.asar cannot be read/s,
    )
    for (const path of [addon, join(folder, 'nothing')]) {
      const { status, stdout, stderr } = await runCli(['doctor', path])
      assert.deepEqual([status, stdout], [1, ''])
      assert.match(stderr, /^IoFailure: .* must be the folder of a packaged game/)
    }
  })
})

test("the verdict comes first, and Valve's log last", onLinux, async (t) => {
  const cwd = temporaryFolder(t)
  const { stdout } = await startProgram(
    'sh',
    ['-c', '"$0" "$1" doctor 2>&1', process.execPath, command],
    {
      cwd,
      env: { ...NO_DESKTOP, HOME: cwd },
    },
  ).ended
  assert.match(stdout, /^Not ready: 1 problem.*\n\nproblem +SteamNotRunning/)
  assert.match(stdout, /\nValve's library printed:\n.*\[S_API/s)
})
