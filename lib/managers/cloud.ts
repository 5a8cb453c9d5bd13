import type { Readable, Writable } from 'node:stream'
import type { Cloud, CloudStreamOptions } from '../../index.js'
import type { Internals } from '../runtime/client.js'
import { SteamError, checkOptions, checkSignal } from '../runtime/error.js'
import { extendWithBatch } from './batch.js'
import { iterableThroughProxies, streams, unlessEnded } from './support.js'

interface Chunk {
  data: Buffer
  version: string
  isLast: boolean
}

interface Native {
  openUpload(name: string): number
  appendToUpload(id: number, chunk: Uint8Array): Promise<void>
  commitUpload(id: number): Promise<void>
  closeUpload(id: number): void
  readChunk(name: string, offset: number, version: string | null): Promise<Chunk>
}

function abortable<T extends Readable | Writable>(
  label: string,
  options: CloudStreamOptions | undefined,
  open: () => T,
): T {
  const signal = checkSignal(checkOptions(options).signal)
  const stream = open()
  if (!signal) return stream
  const abort = (): unknown => stream.destroy(SteamError.aborted(label, signal))
  if (signal.aborted) abort()
  signal.addEventListener('abort', abort)
  stream.once('close', () => signal.removeEventListener('abort', abort))
  return stream
}

function openReadStream(native: Native, name: string): Readable {
  // Asked for at once, so that the stream has its place among the calls on the file.
  const first = native.readChunk(name, 0, null)
  // The stream reports a failure, when it is read.
  first.catch(() => {})
  async function* chunks(): AsyncGenerator<Buffer> {
    let chunk = await first
    let offset = 0
    for (;;) {
      if (chunk.data.length > 0) yield chunk.data
      if (chunk.isLast) return
      offset += chunk.data.length
      chunk = await native.readChunk(name, offset, chunk.version)
    }
  }
  return iterableThroughProxies(streams().Readable.from(chunks(), { objectMode: false }))
}

function openWriteStream(native: Native, name: string): Writable {
  const id = native.openUpload(name)
  return new (streams().Writable)({
    highWaterMark: 1 << 20,
    writev(parts, done) {
      const chunks = parts.map(({ chunk }) => chunk as Buffer)
      native
        .appendToUpload(id, chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks))
        .then(() => done(), done)
    },
    final(done) {
      native.commitUpload(id).then(() => done(), done)
    },
    destroy(error, done) {
      unlessEnded(() => native.closeUpload(id))
      done(error)
    },
  })
}

/** @internal */
export function extendCloud({
  steam,
  native,
  listLanding,
}: Internals): Pick<Cloud, 'createReadStream' | 'createWriteStream' | 'batch'> {
  return {
    createReadStream: (name, options) =>
      abortable('cloud.createReadStream', options, () => openReadStream(native as Native, name)),
    createWriteStream: (name, options) =>
      abortable('cloud.createWriteStream', options, () => openWriteStream(native as Native, name)),
    ...extendWithBatch({ steam, listLanding }),
  }
}
