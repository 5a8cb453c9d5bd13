// The steps on the account, presence, lobbies, tickets and networking. None reaches another player.
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import type { AuthTicket } from '../../../index.js'
import { type Context, type Step, expect, isTaken, recordTrace, yesOrNo } from './step.js'

/** The last account number, which nobody has. */
const NOBODY = '76561202255233023'
/** How long the addon lets a Steam that it cannot see stay silent, before it counts as dead. */
const LIVENESS_MS = 1500
const MESSAGE = Buffer.from([1, 0, 255, 0])

function trySetPresence(
  { steam: { friends }, defer }: Context,
  presence: Record<string, string>,
): Promise<boolean> {
  defer(() => friends.clearRichPresence())
  return isTaken(() => friends.setRichPresence(presence), 'LimitExceeded')
}

async function privateLobby({ steam: { lobbies }, limit, defer }: Context): Promise<string> {
  const lobbyId = await lobbies.create({ type: 'private', maxMembers: 1, ...limit })
  defer(() => lobbies.leave(lobbyId))
  return lobbyId
}

async function ticket(
  { steam: { auth }, limit, defer }: Context,
  kind: 'Session' | 'WebApi',
): Promise<AuthTicket> {
  const issued = await auth[`get${kind}Ticket`](limit)
  defer(() => auth.cancelTicket(issued.id))
  return issued
}

const people: Step[] = [
  {
    id: 'user.identity',
    title: "Read the player's id and name",
    run({ steam: { user, friends } }) {
      expect(/^7656\d{13}$/.test(user.getSteamId()), "the Steam id is not a player's.")
      expect(friends.getPersonaName(), 'the name is empty.')
      return user.isLoggedOn() ? 'logged on' : 'offline'
    },
  },
  {
    id: 'apps.environment',
    title: 'Read the licence and the device',
    run({ steam: { apps, utils, overlay } }) {
      const facts = {
        owned: apps.isOwned(),
        Deck: utils.isSteamDeck(),
        'Big Picture': utils.isBigPicture(),
        overlay: overlay.isEnabled(),
      }
      return Object.entries(facts)
        .map(([name, isSo]) => `${name}: ${yesOrNo(isSo)}`)
        .join(', ')
    },
  },
  {
    id: 'client.liveness',
    title: 'Does Steam answer in time when it is asked whether it is alive?',
    assumed: 'yes',
    async run({ steam: { apps }, limit }) {
      const options = { ...limit, timeoutMs: LIVENESS_MS }
      // The addon asks this same question, and takes a failed answer as a sign of life too.
      const ask = () =>
        isTaken(() => apps.checkFileSignature('steam_appid.txt', options), 'IoFailure')
      return yesOrNo(await isTaken(ask, 'Timeout', 'Refused'))
    },
  },
  {
    id: 'friends.list',
    title: 'List friends',
    run({ steam }) {
      expect(
        steam.friends.list().every(({ steamId }) => steamId.startsWith('7656')),
        'a friend has no Steam id.',
      )
      return 'answered'
    },
  },
  {
    id: 'friends.largeAvatar',
    title: 'How wide is a large avatar?',
    assumed: '184',
    async run({ steam, limit }) {
      const avatar = await steam.friends.getAvatar(steam.user.getSteamId(), {
        size: 'large',
        ...limit,
      })
      return avatar && String(avatar.width)
    },
  },
  {
    id: 'friends.unknownName',
    title: 'What does asking for the name of no account give?',
    assumed: 'NotFound',
    async run({ steam, limit }) {
      const timeoutMs = 5000
      return steam.friends.getName(NOBODY, { ...limit, timeoutMs }).then(
        () => 'a name',
        (error: Error & { code: string }) =>
          ['NotFound', 'Timeout'].includes(error.code) ? error.code : Promise.reject(error),
      )
    },
  },
  {
    id: 'presence.keyLimit',
    title: 'Is a presence key of 64 bytes taken?',
    assumed: 'no',
    run: (context) => trySetPresence(context, { ['k'.repeat(64)]: 'x' }).then(yesOrNo),
  },
  {
    id: 'presence.valueLimit',
    title: 'Is a presence value of 256 bytes taken?',
    assumed: 'no',
    run: (context) => trySetPresence(context, { selftest: 'x'.repeat(256) }).then(yesOrNo),
  },
  {
    id: 'presence.keyCount',
    title: 'How many presence keys are kept?',
    assumed: '30',
    async run(context) {
      let kept = 0
      while (kept < 40 && (await trySetPresence(context, { [`selftest${kept}`]: 'x' }))) kept++
      return kept < 40 ? String(kept) : '40 or more'
    },
  },
  {
    id: 'presence.keyCase',
    title: 'Are presence keys that differ in case kept apart?',
    assumed: 'yes',
    async run(context) {
      const { friends, user } = context.steam
      expect(
        await trySetPresence(context, { selftest: 'a', SELFTEST: 'b' }),
        'the keys were refused.',
      )
      const kept = Object.keys(friends.getRichPresence(user.getSteamId())).length
      return kept === 0 ? null : yesOrNo(kept === 2)
    },
  },
]

