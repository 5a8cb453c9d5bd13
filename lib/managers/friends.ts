import type { Internals } from '../runtime/client.js'
import { isMainThread } from '../runtime/threads.js'
import { unlessEnded } from './support.js'

/** @internal */
export function extendFriends({ native }: Internals): object {
  // A worker's `process.argv` is its own.
  const { setArguments } = native as { setArguments(line: Buffer): void }
  if (isMainThread) unlessEnded(() => setArguments(Buffer.from(process.argv.slice(1).join(' '))))
  return {}
}
