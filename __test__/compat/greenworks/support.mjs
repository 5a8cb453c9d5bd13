import { once } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { root } from '../../../scripts/project.mjs'
import { play } from '../../support/game.mjs'

export const packageFolder = join(root, 'packages', 'compat-greenworks')
export const gw = createRequire(import.meta.url)(packageFolder)

/** A game on the simulator that has called `greenworks.init()`. */
export function start(t, options) {
  const game = play(t, options)
  gw.init()
  t.after(() => gw.removeAllListeners())
  return game
}

/** Resolves with the success callback's arguments, or rejects with what the error callback got. */
export const call = (method, ...args) =>
  new Promise((resolve, reject) => method(...args, (...values) => resolve(values), reject))

/** Resolves with what the error callback got. */
export const fail = (method, ...args) =>
  new Promise((resolve, reject) => method(...args, () => reject(new Error('It worked.')), resolve))

/** The arguments of the next such event after `cause`. */
export function next(event, cause) {
  const emitted = once(gw, event)
  cause()
  return emitted
}
