// The orders in the database. Each step is one transaction under the buyer's lock, and does nothing if the order is
// past it. So any host may repeat any step at any time.
//
//   open ──> paid ──> delivered ──> reversing ──> reversed
//     └> closed ─┘    An order that is refunded before delivery goes straight to `reversed`.
//
// `closed` only means that we have stopped asking. If Steam turns out to have taken the money, the order is delivered.
import { FunctionError } from '../errors.js'
import type { JsonObject } from '../json.js'
import type { Log } from '../log.js'
import { applyChanges } from '../profiles/changes.js'
import { changeProfile, findProfile } from '../profiles/profiles.js'
import type { Database, Statements, Value } from '../storage/database.js'
import { applyGrant, checkGrant } from './grants.js'

/** Each open order costs requests to Steam, which has a daily quota. */
const MAX_OPEN_ORDERS_AN_HOUR = 20
const HOUR_MS = 60 * 60 * 1000
/** The `reason` of an open order whose money Steam may have been asked to take. */
const CHARGING = 'charging'

type State = 'open' | 'closed' | 'paid' | 'delivered' | 'reversing' | 'reversed'

/** What was sold, as the catalogue had it then. It is stored as JSON, so it is a part of the schema. */
export interface Goods {
  store: string
  item: string
  amount: number
  currency: string
  total: number
  grant: JsonObject | 'script'
  public: JsonObject
  private: JsonObject
}

export interface Order {
  id: string
  account: string
  goods: Goods
  state: State
  /** Why it is closed or reversed, or `CHARGING`. */
  reason: string | null
  transactionId: string | null
  createdAt: number
  changedAt: number
  deliveredAt: number | null
  /** When the sweep looks at it next. `null` if nothing is left for the sweep to do. */
  dueAt: number | null
}

/** The order as it is after a step, and whether it was this call that took the step. */
export interface Step {
  order: Order
  isNew: boolean
}

type Row = Record<string, Value>

const toTime = (value: Value | undefined) => (value === null ? null : Number(value))

function toOrder(row: Row): Order {
  return {
    id: row.id as string,
    account: row.account as string,
    goods: JSON.parse(row.goods as string) as Goods,
    state: row.state as State,
    reason: row.reason as string | null,
    transactionId: row.transaction_id as string | null,
    createdAt: Number(row.created_at),
    changedAt: Number(row.changed_at),
    deliveredAt: toTime(row.delivered_at),
    dueAt: toTime(row.due_at),
  }
}

async function select(sql: Statements, condition: string, values: Value[]): Promise<Order[]> {
  const rows = await sql.run<Row>(`SELECT * FROM functions_orders WHERE ${condition}`, values)
  return rows.map(toOrder)
}

async function checkOpenOrders(sql: Statements, account: string): Promise<void> {
  const recent = "account = ? AND state IN ('open', 'paid') AND created_at > ?"
  const orders = await select(sql, recent, [account, Date.now() - HOUR_MS])
  if (orders.length >= MAX_OPEN_ORDERS_AN_HOUR)
    throw new FunctionError(429, 'The player has too many open orders')
}

/** Counts the player's other orders that are paid, or may be, as if they were delivered. */
async function checkGoods(sql: Statements, order: Pick<Order, 'id' | 'account' | 'goods'>) {
  const { id, account, goods } = order
  const others = await select(
    sql,
    "account = ? AND id != ? AND (state = 'paid' OR (state = 'open' AND reason = ?))",
    [account, id, CHARGING],
  )
  const promised = others.map((other) => other.goods)
  checkGrant((await findProfile(sql, account)) ?? {}, goods, promised)
}

const EVENTS: Record<State, string> = {
  open: 'orderOpened',
  closed: 'orderClosed',
  paid: 'orderPaid',
  delivered: 'orderDelivered',
  reversing: 'orderReversing',
  reversed: 'orderReversed',
}

export class Ledger {
  readonly #database: Database
  readonly #log: Log

  constructor(database: Database, log: Log) {
    this.#database = database
    this.#log = log
  }

