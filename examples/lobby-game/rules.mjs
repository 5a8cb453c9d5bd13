// A dice race. The state is plain data, so that whoever owns the lobby can carry on from it.
export const PLAYERS = 4
const GOAL = 20

export function newRace(steamIds) {
  return {
    turn: 1,
    queue: steamIds,
    positions: Object.fromEntries(steamIds.map((id) => [id, 0])),
    winner: null,
  }
}

/** The race after a move, or the same race if the move is not allowed. A move can be anything that a peer sent. */
export function withMove(race, steamId, move) {
  const [mover, ...others] = race.queue
  if (steamId !== mover || move.turn !== race.turn || ![1, 2, 3, 4, 5, 6].includes(move.roll))
    return race
  const positions = { ...race.positions, [mover]: race.positions[mover] + move.roll }
  return {
    turn: race.turn + 1,
    queue: [...others, mover],
    positions,
    winner: positions[mover] >= GOAL ? mover : null,
  }
}

export function withOnly(race, steamIds) {
  return { ...race, queue: race.queue.filter((id) => steamIds.includes(id)) }
}
