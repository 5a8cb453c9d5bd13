import { existsSync } from 'node:fs'
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SteamError, checkOptions } from '../runtime/error.js'
import { ADDON, PACKAGE, PRELOAD, TARGETS, findPreload, libraryOf } from '../runtime/places.js'
import { joinMachO } from './mach-o.js'
import { findBinaries } from './sources.js'

export interface CopyBinariesOptions {
  /** The players' operating system. Default: this machine's. */
  platform?: 'linux' | 'win32' | 'darwin'
  /** The players' processor. `'universal'` is for both kinds of Mac. Default: this machine's. */
  arch?: 'x64' | 'arm64' | 'universal'
}

const NOTICES = ['LICENSE', 'THIRD-PARTY.txt']

/** @internal */
export async function copyFor(parent: string, platform: string, arch: string): Promise<string> {
  const arches = platform === 'darwin' && arch === 'universal' ? ['x64', 'arm64'] : [arch]
  if (!TARGETS.includes(`${platform}-${arches[0]}`)) {
    throw SteamError.invalid(
      'The target',
      `one of ${TARGETS.join(', ')} or darwin-universal`,
      `${platform}-${arch}`,
    )
  }
  const sources = await Promise.all(arches.map((each) => findBinaries(platform, each)))
  const folder = resolve(parent, PACKAGE)
  try {
    const addons = await Promise.all(sources.map((source) => readFile(join(source, ADDON))))
    // Valve's library for macOS is universal as it is.
    const files = new Map([
      [ADDON, addons.length > 1 ? joinMachO(addons) : addons[0]!],
      [libraryOf(platform), await readFile(join(sources[0]!, libraryOf(platform)))],
      [PRELOAD, await readFile(findPreload())],
    ])
    for (const name of NOTICES) {
      if (existsSync(join(sources[0]!, name)))
        files.set(name, await readFile(join(sources[0]!, name)))
    }
    await mkdir(folder, { recursive: true })
    for (const [name, bytes] of files) {
      // A game that is running keeps the old file.
      await rm(join(folder, name), { force: true })
      await writeFile(join(folder, name), bytes, {
        mode: name === ADDON || name === libraryOf(platform) ? 0o755 : 0o644,
      })
    }
  } catch (cause) {
    if (cause instanceof SteamError) throw cause
    throw new SteamError(
      'IoFailure',
      `The binaries cannot be copied: ${(cause as Error).message}`,
      { cause },
    )
  }
  return folder
}

/**
 * Copies the addon and Valve's library, without the simulator, to `steamworks-napi/` inside `folder`, and
 * returns that path. The package looks there if `folder` holds the game's bundle, or is Electron's
 * `resources`. Binaries that are not installed are fetched with npm.
 *
 * @throws `LibraryNotFound` if the binaries cannot be found or fetched.
 */
export async function copyBinaries(
  folder: string | URL,
  options?: CopyBinariesOptions,
): Promise<string> {
  const parent = folder instanceof URL ? fileURLToPath(folder) : folder
  if (typeof parent !== 'string' || !parent)
    throw SteamError.invalid('folder', 'the path of a folder', folder)
  const { platform, arch } = checkOptions(options)
  return copyFor(parent, platform ?? process.platform, arch ?? process.arch)
}
