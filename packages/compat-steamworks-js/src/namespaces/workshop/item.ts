// An item, as queries return it.
import type { WorkshopItem as Item, WorkshopStatistics, WorkshopVisibility } from 'steamworks-napi'
import { type PlayerSteamId, toPlayerId, toSeconds } from '../../values.js'

export enum UgcItemVisibility {
  Public,
  FriendsOnly,
  Private,
  Unlisted,
}
export const VISIBILITIES = ['public', 'friendsOnly', 'private', 'unlisted'] as const

const STATISTICS = {
  numSubscriptions: 'subscriptions',
  numFavorites: 'favorites',
  numFollowers: 'followers',
  numUniqueSubscriptions: 'uniqueSubscriptions',
  numUniqueFavorites: 'uniqueFavorites',
  numUniqueFollowers: 'uniqueFollowers',
  numUniqueWebsiteViews: 'uniqueViews',
  reportScore: 'reportScore',
  numSecondsPlayed: 'secondsPlayed',
  numPlaytimeSessions: 'sessions',
  numComments: 'comments',
  numSecondsPlayedDuringTimePeriod: 'recentSecondsPlayed',
  numPlaytimeSessionsDuringTimePeriod: 'recentSessions',
} as const

/** A figure that Steam did not give is left out. */
export type WorkshopItemStatistic = { -readonly [Figure in keyof typeof STATISTICS]?: bigint }

/** Times are seconds since 1970. */
export interface WorkshopItem {
  publishedFileId: bigint
  creatorAppId?: number
  consumerAppId?: number
  title: string
  description: string
  owner: PlayerSteamId
  timeCreated: number
  timeUpdated: number
  /** 0 unless the item comes from a user's list. */
  timeAddedToUserList: number
  visibility: UgcItemVisibility
  banned: boolean
  acceptedForUse: boolean
  tags: string[]
  /** Always false, since tags are read one by one. */
  tagsTruncated: boolean
  url: string
  numUpvotes: number
  numDownvotes: number
  numChildren: number
  previewUrl?: string
  statistics: WorkshopItemStatistic
}

function toStatistics(figures: WorkshopStatistics | null): WorkshopItemStatistic {
  const given = Object.entries(STATISTICS).flatMap(([theirs, ours]) => {
    const figure = figures?.[ours] ?? null
    return figure === null ? [] : [[theirs, BigInt(figure)]]
  })
  return Object.fromEntries(given) as WorkshopItemStatistic
}

function toVisibility(visibility: WorkshopVisibility): UgcItemVisibility {
  return visibility === 'unknown' ? UgcItemVisibility.Private : VISIBILITIES.indexOf(visibility)
}

export function toItem(item: Item): WorkshopItem {
  const { creatorAppId, consumerAppId, previewUrl } = item
  return {
    publishedFileId: BigInt(item.itemId),
    ...(creatorAppId !== 0 && { creatorAppId }),
    ...(consumerAppId !== 0 && { consumerAppId }),
    title: item.title,
    description: item.description,
    owner: toPlayerId(item.ownerId),
    timeCreated: toSeconds(item.createdAt),
    timeUpdated: toSeconds(item.updatedAt),
    timeAddedToUserList: toSeconds(item.addedAt),
    visibility: toVisibility(item.visibility),
    banned: item.banned,
    acceptedForUse: item.acceptedForGame,
    tags: item.tags,
    tagsTruncated: false,
    url: item.url ?? '',
    numUpvotes: item.votesUp,
    numDownvotes: item.votesDown,
    numChildren: item.children?.length ?? 0,
    ...(previewUrl !== null && { previewUrl }),
    statistics: toStatistics(item.statistics),
  }
}
