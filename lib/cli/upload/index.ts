import { resolve } from 'node:path'
import { APP_FILE } from '../../files/app.js'
import { SteamError } from '../../runtime/error.js'
import { type Command, UsageError, readArguments } from '../command.js'
import { SPACEWAR, readApp } from '../steam.js'
import { JSON_FLAG, paint, plain, printData, quoteForShell, warn } from '../terminal.js'
import { checkFolder, readDepots, runDoctor } from './depots.js'
import { type Build, writeScripts } from './scripts.js'
import { findSteamcmd, listArguments, runSteamcmd } from './steamcmd.js'

const SCRIPT_FOLDER = '.steampipe'

const HELP = `Usage: steamworks-napi upload [depot=folder...] [options]

Uploads packaged games to Steam as one build. It checks each folder with doctor, writes SteamPipe's scripts, and runs
Valve's steamcmd. A depot is a set of files in Steamworks, usually one for each system: 1001=out/win-unpacked.
Without any, it takes the "depots" of the app file.

It takes no password. Sign in once with \`steamcmd +login NAME +quit\`, and steamcmd remembers that.

  --account NAME      The Steam account that uploads. --dry-run needs none
  --description TEXT  Shown beside the build in Steamworks, and never to players
  --set-live BRANCH   Give the build to the players of this beta branch. Default: to nobody
  --dry-run           Check the folders and write the scripts, but do not run steamcmd
  --skip-doctor       Do not check the folders, as for a depot that holds no game
  --steamcmd FILE     Default: the steamcmd on the PATH
  --out FOLDER        For the scripts, and steamcmd's logs and cache. Default: ${SCRIPT_FOLDER}
  --app-id N          Default: the app file's
  --app FILE          The game's app file. Default: ${APP_FILE}, if there is one
  --json              Print JSON`

const TEXT = { type: 'string' } as const
const FLAGS = {
  account: TEXT,
  description: TEXT,
  'set-live': TEXT,
  'dry-run': { type: 'boolean' },
  'skip-doctor': { type: 'boolean' },
  steamcmd: TEXT,
  out: TEXT,
  'app-id': TEXT,
  app: TEXT,
  ...JSON_FLAG,
} as const

interface Outcome extends Build {
  scripts: string[]
  /** The program and its arguments. */
  command: string[]
  /** `null` after a dry run. */
  buildId: string | null
}

/** steamcmd would take a second word for a password, and a + for a command. So a wrong name is not shown. */
function readAccount(account: string | undefined, isDryRun: boolean): string {
  if (account === undefined && isDryRun) return 'ACCOUNT'
  if (account !== undefined && /^\w[\w.@-]*$/.test(account)) return account
  throw new UsageError(
    'Give --account with the name that you sign in to Steam with, and nothing else.',
  )
}

function readBranch(branch: string | undefined): string | null {
  if (branch === undefined) return null
  if (/^(default|public)$/i.test(branch))
    throw new UsageError(
      'Steam lets only a person set the default branch live, on the Builds page in Steamworks.',
    )
  if (/^[\w.-]+$/.test(branch)) return branch
  throw new UsageError(`--set-live must be the name of a branch, but is '${branch}'.`)
}

const renderCommand = (command: string[]): string => command.map(quoteForShell).join(' ')

function renderOutcome({ appId, branch, scripts, command, buildId }: Outcome): string {
  if (buildId === null) {
    const written = scripts.map((path) => `  ${plain(path)}`)
    const live = branch === null ? 'set no branch live' : `set the branch ${branch} live`
    const next = `Without --dry-run, this would run the following, and ${live}:`
    return [
      'Nothing was uploaded. The scripts are:',
      ...written,
      next,
      `  ${renderCommand(command)}`,
    ].join('\n')
  }
  const page = `https://partner.steamgames.com/apps/builds/${appId}`
  const state =
    branch === null
      ? 'No player gets it until you set it live'
      : `It is live on the branch ${branch}`
  return `${paint('green', 'Uploaded')} build ${buildId}. ${state}: ${page}`
}

async function run(args: string[]): Promise<number> {
  const { flags, words } = readArguments(args, FLAGS, [], Infinity)
  const { app, depots: inAppFile } = readApp(flags)
  const depots = readDepots(words, inAppFile)
  const { appId } = app
  if (appId === undefined) throw new UsageError(`Give --app-id, or put "appId" in ${APP_FILE}.`)
  if (flags.out === '') throw new UsageError('--out is empty.')
  const account = readAccount(flags.account, flags['dry-run'] ?? false)
  const branch = readBranch(flags['set-live'])
  const build: Build = { appId, description: flags.description ?? '', branch, depots }
  const scriptFolder = resolve(flags.out ?? SCRIPT_FOLDER)

  for (const depot of depots) checkFolder(depot, scriptFolder)
  if (!flags['skip-doctor']) runDoctor(depots)
  if (appId === SPACEWAR) warn(`App ${SPACEWAR} is Valve's test app, and takes no upload of yours.`)
  const scripts = writeScripts(build, scriptFolder)

  const program = findSteamcmd(flags.steamcmd)
  const command = [program ?? 'steamcmd', ...listArguments(account, scripts[0]!)]
  let buildId: string | null = null
  if (!flags['dry-run']) {
    if (!program) {
      const problem = `${flags.steamcmd ?? 'steamcmd'} was not found, so nothing was uploaded.`
      const cure =
        'Install it from https://developer.valvesoftware.com/wiki/SteamCMD, or name it with --steamcmd.'
      throw new SteamError(
        'NotFound',
        `${problem} ${cure} The scripts are ready for:\n  ${renderCommand(command)}`,
      )
    }
    buildId = await runSteamcmd(program, account, scripts[0]!)
  }
  printData(flags, { ...build, scripts, command, buildId }, renderOutcome)
  return 0
}

export const upload: Command = {
  summary: 'Uploads packaged games to Steam, with steamcmd',
  help: HELP,
  run,
}
