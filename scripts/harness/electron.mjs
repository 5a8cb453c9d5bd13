// A stand-in for the `electron` module. Its windows are real pages in Chromium, and its IPC has Electron's limits.
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import playwright from 'playwright-core'
import { runPreload } from './electron-renderer.mjs'
import { chromium } from './programs.mjs'

const require = createRequire(import.meta.url)

const handlers = new Map()
const ipcMain = Object.assign(new EventEmitter(), {
  handle(channel, handler) {
    if (handlers.has(channel))
      throw new Error(`Attempted to register a second handler for '${channel}'`)
    handlers.set(channel, handler)
  },
  removeHandler: (channel) => handlers.delete(channel),
})

let browser
export function launch() {
  // Electron lets a page of files import modules.
  const args = ['--allow-file-access-from-files']
  return (browser ??= playwright.chromium.launch({ executablePath: chromium, args }))
}

export const closeBrowser = async () => (await browser)?.close()

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), { isDestroyed: () => false, invalidate() {} })
  /** Every message that has crossed, and the page's uncaught errors. */
  log = { toMain: [], toPage: [], errors: [] }
  #sending = Promise.resolve()

  constructor({ width = 400, height = 300, webPreferences }) {
    super()
    this.webPreferences = webPreferences
    this.opened = this.#open({ width, height }, readFileSync(webPreferences.preload, 'utf8'))
    electron.app.emit('browser-window-created', {}, this)
  }

  isDestroyed = () => false
  /** A headless page has no window. */
  getNativeWindowHandle = () => Buffer.alloc(8)

  loadFile(path) {
    return this.loadURL(pathToFileURL(path).href)
  }

  async loadURL(url) {
    await (await this.opened).goto(url)
  }

  async #open(viewport, preload) {
    const page = await (await launch()).newPage({ viewport })
    await page.exposeBinding('toMain', ({ frame }, ...message) => this.#receive(frame, ...message))
    await page.addInitScript(`(${runPreload})((require, process) => {${preload}\n})`)
    page.on(
      'framenavigated',
      (frame) => frame.parentFrame() || this.webContents.emit('did-navigate'),
    )
    page.on('close', () => this.webContents.emit('destroyed'))
    page.on('pageerror', (error) => this.log.errors.push(error.message))
    return page
  }

  async #receive(frame, kind, channel, args, origin) {
    const send = (...message) => this.#send(frame, ...message)
    const senderFrame = {
      url: frame.url(),
      origin,
      parent: frame.parentFrame(),
      detached: frame.isDetached(),
      send,
    }
    const event = { sender: this.webContents, senderFrame }
    this.log.toMain.push(args)
    if (kind === 'send') return void ipcMain.emit(channel, event, ...args)
    if (!handlers.has(channel)) throw new Error(`No handler registered for '${channel}'`)
    return structuredClone(await handlers.get(channel)(event, ...args))
  }

  #send(frame, channel, ...args) {
    const cloned = structuredClone(args)
    this.log.toPage.push(cloned)
    const deliver = () =>
      frame.evaluate((message) => globalThis.fromMain(...message), [channel, cloned])
    // A message to a page that has gone is lost.
    this.#sending = this.#sending.then(deliver).catch(() => {})
  }
}

const screen = { getPrimaryDisplay: () => ({ scaleFactor: 1, displayFrequency: 60 }) }
export const electron = { ipcMain, BrowserWindow, screen }

/** Makes this process look like Electron's main process. Gives `app`. */
export function becomeElectron({ appPath, userData }) {
  const switches = new Map()
  let isReady = false
  electron.app = Object.assign(new EventEmitter(), {
    whenReady: async () => void (isReady = true),
    isReady: () => isReady,
    getName: () => 'Game',
    commandLine: {
      switches,
      appendSwitch: (name, value = '') => switches.set(name, value),
      hasSwitch: (name) => switches.has(name),
      getSwitchValue: (name) => switches.get(name) ?? '',
    },
    getAppPath: () => appPath,
    getPath: () => userData,
    quit: () => electron.app.emit('will-quit'),
  })
  electron.dialog = {
    showErrorBox: (title, text) => electron.app.emit('error', new Error(`${title}: ${text}`)),
  }
  require.cache[require.resolve('electron')] = { loaded: true, exports: electron }
  process.type = 'browser'
  return electron.app
}
