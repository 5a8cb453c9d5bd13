// The small pieces that the cards are made of.
import type { ComponentChildren } from 'preact'
import { useState } from 'preact/hooks'
import { useDesk } from './desk.js'
import { address } from './server.js'

interface CardProps {
  title: string
  note?: ComponentChildren
  children: ComponentChildren
}

export function Card({ title, note, children }: CardProps) {
  return (
    <section class="card" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <span class="note dim">{note}</span>
      </header>
      {children}
    </section>
  )
}

export function Empty({ children }: { children: ComponentChildren }) {
  return <p class="empty">{children}</p>
}

/** The icon of an achievement, as the game gets it. */
export function Picture({ name, style }: { name: string; style?: { filter: string } }) {
  return <img class="picture" alt="" src={address('picture', { name })} style={style} />
}

/** Neighbouring Steam ids get avatars of nearly one colour, so each is tinted to tell them apart. */
export function Avatar({ steamId }: { steamId: string }) {
  const degrees = (Number(steamId.slice(-3)) * 100) % 360
  return <Picture name={steamId} style={{ filter: `hue-rotate(${degrees}deg)` }} />
}

export function Person({ steamId }: { steamId: string }) {
  return (
    <span class="person">
      <Avatar steamId={steamId} />
      <span class="clip">{useDesk().nameOf(steamId)}</span>
    </span>
  )
}

export function Pairs({ pairs }: { pairs: [key: string, value: string][] }) {
  return (
    <span class="chips">
      {pairs.map(([key, value]) => (
        <span class="chip" key={key}>
          <span class="dim">{key}</span> {value}
        </span>
      ))}
    </span>
  )
}

interface NumberProps {
  label: string
  value: number
  /** Makes it a slider from 0 to this. */
  max?: number
  unit?: string
  onCommit(value: number): Promise<void>
}

/** Shows a live value, and holds still while it is being edited. */
export function NumberField({ label, value, max, unit, onCommit }: NumberProps) {
  const [draft, setDraft] = useState<string | null>(null)
  async function commit({ value: text }: HTMLInputElement): Promise<void> {
    if (text !== '') await onCommit(Number(text))
    setDraft(null)
  }
  const shown = draft ?? String(value)
  return (
    <label class={max ? 'slider' : 'row'}>
      <span class="clip grow">{label}</span>
      <input
        {...(max ? { type: 'range', max: Math.max(max, value) } : { type: 'number', step: 'any' })}
        value={shown}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget)}
      />
      {unit && <span class={shown === '0' ? 'figure dim' : 'figure'}>{`${shown} ${unit}`}</span>}
    </label>
  )
}

interface ChoiceProps {
  label: string
  choices: [value: string, text: string][]
  button: string
  onChoose(value: string): void
}

/** A list to choose from, and the button that acts on the choice. */
export function Choice({ label, choices, button, onChoose }: ChoiceProps) {
  const [picked, setPicked] = useState('')
  const [value] = choices.find(([known]) => known === picked) ?? choices[0] ?? []
  if (value === undefined) return null
  return (
    <span class="choice">
      <select
        aria-label={label}
        value={value}
        onChange={(event) => setPicked(event.currentTarget.value)}
      >
        {choices.map(([known, text]) => (
          <option key={known} value={known}>
            {text}
          </option>
        ))}
      </select>
      <button onClick={() => onChoose(value)}>{button}</button>
    </span>
  )
}
