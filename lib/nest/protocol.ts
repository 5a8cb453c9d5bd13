// The store-neutral half of nest. The server, `connect()` and `openrpc.json` are all made from these tables.
import type { Field, Shape } from '../rpc/table.js'

export const PROTOCOL_VERSION = 1
export const STEAM_PREFIX = 'Steam.'

const MIB = 1 << 20
export const LIMITS = {
  /** The largest cloud save is 200 MiB, which is 267 MiB in base64. */
  maxLineBytes: 272 * MIB,
  maxOpenRequests: 256,
}

export const ERRORS = {
  ParseError: {
    code: -32700,
    message: 'The line is not JSON in UTF-8. The connection is then dropped.',
  },
  InvalidRequest: { code: -32600, message: 'The JSON is no request, or the line is too long.' },
  MethodNotFound: {
    code: -32601,
    message: 'There is no such method, or its feature is not offered.',
  },
  InvalidParams: { code: -32602, message: 'A parameter is missing or wrong.' },
  InternalError: { code: -32603, message: 'A fault of the server.' },
  NoUser: { code: 1000, message: 'There is no user.' },
  NotAuthenticated: {
    code: 1001,
    message: 'The secret is missing or wrong. The connection is then dropped.',
  },
  TooManyRequests: {
    code: 1002,
    message: 'Too many requests are open. This one was not carried out.',
  },
  NotFound: {
    code: 1003,
    message: 'There is no such achievement, stat, leaderboard, save or the like.',
  },
  Cancelled: { code: 1004, message: 'Meta.Cancel has ended the request.' },
  Failed: { code: 1005, message: 'The store has failed or refused. `data.code` names the cause.' },
}

export interface NestMethod {
  doc: string
  parameters: Field[]
  /** The result is an object with this one field, or else `"ok"`. */
  result?: Field
}

const [BOOLEAN, NUMBER, INTEGER, STRING, DATE, ID, BYTES] = (
  ['boolean', 'number', 'integer', 'string', 'date', 'id', 'bytes'] as const
).map((kind) => ({ kind })) as [Shape, Shape, Shape, Shape, Shape, Shape, Shape]
const optional = (of: Shape): Shape => ({ kind: 'optional', of })
const list = (of: Shape): Shape => ({ kind: 'list', of })
const field = (name: string, shape: Shape, doc = ''): Field => ({ name, doc, shape })
const choice = (name: string, values: string[]): Shape => ({
  kind: 'choice',
  of: { name, doc: '', values },
})
const object = (name: string, ...fields: Field[]): Shape => ({
  kind: 'object',
  of: { name, doc: '', fields },
})

const id = field('id', STRING, 'The name that it has in the store.')
const saveName = field(
  'name',
  STRING,
  "Case is ignored. It must be legal on Windows, and may have parts such as 'a/b'.",
)
const events = field('events', list(STRING), 'Names from `x-notifications`.')
const requestId = field('id', { kind: 'either', of: [STRING, NUMBER] }, 'The id of a request.')

export const META_METHODS: Record<string, NestMethod> = {
  'Meta.Authenticate': {
    doc: 'The first request of a connection, unless the server has no secret.',
    parameters: [field('secret', STRING, 'The value of NEST_SECRET.')],
  },
  'Meta.GetCapabilities': {
    doc: 'What this server offers. One that lacks this method offers only what the proposal has.',
    parameters: [],
    result: field(
      'capabilities',
      object(
        'NestCapabilities',
        field('protocolVersion', INTEGER),
        field('platform', STRING),
        field(
          'features',
          list(STRING),
          "The groups of methods, by the part of their names before the dot: 'Stats'.",
        ),
        field('maxLineBytes', INTEGER),
        field('maxOpenRequests', INTEGER, 'For each connection. It is also the longest batch.'),
      ),
    ),
  },
  'Meta.Subscribe': {
    doc: 'Has these notifications sent. None is sent unasked.',
    parameters: [events],
  },
  'Meta.Unsubscribe': { doc: 'Undoes Meta.Subscribe.', parameters: [events] },
  'Meta.Cancel': {
    doc: 'Fails an open request with 1004. What the store has been asked to do may still happen.',
    parameters: [requestId],
  },
}

