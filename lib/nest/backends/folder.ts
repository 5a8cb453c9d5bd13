// The local backend's files. Players keep them for years: docs/guides/nest.md describes the format, and it can only grow.
import { readFile, readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { SteamError } from '../../runtime/error.js'
import { parseJson } from '../json.js'
import type { NestSave } from '../types.js'
import { type Values, isObject } from '../values.js'
import { replaceFile, reviseFile } from './files.js'

const FORMAT_VERSION = 1
const MAX_SAVE_BYTES = 200 << 20
const MAX_FILE_NAME_BYTES = 255

export interface Progress {
  /** When each was unlocked. */
  achievements: Map<string, string>
  stats: Map<string, number>
}

function unlessMissing<T>(reading: Promise<T>): Promise<T | null> {
  return reading.catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' ? null : Promise.reject(error),
  )
}

/** Steam's rules, so that a name works on every backend or on none. They leave no way out of the folder. */
function toFileName(name: string): string | null {
  const parts = name.toLowerCase().split(/[\\/]/)
  const isIllegal = (part: string): boolean =>
    /^$|[<>:"|?*\p{Surrogate}]|[^ -\u{10ffff}]|[. ]$|^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)/u.test(
      part,
    )
  const fileName = parts.map((part) => part.replaceAll('%', '%25')).join('%2f')
  return parts.some(isIllegal) || Buffer.byteLength(fileName) > MAX_FILE_NAME_BYTES
    ? null
    : fileName
}

const fromFileName = (fileName: string): string => fileName.replace(/%2[5f]/g, decodeURIComponent)

/** Every operation reads `nest.json` first, so that none touches a folder which a newer game has written. */
export class Folder {
  readonly #dir: string
  readonly #index: string

  constructor(dir: string) {
    this.#dir = dir
    this.#index = join(dir, 'nest.json')
  }

  async readProgress(): Promise<Progress> {
    return toProgress(await this.#readIndex())
  }

  /** `change` runs again if another process has come in between. */
  async changeProgress(change: (progress: Progress) => void): Promise<void> {
    await this.#readIndex()
    await reviseFile(this.#index, async () => {
      const index = await this.#readIndex()
      const progress = toProgress(index)
      change(progress)
      const [achievements, stats] = [progress.achievements, progress.stats].map(Object.fromEntries)
      return `${JSON.stringify({ version: FORMAT_VERSION, ...index, achievements, stats }, null, 2)}\n`
    })
  }

  async write(name: string, data: Buffer): Promise<void> {
    const path = this.#pathOf(name)
    if (data.length > MAX_SAVE_BYTES)
      throw SteamError.invalid('data.length', 'at most 200 MiB', data.length)
    if (!(await this.#readIndex())) await this.changeProgress(() => {})
    await replaceFile(path, data, this.#dir)
  }

  async read(name: string): Promise<Buffer> {
    await this.#readIndex()
    const data = await unlessMissing(readFile(this.#pathOf(name)))
    if (!data) throw new SteamError('NotFound', `There is no save '${name}' in ${this.#dir}.`)
    return data
  }

  async delete(name: string): Promise<boolean> {
    await this.#readIndex()
    return (await unlessMissing(rm(this.#pathOf(name)))) !== null
  }

  async list(): Promise<NestSave[]> {
    await this.#readIndex()
    const saves: NestSave[] = []
    for (const fileName of (await unlessMissing(readdir(join(this.#dir, 'saves'))))?.sort() ?? []) {
      const name = fromFileName(fileName)
      // No save has such a name: it is the system's, such as .DS_Store.
      if (toFileName(name) !== fileName) continue
      const file = await unlessMissing(stat(this.#pathOf(name)))
      if (file?.isFile()) saves.push({ name, size: file.size, modifiedAt: file.mtime })
    }
    return saves
  }

  #pathOf(name: string): string {
    const fileName = toFileName(name)
    if (fileName) return join(this.#dir, 'saves', fileName)
    throw SteamError.invalid(
      'name',
      'a relative path of up to 255 bytes that is legal on Windows',
      name,
    )
  }

  async #readIndex(): Promise<Values | null> {
    const bytes = await unlessMissing(readFile(this.#index))
    if (!bytes) return null
    const damaged = (why: string): SteamError =>
      new SteamError(
        'DataCorruption',
        `${this.#index} is damaged, and is left alone. Repair or delete it. ${why}`,
      )
    let index: unknown
    try {
      index = parseJson(bytes)
    } catch (error) {
      throw damaged(`It is not JSON in UTF-8: ${(error as Error).message}`)
    }
    if (!isObject(index) || !Number.isInteger(index.version)) throw damaged('It has no version.')
    if (index.version !== FORMAT_VERSION) {
      const versions = `has format ${index.version}, but this game reads format ${FORMAT_VERSION}`
      throw new SteamError(
        'VersionMismatch',
        `${this.#index} ${versions}. It is left alone. Update the game.`,
      )
    }
    const holds = (table: unknown, fits: (value: unknown) => boolean): boolean =>
      isObject(table) && Object.values(table).every(fits)
    const isTime = (value: unknown): boolean =>
      typeof value === 'string' && !Number.isNaN(Date.parse(value))
    if (!holds(index.achievements, isTime)) throw damaged('`achievements` must hold times.')
    if (!holds(index.stats, Number.isFinite)) throw damaged('`stats` must hold numbers.')
    return index
  }
}

function toProgress(index: Values | null): Progress {
  const read = <T>(table: unknown): Map<string, T> =>
    new Map(Object.entries((table ?? {}) as Record<string, T>))
  return { achievements: read(index?.achievements), stats: read(index?.stats) }
}
