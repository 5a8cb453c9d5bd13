import type { ControllerType, PolledController } from 'steamworks-napi'
import { attempt, orElse } from '../session.js'

export enum InputType {
  Unknown = 'Unknown',
  SteamController = 'SteamController',
  XBox360Controller = 'XBox360Controller',
  XBoxOneController = 'XBoxOneController',
  GenericGamepad = 'GenericGamepad',
  PS4Controller = 'PS4Controller',
  AppleMFiController = 'AppleMFiController',
  AndroidController = 'AndroidController',
  SwitchJoyConPair = 'SwitchJoyConPair',
  SwitchJoyConSingle = 'SwitchJoyConSingle',
  SwitchProController = 'SwitchProController',
  MobileTouch = 'MobileTouch',
  PS3Controller = 'PS3Controller',
  PS5Controller = 'PS5Controller',
  SteamDeckController = 'SteamDeckController',
}

const TYPES: Record<ControllerType, InputType> = {
  steamController: InputType.SteamController,
  steamDeck: InputType.SteamDeckController,
  xbox360: InputType.XBox360Controller,
  xboxOne: InputType.XBoxOneController,
  ps3: InputType.PS3Controller,
  ps4: InputType.PS4Controller,
  ps5: InputType.PS5Controller,
  switchPro: InputType.SwitchProController,
  joyConPair: InputType.SwitchJoyConPair,
  joyCon: InputType.SwitchJoyConSingle,
  mobileTouch: InputType.MobileTouch,
  generic: InputType.GenericGamepad,
  unknown: InputType.Unknown,
}

export interface AnalogActionVector {
  x: number
  y: number
}

/**
 * A handle is a place in this list, from 1. Steam's own handles are 0 until a controller's layout has loaded,
 * so a game that asked for them at its start would never see input.
 */
const names: string[] = []

function handleOf(name: string): bigint {
  if (!names.includes(name)) names.push(name)
  return BigInt(names.indexOf(name) + 1)
}

/** `''` is no action's name, so an unknown handle reads as idle. */
function nameBehind(handle: bigint): string {
  return names[Number(handle) - 1] ?? ''
}

let frame: PolledController[] | undefined

function poll(): PolledController[] | undefined {
  return orElse(undefined, ({ input }) => input.poll())
}

/** Polls once for all that the game reads without a pause, so that no read swallows another's mouse movement. */
function currentFrame(): PolledController[] {
  if (!frame) {
    // A poll throws once for a wrong name of a set. The next has the controllers again.
    frame = poll() ?? poll() ?? []
    void Promise.resolve().then(() => (frame = undefined))
  }
  return frame
}

export class Controller {
  readonly #id: string
  readonly #type: ControllerType

  /** @internal */
  constructor({ id, type }: PolledController) {
    this.#id = id
    this.#type = type
  }

  activateActionSet(actionSetHandle: bigint): void {
    attempt(({ input }) => input.activateSet(nameBehind(actionSetHandle), this.#id))
  }

  isDigitalActionPressed(actionHandle: bigint): boolean {
    currentFrame()
    return orElse(false, ({ input }) => input.isActionDown(this.#id, nameBehind(actionHandle)))
  }

  getAnalogActionVector(actionHandle: bigint): AnalogActionVector {
    currentFrame()
    const name = nameBehind(actionHandle)
    return orElse({ x: 0, y: 0 }, ({ input }) => input.getActionVector(this.#id, name))
  }

  getType(): InputType {
    // Steam can learn the type after the controller has connected.
    return TYPES[currentFrame().find(({ id }) => id === this.#id)?.type ?? this.#type]
  }

  getHandle(): bigint {
    return BigInt(this.#id)
  }
}

/** Turns Steam Input on. */
export function init(): void {
  frame = undefined
  attempt(({ input }) => input.init({ digital: [] }))
}

export function getControllers(): Controller[] {
  return currentFrame().map((controller) => new Controller(controller))
}

/** The handle of an action set. It can be asked for at any time, and is never 0. */
export function getActionSet(actionSetName: string): bigint {
  return handleOf(actionSetName)
}

/** The handle of a button. It can be asked for at any time, and is never 0. */
export function getDigitalAction(actionName: string): bigint {
  return handleOf(actionName)
}

/** The handle of a stick, trigger or mouse action. It can be asked for at any time, and is never 0. */
export function getAnalogAction(actionName: string): bigint {
  return handleOf(actionName)
}

/** Turns Steam Input off. */
export function shutdown(): void {
  frame = undefined
  attempt(({ input }) => input.shutdown())
}
