import { join } from 'node:path'
import { SteamError } from './error.js'
import type { Addon } from './native.js'
import { describeObject, listProperties } from './objects.js'
import { ADDON, SDK, VERSION, findFolder, libraryOf } from './places.js'
import { inThisRealm } from './realm.js'
import { type Addressing, type Seat, findSeat, inSeat } from './seat.js'

const LIBRARY = libraryOf(process.platform)

/** Where the addon writes a `Lent` result. The largest is a poll of 16 controllers with all of Steam's actions. */
export const lentBuffer: ArrayBuffer = new ArrayBuffer(8192)

/** By the number of their seat. The addon on Valve's library has none. */
const addons = new Map<number | undefined, Addon>()
let serverLink: Addon | undefined
let simulator: unknown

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

/** Each load of the file is a link of its own to the addon, and so can be in a session of its own. */
function loadLink(folder: string): Addon {
  const addon = load<Addon>(join(folder, ADDON))
  addon.keepHelpers({ isArray: Array.isArray, listProperties, describeObject, lentBuffer })
  return inThisRealm(addon)
}

function loadInSeat({ folder, number }: Seat): Addon {
  // First, so that the system binds the addon to it.
  const library = loadSimulator<Addressing>(folder)
  return inSeat(loadLink(folder), library, number)
}

/** The addon that `init` uses in this thread, or that of another seat of the simulator. */
export function loadAddon(seat: Seat | undefined = findSeat()): Addon {
  let addon = addons.get(seat?.number)
  if (!addon) {
    addon = seat ? loadInSeat(seat) : loadLink(findFolder(''))
    addons.set(seat?.number, addon)
  }
  return addon
}

/** The link for a game server on Valve's library, beside the player's. */
export function loadServerAddon(): Addon {
  return (serverLink ??= loadLink(findFolder('')))
}

export function loadSimulator<T>(folder: string = findFolder('simulator')): T {
  const { dlopen } = (require('node:os') as typeof import('node:os')).constants
  // If Valve's library is loaded already, the addon is given it, by name. Global symbols take precedence.
  simulator ??= load(join(folder, LIBRARY), dlopen.RTLD_NOW | dlopen.RTLD_GLOBAL)
  return simulator as T
}
