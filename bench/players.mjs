// Many players in one thread, on the simulator: how soon a fresh world is ready, and how a full lobby behaves.
import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'

const ROUNDS = 21
const CROWD = 64

async function time(work) {
  const started = performance.now()
  await work()
  return performance.now() - started
}

function report(title, samples) {
  const sorted = samples.toSorted((a, b) => a - b)
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)].map((it) => it.toFixed(1))
  console.log(`| ${title} | ${samples.length > 1 ? `${median} (${worst})` : median} |`)
}

async function repeat(round) {
  const samples = []
  while (samples.length < ROUNDS) samples.push(await round())
  return samples
}

/** Ready means that each player has had an answer from Steam. */
async function startWorld(playerCount) {
  const sim = simulate()
  const games = [init({ appId: 480 })]
  while (games.length < playerCount) games.push(sim.startPlayer(`guest ${games.length}`).steam)
  await Promise.all(games.map((steam) => steam.stats.getPlayerCount()))
  return { sim, games }
}

function closeWorld({ sim, games }) {
  games[0].shutdown()
  sim.close()
}

async function timeFreshWorld() {
  let world
  const elapsed = await time(async () => (world = await startWorld(4)))
  closeWorld(world)
  return elapsed
}

async function measureSmallWorld() {
  report('The first world of a process, with four players (ms)', [await timeFreshWorld()])
  report('Each later one (ms)', await repeat(timeFreshWorld))
  const world = await startWorld(4)
  report('`settle` with four idle players (ms)', await repeat(() => time(world.sim.settle)))
  report('`reset` (ms)', await repeat(() => time(world.sim.reset)))
  closeWorld(world)
}

async function measureCrowd() {
  const memoryBefore = process.memoryUsage.rss()
  let world, lobbyId
  report(`Starting ${CROWD} players (ms)`, [
    await time(async () => (world = await startWorld(CROWD))),
  ])
  const { sim, games } = world
  const [host, ...guests] = games.map((steam) => steam.lobbies)

  const gather = async () => {
    lobbyId = await host.create({ type: 'public', maxMembers: CROWD })
    await Promise.all(guests.map((lobbies) => lobbies.join(lobbyId)))
    await sim.settle()
  }
  report('They all join one lobby (ms)', [await time(gather)])
  for (const { lobbies } of games) assert.equal(lobbies.getMembers(lobbyId).length, CROWD)

  let heardCount = 0
  for (const { lobbies } of games) lobbies.on('message', () => heardCount++)
  const chat = () => {
    for (const { lobbies } of games) lobbies.sendMessage(lobbyId, 'hello')
    return sim.settle()
  }
  report('Each sends a message, which all hear (ms)', [await time(chat)])
  assert.equal(heardCount, CROWD * CROWD)

  const cpuBefore = process.cpuUsage()
  const idleMs = await time(() => sleep(2000))
  const { user, system } = process.cpuUsage(cpuBefore)
  report('Their idle CPU (% of a core)', [(user + system) / 10 / idleMs])
  report('Memory for each (MB)', [(process.memoryUsage.rss() - memoryBefore) / 1e6 / CROWD])
  closeWorld(world)
}

console.log('| Job | Median (worst) |\n| --- | --- |')
await measureSmallWorld()
await measureCrowd()
