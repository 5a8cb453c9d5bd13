import { statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import type { PublishedWorkshopItem } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import type { Simulator } from '../../simulator/index.js'
import { type Command, UsageError, readArguments } from '../command.js'
import { STEAM_FLAGS, STEAM_HELP, forApp, readAppId } from '../steam.js'
import { JSON_FLAG, JSON_HELP, paint, plainLines, printData, warn } from '../terminal.js'
import { withWorld } from '../world.js'
import { checkWritable, readItemFile } from './item-file.js'
import {
  type Item,
  VISIBILITIES,
  findProblems,
  findVisibility,
  isItemId,
  splitTags,
} from './item.js'
import { refuseTwin, withFolderTag } from './twins.js'
import { upload } from './upload.js'

const HELP = `Usage: steamworks-napi workshop publish <folder | file.vdf> [options]

Creates or updates a Workshop item, from a folder of content or from steamcmd's item file.
A new item's id is written into the file. These flags outrank the file, and what neither gives stays as it is.

  --id N              The item to update. Without an id, a new item is created
  --new               Create an item from a folder, though you have published that folder or title before
  --title TEXT        Default for a new item from a folder: the folder's name
  --description TEXT
  --change-note TEXT
  --tag NAME          Can be repeated. The tags replace all that the item had
  --visibility NAME   ${VISIBILITIES.join(', ')}. A new item is private
  --preview FILE      An image under 1 MB
  --content FOLDER    In place of the file's contentfolder

  --dry-run     Print and check what would be sent, without Steam
${JSON_HELP}
${STEAM_HELP}`

const TEXT = { type: 'string' } as const
const FLAGS = {
  id: TEXT,
  new: { type: 'boolean' },
  title: TEXT,
  description: TEXT,
  'change-note': TEXT,
  tag: { type: 'string', multiple: true },
  visibility: TEXT,
  preview: TEXT,
  content: TEXT,
  'dry-run': { type: 'boolean' },
  ...JSON_FLAG,
  ...STEAM_FLAGS,
} as const

type Flags = ReturnType<typeof readArguments<typeof FLAGS>>['flags']

const withoutGaps = (item: Item): Item =>
  Object.fromEntries(Object.entries(item).filter(([, it]) => it !== undefined))

function readItemFlags(flags: Flags, folder: string | undefined): Item {
  for (const flag of ['title', 'preview', 'content'] as const) {
    if (flags[flag] === '') throw new UsageError(`--${flag} is empty.`)
  }
  if (flags.id !== undefined && !isItemId(flags.id))
    throw new UsageError(`--id must be an item's id, but is '${flags.id}'.`)
  if (flags.new && (flags.id !== undefined || !folder))
    throw new UsageError('--new is for a folder that is given no --id.')
  if (folder && flags.content)
    throw new UsageError('--content is for an item file. A folder is the content itself.')
  const visibility = findVisibility(flags.visibility ?? '')
  if (flags.visibility !== undefined && !visibility) {
    throw new UsageError(
      `--visibility must be one of ${VISIBILITIES.join(', ')}, but is '${flags.visibility}'.`,
    )
  }
  const content = folder ?? flags.content
  return withoutGaps({
    itemId: flags.id,
    contentFolder: content && resolve(content),
    previewFile: flags.preview && resolve(flags.preview),
    visibility,
    title: flags.title ?? (folder && !flags.id ? basename(resolve(folder)) : undefined),
    description: flags.description,
    changeNote: flags['change-note'],
    tags: flags.tag?.flatMap(splitTags),
  })
}

function renderPlan({ appId, item }: { appId: number | null; item: Item }): string {
  const { itemId, ...fields } = item
  const job = itemId ? `update item ${itemId}` : 'create an item'
  const lines = Object.entries(fields).map(([field, value]) => {
    const text = plainLines([value].flat().join(', '))
    return paint('bold', field.padEnd(15)) + text.replaceAll('\n', '\n'.padEnd(16))
  })
  return [`This would ${job}${appId ? ` of app ${appId}` : ''}.`, ...lines].join('\n')
}

function renderResult({
  itemId,
  created,
  url,
  needsLegalAgreement,
}: PublishedWorkshopItem & { created: boolean }) {
  const done = `${paint('green', created ? 'Created' : 'Updated')} item ${itemId}: ${url}`
  return needsLegalAgreement
    ? `${done}\nIt stays hidden until you accept the Workshop's legal agreement there.`
    : done
}

/** An item file usually has the id of an item on real Steam, which no simulated world knows. */
function addStandIn(sim: Simulator, itemId: string): void {
  try {
    sim.addWorkshopItems(sim.steamId, [{ itemId, visibility: 'private' }])
    warn(`The simulated world had no item ${itemId}, so an empty one stands in for it.`)
  } catch (error) {
    if (!(error instanceof SteamError) || error.code !== 'DuplicateRequest') throw error
  }
}

async function run(args: string[]): Promise<number> {
  const { flags: given, words } = readArguments(args, FLAGS, ['a folder or an item file'])
  const source = words[0]!
  const file = statSync(source).isDirectory() ? null : readItemFile(source)
  const flags = forApp(given, file?.appId, source)
  const overrides = readItemFlags(flags, file ? undefined : source)
  const item = withoutGaps({ ...file?.item, ...overrides })
  const created = !item.itemId
  file?.warnings.forEach(warn)

  if (flags['dry-run']) printData(flags, { appId: readAppId(flags) ?? null, item }, renderPlan)
  const problems = findProblems(item).map(([field, it]) =>
    file && !(field in overrides) ? file.locate(field, it) : it,
  )
  if (problems.length > 0) throw new SteamError('InvalidArgument', problems.join('\n'))
  if (created && file) checkWritable(source)
  if (flags['dry-run']) return 0

  const published = await withWorld(flags, async (steam, sim) => {
    // An id from --id gets no stand-in, so that a mistyped one is noticed.
    if (sim && item.itemId && !overrides.itemId) addStandIn(sim, item.itemId)
    if (file || !created) return upload(steam, item, file && source)
    const tagged = withFolderTag(item, source)
    if (!flags.new) await refuseTwin(steam, tagged, flags.title !== undefined)
    return upload(steam, tagged, null)
  })
  if (created && file && flags.simulate)
    warn(`${source} now has a simulated id. Set it to 0 before using real Steam.`)
  printData(flags, { ...published, created }, renderResult)
  return 0
}

export const publish: Command = {
  summary: "Creates or updates an item from a folder or steamcmd's file",
  help: HELP,
  run,
}
