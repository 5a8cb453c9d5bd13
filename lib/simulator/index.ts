import { isConnected } from '../runtime/client.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { loadAddon } from '../runtime/loader.js'
import { copyProperties } from '../runtime/objects.js'
import { findFolder } from '../runtime/places.js'
import { type Seat, banAddon, findSeat, takeSeat } from '../runtime/seat.js'
import { withAppFile } from './app.js'
import { type ServeDashboardOptions, serveDashboard } from './dashboard.js'
import { makeFolder } from './folder.js'
import { library } from './native.js'
import { Player } from './player.js'
import { Simulation } from './simulation.js'
import { makeServerControls } from './server.js'
import type { SimulateOptions, Simulator, StartedPlayer } from './types.js'
import { serveWebApi } from './web-api/server.js'
import type { ServeWebApiOptions } from './web-api/types.js'

export type * from './types.js'

function makeSimulator(simulation: Simulation, player: Player): Simulator {
  const { steamId, controls } = player.opened
  const control = (name: string, args: unknown[]): unknown => player.control(name, args)
  return {
    ...Object.fromEntries(
      controls.map((name) => [name, (...args: unknown[]) => control(name, args)]),
    ),
    steamId,
    dir: player.options.dir,
    server: makeServerControls(simulation),
    startPlayer(user: string): StartedPlayer {
      player.checkOpen('startPlayer')
      const { player: guest, client } = simulation.startPlayer(user)
      const sim = makeSimulator(simulation, guest)
      return { steam: client.steam, sim, steamId: sim.steamId }
    },
    async settle(): Promise<void> {
      player.checkOpen('settle')
      await simulation.settle()
    },
    async reset(): Promise<void> {
      player.checkOpen('reset')
      await simulation.reset()
    },
    expireCalls(): void {
      player.checkOpen('expireCalls')
      simulation.expireCalls()
    },
    serveWebApi: (settings?: ServeWebApiOptions) =>
      serveWebApi({ control, player: steamId, closed: player.closed }, settings),
    serveDashboard: (settings?: ServeDashboardOptions) =>
      serveDashboard({ control, reset: () => simulation.reset(), closed: player.closed }, settings),
    close: () => simulation.close(player),
  } as unknown as Simulator
}

/** A worker leaves the seat that it has inherited, and so gets a world of its own. */
function ownSeat(): Required<Seat> {
  const seat = findSeat()
  if (seat?.local) return seat as Required<Seat>
  return takeSeat(findFolder('simulator'), library().addSeat())
}

/** The addon is on the simulator if the simulator sees its call. */
function checkBinding(sim: Simulator): void {
  loadAddon().isSteamRunning()
  if (!sim.getCallCounts().SteamAPI_IsSteamRunning) {
    banAddon(
      "The system bound the addon to Valve's library, not the simulator. Call simulate() before any other use.",
    )
  }
}

/**
 * Replaces the real Steam with a simulated one, for this thread and the workers that it starts. Call it
 * before `init`. After `steam.shutdown()` it can be called again, for another player or a fresh world.
 *
 * @throws `InvalidState` while a game is running in this thread.
 * @example
 * ```js
 * const sim = simulate({ user: 'alice' })
 * const steam = init({ appId: 480 })
 * await steam.achievements.unlock('ACH_WIN_ONE_GAME')
 * console.log(sim.getPlayer('alice').achievements)
 * ```
 */
export function simulate(options?: SimulateOptions): Simulator {
  const { dir, ...rest } = withAppFile(copyProperties(checkOptions(options)))
  if (isConnected())
    throw new SteamError(
      'InvalidState',
      'simulate: the game is running. Call steam.shutdown() first.',
    )
  const seat = ownSeat()
  const earlier = seat.local.latest
  // A test runner has reset its modules, so nothing can reach the game of the last test file any more.
  if (earlier && earlier.simulate !== simulate)
    for (const client of seat.local.clients) client.shutdown()

  const folder = makeFolder(dir, seat.number)
  let player: Player
  try {
    player = new Player('simulate', seat, { ...rest, dir: folder.path })
  } catch (error) {
    folder.removeIfTemporary()
    throw error
  }
  for (const warning of player.opened.warnings)
    process.emitWarning(warning, 'SteamSimulatorWarning')

  earlier?.end()
  const simulation = new Simulation(player, folder)
  const sim = makeSimulator(simulation, player)
  seat.local.latest = {
    simulate,
    sim,
    seatServer: () => simulation.seatServer('initServer'),
    end: () => simulation.end(),
  }
  checkBinding(sim)
  return sim
}

/**
 * Returns the simulator that the last `simulate` in this thread returned, such as one in a test runner's
 * setup file.
 *
 * @throws `InvalidState` if this thread has not called `simulate`.
 */
export function getSimulator(): Simulator {
  const sim = findSeat()?.local?.latest?.sim
  if (sim) return sim as Simulator
  const cure = "Call it first, or in the test runner's setup file."
  throw new SteamError('InvalidState', `getSimulator: this thread has not called simulate. ${cure}`)
}
