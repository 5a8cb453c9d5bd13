// The main package throws and rejects. greenworks returns false, or calls an error callback.
import { type Steam, SteamError } from 'steamworks-napi'
import { getClient } from './session.js'

export type Success<Values extends unknown[] = []> = (...values: Values) => void
/** As in greenworks, the error is a string. */
export type Failure = (error: string) => void

const warnings = new Set<string>()

/** Lets Steam's failures pass. A wrong argument is the game's mistake, so that is shown once. */
export function tolerate(error: unknown): void {
  if (!(error instanceof SteamError)) throw error
  if (error.code !== 'InvalidArgument' || warnings.has(error.message)) return
  warnings.add(error.message)
  process.emitWarning(error.message, 'GreenworksWarning')
}

/** Returns the answer, or `fallback` if there is none or the call fails. */
export function ask<Answer>(
  fallback: Answer,
  call: (steam: Steam) => Answer | null | undefined,
): Answer {
  try {
    return call(getClient()) ?? fallback
  } catch (error) {
    tolerate(error)
    return fallback
  }
}

/** Returns whether the call worked. */
export function attempt(call: (steam: Steam) => void): boolean {
  return ask(false, (steam) => {
    call(steam)
    return true
  })
}

/** Runs a game's code outside any Promise, so that what it throws is an ordinary uncaught exception. */
export const callGame = (call: () => void): void => queueMicrotask(call)

/** Starts the work at once, and later calls exactly one of the callbacks. */
export function report<Values extends unknown[]>(
  success: Success<Values> | undefined,
  failure: Failure | undefined,
  work: () => Promise<NoInfer<Values> | [] | void>,
): void {
  if (success && typeof success !== 'function')
    throw new TypeError('Bad arguments: the success callback must be a function.')
  work().then(
    (values) => callGame(() => success?.(...((values ?? []) as Values))),
    (error: Error) => callGame(() => failure?.(error.message)),
  )
}
