import { readFileSync } from 'node:fs'
import { win32 } from 'node:path'
import { SteamError } from 'steamworks-napi'
import { type Failure, type Success, ask, attempt, report } from './calls.js'
import { getClient } from './session.js'

const NO_SUCH_FILE = "File doesn't exist."

/** A local file's name in the cloud. As in greenworks, both kinds of slash end a folder on every system. */
export const cloudNameOf = (path: string): string => win32.basename(path)

/**
 * Reads them all first, so that a missing one changes nothing in the cloud. The reads are synchronous,
 * so that the writes are queued before the game can quit, or save something newer.
 */
export async function uploadFiles(paths: readonly string[]): Promise<void> {
  const steam = getClient()
  const files = paths.map((path) => ({ name: cloudNameOf(path), data: readFileSync(path) }))
  await Promise.all(files.map(({ name, data }) => steam.cloud.write(name, data)))
}

async function readText(name: string): Promise<string> {
  try {
    return (await getClient().cloud.read(name)).toString()
  } catch (error) {
    const isMissing = error instanceof SteamError && error.code === 'NotFound'
    throw isMissing ? new Error(NO_SUCH_FILE) : error
  }
}

export const cloud = {
  /** Writes a file. It lands even if the game quits before the callback. */
  saveTextToFile(name: string, text: string, success?: Success, failure?: Failure): void {
    report(success, failure, async () => getClient().cloud.write(name, text))
  },

  readTextFromFile(name: string, success: Success<[text: string]>, failure?: Failure): void {
    report(success, failure, async () => [await readText(name)])
  },

  deleteFile(name: string, success?: Success, failure?: Failure): void {
    report(success, failure, async () => {
      if (!getClient().cloud.delete(name)) throw new Error(NO_SUCH_FILE)
    })
  },

  /** Copies local files to the cloud, under their names without the folder. They land even if the game quits before the callback. */
  saveFilesToCloud(paths: readonly string[], success?: Success, failure?: Failure): void {
    report(success, failure, () => uploadFiles(paths))
  },

  /** Shares a file that is in the cloud already. */
  fileShare(path: string, success?: Success<[handle: string]>, failure?: Failure): void {
    report(success, failure, async () => {
      // Games pass '' for an item without an image, and greenworks lets that succeed.
      if (path === '') return ['0']
      return [await getClient().cloud.share(cloudNameOf(path))]
    })
  },

  getCloudQuota(
    success: Success<[totalBytes: string, availableBytes: string]>,
    failure?: Failure,
  ): void {
    report(success, failure, async () => {
      const { totalBytes, availableBytes } = getClient().cloud.getQuota()
      return [String(totalBytes), String(availableBytes)]
    })
  },

  isCloudEnabled: (): boolean => ask(false, (steam) => steam.cloud.isEnabledForApp()),
  isCloudEnabledForUser: (): boolean => ask(false, (steam) => steam.cloud.isEnabledForAccount()),

  enableCloud(isEnabled: boolean): void {
    attempt((steam) => steam.cloud.setEnabledForApp(Boolean(isEnabled)))
  },

  getFileCount: (): number => ask(0, (steam) => steam.cloud.list().length),

  /** The name is `''` for an index that has no file. */
  getFileNameAndSize(index: number): { name: string; size: number } {
    const file = ask(undefined, (steam) => steam.cloud.list()[index])
    return { name: file?.name ?? '', size: file?.size ?? 0 }
  },
}
