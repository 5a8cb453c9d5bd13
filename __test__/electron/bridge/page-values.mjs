// What a page's own code hands over: a framework's proxies, collections and instances.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { describe, test } from 'node:test'
import { holders } from '../../support/collections.mjs'
import { openPage } from './support.mjs'

const VUE = createRequire(import.meta.url).resolve('@vue/reactivity/dist/reactivity.global.js')

describe('a page', () => {
  test("keeps its client and its data in Vue's state", async (t) => {
    const { page, inPage, sim } = await openPage(t, { allow: ['overlay', 'leaderboards'] })
    await page.evaluate(`${readFileSync(VUE, 'utf8')}; globalThis.vue = VueReactivity; null`)
    const details = await inPage(async (client) => {
      const { overlay, leaderboards } = globalThis.vue.ref(client).value
      const removed = () => {}
      globalThis.heard = new Promise((resolve) => overlay.once('activated', resolve))
      overlay.on('activated', removed)
      overlay.off('activated', removed)
      globalThis.count = overlay.listenerCount('activated')
      const { signal } = new AbortController()
      const options = globalThis.vue.reactive({ details: [7, 8], signal })
      await leaderboards.uploadScore('Feet Traveled', 1, options)
      return (await leaderboards.getEntries('Feet Traveled'))[0].details
    })
    assert.deepEqual(details, [7, 8])
    sim.setOverlayActive(true)
    assert.equal(await page.evaluate('heard.then(() => count)'), 1)
  })

  test('is told how to pass an ArrayBuffer', async (t) => {
    const { inPage } = await openPage(t, { allow: ['cloud'] })
    const { code, message } = await inPage(({ cloud }, { failureOf }) =>
      failureOf(() => cloud.write('save.bin', new ArrayBuffer(4))),
    )
    assert.equal(code, 'InvalidArgument')
    assert.match(message, /new Uint8Array\(buffer\)/)
  })

  test('has an object used or refused, and never taken as empty', async (t) => {
    const { page, inPage } = await openPage(t, { allow: ['lobbies'] })
    await page.evaluate(`globalThis.holders = ${holders}; null`)
    const { used, refused, created } = await inPage(async ({ lobbies }, { failureOf }) => {
      const { readable, closed } = globalThis.holders()
      class Options {
        get maxMembers() {
          return 3
        }
      }
      const lobbyId = await lobbies.create(new Options())
      const seen = { used: {}, refused: {}, created: await lobbies.getInfo(lobbyId) }
      for (const [label, data] of Object.entries(readable)) {
        await lobbies.setData(lobbyId, { map: null })
        await lobbies.setData(lobbyId, data)
        seen.used[label] = await lobbies.getAllData(lobbyId)
      }
      for (const [label, data] of Object.entries(closed)) {
        const asData = await failureOf(() => lobbies.setData(lobbyId, data))
        const asOptions = await failureOf(() => lobbies.search(data))
        seen.refused[label] = [asData?.code, asOptions?.code]
      }
      return seen
    })
    const each = (kinds, value) => Object.fromEntries(Object.keys(kinds).map((it) => [it, value]))
    assert.deepEqual(used, each(holders().readable, { map: 'moon' }))
    assert.deepEqual(refused, each(holders().closed, ['InvalidArgument', 'InvalidArgument']))
    assert.equal(created.maxMembers, 3)
  })
})
