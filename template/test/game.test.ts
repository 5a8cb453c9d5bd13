import { init } from 'steamworks-napi'
import { getSimulator } from 'steamworks-napi/simulator'
import { beforeEach, expect, test } from 'vitest'
import { appId } from '../steam-app.json'
import { STARS_TO_WIN, catchStar, loadGame } from '../src/game.ts'

const sim = getSimulator()
const steam = init({ appId })

beforeEach(() => sim.reset())

test('the last star of a game wins the achievement', async () => {
  const game = { stars: STARS_TO_WIN - 2 }
  await catchStar(game, steam)
  expect(sim.getPlayer().achievements).not.toContain('ACH_WIN_ONE_GAME')

  await catchStar(game, steam)
  expect(sim.getPlayer().achievements).toContain('ACH_WIN_ONE_GAME')
  expect(sim.getPlayer().stats.NumGames).toBe(1)
})

test('a star that is caught offline is saved', async () => {
  sim.setOnline(false)
  await catchStar(await loadGame(steam), steam)
  expect(await loadGame(steam)).toEqual({ stars: 1 })
})
