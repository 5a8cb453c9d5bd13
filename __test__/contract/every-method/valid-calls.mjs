// For each method, a call that works. An argument is chosen by the method, else by its manager and name, else by name.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { init } from 'steamworks-napi'
import { SERVER_STATS } from '../../support/server.mjs'
import { manifest } from '../../support/input.mjs'

const [ORE, SWORD, HAT, DROP] = [1, 2, 3, 4]
const DLC = 1001
export const app = {
  stats: SERVER_STATS.stats,
  achievements: { FAR: { progress: { stat: 'NumGames', max: 100 } }, ...SERVER_STATS.achievements },
  dlc: [{ appId: DLC, name: 'Maps', optional: true }],
  install: {
    buildId: 1,
    depots: [481],
    branches: [{ name: 'beta', buildId: 2 }],
    files: { 'game.exe': { size: 1, sha1: '0'.repeat(40), signatureValid: true } },
  },
  itemDefs: [
    { itemdefid: ORE, type: 'item', name: 'Ore', auto_stack: true },
    { itemdefid: SWORD, type: 'item', exchange: '1x2' },
    { itemdefid: HAT, type: 'item', price: '1;USD100', promo: 'manual' },
    { itemdefid: DROP, type: 'playtimegenerator', bundle: '1' },
  ],
  inventory: { writableProperties: ['kills'] },
  workshop: { eulaVersion: 1 },
}

/** Shutdown would wait for a reliable message, and Bob has no game to take it. */
const unreliable = { mode: 'unreliable' }

let strangers = 0
let lastPort = 0
const party = { openSlots: 9, connect: 'room=7' }
const pixels = { width: 1, height: 1, data: Buffer.alloc(3) }
const event = { title: 'Boss' }
const recipe = { output: SWORD, materials: [{ definitionId: ORE, quantity: 2 }] }
const tags = ({ bob }) => ({ location: 'Cave', steamIds: [bob], workshopItemIds: ['1'] })

/** The things that calls need. Each is made when a call first asks for it. */
export const things = {
  bob: ({ sim }) => sim.addUser('bob'),
  stranger: ({ sim }) => sim.addUser(`stranger ${strangers++}`),
  file: ({ steam }) => (steam.cloud.writeSync('save', 'data'), 'save'),
  shared: ({ steam, file }) => steam.cloud.share(file),
  map: ({ sim }) => sim.addWorkshopItems('alice', [{ title: 'Map', files: { map: 'x' } }])[0],
  installedMap: ({ steam, map }) => steam.workshop.download(map).then(() => map),
  subscribedMap: async (game) => (
    await game.steam.workshop.subscribe(await game.installedMap),
    game.map
  ),
  lobby: ({ steam }) => steam.lobbies.create({ maxMembers: 4, data: { map: 'moon' } }),
  group: ({ sim }) => sim.addGroup('Club', { owner: 'bob', members: ['alice'] }),
  chatGroup: ({ sim, stranger }) => sim.addChatGroup('Raiders', { members: ['alice', stranger] }),
  beacon: ({ steam, chatGroup }) => steam.parties.create({ ...party, locationId: chatGroup }),
  listedServer({ sim }) {
    const details = { players: [{ name: 'bob' }], rules: { mode: 'race' }, pingMs: 0 }
    const { address } = sim.addServer({ address: `192.0.2.1:${++lastPort}`, ...details })
    return { address, queryAddress: address }
  },
  pair: ({ steam }) => steam.networking.sockets.createPair(),
  ore: ({ sim }) => sim.giveItems('alice', [{ definitionId: ORE, quantity: 9 }])[0],
  remote: ({ sim }) => sim.startRemoteSession({ user: 'bob' }),
  ticket: ({ sim }) => Buffer.from(sim.createTicket('bob'), 'hex'),
  guest: ({ steam, bob, ticket }) => steam.auth.beginSession(bob, ticket).then(() => bob),
  fakeAddress: async ({ steam }) => (await steam.networking.fakeIp.request())[0],
  fakePort: ({ steam }) => steam.networking.fakeIp.openPort(),
  pad({ steam, deck }) {
    steam.input.init({ manifest })
    return deck
  },
  picture: ({ steam, sim }) =>
    steam.screenshots.write(pixels).then(() => sim.getScreenshots().at(-1).path),
  cursor: ({ steam }) =>
    steam.remotePlay.createCursor({ width: 1, height: 1, pixels: Buffer.alloc(4) }),
}

