// How a game's objects are read, by the addon and by every client. Pages use this too, so it imports nothing.

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** An object's prototypes, without `Object.prototype` of whichever realm. */
function* prototypesOf(object: object): Generator<object> {
  const prototype = Object.getPrototypeOf(object) as object | null
  if (prototype === null || Object.hasOwn(prototype, 'isPrototypeOf')) return
  yield prototype
  yield* prototypesOf(prototype)
}

/**
 * The names under which an object holds its data: its own, and the getters and values that it inherits.
 * Returns null for anything whose contents no property shows, such as a Map, a Promise or an instance with
 * only private fields. Read by its properties, such a value would pass for an empty one.
 */
export function listProperties(value: unknown): string[] | null {
  if (typeof value !== 'object' || value === null || Symbol.iterator in value) return null
  const tag = tagOf(value)
  // A signal in the place of `{ signal }` would never be heard.
  if (tag === 'AbortSignal') return null
  if (tag === 'Object' && Object.getPrototypeOf(value) === Object.prototype)
    return Object.keys(value)
  const isBuiltIn = tag !== 'Object'
  const names = new Set(Object.keys(value))
  let mayHideData = isBuiltIn
  for (const prototype of prototypesOf(value)) {
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (typeof property.value === 'function') mayHideData ||= name !== 'constructor'
      // A built-in's data is enumerable, as in a DOMRect. A class's getters never are.
      else if (property.enumerable || (property.get && !isBuiltIn)) names.add(name)
    }
  }
  return names.size === 0 && mayHideData ? null : [...names]
}

/** Whether a value can stand for options or for data with keys. */
export function hasProperties(value: unknown): value is Record<string, unknown> {
  return listProperties(value) !== null
}

/** As `{ ...object }`, but with what the object inherits. Check `hasProperties` first. */
export function copyProperties<T extends object>(object: T): T {
  const names = listProperties(object) ?? []
  return Object.fromEntries(names.map((name) => [name, object[name as keyof T]])) as T
}

/** Names an object in an error's message. */
export function describeObject(object: object): string {
  if (Array.isArray(object)) return 'an array'
  const name: unknown = object.constructor?.name
  return typeof name === 'string' && name && name !== 'Object'
    ? `an instance of ${name}`
    : 'an object'
}
