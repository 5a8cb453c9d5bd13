// One run of the game's code: whose it is, and how it reaches the host.
import { inspect } from 'node:util'
import { FunctionError, markError } from '../errors.js'
import { LineBudget } from '../log.js'
import type { Caller, Program, ServiceName } from '../runners/protocol.js'
import { postLog, request } from './link.js'

const MAX_OPEN_REQUESTS = 1000

/** A script has built-in classes of its own, and must get objects and errors of those. */
export interface Realm {
  parse(text: string): unknown
  Error: ErrorConstructor
}

export const MODULE_REALM: Realm = { parse: JSON.parse, Error }

/** What the code of one version shares. */
export interface Surroundings {
  program: Program
  config: string
  realm: Realm
}

/** JSON would turn these into `null`, which deletes a profile's field. */
function refuseNonFinite(key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new FunctionError(400, `'${key}' is ${value}, which cannot be stored`)
  return value
}

const logBudget = new LineBudget()

export function writeLog(given: unknown, fields: object): void {
  const message = logBudget.admit(typeof given === 'string' ? given : inspect(given))
  if (message !== null) postLog('info', 'log', { ...fields, message })
}

export class Scope {
  /** The id under which the host knows it. */
  id: number
  readonly caller: Caller
  readonly name: string
  readonly surroundings: Surroundings
  #openRequests = 0

  constructor(id: number, caller: Caller, name: string, surroundings: Surroundings) {
    this.id = id
    this.caller = caller
    this.name = name
    this.surroundings = surroundings
  }

  /** What a line of the log says about it. */
  get fields(): object {
    return { version: this.caller.version, function: this.name, steamId: this.caller.account }
  }

  async ask<T>(service: ServiceName, args: unknown[]): Promise<T> {
    const { program, realm } = this.surroundings
    const fail = (status: number, message: string) =>
      realm === MODULE_REALM
        ? new FunctionError(status, message)
        : markError(new realm.Error(message), status)

    const text = JSON.stringify(args, refuseNonFinite)
    if (text.length > Math.max(program.limits.replyBytes, program.limits.profileBytes))
      throw fail(413, `The arguments of ${service} are too large`)
    if (this.#openRequests >= MAX_OPEN_REQUESTS)
      throw fail(429, `A call may wait for ${MAX_OPEN_REQUESTS} requests at once`)
    this.#openRequests++
    const outcome = await request(this.id, service, text)
    this.#openRequests--
    if (outcome.failure) throw fail(outcome.failure.status, outcome.failure.message)
    return realm.parse(outcome.text) as T
  }
}
