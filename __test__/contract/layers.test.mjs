// The code stands in layers, and depends downwards only. The compilers allow circles inside one
// crate or package, so this reads the sources.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { describe, test } from 'node:test'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

const captures = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1])

/** The files in a folder, without their comments. `module` is the first part of a file's path. */
function readSources(folder) {
  const files = readdirSync(join(ROOT, folder), { recursive: true })
  const sources = files
    .filter((file) => /\.(rs|ts)$/.test(file))
    .map((file) => ({
      path: `${folder}/${file.replaceAll(sep, '/')}`,
      module: file.split(sep)[0].replace(/\.\w+$/, ''),
      depth: file.split(sep).length - (file.endsWith('mod.rs') ? 1 : 0),
      code: readFileSync(join(ROOT, folder, file), 'utf8').replace(/(^|\s)\/\/.*/g, ''),
    }))
  assert.notEqual(sources.length, 0, `${folder} has no sources`)
  return sources
}

/** Every Rust path in the code, with braces spread out: `a::{b, c}` gives `a::b` and `a::c`. */
function rustPaths(code) {
  const innermostBraces = /((?:\w+::)+)\{([^{}]*)\}/g
  const spread = (_, start, list) => list.replace(/[\w:*]+/g, (rest) => start + rest)
  let flat = code
  while (flat.search(innermostBraces) !== -1) flat = flat.replace(innermostBraces, spread)
  return flat.match(/\w+(?:::\w+)+/g) ?? []
}

/** The modules in `parent` that a file below `parent` names, from the crate's root or by `super`. */
function siblingsNamed({ code, depth }, parent) {
  const start = new RegExp(`^(?:(?:crate::)?${parent}::|(?:super::){${depth}})(\\w+)`)
  return rustPaths(code).flatMap((path) => path.match(start)?.[1] ?? [])
}

describe("a simulator's feature", () => {
  const FOLDER = 'crates/simulator/src/features'
  const sources = readSources(FOLDER).filter(({ module }) => module !== 'mod')

  const layerOf = new Map()
  const layers = readFileSync(join(ROOT, FOLDER, 'mod.rs'), 'utf8').split(/^\/\/ Layer \d+/m)
  for (const [layer, text] of layers.entries()) {
    for (const feature of captures(text, /^(?:pub )?mod (\w+);/gm)) layerOf.set(feature, layer)
  }

  /** Maps each name that `findNames` finds in a feature's code to that feature. */
  const ownersOf = (findNames) =>
    new Map(sources.flatMap(({ code, module }) => findNames(code).map((name) => [name, module])))

  function assertDownwards(featuresUsedBy) {
    const uses = sources.flatMap((source) =>
      featuresUsedBy(source)
        .filter((used) => layerOf.has(used) && used !== source.module)
        .map((used) => ({ ...source, used })),
    )
    assert.notEqual(uses.length, 0, 'no dependency was found, so the search is out of date')
    const upwards = uses.filter(({ module, used }) => layerOf.get(used) >= layerOf.get(module))
    assert.deepEqual([...new Set(upwards.map(({ path, used }) => `${path} uses ${used}`))], [])
  }

  test('is in a layer', () => {
    const outside = sources.filter(({ module }) => !(layerOf.get(module) > 0))
    assert.deepEqual([...new Set(outside.map(({ module }) => module))], [])
  })

  test('imports from lower layers only', () => {
    assertDownwards((source) => siblingsNamed(source, 'features'))
  })

  test('reads the state of lower layers only', () => {
    assertDownwards(({ code }) => captures(code, /\.features\s*\.(\w+)/g))
  })

  test('queries the tables of lower layers only', () => {
    const owners = ownersOf((code) => captures(code, /CREATE TABLE (\w+)/g))
    const tablesIn = (code) => captures(code, /\b(?:FROM|JOIN|INTO|UPDATE)\s+(\w+)/g)
    assertDownwards(({ code }) => tablesIn(code).map((table) => owners.get(table)))
  })

  test("calls Valve's functions in lower layers only", () => {
    const implBlocks = (code) => Array.from(code.matchAll(/^impl (\w+) \{$(.*?)^\}/gms))
    const namesIn = (code, pattern) =>
      implBlocks(code).flatMap(([, type, body]) =>
        captures(body, pattern).map((name) => `${type}::${name}`),
      )
    const owners = ownersOf((code) =>
      namesIn(code, /pub (?:unsafe )?fn (\w+)\(\s*\w+: &mut Client/g),
    )
    const callsIn = (code) => [...rustPaths(code), ...namesIn(code, /\bSelf::(\w+)/g)]
    assertDownwards(({ code }) => callsIn(code).map((call) => owners.get(call)))
  })
})

test('lib/runtime imports nothing from lib/managers', () => {
  const importsManager = ({ code }) => /['"](\.\.\/)+managers\//.test(code)
  const offenders = readSources('lib/runtime').filter(importsManager)
  assert.deepEqual(
    offenders.map(({ path }) => path),
    [],
  )
})

test("the addon's runtime names neither its exports nor its managers", () => {
  const upwards = readSources('src/runtime').flatMap(({ path, code }) =>
    rustPaths(code)
      .filter((name) => /^(crate|super(::super)*)::(exports|managers)\b/.test(name))
      .map((name) => `${path} uses ${name}`),
  )
  assert.deepEqual(upwards, [])
})

test('managers share code through managers::shared only', () => {
  const sources = readSources('src/managers').filter(({ module }) => module !== 'mod')
  const managers = new Set(sources.map(({ module }) => module))
  managers.delete('shared')
  const sideways = sources.flatMap((source) =>
    siblingsNamed(source, 'managers')
      .filter((used) => managers.has(used) && used !== source.module)
      .map((used) => `${source.path} uses ${used}`),
  )
  assert.deepEqual(sideways, [])
})
