// What the game cannot be trusted with: the daily reward, the shop and the leaderboard.
import { FunctionError, callable, session } from 'steamworks-napi-functions'

const DAY_MS = 24 * 60 * 60 * 1000

export const claimDaily = callable(async (_: void, { profile, config }) => {
  const { dailyGold } = await config.get<{ dailyGold: number }>()
  const today = Math.floor(Date.now() / DAY_MS)
  try {
    // The guard and the reward are one change, so two calls at once cannot both pass.
    const { gold } = await profile.update<{ gold: number }>({
      claimedDay: { '@func': '<', '@cond': today, '@then': today },
      gold: { '@func': '++', '@value': dailyGold },
    })
    return gold
  } catch (error) {
    if (error instanceof FunctionError && error.status === 400)
      throw new FunctionError(409, 'Come back tomorrow')
    throw error
  }
})

export const startPurchase = callable(async ({ item }: { item: string }, { store }) => {
  const { order_id: orderId } = await store.new_order('main', item, 'USD')
  return orderId
})

export const finishPurchase = callable(async ({ orderId }: { orderId: string }, context) => {
  await context.store.update_order(orderId)
  return context.profile.get<number>('gold')
})

/** The score is worked out here from the player's moves. The game never sends one. */
export const finishRun = callable(async ({ jumps }: { jumps: number[] }, { steamId, webApi }) => {
  const isPossible = (feet: number) => Number.isInteger(feet) && feet >= 0 && feet <= 10
  if (!Array.isArray(jumps) || jumps.length > 20 || !jumps.every(isPossible))
    throw new FunctionError(400, 'Nobody jumps like that')
  const score = jumps.reduce((sum, feet) => sum + feet, 0)
  await webApi.leaderboards.findOrCreate('Longest run', { trusted: true })
  await webApi.leaderboards.setScore('Longest run', steamId, score)
  return score
})

/** A guessing game, whose secret never leaves the server. */
export const Riddle = session(
  class {
    #secret = Math.floor(Math.random() * 100)

    guess({ number }: { number: number }) {
      if (number === this.#secret) return 'right'
      return number < this.#secret ? 'higher' : 'lower'
    }
  },
)
