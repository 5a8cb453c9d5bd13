// Brings an order in line with Steam. Steam alone knows whether money has moved, so no step rests on a reply having
// arrived: after any doubt, it is asked again.
import { type Purchase, SteamError, type WebPurchases } from 'steamworks-napi/web-api'
import type { Ledger, Order, Step } from './ledger.js'

/** After this, an order that is not paid is given up. */
export const ORDER_LIFETIME_MS = 24 * 60 * 60 * 1000

const REVERSALS = new Set<Purchase['status']>([
  'refunded',
  'partlyRefunded',
  'chargedBack',
  'refundedSuspectedFraud',
  'refundedFriendlyFraud',
])

/** Valve's codes: 4 is its own failure, and from 10 they are about the buyer or the payment. */
const STEAM_FAILED = 4
const FIRST_FINAL_CODE = 10

/** Returns Valve's code if Steam has heard the request and said no. */
export function findRefusal(error: unknown): number | null {
  if (!(error instanceof SteamError) || error.details?.outcomeUnknown) return null
  const code = Number(error.details?.errorCode)
  return Number.isInteger(code) && code !== STEAM_FAILED ? code : null
}

export class Checkout {
  readonly #ledger: Ledger
  readonly #purchases: WebPurchases
  readonly #timeoutMs: () => number

  constructor(ledger: Ledger, purchases: WebPurchases, timeoutMs: () => number) {
    this.#ledger = ledger
    this.#purchases = purchases
    this.#timeoutMs = timeoutMs
  }

  /** Takes an order as far as it can go. Without `mayComplete`, it takes no money and gives no goods. */
  async settle(known: Order, mayComplete: boolean): Promise<Step> {
    const order = known.state === 'open' ? await this.#collect(known, mayComplete) : known
    if (order.state === 'paid' && mayComplete) return this.#ledger.deliver(order)
    return { order, isNew: false }
  }

  /** Records what Steam says of an order, in a reply or in its report. */
  async record(order: Order, purchase: Purchase): Promise<Order> {
    const { steamId, status, transactionId } = purchase
    // Another system of the game's has used the same id.
    if (steamId !== order.account) return order
    if (status === 'succeeded') return (await this.#ledger.markPaid(order, transactionId)).order
    if (status === 'failed') return (await this.#ledger.close(order, 'declined')).order
    if (REVERSALS.has(status)) return (await this.#ledger.reverse(order, status)).order
    return order
  }

  async #collect(known: Order, mayCharge: boolean): Promise<Order> {
    const purchase = await this.#ask(known)
    const order = purchase ? await this.record(known, purchase) : known
    if (order.state !== 'open') return order
    if (Date.now() - order.createdAt > ORDER_LIFETIME_MS)
      return (await this.#ledger.close(order, 'expired')).order
    return purchase?.status === 'approved' && mayCharge ? this.#charge(order) : order
  }

  async #charge(known: Order): Promise<Order> {
    const order = await this.#ledger.reserve(known)
    if (order.state !== 'open') return order
    let transactionId: string
    try {
      const options = { timeoutMs: this.#timeoutMs() }
      transactionId = (await this.#purchases.finalize(order.id, options)).transactionId
    } catch (error) {
      return this.#recover(order, error)
    }
    return (await this.#ledger.markPaid(order, transactionId)).order
  }

  /** A failed `finalize` may have taken the money, or another host's may have. */
  async #recover(known: Order, error: unknown): Promise<Order> {
    const purchase = await this.#ask(known)
    const order = purchase ? await this.record(known, purchase) : known
    if (order.state !== 'open') return order
    if ((findRefusal(error) ?? 0) < FIRST_FINAL_CODE) throw error
    return (await this.#ledger.close(order, (error as SteamError).code)).order
  }

  /** Returns `null` if Steam has no such order of this player's, as after a crash before it was told. */
  async #ask(order: Order): Promise<Purchase | null> {
    try {
      const purchase = await this.#purchases.query(order.id, { timeoutMs: this.#timeoutMs() })
      return purchase.steamId === order.account ? purchase : null
    } catch (error) {
      if (findRefusal(error) === null) throw error
      return null
    }
  }
}
