/** What each file of a command exports. */
export interface Command {
  /** One line, for the list of commands. */
  summary: string
  help: string
  /** Gives the exit status. */
  run(args: string[]): Promise<number>
}

/** Wrong arguments. The command's help is printed after the message, and the exit status is 2. */
export class UsageError extends Error {}

export function readInteger(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new UsageError(`${flag} must be an integer from ${min} to ${max}, but is '${text}'.`)
}
