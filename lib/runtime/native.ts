// The types of `src/exports.rs`.

export type Method = (...args: unknown[]) => unknown

export interface BoundMethod {
  name: string
  isAsync: boolean
  noTimeout: boolean
  /** It carries the player's data, so `flush` waits for it. */
  lands: boolean
  internal: boolean
  /** Which argument holds `signal`, `timeoutMs` and `onProgress`. */
  optionsIndex: number
  /** For `#[spreads]`: the fields of its options, which it takes one by one. */
  spreadNames: string[] | null
  /**
   * An async method is answered through a batch. Before its own arguments, it takes its call id,
   * its time limit in milliseconds or null, and whether that limit is the default one.
   */
  run: Method
}

export interface BoundPart {
  methods: BoundMethod[]
  events: { name: string; retained: boolean }[]
}

/** A batch is a flat array of (kind, call id or event, value). `src/runtime/port.rs` has the same order. */
export const enum Kind {
  Resolved,
  Rejected,
  Progress,
  Event,
  /** `[slice, from, length]` of a large result. */
  Slice,
  /** The call's time limit has run out. */
  Expired,
}

export interface Addon {
  VERSION: string
  isSteamRunning(): boolean
  restartAppIfNecessary(appId: number): boolean
  describe(): string
  describeServer(): string
  keepHelpers(helpers: {
    isArray(value: object): boolean
    listProperties(value: object): string[] | null
    describeObject(value: object): string
    lentBuffer: ArrayBuffer
  }): void
  listManagers(isServer?: boolean): string[]
  bind(manager: string, isServer?: boolean): BoundPart[]
  /** The app that Steam started this process as, if it did. */
  getLaunchedAppId(): number | null
  open(
    appId: number | undefined,
    fallbackAppId: number | undefined,
    firstBell: () => void,
    secondBell: () => void,
    /** Links that give the same key share a session. */
    sessionKey?: number,
  ): number
  /** Like `open`, for a game server. It checks the options. */
  openServer(
    options: unknown,
    firstBell: () => void,
    secondBell: () => void,
    sessionKey?: number,
  ): number
  takeBatch(): unknown[]
  /** Returns true if a bell will ring again, as one does if there are leftovers or new messages. */
  endBatch(hasLeftovers: boolean): boolean
  keepAlive(isKept: boolean): void
  close(): void
  /** False if the call has settled, and its outcome is on its way. */
  cancel(callId: number): boolean
  setHeard(event: string, heard: boolean): void
  handOver(): void
  renewSignalHandlers(): void
}
