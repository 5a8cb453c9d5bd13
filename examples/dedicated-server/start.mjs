// Starts a dedicated server and a player in one simulated world: `node examples/dedicated-server/start.mjs`, after
// `npm run build`. An argument chooses another query port than 27016.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'
import { app } from './app.mjs'
import { race } from './player.mjs'

const say = (text) => console.log(`[alice] ${text}`)
const sim = simulate({ user: 'alice', app })
sim.addServer({ name: 'Another map', map: 'moon', tags: ['race'] })

const host = fork(new URL('host.mjs', import.meta.url), [sim.dir, process.argv[2] ?? '27016'])
const ended = once(host, 'exit')
await once(host, 'message')
try {
  const steam = init({ appId: app.appId })
  await race(steam, say)
  await sim.settle()
  say(
    `has ${steam.stats.get('Laps')} laps, and the achievement: ${steam.achievements.isUnlocked('THREE_LAPS')}`,
  )
} finally {
  sim.requestServerRestart()
  const [status] = await ended
  console.log(`[server] is asked to restart, and exits with ${status}`)
}
