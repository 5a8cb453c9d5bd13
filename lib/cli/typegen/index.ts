import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { parseArgs } from 'node:util'
import { SteamError } from '../../runtime/error.js'
import { loadSimulator } from '../../runtime/loader.js'
import { decode, encode } from '../../simulator/json.js'
import { findCachedSchema, listSchemaPaths } from '../cached-schema.js'
import { type Command, UsageError, readInteger } from '../command.js'
import { JSON_FLAG, count, plain, printData, warn } from '../terminal.js'
import { MARK, type Names, renderDeclarations } from './declarations.js'

const DEFAULT_FILE = 'steam-names.d.ts'
const MAX_BOARD_BYTES = 127

const HELP = `Usage: steamworks-napi typegen [options]

Writes types that make a misspelt achievement, stat, action, item or board a compile error. It needs no Steam client.
Give one source or more. Names of the other kinds stay unchecked.

  --app-id N       Achievements and stats, from the schema that Steam keeps once the game has run here
  --schema FILE    The same from a file: a copy of that schema, or JSON such as a reply of GetSchemaForGame
  --manifest FILE  Actions, sets and layers: Steam Input's action manifest
  --items FILE     Item definitions, as uploaded to Steamworks. Can be repeated
  --board NAME     A leaderboard. * stands for any text, as in "Daily *". Can be repeated
  --out FILE       Default: ${DEFAULT_FILE}
  --json           Print the file's path and the names as JSON`

const LABELS: Record<keyof Names, string> = {
  achievements: 'achievement',
  stats: 'stat',
  digitalActions: 'digital action',
  analogActions: 'analog action',
  actionSets: 'action set',
  actionLayers: 'action layer',
  itemDefinitions: 'item definition',
  leaderboards: 'leaderboard',
}

/** The simulator's readers, so that a file means the same here as in a game's tests. */
function readNames(files: { schema?: string; manifest?: string; items?: string[] }): Names {
  const simulator = loadSimulator<{ readNames(files: string): string }>()
  const reply = decode('typegen', simulator.readNames(encode(files)))
  const { names, warnings } = reply as { names: Names; warnings: string[] }
  warnings.forEach(warn)
  return names
}

function findSchema(appId: number): string {
  const found = findCachedSchema(appId)
  if (found) return found
  const lines = [
    `typegen: Steam has no schema of app ${appId} on this computer. Run the game once with Steam, or give --schema. These files do not exist:`,
    ...listSchemaPaths(appId),
  ]
  throw new SteamError('NotFound', lines.join('\n  '))
}

function checkBoard(name: string): string {
  if (name && Buffer.byteLength(name) <= MAX_BOARD_BYTES) return name
  throw new UsageError(
    `--board must be 1 to ${MAX_BOARD_BYTES} bytes long, but is ${Buffer.byteLength(name)}.`,
  )
}

function checkOut(file: string): void {
  const [, stem, format] = /^(.+)\.d\.([cm]?)ts$/.exec(file) ?? []
  if (!stem) throw new UsageError(`--out must name a .d.ts file, but is '${file}'.`)
  // TypeScript includes only one of the two, and says nothing.
  const twin = ['ts', 'tsx', 'js', 'jsx']
    .map((ending) => `${stem}.${format}${ending}`)
    .find(existsSync)
  if (twin)
    throw new UsageError(
      `TypeScript would take ${file} for the types of ${twin}. Choose another with --out.`,
    )
}

function save(file: string, text: string): void {
  try {
    const old = existsSync(file) ? readFileSync(file, 'utf8') : ''
    // A watching compiler need not start again.
    if (old === text) return
    if (old.trim() && !old.includes(MARK)) throw new Error('typegen did not write what is in it')
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, text)
  } catch (cause) {
    const message = `typegen: ${file} cannot be written: ${(cause as Error).message}. Choose another file with --out.`
    throw new SteamError('IoFailure', message, { cause })
  }
}

function summarise({ file, names }: { file: string; names: Names }): string {
  const counts = (Object.entries(names) as [keyof Names, unknown[]][]).map(([kind, { length }]) =>
    count(length, LABELS[kind]),
  )
  return plain(`${file} has ${counts.join(', ')}.`)
}

async function run(args: string[]): Promise<number> {
  const { values: flags } = parseArgs({
    args,
    options: {
      ...JSON_FLAG,
      'app-id': { type: 'string' },
      schema: { type: 'string' },
      manifest: { type: 'string' },
      items: { type: 'string', multiple: true },
      board: { type: 'string', multiple: true },
      out: { type: 'string' },
    },
  })
  const { manifest, items, board, out: file = DEFAULT_FILE } = flags
  const appId = readInteger('--app-id', flags['app-id'], 1, 0xffffffff)
  const schema = flags.schema ?? (appId === undefined ? undefined : findSchema(appId))
  const hasFiles = (schema ?? manifest ?? items) !== undefined
  if (!hasFiles && !board)
    throw new UsageError('Give --schema, --app-id, --manifest, --items or --board.')
  checkOut(file)
  const boards = board && { leaderboards: [...new Set(board.map(checkBoard))] }
  const names = { ...(hasFiles && readNames({ schema, manifest, items })), ...boards }
  save(file, renderDeclarations(names))
  printData(flags, { file, names }, summarise)
  return 0
}

export const typegen: Command = {
  summary: "Writes types for the game's own names",
  help: HELP,
  run,
}
