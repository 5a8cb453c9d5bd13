// The real electron-builder, Electron Forge, @electron/asar and @electron/universal, around a dummy of Electron.
import assert from 'node:assert/strict'
import {
  cpSync,
  existsSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs'
import { basename, delimiter, dirname, join } from 'node:path'
import { before, describe, test } from 'node:test'
import { typeErrors } from '../support/tools.mjs'
import { ELECTRON, compile, makeElectrons, packForeign } from './foreign.mjs'
// Electron's tools need it.
import { node22 } from './programs.mjs'
import { serveRegistry } from './registry.mjs'
import {
  CJS_GAME,
  PLAYED,
  attempt,
  doctor,
  here,
  makeFolder,
  makeGame,
  succeed,
  tool,
  writeFiles,
} from './support.mjs'

const VALVES_KEYS = ['disable-library-validation', 'allow-dyld-environment-variables'].map(
  (it) => `com.apple.security.cs.${it}`,
)
const plist = (...keys) =>
  `<plist><dict>${keys.map((key) => `<key>${key}</key><true/>`).join('')}</dict></plist>`

const commands = makeFolder()
const lipo = join(commands, 'lipo')
let project, electrons, foreign, registry

before(async () => {
  const manifest = {
    name: 'game',
    version: '1.0.0',
    main: 'main.js',
    description: 'A game',
    author: 'The tests',
  }
  project = await makeGame({
    'package.json': manifest,
    'main.js': CJS_GAME,
    'steam_appid.txt': '480',
    'notes.txt': '',
  })
  const installed = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'))
  writeFiles(project, {
    'package.json': { ...installed, devDependencies: { electron: ELECTRON } },
    'node_modules/electron/package.json': { name: 'electron', version: ELECTRON },
  })
  ;[electrons, foreign] = await Promise.all([makeElectrons(), packForeign()])
  registry = await serveRegistry(foreign.tarballs)
  const llvm = readdirSync('/usr/bin').find((name) => name.startsWith('llvm-lipo'))
  symlinkSync(join('/usr/bin', llvm ?? assert.fail("Debian's llvm is not installed")), lipo)
})

const asar = (...args) => succeed(node22, [tool('@electron/asar/bin/asar.mjs'), ...args])
const listAll = (folder) =>
  readdirSync(folder, { recursive: true }).map((file) => join(folder, file))

async function pack(
  name,
  target,
  { settings = {}, env = registry.env, out = makeFolder(), pretendMac } = {},
) {
  const [platform, arch] = target.split('-')
  const job = {
    tool: name,
    platform,
    arch,
    electrons,
    electronVersion: ELECTRON,
    out,
    settings,
    pretendMac,
  }
  // NODE_PATH lets the tool find the game's packages, as it would if it were one of them.
  const paths = {
    PATH: commands + delimiter + process.env.PATH,
    NODE_PATH: join(project, 'node_modules'),
  }
  const options = { cwd: project, env: { ...env, ...paths } }
  const { status, stdout, stderr } = await attempt(
    node22,
    [join(here, 'packager.mjs'), JSON.stringify(job)],
    options,
  )
  const addon = listAll(out).find((path) =>
    /resources\/steamworks-napi\/steamworks\.node$/i.test(path),
  )
  return {
    status,
    output: stdout + stderr,
    out,
    addon,
    resources: addon && dirname(dirname(addon)),
  }
}

async function packWell(...args) {
  const packed = await pack(...args)
  assert.equal(packed.status, 0, packed.output)
  const { faults, findings } = await doctor(packed.out)
  assert.deepEqual(faults, [], packed.output + JSON.stringify(faults))
  const archive = join(packed.resources, 'app.asar')
  const files = [
    ...listAll(packed.out),
    ...(existsSync(archive) ? (await asar('list', archive)).split('\n') : []),
  ]
  const named = (...names) => files.filter((path) => names.includes(basename(path)))
  assert.deepEqual(named('steamworks.node', 'steam_appid.txt'), [packed.addon])
  const devServers = files.filter((path) => /steamworks-napi\/dist\/(dashboard|vite)\//.test(path))
  assert.deepEqual(devServers, [])
  return { ...packed, findings, named }
}

/** Node plays Electron: the archive becomes a folder of its name, without what only Electron's `fs` could add. */
async function play(resources) {
  const archive = join(resources, 'app.asar')
  if (existsSync(archive)) {
    await asar('extract', archive, `${archive}.new`)
    rmSync(archive)
    renameSync(`${archive}.new`, archive)
  }
  const code = 'process.resourcesPath = process.argv[1]; require(process.argv[2])'
  const app = existsSync(archive) ? archive : join(resources, 'app')
  return JSON.parse(await succeed(process.execPath, ['-e', code, resources, app], { cwd: '/' }))
}

for (const name of ['builder', 'forge']) {
  describe(name, () => {
    test('a Linux game runs, without the simulator and steam_appid.txt, even inside its project', async (t) => {
      const out = writeFiles(join(project, 'out'), { empty: '' })
      t.after(() => rmSync(out, { recursive: true }))
      const extra =
        name === 'forge'
          ? { extraResource: ['steam_appid.txt'] }
          : { extraFiles: ['steam_appid.txt'] }
      const { resources } = await packWell(name, 'linux-x64', { out, settings: extra })
      assert.deepEqual(await play(resources), PLAYED)
    })

    test('so does one without an archive', async () => {
      assert.deepEqual(
        await play((await packWell(name, 'linux-x64', { settings: { asar: false } })).resources),
        PLAYED,
      )
    })

    for (const target of ['win32-x64', 'linux-arm64']) {
      test(`a ${target} game that is made here gets its own binaries`, async () => {
        const { addon, findings } = await packWell(name, target)
        assert.ok(readFileSync(addon).equals(foreign.addons[target]))
        assert.match(findings[0].message, new RegExp(`library for ${target}`))
      })
    }

    test("a universal Mac app gets both addons, and Valve's entitlements beside Electron's", async () => {
      const { addon, out } = await packWell(name, 'darwin-universal', { pretendMac: true })
      assert.deepEqual((await succeed(lipo, ['-archs', addon])).trim().split(' ').toSorted(), [
        'arm64',
        'x86_64',
      ])
      const entitlements = readFileSync(join(out, 'entitlements.plist'), 'utf8')
      for (const key of [...VALVES_KEYS, 'com.apple.security.cs.allow-jit']) {
        assert.ok(entitlements.includes(`<key>${key}</key><true/>`), entitlements)
      }
    })

    test('packaging a universal app fails loudly off a Mac', async () => {
      const { status, output } = await pack(name, 'darwin-universal')
      assert.notEqual(status, 0)
      assert.match(output, /only (on a Mac|supported on darwin)/)
    })

    test('packaging fails loudly where the binaries cannot be had', async () => {
      const { status, output } = await pack(name, 'win32-x64', { env: registry.emptyEnv })
      assert.notEqual(status, 0)
      assert.match(
        output,
        /binaries for win32-x64 are not installed.*npm install --no-save --force steamworks-napi-win32-x64/,
      )
    })
  })
}

for (const settings of [
  { files: ['main.js'] },
  { linux: { files: ['main.js'] } },
  { files: ['!notes.txt'], extraResources: [{ from: 'steam_appid.txt', to: 'steam_appid.txt' }] },
  { files: [{ from: 'built', to: '.' }] },
]) {
  test(`electron-builder ships no more than ${JSON.stringify(settings)} says`, async (t) => {
    writeFiles(project, {
      'built/main.js': CJS_GAME,
      'built/package.json': readFileSync(join(project, 'package.json')),
    })
    t.after(() => rmSync(join(project, 'built'), { recursive: true }))
    const { named, resources } = await packWell('builder', 'linux-x64', { settings })
    assert.deepEqual(named('notes.txt'), [])
    assert.deepEqual(await play(resources), PLAYED)
  })
}

describe('asar without our hook', () => {
  async function archive(...flags) {
    const resources = join(makeFolder({ game: await compile('linux-x64') }), 'resources')
    const app = join(makeFolder(), 'app')
    cpSync(project, app, {
      recursive: true,
      filter: (path) => !/steam_appid|x64\/simulator|\.bin$/.test(path),
    })
    await asar('pack', app, join(resources, 'app.asar'), ...flags)
    return { resources, faults: (await doctor(dirname(resources))).faults }
  }

  test('works if both files are unpacked', async () => {
    const { resources, faults } = await archive('--unpack-dir', 'node_modules/steamworks-napi-*')
    assert.deepEqual([faults, await play(resources)], [[], PLAYED])
  })

  test("names the file, the paths and the cure if the addon is parted from Valve's library", async () => {
    const { resources, faults } = await archive('--unpack', '*.node')
    assert.match(faults[0].message, /libsteam_api\.so is missing/)
    const { code, message } = await play(resources)
    assert.equal(code, 'LibraryNotFound')
    assert.match(
      message,
      /packaging.*asar\.unpacked.*steamworks\.node \(found\)\n.*libsteam_api\.so \(missing\)/s,
    )
  })

  test('has doctor say so if the addon is inside', async () => {
    assert.match(
      (await archive()).faults[0].message,
      /app\.asar.*steamworks\.node is inside the archive/,
    )
  })
})

describe('a Mac app', () => {
  async function sign(entitlements) {
    const file = entitlements && join(makeFolder({ plist: entitlements }), 'plist')
    const folder = makeFolder({
      'Game.app/Contents/MacOS/Game': await compile('darwin-arm64', { entitlements: file }),
      'Game.app/Contents/Resources/app/package.json': {},
    })
    const copy =
      "require('steamworks-napi/packaging').copyBinaries(process.argv[1], { platform: 'darwin', arch: 'universal' })"
    const resources = join(folder, 'Game.app/Contents/Resources')
    await succeed(process.execPath, ['-e', copy, resources], { cwd: project, env: registry.env })
    const { findings } = await doctor(folder)
    return { resources, ...findings.find(({ check }) => check === 'entitlements') }
  }

  test("that is signed without Valve's entitlements has them named", async () => {
    const { level, message } = await sign(
      plist('com.apple.security.cs.allow-jit', 'com.apple.security.app-sandbox'),
    )
    assert.equal(level, 'problem')
    for (const key of [...VALVES_KEYS, 'app-sandbox']) assert.ok(message.includes(key), message)
  })

  test('passes with them, and gets a warning while it is not signed', async () => {
    assert.deepEqual(
      [(await sign(plist(...VALVES_KEYS))).level, (await sign()).level],
      ['ok', 'warning'],
    )
  })

  test("gets a universal addon from copyBinaries that LLVM's lipo takes apart", async () => {
    const { resources } = await sign()
    for (const [arch, target] of Object.entries({ x86_64: 'darwin-x64', arm64: 'darwin-arm64' })) {
      const half = join(resources, arch)
      await succeed(lipo, [
        join(resources, 'steamworks-napi', 'steamworks.node'),
        '-thin',
        arch,
        '-output',
        half,
      ])
      assert.ok(readFileSync(half).equals(foreign.addons[target]))
    }
  })
})

test("the hook and the plugin fit the tools' own types", () => {
  assert.equal(typeErrors('-p', join(here, 'tsconfig.json')), '')
})
