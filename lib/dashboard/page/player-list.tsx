import type { Player } from '../views.js'
import { Avatar } from './parts.js'

export function Status({ player: { gameId, online } }: { player: Player }) {
  if (!gameId) return <span class="status">No game running</span>
  if (!online) return <span class="status offline">In game, offline</span>
  return <span class="status online">In game</span>
}

interface Props {
  players: Player[]
  chosen: string | undefined
  onChoose(steamId: string): void
  onAdd(name: string): void
}

export function PlayerList({ players, chosen, onChoose, onAdd }: Props) {
  function add(event: SubmitEvent): void {
    event.preventDefault()
    const form = event.currentTarget as HTMLFormElement
    onAdd(new FormData(form).get('name') as string)
    form.reset()
  }
  const playingFirst = players.toSorted((a, b) => Number(!a.gameId) - Number(!b.gameId))
  return (
    <nav aria-label="Players">
      <h2>
        Players <span class="dim">{players.length}</span>
      </h2>
      {playingFirst.map((player) => (
        <button
          key={player.steamId}
          aria-current={player.steamId === chosen}
          onClick={() => onChoose(player.steamId)}
        >
          <Avatar steamId={player.steamId} />
          <span class="lines">
            <strong class="clip">{player.name}</strong>
            <Status player={player} />
          </span>
        </button>
      ))}
      <form onSubmit={add}>
        <input name="name" required placeholder="+ Add a player" aria-label="Add a player" />
      </form>
    </nav>
  )
}
