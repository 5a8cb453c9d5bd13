// The hook for electron-builder, which reads its settings only after this has changed them.
import { existsSync, readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { SteamError } from '../runtime/error.js'
import { copyFor } from './copy.js'
import { addEntitlements } from './entitlements.js'
import { type PackagingOptions, wantsLauncher, writeLauncherFor } from './launcher.js'
import { APP_ID_FILE, LEFT_OUT_FOLDERS } from './left-out.js'

/** What is used of electron-builder's `AfterExtractContext`. */
export interface ElectronBuilderContext {
  appOutDir: string
  electronPlatformName: string
  arch: number
  packager: {
    config: object
    platformSpecificBuildOptions: object
    buildResourcesDir: string
    executableName?: string
  }
}

type Entry = string | { from?: string; filter?: string | string[] }
type ListName = 'files' | 'extraFiles' | 'extraResources'
type Settings = Partial<Record<ListName, Entry | Entry[] | null>> & { entitlements?: string | null }

/** By electron-builder's `Arch`. A universal app is packed once for each half, and it then joins the addons. */
const ARCHES = ['ia32', 'x64', 'armv7l', 'arm64', 'universal']
/** What electron-builder signs with if the app has none. */
const DEFAULT_ENTITLEMENTS = ['allow-jit', 'allow-unsigned-executable-memory'].map(
  (name) => `com.apple.security.cs.${name}`,
)
const NO_APP_ID = [`!**/${APP_ID_FILE}`]
const NO_LEFT_OUT = [
  ...NO_APP_ID,
  ...LEFT_OUT_FOLDERS.map((folder) => `!**/node_modules/${folder}{,/**/*}`),
]

const prepared = new WeakSet<object>()
const toList = <T>(value: T | T[] | null | undefined): T[] => [value ?? []].flat() as T[]

/** A group of nothing but exclusions would mean 'all else', so they are added only to groups that exist. */
function exclude(entries: Entry[], patterns: string[]): Entry[] {
  const kept = entries
    .filter((entry) => typeof entry === 'string' || basename(entry.from ?? '') !== APP_ID_FILE)
    .map((entry) => {
      if (typeof entry === 'string') return entry
      const filter = toList(entry.filter)
      return { ...entry, filter: [...(filter.length > 0 ? filter : ['**/*']), ...patterns] }
    })
  return kept.some((entry) => typeof entry === 'string') ? [...kept, ...patterns] : kept
}

function leaveOut(settings: Settings): void {
  if (prepared.has(settings)) return
  prepared.add(settings)
  for (const name of ['files', 'extraFiles', 'extraResources'] as const) {
    if (settings[name])
      settings[name] = exclude(toList(settings[name]), name === 'files' ? NO_LEFT_OUT : NO_APP_ID)
  }
}

/** `node_modules` goes by the exclusions of groups that start at the app's root, and there may be none. */
function coverNodeModules(config: Settings, platform: Settings): void {
  const entries = [...toList(config.files), ...toList(platform.files)]
  if (entries.some((entry) => typeof entry === 'string' || (entry.from ?? '.') === '.')) return
  // The second form takes nothing, since it excludes the one file that it names.
  platform.files =
    entries.length > 0
      ? [...toList(platform.files), { filter: [APP_ID_FILE, ...NO_LEFT_OUT] }]
      : NO_LEFT_OUT
}

/** The app still has Electron's name, or that of a build of it. */
function findMacResources(folder: string): string {
  const app = readdirSync(folder).find((name) => name.endsWith('.app')) ?? 'Electron.app'
  return join(folder, app, 'Contents', 'Resources')
}

function entitle(mac: Settings, buildResources: string): void {
  const conventional = join(buildResources, 'entitlements.mac.plist')
  const own = mac.entitlements
    ? resolve(mac.entitlements)
    : existsSync(conventional) && conventional
  mac.entitlements = addEntitlements(own || DEFAULT_ENTITLEMENTS)
}

/**
 * electron-builder's `afterExtract` hook. It puts the target's binaries in the app's resources, leaves out the
 * simulator and `steam_appid.txt`, adds Valve's entitlements to a Mac app's, and writes a Linux game's launcher.
 */
export async function afterExtract(
  context: ElectronBuilderContext,
  options?: PackagingOptions,
): Promise<void> {
  if (typeof context?.packager?.config !== 'object')
    throw SteamError.invalid('context', "electron-builder's", context)
  const hasLauncher = wantsLauncher(options)
  const { appOutDir, electronPlatformName: platform, arch, packager } = context
  const [config, own] = [
    packager.config as Settings,
    packager.platformSpecificBuildOptions as Settings,
  ]
  const resources =
    platform === 'darwin' ? findMacResources(appOutDir) : join(appOutDir, 'resources')
  await copyFor(resources, platform, ARCHES[arch] ?? String(arch))
  leaveOut(config)
  leaveOut(own)
  coverNodeModules(config, own)
  if (platform === 'darwin') entitle(own, packager.buildResourcesDir)
  // The executable gets this name later. A script of the game's own in `extraFiles` then replaces ours.
  if (platform === 'linux' && hasLauncher && packager.executableName)
    await writeLauncherFor(join(appOutDir, packager.executableName))
}
