// Reads the doc comments of the published types as pages, so that their examples are compiled like the manual's.
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { listPackages } from '../packages.mjs'
import { readTable } from '../table.mjs'
import { splitPage } from './page.mjs'
import { EXTENSIONS } from './samples.mjs'

function listTypeFiles(folder) {
  const outputs = ['dist', ...listPackages().map((path) => join(path, 'dist'))]
  const built = outputs
    .filter((output) => existsSync(join(folder, output)))
    .flatMap((output) =>
      readdirSync(join(folder, output), { recursive: true }).map((file) => join(output, file)),
    )
  return ['index.d.ts', ...built]
    .filter((file) => /\.d\.[cm]?ts$/.test(file) && existsSync(join(folder, file)))
    .map((file) => file.replaceAll('\\', '/'))
}

/** Without the comment's own marks. A line of code gives an empty one, so that lines keep their numbers. */
function commentText(line) {
  const [, text = ''] = /^\s*(?:\/\*\*|\*(?!\/)) ?(.*?)(?:\*\/)?$/.exec(line) ?? []
  return text
}

export function readComments(folder) {
  return listTypeFiles(folder).map((name) => {
    const lines = readFileSync(join(folder, name), 'utf8').split(/\r?\n/)
    return splitPage(name, lines.map(commentText))
  })
}

function checkExample({ blocks }, line) {
  const block = blocks.find((candidate) => candidate.line === line + 1)
  if (EXTENSIONS.has(block?.language)) return []
  return ['An @example needs a ```js or ```ts fence on its next line, or it is not compiled.']
}

function checkThrows({ name, prose }, line, codes) {
  // These throw what the packages that they replace throw, which has no code.
  if (name.startsWith('packages/compat-')) return []
  const [tag] = prose
    .slice(line - 1)
    .join('\n')
    .split(/\n[\n@]/, 1)
  const named = [...tag.matchAll(/`([A-Z]\w+)`/g)].map(([, code]) => code)
  if (named.length === 0) return ['This @throws names no error code.']
  return named.filter((code) => !codes.has(code)).map((code) => `There is no error code ${code}.`)
}

/** Each `@example` must be code that gets compiled, and each `@throws` must name codes that exist. */
export function checkTags(pages) {
  const codes = new Set(readTable().errorCodes)
  const checks = { '@example': checkExample, '@throws': checkThrows }
  return pages.flatMap((page) =>
    page.prose.flatMap((text, index) => {
      const [tag] = /@\w+/.exec(text) ?? []
      const faults = checks[tag]?.(page, index + 1, codes) ?? []
      return faults.map((fault) => `${page.name}:${index + 1}: ${fault}`)
    }),
  )
}
