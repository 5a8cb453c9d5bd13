import { homedir } from 'node:os'
import { join } from 'node:path'
import { SteamError } from '../../runtime/error.js'
import { NestError } from '../errors.js'
import { type EventName, type MethodName, featureOf } from '../protocol.js'
import type { Values } from '../values.js'
import { type Backend, type Handler, type Waiting, handle } from './backend.js'
import { removeDrafts } from './files.js'
import { Folder } from './folder.js'

export function defaultFolder(appId: number): string {
  const { APPDATA, XDG_DATA_HOME } = process.env
  const folders: Partial<Record<string, string>> = {
    win32: APPDATA || join(homedir(), 'AppData', 'Roaming'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  }
  return join(
    folders[process.platform] ?? (XDG_DATA_HOME || join(homedir(), '.local', 'share')),
    'nest',
    String(appId),
  )
}

function makeHandlers(
  folder: Folder,
  onUnlock: (id: string) => void,
): Partial<Record<MethodName, Handler>> {
  /** Kept in memory, as by Steam: a game may set a stat every frame. */
  const unstored = new Map<string, number>()
  const getUnlocks = async (): Promise<Map<string, string>> =>
    (await folder.readProgress()).achievements
  return {
    'Session.GetUserDetails'() {
      throw new NestError('NoUser', 'There is no user: the game runs without a store.')
    },
    async 'Achievements.Unlock'({ id }) {
      if ((await getUnlocks()).has(id)) return
      await folder.changeProgress(({ achievements }) =>
        achievements.set(id, achievements.get(id) ?? new Date().toISOString()),
      )
      onUnlock(id)
    },
    'Achievements.Clear': ({ id }) =>
      folder.changeProgress(({ achievements }) => achievements.delete(id)),
    'Achievements.IsUnlocked': async ({ id }) => (await getUnlocks()).has(id),
    'Achievements.List': async () =>
      [...(await getUnlocks())].map(([id, time]) => {
        return { id, displayName: id, description: '', unlocked: true, unlockedAt: new Date(time) }
      }),
    'Stats.Get': async ({ id }) =>
      unstored.get(id) ?? (await folder.readProgress()).stats.get(id) ?? 0,
    'Stats.Set': ({ id, value }) => unstored.set(id, value),
    async 'Stats.Store'() {
      if (unstored.size === 0) return
      await folder.changeProgress(({ stats }) =>
        unstored.forEach((value, id) => stats.set(id, value)),
      )
      unstored.clear()
    },
    'Saves.Write': ({ name, data }) => folder.write(name, data),
    'Saves.Read': ({ name }) => folder.read(name),
    'Saves.Delete': ({ name }) => folder.delete(name),
    'Saves.List': () => folder.list(),
  }
}

function explain(error: unknown): never {
  if (error instanceof SteamError) throw error
  const { code, message } = error as NodeJS.ErrnoException
  throw new SteamError(code === 'ENOSPC' ? 'DiskFull' : 'IoFailure', `Local files: ${message}`, {
    cause: error,
  })
}

export async function openLocal(dir: string): Promise<Backend> {
  const folder = new Folder(dir)
  await folder.readProgress().catch(explain)
  await removeDrafts(dir)
  const listeners = new Map<EventName, ((payload: Values) => void) | null>()
  // What a listener throws is not the call's failure.
  const onUnlock = (id: string): void =>
    queueMicrotask(() => listeners.get('Achievements.Unlocked')?.({ id }))
  const handlers = makeHandlers(folder, onUnlock)
  let queue: Promise<unknown> = Promise.resolve()
  // One at a time, so that calls land in the order in which they were made.
  const call = (method: MethodName, params: Values, waiting: Waiting): Promise<unknown> => {
    const result = queue.then(() => handle(handlers[method]!, params, waiting)).catch(explain)
    queue = result.catch(() => {})
    return result
  }
  let hasChangedStats = false
  const store = (): Promise<unknown> => {
    hasChangedStats = false
    return call('Stats.Store', {}, {})
  }
  // As on Steam, a game that just ends keeps its stats. Nobody is left to hear of a failure.
  const onEnd = (): unknown => hasChangedStats && store().catch(() => {})
  process.on('beforeExit', onEnd)
  return {
    features: [...new Set(Object.keys(handlers).map(featureOf))],
    call(method, params, waiting) {
      hasChangedStats ||= method === 'Stats.Set'
      return call(method, params, waiting)
    },
    setListener: (event, listener) => listeners.set(event, listener),
    close() {
      process.off('beforeExit', onEnd)
      return store()
    },
  }
}
