// greenworks hands out a decrypted ticket as a Buffer for its four readers. Ours holds the ticket's fields as JSON.
import { SteamError } from 'steamworks-napi'
import { toSeconds } from './convert.js'
import { SteamID } from './steam-id.js'

type Server = typeof import('steamworks-napi/server')

interface Fields {
  steamId: string
  appId: number
  issueTime: number
}

function read(decrypted: Buffer): Fields {
  try {
    return JSON.parse(decrypted.toString()) as Fields
  } catch (cause) {
    throw new TypeError('Bad arguments: the ticket must come from decryptAppTicket.', { cause })
  }
}

export const appTickets = {
  EncryptedAppTicketSymmetricKeyLength: 32,

  /** Returns `undefined` if the key is wrong or the ticket is damaged. It checks neither the app nor the age. */
  decryptAppTicket(ticket: Buffer, key: Buffer): Buffer | undefined {
    // Only here, since a game has no use for the server's code.
    const { decryptAppTicket } = require('steamworks-napi/server') as Server
    try {
      const options = { key, appId: 'any', maxAgeMs: Infinity } as const
      const { steamId, appId, issuedAt } = decryptAppTicket(ticket, options)
      const fields: Fields = { steamId, appId, issueTime: toSeconds(issuedAt) }
      return Buffer.from(JSON.stringify(fields))
    } catch (error) {
      if (error instanceof SteamError && error.code === 'InvalidParam') return undefined
      throw error
    }
  },

  isTicketForApp: (decrypted: Buffer, appId: number): boolean => read(decrypted).appId === appId,
  getTicketIssueTime: (decrypted: Buffer): number => read(decrypted).issueTime,
  getTicketSteamId: (decrypted: Buffer): SteamID => new SteamID(read(decrypted).steamId),
  getTicketAppId: (decrypted: Buffer): number => read(decrypted).appId,
}
