export interface ServeWebApiOptions {
  /** Default: a free one. */
  port?: number
  /** The key that requests must bring. Default: a random one. */
  key?: string
}

/**
 * `'dropReply'` carries the request out and cuts the connection, and `'noAnswer'` carries it out and stays silent.
 * `'dropRequest'` cuts the connection first. A number is the status of an error page, with nothing carried out.
 */
export type SimulatedWebFailure = 'dropReply' | 'noAnswer' | 'dropRequest' | number

export interface SimulatedWebApi {
  /** For `createWebApi`. */
  readonly baseUrl: string
  readonly key: string
  /** The `endpoint` for `createSignIn`. It signs in the player at once, or whoever an added `&user=` names. */
  readonly openIdEndpoint: string
  /** Fails the next request, or with `only` the next one of a method, such as `'FinalizeTxn'`. */
  failNextRequest(
    failure: SimulatedWebFailure,
    options?: { only?: string; retryAfterSeconds?: number },
  ): void
  /** Has the server keep Node alive, which it does not otherwise. */
  ref(): void
  /** Stops serving. Closing the simulator does too. */
  close(): Promise<void>
}
