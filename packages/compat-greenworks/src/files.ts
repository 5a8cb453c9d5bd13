import { readdir, stat } from 'node:fs/promises'
import { join } from 'node:path'

/** Every file below a folder, by its path from there, with forward slashes. */
export async function listFiles(folder: string): Promise<string[]> {
  const paths: string[] = []
  for (const name of await readdir(folder)) {
    const path = join(folder, name)
    if (!(await stat(path)).isDirectory()) paths.push(name)
    else paths.push(...(await listFiles(path)).map((inner) => `${name}/${inner}`))
  }
  return paths
}
