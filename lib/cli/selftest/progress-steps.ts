// The steps on achievements, stats, boards, files and items. None sets a value or uploads a score.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import type { TraceEntry } from '../../../index.js'
import { type Context, type Step, expect, isTaken, yesOrNo } from './step.js'

const BOARD = 'Feet Traveled'
const STATS = ['NumGames', 'NumWins', 'NumLosses', 'FeetTraveled', 'MaxFeetTraveled', 'AverageSpeed']

/** A name that no file has, whose file is deleted after the step. */
function scratchFile({ steam, defer }: Context): string {
  const name = `SelfTest-${randomBytes(6).toString('hex')}.tmp`
  defer(() => steam.cloud.delete(name))
  return name
}

const stats: Step[] = [
  {
    id: 'achievements.names',
    title: "Spacewar's achievements",
    assumed: 'ACH_TRAVEL_FAR_ACCUM ACH_TRAVEL_FAR_SINGLE ACH_WIN_100_GAMES ACH_WIN_ONE_GAME NEW_ACHIEVEMENT_0_4',
    run: ({ steam }) =>
      steam.achievements
        .list()
        .map(({ name }) => name)
        .toSorted()
        .join(' '),
  },
  {
    id: 'achievements.icon',
    title: "Load an achievement's icon",
    async run({ steam, limit }) {
      const icon = await steam.achievements.getIcon('ACH_WIN_ONE_GAME', limit)
      return icon && `${icon.width} x ${icon.height}`
    },
  },
  {
    id: 'achievements.global',
    title: 'Fetch global percentages',
    async run({ steam, limit }) {
      const all = await steam.achievements.getGlobalPercentages(limit)
      expect(
        all.every(({ percent }) => percent >= 0 && percent <= 100),
        'a percentage is not from 0 to 100.',
      )
      return `${all.length} figures`
    },
  },
  {
    id: 'stats.read',
    title: 'Read stats right after init',
    run({ steam }) {
      expect(
        STATS.every((name) => Number.isFinite(steam.stats.get(name))),
        'a stat is not a number.',
      )
      return `${STATS.length} stats`
    },
  },
  {
    id: 'stats.emptyStore',
    title: 'Is a store without changes answered?',
    assumed: 'yes',
    async run({ steam, limit }) {
      if (!steam.user.isLoggedOn()) return null
      const stored = once(steam.stats, 'stored', limit)
      return Promise.all([steam.stats.store(limit), stored]).then(() => 'yes')
    },
  },
  {
    id: 'stats.parallel',
    title: 'Make three calls at once',
    async run({ steam, limit }) {
      const counts = await Promise.all([1, 2, 3].map(() => steam.stats.getPlayerCount(limit)))
      return `${counts.length} answers`
    },
  },
]

const leaderboards: Step[] = [
  {
    id: 'leaderboards.boards',
    title: "Spacewar's boards",
    assumed: 'Feet Traveled: descending; Quickest Win: ascending',
    async run({ steam, limit }) {
      const names = [BOARD, 'Quickest Win']
      const boards = await Promise.all(names.map((name) => steam.leaderboards.find(name, limit)))
      return names.map((name, index) => `${name}: ${boards[index]?.sort ?? 'missing'}`).join('; ')
    },
  },
  {
    id: 'leaderboards.entries',
    title: 'Download the top ten',
    async run({ steam, limit }) {
      const top = await steam.leaderboards.getEntries(BOARD, limit)
      expect(
        top.every((it, index) => index === 0 || it.score <= top[index - 1]!.score),
        'the scores are out of order.',
      )
      expect(
        top.every((it) => it.steamId.startsWith('7656')),
        'an entry has no Steam id.',
      )
      return `${top.length} entries`
    },
  },
  {
    id: 'leaderboards.ties',
    title: 'Do equal scores get ranks of their own?',
    assumed: 'yes',
    async run({ steam, limit }) {
      const top = await steam.leaderboards.getEntries(BOARD, { end: 100, ...limit })
      const tie = top.findIndex(({ score }, index) => score === top[index + 1]?.score)
      return tie < 0 ? null : yesOrNo(top[tie]!.rank !== top[tie + 1]!.rank)
    },
  },
  {
    id: 'leaderboards.aroundNoEntry',
    title: 'What lies around a player without an entry?',
    assumed: 'nothing',
    async run({ steam: { leaderboards: boards, user }, limit }) {
      if ((await boards.getEntries(BOARD, { steamIds: [user.getSteamId()], ...limit })).length > 0) return null
      if ((await boards.getEntries(BOARD, limit)).length === 0) return null
      // The addon passes on only a window that leaves the player out.
      const around = await boards.getEntries(BOARD, { range: 'aroundUser', start: 1, end: 2, ...limit })
      return around.length === 0 ? 'nothing' : 'entries'
    },
  },
]

