// Recurring billing. Valve calls a subscription an agreement.
import type { CallOptions, IdLike } from '../../../index.js'
import type { Call } from '../call.js'
import * as check from '../check.js'
import type { Transport } from '../transport.js'
import { Reply, formatTime } from '../wire.js'
import {
  type Transaction,
  checkCurrency,
  isLost,
  query,
  read,
  readTransaction,
  write,
} from './transactions.js'

/** The terms of a subscription, for a line of an order. */
export interface SubscriptionPlan {
  /**
   * Who takes the later payments. With `'game'`, your server takes each with `chargeSubscription`. Default:
   * `'steam'`.
   */
  billedBy?: 'steam' | 'game'
  /** The unit of time between two payments. */
  period: 'day' | 'week' | 'month' | 'year'
  /** The number of periods between two payments, up to 255. Default: 1. */
  frequency?: number
  /** The amount of each later payment, in hundredths of the currency. */
  amount: number
  /** When the later payments begin. */
  startsAt?: Date
  /** When the payments end. */
  endsAt?: Date
}

/** A player's subscription. Steam gives its times as whole days, which are midnight UTC here. */
export interface Subscription {
  subscriptionId: string
  /** Your own id for the product, from the order that began the subscription. */
  itemId: number
  /** The subscription's status. `'processing'` means that Steam has not taken the money yet. */
  status: keyof typeof STATUSES | 'unknown'
  period: SubscriptionPlan['period'] | 'unknown'
  /** The number of periods between two payments. */
  frequency: number
  /** The amount of each payment, in hundredths of the currency. */
  amount: number
  currency: string
  startsAt: Date | null
  endsAt: Date | null
  /** When the player last paid, or `null`. */
  lastPaymentAt: Date | null
  nextPaymentAt: Date | null
  /** What the player still owes, in hundredths of the currency. */
  outstandingAmount: number
  /** How often Steam has failed to collect `outstandingAmount`. */
  failedAttempts: number
}

export interface SubscriptionCharge {
  /**
   * Your id for this payment, which must be unique within the game. Choose it yourself to make sure that a
   * period is billed only once. Default: a random one.
   */
  orderId?: IdLike
  /** The amount to charge, in hundredths of the currency. */
  amount: number
  currency: string
}

