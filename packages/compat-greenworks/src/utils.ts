// `greenworks.Utils`, which works without Steam.
import { rename } from 'node:fs'
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve, sep } from 'node:path'
import type * as Zip from '@zip.js/zip.js'
import { type Failure, type Success, report } from './calls.js'
import { listFiles } from './files.js'

/** It is large, and most games never need it. */
function loadZip(): typeof Zip {
  // It needs this global for a password, and Node has it only from version 19.
  if (!('crypto' in globalThis))
    Object.assign(globalThis, { crypto: require('node:crypto').webcrypto })
  return require('@zip.js/zip.js')
}

/** The archive holds the folder itself, or only its contents if the path ends in a slash. */
async function writeArchive(
  path: string,
  folder: string,
  password: string,
  level: number,
): Promise<void> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } = loadZip()
  const prefix = /[\\/]$/.test(folder) ? '' : `${basename(resolve(folder))}/`
  // The old cipher is the only one that greenworks can read.
  const encryption = password ? { password, zipCrypto: true } : {}
  const archive = new ZipWriter(new Uint8ArrayWriter(), {
    level,
    useWebWorkers: false,
    ...encryption,
  })
  for (const name of await listFiles(folder)) {
    const file = join(folder, name)
    const bytes = new Uint8Array(await readFile(file))
    await archive.add(prefix + name, new Uint8ArrayReader(bytes), {
      lastModDate: (await stat(file)).mtime,
    })
  }
  await writeFile(path, await archive.close())
}

/** An archive can come from any player, by way of the Workshop. */
function placeInside(folder: string, name: string): string {
  const path = resolve(folder, name.replaceAll('\\', '/'))
  if ((path + sep).startsWith(join(resolve(folder), sep))) return path
  throw new Error(`The archive's entry ${name} would lie outside ${folder}.`)
}

async function readArchive(path: string, folder: string, password: string): Promise<void> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } = loadZip()
  const bytes = new Uint8Array(await readFile(path))
  const options = { password: password || undefined, checkSignature: true, useWebWorkers: false }
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), options).getEntries()
  const placed = entries.map((entry) => ({ entry, target: placeInside(folder, entry.filename) }))
  for (const { entry, target } of placed) {
    if (entry.directory) {
      await mkdir(target, { recursive: true })
      continue
    }
    const data = await entry.getData(new Uint8ArrayWriter())
    await mkdir(dirname(target), { recursive: true })
    await writeFile(target, data)
  }
}

export const Utils = {
  /** Renames a file or a folder. Here alone, as in greenworks, the error is an `Error`. */
  move(from: string, to: string, success?: Success, failure?: (error: Error) => void): void {
    rename(from, to, (error) => (error ? failure?.(error) : success?.()))
  },

  /** Zips a folder. `password` is `''` for none, and `level` is from 0 to 9. */
  createArchive(
    path: string,
    folder: string,
    password: string,
    level: number,
    success?: Success,
    failure?: Failure,
  ): void {
    report(success, failure, () => writeArchive(path, folder, password, level))
  },

  /** Unpacks a zip file into a folder. `password` is `''` for none. */
  extractArchive(
    path: string,
    folder: string,
    password: string,
    success?: Success,
    failure?: Failure,
  ): void {
    report(success, failure, () => readArchive(path, folder, password))
  },
}
