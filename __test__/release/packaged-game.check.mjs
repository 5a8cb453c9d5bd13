// The example game, packaged by electron-builder and by Forge around real Electron, and started as Steam starts it.
import assert from 'node:assert/strict'
import { copyFileSync, cpSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { before, describe, test } from 'node:test'
import { becomes, startDesktop } from '../../scripts/harness/desktop.mjs'
import { electronBinary, electronFlags } from '../../scripts/harness/programs.mjs'
import { outdatedLibrary } from '../../scripts/harness/stand-in.mjs'
import { root } from '../../scripts/project.mjs'
import { startProgram } from '../support/processes.mjs'
import { needsElectron } from '../support/tools.mjs'
import { inspect } from './inspector.mjs'
import { node22 } from './programs.mjs'
import { attempt, doctor, here, install, makeFolder, succeed, writeFiles } from './support.mjs'
import { startWeston } from './weston.mjs'

const EXAMPLE = 'examples/electron-game'
const SETTINGS = {
  builder: { extraResources: [{ from: `${EXAMPLE}/actions.vdf`, to: 'actions.vdf' }] },
  forge: { extraResource: [`${EXAMPLE}/actions.vdf`] },
}
/** Players are not root, and as root a renderer refuses to start without the zygote. So root plays as `nobody`. */
const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : undefined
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

/** The package has no simulator. The project's is loaded first, and the system binds the package's own addon to it. */
function supplySteam(require, { simulator, dir }) {
  require(simulator).simulate({ dir }).connectController()
  require('node:worker_threads').setEnvironmentData('steamworks-napi:simulator', undefined)
}

async function start(t, launcher, { dir, env, flags }) {
  const HOME = makeFolder()
  // The folder that holds all of this check's folders.
  if (user) await succeed('chown', ['-R', `${user.uid}:${user.gid}`, dirname(HOME)])
  const program = startProgram(launcher, ['--inspect-brk=0', ...flags], {
    cwd: '/',
    user,
    env: { ...env, HOME, NODE_TEST_CONTEXT: undefined },
  })
  t.after(() => program.child.kill('SIGKILL'))
  const simulator = join(project, 'node_modules', 'steamworks-napi', 'dist', 'simulator')
  const { run, close } = await inspect(program, supplySteam, { simulator, dir })
  const inPage = (code) =>
    run(
      (require, text) =>
        require('electron').BrowserWindow.getAllWindows()[0]?.webContents.executeJavaScript(text),
      code,
    )
  await becomes(() => inPage('document.body.dataset.mode'), 'ready')
  return {
    run,
    inPage,
    async closeWindow() {
      await run(
        (require) =>
          void setImmediate(() => require('electron').BrowserWindow.getAllWindows()[0].close()),
      )
      close()
      const { status, signal, stderr } = await program.ended
      assert.equal(signal ?? status, 0, stderr)
    },
  }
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
