import type { ClientControls, NetworkingControls } from './controls.js'
import type { Simulation } from './simulation.js'

/** The controls of the Steam that runs inside the game server from `initServer`. They act on no player. */
export type SimulatedServerSteam = Pick<
  ClientControls & NetworkingControls,
  | 'advanceTime'
  | 'failNextCall'
  | 'getCallCounts'
  | 'getOpenHandles'
  | 'killSteam'
  | 'setLatency'
  | 'setNetwork'
  | 'setOnline'
  | 'setPartitioned'
  | 'startSteam'
>

/** @internal */
export function makeServerControls(simulation: Simulation): SimulatedServerSteam {
  const control =
    (name: keyof SimulatedServerSteam) =>
    (...args: unknown[]): never =>
      simulation.seatServer(`sim.server.${name}`).control(name, args, `server.${name}`) as never
  return {
    advanceTime: control('advanceTime'),
    failNextCall: control('failNextCall'),
    getCallCounts: control('getCallCounts'),
    getOpenHandles: control('getOpenHandles'),
    killSteam: control('killSteam'),
    setLatency: control('setLatency'),
    setNetwork: control('setNetwork'),
    setOnline: control('setOnline'),
    setPartitioned: control('setPartitioned'),
    startSteam: control('startSteam'),
  }
}
