// Loading `node:worker_threads` takes longer than all of `init`, and most games have no use for it.

type Threads = typeof import('node:worker_threads')

/**
 * True only if Node's own list shows that this thread has loaded nothing for workers. Then it is no worker, and has no
 * environment data. Other runtimes have no such list, and a test runner's realm may have a stale copy of it.
 */
function isSurelyUnused(): boolean {
  const { moduleLoadList: loaded } = process as { moduleLoadList?: unknown }
  // oxlint-disable-next-line unicorn/no-instanceof-builtins
  if (!(loaded instanceof Array) || !loaded.includes('NativeModule events')) return false
  return !loaded.includes('NativeModule internal/worker')
}

export const loadThreads = (): Threads => require('node:worker_threads') as Threads

export const isMainThread: boolean = isSurelyUnused() || loadThreads().isMainThread

export function getEnvironmentData(key: string): unknown {
  return isSurelyUnused() ? undefined : loadThreads().getEnvironmentData(key)
}