const byName = {
  steamId: ({ bob }) => bob,
  lobbyId: ({ lobby }) => lobby,
  groupId: ({ group }) => group,
  connectionId: ({ pair }) => pair.first,
  listenerId: ({ steam }) => steam.networking.sockets.listen(),
  pollGroupId: ({ steam }) => steam.networking.sockets.createPollGroup(),
  sessionId: ({ remote }) => remote,
  portId: ({ fakePort }) => fakePort,
  botId: ({ steam }) => steam.addBot({ name: 'Robby' }),
  ip: '127.0.0.1',
  definitionId: HAT,
  appId: DLC,
  path: 'game.exe',
  event,
  exchange: ({ ore }) => ore && recipe,
  'achievements name': 'FAR',
  'stats name': 'NumGames',
  'leaderboards name': 'Feet Traveled',
  'cloud name': ({ file }) => file,
  'workshop itemId': ({ map }) => map,
  'workshop itemIds': ({ map }) => [map],
  'input id': ({ pad }) => pad,
  'input action': 'jump',
  'input name': 'Aiming',
  'input origin': ({ steam, pad }) => steam.input.getOrigins(pad, 'jump')[0].id,
  'inventory itemId': ({ ore }) => ore,
  'inventory itemIds': ({ ore }) => [ore],
  'inventory items': [{ definitionId: HAT }],
  'networking.messages steamId': ({ steam, bob }) => (
    steam.networking.messages.send(bob, 'hi', unreliable),
    bob
  ),
  'networking.p2p steamId': ({ steam, bob }) => (
    steam.networking.p2p.send(bob, 'hi', unreliable),
    bob
  ),
  'parties beaconId': ({ beacon }) => beacon,
  'servers server': ({ listedServer }) => listedServer,
  'servers queryAddress': ({ listedServer }) => listedServer.queryAddress,
  'networking.fakeIp address': ({ fakeAddress }) => fakeAddress,
  'timeline id': ({ steam }) => steam.timeline.startEvent(event),
}

