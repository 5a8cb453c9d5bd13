// What a dedicated game server needs.
export { SteamError } from '../runtime/error.js'
export { type AppTicket, type DecryptAppTicketOptions, decryptAppTicket } from './app-ticket.js'
