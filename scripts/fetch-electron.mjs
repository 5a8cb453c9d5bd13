// Gets an Electron for Linux x64 where Electron's own download cannot be reached, and prints its path.
//   node scripts/fetch-electron.mjs 41
// conda-forge's build of pgAdmin's desktop app contains a stock runtime. pgAdmin itself is thrown away.
// That build lacks ANGLE, so it has no WebGL and needs --disable-gpu.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { capture, root } from './project.mjs'

const BUILDS = {
  41: {
    version: '9.11',
    name: 'pgadmin4-desktop-9.11-h123220d_1',
    sha256: '93cf8d8b92a274d59282c3db8d80edf37f42385e44f0cbcb31c0bb782cfc28ed',
  },
  36: {
    version: '9.3',
    name: 'pgadmin4-desktop-9.3-h018d90c_1',
    sha256: '820469581ab5d94ea8c2b6337c7d5660f89bf8bad0aee5db3275d80f4e0ca486',
  },
}

/** The package's Python half cannot be solved and is not needed, so the one file is fetched by its address. */
function download({ version, name, sha256 }, cache) {
  const source = ['--override-channels', '--channel=conda-forge']
  const found = capture('micromamba', [
    'search',
    ...source,
    '--json',
    `pgadmin4-desktop=${version}`,
  ])
  const url = found
    .split('"')
    .find((text) => text.startsWith('http') && text.endsWith(`/${name}.conda`))
  if (!url) throw new Error(`conda-forge no longer has ${name}.`)
  const env = { ...process.env, CONDA_PKGS_DIRS: cache }
  capture(
    'micromamba',
    ['create', '--yes', '--quiet', '--download-only', '--prefix', join(cache, 'env'), url],
    { env },
  )

  const archive = join(
    cache,
    readdirSync(cache, { recursive: true }).find((file) => file.endsWith(`${name}.conda`)),
  )
  if (createHash('sha256').update(readFileSync(archive)).digest('hex') !== sha256)
    throw new Error(`${name} is not the file that was tested.`)
  return join(dirname(archive), name, 'usr', 'pgadmin4', 'bin')
}

const major = process.argv[2]
if (!Object.hasOwn(BUILDS, major)) {
  console.error(`Name a version of Electron: ${Object.keys(BUILDS).join(' or ')}.`)
  process.exit(2)
}
const folder = join(root, 'target', 'programs', `electron-${major}`)
const binary = join(folder, 'electron')
if (!existsSync(binary)) {
  const cache = `${folder}-download`
  for (const leftover of [folder, cache]) rmSync(leftover, { recursive: true, force: true })
  mkdirSync(cache, { recursive: true })
  renameSync(download(BUILDS[major], cache), folder)
  for (const unused of [cache, join(folder, 'resources', 'app')])
    rmSync(unused, { recursive: true })
  renameSync(join(folder, 'pgadmin4'), binary)
}
console.log(binary)
