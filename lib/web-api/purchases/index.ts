import type { CallOptions, IdLike } from '../../../index.js'
import * as check from '../check.js'
import type { Transport } from '../transport.js'
import type { Reply } from '../wire.js'
import { type OrderMethods, orders } from './orders.js'
import { type ReportOptions, type ReportedPurchase, readReport } from './report.js'
import { type SubscriptionMethods, subscriptions } from './subscriptions.js'
import { read } from './transactions.js'

/** What Steam knows of a player's wallet. */
export interface Buyer {
  /** The wallet's currency, such as `'EUR'`. Steam converts a price in any other. */
  currency: string
  country: string
  /** The player's state in the USA, or `null`. */
  usState: string | null
  /**
   * The account's standing. `'trusted'` has a purchase that is over 90 days old and was not charged back.
   * `'locked'` cannot buy.
   */
  status: 'active' | 'trusted' | 'locked' | 'unknown'
}

/**
 * Microtransactions: purchases from the player's Steam wallet, at prices that your server sets. Call
 * `start`, wait for the player's answer in the game, call `finalize`, and then grant the goods.
 */
export interface WebPurchases extends OrderMethods, SubscriptionMethods {
  /**
   * Returns a player's currency, country and standing. For a player on a website, give their `ipAddress`.
   *
   * @throws `AccountNotFound` if Steam knows no such player.
   */
  getBuyer(steamId: IdLike, options?: { ipAddress?: string } & CallOptions): Promise<Buyer>
  /**
   * Yields the orders that have changed, oldest change first, and ends at the present. It is the only way to learn of
   * a refund or a chargeback, so Valve requires every game that sells to read it regularly.
   *
   * @example
   * ```js
   * for await (const purchase of api.purchases.readReport({ cursor: await loadCursor() })) {
   *   if (purchase.reversedItems.length > 0) await takeBack(purchase)
   *   await saveCursor(purchase.cursor)
   * }
   * ```
   */
  readReport(options?: ReportOptions): AsyncGenerator<ReportedPurchase, void>
}

function readBuyer(params: Reply): Buyer {
  const status = params.get('status')
  // Valve's pages have both "Locked" and "Locked from purchasing".
  const isLocked = /^locked/i.test(String(status.value))
  return {
    currency: params.get('currency').text(),
    country: params.get('country').text(),
    usState: params.get('state').optional?.text() ?? null,
    status: isLocked ? 'locked' : status.choice({ active: 'Active', trusted: 'Trusted' }),
  }
}

export function purchases(web: Transport): WebPurchases {
  return {
    ...orders(web),
    ...subscriptions(web),

    getBuyer: (steamId, options) =>
      web.run('purchases.getBuyer', options, async (call, { ipAddress }) => {
        const fields = {
          steamid: check.id('steamId', steamId),
          ipaddress: check.optional('options.ipAddress', ipAddress, check.text),
        }
        return readBuyer(await read(web, call, 'GetUserInfo/v2', fields))
      }),

    readReport: (options) => readReport(web, options),
  }
}
