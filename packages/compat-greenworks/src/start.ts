import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { SteamError, init as connect } from 'steamworks-napi'
import { watchAvatars } from './avatars.js'
import { forwardEvents } from './events.js'
import { useClient } from './session.js'

const APP_ID_FILE = 'steam_appid.txt'

function readAppId(): number | undefined {
  try {
    return Number.parseInt(readFileSync(APP_ID_FILE, 'utf8').trim(), 10) || undefined
  } catch {
    // A game that Steam has started needs no such file.
    return undefined
  }
}

/** Games compare the message for a closed Steam, so that one is exactly what greenworks says. */
function explain(error: SteamError, appId: number | undefined): string {
  if (error.code === 'SteamNotRunning') return 'Steam is not running.'
  if (appId !== undefined || error.code !== 'InitFailed') return error.message
  return `${error.message} No app id was found in ${resolve(APP_ID_FILE)}.`
}

/**
 * Connects to Steam, as the app that Steam started or the one in `steam_appid.txt`. Node then stays alive.
 * @throws Error if that fails. Its `cause` is the `SteamError`.
 */
export function init(): true {
  const appId = readAppId()
  try {
    const steam = connect({ fallbackAppId: appId })
    if (useClient(steam)) {
      watchAvatars(steam)
      forwardEvents(steam)
      steam.ref()
    }
    return true
  } catch (cause) {
    if (!(cause instanceof SteamError)) throw cause
    throw new Error(`Steam initialization failed. ${explain(cause, appId)}`, { cause })
  }
}

/** Like `init`, but returns false if Steam cannot be reached. */
export function initAPI(): boolean {
  try {
    return init()
  } catch {
    return false
  }
}