const byMethod = {
  // Without a change there is no store.
  'achievements.unlock': ({ sim }) => (sim.setAchievements('alice', { FAR: false }), ['FAR']),
  'achievements.clear': ({ sim }) => (sim.setAchievements('alice', { FAR: true }), ['FAR']),
  'achievements.showProgress': ['FAR', 1, 100],
  'stats.updateAverageRate': ['AverageSpeed', 1, 1],
  'stats.getForUser': ({ bob, sim }) => (sim.setStats(bob, { NumGames: 1 }), [bob, ['NumGames']]),
  'achievements.listForUser': ({ bob, sim }) => (sim.setStats(bob, { NumGames: 1 }), [bob]),
  'leaderboards.uploadScore': [
    'Feet Traveled',
    1,
    { method: 'force', details: [1], attachment: 'ghost' },
  ],
  'leaderboards.downloadAttachment': async ({ shared }) => [await shared],
  'cloud.downloadShared': async ({ shared }) => [await shared],
  'cloud.setEnabledForApp': [true],
  'cloud.endBatch': ({ steam }) => (steam.cloud.beginBatch(), []),
  'workshop.getSubscribedItems': ({ subscribedMap }) => subscribedMap.then(() => []),
  'workshop.getDownloadedItems': ({ installedMap }) => installedMap.then(() => []),
  'workshop.markUnused': async ({ installedMap }) => [await installedMap],
  'workshop.setLoadOrder': async ({ subscribedMap }) => [[await subscribedMap]],
  'workshop.setDisabled': async ({ subscribedMap }) => [[await subscribedMap], true],
  async 'workshop.publish'({ folder, picture, map }) {
    writeFileSync(join(folder, 'map.txt'), 'a map')
    const files = {
      contentFolder: folder,
      previewFile: await picture,
      previews: [{ youtubeId: 'abcdefghijk' }],
    }
    const texts = {
      title: 'Map',
      description: 'Big',
      translations: { german: { title: 'Karte' } },
      metadata: '{}',
    }
    const lists = { tags: ['a'], keyValues: { a: 'b' }, children: [map], appDependencies: [DLC] }
    return [
      {
        ...files,
        ...texts,
        ...lists,
        visibility: 'public',
        contentDescriptors: ['frequentViolenceOrGore'],
      },
    ]
  },
  'input.init': [{ manifest }],
  'input.activateSet': ['Menu'],
  'input.stopMomentum': ({ pad }) => [pad, 'look'],
  'input.getActionVector': ({ pad }) => [pad, 'look'],
  'input.setTriggerEffects': ({ pad }) => [pad, { left: { mode: 'off' } }],
  'friends.list': ({ bob }) => bob && [],
  'workshop.create': [{ consumerAppId: 480 }],
  'lobbies.create': [{ maxMembers: 4, data: { map: 'moon' } }],
  'lobbies.join': ({ sim, stranger }) => [sim.createLobby(stranger)],
  'lobbies.getInfo': ({ sim, stranger }) => [sim.createLobby(stranger)],
  'lobbies.setOwner': async ({ sim, lobby, stranger }) => (
    sim.joinLobby(stranger, await lobby),
    [await lobby, stranger]
  ),
  'lobbies.setGameServer': async ({ lobby, bob }) => [await lobby, { steamId: bob }],
  'networking.sockets.connect'({ steam: { networking }, sim }) {
    // The caller may have given up by then.
    const accept = async ({ connectionId }) => networking.sockets.accept(connectionId)
    networking.sockets
      .on('connectionRequested', (request) => accept(request).catch(() => {}))
      .listen()
    return [{ steamId: sim.steamId }]
  },
  async 'networking.sockets.accept'({ steam: { networking }, sim }) {
    networking.sockets.listen()
    networking.sockets.connect({ steamId: sim.steamId }).catch(() => {})
    return [(await once(networking.sockets, 'connectionRequested'))[0].connectionId]
  },
  'networking.messages.send': ({ bob }) => [bob, 'hi', unreliable],
  'networking.p2p.send': ({ bob }) => [bob, 'hi', unreliable],
  'networking.sockets.receive': ({ pair }) => [{ connectionId: pair.first }],
  'networking.sockets.sendBatch': ({ pair }) => [[{ connectionId: pair.first, data: 'a' }]],
  'networking.sockets.setConfig': ({ pair }) => [pair.first, { sendBufferBytes: 1 << 20 }],
  'networking.utils.setConfig': [{ sendBufferBytes: 1 << 20 }],
  'networking.utils.estimatePing': async ({ steam }) => [
    await steam.networking.utils.getPingLocation(),
  ],
  'inventory.triggerDrop': [DROP],
  'inventory.consume': ({ ore }) => ore && [{ definitionId: ORE }],
  'inventory.mergeStacks': async ({ steam, ore }) => [
    (await steam.inventory.splitStack(ore, 1)).find(({ itemId }) => itemId !== ore).itemId,
    ore,
  ],
  'inventory.setDynamicProperties': ({ ore }) => [[{ itemId: ore, properties: { kills: 1 } }]],
  'inventory.verify': async ({ steam, sim }) => [sim.steamId, await steam.inventory.serialize()],
  'user.getStoreLoginUrl': ['https://a.invalid/'],
  'user.decodeVoice'({ steam, sim }) {
    steam.user.startVoiceRecording()
    sim.speak(new Int16Array(2400))
    return [steam.user.readVoice()]
  },
  'auth.getSessionTicket': [{ address: '192.0.2.1:27015' }],
  'auth.cancelTicket': async ({ steam }) => [(await steam.auth.getSessionTicket()).id],
  'auth.beginSession': ({ bob, ticket }) => [bob, ticket],
  'auth.endSession': async ({ guest }) => [await guest],
  'auth.hasLicense': async ({ guest }) => [await guest, 480],
  'apps.selectBranch': ['beta'],
  'apps.installDlc': ({ steam, sim }) => (sim.buyDlc(DLC), steam.apps.uninstallDlc(DLC), [DLC]),
  'utils.promptText'({ steam, sim }) {
    steam.on('trace', () => sim.getTextInput()?.kind === 'dialog' && sim.submitText('typed'))
    return []
  },
  'overlay.openWebPage': ['https://a.invalid/'],
  'screenshots.write': (game) => [pixels, tags(game)],
  'screenshots.addFile': async ({ picture }) => [{ path: await picture }],
  'screenshots.addVrFile': async ({ picture }) => [
    { path: await picture, vrPath: await picture, type: 'mono' },
  ],
  'screenshots.tag': async (game) => [await game.steam.screenshots.write(pixels), tags(game)],
  'servers.list': ({ listedServer }) => listedServer && [{ maxResults: 1 }],
  'servers.removeFavorite': ({ steam, listedServer }) => (
    steam.servers.addFavorite(listedServer),
    [listedServer]
  ),
  'servers.removeFromHistory': ({ steam, listedServer }) => (
    steam.servers.addToHistory(listedServer),
    [listedServer]
  ),
  'parties.create': ({ chatGroup }) => [{ ...party, locationId: chatGroup }],
  'parties.join': ({ sim, stranger, chatGroup }) => [
    sim.createBeacon(stranger, { ...party, locationId: chatGroup }),
  ],
  'timeline.setPhaseId': ['level'],
  'timeline.getPhaseRecording': ['level'],
  'timeline.openPhase': ['level'],
  'remotePlay.createCursor': [{ width: 1, height: 1, pixels: Buffer.alloc(4) }],
  'remotePlay.setCursor': ({ remote, cursor }) => [remote, cursor],
  'server.setInfo': [{ name: 'Ring one' }],
  'server.updatePlayer': async ({ guest }) => [await guest, { name: 'Bob' }],
  'server.handlePacket': [Buffer.from('ffffffff56', 'hex'), '127.0.0.1', 5000],
  'server.stats.get': ({ bob }) => [bob, ['Kills']],
  'server.stats.update': ({ bob }) => [
    bob,
    { set: { Kills: 1, Rating: 1 }, averageRates: { Pace: { count: 1, duration: 1 } } },
  ],
  ...Object.fromEntries(
    ['isUnlocked', 'unlock', 'clear'].map((name) => [
      `server.achievements.${name}`,
      ({ bob }) => [bob, 'CHAMPION'],
    ]),
  ),
  async 'server.inventory.verify'({ sim }) {
    const player = init({ appId: 480 })
    return [sim.steamId, await player.inventory.serialize().finally(player.shutdown)]
  },
  'server.workshop.setFolder': ({ folder }) => [folder],
  'server.workshop.getUserItems': ({ bob }) => [{ steamId: bob }],
}

