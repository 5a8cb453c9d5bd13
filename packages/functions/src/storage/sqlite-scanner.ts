// Runs SQLite's long reads in a thread, so that a query of every profile holds up no other call.
import { once } from 'node:events'
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads'
import Sqlite from 'better-sqlite3'
import { FunctionError, messageOf } from '../errors.js'
import type { Sql } from './database.js'

/** Each waits for all before it, so more than these would be answered after their callers have gone. */
const MAX_WAITING = 64

export class Scanner {
  readonly #path: string
  #worker: Worker | undefined
  #last: Promise<unknown> = Promise.resolve()
  #waiting = 0

  constructor(path: string) {
    this.#path = path
  }

  async scan(sql: Sql): Promise<unknown[]> {
    if (this.#waiting >= MAX_WAITING) throw new FunctionError(503, 'Too many queries are waiting')
    this.#waiting++
    const rows = this.#last.then(() => this.#ask(sql)).finally(() => this.#waiting--)
    this.#last = rows.catch(() => {})
    return rows
  }

  async #ask(sql: Sql): Promise<unknown[]> {
    this.#worker ??= new Worker(__filename, { workerData: this.#path, execArgv: [] }).on(
      'error',
      () => (this.#worker = undefined),
    )
    this.#worker.postMessage(sql)
    const [{ rows, problem }] = await once(this.#worker, 'message')
    if (problem) throw new Error(problem)
    return rows
  }

  async close(): Promise<void> {
    await this.#last
    await this.#worker?.terminate()
  }
}

function serve(path: string): void {
  const file = new Sqlite(path, { readonly: true })
  parentPort!.on('message', ({ text, values }: Sql) => {
    try {
      parentPort!.postMessage({ rows: file.prepare(text).all(values) })
    } catch (error) {
      parentPort!.postMessage({ problem: messageOf(error) })
    }
  })
}

if (!isMainThread && require.main === module) serve(workerData as string)
