// Reads each version's folder into memory. A runner that starts later gets that code, whatever the files hold by then.
import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { Script } from 'node:vm'
import type { VersionCode } from '../runners/protocol.js'
import { readJsonFile } from './json-file.js'
import { joinModules } from './modules.js'
import { readText } from './text.js'

export const isHidden = (name: string): boolean => name.startsWith('.') || name === 'node_modules'

const isCode = (name: string) =>
  /\.m?[jt]s$/.test(name) && !/\.(d|test|spec)\.\w+$/.test(name) && !isHidden(name)

/** A `.js` file that is no plain script is a module, or is broken. The bundler finds out which. */
function isPlainScript(file: string, code: string): boolean {
  try {
    return file.endsWith('.js') && Boolean(new Script(code))
  } catch {
    return false
  }
}

/** A folder whose name starts with `_` holds code that versions share. */
export async function listVersions(root: string): Promise<string[]> {
  const names = (await readdir(root)).filter((name) => !isHidden(name) && !name.startsWith('_'))
  const found = await Promise.all(names.map((name) => stat(join(root, name)).catch(() => null)))
  return names.filter((_, index) => found[index]?.isDirectory()).sort()
}

/** Adds the files that its modules import to `imported`. */
export async function readVersion(
  root: string,
  version: string,
  imported: Set<string>,
): Promise<VersionCode> {
  const folder = join(root, version)
  const scripts: VersionCode['scripts'] = []
  const modules: string[] = []
  for (const file of (await readdir(folder)).filter(isCode).sort()) {
    const path = join(folder, file)
    const code = await readText(path)
    if (isPlainScript(file, code)) scripts.push({ path, code })
    else modules.push(file)
  }
  return {
    version,
    scripts,
    modules: modules.length > 0 ? await joinModules(folder, modules, imported) : null,
    config: JSON.stringify((await readJsonFile(join(folder, 'config.json'))).object()),
  }
}
