import type { SimulatedServer } from '../../../simulator/controls.js'
import { useDesk } from '../desk.js'
import { Card, Empty } from '../parts.js'

function Server({ server }: { server: SimulatedServer }) {
  const { poke } = useDesk()
  const { steamId, name, address, map, tags, players, maxPlayers, scripted } = server
  return (
    <div class="group">
      <h3 class="row">
        <span class="clip grow">{name || address}</span>
        <span class="dim">
          {players} of {maxPlayers}
        </span>
        {scripted && <button onClick={() => poke('removeServer', steamId)}>Remove</button>}
      </h3>
      <span class="chips">
        <code class="dim">{address}</code>
        {map && <span class="chip gold">{map}</span>}
        {tags.map((tag, index) => (
          <span class="chip" key={index}>
            {tag}
          </span>
        ))}
      </span>
    </div>
  )
}

export function Servers() {
  const { world, poke } = useDesk()
  const { count, shown } = world.servers
  const restart = shown.some(({ scripted }) => !scripted) && (
    <button onClick={() => poke('requestServerRestart')}>Ask to restart</button>
  )
  return (
    <Card title="Game servers" note={restart}>
      {count === 0 && <Empty>No game server is advertised.</Empty>}
      {shown.map((server) => (
        <Server key={server.steamId} server={server} />
      ))}
      {count > shown.length && <Empty>And {count - shown.length} more.</Empty>}
    </Card>
  )
}
