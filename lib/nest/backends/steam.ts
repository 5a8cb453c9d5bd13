import type { AchievementUnlock, CloudChange, OverlayActivation, Steam } from '../../../index.js'
import type { Peer } from '../../rpc/dispatcher.js'
import { hasEnded } from '../../runtime/error.js'
import { NestError } from '../errors.js'
import { type EventName, FEATURES, type MethodName } from '../protocol.js'
import type { NestUser } from '../types.js'
import type { Values } from '../values.js'
import { type Backend, type Handler, handle } from './backend.js'

/** The event of ours behind each neutral one. */
export const SOURCES: Record<EventName, [event: string, convert: (payload: never) => Values]> = {
  'Achievements.Unlocked': [
    'achievements.unlocked',
    ({ name }: AchievementUnlock) => ({ id: name }),
  ],
  'Saves.Changed': [
    'cloud.changed',
    ({ files }: CloudChange) => ({ names: files.flatMap(({ name }) => name ?? []) }),
  ],
  'Overlay.Activated': ['overlay.activated', ({ active }: OverlayActivation) => ({ active })],
}

function getUser({ user, friends }: Steam): NestUser {
  try {
    // Steam keeps the login name from games.
    const id = user.getSteamId()
    return { username: id, displayName: friends.getPersonaName(), platform: 'steam', steam: { id } }
  } catch (error) {
    throw hasEnded(error)
      ? new NestError('NoUser', 'There is no user: the Steam client has gone.')
      : error
  }
}

function makeHandlers(steam: Steam): Record<MethodName, Handler> {
  const { achievements, stats, leaderboards, cloud, friends, overlay } = steam
  return {
    'Session.GetUserDetails': () => getUser(steam),
    'Achievements.Unlock': ({ id }, waiting) => achievements.unlock(id, waiting),
    'Achievements.Clear': ({ id }, waiting) => achievements.clear(id, waiting),
    'Achievements.IsUnlocked': ({ id }) => achievements.isUnlocked(id),
    'Achievements.List': () =>
      achievements.list().map(({ name, displayName, description, unlocked, unlockedAt }) => {
        return { id: name, displayName, description, unlocked, unlockedAt }
      }),
    'Stats.Get': ({ id }) => stats.get(id),
    'Stats.Set': ({ id, value }) => stats.set(id, value),
    'Stats.Store': (_, waiting) => stats.store(waiting),
    async 'Leaderboards.UploadScore'({ id, score, method }, waiting) {
      const { changed, rank } = await leaderboards.uploadScore(id, score, { method, ...waiting })
      return { changed, rank }
    },
    async 'Leaderboards.GetEntries'({ id, range, start, end }, waiting) {
      const entries = await leaderboards.getEntries(id, { range, start, end, ...waiting })
      // A name that does not come is no reason to lose the board.
      const names = await Promise.all(
        entries.map(({ steamId }) => friends.getName(steamId, waiting).catch(() => null)),
      )
      return entries.map(({ rank, score, steamId }, at) => ({
        rank,
        score,
        username: steamId,
        displayName: names[at],
      }))
    },
    'Saves.Write': ({ name, data }, waiting) => cloud.write(name, data, waiting),
    'Saves.Read': ({ name }, waiting) => cloud.read(name, waiting),
    'Saves.Delete': ({ name }) => cloud.delete(name),
    'Saves.List': () =>
      cloud.list().map(({ name, size, modifiedAt }) => ({ name, size, modifiedAt })),
    'Presence.Set': ({ values }) => friends.setRichPresence(values),
    'Presence.Clear': () => friends.clearRichPresence(),
    'Overlay.IsActive': () => overlay.isActive(),
  }
}

/** The server has one for each connection, and `connect()` one for a game that talks to Steam itself. */
export function openSteam(steam: Steam, peer: Peer): Backend {
  const handlers = makeHandlers(steam)
  return {
    features: FEATURES,
    call: (method, params, waiting) => handle(handlers[method], params, waiting),
    setListener(event, listener) {
      const [source, convert] = SOURCES[event]
      if (listener) peer.listen(event, source, (payload) => listener(convert(payload as never)))
      else peer.unlisten(event)
    },
    close: () => peer.close(),
  }
}
