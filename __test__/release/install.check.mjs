import assert from 'node:assert/strict'
import { chmodSync, existsSync, readFileSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { before, test } from 'node:test'
import { checkLinks } from '../../scripts/manual/links.mjs'
import { readManual } from '../../scripts/manual/page.mjs'
import { findSdk, host } from '../../scripts/project.mjs'
import { TOUR } from '../support/processes.mjs'
import { node18, node20, node22, node24 } from './programs.mjs'
import { install, makeFolder, succeed, tarballs, tool, version } from './support.mjs'

const cwd = makeFolder()
const native = join(cwd, 'node_modules', `steamworks-napi-${host}`)
const cli = join('node_modules', 'steamworks-napi', 'dist', 'cli', 'index.js')
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))

const COMPILERS = ['cargo', 'rustc', 'cc', 'c++', 'gcc', 'g++', 'make', 'python3', 'node-gyp']
const traps = makeFolder(
  Object.fromEntries(COMPILERS.map((name) => [name, '#!/bin/sh\ntouch "$0.used"\nexit 1\n'])),
)
for (const name of COMPILERS) chmodSync(join(traps, name), 0o755)
const env = { PATH: traps + delimiter + process.env.PATH }

before(() => install(cwd, env))

test('the tarballs install without a compiler, and npx runs the tour', async () => {
  assert.match(await succeed('npx', ['--offline', 'steamworks-napi', 'demo'], { cwd, env }), TOUR)
  assert.deepEqual(readdirSync(traps).toSorted(), COMPILERS.toSorted())
})

for (const [name, program, ...args] of [
  ['Node 18', node18],
  ['Node 20', node20],
  ['Node 22', node22],
  ['Node 24', node24],
  ['Bun', tool('@oven/bun-linux-x64/bin/bun'), '--no-install'],
  ['Deno', tool('@deno/linux-x64-glibc/deno'), 'run', '--allow-all', '--cached-only'],
]) {
  test(`the same binary runs the tour on ${name}`, async () => {
    chmodSync(program, 0o755)
    const quiet = {
      DENO_NO_UPDATE_CHECK: '1',
      DO_NOT_TRACK: '1',
      NO_COLOR: '1',
      HOME: makeFolder(),
    }
    assert.match(await succeed(program, [...args, cli, 'demo'], { cwd, env: quiet }), TOUR)
  })
}

test('the main package asks for every platform at its own version, and holds no binary and no script', () => {
  const main = join(cwd, 'node_modules', 'steamworks-napi')
  const { optionalDependencies, scripts, dependencies } = readJson(main, 'package.json')
  const targets = ['darwin-arm64', 'darwin-x64', 'linux-arm64', 'linux-x64', 'win32-x64']
  assert.deepEqual(
    optionalDependencies,
    Object.fromEntries(targets.map((it) => [`steamworks-napi-${it}`, version])),
  )
  assert.deepEqual([scripts, dependencies], [undefined, undefined])
  const binaries = readdirSync(main, { recursive: true }).filter((file) =>
    /\.(node|so|tgz)$/.test(file),
  )
  assert.deepEqual(binaries, [])
})

test("the installed manual's links lead somewhere", () => {
  const main = join(cwd, 'node_modules', 'steamworks-napi')
  const pages = readManual(main)
  assert.ok(pages.some(({ name }) => name === 'docs/getting-started.md'))
  assert.deepEqual(
    pages.flatMap((page) => checkLinks(main, page)),
    [],
  )
})

test("the platform's package has Valve's library unchanged, the simulator apart, and the licences", () => {
  const valves = readFileSync(join(findSdk(), 'redistributable_bin', 'linux64', 'libsteam_api.so'))
  assert.ok(readFileSync(join(native, 'libsteam_api.so')).equals(valves))
  assert.ok(existsSync(join(native, 'simulator', 'libsteam_api.so')))
  assert.match(readFileSync(join(native, 'README.md'), 'utf8'), /Valve Corporation\. Not MIT/)
  assert.match(readFileSync(join(native, 'LICENSE'), 'utf8'), /^MIT License/)
  assert.match(readFileSync(join(native, 'THIRD-PARTY.txt'), 'utf8'), /^==== .*\bencoding_rs /m)
})

for (const file of ['steamworks.node', 'libsteam_api.so', 'simulator/libsteam_api.so']) {
  test(`${file} needs at most glibc 2.28, and links nothing else of the system`, async () => {
    const text = await succeed('readelf', [
      '--dynamic',
      '--version-info',
      '--wide',
      join(native, file),
    ])
    const minors = [...text.matchAll(/GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor))
    assert.ok(minors.length > 0 && Math.max(...minors) <= 28, `glibc 2.${Math.max(...minors)}`)
    const needed = [...text.matchAll(/NEEDED.*\[(.+)\]/g)].map(([, name]) => name)
    const others = needed.filter(
      (name) => !/^(lib(c|m|dl|rt|pthread|steam_api)\.so|ld-linux)/.test(name),
    )
    assert.deepEqual([needed.includes('libc.so.6'), others], [true, []])
  })
}

test("another libsteam_api.so on LD_LIBRARY_PATH, as Steam's runtime sets it, is not taken", async () => {
  const decoy = makeFolder({ 'libsteam_api.so': 'not a library' })
  const code = "console.log(require('steamworks-napi').isSteamRunning())"
  assert.equal(
    await succeed(process.execPath, ['-e', code], {
      cwd,
      env: { LD_LIBRARY_PATH: decoy, HOME: decoy },
    }),
    'false\n',
  )
})

test('every entry point gives the same names to import and to require', async () => {
  const entries = Object.keys(
    readJson(cwd, 'node_modules', 'steamworks-napi', 'package.json').exports,
  )
  const names = entries
    .filter((entry) => !entry.endsWith('.json'))
    .map((entry) => `steamworks-napi${entry.slice(1)}`)
  const code = `for (const name of ${JSON.stringify(names)}) import(name).then((imported) => {
    const lacking = Object.keys(require(name)).filter((key) => !(key in imported))
    console.log(JSON.stringify(lacking))
  })`
  assert.equal(await succeed(process.execPath, ['-e', code], { cwd }), '[]\n'.repeat(names.length))
})

test('publint finds nothing', async () => {
  for (const tarball of tarballs)
    await succeed(process.execPath, [tool('publint/src/cli.js'), 'run', tarball, '--strict'])
})

test('the types resolve under import, require and bundlers', async () => {
  const attw = tool('@arethetypeswrong/cli/dist/index.js')
  await succeed(process.execPath, [attw, tarballs[0], '--no-definitely-typed'])
})
