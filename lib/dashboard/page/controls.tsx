// A form for each control in the simulator's table. Nothing here knows a control by name.
import { useState } from 'preact/hooks'
import type { ControlRow } from '../views.js'
import { useDesk } from './desk.js'
import { type Field, readField, toField } from './fields.js'
import { Card, Empty } from './parts.js'
import { sendPoke } from './server.js'

/** The first paragraph of a doc comment, with its backticks as code. */
function Summary({ doc }: { doc: string }) {
  const parts = doc.split('\n\n')[0]!.split('`')
  return <>{parts.map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}</>
}

function Input({ field }: { field: Exclude<Field, { kind: 'group' }> }) {
  const { path: name, isRequired } = field
  switch (field.kind) {
    case 'text':
      return <input name={name} list={field.name === 'user' ? 'players' : undefined} />
    case 'number':
      return <input name={name} type="number" step="any" required={isRequired} />
    case 'json':
      return (
        <textarea
          name={name}
          placeholder={`JSON, such as ${field.example}`}
          defaultValue={isRequired ? field.example : ''}
        />
      )
    case 'choice':
      return (
        <select name={name}>
          {!isRequired && <option />}
          {field.choices.map((choice) => (
            <option key={choice}>{String(choice)}</option>
          ))}
        </select>
      )
  }
}

function Fields({ field }: { field: Field }) {
  if (field.kind === 'group')
    return (
      <>
        {field.fields.map((part) => (
          <Fields key={part.path} field={part} />
        ))}
      </>
    )
  return (
    <label class="field">
      <code class={field.isRequired ? '' : 'dim'}>{field.path}</code>
      <Input field={field} />
      {field.doc && (
        <small class="dim">
          <Summary doc={field.doc} />
        </small>
      )}
    </label>
  )
}

function Form({ control }: { control: ControlRow }) {
  const { table, player } = useDesk()
  const [outcome, setOutcome] = useState<{ text: string; hasFailed?: true } | null>(null)
  const fields = control.parameters.map((it) => toField({ ...it, path: it.name }, table.inputs))

  async function run(event: SubmitEvent): Promise<void> {
    event.preventDefault()
    const form = new FormData(event.currentTarget as HTMLFormElement)
    try {
      const args = fields.map((field) => readField(field, form))
      const value = await sendPoke(player.steamId, control.name, args)
      setOutcome({ text: value === null ? 'Done.' : JSON.stringify(value, null, 2) })
    } catch (error) {
      setOutcome({ text: (error as Error).message, hasFailed: true })
    }
  }
  return (
    <form aria-label={control.name} onSubmit={run}>
      {fields.map((field) => (
        <Fields key={field.path} field={field} />
      ))}
      <button class="primary">Run</button>
      {outcome && (
        <pre role="status" class={outcome.hasFailed ? 'failed' : ''}>
          {outcome.text}
        </pre>
      )}
    </form>
  )
}

function Control({ control }: { control: ControlRow }) {
  const [isOpen, setOpen] = useState(false)
  return (
    <details class="control" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <code>{control.name}</code>
        <span class={isOpen ? 'dim' : 'dim clip'}>
          <Summary doc={control.doc} />
        </span>
      </summary>
      {isOpen && <Form control={control} />}
    </details>
  )
}

export function Controls() {
  const { table, world } = useDesk()
  const [search, setSearch] = useState('')
  const found = table.controls.filter(({ name, doc }) =>
    `${name} ${doc}`.toLowerCase().includes(search.toLowerCase()),
  )
  const topics = (table.topics.oneOf ?? []).map((topic) => ({
    title: topic.description!,
    controls: found.filter((control) => control.topic === topic.const),
  }))
  return (
    <div class="controls">
      <input
        type="search"
        placeholder="Search the controls"
        aria-label="Search the controls"
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <datalist id="players">
        {world.players.map(({ steamId, name }) => (
          <option key={steamId} value={steamId} label={name} />
        ))}
      </datalist>
      {found.length === 0 && <Empty>No control matches.</Empty>}
      {topics
        .filter(({ controls }) => controls.length > 0)
        .map(({ title, controls }) => (
          <Card key={title} title={title}>
            {controls.map((control) => (
              <Control key={control.name} control={control} />
            ))}
          </Card>
        ))}
    </div>
  )
}
