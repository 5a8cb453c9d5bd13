import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Sqlite from 'better-sqlite3'
import type { Database, Dialect, Statements, Value } from './database.js'
import { Scanner } from './sqlite-scanner.js'

const dialect: Dialect = {
  json: 'TEXT',
  // A transaction holds the whole file.
  forUpdate: '',
  lockSchema: 'SELECT 1',
  lockBuyer: 'SELECT ?',
  compare(keys, comparison, value) {
    const path = `$${keys.map((key) => `.${JSON.stringify(key)}`).join('')}`
    if (comparison === '!=') {
      const equal = dialect.compare(keys, '=', value)
      return { text: `NOT ${equal.text}`, values: equal.values }
    }
    if (typeof value === 'boolean')
      return { text: '(json_type(data, ?) = ?)', values: [path, String(value)] }
    const types = typeof value === 'number' ? "'integer', 'real'" : "'text'"
    return {
      text: `(json_extract(data, ?) ${comparison} ? AND json_type(data, ?) IN (${types}))`,
      values: [path, value, path],
    }
  },
}

interface Job {
  work(transaction: Statements): Promise<unknown>
  resolve(result: unknown): void
  reject(error: unknown): void
}

export class SqliteDatabase implements Database {
  readonly dialect = dialect
  readonly #file: Sqlite.Database
  readonly #scanner: Scanner
  readonly #prepared = new Map<string, Sqlite.Statement>()
  readonly #waiting: Job[] = []

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    const path = join(folder, 'functions.sqlite')
    // Whoever can read the file can sign tokens. SQLite gives its log the same mode.
    if (!existsSync(path)) writeFileSync(path, '', { flag: 'a', mode: 0o600 })
    this.#file = new Sqlite(path)
    this.#file.pragma('journal_mode = WAL')
    this.#file.pragma('synchronous = FULL')
    this.#scanner = new Scanner(path)
  }

  #execute(text: string, values: Value[] = []): unknown[] {
    let statement = this.#prepared.get(text)
    if (!statement) this.#prepared.set(text, (statement = this.#file.prepare(text)))
    if (statement.reader) return statement.all(values)
    statement.run(values)
    return []
  }

  async run<Row>(text: string, values?: Value[]): Promise<Row[]> {
    return this.#execute(text, values) as Row[]
  }

  scan<Row>(text: string, values: Value[]): Promise<Row[]> {
    return this.#scanner.scan({ text, values }) as Promise<Row[]>
  }

  transaction<T>(work: (transaction: Statements) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ work, resolve, reject }) === 1) setImmediate(() => this.#commit())
    })
  }

  /**
   * Runs the waiting transactions one after another, with one wait for the disk. Their statements answer at once, so
   * the event loop does not turn before the commit, and no other code sees what is not committed.
   */
  async #commit(): Promise<void> {
    const jobs = this.#waiting.splice(0)
    try {
      this.#execute('BEGIN IMMEDIATE')
      const settlers = []
      for (const job of jobs) settlers.push(await this.#attempt(job))
      this.#execute('COMMIT')
      for (const settle of settlers) settle()
    } catch (error) {
      for (const job of jobs) job.reject(error)
      if (this.#file.inTransaction) this.#execute('ROLLBACK')
    }
  }

  /** Returns the function that tells the job's caller how it went. */
  async #attempt({ work, resolve, reject }: Job): Promise<() => void> {
    this.#execute('SAVEPOINT job')
    try {
      const result = await work(this)
      this.#execute('RELEASE job')
      return () => resolve(result)
    } catch (error) {
      // A full disk rolls back the other jobs too.
      if (!this.#file.inTransaction) throw error
      this.#execute('ROLLBACK TO job')
      this.#execute('RELEASE job')
      return () => reject(error)
    }
  }

  async close(): Promise<void> {
    await this.#scanner.close()
    this.#file.close()
  }
}
