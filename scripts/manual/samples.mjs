// Type-checks the code of the manual against the built package.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { FUNCTIONS, compileFunctions } from '../packages.mjs'
import { root } from '../project.mjs'

export const EXTENSIONS = new Map(
  Object.entries({
    js: 'mjs',
    javascript: 'mjs',
    mjs: 'mjs',
    cjs: 'cjs',
    ts: 'mts',
    typescript: 'mts',
    mts: 'mts',
    cts: 'cts',
  }),
)
const FUNCTIONS_TYPES = join(root, FUNCTIONS, 'dist', 'index.d.ts')
const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  allowJs: true,
  checkJs: true,
  skipLibCheck: true,
  target: 'es2023',
  lib: ['es2023'],
  module: 'node20',
  moduleDetection: 'force',
  types: ['node'],
  paths: {
    'steamworks-napi-functions': [FUNCTIONS_TYPES],
    'steamworks-napi-functions/host': [join(root, FUNCTIONS, 'dist', 'host', 'index.d.ts')],
  },
}
const OUR_COLUMN = 'steamworks-napi'
const FREE_NAME = 'Declare what a sample takes for granted in scripts/manual/given.ts.'

/** Each line of a source has the number that it has in its page, so the compiler's places need no mapping. */
function readBlock({ prose }, { language, line, lines }) {
  if (!EXTENSIONS.has(language)) return []
  // Such a sample is a part of the game that `create` writes. A release check compiles and runs it there.
  if (prose[line - 2]?.startsWith('<!-- save as ')) return []
  const code = lines.join('\n')
  const isScript =
    EXTENSIONS.get(language) === 'mjs' && /\brequire\(|\bmodule\.exports\b/.test(code)
  const extension = isScript ? 'cjs' : EXTENSIONS.get(language)
  // On the line above the fence, `<!-- given name: Type -->` outranks given.ts.
  const [, name, type] = /^<!-- given (\w+): (.+) -->$/.exec(prose[line - 2]?.trim()) ?? []
  const value = extension.endsWith('ts') ? `given() as ${type}` : `/** @type {${type}} */ (given())`
  const opening = name ? `const ${name} = ${value};` : ''
  return { extension, text: `${'\n'.repeat(line - 1)}${opening}\n${code}\n` }
}

/** Each piece of code in a table's column of our names is a member of the client or an export, or a call of one. */
function readColumns({ prose }) {
  let column = -1
  const lines = prose.map((line, index) => {
    const cells = line.startsWith('|') ? line.split(/(?<!\\)\|/).map((cell) => cell.trim()) : []
    if (!prose[index - 1]?.startsWith('|')) column = cells.indexOf(OUR_COLUMN)
    const spans = [...(cells[column] ?? '').matchAll(/`([^`]+)`/g)]
    return spans
      .map(([, code]) => `void ours.${code.replace(/\bon\(('\w+')\)/, 'on($1, () => {})')};`)
      .join('')
  })
  return lines.some(Boolean) ? { extension: 'mts', text: lines.join('\n') } : []
}

function compile(sources) {
  // Inside the package, where its own name resolves through its exports.
  mkdirSync(join(root, 'target'), { recursive: true })
  const folder = mkdtempSync(join(root, 'target', 'samples-'))
  try {
    const files = sources.map(({ extension }, index) => `${index}.${extension}`)
    files.forEach((file, index) => writeFileSync(join(folder, file), sources[index].text))
    const given = join(root, 'scripts', 'manual', 'given.ts')
    const project = { compilerOptions: COMPILER_OPTIONS, files: [...files, given] }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(project))
    const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc')
    const result = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
      cwd: folder,
      encoding: 'utf8',
    })
    if (result.status === 0) return []
    return `${result.stdout}${result.stderr}`
      .trim()
      .split(/\r?\n(?=\S)/)
      .map((fault) =>
        fault.replace(
          /^(\d+)\.\w+\((\d+),\d+\): error/,
          (_, at, line) => `${sources[at].page}:${line}:`,
        ),
      )
      .map((fault) => (fault.includes('Cannot find name') ? `${fault} ${FREE_NAME}` : fault))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

/** The main build leaves that package out, but samples import it and its types have examples. */
export function buildMissingTypes() {
  if (!existsSync(FUNCTIONS_TYPES)) compileFunctions()
}

export function checkSamples(pages) {
  const byPage = pages.map((page) =>
    [...page.blocks.map((block) => readBlock(page, block)), readColumns(page)]
      .flat()
      .map((source) => ({ ...source, page: page.name })),
  )
  // A page that adds to the package's types would change them for all the others.
  const apart = byPage.filter((sources) =>
    sources.some(({ text }) => text.includes('declare module')),
  )
  const together = byPage.filter((sources) => !apart.includes(sources)).flat()
  return { count: byPage.flat().length, faults: [together, ...apart].flatMap(compile) }
}
