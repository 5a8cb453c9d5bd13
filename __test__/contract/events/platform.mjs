import { manifest } from '../../support/input.mjs'

function plugIn(game) {
  game.id = game.sim.connectController({ type: 'ps5' })
  game.steam.input.init({ manifest })
}

export default {
  'Input.connected': { fire: plugIn, payload: ({ id }) => ({ id, type: 'ps5' }) },
  'Input.disconnected': {
    fire(game) {
      plugIn(game)
      game.sim.disconnectController(game.id)
    },
    payload: ({ id }) => ({ id }),
  },
  'Input.configurationLoaded': {
    fire: plugIn,
    payload: ({ id, sim }) => ({
      id,
      creatorId: sim.steamId,
      bindingRevision: { major: 3, minor: 7 },
      usesActions: true,
      usesGamepad: false,
    }),
  },
  'Input.gamepadIndexChanged': {
    fire(game) {
      plugIn(game)
      game.sim.setGamepadIndex(game.id, 0)
    },
    payload: ({ id }) => ({ id, type: 'ps5', index: 0, previousIndex: null }),
  },
  'Utils.lowBattery': { fire: ({ sim }) => sim.warnOfLowBattery(9), payload: { minutesLeft: 9 } },
  'Utils.resumed': { fire: ({ sim }) => sim.resumeFromSuspend() },
  'Utils.countryChanged': {
    fire: ({ sim }) => sim.setDevice({ country: 'NZ' }),
    payload: { country: 'NZ' },
  },
  'Utils.textFilterChanged': { fire: ({ sim }) => sim.setFilteredWords(['darn']) },
  'Utils.keyboardClosed': {
    fire({ steam, sim }) {
      sim.useSteamDeck()
      steam.utils.showKeyboard()
      sim.cancelTextInput()
    },
  },
  'Apps.launchParametersChanged': {
    fire: ({ sim }) => sim.setLaunchParameters({ commandLine: '-safe' }),
    payload: { commandLine: '-safe', sessionId: null },
  },
  'Apps.timedTrialChanged': {
    fire: ({ sim }) => sim.setTimedTrial({ secondsAllowed: 90, secondsPlayed: 30 }),
    payload: { secondsAllowed: 90, secondsPlayed: 30, offline: false },
  },
  'Apps.licensesChanged': { fire: ({ sim }) => sim.setOwnership({ freeWeekend: true }) },
  'Apps.dlcInstalled': {
    app: { dlc: [{ appId: 1001, name: 'Maps' }] },
    fire: ({ sim }) => sim.buyDlc(1001),
    payload: { appId: 1001 },
  },
  'Overlay.activated': {
    fire: ({ sim }) => sim.setOverlayActive(true),
    payload: { active: true, userInitiated: true },
  },
  'Overlay.navigated': {
    fire({ steam, sim }) {
      steam.overlay.registerProtocol('game')
      steam.overlay.openWebPage('https://a.invalid/', { modal: true })
      sim.navigateOverlay('game://done')
    },
    payload: { url: 'game://done' },
  },
  'User.purchaseAnswered': {
    fire: ({ sim }) => sim.answerMicrotransaction(2n ** 64n - 1n, false),
    payload: { orderId: '18446744073709551615', authorized: false },
  },
  'User.durationControlChanged': {
    fire: ({ sim }) => sim.setPlaytimeLimit({ secondsToday: 3600, secondsRemaining: 1800 }),
    payload: {
      applicable: true,
      shouldExit: false,
      notice: 'playedAnHour',
      secondsSinceBreak: 3600,
      secondsToday: 3600,
      secondsRemaining: 1800,
    },
  },
  'RemotePlay.connected': {
    fire: (game) =>
      (game.id = game.sim.startRemoteSession({
        user: 'bob',
        deviceName: 'Pixel',
        formFactor: 'phone',
      })),
    payload: ({ id, sim }) => ({
      sessionId: id,
      steamId: sim.addUser('bob'),
      guestId: null,
      together: true,
      deviceName: 'Pixel',
      formFactor: 'phone',
      resolution: null,
    }),
  },
  'RemotePlay.disconnected': {
    fire: (game) => game.sim.endRemoteSession((game.id = game.sim.startRemoteSession())),
    payload: ({ id }) => ({ sessionId: id }),
  },
}