  async find(id: string): Promise<Order | undefined> {
    return (await select(this.#database, 'id = ?', [id]))[0]
  }

  /** A player's orders that may still be delivered, newest first. */
  listPending(account: string, limit: number): Promise<Order[]> {
    const pending = "account = ? AND state IN ('open', 'paid') ORDER BY created_at DESC LIMIT ?"
    return select(this.#database, pending, [account, limit])
  }

  listDue(limit: number): Promise<Order[]> {
    return select(this.#database, 'due_at <= ? ORDER BY due_at LIMIT ?', [Date.now(), limit])
  }

  async findFirstTime(): Promise<number | null> {
    const first = 'SELECT min(created_at) AS time FROM functions_orders'
    return toTime((await this.#database.run<Row>(first))[0]!.time)
  }

  /** Puts off a due order until `dueAt`. Returns false if another host has done so first. */
  async claim(order: Order, dueAt: number): Promise<boolean> {
    const rows = await this.#database.run(
      'UPDATE functions_orders SET due_at = ? WHERE id = ? AND due_at = ? RETURNING id',
      [dueAt, order.id, order.dueAt],
    )
    return rows.length > 0
  }

  /** Throws 409 if the goods cannot be granted, and 429 if the player has too many open orders. */
  async open(id: string, account: string, goods: Goods, dueAt: number): Promise<Order> {
    const now = Date.now()
    const [row] = await this.#forBuyer(account, async (sql) => {
      await checkOpenOrders(sql, account)
      await checkGoods(sql, { id, account, goods })
      return sql.run<Row>(
        `INSERT INTO functions_orders (id, account, goods, state, created_at, changed_at, due_at)
         VALUES (?, ?, ?, 'open', ?, ?, ?) RETURNING *`,
        [id, account, JSON.stringify(goods), now, now, dueAt],
      )
    })
    const order = toOrder(row!)
    this.#report(order)
    return order
  }

  /** Comes before each charge, and keeps the goods from the player's other orders. Throws 409 if they cannot be granted. */
  async reserve(known: Order): Promise<Order> {
    const { order } = await this.#step(known, ['open'], async (found, sql) => {
      await checkGoods(sql, found)
      return { reason: CHARGING }
    })
    return order
  }

  close(order: Order, reason: string): Promise<Step> {
    return this.#step(order, ['open'], () => ({ state: 'closed', reason, dueAt: null }))
  }

  markPaid(order: Order, transactionId: string): Promise<Step> {
    const dueAt = order.goods.grant === 'script' ? null : Date.now()
    const paid = { state: 'paid', reason: null, transactionId, dueAt } as const
    return this.#step(order, ['open', 'closed'], () => paid)
  }

  /** The limit on a profile's size does not hold here: the player has paid. */
  deliver(order: Order): Promise<Step> {
    return this.#step(order, ['paid'], async ({ account, goods }, sql) => {
      if (goods.grant !== 'script')
        await changeProfile(sql, account, (profile) => applyGrant(profile, goods))
      return { state: 'delivered', deliveredAt: Date.now(), dueAt: null }
    })
  }

  /** The money has gone back. The game has to hear of that only if it has given the goods. */
  reverse(order: Order, reason: string): Promise<Step> {
    return this.#step(order, ['open', 'closed', 'paid', 'delivered'], ({ state }) =>
      state === 'delivered'
        ? { state: 'reversing', reason, dueAt: Date.now() }
        : { state: 'reversed', reason, dueAt: null },
    )
  }

  finishReversal(order: Order, takeBack: JsonObject | null): Promise<Step> {
    return this.#step(order, ['reversing'], async ({ account }, sql) => {
      if (takeBack) await changeProfile(sql, account, (profile) => applyChanges(profile, takeBack))
      return { state: 'reversed', dueAt: null }
    })
  }

  #forBuyer<T>(account: string, work: (sql: Statements) => Promise<T>): Promise<T> {
    return this.#database.transaction(async (sql) => {
      await sql.run(sql.dialect.lockBuyer, [account])
      return work(sql)
    })
  }

  async #step(
    known: Order,
    from: State[],
    take: (order: Order, sql: Statements) => Partial<Order> | Promise<Partial<Order>>,
  ): Promise<Step> {
    const step = await this.#forBuyer(known.account, async (sql): Promise<Step> => {
      const [found] = await select(sql, `id = ?${sql.dialect.forUpdate}`, [known.id])
      if (!found) return { order: { ...known, state: 'closed', reason: 'erased' }, isNew: false }
      if (!from.includes(found.state)) return { order: found, isNew: false }
      const order = { ...found, ...(await take(found, sql)) }
      const isNew = order.state !== found.state
      if (isNew) order.changedAt = Date.now()
      const { id, state, reason, transactionId, changedAt, deliveredAt, dueAt } = order
      await sql.run(
        `UPDATE functions_orders
         SET state = ?, reason = ?, transaction_id = ?, changed_at = ?, delivered_at = ?, due_at = ?
         WHERE id = ?`,
        [state, reason, transactionId, changedAt, deliveredAt, dueAt, id],
      )
      return { order, isNew }
    })
    if (step.isNew) this.#report(step.order)
    return step
  }

  #report({ id, account, state, reason, goods }: Order): void {
    const fields = { orderId: id, steamId: account, item: goods.item }
    this.#log.write('info', EVENTS[state], { ...fields, ...(reason && { reason }) })
  }
}
