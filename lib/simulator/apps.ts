import type { AccountSecurity, DurationControlState, TimedTrial } from '../../index.js'

export interface SimulatedDlc {
  appId: number
  name: string
  /** The size of its download. Default: 1 MiB. */
  bytes?: number
  /** It is not on the store. */
  hidden?: boolean
  /** Owning it does not install it: the game has to. */
  optional?: boolean
}

export interface SimulatedInstall {
  /** Of the default branch. Default: none, as for a game that Steam did not install. */
  buildId?: number
  /** Default: the working directory. */
  folder?: string | URL
  depots?: number[]
  /** The betas. */
  branches?: { name: string; buildId: number; description?: string; private?: boolean }[]
  /** The files of the depots, by path. One without `signatureValid` is not signed. */
  files?: Record<string, { size: number; sha1: string; signatureValid?: boolean }>
  /** The folders of other installed apps, by app id. */
  otherApps?: Record<number, string>
}

export interface AppOptions {
  /** The game's languages. The player begins with the first. Default: `['english']`. */
  languages?: string[]
  /** The player owns none until `buyDlc` or `setLicense`. */
  dlc?: SimulatedDlc[]
  install?: SimulatedInstall
}

export interface SimulatedOwnership {
  /** The user who lends the game through Family Sharing. */
  borrowedFrom?: string | null
  freeWeekend?: boolean
  lowViolence?: boolean
  vacBanned?: boolean
  /** For all that the player owns, as from `Date.now()`. Default: when the simulator began. */
  purchasedAtMs?: number
}

/** Everything is false or 0 at first. */
export interface SimulatedAccount extends Partial<AccountSecurity> {
  behindNat?: boolean
  badgeLevel?: number
  foilBadge?: boolean
  marketBanned?: boolean
  voiceRestricted?: boolean
}

export interface AppControls {
  /** The player follows a `steam://run` link to the game. Before `init`, it is how the game was started. */
  setLaunchParameters(parameters: { commandLine?: string; query?: Record<string, string> }): void
  /** The player chooses one of `app.languages`. */
  setGameLanguage(language: string): void
  /** Changes the terms on which the player has the game. */
  setOwnership(changes: SimulatedOwnership): void
  /** Makes the game a timed trial, or with `null` a full one. */
  setTimedTrial(trial: TimedTrial | null): void
  /** The player buys a DLC. Steam downloads it, unless it is optional. */
  buyDlc(appId: number): void
  /** Holds a DLC's download at a number of bytes, or with `null` lets it finish. */
  setDlcDownload(appId: number, bytes: number | null): void
  /** Which files the game has asked Steam to verify, and which DLC it says is being played. */
  getInstallState(): { verification: 'all' | 'missing' | null; activeDlc: number | null }
  /** Changes the standing of the player's account. */
  setAccount(changes: SimulatedAccount): void
  /** The player says yes or no to a purchase that the game's server began with `InitTxn`. */
  answerMicrotransaction(orderId: string | bigint, authorized: boolean): void
  /** Puts the player under Steam China's playtime limits, or with `null` lifts them. */
  setPlaytimeLimit(limit: { secondsToday: number; secondsRemaining: number } | null): void
  /** What the game last gave `user.setDurationControlState`. */
  getDurationControlState(): DurationControlState | null
  /** The player speaks: mono 16-bit samples at 24,000 Hz. They are lost unless the game is recording. */
  speak(samples: Int16Array | Uint8Array): void
}
