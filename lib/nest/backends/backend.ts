import type { EventName, MethodName } from '../protocol.js'
import type { Values } from '../values.js'

export interface Waiting {
  signal?: AbortSignal
  timeoutMs?: number
}

/** Parameters come checked against the protocol's table, and results leave without their wrapping object. */
export interface Backend {
  readonly features: readonly string[]
  call(method: MethodName, params: Values, waiting: Waiting): unknown
  /** A listener of null ends the listening. */
  setListener(event: EventName, listener: ((payload: Values) => void) | null): void
  close(): unknown
}

/** Every parameter that a method of the protocol has. */
interface Params {
  id: string
  value: number
  score: number
  method: 'keepBest' | 'force' | undefined
  range: 'global' | 'aroundUser' | 'friends' | undefined
  start: number | undefined
  end: number | undefined
  name: string
  data: Buffer
  values: Record<string, string>
}

export type Handler = (params: Params, waiting: Waiting) => unknown

export function handle(handler: Handler, params: Values, waiting: Waiting): unknown {
  return handler(params as unknown as Params, waiting)
}
