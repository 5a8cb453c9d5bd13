// What a dedicated game server needs.
export { SteamError } from '../runtime/error.js'
