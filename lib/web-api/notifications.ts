import type { CallOptions, IdLike } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import type { Call } from './call.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

/**
 * A player's state in a turn-based session. `'ready'` means that it is their turn, and notifies them.
 * `'waiting'` is silent. `'done'` means that the game is over for them.
 */
export type TurnState = 'waiting' | 'ready' | 'done'

/** A token of the game's localisation, such as `'#YourTurn'`, and what stands for each `{{name}}` in its text. */
export type NotificationTextLike =
  string | { token: string; variables?: Record<string, string | number> }

export interface NotificationText {
  /** The name of a text in the game's localisation, such as `'#YourTurn'`. */
  token: string
  /** The text that stands for each `{{name}}` in the token's text. */
  variables: Record<string, string>
  /** The text in the `language` that was asked for, or `null` if none was. */
  text: string | null
}

export interface SessionPlayerChanges {
  steamId: IdLike
  /** Default for a new player: `'waiting'`. */
  state?: TurnState
  /** What this player sees in place of the session's title. `null` removes it. */
  title?: NotificationTextLike | null
  /** The message that this player sees. `null` removes it. */
  message?: NotificationTextLike | null
}

export interface NewSession {
  title: NotificationTextLike
  players: readonly SessionPlayerChanges[]
  /** A 64-bit number of your own, such as the match's id. Default: 0. */
  context?: IdLike
}

export interface SessionChanges {
  title?: NotificationTextLike
  /** Players to change or add. Other players, and fields that are left out, stay as they are. */
  players?: readonly SessionPlayerChanges[]
  removePlayers?: readonly IdLike[]
}

export interface NotificationSession {
  sessionId: string
  /** The `context` that the session was created with. */
  context: string
  title: NotificationText | null
  players: {
    steamId: string
    state: TurnState | 'unknown'
    title: NotificationText | null
    message: NotificationText | null
  }[]
  createdAt: Date | null
  updatedAt: Date | null
}

export interface SessionWriteOptions extends CallOptions {
  /** The player who asks for this. Steam then checks that they are in the session, and a friend of those they add. */
  onBehalfOf?: IdLike
}

export interface SessionReadOptions extends CallOptions {
  /** Steam's name of a language, such as `'german'`, to have each `text` rendered in. */
  language?: string
}

export interface WebNotifications {
  /** Makes Steam ask the player whether the game may notify them. Call it once for each launch. */
  requestPermission(steamId: IdLike, options?: CallOptions): Promise<void>
  /** Creates a session, which stands for one turn-based match, and returns its id. */
  createSession(session: NewSession, options?: SessionWriteOptions): Promise<string>
  /**
   * Changes a session: it reads the session, and writes it back with the changes. One client updates a
   * session one call at a time.
   *
   * @throws `NotFound` if there is no such session.
   * @throws `InvalidArgument` if no player would be left.
   */
  updateSession(
    sessionId: IdLike,
    changes: SessionChanges,
    options?: SessionWriteOptions,
  ): Promise<void>
  /** Returns a session, or `null` if there is none with that id. */
  getSession(sessionId: IdLike, options?: SessionReadOptions): Promise<NotificationSession | null>
  /** Returns the sessions that a player is in. */
  listSessions(steamId: IdLike, options?: SessionReadOptions): Promise<NotificationSession[]>
  /** Deletes a session. */
  deleteSession(sessionId: IdLike, options?: SessionWriteOptions): Promise<void>
}

const STATES = { waiting: 'waiting', ready: 'ready', done: 'done' }

function writeText(name: string, text: NotificationTextLike) {
  const { token, variables } =
    typeof text === 'string' ? { token: text, variables: {} } : check.object(name, text)
  return {
    token: check.matching(
      name,
      token,
      /^#[^\s\0]+$/,
      "a token of the game's localisation, such as '#YourTurn'",
    ),
    variables: Object.entries(check.object(`${name}.variables`, variables ?? {})).map(
      ([key, value]) => {
        if (typeof value === 'string' || Number.isFinite(value))
          return { key, value: String(value) }
        throw SteamError.invalid(`${name}.variables.${key}`, 'a string or a number', value)
      },
    ),
  }
}

/** Holds only the fields that were given. One to be removed is there as `undefined`. */
function writePlayer(name: string, player: SessionPlayerChanges) {
  const { steamId, state, title, message } = check.object(name, player)
  return {
    steamid: check.id(`${name}.steamId`, steamId),
    ...(state !== undefined && { state: check.choice(`${name}.state`, state, STATES) }),
    ...(title !== undefined && { title: check.optional(`${name}.title`, title, writeText) }),
    ...(message !== undefined && {
      message: check.optional(`${name}.message`, message, writeText),
    }),
  }
}

type WirePlayer = ReturnType<typeof writePlayer>

function merge(players: WirePlayer[]): WirePlayer[] {
  const merged = new Map<string, WirePlayer>()
  for (const { steamid, ...fields } of players) {
    merged.set(steamid, { steamid, state: 'waiting', ...merged.get(steamid), ...fields })
  }
  return [...merged.values()]
}

function readText(text: Reply): NotificationText | null {
  if (!text.get('token').optional) return null
  const pair = (variable: Reply) => [
    variable.get('key').text(),
    variable.get('value').optional?.text() ?? '',
  ]
  return {
    token: text.get('token').text(),
    variables: Object.fromEntries(text.get('variables').list().map(pair)),
    text: text.get('rendered_text').optional?.text() ?? null,
  }
}

