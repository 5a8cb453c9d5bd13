import type { CallOptions, IdLike, PersonaState } from '../../index.js'
import * as check from './check.js'
import type { Meanings } from './failures.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

export interface VerifiedTicket {
  steamId: string
  /** Another player if the game is borrowed through Family Sharing. */
  ownerId: string
  vacBanned: boolean
  publisherBanned: boolean
}

export interface Ownership {
  /** Borrowing and free weekends count. */
  owned: boolean
  /** It is the player's own, for good. */
  permanent: boolean
  ownerId: string | null
  acquiredAt: Date | null
  expiresAt: Date | null
  siteLicense: boolean
  timedTrial: boolean
}

export interface PlayerSummary {
  steamId: string
  /** It can be any text, so never use it as markup. */
  name: string
  state: PersonaState
  isPublic: boolean
  profileUrl: string
  avatarUrls: { small: string; medium: string; large: string }
  lastOnlineAt: Date | null
}

export interface WebAuth {
  /**
   * Says whose ticket this is. It takes the `data` of the game's `auth.getWebApiTicket`, as bytes or hex, and the
   * same `identity`. A bad ticket is `InvalidParam`. A banned player's ticket is good, so look at the bans.
   */
  verifyTicket(
    ticket: Uint8Array | string,
    options?: { identity?: string } & CallOptions,
  ): Promise<VerifiedTicket>
}

export interface WebUsers {
  /** Whether a player has the game, or with `appId` another of the publisher's apps, such as a DLC. */
  getOwnership(steamId: IdLike, options?: { appId?: number } & CallOptions): Promise<Ownership>
  /** Any number of players, once each, in the order given. Those whom Steam does not know are left out. */
  getSummaries(steamIds: readonly IdLike[], options?: CallOptions): Promise<PlayerSummary[]>
}

const BAD_TICKET =
  'The ticket must come from auth.getWebApiTicket, for this app and identity, and not be cancelled.'
const TICKET_ERRORS: Meanings = Object.fromEntries(
  [3, 101, 102].map((code) => [code, ['InvalidParam', BAD_TICKET]]),
)
const SUMMARIES_PER_REQUEST = 100
const STATES = {
  offline: '0',
  online: '1',
  busy: '2',
  away: '3',
  snooze: '4',
  lookingToTrade: '5',
  lookingToPlay: '6',
}

export function auth(web: Transport): WebAuth {
  return {
    verifyTicket: (ticket, options) =>
      web.run('auth.verifyTicket', options, async (call, { identity }) => {
        const hex = ticket instanceof Uint8Array ? Buffer.from(ticket).toString('hex') : ticket
        const fields = {
          ticket: check.matching(
            'ticket',
            hex,
            /^([\da-f]{2}){1,2560}$/i,
            '1 to 2,560 bytes, or those as hex',
          ),
          identity: check.optional('options.identity', identity, check.text),
        }
        const reply = await web.get(call, 'ISteamUserAuth/AuthenticateUserTicket/v1', fields, {
          meanings: TICKET_ERRORS,
        })
        const params = reply.get('response').get('params')
        if (params.get('result').value !== 'OK') throw params.get('result').unexpected("'OK'")
        return {
          steamId: params.get('steamid').id(),
          ownerId: (params.get('ownersteamid').optional ?? params.get('steamid')).id(),
          vacBanned: params.get('vacbanned').flag(),
          publisherBanned: params.get('publisherbanned').flag(),
        }
      }),
  }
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

export function users(web: Transport): WebUsers {
  return {
    getOwnership: (steamId, options) =>
      web.run('users.getOwnership', options, async (call, { appId }) => {
        const fields = {
          appid: check.appId('options.appId', appId ?? web.appId),
          steamid: check.id('steamId', steamId),
        }
        const reply = await web.get(call, 'ISteamUser/CheckAppOwnership/v4', fields)
        const found = reply.get('appownership').optional ?? reply
        if (!found.get('ownsapp').exists) throw found.get('ownsapp').unexpected('true or false')
        const owner = found.get('ownersteamid').optional?.id() ?? '0'
        return {
          owned: found.get('ownsapp').flag(),
          permanent: found.get('permanent').flag(),
          ownerId: owner === '0' ? null : owner,
          acquiredAt: found.get('timestamp').date(),
          expiresAt: found.get('timeexpires').date(),
          siteLicense: found.get('sitelicense').flag(),
          timedTrial: found.get('timedtrial').flag(),
        }
      }),

    getSummaries: (steamIds, options) =>
      web.run('users.getSummaries', options, async (call) => {
        const ids = [...new Set(check.list('steamIds', steamIds, check.id))]
        const found = new Map<string, PlayerSummary>()
        for (let start = 0; start < ids.length; start += SUMMARIES_PER_REQUEST) {
          const steamids = ids.slice(start, start + SUMMARIES_PER_REQUEST).join(',')
          const reply = await web.send(call, 'GET', 'ISteamUser/GetPlayerSummaries/v2', {
            steamids,
          })
          const players = reply.object('response').get('players').list()
          for (const player of players.map(readSummary)) found.set(player.steamId, player)
        }
        return ids.flatMap((id) => found.get(id) ?? [])
      }),
  }
}
