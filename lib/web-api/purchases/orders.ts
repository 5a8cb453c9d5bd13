// The life of one order: started, finalised, and perhaps refunded.
import type { CallOptions, IdLike } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import * as check from '../check.js'
import type { Transport } from '../transport.js'
import { type SubscriptionPlan, checkPlan } from './subscriptions.js'
import {
  type Purchase,
  type PurchaseStatus,
  type Transaction,
  checkCurrency,
  isLost,
  query,
  readTransaction,
  write,
} from './transactions.js'

/** One line of an order: a product, its quantity and its price. */
export interface OrderItem {
  /** Your own id for the product, a 32-bit number. */
  itemId: number
  /** How many the player buys. Default: 1. */
  quantity?: number
  /**
   * The price of the whole line, in hundredths of the currency: 249 is $2.49. That also holds for JPY and
   * KRW.
   */
  amount: number
  /** The product's name as the player sees it, up to 128 characters. */
  description: string
  /** A category for your sales reports, up to 64 characters. */
  category?: string
  /** Makes the line a subscription. `amount` is then its first payment, which `finalize` takes. */
  subscription?: SubscriptionPlan
}

/** An order that `start` asks a player to pay for. */
export interface Order {
  /** Your id for the order, which must be unique within the game. Default: a random one. */
  orderId?: IdLike
  steamId: IdLike
  /** The currency of the amounts, as an ISO 4217 code such as `'USD'`. */
  currency: string
  /** The language of the descriptions: an ISO 639-1 code, `'zh-CN'`, `'zh-TW'`, `'pt-BR'` or `'es-419'`. Default: `'en'`. */
  language?: string
  items: readonly OrderItem[]
  /**
   * For a player who is on a website and not in the game: their IP address. Send them to the `url` that
   * `start` returns.
   */
  web?: { ipAddress: string }
}

export interface OrderMethods {
  /**
   * Starts an order: Steam asks the player to approve the payment. The game gets the answer as the
   * `purchaseAnswered` event of `steam.user`. No money moves until `finalize`.
   *
   * @throws `NotLoggedOn` if the player is not in the game, and the order has no `web`.
   * @throws `InvalidParam` if the order's id is not new, or Steam does not accept the currency.
   * @throws `TooManyPending` if the player has another purchase pending.
   * @throws `AccountNotFound`, `AccountDisabled`, `AccessDenied` or `RegionLocked` if the player cannot buy
   * it.
   * @example
   * ```js
   * const { orderId } = await api.purchases.start({
   *   steamId,
   *   currency: 'USD',
   *   items: [{ itemId: 1, amount: 249, description: '100 gems' }],
   * })
   * ```
   */
  start(order: Order, options?: CallOptions): Promise<Transaction & { url: string | null }>
  /**
   * Takes the money for an order that the player has approved. Grant the goods only after this resolves. If
   * Steam's answer is lost, it asks Steam what became of the order.
   *
   * @throws `Pending` if the player has not approved the order yet.
   * @throws `Cancelled` if the player declined it.
   * @throws `AlreadyRedeemed` if an earlier call has finalised it. It may have been refunded since, so this
   * does not mean that the order is still paid.
   * @throws `Expired` if it is too late. Start a new order.
   * @throws `InsufficientFunds`, `LimitExceeded` or `Blocked` if the wallet does not cover it, it is over
   * the spending limit, or Steam suspects fraud.
   * @throws `Fail` if the answer was lost and the order turns out not to be paid.
   * `error.details.purchaseStatus` has its status.
   */
  finalize(orderId: IdLike, options?: CallOptions): Promise<Transaction>
  /**
   * Refunds all the money of an order to the player. It is safe to repeat: it resolves for an order that is
   * already refunded. The order then appears in `readReport`, like any other refund. If Steam refuses,
   * `error.details.purchaseStatus` has the order's status.
   *
   * @throws `InvalidParam` if Steam knows no such order.
   */
  refund(orderId: IdLike, options?: CallOptions): Promise<Transaction>
  /**
   * Returns an order with its current status. Give your order id, or Steam's `transactionId`.
   *
   * @throws `InvalidParam` if Steam knows no such order.
   */
  query(order: IdLike | { transactionId: IdLike }, options?: CallOptions): Promise<Purchase>
}

function checkLine(name: string, item: OrderItem) {
  const { itemId, quantity, amount, description, category, subscription } = check.object(name, item)
  const short = (field: string, text: unknown, max: number) =>
    check.matching(
      `${name}.${field}`,
      text,
      new RegExp(`^[^\\0]{1,${max}}$`, 'u'),
      `1 to ${max} characters`,
    )
  return {
    itemid: check.integer(`${name}.itemId`, itemId, 0, check.MAX_UINT32),
    qty: check.integer(`${name}.quantity`, quantity ?? 1, 1, 2 ** 15 - 1),
    amount: check.integer(`${name}.amount`, amount, 0, Number.MAX_SAFE_INTEGER),
    description: short('description', description, 128),
    category: check.optional('category', category, (field, text) => short(field, text, 64)),
    ...check.optional(`${name}.subscription`, subscription, checkPlan),
  }
}

