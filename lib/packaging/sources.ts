// Finds a platform's binaries: on this machine, or else in the registry.
import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { SteamError } from '../runtime/error.js'
import { ADDON, PACKAGE, VERSION, installedFolders, libraryOf } from '../runtime/places.js'
import { makeScratchFolder } from './scratch.js'

const FETCH_TIMEOUT_MS = 300_000

const run = promisify(execFile)
const fetched = new Map<string, Promise<string>>()

function isUsable(folder: string, platform: string): boolean {
  if (![ADDON, libraryOf(platform)].every((file) => existsSync(join(folder, file)))) return false
  // A build from source has no manifest.
  const manifest = join(folder, 'package.json')
  return (
    !existsSync(manifest) ||
    (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version === VERSION
  )
}

/** Through npm, so that the project's registry, credentials and cache apply. Nothing of the package is run. */
async function download(target: string): Promise<string> {
  const wanted = `${PACKAGE}-${target}@${VERSION}`
  const folder = makeScratchFolder()
  try {
    await run('npm', ['pack', wanted, '--ignore-scripts', '--loglevel=error'], {
      // On Windows npm needs a shell, so the path goes by the environment.
      env: { ...process.env, npm_config_pack_destination: folder },
      shell: process.platform === 'win32',
      timeout: FETCH_TIMEOUT_MS,
    })
    await run('tar', ['-xzf', `${PACKAGE}-${target}-${VERSION}.tgz`], { cwd: folder })
  } catch (cause) {
    const cure = `Install it on this machine with \`npm install --no-save --force ${wanted}\`, or from its tarball.`
    const message = `The binaries for ${target} are not installed, and could not be fetched. ${cure}`
    throw new SteamError('LibraryNotFound', `${message}\n${(cause as Error).message}`, { cause })
  }
  return join(folder, 'package')
}

export async function findBinaries(platform: string, arch: string): Promise<string> {
  const target = `${platform}-${arch}`
  const installed = [...installedFolders(target)].find((folder) => isUsable(folder, platform))
  if (installed) return installed
  if (!fetched.has(target)) fetched.set(target, download(target))
  try {
    const folder = await fetched.get(target)!
    if (isUsable(folder, platform)) return folder
    throw new SteamError(
      'LibraryNotFound',
      `The registry's ${PACKAGE}-${target} lacks ${ADDON} or Valve's library.`,
    )
  } catch (error) {
    fetched.delete(target)
    throw error
  }
}
