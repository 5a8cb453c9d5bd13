import type * as Generated from './controls.js'
import type { Simulation } from './simulation.js'

/** The controls that mean something for a game server. */
const NAMES = [
  'advanceTime',
  'failNextCall',
  'getCallCounts',
  'getOpenHandles',
  'killSteam',
  'setLatency',
  'setNetwork',
  'setOnline',
  'setPartitioned',
  'startSteam',
] as const

/** The controls of the Steam that runs inside the game server from `initServer`. They act on no player. */
export type SimulatedServerSteam = Pick<Generated.Simulator, (typeof NAMES)[number]>

/** @internal */
export function makeServerControls(simulation: Simulation): SimulatedServerSteam {
  const control =
    (name: string) =>
    (...args: unknown[]): unknown =>
      simulation.seatServer(`sim.server.${name}`).control(name, args, `server.${name}`)
  return Object.fromEntries(NAMES.map((name) => [name, control(name)])) as SimulatedServerSteam
}
