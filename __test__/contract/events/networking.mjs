import { once } from 'node:events'
import { otherPlayer } from '../../support/network.mjs'

const bob = ({ sim }) => sim.addUser('bob')

/** Bob connects, or is connected to. The payload is the connection as it is afterwards. */
function withBob(main, prepare) {
  let ids
  return {
    async fire(game, t) {
      const { sockets } = game.steam.networking
      ids = await prepare(sockets, game, () => otherPlayer(t, game, 'bob', main, game.sim.steamId))
    },
    payload: (game) => ({ listenerId: null, steamId: bob(game), address: null, end: null, ...ids }),
  }
}

function acceptAll({ steam }) {
  const { sockets } = steam.networking
  sockets.on('connectionRequested', ({ connectionId }) => sockets.accept(connectionId)).listen()
}

const request = withBob(
  ({ steam }, steamId) => steam.networking.sockets.connect({ steamId }),
  async (sockets, _, startBob) => {
    const listenerId = sockets.listen()
    const [[{ connectionId }]] = await Promise.all([
      once(sockets, 'connectionRequested'),
      startBob(),
    ])
    return { connectionId, listenerId, state: 'connecting' }
  },
)

function sessionEvents(owner, api, failed) {
  return {
    [`${owner}.message`]: {
      fire: ({ steam, sim }) => steam.networking[api].send(sim.steamId, 'hello'),
      payload: ({ sim }) => ({ steamId: sim.steamId, channel: 0, data: Buffer.from('hello') }),
    },
    [`${owner}.sessionRequested`]: {
      async fire(game, t) {
        const manager = game.steam.networking[api]
        manager.once('sessionRequested', ({ steamId }) => manager.accept(steamId))
        await otherPlayer(
          t,
          game,
          'bob',
          ({ steam }, [name, to]) => steam.networking[name].send(to, 'x'),
          [api, game.sim.steamId],
        )
      },
      payload: (game) => ({ steamId: bob(game) }),
    },
    [`${owner}.sessionFailed`]: {
      fire(game) {
        game.steam.networking[api].send(bob(game), 'x')
        game.sim.advanceTime(20_001)
      },
      payload: (game) => ({ steamId: bob(game), ...failed }),
    },
  }
}

let pair, datagram
const onPair =
  (act) =>
  ({ steam }) =>
    act(steam.networking.sockets, (pair = steam.networking.sockets.createPair()))

export default {
  'NetworkingSockets.connectionRequested': request,
  'NetworkingSockets.stateChanged': request,
  'NetworkingSockets.connected': withBob(acceptAll, async (sockets, _, startBob) => ({
    connectionId: await sockets.connect({ steamId: (await startBob()).steamId }),
    state: 'connected',
  })),
  'NetworkingSockets.disconnected': {
    fire: onPair((sockets, { first }) => sockets.close(first, { message: 'bye' })),
    payload: () => ({
      connectionId: pair.second,
      listenerId: null,
      steamId: null,
      address: null,
      state: 'closedByPeer',
      end: { reason: 1000, message: 'bye' },
    }),
  },
  'NetworkingSockets.message': {
    fire: onPair((sockets, { first }) => sockets.send(first, 'hello')),
    payload: () => ({
      connectionId: pair.second,
      steamId: null,
      data: Buffer.from('hello'),
      reliable: true,
      lane: 0,
      messageNumber: 1,
    }),
  },
  'NetworkingSockets.authenticationChanged': {
    fire: ({ steam }) => steam.networking.sockets.initAuthentication(),
    payload: { availability: 'ready', message: 'OK' },
  },
  ...sessionEvents('NetworkingMessages', 'messages', {
    end: { reason: 5003, message: 'Timed out attempting to connect' },
  }),
  ...sessionEvents('NetworkingP2p', 'p2p', { error: 'timeout' }),
  'NetworkingFakeIp.message': {
    async fire({
      steam: {
        networking: { fakeIp },
      },
    }) {
      const [from, to] = await fakeIp.request({ ports: 2 })
      const ports = [0, 1].map((index) => fakeIp.openPort({ index }))
      datagram = { portId: ports[1], address: from, data: Buffer.from('hello') }
      fakeIp.send(ports[0], to, 'hello')
    },
    payload: () => datagram,
  },
  'NetworkingUtils.relayStatusChanged': {
    fire: ({ steam }) => steam.networking.utils.initRelayAccess(),
    payload: { availability: 'ready', measuring: false, message: 'OK' },
  },
  'NetworkingUtils.log': {
    fire(game) {
      game.steam.networking.utils.setLogLevel('info')
      game.steam.networking.sockets.connect({ steamId: bob(game) })
    },
    payload: { level: 'info', message: 'A connection changed from state 0 to 1' },
  },
}
