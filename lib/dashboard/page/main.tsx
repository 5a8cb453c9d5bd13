// The dashboard's page. All of it is drawn by Preact, which makes users' text into text nodes, never markup.
import { render } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { ControlTable, View } from '../views.js'
import { Activity } from './activity.js'
import { type Desk, DeskContext } from './desk.js'
import { PlayerPage } from './player.js'
import { PlayerList } from './player-list.js'
import { fetchControls, fetchView, request, sendPoke } from './server.js'

const REFRESH_MS = 300
const RESET_QUESTION = 'Reset the world? All progress, files, items and lobbies in it are deleted.'

/** Fetches the view again and again. `isLive` is false while the server does not answer. */
function useView(steamId: string) {
  const [view, setView] = useState<View | null>(null)
  const [isLive, setLive] = useState(true)
  const latest = useRef({ steamId, asked: 0, shown: 0 }).current
  latest.steamId = steamId

  async function refresh(): Promise<void> {
    const turn = ++latest.asked
    const fetched = await fetchView(latest.steamId).catch(() => null)
    // A slow answer must not replace a newer one.
    if (turn < latest.shown) return
    latest.shown = turn
    setLive(fetched !== null)
    if (fetched) setView(fetched)
  }

  useEffect(() => {
    let isCurrent = true
    async function follow(): Promise<void> {
      if (!isCurrent) return
      await refresh()
      setTimeout(follow, REFRESH_MS)
    }
    void follow()
    return () => (isCurrent = false)
  }, [steamId])
  return { view, isLive, refresh }
}

function App({ table }: { table: ControlTable }) {
  const [steamId, choose] = useState('')
  const [problem, setProblem] = useState('')
  const { view, isLive, refresh } = useView(steamId)
  // Otherwise the page would jump to another player when this one's game ends.
  useEffect(() => choose(steamId || (view?.chosen?.player.steamId ?? '')), [view])
  if (!view) return null
  const { world, catalog, chosen } = view

  async function act(work: () => Promise<unknown>): Promise<void> {
    setProblem('')
    await work().catch((error: Error) => setProblem(error.message))
    await refresh()
  }
  const names = new Map(world.players.map((player) => [player.steamId, player.name]))
  const desk: Desk | null = chosen && {
    ...chosen,
    world,
    catalog,
    table,
    act,
    nameOf: (id) => names.get(id) ?? id,
    poke: (control, ...args) => act(() => sendPoke(chosen.player.steamId, control, args)),
  }

  return (
    <DeskContext.Provider value={desk}>
      <header class="top">
        <span class="logo" />
        <strong>Steam simulator</strong>
        <span class="chip">App {world.appId}</span>
        <span class="grow" />
        <span class={isLive ? 'status online' : 'status offline'}>
          {isLive ? 'Live' : 'The server has gone'}
        </span>
        <button
          class="danger"
          onClick={() => confirm(RESET_QUESTION) && act(() => request('POST', 'reset'))}
        >
          Reset world
        </button>
      </header>
      <PlayerList
        players={world.players}
        chosen={chosen?.player.steamId}
        onChoose={choose}
        onAdd={(name) => act(() => request('POST', 'player', { name }))}
      />
      <main>
        {desk ? (
          <PlayerPage key={desk.player.steamId} />
        ) : (
          <p class="empty">Nobody has played in this world yet. Start a game, or add a player.</p>
        )}
      </main>
      <Activity entries={chosen?.game?.activity ?? []} />
      {problem && (
        <div class="problem" role="alert">
          <span>{problem}</span>
          <button onClick={() => setProblem('')}>Close</button>
        </div>
      )}
    </DeskContext.Provider>
  )
}

render(<App table={await fetchControls()} />, document.body)
