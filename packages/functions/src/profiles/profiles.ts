// Profiles in the database. A change is worked out here, under the row's lock, so both databases give the same result.
import { FunctionError } from '../errors.js'
import type { Limits } from '../files/settings.js'
import { type Json, type JsonObject, checkDepth, getPath, toStorableText } from '../json.js'
import type { Database, Statements } from '../storage/database.js'
import { applyChanges } from './changes.js'
import { toCondition } from './query.js'

const SELECT = 'SELECT CAST(data AS TEXT) AS data FROM functions_profiles WHERE account = ?'

export async function findProfile(sql: Statements, account: string): Promise<JsonObject | null> {
  const [row] = await sql.run<{ data: string }>(SELECT, [account])
  return row ? (JSON.parse(row.data) as JsonObject) : null
}

async function lockProfile(transaction: Statements, account: string): Promise<string> {
  for (;;) {
    const locking = SELECT + transaction.dialect.forUpdate
    const [row] = await transaction.run<{ data: string }>(locking, [account])
    if (row) return row.data
    // Only a row can be locked. Of two hosts that insert it at once, the second waits here for the first.
    await transaction.run(
      "INSERT INTO functions_profiles (account, data) VALUES (?, '{}') ON CONFLICT DO NOTHING",
      [account],
    )
  }
}

/** Has `change` alter a profile in place, and returns the result. Without `limits`, any size is stored. */
export async function changeProfile(
  transaction: Statements,
  account: string,
  change: (profile: JsonObject) => void,
  limits?: Limits,
): Promise<JsonObject> {
  const before = await lockProfile(transaction, account)
  const profile = JSON.parse(before) as JsonObject
  const now = Math.floor(Date.now() / 1000)
  const created = profile['@time_created'] ?? now
  change(profile)
  Object.assign(profile, { '@time_created': created, '@time_updated': now })
  const after = toStorableText('The profile', profile)
  if (limits) checkSize(before, after, limits.profileBytes)
  await transaction.run('UPDATE functions_profiles SET data = ? WHERE account = ?', [
    after,
    account,
  ])
  return profile
}

/** A profile that is over the limit already, after a purchase or a lower limit, may still change without growing. */
function checkSize(before: string, after: string, limit: number): void {
  const bytes = Buffer.byteLength(after)
  // PostgreSQL adds spaces to the text that it returns.
  if (bytes > limit && bytes > Buffer.byteLength(JSON.stringify(JSON.parse(before))))
    throw new FunctionError(413, `The profile would be larger than ${limit} bytes`)
}

export class Profiles {
  readonly #database: Database
  readonly #limits: () => Limits

  constructor(database: Database, limits: () => Limits) {
    this.#database = database
    this.#limits = limits
  }

  async get(account: string, path: string[]): Promise<Json> {
    const profile = await findProfile(this.#database, account)
    if (!profile) throw new FunctionError(404, 'The player has no profile')
    return getPath(profile, path)
  }

  async update(
    account: string,
    changes: JsonObject,
    path: string[],
    merge: boolean,
  ): Promise<Json> {
    const limits = this.#limits()
    const nested = path.reduce<Json>((inner) => [inner], changes)
    checkDepth('The change', nested, limits.depth)
    const change = (profile: JsonObject) => applyChanges(profile, changes, path, merge)
    const changed = await this.#database.transaction((transaction) =>
      changeProfile(transaction, account, change, limits),
    )
    return getPath(changed, path)
  }

  async query(query: JsonObject, limit: number): Promise<Json> {
    const { replyBytes } = this.#limits()
    const where = toCondition(this.#database.dialect, query)
    // Profiles past the limit on a reply come back as NULL, so that they never fill the host's memory.
    const rows = await this.#database.scan<{ account: string; data: string | null }>(
      `SELECT account,
         CASE WHEN sum(octet_length(data)) OVER (ROWS UNBOUNDED PRECEDING) <= ? THEN data END AS data
       FROM (
         SELECT account, CAST(data AS TEXT) AS data FROM functions_profiles WHERE ${where.text} LIMIT ?
       ) AS found`,
      [replyBytes, ...where.values, limit],
    )
    const results: JsonObject = {}
    for (const { account, data } of rows) {
      if (data === null)
        throw new FunctionError(413, `The profiles are over ${replyBytes} bytes. Lower the limit`)
      results[account] = { profile: JSON.parse(data) as Json }
    }
    if (rows.length < limit) return { results, total_count: rows.length }
    const [all] = await this.#database.scan<{ count: number | string }>(
      `SELECT count(*) AS count FROM functions_profiles WHERE ${where.text}`,
      where.values,
    )
    return { results, total_count: Number(all!.count) }
  }
}
