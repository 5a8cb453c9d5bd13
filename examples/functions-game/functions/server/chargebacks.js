import { callable } from 'steamworks-napi-functions'

/** The gold may have been spent, so the player can end up owing some. */
export function on_order_reversed(order) {
  return { take_back: { gold: { '@func': '--', '@value': order.public.gold * order.amount } } }
}

export const erasePlayer = callable(({ steamId }, { admin }) => admin.delete_accounts([steamId]))
