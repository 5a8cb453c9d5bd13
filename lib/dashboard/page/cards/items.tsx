import type { Catalog } from '../../views.js'
import { useDesk } from '../desk.js'
import { formatBytes } from '../format.js'
import { Card, Choice, Empty } from '../parts.js'

export const nameItem = ({ items }: Catalog, id: number): string =>
  items.find(({ definitionId }) => definitionId === id)?.name || `Item ${id}`

export function Inventory() {
  const { catalog, stored, player, poke } = useDesk()
  const give = (
    <Choice
      label="Item to give"
      choices={catalog.items.map(({ definitionId: id, name }) => [
        String(id),
        name || `Item ${id}`,
      ])}
      button="Give"
      onChoose={(id) => poke('giveItems', player.steamId, [{ definitionId: Number(id) }])}
    />
  )
  return (
    <Card title="Inventory" note={give}>
      {stored.items.length === 0 && <Empty>The player has no items.</Empty>}
      <ul class="list">
        {stored.items.map(({ itemId, definitionId, quantity }) => (
          <li class="row small" key={itemId} title={itemId}>
            <span class="clip grow">{nameItem(catalog, definitionId)}</span>
            <span class="dim">×{quantity}</span>
            <button onClick={() => poke('takeItem', player.steamId, itemId)}>Take</button>
          </li>
        ))}
      </ul>
    </Card>
  )
}

export function Workshop() {
  const { world, player, nameOf, poke } = useDesk()
  return (
    <Card title="Workshop">
      {world.workshopItems.length === 0 && <Empty>Nothing is published.</Empty>}
      <ul class="list">
        {world.workshopItems.map(({ itemId, title, owner, tags, sizeBytes, subscribers }) => {
          const isSubscribed = subscribers.includes(player.steamId)
          const marks = { subscribed: !isSubscribed }
          return (
            <li class="row small" key={itemId} title={itemId}>
              <span class="lines grow">
                <strong class="clip">{title || 'Untitled'}</strong>
                <span class="dim clip">
                  {[`by ${nameOf(owner)}`, formatBytes(sizeBytes), ...tags].join(' · ')}
                </span>
              </span>
              <button onClick={() => poke('setWorkshopMarks', player.steamId, itemId, marks)}>
                {isSubscribed ? 'Unsubscribe' : 'Subscribe'}
              </button>
            </li>
          )
        })}
      </ul>
    </Card>
  )
}
