import {
  type WorkshopDetailsOptions,
  type WorkshopPage,
  steamIdFromAccountId,
} from 'steamworks-napi'
import { steam } from '../../session.js'
import { nameOf } from '../../values.js'
import { type WorkshopItem, toItem } from './item.js'
import {
  CONTENT_TYPES,
  RANKINGS,
  SORTS,
  type UGCQueryType,
  type UGCType,
  USER_LISTS,
  type UserListOrder,
  type UserListType,
} from './query-enums.js'

export { UGCQueryType, UGCType, UserListOrder, UserListType } from './query-enums.js'

export interface WorkshopItemsResult {
  /** `null` stands for an item that is deleted or hidden. */
  items: (WorkshopItem | undefined | null)[]
  /** True if Steam answered from its cache. It is false for `getItems`, and for `getAllItems` with `onlyTotal`. */
  wasCached: boolean
}

export interface WorkshopPaginatedResult extends WorkshopItemsResult {
  returnedResults: number
  /** Over all pages. */
  totalResults: number
}

export interface WorkshopItemQueryConfig {
  /** Lets Steam answer from its cache, if that is no older than this many seconds. */
  cachedResponseMaxAge?: number
  /** Has no effect, since an item has no field for it. */
  includeMetadata?: boolean
  /** Without it, Steam cuts descriptions at 255 bytes. */
  includeLongDescription?: boolean
  /** Has no effect, since an item has no field for it. */
  includeAdditionalPreviews?: boolean
  /** Has no effect: items come whole. */
  onlyIds?: boolean
  /** Returns `totalResults` and no items. */
  onlyTotal?: boolean
  language?: string
  /** For `getAllItems`: one of `requiredTags` is enough. */
  matchAnyTag?: boolean
  requiredTags?: string[]
  excludedTags?: string[]
  /** For `getAllItems`. */
  searchText?: string
  /** For `getAllItems`. */
  rankedByTrendDays?: number
}

export interface AppIDs {
  creator?: number
  consumer?: number
}

type Config = WorkshopItemQueryConfig | null | undefined

function detailsOptions(config: Config): WorkshopDetailsOptions {
  return {
    include: { longDescription: config?.includeLongDescription, children: true, statistics: true },
    language: config?.language || undefined,
    maxAgeSeconds: config?.cachedResponseMaxAge,
  }
}

function pageOptions(page: number, itemType: UGCType, apps: AppIDs, config: Config) {
  return {
    ...detailsOptions(config),
    page,
    type: nameOf(CONTENT_TYPES, itemType),
    // 0 is any app.
    creatorAppId: apps.creator ?? 0,
    consumerAppId: apps.consumer ?? 0,
    requiredTags: config?.requiredTags,
    excludedTags: config?.excludedTags,
  }
}

function toPage({
  items,
  total,
  cached,
}: Omit<WorkshopPage, 'nextCursor'>): WorkshopPaginatedResult {
  return {
    items: items.map(toItem),
    returnedResults: items.length,
    totalResults: total,
    wasCached: cached,
  }
}

/** One item, or `null` if it is deleted or hidden. */
export async function getItem(item: bigint, queryConfig?: Config): Promise<WorkshopItem | null> {
  const { items } = await getItems([item], queryConfig)
  return items[0] ?? null
}

/** Items in the order of their ids. */
export async function getItems(
  items: bigint[],
  queryConfig?: Config,
): Promise<WorkshopItemsResult> {
  const found = await steam().workshop.getItems(items, detailsOptions(queryConfig))
  const byId = new Map(found.map((item) => [item.itemId, toItem(item)]))
  return { items: items.map((id) => byId.get(String(id)) ?? null), wasCached: false }
}

/** A page of up to 50 items, from page 1. One of the two apps must be this game. */
export async function getAllItems(
  page: number,
  queryType: UGCQueryType,
  itemType: UGCType,
  creatorAppId: number,
  consumerAppId: number,
  queryConfig?: Config,
): Promise<WorkshopPaginatedResult> {
  const { workshop } = steam()
  const options = {
    ...pageOptions(page, itemType, { creator: creatorAppId, consumer: consumerAppId }, queryConfig),
    ranking: nameOf(RANKINGS, queryType),
    text: queryConfig?.searchText,
    matchAnyTag: queryConfig?.matchAnyTag,
    trendDays: queryConfig?.rankedByTrendDays || undefined,
  }
  if (queryConfig?.onlyTotal)
    return toPage({ items: [], total: await workshop.count(options), cached: false })
  return toPage(await workshop.search(options))
}

/** A page of up to 50 items of a player's list, from page 1. One of the two apps must be this game. */
export async function getUserItems(
  page: number,
  accountId: number,
  listType: UserListType,
  itemType: UGCType,
  sortOrder: UserListOrder,
  appIds: AppIDs,
  queryConfig?: Config,
): Promise<WorkshopPaginatedResult> {
  const { items, total, cached } = await steam().workshop.getUserItems({
    ...pageOptions(page, itemType, appIds, queryConfig),
    steamId: steamIdFromAccountId(accountId),
    list: nameOf(USER_LISTS, listType),
    sort: nameOf(SORTS, sortOrder),
  })
  return toPage({ items: queryConfig?.onlyTotal ? [] : items, total, cached })
}
