// Steam installs an item in a folder of its own. A game on greenworks expects copies in a folder that it names.
import { copyFile, mkdir, stat, utimes } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { type Failure, type Success, ask, report } from '../calls.js'
import { toMask, toSeconds } from '../convert.js'
import { UGCItemState } from '../enums.js'
import { listFiles } from '../files.js'
import { getClient } from '../session.js'
import { type SteamUGCDetails, toDetails } from './details.js'
import { withOptions } from './options.js'
import { type QueryOptions, toPage } from './queries.js'

export interface SynchronizedItem extends SteamUGCDetails {
  /** Whether this call has copied any of the item's files. */
  isUpdated: boolean
}

export interface ItemInstallInfo {
  sizeOnDisk: string
  folder: string
  timestamp: number
}

interface Copy {
  from: string
  to: string
}

type SynchronizeArguments = [
  folder: string,
  success?: Success<[items: SynchronizedItem[]]>,
  failure?: Failure,
]

/** Has Steam install the item, and lists the copies that would put its files in `folder`. */
async function install(itemId: string, folder: string): Promise<Copy[]> {
  const source = await getClient().workshop.download(itemId)
  // An item of Steam's older API is one file.
  if ((await stat(source)).isFile()) return [{ from: source, to: join(folder, basename(source)) }]
  const names = await listFiles(source)
  return names.map((name) => ({ from: join(source, name), to: join(folder, name) }))
}

async function copy({ from, to }: Copy): Promise<void> {
  await mkdir(dirname(to), { recursive: true })
  await copyFile(from, to)
}

/** A copy carries the time of the item's last update, as those that greenworks made do. */
async function refresh(copies: Copy[], updatedAt: Date): Promise<boolean> {
  let isUpdated = false
  for (const file of copies) {
    const existing = await stat(file.to).catch(() => null)
    if (existing && toSeconds(existing.mtime) === toSeconds(updatedAt)) continue
    await copy(file)
    await utimes(file.to, updatedAt, updatedAt)
    isUpdated = true
  }
  return isUpdated
}

async function synchronize(folder: string, options: QueryOptions): Promise<SynchronizedItem[]> {
  const query = { ...toPage(options), list: 'subscribed', sort: 'lastSubscribed' } as const
  const synchronized: SynchronizedItem[] = []
  const failures: unknown[] = []
  for (const item of (await getClient().workshop.getUserItems(query)).items) {
    try {
      const isUpdated = await refresh(await install(item.itemId, folder), item.updatedAt)
      synchronized.push({ ...toDetails(item), isUpdated })
    } catch (error) {
      // One broken item must not keep the player's others out of date.
      failures.push(error)
    }
  }
  if (failures.length > 0) throw failures[0]
  return synchronized
}

export const workshopInstalling = {
  /** Copies an item's files into a folder. `file` is the item's field of that name. */
  ugcDownloadItem(file: string, folder: string, success?: Success, failure?: Failure): void {
    report(success, failure, async () => {
      for (const each of await install(file, folder)) await copy(each)
    })
  },

  /** Brings the files of the player's subscribed items up to date in a folder. */
  ugcSynchronizeItems: withOptions((options: QueryOptions, ...given: SynchronizeArguments) => {
    const [folder, success, failure] = given
    report(success, failure, async () => [await synchronize(folder, options)])
  }),

  ugcUnsubscribe(itemId: string, success?: Success, failure?: Failure): void {
    report(success, failure, async () => getClient().workshop.unsubscribe(itemId))
  },

  /** Returns a mask of `UGCItemState`. */
  ugcGetItemState: (itemId: string): number =>
    ask<number>(UGCItemState.None, ({ workshop }) => {
      const state = workshop.getState(itemId)
      return toMask([
        [state.subscribed, UGCItemState.Subscribed],
        [state.legacy, UGCItemState.LegacyItem],
        [state.installed, UGCItemState.Installed],
        [state.needsUpdate, UGCItemState.NeedsUpdate],
        [state.downloading, UGCItemState.Downloading],
        [state.downloadPending, UGCItemState.DownloadPending],
      ])
    }),

  /** Returns `undefined` unless the item is installed. */
  ugcGetItemInstallInfo(itemId: string): ItemInstallInfo | undefined {
    const state = ask(undefined, ({ workshop }) => workshop.getState(itemId))
    if (!state?.folder) return undefined
    return {
      sizeOnDisk: String(state.size),
      folder: state.folder,
      timestamp: toSeconds(state.updatedAt),
    }
  },
}
