// Whether the addon loads, and Steam lets the game start.
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import type { Steam } from '../../../index.js'
import { APP_ID_FILE } from '../../packaging/left-out.js'
import { SteamError } from '../../runtime/error.js'
import { HOST, PACKAGE, SDK, VERSION } from '../../runtime/places.js'
import { SPACEWAR, type SteamFlags, withSteam } from '../steam.js'
import { type Finding, ok, problem, warning } from './finding.js'

const REINSTALL = `Delete node_modules and install ${PACKAGE} again.`
const CURES: Partial<Record<string, [check: string, cure: string]>> = {
  LibraryNotFound: ['binaries', `${REINSTALL} Linux needs glibc 2.28 or later, so not Alpine.`],
  VersionMismatch: ['binaries', REINSTALL],
  SteamNotRunning: [
    'steam',
    'Start Steam as this user and sign in, or try the simulator with --simulate.',
  ],
  SteamOutdated: ['steam', 'Restart Steam, so that it updates itself.'],
  InitFailed: [
    'steam',
    'Pass an --app-id that this account owns, and run Steam and the game with the same rights.',
  ],
}
/** From the home folder. Valve's library looks for the client only in ~/.steam. */
const CONFINED_STEAMS = { Flatpak: '.var/app/com.valvesoftware.Steam', Snap: 'snap/steam' }

function* checkAccount(steam: Steam): Generator<Finding> {
  yield ok('steam', `Steam lets app ${steam.appId} start.`)
  if (!steam.user.isLoggedOn()) {
    yield warning(
      'online',
      'Steam is offline, so leaderboards, lobbies and the Workshop fail.',
      'Go online in Steam.',
    )
  }
  if (!steam.cloud.isEnabledForAccount() || !steam.cloud.isEnabledForApp()) {
    const cure = "Turn Steam Cloud on in Steam's settings and in the game's properties."
    yield warning('cloud', 'Steam Cloud is off, so saves stay on this machine.', cure)
  }
}

function* explainNoClient(): Generator<Finding> {
  if (process.getuid?.() === 0) {
    yield warning(
      'user',
      'This runs as root, and Steam serves only its own user.',
      'Run it without sudo.',
    )
  }
  if (process.platform !== 'linux' || existsSync(join(homedir(), '.steam', 'steam.pid'))) return
  for (const [kind, folder] of Object.entries(CONFINED_STEAMS)) {
    if (!existsSync(join(homedir(), folder))) continue
    const cure =
      "Install Valve's own package of Steam, or add the game to Steam and start it from there."
    yield warning(
      'confinedSteam',
      `Steam is installed as a ${kind}, which programs outside it cannot reach.`,
      cure,
    )
  }
}

export async function checkSteam(flags: SteamFlags): Promise<Finding[]> {
  const hasOwnId = existsSync(APP_ID_FILE) || Boolean(process.env.SteamAppId)
  const appId = flags['app-id'] ?? (hasOwnId || flags.simulate ? undefined : String(SPACEWAR))
  const loaded = ok('binaries', `${PACKAGE} ${VERSION} (Steamworks SDK ${SDK}) loads on ${HOST}.`)
  try {
    return [
      loaded,
      ...(await withSteam({ ...flags, 'app-id': appId }, (steam) => [...checkAccount(steam)])),
    ]
  } catch (error) {
    if (!(error instanceof SteamError)) throw error
    const [check, cure] = CURES[error.code] ?? ['steam', 'Correct what the message names.']
    const failure = problem(check, `${error.code}: ${error.message}`, cure)
    return check === 'binaries'
      ? [failure]
      : [loaded, failure, ...(flags.simulate ? [] : explainNoClient())]
  }
}
