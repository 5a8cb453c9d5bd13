import type { Overflow, Steam } from '../../index.js'
import type { LandingCall } from './calls.js'
import { type AppChoice, Connection } from './connection.js'
import { SteamError } from './error.js'
import { loadAddon } from './loader.js'
import { Manager } from './manager.js'
import type { Addon, BoundMethod, Method } from './native.js'
import { setQuitter } from './quitting.js'
import { findSeat } from './seat.js'
import { isMainThread } from './threads.js'

/** What the TypeScript half of a manager is given. */
export interface Internals {
  steam: Steam
  /** The manager's methods as the addon has them, with the `#[internal]` ones. */
  native: unknown
  listLanding(): LandingCall[]
  /** For what must be forgotten when `sim.reset` gives the client a new session. */
  onResume(listener: () => void): void
}

/** By the path of a manager: gives the methods to add to it, or to replace. */
export type Extensions = Record<string, (internals: Internals) => object>

/** Gives the TypeScript half of the manager at a path, if it has one. */
export type FindExtension = (path: string) => Extensions[string] | undefined

interface Route {
  manager: Manager
  event: string
  /** For a retained event: the last payload that nobody heard. */
  unheard?: unknown[]
}

const parentOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('.'), 0))

/** How errors name a method. An internal one goes by the name of its manager. */
function labelOf(path: string, { name, internal }: BoundMethod): string {
  if (internal) return path
  return path ? `${path}.${name}` : name
}

let current: Client | undefined

export function isConnected(): boolean {
  return current !== undefined
}

export function connect(app: AppChoice, findExtension: FindExtension): Steam {
  const { appId } = app
  if (current?.connection.isLost) current.shutdown()
  if (current && appId !== undefined && appId !== current.connection.appId) {
    const expected = `${current.connection.appId}, as in the first init, until that client is shut down`
    throw SteamError.invalid('options.appId', expected, appId)
  }
  current ??= startOwnClient(app, findExtension)
  return current.steam
}

function startOwnClient(app: AppChoice, findExtension: FindExtension): Client {
  const addon = loadAddon()
  const simulated = findSeat()?.local?.clients
  warnOfOtherApp(addon, app)
  const client = new Client(addon, app, findExtension, () => {
    simulated?.delete(client)
    if (current !== client) return
    current = undefined
    if (isMainThread) setQuitter('player', undefined)
  })
  simulated?.add(client)
  // A worker leaves the session when it ends, through the addon's clean-up hook.
  if (isMainThread) {
    const { handOver, renewSignalHandlers } = addon
    setQuitter('player', { handOver, renewSignalHandlers, end: () => client.shutdown() })
  }
  return client
}

function warnOfOtherApp(addon: Addon, { appId }: AppChoice): void {
  if (appId === undefined) return
  const launched = addon.getLaunchedAppId()
  if (launched === null || launched === appId) return
  process.emitWarning(
    `Steam started this process as app ${launched}, but init was given appId ${appId}, which wins. ` +
      'In a shipped game, pass fallbackAppId instead, so that a demo or a playtest runs as itself.',
    { type: 'SteamWarning', code: 'AppIdDiffers' },
  )
}

function warnOfOverflow({ event, droppedCount }: Overflow): void {
  process.emitWarning(
    `${droppedCount} '${event}' events were dropped, because JavaScript was blocked while they piled up.`,
    { type: 'SteamWarning', code: 'EventsDropped' },
  )
}

/** Builds the managers from the addon's table of methods. */
export class Client {
  readonly connection: Connection
  readonly steam: Steam
  readonly #findExtension: FindExtension
  readonly #paths: Set<string>
  readonly #managers = new Map<string, Manager>()
  readonly #routes = new Map<string, Route>()
  /** The last payload of each event whose manager nobody has used yet, in case the event is a retained one. */
  readonly #early = new Map<string, unknown[]>()
  readonly #onShutdown: () => void
  readonly #resumeListeners: (() => void)[] = []
  #catchUp: Method | undefined
  #release: (() => void) | undefined

