// Cuts the one Buffer that a `receive` crosses as into messages. `src/managers/networking/packets.rs` writes it.
import type { Packet, SocketMessage } from '../../../index.js'

const enum At {
  Length = 0,
  SteamId = 4,
  Connection = 12,
  Number = 16,
  Lane = 24,
  Reliable = 26,
  Data = 27,
}

function cut<T>(
  packed: Buffer | null,
  make: (steamId: string, data: Buffer, view: DataView, at: number) => T,
): T[] {
  const messages: T[] = []
  if (!packed) return messages
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length)
  let [steamId, low, high] = ['0', 0, 0]
  for (let at = 0; at < packed.length;) {
    // Making a string of an id is the slow part, and most messages share their sender with the one before.
    if (
      view.getUint32(at + At.SteamId, true) !== low ||
      view.getUint32(at + At.SteamId + 4, true) !== high
    ) {
      low = view.getUint32(at + At.SteamId, true)
      high = view.getUint32(at + At.SteamId + 4, true)
      steamId = String(view.getBigUint64(at + At.SteamId, true))
    }
    const end = at + At.Data + view.getUint32(at + At.Length, true)
    messages.push(make(steamId, packed.subarray(at + At.Data, end), view, at))
    at = end
  }
  return messages
}

export function cutPackets(packed: Buffer | null): Packet[] {
  return cut(packed, (steamId, data) => ({ steamId, data }))
}

export function cutSocketMessages(packed: Buffer | null): SocketMessage[] {
  return cut(packed, (steamId, data, view, at) => ({
    connectionId: view.getUint32(at + At.Connection, true),
    steamId: steamId === '0' ? null : steamId,
    data,
    reliable: view.getUint8(at + At.Reliable) === 1,
    lane: view.getUint16(at + At.Lane, true),
    messageNumber: view.getFloat64(at + At.Number, true),
  }))
}
