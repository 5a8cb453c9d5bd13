// Where the native files can lie: in a checkout, an installed package, or a packaged game.
import { existsSync, realpathSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { SteamError } from './error.js'

export const PACKAGE = 'steamworks-napi'
export const ADDON = 'steamworks.node'
export const PRELOAD = 'preload.js'
export const TARGETS: readonly string[] = [
  'linux-x64',
  'linux-arm64',
  'win32-x64',
  'darwin-x64',
  'darwin-arm64',
]
export const HOST = `${process.platform}-${process.arch}`

export const { version: VERSION, steamworksSdk: SDK } = require('../../package.json') as {
  version: string
  steamworksSdk: string
}

export function libraryOf(platform: string): string {
  return { win32: 'steam_api64.dll', darwin: 'libsteam_api.dylib' }[platform] ?? 'libsteam_api.so'
}

/** The folder of this file, or of the bundle that holds it. */
function findHere(): string {
  if (typeof __dirname === 'string') return __dirname
  // A bundle that is an ES module. A command is often started through a link.
  const script = process.argv[1] ?? ''
  return dirname(existsSync(script) ? realpathSync(script) : process.execPath)
}

const here: string = findHere()
/** Null if a game's bundler has moved this code. */
const packageRoot: string | null = /[\\/]dist[\\/](bundles|runtime)$/.test(here)
  ? join(here, '..', '..')
  : null

function resolvePackage(name: string, from: string): string | undefined {
  try {
    const { createRequire } = require('node:module') as typeof import('node:module')
    return dirname(createRequire(join(from, 'index.js')).resolve(`${name}/package.json`))
  } catch {
    return undefined
  }
}

/** The folder of this package, also from a game's bundle that lies in the game's project. */
export const findRoot = (): string | undefined => packageRoot ?? resolvePackage(PACKAGE, here)

/** What was built from source, then what npm installed. Lazily, since resolving a package is slow. */
export function* installedFolders(target: string): Generator<string> {
  const name = `${PACKAGE}-${target}`
  const root = findRoot()
  if (root) yield* [join(root, 'binaries', target), join(root, '..', name)]
  const resolved = resolvePackage(name, root ?? here)
  if (resolved) yield resolved
}

/** Where `steamworks-napi/packaging` puts its copies. */
function copiedFolders(): string[] {
  const { resourcesPath } = process as { resourcesPath?: string }
  return [resourcesPath, packageRoot ? undefined : here].flatMap((parent) =>
    parent ? [join(parent, PACKAGE)] : [],
  )
}

function* hostFolders(): Generator<string> {
  yield* copiedFolders()
  const { resourcesPath } = process as { resourcesPath?: string }
  // A packaged game that lies in its project's folder must not live on the project's files, which players lack.
  const bounds = resourcesPath && here.startsWith(resourcesPath + sep) ? resourcesPath + sep : ''
  for (const folder of installedFolders(HOST)) {
    // The system's loader cannot read Electron's archive.
    if (folder.startsWith(bounds)) yield folder.replace(/\.asar(?=[\\/])/, '.asar.unpacked')
  }
}

function explainMissing(subfolder: string): string {
  if (!TARGETS.includes(HOST))
    return `${PACKAGE} has no binaries for ${HOST}, only for ${TARGETS.join(', ')}.`
  const install = `Install ${PACKAGE}-${HOST}, which npm skips with --omit=optional, or run \`npm run build\` in a checkout.`
  return subfolder
    ? `The simulator is missing. A packaged game leaves it out, so call simulate() only in development. ${install}`
    : `${PACKAGE} lacks a native file. A packaged or bundled game gets them from ${PACKAGE}/packaging. ${install}`
}

/** The folder with the addon and the library that it links: Valve's, or in `simulator`, ours. */
export function findFolder(subfolder: '' | 'simulator'): string {
  const tried = new Set<string>()
  for (const parent of hostFolders()) {
    const paths = [ADDON, libraryOf(process.platform)].map((file) => join(parent, subfolder, file))
    if (paths.every((path) => existsSync(path))) return join(parent, subfolder)
    for (const path of paths) tried.add(path)
  }
  const list = [...tried]
    .map((path) => `\n  ${path} (${existsSync(path) ? 'found' : 'missing'})`)
    .join('')
  throw new SteamError('LibraryNotFound', `${explainMissing(subfolder)} Tried:${list}`)
}

export function findPreload(): string {
  const copies = packageRoot ? [] : copiedFolders().map((folder) => join(folder, PRELOAD))
  const copy = copies.find((path) => existsSync(path))
  return copy ?? join(findRoot() ?? here, 'dist', 'bundles', PRELOAD)
}
