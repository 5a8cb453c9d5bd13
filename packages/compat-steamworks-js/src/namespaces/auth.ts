import type { AuthTicket, CallOptions } from 'steamworks-napi'
import { attempt, steam } from '../session.js'

export class Ticket {
  readonly #ticket: AuthTicket

  /** @internal */
  constructor(ticket: AuthTicket) {
    this.#ticket = ticket
  }

  /** Makes the ticket worthless. */
  cancel(): void {
    attempt(({ auth }) => auth.cancelTicket(this.#ticket.id))
  }

  getBytes(): Buffer {
    return Buffer.from(this.#ticket.data)
  }
}

function within(seconds?: number | null): CallOptions {
  return { timeoutMs: (seconds ?? 10) * 1000 }
}

/** A ticket that only this player or game server can check. It waits 10 seconds by default. */
export async function getSessionTicketWithSteamId(
  steamId64: bigint,
  timeoutSeconds?: number | null,
): Promise<Ticket> {
  const options = { steamId: steamId64, ...within(timeoutSeconds) }
  return new Ticket(await steam().auth.getSessionTicket(options))
}

/** A ticket for the game server at an address, such as `'192.0.2.1:27015'`. It waits 10 seconds by default. */
export async function getSessionTicketWithIp(
  ip: string,
  timeoutSeconds?: number | null,
): Promise<Ticket> {
  const options = { address: ip, ...within(timeoutSeconds) }
  return new Ticket(await steam().auth.getSessionTicket(options))
}

/** A ticket that the service named `identity` checks through the Web API. It waits 10 seconds by default. */
export async function getAuthTicketForWebApi(
  identity: string,
  timeoutSeconds?: number | null,
): Promise<Ticket> {
  const options = { identity: identity || undefined, ...within(timeoutSeconds) }
  return new Ticket(await steam().auth.getWebApiTicket(options))
}
