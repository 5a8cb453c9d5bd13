import { writeFileSync } from 'node:fs'
import type { Cloud, CloudFile } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { action } from '../action.js'
import { type Command, withActions } from '../command.js'
import { writeFolder } from '../files.js'
import { stopIfInterrupted } from '../interrupt.js'
import { confirm, count, plain, printData, someOf, table, warn } from '../terminal.js'
import { withPlayer } from '../world.js'
import { planWrites, readFolder, writeAll } from './import.js'
import { findNameProblems } from './names.js'

const DESKTOPS = ['windows', 'macos', 'linux'] as const

const namesOf = (files: { name: string }[]): string[] => files.map(({ name }) => name)

function renderList(files: CloudFile[]): string {
  const rows = files.map((it) => [
    it.name,
    it.size,
    it.modifiedAt?.toISOString() ?? '',
    it.persisted ? 'yes' : 'no',
  ])
  return rows.length > 0
    ? table(['Name', 'Bytes', 'Modified', 'Synced'], rows)
    : 'There are no files.'
}

function warnOfSyncSettings(cloud: Cloud, files: CloudFile[]): void {
  const syncsEverywhere = ({ name, persisted }: CloudFile): boolean =>
    persisted && DESKTOPS.every((system) => cloud.getSyncPlatforms(name).includes(system))
  const limited = namesOf(files.filter((file) => !syncsEverywhere(file)))
  if (limited.length > 0)
    warn(`An export does not record that these are not synced everywhere: ${someOf(limited)}.`)
}

const list = action({
  usage: 'cloud list',
  summary: "Lists the player's files",
  run: (flags) => withPlayer(flags, (steam) => printData(flags, steam.cloud.list(), renderList)),
})

const reset = action({
  usage: 'cloud reset [name...]',
  summary: 'Deletes the named files, or all, here and in the cloud',
  asks: true,
  run: (flags, names) =>
    withPlayer(flags, async ({ cloud, appId }) => {
      const files = names.length > 0 ? names.map((name) => cloud.getInfo(name)) : cloud.list()
      const deleted = [...new Set(namesOf(files))]
      const what = count(deleted.length, 'file')
      if (deleted.length > 0)
        await confirm(flags, `This deletes ${what} of app ${appId}: ${someOf(deleted)}.`)
      for (const name of deleted) {
        await stopIfInterrupted()
        cloud.delete(name)
      }
      printData(flags, { deleted }, () => `Deleted ${what}.`)
    }),
})

const exportAll = action({
  usage: 'cloud export <folder>',
  summary: "Copies the player's files into a folder",
  asks: true,
  run: (flags, [folder]) =>
    withPlayer(flags, async ({ cloud }) => {
      const all = cloud.list()
      // A game on Windows may have written either separator.
      const pathOf = (name: string): string => name.replaceAll('\\', '/')
      const problems = findNameProblems(namesOf(all).map(pathOf))
      const files = all.filter(({ name }) => !problems.has(pathOf(name)))
      const entries = files.map(({ name }) => ({
        name: pathOf(name),
        save: (draft: string) => writeFileSync(draft, cloud.readSync(name)),
      }))
      await writeFolder(flags, folder!, entries)
      warnOfSyncSettings(cloud, files)
      const summary = plain(`Exported ${count(files.length, 'file')} to ${folder}.`)
      printData(flags, { folder, exported: namesOf(files) }, () => summary)
      if (problems.size > 0) {
        const heading =
          'These were left out, since their names cannot be paths. A script can read them with cloud.read:'
        throw new SteamError('InvalidName', [heading, ...problems.values()].join('\n  '))
      }
    }),
})

const importAll = action({
  usage: 'cloud import <folder>',
  summary: "Copies a folder's files into the cloud",
  details: 'Other files in the cloud stay. If one file cannot be written, none is.',
  asks: true,
  async run(flags, [folder]) {
    const files = readFolder(folder!)
    await withPlayer(flags, async ({ cloud, appId }) => {
      const writes = planWrites(cloud, files)
      const lost = namesOf(writes.filter(({ old }) => old))
      if (lost.length > 0) {
        await confirm(
          flags,
          `This overwrites ${count(lost.length, 'cloud file')} of app ${appId}: ${someOf(lost)}.`,
        )
      }
      await cloud.batch(() => writeAll(cloud, writes))
      const result = {
        imported: namesOf(writes).sort(),
        unchanged: files.length - writes.length,
      }
      printData(
        flags,
        result,
        () => `Imported ${count(writes.length, 'file')}; ${result.unchanged} had not changed.`,
      )
    })
  },
})

export const cloud: Command = withActions(
  'cloud',
  "Lists, deletes, exports and imports the player's cloud files",
  {
    list,
    reset,
    export: exportAll,
    import: importAll,
  },
)
