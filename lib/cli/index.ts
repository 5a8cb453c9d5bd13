#!/usr/bin/env node
import { SteamError } from '../runtime/error.js'
import { type Command, UsageError } from './command.js'
import { demo } from './demo.js'
import { doctor } from './doctor/index.js'
import { serve } from './serve.js'
import { typegen } from './typegen/index.js'

const COMMANDS = new Map<string, Command>(Object.entries({ demo, doctor, serve, typegen }))

const HELP = `Usage: steamworks-napi <command> [--help]
       steamworks-napi --version

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(12)}${summary}`).join('\n')}`

const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h'

function print(text: string, status: number): number {
  console[status === 0 ? 'log' : 'error'](text)
  return status
}

async function main([name = '', ...args]: string[]): Promise<number> {
  if (name === '--version') return print((require('../../package.json') as { version: string }).version, 0)
  if (isHelp(name)) return print(HELP, 0)
  const command = COMMANDS.get(name)
  if (!command) return print(name ? `There is no command '${name}'.\n\n${HELP}` : HELP, 2)
  if (args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).some(isHelp)) return print(command.help, 0)
  try {
    return await command.run(args)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    const isMisuse = error instanceof UsageError || code?.startsWith('ERR_PARSE_ARGS')
    if (isMisuse) return print(`${message}\n\n${command.help}`, 2)
    if (error instanceof SteamError) return print(`${code}: ${message}`, 1)
    throw error
  }
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status))
