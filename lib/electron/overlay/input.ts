import type { InputEvent, MouseInputEvent } from 'electron'
import type { PageInput } from './attached.js'
import { findLegacyKey } from './keys.js'
import type { PointerEvent, SurfaceEvent } from './surface.js'

type Modifiers = NonNullable<InputEvent['modifiers']>

const DOUBLE_CLICK_MS = 500
const DOUBLE_CLICK_DISTANCE = 4
/** What Chromium scrolls by on each system. */
const PIXELS_PER_NOTCH = process.platform === 'linux' ? 120 : 100

type Button = NonNullable<MouseInputEvent['button']>

/** The characters of `text` that type something. Of the control characters, only Enter does. */
export function listTyped(text: string): string[] {
  return [...text].filter((character) => character === '\r' || !/\p{Cc}/u.test(character))
}

/** Turns a surface's events into Electron's, which also say what is held and how often it was clicked. */
export class InputTranslator {
  readonly #scale: number
  readonly #keys = new Set<string>()
  readonly #buttons = new Set<Button>()
  #position = { x: 0, y: 0 }
  #click = { button: '', x: 0, y: 0, time: 0, count: 0 }

  constructor(scale: number) {
    this.#scale = scale
  }

  translate(event: SurfaceEvent): PageInput[] {
    if ('text' in event) return listTyped(event.text).map((keyCode) => ({ type: 'char', keyCode }))
    if ('button' in event) {
      const { button } = event
      // Electron's events have no name for these two.
      return button === 'back' || button === 'forward' ? [] : [this.#pointer(event, button)]
    }
    if (!('code' in event)) return []
    const { type } = event
    const keyCode = findLegacyKey(event).accelerator
    if (!keyCode) return []
    const modifiers: Modifiers = [...event.modifiers]
    if (type === 'keyUp') this.#keys.delete(keyCode)
    else if (this.#keys.has(keyCode)) modifiers.push('isautorepeat')
    else this.#keys.add(keyCode)
    return [{ type, keyCode, modifiers }]
  }

  /** For when the releases will go elsewhere. Otherwise the player would keep walking. */
  releaseAll(): PageInput[] {
    const keys = [...this.#keys].map((keyCode): PageInput => ({
      type: 'keyUp',
      keyCode,
      modifiers: [],
    }))
    this.#keys.clear()
    const buttons = [...this.#buttons].map((button): PageInput => ({
      type: 'mouseUp',
      button,
      ...this.#position,
    }))
    this.#buttons.clear()
    return [...keys, ...buttons]
  }

  #pointer({ type, notches, ...event }: PointerEvent, button: Button | null): PageInput {
    const [x, y] = [Math.round(event.x / this.#scale), Math.round(event.y / this.#scale)]
    const movement = { movementX: x - this.#position.x, movementY: y - this.#position.y }
    this.#position = { x, y }
    if (button && type === 'mouseDown') this.#press(button, x, y)
    else if (button) this.#buttons.delete(button)
    const held = [...this.#buttons]
    const common = {
      type,
      x,
      y,
      modifiers: [...event.modifiers, ...held.map((name) => `${name}buttondown` as const)],
    }
    if (button) return { ...common, button, clickCount: this.#click.count }
    if (!notches) return { ...common, ...movement, ...(held[0] && { button: held[0] }) }
    const [wheelTicksX, wheelTicksY] = notches
    const deltas = {
      deltaX: wheelTicksX * PIXELS_PER_NOTCH,
      deltaY: wheelTicksY * PIXELS_PER_NOTCH,
    }
    return { ...common, type: 'mouseWheel', wheelTicksX, wheelTicksY, ...deltas, canScroll: true }
  }

  #press(button: Button, x: number, y: number): void {
    const [last, time] = [this.#click, performance.now()]
    const isNear = Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_DISTANCE
    const isRepeat = last.button === button && isNear && time - last.time <= DOUBLE_CLICK_MS
    this.#click = { button, x, y, time, count: isRepeat ? last.count + 1 : 1 }
    this.#buttons.add(button)
  }
}
