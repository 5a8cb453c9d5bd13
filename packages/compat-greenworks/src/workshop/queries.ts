import { type Failure, type Success, report } from '../calls.js'
import { nameOf } from '../convert.js'
import { getClient } from '../session.js'
import { type SteamUGCDetails, toDetails } from './details.js'
import { withOptions } from './options.js'

const TYPES = [
  'items',
  'microtransactionItems',
  'readyToUseItems',
  'collections',
  'artwork',
  'videos',
  'screenshots',
  'guides',
  'webGuides',
  'integratedGuides',
  'usableInGame',
  'controllerBindings',
] as const
const RANKINGS = [
  'votes',
  'newest',
  'acceptedForGame',
  'trend',
  'favoritedByFriends',
  'createdByFriends',
  'reports',
  'createdByFollowed',
  'notYetRated',
  'fewestVotes',
  'votesUp',
  'relevance',
] as const
const LISTS = [
  'published',
  'votedOn',
  'votedUp',
  'votedDown',
  'willVoteLater',
  'favorited',
  'subscribed',
  'played',
  'followed',
] as const
const SORTS = [
  'newest',
  'oldest',
  'title',
  'lastUpdated',
  'lastSubscribed',
  'votes',
  'forModeration',
] as const

export interface QueryOptions {
  /** The app that the items are for. Default: this one. */
  app_id?: number
  /** The page of 50 items, from 1. Default: 1. */
  page_num?: number
}

type Callbacks = [success: Success<[items: SteamUGCDetails[]]>, failure?: Failure]
type SearchArguments = [matchingType: number, queryType: number, ...Callbacks]
type ListArguments = [matchingType: number, sortOrder: number, list: number, ...Callbacks]

export const toPage = (options: QueryOptions) => ({
  consumerAppId: options.app_id,
  page: options.page_num ?? 1,
})

export const workshopQueries = {
  /** Finds a page of everyone's items. */
  ugcGetItems: withOptions((options: QueryOptions, ...given: SearchArguments) => {
    const [type, ranking, success, failure] = given
    report(success, failure, async () => {
      const { items } = await getClient().workshop.search({
        ...toPage(options),
        type: nameOf(TYPES, type, 'UGCMatchingType'),
        ranking: nameOf(RANKINGS, ranking, 'UGCQueryType'),
      })
      return [items.map(toDetails)]
    })
  }),

  /** Fetches a page of one of the player's lists. */
  ugcGetUserItems: withOptions((options: QueryOptions, ...given: ListArguments) => {
    const [type, sort, list, success, failure] = given
    report(success, failure, async () => {
      const { items } = await getClient().workshop.getUserItems({
        ...toPage(options),
        type: nameOf(TYPES, type, 'UGCMatchingType'),
        sort: nameOf(SORTS, sort, 'UserUGCListSortOrder'),
        list: nameOf(LISTS, list, 'UserUGCList'),
      })
      return [items.map(toDetails)]
    })
  }),
}
