import { FunctionError } from '../errors.js'
import { type Json, type JsonObject, getKey, isObject, setKey } from '../json.js'
import { Malformed, Unmet, evaluate } from './operations.js'

/** Returns the object under a key. Whatever else is there gives way to an empty one. */
function enter(parent: JsonObject, key: string): JsonObject {
  const found = getKey(parent, key)
  if (isObject(found)) return found
  const child = {}
  setKey(parent, key, child)
  return child
}

function evaluateField(key: string, current: Json, change: Json): Json | undefined {
  try {
    return evaluate(current, change)
  } catch (error) {
    if (!(error instanceof Unmet || error instanceof Malformed)) throw error
    throw new FunctionError(400, `Failed to update field '${key}': ${error.message}`)
  }
}

function applyFields(target: JsonObject, changes: JsonObject, merge: boolean): void {
  for (const [key, change] of Object.entries(changes)) {
    const value = evaluateField(key, getKey(target, key) ?? null, change)
    if (value === undefined) continue
    if (value === null) delete target[key]
    else if (merge && isObject(value)) applyFields(enter(target, key), value, merge)
    else setKey(target, key, value)
  }
}

/** Changes `profile` in place. After a failure it is half changed, and must be thrown away. */
export function applyChanges(
  profile: JsonObject,
  changes: JsonObject,
  path: string[] = [],
  merge = true,
): void {
  applyFields(path.reduce(enter, profile), changes, merge)
}
