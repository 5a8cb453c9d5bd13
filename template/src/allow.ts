/** The parts of Steam that the page may use, in Electron and in a browser. Anything else is refused. */
export const ALLOW = [
  'achievements',
  'stats',
  'cloud.exists',
  'cloud.read',
  'cloud.write',
  'friends.getPersonaName',
  'overlay.activated',
]
