// What an order does to its buyer's profile.
import { FunctionError, messageOf } from '../errors.js'
import type { JsonObject } from '../json.js'
import { applyChanges } from '../profiles/changes.js'

interface Grant {
  grant: JsonObject | 'script'
  amount: number
}

export function applyGrant(profile: JsonObject, { grant, amount }: Grant): void {
  if (grant === 'script') return
  for (let count = 0; count < amount; count++) applyChanges(profile, grant)
}

/** Tries the grants on a copy of the profile. Returns `null` if all of them succeed. */
function findProblem(profile: JsonObject, grants: Grant[]): string | null {
  const copy = structuredClone(profile)
  try {
    for (const grant of grants) applyGrant(copy, grant)
    return null
  } catch (error) {
    return messageOf(error)
  }
}

/**
 * Throws 409 unless `wanted` can be granted, so that nobody pays for what they cannot be given. `promised` are the
 * player's other goods that are on their way, and may arrive before it or after it.
 */
export function checkGrant(profile: JsonObject, wanted: Grant, promised: Grant[]): void {
  // An order that is stuck must not keep the player from buying anything else.
  const others: Grant[] = []
  for (const other of promised) if (!findProblem(profile, [...others, other])) others.push(other)
  const problem =
    findProblem(profile, [wanted, ...others]) ?? findProblem(profile, [...others, wanted])
  if (problem) throw new FunctionError(409, `The item cannot be granted. ${problem}`)
}
