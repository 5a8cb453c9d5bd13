import type { Readable } from 'node:stream'
import { bindMethods } from '../runtime/bind.js'
import { hasEnded } from '../runtime/error.js'

// Loaded on first use, which keeps it out of every game's start-up.
export const streams = (): typeof import('node:stream') => require('node:stream')

/** Node's iterator compares its stream with the one that emits, so on a proxy of the stream it would wait for ever. */
export function iterableThroughProxies<T extends Readable>(stream: T): T {
  bindMethods<Readable>(stream, [Symbol.asyncIterator, 'iterator'])
  return stream
}

/** For cleaning up, which the end of a session has done already. */
export function unlessEnded(cleanUp: () => void): void {
  try {
    cleanUp()
  } catch (error) {
    if (!hasEnded(error)) throw error
  }
}
