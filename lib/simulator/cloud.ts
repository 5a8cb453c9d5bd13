export interface CloudOptions {
  /** Each player's quota. Default: 1 GiB and 1,000 files. */
  cloud?: { quotaBytes?: number; quotaFiles?: number }
}

export interface CloudControls {
  /** The player's switch for Steam Cloud on the whole account. */
  setCloudEnabled(enabled: boolean): void
  /** The game resumes from a suspend, and files have changed on another computer. `null` deletes one. */
  changeCloudFiles(files: Record<string, Uint8Array | string | null>): void
}
