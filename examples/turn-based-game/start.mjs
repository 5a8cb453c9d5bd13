// A turn-based game with a server: `node examples/turn-based-game/start.mjs`, after `npm run build`.
// This process is Valve. The game's server and each player have a process of their own.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { simulate } from 'steamworks-napi/simulator'
import { app } from './app.mjs'

const sim = simulate({ user: 'developer', app })
const valve = await sim.serveWebApi()

function host(crashAfter) {
  const webApi = { appId: app.appId, key: valve.key, baseUrl: valve.baseUrl, sandbox: true }
  const settings = { webApi, booksFile: join(sim.dir, 'shop.json'), crashAfter }
  const child = fork(new URL('host.mjs', import.meta.url), [JSON.stringify(settings)])
  return child.on('exit', (status) => status !== 0 && process.exit(1))
}

function stop(child) {
  child.disconnect()
  return once(child, 'exit')
}

let server = host()
const [serverUrl] = await once(server, 'message')

const players = []
function seat(user, language) {
  const player = fork(new URL('player.mjs', import.meta.url), [user, language, sim.dir, serverUrl])
  player.on('exit', (status) => status !== 0 && process.exit(1))
  players.push(player)
  return async (...deed) => {
    player.send(deed)
    const [{ result }] = await once(player, 'message')
    return result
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
const firstOrderId = await alice('buy')
await alice('buy')

// While the server is down, Alice's bank takes the money of the first stick back.
await stop(server)
sim.reversePurchase(firstOrderId, 'chargedBack')

// The server removes the stick and crashes. It finds the same chargeback at its next start, and must not take another.
await once(host('ConsumeItem'), 'exit')
server = host()
await once(server, 'message')
await alice('count')

await Promise.all([server, ...players].map(stop))
sim.close()
