// The steps on achievements, stats and boards. None sets a value or uploads a score.
import { once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { type Step, expect, recordTrace, yesOrNo } from './step.js'

const BOARD = 'Feet Traveled'
/** How long an answer that needs no network is waited for. */
const SILENCE_MS = 800
/** How long the servers' own answer to a store is waited for. */
const CONFIRMATION_MS = 5000
const STATS = [
  'NumGames',
  'NumWins',
  'NumLosses',
  'FeetTraveled',
  'MaxFeetTraveled',
  'AverageSpeed',
]

const stats: Step[] = [
  {
    id: 'achievements.names',
    title: "Spacewar's achievements",
    assumed:
      'ACH_TRAVEL_FAR_ACCUM ACH_TRAVEL_FAR_SINGLE ACH_WIN_100_GAMES ACH_WIN_ONE_GAME NEW_ACHIEVEMENT_0_4',
    run: ({ steam }) =>
      steam.achievements
        .list()
        .map(({ name }) => name)
        .sort()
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
    title: 'How many answers does a store without changes get?',
    assumed: '2',
    async run(context) {
      const { steam, limit } = context
      if (!steam.user.isLoggedOn()) return null
      const callbacks = recordTrace(context, 'callback')
      const count = (): number => callbacks.filter((name) => name === 'UserStatsStored_t').length
      // Only the first store of a session reaches Steam without a change.
      await steam.stats.store(limit)
      const deadline = performance.now() + CONFIRMATION_MS
      while (count() < 2 && performance.now() < deadline) await setTimeout(10, null, limit)
      return String(count())
    },
  },
  {
    id: 'stats.offlineStore',
    title: 'Is an offline store answered with success?',
    assumed: 'no',
    async run({ steam, limit }) {
      if (steam.user.isLoggedOn()) return null
      const stored = once(steam.stats, 'stored', limit).then(() => 'yes')
      return Promise.race([
        stored,
        steam.stats.store(limit).then(() => setTimeout(SILENCE_MS, 'no')),
      ])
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
    id: 'friends.strangersAvatars',
    title: "Load the best players' avatars",
    async run({ steam, limit }) {
      const top = await steam.leaderboards.getEntries(BOARD, { end: 5, ...limit })
      if (top.length < 2) return null
      const avatars = await Promise.all(
        top.map(({ steamId }) => steam.friends.getAvatar(steamId, limit)),
      )
      // Steam's placeholder would be the same for all of them.
      const different = new Set(avatars.map((avatar) => avatar?.png.toString('base64')))
      return `${different.size} different pictures for ${top.length} players`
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
      if ((await boards.getEntries(BOARD, { steamIds: [user.getSteamId()], ...limit })).length > 0)
        return null
      if ((await boards.getEntries(BOARD, limit)).length === 0) return null
      // The addon passes on only a window that leaves the player out.
      const around = await boards.getEntries(BOARD, {
        range: 'aroundUser',
        start: 1,
        end: 2,
        ...limit,
      })
      return around.length === 0 ? 'nothing' : 'entries'
    },
  },
]

export const PROGRESS_STEPS: Step[] = [...stats, ...leaderboards]
