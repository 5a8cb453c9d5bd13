import type { CallOptions, IdLike, PersonaState } from '../../index.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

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

export interface WebUsers {
  /** Whether a player has the game, or with `appId` another of the publisher's apps, such as a DLC. */
  getOwnership(steamId: IdLike, options?: { appId?: number } & CallOptions): Promise<Ownership>
  /** Any number of players, once each, in the order given. Those whom Steam does not know are left out. */
  getSummaries(steamIds: readonly IdLike[], options?: CallOptions): Promise<PlayerSummary[]>
}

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
