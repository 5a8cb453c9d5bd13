// Builds the addon and the simulator, and lays them out as the loader expects.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { capture, libraryOf } from './project.mjs'

/** By renaming, so that a process which has the old file loaded keeps it. */
function place(source, target) {
  if (existsSync(target) && readFileSync(source).equals(readFileSync(target))) return
  mkdirSync(dirname(target), { recursive: true })
  copyFileSync(source, `${target}.new`)
  renameSync(`${target}.new`, target)
}

/** Where the SDK keeps the library that decrypts app tickets. */
function findTicketLibrary(crateManifest, platform, arch) {
  const file = {
    win32: 'win64/sdkencryptedappticket64.dll',
    darwin: 'osx/libsdkencryptedappticket.dylib',
    linux: `${arch === 'arm64' ? 'linuxarm64' : 'linux64'}/libsdkencryptedappticket.so`,
  }[platform]
  return join(dirname(crateManifest), 'lib/steam/public/steam/lib', file)
}

/** `args` are Cargo's, from its command on. */
export function buildNative(
  folder,
  args,
  { platform = process.platform, arch = process.arch, env = {} } = {},
) {
  const output = capture('cargo', [...args, '--message-format=json-render-diagnostics'], {
    env: { ...process.env, ...env },
  })
  const messages = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  const built = (name) =>
    messages
      .find(({ target }) => target?.name === name)
      .filenames.find((file) => /\.(so|dylib|dll)$/.test(file))
  const sys = messages.find(
    ({ out_dir: out, package_id: id }) => out && id.includes('steamworks-sys'),
  )
  const library = libraryOf(platform)
  place(built('steamworks_napi'), join(folder, 'steamworks.node'))
  place(join(sys.out_dir, library), join(folder, library))
  const { manifest_path: manifest } = messages.find(
    ({ target }) => target?.name === 'steamworks_sys',
  )
  const ticketLibrary = findTicketLibrary(manifest, platform, arch)
  place(ticketLibrary, join(folder, basename(ticketLibrary)))
  place(built('steamworks_napi'), join(folder, 'simulator', 'steamworks.node'))
  place(built('steam_simulator'), join(folder, 'simulator', library))
}
