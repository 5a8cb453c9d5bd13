// The client that every namespace uses, and how its errors become the plain values of steamworks.js.
import { debuglog } from 'node:util'
import { type Steam, SteamError, init } from 'steamworks-napi'

const debug = debuglog('steamworks.js')
let current: Steam | undefined

export function connect(appId?: number | null): Steam {
  try {
    // As with steamworks.js, a connected game does not end by itself.
    current = init({ appId: appId ?? undefined }).ref()
    return current
  } catch (error) {
    const steamMessage = error instanceof SteamError && error.details?.steamMessage
    if (typeof steamMessage !== 'string' || !steamMessage) throw error
    // Games match on Valve's own words, which are all that steamworks.js throws. The cause has the cure.
    throw Object.assign(new Error(steamMessage, { cause: error }), { code: 'GenericFailure' })
  }
}

export function steam(): Steam {
  if (!current) throw new SteamError('InvalidState', 'Call init first.')
  return current
}

/** For a failure that steamworks.js has no way to report. `NODE_DEBUG=steamworks.js` prints it. */
export function ignoreFailure(error: unknown): void {
  if (!(error instanceof SteamError)) throw error
  debug('%s: %s', error.code, error.message)
}

/** Returns what `read` returns, or `fallback` if Steam refuses or has gone. */
export function orElse<T>(fallback: T, read: (client: Steam) => T): T {
  try {
    return read(steam())
  } catch (error) {
    ignoreFailure(error)
    return fallback
  }
}

/** Returns whether `act` went without an error of Steam's. */
export function attempt(act: (client: Steam) => void): boolean {
  return orElse(false, (client) => {
    act(client)
    return true
  })
}
