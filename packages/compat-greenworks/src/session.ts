import type { Steam } from 'steamworks-napi'

let current: Steam | undefined

/** Makes every function use this client. Returns false if they did already. */
export function useClient(steam: Steam): boolean {
  const isNew = steam !== current
  current = steam
  return isNew
}

export const findClient = (): Steam | undefined => current

export function getClient(): Steam {
  if (!current) throw new Error('Steam is not initialized. Call greenworks.init() first.')
  return current
}

/** State that starts afresh when the game initializes again after a shutdown. */
export function perClient<State>(create: () => State): (steam: Steam) => State {
  const states = new WeakMap<Steam, State>()
  return (steam) => {
    const state = states.get(steam) ?? create()
    states.set(steam, state)
    return state
  }
}
