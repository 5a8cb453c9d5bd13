// A folder has no place for its item's id. So a forgotten --id is caught by looking at what the player has published.
import { createHash } from 'node:crypto'
import { realpathSync } from 'node:fs'
import type { Steam } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { warn } from '../terminal.js'
import type { Item } from './item.js'

const FOLDER_KEY = 'published_from'

/** A hash, since anyone can read an item's key-value tags, and a path can hold the player's name. */
function fingerprint(folder: string): string {
  return createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 16)
}

/** The new item, with a tag by which `refuseTwin` knows its folder again. */
export function withFolderTag(item: Item, folder: string): Item {
  return { ...item, keyValues: { [FOLDER_KEY]: fingerprint(folder) } }
}

/** Throws if the player has published this before. A folder that gets a new title may be in use for a new item. */
export async function refuseTwin(steam: Steam, item: Item, hasOwnTitle: boolean): Promise<void> {
  const folder = item.keyValues?.[FOLDER_KEY] as string
  let sibling: string | undefined
  for await (const { itemId, title, keyValues } of steam.workshop.iterateUserItems({
    include: { keyValues: true },
  })) {
    const isFromFolder = keyValues?.[FOLDER_KEY]?.includes(folder) ?? false
    const found = `You have published ${isFromFolder ? 'this folder' : 'this title'} before, as item ${itemId}, '${title}'.`
    if (title === item.title || (isFromFolder && !hasOwnTitle)) {
      const choices = `Give --id ${itemId} to update that item, or --new to create a second.`
      throw new SteamError('DuplicateRequest', `${found} Nothing was changed. ${choices}`)
    }
    if (isFromFolder) sibling ??= found
  }
  if (sibling) warn(`${sibling} This creates another, since the title differs.`)
}
