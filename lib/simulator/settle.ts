// `sim.settle`. It uses no timer of JavaScript's, so it works under fake ones.
import type { Client } from '../runtime/client.js'
import { SteamError, hasEnded } from '../runtime/error.js'
import type { Player } from './player.js'

/**
 * What is further away than this is being held back on purpose, as by `setLatency(60_000)`.
 * The time that a lost message takes to be sent again does not count, since chance decides it.
 */
const HORIZON_MS = 1000
const PATIENCE_SECONDS = 10
/** A packet that leaves at the end of one round shows only in the next. */
const QUIET_ROUNDS = 2

/** `Activity` in `crates/simulator/src/core/session.rs`. */
interface Activity {
  postedCount: number
  isMoreDue: boolean
}

function isLive({ connection }: Client): boolean {
  return connection.isOpen && !connection.isLost
}

function readActivity(player: Player): Activity {
  return player.control('getActivity', [HORIZON_MS], 'settle') as Activity
}

/** Lets the pump take a turn. Returns whether nothing happened to the game, and nothing more is due. */
async function isQuietForTurn(player: Player, client: Client): Promise<boolean> {
  try {
    const before = readActivity(player)
    const { deliveredCount } = client.connection
    const isBlocked = await client.catchUp()
    const after = readActivity(player)
    // The answer to `catchUp` is a delivery too.
    const hasHeard = client.connection.deliveredCount > deliveredCount + 1
    return !isBlocked && !hasHeard && !after.isMoreDue && after.postedCount === before.postedCount
  } catch (error) {
    // The others have yet to hear that this game has gone.
    if (hasEnded(error)) return false
    throw error
  }
}

export async function settle(listPlayers: () => Player[]): Promise<void> {
  const deadline = process.uptime() + PATIENCE_SECONDS
  let quietRounds = 0
  while (quietRounds < QUIET_ROUNDS) {
    if (process.uptime() > deadline) {
      const problem = `the players are still busy after ${PATIENCE_SECONDS} s`
      const cause =
        'A game may be sending without pause, or through heavy lag and loss: wait for one of its events instead.'
      throw new SteamError('Timeout', `sim.settle: ${problem}. ${cause}`)
    }
    const turns = listPlayers().flatMap((player) =>
      [...player.clients].filter(isLive).map((client) => isQuietForTurn(player, client)),
    )
    const isQuiet = (await Promise.all(turns)).every(Boolean)
    quietRounds = isQuiet ? quietRounds + 1 : 0
  }
}
