import type { Extensions } from '../runtime/client.js'

/** @internal */
export const networkingExtensions: Extensions = {}
