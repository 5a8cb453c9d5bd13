// Jest and Vitest's `vmThreads` run a test in a realm of its own, but Node gives an addon the main one. What the
// addon makes there is no `Array`, `Object` or `Date` to the test, and fails `toStrictEqual`.
import type { Addon, BoundPart } from './native.js'

/** Returns the addon, or where its values are foreign here, one that converts them. */
export function inThisRealm(addon: Addon): Addon {
  const foreignArray: unknown = Object.getPrototypeOf(addon.listManagers())
  if (foreignArray === Array.prototype) return addon
  const foreignObject: unknown = Object.getPrototypeOf(foreignArray)

  /** Changes arrays and plain objects in place. Buffers are Node's in every realm. */
  function adopt<T>(value: T): T {
    if (typeof value !== 'object' || value === null) return value
    const prototype: unknown = Object.getPrototypeOf(value)
    if (prototype !== foreignArray && prototype !== foreignObject) {
      const isDate = Object.prototype.toString.call(value) === '[object Date]'
      return isDate ? (new Date(Number(value)) as T) : value
    }
    for (const key of Object.keys(value) as (keyof T)[]) value[key] = adopt(value[key])
    return Object.setPrototypeOf(value, Array.isArray(value) ? Array.prototype : Object.prototype)
  }

  function adoptResults(parts: BoundPart[]): BoundPart[] {
    for (const method of parts.flatMap((part) => part.methods)) {
      const { run } = method
      method.run = (...args) => adopt(run(...args))
    }
    return parts
  }

  return {
    ...addon,
    bind: (...args) => adoptResults(addon.bind(...args)),
    takeBatch: () => adopt(addon.takeBatch()),
  }
}
