// The services that a function gets. A plain script has the same ones as globals.
import type { WebApi } from 'steamworks-napi/web-api'

/** The caller's profile: one JSON object for each player. A path is keys with `/` between them. */
export interface Profile {
  /** Returns the value at the path, or `null` if there is none. Fails with 404 if the player has no profile yet. */
  get<T = unknown>(path?: string): Promise<T>
  /**
   * Changes the profile in one step, and returns the new value at the path. Objects merge, arrays replace and `null`
   * deletes. With `merge` false, each given key is replaced whole. If an `@func` fails, the call fails with 400 and
   * nothing is written.
   *
   * @example
   * ```js
   * import { callable } from 'steamworks-napi-functions'
   *
   * export const buySword = callable((args, { profile }) =>
   *   profile.update({ gold: { '@func': '--/0', '@value': 50 }, items: { sword: true } }),
   * )
   * ```
   */
  update<T = unknown>(changes: object, path?: string, merge?: boolean): Promise<T>
  /** Finds players by their profiles, in no order. Keys are dotted paths. `limit` is at most 1000, its default. */
  query<T = unknown>(
    query: object,
    limit?: number,
  ): Promise<{ results: Record<string, { profile: T }>; total_count: number }>
}

/** A store of `stores.json`, without what players must not see. Prices are in hundredths. */
export interface StoreListing {
  items: {
    id: string
    category: string | null
    description: string
    public: Record<string, unknown>
    billing: { type: 'iap'; tier: string }
  }[]
  tiers: Record<string, { prices: Record<string, { price: number }> }>
  campaigns: never[]
}

/** An order whose goods the player has been given. */
export interface Receipt {
  order_id: string
  store: string
  item: string
  /** The number of items. */
  amount: number
  currency: string
  /** The price of them all, in hundredths. */
  total: number
  public: Record<string, unknown>
  private: Record<string, unknown>
  info: { transaction_id: string | null }
}

export interface Store {
  /** Returns a store's items and prices. Fails with 404 if there is no such store. */
  get(name: string): Promise<{ store: StoreListing }>
  /** Records an order at the catalogue's price, and has Steam ask the caller to pay. `amount` counts items. Default: 1. */
  new_order(
    store: string,
    item: string,
    currency: string,
    amount?: number,
    component?: 'steam',
  ): Promise<{ order_id: string; transaction_id: string }>
  /**
   * Takes the money for an order that the caller has approved, and grants its goods. A repeat returns the same
   * receipt. Fails with 402 while the order is not approved, and 410 if it was declined, has expired or was refunded.
   */
  update_order(orderId: string): Promise<Receipt>
  /** Does `update_order` for the caller's ten newest open orders, and returns those that succeeded. */
  update_orders(): Promise<{ orders: Receipt[] }>
}

/** For the code in `server/`. Anywhere else, each method fails with 403. */
export interface Admin {
  /** Erases these players' profiles for good. With `gamespaceOnly` false, it erases their orders too. */
  delete_accounts(steamIds: string[], gamespaceOnly?: boolean): Promise<void>
  /** `profile.get`, for any player. */
  get_profile<T = unknown>(steamId: string, path?: string): Promise<T>
  /** `profile.update`, for any player. */
  update_profile<T = unknown>(
    steamId: string,
    changes: object,
    path?: string,
    merge?: boolean,
  ): Promise<T>
}

/** The second argument of every function, session constructor and session method. */
export interface Context {
  /** The caller, as Steam has confirmed. Empty in an admin function, which no player calls. */
  readonly steamId: string
  /** Anthill's name for `steamId`. */
  readonly account: string
  /** The name of the folder that this code is in. */
  readonly version: string
  readonly profile: Profile
  readonly store: Store
  readonly admin: Admin
  /** `get` returns the `config.json` of this version's folder, or `{}`. */
  readonly config: { get<T = Record<string, unknown>>(): Promise<T> }
  /** `get` returns a reply's body. It reaches only the `allowedHosts` of `host.json`. */
  readonly web: { get(url: string, headers?: Record<string, string>): Promise<string> }
  /** Steam's Web API. The host adds the publisher key to each request, so the function never holds it. */
  readonly webApi: WebApi
  /** Writes a line to the host's log. */
  readonly log: (message: unknown) => void
  readonly sleep: (seconds: number) => Promise<void>
}

/** What `on_order_reversed` gets. */
export interface ReversedOrder extends Receipt {
  /** Steam's status of the order, such as `'chargedBack'` or `'refunded'`. */
  reason: string
}

/**
 * The type of `on_order_reversed` in `server/`, which runs as the buyer when the money of a delivered order has gone
 * back. It is repeated until it succeeds. `take_back` is a change to the profile, which is made exactly once.
 */
export type OrderReversedHook = (
  order: ReversedOrder,
  context: Context,
) => Promise<{ take_back?: object } | void> | { take_back?: object } | void
