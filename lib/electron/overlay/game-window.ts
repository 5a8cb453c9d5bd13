import type { BrowserWindow, WebPreferences } from 'electron'
import type { Steam } from '../../../index.js'
import { SteamError, checkOptions } from '../../runtime/error.js'
import { attachOverlay } from './attach.js'
import { type AttachedOverlay, Attachment } from './attached.js'
import { checkFlag, checkSteam, loadElectron } from './host.js'
import { OffscreenPage } from './offscreen.js'
import { Surface } from './surface.js'

export interface GameWindowOptions {
  /** The width of the page, in CSS pixels. Default: 1280. */
  width?: number
  /** The height of the page, in CSS pixels. Default: 720. */
  height?: number
  /** The window's title until the page has a `<title>`. Default: the app's name. */
  title?: string
  /** Opens the window in full screen. Default: false. */
  fullScreen?: boolean
  /** Lets the player resize the window. Default: true. */
  resizable?: boolean
  /** The most frames that the page draws in a second, 1 to 240. Default: the display's rate. */
  frameRate?: number
  /** Electron's settings for the page, such as `preload`. */
  webPreferences?: Omit<WebPreferences, 'offscreen'>
}

/** A window that shows the game's page with Steam's overlay. `createGameWindow` returns it. */
export interface GameWindow {
  /**
   * The Electron window that holds the page. Use it to load the page, listen to it and close it.
   *
   * It may be offscreen, with its frames copied to the window that the player sees, so do not move or resize
   * it. Its `show` and `maximize` then do nothing, and its `setFullScreen` acts on the window that the
   * player sees.
   */
  readonly browserWindow: BrowserWindow
  /** The status and events of Steam's overlay in this window. */
  readonly overlay: AttachedOverlay
  /** Puts the window that the player sees into full screen, or takes it out. */
  setFullScreen(fullScreen: boolean): void
  /** Sets the title of the window that the player sees. */
  setTitle(title: string): void
}

const MAX_SIDE = 16384
const MAX_FRAME_RATE = 240

function checkCount(name: string, value: number, most: number): number {
  if (Number.isInteger(value) && value >= 1 && value <= most) return value
  throw SteamError.invalid(name, `an integer from 1 to ${most}`, value)
}

function checkTitle(name: string, title: string): string {
  if (typeof title !== 'string') throw SteamError.invalid(name, 'a string', title)
  return title
}

function assemble(
  browserWindow: BrowserWindow,
  overlay: AttachedOverlay,
  page?: OffscreenPage,
): GameWindow {
  return {
    browserWindow,
    overlay,
    setFullScreen(fullScreen) {
      checkFlag('fullScreen', fullScreen)
      if (page) page.setFullScreen(fullScreen)
      else browserWindow.setFullScreen(fullScreen)
    },
    setTitle(title) {
      checkTitle('title', title)
      browserWindow.setTitle(title)
      page?.surface.configure({ title })
    },
  }
}

/**
 * Opens a game window in which Steam can draw its overlay on every platform, including the Steam Deck's Game
 * Mode. If such a window cannot be made, it opens an ordinary one, and `overlay.status` says why.
 *
 * @throws `InvalidState` outside Electron's main process, or before `app.whenReady()` has resolved.
 * @example
 * ```js
 * await app.whenReady()
 * const { browserWindow } = createGameWindow(steam, { webPreferences: { preload } })
 * await browserWindow.loadFile('index.html')
 * ```
 */
export function createGameWindow(steam: Steam, options?: GameWindowOptions): GameWindow {
  checkSteam(steam)
  const electron = loadElectron('createGameWindow')
  if (!electron.app.isReady())
    throw new SteamError('InvalidState', 'Await app.whenReady() before createGameWindow.')
  const given = checkOptions(options)
  const { scaleFactor: scale, displayFrequency } = electron.screen.getPrimaryDisplay()
  const width = checkCount('options.width', given.width ?? 1280, Math.floor(MAX_SIDE / scale))
  const height = checkCount('options.height', given.height ?? 720, Math.floor(MAX_SIDE / scale))
  const displayRate = Math.min(Math.round(displayFrequency) || 60, MAX_FRAME_RATE)
  const frameRate = checkCount('options.frameRate', given.frameRate ?? displayRate, MAX_FRAME_RATE)
  const title = checkTitle('options.title', given.title ?? electron.app.getName())
  const fullScreen = checkFlag('options.fullScreen', given.fullScreen, false)
  const resizable = checkFlag('options.resizable', given.resizable, true)
  const common = {
    width,
    height,
    title,
    useContentSize: true,
    webPreferences: given.webPreferences ?? {},
  }
  // On macOS, `fullscreen: false` would forbid full screen.
  const openOrdinary = (): BrowserWindow =>
    new electron.BrowserWindow({ ...common, resizable, ...(fullScreen && { fullscreen: true }) })

  if (process.platform === 'darwin') {
    const window = openOrdinary()
    return assemble(window, attachOverlay(steam, window))
  }
  const attachment = new Attachment(steam)
  let surface: Surface
  try {
    const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) }
    surface = new Surface(
      { size, resizable, appId: steam.appId, appName: electron.app.getName() },
      { title, fullScreen },
    )
  } catch (error) {
    if (!(error instanceof SteamError)) throw error
    return assemble(openOrdinary(), attachment.fail('noSurface', error.message))
  }
  try {
    const offscreen = { deviceScaleFactor: scale }
    const webPreferences = {
      backgroundThrottling: false,
      ...common.webPreferences,
      offscreen,
      // Otherwise the hidden window would show itself, white, over the whole screen.
      disableHtmlFullscreenWindowResize: true,
    }
    const window = new electron.BrowserWindow({
      ...common,
      show: false,
      frame: false,
      webPreferences,
    })
    window.webContents.setFrameRate(frameRate)
    const page = new OffscreenPage(window, surface, attachment, {
      screen: electron.screen,
      size: { width, height },
      scale,
      isFullScreen: fullScreen,
      canHide: common.webPreferences.backgroundThrottling !== false,
    })
    return assemble(window, attachment.start(page), page)
  } catch (error) {
    surface.close()
    throw error
  }
}
