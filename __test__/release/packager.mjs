// Packages the game in the working directory with electron-builder or Electron Forge.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

const job = JSON.parse(process.argv[2])
const { tool, platform, arch, electrons, electronVersion, out, settings, pretendMac } = job
const hooks = job.hooks ?? 'steamworks-napi/packaging'

// Forge begins by emptying a temporary folder that all of its runs share, and ours run side by side.
const temporary = (process.env.TMPDIR = mkdtempSync(join(tmpdir(), 'steamworks-packager-')))
process.on('exit', () => rmSync(temporary, { recursive: true, force: true }))

if (arch === 'universal' && pretendMac) {
  const ASKS_FOR_MAC = /@electron\/universal\/|packager\/dist\/targets|packaging\/forge/
  // @electron/universal runs only on a Mac, though all that it needs of one is `lipo`.
  const real = process.platform
  const get = () => (ASKS_FOR_MAC.test(new Error().stack.split('\n')[2]) ? 'darwin' : real)
  Object.defineProperty(process, 'platform', { get })
}

/** Keeps the entitlements that the tool would sign with, since only a Mac can sign. */
function keep(entitlements) {
  mkdirSync(out, { recursive: true })
  writeFileSync(join(out, 'entitlements.plist'), readFileSync(entitlements))
}

const tools = {
  async builder() {
    const { Arch, Platform, build } = await import('electron-builder')
    await build({
      targets: Platform.fromString(platform).createTarget('dir', Arch[arch]),
      publish: 'never',
      config: {
        afterExtract: hooks,
        afterPack: ({ packager }) =>
          platform === 'darwin' && keep(packager.platformSpecificBuildOptions.entitlements),
        electronDist: electrons,
        electronVersion,
        directories: { output: out },
        npmRebuild: false,
        win: { signAndEditExecutable: false },
        ...settings,
      },
    })
  },

  async forge() {
    const { api, utils } = await import('@electron-forge/core')
    const { SteamworksPlugin } = createRequire(resolve('game.js'))(hooks)
    const prePackage = async ({ packagerConfig }) => {
      if (platform === 'darwin')
        keep(packagerConfig.osxSign.optionsForFile('/Games.app/game.app').entitlements)
      packagerConfig.osxSign = undefined
    }
    utils.registerForgeConfigForDirectory(process.cwd(), {
      packagerConfig: { asar: true, osxSign: {}, electronZipDir: electrons, ...settings },
      plugins: [new SteamworksPlugin()],
      hooks: { prePackage },
    })
    await api.package({ platform, arch, outDir: out })
  },
}

await tools[tool]()
