// The host's side of the services. The caller comes from the host's own record of the call, never from the runner.
import type { WebApiOptions } from 'steamworks-napi/web-api'
import { FunctionError } from '../errors.js'
import type { Settings } from '../files/settings.js'
import { type Json, type JsonObject, isObject } from '../json.js'
import type { Profiles } from '../profiles/profiles.js'
import {
  ADMIN_VERSION,
  type Caller,
  type ForwardedRequest,
  type ServiceName,
} from '../runners/protocol.js'
import type { Services } from '../runners/runner.js'
import type { Database } from '../storage/database.js'
import type { Store } from '../store/store.js'
import { forwardToSteam, getPage } from './web.js'

const MAX_QUERY_RESULTS = 1000
const MAX_ORDER_AMOUNT = 1000

type Given = Json | undefined
type Service = (caller: Caller, ...args: Given[]) => unknown

interface ServiceParts {
  database: Database
  profiles: Profiles
  store: Store
  webApi: WebApiOptions
  files: { readonly settings: Settings }
}

const bad = (name: string, expected: string) =>
  new FunctionError(400, `${name} must be ${expected}`)

function toText(name: string, value: Given): string {
  if (typeof value !== 'string') throw bad(name, 'a string')
  return value
}

function toObject(name: string, value: Given): JsonObject {
  if (!isObject(value)) throw bad(name, 'an object')
  return value
}

function toCount(name: string, value: Given, max: number): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 1 || value > max)
    throw bad(name, `a whole number from 1 to ${max}`)
  return value
}

/** A Steam id as a number has lost its last digits, and so is another player's. */
function toId(name: string, value: Given): string {
  const id = Number.isSafeInteger(value) ? String(value) : value
  if (typeof id !== 'string' || !/^\d{1,20}$/.test(id)) throw bad(name, 'a string of digits')
  return id
}

const toPath = (value: Given) =>
  toText('The path', value ?? '')
    .split('/')
    .filter(Boolean)

function playerOf({ account }: Caller): string {
  if (!account) throw new FunctionError(400, 'No player makes this call. Use the methods of admin')
  return account
}

export function makeServices({ database, profiles, store, webApi, files }: ServiceParts): Services {
  const updateProfile = (account: string, [changes, path, merge]: Given[]) =>
    profiles.update(account, toObject('The change', changes), toPath(path), Boolean(merge ?? true))

  function deleteAccounts(given: Given, withOrders: boolean): Promise<void> {
    if (!Array.isArray(given)) throw bad('The accounts', 'a list')
    // All hosts lock in one order: by account, and orders before profiles.
    const accounts = given.map((account) => toId('An account', account)).sort()
    return database.transaction(async (sql) => {
      for (const account of accounts) {
        if (withOrders) await sql.run('DELETE FROM functions_orders WHERE account = ?', [account])
        await sql.run('DELETE FROM functions_profiles WHERE account = ?', [account])
      }
    })
  }

  const services: Record<ServiceName, Service> = {
    'profile.get': (caller, path) => profiles.get(playerOf(caller), toPath(path)),
    'profile.update': (caller, ...args) => updateProfile(playerOf(caller), args),
    'profile.query': (_, query, limit) =>
      profiles.query(
        toObject('The query', query),
        toCount('The limit', limit ?? MAX_QUERY_RESULTS, MAX_QUERY_RESULTS),
      ),

    'store.get': (_, name) => ({ store: store.get(toText('The store', name)) }),
    'store.new_order': (caller, name, item, currency, amount, component) => {
      if ((component ?? 'steam') !== 'steam') throw bad('The component', "'steam'")
      return store.newOrder(playerOf(caller), {
        store: toText('The store', name),
        item: toText('The item', item),
        currency: toText('The currency', currency),
        amount: toCount('The amount', amount ?? 1, MAX_ORDER_AMOUNT),
      })
    },
    'store.update_order': (caller, id) =>
      store.updateOrder(playerOf(caller), toId("The order's id", id)),
    'store.update_orders': async (caller) => ({
      orders: await store.updateOrders(playerOf(caller)),
    }),

    'admin.delete_accounts': (_, accounts, gamespaceOnly) =>
      deleteAccounts(accounts, gamespaceOnly === false),
    'admin.get_profile': (_, account, path) =>
      profiles.get(toId('The account', account), toPath(path)),
    'admin.update_profile': (_, account, ...args) =>
      updateProfile(toId('The account', account), args),

    'web.get': (_, url, headers) =>
      getPage(toText('The URL', url), toObject('The headers', headers ?? {}), files.settings),
    webApi: (_, ...request) => forwardToSteam(request as ForwardedRequest, webApi, files.settings),
  }

  return async (caller, name, args) => {
    if (name.startsWith('admin.') && caller.version !== ADMIN_VERSION)
      throw new FunctionError(403, `${name} is only for the code in ${ADMIN_VERSION}/`)
    return JSON.stringify(await services[name](caller, ...(JSON.parse(args) as Json[]))) ?? 'null'
  }
}
