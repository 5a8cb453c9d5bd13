// The items on this computer.
import { attempt, orElse, steam } from '../../session.js'
import { toMask, toSeconds } from '../../values.js'

export interface InstallInfo {
  folder: string
  sizeOnDisk: bigint
  /** When the item was last updated, in seconds since 1970. */
  timestamp: number
}

/** In bytes. */
export interface DownloadInfo {
  current: bigint
  total: bigint
}

/** Valve's `EItemState`. */
const STATE_BITS = {
  subscribed: 1,
  legacy: 2,
  installed: 4,
  needsUpdate: 8,
  downloading: 16,
  downloadPending: 32,
}

/** Subscribes the player. Steam then installs the item by itself. */
export async function subscribe(itemId: bigint): Promise<void> {
  await steam().workshop.subscribe(itemId)
}

/** Unsubscribes the player. Steam removes the files once the game has ended. */
export async function unsubscribe(itemId: bigint): Promise<void> {
  await steam().workshop.unsubscribe(itemId)
}

/** The sum of: 1 subscribed, 2 legacy, 4 installed, 8 needs an update, 16 downloading, 32 download pending. */
export function state(itemId: bigint): number {
  return orElse(0, ({ workshop }) => toMask(STATE_BITS, workshop.getState(itemId)))
}

/** Where an item is installed, or `null` if it is not. */
export function installInfo(itemId: bigint): InstallInfo | null {
  const item = orElse(null, ({ workshop }) => workshop.getState(itemId))
  if (!item?.folder) return null
  const { folder, size, updatedAt } = item
  return { folder, sizeOnDisk: BigInt(size ?? 0), timestamp: toSeconds(updatedAt) }
}

/** How far an item's download has got, or `null` if there is none. */
export function downloadInfo(itemId: bigint): DownloadInfo | null {
  const progress = orElse(null, ({ workshop }) => workshop.getDownloadProgress(itemId))
  return progress && { current: BigInt(progress.bytes), total: BigInt(progress.totalBytes) }
}

/** Starts to install or update an item. Returns false if Steam refuses, as it does while offline. */
export function download(itemId: bigint, highPriority: boolean): boolean {
  return attempt(({ workshop }) => workshop.startDownload(itemId, { highPriority }))
}

export function getSubscribedItems(): bigint[] {
  const items = orElse([], ({ workshop }) => workshop.getSubscribedItems())
  return items.map(({ itemId }) => BigInt(itemId))
}
