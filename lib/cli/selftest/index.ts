import { release } from 'node:os'
import { SteamError } from '../../runtime/error.js'
import { SDK, VERSION } from '../../runtime/places.js'
import { type Command, UsageError, readArguments, readInteger } from '../command.js'
import { interruption } from '../interrupt.js'
import { SIMULATOR_FLAGS, SIMULATOR_HELP, SPACEWAR, withSteam } from '../steam.js'
import { JSON_FLAG, JSON_HELP, count, paint, plain, printData } from '../terminal.js'
import { CONTENT_STEPS } from './content-steps.js'
import { INPUT_STEPS } from './input-steps.js'
import { PROGRESS_STEPS } from './progress-steps.js'
import { DISCONNECT_STEP, SOCIAL_STEPS } from './social-steps.js'
import { type Outcome, STATUSES, describeFailure, runStep } from './step.js'

const DEFAULT_SECONDS = 15
const DISCONNECT_SECONDS = 300
const COLOURS = {
  passed: 'green',
  confirmed: 'green',
  failed: 'red',
  differs: 'yellow',
  skipped: 'dim',
} as const

const HELP = `Usage: steamworks-napi selftest [options]

Runs the main calls as Valve's test app, Spacewar (${SPACEWAR}), and prints which of them work as this package assumes.
It changes no achievement, stat or score, and removes the files, lobbies and tickets that it makes.
Standard output has no name, id, ticket or folder. The status is 1 if a step fails, not if Steam differs.

  --timeout N   The seconds that each step may take. Default: ${DEFAULT_SECONDS}
  --disconnect  Ends by asking you to cut the network, to see what happens to a lobby
${JSON_HELP}
${SIMULATOR_HELP}`

function describeRuntime(): string {
  const name = ['bun', 'deno', 'electron'].find((it) => process.versions[it]) ?? 'node'
  return `${name} ${process.versions[name]}`
}

function renderOutcome({ id, title, status, assumed, observed }: Outcome): string {
  const seen = status === 'skipped' ? 'nothing to observe here' : plain(observed!)
  const beside = assumed === null ? seen : `assumed: ${assumed} | observed: ${seen}`
  return `${paint(COLOURS[status], status.padEnd(10))}${title} (${id})\n${' '.repeat(10)}${beside}`
}

async function run(args: string[]): Promise<number> {
  const { flags } = readArguments(args, {
    timeout: { type: 'string' },
    disconnect: { type: 'boolean' },
    ...JSON_FLAG,
    ...SIMULATOR_FLAGS,
  })
  const seconds = readInteger('--timeout', flags.timeout, 1, 3600) ?? DEFAULT_SECONDS
  const about = {
    version: VERSION,
    sdk: SDK,
    runtime: describeRuntime(),
    // The rest of a kernel's name can be its builder's.
    platform: `${process.platform} ${process.arch} ${/^[\d.]*/.exec(release())![0]}`,
    steam: flags.simulate ? 'simulator' : 'client',
  }
  const steps: Outcome[] = []

  /** At once, so that there is a report even if a call never returns or the process dies. */
  function report(outcome: Outcome): void {
    if (steps.push(outcome) === 1 && !flags.json) {
      console.log(
        `steamworks-napi ${VERSION}, SDK ${SDK}, ${about.runtime}, ${about.platform}, Steam ${about.steam}\n`,
      )
    }
    if (!flags.json) console.log(renderOutcome(outcome))
  }

  const start = { id: 'init', title: 'Connect to Steam', assumed: null }
  const interrupted = interruption()
  await withSteam({ ...flags, 'app-id': String(SPACEWAR) }, async (steam) => {
    report({ ...start, status: 'passed', observed: `app ${steam.appId}` })
    for (const step of [...SOCIAL_STEPS, ...PROGRESS_STEPS, ...CONTENT_STEPS, ...INPUT_STEPS]) {
      if (!interrupted.aborted) report(await runStep(steam, step, seconds))
    }
    if (flags.disconnect && !interrupted.aborted) {
      report(await runStep(steam, DISCONNECT_STEP, Math.max(seconds, DISCONNECT_SECONDS)))
    }
  }).catch((error: unknown) => {
    if (error instanceof UsageError || steps.length > 0) throw error
    report({ ...start, status: 'failed', observed: describeFailure(error) })
  })

  const totals = Object.fromEntries(
    STATUSES.map((it) => [it, steps.filter(({ status }) => status === it).length]),
  )
  printData(
    flags,
    { ...about, steps, totals },
    () => `\n${STATUSES.map((it) => `${it}: ${totals[it]}`).join(', ')}`,
  )
  interrupted.throwIfAborted()
  if (totals.failed)
    throw new SteamError('Fail', `${count(totals.failed, 'step')} of the self-test failed.`)
  return 0
}

export const selftest: Command = {
  summary: 'Tries the main calls on Steam, and says which work as assumed',
  help: HELP,
  run,
}
