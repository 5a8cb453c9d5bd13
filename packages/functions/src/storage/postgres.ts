import { Pool, type PoolClient } from 'pg'
import type { Log } from '../log.js'
import type { Database, Dialect, Statements, Value } from './database.js'

const TIMEOUT_MS = 10_000

const dialect: Dialect = {
  json: 'JSONB',
  forUpdate: ' FOR UPDATE',
  lockSchema: "SELECT pg_advisory_xact_lock(hashtext('steamworks-napi-functions'))",
  lockBuyer: "SELECT pg_advisory_xact_lock(hashtext('functions_orders'), hashtext(?))",
  compare(keys, comparison, value) {
    const field = `(data${' -> ?::text'.repeat(keys.length)})`
    if (comparison === '=' || comparison === '!=')
      return { text: `${field} ${comparison} ?::jsonb`, values: [...keys, JSON.stringify(value)] }
    const ordered =
      typeof value === 'number'
        ? `${field} ${comparison} ?::jsonb`
        : `(${field} #>> '{}') COLLATE "C" ${comparison} ?`
    return {
      text: `(${ordered} AND jsonb_typeof(${field}) = ?)`,
      values: [...keys, String(value), ...keys, typeof value],
    }
  },
}

async function execute<Row>(on: Pool | PoolClient, text: string, values: Value[] = []) {
  let count = 0
  const numbered = text.replaceAll('?', () => `$${++count}`)
  return (await on.query(numbered, values)).rows as Row[]
}

function makePool(url: string, max: number, log: Log): Pool {
  const pool = new Pool({
    connectionString: url,
    max,
    keepAlive: true,
    connectionTimeoutMillis: TIMEOUT_MS,
    statement_timeout: TIMEOUT_MS,
    // For a server that has gone silent.
    query_timeout: 2 * TIMEOUT_MS,
    // A host that freezes must not keep a player's row locked.
    idle_in_transaction_session_timeout: TIMEOUT_MS,
  })
  pool.on('error', (error) => log.write('warn', 'databaseDisconnected', { error: error.message }))
  // A connection that breaks while in use fails its statement. Without a listener, it would also end the process.
  pool.on('connect', (client) => client.on('error', () => {}))
  return pool
}

export class PostgresDatabase implements Database {
  readonly dialect = dialect
  readonly #pool: Pool
  /** Apart, so that slow queries cannot take every connection. */
  readonly #scans: Pool

  constructor(url: string, log: Log) {
    this.#pool = makePool(url, 10, log)
    this.#scans = makePool(url, 2, log)
  }

  run<Row>(text: string, values?: Value[]): Promise<Row[]> {
    return execute(this.#pool, text, values)
  }

  scan<Row>(text: string, values: Value[]): Promise<Row[]> {
    return execute(this.#scans, text, values)
  }

  async transaction<T>(work: (transaction: Statements) => Promise<T>): Promise<T> {
    const client = await this.#pool.connect()
    let isBroken = false
    try {
      // At a stricter level, which a server may have as its default, a wait for a lock ends in an error.
      await client.query('BEGIN ISOLATION LEVEL READ COMMITTED')
      const result = await work({ dialect, run: (text, values) => execute(client, text, values) })
      await client.query('COMMIT')
      return result
    } catch (error) {
      await client.query('ROLLBACK').catch(() => (isBroken = true))
      throw error
    } finally {
      client.release(isBroken)
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#pool.end(), this.#scans.end()])
  }
}
