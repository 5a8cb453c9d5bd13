import { type Command, readArguments } from '../command.js'
import { SIMULATOR_HELP, SPACEWAR, STEAM_FLAGS } from '../steam.js'
import { JSON_FLAG, JSON_HELP, paint, plainLines, printData } from '../terminal.js'
import type { Finding } from './finding.js'
import { checkMachine } from './machine.js'
import { checkPackages } from './package.js'

const HELP = `Usage: steamworks-napi doctor [folder] [options]

Says why Steam or its overlay will not start on this machine. Given the folder of a packaged game, for any platform,
it says instead what is wrong with that. The exit status is 1 if there is a problem.

${JSON_HELP}
  --app-id N    The app to start as. Default: the one in steam_appid.txt or from Steam, or else ${SPACEWAR}
${SIMULATOR_HELP}`

const COLOURS = { ok: 'green', warning: 'yellow', problem: 'red' } as const
const INDENT = `\n${' '.repeat(9)}`

function render({ findings }: { findings: Finding[] }): string {
  const lines = findings.map(({ level, message, cure }) => {
    const text = cure ? `${message}\nCure: ${cure}` : message
    return paint(COLOURS[level], level.padEnd(9)) + plainLines(text).replaceAll('\n', INDENT)
  })
  return lines.join('\n')
}

async function run(args: string[]): Promise<number> {
  const { flags, words } = readArguments(args, { ...STEAM_FLAGS, ...JSON_FLAG }, [], 1)
  const [folder] = words
  const findings = folder === undefined ? await checkMachine(flags) : checkPackages(folder)
  const isHealthy = findings.every(({ level }) => level !== 'problem')
  printData(flags, { ok: isHealthy, findings }, render)
  if (!isHealthy) console.error('doctor found a problem.')
  return isHealthy ? 0 : 1
}

export const doctor: Command = {
  summary: 'Says why Steam will not start, or what is wrong with a packaged game',
  help: HELP,
  run,
}
