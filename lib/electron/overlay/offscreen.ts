// Joins an offscreen page to the native window that shows it, so that the page takes it for an ordinary window.
import type { BrowserWindow, Screen, Size, WebContents } from 'electron'
import type { Attachment, Presenter } from './attached.js'
import { DevTools } from './devtools.js'
import { InputTranslator } from './input.js'
import { PageInput } from './page-input.js'
import { PageShim } from './page-shim.js'
import { Painter } from './paint.js'
import type { Mode, Surface, SurfaceEvent } from './surface.js'

/** An offscreen frame has no pop-up windows. With this, a `<select>` draws its list inside the page. */
const SELECT_STYLE =
  'select:not([multiple], [size]), ::picker(select) { appearance: base-select !important }'

export interface OffscreenOptions {
  screen: Screen
  /** Of the page, in CSS pixels. */
  size: Size
  scale: number
  isFullScreen: boolean
  /** False if the game has turned `backgroundThrottling` off, which keeps an ordinary page visible too. */
  canHide: boolean
}

export class OffscreenPage implements Presenter {
  readonly surface: Surface
  readonly #window: BrowserWindow
  readonly #contents: WebContents
  readonly #attachment: Attachment
  readonly #options: OffscreenOptions
  readonly #devTools: DevTools
  readonly #input: PageInput
  readonly #shim: PageShim
  /** For the input that goes to the game's listener while the overlay is open. */
  readonly #overlayInput: InputTranslator
  #mode: Mode = 'idle'
  #cursor = ''
  #hasFocus = false
  /** False before the first page and after a crash. Some commands would then crash Electron itself. */
  #hasPage = false
  /** The window fills the screen if the game has asked for that, or if its page has. */
  #fullScreen: { game: boolean; page: boolean }

