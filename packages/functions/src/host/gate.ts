// Decides who a caller is.
import { SteamError, type WebAuth } from 'steamworks-napi/web-api'
import { FunctionError } from '../errors.js'
import type { Settings } from '../files/settings.js'
import type { Log } from '../log.js'
import { ADMIN_VERSION, type Caller } from '../runners/protocol.js'
import { Occupancy } from './admission.js'
import { type Tokens, isSameSecret } from './tokens.js'

const IDENTITY = 'functions'

/** The host's own refusal, made before any of the game's code has run. So a client may sign in and try again. */
export class BadToken extends FunctionError {
  constructor() {
    super(403, 'The token is missing, wrong or expired. Sign in at /auth/steam')
  }
}

interface GateParts {
  name: string
  auth: WebAuth
  tokens: Tokens
  adminSecret: string | undefined
  log: Log
}

export class Gate {
  readonly #parts: GateParts
  readonly #signIns = new Occupancy('sign-ins')

  constructor(parts: GateParts) {
    this.#parts = parts
  }

  /** Returns a token. */
  async signIn(ticket: unknown, { limits, tokenSeconds }: Settings): Promise<string> {
    const { auth, tokens, log } = this.#parts
    if (typeof ticket !== 'string' || !/^([\da-f]{2}){1,2560}$/i.test(ticket))
      throw new FunctionError(400, 'ticket must be the data of a Web API ticket, as hex')
    this.#signIns.enter('', limits.signIns, Infinity)
    try {
      const options = { identity: IDENTITY, timeoutMs: limits.requestMs }
      const { steamId, publisherBanned, vacBanned } = await auth.verifyTicket(ticket, options)
      if (publisherBanned || vacBanned) throw new FunctionError(403, 'The player is banned')
      log.write('info', 'signedIn', { steamId })
      return tokens.issue(steamId, tokenSeconds)
    } catch (error) {
      if (!(error instanceof SteamError)) throw error
      if (error.code === 'InvalidParam')
        throw new FunctionError(403, `Steam refused the ticket. Make it for '${IDENTITY}'`)
      log.write('warn', 'steamFailed', { error: error.message })
      throw new FunctionError(503, 'Steam could not check the ticket')
    } finally {
      this.#signIns.leave('')
    }
  }

  admitPlayer(token: string, name: string, version: string): Caller {
    const account = this.#parts.tokens.findAccount(token)
    if (!account) throw new BadToken()
    if (name !== this.#parts.name) throw new FunctionError(404, 'No such application')
    if (version === ADMIN_VERSION) throw new FunctionError(404, 'No such version')
    return { version, account }
  }

  admitAdmin(secret: string): Caller {
    const { adminSecret } = this.#parts
    if (!adminSecret || !isSameSecret(secret, adminSecret))
      throw new FunctionError(403, 'This needs the admin secret')
    return { version: ADMIN_VERSION, account: '' }
  }
}
