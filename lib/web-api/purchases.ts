import type { CallOptions, IdLike } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import type { Call } from './call.js'
import * as check from './check.js'
import type { Meanings } from './failures.js'
import type { Transport } from './transport.js'
import type { Fields, Reply } from './wire.js'

export interface OrderItem {
  /** A 32-bit number of your own. */
  itemId: number
  /** Default: 1. */
  quantity?: number
  /** The price of the whole line, in hundredths, even for JPY and KRW. */
  amount: number
  /** What the player sees, up to 128 characters. */
  description: string
  /** For your sales reports, up to 64 characters. */
  category?: string
}

export interface Order {
  /** Unique within the app. Default: a random one. */
  orderId?: IdLike
  steamId: IdLike
  /** Such as `'USD'`. */
  currency: string
  /** The language of the descriptions: an ISO 639-1 code, `'zh-CN'`, `'zh-TW'`, `'pt-BR'` or `'es-419'`. Default: `'en'`. */
  language?: string
  items: readonly OrderItem[]
  /** For a player who is on a website, not in the game: their address. Send them to the `url` that `start` gives. */
  web?: { ipAddress: string }
}

export interface Transaction {
  orderId: string
  transactionId: string
}

/** `'started'` waits for the player, and `'approved'` for `finalize`. Only `'succeeded'` is paid. */
export type PurchaseStatus = keyof typeof STATUSES | 'unknown'

export interface Purchase extends Transaction {
  steamId: string
  status: PurchaseStatus
  currency: string
  time: Date | null
  country: string | null
  usState: string | null
  items: { itemId: number; quantity: number; amount: number; vat: number; status: PurchaseStatus }[]
}

export interface WebPurchases {
  /** Has Steam ask the player to pay. The game hears the answer as `user.on('purchaseAnswered')`. */
  start(order: Order, options?: CallOptions): Promise<Transaction & { url: string | null }>
  /**
   * Takes the money for an order that the player has approved. Grant the goods only once it resolves. If the answer
   * is lost, it asks what became of the order. One that an earlier call has finalised is `AlreadyRedeemed`.
   */
  finalize(orderId: IdLike, options?: CallOptions): Promise<Transaction>
  /** By the order's id, or by Steam's. */
  query(order: IdLike | { transactionId: IdLike }, options?: CallOptions): Promise<Purchase>
}

const STATUSES = {
  started: 'Init',
  approved: 'Approved',
  succeeded: 'Succeeded',
  failed: 'Failed',
  refunded: 'Refunded',
  partlyRefunded: 'PartialRefund',
  chargedBack: 'Chargedback',
  refundedSuspectedFraud: 'RefundedSuspectedFraud',
  refundedFriendlyFraud: 'RefundedFriendlyFraud',
}

const INTERNAL_ERROR = 4
const meanings: Meanings = {
  3: [
    'InvalidParam',
    'Check the order, and that its id is new to start and known to finalize and query.',
  ],
  [INTERNAL_ERROR]: ['ServiceUnavailable', 'Try again later.'],
  5: ['Pending', 'The player has not approved it yet.'],
  6: ['AlreadyRedeemed', 'An earlier call has finalised it.'],
  7: ['NotLoggedOn', 'The player must be in the game, unless the order has `web`.'],
  8: ['InvalidParam', "Use the currency of the player's wallet."],
  9: ['AccountNotFound', 'Check the Steam id.'],
  10: ['Cancelled', 'The player said no.'],
  11: ['RegionLocked', "It cannot be bought in the player's country."],
  100: ['InsufficientFunds', "The player's wallet does not cover it."],
  101: ['Expired', 'It was finalised too late. Start a new order.'],
  102: ['AccountDisabled', "The player's account is disabled."],
  103: ['AccessDenied', 'The player may not make purchases.'],
  104: ['Blocked', 'Steam suspects fraud.'],
  105: ['InvalidState', 'The player has no stored way to pay.'],
  106: ['LimitExceeded', "It is over the player's spending limit."],
  107: ['TooManyPending', 'The player has another purchase pending.'],
}

function checkLine(name: string, item: OrderItem) {
  const { itemId, quantity, amount, description, category } = check.object(name, item)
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
    currency: check.matching(
      'order.currency',
      currency,
      /^[A-Z]{3}$/,
      "an ISO 4217 code, such as 'USD'",
    ),
    ...(site && {
      usersession: 'web',
      ipaddress: check.text('order.web.ipAddress', site.ipAddress),
    }),
    ...(Object.fromEntries(numbered) as object),
  }
}

function paramsOf(reply: Reply): Reply {
  const result = reply.get('response').get('result')
  if (result.value !== 'OK') throw result.unexpected("'OK'")
  return reply.get('response').get('params')
}

function readTransaction(params: Reply): Transaction {
  return { orderId: params.get('orderid').id(), transactionId: params.get('transid').id() }
}

function readPurchase(params: Reply): Purchase {
  const readLine = (line: Reply) => ({
    itemId: line.get('itemid').number(),
    quantity: line.get('qty').number(),
    amount: line.get('amount').number(),
    vat: line.get('vat').optional?.number() ?? 0,
    status: line.get('itemstatus').choice(STATUSES),
  })
  return {
    ...readTransaction(params),
    steamId: params.get('steamid').id(),
    status: params.get('status').choice(STATUSES),
    currency: params.get('currency').text(),
    time: params.get('time').date(),
    country: params.get('country').optional?.text() ?? null,
    usState: params.get('usstate').optional?.text() ?? null,
    items: params.get('items').list().map(readLine),
  }
}

function isLost(error: unknown): error is SteamError {
  const details = error instanceof SteamError ? error.details : null
  return details?.outcomeUnknown === true || details?.errorCode === INTERNAL_ERROR
}

export function purchases(web: Transport): WebPurchases {
  /** It gets half of the time, so that the rest is left to ask what became of it. */
  async function write(call: Call, method: string, fields: Fields): Promise<Reply> {
    return paramsOf(
      await web.post(call, `ISteamMicroTxn/${method}`, fields, {
        meanings,
        patienceMs: call.remainingMs / 2,
      }),
    )
  }

  async function query(call: Call, fields: Fields): Promise<Purchase> {
    return readPurchase(
      paramsOf(await web.get(call, 'ISteamMicroTxn/QueryTxn/v3', fields, { meanings })),
    )
  }

  return {
    start: (order, options) =>
      web.run('purchases.start', options, async (call) => {
        const fields = checkOrder(order)
        call.details.orderId = fields.orderid
        try {
          const params = await write(call, 'InitTxn/v3', fields)
          return {
            ...readTransaction(params),
            url: params.get('steamurl').optional?.text() ?? null,
          }
        } catch (error) {
          // A query does not give the page that a web purchase needs.
          if (!isLost(error) || order.web) throw error
          const found = await query(call, { orderid: fields.orderid }).catch(() => null)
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
            return readTransaction(await write(call, 'FinalizeTxn/v2', { orderid }))
          } catch (error) {
            // The lost attempt can land between the query and the next one.
            const wasOwn =
              attempt > 1 && error instanceof SteamError && error.code === 'AlreadyRedeemed'
            if (!wasOwn && !isLost(error)) throw error
            call.details.outcomeUnknown = true
            const { status, transactionId } = await query(call, { orderid })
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

    query: (order, options) =>
      web.run('purchases.query', options, async (call) =>
        typeof order === 'object' && order !== null
          ? query(call, { transid: check.id('order.transactionId', order.transactionId) })
          : query(call, { orderid: check.id('order', order) }),
      ),
  }
}
