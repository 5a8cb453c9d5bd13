import { SteamError } from '../runtime/error.js'
import { type WebAntiCheat, antiCheat } from './anti-cheat.js'
import { type WebApiCall, anyMethod } from './any-method.js'
import { type WebAuth, auth } from './auth.js'
import { type WebBuilds, builds } from './builds.js'
import * as check from './check.js'
import { type WebInventory, inventory } from './inventory.js'
import { type WebLeaderboards, leaderboards } from './leaderboards.js'
import { type WebNotifications, notifications } from './notifications.js'
import { type WebPurchases, purchases } from './purchases/index.js'
import { type WebServerAccounts, serverAccounts } from './server-accounts.js'
import { type WebStats, stats } from './stats.js'
import { Transport, type WebApiOptions } from './transport.js'
import { type WebUsers, users } from './users.js'
import { type WebWorkshop, workshop } from './workshop.js'

export type { CheatReport, CheatReportOptions, GameBan, WebAntiCheat } from './anti-cheat.js'
export type { WebApiCall, WebApiCallOptions, WebApiValue } from './any-method.js'
export type { VerifiedTicket, VerifyTicketOptions, WebAuth } from './auth.js'
export type { SetLiveOptions, WebBuilds } from './builds.js'
export type { AddItemsOptions, AddedItems, WebInventory, WebItem } from './inventory.js'
export type {
  ScoreAttachment,
  SetScoreOptions,
  WebEntriesOptions,
  WebLeaderboard,
  WebLeaderboardOptions,
  WebLeaderboards,
} from './leaderboards.js'
export type {
  NewSession,
  NotificationSession,
  NotificationText,
  NotificationTextLike,
  SessionChanges,
  SessionPlayerChanges,
  SessionReadOptions,
  SessionWriteOptions,
  TurnState,
  WebNotifications,
} from './notifications.js'
export type { Buyer, WebPurchases } from './purchases/index.js'
export type { Order, OrderItem } from './purchases/orders.js'
export type { ReportOptions, ReportedPurchase } from './purchases/report.js'
export type {
  Subscription,
  SubscriptionCharge,
  SubscriptionPlan,
} from './purchases/subscriptions.js'
export type { Purchase, PurchaseStatus, Transaction } from './purchases/transactions.js'
export type { ServerAccount, WebServerAccounts } from './server-accounts.js'
export { type SignIn, type SignInOptions, createSignIn } from './sign-in.js'
export type { PlayerAchievement, StatsSchema, WebStats } from './stats.js'
export type { WebApiOptions, WebApiTrace } from './transport.js'
export type {
  DeletedAccount,
  Ownership,
  PlayerBans,
  PlayerSummary,
  WebFriend,
  WebUsers,
} from './users.js'
export type { WebWorkshop, WebWorkshopItem, WebWorkshopSearchOptions } from './workshop.js'
export { SteamError }

/**
 * A client of Steam's Web API. `createWebApi` returns it.
 *
 * Any of its methods can fail with `AccessDenied` for a wrong key, `RateLimitExceeded`,
 * `ServiceUnavailable`, `BadResponse`, or the name of the result that Steam gave.
 */
export interface WebApi {
  /** Checks the tickets with which players prove who they are. */
  readonly auth: WebAuth
  /** Players' profiles, friends, bans and licences. */
  readonly users: WebUsers
  /** Cheat reports and game bans. The app must have opted in on its Anti-Cheat page in Steamworks. */
  readonly antiCheat: WebAntiCheat
  /** Tells the players of a turn-based game whose turn it is. */
  readonly notifications: WebNotifications
  /** The game's leaderboards, including trusted ones, which only a server can write to. */
  readonly leaderboards: WebLeaderboards
  /** Any player's stats and achievements. */
  readonly stats: WebStats
  /** Grants, reads and changes players' items in Steam's Inventory Service. */
  readonly inventory: WebInventory
  /** Purchases from the player's Steam wallet, at prices that the server sets. */
  readonly purchases: WebPurchases
  /** Finds and moderates the game's Workshop items. */
  readonly workshop: WebWorkshop
  /** The login tokens of dedicated servers. */
  readonly serverAccounts: WebServerAccounts
  /** Chooses which uploaded build of the game players get. */
  readonly builds: WebBuilds
  /** Calls any Web API method by its name, such as one that this client has no method for. */
  readonly call: WebApiCall
}

/**
 * Creates a client of Steam's Web API, for the game's own server.
 *
 * @throws `NotSupported` in a page, because the key must stay secret.
 * @throws `InvalidArgument` if an option is wrong.
 */
export function createWebApi(options: WebApiOptions): WebApi {
  check.notInPage('createWebApi')
  const web = new Transport(options)
  return {
    auth: auth(web),
    users: users(web),
    antiCheat: antiCheat(web),
    notifications: notifications(web),
    leaderboards: leaderboards(web),
    stats: stats(web),
    inventory: inventory(web),
    purchases: purchases(web),
    workshop: workshop(web),
    serverAccounts: serverAccounts(web),
    builds: builds(web),
    call: anyMethod(web),
  }
}
