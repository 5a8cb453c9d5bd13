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

const MAX_LINES_A_SECOND = 1000
const MAX_LINE_LENGTH = 8192

/** Keeps what the game's code logs or prints in a loop from flooding the host. */
export class LineBudget {
  #second = 0
  #lines = 0

  /** Returns what to log in the place of `text`, or `null` for nothing. */
  admit(text: string): string | null {
    const second = Math.floor(performance.now() / 1000)
    this.#lines = second === this.#second ? this.#lines + 1 : 1
    this.#second = second
    if (this.#lines < MAX_LINES_A_SECOND) return text.slice(0, MAX_LINE_LENGTH)
    return this.#lines === MAX_LINES_A_SECOND
      ? "The rest of this second's lines are left out."
      : null
  }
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
