import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { temporaryFolder } from './game.mjs'

/** One of the small files that have the shape of real games' files. Their app is 1234. */
export const gameFile = (name) =>
  fileURLToPath(new URL(`../fixtures/game-files/${name}`, import.meta.url))

/** Writes a file for one test, and returns its path. */
export function saveFile(t, name, content) {
  const path = join(temporaryFolder(t), name)
  writeFileSync(path, content)
  return path
}

/** Keeps the process's warnings off the terminal. The result returns those since its last call. */
export function catchWarnings(t) {
  const { mock } = t.mock.method(process, 'emitWarning', () => {})
  return () => {
    const warnings = mock.calls.map((call) => call.arguments[0])
    mock.resetCalls()
    return warnings.join('\n')
  }
}

const text = (value) => Buffer.from(`${value}\0`)

function number(type, key, size, write) {
  const bytes = Buffer.alloc(size)
  write(bytes)
  return [Buffer.of(type), text(key), bytes]
}

function entry([key, value]) {
  if (typeof value === 'object') return [Buffer.of(0), text(key), binaryKeyValues(value)]
  if (typeof value === 'string') return [Buffer.of(1), text(key), text(value)]
  if (typeof value === 'bigint') return number(7, key, 8, (it) => it.writeBigUInt64LE(value))
  if (Number.isInteger(value)) return number(2, key, 4, (it) => it.writeInt32LE(value))
  return number(3, key, 4, (it) => it.writeFloatLE(value))
}

/** An object in Valve's binary KeyValues. */
export function binaryKeyValues(block) {
  return Buffer.concat([...Object.entries(block).flatMap(entry), Buffer.of(8)])
}

/** Steam's binary schema of app 1234, with these entries under `stats`. */
export const binarySchema = (...entries) => binaryKeyValues({ 1234: { stats: { ...entries } } })
