// Why Steam or its overlay will not start here.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isGamescope } from '../../electron/overlay/host.js'
import { Surface } from '../../electron/overlay/surface.js'
import { APP_ID_FILE } from '../../packaging/left-out.js'
import { SteamError } from '../../runtime/error.js'
import { SPACEWAR, type SteamFlags, readAppId } from '../steam.js'
import { type Finding, ok, problem, warning } from './finding.js'
import { checkSteam } from './steam.js'

interface Report {
  findings: Finding[]
  /** What Valve's library printed. */
  log: string
}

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

async function checkRealSteam(flags: SteamFlags): Promise<Report> {
  const child = fork(join(__dirname, 'steam-process.js'), [JSON.stringify(flags)], { silent: true })
  let findings: Finding[] | undefined
  let log = ''
  child.on('message', (sent) => (findings = sent as Finding[]))
  for (const output of [child.stdout!, child.stderr!])
    output.setEncoding('utf8').on('data', (text: string) => (log += text))
  const [status, signal] = (await once(child, 'close')) as [number | null, string | null]
  const crash = `Connecting to Steam ended the process (${signal ?? `status ${status}`}).`
  findings ??= [problem('steam', crash, 'Restart Steam, and install this package again.')]
  return { findings, log: log.trim() }
}

export async function checkMachine(given: SteamFlags): Promise<Report> {
  const flags = given.simulate ? given : { ...given, 'app-id': readAppId(given)?.toString() }
  const { findings, log } = flags.simulate
    ? { findings: await checkSteam(flags), log: '' }
    : await checkRealSteam(flags)
  const canLoad = findings[0]!.level === 'ok'
  findings.push(...checkAppIdFile(flags['app-id']), ...checkOverlay(canLoad))
  return { findings, log }
}
