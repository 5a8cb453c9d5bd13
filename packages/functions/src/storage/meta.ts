// Single values that all hosts share.
import type { Statements } from './database.js'

type Name = 'schema_version' | 'token_secret' | 'report_cursor' | 'sandbox_report_cursor'

export async function findMeta(sql: Statements, name: Name): Promise<string | null> {
  const select = 'SELECT value FROM functions_meta WHERE name = ?'
  const [row] = await sql.run<{ value: string }>(select, [name])
  return row?.value ?? null
}

export async function setMeta(sql: Statements, name: Name, value: string): Promise<void> {
  await sql.run(
    'INSERT INTO functions_meta VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value',
    [name, value],
  )
}

/** Stores `value` unless there is one. Returns the one that counts. */
export async function ensureMeta(sql: Statements, name: Name, value: string): Promise<string> {
  await sql.run('INSERT INTO functions_meta VALUES (?, ?) ON CONFLICT DO NOTHING', [name, value])
  return (await findMeta(sql, name))!
}
