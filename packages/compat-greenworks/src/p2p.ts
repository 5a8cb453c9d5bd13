import type { Packet, Steam } from 'steamworks-napi'
import { ask, attempt } from './calls.js'
import { nameOf, splitAddress } from './convert.js'
import { getClient, perClient } from './session.js'

const MODES = ['unreliable', 'unreliableNoDelay', 'reliable', 'reliableWithBuffering'] as const
/** Valve's `EP2PSessionError`. An unknown error is its `Max`, since 0 would mean none. */
export const P2P_ERRORS = { noRightsToApp: 2, timeout: 4, unknown: 5 }

/** Valve's `P2PSessionState_t`, in which a flag is 0 or 1. */
export interface P2PSessionState {
  m_bConnectionActive: number
  m_bConnecting: number
  m_eP2PSessionError: number
  m_bUsingRelay: number
  m_nBytesQueuedForSend: number
  m_nPacketsQueuedForSend: number
  m_nRemoteIP: number
  m_nRemotePort: number
}

/** Each channel's next packet. The main package cannot tell a packet's size without taking it. */
const nextPacketsOf = perClient(() => new Map<number, Packet>())

function peek(channel: number): Packet | undefined {
  return ask(undefined, (steam) => {
    const next = nextPacketsOf(steam)
    const packet = next.get(channel) ?? steam.networking.p2p.receive({ channel, max: 1 })[0]
    if (packet) next.set(channel, packet)
    return packet
  })
}

/** Steam drops the unread packets of what is closed, so those that we hold go too. */
function close(steam: Steam, steamId: string, channel?: number): boolean {
  const next = nextPacketsOf(steam)
  for (const [itsChannel, packet] of next) {
    const isClosed = channel === undefined || channel === itsChannel
    if (isClosed && packet.steamId === steamId) next.delete(itsChannel)
  }
  return steam.networking.p2p.close(steamId, { channel })
}

export const p2p = {
  /** `sendType` is one of `eP2PSendType`. */
  sendP2PPacket: (steamId: string, sendType: number, data: Uint8Array, channel = 0): boolean =>
    attempt(({ networking }) =>
      networking.p2p.send(steamId, data, {
        mode: nameOf(MODES, sendType, 'eP2PSendType'),
        channel,
      }),
    ),

  /** Returns the size of the next packet, or 0 if there is none. */
  isP2PPacketAvailable(channel = 0): number {
    let packet = peek(channel)
    // An empty packet would look like none, and hold up all that follow it.
    while (packet?.data.length === 0) {
      nextPacketsOf(getClient()).delete(channel)
      packet = peek(channel)
    }
    return packet?.data.length ?? 0
  },

  /** Takes the next packet. As on Steam, what does not fit in `size` bytes is lost. */
  readP2PPacket(size: number, channel = 0): { data: Buffer; steamIDRemote: string } | null {
    const packet = peek(channel)
    if (!packet) return null
    nextPacketsOf(getClient()).delete(channel)
    return { data: packet.data.subarray(0, size), steamIDRemote: packet.steamId }
  },

  acceptP2PSessionWithUser: (steamId: string): boolean =>
    attempt(({ networking }) => networking.p2p.accept(steamId)),
  closeP2PSessionWithUser: (steamId: string): boolean =>
    ask(false, (steam) => close(steam, steamId)),
  closeP2PChannelWithUser: (steamId: string, channel: number): boolean =>
    ask(false, (steam) => close(steam, steamId, channel)),

  /** `result` is false if there is no session. */
  getP2PSessionState(steamId: string): { result: boolean; connectionState: P2PSessionState } {
    const session = ask(null, ({ networking }) => networking.p2p.getSession(steamId))
    const { ip, port } = splitAddress(session?.address)
    const connectionState = {
      m_bConnectionActive: session?.connected ? 1 : 0,
      m_bConnecting: session?.connecting ? 1 : 0,
      m_eP2PSessionError: session?.error ? P2P_ERRORS[session.error] : 0,
      m_bUsingRelay: session?.relayed ? 1 : 0,
      m_nBytesQueuedForSend: session?.queuedBytes ?? 0,
      m_nPacketsQueuedForSend: session?.queuedPackets ?? 0,
      m_nRemoteIP: ip,
      m_nRemotePort: port,
    }
    return { result: session !== null, connectionState }
  },

  isBehindNAT: (): boolean => ask(false, ({ user }) => user.isBehindNat()),
}
