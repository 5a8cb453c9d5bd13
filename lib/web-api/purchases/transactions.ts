// What all methods of `ISteamMicroTxn` share: its envelope, its error codes and its record of an order.
import { SteamError } from '../../runtime/error.js'
import type { Call } from '../call.js'
import * as check from '../check.js'
import type { Meanings } from '../failures.js'
import type { Transport } from '../transport.js'
import type { Fields, Reply } from '../wire.js'

/** The two ids of an order. */
export interface Transaction {
  /** Your id for the order. */
  orderId: string
  /** Steam's id for the order. */
  transactionId: string
}

/**
 * The status of an order. `'started'` waits for the player, and `'approved'` waits for `finalize`. Only
 * `'succeeded'` is paid.
 */
export type PurchaseStatus = keyof typeof STATUSES | 'unknown'

/** An order as Steam has recorded it. */
export interface Purchase extends Transaction {
  steamId: string
  status: PurchaseStatus
  currency: string
  /** The time that Steam reports for the order, or `null`. */
  time: Date | null
  country: string | null
  /** The player's state in the USA, or `null`. */
  usState: string | null
  /** The order's lines. `amount` and the tax, `vat`, are in hundredths of the currency. */
  items: { itemId: number; quantity: number; amount: number; vat: number; status: PurchaseStatus }[]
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
    "Check the arguments. An order's id must be new for start, and known for the other methods.",
  ],
  [INTERNAL_ERROR]: ['ServiceUnavailable', 'Try again later.'],
  5: ['Pending', 'The player has not approved it yet.'],
  6: ['AlreadyRedeemed', 'An earlier call has finalised it.'],
  7: ['NotLoggedOn', 'The player must be in the game, unless the order has `web`.'],
  8: ['InvalidParam', "Use the currency of the player's wallet."],
  9: ['AccountNotFound', 'Check the Steam id.'],
  10: ['Cancelled', 'The player said no.'],
  11: ['RegionLocked', "It cannot be bought in the player's country."],
  12: ['InvalidState', 'The subscription is not active.'],
  13: ['InvalidState', 'Steam bills this subscription itself.'],
  14: ['Suspended', 'The subscription is on hold after a dispute or a chargeback.'],
  15: ['InvalidState', 'Only a subscription that Steam bills can be extended.'],
  16: ['AlreadyOwned', 'The player already has a subscription to this game.'],
  100: ['InsufficientFunds', "The player's wallet does not cover it."],
  101: ['Expired', 'It was finalised too late. Start a new order.'],
  102: ['AccountDisabled', "The player's account is disabled."],
  103: ['AccessDenied', 'The player may not make purchases.'],
  104: ['Blocked', 'Steam suspects fraud.'],
  105: ['InvalidState', 'The player has no stored way to pay.'],
  106: ['LimitExceeded', "It is over the player's spending limit."],
  107: ['TooManyPending', 'The player has another purchase pending.'],
}

export function checkCurrency(name: string, currency: unknown): string {
  return check.matching(name, currency, /^[A-Z]{3}$/, "an ISO 4217 code, such as 'USD'")
}

function paramsOf(reply: Reply): Reply {
  const result = reply.get('response').get('result')
  if (result.value !== 'OK') throw result.unexpected("'OK'")
  return reply.get('response').get('params')
}

export function readTransaction(params: Reply): Transaction {
  return { orderId: params.get('orderid').id(), transactionId: params.get('transid').id() }
}

export function readPurchase(params: Reply): Purchase {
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

/** Whether a write may have been carried out although it failed. */
export function isLost(error: unknown): error is SteamError {
  const details = error instanceof SteamError ? error.details : null
  return details?.outcomeUnknown === true || details?.errorCode === INTERNAL_ERROR
}

/** Returns the reply's `params`. */
export async function read(
  web: Transport,
  call: Call,
  method: string,
  fields: Fields,
): Promise<Reply> {
  return paramsOf(await web.get(call, `ISteamMicroTxn/${method}`, fields, { meanings }))
}

/** Returns the reply's `params`. It gets half of the time, so that the rest is left to ask what became of it. */
export async function write(
  web: Transport,
  call: Call,
  method: string,
  fields: Fields,
): Promise<Reply> {
  const request = { meanings, patienceMs: call.remainingMs / 2 }
  return paramsOf(await web.post(call, `ISteamMicroTxn/${method}`, fields, request))
}

export async function query(web: Transport, call: Call, fields: Fields): Promise<Purchase> {
  return readPurchase(await read(web, call, 'QueryTxn/v3', fields))
}
