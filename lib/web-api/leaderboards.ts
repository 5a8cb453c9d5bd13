import type {
  CallOptions,
  IdLike,
  Leaderboard,
  LeaderboardEntry,
  UploadMethod,
  UploadedScore,
} from '../../index.js'
import { SteamError } from '../runtime/error.js'
import type { Call } from './call.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Fields, Reply } from './wire.js'

export interface WebLeaderboard extends Leaderboard {
  leaderboardId: number
  /** True if only a server can write scores to the leaderboard. */
  trusted: boolean
  /** True if the game can read only the scores of the player's friends. */
  friendsOnly: boolean
}

export interface WebLeaderboardOptions extends CallOptions {
  /** Default: `'descending'`, as in the game. */
  sort?: 'ascending' | 'descending'
  /** Default: `'numeric'`. */
  display?: 'numeric' | 'seconds' | 'milliseconds'
  /** Lets only a server write scores to the leaderboard. Default: false. */
  trusted?: boolean
  /** Lets the game read only the scores of the player's friends. Default: false. */
  friendsOnly?: boolean
}

export interface WebEntriesOptions extends CallOptions {
  /** Default: `'global'`. `'aroundUser'` and `'friends'` need `steamId`. */
  range?: 'global' | 'all' | 'aroundUser' | 'friends'
  /** For `'global'`, the first rank (default 1). For `'aroundUser'`, an offset from the player (default -4). */
  start?: number
  /** The last rank or offset, which is included. Default: `start` + 9 for `'global'`, 5 for `'aroundUser'`. */
  end?: number
  steamId?: IdLike
}

export interface SetScoreOptions extends CallOptions {
  /** Default: `'keepBest'`. */
  method?: UploadMethod
  /** Up to 64 32-bit integers, which the game reads as an entry's `details`. */
  details?: readonly number[]
}

/** A file that a player has attached to their score, such as a replay. */
export interface ScoreAttachment {
  /** The file's name. The player's game chose it, so never use it as a path. */
  name: string
  sizeBytes: number
  /** The address to download the file from. It needs no key. */
  url: string
}

export interface WebLeaderboards {
  /**
   * Returns a leaderboard, and creates it if it does not exist. An existing one keeps its own settings.
   *
   * @throws `Fail` if Steam does not create it.
   */
  findOrCreate(name: string, options?: WebLeaderboardOptions): Promise<WebLeaderboard>
  /** Returns a board, or `null` if the app has none of that name. Unlike `list`, it sees a new board at once. */
  find(name: string, options?: CallOptions): Promise<WebLeaderboard | null>
  /** Lists the app's boards. Valve's list can be about a minute old. */
  list(options?: CallOptions): Promise<WebLeaderboard[]>
  /**
   * Returns a leaderboard's entries in order of rank, by default the top ten.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   */
  getEntries(name: string, options?: WebEntriesOptions): Promise<LeaderboardEntry[]>
  /**
   * Returns the file behind an entry's `attachment`.
   *
   * @throws `NotFound` if the game has no such file.
   */
  getAttachment(attachment: IdLike, options?: CallOptions): Promise<ScoreAttachment>
  /**
   * Sets a player's score, also on a trusted leaderboard. After a retry, `changed` and the ranks are those
   * of the retry.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   */
  setScore(
    name: string,
    steamId: IdLike,
    score: number,
    options?: SetScoreOptions,
  ): Promise<UploadedScore>
  /**
   * Removes a player's score from a leaderboard.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   */
  deleteScore(name: string, steamId: IdLike, options?: CallOptions): Promise<void>
  /**
   * Removes every score from a leaderboard.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   */
  reset(name: string, options?: CallOptions): Promise<void>
  /**
   * Deletes a leaderboard with its scores.
   *
   * @throws `NotFound` if the game has no leaderboard with that name.
   */
  delete(name: string, options?: CallOptions): Promise<void>
}

const SORTS = { ascending: 'Ascending', descending: 'Descending' }
const DISPLAYS = { numeric: 'Numeric', seconds: 'Seconds', milliseconds: 'MilliSeconds' }
const METHODS = { keepBest: 'KeepBest', force: 'ForceUpdate' }
const RANGES = {
  global: 'RequestGlobal',
  all: 'RequestGlobal',
  aroundUser: 'RequestAroundUser',
  friends: 'RequestFriends',
}
const NO_ATTACHMENT = ['0', '-1', String(2n ** 64n - 1n)]
const PAGE = 5000

const checkName = (name: string) => check.text('name', name, 127)

