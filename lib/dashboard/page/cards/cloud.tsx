import { useEffect, useState } from 'preact/hooks'
import type { PlayerView } from '../../views.js'
import { useDesk } from '../desk.js'
import { formatBytes, formatMoment } from '../format.js'
import { Card, Empty } from '../parts.js'
import { address, request } from '../server.js'

type StoredFile = PlayerView['files'][number]

const PREVIEW_BYTES = 16_384

/** As text if it is UTF-8, and otherwise in hexadecimal. */
function toPreview(bytes: Uint8Array): string {
  try {
    // As a stream, since the preview may end inside a character.
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true })
    if (!text.includes('\0')) return text
  } catch {
    // It is no text.
  }
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ')
}

function Preview({ file }: { file: StoredFile }) {
  const { player, stored } = useDesk()
  const [text, setText] = useState('')
  // With each view: a file's time has only seconds, and so does not show every write.
  useEffect(() => {
    const query = { player: player.steamId, name: file.name, maxBytes: String(PREVIEW_BYTES) }
    request('GET', 'file', query)
      .then(async (response) => setText(toPreview(new Uint8Array(await response.arrayBuffer()))))
      .catch((error: Error) => setText(error.message))
  }, [stored])
  return <pre>{file.sizeBytes > PREVIEW_BYTES ? `${text} …` : text}</pre>
}

/** Without a `name`, the file keeps its own. */
function Upload({ label, name }: { label: string; name?: string }) {
  const { player, act } = useDesk()
  async function upload(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0]
    if (!file) return
    await act(() =>
      request('PUT', 'file', { player: player.steamId, name: name ?? file.name }, file),
    )
    // So that the same file can be chosen again.
    input.value = ''
  }
  return (
    <label class="button">
      {label}
      <input type="file" onChange={(event) => upload(event.currentTarget)} />
    </label>
  )
}

function FileRow({ file }: { file: StoredFile }) {
  const { player, act } = useDesk()
  const [isOpen, setOpen] = useState(false)
  const query = { player: player.steamId, name: file.name }
  const remove = () =>
    confirm(`Delete ${file.name}?`) && act(() => request('DELETE', 'file', query))
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="row">
        <code class="clip grow">{file.name}</code>
        <span class="dim">{formatBytes(file.sizeBytes)}</span>
        <span class="dim">{formatMoment(file.modifiedAt)}</span>
      </summary>
      {isOpen && (
        <>
          <Preview file={file} />
          <div class="buttons small">
            <a class="button" href={address('file', query)} download={file.name.split('/').at(-1)}>
              Download
            </a>
            <Upload label="Replace" name={file.name} />
            <button class="danger" onClick={remove}>
              Delete
            </button>
          </div>
        </>
      )}
    </details>
  )
}

export function Cloud() {
  const { files } = useDesk().stored
  return (
    <Card title="Cloud files" note={<Upload label="Add a file" />}>
      {files.length === 0 && <Empty>Nothing is saved yet.</Empty>}
      <div class="list">
        {files.map((file) => (
          <FileRow key={file.name} file={file} />
        ))}
      </div>
    </Card>
  )
}
