// What the commands print.

const COLOURS = { red: 31, green: 32, yellow: 33, bold: 1, dim: 2 }

export const JSON_FLAG = { json: { type: 'boolean' } } as const
export const JSON_HELP = '  --json        Print JSON'

/** Colours text for standard output, if that is a terminal which wants colour. */
export function paint(colour: keyof typeof COLOURS, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text
}

/** Prints `data` as JSON if the flags ask for it, and else as `render` words it. */
export function printData<T>(flags: { json?: boolean }, data: T, render: (data: T) => string): void {
  console.log(flags.json ? JSON.stringify(data, null, 2) : render(data))
}
