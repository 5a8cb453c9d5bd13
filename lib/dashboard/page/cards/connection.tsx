import { useRef } from 'preact/hooks'
import type { GameView } from '../../views.js'
import { useDesk } from '../desk.js'
import { Card, Choice, NumberField } from '../parts.js'

/** The usual ones. The form of `failNextCall` has them all. */
const FAILURES: [string, string][] = [
  ['Busy', 'Busy'],
  ['NoConnection', 'NoConnection'],
  ['LimitExceeded', 'LimitExceeded'],
  ['AccessDenied', 'AccessDenied'],
  ['ioFailure', 'A lost answer'],
  ['noAnswer', 'No answer'],
  ['refused', 'Refused at once'],
]

export function Connection({ game: { latencyMs, network } }: { game: GameView }) {
  const { poke } = useDesk()
  // `setNetwork` replaces all conditions, and the view may not show the last change yet.
  const unseen = useRef<Partial<typeof network>>({})
  async function changeNetwork(change: Partial<typeof network>): Promise<void> {
    const changes = (unseen.current = { ...unseen.current, ...change })
    await poke('setNetwork', { ...network, ...changes })
    if (unseen.current === changes) unseen.current = {}
  }
  return (
    <Card title="Connection">
      <NumberField
        label="Steam's delay"
        value={latencyMs}
        max={2000}
        unit="ms"
        onCommit={(value) => poke('setLatency', value)}
      />
      <NumberField
        label="Packet lag"
        value={network.latencyMs}
        max={500}
        unit="ms"
        onCommit={(value) => changeNetwork({ latencyMs: value })}
      />
      <NumberField
        label="Packet loss"
        value={network.lossPercent}
        max={100}
        unit="%"
        onCommit={(value) => changeNetwork({ lossPercent: value })}
      />
      <Choice
        label="How the call fails"
        choices={FAILURES}
        button="Fail next call"
        onChoose={(failure) => poke('failNextCall', failure)}
      />
    </Card>
  )
}