export interface SubscriptionMethods {
  /** Lists a player's subscriptions to the game. At most one is active. */
  listSubscriptions(steamId: IdLike, options?: CallOptions): Promise<Subscription[]>
  /**
   * Ends a subscription, so that the player is not billed again.
   *
   * @throws `InvalidState` if the subscription is not active.
   */
  cancelSubscription(steamId: IdLike, subscriptionId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Gives a player free time: moves the next payment of a subscription that Steam bills to a later day, in UTC.
   *
   * @throws `InvalidState` if the subscription is not active, or the game bills it.
   */
  extendSubscription(
    steamId: IdLike,
    subscriptionId: IdLike,
    nextPaymentAt: Date,
    options?: CallOptions,
  ): Promise<void>
  /**
   * Starts a payment of a subscription that the game bills. The money may not have been taken yet, so `query` the
   * order before you rely on it. If the answer is lost, it asks whether the order exists.
   *
   * @throws `InvalidState` if the subscription is not active, or Steam bills it.
   * @throws `Suspended` if it is on hold after a dispute or a chargeback.
   */
  chargeSubscription(
    steamId: IdLike,
    subscriptionId: IdLike,
    charge: SubscriptionCharge,
    options?: CallOptions,
  ): Promise<Transaction>
}

const BILLERS = { steam: 'Steam', game: 'Game' }
const PERIODS = { day: 'Day', week: 'Week', month: 'Month', year: 'Year' }
const STATUSES = { active: 'Active', processing: 'Processing', cancelled: 'Canceled' }

const checkTime = (name: string, value: Date) => formatTime(check.seconds(name, value))

/** Returns the fields that a plan adds to a line of `InitTxn`. */
export function checkPlan(name: string, plan: SubscriptionPlan) {
  const { billedBy, period, frequency, amount, startsAt, endsAt } = check.object(name, plan)
  return {
    billingtype: check.choice(`${name}.billedBy`, billedBy ?? 'steam', BILLERS),
    startdate: check.optional(`${name}.startsAt`, startsAt, checkTime),
    enddate: check.optional(`${name}.endsAt`, endsAt, checkTime),
    period: check.choice(`${name}.period`, period, PERIODS),
    frequency: check.integer(`${name}.frequency`, frequency ?? 1, 1, 255),
    recurringamt: check.integer(`${name}.amount`, amount, 0, Number.MAX_SAFE_INTEGER),
  }
}

/** From `20260102`. */
function readDay(day: Reply): Date | null {
  const text = String(day.value)
  return /^\d{8}$/.test(text) ? new Reply(`${text}T000000Z`).date() : null
}

function readSubscription(agreement: Reply): Subscription {
  const count = (name: string) => agreement.get(name).optional?.number() ?? 0
  return {
    subscriptionId: agreement.get('agreementid').id(),
    itemId: agreement.get('itemid').number(),
    status: agreement.get('status').choice(STATUSES),
    period: agreement.get('period').choice(PERIODS),
    frequency: count('frequency'),
    amount: count('recurringamt'),
    currency: agreement.get('currency').text(),
    startsAt: readDay(agreement.get('startdate')),
    endsAt: readDay(agreement.get('enddate')),
    lastPaymentAt: readDay(agreement.get('lastpayment')),
    nextPaymentAt: readDay(agreement.get('nextpayment')),
    outstandingAmount: count('outstanding'),
    failedAttempts: count('failedattempts'),
  }
}

function checkIds(steamId: IdLike, subscriptionId: IdLike) {
  return {
    steamid: check.id('steamId', steamId),
    agreementid: check.id('subscriptionId', subscriptionId),
  }
}

export function subscriptions(web: Transport): SubscriptionMethods {
  async function charge(
    call: Call,
    ids: ReturnType<typeof checkIds>,
    given: SubscriptionCharge,
  ): Promise<Transaction> {
    const { orderId, amount, currency } = check.object('charge', given)
    const fields = {
      orderid: check.idOrRandom('charge.orderId', orderId),
      ...ids,
      amount: check.integer('charge.amount', amount, 0),
      currency: checkCurrency('charge.currency', currency),
    }
    call.details.orderId = fields.orderid
    try {
      return readTransaction(await write(web, call, 'ProcessAgreement/v1', fields))
    } catch (error) {
      if (!isLost(error)) throw error
      const found = await query(web, call, { orderid: fields.orderid }).catch(() => null)
      if (found?.steamId !== ids.steamid) throw error
      return { orderId: found.orderId, transactionId: found.transactionId }
    }
  }

  return {
    listSubscriptions: (steamId, options) =>
      web.run('purchases.listSubscriptions', options, async (call) => {
        const params = await read(web, call, 'GetUserAgreementInfo/v2', {
          steamid: check.id('steamId', steamId),
        })
        // Valve has been seen to give an object with the names `agreement[0]` and so on. This reads an array too.
        return params
          .get('agreements')
          .fields()
          .map(([, agreement]) => readSubscription(agreement))
      }),

    cancelSubscription: (steamId, subscriptionId, options) =>
      web.run('purchases.cancelSubscription', options, async (call) => {
        await write(web, call, 'CancelAgreement/v1', checkIds(steamId, subscriptionId))
      }),

    extendSubscription: (steamId, subscriptionId, nextPaymentAt, options) =>
      web.run('purchases.extendSubscription', options, async (call) => {
        const nextprocessdate = checkTime('nextPaymentAt', nextPaymentAt)
          .slice(0, 10)
          .replaceAll('-', '')
        await write(web, call, 'AdjustAgreement/v1', {
          ...checkIds(steamId, subscriptionId),
          nextprocessdate,
        })
      }),

    chargeSubscription: (steamId, subscriptionId, given, options) =>
      web.run('purchases.chargeSubscription', options, async (call) =>
        charge(call, checkIds(steamId, subscriptionId), given),
      ),
  }
}
