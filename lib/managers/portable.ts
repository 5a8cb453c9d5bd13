// The methods that build on public methods alone, and so run unchanged in a page. They may import nothing of Node.
import type { Steam } from '../../index.js'
import { extendWithBatch } from './batch.js'
import { extendServers } from './servers.js'
import { workshopExtensions } from './workshop.js'

export type PortableExtensions = Record<string, (given: { steam: Steam }) => object>

/** @internal */
export const portableExtensions: PortableExtensions = {
  cloud: extendWithBatch,
  servers: extendServers,
  ...workshopExtensions,
}
