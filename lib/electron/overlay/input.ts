import type { InputEvent } from 'electron'
import type { PageInput } from './attached.js'
import type { PointerEvent, SurfaceEvent } from './surface.js'

type Modifiers = NonNullable<InputEvent['modifiers']>

const DOUBLE_CLICK_MS = 500
const DOUBLE_CLICK_DISTANCE = 4
const PIXELS_PER_NOTCH = 100

/** Turns a surface's events into Electron's, which also say what is held and how often it was clicked. */
export class InputTranslator {
  readonly #scale: number
  readonly #keys = new Set<string>()
  readonly #buttons = new Set<NonNullable<PointerEvent['button']>>()
  #position = { x: 0, y: 0 }
  #click = { button: '', x: 0, y: 0, time: 0, count: 0 }

  constructor(scale: number) {
    this.#scale = scale
  }

  translate(event: SurfaceEvent): PageInput[] {
    if ('x' in event) return [this.#pointer(event)]
    if (event.type === 'text') {
      // Of the control characters, only Enter types something.
      const typed = [...event.text].filter(
        (character) => character === '\r' || !/\p{Cc}/u.test(character),
      )
      return typed.map((keyCode) => ({ type: 'char', keyCode }))
    }
    if (!('key' in event)) return []
    const { type, key } = event
    const modifiers: Modifiers = [...event.modifiers]
    if (type === 'keyUp') this.#keys.delete(key)
    else if (this.#keys.has(key)) modifiers.push('isautorepeat')
    else this.#keys.add(key)
    return [{ type, keyCode: key === '+' ? 'Plus' : key, modifiers }]
  }

  /** For when the releases will go elsewhere. Otherwise the player would keep walking. */
  releaseAll(): PageInput[] {
    const keys = [...this.#keys].flatMap((key) =>
      this.translate({ type: 'keyUp', key, modifiers: [] }),
    )
    const buttons = [...this.#buttons].map((button): PageInput => ({
      type: 'mouseUp',
      button,
      ...this.#position,
    }))
    this.#buttons.clear()
    return [...keys, ...buttons]
  }

  #pointer({ type, button, notches, ...event }: PointerEvent): PageInput {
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

  #press(button: NonNullable<PointerEvent['button']>, x: number, y: number): void {
    const [last, time] = [this.#click, performance.now()]
    const isNear = Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_DISTANCE
    const isRepeat = last.button === button && isNear && time - last.time <= DOUBLE_CLICK_MS
    this.#click = { button, x, y, time, count: isRepeat ? last.count + 1 : 1 }
    this.#buttons.add(button)
  }
}
