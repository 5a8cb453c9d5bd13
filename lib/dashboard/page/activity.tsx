import { useState } from 'preact/hooks'
import type { ActivityEntry } from '../views.js'
import { formatClock, formatNumber } from './format.js'

const FILTERS: Record<string, (entry: ActivityEntry) => boolean> = {
  Changes: ({ kind, error }) => kind !== 'read' || error !== null,
  Errors: ({ error }) => error !== null,
  Everything: () => true,
}

/** `SteamAPI_ISteamUserStats_StoreStats` is `StoreStats` of `UserStats`. */
function splitName(symbol: string): [name: string, place?: string] {
  const [, place, name] = /^SteamAPI_ISteam([^_]+)_(.+)$/.exec(symbol) ?? []
  return name ? [name, place] : [symbol]
}

function Row({ entry }: { entry: ActivityEntry }) {
  const { kind, count, isWaiting, durationMs, error } = entry
  const [name, place] = splitName(entry.name)
  return (
    <li class={error ? 'failed' : ''} title={place ? `ISteam${place}::${name}` : name}>
      <time title={new Date(entry.atMs).toISOString()}>{formatClock(entry.atMs)}</time>
      <span class={`kind ${kind}`}>{kind}</span>
      <code class="clip grow">{name}</code>
      {count > 1 && <span class="dim">×{formatNumber(count)}</span>}
      {error && <strong>{error}</strong>}
      {isWaiting && !error && <span class="dim">waiting</span>}
      {durationMs !== null && <span class="dim">{formatNumber(Math.ceil(durationMs))} ms</span>}
    </li>
  )
}

export function Activity({ entries }: { entries: ActivityEntry[] }) {
  const [filter, setFilter] = useState('Changes')
  const shown = entries.filter(FILTERS[filter]!).toReversed()
  return (
    <aside aria-label="Calls and events">
      <header>
        <h2>Calls and events</h2>
        <span class="segments">
          {Object.keys(FILTERS).map((name) => (
            <button key={name} aria-pressed={name === filter} onClick={() => setFilter(name)}>
              {name}
            </button>
          ))}
        </span>
      </header>
      {shown.length === 0 && <p class="empty">What a running game does appears here.</p>}
      <ol>
        {shown.map((entry) => (
          <Row key={entry.id} entry={entry} />
        ))}
      </ol>
    </aside>
  )
}
