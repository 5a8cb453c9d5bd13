// What is wrong with a packaged game.
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, extname, join, relative, resolve, sep } from 'node:path'
import { findProgram, listFiles, listPacked, readTargets } from '../../packaging/files.js'
import { APP_ID_FILE } from '../../packaging/left-out.js'
import { SteamError } from '../../runtime/error.js'
import { ADDON, PACKAGE, SDK, TARGETS, libraryOf } from '../../runtime/places.js'
import { type Finding, ok, problem, warning } from './finding.js'
import { checkLauncher } from './launcher.js'
import { checkSignature } from './signature.js'

const USE_PACKAGING = `Package with the hook, the plugin or copyBinaries of ${PACKAGE}/packaging.`
/** Electron's layouts, by the start of the app's own files. The group is the game's folder. */
const ELECTRON_APP =
  /^(.*?)[\\/](?:resources|Contents[\\/]Resources)[\\/]app(?:\.asar$|[\\/]package\.json$)/

interface Game {
  root: string
  files: string[]
  /** Inside archives. */
  packed: string[]
  show(path: string): string
}

const isNamed =
  (name: string) =>
  (path: string): boolean =>
    basename(path).toLowerCase() === name
const isSimulated = (path: string): boolean => basename(dirname(path)) === 'simulator'
const isInLoadersPlace = (path: string): boolean =>
  [PACKAGE, ...TARGETS, ...TARGETS.map((target) => `${PACKAGE}-${target}`)].includes(
    basename(dirname(path)),
  )

function checkLibrary({ show }: Game, addon: string, target: string): Finding {
  const library = join(dirname(addon), libraryOf(target.split('-')[0]!))
  if (!existsSync(library)) {
    return problem(
      'library',
      `${show(library)} is missing: Valve's library must lie beside the addon.`,
      USE_PACKAGING,
    )
  }
  const cure = `Ship the one that came with ${PACKAGE} for ${target}, from Steamworks SDK ${SDK}.`
  if (!readTargets(library).includes(target))
    return problem('library', `${show(library)} is not for ${target}.`, cure)
  // An interface's version is in the name of the function that gives it.
  const wanted = new Set(readFileSync(addon, 'latin1').match(/SteamAPI_Steam\w+?_v\d{3}/g))
  const offered = readFileSync(library, 'latin1')
  const lacking = [...wanted].find((name) => !offered.includes(name))
  if (lacking)
    return problem('library', `${show(library)} is from another SDK: it lacks ${lacking}.`, cure)
  return ok('library', `${show(dirname(addon))} has the addon and Valve's library for ${target}.`)
}

function* checkBinaries(game: Game, program: string | undefined): Generator<Finding> {
  const isAddon = (path: string): boolean => basename(path) === ADDON && !isSimulated(path)
  const addons = game.files.filter(isAddon)
  const usable = addons
    .filter(isInLoadersPlace)
    .map((path) => ({ path, targets: readTargets(path) }))
  const targets = program
    ? readTargets(program)
    : [...new Set(usable.flatMap((addon) => addon.targets))]
  for (const target of targets.length > 0 ? targets : ['any platform']) {
    const found = usable.filter((addon) => addon.targets.includes(target))
    const findings = found.map(({ path }) => checkLibrary(game, path, target))
    const others = [
      ...usable.map(
        ({ path, targets: own }) =>
          `${game.show(path)} is ${own[0] ? `for ${own.join(' and ')}` : 'damaged'}`,
      ),
      ...addons
        .filter((path) => !isInLoadersPlace(path))
        .map((path) => `${game.show(path)} is not where it is sought`),
      ...game.packed
        .filter(isAddon)
        .map((path) => `${game.show(path)} is inside the archive, where it cannot be loaded`),
    ]
    const isUnsupported = program && !TARGETS.includes(target)
    const cure = isUnsupported
      ? `Package the game for one of ${TARGETS.join(', ')}.`
      : USE_PACKAGING
    const message = [`${game.show(game.root)} has no ${ADDON} for ${target}.`, ...others].join('\n')
    yield (
      findings.find(({ level }) => level === 'ok') ?? findings[0] ?? problem('addon', message, cure)
    )
  }
}

function* checkLeftOut({ files, packed, show }: Game): Generator<Finding> {
  for (const path of [...files, ...packed].filter(isNamed(ADDON)).filter(isSimulated)) {
    yield problem(
      'simulator',
      `${show(dirname(path))} is the simulator, which is for tests.`,
      `Delete it. ${USE_PACKAGING}`,
    )
  }
  for (const path of files.filter(isNamed(APP_ID_FILE))) {
    const message = `${show(path)} can override Steam's app id and turn the relaunch check off.`
    yield problem('appIdFile', message, 'Delete it: init({ appId }) needs none.')
  }
}

function* checkGame(root: string, all: string[], show: Game['show']): Generator<Finding> {
  const game: Game = {
    root,
    files: all.filter((path) => path.startsWith(root + sep)),
    packed: [],
    show,
  }
  for (const archive of game.files.filter((path) => extname(path) === '.asar')) {
    const packed = listPacked(archive)
    if (packed) game.packed = game.packed.concat(packed)
    else
      yield warning(
        'archive',
        `${show(archive)} cannot be read, so it was not checked.`,
        'Package the game again.',
      )
  }
  const program = findProgram(root.endsWith('.app') ? join(root, 'Contents', 'MacOS') : root)
  yield* checkBinaries(game, program)
  yield* checkLeftOut(game)
  if (program && root.endsWith('.app')) yield checkSignature(program, show(root))
  const isElectron = game.files.some((path) => ELECTRON_APP.test(path))
  if (program && isElectron && readTargets(program)[0]?.startsWith('linux'))
    yield checkLauncher(program, game.files, show)
}

/** Checks every Electron app in `folder`, or else the folder as one game. */
export function checkPackages(folder: string): Finding[] {
  const top = resolve(folder)
  const show = (path: string): string => join(folder, relative(top, path))
  try {
    const files = listFiles(top)
    const apps = files.flatMap((path) => ELECTRON_APP.exec(path)?.[1] ?? [])
    const roots = [...new Set(apps)].filter((root) => root.length >= top.length)
    return (roots.length > 0 ? roots : [top]).flatMap((root) => {
      const findings = [...checkGame(root, files, show)]
      // A depot of a Mac game has the app as one of its files.
      const beside = root.endsWith('.app')
        ? files.filter((path) => dirname(path) === dirname(root))
        : []
      return [...findings, ...checkLeftOut({ root, files: beside, packed: [], show })]
    })
  } catch (cause) {
    const { syscall, message } = cause as NodeJS.ErrnoException
    if (!syscall) throw cause
    throw new SteamError(
      'IoFailure',
      `${folder} must be the folder of a packaged game. ${message}`,
      { cause },
    )
  }
}