/** Valve's two methods give the same fields under different names. */
function readBoard(board: Reply): WebLeaderboard {
  const field = (name: string, other: string) => board.get(name).optional ?? board.get(other)
  return {
    leaderboardId: field('leaderBoardID', 'id').number(),
    name: field('leaderboardName', 'name').text(),
    entryCount: field('leaderBoardEntries', 'entries').optional?.number() ?? 0,
    sort: field('leaderBoardSortMethod', 'sortmethod').choice(SORTS),
    display: field('leaderBoardDisplayType', 'displaytype').choice(DISPLAYS),
    trusted: board.get('onlytrustedwrites').flag(),
    friendsOnly: board.get('onlyfriendsreads').flag(),
  }
}

function readEntry(entry: Reply): LeaderboardEntry {
  const bytes = Buffer.from(entry.get('detailData').optional?.text() ?? '', 'hex')
  const attachment = entry.get('ugcid').optional?.text() ?? '0'
  return {
    steamId: entry.get('steamID').id(),
    rank: entry.get('rank').number(),
    score: entry.get('score').number(),
    details: Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readInt32LE(index * 4)),
    attachment: NO_ATTACHMENT.includes(attachment) ? null : attachment,
  }
}

function writeDetails(name: string, details: readonly number[]): Buffer {
  const numbers = check.list(name, details, check.integer, { max: 64 })
  const bytes = Buffer.alloc(numbers.length * 4)
  numbers.forEach((number, index) => bytes.writeInt32LE(number, index * 4))
  return bytes
}

