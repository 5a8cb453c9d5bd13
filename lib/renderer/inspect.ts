import { describeObject } from '../runtime/objects.js'

/** Takes the place of `node:util` in the bundle for pages. */
export function inspect(value: unknown): string {
  if (typeof value === 'string') return `'${value.slice(0, 40)}'`
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'object' && value !== null) return describeObject(value)
  return String(value)
}
