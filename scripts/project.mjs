import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = dirname(dirname(fileURLToPath(import.meta.url)))
export const host = `${process.platform}-${process.arch}`
export const binaries = join(root, 'binaries', host)
export const libraryOf = (platform) =>
  ({ win32: 'steam_api64.dll', darwin: 'libsteam_api.dylib' })[platform] ?? 'libsteam_api.so'
export const steamLibrary = libraryOf(process.platform)

/** Runs a command in the project's root, and ends this process if it fails. Gives its output if that is piped. */
export function run(command, args, options = {}) {
  const { status, error, stdout } = spawnSync(command, args, {
    cwd: root,
    stdio: 'inherit',
    encoding: 'utf8',
    maxBuffer: Infinity,
    shell: command === 'npm' && process.platform === 'win32',
    ...options,
  })
  if (error?.code === 'ENOENT')
    console.error(
      `${command} is not installed. docs/contributing/releasing.md lists what is needed.`,
    )
  if (status !== 0) process.exit(status ?? 1)
  return stdout
}

export function capture(command, args, options) {
  return run(command, args, { stdio: ['ignore', 'pipe', 'inherit'], ...options })
}

/** Installs what a folder's package-lock.json lists, unless that has been done. */
export function installDependencies(folder) {
  const [lock, installed] = ['package-lock.json', 'node_modules/.package-lock.json'].map((file) =>
    join(folder, file),
  )
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(lock).mtimeMs) return
  run(
    'npm',
    ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    {
      cwd: folder,
    },
  )
}

/** Installs tools that come as Python packages, each as `name==version`. Gives the folder of their commands. */
export function installPythonTools(...tools) {
  const folder = join(root, 'target', 'python')
  const isMissing = (tool) => !existsSync(join(folder, tool))
  if (tools.some(isMissing)) {
    run('python3', ['-m', 'venv', folder])
    // Not the `pip` command, which in a copied folder would still install into the original.
    const install = ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check']
    run(join(folder, 'bin', 'python'), [...install, ...tools])
    for (const tool of tools) writeFileSync(join(folder, tool), '')
  }
  return join(folder, 'bin')
}

/** Installs conda-forge's build of a program, for this system or for one that conda names. Gives its folder. */
export function installProgram(name, version, platform) {
  const folder = join(
    root,
    'target',
    'programs',
    [name, version, platform].filter(Boolean).join('-'),
  )
  if (!existsSync(join(folder, 'installed'))) {
    const source = [
      '--override-channels',
      '--channel=conda-forge',
      ...(platform ? [`--platform=${platform}`] : []),
    ]
    rmSync(folder, { recursive: true, force: true })
    capture('micromamba', ['create', '--yes', '--prefix', folder, ...source, `${name}=${version}`])
    writeFileSync(join(folder, 'installed'), '')
  }
  return folder
}

/** Runs a command that a development dependency provides. */
export function runTool(packageName, bin, args) {
  run(process.execPath, [join(root, 'node_modules', packageName, bin), ...args])
}

/** Zig links for other systems, and against an older glibc. Gives the folder of Python and cargo-zigbuild. */
export const installZig = () => installPythonTools('ziglang==0.17.1', 'cargo-zigbuild==0.24.1')

/** From the project's root, and without what npm installed. */
export function listFiles(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    return entry.name === 'node_modules' ? [] : entry.isDirectory() ? listFiles(path) : [path]
  })
}

export function readCargoMetadata() {
  const triple = /^host: (.+)$/m.exec(capture('rustc', ['-vV']))[1]
  return JSON.parse(
    capture('cargo', ['metadata', '--format-version=1', '--filter-platform', triple]),
  )
}

/** Where Cargo keeps the SDK that the steamworks-sys crate ships. */
export function findSdk() {
  const { manifest_path: manifest } = readCargoMetadata().packages.find(
    ({ name }) => name === 'steamworks-sys',
  )
  return join(dirname(manifest), 'lib', 'steam')
}

/** A target of `exports` can nest its conditions. */
function findTypes(target) {
  if (typeof target === 'string') return /\.d\.[cm]?ts$/.test(target) ? target : undefined
  return Object.values(target).map(findTypes).find(Boolean)
}

/** Each entry point of the package: the name that a game imports, and its file of types. */
export function listEntryTypes() {
  const { name, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const entries = Object.entries(exports).filter(([path]) => !path.endsWith('.json'))
  return entries.map(([path, target]) => {
    const types = join(root, findTypes(target) ?? 'none')
    if (!existsSync(types)) throw new Error(`The entry point ${path} has no types. Is it built?`)
    return { name: name + path.slice(1), types }
  })
}
