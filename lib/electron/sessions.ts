// Which pages are connected. A page that `exposeSteam` has let in gets a secret id, and sends it with each message.
import { randomUUID } from 'node:crypto'
import type { IpcMainEvent, WebContents, WebFrameMain } from 'electron'
import type { Dispatcher } from '../rpc/dispatcher.js'
import type { Packed } from '../rpc/wire.js'
import { Page, packClosed } from './page.js'
import { CHANNEL } from './protocol.js'

interface Session {
  page: Page
  contents: WebContents
  origin: string
  unwatch(): void
}

/** Chromium's code for a navigation that was given up, which leaves the page in place. */
const ERR_ABORTED = -3
/** Chromium shows the next page first, and only then runs the old one's `pagehide`. */
const LAST_WORDS_MS = 30_000

const sessions = new Map<unknown, Session>()

/** Only the page that has this id takes the replies. */
function send(contents: WebContents, id: unknown, replies: Packed): void {
  if (!contents.isDestroyed() && !contents.isCrashed()) contents.send(CHANNEL, id, replies)
}

/** Gives the function that stops watching. */
function whenPageGoes(contents: WebContents, gone: () => void): () => void {
  // It means that an error page has come. `did-fail-load` also comes for loads that leave the page in place.
  const failed = (
    _event: unknown,
    code: number,
    _text: string,
    _url: string,
    isMainFrame: boolean,
  ): void => {
    if (isMainFrame && code !== ERR_ABORTED) gone()
  }
  contents.on('did-navigate', gone).on('did-fail-provisional-load', failed)
  contents.on('render-process-gone', gone).on('destroyed', gone)
  return () => {
    contents.off('did-navigate', gone).off('did-fail-provisional-load', failed)
    contents.off('render-process-gone', gone).off('destroyed', gone)
  }
}

export function openSession(
  dispatcher: Dispatcher,
  contents: WebContents,
  { origin }: WebFrameMain,
): string {
  const id = randomUUID()
  const page = new Page(dispatcher, (replies) => send(contents, id, replies))
  const unwatch = whenPageGoes(contents, () => {
    unwatch()
    page.drop()
    setTimeout(() => sessions.delete(id), LAST_WORDS_MS).unref()
  })
  sessions.set(id, { page, contents, origin, unwatch })
  return id
}

/** Every call is answered, if only with the news that its session is over. */
export function receive(
  { sender, senderFrame: frame }: IpcMainEvent,
  id: unknown,
  requests: unknown,
): void {
  const session = sessions.get(id)
  // A page that is going may have lost its frame already.
  const isOwner =
    session?.contents === sender && (!frame || (frame.origin === session.origin && !frame.parent))
  if (isOwner) session.page.receive(requests)
  else if (typeof id === 'string') send(sender, id, packClosed())
}

export function closeSessions(): void {
  for (const { page, unwatch } of sessions.values()) {
    unwatch()
    page.close()
  }
  sessions.clear()
}
