import type { ComponentChildren } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { GameView } from '../../views.js'
import { useDesk } from '../desk.js'
import { Card, Choice, Empty } from '../parts.js'

const TYPES = new Map([
  ['xboxOne', 'Xbox'],
  ['ps5', 'DualSense'],
  ['switchPro', 'Switch Pro'],
  ['steamDeck', 'Steam Deck'],
])
const DIRECTIONS = [
  ['←', 'left', { x: -1 }],
  ['↑', 'up', { y: 1 }],
  ['↓', 'down', { y: -1 }],
  ['→', 'right', { x: 1 }],
] as const
/** A shorter press could fall between two of the game's polls. */
const SHORTEST_PRESS_MS = 100

interface HoldProps {
  label: string
  children: ComponentChildren
  press(): Promise<void>
  release(): Promise<void>
}

/** A button that is down for as long as the pointer or the key is. */
function Hold({ label, children, press, release }: HoldProps) {
  const [isDown, showDown] = useState(false)
  const state = useRef({ isDown: false, last: Promise.resolve() }).current

  async function pressLongEnough(): Promise<void> {
    await press()
    await new Promise((resolve) => setTimeout(resolve, SHORTEST_PRESS_MS))
  }
  function setDown(down: boolean): void {
    if (down === state.isDown) return
    showDown((state.isDown = down))
    state.last = state.last.then(down ? pressLongEnough : release)
  }
  return (
    <button
      class={isDown ? 'pad on' : 'pad'}
      aria-label={label}
      onPointerDown={() => setDown(true)}
      onPointerUp={() => setDown(false)}
      onPointerLeave={() => setDown(false)}
      onKeyDown={({ key }) => [' ', 'Enter'].includes(key) && setDown(true)}
      onKeyUp={() => setDown(false)}
      onBlur={() => setDown(false)}
    >
      {children}
    </button>
  )
}

function Actions({ id, sets }: { id: string; sets: GameView['actionSets'] }) {
  const { poke } = useDesk()
  const namesOf = (kind: 'buttons' | 'triggers' | 'sticks') => [
    ...new Set(sets.flatMap((set) => set[kind])),
  ]
  const move = (action: string, position: object) => ({
    press: () => poke('moveAction', id, action, position),
    release: () => poke('moveAction', id, action, { x: 0, y: 0 }),
  })
  if (sets.length === 0) return <Empty>The game has loaded no action manifest.</Empty>
  return (
    <div class="buttons">
      {namesOf('buttons').map((action) => (
        <Hold
          key={action}
          label={action}
          press={() => poke('pressAction', id, action)}
          release={() => poke('releaseAction', id, action)}
        >
          {action}
        </Hold>
      ))}
      {namesOf('triggers').map((action) => (
        <Hold key={action} label={action} {...move(action, { x: 1 })}>
          {action}
        </Hold>
      ))}
      {namesOf('sticks').map((action) => (
        <span class="chips" key={action}>
          <span class="dim">{action}</span>
          {DIRECTIONS.map(([arrow, word, position]) => (
            <Hold key={word} label={`${action} ${word}`} {...move(action, position)}>
              {arrow}
            </Hold>
          ))}
        </span>
      ))}
    </div>
  )
}

export function Controllers({ game: { controllers, actionSets } }: { game: GameView }) {
  const { poke } = useDesk()
  const plugIn = (
    <Choice
      label="Type of controller"
      choices={[...TYPES]}
      button="Plug in"
      onChoose={(type) => poke('connectController', { type })}
    />
  )
  return (
    <Card title="Controllers" note={plugIn}>
      {controllers.length === 0 && <Empty>None is plugged in.</Empty>}
      {controllers.map(({ id, type }) => (
        <div class="group" key={id}>
          <h3 class="row small">
            <span class="grow">{TYPES.get(type) ?? type}</span>
            <button onClick={() => poke('disconnectController', id)}>Unplug</button>
          </h3>
          <Actions id={id} sets={actionSets} />
        </div>
      ))}
    </Card>
  )
}
