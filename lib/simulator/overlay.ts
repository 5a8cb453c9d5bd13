import type { NotificationCorner, PhaseTag, TimelineEvent, TimelineGameMode } from '../../index.js'

/** Where the overlay is. A `dialog` is by Valve's name, such as `'Friends'` or `'steamid'`. */
export type SimulatedOverlayPage =
  | { page: 'dialog'; dialog: string }
  | { page: 'user'; dialog: string; steamId: string }
  | { page: 'web'; url: string; modal: boolean }
  | { page: 'store'; appId: number; addToCart: boolean }
  | { page: 'lobbyInvite'; lobbyId: string }
  | { page: 'gameInvite'; connect: string }
  | { page: 'remotePlayInvite'; lobbyId: string | null }
  | { page: 'remotePlayPanel' }
  | { page: 'bindingPanel'; controllerId: string }
  | { page: 'timelineEvent'; eventId: string }
  | { page: 'timelinePhase'; phaseId: string }

export interface SimulatedTimeline {
  tooltip: { text: string; offsetSeconds: number } | null
  gameMode: TimelineGameMode | null
  /** A moment, and a range that is still open, have no duration. */
  events: (Required<TimelineEvent> & {
    id: string
    durationSeconds: number | null
    open: boolean
  })[]
  phases: {
    id: string | null
    tags: Required<PhaseTag>[]
    attributes: Record<string, { value: string; priority: number }>
    open: boolean
  }[]
}

export interface OverlayControls {
  /** The player allows the overlay or forbids it. Default: allowed. */
  setOverlayEnabled(enabled: boolean): void
  /** The player opens or closes the overlay. */
  setOverlayActive(active: boolean): void
  /** The player follows a link on the web page that is open. */
  navigateOverlay(url: string): void
  /** `showing` is `null` while the overlay is closed. */
  getOverlay(): {
    showing: SimulatedOverlayPage | null
    notifications: { corner: NotificationCorner; x: number; y: number }
  }
  /** All that the game has put on the timeline. */
  getTimeline(): SimulatedTimeline
  /** While it is on, the events and phases that begin count as filmed. Default: off. */
  setGameRecording(enabled: boolean): void
}
