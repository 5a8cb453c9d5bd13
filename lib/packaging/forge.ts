import { existsSync, readdirSync, rmSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'
import { SteamError } from '../runtime/error.js'
import { copyFor } from './copy.js'
import { addEntitlements } from './entitlements.js'
import { findProgram, readTargets } from './files.js'
import { type PackagingOptions, wantsLauncher, writeLauncher } from './launcher.js'
import { APP_ID_FILE, LEFT_OUT_FOLDERS } from './left-out.js'

interface FileOptions {
  entitlements?: string | string[]
}
type OptionsForFile = (path: string, ...rest: unknown[]) => FileOptions | undefined

interface PackagerConfig {
  extraResource?: string | string[]
  osxSign?: true | { optionsForFile?: OptionsForFile }
}

/** What @electron/osx-sign gives an app that has none. */
const DEFAULT_ENTITLEMENTS = [
  'cs.allow-jit',
  ...['audio-input', 'bluetooth', 'camera', 'print', 'usb'].map((name) => `device.${name}`),
  ...['location', 'photos-library'].map((name) => `personal-information.${name}`),
].map((name) => `com.apple.security.${name}`)

const LEFT_OUT_ENDINGS = LEFT_OUT_FOLDERS.map((folder) => sep + join('node_modules', folder))

function removeLeftOut(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    const isLeftOut =
      entry.name === APP_ID_FILE || LEFT_OUT_ENDINGS.some((ending) => path.endsWith(ending))
    // A link is never followed: it can lead back into the project.
    if (isLeftOut) rmSync(path, { recursive: true })
    else if (entry.isDirectory()) removeLeftOut(path)
  }
}

/** One run can make several platforms' folders. A script of the game's own stays. */
async function addLauncher(folder: string): Promise<void> {
  const program = findProgram(folder)
  if (!program || !readTargets(program)[0]?.startsWith('linux')) return
  if (!existsSync(`${program}.sh`)) await writeLauncher(program)
}

function entitle(own?: OptionsForFile): OptionsForFile {
  return (path, ...rest) => {
    const options = own?.(path, ...rest) ?? {}
    const isOuterApp = path.endsWith('.app') && !path.includes('.app/Contents/')
    return isOuterApp
      ? { ...options, entitlements: addEntitlements(options.entitlements ?? DEFAULT_ENTITLEMENTS) }
      : options
  }
}

function configure(config: PackagerConfig): void {
  const { extraResource, osxSign } = config
  if (extraResource)
    config.extraResource = [extraResource].flat().filter((path) => basename(path) !== APP_ID_FILE)
  if (!osxSign) return
  const signing = osxSign === true ? {} : osxSign
  config.osxSign = { ...signing, optionsForFile: entitle(signing.optionsForFile) }
}

/**
 * A plugin for `plugins` in Electron Forge's configuration. It puts the target's binaries in the app's
 * resources, leaves out the simulator and `steam_appid.txt`, adds Valve's entitlements if `osxSign` is set,
 * and writes a Linux game's launcher.
 */
export class SteamworksPlugin {
  readonly name = 'steamworks-napi'
  /** How Forge tells a plugin from the name of one. */
  readonly __isElectronForgePlugin = true
  readonly #hasLauncher: boolean

  constructor(options?: PackagingOptions) {
    this.#hasLauncher = wantsLauncher(options)
  }

  init(_dir: string, config: { packagerConfig: object }): void {
    configure(config.packagerConfig)
  }

  getHooks(): {
    prePackage(config: unknown, platform: string, arch: string): Promise<void>
    packageAfterCopy(
      config: unknown,
      app: string,
      electron: string,
      platform: string,
      arch: string,
    ): Promise<void>
    postPackage(config: unknown, result: { outputPaths: string[] }): Promise<void>
  } {
    return {
      async prePackage(_config, _platform, arch) {
        if (process.platform === 'darwin' || !arch.split(',').includes('universal')) return
        // Forge would make nothing, and report success.
        throw new SteamError(
          'InvalidState',
          'Forge makes a universal app only on a Mac. Here, package x64 and arm64.',
        )
      },
      // A universal app comes here once for each half, and Forge then joins the addons.
      async packageAfterCopy(_config, app, _electron, platform, arch) {
        removeLeftOut(app)
        await copyFor(dirname(app), platform, arch)
      },
      // Only now has the executable its name.
      postPackage: async (_config, { outputPaths }) => {
        if (this.#hasLauncher) await Promise.all(outputPaths.map(addLauncher))
      },
    }
  }
}
