import { ignoreFailure, orElse } from '../session.js'

/** Unlocks an achievement, and stores it in the background. Returns false if Steam refuses. */
export function activate(achievement: string): boolean {
  return orElse(false, ({ achievements }) => {
    achievements.unlock(achievement).catch(ignoreFailure)
    return achievements.isUnlocked(achievement)
  })
}

/** Whether an achievement is unlocked. It is false for an unknown name. */
export function isActivated(achievement: string): boolean {
  return orElse(false, ({ achievements }) => achievements.isUnlocked(achievement))
}

/** Locks an achievement again. Returns false if Steam refuses. */
export function clear(achievement: string): boolean {
  return orElse(false, ({ achievements }) => {
    achievements.clear(achievement).catch(ignoreFailure)
    return !achievements.isUnlocked(achievement)
  })
}

/** The API names of all the game's achievements. */
export function names(): string[] {
  return orElse([], ({ achievements }) => achievements.list().map(({ name }) => name))
}
