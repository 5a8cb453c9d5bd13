import type { Steam } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'

export function loadElectron(caller: string): typeof import('electron') {
  if (process.type === 'browser') return require('electron') as typeof import('electron')
  throw new SteamError('InvalidState', `${caller} works only in Electron's main process.`)
}

/** Also throws for a client that is shut down. */
export function checkSteam(steam: Steam): void {
  if (typeof steam?.appId !== 'number')
    throw SteamError.invalid('steam', 'the client that init gave', steam)
  steam.overlay.isEnabled()
}

export function checkFlag(name: string, value: unknown, fallback?: boolean): boolean {
  const flag = value ?? fallback
  if (typeof flag !== 'boolean') throw SteamError.invalid(name, 'true or false', value)
  return flag
}

/** Steam's Game Mode. */
export function isGamescope(): boolean {
  return (
    Boolean(process.env.GAMESCOPE_WAYLAND_DISPLAY) ||
    process.env.XDG_CURRENT_DESKTOP === 'gamescope'
  )
}