const cloud: Step[] = [
  {
    id: 'cloud.roundTrip',
    title: 'Write, read and delete a file',
    async run(context) {
      const [{ steam, limit }, name, data] = [context, scratchFile(context), randomBytes(256)]
      await steam.cloud.write(name, data, limit)
      expect((await steam.cloud.read(name, limit)).equals(data), 'other bytes came back.')
      expect(steam.cloud.delete(name) && !steam.cloud.exists(name), 'the file is still there.')
      return `${data.length} bytes`
    },
  },
  {
    id: 'cloud.lowerCase',
    title: 'Are files listed in lower case?',
    assumed: 'yes',
    run(context) {
      const name = scratchFile(context)
      context.steam.cloud.writeSync(name, 'x')
      return yesOrNo(context.steam.cloud.list().some((file) => file.name === name.toLowerCase()))
    },
  },
  {
    id: 'cloud.emptyWrite',
    title: 'Is an empty write taken?',
    assumed: 'yes',
    async run(context) {
      const [{ steam, limit, defer }, name, calls] = [context, scratchFile(context), new Set<string>()]
      const note = (entry: TraceEntry): unknown => calls.add(entry.name)
      steam.on('trace', note)
      defer(() => steam.off('trace', note))
      await steam.cloud.write(name, '', limit)
      expect((await steam.cloud.read(name, limit)).length === 0, 'the file is not empty.')
      expect(calls.has('ISteamRemoteStorage::FileWrite'), 'the write was not traced.')
      return calls.has('ISteamRemoteStorage::FileWriteStreamOpen') ? 'only as a stream' : 'yes'
    },
  },
]

const items: Step[] = [
  {
    id: 'workshop.search',
    title: 'Search the Workshop',
    run: async ({ steam, limit }) => `${(await steam.workshop.search(limit)).items.length} items on the first page`,
  },
  {
    id: 'workshop.lastPage',
    title: 'How does a search end?',
    assumed: 'with an empty page',
    async run({ steam: { workshop }, limit }) {
      // The newest few items make a search of two pages.
      const newest = { ranking: 'newest', ...limit } as const
      const from = (await workshop.search({ ...newest, page: 2 })).items[0]?.createdAt
      if (!from) return null
      let page = await workshop.search({ ...newest, created: { from } })
      for (let pages = 1; page.nextCursor && pages < 5; pages++) {
        page = await workshop.search({ ...newest, created: { from }, cursor: page.nextCursor })
      }
      if (page.nextCursor) return null
      return page.items.length === 0 ? 'with an empty page' : 'with a page that has no new cursor'
    },
  },
  {
    id: 'inventory.read',
    title: 'Read the inventory',
    run: ({ steam, limit }) => steam.inventory.getAllItems(limit).then(() => 'answered'),
  },
  {
    id: 'inventory.generators',
    title: "Is a generator's bundle hidden from the game?",
    assumed: 'yes',
    async run({ steam, limit }) {
      const generators = (await steam.inventory.getDefinitions(limit)).filter(({ type }) => /generator$/i.test(type))
      return generators.length === 0 ? null : yesOrNo(generators.every(({ properties }) => !properties.bundle))
    },
  },
  {
    id: 'inventory.wholeCurrencies',
    title: 'Are yen and won priced in hundredths?',
    assumed: 'yes',
    async run({ steam, limit }) {
      const prices = (await steam.inventory.getPrices(limit)).filter(({ currency }) => /JPY|KRW/.test(currency))
      return prices.length === 0 ? null : yesOrNo(prices.every(({ amount }) => amount % 100 === 0))
    },
  },
  {
    id: 'input.poll',
    title: 'Start Steam Input and poll',
    run({ steam: { input }, defer }) {
      input.init()
      defer(() => input.shutdown())
      return `${input.poll().length} controllers in the first frame`
    },
  },
  {
    id: 'input.unknownHandle',
    title: 'Is the handle of an unknown action 0?',
    assumed: 'yes',
    async run({ steam, limit, defer }) {
      let lookUps = 0
      const note = ({ name }: TraceEntry): unknown => name.endsWith('GetDigitalActionHandle') && lookUps++
      steam.input.init()
      steam.on('trace', note)
      defer(() => steam.off('trace', note).input.shutdown())
      // The addon keeps any handle but 0, so only 0 makes it ask again.
      for (const _ of [1, 2]) await isTaken(() => steam.input.getActionTitle('selftest_unknown'), 'NotFound')
      // Traces arrive before a later answer.
      await steam.stats.getPlayerCount(limit)
      return lookUps === 0 ? null : yesOrNo(lookUps > 1)
    },
  },
]

export const PROGRESS_STEPS: Step[] = [...stats, ...leaderboards, ...cloud, ...items]
