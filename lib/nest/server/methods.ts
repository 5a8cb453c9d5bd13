import { createHash, timingSafeEqual } from 'node:crypto'
import type { Access } from '../../rpc/access.js'
import { type Dispatcher, Peer } from '../../rpc/dispatcher.js'
import { type Field, type TableMethod, findOptionsIndex } from '../../rpc/table.js'
import { SteamError } from '../../runtime/error.js'
import type { Backend } from '../backends/backend.js'
import { SOURCES, openSteam } from '../backends/steam.js'
import { NestError } from '../errors.js'
import {
  EVENTS,
  FEATURES,
  LIMITS,
  META_METHODS,
  METHODS,
  PROGRESS,
  PROTOCOL_VERSION,
} from '../protocol.js'
import {
  type EventName,
  type MethodName,
  type NestMethod,
  STEAM_PREFIX,
  TIMEOUT,
  featureOf,
} from '../protocol.js'
import { FROM_JSON, type Values, readFields } from '../values.js'

export type Params = Values | unknown[]

const NEUTRAL = new Map<string, NestMethod>(Object.entries({ ...META_METHODS, ...METHODS }))
/** The methods of ours behind each neutral one. An allow-list must have them all. */
const STANDS_FOR: Record<MethodName, string[]> = {
  'Session.GetUserDetails': ['user.getSteamId', 'friends.getPersonaName'],
  'Achievements.Unlock': ['achievements.unlock'],
  'Achievements.Clear': ['achievements.clear'],
  'Achievements.IsUnlocked': ['achievements.isUnlocked'],
  'Achievements.List': ['achievements.list'],
  'Stats.Get': ['stats.get'],
  'Stats.Set': ['stats.set'],
  'Stats.Store': ['stats.store'],
  'Leaderboards.UploadScore': ['leaderboards.uploadScore'],
  'Leaderboards.GetEntries': ['leaderboards.getEntries'],
  'Saves.Write': ['cloud.write'],
  'Saves.Read': ['cloud.read'],
  'Saves.Delete': ['cloud.delete'],
  'Saves.List': ['cloud.list'],
  'Presence.Set': ['friends.setRichPresence'],
  'Presence.Clear': ['friends.clearRichPresence'],
  'Overlay.IsActive': ['overlay.isActive'],
}
const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
const steamName = (name: string): string =>
  name.startsWith(STEAM_PREFIX) ? name.slice(STEAM_PREFIX.length) : ''

/** A game asks for these in order to skip what it cannot use, so a group that is wholly refused is left out. */
function listUsableFeatures(access: Access): string[] {
  const isAllowed = (name: string): boolean => access(name, false) === null
  const methods = Object.entries(STANDS_FOR).filter(([, needed]) => needed.every(isAllowed))
  const events = Object.entries(SOURCES).filter(([, [source]]) => isAllowed(source))
  const usable = new Set([...methods, ...events].map(([name]) => featureOf(name)))
  return FEATURES.filter((feature) => usable.has(feature))
}

function readParams(fields: Field[], params: Params): Values {
  if (!Array.isArray(params)) return readFields(fields, params, FROM_JSON)
  if (params.length > fields.length)
    throw SteamError.invalid('params.length', `at most ${fields.length}`, params.length)
  return readFields(
    fields,
    Object.fromEntries(fields.map(({ name }, index) => [name, params[index]])),
    FROM_JSON,
  )
}

/** What the methods mean, for one connection. */
export class Methods {
  isAuthenticated: boolean
  readonly #dispatcher: Dispatcher
  readonly #peer: Peer
  readonly #backend: Backend
  readonly #secret: string | null
  readonly #notify: (method: string, params: unknown) => void
  #wantsProgress = false

