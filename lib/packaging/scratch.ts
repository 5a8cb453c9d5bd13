import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

let parent: string | undefined

/** A new folder, which lasts until the process ends. */
export function makeScratchFolder(): string {
  if (!parent) {
    const made = (parent = mkdtempSync(join(tmpdir(), 'steamworks-packaging-')))
    process.once('exit', () => rmSync(made, { recursive: true, force: true }))
  }
  return mkdtempSync(join(parent, 'part-'))
}
