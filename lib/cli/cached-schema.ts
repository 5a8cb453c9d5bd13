// Finds the schema of stats that the Steam client keeps for each game that has run on this computer.
import { spawnSync } from 'node:child_process'
import { existsSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

interface Computer {
  platform: NodeJS.Platform
  home: string
  env: NodeJS.ProcessEnv
}

/** From the home folder: Valve's link to its folder, the usual folder, Flatpak's two, and Snap's. */
const LINUX_FOLDERS = [
  '.steam/steam',
  '.local/share/Steam',
  '.var/app/com.valvesoftware.Steam/.local/share/Steam',
  '.var/app/com.valvesoftware.Steam/data/Steam',
  'snap/steam/common/.local/share/Steam',
]

const thisComputer = (): Computer => ({
  platform: process.platform,
  home: homedir(),
  env: process.env,
})

/** Steam can be installed on any drive, and notes where. */
function askRegistry(windowsFolder: string): string | undefined {
  const { stdout } = spawnSync(
    join(windowsFolder, 'System32', 'reg.exe'),
    ['query', 'HKCU\\Software\\Valve\\Steam', '/v', 'SteamPath'],
    { encoding: 'utf8', timeout: 5000, windowsHide: true },
  )
  return /SteamPath\s+REG_SZ\s+(.*\S)/.exec(stdout ?? '')?.[1]
}

function listSteamFolders({ platform, home, env }: Computer): string[] {
  if (platform === 'darwin') return [join(home, 'Library/Application Support/Steam')]
  if (platform !== 'win32') return LINUX_FOLDERS.map((folder) => join(home, folder))
  const registered = env.SystemRoot && askRegistry(env.SystemRoot)
  const usual = join(env['ProgramFiles(x86)'] ?? 'C:\\Program Files (x86)', 'Steam')
  return registered ? [registered, usual] : [usual]
}

/** Every place where the schema can be. */
export function listSchemaPaths(appId: number, computer = thisComputer()): string[] {
  const file = join('appcache', 'stats', `UserGameStatsSchema_${appId}.bin`)
  return listSteamFolders(computer).map((folder) => join(folder, file))
}

/** Where Steam is installed twice, the newer file is the one in use. */
export function findCachedSchema(appId: number, computer = thisComputer()): string | undefined {
  const found = listSchemaPaths(appId, computer).filter((path) => existsSync(path))
  return found.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs)[0]
}
