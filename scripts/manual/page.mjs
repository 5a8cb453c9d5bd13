// Splits a Markdown page into its prose and its fenced code.
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

/**
 * `prose` has every line of the page, with those of code left empty.
 * A block's `line` is that of its opening fence, from 1.
 */
export function splitPage(name, lines) {
  const page = { name, prose: [], blocks: [] }
  let open = null
  for (const [index, text] of lines.entries()) {
    const [, fence, language] = /^[\s>]*(`{3,}(?=[^`]*$)|~{3,})\s*(\w*)/.exec(text) ?? []
    page.prose.push(open || fence ? '' : text)
    if (open && fence?.startsWith(open.fence) && !language) open = null
    else if (open) open.lines.push(open.isQuoted ? text.replace(/^\s*>/, '') : text)
    else if (fence) {
      open = {
        fence,
        language: language.toLowerCase(),
        line: index + 1,
        lines: [],
        isQuoted: /^\s*>/.test(text),
      }
      page.blocks.push(open)
    }
  }
  return page
}

export function readPage(folder, name) {
  return splitPage(name, readFileSync(join(folder, name), 'utf8').split(/\r?\n/))
}

export function readManual(folder) {
  const pages = readdirSync(join(folder, 'docs'), { recursive: true }).filter((file) =>
    file.endsWith('.md'),
  )
  return ['README.md', ...pages.toSorted().map((file) => `docs/${file}`)].map((name) =>
    readPage(folder, name),
  )
}
