import type { Internals } from '../runtime/client.js'
import { extendCloud } from './cloud.js'

export type * from './cloud.js'

/** The methods that have to be JavaScript, by manager. Each file adds their types to the generated ones. */
/** @internal */
export const extensions: Record<string, (internals: Internals) => object> = { cloud: extendCloud }
