import type {
  ControllerType,
  HapticSide,
  LedColor,
  MotionQuaternion,
  MotionVector,
  TriggerEffectMode,
} from '../../index.js'

export interface InputOptions {
  /** The action manifest that is set in Steamworks, for a game that gives `input.init` none. */
  actionManifest?: string | URL
}

export interface SimulatedActionSet {
  name: string
  /** For a layer, the set that it lies on. */
  parent: string | null
  buttons: string[]
  triggers: string[]
  sticks: string[]
  mice: string[]
}

export interface SimulatedTriggerEffect {
  mode: TriggerEffectMode
  /** The mode's numbers, in the order of Sony's struct. */
  parameters: number[]
}

export interface SimulatedHapticPulse {
  onMicroseconds: number
  offMicroseconds: number
  count: number
}

/** What the game has made a controller do. One that lacks the parts for something ignores it. */
export interface SimulatedControllerOutput {
  /** Each from 0 to 65,535. */
  rumble: { left: number; right: number; leftTrigger: number; rightTrigger: number }
  led: LedColor | null
  leftTriggerEffect: SimulatedTriggerEffect | null
  rightTriggerEffect: SimulatedTriggerEffect | null
  lastHaptic: { side: HapticSide; intensity: number; gainDb: number } | null
  lastLeftPulse: SimulatedHapticPulse | null
  lastRightPulse: SimulatedHapticPulse | null
}

/** The game sees each of these at its next poll. */
export interface InputControls {
  /** Plugs in a controller and gives its id. With an `id`, it is that one again. Default type: `'xboxOne'`. */
  connectController(options?: {
    type?: Exclude<ControllerType, 'unknown'>
    id?: string
    remotePlaySessionId?: number
  }): string
  disconnectController(id: string): void
  /** Holds down what is bound to a digital action. It counts only while the action's set or layer is active. */
  pressAction(id: string, action: string): void
  releaseAction(id: string, action: string): void
  /** Holds a stick or a trigger at a position, or moves a mouse action by that much. */
  moveAction(id: string, action: string, position: { x?: number; y?: number }): void
  /** What is left out is that of a controller lying still. */
  setMotion(
    id: string,
    motion: {
      rotation?: MotionQuaternion
      acceleration?: MotionVector
      angularVelocity?: MotionVector
    },
  ): void
  /** The player binds an action to controls, by Valve's names such as `'PS5_Triangle'`. */
  bindAction(id: string, action: string, origins: string[]): void
  /** Has a controller emulate the XInput gamepad in a slot from 0 to 3, or none. */
  setGamepadIndex(id: string, index: number | null): void
  getControllerOutput(id: string): SimulatedControllerOutput
  /** The action manifest as the simulator has read it. */
  getActionManifest(): {
    sets: SimulatedActionSet[]
    controllerTypes: string[]
    localization: Record<string, Record<string, string>>
  }
}
