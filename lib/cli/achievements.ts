import type { Achievement, Steam } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import { action } from './action.js'
import { type Command, UsageError, withActions, withAdvice } from './command.js'
import { interruption } from './interrupt.js'
import { isRecord } from '../files/json.js'
import { readExport, writeExport } from './exports.js'
import { type SteamFlags, forApp } from './steam.js'
import { confirm, count, plain, printData, someOf, table } from './terminal.js'
import { withPlayer } from './world.js'

/** Whether each achievement is unlocked, by API name. */
type States = Map<string, boolean>

const namesThatAre = (unlocked: boolean, states: States): string[] =>
  [...states.keys()].filter((name) => states.get(name) === unlocked)

function withAchievements(
  flags: SteamFlags,
  work: (steam: Steam) => void | Promise<void>,
): Promise<void> {
  return withPlayer(flags, (steam, sim) => {
    if (!sim || flags.app !== undefined || steam.achievements.list().length > 0) return work(steam)
    throw new UsageError(
      `A world keeps no schema, so give --app with the achievements of app ${steam.appId}, or run the game once with Steam on this computer.`,
    )
  })
}

function readStates(steam: Steam): States {
  return new Map(steam.achievements.list().map(({ name, unlocked }) => [name, unlocked]))
}

/** The part of `wanted` that is not so already. */
function findChanges(steam: Steam, wanted: States): States {
  const present = readStates(steam)
  const unknown = [...wanted.keys()].filter((name) => !present.has(name))
  if (unknown.length > 0) {
    const cure = "Nothing was changed. 'achievements list' shows the names."
    throw new SteamError(
      'NotFound',
      `App ${steam.appId} has no achievement ${someOf(unknown)}. ${cure}`,
    )
  }
  return new Map([...wanted].filter(([name, unlocked]) => present.get(name) !== unlocked))
}

/** In one turn, so that the changes share one store. */
async function store({ achievements }: Steam, changes: States): Promise<void> {
  const signal = interruption()
  await Promise.all(
    [...changes].map(([name, unlocked]) =>
      achievements[unlocked ? 'unlock' : 'clear'](name, { signal }),
    ),
  )
}

async function apply(steam: Steam, changes: States): Promise<void> {
  await store(steam, changes).catch((error: unknown) => {
    // Only trying shows which ones a server alone may set. Shutting down stores the undoing.
    for (const [name, unlocked] of changes)
      steam.achievements[unlocked ? 'clear' : 'unlock'](name).catch(() => {})
    throw withAdvice(error, 'The other changes were taken back.')
  })
}

function readFile(path: string): { appId: number; wanted: States } {
  const { appId, achievements: states } = readExport(path, 'achievements')
  if (!isRecord(states))
    throw SteamError.invalid(`${path}: achievements`, 'an object of names', states)
  for (const [name, unlocked] of Object.entries(states)) {
    if (typeof unlocked !== 'boolean')
      throw SteamError.invalid(`${path}: ${name}`, 'true or false', unlocked)
  }
  return { appId, wanted: new Map(Object.entries(states) as [string, boolean][]) }
}

function renderList(all: Achievement[]): string {
  const rows = all.map((it) => [
    it.name,
    it.unlockedAt?.toISOString() ?? (it.unlocked ? 'yes' : 'no'),
    it.displayName,
  ])
  return rows.length > 0
    ? table(['Name', 'Unlocked', 'Title'], rows)
    : 'The app has no achievements.'
}

const list = action({
  usage: 'achievements list',
  summary: 'Lists the achievements, and which the player has',
  run: (flags) =>
    withAchievements(flags, (steam) => printData(flags, steam.achievements.list(), renderList)),
})

const reset = action({
  usage: 'achievements reset [name...]',
  summary: 'Locks the named achievements again, or all',
  details: 'Steam can unlock one again whose progress stat is at its goal. --stats prevents that.',
  asks: true,
  switches: { stats: 'Also put every stat back to its default' },
  async run(flags, names) {
    if (flags.stats && names.length > 0)
      throw new UsageError('--stats resets everything, so it takes no names.')
    await withAchievements(flags, async (steam) => {
      const chosen = names.length > 0 ? names : [...readStates(steam).keys()]
      const changes = findChanges(steam, new Map(chosen.map((name) => [name, false])))
      const locked = [...changes.keys()]
      const what = count(locked.length, 'achievement')
      if (flags.stats) {
        await confirm(flags, `This resets every stat of app ${steam.appId}, and locks ${what}.`)
        await steam.stats.reset({ achievements: true, signal: interruption() })
      } else if (locked.length > 0) {
        await confirm(flags, `This locks ${what} of app ${steam.appId}: ${someOf(locked)}.`)
        await apply(steam, changes)
      }
      const result = { locked, statsReset: flags.stats ?? false }
      printData(flags, result, () => `Locked ${what}${flags.stats ? ', and reset the stats' : ''}.`)
    })
  },
})

const exportAll = action({
  usage: 'achievements export <file>',
  summary: 'Saves which achievements the player has, as JSON',
  asks: true,
  run: (flags, [file]) =>
    withAchievements(flags, async (steam) => {
      const states = readStates(steam)
      await writeExport(flags, file!, steam.appId, { achievements: Object.fromEntries(states) })
      const result = { file, exported: [...states.keys()] }
      printData(flags, result, () =>
        plain(`Exported ${count(states.size, 'achievement')} to ${file}.`),
      )
    }),
})

const importAll = action({
  usage: 'achievements import <file>',
  summary: 'Unlocks and locks achievements as an exported file says',
  details: 'Those that it does not name stay as they are. Steam sets the time of an unlock itself.',
  asks: true,
  async run(flags, [file]) {
    const { appId, wanted } = readFile(file!)
    await withAchievements(forApp(flags, appId, file!), async (steam) => {
      const changes = findChanges(steam, wanted)
      const [unlocked, locked] = [namesThatAre(true, changes), namesThatAre(false, changes)]
      if (locked.length > 0) {
        await confirm(
          flags,
          `This locks ${count(locked.length, 'achievement')} of app ${appId}: ${someOf(locked)}.`,
        )
      }
      await apply(steam, changes)
      const summary = `Unlocked ${count(unlocked.length, 'achievement')}, and locked ${locked.length}.`
      printData(flags, { unlocked, locked }, () => summary)
    })
  },
})

export const achievements: Command = withActions(
  'achievements',
  "Lists, resets, exports and imports the player's achievements",
  { list, reset, export: exportAll, import: importAll },
)
