import type { Cloud, Steam } from '../../index.js'
import { SteamError, hasEnded } from '../runtime/error.js'

async function endUnlessEnded(cloud: Cloud): Promise<void> {
  try {
    await cloud.endBatch()
  } catch (error) {
    if (!hasEnded(error)) throw error
  }
}

/** @internal */
export function extendWithBatch({ steam: { cloud } }: { steam: Steam }): Pick<Cloud, 'batch'> {
  return {
    async batch(work) {
      if (typeof work !== 'function') throw SteamError.invalid('work', 'a function', work)
      // A Promise only in a page. In Node, `work` starts at once.
      const begun: unknown = cloud.beginBatch()
      if (begun) await begun
      try {
        return await work()
      } finally {
        await endUnlessEnded(cloud)
      }
    },
  }
}
