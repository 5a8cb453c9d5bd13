import { fileURLToPath } from 'node:url'
import { play } from './game.mjs'

export const manifest = fileURLToPath(new URL('../fixtures/actions.vdf', import.meta.url))

/** A game with Steam Input on and one controller plugged in. */
export function playWithController(t, type = 'xboxOne') {
  const { steam, sim } = play(t)
  const id = sim.connectController({ type })
  steam.input.init({ manifest })
  return { steam, sim, input: steam.input, id }
}
