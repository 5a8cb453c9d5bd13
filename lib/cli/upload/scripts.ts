// SteamPipe's build scripts: https://partner.steamgames.com/doc/sdk/uploading
// Valve's own examples end a path with \" so these files have no escapes, and a value cannot hold a quote.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { SteamError } from '../../runtime/error.js'
import { replaceFile } from '../files.js'

const MARK = '// Written by steamworks-napi upload, which replaces this file each time.'

export interface Depot {
  depotId: number
  /** Absolute. */
  folder: string
}

export interface Build {
  appId: number
  description: string
  /** The branch to set live. */
  branch: string | null
  depots: Depot[]
}

interface Block {
  [key: string]: string | Block
}

function renderBlock(block: Block, indent = ''): string[] {
  return Object.entries(block).flatMap(([key, value]) =>
    typeof value === 'string'
      ? [`${indent}"${key}" "${value}"`]
      : [`${indent}"${key}"`, `${indent}{`, ...renderBlock(value, `${indent}\t`), `${indent}}`],
  )
}

/** The nearest text that a script can hold. The space keeps a last backslash away from the closing quote. */
function fitDescription(text: string): string {
  return text
    .replaceAll('"', "'")
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/\\$/, '\\ ')
}

/** Unlike a description, a path that was changed would be another path. */
function checkPath(path: string): string {
  const unfit = process.platform === 'win32' ? /["\p{Cc}]|\\$/u : /["*?\\\p{Cc}]/u
  if (!unfit.test(path)) return path
  const problem = `SteamPipe cannot take the path ${path}.`
  const cure = 'Use a folder with no quote, backslash, wildcard or line break in any name.'
  throw new SteamError('InvalidArgument', `${problem} ${cure}`)
}

const nameOfDepotScript = ({ depotId }: Depot): string => `depot_build_${depotId}.vdf`

function describeDepot({ depotId, folder }: Depot): Block {
  const FileMapping = { LocalPath: '*', DepotPath: '.', Recursive: '1' }
  return { DepotBuild: { DepotID: String(depotId), ContentRoot: checkPath(folder), FileMapping } }
}

function describeApp({ appId, description, branch, depots }: Build, folder: string): Block {
  return {
    AppBuild: {
      AppID: String(appId),
      Desc: fitDescription(description),
      ...(branch !== null && { SetLive: branch }),
      // Each depot's script has a root of its own, which overrides this one.
      ContentRoot: checkPath(depots[0]!.folder),
      BuildOutput: checkPath(join(folder, 'output')),
      Depots: Object.fromEntries(depots.map((depot) => [depot.depotId, nameOfDepotScript(depot)])),
    },
  }
}

function checkOurs(path: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8').includes(MARK)) return
  const problem = `${path} was not written by this command, so it is left alone.`
  throw new SteamError('Refused', `${problem} Choose another folder with --out.`)
}

/** Writes the scripts into `folder`, which is absolute. Returns their paths, with the app's first. */
export function writeScripts(build: Build, folder: string): string[] {
  const scripts = new Map<string, Block>()
  scripts.set(join(folder, `app_build_${build.appId}.vdf`), describeApp(build, folder))
  for (const depot of build.depots)
    scripts.set(join(folder, nameOfDepotScript(depot)), describeDepot(depot))
  for (const path of scripts.keys()) checkOurs(path)

  mkdirSync(folder, { recursive: true })
  for (const [path, block] of scripts) {
    const text = [MARK, ...renderBlock(block), ''].join('\n')
    replaceFile(path, (draft) => writeFileSync(draft, text))
  }
  return [...scripts.keys()]
}
