import { join } from 'node:path'
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads'
import { SteamError } from './error.js'
import type { Addon } from './native.js'
import { describeObject, listProperties } from './objects.js'
import { ADDON, SDK, VERSION, findFolder, libraryOf } from './places.js'

const LIBRARY = libraryOf(process.platform)

// Environment data outlives a test runner's reset of modules, and workers inherit it.
const SIMULATOR_FOLDER = 'steamworks-napi:simulator'

const addons = new Map<string, Addon>()

function load<T extends { VERSION: string }>(path: string, flags?: number): T {
  const loaded = { exports: {} as T }
  try {
    if (flags) process.dlopen(loaded, path, flags)
    else process.dlopen(loaded, path)
  } catch (cause) {
    const reason = (cause as Error).message
    if (
      !/undefined symbol: Steam|Symbol not found: _Steam|procedure could not be found/.test(reason)
    ) {
      throw new SteamError('LibraryNotFound', `${path} cannot be loaded: ${reason}`, { cause })
    }
    const cure = `Use the one that came with this package, which is from Steamworks SDK ${SDK}.`
    throw new SteamError(
      'VersionMismatch',
      `The ${LIBRARY} in use is too old. ${cure} (${reason})`,
      { cause },
    )
  }
  if (loaded.exports.VERSION !== VERSION) {
    const versions = `is from steamworks-napi ${loaded.exports.VERSION}, but the package is ${VERSION}`
    throw new SteamError('VersionMismatch', `${path} ${versions}. Reinstall the package.`)
  }
  return loaded.exports
}

export function loadAddon(): Addon {
  const folder = (getEnvironmentData(SIMULATOR_FOLDER) as string | Error | undefined) ?? ''
  if (typeof folder !== 'string') throw new SteamError('InitFailed', folder.message)
  const known = addons.get(folder)
  if (known) return known
  const addon = load<Addon>(join(folder || findFolder(''), ADDON))
  addon.keepHelpers({ isArray: Array.isArray, listProperties, describeObject })
  addons.set(folder, addon)
  return addon
}

/** From here on, `loadAddon` gives the copy of the addon that lies beside the simulator. */
export function loadSimulator<T extends { VERSION: string }>(): T {
  const folder = findFolder('simulator')
  const { constants } = require('node:os') as typeof import('node:os')
  // If Valve's library is loaded already, that copy is given it, by name. Global symbols take precedence.
  const simulator = load<T>(
    join(folder, LIBRARY),
    constants.dlopen.RTLD_NOW | constants.dlopen.RTLD_GLOBAL,
  )
  if (getEnvironmentData(SIMULATOR_FOLDER) === undefined)
    setEnvironmentData(SIMULATOR_FOLDER, folder)
  return simulator
}

/** For an addon that should be on the simulator and is not: nothing may use it. */
export function banAddon(reason: string): never {
  setEnvironmentData(SIMULATOR_FOLDER, new Error(reason))
  throw new SteamError('InitFailed', reason)
}
