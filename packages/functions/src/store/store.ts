// The `store` service.
import { randomBytes } from 'node:crypto'
import { SteamError, type WebPurchases } from 'steamworks-napi/web-api'
import type { Receipt, StoreListing } from '../context.js'
import { FunctionError } from '../errors.js'
import type { Catalogue, CatalogueStore } from '../files/catalogue.js'
import type { Settings } from '../files/settings.js'
import type { Log } from '../log.js'
import { type Checkout, findRefusal } from './checkout.js'
import type { Ledger, Order } from './ledger.js'

export interface StoreParts {
  ledger: Ledger
  checkout: Checkout
  purchases: WebPurchases
  files: { readonly catalogue: Catalogue; readonly settings: Settings }
  log: Log
}

interface Wish {
  store: string
  item: string
  currency: string
  amount: number
}

/** Below 2^53, so that it survives in a client that takes it for a number, as Anthill's do. */
const makeOrderId = () => String((randomBytes(8).readBigUInt64LE() >> 12n) + 1n)

export function toReceipt({ id, goods, transactionId }: Order): Receipt {
  const { grant: _grant, ...sold } = goods
  return { order_id: id, ...sold, info: { transaction_id: transactionId } }
}

export class Store {
  readonly #parts: StoreParts

  constructor(parts: StoreParts) {
    this.#parts = parts
  }

  #find(name: string): CatalogueStore {
    const store = this.#parts.files.catalogue.get(name)
    if (!store) throw new FunctionError(404, 'No such store')
    return store
  }

  get(name: string): StoreListing {
    const { items, tiers } = this.#find(name)
    const listPrices = (prices: Map<string, number>) =>
      Object.fromEntries([...prices].map(([currency, price]) => [currency, { price }]))
    return {
      items: [...items].map(([id, { category, description, tier, public: shown }]) => ({
        id,
        category,
        description,
        public: shown,
        billing: { type: 'iap', tier },
      })),
      tiers: Object.fromEntries(
        [...tiers].map(([tier, prices]) => [tier, { prices: listPrices(prices) }]),
      ),
      campaigns: [],
    }
  }

  async newOrder(account: string, wish: Wish) {
    const { ledger, purchases, files } = this.#parts
    const { items, tiers } = this.#find(wish.store)
    const item = items.get(wish.item)
    if (!item) throw new FunctionError(404, 'No such item')
    const price = tiers.get(item.tier)!.get(wish.currency)
    if (price === undefined) throw new FunctionError(404, 'The item has no price in this currency')
    const total = price * wish.amount
    const goods = { ...wish, total, grant: item.grant, public: item.public, private: item.private }

    // The record comes first, so that Steam never has an order of which we know nothing.
    const order = await ledger.open(
      makeOrderId(),
      account,
      goods,
      Date.now() + files.settings.sweepMs,
    )
    const { itemId, description, category } = item
    const line = { itemId, description, category: category ?? undefined }
    try {
      const { transactionId } = await purchases.start(
        {
          orderId: order.id,
          steamId: account,
          currency: wish.currency,
          items: [{ ...line, quantity: wish.amount, amount: total }],
        },
        { timeoutMs: files.settings.limits.requestMs },
      )
      return { order_id: order.id, transaction_id: transactionId }
    } catch (error) {
      // Unless Steam has said no, the player may be looking at the order. So it stays open, for the sweep.
      if (findRefusal(error) === null) throw this.#explain(order, error)
      const { code } = error as SteamError
      await ledger.close(order, code)
      throw new FunctionError(409, `Steam refused the order: ${code}`)
    }
  }

  async updateOrder(account: string, id: string): Promise<Receipt> {
    const order = await this.#parts.ledger.find(id)
    if (order?.account !== account) throw new FunctionError(404, 'No such order')
    return this.#complete(order)
  }

  async updateOrders(account: string): Promise<Receipt[]> {
    const pending = await this.#parts.ledger.listPending(account, 10)
    const receipts: Receipt[] = []
    // One at a time, so that each order's grant is checked against what those before it have given.
    for (const order of pending) {
      try {
        receipts.push(await this.#complete(order))
      } catch (error) {
        if (!(error instanceof FunctionError)) this.#parts.log.conceal(error)
      }
    }
    return receipts
  }

  async #complete(known: Order): Promise<Receipt> {
    const { order, isNew } = await this.#parts.checkout.settle(known, true).catch((error) => {
      throw this.#explain(known, error)
    })
    if (order.state === 'open') throw new FunctionError(402, 'The order is not approved yet')
    if (order.state !== 'delivered')
      throw new FunctionError(410, `The order is over: ${order.reason}`)
    // A script that hands out the goods itself would do so again for a second receipt.
    if (order.goods.grant === 'script' && !isNew)
      throw new FunctionError(409, 'The order has been delivered already')
    return toReceipt(order)
  }

  #explain(order: Order, error: unknown): unknown {
    if (!(error instanceof SteamError)) return error
    this.#parts.log.write('warn', 'steamFailed', { orderId: order.id, error: error.message })
    return new FunctionError(503, 'Steam has not answered. The order stays open')
  }
}
