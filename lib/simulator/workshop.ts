import type {
  WorkshopContentDescriptor,
  WorkshopItemType,
  WorkshopVisibility,
} from '../../index.js'

export interface SimulatedWorkshopItem {
  title?: string
  description?: string
  /** Default: `'community'`. */
  type?: Exclude<WorkshopItemType, 'unknown'>
  /** Default: `'public'`. */
  visibility?: Exclude<WorkshopVisibility, 'unknown'>
  tags?: string[]
  keyValues?: Record<string, string>
  metadata?: string
  children?: string[]
  acceptedForGame?: boolean
  /** Default: the simulated app, as for `creatorAppId`. */
  consumerAppId?: number
  creatorAppId?: number
  /** Its content, by paths such as `'maps/arena.json'`. */
  files?: Record<string, Uint8Array | string>
}

export interface SimulatedScreenshot {
  /** `null` for one that the overlay took, since the simulator cannot see the game. */
  path: string | null
  vrPath: string | null
  location: string | null
  steamIds: string[]
  workshopItemIds: string[]
}

export interface WorkshopOptions {
  workshop?: {
    /** Gives the app a Workshop EULA of its own. */
    eulaVersion?: number
  }
}

export interface WorkshopControls {
  /** Publishes items as a player, and gives their ids. */
  addWorkshopItems(user: string, items: SimulatedWorkshopItem[]): string[]
  /** An item's owner updates it. With `files`, installed copies then need an update. */
  updateWorkshopItem(itemId: string, changes: SimulatedWorkshopItem): void
  /** What a player does on an item's web page. */
  setWorkshopMarks(
    user: string,
    itemId: string,
    marks: { subscribed?: boolean; favorite?: boolean; vote?: 'up' | 'down' | 'none' },
  ): void
  /** Whether a player has accepted the Workshop's legal agreement. Everyone has at first. */
  setWorkshopAgreement(user: string, accepted: boolean): void
  /** The player answers the app's own EULA. */
  answerWorkshopEula(accepted: boolean): void
  /** What `getContentPreferences` gives. */
  setWorkshopContentPreferences(descriptors: Exclude<WorkshopContentDescriptor, 'unknown'>[]): void
  /** How long each upload and download takes, for trying a progress bar. Default: 0. */
  setWorkshopTransferTime(milliseconds: number): void
  /** The player presses Steam's screenshot key. */
  pressScreenshotKey(): void
  /** The player's screenshot library, oldest first. */
  getScreenshots(): SimulatedScreenshot[]
}
