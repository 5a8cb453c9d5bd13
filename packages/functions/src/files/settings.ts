// host.json
import { type Entry, readJsonFile } from './json-file.js'

const KIB = 1024

/** Each limit's default, least and greatest value. */
const LIMITS = {
  callMs: [10_000, 100, 600_000],
  requestMs: [5000, 100, 600_000],
  memoryMb: [256, 32, 65_536],
  runners: [4, 1, 64],
  bodyBytes: [256 * KIB, 8 * KIB, 64 * KIB * KIB],
  replyBytes: [4 * KIB * KIB, KIB, 64 * KIB * KIB],
  profileBytes: [256 * KIB, KIB, 16 * KIB * KIB],
  depth: [32, 2, 256],
  calls: [1024, 1, 1e6],
  callsPerPlayer: [64, 1, 1e6],
  callsPerPlayerPerSecond: [200, 1, 1e9],
  sessions: [10_000, 1, 1e6],
  sessionsPerPlayer: [8, 1, 1e6],
  signIns: [64, 1, 1e6],
} as const

export type Limits = Record<keyof typeof LIMITS, number>

export interface Settings {
  limits: Limits
  /** As `URL` spells a `host`. */
  allowedHosts: string[]
  tokenSeconds: number
  sweepMs: number
  reportMs: number
}

function readLimits(entry: Entry | undefined): Limits {
  const given = entry?.fields([], Object.keys(LIMITS))
  const limits = Object.entries(LIMITS).map(([name, [usual, min, max]]) => [
    name,
    given?.[name]?.integer(min, max) ?? usual,
  ])
  return Object.fromEntries(limits) as Limits
}

function readHost(entry: Entry): string {
  const text = entry.text()
  if (/[\s/*@?#\\]/.test(text) || !URL.canParse(`https://${text}`))
    throw entry.expected('a host, such as "api.example.com" or "127.0.0.1:8080"')
  return new URL(`https://${text}`).host.replace(/:80$/, '')
}

export async function readSettings(path: string): Promise<Settings> {
  const file = await readJsonFile(path)
  const given = file.fields([], ['limits', 'allowedHosts', 'tokenSeconds', 'sweepMs', 'reportMs'])
  return {
    limits: readLimits(given.limits),
    allowedHosts: given.allowedHosts?.list().map(readHost) ?? [],
    tokenSeconds: given.tokenSeconds?.integer(1, 30 * 86_400) ?? 3600,
    sweepMs: given.sweepMs?.integer(10, 3_600_000) ?? 30_000,
    reportMs: given.reportMs?.integer(10, 86_400_000) ?? 300_000,
  }
}
