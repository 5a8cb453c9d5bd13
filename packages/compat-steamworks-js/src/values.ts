// The forms that values have in steamworks.js.
import { SteamError, parseSteamId } from 'steamworks-napi'

export interface PlayerSteamId {
  steamId64: bigint
  /** Such as `'STEAM_0:0:11101'`. */
  steamId32: string
  accountId: number
}

/** Steam's id for "not known". */
export const NOBODY = '0'

export function toPlayerId(steamId: string): PlayerSteamId {
  const { accountId, steam2 } = parseSteamId(steamId)
  return { steamId64: BigInt(steamId), steamId32: steam2 ?? 'STEAM_0:0:0', accountId }
}

/** Seconds since 1970, or 0 for "never". */
export function toSeconds(time: Date | null): number {
  return time ? Math.floor(time.getTime() / 1000) : 0
}

/** Returns our name for a member of one of the numeric enums. `names` is in the order of that enum. */
export function nameOf<Name>(names: readonly Name[], member: number): Name {
  const name = names[member]
  if (name !== undefined) return name
  const expected = `An enum's member from 0 to ${names.length - 1} was expected`
  throw new SteamError('InvalidArgument', `${expected}, but it is ${member}.`)
}

/** Adds up the bits whose flag is set. */
export function toMask<Flag extends string>(
  bits: Record<Flag, number>,
  flags: Record<NoInfer<Flag>, boolean>,
): number {
  let mask = 0
  for (const flag in bits) if (flags[flag]) mask |= bits[flag]
  return mask
}
