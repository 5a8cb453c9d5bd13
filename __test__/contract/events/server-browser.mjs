const BOB = '76561197960287932'
const addGroup = (sim) => sim.addChatGroup('Raiders', { members: ['alice', 'bob'] })
const party = { openSlots: 1, connect: 'room=7' }

export default {
  'Servers.savedChanged': {
    fire: ({ sim }) => sim.addFavoriteServer({ address: '192.0.2.1:27015', queryPort: 27016 }),
    payload: {
      address: '192.0.2.1:27015',
      queryAddress: '192.0.2.1:27016',
      added: true,
      favorites: true,
      history: false,
    },
  },
  'Servers.joinRequested': {
    fire({ sim }) {
      sim.setProfile('bob', { appId: 480, server: { ip: '192.0.2.1', port: 27015 } })
      sim.joinFriend('bob')
    },
    payload: { address: '192.0.2.1:27015', password: null },
  },
  'Parties.locationsChanged': { fire: ({ sim }) => addGroup(sim) },
  'Parties.beaconsChanged': {
    fire: ({ sim }) => sim.createBeacon('bob', { ...party, locationId: addGroup(sim) }),
  },
  'Parties.reserved': {
    async fire({ steam, sim }) {
      sim.followBeacon('bob', await steam.parties.create({ ...party, locationId: addGroup(sim) }))
    },
    payload: { beaconId: '1', steamId: BOB },
  },
  'Parental.changed': { fire: ({ sim }) => sim.setParentalSettings({ enabled: true }) },
}
