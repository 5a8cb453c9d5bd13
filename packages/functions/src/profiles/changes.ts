import { FunctionError } from '../errors.js'
import { type Json, type JsonObject, getKey, isObject, setKey } from '../json.js'
import { Malformed, Unmet, checkFields, evaluate, isOperation } from './operations.js'

/** Returns the object under a key. Whatever else is there gives way to an empty one. */
function enter(parent: JsonObject, key: string): JsonObject {
  const found = getKey(parent, key)
  if (isObject(found)) return found
  const child = {}
  setKey(parent, key, child)
  return child
}

/** Names the field in the error, if `work` finds fault with its change. */
function forField<T>(key: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof Unmet || error instanceof Malformed)) throw error
    throw new FunctionError(400, `Failed to update field '${key}': ${error.message}`)
  }
}

function checkReplacement(value: Json): void {
  if (!isObject(value)) return
  Object.values(value).forEach(checkReplacement)
  if (isOperation(value)) throw new Malformed('it is replaced whole, so it cannot hold an @func')
  checkFields(value)
}

function evaluateField(current: Json, change: Json, merge: boolean): Json | undefined {
  const value = evaluate(current, change)
  if (isObject(value)) {
    if (merge) checkFields(value)
    else checkReplacement(value)
  }
  return value
}

function applyFields(target: JsonObject, changes: JsonObject, merge: boolean): void {
  for (const [key, change] of Object.entries(changes)) {
    const value = forField(key, () => evaluateField(getKey(target, key) ?? null, change, merge))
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
  forField(path.join('/'), () => checkFields(changes))
  applyFields(path.reduce(enter, profile), changes, merge)
}
