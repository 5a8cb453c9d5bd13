// Pages use this too, so it imports nothing.

/** The methods of an `EventEmitter` that change its listeners. */
export const LISTENER_METHODS = [
  'on',
  'once',
  'off',
  'addListener',
  'prependListener',
  'prependOnceListener',
  'removeListener',
  'removeAllListeners',
] as const

/**
 * Makes methods run on the object itself, also when they are called through a proxy of it, such as Vue's `ref()`
 * makes. A proxy has none of the object's private fields, and a read-only one drops every change.
 */
export function bindMethods<T extends object>(object: T, names: readonly (keyof T)[]): void {
  for (const name of names) {
    const value = (object[name] as () => unknown).bind(object)
    Object.defineProperty(object, name, { value, writable: true, configurable: true })
  }
}