export function leaderboards(web: Transport): WebLeaderboards {
  const ids = new Map<string, number>()
  /** The look-ups under way, by name. One gives `undefined` if the call that began it has ended first. */
  const lookUps = new Map<string, Promise<number | undefined>>()

  /** Valve's list can be a minute old, so this is the only way to see a new board. `null` if there is none. */
  async function find(call: Call, name: string, settings?: Fields): Promise<WebLeaderboard | null> {
    const reply = await web.post(
      call,
      'ISteamLeaderboards/FindOrCreateLeaderboard/v2',
      { name, ...(settings ?? { createifnotfound: false }) },
      { isRead: !settings, repeatable: true },
    )
    const found = reply.get('result').object('leaderboard')
    const board = found.get('leaderBoardID').value === 0 ? null : readBoard(found)
    if (board) ids.set(name, board.leaderboardId)
    else ids.delete(name)
    return board
  }

  async function findId(call: Call, name: string): Promise<number> {
    const board = await find(call, name)
    if (board) return board.leaderboardId
    throw new SteamError(
      'NotFound',
      `the app has no leaderboard '${name}'. Create it with findOrCreate.`,
    )
  }

  /** Calls that want the same name at the same time share one request. */
  async function lookUp(call: Call, name: string): Promise<number> {
    while (lookUps.has(name)) {
      const id = await lookUps.get(name)
      if (id !== undefined) return id
    }
    const own = findId(call, name).finally(() => lookUps.delete(name))
    const shared = own.catch((error) => (call.isOver ? undefined : Promise.reject(error)))
    lookUps.set(name, shared)
    await shared
    return own
  }

  /** Valve wants an id. A remembered one is stale if someone has deleted the board, and perhaps made it again. */
  async function withId<T>(
    call: Call,
    name: string,
    work: (leaderboardid: number) => Promise<T>,
  ): Promise<T> {
    const known = ids.get(checkName(name))
    if (known === undefined) return work(await lookUp(call, name))
    try {
      return await work(known)
    } catch (error) {
      const isRefusal =
        error instanceof SteamError && (error.eresult !== null || error.code === 'InvalidParam')
      const current = isRefusal ? await lookUp(call, name) : known
      if (current === known) throw error
      return work(current)
    }
  }

  function write(
    call: Call,
    name: string,
    method: string,
    fields: Fields,
    repeatable = false,
  ): Promise<Reply> {
    const path = `ISteamLeaderboards/${method}/v1`
    return withId(call, name, (leaderboardid) =>
      web.post(call, path, { leaderboardid, ...fields }, { repeatable }),
    )
  }

  async function read(call: Call, name: string, fields: Fields) {
    const path = 'ISteamLeaderboards/GetLeaderboardEntries/v1'
    const reply = await withId(call, name, (leaderboardid) =>
      web.get(call, path, { leaderboardid, ...fields }),
    )
    const page = reply.object('leaderboardEntryInformation')
    const total = page.get('totalLeaderBoardEntryCount').optional?.number() ?? Infinity
    return { entries: page.get('leaderboardEntries').list().map(readEntry), total }
  }

  async function readRanks(
    call: Call,
    name: string,
    start: number,
    end: number,
  ): Promise<LeaderboardEntry[]> {
    const entries: LeaderboardEntry[] = []
    for (let first = start; ;) {
      const last = Math.min(end, first + PAGE - 2)
      // Valve does not say whether ranges count from 0 or 1. This covers both, and the ranks decide.
      const page = await read(call, name, {
        rangestart: first - 1,
        rangeend: last,
        datarequest: RANGES.global,
      })
      const wanted = page.entries.filter(({ rank }) => rank >= first && rank <= last)
      entries.push(...wanted)
      first = (wanted.at(-1)?.rank ?? Infinity) + 1
      if (first > Math.min(end, page.total)) return entries
    }
  }

  return {
    findOrCreate: (name, options) =>
      web.run(
        'leaderboards.findOrCreate',
        options,
        async (call, { sort, display, trusted, friendsOnly }) => {
          const settings = {
            sortmethod: check.choice('options.sort', sort ?? 'descending', SORTS),
            displaytype: check.choice('options.display', display ?? 'numeric', DISPLAYS),
            createifnotfound: true,
            onlytrustedwrites: check.flag('options.trusted', trusted ?? false),
            onlyfriendsreads: check.flag('options.friendsOnly', friendsOnly ?? false),
          }
          const board = await find(call, checkName(name), settings)
          if (board) return board
          throw new SteamError(
            'Fail',
            `Steam did not create the leaderboard '${name}'. Check its name.`,
            {
              details: { outcomeUnknown: false },
            },
          )
        },
      ),

    find: (name, options) =>
      web.run('leaderboards.find', options, async (call) => find(call, checkName(name))),

    list: (options) =>
      web.run('leaderboards.list', options, async (call) => {
        const reply = await web.get(call, 'ISteamLeaderboards/GetLeaderboardsForGame/v2', {})
        return reply.object('response').get('leaderboards').list().map(readBoard)
      }),

    getEntries: (name, options) =>
      web.run('leaderboards.getEntries', options, async (call, given) => {
        const range = given.range ?? 'global'
        const datarequest = check.choice('options.range', range, RANGES)
        if (range === 'all') return readRanks(call, name, 1, check.MAX_INT32)
        if (range === 'global') {
          const start = check.integer('options.start', given.start ?? 1, 1)
          const end = check.integer(
            'options.end',
            given.end ?? Math.min(start + 9, check.MAX_INT32),
            start,
          )
          return readRanks(call, name, start, end)
        }
        const [start, end] = range === 'friends' ? [0, PAGE] : [given.start ?? -4, given.end ?? 5]
        const [rangestart, rangeend] = [
          check.integer('options.start', start),
          check.integer('options.end', end, start),
        ]
        const steamid = check.id('options.steamId', given.steamId)
        return (await read(call, name, { rangestart, rangeend, datarequest, steamid })).entries
      }),

    getAttachment: (attachment, options) =>
      web.run('leaderboards.getAttachment', options, async (call) => {
        const ugcid = check.id('attachment', attachment)
        try {
          const file = (
            await web.get(call, 'ISteamRemoteStorage/GetUGCFileDetails/v1', { ugcid })
          ).object('data')
          return {
            name: file.get('filename').text(),
            sizeBytes: file.get('size').number(),
            url: file.get('url').text(),
          }
        } catch (error) {
          if (!(error instanceof SteamError && error.code === 'NotFound')) throw error
          throw new SteamError('NotFound', `the app has no shared file ${ugcid}.`, {
            details: error.details,
          })
        }
      }),

    setScore: (name, steamId, score, options) =>
      web.run('leaderboards.setScore', options, async (call, { method, details }) => {
        const fields = {
          steamid: check.id('steamId', steamId),
          score: check.integer('score', score),
          scoremethod: check.choice('options.method', method ?? 'keepBest', METHODS),
          details: check.optional('options.details', details, writeDetails),
        }
        const result = (await write(call, name, 'SetLeaderboardScore', fields, true)).object(
          'result',
        )
        const rank = (field: string) => result.get(field).optional?.number() || null
        const changed = result.get('score_changed').flag()
        return {
          score,
          changed,
          rank: rank('global_rank_new'),
          previousRank: rank('global_rank_previous'),
        }
      }),

    deleteScore: (name, steamId, options) =>
      web.run('leaderboards.deleteScore', options, async (call) => {
        await write(call, name, 'DeleteLeaderboardScore', { steamid: check.id('steamId', steamId) })
      }),

    reset: (name, options) =>
      web.run('leaderboards.reset', options, async (call) => {
        await write(call, name, 'ResetLeaderboard', {})
      }),

    delete: (name, options) =>
      web.run('leaderboards.delete', options, async (call) => {
        try {
          await web.post(call, 'ISteamLeaderboards/DeleteLeaderboard/v1', { name: checkName(name) })
        } catch (error) {
          // Valve only says `Fail` of a board that is absent. The look-up then throws `NotFound`.
          if (error instanceof SteamError && error.code === 'Fail') await findId(call, name)
          throw error
        }
        ids.delete(name)
      }),
  }
}
