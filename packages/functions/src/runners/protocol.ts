// What the host and a runner say to each other. A runner is a child process that runs the game's code.
// The game's values cross as JSON text, which a script's own context can parse.
import type { WebApiOptions } from 'steamworks-napi/web-api'
import type { Failure } from '../errors.js'
import type { Limits } from '../files/settings.js'
import type { LogEntry } from '../log.js'

/** The folder of the code that no player can call. */
export const ADMIN_VERSION = 'server'
export const REVERSAL_HOOK = 'on_order_reversed'

export interface VersionCode {
  version: string
  scripts: { path: string; code: string }[]
  /** All of its modules, joined. */
  modules: string | null
  config: string
}

export interface Program {
  versions: VersionCode[]
  limits: Limits
  webApi: Omit<WebApiOptions, 'key' | 'fetch' | 'onTrace'>
}

export interface Caller {
  version: string
  /** Empty for an admin function. */
  account: string
}

/** A session has the id of the task that opened it. */
export type Task = { id: number; args: string } & (
  | ({ type: 'call' | 'hook' | 'open'; name: string } & Caller)
  | { type: 'method'; session: number; name: string }
  | { type: 'release'; session: number }
)

export type Outcome = { text: string; failure?: never } | { failure: Failure; text?: never }

export type ToRunner =
  Task | { type: 'load'; program: Program } | ({ type: 'answer'; request: number } & Outcome)

export type ServiceName =
  | `profile.${'get' | 'update' | 'query'}`
  | `store.${'get' | 'new_order' | 'update_order' | 'update_orders'}`
  | `admin.${'delete_accounts' | 'get_profile' | 'update_profile'}`
  | 'web.get'
  | 'webApi'

export type FromRunner =
  | { type: 'loading'; version: string }
  | { type: 'loaded'; names: Record<string, string[]> }
  | { type: 'loadFailed'; problem: string }
  | ({ type: 'result'; id: number } & Outcome)
  /** `scope` is the task or the session that asks. The host knows whose that is. */
  | { type: 'request'; request: number; scope: number; service: ServiceName; args: string }
  | { type: 'log'; level: LogEntry['level']; event: string; fields: object }

/**
 * Messages travel together, once for each turn of the event loop. The runner replies to every batch, even an empty
 * one, and so shows that it is not stuck.
 */
export interface RunnerBatch {
  /** Whether it has dealt with the host's last batch. */
  isReply: boolean
  messages: FromRunner[]
}

/** A request of the Web API's client, and its reply. */
export type ForwardedRequest = [url: string, method: string, body: string | null]
export type ForwardedReply = { status: number; headers: [string, string][]; body: string }
