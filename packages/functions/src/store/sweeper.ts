// Finishes the orders that no call has finished, and reads Steam's report for refunds and chargebacks.
// Every host sweeps. They claim orders only to spare Steam and the game's hook: the ledger is right without that.
import { setTimeout as sleep } from 'node:timers/promises'
import type { ReversedOrder } from '../context.js'
import { type Json, isObject } from '../json.js'
import type { Database } from '../storage/database.js'
import { findMeta, setMeta } from '../storage/meta.js'
import { ORDER_LIFETIME_MS } from './checkout.js'
import type { Order } from './ledger.js'
import { type StoreParts, toReceipt } from './store.js'

const MAX_PAUSE_MS = 60 * 60 * 1000
const PAGE_SIZE = 100

interface SweeperParts extends StoreParts {
  database: Database
  isSandbox: boolean
  /** Returns what the game's hook returns. */
  callHook(account: string, order: ReversedOrder): Promise<Json>
}

export class Sweeper {
  readonly #parts: SweeperParts
  readonly #stop = new AbortController()
  readonly #loops: Promise<unknown>

  constructor(parts: SweeperParts) {
    this.#parts = parts
    this.#loops = Promise.all([
      this.#repeat('sweepMs', 'sweepFailed', () => this.#sweep()),
      this.#repeat('reportMs', 'reportFailed', () => this.#readReport()),
    ])
  }

  async stop(): Promise<void> {
    this.#stop.abort()
    await this.#loops
  }

  async #repeat(pause: 'sweepMs' | 'reportMs', event: string, work: () => Promise<void>) {
    const { signal } = this.#stop
    while (!signal.aborted) {
      await work().catch((error) => signal.aborted || this.#parts.log.error(event, error))
      await sleep(this.#parts.files.settings[pause], null, { signal }).catch(() => {})
    }
  }

  async #sweep(): Promise<void> {
    const { ledger, log } = this.#parts
    let due: Order[]
    do {
      due = await ledger.listDue(PAGE_SIZE)
      for (const order of due) {
        if (this.#stop.signal.aborted) return
        if (!(await ledger.claim(order, Date.now() + this.#pauseFor(order)))) continue
        await this.#advance(order).catch((error) =>
          log.error('orderStuck', error, { orderId: order.id, state: order.state }),
        )
      }
    } while (due.length === PAGE_SIZE)
  }

  /** The longer that an order has stood still, the less often it is tried. */
  #pauseFor({ state, changedAt }: Order): number {
    const { sweepMs, limits } = this.#parts.files.settings
    const least = state === 'reversing' ? limits.callMs + sweepMs : sweepMs
    return Math.max(least, Math.min(MAX_PAUSE_MS, Math.floor((Date.now() - changedAt) / 2)))
  }

  async #advance(order: Order): Promise<void> {
    const { checkout, ledger, callHook } = this.#parts
    if (order.state !== 'reversing') {
      // Goods that a script hands out have to wait for a call of that script.
      await checkout.settle(order, order.goods.grant !== 'script')
      return
    }
    const result = await callHook(order.account, { ...toReceipt(order), reason: order.reason! })
    const takeBack = (isObject(result) ? result.take_back : null) ?? null
    if (takeBack !== null && !isObject(takeBack)) throw new Error('take_back must be an object')
    await ledger.finishReversal(order, takeBack)
  }

  /** The cursor moves only after a change is recorded. A host that sets it back causes no more than a repeat. */
  async #readReport(): Promise<void> {
    const { database, ledger, checkout, purchases, isSandbox } = this.#parts
    const cursorName = isSandbox ? 'sandbox_report_cursor' : 'report_cursor'
    const cursor = await findMeta(database, cursorName)
    const firstTime = cursor ? Date.now() : await ledger.findFirstTime()
    if (firstTime === null) return
    const since = new Date(firstTime - ORDER_LIFETIME_MS)
    for await (const change of purchases.readReport({ cursor, since, signal: this.#stop.signal })) {
      const order = await ledger.find(change.orderId)
      if (order) await checkout.record(order, change)
      await setMeta(database, cursorName, change.cursor)
      if (this.#stop.signal.aborted) return
    }
  }
}
