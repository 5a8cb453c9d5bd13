import type { CallOptions, IdLike, PersonaState } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import type { Call } from './call.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

export interface Ownership {
  /** True if the player may play the app. Borrowing and free weekends count. */
  owned: boolean
  /** True if the player owns the app themselves, without a time limit. */
  permanent: boolean
  /** The Steam id of the licence's owner, who is the lender if the app is borrowed. */
  ownerId: string | null
  acquiredAt: Date | null
  /** When the licence ends, or `null` if it does not. */
  expiresAt: Date | null
  /** True if the player has the app through a site licence, as in a PC café. */
  siteLicense: boolean
  timedTrial: boolean
}

export interface PlayerSummary {
  steamId: string
  /** The name on the player's profile. It can be any text, so never use it as markup. */
  name: string
  state: PersonaState
  isPublic: boolean
  profileUrl: string
  avatarUrls: { small: string; medium: string; large: string }
  lastOnlineAt: Date | null
}

/** The bans on a player's public profile, from all games. For your game alone, `auth.verifyTicket` has them. */
export interface PlayerBans {
  steamId: string
  vacBanCount: number
  gameBanCount: number
  /** The days since the player's last VAC ban or game ban, or `null` if they have none. */
  daysSinceLastBan: number | null
  communityBanned: boolean
  /** Whether the player is banned from trading, or on probation. */
  tradeBan: keyof typeof TRADE_BANS | 'unknown'
}

export interface WebFriend {
  steamId: string
  /** When they became friends, if Steam knows. */
  addedAt: Date | null
}

export interface DeletedAccount {
  steamId: string
  /** Store this when you have handled the account, and give it to the next `readDeletedAccounts`. */
  cursor: string
}

export interface WebUsers {
  /** Returns whether a player has the game, or with `appId`, another of the publisher's apps, such as a DLC. */
  getOwnership(steamId: IdLike, options?: { appId?: number } & CallOptions): Promise<Ownership>
  /**
   * Returns the profiles of any number of players, once each, in the order given. Players whom Steam does
   * not know are left out.
   */
  getSummaries(steamIds: readonly IdLike[], options?: CallOptions): Promise<PlayerSummary[]>
  /** Returns the bans of any number of players, once each, in the order given. Those whom Steam does not know are left out. */
  getBans(steamIds: readonly IdLike[], options?: CallOptions): Promise<PlayerBans[]>
  /** Lists every app of the key's publisher group, DLC included, with whether the player owns it. */
  listOwnership(steamId: IdLike, options?: CallOptions): Promise<(Ownership & { appId: number })[]>
  /**
   * Lists a player's friends.
   *
   * @throws `AccessDenied` if the list is private. `error.details.reason` is then `'privateProfile'`.
   */
  listFriends(steamId: IdLike, options?: CallOptions): Promise<WebFriend[]>
  /** Returns the Steam id behind `steamcommunity.com/id/<name>`, or `null` if nobody has that name. */
  findByVanityName(name: string, options?: CallOptions): Promise<string | null>
  /**
   * Yields the deleted accounts that owned one of the publisher's games, so that you can erase their data. It ends at
   * the present. After a restart from a cursor, some accounts may come again.
   */
  readDeletedAccounts(
    options?: { cursor?: string | null } & CallOptions,
  ): AsyncGenerator<DeletedAccount, void>
}

const PLAYERS_PER_REQUEST = 100
const TRADE_BANS = { none: 'none', probation: 'probation', banned: 'banned' }
const STATES = {
  offline: '0',
  online: '1',
  busy: '2',
  away: '3',
  snooze: '4',
  lookingToTrade: '5',
  lookingToPlay: '6',
}

function readSummary(player: Reply): PlayerSummary {
  const text = (name: string) => player.get(name).optional?.text() ?? ''
  return {
    steamId: player.get('steamid').id(),
    name: text('personaname'),
    state: player.get('personastate').choice(STATES),
    isPublic: text('communityvisibilitystate') === '3',
    profileUrl: text('profileurl'),
    avatarUrls: { small: text('avatar'), medium: text('avatarmedium'), large: text('avatarfull') },
    lastOnlineAt: player.get('lastlogoff').date(),
  }
}

function readBans(player: Reply): PlayerBans {
  const vacBanCount = player.get('NumberOfVACBans').number()
  const gameBanCount = player.get('NumberOfGameBans').number()
  return {
    steamId: player.get('SteamId').id(),
    vacBanCount,
    gameBanCount,
    daysSinceLastBan:
      vacBanCount + gameBanCount > 0 ? player.get('DaysSinceLastBan').number() : null,
    communityBanned: player.get('CommunityBanned').flag(),
    tradeBan: player.get('EconomyBan').choice(TRADE_BANS),
  }
}

