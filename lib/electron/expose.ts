import { randomUUID } from 'node:crypto'
import type { IpcMainEvent, IpcMainInvokeEvent, WebContents } from 'electron'
import type { Steam } from '../../index.js'
import { allowOnly } from '../rpc/access.js'
import { toFailure } from '../rpc/data.js'
import { Dispatcher } from '../rpc/dispatcher.js'
import { findOptionsIndex, readTable } from '../rpc/table.js'
import { SteamError, checkOptions } from '../runtime/error.js'
import { findPreload } from '../runtime/places.js'
import { trustOnly } from './origins.js'
import { Page } from './page.js'
import { CHANNEL, type Greeting, REVISION, type Welcome } from './protocol.js'

export interface ExposeOptions {
  /**
   * All that pages may use: managers (`'achievements'`), methods (`'cloud.read'`) and events (`'overlay.activated'`).
   * A method that takes a local path or hands out a credential must be named itself.
   */
  allow: readonly string[]
  /**
   * Where pages may come from, besides the files in `app.getAppPath()`: origins such as `'http://localhost:5173'`
   * or `'app://game'`, and `file:` URLs of folders.
   */
  origins?: readonly string[]
}

export interface ExposedSteam {
  /** Cuts every page off, and rejects their calls with `ShutDown`. The client itself goes on. It can be repeated. */
  close(): void
}

/** For `webPreferences.preload`. A preload of your own imports `steamworks-napi/preload` and is bundled. */
export const preloadPath: string = findPreload()

/** Chromium's code for a navigation that was given up, which leaves the page in place. */
const ERR_ABORTED = -3

let current: ExposedSteam | undefined

function describe({ steam, table, access }: Dispatcher): Omit<Welcome, 'session'> {
  return {
    revision: REVISION,
    appId: steam.appId,
    methods: [...table.methods].map(([name, method]) => ({
      name,
      optionsIndex: method.isAsync ? findOptionsIndex(method) : null,
    })),
    events: [...table.events.keys()].map((name) => ({ name, refusal: access(name, false) })),
  }
}

/** Gives the function that stops watching. */
function whenPageGoes(contents: WebContents, gone: () => void): () => void {
  const failed = (
    _event: unknown,
    code: number,
    _text: string,
    _url: string,
    isMainFrame: boolean,
  ): void => {
    if (isMainFrame && code !== ERR_ABORTED) gone()
  }
  contents
    .on('did-navigate', gone)
    .on('did-fail-load', failed)
    .on('render-process-gone', gone)
    .on('destroyed', gone)
  return () => {
    contents.off('did-navigate', gone).off('did-fail-load', failed)
    contents.off('render-process-gone', gone).off('destroyed', gone)
  }
}

/** Lets the app's own pages use `steam` through `steamworks-napi/renderer`. Call it once, before they load. */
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
  const dispatcher = new Dispatcher(steam, table, allowOnly(allow, table))
  const isTrusted = trustOnly(app.getAppPath(), origins ?? [])
  const sessions = new Map<
    unknown,
    { page: Page; contents: WebContents; origin: string; unwatch(): void }
  >()

  function greet({ sender: contents, senderFrame: frame }: IpcMainInvokeEvent): Greeting {
    const refuse = (reason: string): Greeting => ({
      failure: toFailure(new SteamError('AccessDenied', reason)),
    })
    if (!frame || frame.detached || frame.parent)
      return refuse("Only a window's top frame may use Steam.")
    if (!isTrusted(frame)) {
      const origin = frame.url.startsWith('file:') ? new URL('.', frame.url).href : frame.origin
      return refuse(
        `This page is not among the app's own files. Add '${origin}' to \`origins\` in exposeSteam.`,
      )
    }
    const session = randomUUID()
    const page = new Page(dispatcher, (replies) => {
      try {
        frame.send(CHANNEL, session, replies)
      } catch {
        // The frame has gone, and the event that says so is on its way.
      }
    })
    const unwatch = whenPageGoes(contents, () => {
      sessions.delete(session)
      unwatch()
      page.drop()
    })
    sessions.set(session, { page, contents, origin: frame.origin, unwatch })
    return { ...describe(dispatcher), session }
  }

  function receive(
    { sender, senderFrame: frame }: IpcMainEvent,
    id: unknown,
    requests: unknown,
  ): void {
    const session = sessions.get(id)
    if (session?.contents === sender && frame?.origin === session.origin && !frame.parent)
      session.page.receive(requests)
  }

  ipcMain.handle(CHANNEL, greet)
  ipcMain.on(CHANNEL, receive)
  const exposed: ExposedSteam = {
    close() {
      if (current !== exposed) return
      current = undefined
      ipcMain.removeHandler(CHANNEL)
      ipcMain.off(CHANNEL, receive)
      for (const { page, unwatch } of sessions.values()) {
        unwatch()
        page.close()
      }
    },
  }
  return (current = exposed)
}
