import { attempt, orElse } from '../session.js'
import { NOBODY, type PlayerSteamId, toPlayerId } from '../values.js'

export function getSteamId(): PlayerSteamId {
  return toPlayerId(orElse(NOBODY, ({ user }) => user.getSteamId()))
}

export function getName(): string {
  return orElse('', ({ friends }) => friends.getPersonaName())
}

export function getLevel(): number {
  return orElse(0, ({ user }) => user.getLevel())
}

/** The two letters of the country that the player's IP address is in, such as `'US'`. */
export function getIpCountry(): string {
  return orElse(null, ({ utils }) => utils.getCountry()) ?? ''
}

/** Sets one key of the player's rich presence. Without a value, it deletes the key. */
export function setRichPresence(key: string, value?: string | null): void {
  attempt(({ friends }) => friends.setRichPresence({ [key]: value ?? null }))
}
