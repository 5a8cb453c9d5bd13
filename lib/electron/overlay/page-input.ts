// Gives a surface's input to its page, as an ordinary window would.
import type { MouseInputEvent, WebContents } from 'electron'
import type { DevTools } from './devtools.js'
import { InputTranslator, listTyped } from './input.js'
import { findLegacyKey } from './keys.js'
import type {
  KeyEvent,
  Modifiers,
  MotionEvent,
  PointerEvent,
  SurfaceEvent,
  TouchEvent,
} from './surface.js'

/** The bits of the DevTools protocol. */
const MODIFIER_BITS = { alt: 1, control: 2, meta: 4, shift: 8 }
const BUTTON_BITS = { left: 1, right: 2, middle: 4, back: 8, forward: 16 }

function bitsOf(modifiers: Modifiers): number {
  return modifiers.reduce((bits, modifier) => bits | MODIFIER_BITS[modifier], 0)
}

/** `KeyboardEvent.location`, apart from the number pad, which the protocol marks in another way. */
function sideOf({ code }: KeyEvent): number {
  const side = /^(?:Shift|Control|Alt|Meta)(Left|Right)$/.exec(code)?.[1]
  return ['', 'Left', 'Right'].indexOf(side ?? '')
}

export class PageInput {
  readonly #contents: WebContents
  readonly #devTools: DevTools
  readonly #scale: number
  readonly #mouse: InputTranslator
  readonly #keys = new Map<string, KeyEvent>()
  readonly #touches = new Map<number, { id: number; x: number; y: number }>()
  #lastKey: KeyEvent | undefined
  #buttons = 0
  #position = { x: 0, y: 0 }
  /** How far a locked pointer has gone. Chromium works out `movementX` from positions on the screen. */
  #travel: { x: number; y: number } | undefined

  constructor(contents: WebContents, devTools: DevTools, scale: number) {
    this.#contents = contents
    this.#devTools = devTools
    this.#scale = scale
    this.#mouse = new InputTranslator(scale)
  }

  setLocked(isLocked: boolean): void {
    this.#travel = isLocked ? { x: 0, y: 0 } : undefined
  }

  give(event: SurfaceEvent): void {
    if ('code' in event) this.#giveKey(event)
    else if ('text' in event) this.#giveText(event.text)
    else if ('id' in event) this.#giveTouch(event)
    else if ('button' in event) this.#givePointer(event)
    else if (event.type === 'motion') this.#giveMotion(event)
  }

  /** For when the releases will go elsewhere. Otherwise the player would keep walking. */
  releaseAll(): void {
    for (const key of this.#keys.values()) this.#giveKey({ ...key, type: 'keyUp', modifiers: [] })
    for (const [button, bit] of Object.entries(BUTTON_BITS)) {
      if (!(this.#buttons & bit)) continue
      const release = { type: 'mouseUp', button, notches: null, modifiers: [], ...this.#position }
      this.#givePointer(release as PointerEvent)
    }
    if (this.#touches.size > 0)
      void this.#devTools.send('Input.dispatchTouchEvent', { type: 'touchCancel', touchPoints: [] })
    this.#touches.clear()
  }

  #giveKey(event: KeyEvent): void {
    const isDown = event.type === 'keyDown'
    const autoRepeat = isDown && this.#keys.has(event.code)
    if (isDown) this.#keys.set(event.code, event)
    else this.#keys.delete(event.code)
    this.#lastKey = event
    this.#sendKey(event, { type: isDown ? 'rawKeyDown' : 'keyUp', autoRepeat })
  }

  #giveText(text: string): void {
    for (const character of listTyped(text)) {
      const key = character === '\r' ? 'Enter' : character
      const pressed = this.#lastKey ?? { type: 'keyDown', code: '', unshifted: null, modifiers: [] }
      this.#sendKey({ ...pressed, key }, { type: 'char', text: character })
    }
  }

  #sendKey(event: KeyEvent, details: object): void {
    const { code, key } = event
    const { keyCode } = findLegacyKey(event)
    // X11 tells the modifiers from before the key, and a page expects those after it.
    const ownBit = MODIFIER_BITS[key.toLowerCase() as Modifiers[number]] ?? 0
    const before = bitsOf(event.modifiers)
    void this.#devTools.send('Input.dispatchKeyEvent', {
      code,
      key,
      windowsVirtualKeyCode: keyCode,
      // Without it, the key passes Electron's `before-input-event` and menu shortcuts by.
      nativeVirtualKeyCode: keyCode,
      modifiers: event.type === 'keyDown' ? before | ownBit : before & ~ownBit,
      location: sideOf(event),
      isKeypad: code.startsWith('Numpad'),
      ...details,
    })
  }

  #givePointer(given: PointerEvent): void {
    // A locked pointer stays where it was.
    if (!this.#travel) this.#position = { x: given.x, y: given.y }
    const event = { ...given, ...this.#position }
    const { type, button } = event
    if (button && type === 'mouseDown') this.#buttons |= BUTTON_BITS[button]
    else if (button) this.#buttons &= ~BUTTON_BITS[button]
    if (button === 'back' || button === 'forward') return this.#giveSideButton(event)
    for (const input of this.#mouse.translate(event) as MouseInputEvent[]) {
      const globalX = input.x + Math.round(this.#travel?.x ?? 0)
      const globalY = input.y + Math.round(this.#travel?.y ?? 0)
      this.#contents.sendInputEvent({ ...input, globalX, globalY })
    }
  }

  #giveSideButton({ type, button, x, y, modifiers }: PointerEvent): void {
    void this.#devTools.send('Input.dispatchMouseEvent', {
      type: type === 'mouseDown' ? 'mousePressed' : 'mouseReleased',
      x: x / this.#scale,
      y: y / this.#scale,
      button,
      buttons: this.#buttons,
      clickCount: 1,
      modifiers: bitsOf(modifiers),
    })
  }

  #giveMotion({ x, y, modifiers }: MotionEvent): void {
    if (!this.#travel) return
    this.#travel.x += x / this.#scale
    this.#travel.y += y / this.#scale
    this.#givePointer({
      type: 'mouseMove',
      button: null,
      notches: null,
      modifiers,
      ...this.#position,
    })
  }

  #giveTouch({ type, id, x, y }: TouchEvent): void {
    if (type !== 'touchStart' && !this.#touches.has(id)) return
    const point = {
      id: this.#touches.get(id)?.id ?? this.#findFreeId(),
      x: x / this.#scale,
      y: y / this.#scale,
    }
    if (type === 'touchEnd') this.#touches.delete(id)
    else this.#touches.set(id, point)
    // The protocol takes the finger that was lifted, but otherwise all that are down.
    const touchPoints = type === 'touchEnd' ? [point] : [...this.#touches.values()]
    void this.#devTools.send('Input.dispatchTouchEvent', { type, touchPoints })
  }

  /** The system counts touches up for ever, and Chromium numbers the fingers that are down from 0. */
  #findFreeId(): number {
    const used = new Set([...this.#touches.values()].map(({ id }) => id))
    let id = 0
    while (used.has(id)) id++
    return id
  }
}
