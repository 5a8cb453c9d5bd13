// The middle of the page: the chosen player, the buttons for them, and the cards.
import { useState } from 'preact/hooks'
import { Cloud } from './cards/cloud.js'
import { Connection } from './cards/connection.js'
import { Controllers } from './cards/controllers.js'
import { Inventory, Workshop } from './cards/items.js'
import { Lobbies } from './cards/lobbies.js'
import { Achievements, Leaderboards, Stats } from './cards/progress.js'
import { Servers } from './cards/servers.js'
import { Controls } from './controls.js'
import { useDesk } from './desk.js'
import { Avatar, Choice, Pairs } from './parts.js'
import { Status } from './player-list.js'
import { Requests } from './requests.js'
import { sendPoke } from './server.js'

function Invite() {
  const { world, player, act } = useDesk()
  async function inviteFrom(sender: string): Promise<void> {
    const [known] =
      world.lobbies.find(([, { members }]) => members.some((it) => it.steamId === sender)) ?? []
    const lobbyId = known ?? (await sendPoke(player.steamId, 'createLobby', [sender]))
    await sendPoke(player.steamId, 'sendInvite', [sender, { lobbyId }])
  }
  const others = world.players.filter(({ steamId }) => steamId !== player.steamId)
  const choices = others.map(({ steamId, name }): [string, string] => [steamId, `From ${name}`])
  // A control makes a new player of a new name.
  if (choices.length === 0) choices.push([`Friend of ${player.name}`, 'From a new friend'])
  return (
    <Choice
      label="Who invites"
      choices={choices}
      button="Invite"
      onChoose={(sender) => act(() => inviteFrom(sender))}
    />
  )
}

function Buttons() {
  const { player, game, poke } = useDesk()
  if (!game) {
    const reason = player.gameId
      ? 'The game does not answer. It may be paused in a debugger, or its Steam was killed.'
      : "Start this player's game to take it offline, open its overlay or press its buttons."
    return <p class="dim">{reason}</p>
  }
  if (!game.isSteamRunning) return <button onClick={() => poke('startSteam')}>Start Steam</button>
  return (
    <div class="buttons">
      <button
        class={game.overlay ? 'on' : 'primary'}
        onClick={() => poke('setOverlayActive', !game.overlay)}
      >
        {game.overlay ? 'Close overlay' : 'Open overlay'}
      </button>
      <button class={game.online ? '' : 'on'} onClick={() => poke('setOnline', !game.online)}>
        {game.online ? 'Go offline' : 'Go online'}
      </button>
      <Invite />
    </div>
  )
}

function Overview() {
  const { game } = useDesk()
  return (
    <div class="cards">
      <div>
        <Achievements />
        <Stats />
        <Cloud />
        <Inventory />
      </div>
      <div>
        {game && <Connection game={game} />}
        {game && <Controllers game={game} />}
        <Lobbies />
        <Servers />
        <Leaderboards />
        <Workshop />
      </div>
    </div>
  )
}

export function PlayerPage() {
  const { player, table } = useDesk()
  const [showsControls, setShowsControls] = useState(false)
  return (
    <>
      <section class="hero" aria-label="Player">
        <Avatar steamId={player.steamId} />
        <div class="lines grow">
          <h1 class="clip">{player.name}</h1>
          <span class="chips">
            <Status player={player} />
            <code class="dim">{player.steamId}</code>
          </span>
          <Pairs pairs={player.presence} />
        </div>
        <Buttons />
      </section>
      <Requests />
      <div role="tablist">
        <button role="tab" aria-selected={!showsControls} onClick={() => setShowsControls(false)}>
          Overview
        </button>
        <button role="tab" aria-selected={showsControls} onClick={() => setShowsControls(true)}>
          All controls <span class="dim">{table.controls.length}</span>
        </button>
      </div>
      {showsControls ? <Controls /> : <Overview />}
    </>
  )
}
