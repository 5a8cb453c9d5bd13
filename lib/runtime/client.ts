import { nextTick } from 'node:process'
import { isMainThread } from 'node:worker_threads'
import type { Steam } from '../../index.js'
import { extensions } from '../managers/index.js'
import { Connection } from './connection.js'
import { SteamError } from './error.js'
import { loadAddon } from './loader.js'
import { Manager } from './manager.js'
import type { BoundPart, Method } from './native.js'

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

interface Route {
  manager: Manager
  event: string
  /** For a retained event: the last payload that nobody heard. */
  unheard?: unknown[]
}

let current: Client | undefined

export function isConnected(): boolean {
  return current !== undefined
}

export function connect(appId: number | undefined): Steam {
  if (current?.connection.isLost) current.shutdown()
  if (current && appId !== undefined && appId !== current.connection.appId) {
    const expected = `${current.connection.appId}, as in the first init, until that client is shut down`
    throw SteamError.invalid('options.appId', expected, appId)
  }
  current ??= new Client(appId)
  return current.steam
}

/** Builds the managers from the addon's table of methods. */
class Client {
  readonly connection: Connection
  readonly steam: Steam
  readonly #managers = new Map<string, { manager: Manager; events: Set<string>; native: Record<string, Method> }>()
  readonly #routes = new Map<string, Route>()
  #release: (() => void) | undefined

  constructor(appId: number | undefined) {
    const addon = loadAddon()
    this.connection = new Connection(addon, appId, (key, payload) => this.#emit(key, payload))
    for (const part of addon.bind()) this.#add(part)
    this.steam = Object.assign(this.#at('').manager, {
      appId: this.connection.appId,
      shutdown: () => this.shutdown(),
      ref: () => this.#setReferenced(true),
      unref: () => this.#setReferenced(false),
    }) as unknown as Steam
    for (const [path, extend] of Object.entries(extensions)) {
      const { manager, native } = this.#at(path)
      Object.assign(manager, extend({ steam: this.steam, native, hold: () => this.connection.hold() }))
    }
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

  #at(path: string): { manager: Manager; events: Set<string>; native: Record<string, Method> } {
    let entry = this.#managers.get(path)
    if (!entry) {
      const events = new Set<string>()
      const manager = new Manager(events, (event, heard) => this.#onListeners(`${path}.${event}`, heard))
      this.#managers.set(path, (entry = { manager, events, native: {} }))
      const dot = path.lastIndexOf('.')
      if (path) Object.assign(this.#at(path.slice(0, Math.max(dot, 0))).manager, { [path.slice(dot + 1)]: manager })
    }
    return entry
  }

  #add(part: BoundPart): void {
    const { manager, events, native } = this.#at(part.manager)
    for (const method of part.methods) {
      const label = method.internal ? part.manager : `${part.manager}.${method.name}`
      native[method.name] = this.connection.wrap(label, method)
      if (!method.internal) Object.assign(manager, { [method.name]: native[method.name] })
    }
    for (const { name, retained } of part.events) {
      events.add(name)
      this.#routes.set(`${part.manager}.${name}`, { manager, event: name, unheard: retained ? [] : undefined })
    }
  }

  #emit(key: string, payload: unknown): void {
    const route = this.#routes.get(key)
    if (!route) return
    if (route.unheard) route.unheard = route.manager.listenerCount(route.event) === 0 ? [payload] : []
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
