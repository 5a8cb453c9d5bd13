// The older names and numbers of a key, which Electron and many games still use.
import type { KeyEvent } from './surface.js'

/** For each key that has a name: its `KeyboardEvent.keyCode`, and Electron's name where that differs. */
const NAMED: Partial<Record<string, [keyCode: number, accelerator?: string]>> = {
  Backspace: [8],
  Tab: [9],
  Clear: [12],
  Enter: [13],
  Shift: [16],
  Control: [17],
  Alt: [18],
  Pause: [19],
  CapsLock: [20, 'Capslock'],
  Escape: [27],
  ' ': [32, 'Space'],
  PageUp: [33],
  PageDown: [34],
  End: [35],
  Home: [36],
  ArrowLeft: [37, 'Left'],
  ArrowUp: [38, 'Up'],
  ArrowRight: [39, 'Right'],
  ArrowDown: [40, 'Down'],
  PrintScreen: [44],
  Insert: [45],
  Delete: [46],
  Meta: [91],
  ContextMenu: [93],
  NumLock: [144, 'Numlock'],
  ScrollLock: [145, 'Scrolllock'],
  AltGraph: [225, 'AltGr'],
}

/** The same, by position, for the keys beside the number pad's digits. */
const NUMPAD: Partial<Record<string, [keyCode: number, accelerator: string]>> = {
  NumpadMultiply: [106, 'nummult'],
  NumpadAdd: [107, 'numadd'],
  NumpadSubtract: [109, 'numsub'],
  NumpadDecimal: [110, 'numdec'],
  NumpadDivide: [111, 'numdiv'],
}

/** The punctuation keys of a US keyboard, by position. */
const PUNCTUATION: Partial<Record<string, [keyCode: number, character: string]>> = {
  Semicolon: [186, ';'],
  Equal: [187, '='],
  Comma: [188, ','],
  Minus: [189, '-'],
  Period: [190, '.'],
  Slash: [191, '/'],
  Backquote: [192, '`'],
  BracketLeft: [219, '['],
  Backslash: [220, '\\'],
  BracketRight: [221, ']'],
  Quote: [222, "'"],
  IntlBackslash: [226, '<'],
}

const F1_CODE = 112
const NUMPAD_0_CODE = 96
const RIGHT_META_CODE = 92

export interface LegacyKey {
  /** As in `KeyboardEvent.keyCode`, or 0. */
  keyCode: number
  /** As in Electron's accelerators, such as `'a'` or `'Left'`. Empty for a key that has no such name. */
  accelerator: string
}

const ofCharacter = (character: string): LegacyKey => ({
  keyCode: character.toUpperCase().charCodeAt(0),
  accelerator: character.toLowerCase(),
})

function findByName({ code, key }: KeyEvent): LegacyKey | undefined {
  const named = NAMED[key] ?? NUMPAD[code]
  if (named)
    return {
      keyCode: code === 'MetaRight' ? RIGHT_META_CODE : named[0],
      accelerator: named[1] ?? key,
    }
  if (/^F\d+$/.test(key)) return { keyCode: F1_CODE + Number(key.slice(1)) - 1, accelerator: key }
  const digit = /^Numpad(\d)$/.exec(code)?.[1]
  return digit ? { keyCode: NUMPAD_0_CODE + Number(digit), accelerator: `num${digit}` } : undefined
}

/** A Latin letter goes by the layout, so that Control+Z is where the Z is. Other keys go by their position. */
export function findLegacyKey(event: KeyEvent): LegacyKey {
  const named = findByName(event)
  if (named) return named
  const { code, unshifted } = event
  if (unshifted && /^[a-z]$/i.test(unshifted)) return ofCharacter(unshifted)
  const [, kind, character] = /^(Key|Digit)(.)$/.exec(code) ?? []
  // A French keyboard has a comma where a US one has the M.
  const moved =
    kind === 'Key' && Object.values(PUNCTUATION).find((entry) => entry?.[1] === unshifted)
  const punctuation = moved || PUNCTUATION[code]
  if (punctuation) return { keyCode: punctuation[0], accelerator: punctuation[1] }
  return character ? ofCharacter(character) : { keyCode: 0, accelerator: '' }
}
