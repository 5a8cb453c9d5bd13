import type { CallOptions, IdLike } from '../../index.js'
import { SteamError } from '../runtime/error.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

export interface StatsSchema {
  /** The game's name, which can be a placeholder. It is `null` for a game without stats. */
  gameName: string | null
  version: string | null
  stats: { name: string; displayName: string; default: number }[]
  achievements: {
    name: string
    displayName: string
    /** The achievement's description. Steam may leave it out for a hidden achievement. */
    description: string | null
    hidden: boolean
    iconUrl: string | null
    lockedIconUrl: string | null
  }[]
}

export interface PlayerAchievement {
  name: string
  unlocked: boolean
  unlockedAt: Date | null
}

export interface WebStats {
  /**
   * Returns the definitions of the game's stats and achievements. `language` is Steam's name for a language,
   * such as `'german'`.
   */
  getSchema(options?: { language?: string } & CallOptions): Promise<StatsSchema>
  /**
   * Returns every achievement of a player, locked or not. The list is empty for a game without stats.
   *
   * @throws `AccessDenied` if the player's profile is private.
   */
  getAchievements(steamId: IdLike, options?: CallOptions): Promise<PlayerAchievement[]>
  /** Returns the stats that a player has set, by name. One that is missing has its default. */
  getStats(steamId: IdLike, options?: CallOptions): Promise<Record<string, number>>
  /** Returns the totals over all players, by name. Each stat must be marked as aggregated in Steamworks. */
  getGlobalTotals(names: readonly string[], options?: CallOptions): Promise<Record<string, number>>
  /** Returns the share of players who have each achievement, from 0 to 100. */
  getGlobalPercentages(options?: CallOptions): Promise<{ name: string; percent: number }[]>
  /** Returns how many people are playing the game now. */
  getPlayerCount(options?: CallOptions): Promise<number>
  /**
   * Sets a player's stats, including those that the game may not set. Valve accepts only whole numbers from
   * 0.
   */
  setStats(steamId: IdLike, stats: Record<string, number>, options?: CallOptions): Promise<void>
  /** Unlocks or locks a player's achievements, including those that the game may not set. */
  setAchievements(
    steamId: IdLike,
    achievements: Record<string, boolean>,
    options?: CallOptions,
  ): Promise<void>
}

const textOf = (entry: Reply, name: string) => entry.get(name).optional?.text() ?? null
const namesOf = (entry: Reply) => ({
  name: entry.get('name').text(),
  displayName: textOf(entry, 'displayName') ?? '',
})

function readSchema(game: Reply): StatsSchema {
  const listOf = (kind: string) => game.get('availableGameStats').get(kind).list()
  return {
    gameName: textOf(game, 'gameName'),
    version: textOf(game, 'gameVersion'),
    stats: listOf('stats').map((it) => ({
      ...namesOf(it),
      default: it.get('defaultvalue').optional?.number() ?? 0,
    })),
    achievements: listOf('achievements').map((it) => ({
      ...namesOf(it),
      description: textOf(it, 'description'),
      hidden: it.get('hidden').flag(),
      iconUrl: textOf(it, 'icon'),
      lockedIconUrl: textOf(it, 'icongray'),
    })),
  }
}

function readAchievement(entry: Reply): PlayerAchievement {
  const [name, unlocked] = [entry.get('apiname').text(), entry.get('achieved').flag()]
  return { name, unlocked, unlockedAt: unlocked ? entry.get('unlocktime').date() : null }
}

export function stats(web: Transport): WebStats {
  function writer(
    label: string,
    argument: string,
    toNumber: (name: string, value: unknown) => number,
  ) {
    return (steamId: IdLike, values: Record<string, unknown>, options?: CallOptions) =>
      web.run(label, options, async (call) => {
        const entries = Object.entries(check.object(argument, values))
        const fields = {
          steamid: check.id('steamId', steamId),
          count: entries.length,
          name: entries.map(([name]) => check.text(`a name in ${argument}`, name, 127)),
          value: entries.map(([name, value]) => toNumber(`${argument}.${name}`, value)),
        }
        if (fields.count)
          await web.post(call, 'ISteamUserStats/SetUserStatsForGame/v1', fields, {
            repeatable: true,
          })
      })
  }

  return {
    getSchema: (options) =>
      web.run('stats.getSchema', options, async (call, { language }) => {
        const fields = { l: check.optional('options.language', language, check.text) }
        return readSchema(
          (await web.get(call, 'ISteamUserStats/GetSchemaForGame/v2', fields)).object('game'),
        )
      }),

    getAchievements: (steamId, options) =>
      web.run('stats.getAchievements', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId) }
        try {
          const reply = await web.get(call, 'ISteamUserStats/GetPlayerAchievements/v1', fields, {
            readsProfile: true,
          })
          return reply.object('playerstats').get('achievements').list().map(readAchievement)
        } catch (error) {
          if (
            error instanceof SteamError &&
            error.details?.status === 400 &&
            /no stats/i.test(error.message)
          )
            return []
          throw error
        }
      }),

    getStats: (steamId, options) =>
      web.run('stats.getStats', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId) }
        const reply = await web.get(call, 'ISteamUserStats/GetUserStatsForGame/v2', fields, {
          readsProfile: true,
        })
        const all = reply.object('playerstats').get('stats').list()
        return Object.fromEntries(
          all.map((stat) => [stat.get('name').text(), stat.get('value').number()]),
        )
      }),

    getGlobalTotals: (names, options) =>
      web.run('stats.getGlobalTotals', options, async (call) => {
        const name = check.list('names', names, check.text)
        if (!name.length) return {}
        const reply = await web.get(call, 'ISteamUserStats/GetGlobalStatsForGame/v1', {
          count: name.length,
          name,
        })
        const totals = reply.get('response').object('globalstats')
        return Object.fromEntries(
          name.map((it) => [it, totals.object(it).get('total').optional?.number() ?? 0]),
        )
      }),

    getGlobalPercentages: (options) =>
      web.run('stats.getGlobalPercentages', options, async (call) => {
        const method = 'ISteamUserStats/GetGlobalAchievementPercentagesForApp/v2'
        const reply = await web.send(call, 'GET', method, { gameid: web.appId })
        const all = reply.object('achievementpercentages').get('achievements').list()
        return all.map((it) => ({
          name: it.get('name').text(),
          percent: it.get('percent').number(),
        }))
      }),

    getPlayerCount: (options) =>
      web.run('stats.getPlayerCount', options, async (call) => {
        const reply = await web.get(call, 'ISteamUserStats/GetNumberOfCurrentPlayers/v1', {})
        return reply.get('response').get('player_count').number()
      }),

    setStats: writer('stats.setStats', 'stats', (name, value) => check.integer(name, value, 0)),
    setAchievements: writer('stats.setAchievements', 'achievements', (name, value) =>
      Number(check.flag(name, value)),
    ),
  }
}