function checkOrder(order: Order) {
  const { orderId, steamId, language, currency, items } = check.object('order', order)
  const lines = check.list('order.items', items, checkLine, { min: 1 })
  const site = check.optional('order.web', order.web, check.object)
  const numbered = lines.flatMap((line, index) =>
    Object.entries(line).map(([name, it]) => [`${name}[${index}]`, it]),
  )
  return {
    orderid: check.idOrRandom('order.orderId', orderId),
    steamid: check.id('order.steamId', steamId),
    itemcount: lines.length,
    language: check.matching(
      'order.language',
      language ?? 'en',
      /^[a-z]{2}(-[A-Z]{2}|-419)?$/,
      "a language code, such as 'en' or 'pt-BR'",
    ),
    currency: checkCurrency('order.currency', currency),
    ...(site && {
      usersession: 'web',
      ipaddress: check.text('order.web.ipAddress', site.ipAddress),
    }),
    ...(Object.fromEntries(numbered) as object),
  }
}

/** An order that is not paid, or is paid back already, explains a refused refund better than Valve's words do. */
function withStatus(error: SteamError, status: PurchaseStatus): SteamError {
  if (status === 'succeeded' || status === 'unknown') return error
  const message = `Steam refused, and the order is '${status}'. ${error.message}`
  return new SteamError(error.code, message, { eresult: error.eresult, details: error.details })
}

export function orders(web: Transport): OrderMethods {
  return {
    start: (order, options) =>
      web.run('purchases.start', options, async (call) => {
        const fields = checkOrder(order)
        web.checkSandbox('order', order)
        call.details.orderId = fields.orderid
        try {
          const params = await write(web, call, 'InitTxn/v3', fields)
          return {
            ...readTransaction(params),
            url: params.get('steamurl').optional?.text() ?? null,
          }
        } catch (error) {
          // A query does not give the page that a web purchase needs.
          if (!isLost(error) || order.web) throw error
          const found = await query(web, call, { orderid: fields.orderid }).catch(() => null)
          if (found?.steamId !== fields.steamid || !['started', 'approved'].includes(found.status))
            throw error
          return { orderId: found.orderId, transactionId: found.transactionId, url: null }
        }
      }),

    finalize: (orderId, options) =>
      web.run('purchases.finalize', options, async (call) => {
        const orderid = (call.details.orderId = check.id('orderId', orderId))
        for (let attempt = 1; ; attempt++) {
          try {
            return readTransaction(await write(web, call, 'FinalizeTxn/v2', { orderid }))
          } catch (error) {
            // The lost attempt can land between the query and the next one.
            const wasOwn =
              attempt > 1 && error instanceof SteamError && error.code === 'AlreadyRedeemed'
            if (!wasOwn && !isLost(error)) throw error
            call.details.outcomeUnknown = true
            const { status, transactionId } = await query(web, call, { orderid })
            if (status === 'succeeded') return { orderId: orderid, transactionId }
            if (status !== 'approved') {
              const details = { outcomeUnknown: false, purchaseStatus: status }
              throw new SteamError(
                status === 'started' ? 'Pending' : 'Fail',
                `the order is '${status}'.`,
                { details },
              )
            }
            await call.backOff(error as SteamError, attempt, web)
          }
        }
      }),

    refund: (orderId, options) =>
      web.run('purchases.refund', options, async (call) => {
        const orderid = (call.details.orderId = check.id('orderId', orderId))
        for (let attempt = 1; ; attempt++) {
          try {
            return readTransaction(await write(web, call, 'RefundTxn/v2', { orderid }))
          } catch (error) {
            // Valve does not say which error a second refund gets, so any refusal may be that one.
            const isRefusal = error instanceof SteamError && error.details?.errorCode !== undefined
            if (!isRefusal && !isLost(error)) throw error
            if (isLost(error)) call.details.outcomeUnknown = true
            const { status, transactionId } = await query(web, call, { orderid })
            if (status === 'refunded') return { orderId: orderid, transactionId }
            call.details.purchaseStatus = status
            if (!isLost(error)) throw withStatus(error as SteamError, status)
            await call.backOff(error, attempt, web)
          }
        }
      }),

    query: (order, options) =>
      web.run('purchases.query', options, async (call) =>
        typeof order === 'object' && order !== null
          ? query(web, call, { transid: check.id('order.transactionId', order.transactionId) })
          : query(web, call, { orderid: check.id('order', order) }),
      ),
  }
}
