import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './project.mjs'

/** The methods that a reader of index.d.ts finds there, as `Cloud.batch`. */
export function readDeclaredMethods() {
  const types = readFileSync(join(root, 'index.d.ts'), 'utf8')
  const interfaces = [...types.matchAll(/^export interface (\w+).*\{\r?\n([^]*?)^\}/gm)]
  return new Set(
    interfaces.flatMap(([, owner, body]) =>
      [...body.matchAll(/^ {2}(\w+)[(<]/gm)].map(([, method]) => `${owner}.${method}`),
    ),
  )
}
