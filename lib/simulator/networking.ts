export interface NetworkConditions {
  /** The time one way. Default: 0. */
  latencyMs?: number
  /** Up to this much more, for each packet. Default: 0. */
  jitterMs?: number
  /** A lost unreliable message is gone; a reliable one comes late. Default: 0. */
  lossPercent?: number
}

export interface NetworkingControls {
  /** What happens to the packets that this process sends. `options.seed` decides which are hit. */
  setNetwork(conditions: NetworkConditions): void
  /** Stops all packets to and from a player, or lets them through again. Links time out on the simulator's clock. */
  setPartitioned(user: string, partitioned: boolean): void
}
