import { readdirSync } from 'node:fs'
import { basename } from 'node:path'
import type { WorkshopItem, WorkshopItemType, WorkshopVisibility } from 'steamworks-napi'
import { toSeconds } from '../convert.js'
import { Result } from '../result.js'
import { getClient } from '../session.js'

/** In the order of Valve's `EWorkshopFileType`. */
const FILE_TYPES: WorkshopItemType[] = [
  'community',
  'microtransaction',
  'collection',
  'art',
  'video',
  'screenshot',
  'game',
  'software',
  'concept',
  'webGuide',
  'integratedGuide',
  'merch',
  'controllerBinding',
  'steamworksAccessInvite',
  'steamVideo',
  'gameManaged',
  'clip',
]
const VISIBILITIES: WorkshopVisibility[] = ['public', 'friendsOnly', 'private', 'unlisted']

/** A Workshop item. Times are in seconds since 1970. */
export interface SteamUGCDetails {
  publishedFileId: string
  /** For `ugcDownloadItem`. It is the same as `publishedFileId`. */
  file: string
  /** The name of the item's one file, or `''` until the item is installed. */
  fileName: string
  fileSize: number
  fileType: number
  /** Always `'0'`. */
  previewFile: string
  /** Always 0. */
  previewFileSize: number
  title: string
  description: string
  URL: string
  /** Joined by commas. */
  tags: string
  tagsTruncated: boolean
  steamIDOwner: string
  consumerAppID: number
  creatorAppID: number
  result: number
  visibility: number
  acceptedForUse: boolean
  banned: boolean
  score: number
  votesUp: number
  votesDown: number
  timeCreated: number
  timeUpdated: number
  timeAddedToUserList: number
}

function findFileName(itemId: string): string {
  const { folder, legacy } = getClient().workshop.getState(itemId)
  if (!folder) return ''
  if (legacy) return basename(folder)
  try {
    const [first = '', ...others] = readdirSync(folder)
    return others.length === 0 ? first : ''
  } catch {
    // Steam goes on calling an item installed after the player has deleted its folder.
    return ''
  }
}

export const toDetails = (item: WorkshopItem): SteamUGCDetails => ({
  publishedFileId: item.itemId,
  file: item.itemId,
  fileName: findFileName(item.itemId),
  fileSize: item.size,
  fileType: FILE_TYPES.indexOf(item.type),
  previewFile: '0',
  previewFileSize: 0,
  title: item.title,
  description: item.description,
  URL: item.url ?? '',
  tags: item.tags.join(','),
  tagsTruncated: false,
  steamIDOwner: item.ownerId,
  consumerAppID: item.consumerAppId,
  creatorAppID: item.creatorAppId,
  result: Result.OK,
  visibility: VISIBILITIES.indexOf(item.visibility),
  acceptedForUse: item.acceptedForGame,
  banned: item.banned,
  score: item.score,
  votesUp: item.votesUp,
  votesDown: item.votesDown,
  timeCreated: toSeconds(item.createdAt),
  timeUpdated: toSeconds(item.updatedAt),
  timeAddedToUserList: toSeconds(item.addedAt),
})
