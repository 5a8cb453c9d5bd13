import assert from 'node:assert/strict'
import { once } from 'node:events'
import { describe, test } from 'node:test'
import { failure, play, roundTrip, temporaryFolder } from '../support/game.mjs'
import { inProcess } from '../support/processes.mjs'

const bytes = (hex) => Buffer.from(hex, 'hex')

describe('tickets', () => {
  test('several at once each get their own bytes, cut to length', async (t) => {
    const { sim, steam } = play(t)
    const bob = sim.addUser('bob')
    const tickets = await Promise.all([
      steam.auth.getWebApiTicket({ identity: 'shop' }),
      steam.auth.getWebApiTicket(),
      steam.auth.getSessionTicket({ steamId: bob }),
      steam.auth.getSessionTicket(),
    ])
    steam.auth.cancelTicket(tickets[1].id)
    steam.auth.cancelTicket(tickets[1].id)
    // The world knows a ticket only by its exact bytes.
    const known = tickets.map(({ data }) => sim.getTicket(data.toString('hex')))
    assert.deepEqual(
      known.map(({ steamId, kind, identity, state }) => [steamId, kind, identity, state]),
      [
        [sim.steamId, 'webApi', 'shop', 'valid'],
        [sim.steamId, 'webApi', null, 'cancelled'],
        [sim.steamId, 'session', bob, 'valid'],
        [sim.steamId, 'session', null, 'valid'],
      ],
    )
    steam.shutdown()
    assert.equal(sim.getTicket(tickets[0].data.toString('hex')).state, 'cancelled')
  })

  for (const method of ['getSessionTicket', 'getWebApiTicket']) {
    test(`${method}: a timeout or a failure cancels the ticket, and a late answer is harmless`, async (t) => {
      const { sim, steam } = play(t)
      sim.setLatency(300)
      await assert.rejects(steam.auth[method]({ timeoutMs: 1 }), failure('Timeout'))
      const { id, data } = await steam.auth[method]()
      assert.equal(sim.getTicket(data.toString('hex')).state, 'valid')
      assert.deepEqual(sim.getOpenHandles(), { authTickets: 1 })
      steam.auth.cancelTicket(id)
      sim.setLatency(1)
      sim.setOnline(false)
      await assert.rejects(steam.auth[method](), failure('NoConnection'))
      assert.deepEqual(sim.getOpenHandles(), {})
    })
  }

  test('an encrypted ticket: one at a time, and one a minute', async (t) => {
    const { sim, steam } = play(t)
    sim.setLatency(100)
    const first = steam.auth.getEncryptedAppTicket({ data: new Uint8Array([0, 1, 255]) })
    await assert.rejects(steam.auth.getEncryptedAppTicket(), failure('DuplicateRequest'))
    const { kind, dataHex } = sim.getTicket((await first).toString('hex'))
    assert.deepEqual([kind, dataHex], ['encrypted', '0001ff'])
    sim.setLatency(1)
    await assert.rejects(
      steam.auth.getEncryptedAppTicket(),
      failure('LimitExceeded', /one a minute/),
    )
    sim.advanceTime(60_000)
    assert.notDeepEqual(await steam.auth.getEncryptedAppTicket(), await first)
    sim.setOnline(false)
    await assert.rejects(steam.auth.getEncryptedAppTicket(), failure('NoConnection'))
  })

  test('a process exits with listeners and a pending ticket, which is cancelled', async (t) => {
    const main = ({ init, simulate }, dir) => {
      const sim = simulate({ dir })
      const steam = init({ appId: 480 })
      steam.auth.on('verdict', () => {})
      steam.lobbies.on('joinRequested', () => {})
      sim.setLatency(3_600_000)
      steam.auth.getWebApiTicket()
      const before = sim.getOpenHandles()
      // The session outlives every exit handler, so this looks at Node's very last step.
      const { reallyExit } = process
      process.reallyExit = (code) => {
        console.log(JSON.stringify([before, sim.getOpenHandles()]))
        reallyExit.call(process, code)
      }
      process.exit(0)
    }
    assert.deepEqual(await inProcess(main, { input: temporaryFolder(t) }), [{ authTickets: 1 }, {}])
  })
})

