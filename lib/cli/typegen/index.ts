import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { parseArgs } from 'node:util'
import { APP_FILE } from '../../files/app.js'
import { SteamError } from '../../runtime/error.js'
import { type Command, UsageError } from '../command.js'
import { JSON_FLAG, count, plain, printData } from '../terminal.js'
import { MARK, type Names, renderDeclarations } from './declarations.js'
import { collectNames } from './names.js'

const DEFAULT_FILE = 'steam-names.d.ts'

const HELP = `Usage: steamworks-napi typegen [options]

Writes types that make a misspelt achievement, stat, action, item or board a compile error. It needs no Steam client.
It takes the names from the app file and from these sources. Names of the other kinds stay unchecked.

  --app FILE       The game's app file. Default: ${APP_FILE}, if there is one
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
      app: { type: 'string' },
      schema: { type: 'string' },
      manifest: { type: 'string' },
      items: { type: 'string', multiple: true },
      board: { type: 'string', multiple: true },
      out: { type: 'string' },
    },
  })
  const { out: file = DEFAULT_FILE } = flags
  checkOut(file)
  const names = collectNames(flags)
  save(file, renderDeclarations(names))
  printData(flags, { file, names }, summarise)
  return 0
}

export const typegen: Command = {
  summary: "Writes types for the game's own names",
  help: HELP,
  run,
}