function readOwnership(app: Reply): Ownership {
  if (!app.get('ownsapp').exists) throw app.get('ownsapp').unexpected('true or false')
  const owner = app.get('ownersteamid').optional?.id() ?? '0'
  return {
    owned: app.get('ownsapp').flag(),
    permanent: app.get('permanent').flag(),
    ownerId: owner === '0' ? null : owner,
    acquiredAt: app.get('timestamp').date(),
    expiresAt: app.get('timeexpires').date(),
    siteLicense: app.get('sitelicense').flag(),
    timedTrial: app.get('timedtrial').flag(),
  }
}

function readFriend(friend: Reply): WebFriend {
  return { steamId: friend.get('steamid').id(), addedAt: friend.get('friend_since').date() }
}

export function users(web: Transport): WebUsers {
  /** Valve takes 100 players a request, and answers in any order. */
  async function getEach<T extends { steamId: string }>(
    call: Call,
    method: string,
    steamIds: readonly IdLike[],
    read: (reply: Reply) => T[],
  ): Promise<T[]> {
    const ids = [...new Set(check.list('steamIds', steamIds, check.id))]
    const found = new Map<string, T>()
    for (let start = 0; start < ids.length; start += PLAYERS_PER_REQUEST) {
      const steamids = ids.slice(start, start + PLAYERS_PER_REQUEST).join(',')
      const reply = await web.send(call, 'GET', method, { steamids })
      for (const player of read(reply)) found.set(player.steamId, player)
    }
    return ids.flatMap((id) => found.get(id) ?? [])
  }

  async function readDeletedPage(call: Call, cursor: string) {
    const rowversion = check.id('options.cursor', cursor)
    const reply = await web.send(call, 'GET', 'ISteamUser/GetDeletedSteamIDs/v1', { rowversion })
    const response = reply.object('response')
    const steamIds = response.onlyList().map((account) => account.get('steamid').id())
    const next =
      steamIds.length || response.get('rowversion').exists
        ? response.get('rowversion').id()
        : rowversion
    return { steamIds, next, isLast: BigInt(next) <= BigInt(rowversion) }
  }

  return {
    getOwnership: (steamId, options) =>
      web.run('users.getOwnership', options, async (call, { appId }) => {
        const fields = {
          appid: check.appId('options.appId', appId ?? web.appId),
          steamid: check.id('steamId', steamId),
        }
        const reply = await web.get(call, 'ISteamUser/CheckAppOwnership/v4', fields)
        return readOwnership(reply.get('appownership').optional ?? reply)
      }),

    listOwnership: (steamId, options) =>
      web.run('users.listOwnership', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId) }
        const reply = await web.send(call, 'GET', 'ISteamUser/GetPublisherAppOwnership/v4', fields)
        const apps = reply.object('appownership').get('apps').list()
        return apps.map((app) => ({ appId: app.get('appid').number(), ...readOwnership(app) }))
      }),

    getSummaries: (steamIds, options) =>
      web.run('users.getSummaries', options, (call) =>
        getEach(call, 'ISteamUser/GetPlayerSummaries/v2', steamIds, (reply) =>
          reply.object('response').get('players').list().map(readSummary),
        ),
      ),

    getBans: (steamIds, options) =>
      web.run('users.getBans', options, (call) =>
        getEach(call, 'ISteamUser/GetPlayerBans/v1', steamIds, (reply) =>
          reply.object('players').list().map(readBans),
        ),
      ),

    listFriends: (steamId, options) =>
      web.run('users.listFriends', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId), relationship: 'friend' }
        const reply = await web.send(call, 'GET', 'ISteamUser/GetFriendList/v1', fields, {
          readsProfile: true,
        })
        return reply.object('friendslist').get('friends').list().map(readFriend)
      }),

    findByVanityName: (name, options) =>
      web.run('users.findByVanityName', options, async (call) => {
        const fields = { vanityurl: check.text('name', name) }
        try {
          const reply = await web.send(call, 'GET', 'ISteamUser/ResolveVanityURL/v1', fields)
          return reply.get('response').get('steamid').id()
        } catch (error) {
          if (error instanceof SteamError && error.code === 'NoMatch') return null
          throw error
        }
      }),

    async *readDeletedAccounts(options) {
      for (let cursor = options?.cursor ?? '0'; ;) {
        const { steamIds, next, isLast } = await web.run(
          'users.readDeletedAccounts',
          options,
          (call) => readDeletedPage(call, cursor),
        )
        // Valve has a position only for a whole page, so the cursor moves with a page's last account.
        for (const [index, steamId] of steamIds.entries())
          yield { steamId, cursor: index === steamIds.length - 1 ? next : cursor }
        if (isLast) return
        cursor = next
      }
    },
  }
}