describe('sessions', () => {
  test('a good ticket begins one, which answers for licences and hears of a cancellation', async (t) => {
    const { sim, steam } = play(t)
    const [steamId, ticket] = [sim.addUser('bob'), sim.createTicket('bob', { forUser: 'alice' })]
    assert.throws(
      () => steam.auth.hasLicense(steamId, 480),
      failure('InvalidState', /beginSession/),
    )
    const verdict = await steam.auth.beginSession(steamId, bytes(ticket))
    assert.deepEqual(verdict, { steamId, ownerId: steamId, status: 'ok' })
    await assert.rejects(
      steam.auth.beginSession(steamId, bytes(sim.createTicket('bob'))),
      failure('DuplicateRequest'),
    )
    sim.setLicense('bob', 481, true)
    assert.deepEqual(
      [481, 482].map((appId) => steam.auth.hasLicense(steamId, appId)),
      [true, false],
    )
    sim.cancelTicket(ticket)
    assert.deepEqual(await once(steam.auth, 'verdict'), [{ ...verdict, status: 'cancelled' }])
    steam.auth.endSession(steamId)
    steam.auth.endSession(steamId)
    assert.deepEqual(sim.getOpenHandles(), {})
  })

  test('a bad verdict rejects with its status, and leaves no session', async (t) => {
    const { sim, steam } = play(t)
    const spoilers = {
      offline: (user) => sim.setProfile(user, { state: 'offline' }),
      noLicense: (user) => sim.setLicense(user, 480, false),
      vacBanned: (user) => sim.setProfile(user, { ban: 'vac' }),
      publisherBanned: (user) => sim.setProfile(user, { ban: 'publisher' }),
      cancelled: (_, ticket) => sim.cancelTicket(ticket),
      alreadyUsed: (user, ticket) =>
        steam.auth.beginSession(user, bytes(ticket)).then(() => steam.auth.endSession(user)),
      wrongIdentity() {},
    }
    for (const [status, spoil] of Object.entries(spoilers)) {
      const steamId = sim.addUser(status)
      const ticket = sim.createTicket(status, {
        forUser: status === 'wrongIdentity' ? 'carol' : 'alice',
      })
      await spoil(steamId, ticket)
      const details = { steamId, ownerId: steamId, status }
      await assert.rejects(steam.auth.beginSession(steamId, bytes(ticket)), {
        code: 'AccessDenied',
        details,
      })
      assert.deepEqual(sim.getOpenHandles(), {})
    }
  })

  test("rubbish, someone else's ticket and a Web API ticket are refused at once", async (t) => {
    const { sim, steam } = play(t)
    const web = await steam.auth.getWebApiTicket()
    for (const ticket of [
      '',
      'rubbish',
      Buffer.alloc(1 << 20),
      bytes(sim.createTicket('bob')),
      web.data,
    ]) {
      await assert.rejects(
        steam.auth.beginSession(sim.steamId, ticket),
        failure('InvalidParam', /not a session ticket/),
      )
    }
  })

  test('a wait for the verdict ends with a timeout or with endSession', async (t) => {
    const { sim, steam } = play(t)
    const bob = sim.addUser('bob')
    const begin = (options) => steam.auth.beginSession(bob, bytes(sim.createTicket('bob')), options)
    sim.setOnline(false)
    await assert.rejects(begin({ timeoutMs: 1 }), failure('Timeout'))
    await roundTrip(steam).catch(() => {})
    const ended = assert.rejects(begin(), failure('Cancelled'))
    steam.auth.endSession(bob)
    const next = begin()
    await ended
    sim.setOnline(true)
    assert.equal((await next).status, 'ok')
    assert.deepEqual(sim.getOpenHandles(), { authSessions: 1 })
  })
})

test('a session ticket can be made for an IP address', async (t) => {
  const { sim, steam } = play(t)
  for (const [address, identity] of [
    ['192.0.2.1:27015', '192.0.2.1:27015'],
    ['192.0.2.1', '192.0.2.1:0'],
    ['[2001:db8::1]:7', '[2001:db8::1]:7'],
  ]) {
    const { data } = await steam.auth.getSessionTicket({ address })
    assert.equal(sim.getTicket(data.toString('hex')).identity, identity)
  }
  for (const options of [
    { address: 'a.invalid:1' },
    { address: '192.0.2.1', steamId: sim.steamId },
  ])
    await assert.rejects(
      steam.auth.getSessionTicket(options),
      failure('InvalidArgument', /address/),
    )
})
