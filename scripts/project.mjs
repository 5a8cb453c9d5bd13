import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = dirname(dirname(fileURLToPath(import.meta.url)))
export const binaries = join(root, 'binaries', `${process.platform}-${process.arch}`)
export const steamLibrary =
  { win32: 'steam_api64.dll', darwin: 'libsteam_api.dylib' }[process.platform] ?? 'libsteam_api.so'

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
  if (error?.code === 'ENOENT') console.error(`${command} is not installed. The README lists what a build needs.`)
  if (status !== 0) process.exit(status ?? 1)
  return stdout
}

export function capture(command, args) {
  return run(command, args, { stdio: ['ignore', 'pipe', 'inherit'] })
}

/** Runs a command that a development dependency provides. */
export function runTool(packageName, bin, args) {
  run(process.execPath, [join(root, 'node_modules', packageName, bin), ...args])
}

/** Where Cargo keeps the SDK that the steamworks-sys crate ships. */
export function findSdk() {
  const host = /^host: (.+)$/m.exec(capture('rustc', ['-vV']))[1]
  const { packages } = JSON.parse(capture('cargo', ['metadata', '--format-version=1', '--filter-platform', host]))
  return join(dirname(packages.find(({ name }) => name === 'steamworks-sys').manifest_path), 'lib', 'steam')
}
