// What the game has in common in Electron and under Vite.

/** All that the page may use. */
const ALLOW = [
  'achievements',
  'leaderboards',
  'input',
  'cloud.read',
  'cloud.write',
  'friends.getAvatar',
  'friends.getName',
  'user.getSteamId',
  'overlay.activated',
]

/** The scores that a simulated leaderboard begins with. */
const RIVALS = [
  { user: 'Vega', score: 9400 },
  { user: 'Altair', score: 7150 },
  { user: 'Mira', score: 5200 },
  { user: 'Rigel', score: 3050 },
  { user: 'Lyra', score: 1600 },
  { user: 'Castor', score: 700 },
]

module.exports = { ALLOW, RIVALS }
