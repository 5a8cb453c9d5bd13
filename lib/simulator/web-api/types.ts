export interface ServeWebApiOptions {
  /** The port to listen on. Default: a free one. */
  port?: number
  /** The API key that requests must have. Default: a random one. */
  key?: string
}

/**
 * `'dropReply'` carries the request out and cuts the connection, and `'noAnswer'` carries it out and stays silent.
 * `'dropRequest'` cuts the connection first. A number is the status of an error page, with nothing carried out.
 */
export type SimulatedWebFailure = 'dropReply' | 'noAnswer' | 'dropRequest' | number

export interface SimulatedWebApi {
  /** The `baseUrl` to give to `createWebApi`. */
  readonly baseUrl: string
  /** The `key` to give to `createWebApi`. */
  readonly key: string
  /** The `endpoint` for `createSignIn`. It signs in the player at once, or whoever an added `&user=` names. */
  readonly openIdEndpoint: string
  /** Fails the next request, or with `only` the next one of a method, such as `'FinalizeTxn'`. */
  failNextRequest(
    failure: SimulatedWebFailure,
    options?: { only?: string; retryAfterSeconds?: number },
  ): void
  /** Keeps Node running while the server is open. By default, the server does not. */
  ref(): void
  /** Stops the server. Closing the simulator stops it too. */
  close(): Promise<void>
}
