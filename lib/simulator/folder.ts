import { mkdtempSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SteamError } from '../runtime/error.js'
import { library } from './native.js'
import type { SimulateOptions } from './types.js'

export interface Folder {
  path: string
  removeIfTemporary(): void
}

/** The folder that the user chose, or a temporary one. That also goes when the seat's thread or process ends. */
export function makeFolder(dir: SimulateOptions['dir'], seat: number): Folder {
  if (dir instanceof URL) return makeFolder(fileURLToPath(dir), seat)
  if (dir !== undefined && dir !== null) {
    if (typeof dir !== 'string' || !dir)
      throw SteamError.invalid('options.dir', 'the path of a folder', dir)
    return { path: resolve(dir), removeIfTemporary() {} }
  }
  const path = resolve(mkdtempSync(join(tmpdir(), 'steam-world-')))
  library().adoptTemporaryFolder(seat, path)
  return { path, removeIfTemporary: () => library().removeTemporaryFolder(path) }
}
