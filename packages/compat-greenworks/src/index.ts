import { type Steam, isSteamRunning, restartAppIfNecessary } from 'steamworks-napi'
import { app } from './app.js'
import { appTickets } from './app-tickets.js'
import { auth } from './auth.js'
import { avatars } from './avatars.js'
import { cloud } from './cloud.js'
import { emitter } from './emitter.js'
import * as enums from './enums.js'
import { friends } from './friends.js'
import { lobbies } from './lobbies.js'
import { overlay } from './overlay.js'
import { p2p } from './p2p.js'
import { Result } from './result.js'
import { findClient } from './session.js'
import { init, initAPI } from './start.js'
import { stats } from './stats.js'
import { getSteamId } from './steam-id.js'
import { Utils } from './utils.js'
import { workshopInstalling } from './workshop/installing.js'
import { workshopPublishing } from './workshop/publishing.js'
import { workshopQueries } from './workshop/queries.js'

interface ClientAccess {
  /** The client of steamworks-napi that the functions use. It is `undefined` until `init` has succeeded. */
  readonly steam: Steam | undefined
}

const members = {
  init,
  initAPI,
  isSteamRunning,
  restartAppIfNecessary,
  getSteamId,
  Result,
  Utils,
  ...enums,
  ...app,
  ...appTickets,
  ...auth,
  ...avatars,
  ...cloud,
  ...friends,
  ...lobbies,
  ...overlay,
  ...p2p,
  ...stats,
  ...workshopInstalling,
  ...workshopPublishing,
  ...workshopQueries,
}

Object.defineProperty(emitter, 'steam', { get: findClient })
const greenworks = Object.assign(emitter as typeof emitter & ClientAccess, members)

declare namespace greenworks {
  export type Events = import('./emitter.js').Events
  export type SteamID = import('./steam-id.js').SteamID
  export type SteamUGCDetails = import('./workshop/details.js').SteamUGCDetails
}

export = greenworks
