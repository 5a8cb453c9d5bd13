// Just enough of Electron for the overlay's code, where the real one cannot run: under Wine, and as another system.
import { EventEmitter } from 'node:events'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** A `NativeImage`: cropping shares the pixels, and `toBitmap` copies them. */
export function image(pixels, size, stride = size.width * 4) {
  return {
    getSize: () => size,
    crop: ({ x, y, width, height }) =>
      image(pixels.subarray(y * stride + x * 4), { width, height }, stride),
    toBitmap() {
      const row = size.width * 4
      const copy = Buffer.allocUnsafeSlow(row * size.height)
      if (row === stride) pixels.copy(copy)
      else
        for (let y = 0; y < size.height; y++)
          pixels.copy(copy, y * row, y * stride, y * stride + row)
      return copy
    },
  }
}

/** A window with no page. It records what is done to it. */
export class BareWindow extends EventEmitter {
  repaints = 0
  #isDestroyed = false
  isDestroyed = () => this.#isDestroyed
  webContents = Object.assign(new EventEmitter(), {
    isDestroyed: this.isDestroyed,
    isCrashed: () => false,
    invalidate: () => this.repaints++,
    setFrameRate() {},
    sendInputEvent: (input) => this.receive(input),
    debugger: {
      attach() {},
      isAttached: () => true,
      sendCommand: async (command, input) => command.startsWith('Input.') && this.receive(input),
    },
  })

  constructor(options = {}, id = 0) {
    super()
    Object.assign(this, { options, id, size: { width: options.width, height: options.height } })
  }

  getNativeWindowHandle = () => Buffer.from(new Uint32Array([this.id]).buffer)
  focusOnWebView() {}
  blurWebView() {}
  /** Gets each input, as Electron or the DevTools protocol would. */
  receive() {}

  setContentSize(width, height) {
    this.size = { width, height }
  }

  paint(picture, dirty = { x: 0, y: 0, ...picture.getSize() }) {
    this.webContents.emit('paint', {}, dirty, picture)
  }

  close() {
    this.#isDestroyed = true
    this.emit('closed')
  }
}

const screen = { getPrimaryDisplay: () => ({ scaleFactor: 1, displayFrequency: 60 }) }
export const electron = { BrowserWindow: BareWindow, screen }

/** Makes this process look like Electron's main process. Returns `app`. */
export function becomeElectron() {
  const switches = new Map()
  let isReady = false
  electron.app = {
    whenReady: async () => void (isReady = true),
    isReady: () => isReady,
    getName: () => 'Game',
    commandLine: {
      switches,
      appendSwitch: (name, value = '') => switches.set(name, value),
      hasSwitch: (name) => switches.has(name),
      getSwitchValue: (name) => switches.get(name) ?? '',
    },
  }
  require.cache[require.resolve('electron')] = { loaded: true, exports: electron }
  process.type = 'browser'
  return electron.app
}
