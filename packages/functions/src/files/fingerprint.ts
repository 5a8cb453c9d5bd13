// Changes are found by polling. Unlike the system's watchers, that sees through editors' renames, swapped links and
// mounted folders.
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { isHidden, listVersions } from './versions.js'

async function describe(path: string): Promise<string> {
  const found = await stat(path).catch(() => null)
  return `${path} ${found?.ino} ${found?.size} ${found?.ctimeMs}`
}

async function listSources(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => [])
  const isSource = (name: string) => /\.(m?[jt]s|json)$/.test(name) && !isHidden(name)
  return names.filter(isSource).map((name) => join(folder, name))
}

/** Returns a line for each file that the host reads. Any change to the file changes its line. */
export async function takeFingerprint(root: string, imported: Iterable<string>): Promise<string> {
  const versions = await listVersions(root).catch(() => [])
  const folders = [root, ...versions.map((version) => join(root, version))]
  const files = (await Promise.all(folders.map(listSources))).flat()
  const lines = await Promise.all([...new Set([...files, ...imported])].map(describe))
  return [...versions, ...lines].join('\n')
}
