// The same work through each binding's public API. A job that a binding lacks is left out.
const { join } = require('node:path')

const digital = Array.from({ length: 16 }, (_, index) => `button${index}`)
const analog = Array.from({ length: 4 }, (_, index) => `stick${index}`)
const PEER = 76561198000000003n
const packet = Buffer.alloc(64)
const PACKETS = 256

exports.PACKETS = PACKETS

exports.bindings = {
  'steamworks-napi'(folder, isByPath) {
    // By name, Node has to read `exports`, for which it loads its resolver of ES modules. A bundled game is spared that.
    module.paths.push(join(folder, 'node_modules'))
    const path = join(folder, 'node_modules', 'steamworks-napi', 'dist', 'index.js')
    const steam = require(isByPath ? path : 'steamworks-napi').init({ appId: 480 })
    const peer = String(PEER)
    return {
      createLobby: (maxMembers) => steam.lobbies.create({ type: 'public', maxMembers }),
      isUnlocked: () => steam.achievements.isUnlocked('ACH_WIN_ONE_GAME'),
      prepareInput() {
        steam.input.init({ digital, analog })
        return () => steam.input.poll()[0].analog.stick3.x
      },
      exchangePackets() {
        for (let count = 0; count < PACKETS; count++)
          steam.networking.p2p.send(peer, packet, { mode: 'reliable' })
        return steam.networking.p2p.receive().length
      },
    }
  },

  'steamworks.js'() {
    const { matchmaking, achievement, input, networking } = require('steamworks.js').init(480)
    return {
      createLobby: (maxMembers) => matchmaking.createLobby(2, maxMembers),
      isUnlocked: () => achievement.isActivated('ACH_WIN_ONE_GAME'),
      prepareInput() {
        input.init()
        const [buttons, sticks] = [
          digital.map(input.getDigitalAction),
          analog.map(input.getAnalogAction),
        ]
        return () => {
          const [controller] = input.getControllers()
          buttons.map((action) => controller.isDigitalActionPressed(action))
          return sticks.map((action) => controller.getAnalogActionVector(action))[3].x
        }
      },
      exchangePackets() {
        for (let count = 0; count < PACKETS; count++) networking.sendP2PPacket(PEER, 2, packet)
        const received = []
        for (let size; (size = networking.isP2PPacketAvailable());)
          received.push(networking.readP2PPacket(size))
        return received.length
      },
    }
  },

  // It has no packet API like the others', and its `isAchievementUnlocked` is not synchronous.
  'steamworks-ffi-node'(folder) {
    const steam = require('steamworks-ffi-node').default.getInstance()
    steam.setSdkPath('sdk')
    if (!steam.init({ appId: 480 })) throw new Error(`It did not start in ${folder}.`)
    return {
      async createLobby(maxMembers) {
        const { success, error } = await steam.matchmaking.createLobby(2, maxMembers)
        if (!success) throw new Error(error)
      },
      prepareInput() {
        const { input } = steam
        input.init(true)
        const buttons = digital.map((name) => input.getDigitalActionHandle(name))
        const sticks = analog.map((name) => input.getAnalogActionHandle(name))
        return () => {
          input.runFrame()
          const [controller] = input.getConnectedControllers()
          buttons.map((action) => input.getDigitalActionData(controller, action))
          return sticks.map((action) => input.getAnalogActionData(controller, action))[3].x
        }
      },
    }
  },
}
