// The game's rules. They touch no page, so a test can play them.
import type { Steam } from 'steamworks-napi'
import type { RemoteSteam } from 'steamworks-napi/renderer'

export const STARS_TO_WIN = 10
const SAVE_FILE = 'save.json'

/** A page's Steam, a test's, or `null` if Steam is closed. */
export type AnySteam = RemoteSteam | Steam | null

export interface Game {
  /** All that the player has ever caught. */
  stars: number
}

export async function loadGame(steam: AnySteam): Promise<Game> {
  if (!steam || !(await steam.cloud.exists(SAVE_FILE))) return { stars: 0 }
  return JSON.parse(new TextDecoder().decode(await steam.cloud.read(SAVE_FILE))) as Game
}

export async function catchStar(game: Game, steam: AnySteam): Promise<void> {
  game.stars += 1
  if (!steam) return
  const isWon = game.stars % STARS_TO_WIN === 0
  await steam.cloud.write(SAVE_FILE, JSON.stringify(game))
  if (!isWon) return
  await steam.stats.increment('NumGames')
  await steam.achievements.unlock('ACH_WIN_ONE_GAME')
  await steam.stats.store()
}
