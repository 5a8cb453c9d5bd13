import type { Duplex } from 'node:stream'
import { clearInterval, setInterval } from 'node:timers'
import type { NetworkingSockets, Packet } from '../../../index.js'
import type { Extensions, Internals } from '../../runtime/client.js'
import { unlessEnded } from '../support.js'
import { cutPackets, cutSocketMessages } from './packets.js'
import { type StreamMethods, openStream } from './stream.js'

declare module '../../../index.js' {
  interface NetworkingSockets {
    /**
     * A connection as a stream of bytes, with back-pressure. The peer must call this too. From then on, `receive()`
     * and the `message` event leave the connection alone, and it closes once both ends have ended.
     */
    createStream(connectionId: number): Duplex
  }
}

interface PackedReceiver {
  receive(options: unknown): Buffer | null
}

type Sockets = Omit<NetworkingSockets, 'receive'> &
  PackedReceiver &
  StreamMethods & { hasOpenSockets(): boolean }

/** A peer can end a connection at any time, so while any is open this looks now and then. */
const RECHECK_MS = 250

/** Gives a wrapper for the methods that open or close sockets. */
function keepAliveWhileOpen(native: Sockets, hold: Internals['hold']): <T>(result: T) => T {
  let held: { release(): void; timer: NodeJS.Timeout } | undefined
  const check = (): void => {
    let isOpen = false
    unlessEnded(() => (isOpen = native.hasOpenSockets()))
    if (isOpen) {
      held ??= { release: hold(), timer: setInterval(check, RECHECK_MS).unref() }
    } else if (held) {
      clearInterval(held.timer)
      held.release()
      held = undefined
    }
  }
  return (result) => {
    check()
    return result
  }
}

function extendSockets({ steam, native: methods, hold }: Internals): Partial<NetworkingSockets> {
  const native = methods as Sockets
  const checked = keepAliveWhileOpen(native, hold)
  return {
    listen: (options) => checked(native.listen(options)),
    createPair: (options) => checked(native.createPair(options)),
    close: (id, options) => checked(native.close(id, options)),
    closeListener: (id) => checked(native.closeListener(id)),
    connect(options) {
      const connecting = native.connect(options)
      connecting.then(checked, () => {})
      return connecting
    },
    receive: (options) => cutSocketMessages(native.receive(options)),
    createStream: (id) => openStream(steam.networking.sockets, native, id),
  }
}

function extendReceive({ native }: Internals): { receive(options: unknown): Packet[] } {
  const { receive } = native as PackedReceiver
  return { receive: (options) => cutPackets(receive(options)) }
}

/** @internal */
export const networkingExtensions: Extensions = {
  'networking.sockets': extendSockets,
  'networking.messages': extendReceive,
  'networking.p2p': extendReceive,
}
