import { inspect } from 'node:util'
import { type Failure, INTERNAL_ERROR, toFailure } from './errors.js'

export interface LogEntry {
  /** In ISO 8601. */
  time: string
  level: 'info' | 'warn' | 'error'
  /** What happened, such as `'orderDelivered'`. The other fields depend on it. */
  event: string
  [field: string]: unknown
}

export class Log {
  readonly #write: (entry: LogEntry) => void

  constructor(write = (entry: LogEntry): void => console.error(JSON.stringify(entry))) {
    this.#write = write
  }

  write(level: LogEntry['level'], event: string, fields: object = {}): void {
    try {
      this.#write({ time: new Date().toISOString(), level, event, ...fields })
    } catch (error) {
      // A broken logger must not stop a purchase halfway.
      process.emitWarning(`onLog threw: ${error}`)
    }
  }

  error(event: string, error: unknown, fields: object = {}): void {
    this.write('error', event, { ...fields, error: toFailure(error)?.message ?? inspect(error) })
  }

  /** Returns what the caller may know of an error, and logs one that is hidden from them. */
  conceal(error: unknown): Failure {
    const failure = toFailure(error)
    if (!failure) this.error('internalError', error)
    return failure ?? INTERNAL_ERROR
  }
}
