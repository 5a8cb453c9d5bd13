// Packs the running copy of this package, so that a new game needs no registry to install it.
import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { makeScratchFolder } from '../../packaging/scratch.js'
import { SteamError } from '../../runtime/error.js'
import { HOST, PACKAGE, VERSION, findFolder } from '../../runtime/places.js'

export const TARBALL = `${PACKAGE}-${VERSION}.tgz`

/** The package with this machine's binaries inside it, as in a checkout, and with nothing to build or fetch. */
function stage(root: string): string {
  const folder = makeScratchFolder()
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    files: string[]
  } & Record<string, unknown>
  const shipped = manifest.files.filter((file) => file !== 'binaries')
  for (const file of [...shipped.filter((it) => !it.startsWith('!')), 'README.md', 'LICENSE'])
    cpSync(join(root, file), join(folder, file), { recursive: true })
  cpSync(findFolder(''), join(folder, 'binaries', HOST), {
    recursive: true,
    filter: (path) => basename(path) !== 'package.json',
  })
  for (const key of ['scripts', 'devDependencies', 'optionalDependencies']) delete manifest[key]
  manifest.files = ['binaries', ...shipped]
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`)
  return folder
}

/** Writes `TARBALL` into `destination`. `root` is the package's folder. */
export async function packOwnCopy(root: string, destination: string): Promise<void> {
  const cwd = stage(root)
  mkdirSync(destination, { recursive: true })
  try {
    await promisify(execFile)('npm', ['pack', '--ignore-scripts', '--loglevel=error'], {
      cwd,
      // On Windows npm needs a shell, so the path goes by the environment.
      env: { ...process.env, npm_config_pack_destination: destination },
      shell: process.platform === 'win32',
    })
  } catch (cause) {
    const problem = `npm could not pack ${PACKAGE} for the game. Check that npm is installed.`
    throw new SteamError('IoFailure', `${problem}\n${(cause as Error).message}`, { cause })
  }
}
