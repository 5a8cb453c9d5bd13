import type { KeyboardOptions, TextPromptOptions } from '../../index.js'

/** At first: a desktop on mains power in the `'US'`, with Steam in `'english'`. */
export interface SimulatedDevice {
  steamDeck?: boolean
  bigPicture?: boolean
  vr?: boolean
  steamChina?: boolean
  /** `null` is mains power. */
  batteryPercent?: number | null
  country?: string
  uiLanguage?: string
  appIdleSeconds?: number
  computerIdleSeconds?: number
}

export type SimulatedTextInput =
  | ({ kind: 'dialog' } & Required<TextPromptOptions>)
  | ({ kind: 'keyboard' } & Required<KeyboardOptions>)

export interface DeviceControls {
  /** Changes the device that the game runs on. */
  setDevice(changes: SimulatedDevice): void
  /** Makes it a Steam Deck in Game Mode on a full battery, and gives the id of its built-in controller. */
  useSteamDeck(): string
  warnOfLowBattery(minutesLeft: number): void
  resumeFromSuspend(): void
  /** What the game last gave `utils.setLauncherMode`. */
  isInLauncherMode(): boolean
  /** The text dialog or floating keyboard that is open, if any. */
  getTextInput(): SimulatedTextInput | null
  /** The player types into the text dialog and confirms. What exceeds its `maxLength` is cut off. */
  submitText(text: string): void
  /** The player closes the text dialog or the floating keyboard. */
  cancelTextInput(): void
  /** The words that the player has Steam mask in chat and names. */
  setFilteredWords(words: string[]): void
}
