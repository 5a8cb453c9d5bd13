// Calls all of steamworks.js on the simulator, and writes down what came back.
// Usage: node tour.cjs BINDING FOLDER. It leaves `outcomes.bin` in the folder.
const { fork } = require('node:child_process')
const { once } = require('node:events')
const { mkdirSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { setTimeout: delay } = require('node:timers/promises')
const { inspect } = require('node:util')
const { serialize } = require('node:v8')
const { simulate } = require('steamworks-napi/simulator')
const { Recorder } = require('./recorder.cjs')
const { listWrongCalls } = require('./wrong-calls.cjs')

const [bindingPath, folder] = process.argv.slice(2)
const DLC = 1001
const sim = simulate({
  user: 'alice',
  dir: join(folder, 'world'),
  app: {
    actionManifest: join(__dirname, '../../fixtures/actions.vdf'),
    languages: ['english', 'german'],
    dlc: [{ appId: DLC, name: 'Maps' }],
    install: { buildId: 7, folder: '/games/spacewar' },
    cloud: { quotaBytes: 1000 },
  },
})
const bob = BigInt(sim.addUser('bob'))
const recorder = new Recorder()
const note = (label, value) => recorder.note(label, value)
// After the simulator, so that the system binds the original to it.
const binding = require(bindingPath)
const { SteamCallback } = binding

async function until(condition) {
  const deadline = Date.now() + 20_000
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`This never held: ${condition}`)
    await delay(5)
  }
}

function start() {
  recorder.step('start')
  sim.killSteam()
  try {
    binding.init(480)
  } catch (error) {
    note('the error without Steam', { message: error.message, code: error.code })
  }
  sim.startSteam()
  recorder.watch(binding, '').restartAppIfNecessary(480)
  const client = binding.init(480)
  recorder.called.add('init')
  for (const [name, namespace] of Object.entries(client)) {
    for (const [key, member] of Object.entries(namespace)) {
      if (typeof member !== 'object' || name === 'steam') continue
      const names = Object.getOwnPropertyNames(member)
      note(`${name}.${key}`, Object.fromEntries(names.map((it) => [it, member[it]])))
    }
  }
  return client
}

const client = start()
const watched = Object.entries(client).map(([name, it]) => [name, recorder.watch(it, `${name}.`)])
const { achievement, apps, auth, callback, cloud, input, localplayer } = Object.fromEntries(watched)
const { matchmaking, networking, overlay, stats, utils, workshop } = Object.fromEntries(watched)

/** Notes the first payload of a callback that `isWanted`. */
async function hear(name, cause, isWanted = () => true) {
  const heard = []
  const handle = callback.register(SteamCallback[name], (payload) => heard.push(payload))
  await cause()
  await until(() => heard.some(isWanted))
  handle.disconnect()
  note(name, heard.find(isWanted))
}

/** Returns once every callback so far has been delivered. */
const roundTrip = () => client.matchmaking.getLobbies()

function throwsAtOnce(call) {
  try {
    call()?.catch?.(() => {})
    return false
  } catch {
    return true
  }
}

