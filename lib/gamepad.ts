// Pages use this too, so it imports nothing of Node.
import type { ActionName, AnalogActionName } from '../index.js'
import { checkObject } from './runtime/error.js'

/** In the order of the standard mapping's `buttons`. */
const BUTTONS = [
  'a',
  'b',
  'x',
  'y',
  'leftBumper',
  'rightBumper',
  'leftTrigger',
  'rightTrigger',
  'view',
  'menu',
  'leftStickClick',
  'rightStickClick',
  'up',
  'down',
  'left',
  'right',
  'home',
] as const

/** From here a trigger counts as pressed, as in XInput. */
const TRIGGER_THRESHOLD = 30 / 255

/** The action for each control of a standard gamepad. A button takes a digital action, or an analog trigger. */
export type GamepadActions = Partial<
  Record<(typeof BUTTONS)[number], ActionName> &
    Record<'leftStick' | 'rightStick', AnalogActionName>
>

/** The fields of a browser's `Gamepad` that games read. */
export interface GamepadLike {
  id: string
  index: number
  connected: true
  mapping: 'standard'
  timestamp: number
  /** The left stick's x and y, then the right stick's, from -1 to 1. */
  axes: number[]
  buttons: { pressed: boolean; touched: boolean; value: number }[]
}

interface Polled {
  id: string
  type: string
  digital: Record<string, { down: boolean }>
  analog: Record<string, { x: number; y: number }>
}

/**
 * Converts a controller from `input.poll()` into the shape of a browser's `Gamepad`. Use it because Chromium
 * may see no gamepads while Steam Input is on. A control without a polled action is idle. `index` and
 * `timestamp` are copied to the result, and are 0 by default.
 */
export function toGamepad(
  controller: Polled,
  actions: GamepadActions,
  { index = 0, timestamp = 0 }: { index?: number; timestamp?: number } = {},
): GamepadLike {
  checkObject('actions', actions)
  const { id, type, digital, analog } = controller
  const buttons = BUTTONS.map((control) => {
    const action = actions[control] ?? ''
    const value = digital[action]?.down ? 1 : Math.min(Math.max(analog[action]?.x ?? 0, 0), 1)
    return { pressed: value > TRIGGER_THRESHOLD, touched: value > 0, value }
  })
  const axes = [actions.leftStick, actions.rightStick].flatMap((action) => {
    const { x = 0, y = 0 } = analog[action ?? ''] ?? {}
    // Up is positive for Steam, and negative for a browser.
    return [x, 0 - y]
  })
  return {
    id: `${type} (Steam Input ${id})`,
    index,
    connected: true,
    mapping: 'standard',
    timestamp,
    axes,
    buttons,
  }
}
