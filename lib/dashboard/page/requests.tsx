// What Steam is asking the player: purchases to approve, and an invite to accept.
import type { ComponentChildren } from 'preact'
import { nameItem } from './cards/items.js'
import { useDesk } from './desk.js'

function Purchase({
  children,
  answer,
}: {
  children: ComponentChildren
  answer(yes: boolean): void
}) {
  return (
    <div class="request">
      <span class="grow">
        <strong>Purchase</strong> {children}
      </span>
      <button class="primary" onClick={() => answer(true)}>
        Approve
      </button>
      <button onClick={() => answer(false)}>Decline</button>
    </div>
  )
}

export function Requests() {
  const { game, stored, catalog, nameOf, poke } = useDesk()
  if (!game) return null
  // Steam's "accept" takes the latest.
  const invite = stored.invites.at(-1)
  return (
    <>
      {game.checkouts.map(({ orderId, cart }) => (
        <Purchase key={orderId} answer={(yes) => poke('answerCheckout', orderId, yes)}>
          {cart.map(([id, quantity]) => `${quantity} × ${nameItem(catalog, id)}`).join(', ')}
        </Purchase>
      ))}
      {game.prompts.map(({ orderId, items, currency }) => (
        <Purchase key={orderId} answer={(yes) => poke('answerMicrotransaction', orderId, yes)}>
          {items.map((it) => `${it.quantity} × ${it.description}`).join(', ')} for{' '}
          {(items.reduce((sum, it) => sum + it.amount, 0) / 100).toFixed(2)} {currency}
        </Purchase>
      ))}
      {invite && (
        <div class="request">
          <span class="grow">
            <strong>Invite</strong> {nameOf(invite.steamId)} invites you to{' '}
            {invite.lobbyId ? 'a lobby' : `a game: ${invite.connect}`}
          </span>
          <button class="primary" onClick={() => poke('acceptInvite')}>
            Accept
          </button>
        </div>
      )}
    </>
  )
}
