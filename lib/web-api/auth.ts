import type { CallOptions } from '../../index.js'
import * as check from './check.js'
import type { Meanings } from './failures.js'
import type { Transport } from './transport.js'

export interface VerifiedTicket {
  steamId: string
  /**
   * The Steam id of the game's owner. It differs from `steamId` if the game is borrowed through Family
   * Sharing.
   */
  ownerId: string
  /** True if Valve Anti-Cheat (VAC) has banned the player. */
  vacBanned: boolean
  /** True if you have banned the player from the game. */
  publisherBanned: boolean
}

export interface VerifyTicketOptions extends CallOptions {
  /**
   * The `identity` that the game gave to `auth.getWebApiTicket`. Always give it. Without it, Steam also accepts a
   * ticket that the player made for another service, so that service could sign in to yours as the player.
   */
  identity?: string
  /** The app that made the ticket, if it is another of the publisher's, such as a demo. */
  appId?: number
}

export interface WebAuth {
  /**
   * Checks a player's ticket with Steam, and returns who they are. Pass the `data` from the game's
   * `auth.getWebApiTicket`, as bytes or hex, and the same `identity`. A banned player's ticket is valid, so
   * check the bans in the result.
   *
   * @throws `InvalidParam` if the ticket is not valid.
   * @example
   * ```js
   * const { steamId, publisherBanned } = await api.auth.verifyTicket(ticketHex, { identity: 'my-game' })
   * ```
   */
  verifyTicket(ticket: Uint8Array | string, options?: VerifyTicketOptions): Promise<VerifiedTicket>
}

const BAD_TICKET =
  'The ticket must come from auth.getWebApiTicket, for this app and identity, and not be cancelled.'
const TICKET_ERRORS: Meanings = Object.fromEntries(
  [3, 101, 102, 105].map((code) => [code, ['InvalidParam', BAD_TICKET]]),
)

let hasWarned = false

function warnOfNoIdentity(): void {
  if (hasWarned) return
  hasWarned = true
  process.emitWarning(
    'auth.verifyTicket: without options.identity, a ticket that was made for another service passes too. Give the identity that the game gives to auth.getWebApiTicket.',
    'SteamWarning',
  )
}

export function auth(web: Transport): WebAuth {
  return {
    verifyTicket: (ticket, options) =>
      web.run('auth.verifyTicket', options, async (call, { identity, appId }) => {
        const hex = ticket instanceof Uint8Array ? Buffer.from(ticket).toString('hex') : ticket
        const fields = {
          appid: check.appId('options.appId', appId ?? web.appId),
          ticket: check.matching(
            'ticket',
            hex,
            /^([\da-f]{2}){1,2560}$/i,
            '1 to 2,560 bytes, or those as hex',
          ),
          identity: check.optional('options.identity', identity, check.text),
        }
        if (fields.identity === undefined) warnOfNoIdentity()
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
