// The part of the server that handles money. Each step is safe to repeat, so the server can stop at any line.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'

const GOLDEN_STICK = 100

/** `file` stands for a database. It has the orders, and how far Steam's report has been read. */
export function openShop(api, file) {
  const books = existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8'))
    : { orders: {}, cursor: null }

  function save() {
    writeFileSync(`${file}.new`, JSON.stringify(books), { flush: true })
    renameSync(`${file}.new`, file)
  }

  /** Steam grants once for a request id. It also holds the item from trade, so that it can still be taken back. */
  async function grant(orderId) {
    const order = books.orders[orderId]
    if (order.itemId) return
    const { items } = await api.inventory.addItems(
      order.steamId,
      [{ definitionId: GOLDEN_STICK }],
      {
        requestId: orderId,
        tradeRestriction: true,
      },
    )
    order.itemId = items[0].itemId
    save()
  }

  async function takeBack({ orderId, transactionId, steamId }) {
    // The server may have stopped after a grant and before it noted the item. Granting again finds it.
    await grant(orderId)
    const { itemId } = books.orders[orderId]
    const items = await api.inventory.getAllItems(steamId)
    // A player who has used the item up has nothing to give back. A real game might lock their account.
    if (!items.some((item) => item.itemId === itemId && item.quantity > 0)) return
    // Steam consumes once for a request id. The order's own id was used for the grant.
    await api.inventory.consume(steamId, { itemId }, { requestId: transactionId })
  }

  return {
    async order(steamId) {
      const items = [{ itemId: GOLDEN_STICK, amount: 199, description: 'Golden stick' }]
      const { orderId } = await api.purchases.start({ steamId, currency: 'USD', items })
      books.orders[orderId] = { steamId, itemId: null }
      save()
      return { orderId }
    },

    async collect(steamId, { orderId }) {
      if (books.orders[orderId]?.steamId !== steamId) throw new Error('That is not your order.')
      const { status } = await api.purchases.query(orderId)
      if (status !== 'succeeded') await api.purchases.finalize(orderId)
      await grant(orderId)
      return {}
    },

    /** Takes back the goods of every order that has been refunded or charged back since the last time. */
    async reconcile() {
      for await (const purchase of api.purchases.readReport({ cursor: books.cursor })) {
        if (purchase.reversedItems.length > 0 && books.orders[purchase.orderId]) {
          console.log(`[server] sees that an order is ${purchase.status}`)
          await takeBack(purchase)
        }
        books.cursor = purchase.cursor
        save()
      }
    },
  }
}
