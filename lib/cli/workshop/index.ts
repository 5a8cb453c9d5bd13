import { chmodSync, copyFileSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { action } from '../action.js'
import { type Command, UsageError, asSteamError, withActions, withAdvice } from '../command.js'
import { type FolderEntry, listFiles, writeFolder } from '../files.js'
import { interruption } from '../interrupt.js'
import { plain, printData, withProgress } from '../terminal.js'
import { withWorld } from '../world.js'
import { isItemId } from './item.js'
import { publish } from './publish.js'

/** An id, or the address of the item's page. */
function readItemId(text: string): string {
  const id = /(?:[?&]id=|CommunityFilePage\/)(\d+)(?:[&#/]|$)/.exec(text)?.[1] ?? text
  if (isItemId(id)) return id
  throw new UsageError(`'${text}' is neither an item's id nor the address of its page.`)
}

function copiesOf(installed: string): FolderEntry[] {
  // A legacy item is one file.
  const files = statSync(installed).isFile()
    ? [{ name: basename(installed), path: installed }]
    : listFiles(installed)
  return files.map(({ name, path }) => ({
    name,
    save(draft) {
      copyFileSync(path, draft)
      chmodSync(draft, statSync(path).mode | 0o200)
    },
  }))
}

const download = action({
  usage: 'workshop download <item> [folder]',
  summary: 'Downloads an item, by its id or the address of its page',
  details:
    'It prints where Steam keeps the files, or copies them into the folder. It does not subscribe.',
  asks: true,
  async run(flags, [item, copy]) {
    const itemId = readItemId(item!)
    await withWorld(flags, async ({ workshop }) => {
      const installed = await withProgress((show) =>
        workshop.download(itemId, {
          highPriority: true,
          signal: interruption(),
          onProgress: ({ phase, fraction }) =>
            show(phase === 'pending' ? 'Waiting' : 'Downloading', fraction),
        }),
      ).catch((error: unknown) => {
        if (asSteamError(error).code !== 'AccessDenied') throw error
        throw withAdvice(
          error,
          `Is item ${itemId} private? A new one is, until it is published with --visibility.`,
        )
      })
      if (copy) await writeFolder(flags, copy, copiesOf(installed))
      printData(flags, { itemId, folder: resolve(copy ?? installed) }, ({ folder }) =>
        plain(folder),
      )
    })
  },
})

export const workshop: Command = withActions('workshop', 'Publishes and downloads Workshop items', {
  publish,
  download,
})
