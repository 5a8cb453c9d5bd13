// Orbiter in a plain browser, on the simulator: `npm run game:web`. The page is the one that Electron shows.
import { fileURLToPath } from 'node:url'
import { steamworks } from 'steamworks-napi/vite'
import { ALLOW, RIVALS } from './settings.cjs'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

/** What main.cjs and simulation.cjs do in Electron. It runs once for each player. */
function setup({ steam, sim }) {
  sim.setScores('Feet Traveled', RIVALS)
  sim.connectController({ type: 'ps5' })
  steam.input.init({ manifest: here('actions.vdf') })
  steam.input.activateSet('Flying')
}

export default {
  root: here('page'),
  plugins: [steamworks({ allow: ALLOW, simulate: { user: 'Nova' }, setup })],
}
