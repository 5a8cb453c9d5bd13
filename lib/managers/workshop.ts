import type { Steam, Workshop, WorkshopItem, WorkshopPage } from '../../index.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { copyProperties, hasProperties } from '../runtime/objects.js'
import type { PortableExtensions } from './portable.js'

async function* iterate<Options extends { cursor?: string }>(
  getPage: (options: Partial<Options>) => Promise<WorkshopPage>,
  given: Options | undefined,
): AsyncGenerator<WorkshopItem, void> {
  const options = copyProperties(checkOptions(given))
  // A vote or a new item between two pages can push an item from one onto the next.
  const seen = new Set<string>()
  const cursors = new Set<string>()
  let page = await getPage(options)
  for (;;) {
    for (const item of page.items) {
      if (seen.has(item.itemId)) continue
      seen.add(item.itemId)
      yield item
    }
    const cursor = page.nextCursor
    if (cursor === null || cursors.has(cursor)) return
    cursors.add(cursor)
    page = await getPage({ ...options, cursor })
  }
}

/** An abort, a timeout and a shutdown are raised in JavaScript, so they learn the item's id from its progress. */
function withItemId(publish: Workshop['publish']): Workshop['publish'] {
  return (item, options) => {
    const onProgress = options?.onProgress ?? (() => {})
    const areOptionsValid = hasProperties(options ?? {})
    if (!areOptionsValid || typeof onProgress !== 'function') return publish(item, options)
    let itemId: string | null = null
    const published = publish(item, {
      ...copyProperties(options ?? {}),
      onProgress(progress) {
        itemId = progress.itemId
        onProgress(progress)
      },
    }).catch((error: unknown) => {
      if (!(error instanceof SteamError)) throw error
      // As for any call, a shutdown must not end the game with an unhandled rejection.
      if (error.code === 'ShutDown') published.catch(() => {})
      throw itemId && !error.details ? Object.assign(error, { details: { itemId } }) : error
    })
    return published
  }
}

/** @internal */
export function extendWithIterators({
  steam: { workshop },
}: {
  steam: Steam
}): Pick<Workshop, 'iterateSearch' | 'iterateUserItems'> {
  return {
    iterateSearch: (options) => iterate((page) => workshop.search(page), options),
    iterateUserItems: (options) => iterate((page) => workshop.getUserItems(page), options),
  }
}

/** @internal */
export const workshopExtensions: PortableExtensions = {
  workshop: ({ steam }) => ({
    ...extendWithIterators({ steam }),
    publish: withItemId(steam.workshop.publish),
  }),
}
