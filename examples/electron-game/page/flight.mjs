// The rules. Lengths are in parts of the field's radius, angles in laps, and times in seconds.
export const LAPS = 3
export const [LOWEST, HIGHEST] = [0.4, 0.92]
/** How far ahead things can be seen. */
export const HORIZON = 0.7

const LAP_SECONDS = 4.5
const THRUST = 2.6
const FEET_A_LAP = 500
const FEET_A_STAR = 20
const MAX_STREAK = 10

export function place({ angle, radius }) {
  return { x: Math.sin(angle * 2 * Math.PI) * radius, y: -Math.cos(angle * 2 * Math.PI) * radius }
}

/** Stars lie on a wave that can be flown, and rocks lie well off it. */
function scatter() {
  const [phase, middle, things] = [Math.random() * 7, (LOWEST + HIGHEST) / 2, []]
  for (let step = 4; step < LAPS * 18; step++) {
    const angle = step / 18
    const swing = 0.15 * Math.sin(angle * 11 + phase) + 0.06 * Math.sin(angle * 5 + phase * 2)
    things.push({ kind: 'star', angle, radius: middle + swing })
    if (step % 3 === 0)
      things.push({ kind: 'rock', angle, radius: middle + swing - Math.sign(swing) * 0.25 })
  }
  return things
}

export function newFlight() {
  return {
    angle: 0,
    radius: 0.6,
    climb: 0,
    feet: 0,
    streak: 0,
    crashes: 0,
    things: scatter(),
    trail: [],
    sparks: [],
  }
}

function hit(flight, thing) {
  const isStar = thing.kind === 'star'
  flight.streak = isStar ? Math.min(flight.streak + 1, MAX_STREAK) : 0
  flight.feet += FEET_A_STAR * flight.streak
  flight.crashes += Number(!isStar)
  for (let count = 0; count < 12; count++) {
    const speed = place({ angle: Math.random(), radius: 0.1 + Math.random() * 0.3 })
    flight.sparks.push({ ...place(thing), speed, life: 1, kind: thing.kind })
  }
}

export function advance(flight, seconds, isThrusting) {
  flight.angle += seconds / LAP_SECONDS
  flight.feet += (seconds / LAP_SECONDS) * FEET_A_LAP
  flight.climb += ((isThrusting ? THRUST : -THRUST) - flight.climb * 4) * seconds
  flight.radius = Math.min(Math.max(flight.radius + flight.climb * seconds, LOWEST), HIGHEST)
  if (flight.radius === LOWEST || flight.radius === HIGHEST) flight.climb = 0
  const ship = place(flight)
  flight.trail = [ship, ...flight.trail.slice(0, 70)]
  flight.things = flight.things.filter((thing) => {
    const { x, y } = place(thing)
    const isHit =
      Math.abs(thing.angle - flight.angle) < 0.1 && Math.hypot(x - ship.x, y - ship.y) < 0.07
    if (isHit) hit(flight, thing)
    return !isHit && thing.angle > flight.angle - 0.1
  })
  for (const spark of flight.sparks) {
    spark.x += spark.speed.x * seconds
    spark.y += spark.speed.y * seconds
    spark.life -= seconds * 1.6
  }
  flight.sparks = flight.sparks.filter(({ life }) => life > 0)
}
