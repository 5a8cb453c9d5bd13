// What a game's modules import. It loads nothing of the host.
import type { Context } from './context.js'

export type * from './context.js'
export { FunctionError } from './errors.js'

/**
 * Marks a function as one that players may call. Export it under the name that they call it by.
 * `args` comes from the player's machine, so check it, whatever its type says.
 *
 * @example
 * ```js
 * import { callable } from 'steamworks-napi-functions'
 *
 * export const getGold = callable((args, { profile }) => profile.get('gold'))
 * ```
 */
export function callable<Args = void, Result = unknown>(
  run: (args: Args, context: Context) => Result,
): ((args: Args, context: Context) => Result) & { allow_call: true } {
  return Object.assign(run, { allow_call: true as const })
}

/**
 * Marks a class as one that players may open a WebSocket session with. Each session has an instance of its own.
 * Players can call all of its methods, except `released` and those whose names start with `_` or `#`.
 */
export function session<Class extends new (args: never, context: Context) => object>(
  sessionClass: Class,
): Class & { allow_session: true } {
  return Object.assign(sessionClass, { allow_session: true as const })
}
