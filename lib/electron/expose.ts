import type { IpcMainInvokeEvent } from 'electron'
import type { Steam } from '../../index.js'
import { allowOnly } from '../rpc/access.js'
import { toFailure } from '../rpc/data.js'
import { Dispatcher } from '../rpc/dispatcher.js'
import { readTable } from '../rpc/table.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { findPreload } from '../runtime/places.js'
import { trustOnly } from './origins.js'
import { describe } from './page.js'
import { CHANNEL, type Greeting } from './protocol.js'
import { closeSessions, openSession, receive } from './sessions.js'

export interface ExposeOptions {
  /**
   * Everything that pages may use: managers (`'achievements'`), methods (`'cloud.read'`) and events
   * (`'overlay.activated'`). A method that takes a local path or returns a credential must be listed by its
   * own name.
   */
  allow: readonly string[]
  /**
   * Where pages may come from, besides the files in `app.getAppPath()`: origins such as `'http://localhost:5173'`
   * or `'app://game'`, and `file:` URLs of folders.
   */
  origins?: readonly string[]
}

export interface ExposedSteam {
  /**
   * Disconnects every page from Steam, and rejects their calls with `ShutDown`. The client itself keeps
   * running. Calling it twice is harmless.
   */
  close(): void
}

/**
 * The path to give as `webPreferences.preload`. If you have a preload script of your own, import
 * `steamworks-napi/preload` in it instead, and bundle it.
 */
export const preloadPath: string = findPreload()

let current: ExposedSteam | undefined

/**
 * Lets the app's own pages use `steam` through `steamworks-napi/renderer`. Call it once in Electron's main
 * process, before the pages load.
 *
 * @throws `InvalidState` outside the main process, or if Steam is already exposed.
 * @example
 * ```js
 * exposeSteam(steam, { allow: ['achievements', 'cloud.read', 'overlay.activated'] })
 * ```
 */
export function exposeSteam(steam: Steam, options: ExposeOptions): ExposedSteam {
  if (typeof steam?.appId !== 'number')
    throw SteamError.invalid('steam', 'the client that init gave', steam)
  if (process.type !== 'browser') {
    throw new SteamError('InvalidState', "exposeSteam works only in Electron's main process.")
  }
  if (current)
    throw new SteamError(
      'InvalidState',
      'exposeSteam was called before. Call close() on its result first.',
    )
  const { app, ipcMain } = require('electron') as typeof import('electron')
  const { allow, origins } = checkOptions(options)
  const table = readTable()
  const dispatcher = new Dispatcher(steam, table, allowOnly(allow, table, '`allow` in exposeSteam'))
  const isTrusted = trustOnly(app.getAppPath(), origins ?? [])

  function greet({ sender: contents, senderFrame: frame }: IpcMainInvokeEvent): Greeting {
    const refuse = (reason: string): Greeting => ({
      failure: toFailure(new SteamError('AccessDenied', reason)),
    })
    // Not `frame.detached`, which stays true after a crash from Electron 33.4 to 43.4.
    if (frame !== contents.mainFrame) return refuse("Only a window's top frame may use Steam.")
    if (!isTrusted(frame)) {
      const origin = frame.url.startsWith('file:') ? new URL('.', frame.url).href : frame.origin
      return refuse(
        `This page is not among the app's own files. Add '${origin}' to \`origins\` in exposeSteam.`,
      )
    }
    return { ...describe(dispatcher), session: openSession(dispatcher, contents, frame) }
  }

  ipcMain.handle(CHANNEL, greet)
  // It stays after `close`, so that a page which missed the news is told at its next call.
  ipcMain.off(CHANNEL, receive).on(CHANNEL, receive)
  const exposed: ExposedSteam = {
    close() {
      if (current !== exposed) return
      current = undefined
      ipcMain.removeHandler(CHANNEL)
      closeSessions()
    },
  }
  return (current = exposed)
}
