import type {
  RemoteFormFactor,
  RemoteMouseButton,
  RemoteResolution,
  RemoteWheelDirection,
} from '../../index.js'

export interface RemotePlayOptions {
  /** Whether the game is set up for Remote Play Together. Default: true. */
  remotePlayTogether?: boolean
}

export type SimulatedRemoteInput =
  | { type: 'mouseMove'; x?: number; y?: number; deltaX?: number; deltaY?: number }
  | { type: 'mouseDown' | 'mouseUp'; button: Exclude<RemoteMouseButton, 'unknown'> }
  | { type: 'wheel'; direction: Exclude<RemoteWheelDirection, 'unknown'>; amount: number }
  | {
      type: 'keyDown' | 'keyUp'
      scancode: number
      character?: string
      modifiers?: ('shift' | 'control' | 'alt' | 'meta' | 'numLock' | 'capsLock')[]
    }

/** Each is `null` until the game sets it. */
export interface SimulatedRemoteCursor {
  visible: boolean | null
  position: { x: number; y: number } | null
  image: { width: number; height: number; hotX: number; hotY: number } | null
}

export interface RemotePlayControls {
  /** A device begins to stream the game, and this gives the session's id. Without a `user` it is a guest's. */
  startRemoteSession(options?: {
    user?: string
    deviceName?: string
    formFactor?: Exclude<RemoteFormFactor, 'unknown'>
    resolution?: RemoteResolution
  }): number
  endRemoteSession(sessionId: number): void
  /** Someone who has joined uses their mouse or keyboard. It is lost unless direct input is on. */
  sendRemoteInput(sessionId: number, input: SimulatedRemoteInput): void
  /** The Steam ids that the game has invited, and the cursors by session id. */
  getRemotePlay(): { invited: string[]; cursors: Record<number, SimulatedRemoteCursor> }
}
