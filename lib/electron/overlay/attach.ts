import type { BrowserWindow, Event, Input } from 'electron'
import type { Steam } from '../../../index.js'
import { SteamError, hasEnded } from '../../runtime/error.js'
import {
  type AttachedOverlay,
  Attachment,
  type OverlayProblem,
  type Presenter,
} from './attached.js'
import { checkSteam, isGamescope, loadElectron } from './host.js'
import { InputTranslator } from './input.js'
import { Surface } from './surface.js'

const FRAME_MS = 16

const attachments = new WeakMap<BrowserWindow, Attachment>()

function findProblem(): OverlayProblem | null {
  const { commandLine } = loadElectron('attachOverlay').app
  const { platform } = process
  if (platform === 'win32') return commandLine.hasSwitch('in-process-gpu') ? null : 'notPrepared'
  if (platform !== 'linux') return null
  if (isGamescope()) return 'gamescope'
  return commandLine.getSwitchValue('ozone-platform') === 'wayland' ? 'wayland' : null
}

function explain({ code }: SteamError): OverlayProblem {
  if (code === 'Disabled') return 'noCompositor'
  // On Wayland a window's handle is no X11 id, and there may be no X server.
  const { WAYLAND_DISPLAY, DISPLAY } = process.env
  return WAYLAND_DISPLAY && (code === 'InvalidArgument' || !DISPLAY) ? 'wayland' : 'noSurface'
}

/** Windows: Steam hooks Chromium's own frames, so there only have to be some. */
function repaint({ webContents }: BrowserWindow): Presenter {
  let timer: NodeJS.Timeout | undefined
  function release(): void {
    clearInterval(timer)
    timer = undefined
  }
  const invalidate = (): unknown => webContents.isDestroyed() || webContents.invalidate()
  return {
    setMode: (mode) =>
      mode === 'idle' ? release() : (timer ??= setInterval(invalidate, FRAME_MS).unref()),
    release,
  }
}

function cover(steam: Steam, window: BrowserWindow, attachment: Attachment): Presenter {
  const { webContents } = window
  const surface = new Surface({ follows: window.getNativeWindowHandle() })
  const translator = new InputTranslator(
    loadElectron('attachOverlay').screen.getPrimaryDisplay().scaleFactor,
  )
  surface.onEvent = (event) => {
    // A window that is closing loses its surface first.
    if (event.type === 'lost') return attachment.detach()
    if (event.type === 'blur') translator.releaseAll()
    for (const input of translator.translate(event)) attachment.emit('input', input)
  }

  function onKey(
    event: Event,
    { type, key, shift, control, alt, meta, isAutoRepeat }: Input,
  ): void {
    if (type !== 'keyDown') return
    // On macOS the page keeps the keyboard. Releases still reach it, so that no key sticks, and Cmd+Q works.
    if (attachment.status.state === 'active' && !meta) return event.preventDefault()
    // Steam cannot hear Chromium's keys. Opening it before it is ready is reported to crash.
    const isShortcut = key === 'Tab' && shift && !control && !alt && !meta && !isAutoRepeat
    if (!isShortcut || attachment.status.state !== 'ready') return
    event.preventDefault()
    try {
      steam.overlay.open()
    } catch (error) {
      if (!hasEnded(error)) throw error
    }
  }

  webContents.on('before-input-event', onKey)
  return {
    surface,
    setMode: (mode) => surface.configure({ mode }),
    release() {
      webContents.off('before-input-event', onKey)
      surface.close()
    },
  }
}

/**
 * Shows Steam's overlay over an existing Electron window, until the window closes or the client shuts down.
 * Call `prepareOverlay` first. If the overlay cannot work, `status` says why and the game keeps running.
 * Calling it again for the same window returns the same overlay.
 *
 * @throws `InvalidState` outside Electron's main process.
 */
export function attachOverlay(steam: Steam, window: BrowserWindow): AttachedOverlay {
  checkSteam(steam)
  const problem = findProblem()
  if (
    typeof window?.getNativeWindowHandle !== 'function' ||
    window.isDestroyed() ||
    !window.webContents
  ) {
    throw SteamError.invalid('window', 'a BrowserWindow that is open', window)
  }
  const previous = attachments.get(window)
  if (previous?.presenter && previous.steam === steam) return previous
  if (previous) previous.detach()
  else window.once('closed', () => attachments.get(window)?.detach())
  const attachment = new Attachment(steam)
  attachments.set(window, attachment)
  if (problem) return attachment.fail(problem)
  try {
    return attachment.start(
      process.platform === 'win32' ? repaint(window) : cover(steam, window, attachment),
    )
  } catch (error) {
    if (!(error instanceof SteamError)) throw error
    return attachment.fail(explain(error), error.message)
  }
}
