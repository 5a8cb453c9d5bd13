// Games that have one of packages/ under the name of the binding that it replaces, and nothing else of ours.
import assert from 'node:assert/strict'
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { before, describe, test } from 'node:test'
import { startDesktop } from '../../scripts/harness/desktop.mjs'
import { root } from '../../scripts/project.mjs'
import { startElectron } from '../support/electron.mjs'
import { needsElectron } from '../support/tools.mjs'
import { ELECTRON, makeElectrons } from './foreign.mjs'
import { node18, node22 } from './programs.mjs'
import { serveRegistry } from './registry.mjs'
import {
  doctor,
  here,
  makeFolder,
  succeed,
  tarballs,
  tool,
  version,
  writeFiles,
} from './support.mjs'

/** `play` unlocks an achievement and saves. `start` is how the game connects. */
const GAMES = {
  greenworks: {
    name: 'steamworks-napi-compat-greenworks',
    start: "require('greenworks').init()",
    play: `
      const greenworks = require('greenworks')
      const call = (method, ...args) => new Promise((resolve, reject) => method(...args, resolve, reject))
      await call(greenworks.activateAchievement, 'ACH_WIN_ONE_GAME')
      await call(greenworks.Utils.createArchive, 'mod.zip', 'mod', 'secret', 6)
      await call(greenworks.Utils.extractArchive, 'mod.zip', 'unpacked', 'secret')
      await call(greenworks.saveFilesToCloud, ['unpacked/mod/save.txt'])`,
  },
  'steamworks.js': {
    name: 'steamworks-napi-compat-steamworks-js',
    start: "require('steamworks.js').init(480)",
    play: `
      client.achievement.activate('ACH_WIN_ONE_GAME')
      client.cloud.writeFile('save.txt', 'level 3')`,
  },
}
const PLAYED = { achievements: ['ACH_WIN_ONE_GAME'], save: 'level 3' }

const tarballOf = (name) => join(root, 'dist', 'packages', `${name}-${version}.tgz`)

const filesOf = (alias, { start, play }) => ({
  'package.json': {
    name: 'game',
    version: '1.0.0',
    main: 'shipped.js',
    description: 'A game',
    author: 'The tests',
  },
  'steam_appid.txt': '480',
  'mod/save.txt': 'level 3',
  'game.js': `
    async function play() {
      process.chdir(__dirname)
      const sim = require('${alias}/simulator').simulate({ user: 'alice' })
      const client = ${start}
      ${play}
      await sim.settle()
      const { achievements, files } = sim.getPlayer()
      return { achievements, save: String(files['save.txt']) }
    }
    module.exports = play().catch((error) => error.stack ?? error).then(JSON.stringify)`,
  'node.js': "require('./game.js').then((outcome) => { console.log(outcome); process.exit() })",
  'index.html': "<script>window.outcome = require('./game.js')</script>",
  'electron.js': `
    const { BrowserWindow, app } = require('electron')
    app.whenReady().then(async () => {
      const window = new BrowserWindow({ webPreferences: { nodeIntegration: true, contextIsolation: false } })
      await window.loadFile(__dirname + '/index.html')
      console.log(await window.webContents.executeJavaScript('outcome'))
      app.quit()
    })`,
  'shipped.js': `try { ${start} } catch (error) { console.log((error.cause ?? error).code) }`,
})

let registry, electrons

before(async () => {
  const cwd = makeFolder()
  const zip = join(root, 'node_modules', '@zip.js', 'zip.js')
  const packed = await succeed('npm', ['pack', '--silent', '--ignore-scripts', zip], { cwd })
  const ours = Object.values(GAMES).map(({ name }) => tarballOf(name))
  registry = await serveRegistry([...tarballs, ...ours, join(cwd, packed.trim())])
  electrons = await makeElectrons(['linux-x64'])
})

async function installAlias(manager, alias) {
  const cwd = makeFolder({
    ...filesOf(alias, GAMES[alias]),
    '.npmrc': `registry=${registry.url}/\n`,
  })
  const env = { ...registry.env, npm_config_audit: 'false', HOME: makeFolder() }
  await succeed(manager, ['add', `${alias}@npm:${GAMES[alias].name}`], { cwd, env })
  return cwd
}

/** Gives the packaged game's `resources`. It has no archive, so that Node can play Electron. */
async function pack(cwd, packager, alias) {
  const manifest = JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8'))
  writeFiles(cwd, {
    'package.json': { ...manifest, devDependencies: { electron: ELECTRON } },
    'node_modules/electron/package.json': { name: 'electron', version: ELECTRON },
  })
  const out = makeFolder()
  const job = {
    tool: packager,
    hooks: `${alias}/packaging`,
    platform: 'linux',
    arch: 'x64',
    electrons,
    electronVersion: ELECTRON,
    out,
    settings: { asar: false },
  }
  const env = { ...registry.env, NODE_PATH: join(cwd, 'node_modules') }
  await succeed(node22, [join(here, 'packager.mjs'), JSON.stringify(job)], { cwd, env })
  assert.deepEqual((await doctor(out)).faults, [])
  return join(
    out,
    readdirSync(out).find((name) => name.includes('linux')),
    'resources',
  )
}

for (const [alias, { name }] of Object.entries(GAMES)) {
  describe(alias, () => {
    let cwd
    before(async () => (cwd = await installAlias('npm', alias)))

    test('a game runs on Node 18', async () => {
      assert.deepEqual(JSON.parse(await succeed(node18, ['node.js'], { cwd })), PLAYED)
    })

    test('a game runs in a page of Electron with nodeIntegration', needsElectron, async (t) => {
      t.after(await startDesktop())
      const { status, stdout, stderr } = await startElectron(t, join(cwd, 'electron.js')).ended
      assert.equal(status, 0, stdout + stderr)
      assert.deepEqual(JSON.parse(stdout), PLAYED)
    })

    for (const packager of ['builder', 'forge']) {
      test(`a game that ${packager} has packaged gets as far as looking for Steam`, async () => {
        const resources = await pack(cwd, packager, alias)
        const code = 'process.resourcesPath = process.argv[1]; require(process.argv[1] + "/app")'
        const home = makeFolder({ 'steam_appid.txt': '480' })
        const output = await succeed(node18, ['-e', code, resources], {
          cwd: home,
          env: { HOME: home },
        })
        assert.equal(output, 'SteamNotRunning\n')
      })
    }

    test('under pnpm, which hides the main package, the simulator and the hooks are at hand', async () => {
      const strict = await installAlias(tool('@pnpm/exe.linux-x64/pnpm'), alias)
      assert.equal(existsSync(join(strict, 'node_modules', 'steamworks-napi')), false)
      assert.deepEqual(JSON.parse(await succeed(node18, ['node.js'], { cwd: strict })), PLAYED)
      const code = `import('${alias}/packaging').then(({ copyBinaries }) => copyBinaries('out'))`
      await succeed(node18, ['-e', code], { cwd: strict })
      assert.ok(existsSync(join(strict, 'out', 'steamworks-napi', 'steamworks.node')))
    })

    test('publint finds nothing', () =>
      succeed(process.execPath, [tool('publint/src/cli.js'), 'run', tarballOf(name), '--strict']))
  })
}
