// Sends an item, and sees to it that a new one's id is never lost.
import { realpathSync } from 'node:fs'
import type { PublishedWorkshopItem, Steam, WorkshopUploadPhase } from '../../../index.js'
import { asSteamError, withAdvice } from '../command.js'
import { isInside } from '../files.js'
import { interruption } from '../interrupt.js'
import { withProgress } from '../terminal.js'
import { writeItemId } from './item-file.js'
import type { Item } from './item.js'

const PHASES: Record<WorkshopUploadPhase, string> = {
  creating: 'Creating the item',
  preparingConfig: 'Preparing',
  preparingContent: 'Preparing the content',
  uploadingContent: 'Uploading the content',
  uploadingPreview: 'Uploading the preview',
  committing: 'Committing',
  done: 'Done',
}

/** `itemFile` gets the id of a new item as soon as there is one. */
export async function upload(
  steam: Steam,
  item: Item,
  itemFile: string | null,
): Promise<PublishedWorkshopItem> {
  let { itemId } = item
  let unsaved: unknown
  const stop = new AbortController()
  const interrupted = interruption()
  // Steam creates the item whether or not anyone waits, so Ctrl-C waits for the id.
  const stopIfSafe = (): void => void (interrupted.aborted && itemId && stop.abort())
  interrupted.addEventListener('abort', stopIfSafe)

  function keep(id: unknown): void {
    if (itemId || typeof id !== 'string') return
    itemId = id
    try {
      if (itemFile) writeItemId(itemFile, id)
    } catch (error) {
      unsaved = error
    }
    stopIfSafe()
  }

  const send = (changes: Item): Promise<PublishedWorkshopItem> =>
    withProgress((show) =>
      steam.workshop.publish(changes, {
        signal: stop.signal,
        onProgress(progress) {
          keep(progress.itemId)
          show(PHASES[progress.phase], progress.fraction)
        },
      }),
    ).then((published) => (keep(published.itemId), published))

  function nextStep(): string {
    if (!itemFile)
      return `Item ${itemId} was created. Give --id ${itemId} next time, or there will be a second.`
    if (!unsaved)
      return `Item ${itemId} was created, and ${itemFile} has its id. Run the same command again.`
    return `Item ${itemId} was created, but ${itemFile} lacks its id. Add "publishedfileid" "${itemId}" to it.`
  }

  try {
    const { contentFolder } = item
    // Steam must not be reading the folder while a file in it is replaced.
    if (
      !itemId &&
      itemFile &&
      contentFolder &&
      isInside(realpathSync(contentFolder), realpathSync(itemFile))
    ) {
      await send({ visibility: 'private' })
    }
    const published = await send({ ...item, itemId })
    if (unsaved) throw withAdvice(unsaved, 'The upload itself has succeeded.')
    return published
  } catch (thrown) {
    const error = asSteamError(thrown)
    keep(error.details?.itemId)
    if (error.code === 'FileNotFound' && item.itemId) {
      throw withAdvice(
        error,
        `Check that item ${item.itemId} exists. A simulated id is known only in its own world.`,
      )
    }
    const told =
      error.code === 'Aborted'
        ? withAdvice(error, 'Steam cannot cancel an upload, so it may finish.')
        : error
    throw itemId && !item.itemId ? withAdvice(told, nextStep()) : told
  } finally {
    interrupted.removeEventListener('abort', stopIfSafe)
  }
}
