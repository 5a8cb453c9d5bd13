import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { WebApiOptions } from 'steamworks-napi/web-api'
import { SetupError } from '../errors.js'
import type { LogEntry } from '../log.js'

const MIN_SECRET_LENGTH = 16

export interface HostOptions {
  /** The folder that has a subfolder for each version of the game's code. */
  functions: string | URL
  /** How to reach Steam: the options of `createWebApi`. */
  webApi: WebApiOptions
  /** The application's name in the routes. Default: `'game'`. */
  name?: string
  /** Default: a free one. */
  port?: number
  /** The address to listen on. Default: `'127.0.0.1'`. */
  host?: string
  /** The folder of the SQLite database. Default: `'functions-data'`. */
  data?: string
  /** A `postgres://` URL, in the place of `data`. */
  database?: string
  /** What a caller of an admin function has to bring. Without it, none can be called. At least 16 characters. */
  adminSecret?: string
  /** Signs the players' tokens. At least 16 characters. Default: a random one, which is kept in the database. */
  tokenSecret?: string
  /** Gets each entry of the log. Default: writes it to standard error, as a line of JSON. */
  onLog?: (entry: LogEntry) => void
}

export function checkOptions(options: HostOptions) {
  const { functions, name = 'game', port = 0, host = '127.0.0.1' } = options
  if (!/^[\w-][\w.-]*$/.test(name))
    throw new SetupError("The name may have only letters, digits, '_', '-' and '.'.")
  if (!Number.isInteger(port) || port < 0 || port > 65_535)
    throw new SetupError('The port must be a whole number from 0 to 65535.')
  // To Node, an empty address means every one.
  if (!host) throw new SetupError('The address to listen on is empty.')
  for (const [what, secret] of [
    ['admin', options.adminSecret],
    ['token', options.tokenSecret],
  ]) {
    if (secret !== undefined && !(secret.length >= MIN_SECRET_LENGTH))
      throw new SetupError(`The ${what} secret needs at least ${MIN_SECRET_LENGTH} characters.`)
  }
  const folder = typeof functions === 'string' ? resolve(functions) : fileURLToPath(functions)
  return { folder, name, port, host }
}