/** Required parameters come first: `connect()` takes those in order, and the rest as options. */
export const METHODS = {
  'Session.GetUserDetails': {
    doc: 'Who is playing. Error 1000 where there is no user.',
    parameters: [],
    result: field(
      'user',
      object(
        'NestUser',
        field(
          'username',
          STRING,
          'Unique on the platform, and never changed. On Steam it is the Steam id.',
        ),
        field('displayName', STRING),
        field('platform', STRING),
        field('steam', optional(object('NestSteamUser', field('id', ID)))),
      ),
    ),
  },
  'Achievements.Unlock': {
    doc: 'Unlocks and stores an achievement. Twice is harmless.',
    parameters: [id],
  },
  'Achievements.Clear': { doc: 'Locks an achievement again, for testing.', parameters: [id] },
  'Achievements.IsUnlocked': {
    doc: 'Whether the user has it.',
    parameters: [id],
    result: field('unlocked', BOOLEAN),
  },
  'Achievements.List': {
    doc: 'The achievements that the store knows.',
    parameters: [],
    result: field(
      'achievements',
      list(
        object(
          'NestAchievement',
          id,
          field('displayName', STRING),
          field('description', STRING),
          field('unlocked', BOOLEAN),
          field('unlockedAt', optional(DATE)),
        ),
      ),
    ),
  },
  'Stats.Get': { doc: 'The value of a stat.', parameters: [id], result: field('value', NUMBER) },
  'Stats.Set': {
    doc: 'Changes a stat. Stats.Store makes it last.',
    parameters: [id, field('value', NUMBER)],
  },
  'Stats.Store': {
    doc: 'Stores the changed stats. Call it at the end of a round or a level.',
    parameters: [],
  },
  'Leaderboards.UploadScore': {
    doc: "Posts the user's score, a 32-bit integer.",
    parameters: [
      id,
      field('score', INTEGER),
      field(
        'method',
        optional(choice('NestUploadMethod', ['keepBest', 'force'])),
        "Default: 'keepBest'.",
      ),
    ],
    result: field(
      'upload',
      object('NestUpload', field('changed', BOOLEAN), field('rank', optional(INTEGER))),
    ),
  },
  'Leaderboards.GetEntries': {
    doc: 'Entries in order of rank; by default the top ten.',
    parameters: [
      id,
      field(
        'range',
        optional(choice('NestEntryRange', ['global', 'aroundUser', 'friends'])),
        "Default: 'global'.",
      ),
      field(
        'start',
        optional(INTEGER),
        "The first rank, or for 'aroundUser' an offset from the user.",
      ),
      field('end', optional(INTEGER), 'The last rank or offset, which is included.'),
    ],
    result: field(
      'entries',
      list(
        object(
          'NestEntry',
          field('rank', INTEGER),
          field('score', INTEGER),
          field('username', STRING),
          field('displayName', optional(STRING)),
        ),
      ),
    ),
  },
  'Saves.Write': {
    doc: 'Writes a whole save of up to 200 MiB. If that fails, the earlier one stays whole.',
    parameters: [saveName, field('data', BYTES)],
  },
  'Saves.Read': {
    doc: 'A whole save. Error 1003 if there is none.',
    parameters: [saveName],
    result: field('data', BYTES),
  },
  'Saves.Delete': {
    doc: 'Deletes a save, if it is there.',
    parameters: [saveName],
    result: field('deleted', BOOLEAN),
  },
  'Saves.List': {
    doc: 'Every save, with its name in lower case.',
    parameters: [],
    result: field(
      'saves',
      list(
        object(
          'NestSave',
          field('name', STRING),
          field('size', INTEGER),
          field('modifiedAt', optional(DATE)),
        ),
      ),
    ),
  },
  'Presence.Set': {
    doc: "Sets these keys of what friends see, and keeps the others. `status` is plain text; other keys are the store's own.",
    parameters: [field('values', { kind: 'record', of: STRING })],
  },
  'Presence.Clear': { doc: 'Deletes every key.', parameters: [] },
  'Overlay.IsActive': {
    doc: "Whether the store's overlay is open.",
    parameters: [],
    result: field('active', BOOLEAN),
  },
} satisfies Record<string, NestMethod>

export const EVENTS = {
  'Achievements.Unlocked': { doc: 'An achievement has been unlocked.', fields: [id] },
  'Saves.Changed': {
    doc: 'Saves have changed on another computer.',
    fields: [field('names', list(STRING))],
  },
  'Overlay.Activated': {
    doc: 'The overlay has opened or closed. Pause.',
    fields: [field('active', BOOLEAN)],
  },
} satisfies Record<string, { doc: string; fields: Field[] }>

export const PROGRESS = {
  name: 'Meta.Progress',
  doc: 'How far an open request has come. `progress` is beside `id`, and is described by the `x-progress` of its method.',
  fields: [requestId],
}

/** The last parameter of each method of the Steam API that waits. */
export const TIMEOUT = field(
  'timeoutMs',
  optional(NUMBER),
  'Default: 30,000, or none for a transfer or a person.',
)

export type MethodName = keyof typeof METHODS
export type EventName = keyof typeof EVENTS

export const featureOf = (name: string): string => name.split('.')[0]!
export const FEATURES = [...new Set(Object.keys(METHODS).map(featureOf))]
