// The simulator seals each ticket, and Valve's own library opens it.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { decryptAppTicket } from 'steamworks-napi/server'
import { failure, play } from '../support/game.mjs'

const DAY_MS = 24 * 3600 * 1000

async function issue(t, { app, data = 'hello', prepare } = {}) {
  const { sim, steam } = play(t, { app })
  prepare?.(sim)
  const ticket = await steam.auth.getEncryptedAppTicket({ data })
  return { sim, ticket, options: { key: sim.getAppTicketKey(), appId: 480 } }
}

test("a ticket names its player, and carries the game's bytes", async (t) => {
  const data = Buffer.from([0, 255, 128, ...Buffer.alloc(300, 7)])
  const { sim, ticket, options } = await issue(t, { data })
  const { issuedAt, ...rest } = decryptAppTicket(ticket, options)
  assert.deepEqual(rest, {
    steamId: sim.steamId,
    appId: 480,
    data,
    ownedDlcIds: [],
    vacBanned: false,
    borrowed: false,
    temporary: false,
  })
  assert.ok(Math.abs(issuedAt - Date.now()) < DAY_MS)
  assert.equal(ticket.includes(data), false)
})

for (const [field, terms] of Object.entries({
  vacBanned: { vacBanned: true },
  borrowed: { borrowedFrom: 'bob' },
  temporary: { freeWeekend: true },
})) {
  test(`a ticket says that it is ${field}, and which DLC the player owns`, async (t) => {
    const dlc = [1001, 1002].map((appId) => ({ appId, name: 'Maps' }))
    function prepare(sim) {
      sim.setOwnership(terms)
      sim.buyDlc(1002)
    }
    const { ticket, options } = await issue(t, { app: { dlc }, prepare })
    const found = decryptAppTicket(ticket, { ...options, dlcIds: [1001, 1002, 1003] })
    assert.deepEqual(found.ownedDlcIds, [1002])
    assert.deepEqual(
      ['vacBanned', 'borrowed', 'temporary'].filter((name) => found[name]),
      [field],
    )
  })
}

test("the key is the app's, and another key, app or age is refused", async (t) => {
  const key = 'a1'.repeat(32)
  const { ticket, options } = await issue(t, { app: { appTicketKey: key } })
  const decrypt = (changes) => decryptAppTicket(ticket, { ...options, ...changes })
  assert.equal(decrypt({ key: Buffer.from(key, 'hex'), appId: 'any' }).appId, 480)
  assert.throws(() => decrypt({ key: 'a2'.repeat(32) }), failure('InvalidParam', /key is not/))
  assert.throws(() => decrypt({ appId: 481 }), failure('InvalidParam', /app 480, not for 481/))

  const issuedAt = decrypt().issuedAt.getTime()
  const now = t.mock.method(Date, 'now', () => issuedAt + 21 * DAY_MS)
  decrypt()
  assert.throws(() => decrypt({ maxAgeMs: DAY_MS }), failure('Expired'))
  now.mock.mockImplementation(() => issuedAt + 21 * DAY_MS + 1)
  assert.throws(decrypt, failure('Expired'))
  decrypt({ maxAgeMs: Infinity })
})

test('a damaged ticket is refused or reads the same, and never crashes the server', async (t) => {
  const { ticket, options } = await issue(t)
  const whole = decryptAppTicket(ticket, options)
  for (let index = 0; index < ticket.length; index++) {
    const cut = ticket.subarray(0, index)
    assert.throws(() => decryptAppTicket(cut, options), failure('InvalidParam', /damaged/))
    for (const bit of [1, 8, 128]) {
      const changed = Buffer.from(ticket)
      changed[index] ^= bit
      try {
        assert.deepEqual(decryptAppTicket(changed, options), whole)
      } catch (error) {
        if (error.code !== 'InvalidParam') throw error
      }
    }
  }
  // Field 3 again, which overrides the first: 2 GB of user data. Valve's library would read at that offset.
  for (const tag of [[0x18], [0x98, 0]]) {
    const lying = Buffer.from([...ticket, ...tag, 0xff, 0xff, 0xff, 0xff, 0x07])
    assert.throws(() => decryptAppTicket(lying, options), failure('InvalidParam', /damaged/))
  }
})

test('wrong arguments are named, and a key is never shown', () => {
  const [ticket, key] = [Buffer.alloc(8), 'c0ffee'.repeat(10)]
  const good = { key: Buffer.alloc(32), appId: 480 }
  for (const [args, pattern] of [
    [['0801', good], /^ticket must be bytes/],
    [[ticket, key], /^options must be an object, such as \{ key, appId \}\.$/],
    [[ticket, { ...good, key }], /^options.key must be 32 bytes, or 64 hex digits\.$/],
    [[ticket, { key: good.key }], /^options.appId/],
    [[ticket, { ...good, maxAgeMs: NaN }], /^options.maxAgeMs/],
    [[ticket, { ...good, dlcIds: ['1'] }], /^options.dlcIds/],
  ])
    assert.throws(() => decryptAppTicket(...args), failure('InvalidArgument', pattern))
})
