// Copies a folder into the cloud: all of it, or none.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Cloud, CloudFile } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { withAdvice } from '../command.js'
import { listFiles } from '../files.js'
import { stopIfInterrupted } from '../interrupt.js'
import { withProgress } from '../terminal.js'
import { findNameProblems } from './names.js'

const MAX_FILE_BYTES = 200 * 2 ** 20

interface LocalFile {
  name: string
  path: string
}

interface Write extends LocalFile {
  /** The file that it overwrites. */
  old: CloudFile | null
  /** How much more of the quota it takes. */
  growth: number
}

export function readFolder(folder: string): LocalFile[] {
  const files = listFiles(folder)
  const tooLarge = files.filter(({ path }) => statSync(path).size > MAX_FILE_BYTES)
  const problems = [
    ...findNameProblems(files.map(({ name }) => name)).values(),
    ...tooLarge.map(({ name }) => `${name} is larger than 200 MiB.`),
  ]
  if (problems.length === 0) return files
  const heading = `Steam Cloud cannot take these files of ${folder}, so nothing was imported:`
  throw new SteamError('InvalidArgument', [heading, ...problems].join('\n  '))
}

/** The files that differ from the cloud's. Those that free room come first, so that the quota holds on the way. */
export function planWrites(cloud: Cloud, files: LocalFile[]): Write[] {
  const writes = files.flatMap(({ name, path }) => {
    const data = readFileSync(path)
    const old = cloud.exists(name) ? cloud.getInfo(name) : null
    if (old?.size === data.length && cloud.readSync(name).equals(data)) return []
    return [{ name, path, old, growth: data.length - (old?.persisted ? old.size : 0) }]
  })
  const needed = writes.reduce((sum, { growth }) => sum + growth, 0)
  const { availableBytes } = cloud.getQuota()
  if (needed > availableBytes) {
    const figures = `The files need ${needed} more bytes, and the quota has ${availableBytes} left.`
    throw new SteamError(
      'LimitExceeded',
      `${figures} Nothing was imported. Delete files, or raise the quota.`,
    )
  }
  return writes.sort((a, b) => a.growth - b.growth)
}

/** Steam does not tell its quota of files, so a write can fail after all checks. Then the earlier ones are undone. */
export async function writeAll(cloud: Cloud, writes: Write[]): Promise<void> {
  const backups = mkdtempSync(join(tmpdir(), 'steam-cloud-backup-'))
  const backupOf = (name: string): string =>
    join(backups, `${writes.findIndex((it) => it.name === name)}.bak`)
  const done: Write[] = []

  function undo({ name, old }: Write): void {
    if (!old) return void cloud.delete(name)
    cloud.writeSync(name, readFileSync(backupOf(name)))
    if (!old.persisted) cloud.forget(name)
  }

  try {
    await withProgress(async (show) => {
      for (const write of writes) {
        show('Importing', done.length / writes.length)
        await stopIfInterrupted()
        if (write.old) writeFileSync(backupOf(write.name), cloud.readSync(write.name))
        cloud.writeSync(write.name, readFileSync(write.path))
        done.push(write)
      }
    })
  } catch (error) {
    try {
      for (; done.length > 0; done.pop()) undo(done.at(-1)!)
    } catch {
      const left = done.map(({ name, old }) =>
        old ? `${name}, whose earlier version is ${backupOf(name)}` : name,
      )
      throw withAdvice(
        error,
        ['These imported files could not be taken back:', ...left].join('\n  '),
      )
    }
    rmSync(backups, { recursive: true })
    throw withAdvice(error, 'Nothing was imported: the cloud has the files that it had.')
  }
  rmSync(backups, { recursive: true })
}
