// What the actions of `achievements`, `leaderboard`, `cloud` and `workshop download` have in common.
import { type Command, readArguments } from './command.js'
import { STEAM_FLAGS, STEAM_HELP, type SteamFlags } from './steam.js'
import { JSON_FLAG, JSON_HELP, YES_FLAG, YES_HELP } from './terminal.js'

export interface DataFlags extends SteamFlags {
  json?: boolean
  yes?: boolean
}

interface Action<Switch extends string> {
  /** The words after `steamworks-napi`. Those in `<>` are required, those in `[]` are not, and `...` repeats. */
  usage: string
  summary: string
  details?: string
  /** Whether it can destroy data, and so takes `--yes`. */
  asks?: boolean
  /** More flags that take no value, each with its help. */
  switches?: Record<Switch, string>
  run(flags: DataFlags & Partial<Record<Switch, boolean>>, words: string[]): Promise<void>
}

export function action<Switch extends string = never>(spec: Action<Switch>): Command {
  const { usage, summary, details, asks } = spec
  const switches = Object.entries<string>(spec.switches ?? {})
  const required = [...usage.matchAll(/<(.+?)>/g)].map(([, word]) => `the ${word}`)
  const most = usage.includes('...') ? Infinity : usage.split(/[<[]/).length - 1
  const own = Object.fromEntries(switches.map(([name]) => [name, { type: 'boolean' } as const]))
  const flagHelp = [
    ...switches.map(([name, help]) => `  --${name.padEnd(12)}${help}`),
    ...(asks ? [YES_HELP] : []),
    JSON_HELP,
    STEAM_HELP,
  ]
  return {
    summary,
    help: `Usage: steamworks-napi ${usage} [options]\n\n${summary}.${details ? `\n${details}` : ''}\n\n${flagHelp.join('\n')}`,
    async run(args) {
      const options = { ...own, ...(asks && YES_FLAG), ...JSON_FLAG, ...STEAM_FLAGS }
      const { flags, words } = readArguments(args, options, required, most)
      await spec.run(flags as Parameters<typeof spec.run>[0], words)
      return 0
    },
  }
}
