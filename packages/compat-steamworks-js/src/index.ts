import type { Steam } from 'steamworks-napi'
import { addChecks } from './checks.js'
import * as client from './client.js'
import { connect } from './session.js'
import { CONTROLLER, LOBBY, NAMESPACES } from './signatures.js'

export { restartAppIfNecessary } from 'steamworks-napi'
export { electronEnableSteamOverlay } from './electron.js'

/** The namespaces. The original declares `init` and `runCallbacks` here, so games `Omit` them. */
export type Client = typeof client

export interface WithSteam {
  /** The client of steamworks-napi that the namespaces use. */
  readonly steam: Steam
}

/** A compiled enum also maps each number back to its name, which those of steamworks.js do not. */
function withoutNumbers<Enum extends object>(members: Enum): Enum {
  const named = Object.entries(members).filter(([key]) => Number.isNaN(Number(key)))
  return Object.fromEntries(named) as Enum
}

/** A module's exports cannot be replaced, and games wrap and mock these functions. */
function toPlain(namespace: object): object {
  const members = Object.entries(namespace).map(([name, member]: [string, object]) => [
    name,
    typeof member === 'function' ? member : withoutNumbers(member),
  ])
  return Object.fromEntries(members) as object
}

const namespaces = Object.fromEntries(
  Object.entries(client).map(([name, member]) => [
    name,
    typeof member === 'function' ? member : toPlain(member),
  ]),
) as Client

for (const [name, signatures] of Object.entries(NAMESPACES))
  addChecks(namespaces[name as keyof Client], signatures)
addChecks(client.matchmaking.Lobby.prototype, LOBBY)
addChecks(client.input.Controller.prototype, CONTROLLER)

export const SteamCallback = namespaces.callback.SteamCallback

/**
 * Connects to Steam, and keeps the process alive from then on.
 * @param appId Without it, Steam must have started the game, or find a `steam_appid.txt`.
 * @throws if Steam is not running, or does not let the game start.
 */
export function init(appId?: number | null): Client & WithSteam {
  // Not enumerable, so that code which goes through the namespaces meets only those.
  return Object.defineProperty({ ...namespaces }, 'steam', { value: connect(appId) }) as Client &
    WithSteam
}
