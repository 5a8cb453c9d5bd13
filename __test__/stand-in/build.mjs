// Compiles the stand-in for Valve's library against Valve's own headers.
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { findSdk, root, run, steamLibrary } from '../../scripts/project.mjs'

const here = dirname(fileURLToPath(import.meta.url))
const output = join(root, 'target', 'stand-in')

export const standInLibrary = join(output, steamLibrary)
/** Has none of the SDK's functions, like a library from long ago. */
export const outdatedLibrary = join(output, `outdated-${steamLibrary}`)

/** The addon binds every import when it loads, so each function that the sources lack gets one that aborts. */
function writeFillers(headers, sources) {
  const written = sources.map((source) => readFileSync(source, 'utf8')).join('\n')
  const flat = readFileSync(join(headers, 'steam', 'steam_api_flat.h'), 'latin1')
  const names = new Set([...flat.matchAll(/^S_API .*?(SteamAPI_\w+)\(/gm)].map(([, name]) => name))
  const filler = (name) =>
    /_v\d+$/.test(name)
      ? `S_API void *${name}() { return accessor("${name}"); }`
      : `S_API void ${name}() { missing("${name}"); }`
  const fillers = [...names].filter((name) => !written.includes(`${name}(`)).map(filler)
  const path = join(output, 'fillers.cpp')
  const prelude = '#include "steam/steam_api_common.h"\nvoid *accessor(const char *);\nvoid missing(const char *);'
  writeFileSync(path, [prelude, ...fillers].join('\n'))
  return path
}

export function buildStandIn({
  compiler = process.env.CXX ?? 'c++',
  library = standInLibrary,
  flags = ['-fPIC'],
} = {}) {
  const files = readdirSync(here).map((file) => join(here, file))
  if (existsSync(library) && files.every((file) => statSync(file).mtimeMs < statSync(library).mtimeMs)) return
  mkdirSync(output, { recursive: true })
  const headers = join(findSdk(), 'public')
  const sources = files.filter((file) => file.endsWith('.cpp'))
  const common = ['-std=c++17', '-shared', '-pthread', '-DSTEAM_API_EXPORTS', '-isystem', headers, ...flags]
  run(compiler, [...common, '-Wall', '-Werror', ...sources, writeFillers(headers, sources), '-o', library])
  if (library !== standInLibrary) return
  run(compiler, [...common, '-xc++', '-', '-o', outdatedLibrary], { input: 'int old;', stdio: ['pipe', 1, 2] })
}
