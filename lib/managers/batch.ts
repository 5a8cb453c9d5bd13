import type { Cloud, Steam } from '../../index.js'
import type { Internals } from '../runtime/client.js'
import { SteamError, hasEnded, quietAtShutdown } from '../runtime/error.js'

async function endUnlessEnded(cloud: Cloud): Promise<void> {
  try {
    await cloud.endBatch()
  } catch (error) {
    if (!hasEnded(error)) throw error
  }
}

/** A page has no list of its unsettled calls. There `endBatch` runs in another process, and blocks no frame. */
type Given = { steam: Steam } & Partial<Pick<Internals, 'listLanding'>>

/** @internal */
export function extendWithBatch({ steam: { cloud }, listLanding }: Given): Pick<Cloud, 'batch'> {
  /** `endBatch` would block until these are done. */
  const listWrites = (): Promise<unknown>[] =>
    (listLanding?.() ?? [])
      .filter(({ label }) => label.startsWith('cloud.'))
      .map(({ untilEnded }) => untilEnded())

  async function batch<T>(work: () => T | Promise<T>): Promise<T> {
    if (typeof work !== 'function') throw SteamError.invalid('work', 'a function', work)
    // A Promise only in a page. In Node, `work` starts at once.
    const begun: unknown = cloud.beginBatch()
    if (begun) await begun
    try {
      return await work()
    } finally {
      await Promise.all(listWrites())
      await endUnlessEnded(cloud)
    }
  }
  return { batch: (work) => quietAtShutdown(batch(work)) }
}
