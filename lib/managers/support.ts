import { hasEnded } from '../runtime/error.js'

// Loaded on first use, which keeps it out of every game's start-up.
export const streams = (): typeof import('node:stream') => require('node:stream')

/** For cleaning up, which the end of a session has done already. */
export function unlessEnded(cleanUp: () => void): void {
  try {
    cleanUp()
  } catch (error) {
    if (!hasEnded(error)) throw error
  }
}
