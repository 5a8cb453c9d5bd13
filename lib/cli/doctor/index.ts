import { type Command, readArguments } from '../command.js'
import { SIMULATOR_HELP, SPACEWAR, STEAM_FLAGS } from '../steam.js'
import { JSON_FLAG, JSON_HELP, plainLines, printData } from '../terminal.js'
import { isProblem } from './finding.js'
import { checkMachine } from './machine.js'
import { checkPackages } from './package.js'
import { renderFindings } from './render.js'

const HELP = `Usage: steamworks-napi doctor [folder] [options]

Says why Steam or its overlay will not start on this machine. Given the folder of a packaged game, for any platform,
it says instead what is wrong with that. The exit status is 1 if there is a problem.

${JSON_HELP}
  --app-id N    The app to start as. Default: the one in the app file, in steam_appid.txt or from Steam, or else ${SPACEWAR}
${SIMULATOR_HELP}`

async function run(args: string[]): Promise<number> {
  const { flags, words } = readArguments(args, { ...STEAM_FLAGS, ...JSON_FLAG }, [], 1)
  const [folder] = words
  const { findings, log } =
    folder === undefined ? await checkMachine(flags) : { findings: checkPackages(folder), log: '' }
  const isHealthy = !findings.some(isProblem)
  printData(flags, { ok: isHealthy, findings }, () => renderFindings(findings))
  if (isHealthy) return 0
  if (log) console.error(plainLines(`\nValve's library printed:\n${log}`))
  console.error('doctor found a problem.')
  return 1
}

export const doctor: Command = {
  summary: 'Says why Steam will not start, or what is wrong with a packaged game',
  help: HELP,
  run,
}
