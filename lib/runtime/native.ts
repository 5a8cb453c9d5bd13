// The types of `src/exports.rs`.

export type Method = (...args: unknown[]) => unknown

export interface BoundMethod {
  name: string
  isAsync: boolean
  noTimeout: boolean
  internal: boolean
  /** Which argument holds `signal`, `timeoutMs` and `onProgress`. */
  optionsIndex: number
  /** An async method takes its call id first, and is answered through a batch. */
  run: Method
}

export interface BoundPart {
  methods: BoundMethod[]
  events: { name: string; retained: boolean }[]
}

/** A batch is a flat array of (kind, call id or event, value). */
export const enum Kind {
  Resolved,
  Rejected,
  Progress,
  Event,
  /** `[slice, from, length]` of a large result. */
  Slice,
  /** Take another batch. */
  More,
}

export interface Addon {
  VERSION: string
  isSteamRunning(): boolean
  restartAppIfNecessary(appId: number): boolean
  describe(): string
  keepHelpers(helpers: {
    isArray(value: object): boolean
    listProperties(value: object): string[] | null
    describeObject(value: object): string
  }): void
  listManagers(): string[]
  bind(manager: string): BoundPart[]
  open(appId: number | undefined, notify: () => void): number
  takeBatch(): unknown[]
  close(): void
  /** False if the call has settled, and its outcome is on its way. */
  cancel(callId: number): boolean
  setHeard(event: string, heard: boolean): void
  checkSteam(): void
  windDown(): void
}
