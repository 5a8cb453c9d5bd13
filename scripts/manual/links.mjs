// Finds relative links that lead nowhere.
import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { unescape } from 'node:querystring'
import { readPage } from './page.mjs'

/** Inline links and images, definitions of references, and HTML. */
const LINK = /\]\((?:<([^>]+)>|([^)\s]+))|^\s*\[[^\]^]+\]:\s*(\S+)|\b(?:href|src)="([^"]+)"/g

/** As GitHub makes them. A heading that comes again gets -1, -2 and so on. */
function listAnchors({ prose }) {
  const slugs = prose
    .flatMap((line) => /^#{1,6}\s+(.*?)[\s#]*$/.exec(line)?.[1] ?? [])
    .map((heading) => heading.replace(/\]\([^)]*\)/g, '').toLowerCase())
    .map((heading) => heading.replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-'))
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length
    return earlier ? `${slug}-${earlier}` : slug
  })
}

function findFault(folder, page, link) {
  if (/^([a-z][a-z+.-]*:|\/\/)/i.test(link)) return null
  const [path, anchor] = link.split('#').map((part) => unescape(part))
  const target = path
    ? posix.join(path.startsWith('/') ? '.' : posix.dirname(page.name), path)
    : page.name
  if (target.startsWith('..') || !existsSync(join(folder, target))) return 'there is no such file'
  if (!anchor || !target.endsWith('.md') || listAnchors(readPage(folder, target)).includes(anchor))
    return null
  return `${target} has no such heading`
}

export function checkLinks(folder, page) {
  return page.prose.flatMap((line, index) =>
    [...line.replace(/(`+).*?\1/g, '').matchAll(LINK)].flatMap((match) => {
      const link = match.slice(1).find(Boolean)
      const fault = findFault(folder, page, link)
      return fault ? `${page.name}:${index + 1}: The link to ${link} is broken: ${fault}.` : []
    }),
  )
}
