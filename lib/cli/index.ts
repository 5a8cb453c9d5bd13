#!/usr/bin/env node
import { VERSION } from '../runtime/places.js'
import { achievements } from './achievements.js'
import { cloud } from './cloud/index.js'
import { type Command, UsageError, asSteamError, listCommands } from './command.js'
import { create } from './create/index.js'
import { dashboard } from './dashboard.js'
import { demo } from './demo.js'
import { doctor } from './doctor/index.js'
import { interruptedStatus } from './interrupt.js'
import { leaderboard } from './leaderboard/index.js'
import { selftest } from './selftest/index.js'
import { serve } from './serve.js'
import { simulate } from './simulate/index.js'
import { plainLines } from './terminal.js'
import { typegen } from './typegen/index.js'
import { upload } from './upload/index.js'
import { workshop } from './workshop/index.js'

const COMMANDS = new Map<string, Command>(
  Object.entries({
    demo,
    create,
    doctor,
    upload,
    simulate,
    dashboard,
    serve,
    workshop,
    achievements,
    leaderboard,
    cloud,
    typegen,
    selftest,
  }),
)

const HELP = `Usage: steamworks-napi <command> [--help]
       steamworks-napi --version

${listCommands(COMMANDS)}`

const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h'

function print(text: string, status: number): number {
  console[status === 0 ? 'log' : 'error'](plainLines(text))
  return status
}

async function run(command: Command, args: string[]): Promise<number> {
  const action = command.actions?.get(args[0] ?? '')
  if (action) return run(action, args.slice(1))
  if (args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).some(isHelp))
    return print(command.help, 0)
  try {
    return await command.run(args)
  } catch (error) {
    const isMisuse =
      error instanceof UsageError || String(Object(error).code).startsWith('ERR_PARSE_ARGS')
    if (isMisuse) return print(`${(error as Error).message}\n\n${command.help}`, 2)
    const { code, message } = asSteamError(error)
    return print(`${code}: ${message}`, interruptedStatus() ?? 1)
  }
}

async function main([name = '', ...args]: string[]): Promise<number> {
  if (name === '--version') return print(VERSION, 0)
  if (isHelp(name)) return print(HELP, 0)
  const command = COMMANDS.get(name)
  return command
    ? run(command, args)
    : print(name ? `There is no command '${name}'.\n\n${HELP}` : HELP, 2)
}

// A reader such as `head` may stop early. The command still finishes its work.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

void main(process.argv.slice(2)).then((status) => (process.exitCode = status))
