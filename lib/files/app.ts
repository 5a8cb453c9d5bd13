// The app file: a game as it is set up in Steamworks, for the simulator and for every command.
import { dirname, resolve } from 'node:path'
import { SteamError } from '../runtime/error.js'
import type { SimulatedApp } from '../simulator/types.js'
import { isRecord, readAppIdIn, readJson } from './json.js'

/** Commands read this file from the working directory unless they are given another. */
export const APP_FILE = 'steam-app.json'

export interface AppFile {
  /** With absolute paths. The simulator checks the rest. */
  app: SimulatedApp
  /** The absolute path of each depot's folder, by the depot's id. */
  depots: Record<string, string>
}

export function readAppFile(path: string): AppFile {
  const { depots = {}, ...app } = readJson(path)
  if (app.appId !== undefined) app.appId = readAppIdIn(path, app.appId)
  const isFolder = (folder: unknown): boolean => typeof folder === 'string' && folder !== ''
  if (!isRecord(depots) || !Object.values(depots).every(isFolder))
    throw SteamError.invalid(`${path}: depots`, 'like { "1001": "out/win-unpacked" }', depots)

  function locate(value: unknown): unknown {
    if (Array.isArray(value))
      return value.map((item) => (typeof item === 'string' ? locate(item) : item))
    return typeof value === 'string' ? resolve(dirname(path), value.replaceAll('\\', '/')) : value
  }
  function locateIn(parent: unknown, keys?: string[]): void {
    if (isRecord(parent))
      for (const key of keys ?? Object.keys(parent)) parent[key] = locate(parent[key])
  }
  locateIn(app, ['schema', 'actionManifest', 'itemDefs', 'localization'])
  locateIn(app.install, ['folder'])
  if (isRecord(app.install)) locateIn(app.install.otherApps)
  locateIn(depots)
  return { app, depots: depots as Record<string, string> }
}
