import { SteamError } from '../runtime/error.js'
import type { Table } from './table.js'

/** Says why a method or an event may not be used, or gives null if it may. */
export type Access = (name: string, isGuarded: boolean) => string | null

/** `networking.p2p.send` is in `networking` and in `networking.p2p`. */
function managersOf(name: string): string[] {
  const parts = name.split('.')
  return parts.slice(1).map((_, index) => parts.slice(0, index + 1).join('.'))
}

/** `place` names the list as the user has written it, for the message of a refusal. */
export function allowOnly(allow: unknown, { methods, events }: Table, place: string): Access {
  if (!Array.isArray(allow)) {
    throw SteamError.invalid(
      'options.allow',
      "a list of names, such as ['achievements', 'cloud.read']",
      allow,
    )
  }
  const known = new Set(
    [...methods.keys(), ...events.keys()].flatMap((name) => [name, ...managersOf(name)]),
  )
  for (const [index, name] of allow.entries()) {
    if (known.has(name)) continue
    const expected =
      "a manager, method or event that a page can use, such as 'achievements' or 'cloud.read'"
    throw SteamError.invalid(`options.allow[${index}]`, expected, name)
  }
  const allowed = new Set<string>(allow)
  return (name, isGuarded) => {
    const managers = isGuarded ? [] : managersOf(name)
    if (allowed.has(name) || managers.some((manager) => allowed.has(manager))) return null
    const choices = [name, ...managers.slice(-1)].map((choice) => `'${choice}'`).join(' or ')
    const why = isGuarded
      ? " It reaches local files or the player's account, so its manager's name is not enough."
      : ''
    return `${name} is not allowed. Add ${choices} to ${place}.${why}`
  }
}
