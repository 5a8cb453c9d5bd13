// What an offscreen page cannot get from Electron at all: pointer lock, and being hidden.
// The script below runs in the page before the game's own, and stands in for those parts of the DOM.
import type { DevTools } from './devtools.js'

const HANDLE = "globalThis[Symbol.for('steamworks-napi.window')]"

/** It is text because it runs in another process, and a bundler must not rewrite it. */
const SCRIPT = `if (globalThis === globalThis.top && !${HANDLE}) {
  let lockedElement = null
  let isHidden = false
  let hasUnlockedItself = false
  let tellHost = () => {}
  const isReallyHidden = Object.getOwnPropertyDescriptor(Document.prototype, 'hidden').get.bind(document)

  const define = (target, name, member) =>
    Object.defineProperty(target, name, { configurable: true, enumerable: true, ...member })
  const announce = (type) => document.dispatchEvent(new Event(type, { bubbles: true }))

  function lock(element) {
    if (element === lockedElement) return
    lockedElement = element
    tellHost(element !== null)
    Promise.resolve().then(() => announce('pointerlockchange'))
  }

  async function requestPointerLock() {
    // As in a browser: the player must have done something, unless the page itself let go.
    const isAllowed = lockedElement || hasUnlockedItself || document.fullscreenElement || navigator.userActivation.isActive
    if (isAllowed && this.isConnected && document.hasFocus()) return lock(this)
    await announce('pointerlockerror')
    throw new DOMException('Pointer lock needs the focus and a user gesture.', 'NotAllowedError')
  }

  function exitPointerLock() {
    hasUnlockedItself ||= lockedElement !== null
    lock(null)
  }

  /** While the pointer is locked, every mouse event belongs to the locked element. */
  function redirect(event) {
    if (!lockedElement || !event.isTrusted || event.pointerType === 'touch') return
    if (!lockedElement.isConnected) return lock(null)
    if (event.composedPath()[0] === lockedElement) return
    event.stopImmediatePropagation()
    // Cancelling a pointer event would also cancel the mouse event that follows it.
    if (!event.type.startsWith('pointer')) event.preventDefault()
    lockedElement.dispatchEvent(new event.constructor(event.type, event))
  }

  define(Element.prototype, 'requestPointerLock', { value: requestPointerLock, writable: true })
  define(Document.prototype, 'exitPointerLock', { value: exitPointerLock, writable: true })
  define(Document.prototype, 'pointerLockElement', { get: () => lockedElement })
  define(Document.prototype, 'hidden', { get: () => isHidden || isReallyHidden() })
  define(Document.prototype, 'visibilityState', { get: () => (document.hidden ? 'hidden' : 'visible') })
  const kinds = 'mousemove mousedown mouseup click dblclick auxclick contextmenu wheel pointermove pointerdown pointerup'
  for (const type of kinds.split(' ')) addEventListener(type, redirect, { capture: true, passive: type === 'wheel' })

  ${HANDLE} = {
    whenLockDiffers: (isLocked) =>
      isLocked === (lockedElement !== null) ? new Promise((resolve) => (tellHost = resolve)) : !isLocked,
    unlock() {
      hasUnlockedItself = false
      lock(null)
    },
    setHidden(value) {
      if (value === isHidden) return
      isHidden = value
      announce('visibilitychange')
    },
  }
}`

/** This process's end of that script. */
export class PageShim {
  readonly #devTools: DevTools
  readonly #onLock: (isLocked: boolean) => void
  #isLocked = false
  #isHidden = false
  #pageCount = 0

  constructor(devTools: DevTools, onLock: (isLocked: boolean) => void) {
    this.#devTools = devTools
    this.#onLock = onLock
    devTools.set('Page.enable')
    // The first page has no process yet, and gets this only just after it has begun to load.
    devTools.set('Page.addScriptToEvaluateOnNewDocument', { source: SCRIPT, runImmediately: true })
  }

  get isLocked(): boolean {
    return this.#isLocked
  }

  /** For each new page. It returns when that page has gone. */
  async follow(): Promise<void> {
    const page = ++this.#pageCount
    if (this.#isHidden) this.setHidden(true)
    let answer: unknown = false
    while (page === this.#pageCount) {
      this.#setLocked(answer === true)
      if (typeof answer !== 'boolean') return
      // oxlint-disable-next-line no-await-in-loop -- each question waits for the next change.
      answer = await this.#devTools.evaluate(`${HANDLE}?.whenLockDiffers(${this.#isLocked})`)
    }
  }

  /** The pointer is freed here and now, even if the page hangs. */
  unlock(): void {
    if (!this.#isLocked) return
    this.#setLocked(false)
    void this.#devTools.evaluate(`${HANDLE}?.unlock()`)
  }

  setHidden(isHidden: boolean): void {
    this.#isHidden = isHidden
    void this.#devTools.evaluate(`${HANDLE}?.setHidden(${isHidden})`)
  }

  #setLocked(isLocked: boolean): void {
    if (isLocked === this.#isLocked) return
    this.#isLocked = isLocked
    this.#onLock(isLocked)
  }
}