/** What has to be on before a manager's methods work. */
const byManager = {
  input: ({ pad }) => pad,
  remotePlay: ({ steam, remote }) => steam.remotePlay.setDirectInput(remote > 0),
}

/** The simplest value of a shape. */
export function plain({ kind, of }) {
  const makers = {
    list: () => [plain(of)],
    record: () => ({ key: plain(of) }),
    either: () => plain(of[0]),
    choice: () => of.values[0],
    object: () =>
      Object.fromEntries(
        of.fields.filter(isRequired).map(({ name, shape }) => [name, plain(shape)]),
      ),
    optional: () => plain(of),
  }
  return (
    makers[kind]?.() ??
    {
      boolean: true,
      integer: 1,
      number: 1,
      string: 'text',
      date: new Date(0),
      id: '1',
      bytes: 'data',
    }[kind]
  )
}

const isRequired = ({ shape }) => shape.kind !== 'optional'

export async function validArguments({ id, path, parameters }, game) {
  const made = (given) => (typeof given === 'function' ? given(game) : given)
  if (id !== 'input.init') made(byManager[path])
  const given = byMethod[id] ?? byMethod[id.replace(/^server\./, '')]
  if (given) return made(given)
  const args = []
  for (const { name, shape } of parameters) {
    args.push((await made(byName[`${path} ${name}`] ?? byName[name])) ?? plain(shape))
  }
  return args
}
