// Players are numbered in the order that a world first hears of them, and so are lobbies.
const ALICE = '76561197960287931'
const BOB = '76561197960287932'
const lobbyId = '109775240917155841'

/** Alice enters Bob's lobby, which sends her no event, and then `act` happens. */
const inLobby = (act) => async (game) => {
  await game.steam.lobbies.join(game.sim.createLobby('bob'))
  act(game)
}
const nothing = {
  name: false,
  nickname: false,
  level: false,
  relationship: false,
  game: false,
  avatar: false,
}

export default {
  'Friends.changed': {
    fire: ({ sim }) => sim.setProfile('bob', { state: 'away' }),
    payload: { steamId: BOB, changed: { ...nothing, state: true } },
  },
  'Friends.richPresenceChanged': {
    fire: ({ sim }) => sim.setRichPresence('bob', { status: 'Fishing' }),
    payload: { steamId: BOB, appId: 480 },
  },
  'Friends.joinRequested': {
    fire({ sim }) {
      sim.sendInvite('bob', { connect: 'room=7' })
      sim.acceptInvite()
    },
    payload: { connect: 'room=7', steamId: BOB },
  },
  'Friends.serverJoinRequested': {
    fire({ sim }) {
      sim.setProfile('bob', { appId: 480, server: { ip: '192.0.2.1', port: 27015 } })
      sim.joinFriend('bob')
    },
    payload: { address: '192.0.2.1:27015', password: null },
  },
  'Friends.message': {
    fire: ({ sim }) => sim.sendFriendMessage('bob', 'やあ'),
    payload: { steamId: BOB, text: 'やあ' },
  },
  'Friends.profileItemsChanged': {
    fire: ({ sim }) => sim.setProfileItems('bob', []),
    payload: { steamId: BOB },
  },
  'Lobbies.invited': {
    fire: ({ sim }) => sim.sendInvite('bob', { lobbyId: sim.createLobby('bob') }),
    payload: { lobbyId, steamId: BOB, appId: 480 },
  },
  'Lobbies.joinRequested': {
    fire({ sim }) {
      sim.createLobby('bob')
      sim.joinFriend('bob')
    },
    payload: { lobbyId, steamId: BOB },
  },
  'Lobbies.memberJoined': {
    fire: async ({ sim, steam }) =>
      sim.joinLobby('bob', await steam.lobbies.create({ maxMembers: 2 })),
    payload: { lobbyId, steamId: BOB },
  },
  'Lobbies.memberLeft': {
    fire: inLobby(({ sim }) => sim.leaveLobby('bob', lobbyId)),
    payload: { lobbyId, steamId: BOB, reason: 'left' },
  },
  'Lobbies.ownerChanged': {
    fire: inLobby(({ sim }) => sim.leaveLobby('bob', lobbyId)),
    payload: { lobbyId, steamId: ALICE, previousSteamId: BOB },
  },
  'Lobbies.removed': {
    fire: inLobby(({ sim }) => sim.setOnline(false)),
    payload: { lobbyId, reason: 'disconnected' },
  },
  'Lobbies.dataChanged': {
    fire: inLobby(({ sim }) => sim.setLobbyData(lobbyId, { map: 'moon', round: 2 })),
    payload: { lobbyId, steamId: null },
  },
  'Lobbies.message': {
    fire: inLobby(({ sim }) => sim.sendLobbyMessage('bob', lobbyId, 'hi')),
    payload: { lobbyId, steamId: BOB, data: Buffer.from('hi') },
  },
  'Lobbies.gameServerSet': {
    fire: async ({ steam: { lobbies } }) =>
      lobbies.setGameServer(await lobbies.create({ maxMembers: 2 }), { steamId: ALICE }),
    payload: { lobbyId, steamId: ALICE, address: null },
  },
  'Auth.verdict': {
    fire: ({ sim, steam }) =>
      steam.auth.beginSession(sim.addUser('bob'), Buffer.from(sim.createTicket('bob'), 'hex')),
    payload: { steamId: BOB, ownerId: BOB, status: 'ok' },
  },
}
