// Clients that others have written against real game servers, pointed at a simulated one on loopback.
import assert from 'node:assert/strict'
import { Socket } from 'node:dgram'
import { once } from 'node:events'
import { join } from 'node:path'
import { test } from 'node:test'
import { GameDig } from 'gamedig'
import { installPythonTools } from '../../scripts/project.mjs'
import { failure } from '../support/game.mjs'
import { startProgram } from '../support/processes.mjs'
import { admit, findFreeUdpPort, openUdpSocket, serve } from '../support/server.mjs'
import { needsPython } from '../support/tools.mjs'

const LOOPBACK = '127.0.0.1'
/** It does not fit the 16 bits that the old field has. */
const APP_ID = 1_234_560
const RULES = Object.fromEntries(
  Array.from({ length: 300 }, (_, index) => [`rule_${index}`, `värde ${index}`]),
)

// gamedig would listen on every interface.
const { bind } = Socket.prototype
Socket.prototype.bind = function (port, ...rest) {
  return bind.call(
    this,
    port,
    LOOPBACK,
    rest.find((it) => typeof it === 'function'),
  )
}

async function runServer(t, options) {
  const game = serve(t, { app: { appId: APP_ID }, directory: 'orb', mode: 'secure', ...options })
  const { server, sim } = game
  server.setInfo({
    name: 'Ring ①',
    map: 'ring',
    maxPlayers: 8,
    tags: ['coop', 'eu'],
    hasPassword: true,
  })
  server.setRules({ stale: 1 })
  const steamId = await server.logOn()
  server.setRules(RULES)
  server.updatePlayer(await admit(game, 'bob'), { name: 'Bob', score: -3 })
  server.addBot({ name: 'Robby', score: 12 })
  sim.server.advanceTime(90_000)
  return { server, steamId }
}

async function checkWithGamedig(port, steamId, gamePort) {
  const { name, map, password, maxplayers, numplayers, version, connect, raw, players, bots } =
    await GameDig.query({
      type: 'protocol-valve',
      host: LOOPBACK,
      port,
      givenPortOnly: true,
      requestRules: true,
      requestRulesRequired: true,
      socketTimeout: 15_000,
      attemptTimeout: 60_000,
    })
  assert.deepEqual(
    [name, map, password, maxplayers, numplayers, version, connect],
    ['Ring ①', 'ring', true, 8, 2, '1.0.0.0', `${LOOPBACK}:${gamePort}`],
  )
  assert.deepEqual(
    [raw.folder, raw.game, raw.appId, raw.numbots, raw.secure, raw.steamid, raw.tags],
    ['orb', 'Orbiter', APP_ID, 1, 1, steamId, ['coop', 'eu']],
  )
  assert.deepEqual(raw.rules, RULES)
  // It guesses which of them is the bot.
  const scores = [...players, ...bots].map((it) => [it.name, it.raw.score])
  assert.deepEqual(Object.fromEntries(scores), { Bob: -3, Robby: 12 })
}

test('gamedig reads the info, the players and 300 rules', async (t) => {
  const queryPort = await findFreeUdpPort()
  const { steamId } = await runServer(t, { queryPort })
  await checkWithGamedig(queryPort, steamId, 27015)
})

test("gamedig reads them through a shared port, which leaves the game's own packets alone", async (t) => {
  const socket = await openUdpSocket()
  t.after(() => socket.close())
  const { port } = socket.address()
  const { server, steamId } = await runServer(t, { gamePort: port })
  socket.on('message', (data, from) => {
    if (!server.handlePacket(data, from.address, from.port)) socket.emit('game', String(data))
  })
  server.on('packet', (packet) => socket.send(packet.data, packet.port, packet.ip))
  await checkWithGamedig(port, steamId, port)
  socket.send('jump', port, LOOPBACK)
  assert.deepEqual(await once(socket, 'game'), ['jump'])
})

const ASK_IN_PYTHON = `
import a2s, json, sys
address = ('${LOOPBACK}', int(sys.argv[1]))
info = vars(a2s.info(address, timeout=15))
info['steam_id'] = str(info['steam_id'])
players = [[it.name, it.score, it.duration] for it in a2s.players(address, timeout=15)]
print(json.dumps([info, players, a2s.rules(address, timeout=15)]))`

test('python-a2s reads them too, with the spectator port', needsPython, async (t) => {
  const python = join(installPythonTools('python-a2s==1.4.2'), 'python')
  const queryPort = await findFreeUdpPort()
  const { server, steamId } = await runServer(t, { queryPort })
  server.setInfo({
    spectatorPort: 27020,
    spectatorName: 'Ring TV',
    region: 'eu',
    gameData: ['hidden'],
  })
  const { stdout, stderr } = await startProgram(python, ['-c', ASK_IN_PYTHON, queryPort]).ended
  assert.equal(stderr, '')
  const [info, players, rules] = JSON.parse(stdout)
  const expected = {
    server_name: 'Ring ①',
    map_name: 'ring',
    folder: 'orb',
    game: 'Orbiter',
    player_count: 2,
    max_players: 8,
    bot_count: 1,
    server_type: 'd',
    password_protected: true,
    vac_enabled: true,
    version: '1.0.0.0',
    port: 27015,
    steam_id: steamId,
    stv_port: 27020,
    stv_name: 'Ring TV',
    keywords: 'coop,eu',
    game_id: APP_ID,
  }
  assert.deepEqual(info, { ...info, ...expected })
  assert.deepEqual(
    players.map(([name, score, seconds]) => [name, score, seconds >= 90]),
    [
      ['Bob', -3, true],
      ['Robby', 12, true],
    ],
  )
  assert.deepEqual(rules, RULES)
})

test('a query gets only a challenge at first, and rubbish or a hidden server nothing', async (t) => {
  const { server, sim } = serve(t)
  await server.logOn()
  const replies = []
  server.on('packet', ({ data }) => replies.push(data.toString('latin1', 4, 5)))
  const ask = (text, ip = LOOPBACK) =>
    server.handlePacket(Buffer.from(`\xFF\xFF\xFF\xFF${text}`, 'latin1'), ip, 5000)
  for (const text of [
    '',
    'T',
    'TSource',
    '?',
    'V\xFF\xFF\xFF\xFF',
    'U1234',
    'TSource Engine Query\0',
  ])
    assert.equal(ask(text), true)
  // A socket for both families names its senders so.
  ask('U1234', `::ffff:${LOOPBACK}`)
  ask('U1234', '::1%lo')
  server.setAdvertised(false)
  ask('U1234')
  await sim.settle()
  assert.deepEqual(replies, ['A', 'A', 'A', 'A'])
})

test('a server with a query port of its own takes no packets', async (t) => {
  const { server } = serve(t, { queryPort: await findFreeUdpPort() })
  assert.throws(() => server.handlePacket('x', LOOPBACK, 1), failure('InvalidState', /'shared'/))
})
