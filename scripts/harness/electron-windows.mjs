// Stand-ins for the windows that the overlay meets: Electron's documented events, from a real Chromium.
import { EventEmitter } from 'node:events'
import playwright from 'playwright-core'
import { PNG } from 'pngjs'
import { findWindow, plainEnvironment } from './desktop.mjs'
import { launch } from './electron.mjs'
import { chromium } from './programs.mjs'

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
  inputs = []
  repaints = 0
  #isDestroyed = false
  isDestroyed = () => this.#isDestroyed
  webContents = Object.assign(new EventEmitter(), {
    isDestroyed: this.isDestroyed,
    invalidate: () => this.repaints++,
    setFrameRate() {},
    sendInputEvent: (input) => this.receive(input),
  })

  constructor(options = {}, id = 0) {
    super()
    Object.assign(this, { options, id, size: { width: options.width, height: options.height } })
  }

  getNativeWindowHandle = () => Buffer.from(new Uint32Array([this.id]).buffer)
  focusOnWebView = () => (this.hasFocus = true)
  blurWebView = () => (this.hasFocus = false)

  receive(input) {
    this.inputs.push(input)
  }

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

/** A Chromium window on the display. */
export async function openChromiumWindow(folder, html) {
  const args = [
    '--app=data:text/html,',
    '--window-size=500,400',
    '--ozone-platform=x11',
    '--disable-gpu',
    '--test-type',
  ]
  const options = {
    executablePath: chromium,
    headless: false,
    viewport: null,
    args,
    env: plainEnvironment(),
  }
  const context = await playwright.chromium.launchPersistentContext(folder, options)
  const page = context.pages()[0] ?? (await context.waitForEvent('page'))
  await page.setContent(`<title>Page</title>${html}`)
  const window = new BareWindow({}, await findWindow('Page'))
  await page.exposeFunction('report', (input) =>
    window.webContents.emit('before-input-event', { preventDefault() {} }, input),
  )
  await page.evaluate(() =>
    globalThis.addEventListener('keydown', (event) => {
      if (event.key === 'Tab') event.preventDefault()
      globalThis.report({ type: 'keyDown', key: event.key, shift: event.shiftKey })
    }),
  )
  return { window, page, context }
}

function findChange(before, after, { width, height }) {
  if (before?.length !== after.length) return { x: 0, y: 0, width, height }
  let [left, top, right, bottom] = [width, height, -1, -1]
  for (let index = 0; index < width * height; index++) {
    if (before.readInt32LE(index * 4) === after.readInt32LE(index * 4)) continue
    const [x, y] = [index % width, Math.floor(index / width)]
    ;[left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y]
  }
  return right < 0 ? null : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 }
}

/** An offscreen window whose page is in headless Chromium. It paints when `capture` is called. */
export class OffscreenWindow extends BareWindow {
  opened = launch().then((browser) => browser.newPage({ viewport: this.size }))
  #queue = Promise.resolve()
  #last

  /** In order, as Electron does it. */
  #then(step) {
    return (this.#queue = this.#queue.then(async () => step(await this.opened)))
  }

  receive(input) {
    super.receive(input)
    const { type, keyCode, x, y, button, clickCount } = input
    this.#then(async ({ keyboard, mouse }) => {
      if (type === 'char') return keyboard.insertText(keyCode)
      if (type === 'keyDown' && keyCode === 'Backspace') return keyboard.press(keyCode)
      if (x !== undefined) await mouse.move(x, y)
      if (type === 'mouseDown') await mouse.down({ button, clickCount })
      if (type === 'mouseUp') await mouse.up({ button, clickCount })
    })
  }

  setContentSize(width, height) {
    super.setContentSize(width, height)
    this.#then((page) => page.setViewportSize({ width, height }))
  }

  capture() {
    return this.#then(async (page) => {
      const { data, width, height } = PNG.sync.read(await page.screenshot())
      for (let at = 0; at < data.length; at += 4)
        [data[at], data[at + 2]] = [data[at + 2], data[at]]
      const dirty = findChange(this.#last, data, { width, height })
      if (dirty) this.paint(image((this.#last = data), { width, height }), dirty)
    })
  }
}
