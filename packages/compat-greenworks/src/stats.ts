// Achievements and stats.
import { type Failure, type Success, ask, attempt, report, tolerate } from './calls.js'
import { getClient } from './session.js'

const getAchievementNames = (): string[] =>
  ask([], ({ achievements }) => achievements.list().map(({ name }) => name))

/** Returns `undefined` if the game has no such stat. */
const getStat = (name: string): number | undefined =>
  ask(undefined, (steam) => steam.stats.get(name))

export const stats = {
  activateAchievement(name: string, success?: Success, failure?: Failure): void {
    report(success, failure, async () => getClient().achievements.unlock(name))
  },

  clearAchievement(name: string, success?: Success, failure?: Failure): void {
    report(success, failure, async () => getClient().achievements.clear(name))
  },

  getAchievement(name: string, success: Success<[isAchieved: boolean]>, failure?: Failure): void {
    report(success, failure, async () => [getClient().achievements.isUnlocked(name)])
  },

  /** Shows Steam's "3 of 10" popup. Returns false if there is nothing to show. */
  indicateAchievementProgress(name: string, current: number, max: number): boolean {
    return ask(false, ({ achievements }) => {
      const isUnderWay = current >= 0 && current < max && !achievements.isUnlocked(name)
      if (isUnderWay) achievements.showProgress(name, current, max).catch(tolerate)
      return isUnderWay
    })
  },

  getAchievementNames,
  getNumberOfAchievements: (): number => getAchievementNames().length,
  getStatInt: getStat,
  getStatFloat: getStat,
  setStat: (name: string, value: number): boolean =>
    attempt((steam) => steam.stats.set(name, value)),

  storeStats(success?: Success<[gameId: string]>, failure?: Failure): void {
    report(success, failure, async () => {
      const steam = getClient()
      await steam.stats.store()
      return [String(steam.appId)]
    })
  },
}
