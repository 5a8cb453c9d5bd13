import type { NetworkingFakeIp, NetworkingSockets, Packet } from '../../../index.js'
import type { Extensions, Internals } from '../../runtime/client.js'
import { unlessEnded } from '../support.js'
import { cutPackets, cutSocketMessages } from './packets.js'
import { type StreamMethods, openStream } from './stream.js'

interface PackedReceiver {
  receive(options: unknown): Buffer | null
}

interface SocketOwner {
  hasOpenSockets(): boolean
  waitUntilAllClosed(): Promise<void>
}

type Sockets = Omit<NetworkingSockets, 'receive'> & PackedReceiver & StreamMethods & SocketOwner

/** Returns a wrapper for the methods that open sockets. */
function keepAliveWhileOpen(native: SocketOwner): <T>(result: T) => T {
  let isWaiting = false
  const check = (): void => {
    isWaiting = false
    unlessEnded(() => (isWaiting = native.hasOpenSockets()))
    // It rejects only when the session ends. By the time it resolves, a new socket may be open.
    if (isWaiting) native.waitUntilAllClosed().then(check, () => (isWaiting = false))
  }
  return (result) => {
    if (!isWaiting) check()
    return result
  }
}

function extendSockets({ steam, native: methods }: Internals): Partial<NetworkingSockets> {
  const native = methods as Sockets
  const checked = keepAliveWhileOpen(native)
  return {
    listen: (options) => checked(native.listen(options)),
    createPair: (options) => checked(native.createPair(options)),
    connect(options) {
      const connecting = native.connect(options)
      connecting.then(checked, () => {})
      return connecting
    },
    receive: (options) => cutSocketMessages(native.receive(options)),
    createStream: (id) => openStream(steam.networking.sockets, native, id),
  }
}

function extendFakeIp({ native: methods }: Internals): Partial<NetworkingFakeIp> {
  const native = methods as NetworkingFakeIp & SocketOwner
  const checked = keepAliveWhileOpen(native)
  return { openPort: (options) => checked(native.openPort(options)) }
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
  'networking.fakeIp': extendFakeIp,
}
