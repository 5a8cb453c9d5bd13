// The methods that have to be JavaScript. Each file adds their types to the generated ones.
import type { Extensions } from '../runtime/client.js'
import { extendCloud } from './cloud.js'
import { extendFriends } from './friends.js'
import { inputExtensions } from './input.js'
import { networkingExtensions } from './networking/index.js'
import { workshopExtensions } from './workshop.js'

export type * from './cloud.js'
export type * from './input.js'
export type * from './networking/index.js'
export type * from './workshop.js'

/** @internal */
export const extensions: Extensions = {
  cloud: extendCloud,
  friends: extendFriends,
  ...inputExtensions,
  ...networkingExtensions,
  ...workshopExtensions,
}
