import { useDesk } from '../desk.js'
import { Card, Empty, Pairs, Person } from '../parts.js'

export function Lobbies() {
  const { world, poke } = useDesk()
  return (
    <Card title="Lobbies">
      {world.lobbies.length === 0 && <Empty>No lobby is open.</Empty>}
      {world.lobbies.map(([lobbyId, { owner, type, maxMembers, joinable, data, members }]) => (
        <div class="group" key={lobbyId}>
          <h3 class="row">
            <code class="clip grow">{lobbyId}</code>
            <span class="dim">
              {joinable ? type : 'closed'} · {members.length} of {maxMembers}
            </span>
          </h3>
          <Pairs pairs={Object.entries(data)} />
          <ul class="list">
            {members.map((member) => (
              <li class="row small" key={member.steamId}>
                <Person steamId={member.steamId} />
                {member.steamId === owner && <span class="chip gold">owner</span>}
                <span class="grow">
                  <Pairs pairs={Object.entries(member.data)} />
                </span>
                <button onClick={() => poke('leaveLobby', member.steamId, lobbyId, 'disconnected')}>
                  Drop
                </button>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </Card>
  )
}
