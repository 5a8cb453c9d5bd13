// The services, as the game's code sees them. Scripts and modules get the same ones.
import type * as ForServers from 'steamworks-napi/web-api'
import type { Context } from '../context.js'
import type { ForwardedReply, ForwardedRequest, ServiceName } from '../runners/protocol.js'
import { type Scope, writeLog } from './scope.js'

type Services = Pick<Context, 'profile' | 'store' | 'admin' | 'config' | 'web' | 'log' | 'sleep'>

const MAX_TIMER_MS = 2 ** 31 - 1

function sleep(seconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, Math.min(seconds * 1000, MAX_TIMER_MS)))
}

export function makeServices(getScope: () => Scope): Services {
  const remote =
    (service: ServiceName) =>
    async <T>(...args: unknown[]) =>
      getScope().ask<T>(service, args)
  return {
    profile: {
      get: remote('profile.get'),
      update: remote('profile.update'),
      query: remote('profile.query'),
    },
    store: {
      get: remote('store.get'),
      new_order: remote('store.new_order'),
      update_order: remote('store.update_order'),
      update_orders: remote('store.update_orders'),
    },
    admin: {
      delete_accounts: remote('admin.delete_accounts'),
      get_profile: remote('admin.get_profile'),
      update_profile: remote('admin.update_profile'),
    },
    web: { get: remote('web.get') },
    config: {
      async get<T>() {
        const { realm, config } = getScope().surroundings
        return realm.parse(config) as T
      },
    },
    log: (message) => writeLog(message, getScope().fields),
    sleep,
  }
}

/** The real client, whose requests go through the host. That puts the key in the place of this one. */
function makeWebApi(scope: Scope): ForServers.WebApi {
  async function throughHost(url: unknown, init: RequestInit = {}): Promise<Response> {
    // What needs no key, such as a score's attachment, is fetched from here.
    if (!new Headers(init.headers).has('x-webapi-key')) return fetch(String(url), init)
    const sent: ForwardedRequest = [String(url), init.method!, (init.body as string) ?? null]
    const { status, headers, body } = await new Promise<ForwardedReply>((resolve, reject) => {
      init.signal?.addEventListener('abort', reject)
      scope.ask<ForwardedReply>('webApi', sent).then(resolve, reject)
    })
    return new Response(body || null, { status, headers })
  }
  // Loaded late, since many games never use it.
  const { createWebApi } = require('steamworks-napi/web-api') as typeof ForServers
  return createWebApi({ ...scope.surroundings.program.webApi, key: 'host', fetch: throughHost })
}

/** Makes the services only when they are used, since every call gets one of these. */
export class CallContext implements Context {
  readonly steamId: string
  readonly account: string
  readonly version: string
  readonly #scope: Scope
  #made: Services | undefined
  #webApi: ForServers.WebApi | undefined

  constructor(scope: Scope) {
    this.steamId = this.account = scope.caller.account
    this.version = scope.caller.version
    this.#scope = scope
  }

  get #services(): Services {
    return (this.#made ??= makeServices(() => this.#scope))
  }
  get profile(): Context['profile'] {
    return this.#services.profile
  }
  get store(): Context['store'] {
    return this.#services.store
  }
  get admin(): Context['admin'] {
    return this.#services.admin
  }
  get config(): Context['config'] {
    return this.#services.config
  }
  get web(): Context['web'] {
    return this.#services.web
  }
  get log(): Context['log'] {
    return this.#services.log
  }
  get sleep(): Context['sleep'] {
    return sleep
  }
  get webApi(): Context['webApi'] {
    return (this.#webApi ??= makeWebApi(this.#scope))
  }
}