const lobbies: Step[] = [
  {
    id: 'lobbies.chat',
    title: 'Create a private lobby, and hear its chat',
    async run(context) {
      const { steam, limit } = context
      const lobbyId = await privateLobby(context)
      expect(
        steam.lobbies.getOwner(lobbyId) === steam.user.getSteamId(),
        'the player is not the owner.',
      )
      steam.lobbies.sendMessage(lobbyId, MESSAGE)
      const [{ data }] = await once(steam.lobbies, 'message', limit)
      expect(MESSAGE.equals(data), 'other bytes came back.')
      return 'echoed'
    },
  },
  {
    id: 'lobbies.keyCase',
    title: 'Do lobby keys ignore case?',
    assumed: 'yes',
    async run(context) {
      const lobbyId = await privateLobby(context)
      context.steam.lobbies.setData(lobbyId, { SelfTest: 'x' })
      expect(
        context.steam.lobbies.getData(lobbyId, 'SelfTest') === 'x',
        'the value cannot be read back.',
      )
      return yesOrNo(context.steam.lobbies.getData(lobbyId, 'SELFTEST') === 'x')
    },
  },
  {
    id: 'lobbies.instanceBits',
    title: 'Which id answers a join whose id has other instance bits?',
    assumed: "the lobby's own",
    async run(context) {
      const { steam, limit, defer } = context
      const own = await privateLobby(context)
      const changed = String(BigInt(own) ^ (1n << 32n))
      let answered = own
      const join = async (): Promise<void> => {
        answered = (await steam.lobbies.join(changed, limit)).lobbyId
      }
      if (!(await isTaken(join, 'NotFound', 'AccessDenied', 'LimitExceeded', 'Refused')))
        return 'none'
      if (answered === own) return "the lobby's own"
      defer(() => steam.lobbies.leave(answered))
      return answered === changed ? 'the one given' : 'a third'
    },
  },
  {
    id: 'lobbies.second',
    title: 'Can a player be in a second regular lobby?',
    assumed: 'no',
    async run(context) {
      const first = await privateLobby(context)
      if (!(await isTaken(() => privateLobby(context), 'LimitExceeded', 'AccessDenied', 'Fail')))
        return 'no'
      return context.steam.lobbies.listJoined().includes(first) ? 'yes' : 'no, the first is left'
    },
  },
]

const tickets: Step[] = [
  {
    id: 'auth.session',
    title: 'Get a session ticket, and check it as a peer would',
    async run(context) {
      const { auth, user } = context.steam
      const { data } = await ticket(context, 'Session')
      context.defer(() => auth.endSession(user.getSteamId()))
      return `${(await auth.beginSession(user.getSteamId(), data, context.limit)).status}, ${data.length} bytes`
    },
  },
  {
    id: 'auth.webApi',
    title: 'Get a ticket for the Web API',
    run: async (context) => `${(await ticket(context, 'WebApi')).data.length} bytes`,
  },
]

const networking: Step[] = [
  {
    id: 'sockets.pair',
    title: 'Send through a pair of sockets',
    async run({ steam, limit, defer }) {
      const { sockets } = steam.networking
      const { first, second } = sockets.createPair()
      defer(() => [first, second].forEach((connectionId) => sockets.close(connectionId)))
      sockets.send(first, MESSAGE, { mode: 'reliableNoNagle' })
      const [{ connectionId, data }] = await once(sockets, 'message', limit)
      expect(connectionId === second && MESSAGE.equals(data), 'another message arrived.')
      return 'received'
    },
  },
  {
    id: 'sockets.defaults',
    title: "The sockets' timeouts, send buffer and Nagle time",
    assumed: '10000 10000 524288 5000',
    run({ steam }) {
      const settings = [
        'connectTimeoutMs',
        'silenceTimeoutMs',
        'sendBufferBytes',
        'nagleMicroseconds',
      ] as const
      return settings.map((setting) => steam.networking.utils.getConfig(setting)).join(' ')
    },
  },
  {
    id: 'messages.toSelf',
    title: 'Does a message to oneself arrive?',
    assumed: 'yes',
    async run({ steam, limit, defer }) {
      const [{ messages }, self] = [steam.networking, steam.user.getSteamId()]
      defer(() => messages.close(self))
      messages.send(self, MESSAGE)
      const [{ data }] = await once(messages, 'message', limit)
      return yesOrNo(MESSAGE.equals(data))
    },
  },
  {
    id: 'network.relays',
    title: "Reach Valve's relays",
    run: ({ steam, limit }) => steam.networking.utils.initRelayAccess(limit).then(() => 'ready'),
  },
  {
    id: 'timeline.eventId',
    title: 'Can a timeline event get the id 0?',
    assumed: 'no',
    run({ steam: { timeline }, defer }) {
      // Never ended, so it does not show in a recording.
      const id = timeline.startEvent({ title: 'Self-test' })
      defer(() => timeline.removeEvent(id))
      return yesOrNo(id === '0')
    },
  },
]

/** It needs a person, so it runs only when asked for. */
export const DISCONNECT_STEP: Step = {
  id: 'lobbies.lostConnection',
  title: 'Which callback takes a player who loses the connection out of a lobby?',
  assumed: 'LobbyChatUpdate_t',
  async run(context) {
    await privateLobby(context)
    const callbacks = recordTrace(context, 'callback')
    console.error(
      'Now disconnect this computer from the network. Steam can take minutes to notice.',
    )
    await once(context.steam.lobbies, 'removed', context.limit)
    // The other callback may be close behind.
    await setTimeout(500, null, context.limit)
    return ['LobbyChatUpdate_t', 'LobbyKicked_t']
      .filter((name) => callbacks.includes(name))
      .join(' and ')
  },
}

export const SOCIAL_STEPS: Step[] = [...people, ...lobbies, ...tickets, ...networking]
