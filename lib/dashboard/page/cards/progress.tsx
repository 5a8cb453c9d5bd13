import type { Catalog } from '../../views.js'
import { useDesk } from '../desk.js'
import { formatMoment, formatNumber } from '../format.js'
import { Card, Empty, NumberField, Person, Picture } from '../parts.js'
import { sendPoke } from '../server.js'

/** The catalog's entries, then the stored ones that it lacks. A world keeps no schema. */
function withStored<T extends { name: string }>(
  known: T[],
  stored: Map<string, number>,
  blank: Omit<T, 'name'>,
): T[] {
  const names = new Set(known.map(({ name }) => name))
  const others = [...stored.keys()].filter((name) => !names.has(name))
  return [...known, ...others.map((name) => ({ ...blank, name }) as T)]
}

function Achievement({ achievement }: { achievement: Catalog['achievements'][number] }) {
  const { player, stored, poke } = useDesk()
  const { name, displayName, description, progress } = achievement
  const unlockedAt = new Map(stored.unlocks).get(name)
  const isUnlocked = unlockedAt !== undefined
  const reached = (progress && new Map(stored.stats).get(progress.stat)) ?? 0
  return (
    <button
      class="achievement"
      role="switch"
      aria-checked={isUnlocked}
      title={`${name}: click to ${isUnlocked ? 'lock' : 'unlock'}`}
      onClick={() => poke('setAchievements', player.steamId, { [name]: !isUnlocked })}
    >
      <Picture name={name} />
      <span class="lines grow">
        <strong class="clip">{displayName ?? name}</strong>
        <span class="dim clip">{description}</span>
        {progress && !isUnlocked && (
          <progress value={reached - progress.min} max={progress.max - progress.min} />
        )}
      </span>
      <span class="when">{isUnlocked ? `✓ ${formatMoment(unlockedAt)}` : 'Locked'}</span>
    </button>
  )
}

/** Unlike a reset of the world, this also works while the game runs in another process. */
function ResetProgress() {
  const { catalog, stored, player, act } = useDesk()
  async function reset(): Promise<void> {
    const { steamId } = player
    const stats = Object.fromEntries(catalog.stats.map((stat) => [stat.name, stat.default]))
    const locked = Object.fromEntries(stored.unlocks.map(([name]) => [name, false]))
    await sendPoke(steamId, 'setStats', [steamId, stats])
    await sendPoke(steamId, 'setAchievements', [steamId, locked])
  }
  const question = `Lock all achievements of ${player.name}, and put their stats back to the defaults?`
  return <button onClick={() => confirm(question) && act(reset)}>Reset progress</button>
}

export function Achievements() {
  const { catalog, stored } = useDesk()
  const blank = { displayName: null, description: '', progress: null }
  const all = withStored(catalog.achievements, new Map(stored.unlocks), blank)
  return (
    <Card
      title="Achievements"
      note={
        <>
          {stored.unlocks.length} of {all.length} <ResetProgress />
        </>
      }
    >
      {all.length === 0 && <Empty>No achievements are known.</Empty>}
      <div class="list">
        {all.map((achievement) => (
          <Achievement key={achievement.name} achievement={achievement} />
        ))}
      </div>
    </Card>
  )
}

export function Stats() {
  const { catalog, stored, player, poke } = useDesk()
  const values = new Map(stored.stats)
  const all = withStored(catalog.stats, values, { default: 0 })
  return (
    <Card title="Stats" note="as last stored">
      {all.length === 0 && <Empty>No stats are known.</Empty>}
      <div class="list stats">
        {all.map((stat) => (
          <NumberField
            key={stat.name}
            label={stat.name}
            value={values.get(stat.name) ?? stat.default}
            onCommit={(value) => poke('setStats', player.steamId, { [stat.name]: value })}
          />
        ))}
      </div>
    </Card>
  )
}

export function Leaderboards() {
  const { world, player } = useDesk()
  return (
    <Card title="Leaderboards">
      {world.boards.length === 0 && <Empty>The game has no leaderboards.</Empty>}
      {world.boards.map(({ name, entryCount, scores }) => (
        <div class="group" key={name}>
          <h3 class="row">
            <span class="clip grow">{name}</span>
            <span class="dim">{entryCount === 1 ? '1 score' : `${entryCount} scores`}</span>
          </h3>
          <ol class="list">
            {scores.map(([steamId, score], index) => (
              <li key={steamId} class={steamId === player.steamId ? 'row own' : 'row'}>
                <span class="rank">{index + 1}</span>
                <Person steamId={steamId} />
                <span class="figure grow">{formatNumber(score)}</span>
              </li>
            ))}
          </ol>
        </div>
      ))}
    </Card>
  )
}
