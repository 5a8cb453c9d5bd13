// Players in processes of their own, in one world.
import assert from 'node:assert/strict'
import { on, once } from 'node:events'
import { readdirSync } from 'node:fs'
import { test } from 'node:test'
import { failure, play, record, temporaryFolder } from '../support/game.mjs'
import { inProcess, start } from '../support/processes.mjs'

/** The first payload that passes `isWanted`. It listens from the call on. */
async function next(emitter, event, isWanted = () => true) {
  for await (const [payload] of on(emitter, event)) if (isWanted(payload)) return payload
}

async function hostWithTicket({ init, simulate }, { dir, guest }) {
  simulate({ user: 'bob', dir })
  const steam = init({ appId: 480 }).ref()
  const lobbyId = await steam.lobbies.create({ maxMembers: 4 })
  const { data } = await steam.auth.getSessionTicket({ steamId: guest })
  steam.friends.setRichPresence({ status: 'Hosting' })
  steam.lobbies.on('memberJoined', () => steam.lobbies.sendMessage(lobbyId, data))
  steam.lobbies.on('message', (message) => String(message.data) === 'quit' && steam.shutdown())
  steam.lobbies.invite(lobbyId, guest)
}

for (const [ending, reason, status] of [
  ['is killed', 'disconnected', 'offline'],
  ['quits', 'left', 'cancelled'],
]) {
  test(`two games meet and check a ticket, and then one ${ending}`, async (t) => {
    const { sim, steam } = play(t)
    const { lobbies, friends, auth } = steam
    const { child, ended } = start(hostWithTicket, { input: { dir: sim.dir, guest: sim.steamId } })
    t.after(() => child.kill('SIGKILL'))
    const { lobbyId, steamId } = await next(lobbies, 'invited')
    const { name, state, game } = friends.list()[0]
    assert.deepEqual([name, state, game], ['bob', 'online', { appId: 480, lobbyId, server: null }])
    assert.deepEqual(friends.getRichPresence(steamId), { status: 'Hosting' })

    const [ticket] = await Promise.all([next(lobbies, 'message'), lobbies.join(lobbyId)])
    await auth.beginSession(steamId, ticket.data)
    const news = Promise.all([
      next(lobbies, 'memberLeft'),
      next(lobbies, 'ownerChanged'),
      next(auth, 'verdict', (verdict) => verdict.status !== 'ok'),
      next(friends, 'changed', ({ changed }) => changed.state),
    ])
    if (ending === 'quits') lobbies.sendMessage(lobbyId, 'quit')
    else child.kill('SIGKILL')
    const [left, owner, verdict] = await news
    assert.deepEqual(
      [left, owner.steamId, verdict.status],
      [{ lobbyId, steamId, reason }, sim.steamId, status],
    )
    assert.deepEqual(
      [friends.get(steamId).state, friends.getRichPresence(steamId)],
      ['offline', {}],
    )
    assert.equal((await ended).stderr, '')
  })
}

test('what a killed game leaves in an empty world is cleared by the next', async (t) => {
  const dir = temporaryFolder(t)
  const main = async ({ init, simulate }, world) => {
    simulate({ user: 'alice', dir: world })
    await init({ appId: 480 }).lobbies.create({ type: 'public', maxMembers: 2 })
    process.kill(process.pid, 'SIGKILL')
  }
  await start(main, { input: dir }).ended
  const { steam } = play(t, { dir })
  assert.deepEqual(await steam.lobbies.search(), [])
  steam.shutdown()
  assert.deepEqual(
    readdirSync(dir).filter((file) => file.endsWith('.lock')),
    [],
  )
})

test("another game's lobbies and tickets do not count", async (t) => {
  const { sim, steam } = play(t)
  const main = ({ simulate }, dir) => {
    const other = simulate({ dir, app: { appId: 440 } })
    return [other.createLobby('bob'), other.createTicket('bob')]
  }
  const [lobbyId, ticket] = await inProcess(main, { input: sim.dir })
  assert.deepEqual(await steam.lobbies.search(), [])
  await assert.rejects(steam.lobbies.join(lobbyId), failure('NotFound'))
  const begun = steam.auth.beginSession(sim.addUser('bob'), Buffer.from(ticket, 'hex'))
  await assert.rejects(begun, failure('InvalidParam', /another game/))
})

/** When all are in, each writes its keys and messages as fast as it can. It gives what it then has of everyone's. */
async function crowdMember({ init, simulate, require }, { dir, user, lobbyId, size, rounds }) {
  const { on: listen, once: first } = require('node:events')
  simulate({ user, dir })
  const { lobbies } = init({ appId: 480 }).ref()
  const messages = listen(lobbies, 'message')
  await lobbies.join(lobbyId)
  while (lobbies.getMembers(lobbyId).length < size) await first(lobbies, 'memberJoined')
  for (let round = 0; round < rounds; round++) {
    lobbies.setMemberData(lobbyId, { [`key${round}`]: round })
    lobbies.sendMessage(lobbyId, `${user}:${round}`)
  }
  const heard = []
  let keys = 0
  for await (const [{ steamId, data }] of messages) {
    const round = String(data).split(':')[1]
    if (round === undefined) break
    keys += Number(lobbies.getMemberData(lobbyId, steamId, `key${round}`) === round)
    if (heard.push(String(data)) === (size - 1) * rounds) lobbies.setMemberData(lobbyId, { keys })
  }
  init({ appId: 480 }).unref()
  return heard
}

test('sixteen processes share a lobby and lose no update', async (t) => {
  const [size, rounds] = [16, 20]
  const { sim, steam } = play(t)
  const { lobbies } = steam
  const lobbyId = await lobbies.create({ type: 'public', maxMembers: size })
  const [joined, messages] = [record(lobbies, 'memberJoined'), record(lobbies, 'message')]
  const users = Array.from({ length: size - 1 }, (_, index) => `player ${index}`)
  const games = users.map((user) =>
    start(crowdMember, { input: { dir: sim.dir, user, lobbyId, size, rounds } }),
  )
  t.after(() => games.forEach(({ child }) => child.kill('SIGKILL')))

  const counts = () =>
    joined.map(({ steamId }) => lobbies.getMemberData(lobbyId, steamId, 'keys')).filter(Boolean)
  const crash = Promise.race(games.map(({ ended }) => ended))
  while (counts().length < users.length) {
    const { stderr } = await Promise.race([once(lobbies, 'dataChanged'), crash])
    assert.equal(stderr, undefined)
  }
  assert.deepEqual(
    counts(),
    users.map(() => String(users.length * rounds)),
  )
  await Promise.all([
    next(lobbies, 'message', ({ data }) => String(data) === 'end'),
    lobbies.sendMessage(lobbyId, 'end'),
  ])

  const order = messages.slice(0, -1).map(({ data }) => String(data))
  for (const user of users) {
    const sent = Array.from({ length: rounds }, (_, round) => `${user}:${round}`)
    assert.deepEqual(
      order.filter((text) => text.startsWith(`${user}:`)),
      sent,
    )
  }
  for (const { status, stdout, stderr } of await Promise.all(games.map(({ ended }) => ended))) {
    assert.deepEqual([status, stderr], [0, ''])
    assert.deepEqual(JSON.parse(stdout), order)
  }
  assert.deepEqual(lobbies.getMembers(lobbyId), [sim.steamId])
})