  constructor(addon: Addon, app: AppChoice, findExtension: FindExtension, onShutdown: () => void) {
    this.#findExtension = findExtension
    this.#onShutdown = onShutdown
    this.connection = new Connection(addon, app, (key, payload) => this.#emit(key, payload))
    this.#paths = new Set(addon.listManagers(this.connection.isServer))
    this.steam = Object.assign(this.#at(''), {
      appId: this.connection.appId,
      shutdown: () => this.shutdown(),
      ref: () => this.#setReferenced(true),
      unref: () => this.#setReferenced(false),
    }) as unknown as Steam
  }

  shutdown(): void {
    this.#onShutdown()
    this.connection.close()
  }

  /** After the connection was closed: gives the same managers, with their listeners, a new session. */
  resume(): void {
    this.connection.reopen()
    this.#early.clear()
    for (const [key, route] of this.#routes) {
      if (route.unheard) route.unheard = []
      if (route.manager.listenerCount(route.event) > 0) this.#onListeners(key, true)
    }
    for (const listener of this.#resumeListeners) listener()
  }

  /** Resolves after the events of one whole turn of the pump, with whether a call that blocks is still running. */
  catchUp(): Promise<boolean> {
    return this.#catchUp!() as Promise<boolean>
  }

  #setReferenced(isReferenced: boolean): Steam {
    this.#release?.()
    this.#release = isReferenced ? this.connection.hold() : undefined
    return this.steam
  }

  /** A manager is made when it is first used, which keeps the others out of a game's start-up. */
  #at(path: string): Manager {
    const known = this.#managers.get(path)
    if (known) return known
    const events = new Set<string>()
    const native: Record<string, Method> = {}
    const manager = new Manager(events, (event, heard) =>
      this.#onListeners(`${path}.${event}`, heard),
    )
    this.#managers.set(path, manager)
    for (const part of this.connection.addon.bind(path, this.connection.isServer)) {
      for (const method of part.methods) {
        native[method.name] = this.connection.wrap(labelOf(path, method), method)
        if (!method.internal) Object.assign(manager, { [method.name]: native[method.name] })
      }
      for (const { name, retained } of part.events) {
        events.add(name)
        const key = `${path}.${name}`
        const unheard = retained ? (this.#early.get(key) ?? []) : undefined
        this.#early.delete(key)
        this.#routes.set(key, { manager, event: name, unheard })
      }
    }
    if (!path) this.#catchUp = native.catchUp
    for (const child of this.#paths) {
      if (child && parentOf(child) === path) this.#addLazily(manager, child)
    }
    return Object.assign(
      manager,
      this.#findExtension(path)?.({
        steam: this.steam,
        native,
        listLanding: () => this.connection.calls.listLanding(),
        onResume: (listener) => this.#resumeListeners.push(listener),
      }),
    )
  }

  #addLazily(parent: Manager, path: string): void {
    const key = path.slice(path.lastIndexOf('.') + 1)
    const get = (): Manager => {
      const value = this.#at(path)
      Reflect.defineProperty(parent, key, { value })
      return value
    }
    Object.defineProperty(parent, key, { get, enumerable: true, configurable: true })
  }

  #emit(key: string, payload: unknown): void {
    const route = this.#routes.get(key)
    if (!route) {
      // Making the manager here could load a file, which Jest refuses once a file's tests have ended.
      this.#early.set(key, [payload])
      return
    }
    const isHeard = route.manager.listenerCount(route.event) > 0
    if (route.unheard) route.unheard = isHeard ? [] : [payload]
    if (key === '.overflowed' && !isHeard) warnOfOverflow(payload as Overflow)
    if (payload === undefined) route.manager.emit(route.event)
    else route.manager.emit(route.event, payload)
  }

  #onListeners(key: string, heard: boolean): void {
    if (!this.connection.isOpen) return
    this.connection.addon.setHeard(key, heard)
    const route = this.#routes.get(key)
    if (!heard || !route?.unheard?.length) return
    // A Promise, since a test may have faked `nextTick` and `queueMicrotask`.
    void Promise.resolve().then(() => {
      if (this.connection.isOpen && route.unheard?.length) this.#emit(key, route.unheard[0])
    })
  }
}
