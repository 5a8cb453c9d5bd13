// A short tour on Valve's test app. `npm start` plays it on the simulator, `npm start -- --steam` on real Steam.
import { SteamError, init } from 'steamworks-napi'
import { simulate } from 'steamworks-napi/simulator'

if (!process.argv.includes('--steam')) {
  const sim = simulate({ user: 'alice' })
  sim.setScores('Feet Traveled', [
    { user: 'bob', score: 1500 },
    { user: 'carol', score: 400 },
  ])
}

// From here on, the code is the same on both.
async function tour() {
  const steam = init({ appId: 480 })
  const me = steam.user.getSteamId()
  console.log(`Playing as ${steam.friends.getPersonaName()} (${me})\n`)

  await steam.achievements.unlock('ACH_WIN_ONE_GAME')
  console.log('Achievements')
  for (const { displayName, unlocked } of steam.achievements.list()) {
    console.log(`  [${unlocked ? 'x' : ' '}] ${displayName}`)
  }

  const games = steam.stats.increment('NumGames')
  await steam.stats.store()
  console.log(`\nGames played: ${games}\n`)

  const { rank } = await steam.leaderboards.uploadScore('Feet Traveled', 1000, { method: 'keepBest' })
  console.log(`Posted 1000 to 'Feet Traveled', and rank ${rank} is ours`)
  for (const entry of await steam.leaderboards.getEntries('Feet Traveled', {
    range: 'aroundUser',
    start: -2,
    end: 2,
  })) {
    console.log(
      `  ${entry.rank}. ${entry.steamId}  ${String(entry.score).padStart(6)}${entry.steamId === me ? '  <- you' : ''}`,
    )
  }

  await steam.cloud.write('tour.json', JSON.stringify({ level: 3, games }))
  console.log(`\nSaved to the cloud and loaded again: ${await steam.cloud.read('tour.json')}`)
  steam.cloud.delete('tour.json')
  steam.shutdown()
}

try {
  await tour()
} catch (error) {
  if (!(error instanceof SteamError)) throw error
  console.error(`${error.code}: ${error.message}`)
  process.exitCode = 1
}
