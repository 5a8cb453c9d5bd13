export default {
  'Steam.connected': {
    fire: ({ sim }) => [false, true].forEach((online) => sim.setOnline(online)),
  },
  'Steam.disconnected': {
    fire: ({ sim }) => sim.setOnline(false),
    payload: { reason: 'NoConnection' },
  },
  'Steam.connectFailed': {
    fire: ({ sim }) => sim.setOnline(false),
    payload: { reason: 'NoConnection', retrying: true },
  },
  'Steam.quitting': { fire: ({ sim }) => sim.quitSteam() },
  'Steam.lost': { fire: ({ sim }) => sim.killSteam() },
  'Steam.overflowed': {
    fire({ steam }) {
      steam.on('trace', () => {})
      for (let call = 0; call < 120_000; call++) steam.utils.getServerTime()
    },
    // Each counts as the 30 bytes of its name and 256 more, so 32 MiB hold 117,324.
    payload: { event: 'trace', droppedCount: 2676 },
  },
  'Steam.trace': {
    fire: ({ steam }) => steam.user.getLevel(),
    payload: { kind: 'call', name: 'ISteamUser::GetPlayerSteamLevel' },
  },
  'Achievements.unlocked': {
    fire: ({ steam }) => steam.achievements.unlock('ACH_WIN_ONE_GAME'),
    payload: { name: 'ACH_WIN_ONE_GAME' },
  },
  'Achievements.progress': {
    fire: ({ steam }) => steam.achievements.showProgress('ACH_WIN_100_GAMES', 3, 100),
    payload: { name: 'ACH_WIN_100_GAMES', current: 3, max: 100 },
  },
  'Stats.stored': { fire: ({ steam }) => steam.stats.store() },
  'Stats.storeFailed': {
    app: { stats: { NumGames: { max: 1 } } },
    fire({ steam, sim }) {
      sim.setQuirks({ lateStoreRejections: true })
      steam.stats.set('NumGames', 2)
      return steam.stats.store()
    },
    payload: { reason: 'InvalidParam' },
  },
  'Cloud.changed': {
    fire: ({ sim }) => sim.changeCloudFiles({ 'Save.bin': 'new' }),
    payload: { files: [{ type: 'updated', name: 'save.bin', path: null }] },
  },
}
