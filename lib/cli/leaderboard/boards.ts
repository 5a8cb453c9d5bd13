// The two ways to a board. The Steam client can read any, but write only the player's own score.
import type {
  CreateLeaderboardOptions,
  Leaderboard,
  LeaderboardEntry,
  Steam,
} from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { type WebApi, createWebApi } from '../../web-api/index.js'
import { UsageError } from '../command.js'
import { interruption } from '../interrupt.js'
import { type SteamFlags, readAppId } from '../steam.js'
import { someOf } from '../terminal.js'
import { withWorld } from '../world.js'
import type { Score } from './file.js'

/** For reading a whole board. */
const READ_TIMEOUT_MS = 600_000

export interface Boards {
  appId: number
  find(name: string): Promise<Leaderboard | null>
  getEntries(name: string): Promise<LeaderboardEntry[]>
  /** Throws unless all of these players' scores can be written. */
  checkWritable(steamIds: string[]): Promise<void>
  create(name: string, settings: CreateLeaderboardOptions): Promise<unknown>
  put(name: string, score: Score, old: Score | undefined): Promise<void>
}

export function needsKey(job: string): SteamError {
  const cure =
    'Put a publisher key in STEAM_PUBLISHER_KEY and give --app-id, or use the Steamworks site.'
  return new SteamError(
    'NotSupported',
    `The Steam client cannot ${job}; only the Web API can. ${cure}`,
  )
}

function throughClient({ appId, leaderboards, user }: Steam): Boards {
  const signal = interruption()
  return {
    appId,
    find: (name) => leaderboards.find(name, { signal }),
    getEntries: (name) =>
      leaderboards.getEntries(name, { range: 'all', signal, timeoutMs: READ_TIMEOUT_MS }),
    async checkWritable(steamIds) {
      if (steamIds.some((id) => id !== user.getSteamId()))
        throw needsKey("write other players' scores")
    },
    create: (name, settings) => leaderboards.findOrCreate(name, { ...settings, signal }),
    async put(name, { score, details }) {
      const { changed } = await leaderboards.uploadScore(name, score, {
        method: 'force',
        details,
        signal,
      })
      if (!changed) throw needsKey('change the details of a score that stays the same')
    },
  }
}

function throughWebApi({ leaderboards, users }: WebApi, appId: number): Boards {
  const signal = interruption()
  return {
    appId,
    find: (name) => leaderboards.find(name, { signal }),
    getEntries: (name) =>
      leaderboards.getEntries(name, { range: 'all', signal, timeoutMs: READ_TIMEOUT_MS }),
    async checkWritable(steamIds) {
      const summaries = await users.getSummaries(steamIds, { signal, timeoutMs: READ_TIMEOUT_MS })
      const known = new Set(summaries.map((player) => player.steamId))
      const unknown = steamIds.filter((id) => !known.has(id))
      if (unknown.length === 0) return
      const cure =
        'Nothing was imported. A simulated world has only the players who have been in it.'
      throw new SteamError('NotFound', `There is no player ${someOf(unknown)}. ${cure}`)
    },
    create: (name, settings) => leaderboards.findOrCreate(name, { ...settings, signal }),
    async put(name, { steamId, score, details }, old) {
      const set = (value: number) =>
        leaderboards.setScore(name, steamId, value, { method: 'force', details, signal })
      // Details change only with the score. Deleting the entry instead would lose it if the next call failed.
      if (old?.score === score) await set(score ^ 1)
      await set(score)
    },
  }
}

/** Whether the Web API is at hand: the simulator's, or Valve's with a key from the environment. */
export const hasWebApi = (flags: SteamFlags): boolean =>
  Boolean(flags.simulate || process.env.STEAM_PUBLISHER_KEY)

export async function withWebApi<T>(
  flags: SteamFlags,
  work: (boards: Boards, api: WebApi) => Promise<T>,
): Promise<T> {
  function connect(appId: number, key: string, baseUrl: string | undefined): Promise<T> {
    const api = createWebApi({ appId, key, baseUrl })
    return work(throughWebApi(api, appId), api)
  }
  if (flags.simulate) {
    return withWorld(flags, async ({ appId }, sim) => {
      const { key, baseUrl } = await sim!.serveWebApi()
      return connect(appId, key, baseUrl)
    })
  }
  const appId = readAppId(flags)
  if (appId === undefined) throw new UsageError('With STEAM_PUBLISHER_KEY, give --app-id.')
  return connect(
    appId,
    process.env.STEAM_PUBLISHER_KEY!.trim(),
    process.env.STEAM_WEB_API_URL || undefined,
  )
}

/** Runs `work` on the Web API where that is at hand, and else on the Steam client. */
export function withBoards<T>(flags: SteamFlags, work: (boards: Boards) => Promise<T>): Promise<T> {
  return hasWebApi(flags)
    ? withWebApi(flags, work)
    : withWorld(flags, (steam) => work(throughClient(steam)))
}

export async function findExisting(boards: Boards, name: string): Promise<Leaderboard> {
  const board = await boards.find(name)
  if (board) return board
  throw new SteamError(
    'NotFound',
    `App ${boards.appId} has no leaderboard '${name}'. Check its spelling and case.`,
  )
}
