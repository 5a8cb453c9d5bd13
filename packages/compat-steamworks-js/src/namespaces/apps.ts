import { orElse } from '../session.js'
import { NOBODY, type PlayerSteamId, toPlayerId } from '../values.js'

/** Whether the player owns another app, such as a DLC. */
export function isSubscribedApp(appId: number): boolean {
  return orElse(false, ({ apps }) => apps.isOwned(appId))
}

export function isAppInstalled(appId: number): boolean {
  return orElse(false, ({ apps }) => apps.isInstalled(appId))
}

export function isDlcInstalled(appId: number): boolean {
  return orElse(false, ({ apps }) => apps.isDlcInstalled(appId))
}

export function isSubscribedFromFreeWeekend(): boolean {
  return orElse(false, ({ apps }) => apps.getLicense().freeWeekend)
}

export function isVacBanned(): boolean {
  return orElse(false, ({ apps }) => apps.isVacBanned())
}

/** @deprecated Always false. Valve no longer uses it, so Steam is not asked. */
export function isCybercafe(): boolean {
  return false
}

export function isLowViolence(): boolean {
  return orElse(false, ({ apps }) => apps.getLicense().lowViolence)
}

/** Whether the player owns this game. */
export function isSubscribed(): boolean {
  return orElse(false, ({ apps }) => apps.isOwned())
}

/** The id of the installed build, or 0 if Steam did not install the game. */
export function appBuildId(): number {
  return orElse(null, ({ apps }) => apps.getBuildId()) ?? 0
}

/** The folder of an app, or `''` if Steam knows none. */
export function appInstallDir(appId: number): string {
  return orElse(null, ({ apps }) => apps.getInstallFolder(appId)) ?? ''
}

/** Who bought the game. That is someone else if the player has borrowed it. */
export function appOwner(): PlayerSteamId {
  return toPlayerId(orElse(NOBODY, ({ apps }) => apps.getLicense().ownerId))
}

export function availableGameLanguages(): string[] {
  return orElse([], ({ apps }) => apps.getAvailableLanguages())
}

export function currentGameLanguage(): string {
  return orElse('', ({ apps }) => apps.getLanguage())
}

/** The name of the installed beta, or `null` on the default branch. */
export function currentBetaName(): string | null {
  const branch = orElse('public', ({ apps }) => apps.getBranch())
  return branch === 'public' ? null : branch
}
