import { FunctionError } from './errors.js'

export type Json = null | boolean | number | string | Json[] | JsonObject
export interface JsonObject {
  [key: string]: Json
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Never returns what an object inherits, such as its `constructor`. */
export function getKey<T>(object: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined
}

/** An assignment to `__proto__` would change the object's prototype. This makes it a key like any other. */
export function setKey(object: JsonObject, key: string, value: Json): void {
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  })
}

/** Returns `null` where there is nothing. */
export function getPath(root: Json, path: string[]): Json {
  return path.reduce((value, key) => (isObject(value) ? (getKey(value, key) ?? null) : null), root)
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  return depth === 0 || Object.values(value).some((child) => isDeeperThan(child, depth - 1))
}

export function checkDepth(name: string, value: unknown, depth: number): void {
  if (isDeeperThan(value, depth))
    throw new FunctionError(400, `${name} is nested more than ${depth} levels deep`)
}

export function parseJson(name: string, text: string): Json {
  try {
    return JSON.parse(text) as Json
  } catch {
    throw new FunctionError(400, `${name} is not JSON`)
  }
}

/** In JSON text, the escape of a NUL or of half a surrogate pair. */
const UNSTORABLE = /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/

/** PostgreSQL cannot hold these characters. SQLite refuses them too, so that a game can move between the two. */
export function toStorableText(name: string, value: Json): string {
  const text = JSON.stringify(value)
  if (text.includes('\\u') && UNSTORABLE.test(text))
    throw new FunctionError(400, `${name} has a NUL character, or half of a surrogate pair`)
  return text
}
