// The file that `leaderboard export` writes.
import type { Leaderboard, LeaderboardEntry } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { isInteger, isRecord, unquote } from '../../files/json.js'
import { readExport } from '../exports.js'

export type Score = Pick<LeaderboardEntry, 'steamId' | 'score' | 'details'>

export interface BoardFile extends Pick<Leaderboard, 'name' | 'sort' | 'display'> {
  appId: number
  entries: Score[]
}

const MAX_NAME_BYTES = 127
const MAX_DETAILS = 64

const isInt32 = (value: unknown): value is number => isInteger(value, -(2 ** 31), 2 ** 31 - 1)

function readChoice<const T extends string>(place: string, value: unknown, choices: T[]): T {
  const choice = (typeof value === 'string' ? value.trim().toLowerCase() : value) as T
  if (choices.includes(choice)) return choice
  throw SteamError.invalid(place, `one of ${choices.join(', ')}`, value)
}

function readScore(place: string, entry: unknown): Score {
  if (!isRecord(entry)) throw SteamError.invalid(place, 'an object', entry)
  const { steamId, details: given = [] } = entry
  const score = unquote(entry.score)
  const details = Array.isArray(given) ? given.map(unquote) : given
  // As a JSON number, it would have lost its last digits.
  if (typeof steamId !== 'string' || !/^7656\d{13}$/.test(steamId)) {
    throw SteamError.invalid(`${place}.steamId`, "a player's Steam id in quotes", steamId)
  }
  if (!isInt32(score)) throw SteamError.invalid(`${place}.score`, 'a 32-bit integer', score)
  if (!Array.isArray(details) || details.length > MAX_DETAILS || !details.every(isInt32)) {
    throw SteamError.invalid(
      `${place}.details`,
      `a list of up to ${MAX_DETAILS} 32-bit integers`,
      details,
    )
  }
  return { steamId, score, details }
}

export function readBoardFile(path: string): BoardFile {
  const { appId, name, sort, display, entries } = readExport(path, 'leaderboard')
  if (typeof name !== 'string' || !isInteger(Buffer.byteLength(name), 1, MAX_NAME_BYTES)) {
    throw SteamError.invalid(
      `${path}: name`,
      `a board's name of up to ${MAX_NAME_BYTES} bytes`,
      name,
    )
  }
  if (!Array.isArray(entries)) throw SteamError.invalid(`${path}: entries`, 'a list', entries)
  const players = new Set<string>()
  return {
    appId,
    name,
    sort: readChoice(`${path}: sort`, sort, ['ascending', 'descending', 'unknown']),
    display: readChoice(`${path}: display`, display, [
      'numeric',
      'seconds',
      'milliseconds',
      'unknown',
    ]),
    entries: entries.map((entry, index) => {
      const place = `${path}: entries[${index}]`
      const score = readScore(place, entry)
      if (players.has(score.steamId))
        throw SteamError.invalid(place, 'of a player not yet listed', score.steamId)
      players.add(score.steamId)
      return score
    }),
  }
}
