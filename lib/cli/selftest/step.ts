// Runs one step of the self-test, within its time, and tidies up after it.
import { once } from 'node:events'
import { homedir } from 'node:os'
import type { Steam, TraceEntry } from '../../../index.js'
import { SteamError } from '../../runtime/error.js'
import { asSteamError } from '../command.js'
import { interruption } from '../interrupt.js'

export interface Context {
  steam: Steam
  /** For each call that waits. */
  limit: { signal: AbortSignal; timeoutMs: number }
  /** Has `undo` run when the step ends, however it ends. */
  defer(undo: () => unknown): void
}

export interface Step {
  id: string
  title: string
  /** What the package or its simulator takes for true. A step without it only has to work. */
  assumed?: string
  /** Gives what it saw, which must not tell who the player is, or `null` if there was nothing to see. */
  run(context: Context): string | null | Promise<string | null>
}

export const STATUSES = ['passed', 'failed', 'confirmed', 'differs', 'skipped'] as const

export interface Outcome {
  id: string
  title: string
  status: (typeof STATUSES)[number]
  assumed: string | null
  observed: string | null
}

export const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no')

/** Lists Valve's names of the calls or of the callbacks as they are traced, until the step ends. */
export function recordTrace({ steam, defer }: Context, wanted: TraceEntry['kind']): string[] {
  const names: string[] = []
  const note = ({ kind, name }: TraceEntry): unknown => kind === wanted && names.push(name)
  steam.on('trace', note)
  defer(() => steam.off('trace', note))
  return names
}

export function expect(isSo: unknown, otherwise: string): asserts isSo {
  if (!isSo) throw new SteamError('BadResponse', otherwise)
}

/** Whether Steam takes the call. Any other failure than those in `refusals` fails the step. */
export async function isTaken(
  call: () => unknown,
  ...refusals: SteamError['code'][]
): Promise<boolean> {
  try {
    await call()
    return true
  } catch (error) {
    if (error instanceof SteamError && refusals.includes(error.code)) return false
    throw error
  }
}

/** Without ids, tickets and the folders of paths, any of which can tell who the player is. */
export function redact(text: string): string {
  const home = homedir()
  const homes = home.length > 3 ? [home, home.replaceAll('\\', '/')] : []
  return homes
    .reduce((rest, path) => rest.replaceAll(path, '~'), text)
    .replace(/(?<![\w/])(?:[a-z]:|~)?[\\/][^\n'":(),]*[\\/]/gi, '<folder>/')
    .replace(/\b(?:\d{15,}|[\da-f]{32,})\b|\[U:\d:\d+\]/gi, '<id>')
}

export function describeFailure(error: unknown): string {
  const { code, message } = asSteamError(error)
  return redact(`${code}: ${message}`).replace(/\s*\n\s*/g, ' ')
}

export async function runStep(steam: Steam, step: Step, seconds: number): Promise<Outcome> {
  const { id, title, assumed = null } = step
  const stop = new AbortController()
  const interrupt = (): void => stop.abort(interruption().reason)
  const timer = setTimeout(
    () => stop.abort(new SteamError('Timeout', `no answer in ${seconds} s.`)),
    seconds * 1000,
  )
  interruption().addEventListener('abort', interrupt)
  const undos: (() => unknown)[] = []
  const failures: unknown[] = []
  let observed: string | null = null
  try {
    const limit = { signal: stop.signal, timeoutMs: Infinity }
    const stopped = once(stop.signal, 'abort').then(() => Promise.reject(stop.signal.reason))
    observed = await Promise.race([
      stopped,
      (async () => step.run({ steam, limit, defer: (it) => undos.unshift(it) }))(),
    ])
  } catch (error) {
    failures.push(stop.signal.aborted ? stop.signal.reason : error)
  }
  clearTimeout(timer)
  interruption().removeEventListener('abort', interrupt)
  for (const undo of undos) {
    try {
      undo()
    } catch (error) {
      failures.push(error)
    }
  }
  if (failures.length > 0)
    return {
      id,
      title,
      status: 'failed',
      assumed,
      observed: failures.map(describeFailure).join(' Then '),
    }
  if (observed === null) return { id, title, status: 'skipped', assumed, observed }
  const status = assumed === null ? 'passed' : observed === assumed ? 'confirmed' : 'differs'
  return { id, title, status, assumed, observed: redact(observed) }
}
