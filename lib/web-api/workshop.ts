import type { CallOptions, IdLike, WorkshopVisibility } from '../../index.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Fields, Reply } from './wire.js'

export interface WebWorkshopItem {
  itemId: string
  /** The app that uses the item. An id from a player can be of any game's item, so compare this with yours. */
  consumerAppId: number
  ownerId: string
  /** The item's title. It can be any text, so never use it as markup. */
  title: string
  /** The item's description. It can be any text, so never use it as markup. */
  description: string
  tags: string[]
  visibility: WorkshopVisibility
  banned: boolean
  previewUrl: string | null
  sizeBytes: number
  createdAt: Date | null
  updatedAt: Date | null
  subscriptionCount: number
  favoriteCount: number
}

export interface WebWorkshopSearchOptions extends CallOptions {
  /** Default: `'relevance'` if there is a `text`, and otherwise `'votes'`. */
  ranking?: keyof typeof RANKINGS
  /** Words to find in the title or the description. */
  text?: string
  requiredTags?: readonly string[]
  /** Matches items that have any one of `requiredTags`. Default: false. */
  matchAnyTag?: boolean
  excludedTags?: readonly string[]
}

export interface WebWorkshop {
  /** Returns items in the order given. Those that are missing, or that Steam does not show to everyone, are left out. */
  getItems(itemIds: readonly IdLike[], options?: CallOptions): Promise<WebWorkshopItem[]>
  /**
   * Yields the game's public items that match, and fetches more as the loop needs them. A loop that bans, hides or
   * retags them changes the results and can skip some, so collect the items first.
   */
  search(options?: WebWorkshopSearchOptions): AsyncGenerator<WebWorkshopItem, void>
  /** Bans an item. Only the Workshop's administrators see the `reason`. */
  ban(itemId: IdLike, reason: string, options?: CallOptions): Promise<void>
  /** Lifts the ban on an item. */
  unban(itemId: IdLike, options?: CallOptions): Promise<void>
  /** Marks an item as not working with the game. It is then hidden from lists, but its link still works. */
  setIncompatible(itemId: IdLike, incompatible: boolean, options?: CallOptions): Promise<void>
  /** Adds and removes tags. The item keeps its other tags. */
  updateTags(
    itemId: IdLike,
    changes: { add?: readonly string[]; remove?: readonly string[] },
    options?: CallOptions,
  ): Promise<void>
}

/** Valve's `EPublishedFileQueryType`. */
const RANKINGS = {
  votes: '0',
  newest: '1',
  trend: '3',
  subscriptions: '9',
  relevance: '12',
  lastUpdated: '21',
}
const VISIBILITIES = { public: '0', friendsOnly: '1', private: '2', unlisted: '3' }
const ITEMS_PER_REQUEST = 100

/** Valve's two methods give two of the fields under different names. */
function readItem(item: Reply): WebWorkshopItem {
  const either = (name: string, other: string) => item.get(name).optional ?? item.get(other)
  const count = (name: string) => item.get(name).optional?.number() ?? 0
  return {
    itemId: item.get('publishedfileid').id(),
    consumerAppId: either('consumer_app_id', 'consumer_appid').number(),
    ownerId: item.get('creator').id(),
    title: item.get('title').optional?.text() ?? '',
    description: either('description', 'file_description').optional?.text() ?? '',
    tags: item
      .get('tags')
      .list()
      .map((tag) => tag.get('tag').text()),
    visibility: item.get('visibility').choice(VISIBILITIES),
    banned: item.get('banned').flag(),
    previewUrl: item.get('preview_url').optional?.text() ?? null,
    sizeBytes: count('file_size'),
    createdAt: item.get('time_created').date(),
    updatedAt: item.get('time_updated').date(),
    subscriptionCount: count('subscriptions'),
    favoriteCount: count('favorited'),
  }
}

/** An item that Steam does not show has only its id, and a `result` other than 1. */
function readItems(response: Reply): WebWorkshopItem[] {
  const all = response.get('publishedfiledetails').list()
  return all.filter((item) => item.get('result').number() === 1).map(readItem)
}

const checkTags = (name: string, tags: readonly string[] | undefined) =>
  check.list(name, tags ?? [], check.text)

function checkSearch({
  ranking,
  text,
  requiredTags,
  matchAnyTag,
  excludedTags,
}: WebWorkshopSearchOptions): Fields {
  return {
    query_type: check.choice(
      'options.ranking',
      ranking ?? (text ? 'relevance' : 'votes'),
      RANKINGS,
    ),
    search_text: text === '' ? undefined : check.optional('options.text', text, check.text),
    requiredtags: checkTags('options.requiredTags', requiredTags),
    match_all_tags: !check.flag('options.matchAnyTag', matchAnyTag ?? false),
    excludedtags: checkTags('options.excludedTags', excludedTags),
    numperpage: ITEMS_PER_REQUEST,
    return_tags: true,
  }
}

export function workshop(web: Transport): WebWorkshop {
  function moderate(
    label: string,
    method: string,
    itemId: IdLike,
    options: CallOptions | undefined,
    checkFields: () => Fields,
  ) {
    return web.run(`workshop.${label}`, options, async (call) => {
      const fields = { publishedfileid: check.id('itemId', itemId), ...checkFields() }
      await web.post(call, `IPublishedFileService/${method}/v1`, fields, { repeatable: true })
    })
  }

  return {
    getItems: (itemIds, options) =>
      web.run('workshop.getItems', options, async (call) => {
        const ids = [...new Set(check.list('itemIds', itemIds, check.id))]
        const found = new Map<string, WebWorkshopItem>()
        for (let start = 0; start < ids.length; start += ITEMS_PER_REQUEST) {
          const publishedfileids = ids.slice(start, start + ITEMS_PER_REQUEST)
          const fields = { itemcount: publishedfileids.length, publishedfileids }
          const method = 'ISteamRemoteStorage/GetPublishedFileDetails/v1'
          const reply = await web.send(call, 'POST', method, fields, { isRead: true })
          for (const item of readItems(reply.object('response'))) found.set(item.itemId, item)
        }
        return ids.flatMap((id) => found.get(id) ?? [])
      }),

    async *search(options) {
      for (let cursor = '*'; ;) {
        const { items, next } = await web.run('workshop.search', options, async (call, given) => {
          const fields = { ...checkSearch(given), cursor }
          const response = (
            await web.get(call, 'IPublishedFileService/QueryFiles/v1', fields)
          ).object('response')
          const isEmpty = !response.get('publishedfiledetails').list().length
          return {
            items: readItems(response),
            next: isEmpty ? undefined : response.get('next_cursor').optional?.text(),
          }
        })
        yield* items
        if (next === undefined || next === cursor) return
        cursor = next
      }
    },

    ban: (itemId, reason, options) =>
      moderate('ban', 'UpdateBanStatus', itemId, options, () => ({
        banned: true,
        reason: check.text('reason', reason),
      })),

    unban: (itemId, options) =>
      moderate('unban', 'UpdateBanStatus', itemId, options, () => ({ banned: false, reason: '' })),

    setIncompatible: (itemId, incompatible, options) =>
      moderate('setIncompatible', 'UpdateIncompatibleStatus', itemId, options, () => ({
        incompatible: check.flag('incompatible', incompatible),
      })),

    updateTags: (itemId, changes, options) =>
      moderate('updateTags', 'UpdateTags', itemId, options, () => {
        const { add, remove } = check.object('changes', changes)
        return {
          add_tags: checkTags('changes.add', add),
          remove_tags: checkTags('changes.remove', remove),
        }
      }),
  }
}
