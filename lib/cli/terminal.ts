// What the commands print.
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { SteamError } from '../runtime/error.js'
import { interruption } from './interrupt.js'

const COLOURS = { red: 31, green: 32, yellow: 33, bold: 1, dim: 2 }
const BAR_WIDTH = 20
/** Control characters, and those that reorder a line. */
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu

export const JSON_FLAG = { json: { type: 'boolean' } } as const
export const JSON_HELP = '  --json        Print JSON'
export const YES_FLAG = { yes: { type: 'boolean', short: 'y' } } as const
export const YES_HELP = '  --yes, -y     Do not ask before destroying data'

const escape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Text from Steam or from a file, as one line that cannot steer the terminal. */
export function plain(text: string): string {
  return text.replace(UNPRINTABLE, escape)
}

/** Like `plain`, but keeps line feeds and tabs. */
export function plainLines(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    '\n\t'.includes(character) ? character : escape(character),
  )
}

/** One word of a command that is shown for the user to copy. */
export function quoteForShell(word: string): string {
  if (/^[\w@+./:-]+$/.test(word)) return word
  return plain(process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`)
}

/** Colours text for standard output, if that is a terminal which wants colour. */
export function paint(colour: keyof typeof COLOURS, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors()
    ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m`
    : text
}

/** Prints `data` as JSON if the flags ask for it, and else as `render` words it, which has to use `plain`. */
export function printData<T>(
  flags: { json?: boolean },
  data: T,
  render: (data: T) => string,
): void {
  console.log(flags.json ? plainLines(JSON.stringify(data, null, 2)) : render(data))
}

export function warn(message: string): void {
  console.error(plainLines(`Warning: ${message}`))
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`
}

/** The first few of many names. */
export function someOf(names: string[]): string {
  return names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '')
}

export function table(heading: string[], rows: (string | number)[][]): string {
  const cells = [heading, ...rows].map((row) => row.map((cell) => plain(String(cell))))
  const widths = heading.map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column]!.length), 0),
  )
  const pad = (row: string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column]!)).join('  ')
  const [first, ...rest] = cells.map((row) => pad(row).trimEnd())
  return [paint('bold', first!), ...rest].join('\n')
}

/** Goes on only if the user agrees to `loss`, a sentence that says what will be destroyed. */
export async function confirm(flags: { yes?: boolean }, loss: string): Promise<void> {
  if (flags.yes) return
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    throw new SteamError('Refused', `${loss} Nothing was changed. Add --yes to go ahead.`)
  }
  const signal = interruption()
  const lines = createInterface({ input: process.stdin, terminal: false, signal })
  process.stderr.write(`${plain(loss)} Go ahead? [y/N] `)
  const [answer] = (await Promise.race([once(lines, 'line'), once(lines, 'close')])) as [string?]
  lines.close()
  if (answer === undefined) process.stderr.write('\n')
  if (!/^y(es)?$/i.test(answer?.trim() ?? ''))
    throw new SteamError('Aborted', 'Nothing was changed.')
}

/** Runs `work` with a bar on standard error, if that is a terminal. */
export async function withProgress<T>(
  work: (show: (label: string, fraction: number) => void) => Promise<T>,
) {
  const { stderr } = process
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work(() => {})
  const draw = (line: string): void =>
    void stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`)
  return work((label, fraction) => {
    const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-')
    draw(`[${bar}] ${String(Math.floor(fraction * 100)).padStart(3)}% ${label}`)
  }).finally(() => draw(''))
}
