import { attempt, ignoreFailure, orElse, steam } from '../session.js'
import { nameOf, toSeconds } from '../values.js'

export enum GamepadTextInputMode {
  Normal,
  Password,
}

export enum GamepadTextInputLineMode {
  SingleLine,
  MultipleLines,
}

export enum FloatingGamepadTextInputMode {
  SingleLine,
  MultipleLines,
  Email,
  Numeric,
}
const KEYBOARD_MODES = ['singleLine', 'multiline', 'email', 'numeric'] as const

export function getAppId(): number {
  return steam().appId
}

/** The time on Steam's servers, in seconds since 1970. */
export function getServerRealTime(): number {
  return toSeconds(orElse(null, ({ utils }) => utils.getServerTime()))
}

export function isSteamRunningOnSteamDeck(): boolean {
  return orElse(false, ({ utils }) => utils.isSteamDeck())
}

/** Resolves with what the player typed, or `null` if they cancelled or Steam cannot show the dialog. */
export async function showGamepadTextInput(
  inputMode: GamepadTextInputMode,
  inputLineMode: GamepadTextInputLineMode,
  description: string,
  maxCharacters: number,
  existingText?: string | null,
): Promise<string | null> {
  try {
    return await steam().utils.promptText({
      password: inputMode === GamepadTextInputMode.Password,
      multiline: inputLineMode === GamepadTextInputLineMode.MultipleLines,
      description,
      maxLength: maxCharacters,
      text: existingText ?? undefined,
    })
  } catch (error) {
    ignoreFailure(error)
    return null
  }
}

/** The keyboard is Steam's, so it also goes when Steam does. */
function keyboardClosed(): Promise<void> {
  const client = steam()
  return new Promise((resolve) => {
    function finish(): void {
      client.off('lost', finish).utils.off('keyboardClosed', finish)
      resolve()
    }
    client.on('lost', finish).utils.on('keyboardClosed', finish)
  })
}

/** Resolves with true once the keyboard has closed, or with false if Steam cannot show it. */
export async function showFloatingGamepadTextInput(
  keyboardMode: FloatingGamepadTextInputMode,
  x: number,
  y: number,
  width: number,
  height: number,
): Promise<boolean> {
  const mode = nameOf(KEYBOARD_MODES, keyboardMode)
  const isShown = attempt(({ utils }) => utils.showKeyboard({ mode, x, y, width, height }))
  if (isShown) await keyboardClosed()
  return isShown
}
