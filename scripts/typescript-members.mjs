// The part of index.d.ts that lib/ implements and the addon's table lacks, by the name of its interface.

export const TYPESCRIPT_TYPES = `export interface CloudStreamOptions {
  /** Destroys the stream with an \`Aborted\` error. */
  signal?: AbortSignal
}
`

const Steam = `  /** The app id of the game that Steam runs this process as. */
  readonly appId: number
  /**
   * Disconnects from Steam. It first hands unsaved stats and files to Steam, waits up to 2 seconds for scores and
   * reliable messages, and rejects pending calls. Calling it twice is harmless. The end of the process does the same.
   */
  shutdown(): void
  /** Keeps Node running while the client is idle. A script that only listens for events needs this. */
  ref(): this
  /** Lets Node exit while the client is idle, which undoes \`ref\`. */
  unref(): this
`

const SteamServer = `  /** The app id of the game that the server runs as. */
  readonly appId: number
  /**
   * Logs the server off. It first waits up to 2 seconds for stats and reliable messages, ends every auth session and
   * rejects pending calls. Calling it twice is harmless. The end of the process does the same.
   */
  shutdown(): void
  /** Keeps Node running while the server is idle, which undoes \`unref\`. */
  ref(): this
  /** Lets Node exit while the server is idle. */
  unref(): this
`

const Cloud = `  /**
   * Returns a stream that reads a large cloud file in parts.
   * The stream fails with \`NotFound\` if there is no such file, and with \`Busy\` if the file changes meanwhile.
   */
  createReadStream(name: string, options?: CloudStreamOptions): Readable
  /**
   * Returns a stream that writes a cloud file of up to 200 MiB in parts. The earlier version of the file stays until
   * the stream finishes, and is kept if the stream fails or is destroyed. The stream fails with the codes of \`write\`.
   */
  createWriteStream(name: string, options?: CloudStreamOptions): Writable
  /**
   * Runs \`work\` between \`beginBatch\` and \`endBatch\`, and returns its result. This tells Steam that the writes
   * in \`work\` belong together, so that it does not sync half of them.
   *
   * @example
   * \`\`\`js
   * await steam.cloud.batch(async () => {
   *   await steam.cloud.write('slot1/world.json', serialize())
   *   await steam.cloud.write('slot1/ghost.bin', ghost)
   * })
   * \`\`\`
   */
  batch<T>(work: () => T | Promise<T>): Promise<T>
`

const Workshop = `  /**
   * Yields every Workshop item that matches a search. It takes the options of \`search\` and throws its errors.
   * Each page is fetched when the loop reaches it, and \`timeoutMs\` is for each page.
   */
  iterateSearch(options?: WorkshopSearchOptions & CallOptions): AsyncGenerator<WorkshopItem, void>
  /** Yields every Workshop item on one of a player's lists. It takes the options of \`getUserItems\` and throws its errors. */
  iterateUserItems(options?: WorkshopUserItemsOptions & CallOptions): AsyncGenerator<WorkshopItem, void>
`

const NetworkingSockets = `  /**
   * Returns a stream of bytes over a connection, with back-pressure. The peer must call this too. From then on,
   * \`receive()\` and the \`message\` event leave the connection alone. It closes once both sides have ended their streams.
   *
   * @throws \`NoConnection\` if the connection is closed.
   * @throws \`InvalidState\` if the connection already has a stream.
   */
  createStream(connectionId: number): Duplex
`

const Servers = `  /**
   * Yields each server of a list as soon as it answers, for \`for await\`. Leaving the loop ends the query.
   * It takes the options of \`list\` and throws its errors, and \`timeoutMs\` is for the whole list.
   *
   * @example
   * \`\`\`js
   * for await (const server of steam.servers.iterate({ hasRoom: true })) {
   *   console.log(server.name, server.pingMs)
   * }
   * \`\`\`
   */
  iterate(options?: ServerListOptions & CallOptions): AsyncGenerator<ListedServer, void>
`

export const TYPESCRIPT_MEMBERS = {
  Cloud,
  NetworkingSockets,
  Servers,
  Steam,
  SteamServer,
  SteamServerWorkshop: Workshop,
  Workshop,
}
