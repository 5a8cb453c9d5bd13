import { attempt, ignoreFailure, orElse } from '../session.js'

/** The value of an integer stat, or `null` for a float or an unknown name. */
export function getInt(name: string): number | null {
  return orElse(null, ({ stats }) => (stats.getType(name) === 'integer' ? stats.get(name) : null))
}

/** Changes an integer stat in memory. A fraction is cut off. Returns false if Steam refuses. */
export function setInt(name: string, value: number): boolean {
  return getInt(name) !== null && attempt(({ stats }) => stats.set(name, Math.trunc(value)))
}

/** Starts to send the stats to Steam's servers. Returns false if Steam has gone. */
export function store(): boolean {
  return attempt(({ stats, user }) => {
    // It throws at once if Steam has gone, which the Promise would report too late.
    user.isLoggedOn()
    stats.store().catch(ignoreFailure)
  })
}

/** Puts every stat back to its default. Returns false if Steam refuses. */
export function resetAll(achievementsToo: boolean): boolean {
  return attempt(({ stats }) => stats.resetSync({ achievements: achievementsToo }))
}
