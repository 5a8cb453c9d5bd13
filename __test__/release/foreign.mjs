// What other platforms would give: small programs and libraries in their formats, which are packaged but never run.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { findSdk, installZig, libraryOf } from '../../scripts/project.mjs'
import { makeFolder, succeed, version } from './support.mjs'

export const ELECTRON = '40.0.0'

const python = join(installZig(), 'python')
const TRIPLES = {
  'linux-x64': 'x86_64-linux',
  'linux-arm64': 'aarch64-linux',
  'win32-x64': 'x86_64-windows',
  'darwin-x64': 'x86_64-macos',
  'darwin-arm64': 'aarch64-macos',
}
const VALVES = { 'linux-arm64': 'linuxarm64', 'win32-x64': 'win64', 'darwin-x64': 'osx', 'darwin-arm64': 'osx' }
const VERSION_INFO = `1 VERSIONINFO BEGIN
  BLOCK "StringFileInfo" BEGIN BLOCK "040904b0" BEGIN VALUE "ProductName", "Electron" END END
  BLOCK "VarFileInfo" BEGIN VALUE "Translation", 0x409, 1200 END
END`

/** With `entitlements`, Zig's linker signs a Mac program with that file. */
export async function compile(target, { isLibrary = false, entitlements } = {}) {
  const source = isLibrary ? 'export fn answer() i32 { return 1; }' : 'pub fn main() void {}'
  const cwd = makeFolder({ 'a.zig': source, 'a.rc': VERSION_INFO })
  const args = [
    ...(isLibrary ? ['build-lib', '-dynamic'] : ['build-exe']),
    ...(entitlements ? ['--entitlements', entitlements] : []),
    ...(target === 'win32-x64' ? ['-rcincludes=none', 'a.rc'] : []),
  ]
  await succeed(
    python,
    ['-m', 'ziglang', ...args, 'a.zig', '-OReleaseSmall', '-target', TRIPLES[target], '-femit-bin=out'],
    { cwd },
  )
  return readFileSync(join(cwd, 'out'))
}

function layOutElectron(target, program) {
  if (target.startsWith('linux')) return { electron: program, 'resources/version': ELECTRON }
  if (target.startsWith('win32')) return { 'electron.exe': program, 'resources/version': ELECTRON }
  const app = (folder, name) => ({
    [`${folder}/${name}.app/Contents/MacOS/${name}`]: program,
    [`${folder}/${name}.app/Contents/Info.plist`]: `<plist><dict><key>CFBundleName</key><string>${name}</string></dict></plist>`,
  })
  return {
    ...app('.', 'Electron'),
    ...app('Electron.app/Contents/Frameworks', 'Electron Helper'),
    'Electron.app/Contents/Resources/electron.icns': '',
  }
}

/** A folder of archives with the names and the layout of Electron's downloads. */
export async function makeElectrons() {
  const folder = makeFolder()
  for (const target of Object.keys(TRIPLES)) {
    const cwd = makeFolder(layOutElectron(target, await compile(target)))
    await succeed(python, ['-m', 'zipfile', '-c', join(folder, `electron-v${ELECTRON}-${target}.zip`), '.'], { cwd })
  }
  return folder
}

/** A registry on loopback with the other platforms' packages: Valve's real library beside a dummy addon. */
export async function serveRegistry() {
  const replies = new Map()
  const server = createServer(({ url }, response) => {
    response.writeHead(replies.has(url) ? 200 : 404).end(replies.get(url) ?? '{}')
  })
  await once(server.unref().listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}`
  const addons = {}
  for (const [target, valves] of Object.entries(VALVES)) {
    const [name, library] = [`steamworks-napi-${target}`, libraryOf(target.split('-')[0])]
    addons[target] = await compile(target, { isLibrary: true })
    const cwd = makeFolder({
      'package/package.json': { name, version },
      'package/steamworks.node': addons[target],
      'package/simulator/steamworks.node': addons[target],
      [`package/${library}`]: readFileSync(join(findSdk(), 'redistributable_bin', valves, library)),
    })
    await succeed('tar', ['-czf', 'all.tgz', 'package'], { cwd })
    replies.set(`/${name}.tgz`, readFileSync(join(cwd, 'all.tgz')))
    const versions = { [version]: { name, version, dist: { tarball: `${url}/${name}.tgz` } } }
    replies.set(`/${name}`, JSON.stringify({ name, versions, 'dist-tags': { latest: version } }))
  }
  const env = {
    npm_config_registry: url,
    npm_config_cache: makeFolder(),
    npm_config_update_notifier: 'false',
    NO_PROXY: '127.0.0.1',
  }
  return { addons, env, emptyEnv: { ...env, npm_config_registry: `${url}/empty/` } }
}
