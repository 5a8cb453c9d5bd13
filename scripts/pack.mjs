// Writes the tarballs of the main package and of this machine's binaries to dist/, and those of packages/
// to dist/packages/. It needs the built JavaScript.
//   --local   on Linux, links against this machine's glibc, and so needs no Python
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { parseArgs } from 'node:util'
import { buildNative } from './native.mjs'
import { renderNotices } from './notices.mjs'
import { compileFunctions, listPackages } from './packages.mjs'
import { capture, host, installZig, root } from './project.mjs'

const GLIBC = '2.28'

const { values: flags } = parseArgs({ options: { local: { type: 'boolean' } } })
const stage = join(root, 'target', 'pack')
const readManifest = (...folder) =>
  JSON.parse(readFileSync(join(root, ...folder, 'package.json'), 'utf8'))
const main = readManifest()
const platforms = new Map(
  readdirSync(join(root, 'npm'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => [name, readManifest('npm', name)]),
)

function buildRelease(folder) {
  if (process.platform !== 'linux' || flags.local)
    return buildNative(folder, ['build', '--release', '--locked'])
  const tools = installZig()
  const target = `${{ x64: 'x86_64', arm64: 'aarch64' }[process.arch]}-unknown-linux-gnu.${GLIBC}`
  buildNative(folder, ['zigbuild', '--release', '--locked', '--target', target], {
    env: {
      PATH: tools + delimiter + process.env.PATH,
      CARGO_ZIGBUILD_PYTHON_PATH: join(tools, 'python'),
    },
  })
}

function pack(name, manifest, files, { fill, destination = 'dist' } = {}) {
  const folder = join(stage, name)
  mkdirSync(folder, { recursive: true })
  for (const [file, source] of files)
    cpSync(join(root, source), join(folder, file), { recursive: true })
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
  fill?.(folder)
  mkdirSync(join(root, destination), { recursive: true })
  const tarball = capture(
    'npm',
    ['pack', '--silent', `--pack-destination=../../../${destination}`],
    {
      cwd: folder,
    },
  )
  console.log(join(destination, tarball.trim()))
}

function packMain() {
  const { scripts: _scripts, devDependencies: _tools, ...manifest } = main
  const files = manifest.files.filter((file) => file !== 'binaries')
  // Only here: in the checkout they would have npm fetch a release beside the build.
  const optionalDependencies = Object.fromEntries(
    [...platforms.values()].map(({ name }) => [name, main.version]),
  )
  const copied = [...files.filter((file) => !file.startsWith('!')), 'README.md', 'LICENSE']
  pack(
    'main',
    { ...manifest, files, optionalDependencies },
    copied.map((file) => [file, file]),
  )
}

function packBinaries() {
  const files = Object.entries({ 'README.md': 'npm/README.md', LICENSE: 'LICENSE' })
  const fill = (folder) => {
    buildRelease(folder)
    writeFileSync(join(folder, 'THIRD-PARTY.txt'), renderNotices())
  }
  pack(host, { ...platforms.get(host), version: main.version }, files, { fill })
}

/** It asks for a range, so that a game which also names the main package gets one copy, and so one client. */
function packOther(folder) {
  const { devDependencies: _types, ...manifest } = readManifest(folder)
  const dependencies = { ...manifest.dependencies, [main.name]: `^${main.version}` }
  const own = [...manifest.files, 'README.md'].map((file) => [file, join(folder, file)])
  pack(
    basename(folder),
    { ...manifest, version: main.version, dependencies },
    [...own, ['LICENSE', 'LICENSE']],
    { destination: 'dist/packages' },
  )
}

if (!platforms.has(host))
  throw new Error(`There is no package for ${host}, only for ${[...platforms.keys()].join(', ')}.`)
rmSync(stage, { recursive: true, force: true })
packBinaries()
packMain()
compileFunctions()
for (const folder of listPackages()) packOther(folder)
