// Finds a game's names, in the files that the flags and the app file name.
import { APP_FILE } from '../../files/app.js'
import { isRecord, unquote } from '../../files/json.js'
import { SteamError } from '../../runtime/error.js'
import { loadSimulator } from '../../runtime/loader.js'
import type { SimulatedApp } from '../../simulator/index.js'
import { decode, encode } from '../../simulator/json.js'
import { findCachedSchema, listSchemaPaths } from '../cached-schema.js'
import { UsageError } from '../command.js'
import { readApp } from '../steam.js'
import { warn } from '../terminal.js'
import type { Names } from './declarations.js'

const MAX_BOARD_BYTES = 127

interface Sources {
  app?: string
  'app-id'?: string
  schema?: string
  manifest?: string
  items?: string[]
  board?: string[]
}

/** The simulator's readers, so that a file means the same here as in a game's tests. */
function readFiles(files: { schema?: unknown; manifest?: unknown; items?: unknown[] }): Names {
  if (Object.values(files).every((file) => file === undefined)) return {}
  const simulator = loadSimulator<{ readNames(files: string): string }>()
  const reply = decode('typegen', simulator.readNames(encode(files)))
  const { names, warnings } = reply as { names: Names; warnings: string[] }
  warnings.forEach(warn)
  return names
}

function requireCachedSchema(appId: number): string {
  const found = findCachedSchema(appId)
  if (found) return found
  const lines = [
    `typegen: Steam has no schema of app ${appId} on this computer. Run the game once with Steam, or give --schema. These files do not exist:`,
    ...listSchemaPaths(appId),
  ]
  throw new SteamError('NotFound', lines.join('\n  '))
}

function chooseSchema(flags: Sources, app: SimulatedApp): unknown {
  if (flags.schema !== undefined || app.appId === undefined) return flags.schema ?? app.schema
  if (flags['app-id'] !== undefined) return requireCachedSchema(app.appId)
  if (app.stats ?? app.achievements) return app.schema
  return app.schema ?? findCachedSchema(app.appId)
}

function checkBoard(name: string): string {
  if (name && Buffer.byteLength(name) <= MAX_BOARD_BYTES) return name
  throw new UsageError(
    `--board must be 1 to ${MAX_BOARD_BYTES} bytes long, but is ${Buffer.byteLength(name)}.`,
  )
}

function listKeys(app: SimulatedApp, key: 'stats' | 'achievements' | 'leaderboards') {
  const value = app[key] ?? undefined
  if (value === undefined || isRecord(value)) return value && Object.keys(value)
  throw SteamError.invalid(`The app file's ${key}`, 'an object with names as its keys', value)
}

/** A kind that neither list has stays out, and so unchecked. */
function join<Kind extends keyof Names>(names: Names, kind: Kind, more: Names[Kind]): void {
  if (more) names[kind] = [...new Set([...(names[kind] ?? []), ...more])] as Names[Kind]
}

export function collectNames(flags: Sources): Names {
  const { app } = readApp(flags)
  const items: unknown[] = flags.items ?? [app.itemDefs ?? []].flat()
  const itemFiles = items.filter((item) => typeof item === 'string')
  const itemIds = items.filter(isRecord).map((item) => unquote(item.itemdefid) as number)
  const boards = flags.board?.map(checkBoard)
  const names = readFiles({
    schema: chooseSchema(flags, app),
    manifest: flags.manifest ?? app.actionManifest,
    items: itemFiles.length > 0 ? itemFiles : undefined,
  })
  if (!itemIds.every(Number.isInteger))
    throw SteamError.invalid('Each itemdefid in the app file', 'an integer', itemIds)
  if (itemIds.length > 0) join(names, 'itemDefinitions', itemIds)
  for (const kind of ['achievements', 'stats', 'leaderboards'] as const)
    join(names, kind, listKeys(app, kind))
  join(names, 'leaderboards', boards)
  if (Object.keys(names).length > 0) return names
  throw new UsageError(
    `Give --schema, --app-id, --manifest, --items or --board, or put the game's names in ${APP_FILE}.`,
  )
}
