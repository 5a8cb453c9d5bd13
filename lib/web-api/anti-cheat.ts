import type { CallOptions, IdLike } from '../../index.js'
import * as check from './check.js'
import type { Transport } from './transport.js'
import type { Reply } from './wire.js'

export interface CheatReportOptions extends CallOptions {
  /** The player or game server that makes the report. */
  reporterId?: IdLike
  /** What raised the suspicion: a player's word, a guess of the game's, or something that it detected for sure. */
  source?: keyof typeof SOURCES
  /** A 64-bit number of your own, such as the kind of cheat or the id of a replay. */
  data?: IdLike
  /** A number of your own for the game mode. */
  gameMode?: number
  /** How bad the cheating is, on a scale of your own. */
  severity?: number
  /** When the suspicious play began. */
  startedAt?: Date
}

export interface CheatReport {
  reportId: string
  steamId: string
  reporterId: string | null
  /** What raised the suspicion. */
  source: keyof typeof SOURCES | 'unknown'
  /** The `data` that the report was made with, or `'0'` if it has none. */
  data: string
  gameMode: number
  reportedAt: Date | null
}

export interface GameBan {
  /** The report that the ban rests on. */
  reportId: IdLike
  /** What the player did. */
  description: string
  /** `Infinity` for a ban that never ends. One of under a year is not shown on the player's profile. */
  durationSeconds: number
  /**
   * Makes Steam wait before the ban begins, so that the player cannot tell what gave them away. Default:
   * false.
   */
  delayed?: boolean
}

export interface WebAntiCheat {
  /** Records that a player may have cheated, and returns the report's id. A report does nothing to the player. */
  report(steamId: IdLike, options?: CheatReportOptions): Promise<string>
  /** Lists the reports that were made from `since` to `until`, or only those about one player. */
  listReports(
    options?: { since?: Date; until?: Date; steamId?: IdLike } & CallOptions,
  ): Promise<CheatReport[]>
  /** Bans a player from the game. Their tickets then have `publisherBanned`, and their auth sessions fail. */
  ban(steamId: IdLike, ban: GameBan, options?: CallOptions): Promise<void>
  /** Removes a player's ban from the game. */
  unban(steamId: IdLike, options?: CallOptions): Promise<void>
}

/** Valve has a flag for each. */
const SOURCES = { player: 'playerreport', heuristic: 'heuristic', detection: 'detection' }

function readReport(report: Reply): CheatReport {
  const reporter = report.get('steamidreporter').optional?.id() ?? '0'
  const sources = Object.keys(SOURCES) as (keyof typeof SOURCES)[]
  return {
    reportId: report.get('reportid').id(),
    steamId: report.get('steamid').id(),
    reporterId: reporter === '0' ? null : reporter,
    source: sources.find((source) => report.get(SOURCES[source]).flag()) ?? 'unknown',
    data: report.get('appdata').optional?.id() ?? '0',
    gameMode: report.get('gamemode').optional?.number() ?? 0,
    reportedAt: report.get('timereport').date(),
  }
}

function checkBan(ban: GameBan) {
  const { reportId, description, durationSeconds, delayed } = check.object('ban', ban)
  return {
    reportid: check.id('ban.reportId', reportId),
    cheatdescription: check.text('ban.description', description),
    // To Valve, 0 is for ever. It is refused here, so that a slip in a sum cannot ban someone for life.
    duration:
      durationSeconds === Infinity
        ? 0
        : check.integer('ban.durationSeconds', durationSeconds, 1, check.MAX_UINT32),
    delayban: check.flag('ban.delayed', delayed ?? false),
    flags: 0,
  }
}

export function antiCheat(web: Transport): WebAntiCheat {
  return {
    report: (steamId, options) =>
      web.run('antiCheat.report', options, async (call, given) => {
        const reply = await web.post(call, 'ICheatReportingService/ReportPlayerCheating/v1', {
          steamid: check.id('steamId', steamId),
          steamidreporter: check.optional('options.reporterId', given.reporterId, check.id),
          appdata: check.optional('options.data', given.data, check.id),
          ...check.optional('options.source', given.source, (name, source) => ({
            [check.choice(name, source, SOURCES)]: true,
          })),
          gamemode: check.optional('options.gameMode', given.gameMode, check.unsigned),
          suspicionstarttime: check.optional('options.startedAt', given.startedAt, check.seconds),
          severity: check.optional('options.severity', given.severity, check.unsigned),
        })
        return reply.get('response').get('reportid').id()
      }),

    listReports: (options) =>
      web.run('antiCheat.listReports', options, async (call, { since, until, steamId }) => {
        const fields = {
          timebegin: check.optional('options.since', since, check.seconds) ?? 0,
          timeend: check.optional('options.until', until, check.seconds) ?? check.MAX_INT32,
          includereports: true,
          includebans: false,
          steamid: check.optional('options.steamId', steamId, check.id),
        }
        const reports: CheatReport[] = []
        // Valve does not say how many it gives at a time, so this asks until none is new.
        for (let reportidmin = 0n; ;) {
          const reply = await web.get(call, 'ICheatReportingService/GetCheatingReports/v1', {
            ...fields,
            reportidmin,
          })
          const page = reply.object('response').onlyList().map(readReport)
          const fresh = page.filter(({ reportId }) => BigInt(reportId) >= reportidmin)
          if (!fresh.length) return reports
          for (const report of fresh) {
            reports.push(report)
            if (BigInt(report.reportId) >= reportidmin) reportidmin = BigInt(report.reportId) + 1n
          }
        }
      }),

    ban: (steamId, ban, options) =>
      web.run('antiCheat.ban', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId), ...checkBan(ban) }
        const reply = await web.post(call, 'ICheatReportingService/RequestPlayerGameBan/v1', fields)
        // A reply that does not name the player is no ban.
        reply.get('response').get('steamid').id()
      }),

    unban: (steamId, options) =>
      web.run('antiCheat.unban', options, async (call) => {
        const fields = { steamid: check.id('steamId', steamId) }
        await web.post(call, 'ICheatReportingService/RemovePlayerGameBan/v1', fields, {
          repeatable: true,
        })
      }),
  }
}
