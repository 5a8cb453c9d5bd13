import { EventEmitter } from 'node:events'
import type { KeyboardInputEvent, MouseInputEvent, MouseWheelInputEvent } from 'electron'
import type { Steam } from '../../../index.js'
import { LISTENER_METHODS, bindMethods } from '../../runtime/bind.js'
import { hasEnded } from '../../runtime/error.js'
import type { Mode, Surface } from './surface.js'

/**
 * The state of a window's overlay:
 * - `'starting'`: Steam has not attached its overlay to the game yet, which takes some seconds
 * - `'ready'`: the player can open the overlay
 * - `'active'`: the overlay is open
 * - `'unavailable'`: the overlay does not work, and `reason` says why
 * - `'detached'`: the window no longer shows the overlay, as after `detach`
 */
export type OverlayState = 'starting' | 'ready' | 'active' | 'unavailable' | 'detached'
/** Why the overlay does not work in a window. The status's `message` explains each reason and how to fix it. */
export type OverlayProblem =
  'disabled' | 'notPrepared' | 'wayland' | 'gamescope' | 'noCompositor' | 'noSurface'

export interface OverlayStatus {
  state: OverlayState
  /** Why the overlay does not work if the state is `'unavailable'`, and otherwise `null`. */
  reason: OverlayProblem | null
  /** The cause of the problem and how to fix it, in English for a log, or `null`. */
  message: string | null
}

/** A keyboard or mouse event, in the form that Electron's `webContents.sendInputEvent` takes. */
export type PageInput = KeyboardInputEvent | MouseInputEvent | MouseWheelInputEvent

interface Events {
  /** Emitted when the overlay's `status` changes. */
  status: [status: OverlayStatus]
  /**
   * Emitted for keyboard and mouse input that Steam did not use while the overlay was open. It comes from
   * the native window that the overlay is drawn in.
   */
  input: [event: PageInput]
}

/** Steam's overlay in one window. `attachOverlay` and `createGameWindow` return it. */
export interface AttachedOverlay extends EventEmitter<Events> {
  /** Whether the overlay works and is open now. */
  readonly status: OverlayStatus
  /** Stops showing the overlay in this window, and leaves the window open. Calling it twice is harmless. */
  detach(): void
}

const MESSAGES: Record<OverlayProblem, string> = {
  disabled:
    "Steam has not turned its overlay on. Start the game from Steam, and enable the overlay in Steam's settings and in the game's properties.",
  notPrepared:
    'Chromium draws in a process that Steam cannot hook. Call prepareOverlay before Electron is ready, or use createGameWindow.',
  wayland:
    'Steam has no overlay on native Wayland. Start the game with --ozone-platform=x11, as the launcher of a packaged game does, or use createGameWindow.',
  gamescope: "Steam's Game Mode shows one window at a time. Use createGameWindow.",
  noCompositor:
    'This desktop cannot show transparent windows. Turn compositing on, or use createGameWindow.',
  noSurface:
    'There is no native surface for the overlay. Check the display and the graphics driver.',
}

/** Steam takes some seconds of frames to hook a game. */
const STARTING_MS = 10_000
/** A notification starts at most this late. Opening the overlay is an event, and waits for nothing. */
const IDLE_POLL_MS = 200
const BUSY_POLL_MS = 30
/** On macOS, asking Steam whether it needs frames crashes it. So frames are drawn for as long as a toast can last. */
const TOAST_MS = 8000
const TOAST_EVENTS = ['unlocked', 'progress'] as const

/** How one kind of window serves the overlay. */
export interface Presenter {
  surface?: Surface
  setMode(mode: Mode): void
  release(): void
}

/** Watches Steam, and has frames presented only while it needs them. */
export class Attachment extends EventEmitter<Events> implements AttachedOverlay {
  status: OverlayStatus = { state: 'starting', reason: null, message: null }
  /** @internal */
  presenter: Presenter | undefined
  readonly steam: Steam
  #isStarting = true
  #poll: NodeJS.Timeout | undefined
  #patience: NodeJS.Timeout | undefined
  #toast: NodeJS.Timeout | undefined

  constructor(steam: Steam) {
    super()
    this.steam = steam
    bindMethods(this, [...LISTENER_METHODS, 'detach'])
  }

  start(presenter: Presenter): this {
    this.presenter = presenter
    this.steam.overlay.on('activated', this.#update)
    if (process.platform === 'darwin') {
      for (const event of TOAST_EVENTS) this.steam.achievements.on(event, this.#drawToast)
    }
    this.#patience = setTimeout(() => (this.#isStarting = false), STARTING_MS).unref()
    this.#update()
    return this
  }

  /** For a problem that lasts. */
  fail(reason: OverlayProblem, detail?: string): this {
    this.#stop()
    this.#report('unavailable', reason, detail)
    return this
  }

  detach(): void {
    this.#stop()
    this.#report('detached')
  }

  #stop(): void {
    clearTimeout(this.#poll)
    clearTimeout(this.#patience)
    this.steam.overlay.off('activated', this.#update)
    clearTimeout(this.#toast)
    for (const event of TOAST_EVENTS) this.steam.achievements.off(event, this.#drawToast)
    this.presenter?.release()
    this.presenter = undefined
  }

  #ask(): [OverlayState, Mode] {
    const { overlay } = this.steam
    if (overlay.isActive()) return ['active', 'interactive']
    if (!overlay.isEnabled())
      return this.#isStarting ? ['starting', 'drawing'] : ['unavailable', 'idle']
    this.#isStarting = false
    return ['ready', this.#toast || overlay.needsPresent() ? 'drawing' : 'idle']
  }

  readonly #drawToast = (): void => {
    clearTimeout(this.#toast)
    this.#toast = setTimeout(() => (this.#toast = undefined), TOAST_MS).unref()
    this.#update()
  }

  readonly #update = (): void => {
    if (!this.presenter) return
    let answer: [OverlayState, Mode]
    try {
      answer = this.#ask()
    } catch (error) {
      if (hasEnded(error)) return this.detach()
      throw error
    }
    const [state, mode] = answer
    this.presenter.setMode(mode)
    clearTimeout(this.#poll)
    this.#poll = setTimeout(this.#update, mode === 'idle' ? IDLE_POLL_MS : BUSY_POLL_MS).unref()
    this.#report(state, state === 'unavailable' ? 'disabled' : null)
  }

  #report(state: OverlayState, reason: OverlayProblem | null = null, detail?: string): void {
    if (state === this.status.state && reason === this.status.reason) return
    const message = reason && MESSAGES[reason] + (detail ? ` (${detail})` : '')
    this.emit('status', (this.status = { state, reason, message }))
  }
}
