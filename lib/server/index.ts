// What a dedicated game server needs.
export { SteamError } from '../runtime/error.js'
export { type AppTicket, type DecryptAppTicketOptions, decryptAppTicket } from './app-ticket.js'
export { initServer } from './start.js'
export type { ServerOptions, SteamServer } from '../../index.js'
