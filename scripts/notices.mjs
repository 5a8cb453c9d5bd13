import { readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { capture, readCargoMetadata } from './project.mjs'

/** The licences of the crates that are linked into this machine's binaries. A text that several share stands once. */
export function renderNotices() {
  const tree = capture('cargo', ['tree', '--edges=normal,no-proc-macro', '--prefix=none'])
  const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ')))
  const texts = new Map()
  for (const {
    name,
    version,
    source,
    license,
    authors,
    manifest_path: manifest,
  } of readCargoMetadata().packages) {
    if (!source || !linked.has(`${name} v${version}`)) continue
    const folder = dirname(manifest)
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name),
    )
    const found = files.map((file) => readFileSync(join(folder, file.name), 'utf8').trim())
    for (const text of found.length
      ? found
      : [`${license}. By ${authors.join(', ') || `the authors of ${name}`}.`]) {
      texts.set(text, [...(texts.get(text) ?? []), `${name} ${version}`])
    }
  }
  return [...texts].map(([text, crates]) => `==== ${crates.join(', ')}\n\n${text}\n`).join('\n')
}
