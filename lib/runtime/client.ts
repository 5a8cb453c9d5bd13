import { nextTick } from 'node:process'
import { isMainThread } from 'node:worker_threads'
import type { Steam } from '../../index.js'
import { Connection } from './connection.js'
import { SteamError } from './error.js'
import { loadAddon } from './loader.js'
import { Manager } from './manager.js'
import type { Method } from './native.js'

/** What the TypeScript half of a manager is given. */
export interface Internals {
  steam: Steam
  /** The manager's methods as the addon has them, with the `#[internal]` ones. */
  native: unknown
  /** Keeps Node alive until the result is called. */
  hold(): () => void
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

let current: Client | undefined

export function isConnected(): boolean {
  return current !== undefined
}

export function connect(appId: number | undefined, findExtension: FindExtension): Steam {
  if (current?.connection.isLost) current.shutdown()
  if (current && appId !== undefined && appId !== current.connection.appId) {
    const expected = `${current.connection.appId}, as in the first init, until that client is shut down`
    throw SteamError.invalid('options.appId', expected, appId)
  }
  current ??= new Client(appId, findExtension)
  return current.steam
}

/** Builds the managers from the addon's table of methods. */
class Client {
  readonly connection: Connection
  readonly steam: Steam
  readonly #findExtension: FindExtension
  readonly #paths: Set<string>
  readonly #managers = new Map<string, Manager>()
  readonly #routes = new Map<string, Route>()
  #release: (() => void) | undefined

  constructor(appId: number | undefined, findExtension: FindExtension) {
    this.#findExtension = findExtension
    const addon = loadAddon()
    this.connection = new Connection(addon, appId, (key, payload) => this.#emit(key, payload))
    this.#paths = new Set(addon.listManagers())
    this.steam = Object.assign(this.#at(''), {
      appId: this.connection.appId,
      shutdown: () => this.shutdown(),
      ref: () => this.#setReferenced(true),
      unref: () => this.#setReferenced(false),
    }) as unknown as Steam
    // A worker's session is closed by the addon when the worker ends. `process.exit` skips that.
    if (isMainThread) process.on('exit', this.#onExit)
  }

  shutdown(): void {
    if (current === this) current = undefined
    process.off('exit', this.#onExit)
    this.connection.close()
  }

  readonly #onExit = (): void => {
    // A later exit handler may still want to save.
    if (process.listeners('exit').at(-1) === this.#onExit) this.shutdown()
    else this.connection.addon.windDown()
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
    for (const part of this.connection.addon.bind(path)) {
      for (const method of part.methods) {
        native[method.name] = this.connection.wrap(
          method.internal ? path : `${path}.${method.name}`,
          method,
        )
        if (!method.internal) Object.assign(manager, { [method.name]: native[method.name] })
      }
      for (const { name, retained } of part.events) {
        events.add(name)
        this.#routes.set(`${path}.${name}`, {
          manager,
          event: name,
          unheard: retained ? [] : undefined,
        })
      }
    }
    for (const child of this.#paths) {
      if (child && parentOf(child) === path) this.#addLazily(manager, child)
    }
    return Object.assign(
      manager,
      this.#findExtension(path)?.({
        steam: this.steam,
        native,
        hold: () => this.connection.hold(),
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
    // A retained event has to be kept even by a manager that nobody has used yet.
    if (!this.#routes.has(key)) this.#at(parentOf(key))
    const route = this.#routes.get(key)
    if (!route) return
    if (route.unheard)
      route.unheard = route.manager.listenerCount(route.event) === 0 ? [payload] : []
    if (payload === undefined) route.manager.emit(route.event)
    else route.manager.emit(route.event, payload)
  }

  #onListeners(key: string, heard: boolean): void {
    if (!this.connection.isOpen) return
    this.connection.addon.setHeard(key, heard)
    const route = this.#routes.get(key)
    if (!heard || !route?.unheard?.length) return
    nextTick(() => {
      if (this.connection.isOpen && route.unheard?.length) this.#emit(key, route.unheard[0])
    })
  }
}