  constructor(
    window: BrowserWindow,
    surface: Surface,
    attachment: Attachment,
    options: OffscreenOptions,
  ) {
    this.surface = surface
    this.#window = window
    this.#contents = window.webContents
    this.#attachment = attachment
    this.#options = options
    this.#fullScreen = { game: options.isFullScreen, page: false }
    this.#devTools = new DevTools(this.#contents)
    this.#input = new PageInput(this.#contents, this.#devTools, options.scale)
    this.#overlayInput = new InputTranslator(options.scale)
    this.#shim = new PageShim(this.#devTools, (isLocked) => {
      this.#input.setLocked(isLocked)
      this.#updatePointer()
    })
    surface.onEvent = (event) => this.#isGone || this.#handle(event)
    this.#listenToPage()
    this.#keepWindowHidden()
    window.once('closed', () => {
      attachment.detach()
      surface.close()
    })
  }

  get #isGone(): boolean {
    return this.#window.isDestroyed() || this.#contents.isDestroyed()
  }

  setMode(mode: Mode): void {
    if (mode === this.#mode) return
    if (mode === 'interactive' && !this.#isGone) this.#letGo()
    if (this.#mode === 'interactive') this.#overlayInput.releaseAll()
    this.#mode = mode
    this.surface.configure({ mode })
    this.#updatePointer()
  }

  release(): void {
    this.setMode('idle')
  }

  setFullScreen(isFullScreen: boolean): void {
    if (!isFullScreen) this.#leavePageFullScreen()
    this.#updateFullScreen({ game: isFullScreen })
  }

  /**
   * Games call these on any window. Electron would show the hidden one, which is blank and takes the keys. Where the
   * game window is an ordinary one they work, so their author may never see that.
   */
  #keepWindowHidden(): void {
    const window = this.#window
    window.show = window.showInactive = window.maximize = () => {}
    window.setFullScreen = (isFullScreen) => this.setFullScreen(Boolean(isFullScreen))
    window.isFullScreen = () => this.#fullScreen.game || this.#fullScreen.page
  }

  #listenToPage(): void {
    const contents = this.#contents
    const painter = new Painter(this.surface)
    contents.on('paint', (_event, dirty, image) => painter.paint(dirty, image))
    contents.on('cursor-changed', (_event, cursor) => {
      this.#cursor = cursor
      this.#updatePointer()
    })
    contents.on('enter-html-full-screen', () => this.#updateFullScreen({ page: true }))
    contents.on('leave-html-full-screen', () => this.#updateFullScreen({ page: false }))
    // Afterwards, since the game's own listener can keep the old title.
    contents.on('page-title-updated', () =>
      queueMicrotask(
        () => this.#isGone || this.surface.configure({ title: this.#window.getTitle() }),
      ),
    )
    // A new page can be in a new process, which knows nothing of the old one.
    contents.on('did-navigate', () => {
      this.#hasPage = true
      if (this.#hasFocus) this.#window.focusOnWebView()
      this.#updateMetrics()
      void this.#shim.follow()
    })
    contents.on('render-process-gone', () => {
      this.#hasPage = false
      this.#shim.unlock()
    })
    contents.on('dom-ready', () => {
      // It fails only if the page has gone again.
      contents.insertCSS(SELECT_STYLE, { cssOrigin: 'user' }).catch(() => {})
    })
  }

  #handle(event: SurfaceEvent): void {
    const window = this.#window
    switch (event.type) {
      case 'resize':
        return this.#resize(event)
      case 'focus':
        this.#hasFocus = true
        return window.focusOnWebView()
      case 'blur':
        this.#hasFocus = false
        this.#letGo()
        return window.blurWebView()
      case 'show':
      case 'hide':
        return this.#shim.setHidden(event.type === 'hide' && this.#options.canHide)
      case 'close':
        return window.close()
      case 'lost':
        this.#attachment.fail('noSurface', 'The window or its graphics device has gone.')
        return window.close()
      default:
        return this.#handleInput(event)
    }
  }

  #handleInput(event: SurfaceEvent): void {
    if (this.#mode === 'interactive') {
      for (const input of this.#overlayInput.translate(event)) this.#attachment.emit('input', input)
    } else if (event.type !== 'keyDown' || event.key !== 'Escape' || !this.#escape()) {
      this.#input.give(event)
    }
  }

  /** As in a browser, Escape frees the pointer and ends the page's full screen. The page then never sees the key. */
  #escape(): boolean {
    const isTaken = this.#shim.isLocked || this.#fullScreen.page
    this.#shim.unlock()
    this.#leavePageFullScreen()
    return isTaken
  }

  /** For when the input goes to something else. */
  #letGo(): void {
    this.#input.releaseAll()
    this.#shim.unlock()
  }

  #leavePageFullScreen(): void {
    if (this.#fullScreen.page) void this.#devTools.evaluate('document.exitFullscreen()')
  }

  #updateFullScreen(change: { game?: boolean; page?: boolean }): void {
    const { game, page } = Object.assign(this.#fullScreen, change)
    this.surface.configure({ fullScreen: game || page })
  }

  #updatePointer(): void {
    const locksPointer = this.#shim.isLocked && this.#mode !== 'interactive'
    this.surface.configure({ locksPointer, cursor: locksPointer ? 'none' : this.#cursor })
  }

  #resize(pixels: Size): void {
    const { scale } = this.#options
    const size = {
      width: Math.ceil(pixels.width / scale),
      height: Math.ceil(pixels.height / scale),
    }
    this.#options.size = size
    this.#window.setContentSize(size.width, size.height)
    this.#updateMetrics()
  }

  /**
   * An offscreen page has no screen. And on X11, Chromium makes a window that has the screen's size one pixel
   * smaller, so the page is told its size as well.
   */
  #updateMetrics(): void {
    if (!this.#hasPage || this.#contents.isCrashed()) return
    const { width: screenWidth, height: screenHeight } =
      this.#options.screen.getPrimaryDisplay().size
    void this.#devTools.send('Emulation.setDeviceMetricsOverride', {
      ...this.#options.size,
      screenWidth,
      screenHeight,
      deviceScaleFactor: 0,
      mobile: false,
    })
  }
}
