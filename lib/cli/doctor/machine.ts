// Why Steam or its overlay will not start here.
import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import type { Steam } from '../../../index.js'
import { isGamescope } from '../../electron/overlay/host.js'
import { Surface } from '../../electron/overlay/surface.js'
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

function* checkAppIdFile(wanted: string | undefined): Generator<Finding> {
  if (!existsSync(APP_ID_FILE)) return
  const [path, text] = [resolve(APP_ID_FILE), readFileSync(APP_ID_FILE, 'latin1').trim()]
  if (!/^[1-9]\d*$/.test(text)) {
    yield problem(
      'appIdFile',
      `${path} holds more than an app id.`,
      'Save the digits alone as ASCII, or delete it.',
    )
  } else if (wanted !== undefined && Number(wanted) !== Number(text)) {
    yield problem(
      'appIdFile',
      `${path} names app ${text}, not ${wanted}.`,
      'Delete it: init({ appId }) needs none.',
    )
  } else {
    yield warning(
      'appIdFile',
      `${path} overrides the app id and turns the relaunch check off.`,
      'Do not ship it.',
    )
  }
}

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

async function checkSteam(flags: SteamFlags): Promise<Finding[]> {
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

function checkSurface(): Finding {
  try {
    new Surface({ size: { width: 64, height: 64 }, resizable: false, appId: SPACEWAR }).close()
    return ok('display', 'A window with OpenGL opens, as the overlay needs.')
  } catch (error) {
    if (!(error instanceof SteamError)) throw error
    return warning(
      'display',
      error.message,
      'Check DISPLAY, and install libX11, libXfixes and an OpenGL driver.',
    )
  }
}

function* checkLinuxOverlay(canLoad: boolean): Generator<Finding> {
  const { DISPLAY, WAYLAND_DISPLAY, LD_PRELOAD } = process.env
  if (isGamescope()) {
    yield warning(
      'gamescope',
      'Game Mode shows one window, so attachOverlay cannot work.',
      'Use createGameWindow.',
    )
  } else if (WAYLAND_DISPLAY) {
    const cure =
      'Start the game through its launcher or with --ozone-platform=x11, or use createGameWindow.'
    yield warning(
      'wayland',
      'Electron picks Wayland on this desktop, where Steam has no overlay.',
      cure,
    )
  }
  if (!DISPLAY)
    yield warning(
      'display',
      'There is no X display for the overlay.',
      'Use a desktop with X11 or XWayland.',
    )
  else if (canLoad) yield checkSurface()
  yield LD_PRELOAD?.includes('gameoverlayrenderer')
    ? ok('overlay', "Steam's overlay library is preloaded.")
    : warning(
        'overlay',
        'Steam did not start this, so its overlay is not loaded.',
        'To see it, start the game from Steam.',
      )
}

function* checkOverlay(canLoad: boolean): Generator<Finding> {
  if (process.platform === 'linux') return yield* checkLinuxOverlay(canLoad)
  const needs =
    process.platform === 'win32'
      ? 'call prepareOverlay and attachOverlay'
      : 'call attachOverlay, sign with its entitlements'
  const cure = `Enable it in Steam, ${needs}, start the game from Steam, and read the overlay's status.`
  yield warning('overlay', 'Only a running game can tell whether the overlay hooks it.', cure)
}

export async function checkMachine(flags: SteamFlags): Promise<Finding[]> {
  const steam = await checkSteam(flags)
  return [...steam, ...checkAppIdFile(flags['app-id']), ...checkOverlay(steam[0]!.level === 'ok')]
}
