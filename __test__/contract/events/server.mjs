import { admit } from '../../support/server.mjs'

const logOn = ({ server }) => server.logOn()
const online = (act) => (game) => logOn(game).then(() => act(game))
const loseSteam = online(({ sim }) => sim.server.setOnline(false))

let itemId
const download = online(({ server, sim }) => {
  itemId = sim.addWorkshopItems('bob', [{ title: 'Map', files: { map: 'x' } }])[0]
  return server.workshop.download(itemId)
})
let challenge

export default {
  'SteamServer.connected': { fire: logOn },
  'SteamServer.securityChanged': { fire: logOn, payload: { secure: false } },
  'SteamServer.disconnected': { fire: loseSteam, payload: { reason: 'NoConnection' } },
  'SteamServer.connectFailed': {
    fire: loseSteam,
    payload: { reason: 'NoConnection', retrying: true },
  },
  'SteamServer.restartRequested': { fire: online(({ sim }) => sim.requestServerRestart()) },
  'SteamServer.packet': {
    fire: online(({ server }) => {
      // Its last four bytes are left to chance.
      server.once('packet', ({ data }) => (challenge = data.subarray(-4)))
      server.handlePacket(Buffer.from('ffffffff56ffffffff', 'hex'), '127.0.0.1', 5000)
    }),
    payload: () => ({
      data: Buffer.concat([Buffer.from('ffffffff41', 'hex'), challenge]),
      ip: '127.0.0.1',
      port: 5000,
    }),
  },
  'SteamServer.overflowed': {
    fire({ server }) {
      server.on('trace', () => {})
      for (let call = 0; call < 120_000; call++) server.isSecure()
    },
    // Each counts as the 25 bytes of its name and 256 more, so 32 MiB hold 119,411.
    payload: { event: 'trace', droppedCount: 589 },
  },
  'SteamServer.trace': {
    fire: ({ server }) => server.isSecure(),
    payload: { kind: 'call', name: 'ISteamGameServer::BSecure' },
  },
  'SteamServer.lost': { fire: ({ sim }) => sim.server.killSteam({ breaksPipe: true }) },
  'SteamServerAuth.verdict': {
    fire: online((game) => admit(game, 'bob')),
    payload: ({ sim }) => ({
      steamId: sim.addUser('bob'),
      ownerId: sim.addUser('bob'),
      status: 'ok',
    }),
  },
  'SteamServerInventory.definitionsChanged': {
    app: { itemDefs: [{ itemdefid: 1, type: 'item' }] },
    fire: online(({ server }) => server.inventory.getDefinitions()),
  },
  'SteamServerWorkshop.installed': { fire: download, payload: () => ({ itemId }) },
  'SteamServerWorkshop.downloadFinished': {
    fire: download,
    payload: () => ({ itemId, error: null }),
  },
}
