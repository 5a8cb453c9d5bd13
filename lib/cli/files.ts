// Writes files whole or not at all, and never outside the folder that the user named.
import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { SteamError } from '../runtime/error.js'
import { stopIfInterrupted } from './interrupt.js'
import { confirm, count, someOf } from './terminal.js'

/** Creates the file at `draft`. */
type Save = (draft: string) => void

export interface FolderEntry {
  /** Relative, with `/`. */
  name: string
  save: Save
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path)
  return route !== '' && !isAbsolute(route) && route.split(sep)[0] !== '..'
}

/** Puts a finished file in the place of `path`. It keeps the old one's permissions, and a link stays a link. */
export function replaceFile(path: string, save: Save): void {
  const old = fs.statSync(path, { throwIfNoEntry: false })
  if (old && !old.isFile())
    throw new SteamError('InvalidArgument', `${path} is not a file. Name a file.`)
  const target = old ? fs.realpathSync(path) : path
  // So that an error names the folder, not the draft.
  fs.accessSync(dirname(target), fs.constants.W_OK)
  const draft = join(dirname(target), `.${randomBytes(6).toString('hex')}.tmp`)
  try {
    save(draft)
    const descriptor = fs.openSync(draft, 'r+')
    try {
      fs.fsyncSync(descriptor)
    } finally {
      fs.closeSync(descriptor)
    }
    if (old) fs.chmodSync(draft, old.mode)
    fs.renameSync(draft, target)
  } finally {
    fs.rmSync(draft, { force: true })
  }
}

/** The files below `folder`, by relative names with `/`. */
export function listFiles(folder: string, prefix = ''): { name: string; path: string }[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [name, path] = [prefix + entry.name, join(folder, entry.name)]
    if (entry.isDirectory()) return listFiles(path, `${name}/`)
    if (entry.isFile()) return [{ name, path }]
    throw new SteamError(
      'InvalidArgument',
      `${path} is a link or a device. Put a copy of the file in its place.`,
    )
  })
}

/** Whether there is a file to overwrite. A link on the way could lead anywhere, so it is refused. */
function isTaken(folder: string, name: string): boolean {
  const refuse = (problem: string): SteamError =>
    new SteamError('Refused', `${problem} Nothing was written.`)
  const target = join(folder, name)
  if (!isInside(folder, target)) throw refuse(`${name} would lie outside ${folder}.`)
  let path = folder
  for (const part of relative(folder, target).split(sep)) {
    const found = fs.lstatSync((path = join(path, part)), { throwIfNoEntry: false })
    if (!found) return false
    if (!(path === target ? found.isFile() : found.isDirectory())) {
      throw refuse(`${path} is in the way of ${name}. Move it, or choose another folder.`)
    }
  }
  return true
}

/** Writes files into `folder`, and asks before it overwrites any. Others that are there stay. */
export async function writeFolder(
  flags: { yes?: boolean },
  folder: string,
  entries: FolderEntry[],
): Promise<void> {
  const taken = entries.map(({ name }) => name).filter((name) => isTaken(folder, name))
  if (taken.length > 0)
    await confirm(
      flags,
      `This overwrites ${count(taken.length, 'file')} in ${folder}: ${someOf(taken)}.`,
    )
  fs.mkdirSync(folder, { recursive: true })
  for (const { name, save } of entries) {
    await stopIfInterrupted()
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true })
    replaceFile(join(folder, name), save)
  }
}