const steps = {
  achievements() {
    for (const name of ['ACH_WIN_ONE_GAME', 'NO_SUCH']) {
      achievement.isActivated(name)
      achievement.activate(name)
      achievement.isActivated(name)
      achievement.clear(name)
      achievement.isActivated(name)
    }
  },

  async stats() {
    for (const name of ['NumGames', 'FeetTraveled', 'NoSuch']) {
      stats.setInt(name, 3)
      stats.getInt(name)
    }
    stats.setInt('NumWins', 2.7)
    stats.getInt('NumWins')
    achievement.activate('ACH_WIN_100_GAMES')
    stats.store()
    await until(() => sim.getPlayer().stats.NumGames === 3)
    await until(() => sim.getPlayer().achievements.length > 0)
    note('stored', sim.getPlayer().achievements)
    stats.resetAll(true)
    stats.getInt('NumGames')
    achievement.isActivated('ACH_WIN_100_GAMES')
  },

  apps() {
    const ask = () => {
      for (const appId of [480, DLC, 5]) {
        apps.isSubscribedApp(appId)
        apps.isAppInstalled(appId)
        apps.isDlcInstalled(appId)
        apps.appInstallDir(appId)
      }
      apps.isSubscribedFromFreeWeekend()
      apps.isVacBanned()
      apps.isLowViolence()
      apps.appOwner()
      apps.currentGameLanguage()
    }
    ask()
    sim.buyDlc(DLC)
    sim.setGameLanguage('german')
    sim.setOwnership({ borrowedFrom: 'bob', freeWeekend: true, lowViolence: true, vacBanned: true })
    ask()
    apps.isCybercafe()
    apps.isSubscribed()
    apps.appBuildId()
    apps.availableGameLanguages()
    apps.currentBetaName()
    sim.setOwnership({ borrowedFrom: null, vacBanned: false })
  },

  player() {
    localplayer.getSteamId()
    localplayer.getName()
    localplayer.getLevel()
    localplayer.getIpCountry()
    localplayer.setRichPresence('status', 'Flying')
    localplayer.setRichPresence('map', 'Moon')
    localplayer.setRichPresence('map')
    note('presence', sim.getPlayer().presence)
  },

  async auth() {
    const requests = [
      () => auth.getSessionTicketWithSteamId(bob),
      () => auth.getSessionTicketWithIp('192.0.2.1:27015', 20),
      () => auth.getSessionTicketWithIp('[2001:db8::1]:27015'),
      () => auth.getAuthTicketForWebApi('shop'),
    ]
    for (const request of requests) {
      const ticket = await request()
      const hex = ticket.getBytes().toString('hex')
      note('issued', sim.getTicket(hex))
      ticket.cancel()
      note('cancelled', sim.getTicket(hex))
    }
    await auth.getSessionTicketWithIp('nowhere')
  },

  cloud() {
    cloud.isEnabledForAccount()
    cloud.isEnabledForApp()
    cloud.writeFile('Save.json', '{"name":"Zoë"}')
    cloud.readFile('save.json')
    cloud.fileExists('save.json')
    cloud.listFiles()
    cloud.deleteFile('save.json')
    cloud.deleteFile('save.json')
    cloud.fileExists('save.json')
  },

  'missing file'() {
    cloud.readFile('missing')
  },

  'full cloud'() {
    cloud.writeFile('slot', 'the old save')
    cloud.writeFile('slot', 'x'.repeat(2000))
    note('kept', String(sim.getPlayer().files.slot))
    cloud.deleteFile('slot')
  },

  'input before a controller'() {
    input.init()
    input.getControllers()
    note('has a handle', client.input.getDigitalAction('fire') !== 0n)
  },

  async input() {
    const id = sim.connectController({ type: 'ps5' })
    await until(() => client.input.getControllers().length > 0)
    await until(() => client.input.getDigitalAction('jump') !== 0n)
    const [pad] = input.getControllers()
    const [jump, move] = [input.getDigitalAction('jump'), input.getAnalogAction('move')]
    pad.getType()
    note("is Steam's handle", pad.getHandle() === BigInt(id))
    pad.activateActionSet(input.getActionSet('Walking'))
    pad.isDigitalActionPressed(jump)
    sim.moveAction(id, 'move', { x: 0.5, y: -1 })
    sim.pressAction(id, 'jump')
    await until(() => client.input.getControllers()[0].isDigitalActionPressed(jump))
    pad.isDigitalActionPressed(jump)
    pad.getAnalogActionVector(move)
    pad.isDigitalActionPressed(0n)
    pad.activateActionSet(input.getActionSet('Menu'))
    await until(() => !client.input.getControllers()[0].isDigitalActionPressed(jump))
    pad.getAnalogActionVector(move)
    input.shutdown()
  },

  async 'own lobby'() {
    const lobby = await matchmaking.createLobby(matchmaking.LobbyType.Public, 4)
    const id = String(lobby.id)
    await hear('LobbyDataUpdate', () => lobby.setData('map', 'moon'))
    lobby.mergeFullData({ mode: 'race', laps: '3' })
    lobby.deleteData('laps')
    lobby.deleteData('laps')
    lobby.getData('MAP')
    lobby.getData('laps')
    lobby.getFullData()
    await hear('LobbyChatUpdate', () => sim.joinLobby('bob', id))
    lobby.getMembers()
    lobby.getMemberCount()
    lobby.getMemberLimit()
    lobby.getOwner()
    await hear('LobbyChatUpdate', () => sim.leaveLobby('bob', id, 'disconnected'))
    lobby.setJoinable(false)
    note('on Steam', sim.getLobby(id))
    lobby.openInviteDialog()
    note('overlay', sim.getOverlay().showing)
    lobby.leave()
    lobby.leave()
    lobby.setData('map', 'mars')
    lobby.getMemberCount()
    lobby.getMemberLimit()
  },

  async 'found lobby'() {
    const lobbyId = sim.createLobby('bob', { type: 'public', maxMembers: 3, data: { map: 'io' } })
    const [found] = await matchmaking.getLobbies()
    found.getData('Map')
    found.getData('constructor')
    found.getFullData()
    found.getMemberCount()
    found.getMemberLimit()
    found.getMembers()
    found.getOwner()
    const joined = await found.join()
    joined.getOwner()
    joined.setData('map', 'mine')
    joined.mergeFullData({ map: 'mine' })
    joined.setJoinable(false)
    joined.leave()
    ;(await matchmaking.joinLobby(BigInt(lobbyId))).leave()
    await matchmaking.joinLobby(BigInt(lobbyId) + 99n)
    await hear('GameLobbyJoinRequested', () => {
      sim.sendInvite('bob', { lobbyId })
      sim.acceptInvite()
    })
  },

  async packets() {
    const carolId = BigInt(sim.addUser('carol'))
    networking.isP2PPacketAvailable()
    networking.readP2PPacket(10)
    let carol
    await hear('P2PSessionRequest', () => {
      const env = { ...process.env, LD_PRELOAD: '' }
      carol = fork(join(__dirname, 'peer.cjs'), [sim.dir, sim.steamId], { env })
    })
    networking.acceptP2PSession(carolId)
    networking.acceptP2PSession(bob)
    for (const room of [100, 3]) {
      await until(() => client.networking.isP2PPacketAvailable())
      networking.isP2PPacketAvailable()
      networking.readP2PPacket(room)
    }
    networking.isP2PPacketAvailable()
    const received = []
    carol.on('message', (byte) => received.push(byte))
    for (const type of [2, 3, 0, 1]) {
      networking.sendP2PPacket(carolId, type, Buffer.of(type))
      await until(() => received.includes(type))
    }
    networking.sendP2PPacket(carolId, networking.SendType.Unreliable, Buffer.alloc(1201))
    carol.disconnect()
    await once(carol, 'exit')
    await hear(
      'P2PSessionConnectFail',
      () => {
        networking.sendP2PPacket(bob, networking.SendType.Reliable, Buffer.of(1))
        sim.advanceTime(60_000)
      },
      ({ remote }) => remote === bob,
    )
  },

  overlay() {
    const show = (open) => {
      open()
      const { showing } = sim.getOverlay()
      // Valve's header writes a dialog's name with capitals, and its documentation without.
      note('showing', { ...showing, dialog: showing.dialog?.toLowerCase() })
      sim.setOverlayActive(false)
    }
    for (const dialog of [0, 1, 2, 3, 4, 5, 6]) show(() => overlay.activateDialog(dialog))
    for (const dialog of [5, 6]) show(() => overlay.activateDialogToUser(dialog, bob))
    for (const flag of [0, 2, 1]) show(() => overlay.activateToStore(DLC, flag))
    show(() => overlay.activateInviteDialog(109775240917000001n))
    show(() => overlay.activateToWebPage('https://a.invalid/'))
    sim.setOverlayEnabled(false)
    overlay.activateDialog(0)
    sim.setOverlayEnabled(true)
  },

  'overlay for a user'() {
    overlay.activateDialogToUser(overlay.Dialog.Friends, bob)
    note('showing', sim.getOverlay().showing)
  },

  async utils() {
    utils.getAppId()
    utils.getServerRealTime()
    utils.isSteamRunningOnSteamDeck()
    await utils.showGamepadTextInput(0, 0, 'Name', 20)
    await utils.showFloatingGamepadTextInput(0, 1, 2, 3, 4)
    sim.useSteamDeck()
    utils.isSteamRunningOnSteamDeck()
    const answer = async (shown, act) => {
      await until(() => sim.getTextInput())
      note('shown', sim.getTextInput())
      act()
      await shown
    }
    await answer(utils.showGamepadTextInput(1, 0, 'Name', 20, 'Al'), () => sim.submitText('Alice'))
    await answer(utils.showGamepadTextInput(0, 1, 'Note', 99), () => sim.cancelTextInput())
    await answer(utils.showFloatingGamepadTextInput(2, 1, 2, 3, 4), () => sim.cancelTextInput())
  },

  async publishing() {
    const contentPath = join(folder, 'content')
    mkdirSync(contentPath)
    writeFileSync(join(contentPath, 'map.txt'), 'a map')
    const { itemId } = await workshop.createItem()
    const update = { title: 'Map', description: 'Big', tags: ['a', 'b'], visibility: 1 }
    await workshop.updateItem(itemId, { ...update, contentPath, changeNote: 'First' })
    await workshop.updateItem(itemId + 99n, { title: 'None' }, 480)
    await workshop.getItem(itemId)
    sim.setWorkshopTransferTime(600)
    const progress = []
    const upload = (id) =>
      new Promise((resolve) => {
        const fail = (error) => resolve({ failure: typeof error })
        const report = (step) => progress.push(step)
        workshop.updateItemWithCallback(id, { contentPath }, null, resolve, fail, report, 10)
      })
    note('uploaded', await upload(itemId))
    const uploading = progress.find(({ status }) => status === 3)
    note('progress', { ...uploading, progress: typeof uploading?.progress })
    sim.setWorkshopTransferTime(0)
    note('not uploaded', await upload(itemId + 99n))
  },

  async library() {
    const [id] = sim.addWorkshopItems('bob', [
      { title: 'Ship', tags: ['fly'], files: { ship: 'x'.repeat(50) } },
    ])
    const itemId = BigInt(id)
    const look = () => {
      workshop.state(itemId)
      workshop.installInfo(itemId)
      workshop.downloadInfo(itemId)
      workshop.getSubscribedItems()
    }
    look()
    await workshop.subscribe(itemId)
    workshop.download(itemId, true)
    await until(() => client.workshop.state(itemId) === 5)
    look()
    await workshop.unsubscribe(itemId)
    look()
    await workshop.subscribe(itemId + 99n)
    workshop.download(0n, false)
  },

  async downloads() {
    const [id] = sim.addWorkshopItems('bob', [
      { title: 'Moon', tags: ['map'], files: { moon: 'x'.repeat(70) } },
    ])
    const itemId = BigInt(id)
    sim.failNextCall('refused', { only: 'DownloadItem' })
    workshop.download(itemId, false)
    workshop.downloadInfo(itemId)
    sim.setWorkshopTransferTime(600_000)
    workshop.download(itemId, false)
    await until(() => client.workshop.downloadInfo(itemId)?.total > 0n)
    const { current, total } = client.workshop.downloadInfo(itemId)
    note('under way', { current: typeof current, total })
    sim.setWorkshopTransferTime(0)
    await until(() => client.workshop.installInfo(itemId))
    workshop.downloadInfo(itemId)
  },

  async queries() {
    const [hat, cape] = sim.addWorkshopItems('bob', [
      { title: 'Hat', description: 'long '.repeat(100), tags: ['wear', 'head'] },
      { title: 'Cape', tags: ['wear'] },
    ])
    const [set] = sim.addWorkshopItems('bob', [
      { title: 'Set', tags: ['set'], children: [hat, cape] },
    ])
    sim.setWorkshopMarks('bob', hat, { subscribed: true, favorite: true, vote: 'up' })
    await workshop.getItem(BigInt(hat))
    await workshop.getItem(BigInt(hat), { includeLongDescription: true, language: 'english' })
    await workshop.getItem(BigInt(set) + 99n)
    const [bare] = sim.addWorkshopItems('carol', [{ title: 'Bare' }])
    note('no tags', (await client.workshop.getItem(BigInt(bare))).tags)
    await workshop.getItems([BigInt(set), BigInt(set) + 99n, BigInt(cape)])
    const search = (config) => workshop.getAllItems(1, 0, 0, 480, 480, config)
    await search({ requiredTags: ['wear'] })
    await search({ requiredTags: ['wear', 'none'], matchAnyTag: true, excludedTags: ['head'] })
    await search({ searchText: 'Cape' })
    await search({ requiredTags: ['wear'], onlyTotal: true })
    await workshop.getAllItems(2, 1, 0, 480, 480)
    await workshop.getAllItems(1, 0, 0, 5, 5)
    const account = Number(BigInt.asUintN(32, bob))
    await workshop.getUserItems(1, account, 0, 0, 2, { consumer: 480 })
    await workshop.getUserItems(1, account, 4, 13, 0, { creator: 480, consumer: 480 })
  },

  // Valve's header has these options "only for querying all UGC".
  async "search options on a player's list"() {
    const account = Number(BigInt.asUintN(32, bob))
    const configs = [
      { searchText: 'Cape' },
      { requiredTags: ['wear', 'head'], matchAnyTag: true },
      { rankedByTrendDays: 7 },
    ]
    for (const config of configs)
      await workshop.getUserItems(1, account, 0, 0, 2, { consumer: 480 }, config)
  },

  async 'wrong arguments'() {
    client.input.init()
    await until(() => client.input.getControllers().length > 0)
    const Lobby = await client.matchmaking.createLobby(2, 4)
    const owners = { ...client, Lobby, Controller: client.input.getControllers()[0] }
    for (const { owner, name, args } of listWrongCalls()) {
      const call = owners[owner][name].bind(owners[owner], ...args)
      note(`${owner}.${name} ${inspect(args, { breakLength: Infinity })}`, throwsAtOnce(call))
    }
    Lobby.leave()
    client.input.shutdown()
  },

  async callbacks() {
    await roundTrip()
    await hear('PersonaStateChange', () => sim.setProfile('bob', { name: 'Robert' }))
    for (const state of ['offline', 'online', 'away'])
      await hear('PersonaStateChange', () => sim.setProfile('bob', { state }))
    await hear('MicroTxnAuthorizationResponse', () => sim.answerMicrotransaction('77', true))
    await hear('MicroTxnAuthorizationResponse', () => sim.answerMicrotransaction(2n ** 60n, false))
    await hear('SteamServerConnectFailure', () =>
      hear('SteamServersDisconnected', () => sim.setOnline(false)),
    )
    await matchmaking.createLobby(2, 4)
    await hear('SteamServersConnected', () => sim.setOnline(true))
  },
}

async function main() {
  for (const [title, step] of Object.entries(steps)) {
    recorder.step(title)
    await step()
  }
  const { outcomes, called } = recorder
  writeFileSync(join(folder, 'outcomes.bin'), serialize({ outcomes, called }))
  // A client keeps the process alive.
  process.exit()
}

void main()
