// The methods that have to be JavaScript. Their types and comments are in scripts/typescript-members.mjs.
import type { Extensions, Internals } from '../runtime/client.js'
import { extendWithFlush } from './flush.js'

/** A request to join a lobby or a server is among the process's arguments, which `friends` hands over when it is loaded. */
function loadFriendsFirst({ steam }: Internals): object {
  void steam.friends
  return {}
}

/** By the first word of a manager's path. A file is loaded with its manager. */
const sources: Partial<Record<string, () => Extensions>> = {
  '': () => ({ '': extendWithFlush }),
  cloud: () => ({ cloud: (require('./cloud.js') as typeof import('./cloud.js')).extendCloud }),
  friends: () => ({
    friends: (require('./friends.js') as typeof import('./friends.js')).extendFriends,
  }),
  input: () => (require('./input.js') as typeof import('./input.js')).inputExtensions,
  lobbies: () => ({ lobbies: loadFriendsFirst }),
  networking: () =>
    (require('./networking/index.js') as typeof import('./networking/index.js'))
      .networkingExtensions,
  servers: () => ({
    servers: (internals) => ({
      ...loadFriendsFirst(internals),
      ...(require('./servers.js') as typeof import('./servers.js')).extendServers(internals),
    }),
  }),
  workshop: () => (require('./workshop.js') as typeof import('./workshop.js')).workshopExtensions,
}

/** @internal */
export function findExtension(path: string): Extensions[string] | undefined {
  return sources[path.split('.')[0]!]?.()[path]
}

/**
 * The same for a game server, which has only some of a player's managers.
 * @internal
 */
export function findServerExtension(path: string): Extensions[string] | undefined {
  if (path === 'workshop')
    return (require('./workshop.js') as typeof import('./workshop.js')).extendWithIterators
  return path === '' || path.startsWith('networking') ? findExtension(path) : undefined
}
