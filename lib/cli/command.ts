import { type ParseArgsConfig, parseArgs } from 'node:util'
import { SteamError } from '../runtime/error.js'

/** What each file of a command exports. */
export interface Command {
  /** One line, for the list of commands. */
  summary: string
  help: string
  /** The commands below this one, such as `publish` of `workshop`. */
  actions?: ReadonlyMap<string, Command>
  /** Gives the exit status. */
  run(args: string[]): Promise<number>
}

/** Wrong arguments. The command's help is printed after the message, and the exit status is 2. */
export class UsageError extends Error {}

export function readInteger(
  flag: string,
  text: string | undefined,
  min: number,
  max: number,
): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new UsageError(`${flag} must be an integer from ${min} to ${max}, but is '${text}'.`)
}

type Options = NonNullable<ParseArgsConfig['options']>
type Flags<T extends Options> = ReturnType<typeof parseArgs<{ options: T }>>['values']

/** The flags and the other words. `required` says what the first words are, and `most` how many there may be. */
export function readArguments<const T extends Options>(
  args: string[],
  options: T,
  required: string[] = [],
  most: number = required.length,
): { flags: Flags<T>; words: string[] } {
  const { values, positionals: words } = parseArgs({ args, options, allowPositionals: true })
  if (words.length < required.length) throw new UsageError(`Name ${required[words.length]}.`)
  if (words.length > most)
    throw new UsageError(`'${words[most]}' is one argument too many. Does it need quotes?`)
  // An unset shell variable must not come to mean the working directory.
  if (words.includes('')) throw new UsageError('An argument is empty.')
  return { flags: values as Flags<T>, words }
}

export function listCommands(commands: ReadonlyMap<string, Command>): string {
  return [...commands].map(([name, { summary }]) => `  ${name.padEnd(14)}${summary}`).join('\n')
}

/** A command that consists of actions. */
export function withActions(
  name: string,
  summary: string,
  byName: Record<string, Command>,
): Command {
  const actions = new Map(Object.entries(byName))
  return {
    summary,
    actions,
    help: `Usage: steamworks-napi ${name} <action> [--help]\n\n${listCommands(actions)}`,
    run: ([action]) =>
      Promise.reject(
        new UsageError(action ? `There is no action '${action}'.` : 'Name an action.'),
      ),
  }
}

/** Any failure as the user should see it: a file's is `NotFound` or `IoFailure`, and a bug is `Internal`. */
export function asSteamError(error: unknown): SteamError {
  if (error instanceof SteamError) return error
  const { code, message = String(error), syscall } = Object(error) as Partial<NodeJS.ErrnoException>
  if (code === 'ENOENT') return new SteamError('NotFound', `${message}. Check the path.`)
  if (syscall)
    return new SteamError(
      'IoFailure',
      `${message}. Check the path, its permissions and the free space.`,
    )
  return new SteamError(
    'Internal',
    `${message} (This is a bug in steamworks-napi, not in your input.)`,
  )
}

/** The same failure, with a line on what state it has left behind. */
export function withAdvice(error: unknown, advice: string): SteamError {
  const { code, message } = asSteamError(error)
  return new SteamError(code, `${message}\n${advice}`)
}
