/** The names in `Code` that have a mark. Without a type for the code, any name. */
export type MarkedName<Code, Mark extends string> = unknown extends Code
  ? string
  : { [Name in keyof Code]: Code[Name] extends Record<Mark, true> ? Name : never }[keyof Code] &
      string

/** The names of a session's methods that a player can call. */
export type MethodName<Instance> = unknown extends Instance
  ? string
  : Exclude<
      {
        [Name in keyof Instance]: Instance[Name] extends (...args: never) => unknown ? Name : never
      }[keyof Instance] &
        string,
      'released' | `_${string}`
    >

/** A member of `Owner`, or `unknown`. */
export type MemberOf<Owner, Name> = Name extends keyof Owner ? Owner[Name] : unknown

/** What follows the name in a call: the first argument of the function or class, and then the options. */
export type CallArguments<Target> = Target extends
  | ((args: infer Args, context: never) => unknown)
  | (new (args: infer Args, context: never) => unknown)
  ? undefined extends Args
    ? [args?: Args, options?: FunctionCallOptions]
    : [args: Args, options?: FunctionCallOptions]
  : [args?: object, options?: FunctionCallOptions]

/** What a function returns, or the instance that a class makes. */
export type ResultOf<Target> = Target extends (...args: never) => infer Result
  ? Awaited<Result>
  : Target extends new (...args: never) => infer Instance
    ? Instance
    : unknown

export interface FunctionCallOptions {
  /** Stops the waiting. The function may still run. */
  signal?: AbortSignal
  /** Default: 30,000. */
  timeoutMs?: number
}

/** The part of a WebSocket that a session uses. The browser's fits, and so does that of the `ws` package. */
export interface SessionSocket {
  send(text: string): void
  close(code?: number): void
  addEventListener(type: 'open' | 'error', listener: () => void): void
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void
  addEventListener(type: 'close', listener: (event: { code: number; reason: string }) => void): void
}

/** The part of the Steam client that signs in. That of `init` fits, and so does a page's, from `connect`. */
export interface TicketSource {
  auth: {
    getWebApiTicket(options: { identity: string }): Promise<{ id: number; data: Uint8Array }>
    cancelTicket(id: number): unknown
  }
}

export interface FunctionsOptions {
  /** The host's address, such as `'https://api.example.com'`. */
  url: string | URL
  /** The folder of the code to call, such as `'1.0'`. */
  version: string
  steam: TicketSource
  /** The host's `--name`. Default: `'game'`. */
  name?: string
  /** For sessions. Default: the global one, which Node has from version 22. */
  WebSocket?: new (url: string) => SessionSocket
}

/** A WebSocket to one instance of a class on the host. */
export interface FunctionsSession<Instance = unknown> {
  /** Calls a method of the instance. Rejects with a `CallError`. */
  call<Name extends MethodName<Instance>>(
    method: Name,
    ...rest: CallArguments<MemberOf<Instance, Name>>
  ): Promise<ResultOf<MemberOf<Instance, Name>>>
  /** Ends the session. The host then runs the instance's `released`. */
  close(): Promise<void>
  /** Resolves when the session has ended, for any reason. It never reconnects, since its instance is gone. */
  readonly closed: Promise<{ code: number; reason: string }>
}

export interface Functions<Code = unknown> {
  /**
   * Calls a function, and signs in first if that is needed. It never sends a call again that may have run.
   * Rejects with a `CallError`, or with a `SteamError` if Steam gives no ticket.
   */
  call<Name extends MarkedName<Code, 'allow_call'>>(
    name: Name,
    ...rest: CallArguments<MemberOf<Code, Name>>
  ): Promise<ResultOf<MemberOf<Code, Name>>>
  /** Opens a session with a class. A WebSocket does not say why it was refused, so that error has the status 0. */
  openSession<Name extends MarkedName<Code, 'allow_session'>>(
    name: Name,
    ...rest: CallArguments<MemberOf<Code, Name>>
  ): Promise<FunctionsSession<ResultOf<MemberOf<Code, Name>>>>
  /** Signs in now, and returns the new token. Use it to learn early of a ban, which is a `CallError` of status 403. */
  signIn(): Promise<string>
}
