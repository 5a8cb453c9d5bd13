// What other platforms would give: small programs and libraries in their formats, which are packaged but never run.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { findSdk, installZig, libraryOf, root } from '../../scripts/project.mjs'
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
const VALVES = {
  'linux-arm64': 'linuxarm64',
  'win32-x64': 'win64',
  'darwin-x64': 'osx',
  'darwin-arm64': 'osx',
}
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
    [
      '-m',
      'ziglang',
      ...args,
      'a.zig',
      '-OReleaseSmall',
      '-target',
      TRIPLES[target],
      '-femit-bin=out',
    ],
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
export async function makeElectrons(targets = Object.keys(TRIPLES)) {
  const folder = makeFolder()
  for (const target of targets) {
    const cwd = makeFolder(layOutElectron(target, await compile(target)))
    await succeed(
      python,
      ['-m', 'zipfile', '-c', join(folder, `electron-v${ELECTRON}-${target}.zip`), '.'],
      { cwd },
    )
  }
  return folder
}

/** The other platforms' packages, with their real manifests: Valve's real library beside a dummy addon. */
export async function packForeign() {
  const [addons, tarballs] = [{}, []]
  for (const [target, valves] of Object.entries(VALVES)) {
    const library = libraryOf(target.split('-')[0])
    const manifest = JSON.parse(readFileSync(join(root, 'npm', target, 'package.json'), 'utf8'))
    addons[target] = await compile(target, { isLibrary: true })
    const cwd = makeFolder({
      'package/package.json': { ...manifest, version },
      'package/steamworks.node': addons[target],
      'package/simulator/steamworks.node': addons[target],
      [`package/${library}`]: readFileSync(join(findSdk(), 'redistributable_bin', valves, library)),
    })
    await succeed('tar', ['-czf', 'all.tgz', 'package'], { cwd })
    tarballs.push(join(cwd, 'all.tgz'))
  }
  return { addons, tarballs }
}
