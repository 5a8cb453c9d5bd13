import { isDeepStrictEqual } from 'node:util'
import type { Leaderboard, LeaderboardEntry } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { type DataFlags, action } from '../action.js'
import { type Command, withActions, withAdvice } from '../command.js'
import { interruption } from '../interrupt.js'
import { writeExport } from '../exports.js'
import { forApp, checkFlags } from '../steam.js'
import { confirm, count, plain, printData, table, warn, withProgress } from '../terminal.js'
import { type Boards, findExisting, hasWebApi, needsKey, withBoards, withWebApi } from './boards.js'
import { type BoardFile, type Score, readBoardFile } from './file.js'

const KEY_HELP = 'a publisher key in STEAM_PUBLISHER_KEY, or --simulate.'

const scoreOf = ({ steamId, score, details }: Score): Score => ({ steamId, score, details })

/** An export can hold a setting that a board cannot be given. */
const unlessUnknown = <T extends string>(setting: T) =>
  setting === 'unknown' ? undefined : (setting as Exclude<T, 'unknown'>)

function requireWebApi(flags: DataFlags, job: string): void {
  // A forgotten --simulate is the likelier cause, so it is named first.
  checkFlags(flags)
  if (!hasWebApi(flags)) throw needsKey(job)
}

function renderBoards(boards: Leaderboard[]): string {
  const rows = boards.map(({ name, entryCount, sort, display }) => [
    name,
    entryCount,
    sort,
    display,
  ])
  return rows.length > 0
    ? table(['Name', 'Entries', 'Sort', 'Display'], rows)
    : 'The app has no leaderboards.'
}

function renderEntries(entries: LeaderboardEntry[]): string {
  const rows = entries.map(({ rank, steamId, score, details }) => [
    rank,
    steamId,
    score,
    details.join(' '),
  ])
  return rows.length > 0
    ? table(['Rank', 'Player', 'Score', 'Details'], rows)
    : 'The board is empty.'
}

async function importBoard(flags: DataFlags, boards: Boards, file: BoardFile): Promise<void> {
  const { name, entries } = file
  const board = await boards.find(name)
  if (board && board.sort !== file.sort) {
    const problem = `'${name}' is sorted ${board.sort}, but the file's board ${file.sort}.`
    throw new SteamError(
      'InvalidArgument',
      `${problem} Nothing was imported. Is it the right board?`,
    )
  }
  const present = new Map(
    (board ? await boards.getEntries(name) : []).map((it) => [it.steamId, scoreOf(it)]),
  )
  const changes = entries.filter((entry) => !isDeepStrictEqual(entry, present.get(entry.steamId)))
  if (changes.length > 0) await boards.checkWritable(changes.map(({ steamId }) => steamId))
  const lost = changes.filter(({ steamId }) => present.has(steamId)).length
  if (lost > 0)
    await confirm(
      flags,
      `This overwrites ${count(lost, 'score')} on '${name}' of app ${boards.appId}.`,
    )
  if (!board)
    await boards.create(name, {
      sort: unlessUnknown(file.sort),
      display: unlessUnknown(file.display),
    })
  await withProgress(async (show) => {
    // One at a time, so that equal scores arrive in the order of their ranks.
    for (const [done, entry] of changes.entries()) {
      show('Importing', done / changes.length)
      await boards.put(name, entry, present.get(entry.steamId)).catch((error: unknown) => {
        throw withAdvice(
          error,
          `${done} of ${changes.length} were imported. Running it again imports the rest.`,
        )
      })
    }
  })
  const result = {
    name,
    created: !board,
    imported: changes.length,
    unchanged: entries.length - changes.length,
  }
  const summary = `Imported ${count(changes.length, 'score')} to ${board ? '' : 'the new board '}'${name}'`
  printData(flags, result, () => plain(`${summary}; ${result.unchanged} had not changed.`))
}

const list = action({
  usage: 'leaderboard list [board]',
  summary: "Lists a board's entries, or the app's boards",
  details: `Listing the boards needs ${KEY_HELP}`,
  async run(flags, [name]) {
    if (name === undefined) {
      requireWebApi(flags, "list an app's boards")
      const all = await withWebApi(flags, (_, api) =>
        api.leaderboards.list({ signal: interruption() }),
      )
      return printData(flags, all, renderBoards)
    }
    await withBoards(flags, async (boards) => {
      await findExisting(boards, name)
      printData(flags, await boards.getEntries(name), renderEntries)
    })
  },
})

const reset = action({
  usage: 'leaderboard reset <board>',
  summary: "Removes every player's score from a board",
  details: `It needs ${KEY_HELP}`,
  asks: true,
  async run(flags, [name]) {
    requireWebApi(flags, 'remove scores')
    await withWebApi(flags, async (boards, api) => {
      const { entryCount } = await findExisting(boards, name!)
      const what = `${count(entryCount, 'score')} from '${name}'`
      await confirm(flags, `This removes ${what} of app ${boards.appId}, for every player.`)
      await api.leaderboards.reset(name!, { signal: interruption() })
      printData(flags, { name, removed: entryCount }, () => plain(`Removed ${what}.`))
    })
  },
})

const exportAll = action({
  usage: 'leaderboard export <board> <file>',
  summary: 'Saves a board with its scores, as JSON',
  asks: true,
  run: (flags, [name, file]) =>
    withBoards(flags, async (boards) => {
      const { sort, display } = await findExisting(boards, name!)
      const entries = await boards.getEntries(name!)
      await writeExport(flags, file!, boards.appId, {
        name,
        sort,
        display,
        entries: entries.map(scoreOf),
      })
      const attached = entries.filter(({ attachment }) => attachment).length
      if (attached > 0)
        warn(`The export lacks ${count(attached, 'attachment')}: only its player can attach one.`)
      const summary = plain(`Exported ${count(entries.length, 'score')} to ${file}.`)
      printData(flags, { file, exported: entries.length }, () => summary)
    }),
})

const importAll = action({
  usage: 'leaderboard import <file>',
  summary: "Puts an exported file's scores on its board, which is created if need be",
  details: `Other scores stay. Any but the player's own need ${KEY_HELP}`,
  asks: true,
  async run(flags, [path]) {
    const file = readBoardFile(path!)
    await withBoards(forApp(flags, file.appId, path!), (boards) => importBoard(flags, boards, file))
  },
})

export const leaderboard: Command = withActions(
  'leaderboard',
  'Lists, resets, exports and imports leaderboards',
  {
    list,
    reset,
    export: exportAll,
    import: importAll,
  },
)
