// A turn-based game with a server: `node examples/turn-based-game/start.mjs`, after `npm run build`.
// This process is both Valve and the game's server. Each player has a process of their own.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { simulate } from 'steamworks-napi/simulator'
import { app } from './app.mjs'
import { startServer } from './server.mjs'

const sim = simulate({ user: 'developer', app })
const valve = await sim.serveWebApi()
const server = await startServer({
  appId: app.appId,
  key: valve.key,
  baseUrl: valve.baseUrl,
  sandbox: true,
  onTrace: ({ name, status }) =>
    status === null && console.log(`[server] got no answer from ${name}`),
})

const players = []
function seat(user, language) {
  const player = fork(new URL('player.mjs', import.meta.url), [user, language, sim.dir, server.url])
  player.on('exit', (status) => status !== 0 && process.exit(1))
  players.push(player)
  return (...deed) => {
    player.send(deed)
    return once(player, 'message')
  }
}
const [alice, bob] = [seat('alice', 'english'), seat('bob', 'german')]

// Steam notifies only those whom the game has asked, so Bob must have played once.
await bob('launch')
await bob('quit')

await alice('launch')
await alice('challenge', 'bob')
await bob('clickNotification')
await alice('clickNotification')
await alice('cheat')

// Steam takes the money and grants the item, but neither answer arrives.
valve.failNextRequest('dropReply', { only: 'FinalizeTxn' })
valve.failNextRequest('dropReply', { only: 'AddItem' })
await alice('buy')

for (const player of players) player.disconnect()
await Promise.all(players.map((player) => once(player, 'exit')))
server.close()
sim.close()
