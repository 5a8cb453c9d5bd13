import { SetupError, messageOf } from '../errors.js'
import type { Log } from '../log.js'
import type { Database } from './database.js'
import { migrate } from './schema.js'

interface Place {
  data?: string | undefined
  database?: string | undefined
}

/** Loads only the driver that is needed, so that a host on PostgreSQL runs without SQLite's native code. */
async function connect({ data, database }: Place, log: Log): Promise<Database> {
  if (database === undefined)
    return new (await import('./sqlite.js')).SqliteDatabase(data ?? 'functions-data')
  if (data !== undefined) throw new SetupError('Give a data folder or a database, but not both.')
  if (!/^postgres(ql)?:\/\//.test(database))
    throw new SetupError('The database must be a URL that starts with postgres://.')
  return new (await import('./postgres.js')).PostgresDatabase(database, log)
}

export async function openDatabase(place: Place, log: Log): Promise<Database> {
  let database: Database | undefined
  try {
    database = await connect(place, log)
    await migrate(database)
    return database
  } catch (error) {
    await database?.close()
    if (error instanceof SetupError) throw error
    throw new SetupError(`The database cannot be opened: ${messageOf(error)}`)
  }
}
