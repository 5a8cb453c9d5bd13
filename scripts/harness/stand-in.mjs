// Compiles the stand-in for Valve's library against Valve's own headers.
import { existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { findSdk, host, libraryOf, root, run, steamLibrary } from '../project.mjs'

const COMPILER = process.env.CXX ?? 'c++'
const here = join(root, '__test__', 'abi', 'stand-in')
const output = join(root, 'target', 'stand-in')

export const standInFor = (target) => join(output, target, libraryOf(target.split('-')[0]))
export const standInLibrary = standInFor(host)
/** Has none of the SDK's functions, like a library from long ago. */
export const outdatedLibrary = join(output, `outdated-${steamLibrary}`)

/** The addon binds every import when it loads, so each function that nothing provides gets one that aborts. */
function writeFillers(path, headers, sources, provided) {
  const written = sources.map((source) => readFileSync(source, 'utf8')).join('\n')
  const flat = readFileSync(join(headers, 'steam', 'steam_api_flat.h'), 'latin1')
  const names = new Set([...flat.matchAll(/^S_API .*?(SteamAPI_\w+)\(/gm)].map(([, name]) => name))
  const filler = (name) =>
    /_v\d+$/.test(name)
      ? `S_API void *${name}() { return accessor("${name}"); }`
      : `S_API void *${name}() { missing("${name}"); return nullptr; }`
  const fillers = [...names]
    .filter((name) => !written.includes(`${name}(`) && !provided.includes(name))
    .map(filler)
  const prelude =
    '#include "steam/steam_api_common.h"\nvoid *accessor(const char *);\nvoid missing(const char *);'
  writeFileSync(path, [prelude, ...fillers].join('\n'))
  return path
}

export const standInSources = readdirSync(here)
  .filter((file) => file.endsWith('.cpp'))
  .map((file) => join(here, file))

/** `provided` names the functions that a library in `flags` brings. */
export function compileLibrary(
  library,
  { sources, compiler = COMPILER, flags = ['-fPIC'], provided = [] },
) {
  const inputs = [...sources, join(here, 'stand_in.h'), fileURLToPath(import.meta.url)]
  if (
    existsSync(library) &&
    inputs.every((file) => statSync(file).mtimeMs < statSync(library).mtimeMs)
  )
    return
  mkdirSync(dirname(library), { recursive: true })
  const headers = join(findSdk(), 'public')
  const fillers = writeFillers(join(dirname(library), 'fillers.cpp'), headers, sources, provided)
  const common = ['-std=c++17', '-shared', '-pthread', '-Wall', '-Werror', '-DSTEAM_API_EXPORTS']
  run(compiler, [
    ...common,
    '-isystem',
    headers,
    '-I',
    here,
    ...sources,
    fillers,
    ...flags,
    '-o',
    library,
  ])
}

export function buildStandIn() {
  compileLibrary(standInLibrary, { sources: standInSources })
  run(COMPILER, ['-shared', '-xc++', '-', '-o', outdatedLibrary], {
    input: 'int old;',
    stdio: ['pipe', 1, 2],
  })
}