/** A player as Steam has them, to be sent back unchecked: it may know states that we do not. */
function keepPlayer(player: Reply): WirePlayer {
  const keep = (name: string) => {
    const text = readText(player.get(name))
    const variables = Object.entries(text?.variables ?? {}).map(([key, value]) => ({ key, value }))
    return text ? { token: text.token, variables } : undefined
  }
  const [steamid, state] = [player.get('steamid').id(), player.get('state').text()]
  return { steamid, state, title: keep('title'), message: keep('message') }
}

function readSession(session: Reply): NotificationSession {
  const readPlayer = (player: Reply) => ({
    steamId: player.get('steamid').id(),
    state: player.get('state').choice(STATES),
    title: readText(player.get('title')),
    message: readText(player.get('message')),
  })
  return {
    sessionId: session.get('sessionid').id(),
    context: session.get('context').optional?.id() ?? '0',
    title: readText(session.get('title')),
    players: session.get('user_status').list().map(readPlayer),
    createdAt: session.get('time_created').date(),
    updatedAt: session.get('time_updated').date(),
  }
}

/** Valve does not confirm the list's name, so any list will do. */
function sessionsIn(reply: Reply): Reply[] {
  const response = reply.object('response')
  const parts = [response, response.get('sessions'), ...response.fields().map(([, part]) => part)]
  return parts.find((part) => Array.isArray(part.value))?.list() ?? []
}

export function notifications(web: Transport): WebNotifications {
  /** The last update of each session that has one under way. */
  const updates = new Map<string, Promise<unknown>>()

  function send(
    call: Call,
    verb: 'get' | 'post',
    method: string,
    input: object,
    repeatable = verb === 'get',
  ) {
    const fields = { input_json: JSON.stringify({ appid: web.appId, ...input }) }
    return web[verb](call, `IGameNotificationsService/${method}/v1`, fields, { repeatable })
  }

  async function find(
    call: Call,
    sessionid: string,
    language?: string,
  ): Promise<Reply | undefined> {
    const input = { sessions: [{ sessionid, include_all_user_messages: true }], language }
    const sessions = sessionsIn(await send(call, 'get', 'GetSessionDetailsForApp', input))
    return sessions.find((session) => session.get('sessionid').id() === sessionid)
  }

  /** Two updates that read at once would undo each other. */
  function inTurn(sessionid: string, work: () => Promise<void>): Promise<void> {
    const done = (updates.get(sessionid) ?? Promise.resolve()).then(work, work).finally(() => {
      if (updates.get(sessionid) === done) updates.delete(sessionid)
    })
    updates.set(sessionid, done)
    return done
  }

  const actor = (steamId?: IdLike) => check.optional('options.onBehalfOf', steamId, check.id)
  const languageOf = (language?: string) => check.optional('options.language', language, check.text)

  return {
    requestPermission: (steamId, options) =>
      web.run('notifications.requestPermission', options, async (call) => {
        await send(
          call,
          'post',
          'RequestNotifications',
          { steamid: check.id('steamId', steamId) },
          true,
        )
      }),

    createSession: (session, options) =>
      web.run('notifications.createSession', options, async (call, { onBehalfOf }) => {
        const { context, title, players } = check.object('session', session)
        const reply = await send(call, 'post', 'CreateSession', {
          context: check.id('session.context', context ?? 0),
          title: writeText('session.title', title),
          users: merge(check.list('session.players', players, writePlayer, { min: 1 })),
          steamid: actor(onBehalfOf),
        })
        return reply.get('response').get('sessionid').id()
      }),

    updateSession: (sessionId, changes, options) =>
      web.run('notifications.updateSession', options, async (call, { onBehalfOf }) => {
        const [sessionid, steamid] = [check.id('sessionId', sessionId), actor(onBehalfOf)]
        const title = check.optional(
          'changes.title',
          check.object('changes', changes).title,
          writeText,
        )
        const changed = check.list('changes.players', changes.players ?? [], writePlayer)
        const removed = check.list('changes.removePlayers', changes.removePlayers ?? [], check.id)
        await inTurn(sessionid, async () => {
          const known = (await find(call, sessionid))?.get('user_status')
          if (!known) throw new SteamError('NotFound', `the app has no session ${sessionid}.`)
          if (!known.exists) throw known.unexpected('the players')
          // Steam removes whoever is not sent.
          const users = merge([...known.list().map(keepPlayer), ...changed]).filter(
            (it) => !removed.includes(it.steamid),
          )
          if (!users.length)
            throw new SteamError('InvalidArgument', 'no player would be left. Use deleteSession.')
          await send(call, 'post', 'UpdateSession', { sessionid, title, users, steamid }, true)
        })
      }),

    getSession: (sessionId, options) =>
      web.run('notifications.getSession', options, async (call, { language }) => {
        const session = await find(call, check.id('sessionId', sessionId), languageOf(language))
        return session ? readSession(session) : null
      }),

    listSessions: (steamId, options) =>
      web.run('notifications.listSessions', options, async (call, { language }) => {
        const steamid = check.id('steamId', steamId)
        const input = { steamid, include_all_user_messages: true, language: languageOf(language) }
        return sessionsIn(await send(call, 'get', 'EnumerateSessionsForApp', input)).map(
          readSession,
        )
      }),

    deleteSession: (sessionId, options) =>
      web.run('notifications.deleteSession', options, async (call, { onBehalfOf }) => {
        const input = { sessionid: check.id('sessionId', sessionId), steamid: actor(onBehalfOf) }
        await send(call, 'post', 'DeleteSession', input)
      }),
  }
}
