import type { CallOptions, ListedServer, ServerListOptions, Servers, Steam } from '../../index.js'
import { SteamError, checkOptions, checkSignal } from '../runtime/error.js'
import { copyProperties } from '../runtime/objects.js'

async function* iterate(
  servers: Servers,
  given: (ServerListOptions & CallOptions) | undefined,
): AsyncGenerator<ListedServer, void> {
  const options = copyProperties(checkOptions(given))
  const signal = checkSignal(options.signal)
  const throwIfAborted = (): void => {
    if (signal?.aborted) throw SteamError.aborted('servers.iterate', signal)
  }
  throwIfAborted()

  const query = new AbortController()
  const endQuery = (): void => query.abort()
  const arrived: ListedServer[] = []
  let isOver = false
  let isComplete = false
  let wake: (() => void) | undefined
  const listed = servers.list({
    ...options,
    signal: query.signal,
    onProgress(progress) {
      arrived.push(...progress.servers)
      isComplete = progress.isComplete
      // The result would be a second copy of every server.
      if (isComplete) endQuery()
      wake?.()
    },
  })
  const noteEnd = (): void => {
    isOver = true
    wake?.()
  }
  listed.then(noteEnd, noteEnd)

  signal?.addEventListener('abort', endQuery)
  try {
    for (;;) {
      for (const server of arrived.splice(0)) {
        throwIfAborted()
        yield server
      }
      throwIfAborted()
      if (arrived.length > 0) continue
      if (isOver) break
      await new Promise<void>((resolve) => (wake = resolve))
    }
    // A failure comes after the servers that answered before it.
    if (!isComplete) await listed
  } finally {
    signal?.removeEventListener('abort', endQuery)
    endQuery()
  }
}

/** @internal */
export function extendServers({ steam }: { steam: Steam }): Pick<Servers, 'iterate'> {
  return { iterate: (options) => iterate(steam.servers, options) }
}
