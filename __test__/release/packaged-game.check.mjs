// The example game, packaged by electron-builder and by Forge around real Electron, and started as Steam starts it.
import assert from 'node:assert/strict'
import { copyFileSync, cpSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { before, describe, test } from 'node:test'
import { becomes, startDesktop } from '../../scripts/harness/desktop.mjs'
import { electronBinary, electronFlags } from '../../scripts/harness/programs.mjs'
import { outdatedLibrary } from '../../scripts/harness/stand-in.mjs'
import { root } from '../../scripts/project.mjs'
import { needsElectron } from '../support/tools.mjs'
import { startPackaged, user } from './packaged.mjs'
import { node22 } from './programs.mjs'
import { attempt, doctor, here, install, makeFolder, succeed, writeFiles } from './support.mjs'
import { startWeston } from './weston.mjs'

const EXAMPLE = 'examples/electron-game'
const SETTINGS = {
  builder: { extraResources: [{ from: `${EXAMPLE}/actions.vdf`, to: 'actions.vdf' }] },
  forge: { extraResource: [`${EXAMPLE}/actions.vdf`] },
}
const DESKTOPS = {
  async X11(t) {
    t.after(await startDesktop())
    return { DISPLAY: process.env.DISPLAY }
  },
  'Weston with XWayland': (t) => startWeston(t, { xwayland: true, user }),
  'Weston alone': (t) => startWeston(t, { xwayland: false, user }),
}

let project, electrons, electronVersion

/** The example is not changed, so its page's import keeps its place in the checkout. */
async function makeProject() {
  const folder = makeFolder({
    'package.json': {
      name: 'orbiter',
      version: '1.0.0',
      main: `${EXAMPLE}/main.cjs`,
      description: 'A game',
      author: 'The tests',
    },
  })
  await install(folder)
  const bundle = 'dist/bundles/renderer.mjs'
  cpSync(join(root, EXAMPLE), join(folder, EXAMPLE), { recursive: true })
  cpSync(join(folder, 'node_modules', 'steamworks-napi', bundle), join(folder, bundle))
  const installed = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return writeFiles(folder, {
    'package.json': { ...installed, devDependencies: { electron: electronVersion } },
    'node_modules/electron/package.json': { name: 'electron', version: electronVersion },
  })
}

/** Gives the launcher. */
async function pack(tool) {
  const out = makeFolder()
  const job = {
    tool,
    platform: 'linux',
    arch: 'x64',
    electrons,
    electronVersion,
    out,
    settings: SETTINGS[tool],
  }
  await succeed(node22, [join(here, 'packager.mjs'), JSON.stringify(job)], {
    cwd: project,
    env: { NODE_PATH: join(project, 'node_modules') },
  })
  const { findings } = await doctor(out)
  assert.deepEqual(
    findings.map(({ check, level }) => `${check} ${level}`),
    ['library ok', 'launcher ok'],
  )
  return join(
    out,
    readdirSync(out, { recursive: true }).find((file) => file.endsWith('/orbiter.sh')),
  )
}

async function start(t, launcher, { dir, env, flags }) {
  const game = await startPackaged(t, launcher, { project, options: { dir }, env, flags })
  await becomes(() => game.inPage('document.body.dataset.mode'), 'ready')
  return game
}

const describeProcess = (require) => {
  const { app } = require('electron')
  return {
    appPath: app.getAppPath(),
    isOnOwnAddon: require('node:fs')
      .readFileSync('/proc/self/maps', 'utf8')
      .includes(`${process.resourcesPath}/steamworks-napi/steamworks.node`),
    hasZygote: !app.commandLine.hasSwitch('no-zygote'),
  }
}

async function playTwice(t, launcher, env) {
  const dir = makeFolder()
  const ACHIEVEMENT = 'ACH_TRAVEL_FAR_SINGLE'
  const isUnlocked = (require, name) =>
    require('steamworks-napi').init().achievements.isUnlocked(name)
  const readPlaytime = async ({ inPage }) => {
    await becomes(() => inPage("document.querySelector('#save').textContent !== ''"))
    return Number(
      /Played before: (\d+)/.exec(await inPage("document.querySelector('#save').textContent"))[1],
    )
  }

  // An empty library under the name of Steam's overlay.
  const LD_PRELOAD = join(dirname(dir), 'gameoverlayrenderer.so')
  copyFileSync(outdatedLibrary, LD_PRELOAD)
  const flags = electronFlags.filter((flag) => flag !== '--no-sandbox')
  const first = await start(t, launcher, { dir, env: { ...env, LD_PRELOAD }, flags })
  const expected = { appPath: join(dirname(launcher), 'resources', 'app.asar'), isOnOwnAddon: true }
  assert.deepEqual(await first.run(describeProcess), { ...expected, hasZygote: false })
  if (env.DISPLAY)
    assert.match(
      (await attempt('xwininfo', ['-root', '-tree'], { env, user, cwd: '/' })).stdout,
      /"Orbiter"/,
    )
  assert.deepEqual(
    [await readPlaytime(first), await first.run(isUnlocked, ACHIEVEMENT)],
    [0, false],
  )
  await becomes(() => first.inPage("document.querySelector('#glyph-thrust').naturalWidth > 0"))
  await first.inPage("dispatchEvent(new KeyboardEvent('keydown', { code: 'Space' }))")
  await becomes(
    () => first.inPage("document.querySelector('#toasts').textContent"),
    'Achievement unlockedOrbiter',
  )
  await first.closeWindow()

  const second = await start(t, launcher, { dir, env, flags: electronFlags })
  assert.deepEqual(await second.run(describeProcess), { ...expected, hasZygote: true })
  assert.equal(await second.run(isUnlocked, ACHIEVEMENT), true)
  assert.ok((await readPlaytime(second)) > 0, "what it saved in app.on('quit')")
  await second.closeWindow()
}

describe('the packaged example game', needsElectron, () => {
  before(async () => {
    const cwd = dirname(electronBinary)
    electronVersion = readFileSync(join(cwd, 'version'), 'utf8').trim()
    electrons = makeFolder()
    await succeed(
      'zip',
      ['-0qr', join(electrons, `electron-v${electronVersion}-linux-x64.zip`), '.'],
      { cwd },
    )
    project = await makeProject()
  })

  for (const tool of Object.keys(SETTINGS)) {
    test(`from ${tool} unlocks an achievement, saves as it quits, and finds both again`, async (t) => {
      const launcher = await pack(tool)
      for (const [name, startSession] of Object.entries(DESKTOPS))
        await t.test(`under ${name}`, async (inner) =>
          playTwice(inner, launcher, await startSession(inner)),
        )
    })
  }
})
