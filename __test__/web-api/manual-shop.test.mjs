// Runs the code of docs/guides/purchases.md as it is printed, since people copy it into servers that handle money.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { test } from 'node:test'
import { readPage } from '../../scripts/manual/page.mjs'
import { root } from '../../scripts/project.mjs'
import { playWithServer } from '../support/web-api.mjs'

const [HAT, COIN] = [1, 2]
const itemDefs = [
  { itemdefid: HAT, type: 'item', name: 'Hat' },
  { itemdefid: COIN, type: 'item', name: 'Coin', auto_stack: true },
]
const AsyncFunction = (async () => {}).constructor

const samples = readPage(root, 'docs/guides/purchases.md').blocks.map(({ lines }) =>
  lines.filter((line) => !line.startsWith('import ')).join('\n'),
)
const sampleWith = (method) => samples.find((sample) => sample.includes(`purchases.${method}(`))

async function openShop(t) {
  const { api, sim, alice } = await playWithServer(t, { app: { itemDefs } })
  const grants = new Map()
  let orderId
  async function startAndApprove(order) {
    const started = await api.purchases.start(order)
    orderId = started.orderId
    sim.answerMicrotransaction(orderId, true)
    return started
  }
  const given = {
    api: { ...api, purchases: { ...api.purchases, start: startAndApprove } },
    steamId: alice,
    createHash,
    saveGrant: (id, grant) => grants.set(id, [...(grants.get(id) ?? []), grant]),
    loadGrants: (id) => grants.get(id) ?? [],
    // No cursor is ever kept, as if the server always crashed just before it saved one.
    loadCursor: () => null,
    saveCursor() {},
  }
  const run = (code) => new AsyncFunction(...Object.keys(given), code)(...Object.values(given))
  return {
    api,
    alice,
    async sell(goods) {
      await run(sampleWith('finalize').replace(/\{ definitionId: .*?\}/, JSON.stringify(goods)))
      return orderId
    },
    async chargeBack(id) {
      sim.reversePurchase(id, 'chargedBack')
      await run(sampleWith('readReport'))
      await run(sampleWith('readReport'))
    },
    count: (definitionId) => api.inventory.getQuantity(alice, definitionId),
  }
}

for (const [name, goods] of [
  ['one hat', { definitionId: HAT, quantity: 1 }],
  ['three hats', { definitionId: HAT, quantity: 3 }],
  ['5,000 coins', { definitionId: COIN, quantity: 5000 }],
]) {
  test(`a chargeback of ${name} takes back that order's goods, once`, async (t) => {
    const { sell, chargeBack, count } = await openShop(t)
    const [first, second] = [await sell(goods), await sell(goods)]
    await chargeBack(second)
    assert.equal(await count(goods.definitionId), goods.quantity)
    await chargeBack(first)
    assert.equal(await count(goods.definitionId), 0)
  })
}

test('a chargeback takes what is left of coins that were partly spent', async (t) => {
  const { api, alice, sell, chargeBack, count } = await openShop(t)
  const orderId = await sell({ definitionId: COIN, quantity: 5000 })
  const [{ itemId }] = await api.inventory.getAllItems(alice)
  await api.inventory.consume(alice, { itemId, quantity: 4000 })
  await chargeBack(orderId)
  assert.equal(await count(COIN), 0)
})