  constructor(
    dispatcher: Dispatcher,
    secret: string | null,
    notify: (method: string, params: unknown) => void,
  ) {
    this.isAuthenticated = secret === null
    this.#dispatcher = dispatcher
    this.#peer = new Peer(dispatcher)
    this.#backend = openSteam(dispatcher.steam, this.#peer)
    this.#secret = secret
    this.#notify = notify
  }

  async call(id: unknown, name: string, params: Params): Promise<unknown> {
    if (!this.isAuthenticated && name !== 'Meta.Authenticate') {
      throw new NestError(
        'NotAuthenticated',
        'The first request must be Meta.Authenticate, with NEST_SECRET.',
      )
    }
    if (name === 'rpc.discover') return require('../../../openrpc.json')
    const steamMethod = this.#dispatcher.table.methods.get(steamName(name))
    if (steamMethod) return this.#callSteam(id, steamName(name), steamMethod, params)
    const method = NEUTRAL.get(name)
    if (!method)
      throw new NestError(
        'MethodNotFound',
        `There is no method ${name.slice(0, 100)}. See rpc.discover.`,
      )
    for (const needed of STANDS_FOR[name as MethodName] ?? []) {
      const refusal = this.#dispatcher.access(needed, false)
      if (refusal) throw new SteamError('AccessDenied', `${name} is refused, since ${refusal}`)
    }
    const values = readParams(method.parameters, params)
    const value = await (featureOf(name) === 'Meta'
      ? this.#callMeta(name, values)
      : this.#peer.run(id, (signal) => this.#backend.call(name as MethodName, values, { signal })))
    return method.result ? { [method.result.name]: value } : 'ok'
  }

  close(): void {
    this.#peer.close()
  }

  async #callSteam(
    id: unknown,
    name: string,
    method: TableMethod,
    params: Params,
  ): Promise<unknown> {
    const { parameters, isAsync, returns } = method
    const values = readParams(isAsync ? [...parameters, TIMEOUT] : parameters, params)
    const args = parameters.map((parameter) => values[parameter.name])
    if (isAsync) {
      const index = findOptionsIndex(method)
      args[index] = { ...(args[index] as Values), timeoutMs: values.timeoutMs }
    }
    const result = await this.#peer.call(id, name, args, (progress) => {
      if (this.#wantsProgress && id !== undefined) this.#notify(PROGRESS.name, { id, progress })
    })
    return returns.kind === 'void' ? 'ok' : result
  }

  #callMeta(name: string, { secret, events, id }: Values): unknown {
    switch (name) {
      case 'Meta.Authenticate':
        this.isAuthenticated =
          this.#secret === null || timingSafeEqual(digest(secret as string), digest(this.#secret))
        if (!this.isAuthenticated) throw new NestError('NotAuthenticated', 'The secret is wrong.')
        return
      case 'Meta.GetCapabilities':
        return {
          protocolVersion: PROTOCOL_VERSION,
          platform: 'steam',
          features: [...listUsableFeatures(this.#dispatcher.access), 'Steam'],
          ...LIMITS,
        }
      case 'Meta.Cancel':
        return this.#peer.cancel(id)
      default:
        return this.#subscribe(events as string[], name === 'Meta.Subscribe')
    }
  }

  #subscribe(events: string[], isWanted: boolean): void {
    const isSteams = (event: string): boolean => this.#dispatcher.table.events.has(steamName(event))
    const unknown = events.find(
      (event) => !isSteams(event) && !Object.hasOwn(EVENTS, event) && event !== PROGRESS.name,
    )
    if (unknown !== undefined)
      throw SteamError.invalid('Each of events', "in rpc.discover's x-notifications", unknown)
    for (const event of events) {
      const listener = (payload: unknown): void => this.#notify(event, payload ?? {})
      if (event === PROGRESS.name) this.#wantsProgress = isWanted
      else if (!isSteams(event))
        this.#backend.setListener(event as EventName, isWanted ? listener : null)
      else if (isWanted) this.#peer.listen(event, steamName(event), listener)
      else this.#peer.unlisten(event)
    }
  }
}
