import { type Packet, type Steam, SteamError } from 'steamworks-napi'
import { attempt, orElse, steam } from '../session.js'
import { type PlayerSteamId, nameOf, toPlayerId } from '../values.js'

export interface P2PPacket {
  /** As long as the `size` that was asked for. The packet is at its start. */
  data: Buffer
  /** How many bytes of `data` are the packet's. */
  size: number
  steamId: PlayerSteamId
}

/** An unreliable packet has up to 1,200 bytes, and a reliable one up to 1 MiB. */
export enum SendType {
  Unreliable,
  /** Dropped until the session is connected. */
  UnreliableNoDelay,
  Reliable,
  /** Gathers small packets for up to 200 ms. */
  ReliableWithBuffering,
}
const MODES = ['unreliable', 'unreliableNoDelay', 'reliable', 'reliableWithBuffering'] as const

/** The packet that was taken from Steam to learn its size, and has not been read yet. */
const waiting = new WeakMap<Steam, Packet>()

function peek(client: Steam): Packet | undefined {
  const packet = waiting.get(client) ?? client.networking.p2p.receive({ max: 1 })[0]
  if (packet) waiting.set(client, packet)
  return packet
}

/** Returns false if Steam does not take the packet. */
export function sendP2PPacket(steamId64: bigint, sendType: SendType, data: Buffer): boolean {
  return attempt(({ networking }) =>
    networking.p2p.send(steamId64, data, { mode: nameOf(MODES, sendType) }),
  )
}

/** The size of the next packet, or 0 if there is none. Empty packets are skipped. */
export function isP2PPacketAvailable(): number {
  return orElse(0, (client) => {
    // Its size would read as "none", so an empty packet would hold up all those behind it.
    while (peek(client)?.data.length === 0) waiting.delete(client)
    return waiting.get(client)?.data.length ?? 0
  })
}

/**
 * Takes the next packet. What does not fit in `size` bytes is lost.
 * @throws if there is none.
 */
export function readP2PPacket(size: number): P2PPacket {
  const data = Buffer.alloc(size)
  const packet = peek(steam())
  if (!packet) throw new SteamError('NotFound', 'No packet available')
  waiting.delete(steam())
  return { data, size: packet.data.copy(data), steamId: toPlayerId(packet.steamId) }
}

/** Lets in the packets of a player who asked by `P2PSessionRequest`. */
export function acceptP2PSession(steamId64: bigint): void {
  attempt(({ networking }) => networking.p2p.accept(steamId64))
}
