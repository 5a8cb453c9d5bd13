import { join, relative } from 'node:path'
import { parseArgs } from 'node:util'
import type { Steam } from '../../index.js'
import { type Command, UsageError } from './command.js'
import { SIMULATOR_FLAGS, SIMULATOR_HELP, SPACEWAR, withSteam } from './steam.js'
import { plain, quoteForShell } from './terminal.js'

const BOARD = 'Feet Traveled'

const HELP = `Usage: steamworks-napi demo [options]

A short tour on Valve's test app, Spacewar: an achievement, a stat, a leaderboard and a cloud save.
It runs on the simulator unless --steam is given.

  --steam       Use the Steam client. It unlocks an achievement of Spacewar and posts to its public board, as you
${SIMULATOR_HELP}`

/** The same code runs on Steam and on the simulator. */
async function tour(steam: Steam): Promise<void> {
  const me = steam.user.getSteamId()
  console.log(`Playing as ${plain(steam.friends.getPersonaName())}\n`)

  await steam.achievements.unlock('ACH_WIN_ONE_GAME')
  console.log('Achievements')
  for (const { name, displayName, unlocked } of steam.achievements.list()) {
    // Valve never gave one of Spacewar's achievements a name to show.
    if (displayName === name) continue
    console.log(`  [${unlocked ? 'x' : ' '}] ${plain(displayName)}`)
  }

  const games = steam.stats.increment('NumGames')
  await steam.stats.store()
  console.log(`\nGames played: ${games}\n`)

  const { rank } = await steam.leaderboards.uploadScore(BOARD, 1000, { method: 'keepBest' })
  console.log(`Posted 1000 to '${BOARD}', and rank ${rank} is ours`)
  for (const entry of await steam.leaderboards.getEntries(BOARD, {
    range: 'aroundUser',
    start: -2,
    end: 2,
  })) {
    const mark = entry.steamId === me ? '  <- you' : ''
    const name = plain(await steam.friends.getName(entry.steamId))
    console.log(`  ${entry.rank}. ${name.padEnd(16)}${String(entry.score).padStart(6)}${mark}`)
  }

  await steam.cloud.write('tour.json', JSON.stringify({ level: 3, games }))
  console.log(`\nSaved to the cloud and loaded again: ${await steam.cloud.read('tour.json')}`)
  steam.cloud.delete('tour.json')
}

/** In a checkout, npx would look for the command in a registry. */
function nameThisCommand(): string {
  if (__dirname.includes('node_modules')) return 'npx steamworks-napi'
  return `node ${quoteForShell(relative(process.cwd(), join(__dirname, 'index.js')))}`
}

async function run(args: string[]): Promise<number> {
  const { values: flags } = parseArgs({
    args,
    options: { ...SIMULATOR_FLAGS, steam: { type: 'boolean' } },
  })
  if (flags.steam && flags.simulate) throw new UsageError('Give --steam or --simulate, not both.')
  await withSteam(
    { ...flags, 'app-id': String(SPACEWAR), simulate: !flags.steam },
    (steam, sim) => {
      sim?.setScores(BOARD, [
        { user: 'bob', score: 1500 },
        { user: 'carol', score: 400 },
      ])
      return tour(steam)
    },
  )
  console.log(`\nNext, make a game of your own:\n  ${nameThisCommand()} create my-game`)
  return 0
}

export const demo: Command = { summary: 'A short tour, on the simulator', help: HELP, run }
