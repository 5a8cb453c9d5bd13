// The schema is a stored format. Never change a migration: add one, with a fixture of the format that it makes.
import { SetupError } from '../errors.js'
import type { Database, Dialect } from './database.js'
import { findMeta, setMeta } from './meta.js'

const MIGRATIONS: ((dialect: Dialect) => string[])[] = [
  ({ json }) => [
    `CREATE TABLE functions_profiles (account TEXT PRIMARY KEY, data ${json} NOT NULL)`,
    `CREATE TABLE functions_orders (
       id TEXT PRIMARY KEY,
       account TEXT NOT NULL,
       goods TEXT NOT NULL,
       state TEXT NOT NULL,
       reason TEXT,
       transaction_id TEXT,
       created_at BIGINT NOT NULL,
       changed_at BIGINT NOT NULL,
       delivered_at BIGINT,
       due_at BIGINT
     )`,
    'CREATE INDEX functions_orders_account ON functions_orders (account, created_at)',
    'CREATE INDEX functions_orders_due ON functions_orders (due_at) WHERE due_at IS NOT NULL',
  ],
]

/** Brings the database to the newest schema, in one transaction. */
export function migrate(database: Database): Promise<void> {
  return database.transaction(async (sql) => {
    await sql.run(sql.dialect.lockSchema)
    await sql.run(
      'CREATE TABLE IF NOT EXISTS functions_meta (name TEXT PRIMARY KEY, value TEXT NOT NULL)',
    )
    const version = Number((await findMeta(sql, 'schema_version')) ?? 0)
    if (version === MIGRATIONS.length) return
    if (!(version < MIGRATIONS.length)) {
      throw new SetupError(
        `The database has schema ${version}, and this host knows only up to ${MIGRATIONS.length}. Update steamworks-napi-functions.`,
      )
    }
    for (const migration of MIGRATIONS.slice(version))
      for (const statement of migration(sql.dialect)) await sql.run(statement)
    await setMeta(sql, 'schema_version', String(MIGRATIONS.length))
  })
}
